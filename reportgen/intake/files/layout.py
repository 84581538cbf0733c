"""From the text boxes of a document to a grid. PDF and Word share this."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from reportgen.intake import limits
from reportgen.intake.grid import Cell, Grid, text_cell
from reportgen.intake.words import documents

_SLACK_PT = 8

Extent = tuple[float, float]


class Box(NamedTuple):
    """A cell of a table, or a paragraph. Its lengths are points from the top left."""

    left: float
    right: float
    top: float
    bottom: float
    text: str
    fault: str = ""
    struck: bool = False
    page: int = 0


Boxes = dict[int, Box]  # a row, by column. A merged box stands in each of its places


def piercing(extents: Iterable[Extent]) -> list[float]:
    """The fewest points of which each extent holds one. So a sliver makes no column or row."""
    points: list[float] = []
    start = end = float("-inf")
    for low, high in sorted(extents):
        if low > end:
            points.append(0.0)
            start, end = low, high
        start, end = max(start, low), min(end, high)
        points[-1] = (start + end) / 2
    return points


def _held(points: Sequence[float], extent: Extent) -> range:
    return range(bisect_left(points, extent[0]), bisect_right(points, extent[1]))


def _inset(low: float, high: float, by: float) -> Extent:
    by = min(by, (high - low) / 3)
    return low + by, high - by


def to_rows(boxes: Iterable[Box], inset: float = 3) -> list[Boxes]:
    """A table. Edges may be out of line by the `inset`."""
    filled = [box for box in boxes if box.text]
    across = [_inset(box.left, box.right, inset) for box in filled]
    down = [_inset(box.top + 1e4 * box.page, box.bottom + 1e4 * box.page, 2) for box in filled]
    columns, lines = piercing(across), piercing(down)
    limits.check_size(len(lines), len(lines) * len(columns))
    rows: list[Boxes] = [{} for _ in lines]
    for box, width, height in zip(filled, across, down, strict=True):
        for row in (rows[index] for index in _held(lines, height)):
            for column in _held(columns, width):
                other = row.get(column + 1)
                row[column + 1] = other._replace(text=f"{other.text} {box.text}") if other else box
    return [dict(sorted(row.items())) for row in rows]


def without_stragglers(rows: Sequence[Boxes]) -> list[Boxes]:
    """Neighbours that no row has both of are one column, whose header is aligned otherwise."""
    columns: list[list[int]] = []
    for key in sorted({key for row in rows for key in row}):
        taken = columns[-1] if columns else []
        clashes = any(
            row[key] is not row[own] for row in rows if key in row for own in taken if own in row
        )
        columns += [[]] * (clashes or not taken)
        columns[-1].append(key)
    numbers = {key: number for number, keys in enumerate(columns, start=1) for key in keys}
    return [{numbers[key]: box for key, box in row.items()} for row in rows]


def are_in_line(edges: Sequence[float], others: Sequence[float]) -> bool:
    """Whether the cells that start at the one lot of edges can be merges of the other."""

    def is_among(own: Sequence[float], known: Sequence[float]) -> bool:
        return all(any(abs(edge - other) < _SLACK_PT for other in known) for edge in own)

    return is_among(edges, others) or is_among(others, edges)


def as_lines(paragraph: Box) -> list[Boxes]:
    """A row for each sentence."""
    return [{1: paragraph._replace(text=text)} for text in documents.sentences_of(paragraph.text)]


def append(
    grid: Grid, rows: Sequence[Boxes], section: tuple[str, ...], gap: bool, is_text: bool
) -> list[tuple[Cell, Box]]:
    """Under what the grid has, after an empty row if there is to be a `gap`."""
    assert grid.paper
    first = max(grid.rows, default=0) + 1 + (gap and bool(grid.rows))
    grid.paper.tabs[section] = documents.telling_headings(section)
    made: dict[int, tuple[Cell, Box]] = {}
    for number, row in enumerate(rows, start=first):
        for column, box in row.items():
            if id(box) not in made and (
                cell := text_cell(number, column, documents.bare(box.text, column), grid.name)
            ):
                made[id(box)] = cell._replace(fault=box.fault, struck=box.struck), box
            if id(box) in made:
                grid.rows.setdefault(number, {})[column] = made[id(box)][0]
        grid.paper.sections[number] = section
        grid.paper.lines.update([number] * (is_text and len(row) == 1))
    return list(made.values())


class Outline:
    """The headings in force, while a document is gone through."""

    def __init__(self) -> None:
        self._headings: list[tuple[int, str, str]] = []

    def enter(self, depth: int, title: str, chapter: str = "") -> None:
        """The number of its chapter ends another, also if the heading between was not seen."""
        above = (own for own in self._headings if own[0] < depth)
        kept = (own for own in above if not (chapter and own[2]) or own[2] == chapter)
        self._headings = [*kept, (depth, title, chapter)]

    @property
    def section(self) -> tuple[str, ...]:
        return tuple(title for _, title, _ in self._headings)
