"""What a file is, by its content, and whether its name agrees."""

import io
import zipfile
from pathlib import PurePath
from typing import Literal

from reportgen.intake import limits
from reportgen.intake.log import Unreadable

Kind = Literal["xlsx", "xlsb", "xls", "ods", "text", "markup", "pdf", "docx"]

_KINDS: dict[Kind, tuple[str, tuple[str, ...]]] = {
    "xlsx": ("an Excel workbook", (".xlsx", ".xlsm")),
    "xlsb": ("a binary Excel workbook", (".xlsb",)),
    "xls": ("an Excel 97-2003 workbook", (".xls",)),
    "ods": ("an OpenDocument spreadsheet", (".ods",)),
    "text": ("plain text", (".csv", ".tsv", ".txt", ".tab")),
    "markup": ("a web page or an XML file", (".xls", ".xml", ".htm", ".html")),
    "pdf": ("a PDF", (".pdf",)),
    "docx": ("a Word document", (".docx",)),
}
_FOREIGN = {
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a gzip archive",
}
_MARKUP = (b"<!doctype", b"<html", b"<table", b"<?xml", b"<meta", b"<head", b"<workbook")
_SAVE_AS = "Save the data from Excel as .xlsx or .csv."
PROTECTED = "it is password-protected. Save a copy without the password."
DAMAGED = "it is truncated or damaged. Copy it again, or open it in Excel and save it anew."


def identify(data: bytes, name: str) -> Kind:
    if name.startswith("~$"):
        raise Unreadable(f"this is Excel's lock file. The workbook is {name[2:]}.")
    if not data.strip(b" \t\r\n\x00\xef\xbb\xbf\xff\xfe"):
        raise Unreadable("it is empty. Save the sheet again.")
    kind = _by_content(data)
    description, suffixes = _KINDS[kind]
    suffix = PurePath(name).suffix.lower()
    is_export = kind == "text" and suffix == ".xls" and b"\t" in data[:2000]  # as testers save it
    if suffix not in suffixes and not is_export:
        raise Unreadable(
            f"it is misnamed: its content is {description}. If it holds the power table, "
            f"rename it to end in {suffixes[0]}."
        )
    return kind


def _by_content(data: bytes) -> Kind:
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _archive(data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise Unreadable(PROTECTED)
        if "WordDocument" in (streams := _top_streams(data)) and not {"Workbook", "Book"} & streams:
            raise Unreadable("it is a Word 97-2003 document. Save it from Word as .docx.")
        return "xls"
    if data[:1024].lstrip(b"\xef\xbb\xbf \t\r\n\0").startswith(b"%PDF-"):
        return "pdf"
    start = data[:100].lstrip(b"\xef\xbb\xbf \t\r\n").lower()
    if start.replace(b"\x00", b"").lstrip(b"\xff\xfe").startswith(_MARKUP):
        return "markup"
    for mark, description in _FOREIGN.items():
        if start.startswith(mark.lower()):
            raise Unreadable(f"it is {description}, not a spreadsheet. {_SAVE_AS}")
    return "text"


def _top_streams(data: bytes) -> set[str]:
    """Of an Office 97-2003 file. Those of an object that it embeds lie deeper."""
    from xlrd.compdoc import CompDoc  # needed only for such a file

    try:
        entries = CompDoc(data, io.StringIO(), ignore_workbook_corruption=True).dirlist
        return {entries[index].name for index in entries[0].children}
    except Exception:  # its reader will say that it is damaged
        return set()


def repacked(data: bytes) -> bytes:
    """Some exporters write backslashes, or headers that disagree, which only Excel forgives."""
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(packed, "w") as target:
        for member in source.infolist():
            target.writestr(_part_name(member.filename), source.read(member))
    return packed.getvalue()


def _part_name(name: str) -> str:
    return name.replace("\\", "/").lstrip("/")


def _archive(data: bytes) -> Kind:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
            names = {_part_name(name) for name in archive.namelist()}
            if sum(member.file_size for member in members) > limits.UNPACKED_BYTES:
                raise Unreadable(
                    f"it unpacks to more than the limit of {limits.UNPACKED_BYTES // 2**20} MB. "
                    "Copy the power table into a new workbook."
                )
            if any(member.flag_bits & 1 for member in members):
                raise Unreadable(PROTECTED)
            manifest = "META-INF/manifest.xml"
            if manifest in names and b"encryption-data" in archive.open(manifest).read(2**20):
                raise Unreadable(PROTECTED)
    except Unreadable:
        raise
    except Exception:  # zipfile and zlib have many ways to fail on a broken archive
        raise Unreadable(DAMAGED) from None
    if "xl/workbook.xml" in names:
        return "xlsx"
    if "content.xml" in names:
        return "ods"
    if any(name.startswith("word/document") for name in names):
        return "docx"
    if "xl/workbook.bin" in names:
        return "xlsb"
    raise Unreadable(f"it is a zip archive without a workbook in it. {_SAVE_AS}")
