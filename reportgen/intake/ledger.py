"""What became of every cell: input, label, audited, set aside for a reason, or unused."""

from collections.abc import Iterator, Sequence
from functools import cached_property, partial

from reportgen.intake.facts.fact import Fact
from reportgen.intake.grid import Cell, Grid
from reportgen.intake.log import Log
from reportgen.intake.settings.setting_values import Origins
from reportgen.intake.survey.all_sheets import Survey
from reportgen.intake.survey.sheet import Sheet
from reportgen.intake.tables.describe import taken_for, use_of
from reportgen.intake.tables.table import Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.cell_types import bare_number, is_value, unit_in
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.number_formats import displayed
from reportgen.model import CellRead, CellUse, Row, SheetRead
from reportgen.model.reading import Likely

Uses = dict[str, tuple[CellUse, str]]  # by address


class Ledger:
    """It is drawn up only when someone looks at it."""

    def __init__(
        self, surveys: Sequence[Survey], rows: Sequence[Row], origins: Origins, log: Log
    ) -> None:
        self._surveys, self._rows, self._origins, self._log = surveys, rows, origins, log

    def sheet(self, grid: Grid) -> SheetRead:
        def cells(first: int, last: int) -> Iterator[CellRead]:
            for number in range(first, min(last, bottom) + 1):
                for key, cell in grid.rows.get(number, {}).items():
                    if (cell.row, cell.column) == (number, key):
                        use = self._uses.get(grid.of(cell)) or _loose(cell)
                        yield CellRead(
                            number, key, cell.text, *use, *_size(grid, cell), displayed(cell)
                        )

        bottom = max(grid.rows, default=0)
        width = max((next(reversed(cells)) for cells in grid.rows.values()), default=0)
        sheets = (sheet for survey in self._surveys for sheet in survey.sheets)
        own = next((s for s in sheets if s.grid.place("") == grid.place("")), None)
        kind = _kind(own) if own else "appendix" if grid.paper else "groups"
        name, likely = grid.prefix + grid.name, partial(_likely, own)
        page, spots = (grid.paper.page, grid.paper.spots) if grid.paper else (0, {})
        return SheetRead(grid.file, name, bottom, width, cells, kind, likely, page, spots)

    @cached_property
    def _uses(self) -> Uses:
        uses: Uses = {}
        for survey in self._surveys:
            for fact in (fact for sheet in survey.sheets for fact in sheet.facts):
                if fact.role in vocabulary.RESULTS and fact.role not in vocabulary.POWERS:
                    uses[fact.cell] = "audited", fact.header.text
                elif not is_value(fact.value):
                    uses[fact.cell] = "label", fact.header.text
                else:
                    uses[fact.cell] = "aside", "no source needs it"
            for table in survey.tables:
                uses |= _of_table(table, uses)
            for grid in survey.groups:
                cells = (cell for row in grid.rows.values() for cell in row.values())
                uses |= {grid.of(cell): ("input", "Simultaneous") for cell in cells}
            for grid, ticks in survey.ticks:
                cells = (cell for number in ticks.rows for cell in grid.rows[number].values())
                uses |= {grid.of(cell): ("input", "Simultaneous") for cell in cells}
        uses |= {cell: ("aside", why) for cell, why in self._log.aside.items()}
        uses |= {
            cell: ("unused", "it could raise the exposure") for cell in self._log.unused if cell
        }
        uses |= {cell: ("input", key) for key, (_, cell) in self._origins.items() if cell}
        facts = {
            f.cell for own in self._surveys for s in own.sheets for f in s.facts if not f.table
        }
        taken = {
            cell: role
            for row in self._rows
            for role, cell in row.cells.items()
            if role in vocabulary.INPUTS and cell in facts
        }
        uses |= {
            cell: ("input", vocabulary.CANONICAL[role].partition(" (")[0])
            for cell, role in taken.items()
        }
        return uses


def _kind(sheet: Sheet) -> str:
    used = [table.kind for table in sheet.tables if table.is_in_use]
    if used:
        return "power" if "power" in used else used[0]
    is_telling = any(fact.setting or fact.role in vocabulary.INPUTS for fact in sheet.facts)
    return "information" if is_telling else "not used"


def _likely(sheet: Sheet | None) -> list[Likely]:
    found, facts = [], [*sheet.facts, *_uniform_columns(sheet)] if sheet else []
    for fact in (fact for fact in facts if is_value(fact.value) and not fact.value.is_formula):
        shown = read_header(f"({unit_in(fact.value)})").unit
        if unit := shown or fact.header.unit:
            text = displayed(fact.value) if shown else f"{displayed(fact.value)} {unit.name}"
            row = fact.grid.rows[fact.value.row]
            is_whole = row.get(fact.value.column) == fact.value
            label = "" if fact.is_prose else fact.header.text
            found.append(Likely(fact.cell, text, label, unit.dimension, unit.name, is_whole))
    return found


def _uniform_columns(sheet: Sheet) -> Iterator[Fact]:
    """The one value of each column that is not understood, and has no other."""
    for table in sheet.tables:
        for item in table.having("", "unclear") if table.is_in_use else table.fields:
            cells = table.filled(item)
            if len({cell.text for cell in cells}) == 1:
                yield Fact(item.header, cells[0], table.grid, cells[0], table=table)


def _of_table(table: Table, known: Uses) -> Uses:
    region, grid = table.region, table.grid
    uses: Uses = {}
    for cell in region.loose_cells:
        if bare_number(cell) is None and grid.of(cell) not in known:
            uses[grid.of(cell)] = "label", "Caption or note"
    for number in region.rows:
        uses |= {grid.of(cell): ("header", "") for cell in grid.rows.get(number, {}).values()}
    for line in region.lines:
        uses |= {grid.of(cell): ("aside", "no source needs it") for cell in line.cells.values()}
    uses |= {grid.of(cell): ("aside", why) for cell, why in region.left_out}
    for item in table.fields:
        use = use_of(item, table), item.header.aside or taken_for(item, table)
        if not table.is_in_use:
            use = "aside", table.reason
        cells = (record.cells.get(item.key) for record in table.records)
        for cell in filter(None, cells):
            if item.row or cell.row not in region.rows:  # else it is a key in the header
                is_text = use[0] == "unused" and not is_value(cell)
                uses[grid.of(cell)] = ("aside", "it is text") if is_text else use
        own = {grid.of(cell) for cell in table.records[0].cells.values()} if item.row else set()
        heads = (origin.cell for origin in item.origins if origin.text and origin.cell not in own)
        uses |= dict.fromkeys(heads, ("header", use[1]))
    return uses


def _loose(cell: Cell) -> tuple[CellUse, str]:
    return ("unused", "it stands in no table") if is_value(cell) else ("aside", "it is text")


def _size(grid: Grid, cell: Cell) -> tuple[int, int]:
    """The rows and columns of its merge."""
    across = grid.rows[cell.row]
    right = (
        max(key for key, other in across.items() if other is cell)
        if across.get(cell.column + 1) is cell
        else cell.column
    )
    bottom = cell.row
    while grid.rows.get(bottom + 1, {}).get(cell.column) is cell:
        bottom += 1
    return bottom - cell.row + 1, right - cell.column + 1
