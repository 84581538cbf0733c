"""The marks of an Excel 97-2003 workbook."""

import io
from itertools import pairwise
from typing import Any

import xlrd

from reportgen.intake.files import formats, marks
from reportgen.intake.files.marks import Census, Mark, Run, SheetMarks
from reportgen.intake.log import Unreadable

_SUPERSCRIPT = 1


def read_marks(data: bytes) -> list[SheetMarks]:
    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except xlrd.XLRDError as error:
        raise Unreadable(
            formats.PROTECTED if "encrypted" in str(error) else formats.DAMAGED
        ) from None
    census = Census()
    return [_sheet(book, sheet, census) for sheet in book.sheets()]


def _sheet(book: Any, sheet: Any, census: Census) -> SheetMarks:
    found = SheetMarks(
        sheet.name,
        hidden=bool(sheet.visibility),
        merges=[(top + 1, left + 1, end, right) for top, end, left, right in sheet.merged_cells],
        hidden_rows={row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden},
        hidden_columns={column + 1 for column, info in sheet.colinfo_map.items() if info.hidden},
    )
    for row in range(sheet.nrows):
        empty = (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)
        filled = [column for column, kind in enumerate(sheet.row_types(row)) if kind not in empty]
        if filled:
            census.add(sheet.name, row + 1, filled[-1] + 1, len(filled))
        for column in filled:
            runs = sheet.rich_text_runlist_map.get((row, column))
            found.cells[row + 1, column + 1] = _mark(book, sheet.cell(row, column), runs)
    return found


def _mark(book: Any, cell: Any, runs: list[tuple[int, int]] | None) -> Mark:
    style = book.xf_list[cell.xf_index]
    number_format = book.format_map.get(style.format_key)
    mark = Mark(
        (number_format and number_format.format_str) or "",
        bool(book.font_list[style.font_index].struck_out),
    )
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return mark._replace(fault=marks.error_fault(xlrd.error_text_from_code[cell.value]))
    if not runs:
        return mark
    starts = [(0, style.font_index), *runs, (len(cell.value), 0)]
    return marks.from_runs(
        mark._replace(struck=False),
        (
            Run(
                cell.value[start:end],
                book.font_list[font].escapement == _SUPERSCRIPT,
                bool(book.font_list[font].struck_out),
            )
            for (start, font), (end, _) in pairwise(starts)
        ),
    )
