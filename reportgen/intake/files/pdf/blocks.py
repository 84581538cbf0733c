"""A page as paragraphs and tables, from the top down."""

from collections.abc import Container, Iterator, Sequence
from itertools import groupby
from typing import Literal, NamedTuple

from reportgen.intake.files import layout
from reportgen.intake.files.layout import Box
from reportgen.intake.files.pdf import ruled, unruled
from reportgen.intake.files.pdf.drawn import Glyph, Page, Rect
from reportgen.intake.files.pdf.lines import pieces, to_box, to_lines
from reportgen.intake.words import documents
from reportgen.intake.words.cell_types import is_value_text

_LONGEST_DASH_PT = 9


class Block(NamedTuple):
    kind: Literal["text", "ruled", "unruled"]
    boxes: list[Box]

    @property
    def top(self) -> float:
        return min(box.top for box in self.boxes)


def blocks_of(page: Page, left_out: Container[int], headings: Sequence[float]) -> list[Block]:
    """`left_out` are the characters of its running lines, and `headings` their baselines."""
    rects, tick_boxes = page.paths()
    glyphs = page.glyphs(left_out)
    any_ticked = any(glyph.text == documents.TICKED for glyph in (*glyphs, *tick_boxes))
    glyphs += tick_boxes * any_ticked
    has_spaces = 15 * sum(glyph.follows_space for glyph in glyphs) > len(glyphs)
    dashes = [
        Rect(rule.start, rule.end, rule.at, rule.at)
        for rule in ruled.level_rules(rects, shortest_pt=2)
        if rule.end - rule.start < _LONGEST_DASH_PT
    ]

    def read(own: Sequence[Glyph], is_split: bool) -> list[list[Box]]:
        """Each line, in its pieces or whole."""
        lines = (
            [to_box(p, dashes) for p in pieces(n, has_spaces)] if is_split else [to_box(n, dashes)]
            for n in to_lines(own)
        )
        kept = (
            [b._replace(text=documents.without_unticked(b.text, any_ticked).strip()) for b in line]
            for line in lines
        )
        return [line for own in kept if (line := [box for box in own if box.text])]

    found: list[Block] = []
    tables = sorted(ruled.lattices(rects), key=lambda lattice: lattice.area)
    free = [glyph for glyph in glyphs if not any(table.take(glyph) for table in tables)]
    for band in (band for table in tables for band in _bands(table.cells())):
        filled = [(rect, own) for rect, own in band if own]
        if len({round(rect.left) for rect, _ in filled}) < 2:
            free += [glyph for _, own in filled for glyph in own]  # a frame
        else:
            cells = [(rect, [line for (line,) in read(own, False)]) for rect, own in band]
            found.append(Block("ruled", list(_boxes(cells))))
    rules = [rule.at for rule in ruled.level_rules(rects) if rule.end - rule.start > 100]
    tops = sorted(block.top for block in found)
    for _, lines in groupby(read(free, True), key=lambda own: sum(y < own[0].top for y in tops)):
        for is_table, boxes in unruled.parted(list(lines), rules, headings):
            found.append(Block("unruled" if is_table else "text", boxes))
    return sorted(found, key=lambda block: block.top)


_Cell = tuple[Rect, list[Glyph]]


def _bands(cells: Sequence[_Cell]) -> Iterator[list[_Cell]]:
    """The parts of a lattice that have columns of their own, as labels over a table do."""
    rows: list[list[_Cell]] = []
    bottom = float("-inf")
    for cell in sorted(cells, key=lambda cell: cell[0].top):
        rows += [[]] * (cell[0].top >= bottom - 1)
        rows[-1].append(cell)
        bottom = max(bottom, cell[0].bottom)
    band: list[_Cell] = []
    for row in rows:
        own, known = ([rect.left for rect, glyphs in part if glyphs] for part in (row, band))
        if not layout.are_in_line(own, known):
            yield band
            band = []
        band += row
    yield band


def _boxes(cells: Sequence[tuple[Rect, list[Box]]]) -> Iterator[Box]:
    """Cells side by side that each hold a column of numbers are rows without rules."""
    stacked: dict[tuple[float, float], list[int]] = {}
    for rect, lines in cells:
        is_wrapped = any(line.text.endswith("/") for line in lines)  # "18650/", "1855"
        if len(lines) > 1 and not is_wrapped and all(is_value_text(line.text) for line in lines):
            stacked.setdefault(rect[2:], []).append(len(lines) * (not _is_broken(rect, lines)))
    for rect, lines in cells:
        counts = stacked.get(rect[2:], [])
        if len(lines) > 1 and counts.count(len(lines)) > 1:
            step = (rect.bottom - rect.top) / len(lines)
            for index, line in enumerate(lines):
                top = rect.top + index * step
                yield line._replace(left=rect.left, right=rect.right, top=top, bottom=top + step)
        else:
            texts = [line.text for line in lines]
            text = "".join(texts) if _is_broken(rect, lines) else documents.in_one_line(texts)
            yield Box(*rect, text, next((line.fault for line in lines if line.fault), ""))


def _is_broken(rect: Rect, lines: Sequence[Box]) -> bool:
    """A word or number that was too long for its cell ends on a line of its own."""
    if len(lines) != 2 or " " in lines[0].text + lines[1].text:
        return False
    first, rest = lines
    width = first.right - first.left
    is_full = rect.right - rect.left - width < 12 + width / len(first.text)
    is_alike = first.text[-1].isdigit() == (rest.text[0].isdigit() or rest.text[0] == ".")
    is_tail = len(rest.text) <= min(3, len(first.text) - 2) and not rest.text[0].isupper()
    return is_full and is_alike and is_tail and not ("." in first.text and "." in rest.text)
