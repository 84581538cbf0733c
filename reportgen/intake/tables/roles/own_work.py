"""The sheet's own EIRP or power density, as evidence of what its other columns are."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations, product
from typing import Any, NamedTuple

from reportgen.calc.farfield import IMPEDANCE_OHM
from reportgen.calc.power import eirp_from_erp_mw
from reportgen.intake.log import Unreadable, quoted
from reportgen.intake.tables.table import Field, Record, Table
from reportgen.intake.words import amounts, vocabulary
from reportgen.intake.words.amounts import Measure
from reportgen.intake.words.cell_types import bare_number
from reportgen.intake.words.quantities import severity
from reportgen.intake.words.units import UNITS
from reportgen.intake.words.values import read_value, with_remark
from reportgen.model.settings import MOBILE_FROM_CM

_SLACK = 0.012
_REFLECTIONS = (1, 2.56, 4)  # by which a calculator may multiply its density
_MOST_TERMS = 6
_BURSTS = ("power", "tune_up", "tune_up_max")


class _Reading(NamedTuple):
    """What a column may be, and the factor that it then brings to the EIRP."""

    item: Field
    changes: dict[str, Any]
    factor: float


def _size(record: Record, item: Field) -> float:
    """In the base unit of its dimension, with any tolerance in it; 0 if it has no value."""
    header = item.header
    with suppress(Unreadable, KeyError):
        cell = record.cells[item.key]
        if header.role in (*vocabulary.DECLARED, "tolerance", "duty"):
            return severity(header.role, read_value(*with_remark(cell, header), ""))
        given = amounts.written(with_remark(cell, header)[0], header.unit, "")
        return amounts.amount(given, Measure("", header.dimension, 0, 1e30, "")).value
    return 0.0


def _is_near(first: float, second: float) -> bool:
    return second > 0 and abs(first / second - 1) <= _SLACK


def set_results_aside(table: Table) -> None:
    """A formula is a result, unless nothing else gives its quantity, or it gives more exposure."""
    typed = [item for item in table.fields if not table.is_calculated(item)]
    for item in (item for item in table.fields if item not in typed):
        role = item.header.role
        kin = [other for other in typed if other.header.role == role and table.filled(other)]
        is_known = role in ("frequency", *vocabulary.DISTANCES) and kin and table.region.is_form
        if is_known or (role in ("", "unclear") and table.region.is_form):
            table.set_aside([item], "it is a result")
    powers = table.guessed("power")
    is_fed = [table.region.is_form and "after_loss" in f.header.qualifiers for f in powers]
    steps = [f for f, fed in zip(powers, is_fed, strict=True) if fed or table.is_calculated(f)]
    inputs = [f for f in powers if f not in steps and "reading" not in f.header.qualifiers]
    table.set_aside([f for f in steps if inputs and _follows(table, f, inputs)], "it is a result")


def _follows(table: Table, item: Field, inputs: Sequence[Field]) -> bool:
    """It is no twin of these powers, nor the average of their peak, and no higher than they get."""
    record = next((record for record in table.sample if _size(record, item)), table.records[0])
    own, given = _size(record, item), [_size(record, other) for other in inputs]
    is_average = "average" in item.header.qualifiers and all(
        "peak" in f.header.qualifiers for f in inputs
    )
    tolerance = max([1, *(_size(record, f) for f in table.having("tolerance"))])
    is_twin = any(_is_near(own, size) for size in given)
    return not (is_average or is_twin) and own <= max(given) * tolerance * (1 + _SLACK)


def explain_results(table: Table) -> None:
    """Of the readings of doubtful columns, take the most that reproduce the sheet's result."""
    records = [r for r in table.sample if any(_size(r, f) for f in _results(table))][:20]
    records = records or table.records * table.is_calculator  # its results may be on another tab
    doubtful = [item for item in table.fields if any(_is_doubtful(table, r, item) for r in records)]
    if not doubtful or len(doubtful) > _MOST_TERMS:
        return
    record = max(records, key=lambda r: sum(_is_doubtful(table, r, item) for item in doubtful))
    options = [own for item in doubtful if (own := list(_readings(record, item)))]
    tried = (
        chosen
        for size in range(len(options), -1, -1)
        for some in combinations(options, size)
        for chosen in product(*some)
    )
    chosen = next((own for own in tried if _reproduces(table, record, doubtful, own)), None)
    for reading in chosen or ():
        table.change([reading.item], **reading.changes)
    for item in (item for item in doubtful if item not in [own.item for own in chosen or ()]):
        if item.header.role == "duty" and not item.header.units and _is_fraction(record, item):
            table.change([item], units=(UNITS["numeric"],))
            message = f"{quoted(item.header.text)} is taken for a fraction: 0.5 is 50 %."
            table.log.warn("unit-assumed", item.cell, f"{message} Put the unit in the header.")
        elif chosen and item.header.role in (own.item.header.role for own in chosen):
            table.set_aside([item] * (item.header.role != ""), "the sheet's result leaves it out")


def take_linear_gain(table: Table) -> None:
    """ "Gain (linear) (dBi)" is numeric, if the sheet reckons so and that is the higher reading."""
    for item in table.guessed("gain"):
        is_both = item.header.unit is UNITS["dBi"] and "lin" in item.header.text.lower()
        if is_both and any(_reckons_linearly(table, record, item) for record in table.sample[:20]):
            table.change([item], units=(UNITS["numeric"],))
            message = f"{quoted(item.header.text)} is taken for a numeric gain, as its results are."
            table.log.warn("unit-assumed", item.cell, f"{message} Put one unit in the header.")


def _reckons_linearly(table: Table, record: Record, item: Field) -> bool:
    cell = record.cells.get(item.key)
    gain = (cell and bare_number(cell)) or 0
    distances = [_size(record, f) for f in table.having("distance")] or [MOBILE_FROM_CM]
    densities = [_size(record, f) for f in table.having("density")]
    fields = (record.cells.get(f.key) for f in table.having("e_field"))
    densities += [(bare_number(own) or 0) ** 2 / (10 * IMPEDANCE_OHM) for own in fields if own]
    return gain > 1.02 * _size(record, item) and any(
        _is_near(_size(record, power) * gain, density * 4 * math.pi * cm**2)
        for power, density, cm in product(table.having(*_BURSTS), densities, distances)
    )


def _results(table: Table) -> list[Field]:
    """The last that the sheet works out: its density, else its time-averaged EIRP."""
    radiated = table.having("eirp", "erp") if table.having(*_BURSTS) else []
    averaged = [item for item in radiated if item.header.qualifiers & {"average", "averaged"}]
    return table.having("density") or averaged or radiated


def _is_fraction(record: Record, item: Field) -> bool:
    cell = record.cells.get(item.key)
    return bool(cell and "%" not in cell.number_format and 0 < (bare_number(cell) or 0) < 1)


def _is_doubtful(table: Table, record: Record, item: Field) -> bool:
    header = item.header
    if header.by_setting or item.key not in record.cells:
        return False
    if header.role in ("duty", "loss"):
        return len(table.having(header.role)) > 1 or (
            header.role == "duty" and _is_fraction(record, item)
        )
    if header.dimension == "distance":
        return header.role in ("", "least_distance") and not table.roles & vocabulary.DISTANCES
    is_step = header.dimension in ("db", "percent") or _is_fraction(record, item)
    return header.role in ("", "unclear") and is_step


def _readings(record: Record, item: Field) -> Iterator[_Reading]:
    header, size = item.header, _size(record, item)
    series = {"qualifiers": header.qualifiers | {"in_series"}, "inferred": True}
    if header.dimension == "distance":
        if not record.cells[item.key].is_formula:
            yield _Reading(item, {"role": "distance"}, 1)
    elif header.dimension == "db" and header.role != "duty" and size:
        yield _Reading(item, {"role": "loss", **series}, min(size, 1 / size))
        if header.role != "loss" and size > 1:
            yield _Reading(item, {"role": "tolerance"}, size)
    elif header.role != "loss":
        if _is_fraction(record, item):
            fraction = bare_number(record.cells[item.key]) or 1
            yield _Reading(item, {"role": "duty", "units": (UNITS["numeric"],), **series}, fraction)
        if 0 < size <= 1:
            yield _Reading(item, {"role": "duty", **series}, size)


def _reproduces(
    table: Table, record: Record, doubtful: Sequence[Field], chosen: Sequence[_Reading]
) -> bool:
    def sizes(*roles: str) -> list[float]:
        return [s for f in table.having(*roles) if f not in doubtful and (s := _size(record, f))]

    factor = math.prod([*sizes("duty"), *(min(s, 1 / s) for s in sizes("loss"))])
    factor *= math.prod(reading.factor for reading in chosen)
    gains = sizes(*vocabulary.GAINS) if sizes(*_BURSTS) else [1]
    powers = sizes(*_BURSTS) or sizes("eirp") or list(map(eirp_from_erp_mw, sizes("erp")))
    ours = [math.prod(own) * factor for own in product(powers, gains, [1, *sizes("tolerance")])]
    distances = sizes(*vocabulary.DISTANCES) + [
        _size(record, own.item) for own in chosen if own.changes["role"] == "distance"
    ]
    if len(distances) > max(len(sizes(*vocabulary.DISTANCES)), 1):
        return False  # only one of the unknown lengths is the distance
    theirs = []
    for item in _results(table):
        size = _size(record, item)
        if item.header.role == "density":
            at_cm = [item.header.distance_cm] if item.header.distance_cm else distances
            theirs += [size * 4 * math.pi * r**2 / more for r in at_cm for more in _REFLECTIONS]
        else:
            theirs.append(eirp_from_erp_mw(size) if item.header.role == "erp" else size)
    return any(_is_near(*pair) for pair in product(ours, theirs))
