"""A table as a plain list: a column for each quantity, a record for each way to transmit."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from reportgen.intake.grid import Cell, Cells, Grid
from reportgen.intake.log import Log
from reportgen.intake.tables.region import Region
from reportgen.intake.words import vocabulary
from reportgen.intake.words.amounts import is_empty
from reportgen.intake.words.cell_types import bare_number
from reportgen.intake.words.headers import Header

SOURCES = ("power", "fields", "tune-up")
IN_USE = (*SOURCES, "antenna", "retest")
_MOST_TRIED = 12
_SAMPLE = 200  # records that are looked at for evidence


class Origin(NamedTuple):
    """A header on the sheet."""

    cell: str
    text: str
    name: str  # in a profile: its letter, or the text at the side


class Field(NamedTuple):
    header: Header
    key: int  # into the cells of a record: its column, unless it was unfolded
    origins: tuple[Origin, ...]
    row: int | None = None  # where it runs across the sheet

    @property
    def cell(self) -> str:
        return self.origins[0].cell


class Record(NamedTuple):
    id: str
    cells: Cells
    row: int
    column: int = 0  # of its lane, if it has one
    sums_up: bool = False


class Section(NamedTuple):
    records: list[Record]
    heading: str
    labels: dict[str, str]  # by role, for the records that give none


@dataclass(eq=False)
class Table:
    region: Region
    fields: list[Field]
    sections: list[Section]
    kind: str = ""  # one of IN_USE; or limits, another test, ignored or unknown
    reason: str = ""  # why it is not in use
    is_calculator: bool = False  # it was gathered from facts
    log: Log = field(default_factory=Log)  # what there is to say of it, if it is in use
    # A power that follows from a reading and its corrections, which were set aside
    derived: list[tuple[Field, Field, Sequence[Field]]] = field(default_factory=list)
    _having: dict[tuple[str, ...], list[Field]] = field(default_factory=dict)

    @property
    def grid(self) -> Grid:
        return self.region.grid

    @property
    def is_in_use(self) -> bool:
        return self.kind in IN_USE

    @property
    def place(self) -> str:
        return self.fields[0].cell if self.fields else self.region.columns[0].cell

    @cached_property
    def records(self) -> list[Record]:
        return [record for section in self.sections for record in section.records]

    @cached_property
    def roles(self) -> set[str]:
        return {item.header.role for item in self.fields}

    @cached_property
    def names(self) -> list[str]:
        """What stands over the table, the nearest first."""
        region = self.region
        return [*region.titles, *reversed(region.captions), *self.grid.tab(region.top)]

    @cached_property
    def has_key_rows(self) -> bool:
        """Its channels or frequencies stand in rows of their own, over a grid."""
        first = self.region.lines[:1]
        return not self.region.is_form and any(line.item for line in first)

    @cached_property
    def has_blocks(self) -> bool:
        """Of LTE or NR."""
        return any(item.header.says("rb") for item in self.fields)

    @cached_property
    def sample(self) -> list[Record]:
        records = [record for record in self.records if not record.sums_up]
        return records[:: len(records) // _SAMPLE + 1]

    @cached_property
    def modes(self) -> set[str]:
        return {cell.text for item in self.having("mode") for cell in self.filled(item)}

    @property
    def remarks(self) -> list[Cell]:
        """The different texts of its antenna and remark columns."""
        columns = [f for f in self.having("other") if f.header.says(vocabulary.NOTE)]
        cells = (cell for item in (*columns, *self.having("antenna")) for cell in self.filled(item))
        return list({cell.text: cell for cell in cells}.values())

    def holds(self, row: int) -> bool:
        return self.region.top <= row <= self.region.bottom

    def recast(self, fields: list[Field]) -> None:
        self.fields, self._having = fields, {}
        vars(self).pop("roles", None)

    def having(self, *roles: str) -> list[Field]:
        if roles not in self._having:
            self._having[roles] = [item for item in self.fields if item.header.role in roles]
        return self._having[roles]

    def guessed(self, *roles: str) -> list[Field]:
        """A few of those whose role the user has not stated, to be tried against each other."""
        return [item for item in self.having(*roles) if not item.header.by_setting][:_MOST_TRIED]

    def change(self, items: Iterable[Field], **changes: Any) -> None:
        """Amend the headers of these, unless the user has stated them."""
        if keys := {item.key for item in items if not item.header.by_setting}:
            headers = (
                replace(f.header, **changes) if f.key in keys else f.header for f in self.fields
            )
            self.recast([f._replace(header=h) for f, h in zip(self.fields, headers, strict=True)])

    def set_aside(self, items: Iterable[Field], why: str) -> None:
        self.change(items, role="other", aside=why)

    def filled(self, item: Field) -> list[Cell]:
        """Its cells in the sample that are not empty; if there are none, in all records."""
        for records in (self.sample, self.records * (len(self.records) >= _SAMPLE)):
            cells = (record.cells.get(item.key) for record in records)
            if found := [c for c in cells if c and (c.fault or not is_empty(c.text))]:
                return found[:_SAMPLE]
        return []

    def is_calculated(self, item: Field) -> bool:
        cells = self.filled(item)
        return bool(cells) and all(cell.is_formula for cell in cells)

    def numbers(self, item: Field) -> list[float | None]:
        """For each record of the sample."""
        cells = (record.cells.get(item.key) for record in self.sample)
        return [cell and bare_number(cell) for cell in cells]

    def address(self, record: Record, item: Field) -> str:
        """Where a record's cell is, or would be."""
        if cell := record.cells.get(item.key):
            return self.grid.of(cell)
        is_unfolded = item.key < 0
        return self.grid.address(item.row or record.row, record.column if is_unfolded else item.key)
