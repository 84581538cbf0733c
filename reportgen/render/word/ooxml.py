"""Elements for which python-docx has no interface."""

import io
import zipfile
from typing import Any

from docx.document import Document
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.text.paragraph import Paragraph
from docx.text.run import Run


def node(tag: str, *children: Any, **attributes: object) -> Any:
    """An element such as "w:shd", whose attributes are in its own namespace."""
    prefix = tag.partition(":")[0]
    element = OxmlElement(tag, {qn(f"{prefix}:{k}"): str(v) for k, v in attributes.items()})
    element.extend(children)
    return element


def text_node(tag: str, text: str) -> Any:
    element = node(tag)
    element.text = text
    element.set(qn("xml:space"), "preserve")
    return element


def field(instruction: str, shown: str) -> list[Any]:
    """Its runs. `shown` stands until the field is worked out."""
    parts = (
        node("w:fldChar", fldCharType="begin"),
        text_node("w:instrText", f" {instruction} "),
        node("w:fldChar", fldCharType="separate"),
        text_node("w:t", shown),
        node("w:fldChar", fldCharType="end"),
    )
    return [node("w:r", part) for part in parts]


def bookmark(paragraph: Paragraph, name: str, number: int) -> None:
    marks = [node("w:bookmarkStart", id=number, name=name), node("w:bookmarkEnd", id=number)]
    xml_of(paragraph).extend(marks)


def xml_of(paragraph: Paragraph) -> Any:
    """Its w:p, from which the cell, row and table around it are reached too."""
    return paragraph.paragraph_format.element


def describe_picture(run: Run, text: str) -> None:
    """What a screen reader says for the run's picture."""
    next(run.element.iter(qn("wp:docPr"))).set("descr", text)


def line(side: str, eighths_pt: int, colour: str, space_pt: int = 0) -> Any:
    """One side of a border."""
    return node(f"w:{side}", val="single", sz=eighths_pt, space=space_pt, color=colour)


def to_bytes(document: Document) -> bytes:
    """Without the dates that a zip archive notes, so that the same input gives the same bytes."""
    package, stream = io.BytesIO(), io.BytesIO()
    document.save(package)
    with zipfile.ZipFile(package) as dated, zipfile.ZipFile(stream, "w") as undated:
        for name in dated.namelist():
            undated.writestr(zipfile.ZipInfo(name), dated.read(name), zipfile.ZIP_DEFLATED)
    return stream.getvalue()
