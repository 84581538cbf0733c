"""The marks of an .xlsx or .xlsm workbook.

The sheets are walked here. openpyxl's full mode fills in every cell of a merge over whole columns,
its read-only mode knows neither merges nor hidden rows, and both refuse Strict OOXML.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from typing import IO
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser, fromstring

from reportgen.intake.files import marks
from reportgen.intake.files.marks import PLAIN, Census, Mark, Run, SheetMarks
from reportgen.intake.grid import column_number

_TRUE = ("1", "true")


def read_marks(data: bytes) -> list[SheetMarks]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return list(_Workbook(archive).sheets())


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._census = Census()
        self._book = fromstring(archive.read("xl/workbook.xml"))
        links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        self._parts = {
            link.get("Id"): (
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lstrip("/"),
            )
            for link in links
        }
        by_type = {kind: path for kind, path in self._parts.values() if path in archive.namelist()}
        self._styles = self._read_styles(by_type["styles"]) if "styles" in by_type else {}
        self._rich = self._read_rich(by_type["sharedStrings"]) if "sharedStrings" in by_type else {}
        # Libraries that cannot calculate store 0 for each formula, and ask Excel to do it on load.
        calculation = self._book.find("{*}calcPr")
        self._stale = calculation is not None and calculation.get("fullCalcOnLoad") in _TRUE

    def sheets(self) -> Iterator[SheetMarks]:
        for entry in self._book.iterfind("{*}sheets/{*}sheet"):
            link = next(value for key, value in entry.items() if key.endswith("}id"))
            kind, path = self._parts[link]
            if kind == "worksheet":
                sheet = SheetMarks(
                    entry.get("name", ""), entry.get("state", "visible") != "visible"
                )
                if not sheet.hidden:
                    self._walk(path, sheet)
                yield sheet

    def _read_styles(self, path: str) -> dict[str | None, Mark]:
        root = fromstring(self._archive.read(path))
        own = root.iterfind("{*}numFmts/*")
        formats = marks.BUILT_IN_FORMATS | {
            f.get("numFmtId", ""): f.get("formatCode", "") for f in own
        }
        fonts = enumerate(root.iterfind("{*}fonts/*"))
        struck = {str(index) for index, font in fonts if _is_struck(font)}
        found: dict[str | None, Mark] = {
            str(index): Mark(
                formats.get(xf.get("numFmtId", ""), ""), xf.get("fontId", "0") in struck
            )
            for index, xf in enumerate(root.iterfind("{*}cellXfs/*"))
        }
        found[None] = found.get("0", PLAIN)
        return {key: mark for key, mark in found.items() if mark not in (PLAIN, Mark("General"))}

    def _read_rich(self, path: str) -> dict[str, list[Run]]:
        with self._archive.open(path) as stream:
            items = (item for item in _parts(stream) if _name(item) == "si")
            return {str(index): runs for index, item in enumerate(items) if (runs := _runs(item))}

    def _walk(self, path: str, sheet: SheetMarks) -> None:
        number = 0
        with self._archive.open(path) as stream:
            for item in _parts(stream):
                if _name(item) == "row":
                    number = int(item.get("r") or number + 1)
                    self._row(item, number, sheet)
                    continue
                for column in item.iterfind("{*}col"):
                    if column.get("hidden") in _TRUE:
                        last = min(int(column.get("max", 0)), marks.LAST_COLUMN)
                        sheet.hidden_columns.update(range(int(column.get("min", 1)), last + 1))
                sheet.merges += (_bounds(m.get("ref", "")) for m in item.iterfind("{*}mergeCell"))

    def _row(self, row: Element, number: int, sheet: SheetMarks) -> None:
        column = last = filled = 0
        for cell in row:
            address = cell.get("r")
            column = column_number(address.rstrip("0123456789")) if address else column + 1
            if len(cell):
                last, filled = column if column > last else last, filled + 1
                if (mark := self._mark(cell)) is not PLAIN:
                    sheet.cells[number, column] = mark
        if filled:
            self._census.add(sheet.name, number, last, filled)
            if row.get("hidden") in _TRUE or row.get("ht") == "0":
                sheet.hidden_rows.add(number)

    def _mark(self, cell: Element) -> Mark:
        mark, kind = self._styles.get(cell.get("s"), PLAIN), cell.get("t")
        if cell[0].tag[-2:] == "}f":
            mark = mark._replace(is_formula=True)
            stored = cell.findtext("{*}v")
            zero = stored in ("0", "0.0") and kind in (None, "n")
            if stored is None or (not stored and kind != "str") or (zero and self._stale):
                return mark._replace(fault=marks.NEVER_CALCULATED)
        if kind == "e":
            return mark._replace(fault=marks.error_fault(cell.findtext("{*}v") or "#VALUE!"))
        runs = None
        if kind == "s":
            runs = self._rich.get(cell[0].text or "")
        elif kind == "inlineStr" and len(cell[0]):
            runs = _runs(cell[0])
        return marks.from_runs(mark, runs) if runs else mark


def _parts(stream: IO[bytes]) -> Iterator[Element]:
    """The children of the root, with a sheet's rows in place of theirs. Each is held only briefly.

    iterparse would call back for every cell and value, and take twice as long.
    """
    builder = TreeBuilder()
    top, parser = builder.start("top", {}), XMLParser(target=builder)
    while True:
        chunk = stream.read(1 << 16)
        if chunk:
            parser.feed(chunk)
        else:
            parser.close()
        whole = slice(-1 if chunk else None)  # the last child may still be open
        for root in top:
            for child in root:
                if _name(child) == "sheetData":
                    yield from child[whole]
                    del child[whole]
            for child in root[whole]:
                yield from child if _name(child) == "sheetData" else [child]
            del root[whole]
        if not chunk:
            return


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _bounds(reference: str) -> tuple[int, int, int, int]:
    """Top, left, bottom and right of "A1:B2", or of whole rows or columns."""
    corners = re.findall(r"(?:^|:)\$?([A-Z]*)\$?(\d*)", reference.upper())
    (left, top), (right, bottom) = corners[0], corners[-1]
    last_column = column_number(right) or marks.LAST_COLUMN
    return int(top or 1), column_number(left) or 1, int(bottom or marks.LAST_ROW), last_column


def _is_struck(font: Element) -> bool:
    return any(strike.get("val", "1") in _TRUE for strike in font.iterfind("{*}strike"))


def _runs(item: Element) -> list[Run] | None:
    """The runs of a string, if any of them has a font that changes its meaning."""
    if len(item) == 1 and not len(item[0]):
        return None
    runs = [Run(item.findtext("{*}t") or "", False, False)] + [
        Run(
            run.findtext("{*}t") or "",
            raised=run.find("{*}rPr/{*}vertAlign[@val='superscript']") is not None,
            struck=any(map(_is_struck, run.iterfind("{*}rPr"))),
        )
        for run in item.iterfind("{*}r")
    ]
    return runs if any(run.raised or run.struck for run in runs) else None
