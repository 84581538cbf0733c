"""Sheets of inputs, fixed values and formulas, written row by row."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_col_to_name

from reportgen.model import Verdict

FIRST_ROW = 4  # under a title, and two rows of headers
AGAIN = "Build again"
RANKS = {verdict: rank for rank, verdict in enumerate(Verdict, start=1)}  # 0 stands for AGAIN
_NAVY, _LINE = "#1B2F4B", "#C9CFD8"


class Input(NamedTuple):
    value: float | None


class Formula(NamedTuple):
    text: str
    value: float | str  # stored, as Protected View works nothing out


Content = Input | Formula | float | str | None


class Column(NamedTuple):
    title: str
    group: str = ""
    width: float = 11
    is_plain: bool = False  # its numbers are shown as they are typed


def in_words(rank_cell: str, verdict: Verdict) -> Formula:
    words = ",".join(f'"{own}"' for own in (AGAIN, *(own.words for own in Verdict)))
    return Formula(f"CHOOSE({rank_cell}+1,{words})", verdict.words)


class Book:
    def __init__(self, workbook: Workbook) -> None:
        self.workbook = workbook
        cell = {"bottom": 1, "bottom_color": _LINE, "valign": "top"}
        head = {"bold": True, "text_wrap": True, "font_color": "white", "bg_color": _NAVY}
        looks = {
            "title": {"bold": True, "font_size": 14, "font_color": _NAVY},
            "prose": {"text_wrap": True, "valign": "top"},
            "head": head | {"valign": "top", "align": "center", "left": 1, "left_color": "white"},
            "text": cell | {"num_format": "@", "indent": 1},
            "plain": cell,
            "result": cell | {"num_format": "[>=100]0.0;[>=0.01]0.0000;0.00E+00", "align": "right"},
            "input": cell | {"font_color": "#0000C0", "bg_color": "#FFF6D6"},
        }
        self.looks = {name: workbook.add_format(look) for name, look in looks.items()}

    def add_sheet(self, name: str) -> Any:
        sheet = self.workbook.add_worksheet(name)
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.set_margins(0.5, 0.5, 0.6, 0.7)
        sheet.set_footer("&L&A&RPage &P of &N")
        return sheet


class Table:
    """A sheet with one table. Users' text goes in as text alone."""

    def __init__(self, book: Book, name: str, title: str, columns: Mapping[Any, Column]) -> None:
        self._sheet, self._looks, self.name = book.add_sheet(name), book.looks, name
        self._columns = {
            key: (index, book.looks["plain" if column.is_plain else "result"])
            for index, (key, column) in enumerate(columns.items())
        }
        self.letters = {key: xl_col_to_name(index) for index, key in enumerate(columns)}
        self.row = FIRST_ROW  # the next, counted from 1
        self._write_head(title, list(columns.values()))

    def _write_head(self, title: str, columns: Sequence[Column]) -> None:
        sheet, head = self._sheet, self._looks["head"]
        sheet.write_string(0, 0, title, self._looks["title"])
        sheet.set_row(1, 32)
        start = 0
        for index, column in enumerate(columns):
            sheet.set_column(index, index, column.width)
            if index + 1 == len(columns) or columns[index + 1].group != column.group:
                if index > start:
                    sheet.merge_range(1, start, 1, index, "", head)
                sheet.write_string(1, start, column.group, head)
                start = index + 1
        sheet.set_row(2, 48)
        for index, column in enumerate(columns):
            sheet.write_string(2, index, column.title, head)
        sheet.freeze_panes(FIRST_ROW - 1, 2)
        sheet.repeat_rows(1, 2)
        sheet.repeat_columns(0, 1)
        sheet.fit_to_pages(int(sum(column.width for column in columns) // 230) + 1, 0)

    def add(self, cells: Mapping[Any, Content]) -> None:
        sheet, row = self._sheet, self.row - 1
        for key, cell in cells.items():
            index, look = self._columns[key]
            if type(cell) is Formula:
                sheet.write_formula(row, index, cell.text, look, cell.value)
            elif type(cell) is Input:
                sheet.write(row, index, cell.value, self._looks["input"])
            elif isinstance(cell, str):
                sheet.write_string(row, index, cell, self._looks["text"])
            elif cell is not None:
                sheet.write_number(row, index, cell, look)
        self.row += 1

    def cell(self, key: Hashable, row: int) -> str:
        """As another sheet names it."""
        return f"'{self.name}'!{self.letters[key]}{row}"

    def column(self, key: Hashable) -> str:
        return f"{self.cell(key, FIRST_ROW)}:{self.letters[key]}{self.row - 1}"
