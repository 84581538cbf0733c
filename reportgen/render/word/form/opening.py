"""A form as a document that can be edited, with every part of it that holds text."""

import io
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import docx
from docx.document import Document
from docx.opc.constants import CONTENT_TYPE
from docx.opc.part import XmlPart
from docx.oxml import parse_xml

from reportgen.errors import OutputError, Problem
from reportgen.render.word.form.fields import fields_in

SUFFIXES = (".docx", ".dotx")
_UNPACKED_MB = 500
_TEMPLATE = b"wordprocessingml.template.main"
_NOTES = (CONTENT_TYPE.WML_FOOTNOTES, CONTENT_TYPE.WML_ENDNOTES)
_WITH_TEXT = (
    CONTENT_TYPE.WML_DOCUMENT_MAIN,
    CONTENT_TYPE.WML_HEADER,
    CONTENT_TYPE.WML_FOOTER,
    *_NOTES,
)


def refusal(path: Path, message: str) -> OutputError:
    return OutputError(Problem(message, str(path)))


def open_form(path: Path) -> Document:
    if path.suffix.lower() not in SUFFIXES:
        raise refusal(path, "a form must end in .docx or .dotx. Save it so from Word.")
    try:
        data = path.read_bytes()
    except OSError as error:
        raise refusal(path, f"it cannot be read ({error.strerror}).") from None
    try:
        document = docx.Document(_as_a_document(data, path))
        for part in document.part.package.iter_parts():
            if part.content_type in _NOTES and not isinstance(part, XmlPart):
                _make_editable(part)
    except OutputError:
        raise
    except Exception:  # zipfile, lxml and python-docx have many ways to fail on a broken file
        message = "it is damaged, protected by a password, or no Word file. Save it anew in Word."
        raise refusal(path, message) from None
    return document


def _as_a_document(data: bytes, path: Path) -> io.BytesIO:
    """A .dotx differs in one word."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(stream, "w") as target:
        if sum(member.file_size for member in source.infolist()) > _UNPACKED_MB * 2**20:
            raise refusal(path, f"it unpacks to more than the limit of {_UNPACKED_MB} MB.")
        for name in source.namelist():
            content = source.read(name)
            if name == "[Content_Types].xml":
                content = content.replace(_TEMPLATE, b"wordprocessingml.document.main")
            target.writestr(name, content)
    return stream


def _make_editable(part: Any) -> None:
    """python-docx keeps the notes as bytes."""
    part._element, part.__class__ = parse_xml(part.blob), XmlPart  # noqa: SLF001


def texts_of(document: Document) -> Iterator[Any]:
    """The body, the headers and footers, and the notes."""
    for part in document.part.package.iter_parts():
        if part.content_type in _WITH_TEXT and isinstance(part, XmlPart):
            yield part.element


def is_a_form(path: Path) -> bool:
    """And no report to be read: it is a Word template, or has a field."""
    if path.suffix.lower() != ".docx":
        return path.suffix.lower() in SUFFIXES
    try:
        return any(True for root in texts_of(open_form(path)) for _ in fields_in(root))
    except OutputError:
        return False
