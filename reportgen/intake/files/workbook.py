"""A workbook's grids: pandas loads the values, and the marks supply what it drops."""

import datetime
import importlib
import io
import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pandas as pd
import python_calamine  # noqa: F401  # if it cannot load, that is not the workbook's fault

from reportgen.intake import limits
from reportgen.intake.files import formats
from reportgen.intake.files.marks import PLAIN, Mark, SheetMarks, unscaled
from reportgen.intake.grid import Cell, Cells, Grid, text_cell, tidy
from reportgen.intake.log import Log, Unreadable, quoted


def read(data: bytes, kind: formats.Kind, file: str, log: Log) -> list[Grid]:
    try:
        return _read(data, kind, file, log)
    except Unreadable as error:
        if kind == "xls" or str(error) != formats.DAMAGED:
            raise
    with _as_damage():
        data = formats.repacked(data)
    return _read(data, kind, file, log)


def _read(data: bytes, kind: formats.Kind, file: str, log: Log) -> list[Grid]:
    reader = importlib.import_module(f"{__package__}.{kind}")
    with _as_damage():
        sheets: list[SheetMarks] = reader.read_marks(data)
    if len(sheets) > limits.SHEETS:
        raise Unreadable(f"it has {len(sheets):,} sheets; the limit is {limits.SHEETS}.")
    with _as_damage(), pd.ExcelFile(io.BytesIO(data), engine="calamine") as opened:
        frames = {
            sheet.name: _frame(opened.book, sheet.name) for sheet in sheets if not sheet.hidden
        }
    for sheet in sheets:
        if sheet.hidden:
            message = f"The hidden sheet {quoted(tidy(sheet.name))} of {file} is not read."
            log.note("sheet-skipped", None, message)
    return [_grid(frames[sheet.name], sheet, file) for sheet in sheets if not sheet.hidden]


def _frame(book: Any, name: str) -> pd.DataFrame:
    """Not by read_excel: before pandas 3.1, it makes one value of TRUE and 1 in a column."""
    return pd.DataFrame(book.get_sheet_by_name(name).to_python(skip_empty_area=False), dtype=object)


@contextmanager
def _as_damage() -> Iterator[None]:
    """Each parser fails in its own way on a broken file; calamine's panic is no Exception."""
    try:
        yield
    except (Unreadable, KeyboardInterrupt, MemoryError, ImportError):
        raise
    except BaseException as error:
        raise Unreadable(formats.DAMAGED) from error


def _grid(frame: pd.DataFrame, sheet: SheetMarks, file: str) -> Grid:
    name = tidy(sheet.name)
    rows: dict[int, Cells] = {}
    values = frame.to_numpy()
    places = zip(*((axis + 1).tolist() for axis in (values != "").nonzero()), strict=True)
    filled = dict(zip(places, values[values != ""].tolist(), strict=True))
    if faults := [p for p, mark in sheet.cells.items() if mark.fault and p not in filled]:
        filled = dict(sorted((filled | dict.fromkeys(faults, "")).items()))
    contents: dict[object, tuple[Any, ...]] = {}  # most values stand many times
    for place, value in filled.items():
        mark = sheet.cells.get(place, PLAIN)
        if (content := contents.get(key := (value, type(value), mark))) is None:
            content = contents[key] = (_cell(place[0], place[1], value, mark, name) or ())[2:]
        if content:
            rows.setdefault(place[0], {})[place[1]] = Cell._make(place + content)
    _expand_merges(rows, sheet)
    return Grid(file, name, rows, sheet.hidden_rows, sheet.hidden_columns)


def _cell(row: int, column: int, value: object, mark: Mark, sheet: str) -> Cell | None:
    if mark.fault:
        return Cell(
            row, column, tidy(str(value))[:100] or "#", fault=mark.fault, is_formula=mark.is_formula
        )
    if isinstance(value, bool):
        value = str(value).upper()
    if isinstance(value, int | float) and math.isfinite(value):
        number_format, divisor = unscaled(mark.number_format)
        text = f"{value / divisor:.15g}"  # the digits that Excel keeps
        return Cell(
            row, column, text, float(text), number_format, "", False, mark.struck, mark.is_formula
        )
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Cell(row, column, str(value).removesuffix(" 00:00:00"), is_date=True)
    cell = text_cell(row, column, str(value) if mark.text is None else mark.text, sheet)
    return cell and cell._replace(struck=mark.struck, is_formula=mark.is_formula)


def _expand_merges(rows: dict[int, Cells], sheet: SheetMarks) -> None:
    """A merge fills only rows and columns that hold something, so its size does not matter."""
    numbers = list(rows)
    columns = sorted({column for cells in rows.values() for column in cells})
    filled, touched = 0, set()
    for top, left, bottom, right in sheet.merges:
        cell = rows.get(top, {}).get(left)
        if cell is None:
            continue
        across = columns[bisect_left(columns, left) : bisect_right(columns, right)]
        down = numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
        filled += len(across) * len(down)
        limits.check_size(0, filled)
        for number in down:
            rows[number].update(dict.fromkeys(across, cell))
        touched.update(down)
    for number in touched:
        rows[number] = dict(sorted(rows[number].items()))
