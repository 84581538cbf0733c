"""The numbers around the tables of a sheet, of which nothing was made."""

import math
from bisect import bisect_left

from reportgen.intake.facts.fact import Fact
from reportgen.intake.grid import Cell, distinct
from reportgen.intake.log import Log
from reportgen.intake.survey.sheet import Sheet
from reportgen.intake.tables.table import Table
from reportgen.intake.tables.unused_numbers import ids_of, tell_label, tell_text
from reportgen.intake.words import vocabulary
from reportgen.intake.words.cell_types import is_value, unit_in
from reportgen.intake.words.headers import read_header

_MOST_WORDS = 6
_CLAIMING = {*vocabulary.INPUTS - vocabulary.POWERS - {"frequency"}, "other"}


def tell_loose(sheet: Sheet, log: Log) -> None:
    """Each is a doubt for the table that it stands with; among calculators, for all of them."""
    used = sorted((t for t in sheet.tables if t.is_in_use), key=lambda table: table.region.bottom)
    if not used:
        return
    bottoms, ids = [table.region.bottom for table in used], list(map(ids_of, used))
    if any(table.is_calculator for table in used):
        ids = [tuple(id_ for own in ids for id_ in own)] * len(used)
    foreign = {
        number: table.region.width
        for table in sheet.tables
        if not table.is_in_use
        for number in (*table.region.loose_rows, *range(table.region.top, table.region.bottom + 1))
    }
    has_readings = any(table.kind == "fields" for table in used)  # these take any note's
    facts = {fact.value[:2]: fact for fact in sheet.facts if _is_claim(fact)}
    worded = {fact.value[:2] for fact in sheet.facts}
    labels = {fact.label[:2] for fact in facts.values()}
    for cell in sheet.loose:
        left, right = foreign.get(cell.row, (0, 0))
        if left <= cell.column <= right:
            continue  # it belongs to a table that is not used
        rows, address = ids[min(bisect_left(bottoms, cell.row), len(used) - 1)], sheet.grid.of(cell)
        if fact := facts.get(cell[:2]):
            is_unknown = fact.role in ("", "unclear") and not (fact.setting or fact.is_member)
            is_unknown &= not (has_readings and fact.header.dimension in ("distance", "frequency"))
            if is_unknown and is_value(fact.value) and not cell.is_formula:
                tell_label(fact.header, fact.value, address, rows, log)
        elif is_value(cell):
            above = sheet.grid.rows.get(cell.row - 1, {}).get(cell.column)
            is_headed = above is not None and not is_value(above) and above[:2] not in labels
            header = read_header(above.text if above and is_headed else "")
            is_level = unit_in(cell).startswith("db") or header.dimension in ("db", "power", "gain")
            if is_level and not (header.role or cell.is_formula or cell[:2] in worded):
                tell_label(header, cell, address, rows, log)
        elif cell[:2] not in labels:
            tell_text(cell, address, rows, log)


def _is_claim(fact: Fact) -> bool:
    """A sentence that gives a distance or a gain may have more to say."""
    return not fact.is_prose or fact.role in ("tolerance", "loss")


def unread_tune_up(sheet: Sheet) -> Cell | None:
    """The first value under words that announce a tune-up, on a tab that yields none."""
    grid, used = sheet.grid, [table for table in sheet.tables if table.is_in_use]
    roles = {*(fact.role for fact in sheet.facts), *(r for table in used for r in table.roles)}
    if grid.paper or roles & {*vocabulary.DECLARED, "tolerance"}:
        return None
    if any(table.kind == "tune-up" or table.region.profile for table in sheet.tables):
        return None
    spent = {n for t in sheet.tables if t.kind != "unknown" for n in _rows_of(t)}
    claimed = {fact.value[:2] for fact in sheet.facts if fact.setting or fact.role in _CLAIMING}
    is_called = not used and read_header(grid.name).says(f"{vocabulary.TARGETS}|tolerances?")
    last = math.inf if is_called else 0  # the last row that the words reach
    for number in (n for n in grid.rows if n not in spent):
        cells = distinct(grid.rows[number])
        words = cells[0].text if cells and cells[0].text.count(" ") < _MOST_WORDS else ""
        if read_header(words).says(vocabulary.A_DECLARATION):
            last = max(last, number + 2)
        values = (c for c in cells[1:] if is_value(c) and c[:2] not in claimed)
        if number <= last and (first := next(values, None)):
            return first
    return None


def _rows_of(table: Table) -> range:
    return range(table.region.top, table.region.bottom + 1)
