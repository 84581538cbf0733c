"""What to do about each "evaluation required": which measurement, under which procedure."""

from collections.abc import Iterator

from reportgen.model import Group, Outcome
from reportgen.rules.edition import Edition
from reportgen.text import length, listed

_SAR_MEASURABLE_FROM_MHZ = 4  # where IEC/IEEE 62209-1528 begins


def for_row(outcome: Outcome, edition: Edition) -> str:
    return " ".join(_row_steps(outcome, edition))


def _row_steps(outcome: Outcome, edition: Edition) -> Iterator[str]:
    under, at = edition.procedures, length(outcome.distance_cm)
    low, high = outcome.source.row.frequency_mhz
    sar_mhz = edition.sars.span(outcome.tier)
    if outcome.source.row.fields and not any(not c.part_mhz for c in outcome.checks):
        yield "Agree the limits for these fields with the certification body."
    elif outcome.source.row.fields:
        procedure = under.charger if outcome.charger else under.fields
        yield f"Measure both the electric and the magnetic field at {at}, under {procedure}."
    elif outcome.charger:
        yield (
            f"Measure the electric and magnetic fields around the charger, under {under.charger}, "
            "and add the readings to the data."
        )
    elif low < edition.floor[0]:
        yield f"Measure or simulate the electric and magnetic fields, under {under.below_floor}."
    elif outcome.loop and not outcome.loop.passed:
        yield f"Measure the magnetic field at {at} on the axis of the coil, under {under.fields}."
    elif not outcome.portable:
        yield (
            f"Measure the fields at {at} under {under.fields}, and agree the limit for this "
            "frequency with the certification body."
        )
    else:
        if low <= sar_mhz[1] and not outcome.sar:
            mass_g = edition.sars.of(outcome.body_part).mass_g
            inside = outcome.body_part == "implant"
            how = "Simulate" if inside or low < _SAR_MEASURABLE_FROM_MHZ else "Measure"
            where = "around the implant" if inside else f"at {at}"
            yield f"{how} the {mass_g} g SAR {where}, under {under.sar}, and add it to the data."
        if high > sar_mhz[1]:
            above = f"Above {sar_mhz[1] / 1000:g} GHz"
            yield f"{above}, measure the power density at {at}, under {under.above_6_ghz}."
        if low < sar_mhz[0] and outcome.sar:
            yield f"Below 100 kHz, measure the fields at {at}, under {under.fields}."
    if (
        any("needs the antenna gain" in reason for reason in outcome.reasons)
        and not outcome.charger
    ):
        yield "With the antenna gain, a calculation can be tried first."


def for_group(group: Group, edition: Edition) -> str:
    steps = list(_group_steps(group, edition))
    if group.assumed:
        steps.append("If they never transmit together, declaring that is enough for the group.")
    return " ".join(steps)


def _group_steps(group: Group, edition: Edition) -> Iterator[str]:
    under = edition.procedures
    unclear = [member.name for member in group.members if not member.outcome.verdict.passed]
    if unclear:
        yield f"Evaluate {listed(unclear)} alone first, and add the results."
        return
    # Those without a term; else those whose term is only an upper bound
    open_ = [member for member in group.members if member.term is None] or [
        member
        for member in group.members
        if (member.outcome.portable and not member.outcome.sar) or member.outcome.loop
    ]
    ways: dict[str, list[str]] = {}
    for member in open_:
        outcome = member.outcome
        way = f"the SAR of {{}} under {under.sar}"
        if not outcome.portable:
            way = f"the fields of {{}} under {under.fields}"
        elif outcome.source.row.frequency_mhz[1] > edition.sars.span(outcome.tier)[1]:
            way = f"the power density of {{}} under {under.above_6_ghz}"
        ways.setdefault(way, []).append(member.name)
    if ways:
        what = listed(way.format(listed(names)) for way, names in ways.items())
        yield f"Measure {what}, and form the sum with the results."
    elif any(member.outcome.source.row.fields for member in group.members):
        yield f"Measure the fields of {listed(group.radios)} together, under {under.fields}."
    else:
        yield (
            f"Evaluate the combined SAR of {listed(group.radios)} under {under.sar}: the sum takes "
            "their peaks to coincide."
        )


def by_other_rules(other: Edition) -> str:
    return f"Or apply {other.title} (rules = {other.name}), which clears the whole device."
