"""The table of "Start without a sheet". It is saved as a workbook, and read like any other."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import replace

from reportgen.errors import InputError
from reportgen.page.project import Project, Typed
from reportgen.page.uploads import Uploads

NAME = "transmitters.xlsx"
HEADER = (
    *("Radio", "Mode", "Frequency (MHz)", "Power (dBm)", "Tolerance (dB)", "Gain (dBi)"),
    *("Duty cycle (%)", "Distance (cm)"),
)
_SPARE_ROWS, _MOST_ROWS, _MOST_COLUMNS = 3, 200, 30
_NUMBER = re.compile(r"-?(0|[1-9]\d{0,11})(\.\d{1,9})?")

Rows = Sequence[Sequence[str]]


def shown(project: Project) -> list[list[str]]:
    """With blank rows to go on in. Nothing if the project has no such table."""
    typed = project.typed
    if typed is None or typed.path not in project.sheets:
        return []
    width = max(len(HEADER), *map(len, typed.rows))
    blanks = [()] * _SPARE_ROWS
    return [[*row, *[""] * (width - len(row))] for row in (*typed.rows, *blanks)]


def pasted(rows: Rows, top: int, left: int, text: str) -> list[list[str]]:
    """Excel and Word put tabs between the cells that they copy."""
    try:
        lines = list(csv.reader(io.StringIO(text, newline=""), delimiter="\t"))
    except csv.Error:
        raise InputError("What was pasted cannot be split into cells.") from None
    if top == left == 0 and len(lines) > 1:
        return lines  # a table with headers of its own inherits no cell
    table = [list(row) for row in rows]
    table += [[] for _ in range(top + len(lines) - len(table))]
    for row, line in zip(table[top:], lines, strict=False):
        row += [""] * (left + len(line) - len(row))
        row[left : left + len(line)] = line
    return table


def with_rows(project: Project, rows: Rows, uploads: Uploads) -> Project:
    tidy = [tuple(" ".join(filter(str.isprintable, c.split())) for c in row) for row in rows]
    while len(tidy) > 1 and not any(tidy[-1]):
        tidy.pop()
    if len(tidy) > _MOST_ROWS or max(map(len, tidy)) > _MOST_COLUMNS:
        raise InputError(
            f"This table holds {_MOST_ROWS} rows of {_MOST_COLUMNS} cells at most. Save a larger "
            "one in Excel, and drop the file here."
        )
    earlier = project.typed and project.typed.path
    if project.typed and project.typed.rows == tuple(tidy) and earlier in project.sheets:
        return project
    path = uploads.keep(NAME, _workbook(tidy))
    sheets = (path, *(other for other in project.sheets if other != earlier))
    return replace(project.with_sheets(sheets, project.retests), typed=Typed(tuple(tidy), path))


def _workbook(rows: Rows) -> bytes:
    from openpyxl import Workbook
    from openpyxl.utils import get_column_letter

    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = "Power"
    for number, row in enumerate(rows, start=1):
        for column, text in ((column, text) for column, text in enumerate(row, start=1) if text):
            sheet.column_dimensions[get_column_letter(column)].width = 18
            if _NUMBER.fullmatch(text):
                sheet.cell(number, column, float(text))
            else:
                sheet.cell(number, column, text).data_type = "s"  # never a formula
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
