"""How the sheets were read, and what the engineer is told about it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

Severity = Literal["warning", "note"]
CellUse = Literal["input", "label", "header", "audited", "aside", "unused"]


@dataclass(frozen=True, slots=True)
class Finding:
    """Something for the engineer to know. `cells` lists every cell of a repeated finding."""

    code: str
    severity: Severity
    cell: str | None
    message: str
    cells: tuple[str, ...] = ()


class Differing(NamedTuple):
    """A stated result that is not ours."""

    cell: str
    message: str

    @property
    def page(self) -> int | None:
        """In a PDF."""
        sheet = self.cell.rpartition("!")[0].rpartition("]")[2]
        return int(sheet[1:]) if sheet[:1] == "p" and sheet[1:].isdecimal() else None


class Audit(NamedTuple):
    """The lab's own results, compared with ours."""

    agreed: int = 0
    differing: tuple[Differing, ...] = ()


@dataclass(frozen=True, slots=True)
class TableRead:
    """How one table was understood: (cell, header, what it was taken for) for each column."""

    file: str
    place: str
    kind: str  # power, tune-up, antenna, simultaneous, retest, or other
    rows: int
    columns: tuple[tuple[str, str, str], ...]
    at: str = ""  # its range, as a profile names it
    header_rows: int = 1
    keys: tuple[str, ...] = ()  # for each column, its name in a profile's `columns`
    radios: tuple[str, ...] = ()
    reason: str = ""  # why a table of the kind "other" is not used


class CellRead(NamedTuple):
    """A filled cell; of a merge, its top left."""

    row: int
    column: int
    text: str
    use: CellUse
    why: str = ""  # what it was taken for, or why it was set aside
    rows: int = 1
    columns: int = 1
    shown: str = ""  # as its number format shows it


class Likely(NamedTuple):
    """A value that no table uses, with its unit."""

    cell: str
    text: str
    label: str
    dimension: str  # such as power, gain, distance or frequency
    unit: str
    is_whole: bool  # it is all that its cell holds


class Spot(NamedTuple):
    """Where a cell stands in a PDF, in shares of the width and height of its page."""

    page: int
    left: float
    top: float
    right: float
    bottom: float


class SheetRead(NamedTuple):
    """A sheet, cell by cell."""

    file: str
    name: str  # as addresses have it, before the "!"
    last_row: int
    last_column: int
    cells: Callable[[int, int], Iterator[CellRead]]  # those that start in these rows, inclusive
    kind: str = ""  # what it was taken for: the kind of its first table in use, or information
    likely: Callable[[], list[Likely]] = list
    page: int = 0  # of a PDF
    spots: Mapping[tuple[int, int], Spot] = {}  # by row and column
