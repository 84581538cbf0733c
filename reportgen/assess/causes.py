"""The usual slips behind a stated value that differs from ours."""

import math
from collections.abc import Iterator

from reportgen import rules
from reportgen.assess.expected import (
    MICROVOLTS_PER_V,
    Context,
    Expected,
    agrees,
    group_fields,
    ratios_by_column,
)
from reportgen.calc.units import DIPOLE_GAIN_DBI, from_db, to_db
from reportgen.model import Amount, Source, Span
from reportgen.rules.evaluation import density_limit_mw_cm2, per_mw_cm2
from reportgen.rules.tables import LimitTable

_RADIATED = ("eirp", "erp", "density", "e_field", "ratio")
_OTHER_BANDS_MHZ = (100, 450, 700, 824, 850, 902, 915, 1900, 2402, 2412, 2450, 5180, 5745, 10_000)

_Slip = tuple[str, float]  # what went wrong, and the factor that it puts on the right value


def explain(context: Context, figure: Amount, ours: Expected) -> str:
    """The first slip that reproduces the stated value, or nothing."""
    if ours.quantity == "limit":
        return _other_limit(context, figure)
    if any(agrees(figure, value) for value in _added_fields(context, ours.quantity)):
        return "field strengths were added, where their squares add"
    for words, factor in _slips(context, ours.quantity):
        if agrees(figure, ours.value * factor):
            return words
    gain_dbi = context.source.gain_dbi
    if ours.quantity in _RADIATED and gain_dbi is not None and figure.value > 0:
        needed_dbi = gain_dbi + to_db(figure.value / ours.value)
        if -10 <= needed_dbi <= 40:
            digits = 1 if abs(needed_dbi - gain_dbi) >= 0.2 else 2
            said = "sheet says" if context.source.gain_rule != "correlated" else "chains give"
            return (
                f"this needs a gain of {needed_dbi:.{digits}f} dBi; "
                f"the {said} {gain_dbi:.{digits}f}"
            )
    return ""


def _added_fields(context: Context, quantity: str) -> Iterator[float]:
    if quantity == "e_field":
        yield from ((MICROVOLTS_PER_V * math.fsum(own)) ** 2 for own in group_fields(context))
    if quantity == "sum":
        for ratios in (r for group in context.groups for r in ratios_by_column(context, group)):
            total = math.fsum(map(math.sqrt, ratios))
            yield from (total, total**2)


def _slips(context: Context, quantity: str) -> Iterator[_Slip]:
    source, dipole = context.source, from_db(DIPOLE_GAIN_DBI)
    if quantity == "density":
        yield "it is the figure in W/m², given as mW/cm²", 10
        yield "it is the figure in mW/cm², given as W/m²", 0.1
    if quantity in (*_RADIATED, "total", "averaged", "exclusion"):
        yield from _power_slips(source, quantity)
    if quantity == "erp":
        yield "EIRP was taken for ERP", dipole
    elif quantity in _RADIATED:
        yield "ERP was taken for EIRP", 1 / dipole
    if quantity == "least_distance":
        yield "ERP was taken for EIRP", dipole**-0.5
    if quantity in _RADIATED and source.gain_dbi is not None:
        yield from _gain_slips(source, source.gain_dbi)
    if quantity in ("density", "ratio"):
        yield "the distance is not squared", context.density_distance_cm
        yield "the distance is not squared", context.density_distance_cm / 100
    if quantity == "e_field":  # its factors are those of the square
        yield "the distance is in cm, where the formula wants m", 1e-4
        yield "the decimal point is one place off", 100
        yield "the decimal point is one place off", 0.01
        yield "W and mW are mixed up", 1000
        yield "W and mW are mixed up", 0.001
        return
    if quantity == "exclusion":
        row_ghz = source.row.frequency_mhz[1] / 1000
        yield "the root of the frequency is left out", row_ghz**-0.5
        yield "the frequency is not under its root", row_ghz**0.5
    if quantity == "exclusion" and source.eirp_mw:
        yield "EIRP was taken for the conducted power", source.eirp_mw / source.power_mw
    yield "the decimal point is one place off", 10
    yield "the decimal point is one place off", 0.1
    yield "W and mW are mixed up", 1000
    yield "W and mW are mixed up", 0.001


def _power_slips(source: Source, quantity: str) -> Iterator[_Slip]:
    row = source.row
    measured_mw = source.measured_mw or row.tune_up_mw or source.maximum_mw
    untuned, duty = measured_mw / source.maximum_mw, row.duty_cycle or 1
    if quantity != "total":
        yield "the tune-up is left out", untuned
        if row.tune_up_mw:
            yield "the tune-up tolerance is left out", row.tune_up_mw / source.maximum_mw
        yield "the duty cycle is left out", 1 / duty
        yield "the tune-up and the duty cycle are left out", untuned / duty
    for _, chain_mw in row.chains_mw:
        yield "it counts one chain only", chain_mw / measured_mw
        yield "it counts one chain only", chain_mw / source.maximum_mw
    if (chains := row.tx_chains or 1) > 1 and not row.chains_mw:
        yield 'the power may be that of one chain; if so, add "per chain" to its header', chains


def _gain_slips(source: Source, gain_dbi: float) -> Iterator[_Slip]:
    row = source.row
    if len(row.gains_dbi) > 1:
        yield "the array gain of the chains is left out", from_db(max(row.gains_dbi) - gain_dbi)
    if row.cable_loss_db:
        yield "the cable loss is left out", from_db(row.cable_loss_db)
    yield "the antenna gain is left out", from_db(-gain_dbi)
    if gain_dbi > 0:
        yield "the gain in dBi was used as a numeric gain", gain_dbi / from_db(gain_dbi)


def _other_limit(context: Context, figure: Amount) -> str:
    if figure.dimension not in ("density", "field"):
        return ""
    bounds = context.source.row.frequency_mhz
    chosen = [(rules.editions()[a.rules], o.tier) for a, o in context.judged if o.density]
    # The row's own frequency in other tables comes first, then other bands in its own table.
    tables = [
        (f"the {name} tier's limit", table, bounds)
        for edition, _ in chosen
        for name, table in edition.limits.items()
    ]
    tables += [
        ("another band's limit", edition.limits[tier], (other, other))
        for edition, tier in chosen
        for other in (*bounds, *_OTHER_BANDS_MHZ)
    ]
    tables += [
        (f"the limit of {e.name}", e.limits[context.judged[0][1].tier], bounds)
        for e in rules.editions().values()
    ]
    for edition, tier in chosen * (figure.dimension == "density"):
        for own in _limits(edition.limits[tier], bounds, figure):
            if figure.agrees(own * 10) or figure.agrees(own / 10):
                return "W/m² and mW/cm² are mixed up"
    for words, table, (low, high) in tables:
        if any(agrees(figure, limit) for limit in _limits(table, (low, high), figure)):
            return f"it is {words}"
    return ""


def _limits(table: LimitTable, bounds: Span, figure: Amount) -> list[float]:
    """What a lab would take from a table for a range, in the base unit of the figure."""
    if bounds[0] > table.span[1] or bounds[1] < table.span[0]:
        return []
    levels = [own for _, own in table.levels(bounds)]
    if figure.dimension == "field":
        return sorted((MICROVOLTS_PER_V * e) ** 2 for e, _, _ in levels if e)[:1]
    printed = sorted(density / per_mw_cm2(table) for _, _, density in levels if density)
    return [density_limit_mw_cm2(table, bounds)[0], *printed[:1]]
