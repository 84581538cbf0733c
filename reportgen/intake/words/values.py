"""A cell under its header to the value of a quantity."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from reportgen.calc.units import from_db
from reportgen.intake.grid import Cell
from reportgen.intake.log import Unreadable
from reportgen.intake.words import amounts, vocabulary
from reportgen.intake.words.amounts import NoUnit
from reportgen.intake.words.bands import named_band
from reportgen.intake.words.headers import Header, read_header
from reportgen.intake.words.numbers import DecimalMark
from reportgen.intake.words.quantities import QUANTITIES, Frequency
from reportgen.intake.words.units import UNITS, units_of
from reportgen.model import Amount

_CHANNEL_AND_FREQUENCY = re.compile(r"(?i)\bch\w*\.? ?(?:no\.? ?)?[-–/&(] ?freq")


def read_value(cell: Cell, header: Header, mark: DecimalMark, twins: Sequence[Amount] = ()) -> Any:
    """`twins` give the same quantity with a unit, and may settle the unit of this cell."""
    given, quantity = amounts.written(cell, header.unit, mark), QUANTITIES[header.role]
    if len(header.units) == len(parts := given.text.split("/")) == 2:  # under "dBm/mW"
        text = f"{parts[0]} {header.units[0].name} ({parts[1]} {header.units[1].name})"
        given = given if re.search("(?i)[a-z]", given.text) else given._replace(text=text)
    if header.role in ("eirp", "erp") and (header.tolerance_db or "±" in cell.text):
        target, tolerance_db = amounts.tune_up(given)
        if target:
            factor = from_db(tolerance_db or header.tolerance_db or 0)
            return replace(target, value=target.value * factor, high=target.high * factor)
    is_band = header.role == "frequency" and header.says("band") and header.unit is UNITS["GHz"]
    if is_band and (bounds := named_band(name := f"{cell.text} GHz")):
        return Frequency(bounds, name)
    if header.role == "frequency" and _CHANNEL_AND_FREQUENCY.search(header.text):
        given = given._replace(text=re.sub(r"^\d{1,3} ?[-–/:] ?(?=\d{3})", "", given.text))
    if header.tolerance_db is not None and quantity.read is amounts.tune_up:
        target, tolerance_db = amounts.tune_up(given)
        return target, header.tolerance_db if tolerance_db is None else tolerance_db
    try:
        return quantity.read(given)
    except NoUnit:
        if quantity.measure is None:
            raise
        for unit in units_of(quantity.measure.dimension):
            try:
                figure = amounts.amount(given._replace(unit=unit), quantity.measure)
            except Unreadable:
                continue
            if any(amounts.overlap(figure, twin) for twin in twins):
                return figure
        raise


def with_remark(cell: Cell, header: Header) -> tuple[Cell, Header]:
    """Words after a value qualify it as its header's would: "1.5 W peak", "10 W ERP"."""
    if cell.number is not None or header.role in ("correlated", "slots"):
        return cell, header
    if header.role in ("eirp", "erp") and "±" in cell.text:
        header = replace(header, qualifiers=header.qualifiers | {"declared"})
    value, remark = amounts.split_remark(cell.text) if len(cell.text) < 200 else ("", "")
    if not remark or (header.role == "field" and re.search("@|at ", cell.text)):
        return cell, header
    said = read_header(remark)
    role = said.role if header.role == "power" and said.role in ("eirp", "erp") else header.role
    if header.role in vocabulary.GAINS and "average" in said.qualifiers:
        raise Unreadable("is an average. Exposure needs the peak gain.")
    return cell._replace(text=value), replace(
        header, role=role, qualifiers=header.qualifiers | said.qualifiers
    )


def example(header: Header) -> str:
    """A header that would leave no doubt."""
    return vocabulary.CANONICAL[header.role].replace("Chain", f"Chain {header.number}")


def is_readable(cell: Cell, header: Header) -> bool:
    try:
        read_value(*with_remark(cell, header), "")
    except Unreadable:
        return False
    return True
