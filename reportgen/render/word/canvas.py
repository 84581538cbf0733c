"""Where the appendix is written: into a document of our own, or into a lab's form."""

from collections.abc import Mapping
from typing import NamedTuple

from docx.document import Document
from docx.shared import Emu
from docx.text.paragraph import Paragraph

from reportgen.render.word.ooxml import xml_of

WIDEST = 1.27  # Verdana, and DejaVu Sans, which stands in for a missing font on Linux
_WIDTHS = {
    1.0: ("calibri", "carlito", "source sans", "arial narrow", "garamond"),
    1.04: ("times", "liberation serif"),
    1.12: ("arial", "helvetica", "liberation sans", "cambria", "aptos", "segoe", "tahoma"),
}


def width_of(font: str) -> float:
    """Of its text, as a multiple of ours."""
    known = (factor for factor, names in _WIDTHS.items() if font.lower().startswith(names))
    return next(known, WIDEST)


class Canvas(NamedTuple):
    document: Document
    width: Emu  # of its text
    styles: Mapping[str, str]  # their ids, by our names for them
    font_width: float = 1.0
    typed_bullet: str = ""  # where its style for a list has none

    def paragraph(self, style: str) -> Paragraph:
        paragraph = self.document.add_paragraph()
        xml_of(paragraph).style = self.styles[style]
        return paragraph
