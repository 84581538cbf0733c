"""Writing the appendix and the fields into a form. All else in it stays as it is."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import lxml.html
from docx.document import Document
from docx.oxml.ns import qn
from docx.shared import Emu, Twips
from lxml.html import HtmlElement

from reportgen.errors import OutputError, Problem
from reportgen.render.content.tables import on_narrower_page
from reportgen.render.stamp import stamp
from reportgen.render.word.body import Body
from reportgen.render.word.canvas import Canvas
from reportgen.render.word.form import fields
from reportgen.render.word.form.fields import APPENDIX, Found
from reportgen.render.word.form.looks import Looks
from reportgen.render.word.form.opening import open_form, refusal, texts_of
from reportgen.render.word.ooxml import to_bytes
from reportgen.report import Report
from reportgen.text import listed, printable, suggestion

_SHRINKING = 1.1  # so much smaller the text of a table may get before the table is split
_NOT_ALONE = (
    "{{ appendix }} must stand once, in a paragraph of its own in the body, and not in a header, "
    "a footer or a text box."
)


def fill(
    path: Path, report: Report, to_html: Callable[[Report], str], notify: Callable[[str], None]
) -> bytes:
    document = open_form(path)
    place = _fill_fields(document, report, path, notify)
    looks, body = Looks(document), document.element.body
    above = None if place is None else place.getprevious()
    shift = looks.heading_level(above) if above is not None and above.tag == qn("w:p") else 0
    body.get_or_add_sectPr()
    canvas = looks.canvas(_width_at(place, body), place, shift)
    with on_narrower_page(canvas.width.pt / canvas.font_width * _SHRINKING):
        html = to_html(replace(report, settings=replace(report.settings, cover=False)))
    root = lxml.html.document_fromstring(html)
    main = next(root.iter("main"), root)
    if not report.settings.section:
        _leave_numbers_to_the_form(main, canvas, looks)
    start = len(body) - 1  # the last child describes the page
    marks = (int(own) for own in body.xpath(".//w:bookmarkStart/@w:id") if own.isdecimal())
    Body(canvas, max(marks, default=0) + 1).add_children(main)
    canvas.paragraph("Table Note").add_run(stamp(report.fingerprint))
    blocks = body[start:-1]
    for own in (own for own in blocks if report.settings.section and own.tag == qn("w:p")):
        if own.style != canvas.styles["List Bullet"] and looks.is_numbered(own.style):
            own.pPr.get_or_add_numPr().get_or_add_numId().val = 0
    _put(blocks, place)
    return to_bytes(document)


def _fill_fields(
    document: Document, report: Report, path: Path, notify: Callable[[str], None]
) -> Any:
    """Gives the paragraph that the appendix replaces, if there is one."""
    values, roots = fields.values_of(report), list(texts_of(document))
    found = [field for root in roots for field in fields.fields_in(root)]
    known = [*values, APPENDIX]
    choices = f"There are {listed(sorted(known), most=99)}."
    if unknown := dict.fromkeys(
        printable(f.name[:60]) for f in found if f.name.lower() not in known
    ):
        raise OutputError(
            Problem(
                f"{{{{ {name} }}}} is not a field.{suggestion(name, known)} {choices}",
                str(path),
            )
            for name in unknown
        )
    places = [field for field in found if field.name.lower() == APPENDIX]
    if len(places) > 1 or not all(map(_is_a_place, places)):
        raise refusal(path, _NOT_ALONE)
    for field in found:
        fields.fill_in(field, values.get(field.name.lower(), ""))
    for root in roots:
        fields.break_lines(root)
    if empty := sorted({f.name.lower() for f in found if values.get(f.name.lower()) == ""}):
        notify(
            f"These fields of {path.name} have no value, and stay empty: {listed(empty, most=99)}."
        )
    return places[0].paragraph if places else None


def _is_a_place(field: Found) -> bool:
    around = {own.tag for own in field.paragraph.iterancestors()}
    return field.is_alone and qn("w:body") in around and qn("w:txbxContent") not in around


def _width_at(place: Any, body: Any) -> Emu:
    """Of the text in its section, its column, or its cell."""

    def twips(element: Any, path: str, default: float) -> float:
        text = next(iter(element.xpath(path)), "")
        return float(text) if re.fullmatch(r"\d+(\.\d+)?", text) else default

    later = "(w:pPr/w:sectPr | following::w:sectPr[not(parent::w:sectPrChange)])[1]"
    section = body.sectPr if place is None else place.xpath(later)[0]
    margins = (
        twips(section, f"w:pgMar/@w:{side}", usual)
        for side, usual in (("left", 1440), ("right", 1440), ("gutter", 0))
    )
    columns, gap = (
        max(twips(section, "w:cols/@w:num", 1), 1),
        twips(section, "w:cols/@w:space", 720),
    )
    width = (twips(section, "w:pgSz/@w:w", 11906) - sum(margins) + gap) / columns - gap
    if place is not None:
        width = min(
            width, twips(place, "ancestor::w:tc[1]/w:tcPr/w:tcW[@w:type='dxa']/@w:w", 1e9) - 220
        )
    return Emu(Twips(round(max(width, 2000))))


def _leave_numbers_to_the_form(main: HtmlElement, canvas: Canvas, looks: Looks) -> None:
    """Headings take its numbers, if it has any. Beside its "Table 1" ours is "Table RF-1"."""
    for heading in main.iter("h2", "h3"):
        if looks.is_numbered(canvas.styles[f"Heading {str(heading.tag)[1]}"]):
            heading.text = re.sub(r"^[\d.]+ ", "", heading.text or "")
    body = canvas.document.element.body
    starts = ("".join(own.xpath(".//w:t/text()"))[:12] for own in body.iter(qn("w:p")))
    is_counted = any("SEQ" in own for own in body.xpath(".//w:instrText/text() | .//@w:instr"))
    if is_counted or any(re.match(r"(Table|Figure)\s\d", start) for start in starts):
        for label in (own for caption in main.find_class("caption") for own in caption.iter("b")):
            label.text = re.sub(r"^(Table|Figure) ", r"\1 RF-", label.text or "")


def _put(blocks: Sequence[Any], place: Any) -> None:
    """The paragraph stays, empty, if it ends a section or holds more than its field."""
    if place is None or place.xpath("w:pPr/w:pageBreakBefore"):
        for first in (own for own in blocks[:1] if own.tag == qn("w:p")):
            first.get_or_add_pPr().pageBreakBefore_val = True
    if place is None:
        return
    for block in blocks:
        place.addprevious(block)
    if not place.xpath("w:pPr/w:sectPr | .//w:br | .//w:drawing | .//w:pict | .//w:fldChar"):
        for mark in place.xpath(".//w:bookmarkStart | .//w:bookmarkEnd"):
            blocks[0].addprevious(mark)
        place.getparent().remove(place)
