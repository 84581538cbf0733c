"""The blocks of the HTML, in order, as paragraphs and tables."""

from itertools import count

from docx.text.paragraph import Paragraph
from lxml.html import HtmlElement

from reportgen.render.word import contents, inline, maths, plot, styles, tables
from reportgen.render.word.canvas import Canvas
from reportgen.render.word.ooxml import bookmark

_BLOCKS = {"h1", "h2", "h3", "h4", "h5", "h6", "p", "li", "ul", "ol", "table", "div", "section"}
_UNPRINTED = {"head", "header", "footer", "style", "script"}


class Body:
    def __init__(self, canvas: Canvas, first_bookmark: int = 1) -> None:
        self._canvas, self._document = canvas, canvas.document
        self._new_page = False
        self._bookmarks = count(first_bookmark)

    def add_children(self, parent: HtmlElement) -> None:
        self._loose(parent.text)
        for child in parent:
            if isinstance(child.tag, str) and child.tag not in _UNPRINTED:
                self._add(child)
            self._loose(child.tail)

    def _loose(self, text: str | None) -> None:
        """Text that a house template leaves outside any paragraph."""
        if text and text.strip():
            self._paragraph("Normal").add_run(" ".join(text.split()))

    def _add(self, element: HtmlElement) -> None:
        classes = set(element.classes)
        if element.tag == "table":
            tables.add(self._canvas, element)
        elif element.tag == "svg" and "plot" in classes:
            plot.add(self._paragraph("Figure"), element, self._canvas.width.pt)
        elif element.tag == "nav" and "contents" in classes:
            contents.add(self._document, list(element.iter("a")))
        elif any(child.tag in _BLOCKS for child in element):
            self._new_page |= "form" in classes
            start = len(self._document.element.body) - 1  # the last child describes the page
            self.add_children(element)
            if "together" in classes:
                start = max(start - ("closing" in classes), 0)  # never alone on a page
                tables.keep_together(self._document, start)
            self._new_page |= "cover" in classes
        elif classes & {"equation", "step"}:
            maths.add(self._paragraph("Equation"), element, centred="equation" in classes)
        elif element.tag == "img":
            inline.add_picture(self._paragraph("Normal"), element)
        elif element.text_content().strip() or len(element):
            paragraph = self._paragraph(styles.style_of(element))
            if element.tag == "li" and self._canvas.typed_bullet:
                paragraph.add_run(self._canvas.typed_bullet)
            inline.add(paragraph, element)
            if element.tag == "h2" and (name := element.get("id")):
                bookmark(paragraph, name, next(self._bookmarks))
            if classes & {"lead", "caption"}:
                paragraph.paragraph_format.keep_with_next = True

    def _paragraph(self, style: str) -> Paragraph:
        paragraph = self._canvas.paragraph(style)
        if self._new_page:
            paragraph.paragraph_format.page_break_before, self._new_page = True, False
        return paragraph
