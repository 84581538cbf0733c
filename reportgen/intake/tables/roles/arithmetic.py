"""The sheet's own arithmetic, as evidence of what its columns are."""

import math
from collections.abc import Callable, Sequence

from reportgen.calc.units import to_db
from reportgen.intake.tables.table import Field, Table

Series = Sequence[float | None]
_SLACK_DB = 0.07  # for columns that were each rounded to a tenth


def levels(table: Table, item: Field) -> Series:
    """A column in decibels: dBm, dBi or dB. One without a unit is taken as it stands."""
    unit, numbers = item.header.unit, table.numbers(item)
    if unit is None:
        return numbers
    if unit.dimension == "percent":
        cells = (record.cells.get(item.key) for record in table.sample)
        numbers = [
            n * 100 if n and c and "%" in c.number_format else n
            for n, c in zip(numbers, cells, strict=True)
        ]
    values = (None if number is None else unit.to_base(number) for number in numbers)
    return [to_db(value) if value and value > 0 else None for value in values]


def agree(
    found: Series, rule: Callable[..., float], *terms: Series, slack_db: float = _SLACK_DB
) -> bool:
    """Whether a column follows from others, in most of the rows that have them all."""
    rows = [row for row in zip(found, *terms, strict=True) if None not in row]
    try:
        hits = sum(abs(row[0] - rule(*row[1:])) <= slack_db for row in rows)
    except (OverflowError, ValueError):
        return False
    return 0 < len(rows) < 2 * hits


def added(*levels_db: float) -> float:
    return math.fsum(levels_db)


def summed(*levels_db: float) -> float:
    """Powers add in milliwatts."""
    return to_db(math.fsum(math.pow(10, level / 10) for level in levels_db))
