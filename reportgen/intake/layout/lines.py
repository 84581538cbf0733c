"""Which rows under a header are data."""

from collections.abc import Iterable

from reportgen.intake import numbers, vocabulary
from reportgen.intake.cells import Cell, Cells, distinct
from reportgen.intake.headers import read_header
from reportgen.intake.layout.labels import is_label_row
from reportgen.intake.layout.looks import is_value
from reportgen.intake.log import Log
from reportgen.intake.quantities import is_empty
from reportgen.intake.tables import Table


class Sieve:
    def __init__(self, table: Table) -> None:
        def keys(roles: Iterable[str]) -> list[int]:
            return [column.key for column in table.columns if column.header.role in set(roles)]

        promoted = () if table.roles & {"power", "chain"} else ("total", "averaged")
        self._inputs = keys({*vocabulary.INPUTS, *promoted})
        self._powers = keys(vocabulary.POWERS)
        self._where = keys(["frequency"]) or keys(["band"])
        self._labels = keys(vocabulary.LABELS)

    def is_data(self, number: int, cells: Cells) -> bool:
        given = [cells[key] for key in self._inputs if key in cells]
        if len(given) > 2 and all(is_value(cell) and not cell.zero_formula for cell in given):
            return given[0] != given[-1] and (self._is_located(cells) or not self._sums_up(cells))
        shown = [cell for cell in distinct(cells) if cell.row == number]
        if not shown or is_label_row(cells):
            return False
        if len(shown) == 1 and not is_value(shown[0]):
            return False
        if self._sums_up(cells) and not self._is_located(cells):
            return False
        if any(c.row == number and not c.zero_formula and not is_empty(c.text) for c in given):
            return len(shown) > 2 or any(map(is_value, given)) or self._is_located(cells)
        return self._is_located(cells) and len(shown) > 1

    def has_power(self, cells: Cells) -> bool:
        return any(is_value(cells[key]) for key in self._powers if key in cells)

    def holds_only_labels(self, cells: Cells) -> bool:
        """Such as a radio's name on a row of its own, which then carries down."""
        own_columns = len(distinct(cells)) == len(cells)
        return len(cells) > 1 and own_columns and all(key in self._labels for key in cells)

    def _is_located(self, cells: Cells) -> bool:
        """It gives a frequency or a band of its own."""
        found = [cells[key] for key in self._where if key in cells]
        return any(not is_empty(cell.text) and not _is_summary(cell) for cell in found)

    def _sums_up(self, cells: Cells) -> bool:
        return _is_summary(next(iter(cells.values())))


def _is_summary(cell: Cell) -> bool:
    return not is_value(cell) and read_header(cell.text[:100]).says(vocabulary.SUMMARY)


def refuse_shifted(table: Table, head_row: int, log: Log) -> None:
    """In a comma-separated file, an unquoted decimal comma pushes the later cells to the right."""
    grid, lines = table.grid, table.lines
    if not grid.comma_fields or table.shares_rows:
        return
    last = max(column.key for column in table.columns)
    texts = (cell.text for line in lines for cell in line.cells.values())
    points = numbers.decimal_mark(texts) == "."
    for line in lines:
        beyond = [cell for key, cell in line.cells.items() if key > last]
        longer = grid.comma_fields[line.position] > max(grid.comma_fields[head_row], last)
        if (longer and (beyond or not points)) or (not points and any(map(is_value, beyond))):
            log.refuse(
                grid.file,
                table.id(line),
                f"line {line.position} has more cells than the header. If a comma is a decimal "
                'mark, write a point (17.5) or quote the number ("17,5").',
            )
