"""The one table of input quantities: the column's name, its reader, and which way is worse."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from reportgen.calc.units import from_db
from reportgen.intake.log import Unreadable
from reportgen.intake.words import amounts
from reportgen.intake.words.amounts import Measure, Written
from reportgen.intake.words.bands import named_band
from reportgen.intake.words.technologies import slots
from reportgen.intake.words.units import UNITS, normalise
from reportgen.model import Amount, Span


class Quantity(NamedTuple):
    name: str  # with its usual unit, as `check` and messages have it
    read: Callable[[Written], Any]
    dimensions: str  # of the units that it may have
    less_is_worse: bool = False
    measure: Measure | None = None  # if it is read as a plain Amount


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


def _array_gain(given: Written) -> Amount:
    """It is a ratio, though labs write dBi."""
    text = re.sub("(?i)dbi", "dB", given.text)
    unit = UNITS["dB"] if given.unit is UNITS["dBi"] else given.unit
    measure = amounts.GAIN if unit is UNITS["numeric"] else amounts.DECIBELS._replace(low=1)
    return amounts.amount(given._replace(text=text, unit=unit), measure)


def _time(given: Written) -> Amount:
    text = re.sub(r"(?<=\d) ?s$", " sec", given.text)
    return amounts.amount(given._replace(text=text), amounts.TIME)


def _slots(given: Written) -> int:
    count = slots(given.text) or amounts.count(given)
    if count > 8:
        raise Unreadable("is more than the 8 slots of a frame. Give a duty cycle instead.")
    return count


def _plain(name: str, measure: Measure) -> Quantity:
    """A bound is safe to take from the side that is worse, and so is the top of a range."""
    read = amounts.highest if measure.bound == "<" else amounts.amount
    return Quantity(
        name, lambda given: read(given, measure), measure.dimension, measure.bound == ">", measure
    )


QUANTITIES = {
    "frequency": Quantity("Frequency (MHz)", _frequency, "frequency"),
    "power": _plain("Power (dBm)", amounts.POWER),
    "chain": _plain("Chain (dBm)", amounts.POWER),
    "eirp": _plain("EIRP (dBm)", amounts.RADIATED),
    "erp": _plain("ERP (dBm)", amounts.RADIATED),
    "field": Quantity("Field strength (dBµV/m)", amounts.field_strength, "field"),
    "measured_e": _plain("Measured E-field (V/m)", amounts.ELECTRIC),
    "measured_h": _plain("Measured H-field (A/m)", amounts.MAGNETIC),
    "spectral": _plain("Spectral density (dBm/MHz)", amounts.SPECTRAL),
    "bandwidth": _plain("Emission bandwidth (MHz)", amounts.BANDWIDTH),
    "measurement_distance": _plain(
        "Measurement distance (m)", amounts.DISTANCE._replace(low=0.1, bound="")
    ),
    "tune_up": Quantity("Tune-up (dBm)", amounts.tune_up, "power"),
    "tune_up_max": Quantity("Max tune-up (dBm)", amounts.tune_up, "power"),
    "tolerance": Quantity("Tolerance (dB)", amounts.tune_up, "db percent"),
    "gain": _plain("Gain (dBi)", amounts.GAIN),
    "directional_gain": _plain("Directional gain (dBi)", amounts.GAIN),
    "array_gain": Quantity("Array gain (dB)", _array_gain, "db gain"),
    "amplifier": _plain("Amplifier gain (dB)", amounts.DECIBELS._replace(noun="gain", high=1e15)),
    "correlated": Quantity("Correlated", lambda given: amounts.correlated(given.text), ""),
    "streams": Quantity("Streams", amounts.count, "", less_is_worse=True),
    "tx_chains": Quantity("TX chains", amounts.count, ""),
    "rx_chains": Quantity("RX chains", lambda given: amounts.count(given, least=0), ""),
    "carriers": Quantity("Carriers", amounts.count, ""),
    "loss": _plain("Cable loss (dB)", amounts.LOSS),
    "duty": Quantity("Duty cycle (%)", amounts.duty_cycle, "percent"),
    "duty_factor": _plain("Duty factor (dB)", amounts.DECIBELS),
    "correction": _plain("Correction (dB)", amounts.DECIBELS),
    "slots": Quantity("Slots", _slots, ""),
    "pulse_width": Quantity("Pulse width (µs)", _time, "time"),
    "pulses": Quantity("Pulses per period", amounts.count, ""),
    "pulse_rate": _plain("Repetition rate (Hz)", amounts.BANDWIDTH),
    "period": Quantity("Period (ms)", _time, "time", less_is_worse=True),
    "distance": _plain("Distance (cm)", amounts.DISTANCE),
    "sar_distance": _plain("SAR distance (mm)", amounts.DISTANCE),
    "sar": _plain("SAR (W/kg)", amounts.SAR),
    "eirp_cap": _plain("EIRP cap (dBm)", amounts.RADIATED),
    "erp_cap": _plain("ERP cap (dBm)", amounts.RADIATED),
}


def severity(role: str, value: Any) -> float:
    """A number that grows with the exposure that this value of a quantity gives."""
    if role == "frequency":
        return 0.0
    amount, more = value if isinstance(value, tuple) else (value, None)
    size = float(getattr(amount, "value", 1 if amount is None else amount))
    if more:  # a tolerance in dB, or the distance in cm of a field strength
        size *= more**2 if role == "field" else from_db(more)
    if role == "loss":
        size = max(size, 1 / size)  # whatever its sign
    return 1 / max(size, 1e-9) if QUANTITIES[role].less_is_worse else size
