"""The power of a row that gives only a radiated figure, or a spectral density."""

from dataclasses import replace
from typing import Any, NamedTuple

from reportgen.calc import power
from reportgen.calc.units import to_db
from reportgen.intake.figures.figure import Figure
from reportgen.intake.join.draft_row import Draft, Incomplete
from reportgen.intake.join.fields.precedence import outranking, reconcile
from reportgen.intake.words import amounts, vocabulary
from reportgen.model import Stated
from reportgen.text import plain


def is_averaged(figure: Figure) -> bool:
    """A mean or average EIRP is averaged over time; a conducted average is that of the burst."""
    qualifiers = figure.header.qualifiers
    is_mean = (
        figure.header.role in vocabulary.RADIATED
        and "average" in qualifiers
        and not figure.header.says("burst")
    )
    return "averaged" in qualifiers or is_mean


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
        eirp_mw = reconcile(draft, eirp, "radiated power") * factor
        found.append(Radiated(eirp_mw, {"measured_eirp_mw": eirp_mw}, eirp))
    if erp:
        erp_mw = reconcile(draft, erp, "radiated power") * factor
        found.append(Radiated(power.eirp_from_erp_mw(erp_mw), {"measured_erp_mw": erp_mw}, erp))
    # The first is the measurement, unless another is higher by more than its rounding.
    best = max(found, key=lambda item: item.eirp_mw * (1.015 if item is found[0] else 1))
    draft.stated += [
        Stated(figure.header.role, figure.cell, figure.text, (figure.value,), peak=True)
        for figure in (*eirp, *erp)
        if figure.cell and figure not in best.figures
    ]
    return best


def _without_bursts(draft: Draft, figures: list[Figure]) -> list[Figure]:
    averages = [figure for figure in figures if is_averaged(figure)]
    bursts = [f for f in figures if f not in averages and "declared" not in f.header.qualifiers]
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
