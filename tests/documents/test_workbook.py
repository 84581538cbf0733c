"""The calculation as a workbook. LibreOffice works its formulas out anew, as a second engine."""

import random
import re
import shutil
from pathlib import Path

import pytest
from corpus_cases import CASES, file_of
from openpyxl import load_workbook
from support import FIXTURES, csv, fixture, libreoffice, run, workbook

import reportgen

# Those that Excel 2016 and LibreOffice both have
FUNCTIONS = {
    "ABS", "AND", "CHOOSE", "COUNT", "IF", "IFERROR", "INT", "ISNUMBER", "LOG10", "MAX", "MIN",
    "MOD", "OR", "PI", "ROUND", "SQRT", "SUM",
}  # fmt: skip
HEADER = (
    "Radio|Frequency (MHz)|Power (dBm)|Field strength (dBµV/m)|Measurement distance (m)"
    "|Tolerance (dB)|Gain (dBi)|Duty cycle (%)|Distance (cm)|SAR (W/kg)"
)
SPOTS = [0.125, 13.56, 27, 100, 150, 300, 433.92, 915, 1500, 2440, 5785, 6489.6, 24_125, 60_480]
RANGES = ["25-50", "88-108", "136-174", "280-470", "1400-1700", "2402-2480", "5925-7125"]
RULES = ["fcc, ised, ce", "fcc-d01, rss102-5, ce", "fcc, rss102-4"]


def random_device(seed):
    """Its rows and its settings."""
    chance, rows = random.Random(seed), []
    for radio in "ABC"[: chance.randint(1, 3)]:
        distance_cm = chance.choice([0, 0.5, 0.8, 1.2, 4, 7, 15, 20, 20, 20, 35, 100])
        sar = chance.choice(["", "", round(chance.uniform(0.1, 1.9), 2)]) if distance_cm < 2 else ""
        for _ in range(chance.randint(1, 2)):
            level = [round(chance.uniform(-12, 32), 2), "", ""]
            if chance.random() < 0.2:
                level = ["", round(chance.uniform(50, 110), 1), 3]
            rest = chance.choice([0, 1.5]), chance.randint(-2, 6), chance.choice([100, 12.5, 0.05])
            rows.append([radio, chance.choice(SPOTS + RANGES), *level, *rest, distance_cm, sar])
    settings = {
        "rules": chance.choice(RULES),
        "environment": chance.choice(["general", "general", "occupational"]),
        "body_part": chance.choice(["body", "body", "body", "extremity", "implant"]),
        "ground_reflection": chance.random() < 0.2,
        "interpolate_distance": chance.random() < 0.5,
    }
    return rows, settings


def assessed(rows, settings):
    return reportgen.assess(csv(HEADER, *("|".join(map(str, row)) for row in rows)), settings)


def recalculated(reports, edit=None):
    """Saving with openpyxl drops the stored values, so LibreOffice cannot show those."""
    for name, report in reports.items():
        reportgen.write(report, f"{name}-stored.xlsx")
        book = load_workbook(f"{name}-stored.xlsx")
        if edit:
            edit(name, book["Power"])
        book.save(f"{name}.xlsx")
    made = libreoffice("xlsx", *(f"{name}.xlsx" for name in reports))
    return {path.stem: load_workbook(path, data_only=True) for path in made}


def lines(sheet):
    """Each as a dict, by the heading over its column and its title."""
    groups, titles, *rows = list(sheet.values)[1:]
    keys, group = [], ""
    for own, title in zip(groups, titles, strict=True):
        keys.append((group := own or group, title))
    return [dict(zip(keys, row, strict=True)) for row in rows if any(row)]


def exactly(value):
    return pytest.approx(value, rel=1e-9, abs=1e-300)


def assert_as_in_the_record(book, record, name):
    powers = lines(book["Power"])
    for line, source in zip(powers, record["sources"], strict=True):
        if source["power_mw"]:
            found = [line["Power and gain", t] for t in ("Time-averaged power P (mW)", "EIRP (mW)")]
            assert found == [
                exactly(source["power_mw"]),
                source["eirp_mw"] and exactly(source["eirp_mw"]),
            ], name
    for assessment in record["assessments"]:
        for line, row in zip(lines(book[assessment["rules"]]), assessment["rows"], strict=True):
            ratios = [own for (_, title), own in line.items() if title == "Ratio"]
            key = row["source"], row["distance_cm"]
            for check in assessment["checks"]:
                assert (check["source"], check["distance_cm"]) != key or exactly(
                    check["ratio"]
                ) in ratios, name
            assert line["Result", "Verdict"].lower() == row["verdict"].replace("-", " "), name
        for group in (own for own in assessment["groups"] if own["sum"] is not None):
            sums = [line["", "Ratio, or sum of ratios"] for line in lines(book["Sums"])]
            assert any(
                own == exactly(group["sum"]) or own > group["sum"] for own in sums if own != "none"
            ), name
    verdicts = [row[2] for row in list(book["Summary"].values)[4:] if row[2]]
    expected = [own["verdict"] for own in (*record["assessments"], record)]
    assert [own.lower().replace(" ", "-") for own in verdicts] == expected, name


def assert_agree(reports):
    for name, book in recalculated(reports).items():
        assert_as_in_the_record(book, reports[name].to_dict(), name)
        for sheet in load_workbook(f"{name}-stored.xlsx", data_only=True):
            for cell in (
                cell for row in sheet.iter_rows() for cell in row if cell.value is not None
            ):
                found = book[sheet.title][cell.coordinate].value
                expected = (
                    cell.value
                    if isinstance(cell.value, str)
                    else pytest.approx(cell.value, rel=1e-9, abs=1e-11 * (abs(cell.value) < 1e-11))
                )
                assert (found or "") == (expected if cell.value else ""), (
                    f"{name} {sheet.title}!{cell.coordinate}"
                )


def test_libreoffice_agrees_on_every_fixture():
    assert_agree({path.stem: reportgen.assess(path) for path in FIXTURES})


def test_libreoffice_agrees_on_random_devices():
    assert_agree({f"seed{seed}": assessed(*random_device(seed)) for seed in range(20)})


def test_libreoffice_agrees_on_markets_coils_and_sar_tables():
    names = [name for name in CASES if re.search("sar|charg|market|nfc", name)][::3]
    cases = {
        f"case{n}": CASES[name]
        for n, name in enumerate(names)
        if not {"refused", "config"} & {*CASES[name]}
    }
    assert len(cases) > 8
    assert_agree(
        {name: reportgen.assess(file_of(c), c.get("settings")) for name, c in cases.items()}
    )


def test_a_changed_input_gives_what_the_product_gives_for_the_changed_sheet():
    rows = [
        ["WLAN", 2437, 21, "", "", 1, 3, 100, 20, ""],
        ["LoRa", 915, 14, "", "", 1, 2, 10, 25, ""],
        ["BLE", 2480, 1, "", "", 1, 0, 100, 0.5, ""],
    ]
    changes = {
        "power": (0, 2, "Measured power (dBm)", 36.5),
        "gain": (1, 6, "Antenna gain (dBi)", 9),
        "frequency": (1, 1, "Frequency (MHz)", 868),
        "duty": (1, 7, "Duty cycle (%)", 100),
        "near": (2, 8, "Distance (cm)", 1.2),
        "far": (0, 8, "Distance (cm)", 33),
        "tolerance": (2, 5, "Tolerance (dB)", 9),
    }
    settings = {"rules": "fcc, ised, ce"}

    def edit(name, sheet):
        row, _, title, value = changes[name]
        sheet.cell(4 + row, 1 + [cell.value for cell in sheet[3]].index(title), value)

    verdicts = set()
    for name, book in recalculated(dict.fromkeys(changes, assessed(rows, settings)), edit).items():
        changed, (row, column, _, value) = [list(own) for own in rows], changes[name]
        changed[row][column] = value
        record = assessed(changed, settings).to_dict()
        assert_as_in_the_record(book, record, name)
        verdicts.add(record["verdict"])
    assert len(verdicts) == 3


def test_a_change_beyond_its_formulas_gives_no_verdict():
    report = assessed([["WLAN", 2437, 21, "", "", 1, 3, 100, 20, ""]], {"rules": "fcc"})
    changes = {"near": ("Distance (cm)", 5), "low": ("Frequency (MHz)", 150)}

    def edit(name, sheet):
        title, value = changes[name]
        sheet.cell(4, 1 + [cell.value for cell in sheet[3]].index(title), value)

    for book in recalculated(dict.fromkeys(changes, report), edit).values():
        assert book["Summary"]["C6"].value == "Build again"


def test_inputs_are_marked_and_traced_and_results_are_formulas(built):
    sheet = load_workbook(built("cellular-gateway", ".xlsx"))["Power"]
    cells = {title.value: cell for title, cell in zip(sheet[3], sheet[4], strict=True)}
    assert cells["Tolerance (dB)"].fill.fgColor.rgb == "FFFFF6D6"
    assert cells["EIRP (mW)"].data_type == "f"
    assert re.search(r"gain \w+![A-Z]\d+", sheet[4][-1].value)


@pytest.mark.parametrize("name", [path.stem for path in FIXTURES])
def test_only_common_functions_are_used(built, name):
    book = load_workbook(built(name, ".xlsx"))
    cells = (cell for sheet in book for row in sheet.iter_rows() for cell in row)
    formulas = " ".join(cell.value for cell in cells if cell.data_type == "f")
    assert {"MIN"} < set(re.findall(r"([A-Z][A-Z0-9.]+)\(", formulas)) <= FUNCTIONS


def test_users_text_never_becomes_a_formula():
    names = ["=1+1", "@SUM(A1)", "http://example.invalid"]
    rows = [[name, 2437, 10, "", "", 1, 0, 100, 20, ""] for name in names]
    reportgen.write(assessed(rows, {"product": '=HYPERLINK("x")'}), "proof.xlsx")
    book = load_workbook("proof.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    theirs = [c for c in cells if re.search(r"1\+1\b|@SUM|HYPERLINK|example", str(c.value))]
    assert len(theirs) > 10
    assert {(cell.data_type, cell.hyperlink) for cell in theirs} == {("s", None)}


def test_only_a_workbook_of_ours_is_overwritten():
    sheet = fixture("ble-module")
    assert run("init", "starter.xlsx").returncode == 0
    for theirs in (
        Path(workbook("Notes")),
        Path("starter.xlsx"),
        Path(shutil.copy(sheet, "copy.xlsx")),
    ):
        before = theirs.read_bytes()
        result = run("build", sheet, "-o", theirs)
        assert (result.returncode, theirs.read_bytes()) == (2, before)
        assert "is not overwritten" in result.stderr
    assert run("build", sheet, "-o", "proof.xlsx").returncode == 0
    before = Path("proof.xlsx").read_bytes()
    assert run("build", sheet, "-o", "proof.xlsx", "--split").returncode == 0
    assert Path("proof.xlsx").read_bytes() == before
