"""Which rows under a header are data."""

from reportgen.intake.grid import Cell, Cells, distinct
from reportgen.intake.log import Log
from reportgen.intake.tables.layout.label_rows import is_label_row
from reportgen.intake.tables.region import Line, Region
from reportgen.intake.words import numbers, signs, vocabulary
from reportgen.intake.words.amounts import is_empty
from reportgen.intake.words.cell_types import bare_number, is_value, is_wordy
from reportgen.intake.words.header_keys import split_keys
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.subjects import subject_of
from reportgen.intake.words.technologies import is_mode


class Sieve:
    def __init__(self, region: Region) -> None:
        def keys(*roles: str) -> list[int]:
            return [column.key for column in region.columns if column.header.role in roles]

        promoted = () if keys("power", "chain") else ("total", "averaged")
        open_ = keys("value") or (keys("result", "") if keys("item") else [])
        self._inputs = keys(*vocabulary.INPUTS, *promoted) + open_
        others = (c for c in region.columns if c.header.units or c.header.says(vocabulary.A_SIDE))
        self._inputs = self._inputs or [column.key for column in others]
        self._powers = keys(*vocabulary.POWERS, *vocabulary.READINGS) + open_
        self._where = keys("frequency") or keys("band")
        self._labels = {
            c.key: c.header.role for c in region.columns if c.header.role in vocabulary.LABELS
        }
        self._headed = {column.key for column in region.columns}
        self._has_items = bool(keys("item"))
        self.is_grid = bool(keys("value")) or any(column.keys for column in region.columns)

    def line(self, number: int, cells: Cells) -> Line | None:
        """The row, if it is data or sums up the data above it."""
        given = [cells[key] for key in self._inputs if key in cells]
        if len(given) > 2 and all(is_value(cell) and not cell.zero_formula for cell in given):
            if given[0] is given[-1] and len(distinct(cells)) < 3:
                return self._spanning(number, cells)
            return Line(number, cells, sums_up=self._sums_up(cells))
        shown = [cell for cell in distinct(cells) if cell.row == number]
        if not shown or (is_label_row(cells) and not self._is_item_row(shown)):
            return None
        if len(shown) == 1 and _is_banner(shown[0], cells):
            return None
        if self._sums_up(cells):
            return Line(number, cells, sums_up=True) if self.has_power(cells) else None
        if self._is_remark(cells, given):
            return None
        if any(c.row == number and not c.zero_formula and not is_empty(c.text) for c in given):
            is_data = len(shown) > 2 or any(map(is_value, given)) or self._is_located(cells)
        else:
            is_full = sum(is_value(c) and c.column in self._headed for c in shown) > 2
            is_data = (self._is_located(cells) and len(shown) > 1) or (is_full and bool(given))
        return Line(number, cells) if is_data else None

    def heads_another(self, cells: Cells) -> bool:
        """Each of its cells is a header with a unit."""
        has_units = all(read_header(cell.text).units for cell in cells.values())
        return len(cells) > 1 and not self.is_grid and is_wordy(cells) and has_units

    def is_scratch(self, cells: Cells, is_in_form: bool) -> bool:
        """It is a line to sign; or a cell or two that name no transmitter, and make no row."""
        where = next(filter(None, map(cells.get, self._where)), None)
        first = next(iter(cells.values()))
        if all(cell.text.endswith(":") for cell in cells.values()):
            return True
        if len(cells) > 2 or self.is_grid or not self._where or _names_a_transmitter(first):
            return False
        if where is None:
            return len(self._headed) > 2 * len(cells)
        if not is_value(where):
            return where is first and (is_in_form or not self.has_power(cells))
        is_sum = 0 < (where.number or 0) < 10 or (
            is_in_form and where is not first and is_value(first)
        )
        return is_sum and not self.has_power(cells)

    def _is_remark(self, cells: Cells, given: list[Cell]) -> bool:
        """It has the name of another quantity where its frequency would be, and no power."""
        found = (cells[key] for key in self._where if key in cells)
        is_named = any(not is_value(c) and _names_a_quantity(c) for c in found)
        values = [cell for cell in given if is_value(cell)]
        return is_named and all(cell.text.startswith("±") for cell in values)

    def _spanning(self, number: int, cells: Cells) -> Line | None:
        """One value across all columns: a banner, a label row, or one power for all channels."""
        first = next(iter(cells.values()))
        if len(distinct(cells)) == 1 or is_label_row(cells) or not self.is_grid:
            return None
        if not (
            self._sums_up(cells)
            or split_keys(first.text).keys
            or read_header(first.text).is_quantity
        ):
            return None
        return Line(number, cells, sums_up=self._sums_up(cells))

    def _is_item_row(self, shown: list[Cell]) -> bool:
        return self._has_items and shown[-1].column in self._inputs

    def has_power(self, cells: Cells) -> bool:
        return any(is_value(cells[key]) for key in self._powers if key in cells)

    def lone_labels(self, cells: Cells) -> dict[str, str]:
        """By role, those of a row that holds nothing else. They carry down."""
        own_columns = len(distinct(cells)) == len(cells) > 1 and not is_label_row(cells)
        if not own_columns or not cells.keys() <= self._labels.keys():
            return {}
        return {self._labels[key]: cell.text for key, cell in cells.items()}

    def _is_located(self, cells: Cells) -> bool:
        """It gives a frequency or a band of its own."""
        for cell in filter(None, map(cells.get, self._where)):
            if cell.number is not None or not (is_empty(cell.text) or _is_summary(cell)):
                return True
        return False

    def _sums_up(self, cells: Cells) -> bool:
        first = next(iter(cells.values()))
        return not self._is_located(cells) and not self._has_items and _is_summary(first)


def _names_a_transmitter(cell: Cell) -> bool:
    is_named = subject_of(cell.text) or is_mode(cell.text) or signs.is_channel(cell.text)
    return bool(is_named) and not is_value(cell)


def _names_a_quantity(cell: Cell) -> bool:
    return (
        read_header(cell.text).is_quantity or read_header(f"{cell.text} (dB)").role == "tolerance"
    )


def _is_banner(cell: Cell, cells: Cells) -> bool:
    if not is_value(cell):
        return True
    is_text = bare_number(cell) is None and not cell.fault and not cell.is_date
    return is_text and all(other is cell for other in cells.values()) and "hz" in cell.text.lower()


def _is_summary(cell: Cell) -> bool:
    if is_value(cell):
        return False
    header = read_header(cell.text[:100])
    return header.says(vocabulary.SUMMARY) and not header.says("tune up|target|tolerance|gain")


def refuse_shifted(table: Region, log: Log) -> None:
    """In a comma-separated file, an unquoted decimal comma pushes the later cells to the right."""
    grid, lines = table.grid, table.lines
    if not grid.comma_fields or not table.rows or table.rows[-1] not in grid.comma_fields:
        return
    head_row = table.rows[-1]
    last = max(column.key for column in table.columns)
    texts = (cell.text for line in lines for cell in line.cells.values())
    points = numbers.decimal_mark(texts) == "."
    for line in lines:
        beyond = [cell for key, cell in line.cells.items() if key > last]
        longer = grid.comma_fields[line.position] > max(grid.comma_fields[head_row], last)
        if (longer and (beyond or not points)) or (not points and any(map(is_value, beyond))):
            log.refuse(
                grid.file,
                grid.place(line.position),
                f"line {line.position} has more cells than the header. If a comma is a decimal "
                'mark, write a point (17.5) or quote the number ("17,5").',
            )
