"""Writes a small .xlsb by [MS-XLSB], as no free program does."""

import zipfile
from pathlib import Path
from struct import pack

STYLES = {"": (0, 0), "0%": (9, 0), "struck": (0, 1)}  # each with its number format and its font
LINKS = (
    '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
    '<Relationship Id="rId1" Target="{}" '
    'Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{}"/>'
    "</Relationships>"
)


def record(kind, body=b""):
    numbers = (bytes([n] if n < 128 else [n & 127 | 128, n >> 7]) for n in (kind, len(body)))
    return b"".join(numbers) + body


def text(value):
    return pack("<I", len(value)) + value.encode("utf-16-le")


def cell(column, value):
    """A text, a number, the byte of an error, or one of those with its style."""
    value, style = value if isinstance(value, tuple) else (value, "")
    place = pack("<2I", column, list(STYLES).index(style))
    if isinstance(value, bytes):
        return record(3, place + value)
    return (
        record(6, place + text(value))
        if isinstance(value, str)
        else record(5, place + pack("<d", value))
    )


def xlsb(rows, merges=(), hidden=()):
    """Rows and columns count from 0, and a merge is top, bottom, left and right."""
    sheet = (
        record(129) + record(148, pack("<4I", 0, len(rows) - 1, 0, len(rows[0]) - 1)) + record(145)
    )
    for number, row in enumerate(rows):
        sheet += record(0, pack("<2IH3BI", number, 0, 300, 0, 16 * (number in hidden), 0, 0))
        sheet += b"".join(cell(key, value) for key, value in enumerate(row) if value is not None)
    sheet += record(146) + b"".join(record(176, pack("<4I", *own)) for own in merges) + record(130)
    styles = b"".join(record(43, pack("<4H", 220, flags, 400, 0)) for flags in (0, 8))
    styles += record(617, pack("<I", len(STYLES)))
    styles += b"".join(record(47, pack("<3H10x", 0, *own)) for own in STYLES.values()) + record(618)
    entry = record(156, pack("<2I", 0, 1) + text("rId1") + text("Power"))
    with zipfile.ZipFile("book.xlsb", "w") as archive:
        archive.writestr("_rels/.rels", LINKS.format("xl/workbook.bin", "officeDocument"))
        archive.writestr(
            "xl/workbook.bin",
            record(131) + record(143) + entry + record(144) + record(157, bytes(26)) + record(132),
        )
        archive.writestr(
            "xl/_rels/workbook.bin.rels", LINKS.format("worksheets/sheet1.bin", "worksheet")
        )
        archive.writestr("xl/styles.bin", styles)
        archive.writestr("xl/worksheets/sheet1.bin", sheet)
    return Path("book.xlsb")
