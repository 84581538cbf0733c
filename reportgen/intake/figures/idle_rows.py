"""Rows of a table that are no transmission."""

from collections.abc import Sequence

from reportgen.intake.grid import Cell
from reportgen.intake.tables.table import Field, Record, Table
from reportgen.intake.words import signs, vocabulary
from reportgen.intake.words.amounts import is_empty
from reportgen.intake.words.cell_types import bare_number, is_value
from reportgen.intake.words.headers import read_header

_MOST_IN_A_SUM = 4  # cells
NOT_GIVEN = "it says that it has no power. If it transmits, fill that in"


def why_idle(table: Table, record: Record, powers: Sequence[Field]) -> str:
    """Nothing, for a row that has a power or lacks one without a reason."""
    given = [(item, cell) for item in powers if (cell := record.cells.get(item.key))]
    cells = record.cells.values()
    if table.grid.paper and any(c.text.lower() in ("harmonic", "spurious") for c in cells):
        return "it is no carrier"
    if 0 < len(cells) <= _MOST_IN_A_SUM < len(table.fields) and _is_a_sum(record):
        return "it sums up other rows"
    if any(_transmits(*pair) for pair in given):
        places = table.having("frequency", "band", "channel", "antenna")
        if (
            all(cell.is_formula for _, cell in given)
            and "frequency" in table.roles
            and not any(item.key in record.cells for item in places)
        ):
            return "it sums up other rows" * (
                not record.sums_up and not any(map(table.is_calculated, powers))
            )
        is_unfilled = given[0][1].number == 0 and all(c.number == 0 or c.is_formula for c in cells)
        return "it is an empty row of the template" * is_unfilled
    texts = [read_header(cell.text) for cell in cells if cell.number is None]
    is_list = table.kind == "antenna" and not table.grid.paper  # only a sheet warns of its gain
    if is_list and any(text.says(vocabulary.WITHDRAWN) for text in texts):
        return "it is withdrawn"
    if table.kind == "antenna":
        return "it only receives" * any(text.says(vocabulary.RECEIVE_ONLY) for text in texts)
    if not powers or table.kind == "retest" or table.is_calculator:
        return ""
    if any(text.says(vocabulary.NO_TRANSMISSION) for text in texts):
        return "it is no transmission"
    typed = [cell for _, cell in given if not cell.is_formula]
    if typed and all(map(_is_zero, typed)):
        return "it has no power"
    if not all(is_empty(cell.text) for cell in typed):
        return ""
    is_log = not table.region.is_form and all(item.row for item in powers)
    if is_log and not given and any(key < 0 for key in record.cells):
        return "it is another test"
    if _lacks_place(table, record):
        return "it is an empty row of the template"
    is_said = typed or any(text.says("not") for text in texts) or _is_noted(table, record)
    return NOT_GIVEN * bool(is_said and not _is_whole_radio(table, record))


def _is_a_sum(record: Record) -> bool:
    """A name such as "WLAN + BT", and one formula that is too small to be a power of theirs."""
    name, *others = record.cells.values()
    numbers = [cell for cell in others if cell.number is not None]
    is_named = "+" in name.text or read_header(name.text).says(vocabulary.A_SUM)
    return (
        is_named
        and len(numbers) == 1
        and numbers[0].is_formula
        and 0 < (numbers[0].number or 0) < 2
    )


def _is_noted(table: Table, record: Record) -> bool:
    """A note with the table names one of its labels, and says that this was not tested."""
    rows = (table.grid.rows[number].values() for number in table.region.loose_rows)
    notes = [c.text for row in rows for c in row if read_header(c.text).says(vocabulary.UNTESTED)]
    labels = (record.cells.get(item.key) for item in table.having(*vocabulary.LABELS))
    return any(cell and note.startswith(cell.text) for cell in labels for note in notes)


def _lacks_place(table: Table, record: Record) -> bool:
    """The table has a column for it, and nothing is typed there."""
    cells = [record.cells.get(item.key) for item in table.having("frequency", "band", "channel")]
    return bool(cells) and all(not c or c.is_formula or is_empty(c.text) for c in cells)


def _is_whole_radio(table: Table, record: Record) -> bool:
    for item in table.having("radio", "technology"):
        if cell := record.cells.get(item.key):
            return sum(other.text == cell.text for other in table.filled(item)) < 2
    return len(table.records) < 2


def _is_zero(cell: Cell, is_linear: bool = True) -> bool:
    """0 dBm is a power."""
    return signs.is_no_watts(cell.text) or (is_linear and bare_number(cell) == 0)


def is_off(item: Field, cell: Cell) -> bool:
    """It gives 0 W."""
    return _is_zero(cell, bool(item.header.unit and not item.header.unit.logarithmic))


def _transmits(item: Field, cell: Cell) -> bool:
    if cell.number:
        return True
    is_unfilled = cell.is_formula and (cell.fault or cell.number == 0)
    return is_value(cell) and not is_unfilled and not is_off(item, cell)
