"""Tables and label rows, as the layout step finds them. No value has been read yet."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from reportgen.intake.cells import Cell, Cells, Grid, letters
from reportgen.intake.headers import Header


class Column(NamedTuple):
    header: Header
    key: int  # into the cells of a line: its column, or its row in a transposed table
    cell: str  # the address of the header


class Line(NamedTuple):
    """The cells of one source: a row, or a column of a transposed table."""

    position: int
    cells: Cells


class Label(NamedTuple):
    """A "name: value" pair outside a table."""

    header: Header
    setting: str  # the setting that it names, if any
    value: Cell
    file: str
    cell: str | None


@dataclass(slots=True)
class Part:
    """A run of lines, with the heading and label rows that stand over it inside the table."""

    lines: list[Line] = field(default_factory=list)
    heading: str = ""
    labels: list[Label] = field(default_factory=list)


@dataclass
class Table:
    grid: Grid
    columns: list[Column]
    parts: list[Part] = field(default_factory=list)
    captions: list[str] = field(default_factory=list)  # from the top down
    labels: list[Label] = field(default_factory=list)
    transposed: bool = False
    shares_rows: bool = False  # with another table, so that a row number does not identify a line

    @property
    def place(self) -> str:
        return self.columns[0].cell

    @property
    def lines(self) -> list[Line]:
        return [line for part in self.parts for line in part.lines]

    @cached_property
    def roles(self) -> set[str]:
        return {column.header.role for column in self.columns}

    def recast(self, columns: list[Column]) -> None:
        self.columns = columns
        vars(self).pop("roles", None)

    def id(self, line: Line) -> str:
        if self.shares_rows:
            return self.address(line, self.columns[0])
        return self.grid.place(letters(line.position) if self.transposed else line.position)

    def address(self, line: Line, column: Column) -> str:
        if cell := line.cells.get(column.key):
            return self.grid.of(cell)
        if self.transposed:
            return self.grid.address(column.key, line.position)
        return self.grid.address(line.position, column.key)
