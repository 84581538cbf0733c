"""How a table was read, in words."""

from string import digits

from reportgen.intake.grid import Cells, letters
from reportgen.intake.tables.table import Field, Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.cell_types import is_unit
from reportgen.model import CellUse, TableRead

_SHOWN = {
    "peak": "peak",
    "average": "average",
    "averaged": "time-averaged",
    "per_chain": "per chain",
    "per_carrier": "per carrier",
}


def describe(table: Table, radios: tuple[str, ...], is_only_sheet: bool) -> TableRead:
    region = table.region
    origins = [(origin, item) for item in table.fields for origin in item.origins if origin.name]
    columns: dict[str, tuple[str, str, str]] = {}
    for origin, item in sorted(origins, key=lambda pair: _position(pair[0].cell)):
        if origin.text or table.filled(item):
            columns.setdefault(origin.name, (origin.cell, origin.text, taken_for(item, table)))
    return TableRead(
        table.grid.file,
        table.place,
        table.kind if table.is_in_use else "other",
        len(table.records),
        tuple(columns.values()),
        at=place(table, is_only_sheet),
        header_rows=len(region.rows),
        keys=tuple(columns),
        radios=radios,
        reason=table.reason,
    )


def _position(address: str) -> tuple[int, str, int]:
    cell = address.rpartition("!")[2]
    column = cell.rstrip(digits)
    return len(column), column, int(cell[len(column) :])


def place(table: Table, is_only_sheet: bool) -> str:
    """Its range, with a column of units. A text file's name is left out, as it changes."""
    region, (left, right) = table.region, table.region.width
    beside = (line_cells.get(right + 1) for line_cells in _rows_of_form(table))
    right += any(cell and is_unit(cell) for cell in beside)
    cells = f"{letters(left)}{region.top}:{letters(right)}{region.bottom}"
    return cells if is_only_sheet and table.grid.named_by_file else table.grid.place(cells)


def _rows_of_form(table: Table) -> list[Cells]:
    lines = table.region.lines if table.region.is_form else []
    return [table.grid.rows.get(line.position, {}) for line in lines]


def use_of(item: Field, table: Table) -> CellUse:
    role = item.header.role
    if not table.is_in_use or role in ("other", "scaling"):
        return "aside"
    if role in vocabulary.LABELS:
        return "label"
    conducted = table.roles & (vocabulary.POWERS - vocabulary.RADIATED)
    if role in vocabulary.RESULTS or (role in ("eirp", "erp") and conducted):
        return "audited"
    return "input" if role in vocabulary.INPUTS else "unused"


def taken_for(item: Field, table: Table) -> str:
    header = item.header
    if header.role in ("item", "unit") and any(other.row for other in table.fields):
        return "says what each number is"
    if header.role not in vocabulary.CANONICAL:
        return f"ignored: {header.aside}" if header.aside else "ignored"
    name = vocabulary.CANONICAL[header.role].partition(" (")[0]
    if header.role == "measured_h" and header.unit and not header.unit.name.endswith("A/m"):
        name = "Measured B-field"
    units = " and ".join(unit.name for unit in header.units)
    is_power = header.role in vocabulary.POWERS and header.role != "averaged"
    said = header.qualifiers - {"average"} if "averaged" in header.qualifiers else header.qualifiers
    qualifiers = ", ".join(words for name, words in _SHOWN.items() if is_power and name in said)
    words = (
        name,
        header.number,
        units and f"in {units}",
        qualifiers and f"({qualifiers})",
        "(audited)" if use_of(item, table) == "audited" else "",
    )
    return " ".join(filter(None, words))
