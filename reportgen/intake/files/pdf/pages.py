"""Which pages are read, and their grids."""

import time
from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import groupby

from reportgen import progress
from reportgen.intake import limits
from reportgen.intake.files import layout
from reportgen.intake.files.layout import Box, Boxes
from reportgen.intake.files.pdf import opening, skim
from reportgen.intake.files.pdf.blocks import Block, blocks_of
from reportgen.intake.files.pdf.drawn import Page, Rect
from reportgen.intake.grid import Grid, Paper
from reportgen.intake.log import Log, Unreadable
from reportgen.intake.words import documents

_SCAN = (
    "it is a scan: its pages are pictures, and text that was recognised in them cannot be "
    "trusted. Ask the lab for the original file, or type the figures in on the page."
)
_MARGIN = 0.07  # of the height
_LEAST_CHARACTERS = 25  # on the average page of a PDF that is no scan


def read(data: bytes, file: str, log: Log) -> list[Grid]:
    deadline = time.monotonic() + limits.DOCUMENT_S
    with opening.opened(data) as document:

        def load(number: int) -> closing[Page]:
            if time.monotonic() > deadline:
                raise Unreadable(
                    f"it takes longer to read than the limit of {limits.DOCUMENT_S} s. Print the "
                    "pages with the power and the gain to a new PDF."
                )
            progress.report(f"page {number} of {len(document)}")
            return closing(Page(document[number - 1]))

        skimmed = []
        for number in range(1, len(document) + 1):
            with load(number) as page:
                skimmed.append(skim.skim(page))
        text = "\n".join(line.text for own in skimmed for line in own.lines)
        skim.take_out_running_lines(skimmed)
        count = sum(len(line.text) for own in skimmed for line in own.lines)
        if count < _LEAST_CHARACTERS * min(len(skimmed), 2):
            raise Unreadable(_SCAN)
        skim.find_headings(skimmed)
        sheets, is_ours = _Sheets(file), documents.is_our_own(text)
        for number, own in enumerate(skimmed, start=1):
            if number == 1 or is_ours or own.is_worth_reading or sheets.may_go_on(number, own):
                with load(number) as page:
                    sheets.add(number, page, own)
        grids = sheets.grids(text, opening.forbids_copying(document))
        progress.report("")
    return grids


class _Sheets:
    """The blocks of the pages that are read. A table that runs over pages is one block."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._blocks: list[tuple[Block, tuple[str, ...]]] = []
        self._pages: dict[int, Page] = {}

    def _open_table(self, number: int) -> Block | None:
        """The one that the page before this ends with, but for a line at its foot."""
        last = [block for block, _ in self._blocks[-3:] if block.boxes[-1].page == number - 1]
        block = next((own for own in reversed(last) if not self._is_in_margin(own)), None)
        return block if block and block.kind != "text" else None

    def _is_in_margin(self, block: Block) -> bool:
        """It may be a running line that changes from page to page."""
        height = self._pages[block.boxes[0].page].height
        top, bottom = block.top / height, max(box.bottom for box in block.boxes) / height
        is_figure = any(
            documents.has_a_level(b.text) or documents.is_a_number(b.text) for b in block.boxes
        )
        return block.kind != "ruled" and (bottom < _MARGIN or top > 1 - _MARGIN) and not is_figure

    def may_go_on(self, number: int, skimmed: skim.Skimmed) -> bool:
        is_wanted = self._blocks and not documents.is_of_another_test(self._blocks[-1][1])
        return bool(is_wanted and self._open_table(number) and skimmed.lines)

    def add(self, number: int, page: Page, skimmed: skim.Skimmed) -> None:
        """The running head of the first page stays, as it may name the device."""
        self._pages[number] = page
        lines = [n for n in skimmed.running if number > 1 or n.font.baseline > page.height / 2]
        running = {index for line in lines for index in line.characters}
        blocks = [
            block._replace(boxes=[box._replace(page=number) for box in block.boxes])
            for block in blocks_of(page, running, [own.baseline for own in skimmed.headings])
        ]
        placed = [(b, skimmed.section_at(min(box.bottom for box in b.boxes))) for b in blocks]
        first = next((i for i, block in enumerate(blocks) if not self._is_in_margin(block)), None)
        table = self._open_table(number)
        if table and first is not None and _goes_on(table, blocks[first]):
            end = next(i for i, (block, _) in enumerate(self._blocks) if block is table) + 1
            if placed[first][1] == self._blocks[end - 1][1]:
                table.boxes.extend(list(_continued(table.boxes, blocks[first].boxes)))
                self._blocks, placed = self._blocks[:end], placed[first + 1 :]
        self._blocks += placed

    def grids(self, text: str, forbids_copying: bool) -> list[Grid]:
        grids = {
            number: Grid(self._file, f"p{number}", {}, paper=Paper(text, number, forbids_copying))
            for number in self._pages
        }
        before: Block | None = None
        for block, section in self._blocks:
            rows = layout.as_lines(block.boxes[0]) if block.kind == "text" else _rows(block)
            gap = bool(before and before.kind != "text" and _stands_apart(before, block))
            for index, (number, own) in enumerate(groupby(rows, key=_page_of)):
                paper, part = grids[number].paper, list(own)
                assert paper
                if index:
                    paper.continued = len(part)
                elif before and before.kind == "text" and before.boxes[0].page == number - 1:
                    is_caption = block.kind != "text" and not documents.is_a_note(
                        before.boxes[0].text
                    )
                    paper.captions = (before.boxes[0].text,) * is_caption
                for cell, box in layout.append(
                    grids[number], part, section, gap, block.kind == "text"
                ):
                    paper.spots[cell[:2]] = self._pages[number].spot(number, Rect(*box[:4]))
            before = block
        return [grid for grid in grids.values() if grid.rows]


def _page_of(row: Boxes) -> int:
    return next(iter(row.values())).page


def _rows(block: Block) -> list[Boxes]:
    if block.kind == "ruled":
        return layout.to_rows(block.boxes)
    return layout.without_stragglers(layout.to_rows(block.boxes, inset=0))


def _stands_apart(table: Block, block: Block) -> bool:
    if block.kind == "text":
        return not documents.is_a_note(block.boxes[0].text)
    return block.top > max(box.bottom for box in table.boxes) + 2


def _goes_on(table: Block, block: Block) -> bool:
    if table.kind != block.kind or block.kind == "unruled":
        return table.kind == block.kind
    edges = ([box.left for box in own.boxes] for own in (table, block))
    return layout.are_in_line(*edges)


def _continued(above: Sequence[Box], boxes: Sequence[Box]) -> Iterator[Box]:
    """Without a repeated header; and with the text of a merged cell that the page break cut."""
    known = {(box.text, round(box.left / 4)) for box in above if box.page == above[0].page}
    tops = sorted({box.top for box in boxes})
    rows = ([box for box in boxes if box.top == top] for top in tops)
    start = next(
        (
            row[0].top
            for row in rows
            if any(
                documents.is_a_number(b.text) or (b.text, round(b.left / 4)) not in known
                for b in row
            )
        ),
        tops[-1],
    )
    last = [box for box in above if box.page == above[-1].page]
    bottom = max(box.bottom for box in last)
    for box in (box for box in boxes if box.top >= start):
        cut = (b for b in last if b.bottom > bottom - 1 and abs(b.left - box.left) < 3)
        whole = next(cut, None) if box.top == start and not box.text else None
        if whole and (_spans_rows(whole, last) or _spans_rows(box, boxes)):
            box = box._replace(text=whole.text, fault=whole.fault)
        yield box


def _spans_rows(box: Box, others: Sequence[Box]) -> bool:
    return any(box.top + 2 < other.top < box.bottom - 2 for other in others)
