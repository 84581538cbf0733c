"""The power of a row that gives only a radiated figure, or a spectral density."""

import math
from collections import defaultdict
from dataclasses import replace
from typing import Any, NamedTuple

from reportgen.calc import power
from reportgen.calc.units import to_db
from reportgen.findings import CORRELATION_ASSUMED
from reportgen.intake.figures.figure import Figure, worst
from reportgen.intake.join.draft_row import Draft, Incomplete
from reportgen.intake.join.fields.gain import credit_uncorrelated
from reportgen.intake.join.fields.measured_power import ROUNDING
from reportgen.intake.join.fields.precedence import is_averaged, outranking, reconcile
from reportgen.intake.words import amounts, vocabulary
from reportgen.intake.words.chain_names import chain_in
from reportgen.model import Doubt, Stated
from reportgen.text import plain


def from_density(draft: Draft) -> None:
    """A power for each MHz, times the bandwidth."""
    densities = outranking(draft, draft.values.pop("spectral"))
    width_mhz = draft.number("bandwidth")
    if width_mhz is None and draft.bounds and draft.located and not draft.located.by_name:
        width_mhz = draft.bounds[1] - draft.bounds[0]
    if not width_mhz:
        raise Incomplete(
            densities[0].cell,
            'this is a power for each MHz. Add a "Bandwidth (MHz)", or give the whole power.',
        )
    figure = max(densities, key=lambda figure: figure.value.value)
    role = (
        "eirp"
        if figure.header.says(vocabulary.RADIATING)
        or (not draft.has(*vocabulary.GAINS) and not figure.header.says("conducted"))
        else "power"
    )
    whole_mw = figure.value.value * width_mhz
    amount = replace(
        figure.value, value=whole_mw, low=whole_mw, high=whole_mw, unit="dBm", dimension="power"
    )
    header = replace(figure.header, role=role, qualifiers=figure.header.qualifiers - {"per"})
    draft.values[role] = [figure._replace(value=amount, header=header)]
    draft.remark(f"{plain(round(to_db(figure.value.value), 2))} dBm/MHz × {plain(width_mhz)} MHz")


class Radiated(NamedTuple):
    eirp_mw: float
    fields: dict[str, Any]  # of a Row
    figures: list[Figure]


def radiated_power(draft: Draft, factor: float) -> Radiated:
    """The highest of the radiated figures, times a factor. The others are audited against it."""
    figures = outranking(draft, [f for v in draft.of(*vocabulary.RADIATED).values() for f in v])
    field, eirp, erp = (
        _without_bursts(draft, [figure for figure in figures if figure.header.role == role])
        for role in ("field", "eirp", "erp")
    )
    found = []
    if field and (_distance_cm(draft, field) or not eirp + erp):
        level, distance_m = _field(draft, field, factor)
        fields = {"field_dbuv_m": level, "measurement_distance_m": distance_m}
        found.append(Radiated(power.eirp_from_field_mw(level, distance_m), fields, field))
    if eirp:
        eirp_mw = _of_all_chains(draft, eirp) * factor
        found.append(Radiated(eirp_mw, {"measured_eirp_mw": eirp_mw}, eirp))
    if erp:
        erp_mw = _of_all_chains(draft, erp) * factor
        found.append(Radiated(power.eirp_from_erp_mw(erp_mw), {"measured_erp_mw": erp_mw}, erp))
    # The first is the measurement, unless another is higher by more than its rounding.
    best = max(found, key=lambda item: item.eirp_mw * (1.015 if item is found[0] else 1))
    draft.stated += [
        Stated(figure.header.role, figure.cell, figure.text, (figure.value,), peak=True)
        for figure in (*eirp, *erp)
        if figure.cell and figure not in best.figures
    ]
    return best


def are_coherent(draft: Draft, count: int, cell: str | None) -> bool:
    """The fields of correlated chains add, where the powers of the others do."""
    correlated = draft.one("correlated")
    if correlated is None and count > 1:
        draft.log.warn("correlation-assumed", cell, CORRELATION_ASSUMED)
    elif correlated is False:
        credit_uncorrelated(draft, 1 / count, 1.0)
    return correlated is not False


def _of_all_chains(draft: Draft, figures: list[Figure]) -> float:
    """Where each chain has a column, their sum, unless a total says more."""
    chains: dict[str, list[Figure]] = defaultdict(list)
    for figure in figures if len(figures) > 1 else ():
        chains[chain_in(figure.header.words)].append(figure)
    totals = chains.pop("", [])
    if len(chains) < 2:
        return reconcile(draft, figures, "radiated power")
    each = [reconcile(draft, own, "radiated power") for own in chains.values()]
    if draft.keys.takes_turns:
        total_mw = max(each)
        draft.credit("chains-not-added", total_mw / math.fsum(each), draft.entry.place("mode"))
    elif (totals and not draft.has("correlated")) or not are_coherent(
        draft, len(each), figures[0].cell
    ):
        total_mw = math.fsum(each)
    else:
        total_mw = math.fsum(map(math.sqrt, each)) ** 2
    return max(total_mw, reconcile(draft, totals, "radiated power") if totals else 0)


def over_average_field(draft: Draft, duty: float | None) -> float | None:
    """Leaves the peak field, and gives the duty cycle.

    A Part 15 average field is the peak + 20 log D, whereas the power goes with D.
    """
    by_detector: dict[bool, list[Figure]] = {True: [], False: []}
    for figure in draft.values.get("field", ()):
        by_detector["average" in figure.header.qualifiers].append(figure)
    averages, peaks = by_detector.values()
    if not averages or "averaged" in averages[0].header.qualifiers:
        return duty
    average = worst(averages)
    if not peaks:
        if duty is None:
            what = "an average field, whose peak may be 20 dB higher"
            confirm = 'give its peak or its duty cycle, as in --set "duty_cycle=100 %"'
            draft.log.doubts.append(Doubt(average.cell, what, confirm, (draft.entry.id,), 10))
            draft.credit("time-averaged", None, average.cell)
            return None
        level = replace(average.amount, value=average.amount.value / duty**2)
        peaks = [average._replace(value=(level, average.value[1]))]
    elif (gap := average.amount.value / worst(peaks).amount.value) < 1 - 1e-9:
        share = math.sqrt(gap)
        duty = duty if duty and share < duty * ROUNDING else share
    else:
        return duty
    draft.set_aside(averages, "it gives the duty cycle of the peak")
    draft.values["field"] = [
        f._replace(header=replace(f.header, qualifiers=f.header.qualifiers - {"peak", "average"}))
        for f in peaks
    ]
    for role in ("eirp", "erp"):  # the sheet made these of the average
        kept = [f for f in draft.values.pop(role, ()) if not is_averaged(f)]
        draft.values |= {role: kept} if kept else {}
    return duty


def highest_field(draft: Draft) -> tuple[float, float] | None:
    """In dBµV/m, with its distance in m."""
    field = [worst(draft.values["field"])]
    return _field(draft, field, 1) if _distance_cm(draft, field) else None


def _without_bursts(draft: Draft, figures: list[Figure]) -> list[Figure]:
    averages = [figure for figure in figures if is_averaged(figure)]
    duty = max((figure.value for figure in draft.values.get("duty", ())), default=1)
    covered_mw = max((f.amount.value for f in averages), default=0) / duty * 1.01 * (duty < 1)
    bursts = [
        f
        for f in figures
        if f not in averages
        and ("declared" not in f.header.qualifiers or f.amount.value <= covered_mw)
    ]
    # A twin that says less than its other is no burst.
    is_twin = len(figures) == 2 and amounts.overlap(*(figure.amount for figure in figures))
    if not averages or is_twin:
        return figures
    draft.set_aside(bursts, "a time-averaged power outranks its burst")
    return [figure for figure in figures if figure not in bursts]


def _distance_cm(draft: Draft, fields: list[Figure]) -> float | None:
    first = fields[0]
    distance_cm: float | None = (
        first.value[1] or draft.number("measurement_distance") or first.header.distance_cm
    )
    return distance_cm


def _field(draft: Draft, fields: list[Figure], factor: float) -> tuple[float, float]:
    """The level in dBµV/m, and the distance in m."""
    distance_cm = _distance_cm(draft, fields)
    if not distance_cm:
        raise Incomplete(
            draft.entry.place("measurement_distance"),
            "a field strength needs the distance at which it was measured. Fill in a "
            '"Measurement distance (m)" column, or write "96.7 dBµV/m @3m".',
        )
    amounts = [figure._replace(value=figure.value[0]) for figure in fields]
    return to_db(reconcile(draft, amounts, "field strength") * factor), distance_cm / 100
