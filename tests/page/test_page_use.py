"""The page in Chromium, from the first sheet to the downloads.

Margins are by hand, against the FCC's 1 mW/cm² at 2412 MHz: at 20 cm the sphere has 5026.5 cm²,
which is 37.01 dB, so the margin is 37.01 dB less the EIRP in dBm.
"""

import json
import shlex
import shutil
import tomllib
from pathlib import Path

from driving import cell
from PIL import Image
from support import HEADER, csv, docx_text, fixture, needs_pango, pdf_text, run, workbook

from reportgen.assess import review
from reportgen.page.views.inspector import column_names

ROW = ("WLAN", 2412, 20, 0, 20)
FCC = ".regulators tr:has-text('FCC')"


def margin(user):
    return user.text(f"{FCC} button").removeprefix("margin ")


def test_a_dropped_sheet_gives_the_verdict_and_the_pdf_with_no_further_click(user):
    needs_pango()
    carried = user.page.evaluate_handle(
        """text => {
            const carried = new DataTransfer();
            carried.items.add(new File([text], "Prüfung 1.csv"));
            return carried;
        }""",
        csv(HEADER, ROW).read_text(),
    )
    user.page.dispatch_event(".dropzone", "drop", {"dataTransfer": carried})
    user.settle()
    assert (user.verdict, margin(user)) == ("Complies", "17.01 dB")
    assert user.page.evaluate("document.documentElement.scrollHeight") == 720
    with user.page.expect_download() as started:
        user.page.get_by_role("link", name="Download PDF").click()
    assert started.value.suggested_filename == "Prüfung 1.pdf"
    assert "0.0199" in pdf_text(started.value.path())  # 100 mW / 5026.5 cm²


def test_the_example_shows_how_each_cell_was_read(user):
    user.press("Try an example")
    assert user.texts("[data-sheet]") == ["Power", "Device"]
    uses = {"D4": "Header", "D5": "Input", "B5": "Label", "G5": "Audited"}
    for position, use in uses.items():
        user.click(cell(position))
        assert user.text("#reading .use") == use
        assert user.page.locator(f"{cell(position)}.{use.lower()}").count() == 1
    assert user.page.get_attribute(cell("A5"), "rowspan") == "3"

    user.click("[data-sheet=Device]")
    user.click(".card:has-text('the tune-up is left out') .address")
    assert user.texts("#grid .marked") == user.texts("#grid .warning") == ["21.1"]

    user.click("#tab-results")
    user.click("summary:has-text('Band 12')")
    assert {"20 cm", "699-716", "23.4", "23±1", "1.5"} <= set(user.texts("#grid .marked"))
    assert "23.1" not in user.texts("#grid .marked")

    user.drop(csv(HEADER, ROW))
    assert user.texts(".files span") == ["sheet.csv"]


def test_a_column_is_corrected_and_the_config_serves_the_next_project(user):
    header = (*HEADER, "Reading 2")
    user.drop(workbook(header, (*ROW, 23)))
    assert margin(user) == "17.01 dB"
    user.click(cell("C1"))
    user.choose("#column-name", "ignore")
    user.click(cell("F1"))
    user.choose("#column-name", "Power (dBm)")
    assert margin(user) == "14.01 dB"
    assert (user.texts("#grid .aside"), "23" in user.texts("#grid .input")) == (["20"], True)
    user.click("#tab-details")
    user.enter("#set-lab", "Example Test Laboratory")
    user.enter("#set-model", "M1")
    config = user.download("toml")
    assert tomllib.loads(config.read_text())["tables"] == [
        {"at": "Power!A1:F", "columns": {"C": "ignore", "F": "Power (dBm)"}}
    ]

    user.press("New project")
    user.drop(workbook(header, (*ROW, 23), ("WLAN", 2462, 20, 0, 20, 25), name="next.xlsx"), config)
    assert margin(user) == "12.01 dB"
    assert "override the sheet: Model" in user.text("#notices")
    user.press("Keep only the lab’s choices")
    values = [user.page.input_value(f"#set-{key}") for key in ("lab", "model")]
    assert values == ["Example Test Laboratory", ""]


def test_a_table_in_the_lab_s_own_words_is_described_on_the_page(user):
    rows = ("k1,k2,k3", "2412,P,17", "2412,Q,44", "2462,P,18")
    user.drop(csv(*rows))
    assert user.verdict == "Not judged yet"
    assert "--set" not in user.text("#side")
    user.click(cell("A1"))
    user.press("A table begins at A1")
    user.choose("#column-name", "Frequency (MHz)")
    user.click(cell("C1"))
    user.choose("#column-name", "Power (dBm)")
    user.click(cell("B1"))
    user.enter("#column-filter", "P")
    user.enter("#table-radio", "Link")
    user.enter("#ask-distance", "20 cm")
    user.enter("#ask-gain", "2 dBi")
    assert margin(user) == "17.01 dB"
    sources = json.loads(user.download("json").read_text())["sources"]
    assert [source["radio"] for source in sources] == ["Link", "Link"]

    # What was said of a lone text file holds for the next one, but not for one beside it.
    assert tomllib.loads(user.download("toml").read_text())["tables"][0]["at"] == "A1:C"
    user.drop(csv(HEADER, ("Link", 2412, 30, 0, 20), name="other.csv"))
    assert margin(user) == "7.01 dB"


def test_an_item_of_a_transposed_table_is_corrected(user):
    rows = (
        "Frequency (MHz)|2412|2462",
        "Power (dBm)|20|19",
        "Gain (dBi)|3|3",
        "Distance (cm)|20|20",
    )
    user.drop(workbook(*rows))
    user.click(cell("C2"))
    user.choose("#column-name", "Power (dBm)")
    assert margin(user) == "14.01 dB"
    user.choose("#column-name", "EIRP (dBm)")
    assert margin(user) == "17.01 dB"


def test_each_name_that_is_offered_for_a_column_is_read_in_its_unit():
    for name in column_names():
        found = review(csv((*HEADER[1:], "k1"), (*ROW[1:], 1)), {"columns": {"k1": name}})
        taken_for = {header: use for _, header, use in found.tables[0].columns}["k1"]
        noun, _, unit = name.removesuffix(")").partition(" (")
        assert taken_for.startswith(noun) and unit in taken_for, (name, taken_for)
    assert {"Power (W)", "Gain (numeric)", "Chain 2 (mW)"} < set(column_names())


def test_a_table_is_set_aside_and_taken_back(user):
    user.drop(workbook(HEADER, ROW, Reference=[HEADER, ("WLAN", 2437, 40, 0, 20)]))
    assert user.verdict == "Exceeds limit"
    user.click("[data-sheet=Reference]")
    user.choose("#table-use", "ignore")
    assert margin(user) == "17.01 dB"
    user.press("Take back the correction")
    assert user.verdict == "Exceeds limit"


def test_what_is_missing_is_asked(user):
    user.drop(csv("Power (dBm),Mode", "20,Normal"))
    assert user.page.locator("#download-pdf").count() == 0
    user.enter("#ask-frequency", "2412 MHz")
    user.enter("#ask-distance", "20")
    assert 'has no unit. Write it like "20 cm".' in user.text("#question-distance")
    user.enter("#ask-distance", "20 cm")
    user.enter("#ask-gain", "3 dBi")
    assert (user.verdict, margin(user)) == ("Complies", "14.01 dB")
    user.enter("#ask-gain", "20 dBi")
    assert (user.verdict, margin(user)) == ("Exceeds limit", "2.99 dB over")
    assert "2.99 dB less power" in user.text("#remedies")
    user.press("Undo")
    assert (user.verdict, user.page.input_value("#ask-gain")) == ("Complies", "3 dBi")


def test_ticks_say_which_radios_run_together(user):
    user.drop(csv(HEADER, *((radio, *ROW[1:]) for radio in "ABC")))
    assert margin(user) == "12.24 dB"  # three alike: 4.77 dB more
    user.click("[aria-label='C in group 1']")
    assert margin(user) == "14.00 dB"
    user.click("[aria-label='C in group 2']")
    user.reload()  # a group of one is not in the config, and is kept all the same
    user.click("[aria-label='A in group 2']")
    config = tomllib.loads(user.download("toml").read_text())
    assert config["simultaneous"] == ["A + B", "A + C"]
    user.click("#tab-review")
    user.press("None run together")
    assert margin(user) == "17.01 dB"


def test_technologies_without_a_radio_column_have_ticks_too(user):
    rows = ("802.11b,2412,33,0,20", "Bluetooth LE,2402,33,0,20")  # each is 0.74 of ISED's limit
    user.drop(csv(("Mode", *HEADER[1:]), *rows))
    assert (user.verdict, len(user.texts(".ticks tbody th"))) == ("Exceeds limit", 2)
    user.click(".ticks input")
    assert (user.verdict, margin(user)) == ("Complies", "4.01 dB")


def test_correlation_is_asked(user):
    header = "Frequency (MHz),Chain 0 (dBm),Chain 1 (dBm),Gain (dBi),Distance (cm)"
    user.drop(csv(header, "2412,20,20,0,20"))
    assert margin(user) == "10.99 dB"  # 3.01 dB for the sum, and 3.01 dB of array gain
    user.choose("#ask-correlated", "no")
    assert margin(user) == "14.00 dB"


def test_an_open_rule_shows_its_table_and_is_ticked(user):
    user.drop(csv(HEADER, ("BT", 2450, 0, 0, 0.5)))
    assert "2450" in user.text("#question-confirmed .provision")
    assert "unconfirmed-rule" in user.download("json").read_text()
    user.click("#tab-review")
    user.click("#question-confirmed input[type=checkbox]")
    assert user.page.is_checked("#question-confirmed input[type=checkbox]")
    assert "unconfirmed-rule" not in user.download("json").read_text()


def test_each_download_is_what_the_command_line_builds(user):
    needs_pango()
    Image.new("RGB", (60, 20), "navy").save("mark.png")
    user.drop(shutil.copy(fixture("ble-module"), "module.xlsx"), "mark.png")
    user.click("#tab-details")
    user.enter("#set-model", "EX-0815")
    user.click("#set-rules-fcc-d04 input")  # in place of the workbook's fcc-d01
    assert user.texts(".regulators small") == ["fcc-d04", "rss102-4"]
    user.click("#tab-preview")
    user.page.frame_locator("#preview").locator("img.logo").wait_for()

    wholes = [user.download(kind) for kind in ("pdf", "docx", "html", "json")]
    parts = [user.download(path) for path in ("docx?part=fcc", "html?part=ised")]
    assert [path.name for path in parts] == ["module-fcc.docx", "module-ised.html"]
    for text in (pdf_text(wholes[0]), docx_text(wholes[1]), wholes[2].read_text("utf-8")):
        assert all(words in text for words in ("EX-0815", "D04", "RSS-102"))
    assert "RSS-102" not in docx_text(parts[0])

    user.download("toml", folder=".")
    Path("mark.png").unlink()  # the config holds it
    _, *command = shlex.split(user.text("#command"))
    run(*command, *(f"--output={path.name}" for path in wholes))
    run(*command, "--split", "-o", "module.docx", "-o", "module.html")
    assert [p.name for p in wholes + parts if p.read_bytes() != Path(p.name).read_bytes()] == []


def test_a_retest_shows_what_moved_and_prints_the_history(user):
    user.drop(workbook(HEADER, ROW, ("WLAN", 2462, 19, 0, 20), Device=[("Revision", "A")]))
    record = user.download("json")
    user.drop(csv("Frequency (MHz),Power (dBm)", "2462,21", name="retest.csv"), record)
    assert user.texts(".files span") == ["retest.csv", "book.json"]
    user.press("Lay over the earlier rows")
    assert "measured power 19.00 dBm 21.00 dBm" in user.text(".changes")
    assert "the revision did not" in user.text("#revision")
    user.enter("#retest-revision", "B")
    assert "the revision did not" not in user.text("#revision")
    text = docx_text(user.download("docx"))
    assert all(words in text for words in ("Revision history", "19.00 dBm", "21.00 dBm"))
    assert user.text("#command").endswith("--retest retest.csv --previous book.json")


def test_a_further_sheet_joins_the_device_and_a_namesake_replaces(user):
    user.drop(csv(HEADER, ROW, name="a.csv"))
    user.drop(csv(HEADER, ("BT", *ROW[1:]), name="b.csv"))
    assert margin(user) == "14.00 dB"
    user.press("Use in place of the other sheets")
    user.drop(csv(HEADER, ("BT", 2412, 10, 0, 20), name="b.csv"))
    assert (user.texts(".files span"), margin(user)) == (["b.csv"], "27.01 dB")


def test_the_keyboard_reaches_cells_editors_and_panes_and_a_reload_loses_nothing(user):
    user.drop(csv(HEADER, ROW))
    user.page.focus("[data-sheet]")
    user.keys("Tab", "ArrowDown", "ArrowRight", "ArrowRight")
    assert user.text("#reading").startswith("C2 20 Input")
    user.keys("Enter")
    assert user.page.evaluate("document.activeElement.id") == "column-name"
    user.keys("Escape", "ArrowRight")
    user.page.focus("#tab-review")
    user.keys("ArrowRight", "ArrowRight", "Tab")
    user.page.keyboard.type("EX-1")
    user.keys("Tab")
    user.page.keyboard.type("2026-05")  # and not yet sent
    user.reload()
    assert "token" not in user.page.url
    assert user.text("#reading").startswith("D2")
    assert user.page.is_visible("#pane-details")
    config = tomllib.loads(user.download("toml").read_text())
    assert config == {"report_number": "EX-1", "date": "2026-05"}


def test_a_long_sheet_is_shown_in_part(user):
    rows = [("WLAN", 2412 + index / 200, 10, 0, 20) for index in range(10_000)]
    rows[7776] = ("WLAN", 2412, 21.5, 0, 20)
    user.page.set_input_files("#picker", csv(HEADER, *rows))
    user.page.locator("#progress:has-text('Reading and judging')").wait_for()
    user.settle()
    assert user.text("#extent") == "Rows 1–100 of 10,001"
    user.click(f"{FCC} button")
    assert user.text("#extent") == "Rows 7,701–7,800 of 10,001"
    assert user.text("#grid [aria-selected]") == "21.5"
    user.enter("#jump", "100")
    user.click(cell("B100"))
    user.keys("ArrowDown")
    assert user.text("#reading").startswith("B101")
    assert user.page.locator("#grid tbody tr").count() == 100


def test_the_credits_and_the_second_judgement_are_shown(user):
    header = "Frequency (MHz),Tune-up (dBm),Sundry loss (dB),Gain (dBi),Distance (cm)"
    user.drop(csv(header, "2412,35,2,0,20"))  # ISED's limit is an EIRP of 34.3 dBm
    assert user.text("#second-judgement").startswith("In doubt: it would not pass")
    user.click("#tab-results")
    assert user.text("#credits") == "A loss before the antenna, 2.00 dB: inferred sheet!C2"
