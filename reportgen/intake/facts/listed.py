"""Facts that stand in a table, and are for none of its rows."""

from collections.abc import Iterable, Iterator

from reportgen.intake.facts.fact import Fact
from reportgen.intake.grid import Cell, distinct
from reportgen.intake.tables.kinds import is_separation, separation_of_sides
from reportgen.intake.tables.table import Field, Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.cell_types import is_value
from reportgen.intake.words.headers import Header


def listed_facts(table: Table) -> Iterator[Fact]:
    """The separation in each use or from each side; the amplifier of each model."""
    if header := separation_of_sides(table):
        for cells in (distinct(line.cells) for line in table.region.lines):
            yield from _facts(header, cells, table, cells[0].text * (not is_value(cells[0])))
    elif table.kind == "power":
        for item in (item for item in table.having("distance") if _is_general(item, table)):
            yield from _facts(item.header, table.filled(item), table)
            table.set_aside([item], "it is for all rows")
    elif table.kind == "unknown" and len(own := [f for f in table.fields if f.header.units]) == 1:
        is_telling = is_separation(header := own[0].header) or header.role == "amplifier"
        yield from _facts(header, table.filled(own[0]) * is_telling, table)


def _facts(header: Header, cells: Iterable[Cell], table: Table, about: str = "") -> Iterator[Fact]:
    for cell in filter(is_value, cells):
        yield Fact(header, cell, table.grid, cell._replace(text=header.text), about=about)


def _is_general(item: Field, table: Table) -> bool:
    """In a list of attributes, it stands only with things that have no power."""
    if not item.row or table.region.is_form:
        return False
    powers = [own.key for own in table.having(*vocabulary.POWERS)]
    own = [record.cells for record in table.records if item.key in record.cells]
    return not any(key in cells for cells in own for key in powers)
