"""The role of each column, once its neighbours and its cells are known."""

import re
from collections.abc import Sequence
from dataclasses import replace

from reportgen.intake import vocabulary
from reportgen.intake.headers import Header
from reportgen.intake.tables import Column, Line, Table
from reportgen.intake.units import UNITS

_CHANNEL_0_MHZ = (2407, 5000, 5950)
# Results that are the power itself, unless the table has one of these
_AUDITED_BESIDE = {
    "total": ("power", "chain"),
    "averaged": ("power", "chain", "total", "tune_up", "tune_up_max"),
}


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
    for decide in (_of_test_bench, _among_others):
        headers = [column.header for column in columns]
        columns = [_with(column, role=decide(column.header, headers)) for column in columns]
    table.recast([_by_cells(column, columns, lines) for column in columns])


def _with(column: Column, role: str) -> Column:
    return column._replace(header=replace(column.header, role=role))


def _of_test_bench(header: Header, headers: Sequence[Header]) -> str:
    """A raw reading is less than the power, and a loss that is counted already is no cable loss."""
    if header.by_setting:
        return header.role
    powers = [other for other in headers if other.role in ("power", "chain", "total")]
    if header.role == "loss":
        gains = (other for other in headers if other.role in vocabulary.GAINS)
        counted = f"{vocabulary.READING}|{vocabulary.AFTER_LOSS}"
        return "unclear" if any(other.says(counted) for other in (*powers, *gains)) else "loss"
    if header.role in ("power", "chain") and not header.says(vocabulary.CORRECTED):
        steps = [other for other in headers if other.unit is UNITS["dB"]]
        is_reading = header.says(vocabulary.READING) and any(
            step.says(f"loss|{vocabulary.CORRECTION}") for step in steps
        )
        is_superseded = (
            header.role == "power"
            and any(other.role == "total" for other in powers)
            and any(step.says(vocabulary.CORRECTION) for step in steps)
        )
        return "unclear" if is_reading or is_superseded else header.role
    return header.role


def _among_others(header: Header, headers: Sequence[Header]) -> str:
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
    elif role == "chain" and header.says(r"ch \d+") and not _counts_up(others(role), header):
        role = "power"  # of channels 1, 6 and 11
    elif role in ("radio", "technology", "band", "mode", "channel"):
        first = next(other for other in headers if other.role == role)
        role = role if first is header else "variant"
    return role


def _counts_up(others: Sequence[Header], header: Header) -> bool:
    numbers = sorted({int(h.number) for h in (header, *others) if h.number.isdigit()})
    return not numbers or (numbers[0] <= 1 and numbers[-1] - numbers[0] == len(numbers) - 1)


def _by_cells(column: Column, columns: Sequence[Column], lines: Sequence[Line]) -> Column:
    def texts(of: Column) -> list[str]:
        return [line.cells[of.key].text if of.key in line.cells else "" for line in lines]

    header, roles = column.header, {other.header.role for other in columns}
    if header.role == "power" and not roles & {"tune_up", "tune_up_max"}:
        is_target = header.tolerance_db is not None or any("±" in text for text in texts(column))
        return _with(column, "tune_up") if is_target else column
    if header.role == "frequency" and not header.units:
        for other in (other for other in columns if other.header.role == "channel"):
            if any(map(_is_wifi_channel, texts(other), texts(column))):
                return column._replace(header=replace(header, units=(UNITS["MHz"],)))
    return column


def _is_wifi_channel(channel: str, frequency: str) -> bool:
    """A bare 2412 beside channel 1 can only be in MHz."""
    is_whole = re.fullmatch("[0-9]{1,3} [0-9]{4}", f"{channel} {frequency}")
    return bool(is_whole) and int(frequency) - 5 * int(channel) in _CHANNEL_0_MHZ
