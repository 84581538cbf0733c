"""What each column of a table is used for, once its neighbours are known."""

import re
from collections.abc import Sequence
from dataclasses import replace

from reportgen.intake import vocabulary
from reportgen.intake.headers import Header
from reportgen.intake.layout.looks import is_value
from reportgen.intake.log import Log, quoted
from reportgen.intake.tables import Column, Line, Table
from reportgen.intake.units import UNITS
from reportgen.model import TableRead

_CHANNEL_0_MHZ = (2407, 5000, 5950)
# Results that are the power itself, unless the table has one of these
_AUDITED_BESIDE = {
    "total": ("power", "chain"),
    "averaged": ("power", "chain", "total", "tune_up", "tune_up_max"),
}


def fix(header: Header, target: str) -> str:
    """The setting that settles a doubt about a header."""
    return f'--set "columns.{header.text}={target}"'


def settle_roles(table: Table) -> None:
    """Drop the columns that repeat a merge, and let related headers decide each other's role."""
    lines = table.lines
    columns = [
        column
        for before, column in zip([None, *table.columns], table.columns, strict=False)
        if before is None
        or before.header != column.header
        or any(
            line.cells.get(column.key) not in (None, line.cells.get(before.key)) for line in lines
        )
    ]
    headers = [column.header for column in columns]
    columns = [c._replace(header=replace(c.header, role=_role(c.header, headers))) for c in columns]
    table.recast([_unit_by_channel(column, columns, lines) for column in columns])


def _unit_by_channel(column: Column, columns: Sequence[Column], lines: Sequence[Line]) -> Column:
    """A bare 2412 beside Wi-Fi channel 1 can only be in MHz."""
    if column.header.role != "frequency" or column.header.units:
        return column
    for other in (other for other in columns if other.header.role == "channel"):
        for cells in (line.cells for line in lines):
            texts = [cells[key].text if key in cells else "" for key in (column.key, other.key)]
            is_whole = all(re.fullmatch("[0-9]{1,4}", text) for text in texts)
            if is_whole and int(texts[0]) - 5 * int(texts[1]) in _CHANNEL_0_MHZ:
                return column._replace(header=replace(column.header, units=(UNITS["MHz"],)))
    return column


def _role(header: Header, headers: Sequence[Header]) -> str:
    def others(*roles: str) -> list[Header]:
        return [other for other in headers if other.role in roles and other is not header]

    role = header.role
    if role in _AUDITED_BESIDE and not others(*_AUDITED_BESIDE[role]):
        role = "power"
    elif role == "tune_up" and not header.says(vocabulary.TARGET) and not header.by_setting:
        targets = [other for other in others(role) if other.says(vocabulary.TARGET)]
        role = "tune_up_max" if targets else role
    elif role == "frequency" and header.says("band") and not header.says(vocabulary.EDGE):
        role = "band" if any(not other.says("band") for other in others(role)) else role
    elif (
        role == "chain" and header.words.startswith("ch ") and not _counts_up(others(role), header)
    ):
        role = "unclear"  # channels 1, 6 and 11, not chains
    elif role in ("radio", "technology", "band", "mode", "channel"):
        first = next(other for other in headers if other.role == role)
        role = role if first is header else "variant"
    return role


def _counts_up(others: Sequence[Header], header: Header) -> bool:
    numbers = sorted({int(h.number) for h in (header, *others) if h.number.isdigit()})
    return not numbers or (numbers[0] <= 1 and numbers[-1] - numbers[0] == len(numbers) - 1)


def kind_of(table: Table, log: Log) -> str:
    """ "power", "antenna" or "other". A table that may hold an unrecognised power is refused."""
    has_tune_up = any(
        column.header.role == "tolerance"
        and column.header.unit
        and column.header.unit.dimension == "power"
        for column in table.columns
    )
    if table.roles & vocabulary.POWERS or has_tune_up:
        return "power"
    for column in table.columns:
        header = column.header
        in_watts = any(unit.dimension == "power" for unit in header.units)
        if header.role in ("", "unclear") and in_watts:
            log.refuse(
                table.grid.file,
                column.cell,
                f"the table has no power column. If {quoted(header.text)} is the conducted power, "
                f"add {fix(header, 'Power')}; else name it EIRP, ERP or ignore in the same way.",
            )
    return "antenna" if table.roles & vocabulary.GAINS else "other"


def tell_ignored(table: Table, log: Log) -> None:
    lines = table.lines
    for column in table.columns:
        header = column.header
        if header.role in vocabulary.CANONICAL or header.by_setting:
            continue
        cells = [line.cells[column.key] for line in lines if column.key in line.cells]
        if not cells:
            continue
        message = f"The column {quoted(header.text)} is ignored."
        if header.role != "other" and bears_on_exposure(header):
            message += (
                f" It may bear on exposure: say what it is, as in {fix(header, 'Gain (dBi)')}, "
                f"or {fix(header, 'ignore')}."
            )
            log.warn("column-ignored", column.cell, message)
    if table.transposed:
        return
    headed = {column.key for column in table.columns}
    for line in lines:
        for key in line.cells.keys() - headed:
            cell = line.cells[key]
            if cell.column == key and is_value(cell) and key > min(headed):
                message = "This value has no header, and is ignored."
                log.warn("column-ignored", table.grid.of(cell), message)


def bears_on_exposure(header: Header) -> bool:
    telling_unit = any(unit.dimension != "frequency" for unit in header.units)
    return header.role == "unclear" or telling_unit or header.says(vocabulary.BEARS_ON_EXPOSURE)


def describe(table: Table, kind: str) -> TableRead:
    columns = tuple((c.cell, c.header.text, _taken_for(c, table)) for c in table.columns)
    return TableRead(table.grid.file, table.place, kind, len(table.lines), columns)


def _taken_for(column: Column, table: Table) -> str:
    header = column.header
    if header.role not in vocabulary.CANONICAL:
        return "ignored"
    name = re.sub(r" \(.*", "", vocabulary.CANONICAL[header.role])
    units = " and ".join(unit.name for unit in header.units)
    conducted = table.roles & (vocabulary.POWERS - vocabulary.RADIATED)
    audited = header.role in vocabulary.RESULTS or (header.role in ("eirp", "erp") and conducted)
    words = (
        name,
        header.number,
        units and f"in {units}",
        "per chain" if header.says(vocabulary.PER_CHAIN) else "",
        "(audited)" if audited else "",
    )
    return " ".join(filter(None, words))
