"""The lab's own results, read for the audit. One that cannot be read is never an error."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from reportgen.intake.grid import Cell
from reportgen.intake.log import Unreadable
from reportgen.intake.settings.labels import Label
from reportgen.intake.words import amounts, vocabulary
from reportgen.intake.words.amounts import Measure, Written
from reportgen.intake.words.headers import Header
from reportgen.intake.words.numbers import DecimalMark
from reportgen.intake.words.units import UNITS, Unit, normalise
from reportgen.model import Amount, Stated

_POWER, _DENSITY = ("dBm", "mW", "W"), ("mW/cm²", "W/m²")
# For each result, the units that a bare number may be in
_UNITS = {
    "total": _POWER,
    "averaged": _POWER,
    "eirp": _POWER,
    "erp": _POWER,
    "density": _DENSITY,
    "e_field": ("V/m",),
    "limit": (*_DENSITY, "mW", "W/kg", ""),
    "ratio": ("", "%"),
    "sum": ("", "%"),
    "exclusion": ("",),
    "least_distance": ("cm", "m"),
    "result": ("", *_DENSITY),
}
_FAILED = (
    r"fail\w*|(not?|non)[- ]?(pass|compl|exempt|exclu|ok)\w*|does not \w+|exceed\w*|ng|[✗✘×]"
    "|不合格|不符合|부적합|不適合"
)
_PASSED = (
    r"pass\w*|compl(y|ie[sd]|iant|iance)|exempt\w*|excluded|ok|conform\w*|[✓✔√]|.*not required"
    "|合格|符合|通过|적합|適合|bestanden|cumple"
)


def read_stated(
    cell: Cell, address: str, header: Header, mark: DecimalMark, averages: bool
) -> Iterator[Stated]:
    """Raises Unreadable if the cell is neither a number nor a verdict.

    `averages` is whether the table has a column of time-averaged radiated power.
    """
    stated = Stated(
        header.role,
        address,
        cell.text,
        regulator=header.regulator,
        distance_cm=header.distance_cm,
        tier=header.tier,
        measured="measured" in header.qualifiers,
        peak=(averages or bool(header.qualifiers & {"peak", "maximum", "measured"}))
        and "averaged" not in header.qualifiers,
    )
    given = amounts.written(cell, header.unit, mark)
    if header.role == "result" and (passed := _verdict(cell.text, header)) is not None:
        yield replace(stated, passed=passed)
        return
    texts = given.text.split("/")
    if len(header.units) == len(texts) > 1:  # "1/10" under "(mW/cm²)/(W/m²)"
        for text, unit in zip(texts, header.units, strict=True):
            figures = _figures(given._replace(text=text.strip(), unit=unit), header.role)
            yield replace(stated, text=text.strip(), figures=figures)
    else:
        yield replace(stated, text=given.text, figures=_figures(given, header.role))


def read_stated_labels(labels: Sequence[Label]) -> Iterator[Stated]:
    """Results in label rows. Of "5.4 / 5 x 1.55 = 1.7 ≤ 3.0", the result is 1.7."""
    for label in labels:
        if label.header.role in vocabulary.RESULTS - vocabulary.POWERS and label.cell:
            worked = re.search(r"= ?(\d+(?:[.,]\d+)?) ?[≤<>]", label.value.text)
            cell = label.value._replace(text=worked[1]) if worked else label.value
            with suppress(Unreadable):
                yield from read_stated(cell, label.cell, label.header, "", averages=False)


def _verdict(text: str, header: Header) -> bool | None:
    text = normalise(text).strip(" .!")
    if re.fullmatch(_FAILED, text):
        return False
    if re.fullmatch(_PASSED, text):
        return True
    if text in ("yes", "no") and header.says("required|needed"):
        return text == "no"
    if text in ("yes", "no") and header.says(_PASSED) and not header.says("fail"):
        return text == "yes"
    return None


def _figures(given: Written, role: str) -> tuple[Amount, ...]:
    possible = [UNITS[name] for name in _UNITS[role]]
    own = [given.unit] if given.unit and given.unit.name != "dB" else []
    figures = []
    for units in (own, possible):
        for unit in units:
            with suppress(Unreadable):
                figures.append(_figure(given, unit, role))
        if figures:
            return tuple(dict.fromkeys(figures))
    raise Unreadable("cannot be read as a result.")


def _figure(given: Written, unit: Unit, role: str) -> Amount:
    figure = amounts.amount(
        given._replace(unit=unit), Measure("result", unit.dimension, 0, 1e30, "", bound="<")
    )
    if given.text.startswith(("<", "≤")) and role != "limit":
        return replace(figure, low=-math.inf)
    if role == "limit" and figure.dimension == "density" and given.text.isdigit():
        return replace(figure, low=figure.value, high=figure.value)  # 1 is not a rounded 0.6
    return figure
