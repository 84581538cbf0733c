"""The lab's own results, read for the audit. One that cannot be read is never an error."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from reportgen.intake.facts.fact import Fact
from reportgen.intake.grid import Cell
from reportgen.intake.log import Unreadable
from reportgen.intake.words import amounts, vocabulary
from reportgen.intake.words.amounts import Measure, Written
from reportgen.intake.words.headers import Header
from reportgen.intake.words.numbers import DecimalMark
from reportgen.intake.words.units import UNITS, Unit
from reportgen.intake.words.verdicts import verdict, worked_out
from reportgen.model import Amount, Stated

_POWER, _DENSITY = ("dBm", "mW", "W"), ("mW/cm²", "W/m²")
# For each result, the units that a bare number may be in
_UNITS = {
    "total": _POWER,
    "averaged": _POWER,
    "compared": _POWER,
    "gain": ("numeric",),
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
    given = amounts.written(cell._replace(text=worked_out(cell.text)), header.unit, mark)
    if header.role == "result" and (passed := verdict(cell.text, header)) is not None:
        yield replace(stated, passed=passed)
        return
    texts = given.text.split("/")
    if len(header.units) == len(texts) > 1:  # "1/10" under "(mW/cm²)/(W/m²)"
        for text, unit in zip(texts, header.units, strict=True):
            figures = _figures(given._replace(text=text.strip(), unit=unit), header.role)
            yield replace(stated, text=text.strip(), figures=figures)
    else:
        yield replace(stated, text=given.text, figures=_figures(given, header.role))


def read_stated_facts(facts: Iterable[Fact]) -> Iterator[Stated]:
    for fact in facts:
        if fact.role in vocabulary.RESULTS - vocabulary.POWERS:
            with suppress(Unreadable):
                yield from read_stated(fact.value, fact.cell, fact.header, "", averages=False)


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
