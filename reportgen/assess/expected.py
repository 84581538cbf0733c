"""For each kind of result that a sheet may state, the values of ours that it could mean."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, islice
from typing import NamedTuple

from reportgen import rules
from reportgen.calc import farfield, gain, power
from reportgen.calc.units import from_db
from reportgen.model import Amount, Assessment, Check, Group, Outcome, Settings, Source, Stated
from reportgen.model.settings import MOBILE_FROM_CM
from reportgen.rules.evaluation import reflection
from reportgen.rules.tables import Levels
from reportgen.text import listed

# A check's unit: its dimension, and its size in the base unit of that dimension.
_UNITS = {
    "mW/cm2": ("density", 1.0),
    "W/m2": ("density", 0.1),
    "mW": ("power", 1.0),
    "W/kg": ("sar", 1.0),
    "": ("number", 1.0),
}
_MOST_TERMS = 8
MICROVOLTS_PER_V = 1e6  # a field is held as (µV/m)², so that it scales as a power does


class Context(NamedTuple):
    stated: Stated
    source: Source
    judged: Sequence[tuple[Assessment, Outcome]]
    settings: Settings

    @property
    def checks(self) -> list[tuple[Check, bool]]:
        """Every check of the row, and whether a verdict rests on it."""
        return [(c, c in o.deciding) for _, o in self.judged for c in o.checks]

    @property
    def groups(self) -> list[Group]:
        """Those of the editions meant, and what was tried as one."""
        tried = (a.concurrency.trial for a, _ in self.judged)
        return [*(g for a, _ in self.judged for g in a.groups), *filter(None, tried)]

    @property
    def columns(self) -> list[tuple[Check, Levels]]:
        """For each density of the row, the levels that its table prints."""
        return [pair for a, outcome in self.judged for pair in printed_levels(a.rules, outcome)]

    @property
    def density_distance_cm(self) -> float:
        return self.stated.distance_cm or self.source.row.distances_cm[-1]


def printed_levels(edition: str, outcome: Outcome) -> list[tuple[Check, Levels]]:
    """A lab may quote any column, where ours is the strictest of them."""
    if (check := outcome.density) is None:
        return []
    table = rules.editions()[edition].limits[outcome.tier]
    return [(check, levels) for _, levels in table.levels((check.frequency_mhz,) * 2)]


def column_ratios(check: Check, levels: Levels) -> list[float]:
    """Of powers: by the E column and by the S column, where the table has them."""
    by_field = levels.electric_v_m and (check.working["field_v_m"] / levels.electric_v_m) ** 2
    return [ratio for ratio in (by_field, levels.density and check.value / levels.density) if ratio]


def ratios_by_column(context: Context, group: Group) -> list[tuple[float, ...]]:
    """The members' ratios: ours, and by each column that all of them have."""
    edition = next(
        a.rules
        for a, _ in context.judged
        if any(group is g for g in (*a.groups, a.concurrency.trial))
    )
    if group.route != "density":
        return []
    by_member = [
        (member.term or 0.0, *column_ratios(*printed_levels(edition, member.outcome)[-1]))
        for member in group.members
    ]
    return list(zip(*by_member, strict=False))


def _squared(field_v_m: float) -> float:
    return (field_v_m * MICROVOLTS_PER_V) ** 2


def agrees(figure: Amount, value: float) -> bool:
    """The slack for rounded steps is that of a field itself, not of its square."""
    slack = (0.997, 1.0, 1.003) if figure.dimension == "field" else (1.0,)
    return any(figure.agrees(value * factor) for factor in slack)


@dataclass(frozen=True, slots=True)
class Expected:
    quantity: str
    noun: str
    value: float
    whose: str = "we get"
    leads: bool = True  # False: accepted, but not the one to quote
    down_to: float | None = None  # anything from here up to `value` is accepted

    def holds(self, figure: Amount) -> bool:
        return self.down_to is not None and (
            figure.agrees(self.down_to) or self.down_to <= figure.value <= self.value
        )


_Finder = Callable[[Context, Amount], Iterator[Expected]]


def _total(context: Context, figure: Amount) -> Iterator[Expected]:
    source = context.source
    yield Expected("total", "a total power", source.measured_mw or source.maximum_mw)
    yield Expected("total", "a total power", source.maximum_mw, leads=False)
    yield Expected("total", "a total power", source.power_mw, leads=False)


def _averaged(context: Context, figure: Amount) -> Iterator[Expected]:
    source, noun = context.source, "a time-averaged power"
    yield Expected("averaged", noun, source.power_mw)
    if context.stated.measured and source.measured_mw:
        untuned_mw = source.measured_mw * (source.row.duty_cycle or 1)
        yield Expected("averaged", noun, untuned_mw, leads=False)


def _gain(context: Context, figure: Amount) -> Iterator[Expected]:
    source = context.source
    if source.gain_dbi is not None:
        yield Expected("gain", "a gain", from_db(source.gain_dbi))
    for gain_dbi in source.row.gains_dbi:
        yield Expected("gain", "a gain", from_db(gain_dbi), leads=False)


def _directional_gain(context: Context, figure: Amount) -> Iterator[Expected]:
    """The cell is used as it is, but the antennas' own gains can still contradict it."""
    row = context.source.row
    values = [gain.correlated_dbi(row.gains_dbi)] * (row.correlated is not False)
    values += [gain.uncorrelated_dbi(row.gains_dbi), max(row.gains_dbi)] * (not row.correlated)
    values += [gain.streams_dbi(row.gains_dbi, row.streams)] if row.streams else []
    for value in values:
        yield Expected("gain", "a directional gain", from_db(value), "the antennas give")


def _radiated(quantity: str, convert: Callable[[float], float]) -> _Finder:
    def find(context: Context, figure: Amount) -> Iterator[Expected]:
        source, noun = context.source, f"an {quantity.upper()}"
        if source.eirp_mw is None:
            return
        yield Expected(quantity, noun, convert(source.eirp_mw))
        if context.stated.peak:
            peak_mw = source.eirp_mw / (source.row.duty_cycle or 1)
            yield Expected(quantity, noun, convert(peak_mw), leads=False)
        if context.stated.measured and source.measured_mw:
            untuned_mw = source.eirp_mw * source.measured_mw / source.power_mw
            yield Expected(quantity, noun, convert(untuned_mw), leads=False)
        if source.measured_eirp_mw:
            yield Expected(quantity, noun, convert(source.measured_eirp_mw), leads=False)

    return find


def _density(context: Context, figure: Amount) -> Iterator[Expected]:
    eirp_mw, distance_cm = context.source.eirp_mw, context.density_distance_cm
    if eirp_mw is not None and distance_cm > 0:
        value = farfield.density_mw_cm2(eirp_mw * reflection(context.settings), distance_cm)
        yield Expected("density", "a power density", value)


def _e_field(context: Context, figure: Amount) -> Iterator[Expected]:
    eirp_mw, distance_cm = context.source.eirp_mw, context.density_distance_cm
    if eirp_mw is None or distance_cm <= 0 or figure.dimension != "field":
        return
    field_v_m = farfield.field_v_m(eirp_mw * reflection(context.settings), distance_cm)
    yield Expected("e_field", "an E-field", _squared(field_v_m))
    for fields in group_fields(context):
        yield Expected("e_field", "an E-field", _squared(math.hypot(*fields)), leads=False)


def group_fields(context: Context) -> list[list[float]]:
    """For each group of densities that the row's radio is in, its members' fields in V/m."""
    radio = context.source.row.radio
    return [
        [check.working["field_v_m"] for m in group.members if (check := m.outcome.density)]
        for group in context.groups
        if group.route == "density"
        and any(m.outcome.source.row.radio == radio for m in group.members)
    ]


def _limit(context: Context, figure: Amount) -> Iterator[Expected]:
    for check, levels in context.columns:
        size = _UNITS[check.unit][1]
        if figure.dimension == "field":
            if levels.electric_v_m:
                yield Expected("limit", "a limit", _squared(levels.electric_v_m))
            allowed_v_m = check.working["field_v_m"] / math.sqrt(check.ratio)
            yield Expected("limit", "a limit", _squared(allowed_v_m), leads=not levels.electric_v_m)
        elif figure.dimension == "density" and levels.density and _by_columns(context):
            yield Expected("limit", "a limit", levels.density * size, leads=False)
    for check, deciding in context.checks:
        dimension, size = _UNITS[check.unit]
        if dimension == figure.dimension:
            same_unit = check.unit == figure.unit.replace("²", "2")
            yield Expected("limit", "a limit", check.limit * size, leads=deciding and same_unit)
        elif figure.dimension == "power" and "threshold_mw" in check.working:
            yield Expected("limit", "a limit", check.working["threshold_mw"])


def _ratio(context: Context, figure: Amount) -> Iterator[Expected]:
    for check, deciding in context.checks:
        yield Expected("ratio", "a ratio", check.ratio, leads=deciding)
        for other in (check.term, check.unrounded and check.unrounded / check.limit):
            if other:
                yield Expected("ratio", "a ratio", other, leads=False)
    for check, levels in context.columns * _by_columns(context):
        for ratio in (check.ratio, *column_ratios(check, levels)):  # of powers, or of fields
            yield Expected("ratio", "a ratio", ratio, leads=False)
            yield Expected("ratio", "a ratio", math.sqrt(ratio), leads=False)


def _compared(context: Context, figure: Amount) -> Iterator[Expected]:
    """The power that an exemption sets against its threshold."""
    for check, deciding in context.checks:
        if check.unit == "mW":
            yield Expected("averaged", "a power", check.value, leads=deciding)


def _by_columns(context: Context) -> bool:
    """Whether labs work from the field columns, under an edition that is meant."""
    return any(rules.editions()[a.rules].leads_with_field for a, _ in context.judged)


def _sum(context: Context, figure: Amount) -> Iterator[Expected]:
    for group in context.groups:
        if group.sum is not None:
            whose = f"for {listed(group.radios)} we get"
            yield Expected("sum", "a sum of ratios", group.sum, whose)
        columns = ratios_by_column(context, group) * _by_columns(context)
        for ratios in (*columns, *_other_terms(context, group)):
            yield Expected("sum", "a sum of ratios", math.fsum(ratios), leads=False)


def _other_terms(context: Context, group: Group) -> Iterator[Sequence[float]]:
    """A lab may round them, take all by one exemption, or add fewer radios than we assume."""
    terms = [member.term or 0.0 for member in group.members]
    if all(terms):
        yield [float(f"{term:.2g}") for term in terms]
    outcomes = [member.outcome for member in group.members]
    for assessment, _ in context.judged:
        if group is assessment.concurrency.trial:  # it is not known which rows are one radio
            outcomes = list(assessment.outcomes)
    checks = [check for outcome in outcomes for check in outcome.checks]
    methods = {check.method for check in checks}
    for own in (terms, *([c.ratio for c in checks if c.method == name] for name in methods)):
        is_open = context.settings.simultaneous is None and len(own) <= _MOST_TERMS
        for size in range(2 if is_open else len(terms), min(len(own), len(terms)) + 1):
            yield from islice(combinations(own, size), 100)


def _exclusion(context: Context, figure: Amount) -> Iterator[Expected]:
    """Labs quote it rounded or not, and at any frequency of the range."""
    source, noun = context.source, "an exclusion value"
    distance_cm = source.row.distances_cm[0]
    if distance_cm < MOBILE_FROM_CM:
        low, high = (
            power.exclusion_value(source.power_mw, distance_cm * 10, frequency_mhz)
            for frequency_mhz in source.row.frequency_mhz
        )
        yield Expected("exclusion", noun, high, down_to=low)
        if whole := round(source.power_mw) / source.power_mw:  # only the power is rounded
            yield Expected("exclusion", noun, high * whole, down_to=low * whole, leads=False)
    for check, _ in context.checks:
        if check.unrounded is not None:
            yield Expected("exclusion", noun, check.value, leads=False)


def _least_distance(context: Context, figure: Amount) -> Iterator[Expected]:
    noun = "a least distance"
    for check, _ in context.checks:
        if check.min_distance_cm is not None:
            rounded_up = check.min_distance_cm + (figure.high - figure.low) / 2
            yield Expected("least_distance", noun, check.min_distance_cm)
            yield Expected("least_distance", noun, rounded_up, leads=False)
            if check.min_distance_cm < MOBILE_FROM_CM:
                yield Expected("least_distance", noun, MOBILE_FROM_CM, leads=False)


def _result(context: Context, figure: Amount) -> Iterator[Expected]:
    """A number under a header such as "Result" may be any of these."""
    if figure.dimension == "density":
        if context.density_distance_cm >= MOBILE_FROM_CM:
            yield from _density(context, figure)
    elif figure.dimension == "field":
        yield from _e_field(context, figure)
    else:
        yield from _exclusion(context, figure)
        is_excluded = any(check.unrounded is not None for check, _ in context.checks)
        for ratio in _ratio(context, figure):
            yield replace(ratio, leads=False) if is_excluded else ratio


EXPECTED: dict[str, _Finder] = {
    "total": _total,
    "averaged": _averaged,
    "compared": _compared,
    "gain": _gain,
    "directional_gain": _directional_gain,
    "eirp": _radiated("eirp", lambda eirp_mw: eirp_mw),
    "erp": _radiated("erp", power.erp_from_eirp_mw),
    "density": _density,
    "e_field": _e_field,
    "limit": _limit,
    "ratio": _ratio,
    "sum": _sum,
    "exclusion": _exclusion,
    "least_distance": _least_distance,
    "result": _result,
}
