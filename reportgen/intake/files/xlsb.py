"""The marks of a binary workbook. The numbers of its records are those of [MS-XLSB], 2.3."""

import io
import posixpath
import zipfile
from collections.abc import Iterator, Sequence
from itertools import pairwise
from struct import iter_unpack, unpack_from
from typing import NamedTuple
from xml.etree.ElementTree import fromstring

from reportgen.intake.files import marks
from reportgen.intake.files.marks import Census, Mark, Run, SheetMarks

_ROW, _SHARED_TEXT, _STRING, _FONT, _FORMAT, _XF, _COLUMNS = 0, 7, 19, 43, 44, 47, 60
_SHEET, _MERGE, _BEGIN_CELL_XFS = 156, 176, 617
_VALUES, _FORMULAS, _ERRORS = range(2, 12), range(8, 12), (3, 11)
_ERROR_NAMES = {0: "#NULL!", 7: "#DIV/0!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}


class _Font(NamedTuple):
    raised: bool
    struck: bool


def read_marks(data: bytes) -> list[SheetMarks]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:

        def records(name: str) -> Iterator[tuple[int, bytes]]:
            return _records(archive.read(name) if name in archive.namelist() else b"")

        links = {
            link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", "")))[1:]
            for link in fromstring(archive.read("xl/_rels/workbook.bin.rels"))
            if link.get("Type", "").endswith("/worksheet")
        }
        fonts, styles = _styles(records("xl/styles.bin"))
        strings = [
            _runs(body, fonts) for kind, body in records("xl/sharedStrings.bin") if kind == _STRING
        ]
        sheets, census = [], Census()
        for body in (body for kind, body in records("xl/workbook.bin") if kind == _SHEET):
            link, end = _text(body, 8)
            if link in links:
                sheets.append(sheet := SheetMarks(_text(body, end)[0], hidden=bool(body[0])))
                if not sheet.hidden:
                    _walk(records(links[link]), sheet, styles, strings, census)
        return sheets


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    """Each starts with its kind and its size, in seven bits to a byte."""
    stream = io.BytesIO(data)

    def number() -> int:
        value = 0
        for shift in range(0, 28, 7):
            (byte,) = stream.read(1)
            value |= (byte & 0x7F) << shift
            if byte < 0x80:
                break
        return value

    while stream.tell() < len(data):
        yield number(), stream.read(number())


def _text(body: bytes, start: int) -> tuple[str, int]:
    """With the position after it."""
    end = start + 4 + 2 * max(unpack_from("<i", body, start)[0], 0)
    return body[start + 4 : end].decode("utf-16-le", "replace"), end


def _styles(records: Iterator[tuple[int, bytes]]) -> tuple[list[_Font], list[Mark]]:
    formats = {int(key): text for key, text in marks.BUILT_IN_FORMATS.items()}
    fonts: list[_Font] = []
    styles: list[Mark] = []
    for kind, body in records:
        if kind == _FORMAT:
            formats[unpack_from("<H", body)[0]] = _text(body, 2)[0]
        elif kind == _FONT:
            flags, _, script = unpack_from("<3H", body, 2)
            fonts.append(_Font(script == 1, bool(flags & 0x08)))
        elif kind == _BEGIN_CELL_XFS:
            styles = []  # those before are of the named styles
        elif kind == _XF:
            number_format, font = unpack_from("<2H", body, 2)
            styles.append(Mark(formats.get(number_format, ""), fonts[font].struck))
    return fonts, styles


def _runs(body: bytes, fonts: Sequence[_Font]) -> list[Run]:
    """Those of a shared text, if any of them has a font that changes its meaning."""
    if not body[0] & 1:
        return []
    text, end = _text(body, 1)
    (count,) = unpack_from("<I", body, end)
    starts = [
        (start, fonts[font]) for start, font in iter_unpack("<2H", body[end + 4 :][: 4 * count])
    ]
    plain = _Font(False, False)
    edges = pairwise([(0, plain), *starts, (len(text), plain)])
    runs = [Run(text[start:stop], *font) for (start, font), (stop, _) in edges]
    return runs if any(run.raised or run.struck for run in runs) else []


def _walk(
    records: Iterator[tuple[int, bytes]],
    sheet: SheetMarks,
    styles: Sequence[Mark],
    strings: Sequence[list[Run]],
    census: Census,
) -> None:
    row = column = filled = 0
    for kind, body in records:
        if filled and kind not in range(1, 12):
            census.add(sheet.name, row, column, filled)
            filled = 0
        if kind == _ROW:
            row = unpack_from("<I", body)[0] + 1
            sheet.hidden_rows.update([row] * bool(body[11] & 0x10))
        elif kind in _VALUES:
            index, style = unpack_from("<2I", body)
            column, filled = index + 1, filled + 1
            mark = styles[style & 0xFFFFFF] if styles else marks.PLAIN
            if kind in _ERRORS:
                mark = mark._replace(fault=marks.error_fault(_ERROR_NAMES.get(body[8], "#VALUE!")))
            elif kind == _SHARED_TEXT and (runs := strings[unpack_from("<I", body, 8)[0]]):
                mark = marks.from_runs(mark, runs)
            sheet.cells[row, column] = mark._replace(is_formula=True) if kind in _FORMULAS else mark
        elif kind == _COLUMNS and body[16] & 1:
            first, last = unpack_from("<2I", body)
            sheet.hidden_columns.update(range(first + 1, min(last + 1, marks.LAST_COLUMN) + 1))
        elif kind == _MERGE:
            top, bottom, left, right = (edge + 1 for edge in unpack_from("<4I", body))
            sheet.merges.append((top, left, bottom, right))
