"""The cases of the corpus, as tests/corpus/README.md describes them."""

import re
import tomllib
from pathlib import Path

from support import patched, workbook

import reportgen

FOLDER = Path(__file__).with_name("corpus")
# They follow from what a sheet leaves out, however well it is read.
ROUTINE = {
    "no-tune-up", "simultaneous-assumed", "correlation-assumed", "unconfirmed-rule",
    "gain-assumed", "near-field", "unit-assumed",
}  # fmt: skip


def _load():
    files = (
        path for path in sorted((FOLDER / "working-files").iterdir()) if path.suffix != ".toml"
    )
    for path in files:
        text = path.with_suffix(".toml").read_text(encoding="utf-8")
        yield path.stem, tomllib.loads(text) | {"file": path}
    for path in sorted((FOLDER / "kinds").glob("*.toml")):
        cases = tomllib.loads(path.read_text(encoding="utf-8"))
        shared = {"settings": cases.pop("settings", {})}
        yield from ((f"{path.stem}/{name}", shared | case) for name, case in cases.items())


CASES = dict(_load())


def written(sheets, name="book.xlsx"):
    """A workbook of these texts, with their formulas and percentages."""
    from openpyxl import load_workbook

    lines = {title: text.strip("\n").split("\n") for title, text in sheets.items()}
    book = load_workbook(workbook(name=name, **lines))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    for cell in cells:
        if found := re.fullmatch(r"([\d.]+)%", str(cell.value)):
            cell.value, cell.number_format = float(found[1]) / 100, "0.0%"
    book.save(name)
    if any(cell.data_type == "f" for cell in cells):
        stored = r"<f>([^<]*)</f><v ?/?>(?:</v>)?", r"<f>\1</f><v>\1</v>"
        patched(name, ("*", *stored), ("xl/workbook.xml", ' fullCalcOnLoad="1"', ""))
    return Path(name)


def file_of(case):
    return case.get("file") or written(case.get("sheets") or {"Sheet": case["sheet"]})


def assess(case, path=None):
    config = None
    if "config" in case:
        config = Path("lab.toml")
        config.write_text(case["config"], encoding="utf-8")
    return reportgen.assess(path or file_of(case), case.get("settings", {}), config).to_dict()


def warnings(record):
    codes = {finding["code"] for finding in record["findings"] if finding["severity"] == "warning"}
    return sorted(codes - ROUTINE)


def highest_mw(record, within_mhz):
    low, high = within_mhz
    spans = ((source["frequency_mhz"], source["eirp_mw"]) for source in record["sources"])
    return max(eirp_mw for (start, stop), eirp_mw in spans if start <= high and stop >= low)
