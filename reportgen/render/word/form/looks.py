"""The styles that the appendix has in a form: the form's own, and ours where it has none."""

import re
from collections.abc import Iterator
from typing import Any

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.opc.constants import CONTENT_TYPE
from docx.oxml.ns import qn
from docx.shared import Emu, Pt

from reportgen.render.word import styles
from reportgen.render.word.canvas import Canvas, width_of
from reportgen.render.word.ooxml import node

_UNUSED = ("Header", "Footer")
_OF_BODY_SIZE = ("Normal", "List Bullet", "Equation", "Verdict", "Statement")
_PREFIX = "RF "


class Looks:
    def __init__(self, document: Document) -> None:
        self._document, self._root = document, document.styles.element
        paragraphs = (
            s for s in self._root.iterfind(qn("w:style")) if s.get(qn("w:type")) == "paragraph"
        )
        self._by_id = {style.get(qn("w:styleId")): style for style in paragraphs}
        self._by_name = {(s.name_val or "").lower(): key for key, s in self._by_id.items()}
        self._usual = next((key for key, style in self._by_id.items() if style.default), None)

    def _inherited(self, style_id: str | None, path: str) -> Iterator[Any]:
        for _ in range(20):  # styles may be based on each other
            if (style := self._by_id.get(style_id)) is None:
                return
            yield from style.xpath(path)
            style_id = style.basedOn_val

    def is_numbered(self, style_id: str) -> bool:
        return next(self._inherited(style_id, "w:pPr/w:numPr/w:numId/@w:val"), "0") != "0"

    def heading_level(self, paragraph: Any) -> int:
        """0 for any other paragraph."""
        levels = (
            n for n in range(1, 6) if self._by_name.get(f"heading {n}", "") == paragraph.style
        )
        return next(levels, 0)

    def _font(self, by_hand: Any) -> str:
        defaults = self._root.xpath("w:docDefaults//w:rFonts")
        for fonts in (*by_hand, *self._inherited(self._usual, "w:rPr/w:rFonts"), *defaults):
            if fonts.get(qn("w:asciiTheme")):
                parts = self._document.part.package.iter_parts()
                theme = b"".join(p.blob for p in parts if p.content_type == CONTENT_TYPE.OFC_THEME)
                found = re.search(rb'minorFont>\s*<a:latin typeface="([^"]*)', theme)
                return found[1].decode(errors="replace") if found else ""
            if name := fonts.get(qn("w:ascii")):
                return str(name)
        return "Times New Roman"

    def canvas(self, width: Emu, place: Any, shift: int) -> Canvas:
        """`place` is the paragraph that the appendix replaces. Headings go `shift` levels down."""
        by_hand = [] if place is None else place.xpath("w:r[w:t]/w:rPr/w:rFonts[@w:ascii]")[:1]
        font, ids, made = self._font(by_hand), {}, {}
        for name, look in styles.LOOKS.items():
            level = int(name[-1]) + shift if name.startswith("Heading") else 0
            theirs = self._by_name.get(f"heading {level}" if level else name.lower())
            if theirs and (
                level or name == "Caption" or (name == "List Bullet" and self.is_numbered(theirs))
            ):
                ids[name] = theirs
            elif name not in _UNUSED:
                made[name] = self._add(name, look, font * bool(by_hand), level)
                ids[name] = made[name].style_id
        styles.decorate(made)
        if bullets := made.get("List Bullet"):
            bullets.paragraph_format.left_indent = Pt(18)
            bullets.paragraph_format.first_line_indent = Pt(-18)
        return Canvas(self._document, width, ids, width_of(font), "•\t" * bool(bullets))

    def _add(self, name: str, look: styles.Look, font: str, level: int) -> Any:
        """Only running text keeps the indents and the spacing of the form's."""
        known, title = self._document.styles, _PREFIX + name.replace("Normal", "Text")
        while title in known or title.replace(" ", "") in self._by_id:
            title += "+"
        style: Any = known.add_style(title, WD_STYLE_TYPE.PARAGRAPH)
        style.element.basedOn_val = self._usual
        style.font.name = font or None
        layout = style.paragraph_format
        if name == "Normal":
            spacing = (
                *self._inherited(self._usual, "w:pPr/w:spacing/@w:after"),
                *self._root.xpath("w:docDefaults//w:spacing/@w:after"),
            )
            layout.space_after = None if next(iter(spacing), "0") != "0" else Pt(look.after_pt)
            return style
        style.font.size = None if name in _OF_BODY_SIZE else Pt(look.size_pt)
        style.font.bold = layout.keep_with_next = look.is_heading or None
        layout.space_before, layout.space_after = Pt(look.before_pt), Pt(look.after_pt)
        layout.line_spacing, layout.alignment = 1, WD_ALIGN_PARAGRAPH.LEFT
        layout.left_indent = layout.right_indent = layout.first_line_indent = Pt(0)
        if level:
            style.element.pPr.append(node("w:outlineLvl", val=level - 1))
        return style
