"""A Word file to a grid for each table. The text of a table's own section stands under it."""

import io
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby
from typing import Any, NamedTuple

import docx
from docx.opc.constants import RELATIONSHIP_TYPE

from reportgen.intake import limits
from reportgen.intake.files import layout, symbols
from reportgen.intake.files.layout import Box, Boxes, Outline
from reportgen.intake.grid import Grid, Paper
from reportgen.intake.log import Log, Unreadable
from reportgen.intake.words import documents
from reportgen.text import counted

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_UNSHOWN = {f"{_W}{name}" for name in ("del", "moveFrom", "pPr", "rPr", "instrText", "txbxContent")}
_CHANGES = tuple(f"{_W}{name}" for name in ("ins", "del", "moveFrom", "moveTo"))
_CHARACTERS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_DAMAGED = "it is truncated or damaged. Copy it again, or open it in Word and save it anew."
_PARTLY = "is partly struck through. Delete the part that no longer holds."
_MOST_CAPTIONS = 2


class _Block(NamedTuple):
    rows: list[Boxes]
    section: tuple[str, ...]
    name: str = ""  # of a table


def read(data: bytes, file: str, log: Log) -> list[Grid]:
    try:
        document = docx.Document(io.BytesIO(data))
        body = document.element.body
        reader = _Reader(document.styles.element, body)
        parts = (RELATIONSHIP_TYPE.HEADER, RELATIONSHIP_TYPE.FOOTER, RELATIONSHIP_TYPE.FOOTNOTES)
        links = [link for link in document.part.rels.values() if link.reltype in parts]
        margins = [docx.oxml.parse_xml(link.target_part.blob) for link in links]
        blocks = list(reader.blocks(body))
        margin_lines = [reader.text(p).text for part in margins for p in part.iter(f"{_W}p")]
    except (Unreadable, MemoryError):
        raise
    except Exception as error:  # python-docx and lxml have many ways to fail on a broken file
        raise Unreadable(_DAMAGED) from error
    _tell_unseen(body, file, log)
    notes = [{1: Box(0, 1, 0, 1, line)} for line in dict.fromkeys(margin_lines) if line.strip()]
    grids = _grids(blocks, file)
    layout.append(
        margin := Grid(file, "Margins", {}, paper=Paper("")), notes, (), gap=False, is_text=True
    )
    text = "\n".join(_text_of(grid) for grid in (*grids, margin))
    grids.append(margin)
    if not documents.is_our_own(text):
        grids[1:] = filter(_is_worth_reading, grids[1:])
    for paper in filter(None, (grid.paper for grid in grids)):
        paper.text = text
    return [grid for grid in grids if grid.rows]


def _tell_unseen(body: Any, file: str, log: Log) -> None:
    if changes := sum(1 for _ in body.iter(*_CHANGES)):
        message = f"{file} has {counted(changes, 'tracked change')}, and is read as if accepted."
        log.warn("tracked-changes", None, f"{message} Accept or reject them in Word.")
    objects = [own.get("ProgID", "") for own in body.iter("{*}OLEObject")]
    if count := sum(name.startswith(("Excel", "Word")) for name in objects):
        message = f"{file} embeds {counted(count, 'workbook or document')}, which is not read."
        log.warn("table-skipped", None, f"{message} If it holds a power, save it and add it.")


def _text_of(grid: Grid) -> str:
    return "\n".join(" ".join(c.text for c in cells.values()) for cells in grid.rows.values())


def _is_worth_reading(grid: Grid) -> bool:
    return documents.is_worth_reading(_text_of(grid), grid.section(min(grid.rows, default=0)))


def _grids(blocks: Sequence[_Block], file: str) -> list[Grid]:
    """Text that no table of its section follows or precedes has a grid of its own."""
    grids: list[Grid] = []
    for section, run in groupby(blocks, key=lambda block: block.section):
        waiting: list[Boxes] = []
        grid: Grid | None = None
        for block in run:
            if not block.name:
                waiting += block.rows
                continue
            notes = sum(documents.is_a_note(row[min(row)].text) for row in waiting) if grid else 0
            if grid:
                layout.append(grid, waiting[:notes], section, gap=False, is_text=True)
            over = [row[1].text for row in waiting[notes:][-_MOST_CAPTIONS:] if list(row) == [1]]
            grids.append(grid := Grid(file, block.name, {}, paper=Paper("", captions=tuple(over))))
            layout.append(grid, block.rows, section, gap=False, is_text=False)
            layout.append(grid, waiting[notes:], section, gap=True, is_text=True)
            waiting = []
        if grid is None:
            count = sum(other.name.startswith("Text") for other in grids)
            grids.append(grid := Grid(file, f"Text {count + 1}", {}, paper=Paper("")))
        layout.append(grid, waiting, section, gap=True, is_text=True)
        limits.check_size(len(grid.rows), 0)
    return grids


def _value(element: Any, path: str) -> str | None:
    found = element.find("/".join(f"{_W}{name}" for name in path.split("/")))
    return None if found is None else str(found.get(f"{_W}val", ""))


def _is_on(element: Any, path: str) -> bool:
    return _value(element, path) not in (None, "0", "false", "off")


def _whole(element: Any, path: str, default: int) -> int:
    text = _value(element, path) or ""
    return min(int(text), limits.COLUMNS) if text.isdecimal() else default


def _children(parent: Any, *names: str) -> Iterator[Any]:
    """Also those inside content controls and tracked insertions."""
    for child in parent:
        if child.tag in [f"{_W}{name}" for name in names]:
            yield child
        elif child.tag not in _UNSHOWN and not str(child.tag).endswith("Pr"):
            yield from _children(child, *names)


class _Reader:
    def __init__(self, styles: Any, body: Any) -> None:
        self._outline, self._tables = Outline(), 0
        self._depths = {
            style.get(f"{_W}styleId"): _whole(style, "pPr/outlineLvl", 9) + 1
            if not (name := (_value(style, "name") or "").lower()).startswith("heading ")
            else int(name[-1]) if name[-1].isdecimal() else 10
            for style in styles.iter(f"{_W}style")
        }  # fmt: skip
        self._any_ticked = any(
            documents.TICKED in text for text, _ in self._runs(body, with_boxes=True)
        )

    def blocks(self, parent: Any) -> Iterator[_Block]:
        for child in _children(parent, "p", "tbl"):
            if child.tag == f"{_W}tbl":
                yield from self._table(child)
                continue
            box = self.text(child)
            self._enter_heading(child, " ".join(box.text.split()))
            for line in filter(str.strip, box.text.split("\n")):
                texts = list(filter(str.strip, line.split("\t")))
                rows = [{key: box._replace(text=text) for key, text in enumerate(texts, start=1)}]
                if len(texts) == 1 or documents.is_a_marker(texts[0]):
                    rows = layout.as_lines(box._replace(text=" ".join(texts)))
                yield _Block(rows, self._outline.section)
            yield from self._text_boxes(child)

    def _text_boxes(self, paragraph: Any) -> Iterator[_Block]:
        """Word writes each twice, once for older programs."""
        for content in paragraph.iter(f"{_W}txbxContent"):
            around = list(content.iterancestors("{*}Fallback", f"{_W}del", f"{_W}p"))
            if around[0] is paragraph and not any(own.tag == f"{_W}del" for own in around):
                yield from self.blocks(content)

    def _enter_heading(self, paragraph: Any, text: str) -> None:
        depth = self._depths.get(_value(paragraph, "pPr/pStyle"), 10)
        depth = min(depth, _whole(paragraph, "pPr/outlineLvl", 9) + 1)
        numbered = documents.numbered_heading(text)
        runs = [run for run in paragraph.iter(f"{_W}r") if run.findtext(f"{_W}t", "").strip()]
        is_bold = bool(runs) and all(_is_on(run, "rPr/b") for run in runs)
        if depth < 10 and text:
            self._outline.enter(depth, numbered[1] if numbered else text[:100])
        elif numbered and (is_bold or numbered[0] > 1 or text.isupper()):
            self._outline.enter(*numbered)
        elif is_bold and documents.names_a_subject(text):
            self._outline.enter(8, text)

    def _runs(
        self, parent: Any, run: Any = None, with_boxes: bool = False
    ) -> Iterator[tuple[str, Any]]:
        """Each piece of text that is shown, with its run."""
        for child in parent:
            name = str(child.tag).rpartition("}")[2]
            if (child.tag in _UNSHOWN and not with_boxes) or name == "Fallback":
                continue
            if name == "t":
                font = parent.find(f"{_W}rPr/{_W}rFonts")
                yield (
                    _mapped(child.text or "", "" if font is None else font.get(f"{_W}ascii", "")),
                    run,
                )
            elif name == "sym":
                character = chr(int(child.get(f"{_W}char", "20"), 16) | 0xF000)
                yield symbols.sign(character, child.get(f"{_W}font", "")), run
            elif name == "checkBox":
                state = "checked" if _value(child, "checked") is not None else "default"
                yield documents.TICKED if _is_on(child, state) else documents.UNTICKED, run
            elif name in _CHARACTERS:
                yield _CHARACTERS[name], run
            elif name != "r" or not _is_on(child, "rPr/vanish"):
                yield from self._runs(child, child if name == "r" else run, with_boxes)

    def text(self, paragraph: Any) -> Box:
        """Its lines are parted by line breaks."""
        text, fault, struck = "", "", set()
        for piece, run in self._runs(paragraph):
            if run is not None and _value(run, "rPr/vertAlign") == "superscript":
                piece = symbols.with_raised(text, piece)[0]
            if piece.strip():
                struck.add(
                    run is not None and (_is_on(run, "rPr/strike") or _is_on(run, "rPr/dstrike"))
                )
            text += piece
        if len(struck) == 2:
            fault = _PARTLY
        text = documents.without_unticked(text, self._any_ticked)
        return Box(0, 1, 0, 1, text[: limits.CELL_CHARACTERS], fault, struck == {True})

    def _table(self, table: Any) -> Iterator[_Block]:
        """One that has a single column is only a frame for what it holds."""
        self._tables += 1
        name, section = f"Table {self._tables}", self._outline.section
        columns = table.iterfind(f"{_W}tblGrid/{_W}gridCol")
        widths = [max(float(own.get(f"{_W}w") or 2000) / 20, 0.5) for own in columns]
        edges = list(accumulate([*widths, *[100.0] * 2 * limits.COLUMNS], initial=0.0))
        rows = [row for row in _children(table, "tr") if _value(row, "trPr/del") is None]
        if all(len(list(_children(row, "tc"))) < 2 for row in rows):
            for cell in (cell for row in rows for cell in _children(row, "tc")):
                yield from self.blocks(cell)
            return
        boxes: list[Box] = []
        inner: list[_Block] = []
        above: dict[int, int] = {}  # the box in each column
        for number, row in enumerate(rows):
            key = _whole(row, "trPr/gridBefore", 0)
            for cell in _children(row, "tc"):
                end = min(key + _whole(cell, "tcPr/gridSpan", 1), len(edges) - 1)
                if _value(cell, "tcPr/vMerge") in ("", "continue") and key in above:
                    boxes[above[key]] = boxes[above[key]]._replace(bottom=20 * number + 20)
                else:
                    above[key] = len(boxes)
                    place = edges[key], edges[end], 20 * number, 20 * number + 20
                    boxes.append(Box(*place, *self._cell(cell, inner)[4:]))
                key = end
        yield _Block(layout.to_rows(boxes), section, name)
        yield from inner

    def _cell(self, cell: Any, inner: list[_Block]) -> Box:
        """The tables and text boxes in it are added to `inner`."""
        paragraphs = []
        for child in _children(cell, "p", "tbl"):
            if child.tag == f"{_W}tbl":
                inner += self._table(child)
            else:
                paragraphs += [own for own in [self.text(child)] if own.text.strip()]
                inner += self._text_boxes(child)
        text = documents.in_one_line([line for own in paragraphs for line in own.text.split("\n")])
        struck = {own.struck for own in paragraphs}
        faults = [own.fault for own in paragraphs if own.fault] + [_PARTLY] * (len(struck) == 2)
        return Box(
            0, 1, 0, 1, text[: limits.CELL_CHARACTERS], "".join(faults[:1]), struck == {True}
        )


def _mapped(text: str, font: str) -> str:
    if text.isascii() and "dings" not in font:
        return text
    return "".join(own if own.isspace() else symbols.sign(own, font) for own in text)
