"""Most rows decide what a column is. A row whose own figures give more is not outvoted."""

from dataclasses import replace

from reportgen.calc.units import from_db, to_db
from reportgen.intake.figures.figure import Figures
from reportgen.intake.log import Log
from reportgen.intake.tables.table import Field, Record, Table
from reportgen.intake.words.cell_types import bare_number

_SLACK_DB = 0.15


def raise_to_parts(table: Table, record: Record, values: Figures, log: Log) -> None:
    """A corrected power is at least its reading with the corrections."""
    for result, reading, steps in table.derived:
        level, *terms = (_level_db(record, item) for item in (reading, *steps))
        if level is None or result.key not in record.cells:
            continue
        ours_mw, cell = from_db(level + sum(filter(None, terms))), table.address(record, result)
        for figures in values.values():
            for index, figure in enumerate(figures):
                if figure.cell == cell and ours_mw > figure.amount.value * from_db(_SLACK_DB):
                    amount = replace(figure.amount, value=ours_mw, low=ours_mw, high=ours_mw)
                    figures[:] = [figures[index]._replace(value=amount)]
                    message = (
                        f"The reading and its corrections give {to_db(ours_mw):.2f} dBm, which is "
                        "more than this cell, and is used."
                    )
                    log.warn("stated-value-differs", cell, message, cause="parts")


def _level_db(record: Record, item: Field) -> float | None:
    """A loss counts up, whatever its sign."""
    cell, unit = record.cells.get(item.key), item.header.unit
    number = cell and bare_number(cell)
    if number is not None and unit:
        number = to_db(unit.to_base(number)) if unit.to_base(number) > 0 else None
    return abs(number) if number and item.header.says("loss") else number
