"""The value of one cell, by the role of its column."""

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from reportgen.intake import quantities, vocabulary
from reportgen.intake.bands import named_band
from reportgen.intake.cells import Cell
from reportgen.intake.headers import Header
from reportgen.intake.log import Unreadable
from reportgen.intake.numbers import DecimalMark
from reportgen.intake.quantities import Measure, NoUnit, Written
from reportgen.intake.units import UNITS, normalise, units_of
from reportgen.model import Figure, Span

_CHANNEL_AND_FREQUENCY = re.compile(r"(?i)\bch\w*\.? ?(?:no\.? ?)?[-–/] ?freq")


class Value(NamedTuple):
    """What a cell gives: a Figure, unless READERS says otherwise."""

    value: Any
    cell: str | None
    header: Header
    text: str


Values = dict[str, list[Value]]  # by header key; several where a quantity stands twice


class Frequency(NamedTuple):
    mhz: Span
    band: str = ""  # where the cell names a band


def _frequency(given: Written) -> Frequency:
    """ "2.4 GHz" is a band; "2.412 GHz" and "915 MHz" are frequencies."""
    text = normalise(given.text)
    is_name = re.fullmatch(r"\d(?:[.,]\d)? ?g(?:hz)?", text) or re.match("[a-z]", text)
    if is_name and (bounds := named_band(given.text)):
        return Frequency(bounds, given.text)
    return Frequency(quantities.frequency_mhz(given))


def _figure(measure: Measure) -> Callable[[Written], Figure]:
    return lambda given: quantities.figure(given, measure)


_MEASURES = {
    "power": quantities.POWER,
    "chain": quantities.POWER,
    "eirp": quantities.RADIATED,
    "erp": quantities.RADIATED,
    "eirp_cap": quantities.RADIATED,
    "erp_cap": quantities.RADIATED,
    "gain": quantities.GAIN,
    "directional_gain": quantities.GAIN,
    "loss": quantities.LOSS,
    "distance": quantities.DISTANCE,
    "sar_distance": quantities.DISTANCE,
    "measurement_distance": quantities.DISTANCE._replace(low=0.1, bound=""),
    "sar": quantities.SAR,
}
READERS: dict[str, Callable[[Written], object]] = {
    **{role: _figure(measure) for role, measure in _MEASURES.items()},
    "frequency": _frequency,
    "field": quantities.field_strength,
    "tune_up": quantities.tune_up,
    "tune_up_max": quantities.tune_up,
    "tolerance": quantities.tune_up,
    "duty": quantities.duty_cycle,
    "correlated": lambda given: quantities.correlated(given.text),
    "streams": quantities.count,
    "tx_chains": quantities.count,
    "rx_chains": lambda given: quantities.count(given, least=0),
}


def read_value(cell: Cell, header: Header, mark: DecimalMark, twins: Sequence[Value] = ()) -> Any:
    """`twins` give the same quantity with a unit, and may settle the unit of this cell."""
    given = quantities.written(cell, header.unit, mark)
    is_band = header.role == "frequency" and header.says("band") and header.unit is UNITS["GHz"]
    if is_band and (bounds := named_band(name := f"{cell.text} GHz")):
        return Frequency(bounds, name)
    if header.role == "frequency" and _CHANNEL_AND_FREQUENCY.search(header.text):
        given = given._replace(text=re.sub(r"^\d{1,3} ?[-–/:] ?(?=\d{3})", "", given.text))
    if header.tolerance_db is not None and READERS[header.role] is quantities.tune_up:
        target, tolerance_db = quantities.tune_up(given)
        return target, header.tolerance_db if tolerance_db is None else tolerance_db
    try:
        return READERS[header.role](given)
    except NoUnit:
        if header.role not in _MEASURES:
            raise
        for unit in units_of(_MEASURES[header.role].dimension):
            try:
                figure = quantities.figure(given._replace(unit=unit), _MEASURES[header.role])
            except Unreadable:
                continue
            if any(quantities.overlap(figure, twin.value) for twin in twins):
                return figure
        raise


def example(header: Header) -> str:
    """A header that would leave no doubt."""
    return vocabulary.CANONICAL[header.role].replace("Chain", f"Chain {header.number}")
