"""HTML tables as Word tables, the bar pictures among them."""

import io
import re
from typing import Any

from docx.document import Document
from docx.oxml.ns import qn
from docx.shared import Emu, Pt
from docx.table import _Cell, _Row
from docx.text.paragraph import Paragraph
from lxml.html import HtmlElement
from PIL import Image, ImageDraw

from reportgen.render.word import inline
from reportgen.render.word.canvas import Canvas
from reportgen.render.word.ooxml import describe_picture, line, node, xml_of
from reportgen.render.word.styles import NAVY
from reportgen.render.word.widths import GUTTER_PT, PADDING_PT, USUAL_PT, fitted, follows_a_number

_PADDING = Pt(PADDING_PT)
_BAR_PIXELS = (1200, 48)


def add(canvas: Canvas, element: HtmlElement) -> None:
    rows = [row for row in element.iter("tr") if len(row)]
    count = max((sum(map(_span, row.iterchildren("td", "th"))) for row in rows), default=0)
    if not count:
        return
    shares = [_share(column) for column in element.iter("col")]
    if len(shares) != count or not all(shares):
        shares = [1 / count] * count
    document, whole_pt = canvas.document, canvas.width.pt
    wanted_pt = [whole_pt * (_share(element) or 1) * share for share in shares]
    size_pt, widths_pt = fitted(rows, wanted_pt, whole_pt, canvas.font_width)
    table = document.add_table(0, count)
    table.autofit = False
    for column, width_pt in zip(table.columns, widths_pt, strict=True):
        column.width = Pt(width_pt)
    margins = (node(f"w:{side}", w=_PADDING.twips, type="dxa") for side in ("left", "right"))
    added = document.element.body[-2]  # the last child describes the page
    added.tblPr.find(qn("w:tblLayout")).addnext(node("w:tblCellMar", *margins))
    for row in rows:
        _fill_row(table.add_row(), row, set(element.classes), canvas)
    for run in added.iter(qn("w:r")) if size_pt != USUAL_PT else ():
        run.get_or_add_rPr().sz_val = Pt(size_pt)
    canvas.paragraph("Table End")  # two tables in a row would become one


def keep_together(document: Document, start: int) -> None:
    """Keep the body's blocks from this position on one page."""
    blocks = document.element.body[start:-1]
    paragraphs = [paragraph for block in blocks for paragraph in block.iter(qn("w:p"))]
    for paragraph in paragraphs[:-1]:
        paragraph.get_or_add_pPr().keepNext_val = True


def _span(cell: HtmlElement) -> int:
    return int(cell.get("colspan", "1")) if cell.get("colspan", "").isdigit() else 1


def _share(element: HtmlElement) -> float:
    """The percentage in an element's style."""
    found = re.search(r"(\d+(?:\.\d+)?)%", element.get("style", ""))
    return float(found[1]) / 100 if found else 0


def _fill_row(row: _Row, element: HtmlElement, table_classes: set[str], canvas: Canvas) -> None:
    is_head = next(element.iterancestors()).tag == "thead"
    kinds = {*table_classes, *element.classes, *["head"] * is_head}
    cells = list(row.cells)
    properties = next(xml_of(cells[0].paragraphs[0]).iterancestors(qn("w:tr"))).get_or_add_trPr()
    properties.extend([node("w:cantSplit"), *[node("w:tblHeader")] * is_head])
    for source in element.iterchildren("td", "th"):
        own, cells = cells[: _span(source)], cells[_span(source) :]
        _fill_cell(own[0].merge(own[-1]) if len(own) > 1 else own[0], source, kinds, canvas)


def _fill_cell(cell: _Cell, source: HtmlElement, kinds: set[str], canvas: Canvas) -> None:
    paragraph = cell.paragraphs[0]
    is_text = "text" in source.classes or kinds & {"facts", "group"}
    xml_of(paragraph).style = canvas.styles["Table Text" if is_text else "Table Number"]
    if follows_a_number(source):
        paragraph.paragraph_format.left_indent = Pt(GUTTER_PT)  # else it would touch the number
    if kinds & {"head", "group"}:
        paragraph.paragraph_format.keep_with_next = True
    if "signatures" in kinds:
        paragraph.paragraph_format.space_before = Pt(18)
    if source.find_class("track"):
        _add_bar(paragraph, source, Emu((cell.width or 0) - 4 * _PADDING), "total" in kinds)
    else:
        inline.add(paragraph, source, bold=bool(kinds & {"head", "group", "marked", "total"}))
    properties = xml_of(paragraph).getparent().get_or_add_tcPr()
    properties.append(node("w:tcBorders", *_lines(source, kinds)))
    if "marked" in kinds:
        properties.append(node("w:shd", val="clear", color="auto", fill="E6E9EE"))
    if kinds & {"head", "signatures"}:
        properties.append(node("w:vAlign", val="bottom"))


def _lines(source: HtmlElement, kinds: set[str]) -> list[Any]:
    if "head" in kinds:
        return [line("top", 8, NAVY), line("bottom", 4, NAVY)]
    if "signatures" in kinds:
        return [line("bottom", 4, "111111")] * (source.tag == "td")
    return [] if "bars" in kinds else [line("bottom", 2, "BBBBBB")]


def _add_bar(paragraph: Paragraph, source: HtmlElement, width: Emu, is_total: bool) -> None:
    (fill,), (limit,) = source.find_class("fill"), source.find_class("limit")
    right, bottom = _BAR_PIXELS[0] - 4, _BAR_PIXELS[1]
    picture = Image.new("RGB", _BAR_PIXELS, "white")
    draw = ImageDraw.Draw(picture)
    colour = f"#{NAVY}" if is_total else "#7C8AA0"
    draw.rectangle((0, 9, max(right * _share(fill), 4), bottom - 9), colour)
    draw.rectangle((0, 9, right, bottom - 9), outline="#555555", width=2)
    draw.line((right * _share(limit), 0, right * _share(limit), bottom), "#111111", width=5)
    stream = io.BytesIO()
    picture.save(stream, "PNG")
    run = paragraph.add_run()
    run.add_picture(stream, width=width, height=Pt(11))
    describe_picture(run, "Share of the limit")
