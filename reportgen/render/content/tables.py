"""A table of text, fitted to the page: empty columns go, and a wide one is split."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import pairwise
from typing import NamedTuple

from reportgen.model import Span
from reportgen.render.figures import minus
from reportgen.render.quantities import unbroken
from reportgen.rules.tables import Provision

BLANK = "–"
PAGE_PT = 493  # the text width of A4, which is narrower than Letter
_page_pt: ContextVar[float] = ContextVar("page_pt", default=PAGE_PT)
_PADDING_PT = 6.5
_GUTTER_PT = 5  # more padding before text that follows a number
_MARK_PT = 13
_SPARE_PT = 55  # a table of few columns is not stretched further than this for each
_LABEL_PT = 78  # a longer label wraps
_NARROW, _WIDE = frozenset("\xa0 .,:;()/'ijlrtfI1-"), frozenset("mwMW%@")


class Column(NamedTuple):
    title: str
    cells: Sequence[str]
    unit: str = ""
    is_text: bool = False
    is_key: bool = False  # repeated in each part of a split table
    topic: str = ""  # a wide table is split between topics first
    is_indented: bool = False  # it is text that may follow a number


class Line(NamedTuple):
    heading: str = ""  # shared with the lines around it, and printed once above them
    marked: bool = False


class Table(NamedTuple):
    columns: Sequence[Column]
    lines: Sequence[Line]
    widths: Sequence[float]  # per cent of the page
    topic: str = ""  # set if the table was split

    @property
    def is_short(self) -> bool:
        """Short enough to move to the next page whole."""
        texts = (cell for column in self.columns for cell in column.cells)
        return len(self.lines) <= (12 if max(map(len, texts)) <= 40 else 4)

    @property
    def subject(self) -> str:
        """A heading that all lines share. It goes into the caption."""
        headings = {line.heading for line in self.lines}
        return headings.pop() if len(headings) == 1 else ""

    @property
    def rows(self) -> list[tuple[Line, tuple[str, ...]]]:
        cells = zip(*(column.cells for column in self.columns), strict=True)
        return list(zip(self.lines, cells, strict=True))


@contextmanager
def on_narrower_page(width_pt: float) -> Iterator[None]:
    """Meanwhile, tables are split to fit this width."""
    before = _page_pt.set(min(width_pt, PAGE_PT))
    try:
        yield
    finally:
        _page_pt.reset(before)


def fit(columns: Iterable[Column], lines: Sequence[Line] = ()) -> list[Table]:
    used = [
        column._replace(cells=[(c if column.is_text else minus(c)) or BLANK for c in column.cells])
        for column in columns
        if any(column.cells)
    ]
    if not used:
        return []
    used[1:] = (
        column._replace(is_indented=column.is_text and not (column.is_key and before.is_text))
        for before, column in pairwise(used.copy())
    )
    lines = lines or [Line()] * len(used[0].cells)
    keys = [column for column in used if column.is_key]
    mark_pt = _MARK_PT * any(line.marked for line in lines)
    room = _page_pt.get() - mark_pt - sum(map(_least_pt, keys))
    parts = _split([column for column in used if not column.is_key], room)
    return [
        Table(
            keys + part,
            lines,
            _widths(keys + part, mark_pt),
            part[0].topic if len(parts) > 1 else "",
        )
        for part in parts
    ]


def _split(columns: list[Column], room: float) -> list[list[Column]]:
    needed = sum(map(_least_pt, columns))
    if needed <= room or len(columns) < 2:
        return [columns]
    topics = dict.fromkeys(column.topic for column in columns)
    if len(topics) > 1:
        parts = ([column for column in columns if column.topic == topic] for topic in topics)
        return [piece for part in parts for piece in _split(part, room)]
    size = math.ceil(len(columns) / math.ceil(needed / max(room, 100)))
    return [columns[start : start + size] for start in range(0, len(columns), size)]


def text_pt(text: str) -> float:
    """About the width of a text in the table font, on the generous side."""
    return sum(
        4.4
        if char.isdigit()
        else 2.9
        if char in _NARROW
        else 7.2
        if char in _WIDE
        else 8.6
        if char > "\u2e7f"
        else 5.4
        if char.isupper()
        else 4.7
        for char in text.replace("^", "")
    )


def _words(text: str) -> list[str]:
    """A number and its unit are one."""
    return unbroken(text).split(" ")


def _title_pt(column: Column) -> float:
    """A title takes two lines at most, above its unit."""
    words = _words(column.title)
    halves = ((" ".join(words[:cut]), " ".join(words[cut:])) for cut in range(len(words)))
    title_pt = min(max(map(text_pt, lines)) for lines in halves)
    return max(title_pt, text_pt(f"({column.unit})" * bool(column.unit)))


def _least_pt(column: Column) -> float:
    """A number never wraps, and a word only if it is very long."""
    cells, gutter_pt = set(column.cells), _GUTTER_PT * column.is_indented
    if column.is_text:
        longest = max(text_pt(word) for cell in cells for word in _words(cell))
        content = min(max(longest, min(max(map(text_pt, cells)), 58)), _LABEL_PT)
    else:
        content = max(map(text_pt, cells))
    return max(content, _title_pt(column)) + _PADDING_PT + gutter_pt


def _widths(columns: Sequence[Column], mark_pt: float) -> list[float]:
    """Spare room goes first to text that would wrap, then to all alike."""
    least = [_least_pt(column) for column in columns]
    wanted = [
        max(0, min(max(map(text_pt, {column.title, *column.cells})), 260) + _PADDING_PT - width)
        for column, width in zip(columns, least, strict=True)
    ]
    least[0] += mark_pt
    spare = max(0, _page_pt.get() - sum(least))
    granted = min(1, spare / sum(wanted)) if any(wanted) else 0
    rest = (spare - granted * sum(wanted)) / len(columns)
    if len(columns) <= 3:
        rest = min(rest, _SPARE_PT)
    widths = [a + granted * b + rest for a, b in zip(least, wanted, strict=True)]
    return [round(100 * width / max(sum(widths), _page_pt.get()), 2) for width in widths]


def of_provision(provision: Provision, ranges: Iterable[Span] = ()) -> list[Table]:
    """A table of a standard, with the rows marked that bear on these frequencies."""
    marked = provision.rows_for(ranges)
    columns = []
    for index, header in enumerate(provision.headers):
        title, _, unit = header.partition(" (")
        columns.append(
            Column(
                title, [row[index] for row in provision.rows], unit.rstrip(")"), is_key=not index
            )
        )
    return fit(columns, [Line(marked=index in marked) for index in range(len(provision.rows))])
