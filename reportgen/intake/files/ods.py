"""The marks of an OpenDocument spreadsheet."""

import io
import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse

from reportgen.intake.files import marks
from reportgen.intake.files.marks import Census, Mark, Run, SheetMarks

_ODF = "{urn:oasis:names:tc:opendocument:xmlns:%s}"
_TABLE, _OFFICE, _STYLE, _TEXT = (
    _ODF % f"{name}:1.0" for name in ("table", "office", "style", "text")
)
_LAST_COLUMN = 16_384
_SHOWN_NUMBER = re.compile(r"[^\d]*[\d.,' ]*?(?:[.,](?P<decimals>\d+))?(?P<rest>[^\d.,].*)?")


def read_marks(data: bytes) -> list[SheetMarks]:
    reader = _Reader()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, archive.open("content.xml") as stream:
        for event, item in iterparse(stream, events=("start", "end")):
            reader.take(event, item)
    return reader.sheets


class _Reader:
    def __init__(self) -> None:
        self.sheets: list[SheetMarks] = []
        self._census = Census()
        self._styles: dict[str | None, dict[str, str]] = {}
        self._column_styles: list[str | None] = []
        self._row = 1

    def take(self, event: str, item: Element) -> None:
        if event == "start":
            if item.tag == f"{_TABLE}table":
                style = self._styles.get(item.get(f"{_TABLE}style-name"), {})
                hidden = style.get(f"{_TABLE}display") == "false"
                self.sheets.append(SheetMarks(item.get(f"{_TABLE}name", ""), hidden))
                self._row, self._column_styles = 1, []
        elif item.tag == f"{_STYLE}style":
            properties = {key: value for part in item for key, value in part.items()}
            self._styles[item.get(f"{_STYLE}name")] = properties
        elif item.tag == f"{_TABLE}table-column":
            first = len(self._column_styles) + 1
            count = min(_count(item, "columns-repeated"), _LAST_COLUMN + 1 - first)
            self._column_styles += [item.get(f"{_TABLE}default-cell-style-name")] * count
            if _is_hidden(item):
                self.sheets[-1].hidden_columns.update(range(first, first + count))
        elif item.tag == f"{_TABLE}table-row":
            self._take_row(item, self.sheets[-1])
            item.clear()

    def _take_row(self, row: Element, sheet: SheetMarks) -> None:
        filled: list[tuple[range, Mark]] = []
        column = 1
        for cell in row:
            repeats = _count(cell, "columns-repeated")
            if cell.get(f"{_OFFICE}value-type") or cell.get(f"{_TABLE}formula"):
                filled.append((range(column, column + repeats), self._mark(cell, column)))
                down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
                if down * across > 1:
                    sheet.merges.append(
                        (self._row, column, self._row + down - 1, column + across - 1)
                    )
            column += repeats
        rows = range(self._row, self._row + _count(row, "rows-repeated"))
        self._row = rows.stop
        for number in rows if filled else ():
            count = sum(len(columns) for columns, _ in filled)
            self._census.add(sheet.name, number, filled[-1][0][-1], count)
            sheet.cells.update(((number, c), mark) for columns, mark in filled for c in columns)
            if _is_hidden(row):
                sheet.hidden_rows.add(number)

    def _mark(self, cell: Element, column: int) -> Mark:
        inherited = self._column_styles[column - 1] if column <= len(self._column_styles) else None
        struck = self._font(cell.get(f"{_TABLE}style-name", inherited)).struck
        runs = [run for line in cell.iterfind(f"{_TEXT}p") for run in self._runs(line)]
        shown = "".join(run.text for run in runs).strip()
        kind = cell.get(f"{_OFFICE}value-type")
        if is_formula := bool(cell.get(f"{_TABLE}formula")):
            if shown.startswith(("#", "Err:")):
                return Mark(fault=marks.error_fault(shown), is_formula=True)
            if kind is None and not runs:
                return Mark(fault=marks.NEVER_CALCULATED)
        if kind in ("float", "percentage"):
            return Mark(_format_of(shown, kind), struck, is_formula=is_formula)
        if any(run.raised or run.struck for run in runs):
            return marks.from_runs(Mark(struck=struck), runs)
        return Mark(struck=struck)

    def _runs(self, line: Element) -> Iterator[Run]:
        yield Run(line.text or "", False, False)
        for part in line:
            font = self._font(part.get(f"{_TEXT}style-name"))
            yield font._replace(text="".join(part.itertext()) or " ")
            yield Run(part.tail or "", False, False)
        yield Run(" ", False, False)

    def _font(self, name: str | None) -> Run:
        style = self._styles.get(name, {})
        raised = re.match(r"super|[1-9]", style.get(f"{_STYLE}text-position", ""))
        lines = {style.get(f"{_STYLE}text-line-through-{key}") for key in ("style", "type")}
        return Run("", bool(raised), bool(lines - {None}) and "none" not in lines)


def _count(item: Element, what: str) -> int:
    return int(item.get(f"{_TABLE}number-{what}", 1))


def _is_hidden(item: Element) -> bool:
    return item.get(f"{_TABLE}visibility", "visible") != "visible"


def _format_of(shown: str, kind: str) -> str:
    """The Excel number format that would show a number like this."""
    if re.fullmatch(r"[\d ]+/ *\d+", shown):
        return "# ?/?"
    found = _SHOWN_NUMBER.fullmatch(shown[:50])
    decimals, rest = (found["decimals"] or "", found["rest"] or "") if found else ("", "")
    digits = f"0.{'0' * len(decimals)}".rstrip(".")
    if kind == "percentage":
        return f"{digits}%"
    return "" if not found or re.match(r"[eE][-+]", rest) else f'{digits}"{rest}"'
