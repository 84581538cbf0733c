"""Word's counterpart of print.css. Body text and headings use Word's own styles, so that they
take on the look of the report that they are pasted into."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from docx.shared import Pt, RGBColor
from lxml.html import HtmlElement

from reportgen.render.word.ooxml import line, node

NAVY = "1B2F4B"


class Look(NamedTuple):
    size_pt: float
    before_pt: float
    after_pt: float
    is_heading: bool = False


LOOKS = {
    "Normal": Look(10, 0, 5),
    "Heading 1": Look(18, 0, 4, True),
    "Heading 2": Look(12.5, 14, 5, True),
    "Heading 3": Look(10.5, 10, 4, True),
    "Heading 4": Look(10, 8, 3, True),
    "Cover Title": Look(26, 50, 16, True),
    "TOC Heading": Look(12.5, 14, 5, True),
    "toc 2": Look(10, 0, 3),
    "List Bullet": Look(10, 0, 5),
    "Caption": Look(9, 8, 3),
    "Header": Look(8, 0, 0),
    "Footer": Look(8, 0, 0),
    "Equation": Look(10, 3, 6),
    "Figure": Look(10, 0, 5),
    "Verdict": Look(10, 12, 12),
    "Statement": Look(10, 0, 5),
    "Table Note": Look(8, 0, 6),
    "Table Text": Look(8.5, 1.5, 1.5),
    "Table Number": Look(8.5, 1.5, 1.5),
    "Table End": Look(3, 0, 0),
}
_BY_CLASS = {
    "caption": "Caption",
    "note": "Table Note",
    "verdict": "Verdict",
    "quote": "Statement",
    "cover-title": "Cover Title",
    "contents-title": "TOC Heading",
}
_BY_TAG = {"li": "List Bullet", **{f"h{n}": f"Heading {min(n, 4)}" for n in range(1, 7)}}


def style_of(element: HtmlElement) -> str:
    by_class = (_BY_CLASS[name] for name in element.classes if name in _BY_CLASS)
    return next(by_class, _BY_TAG.get(str(element.tag), "Normal"))


def new_document() -> Document:
    document = docx.Document()
    _modernise(document)
    styles = document.styles
    for name, look in LOOKS.items():
        if name not in styles:
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        _apply(styles[name], look)
    decorate({name: styles[name] for name in LOOKS})
    _border(styles["Header"], line("bottom", 4, "777777", 3))
    return document


def decorate(styles: Mapping[str, Any]) -> None:
    styles["Table Number"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    box = [line("top", 6, NAVY, 5), line("left", 32, NAVY, 7), line("bottom", 6, NAVY, 5)]
    _border(styles["Verdict"], *box, line("right", 6, NAVY, 7))
    _border(styles["Statement"], line("left", 12, "999999", 8))
    for name in ("Verdict", "Statement"):
        layout = styles[name].paragraph_format
        layout.left_indent, layout.right_indent, layout.keep_together = Pt(11), Pt(8), True


def _apply(style: Any, look: Look) -> None:
    style.element.get_or_add_rPr().clear()  # theme fonts and colours would outvote ours
    font, layout = style.font, style.paragraph_format
    font.name, font.size, font.bold = "Calibri", Pt(look.size_pt), look.is_heading or None
    font.color.rgb = RGBColor.from_string(NAVY) if look.is_heading else None
    layout.space_before, layout.space_after = Pt(look.before_pt), Pt(look.after_pt)
    layout.line_spacing, layout.keep_with_next = 1, look.is_heading or None
    layout.tab_stops.clear_all()


def _border(style: Any, *sides: Any) -> None:
    style.element.pPr.find(qn("w:spacing")).addprevious(node("w:pBdr", *sides))


def _modernise(document: Document) -> None:
    """python-docx's blank document has a thumbnail, and opens in compatibility mode."""
    links = document.part.package.rels
    for key in [k for k, link in links.items() if link.reltype == RELATIONSHIP_TYPE.THUMBNAIL]:
        del links[key]
    for setting in document.settings.element.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), "15")
