"""Figures that no row may have taken. Each is later held against what the rows have."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from reportgen.intake.facts.fact import Fact
from reportgen.intake.grid import Cell, distinct
from reportgen.intake.tables.table import Record, Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.cell_types import is_unit, is_value
from reportgen.intake.words.headers import Header, read_header
from reportgen.intake.words.radio_names import own_words

_WATCHED = (*vocabulary.GAINS, *vocabulary.DISTANCES)


def spare_in(table: Table) -> Iterator[Fact]:
    """All those of a list of antennas, or of an unknown table; of others, those without a power."""
    if table.kind not in ("antenna", "unknown", "power") or table.is_calculator or table.grid.paper:
        return
    if table.kind == "unknown" and _is_a_curve(table):
        return
    powers = [item.key for item in table.having(*vocabulary.POWERS)] * (table.kind == "power")
    items = [item for item in table.having(*_WATCHED) if not table.is_calculated(item)]
    for record in (table.records if powers else table.sample) if items else ():
        if record.cells.keys().isdisjoint(powers):
            about = _about(record, table)
            cells = ((item.header, record.cells.get(item.key)) for item in items)
            yield from (_fact(header, cell, table, about) for header, cell in cells if cell)
    if table.region.is_form:
        yield from _beside_form(table)


def _is_a_curve(table: Table) -> bool:
    """It works something out for each distance, or measures it for each gain."""
    others = (item for item in table.fields if item.header.role not in (*_WATCHED, "frequency"))
    return any(item.header.units or table.is_calculated(item) for item in others)


def _fact(header: Header, cell: Cell, table: Table, about: str = "") -> Fact:
    label = cell._replace(text=header.text)
    return Fact(header, cell, table.grid, label, about=about, headings=tuple(table.names[:1]))


def _about(record: Record, table: Table) -> str:
    """Its labels and its frequency, which say what it is for."""
    texts = [c.text for c in record.cells.values() if c.number is None and not is_value(c)]
    for item in table.having("frequency", "band"):
        if cell := record.cells.get(item.key):
            unit = item.header.unit.name if item.header.unit and cell.text[-1].isdigit() else ""
            texts.append(f"{cell.text} {unit}")
    return ", ".join(texts)


def _beside_form(table: Table) -> Iterator[Fact]:
    """In a column that has no power, or in a line that leaves its label blank."""
    rows = table.grid.rows
    for line in table.region.lines:
        if line.item and line.item.header.role in _WATCHED and line.cells:
            last, below = max(line.cells), distinct(rows.get(line.position + 1, {}))
            cells = [rows[line.position].get(last + 1)]
            cells += below * all(cell.column in line.cells for cell in below)
            typed = (cell for cell in cells if cell and cell.number and not cell.is_formula)
            yield from (_fact(line.item.header, cell, table) for cell in typed)


def spare_among(facts: Sequence[Fact]) -> Iterator[Fact]:
    for fact in (*_named_for_radios(facts), *_second_column(facts), *_continued(facts)):
        yield fact._replace(table=None, is_member=False)


def _named_for_radios(facts: Sequence[Fact]) -> Iterator[Fact]:
    """ "Wi-Fi (dBm)" is a power."""
    for fact in (f for f in facts if not f.header.role and f.header.dimension == "power"):
        if fact.subject.technologies and own_words(fact.header.text) <= {"ble"}:
            yield fact._replace(header=replace(fact.header, role="power"))


def _second_column(facts: Sequence[Fact]) -> Iterator[Fact]:
    """One more number, without a label, ends both the line of the power and that of the gain."""
    claimed, columns = {fact.value[:2] for fact in facts}, defaultdict(list)
    for fact in (f for f in facts if f.is_member and f.role in (*vocabulary.POWERS, "gain")):
        cells = distinct(fact.grid.rows[fact.value.row]) * (not fact.header.by_setting)
        after = [c for c in cells if c.column > fact.value.column and not is_unit(c)]
        if len(after) == 1 and after[0].number is not None and after[0][:2] not in claimed:
            columns[after[0].column].append(fact._replace(value=after[0], about=""))
    for own in columns.values():
        yield from own * (len(own) > 1 and not any(fact.value.is_formula for fact in own))


def _continued(facts: Sequence[Fact]) -> Iterator[Fact]:
    """A line such as "with ground plane" goes on with the one above it."""
    by_column = sorted(facts, key=lambda fact: (fact.value.column, fact.value.row))
    for above, fact in pairwise(by_column):
        is_under = fact.value[:2] == (above.value.row + 1, above.value.column)
        is_open = not (fact.header.role or fact.header.units or fact.value.is_formula)
        is_case = is_open and read_header(fact.label.text).says(vocabulary.A_CASE)
        if is_under and is_case and above.role in _WATCHED:
            yield fact._replace(header=above.header)
