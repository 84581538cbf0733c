"""Changes that mean nothing never lower a result, and a stray number is never passed over."""

import math
import random
import re
import shutil
from contextlib import suppress
from pathlib import Path

import pytest
from corpus_cases import CASES, assess, highest_mw
from openpyxl import load_workbook
from openpyxl.utils import range_boundaries
from support import csv, judge

import reportgen

FILES = [name for name, case in CASES.items() if "highest" in case and "file" in case]
FILES = [name for name in FILES if "config" not in CASES[name]]
BOOKS = [name for name in FILES if CASES[name]["file"].suffix == ".xlsx"]
TEXTS = [name for name in FILES if CASES[name]["file"].suffix == ".csv"]
VERDICTS = ("exempt", "complies", "evaluation-required", "exceeds-limit")
NAMES = ("edge-gateway", "gprs-2-slots", "wrist-worn", "siso-diversity", "rx-sweep", "pcs")
LABELS = ("Zorb", "Quillan figure", "Vex term", "Marlow")


def some(names, seed):
    return random.Random(seed).sample(names, 16)


class Book:
    """A working file with its formulas turned into values, and its record."""

    def __init__(self, name):
        self.chance = random.Random(name)
        for each in (name, *some(BOOKS, name)):
            self.case = CASES[each]
            self.book = load_workbook(self.case["file"], data_only=True)
            with suppress(reportgen.InputError):  # only its formulas tell its results from inputs
                self.before = self.judged()
                break

    def judged(self):
        self.book.save("book.xlsx")
        return assess(self.case, "book.xlsx")

    def insert(self, sheet, row, count):
        merges = list(sheet.merged_cells.ranges)
        sheet.insert_rows(row, count)
        for merge in (merge for merge in merges if merge.min_row >= row):
            merge.shift(0, count)

    def rows(self):
        """A sheet, and the numbers of rows that follow each other and are one source each."""
        places = [source["id"].rpartition("!") for source in self.before["sources"]]
        title = places[0][0]
        numbers = sorted(int(at) for own, _, at in places if own == title and at.isdigit())
        run = [number for index, number in enumerate(numbers) if number == numbers[0] + index]
        return self.book[title], run

    def table(self):
        """The sheet of a power table, and its left, top, right and bottom."""
        table = next(t for t in self.before["tables"] if t["kind"] in ("power", "tune-up"))
        cells = table["at"].rpartition("!")[2]
        left, top, right, _ = range_boundaries(cells + "1" * cells[-1].isalpha())
        sheet = self.book[table["place"].rpartition("!")[0]]
        return sheet, left, top, right


def assert_no_lower(case, before, after):
    for band in case["highest"]:
        within = band["within_mhz"]
        assert highest_mw(after, within) >= highest_mw(before, within) * (1 - 1e-9)
    assert VERDICTS.index(after["verdict"]) >= VERDICTS.index(before["verdict"])


@pytest.mark.parametrize("name", TEXTS + some(BOOKS, 1))
def test_the_name_of_the_file(name):
    case = CASES[name]
    before = assess(case)
    for stem in NAMES if name in TEXTS else NAMES[:1]:
        path = shutil.copy(case["file"], Path(stem).with_suffix(case["file"].suffix))
        assert_no_lower(case, before, assess(case, path))


@pytest.mark.parametrize("name", some(BOOKS, 2))
def test_a_title_and_a_tab(name):
    own = Book(name)
    for sheet in own.book:
        own.insert(sheet, 1, 2)
        sheet["A1"] = "Edge controller: working copy"
    log = own.book.create_sheet("Visitors", 0)
    for row in (("Day", "Room", "Hours"), ("Monday", 4, 7.5), ("Tuesday", 2, 3)):
        log.append(row)
    assert_no_lower(own.case, own.before, own.judged())


@pytest.mark.parametrize("name", some(BOOKS, 3))
def test_the_order_of_the_rows_and_a_thousand_more(name):
    own = Book(name)
    sheet, numbers = own.rows()
    lines = [[cell.value for cell in sheet[number]] for number in numbers]
    shapes = {tuple(value is None for value in line) for line in lines}
    is_merged = any(merge.min_row in numbers for merge in sheet.merged_cells.ranges)
    if (
        len(lines) < 3 or len(shapes) != 1 or is_merged
    ):  # a label that carries down depends on the order
        lines, numbers = [], [sheet.max_row]
    formats = [cell.number_format for cell in sheet[numbers[0]]]
    lines = own.chance.sample(lines, len(lines)) + lines[:1] * 1000
    own.insert(sheet, numbers[-1] + 1, 1000)
    for number, line in enumerate(lines, start=numbers[0]):
        for column, value in enumerate(line, start=1):
            sheet.cell(number, column, value).number_format = formats[column - 1]
    assert_no_lower(own.case, own.before, own.judged())


@pytest.mark.parametrize("seed", range(12))
def test_chains_in_rows_are_no_lower_than_in_columns(seed):
    chance = random.Random(seed)
    powers = [round(chance.uniform(10, 25), 2) for _ in range(chance.randint(2, 4))]
    mode = chance.choice(("802.11n MIMO", "802.11ac CDD", "MIMO (Tx diversity)", "802.11ax"))
    settings = {"gain": "3 dBi", "distance": "20 cm"} | chance.choice(({}, {"correlated": "no"}))
    in_rows = (f"{mode},5180,{number},{power}" for number, power in enumerate(powers))
    rows = judge(csv("Mode,Frequency (MHz),Chain,Power (dBm)", *in_rows), **settings)
    header = ",".join(f"Chain {number} (dBm)" for number in range(len(powers)))
    line = ",".join(map(str, powers))
    columns = judge(csv(f"Mode,Frequency (MHz),{header}", f"{mode},5180,{line}"), **settings)
    array = 1 if "correlated" in settings else len(powers)
    eirp_mw = math.fsum(10 ** (power / 10) for power in powers) * 10**0.3 * array
    assert [highest_mw(record, (5180, 5180)) for record in (rows, columns)] == pytest.approx(
        [eirp_mw] * 2
    )


def as_column(own, sheet, label, unit, number):
    _, _, top, right = own.table()
    rows = (re.search(r"\d+$", source["id"]) for source in own.before["sources"])
    row = next((int(found[0]) for found in rows if found and int(found[0]) > top), None)
    if row is None or len(own.before["sources"]) < 3 or sheet.cell(row, right + 1).value:
        return as_pair(own, sheet, label, unit, number)  # a calculator has no columns
    name = sheet.cell(top, right + 1, f"{label} ({unit})" if unit else label)
    return [name, sheet.cell(row, right + 1, number)]


def as_line(own, sheet, label, unit, number):
    _, left, top, _ = own.table()
    own.insert(sheet, top, 1)
    return [sheet.cell(top, left, f"{label}: {number} {unit}".strip())]


def as_pair(own, sheet, label, unit, number):
    _, left, top, _ = own.table()
    own.insert(sheet, top, 1)
    name = sheet.cell(top, left, f"{label} ({unit})" if unit else label)
    return [name, sheet.cell(top, left + 1, number)]


def beside(own, sheet, label, unit, number):
    _, _, top, _ = own.table()
    return [sheet.cell(top + 1, sheet.max_column + 2, f"{label}: {number} {unit}".strip())]


@pytest.mark.parametrize("put", [as_column, as_line, as_pair, beside])
@pytest.mark.parametrize("name", some(BOOKS, 4))
def test_a_stray_number_counts_or_is_told(name, put):
    own = Book(name)
    chance = random.Random(name + put.__name__)
    unit, number = chance.choice((("dB", 6.5), ("dBm", 61), ("", 4), ("", 7.5)))
    sheet = own.table()[0]
    cells = put(own, sheet, chance.choice(LABELS), unit, number)
    places = {f"{sheet.title}!{cell.coordinate}" for cell in cells}
    try:
        after = own.judged()
    except reportgen.InputError as error:
        assert error.problems[0].cell
        return
    told = {cell for finding in after["findings"] for cell in (finding["cell"], *finding["cells"])}
    highest = [max(s["eirp_mw"] or 0 for s in record["sources"]) for record in (own.before, after)]
    assert told & places or highest[1] > highest[0]
