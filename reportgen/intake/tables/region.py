"""A table as it stands on its sheet. No value has been read yet."""

from dataclasses import dataclass, field
from typing import NamedTuple

from reportgen.intake.grid import Cell, Cells, Grid, distinct
from reportgen.intake.settings.overrides import Overrides
from reportgen.intake.settings.profiles import Profile
from reportgen.intake.words import vocabulary
from reportgen.intake.words.headers import Header, read_header

LANE = "lane"  # the role of a key that only keeps columns apart


class Column(NamedTuple):
    header: Header  # without its keys
    key: int  # into the cells of a line
    cell: str  # the address of the header
    keys: tuple[tuple[str, Cell], ...] = ()  # by role: the channel or mode that it is for


class Item(NamedTuple):
    """The cell at the side of a line that names the quantity of its numbers."""

    header: Header
    cell: Cell


class Line(NamedTuple):
    position: int
    cells: Cells
    item: Item | None = None
    sums_up: bool = False  # a total or a maximum of the lines above


@dataclass(slots=True)
class Part:
    """A run of lines, with the heading and labels that stand over it inside the table."""

    lines: list[Line] = field(default_factory=list)
    heading: str = ""
    labels: dict[str, str] = field(default_factory=dict)  # by role


@dataclass(eq=False)
class Region:
    grid: Grid
    columns: list[Column]
    overrides: Overrides
    rows: list[int]  # of the header
    parts: list[Part] = field(default_factory=list)
    captions: list[str] = field(default_factory=list)  # from the top down
    chapter: list[str] = field(default_factory=list)  # earlier captions that still stand over it
    titles: list[str] = field(default_factory=list)  # header text that holds for all columns
    is_form: bool = False  # it has no header, but its quantities down the side
    shares_rows: bool = False  # with another table, so that a row number does not identify a line
    profile: Profile | None = None
    left_out: list[tuple[Cell, str]] = field(default_factory=list)  # cells, and why
    loose_rows: list[int] = field(default_factory=list)  # of its captions, label rows and notes
    strays: list[int] = field(default_factory=list)  # loose rows with a number under its power

    @property
    def loose_cells(self) -> list[Cell]:
        return [cell for number in self.loose_rows for cell in distinct(self.grid.rows[number])]

    def leave_out(self, line: Line, why: str) -> None:
        self.left_out += [(cell, why) for cell in line.cells.values()]

    @property
    def name(self) -> str:
        """The nearest caption that may name a radio, as "Maximum power" does not."""
        headers = (read_header(caption[:100]) for caption in self.captions)
        names = (h.text for h in headers if not h.says(vocabulary.SUMMARY))
        return ["", *names][-1]

    @property
    def first_row(self) -> int:
        return min([self.top, *self.loose_rows])

    @property
    def last_row(self) -> int:
        return max([self.bottom, *self.loose_rows])

    @property
    def lines(self) -> list[Line]:
        return [line for part in self.parts for line in part.lines]

    @property
    def top(self) -> int:
        return min([*self.rows, *(part.lines[0].position for part in self.parts[:1])])

    @property
    def bottom(self) -> int:
        return max([*self.rows, *(part.lines[-1].position for part in self.parts[-1:])])

    @property
    def width(self) -> tuple[int, int]:
        """The first and the last column."""
        keys = [column.key for column in self.columns]
        keys += [line.item.cell.column for line in self.lines if line.item] if self.is_form else []
        return min(keys), max(keys)
