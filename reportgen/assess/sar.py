"""Which of a row's SAR cells is compared with a limit."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from reportgen.model import BodyPart, Row, Sar, Source, Tier
from reportgen.model.results import SarUsed
from reportgen.rules.edition import Sars
from reportgen.text import length


def given(row: Row) -> tuple[Sar, ...]:
    if row.sars or row.sar_w_kg is None:
        return row.sars
    return (Sar(row.sar_w_kg, row.cell("sar")),)


def choose(
    source: Source, distance_cm: float, tier: Tier, body_part: BodyPart, limits: Sars
) -> SarUsed | None:
    """The SAR that is closest to its limit. One from elsewhere can fail, but not clear."""
    own, row = _class_of(body_part), source.row
    by_part: dict[BodyPart, list[Sar]] = defaultdict(list)
    clears = False
    for sar in given(row):
        part = _class_of(sar.body_part or own)
        if sar.mass_g in (None, limits.of(part).mass_g):
            by_part[part].append(sar)
            clears |= part == own and not _too_far(sar, row, distance_cm, own, limits)

    def ratio(sar: SarUsed) -> float:
        return sar.w_kg / limits.of(sar.body_part).of(tier)

    found = [_reported(sars, source, part, limits) for part, sars in by_part.items()]
    worst = max(found, key=ratio, default=None)
    if not worst or not (clears or ratio(worst) > 1):
        return None
    highest = ratio(worst) or 1
    shares = [(name, own * ratio(sar) / highest) for sar in found for name, own in sar.positions]
    is_placed = all(sar.positions for sar in found)
    return replace(worst, positions=tuple(dict(sorted(shares)).items()) * is_placed)


def to_maximum(source: Source) -> float:
    """What scales a SAR from the measured power to the maximum."""
    return source.maximum_mw / (source.measured_mw or source.row.tune_up_mw or source.maximum_mw)


def _class_of(body_part: BodyPart) -> BodyPart:
    return "extremity" if body_part == "extremity" else "body"


def _too_far(sar: Sar, row: Row, distance_cm: float, part: BodyPart, limits: Sars) -> str:
    """Why the distance at which it was measured keeps it from clearing the row, if it does."""
    at_cm = next(cm for cm in (sar.distance_cm, row.sar_distance_cm, distance_cm) if cm is not None)
    said = f"the SAR given was measured at {length(at_cm)}"
    if at_cm > distance_cm + 1e-9:
        return f"{said}, and does not hold at {length(distance_cm)}"
    if part == "body" and not sar.at_head and at_cm > limits.trunk_within_cm + 1e-9:
        return f"{said}, and one of the trunk counts only up to {length(limits.trunk_within_cm)}"
    return ""


def _reported(sars: Sequence[Sar], source: Source, part: BodyPart, limits: Sars) -> SarUsed:
    """Beside a reported SAR, a measured one is not scaled again."""
    scale = 1.0 if any(sar.kind == "reported" for sar in sars) else to_maximum(source)

    def value(sar: Sar) -> float:
        return sar.w_kg * scale if sar.kind == "measured" else sar.w_kg

    sar = max(sars, key=lambda sar: (value(sar), sar.kind == "reported"))
    used = SarUsed(value(sar), limits.of(part).mass_g, part, sar.w_kg, sar.kind, sar.cell)
    names = [", ".join(filter(None, (own.position, source.row.position))) for own in sars]
    shares = [value(own) / (used.w_kg or 1) for own in sars]
    standards = {limits.standards[not own.at_ear] for own in sars} if limits.standards else ()
    return replace(
        used,
        positions=tuple(zip(names, shares, strict=True)) * all(names),
        standards=tuple(sorted(standards)),
    )


def why_unused(row: Row, distance_cm: float, body_part: BodyPart, limits: Sars) -> str:
    """Of a row that gives a SAR, where `choose` finds none."""
    own = _class_of(body_part)
    reasons = [_too_far(sar, row, distance_cm, own, limits) for sar in given(row)]
    if all(reasons):
        return reasons[0]
    masses = [sar.mass_g for sar in given(row) if _class_of(sar.body_part or own) == own]
    whom = "limbs" if own == "extremity" else "head and body"
    if masses:
        return f"the SAR given is over {masses[0]} g, and {whom} need {limits.of(own).mass_g} g"
    return f"the SAR given is for another body part, and the row is assessed for {whom}"
