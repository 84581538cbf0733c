"""The marks of an .xlsx or .xlsm workbook.

openpyxl reads the styles, rich text and addresses. The sheets are walked here, because its full
mode fills in every cell of a merge over whole columns, its read-only mode knows neither merges nor
hidden rows, and both refuse Strict OOXML.
"""

import io
import posixpath
import zipfile
from collections.abc import Iterator
from typing import Any, cast
from xml.etree.ElementTree import Element, fromstring, iterparse

from openpyxl.cell.text import Text
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.styles.stylesheet import Stylesheet
from openpyxl.utils.cell import column_index_from_string, range_boundaries

from reportgen.intake.files import marks
from reportgen.intake.files.marks import PLAIN, Census, Mark, Run, SheetMarks

_LAST_ROW, _LAST_COLUMN = 1_048_576, 16_384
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
        # Only these matter here, and instrument software often writes the others wrongly.
        root[:] = [part for part in root if _name(part) in ("numFmts", "fonts", "cellXfs")]
        for font in root.iterfind("{*}fonts/*"):
            font[:] = [part for part in font if _name(part) == "strike"]
        for style in root.iterfind("{*}cellXfs/*"):
            style[:] = []
        styles = Stylesheet.from_tree(cast(Any, root))
        assert styles is not None
        formats = BUILTIN_FORMATS | styles.custom_formats
        struck = {index for index, font in enumerate(styles.fonts) if font.strike}
        found: dict[str | None, Mark] = {
            str(index): Mark(formats.get(style.numFmtId, ""), style.fontId in struck)
            for index, style in enumerate(styles.cellXfs.xf)
        }
        found[None] = found.get("0", PLAIN)
        return {key: mark for key, mark in found.items() if mark != Mark("General")}

    def _read_rich(self, path: str) -> dict[str, list[Run]]:
        rich, index = {}, 0
        with self._archive.open(path) as stream:
            for _, item in iterparse(stream):
                if _name(item) == "si":
                    if runs := _runs(item):
                        rich[str(index)] = runs
                    index += 1
                    item.clear()
        return rich

    def _walk(self, path: str, sheet: SheetMarks) -> None:
        number = 0
        with self._archive.open(path) as stream:
            for _, item in iterparse(stream):
                if item.tag.endswith(("}c", "}v")):
                    continue
                name = _name(item)
                if name == "row":
                    number = int(item.get("r") or number + 1)
                    self._row(item, number, sheet)
                    item.clear()
                elif name == "col" and item.get("hidden") in _TRUE:
                    last = min(int(item.get("max", 0)), _LAST_COLUMN)
                    sheet.hidden_columns.update(range(int(item.get("min", 1)), last + 1))
                elif name == "mergeCell":
                    left, top, right, bottom = range_boundaries(item.get("ref", ""))
                    merge = top or 1, left or 1, bottom or _LAST_ROW, right or _LAST_COLUMN
                    sheet.merges.append(merge)

    def _row(self, row: Element, number: int, sheet: SheetMarks) -> None:
        column = last = filled = 0
        for cell in row:
            address = cell.get("r")
            column = (
                column_index_from_string(address.rstrip("0123456789")) if address else column + 1
            )
            if len(cell):
                last, filled = max(last, column), filled + 1
                if (mark := self._mark(cell)) is not PLAIN:
                    sheet.cells[number, column] = mark
        if filled:
            self._census.add(sheet.name, number, last, filled)
            if row.get("hidden") in _TRUE or row.get("ht") == "0":
                sheet.hidden_rows.add(number)

    def _mark(self, cell: Element) -> Mark:
        mark, kind = self._styles.get(cell.get("s"), PLAIN), cell.get("t")
        if kind == "e":
            return mark._replace(fault=marks.error_fault(cell.findtext("{*}v") or "#VALUE!"))
        if cell[0].tag.endswith("}f"):
            stored = cell.findtext("{*}v")
            zero = stored in ("0", "0.0") and kind in (None, "n")
            if stored is None or (not stored and kind != "str") or (zero and self._stale):
                return mark._replace(fault=marks.NEVER_CALCULATED)
            return mark._replace(zero_formula=True) if zero else mark
        runs = None
        if kind == "s":
            runs = self._rich.get(cell[0].text or "")
        elif kind == "inlineStr" and len(cell[0]):
            runs = _runs(cell[0])
        return marks.from_runs(mark, runs) if runs else mark


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _runs(item: Element) -> list[Run] | None:
    """The runs of a string, if any of them has a font that changes its meaning."""
    if not any(_name(part) in ("vertAlign", "strike") for part in item.iter()):
        return None
    for font in item.iterfind("{*}r/{*}rPr"):
        font[:] = [part for part in font if _name(part) in ("vertAlign", "strike")]
    text = Text.from_tree(cast(Any, item))
    assert text is not None
    return [Run(text.t or "", False, False)] + [
        Run(
            run.t or "",
            raised=bool(run.rPr and run.rPr.vertAlign == "superscript"),
            struck=bool(run.rPr and run.rPr.strike),
        )
        for run in text.r
    ]
