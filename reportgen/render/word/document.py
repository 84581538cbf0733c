"""The appendix as a Word file of its own."""

import lxml.html

from reportgen.model import Settings
from reportgen.render.word import page, styles
from reportgen.render.word.body import Body
from reportgen.render.word.canvas import Canvas
from reportgen.render.word.ooxml import to_bytes


def to_docx(html: str, settings: Settings) -> bytes:
    root = lxml.html.document_fromstring(html)
    document = styles.new_document()
    page.set_up(document, root, settings)
    ids = {name: document.styles[name].style_id for name in styles.LOOKS}
    Body(Canvas(document, page.text_width(document), ids)).add_children(
        next(root.iter("main"), root)
    )
    page.mark_end(document)
    return to_bytes(document)
