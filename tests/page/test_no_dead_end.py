"""Sheets that are not understood, and no sheet at all, in Chromium.

At 20 cm and above 1500 MHz, the FCC's margin is 37.01 dB less the EIRP in dBm.
"""

import tomllib

from driving import cell
from openpyxl import load_workbook
from support import HEADER, csv, run, workbook

from reportgen.page import typed_sheet

FCC = ".regulators tr:has-text('FCC') button"
LIMITS = ["Limits", "Frequency (MHz)|Power density (mW/cm2)", "300|0.2", "1500|1"]


def margin(user):
    return user.text(FCC).removeprefix("margin ")


def test_a_calculator_in_unknown_words_is_pointed_at_and_builds_the_same(user):
    form = ["Wibble|2440|MHz", "Wobble|20|dBm", "Wubble|3", "Wabble|30|cm"]
    sheet = workbook(name="odd.xlsx", Rules=LIMITS, Calc=form)
    user.drop(sheet)
    assert user.text(".sheet-tabs [aria-current]") == "Calc"
    user.press("20 dBm, Calc!B2")
    user.press("2440 MHz, Calc!B1")
    user.press("30 cm, Calc!B4")
    user.click(cell("B3"))
    user.choose("#cell-name", "Gain (dBi)")
    assert margin(user) == "17.53 dB"  # 37.01 + 20 log 1.5 - 23
    assert "input" in user.page.get_attribute(cell("B2"), "class")
    config = user.download("toml")
    assert {"at": "Calc!B3", "is": "Gain (dBi)"} in tomllib.loads(config.read_text())["cells"]
    assert run("build", sheet, "--config", config, "-o", "same.html").returncode == 0
    assert user.download("html").read_bytes() == sheet.with_name("same.html").read_bytes()


def test_a_charger_is_judged_by_its_readings_and_declares_its_conditions(user):
    header = "Frequency (kHz),Position,Distance (cm),Measured E-field (V/m),Measured H-field (A/m)"
    user.drop(csv(header, "145,Top,20,2,0.163"))
    assert margin(user) == "20.00 dB"
    user.click("#tab-details")
    user.enter("#set-coil_power", "20 W")
    user.click("#tab-review")
    assert "Send the FCC an inquiry" in user.text("#findings")


def test_cells_are_given_to_a_transmitter(user):
    user.drop(workbook("Wibble|2440", "Wobble|20", "Gain|0 dBi", "Distance|20 cm"))
    for position, name in (("B1", "Frequency (MHz)"), ("B2", "Power (dBm)")):
        user.click(cell(position))
        user.choose("#cell-name", name)
        user.enter("#cell-source", "Beacon")
    assert margin(user) == "17.01 dB"
    user.click("#tab-results")
    assert "Beacon" in user.text("#corrections") + user.text("#pane-results")


def test_a_bad_row_is_left_out_and_taken_back(user):
    user.drop(csv(HEADER, ("A", 2412, 20, 0, 20), ("A", 2437, "TBD", 0, 20)))
    user.click("#problems button:has-text('Leave out row 3')")
    assert margin(user) == "17.01 dB"
    user.press("Take back what was said of")
    assert user.verdict == "Not judged yet"


def test_a_range_a_tab_and_all_but_one_table_are_left_out(user):
    rows = ["|".join(HEADER), "A|2412|10|0|20", "A|2437|20|0|20", "A|2462|30|0|20"]
    user.drop(workbook(*rows, B2=[rows[0], "A|2412|35|0|20"], Job=["Tolerance|1 dB"]))
    assert margin(user) == "1.01 dB"
    user.press("Use only this table")
    assert margin(user) == "6.01 dB"  # the tolerance still counts
    user.press("Undo")
    user.click("[data-sheet=B2]")
    user.press("Leave out this tab")
    assert margin(user) == "6.01 dB"
    user.click("[data-sheet=Power]")
    user.click(cell("A3"))
    user.page.click(cell("E4"), modifiers=["Shift"])
    user.press("A3:E4")
    assert margin(user) == "26.01 dB"


def test_both_readings_of_a_duty_cycle_are_offered(user):
    sheet = csv((*HEADER, "Duty cycle"), ("A", 2412, 20, 0, 20, 0.5))
    user.drop(sheet)
    user.press("It is 50 %")
    assert margin(user) == "20.02 dB"
    user.press("Undo")
    user.press("It is 0.5 %")
    assert margin(user) == "40.02 dB"


def test_a_verdict_in_doubt_is_not_green_until_it_is_confirmed(user):
    header = "Mode,Frequency (MHz),Tune-up (dBm),Duty cycle (%),Zorb (dB),Gain (dBi),Distance (cm)"
    user.drop(csv(header, "802.11b,2412,36,50,2,0,20"))
    assert user.verdict == "Complies, in doubt"
    assert user.page.get_attribute("#summary", "class") == "evaluation-required"
    assert user.text("#credited") == "Credit is taken for a duty cycle (inferred)."
    user.press("It does not count")
    user.press("It is inherent in the source")
    assert (user.verdict, user.page.get_attribute("#summary", "class")) == ("Complies", "complies")


def test_tabs_say_what_they_were_taken_for_and_numbers_look_as_in_the_workbook(user):
    def formats(sheet):
        sheet["C2"].number_format, sheet["D2"].number_format = "0.00", '0.0" dBi"'

    rows = ("|".join(HEADER[:4]), "A|2412|2.25943577022098|1")
    user.drop(workbook(*rows, edit=formats, Job=["Distance|20 cm"], Rules=LIMITS))
    kinds = user.page.locator(".sheet-tabs button").evaluate_all("a => a.map(b => b.dataset.kind)")
    assert kinds == ["power", "information", "not used"]
    assert [user.text(cell(position)) for position in ("C2", "D2")] == ["2.26", "1.0 dBi"]


def test_a_table_is_typed_and_pasted_and_downloaded(user):
    user.press("Start without a sheet")
    assert user.texts("#problems article") == []
    user.page.focus("#typed-1-0")
    user.page.evaluate(
        """text => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            const event = new ClipboardEvent("paste", { clipboardData, bubbles: true });
            document.activeElement.dispatchEvent(event);
        }""",
        "=WLAN\t11b\t2412\t19\t1\t0\t\t20\r\n=WLAN\t11g\t2437\t15\t1\t0\t\t20\r\n",
    )
    user.settle()
    assert margin(user) == "17.01 dB"
    user.enter("#typed-2-3", "0.1 W")
    assert margin(user) == "16.01 dB"
    with user.page.expect_download() as started:
        user.page.click("#typed a")
    started.value.save_as("typed.xlsx")
    sheet = load_workbook("typed.xlsx").active
    assert (sheet["A2"].value, sheet["A2"].data_type, sheet["C2"].value) == ("=WLAN", "s", 2412)
    assert "margin 16.01 dB" in run("check", "typed.xlsx").stdout


def test_a_window_that_is_behind_neither_downloads_nor_changes(user, server):
    user.drop(csv(HEADER, ("A", 2412, 20, 0, 20)))
    server.upload("sheet.csv", csv(HEADER, ("A", 2412, 30, 0, 20)).read_bytes())
    user.click("#tab-downloads")
    user.page.click('#pane-downloads a[href="/download/html"]')
    user.page.locator("#toast:has-text('changed in another window')").wait_for()
    user.settle()
    assert margin(user) == "7.01 dB"
    server.upload("sheet.csv", csv(HEADER, ("A", 2412, 10, 0, 20)).read_bytes())
    user.press("New project")
    assert margin(user) == "27.01 dB"


def test_a_pasted_table_with_its_headers_takes_the_place_of_all():
    rows = [typed_sheet.HEADER, ("A", "", "915", "20", "", "0", "10", "20")]
    text = "Frequency (MHz)\tPower (W)\n433\t1\n"
    assert typed_sheet.pasted(rows, 0, 0, text) == [["Frequency (MHz)", "Power (W)"], ["433", "1"]]


def test_an_item_of_a_table_with_its_units_at_the_right_is_named(user):
    user.drop(workbook("Wobble|2437|5180|MHz", "Oomph|18|20|dBm", "Boost|0|0|dBi", "Gap|20|20|cm"))
    user.click(cell("A2"))
    user.choose("#column-name", "Power (dBm)")
    assert margin(user) == "17.01 dB"


def test_a_typed_row_is_deleted(user):
    user.press("Start without a sheet")
    for row, power in ((1, "30"), (2, "20")):
        for column, text in ((0, "A"), (2, "2412"), (3, power), (5, "0"), (7, "20")):
            user.enter(f"#typed-{row}-{column}", text)
    assert margin(user) == "7.01 dB"
    user.press("Delete row 2")
    assert margin(user) == "17.01 dB"
    assert user.page.input_value("#typed-1-3") == "20"


def test_both_readings_of_a_comma_are_offered(user):
    user.drop(csv("Frequency (MHz);Power (mW);Gain (dBi);Distance (cm)", "2412;1,000;0;20"))
    user.press("It is 1000")
    assert margin(user) == "7.01 dB"
    user.press("Undo")
    user.click("#problems button:text-is('It is 1')")
    assert margin(user) == "37.01 dB"


def test_antennas_that_take_turns_are_confirmed_with_one_click(user):
    header = "Frequency (MHz)|Port 1 (dBm)|Port 2 (dBm)|Gain (dBi)|Distance (cm)"
    user.drop(workbook(header, "2412|32|32|0|20", Notes=["Only one port transmits at a time."]))
    assert user.verdict == "Complies, in doubt"
    user.press("They take turns")
    assert user.verdict == "Complies"


def test_a_column_in_unknown_words_is_offered_for_what_is_missing(user):
    user.drop(
        csv("Frequency (MHz),Power (dBm),Gain (dBi),Wibble (cm)", "2412,20,0,20", "2462,9,0,20")
    )
    user.press("20 cm, sheet!D2")
    assert margin(user) == "17.01 dB"
