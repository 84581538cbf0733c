"""A figure: the value of one cell, with the header that gives its quantity and qualifiers."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from reportgen.calc.units import from_db
from reportgen.intake.grid import Cell
from reportgen.intake.log import Unreadable
from reportgen.intake.words import amounts, vocabulary
from reportgen.intake.words.amounts import Measure, NoUnit, Written
from reportgen.intake.words.bands import named_band
from reportgen.intake.words.headers import Header, read_header
from reportgen.intake.words.numbers import DecimalMark
from reportgen.intake.words.technologies import slots
from reportgen.intake.words.units import UNITS, normalise, units_of
from reportgen.model import Amount, Span

_CHANNEL_AND_FREQUENCY = re.compile(r"(?i)\bch\w*\.? ?(?:no\.? ?)?[-–/&(] ?freq")


class Figure(NamedTuple):
    """What a cell gives: an Amount, unless READERS says otherwise."""

    value: Any
    cell: str | None
    header: Header
    text: str

    @property
    def amount(self) -> Any:
        """Without the tolerance of a tune-up, or the distance of a field strength."""
        return self.value[0] if isinstance(self.value, tuple) else self.value


Figures = dict[str, list[Figure]]  # by header key; several where a quantity stands twice


class Frequency(NamedTuple):
    mhz: Span
    band: str = ""  # where the cell names a band


def _frequency(given: Written) -> Frequency:
    """ "2.4 GHz" is a band; "2.412 GHz" and "915 MHz" are frequencies."""
    text = normalise(given.text)
    is_name = re.fullmatch(r"\d(?:[.,]\d)? ?g(?:hz)?", text) or re.match("[a-z]", text)
    if is_name and (bounds := named_band(given.text)):
        return Frequency(bounds, given.text)
    return Frequency(amounts.frequency_mhz(given))


def _figure(measure: Measure) -> Callable[[Written], Amount]:
    read = amounts.highest if measure.bound == "<" else amounts.amount
    return lambda given: read(given, measure)


def _array_gain(given: Written) -> Amount:
    """It is a ratio, though labs write dBi."""
    text = re.sub("(?i)dbi", "dB", given.text)
    unit = UNITS["dB"] if given.unit is UNITS["dBi"] else given.unit
    measure = amounts.GAIN if unit is UNITS["numeric"] else amounts.DECIBELS._replace(low=1)
    return amounts.amount(given._replace(text=text, unit=unit), measure)


def _slots(given: Written) -> int:
    count = slots(given.text) or amounts.count(given)
    if count > 8:
        raise Unreadable("is more than the 8 slots of a frame. Give a duty cycle instead.")
    return count


_MEASURES = {
    "power": amounts.POWER,
    "chain": amounts.POWER,
    "eirp": amounts.RADIATED,
    "erp": amounts.RADIATED,
    "eirp_cap": amounts.RADIATED,
    "erp_cap": amounts.RADIATED,
    "gain": amounts.GAIN,
    "directional_gain": amounts.GAIN,
    "loss": amounts.LOSS,
    "distance": amounts.DISTANCE,
    "sar_distance": amounts.DISTANCE,
    "measurement_distance": amounts.DISTANCE._replace(low=0.1, bound=""),
    "sar": amounts.SAR,
    "spectral": amounts.SPECTRAL,
    "bandwidth": amounts.BANDWIDTH,
    "pulse_rate": amounts.BANDWIDTH,
    "pulse_width": amounts.TIME,
    "period": amounts.TIME,
    "duty_factor": amounts.DECIBELS,
    "correction": amounts.DECIBELS,
}
READERS: dict[str, Callable[[Written], object]] = {
    **{role: _figure(measure) for role, measure in _MEASURES.items()},
    "frequency": _frequency,
    "field": amounts.field_strength,
    "tune_up": amounts.tune_up,
    "tune_up_max": amounts.tune_up,
    "tolerance": amounts.tune_up,
    "duty": amounts.duty_cycle,
    "correlated": lambda given: amounts.correlated(given.text),
    "array_gain": _array_gain,
    "carriers": amounts.count,
    "slots": _slots,
    "streams": amounts.count,
    "tx_chains": amounts.count,
    "rx_chains": lambda given: amounts.count(given, least=0),
}


def read_value(cell: Cell, header: Header, mark: DecimalMark, twins: Sequence[Figure] = ()) -> Any:
    """`twins` give the same quantity with a unit, and may settle the unit of this cell."""
    given = amounts.written(cell, header.unit, mark)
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
    if header.tolerance_db is not None and READERS[header.role] is amounts.tune_up:
        target, tolerance_db = amounts.tune_up(given)
        return target, header.tolerance_db if tolerance_db is None else tolerance_db
    try:
        return READERS[header.role](given)
    except NoUnit:
        if header.role not in _MEASURES:
            raise
        for unit in units_of(_MEASURES[header.role].dimension):
            try:
                figure = amounts.amount(given._replace(unit=unit), _MEASURES[header.role])
            except Unreadable:
                continue
            if any(amounts.overlap(figure, twin.value) for twin in twins):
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
