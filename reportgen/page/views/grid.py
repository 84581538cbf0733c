"""The part of a sheet that is on view, cell by cell."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from reportgen.assess import Review
from reportgen.model import CellRead, SheetRead
from reportgen.page import addresses
from reportgen.page.views.messages import Message

ROWS, COLUMNS = 100, 50  # of one window
_LEAST_ROWS, _LEAST_COLUMNS = 36, 8  # so that a small sheet still looks like a sheet
_SHOWN_CHARACTERS = 120
USES = {
    "input": "Input",
    "header": "Header",
    "label": "Label",
    "audited": "Audited",
    "aside": "Set aside",
    "unused": "Unused",
}


class Place(NamedTuple):
    sheet: SheetRead
    row: int
    column: int

    @property
    def position(self) -> str:
        return f"{addresses.letters(self.column)}{self.row}"

    @property
    def address(self) -> str:
        return f"{self.sheet.name}!{self.position}"


class Box(NamedTuple):
    """A cell of the HTML table."""

    row: int
    column: int
    rows: int = 1
    columns: int = 1
    text: str = ""
    use: str = ""
    flag: str = ""  # the severity of the worst message that points at it
    spills: bool = False  # its text may run on over the empty cells to its right


class Window(NamedTuple):
    place: Place
    rows: range
    columns: range
    letters: list[str]
    lines: list[list[Box]]
    flags: dict[tuple[str, int], str]  # of sheets (row 0) and of whole rows
    steps: dict[str, str]  # the addresses in the neighbouring windows


def extent(sheet: SheetRead) -> tuple[int, int]:
    return max(sheet.last_row, _LEAST_ROWS), max(sheet.last_column, _LEAST_COLUMNS)


def locate(found: Review, at: str) -> Place | None:
    """The cell at an address. Without one, where the power most likely stands."""
    sheets = {sheet.name: sheet for sheet in found.sheets}
    for area in chain([addresses.area(at)] * bool(at), _likeliest(found)):
        if sheet := sheets.get(area.sheet or next(iter(sheets), "")):
            rows, columns = extent(sheet)
            return Place(sheet, min(max(area.top, 1), rows), min(area.left, columns))
    return None


def _likeliest(found: Review) -> Iterator[addresses.Area]:
    tables = sorted(found.tables, key=lambda table: table.kind != "power")
    yield from (addresses.of_table(table) for table in tables if table.kind != "other")
    values = [value for sheet in found.sheets for value in sheet.likely()]
    yield from (addresses.area(value.cell) for value in values if value.dimension == "power")
    yield from (addresses.area(problem.cell) for problem in found.problems if problem.cell)
    yield from (addresses.area(value.cell) for value in values)
    yield from (*map(addresses.of_table, tables), addresses.Area(""))


def cells_reaching(sheet: SheetRead, rows: range) -> Iterator[CellRead]:
    """Those in these rows, with the merges that begin in the window above."""
    cells = sheet.cells(max(rows.start - ROWS, 1), rows[-1])
    return (cell for cell in cells if cell.row + cell.rows > rows.start)


def window(found: Review, place: Place, told: Sequence[Message]) -> Window:
    sheet = place.sheet
    last_row, last_column = extent(sheet)
    rows, columns = _span(place.row, ROWS, last_row), _span(place.column, COLUMNS, last_column)
    cell_flags, flags = _flags(told, sheet.name)
    boxes: dict[tuple[int, int], Box | None] = {}
    for cell in cells_reaching(sheet, rows):
        down, across = _cut(cell.row, cell.rows, rows), _cut(cell.column, cell.columns, columns)
        if down and across and (down[0], across[0]) not in boxes:
            boxes |= {(row, column): None for row in down for column in across}
            text = cell.shown[:_SHOWN_CHARACTERS] + "…" * (len(cell.shown) > _SHOWN_CHARACTERS)
            box = Box(down[0], across[0], len(down), len(across), text, cell.use)
            boxes[box.row, box.column] = box

    def line(row: int) -> Iterator[Box]:
        alone = sum((row, column) in boxes for column in columns) == 1
        for column in columns:
            if box := boxes.get((row, column), Box(row, column)):
                flag = cell_flags.get((row, column), "")
                yield box._replace(flag=flag, spills=alone and len(box.text) > 12)

    steps = {
        "up": (rows.start - 1, place.column),
        "down": (rows.stop, place.column),
        "left": (place.row, columns.start - 1),
        "right": (place.row, columns.stop),
    }
    return Window(
        place,
        rows,
        columns,
        [addresses.letters(column) for column in columns],
        [list(line(row)) for row in rows],
        flags,
        {
            name: Place(sheet, row, column).address
            for name, (row, column) in steps.items()
            if 1 <= row <= last_row and 1 <= column <= last_column
        },
    )


def _span(position: int, size: int, last: int) -> range:
    first = (position - 1) // size * size + 1
    return range(first, min(first + size, last + 1))


def _cut(first: int, count: int, bounds: range) -> range:
    return range(max(first, bounds.start), min(first + count, bounds.stop))


def _flags(
    told: Sequence[Message], sheet: str
) -> tuple[dict[tuple[int, int], str], dict[tuple[str, int], str]]:
    cells, wholes = {}, {}
    for message in reversed(told):  # the worst come first, and so are written last
        if message.severity == "note":
            continue
        for area in map(addresses.area, message.cells):
            wholes[area.sheet, 0] = message.severity
            if area.top == area.bottom and area.left != area.right:
                wholes[area.sheet, area.top] = message.severity
            elif area.sheet == sheet:
                cells[area.top, area.left] = message.severity
    return cells, wholes
