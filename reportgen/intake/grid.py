"""A sheet as cells that know their place, whatever file they came from."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache, reduce
from itertools import groupby
from typing import NamedTuple

from reportgen.intake import limits
from reportgen.intake.log import Unreadable
from reportgen.model.reading import Spot
from reportgen.text import printable

_INVISIBLE = re.compile("[\u200b-\u200f\u2060\ufeff\u00ad]")


class Cell(NamedTuple):
    """Every position of a merge holds the one cell at its top left."""

    row: int
    column: int
    text: str
    number: float | None = None  # where the file stores a number, not text
    number_format: str = ""
    fault: str = ""  # why its value cannot be used at all
    is_date: bool = False
    struck: bool = False
    is_formula: bool = False

    @property
    def zero_formula(self) -> bool:
        return self.is_formula and self.number == 0


Cells = dict[int, Cell]  # by column, from the left


@dataclass(eq=False, slots=True)
class Paper:
    """What a grid of a PDF or a Word file has beyond its cells."""

    text: str  # of the whole document
    page: int = 0  # of a PDF
    forbids_copying: bool = False
    sections: dict[int, tuple[str, ...]] = field(default_factory=dict)  # the headings over each row
    tabs: dict[tuple[str, ...], tuple[str, ...]] = field(default_factory=dict)  # those that tell
    lines: set[int] = field(default_factory=set)  # the rows that are running text
    captions: tuple[str, ...] = ()  # of a table in its first row
    continued: int = 0  # so many of its first rows go on with a table of the page before
    spots: dict[tuple[int, int], Spot] = field(default_factory=dict)


@dataclass(eq=False, slots=True)
class Grid:
    """The filled cells of one sheet. Rows and columns count from 1."""

    file: str
    name: str
    rows: dict[int, Cells]
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    named_by_file: bool = False
    comma_fields: dict[int, int] = field(default_factory=dict)  # for each line of a comma CSV
    prefix: str = ""  # tells apart the sheets of one name in several files
    paper: Paper | None = None
    # Rows that were moved here from another page: its name, and their number there
    moved: dict[int, tuple[str, int]] = field(default_factory=dict)
    copied: dict[tuple[int, int], str] = field(default_factory=dict)  # cells, with their address

    def place(self, position: object) -> str:
        if isinstance(position, int) and position in self.moved:
            return "{}!{}".format(*self.moved[position])
        return f"{self.prefix}{self.name}!{position}"

    def address(self, row: int, column: int) -> str:
        if self.copied and (row, column) in self.copied:
            return self.copied[row, column]
        if row in self.moved:
            name, row = self.moved[row]
            return f"{name}!{letters(column)}{row}"
        return f"{self.prefix}{self.name}!{letters(column)}{row}"

    def of(self, cell: Cell) -> str:
        return self.address(cell.row, cell.column)

    def tab(self, row: int) -> tuple[str, ...]:
        """What its name says of a row. In a document, the headings over the row say that."""
        if self.paper:
            return self.paper.tabs.get(self.section(row), ())
        return () if self.named_by_file else (self.name,)

    def section(self, row: int) -> tuple[str, ...]:
        return self.paper.sections.get(row, ()) if self.paper else ()


@cache
def letters(column: int) -> str:
    """1 is A, 27 is AA. Written here, as importing openpyxl takes a tenth of a second."""
    above, last = divmod(column - 1, 26)
    return (letters(above) if above else "") + chr(ord("A") + last)


@lru_cache(maxsize=16_384)
def column_number(name: str) -> int:
    """A is 1, AA is 27."""
    return reduce(lambda number, letter: number * 26 + ord(letter) - ord("A") + 1, name.upper(), 0)


def distinct(cells: Cells) -> list[Cell]:
    """A row's cells, with each merge once."""
    return list(dict.fromkeys(cells.values()))


def adjacent(numbers: Iterable[int]) -> Iterator[list[int]]:
    """Row numbers, in runs without a gap."""
    for _, run in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        yield [number for _, number in run]


def tidy(text: str) -> str:
    """One line, single spaces, nothing invisible."""
    if text.isascii() and text.isprintable() and "  " not in text:
        return text.strip()
    return " ".join(printable(re.sub(r"\s", " ", _INVISIBLE.sub("", text))).split())


def text_cell(row: int, column: int, text: str, sheet: str) -> Cell | None:
    if len(text) > limits.CELL_CHARACTERS:
        raise Unreadable(
            f"{sheet}!{letters(column)}{row} holds {len(text):,} characters; the limit is "
            f"{limits.CELL_CHARACTERS:,}. Shorten it."
        )
    text = tidy(text)
    return Cell(row, column, text) if text else None
