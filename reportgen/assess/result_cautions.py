"""Findings about the weak spots of the results."""

from collections.abc import Mapping, Sequence

from reportgen import rules
from reportgen.assess import groups, sar
from reportgen.assess.concurrency import Plan
from reportgen.assess.distances import near_field_cm
from reportgen.calc.units import within
from reportgen.findings import Findings
from reportgen.model import Assessment, Check, Outcome, Settings
from reportgen.model.technologies import CELLULAR
from reportgen.rules.edition import Edition
from reportgen.rules.evaluation import exceeded_cap_dbi
from reportgen.text import against, length, listed, plain, share, significant


def about_results(
    assessments: Sequence[Assessment], plans: Mapping[str, Plan], settings: Settings
) -> Findings:
    found = Findings()
    for assessment in assessments:
        edition, plan = rules.editions()[assessment.rules], plans[assessment.rules]
        _about_edition(assessment, edition, settings, found)
        _about_sums(assessment, edition, plan, found)
        _about_coils(assessment, edition, settings, found)
        _about_unscaled_sums(assessment, found)
        _about_shared_duty(assessment, edition, plan, settings, found)
        for outcome in assessment.outcomes:
            _about_use(outcome, edition, assessment.separation.body_cm, found)
            _about_sar_used(outcome, edition, found)
            for check in outcome.deciding:
                _about_check(check, outcome, edition, found)
    return found


def _about_edition(
    assessment: Assessment, edition: Edition, settings: Settings, found: Findings
) -> None:
    for name, use in edition.wanted_settings:
        if not getattr(settings, name) and any(o.source.power_mw for o in assessment.outcomes):
            message = f"A {edition.regulator} report {use}. Give it in the setting `{name}`."
            found.note("setting-wanted", None, message)
    if edition.superseded_by:
        found.warn(
            "superseded-edition",
            None,
            f"{edition.title} is no longer accepted. For a new filing use {edition.superseded_by}.",
        )
    for provision in map(edition.provision, assessment.unconfirmed):
        found.warn(
            "unconfirmed-rule",
            None,
            f'The verdict rests on "{provision.title}" ({provision.citation}), which was '
            f"{provision.status.meaning}. Compare `reportgen rules {edition.name}` with the "
            f"standard, then add {edition.cite(provision)} to the setting `confirmed`.",
        )


def _about_coils(
    assessment: Assessment, edition: Edition, settings: Settings, found: Findings
) -> None:
    conditions = assessment.charger_conditions
    for condition in (condition for condition in conditions if condition.met is False):
        found.warn(
            "inquiry-needed",
            None,
            f"This condition of {edition.procedures.charger} is not met: {condition.text} "
            f"({condition.grounds}). Send the {edition.regulator} an inquiry before you file.",
        )
    if wanted := [f"`{own.setting}`" for own in conditions if own.met is None and own.setting]:
        message = f"{edition.procedures.charger} has conditions that only you can declare."
        found.note("setting-wanted", None, f"{message} Give them in {listed(wanted)}.")
    if edition.fields_at_contact and (coil_cm := assessment.separation.coil_cm):
        row = next(o.source.row for o in assessment.outcomes if o.source.row.fields)
        (found.note if settings.distance_basis else found.warn)(
            "not-at-contact",
            row.cell("distance"),
            f"The fields hold from {length(coil_cm)}, but {edition.regulator} wants them measured "
            "at 0 mm where the device can be touched. If it cannot be, say why in the setting "
            "`distance_basis`.",
        )


def _about_sums(assessment: Assessment, edition: Edition, plan: Plan, found: Findings) -> None:
    for group in assessment.groups[len(plan.groups) :]:
        advice = (
            "Name radios in the groups, not a Band or Mode that several have."
            if plan.declared
            else 'If they never do, --set simultaneous=none; else add a "Radio" column and state '
            "the groups."
        )
        found.warn(
            "simultaneous-assumed",
            None,
            f"Nothing says whether {listed(group.radios)} transmit together, and together they do "
            f"not pass. {advice}",
        )
    body_cm = assessment.separation.body_cm
    if body_cm and not any(outcome.body_cm for outcome in assessment.outcomes):
        found.warn(
            "over-at-20-cm",
            None,
            f"At 20 cm, portable radios together would be above the {edition.regulator} power "
            f"density limit. The rest of the body, and other people, must stay {plain(body_cm)} "
            "cm away.",
        )


def _about_shared_duty(
    assessment: Assessment, edition: Edition, plan: Plan, settings: Settings, found: Findings
) -> None:
    """47 CFR 1.1307(b)(3)(ii)(B) adds the sources of one averaging period, not of one moment."""
    if not plan.declared:
        return
    credited = [o for o in assessment.outcomes if (o.source.row.duty_cycle or 1) < 1 and o.term]
    ids = frozenset(outcome.source.row.id for outcome in credited)
    members = {name: own & ids for name, own in plan.transmitters.items() if own & ids}
    if len(members) < 2 or any(ids <= frozenset().union(*g.values()) for g in plan.groups):
        return
    (team,) = groups.cast([members], credited)
    group = groups.add_up(team, edition, settings)
    if not group.verdict.passed and group.sum is not None:
        found.warn(
            "duty-shared",
            group.members[0].outcome.source.row.cell("duty"),
            f"{listed(members)} take credit for their duty cycles and are in no common group. If "
            f"they take turns within one averaging period, their sum under {edition.name} is "
            f"{share(group.sum)}: then state them as a group.",
        )


def _about_use(outcome: Outcome, edition: Edition, body_cm: float | None, found: Findings) -> None:
    row = outcome.source.row
    is_doubtful = outcome.tier != "general" and (
        row.technology != CELLULAR or row.frequency_mhz[0] > 5000
    )
    for only in (only for only in edition.general_only if is_doubtful and only.overlaps(row)):
        found.warn(
            "tier-doubtful",
            row.cell("frequency", "band"),
            f"This row is judged by the occupational limits, but a {only.name} device always comes "
            f'under the general ones. If it is one, write "{only.name}" in its Band or Mode.',
        )
    if (cap := outcome.source.cap) and (cap_dbi := exceeded_cap_dbi(outcome.source)) is not None:
        found.warn(
            "above-cap",
            row.cell("gain", "directional_gain"),
            f"The radiated power is above {cap.words}, which allows {cap_dbi:.2f} dBi. If another "
            'cap holds for this device, give it in an "EIRP cap (dBm)" column.',
            cause=cap,
        )
    if outcome.body_cm:
        body_cm = max(outcome.body_cm, body_cm or 0)  # that of the whole device
        found.warn(
            "over-at-20-cm",
            row.cell("distance", "sar_distance"),
            f"At 20 cm this row would be above the {edition.regulator} power density limit. The "
            f"rest of the body, and other people, must stay {plain(body_cm)} cm away.",
            cause=edition.regulator,
        )


def _about_sar_used(outcome: Outcome, edition: Edition, found: Findings) -> None:
    source, row, used = outcome.source, outcome.source.row, outcome.sar
    if used is None:
        if outcome.portable and (cells := sar.given(row)):
            why = sar.why_unused(row, outcome.distance_cm, outcome.body_part, edition.sars)
            hint = " If the device is for limbs only, --set body_part=extremity."
            for_limbs = outcome.body_part == "body" and any(
                cell.mass_g == edition.sars.extremity.mass_g or cell.body_part == "extremity"
                for cell in cells
            )
            message = f"Not used for {edition.regulator}: {why}.{hint * for_limbs}"
            found.warn("sar-unused", cells[0].cell or row.cell("sar"), message)
        return
    scaled = used.w_kg * sar.to_maximum(source)
    if not used.kind and used.w_kg <= edition.sars.of(used.body_part).of(outcome.tier) < scaled:
        found.warn(
            "sar-not-scaled",
            used.cell,
            f"Scaled to the tune-up maximum, this SAR would be {significant(scaled)} W/kg and "
            "above the limit. It is used as given: make sure that it is the scaled value.",
        )
    if used.kind == "measured" and source.measured_mw is None and not used.covered_by:
        found.warn(
            "sar-not-scaled",
            used.cell,
            "This SAR is a measured one, and the row lacks the measured power that would scale it "
            'to the maximum. Add a "Power (dBm)" column, or give the reported SAR.',
        )


def _about_unscaled_sums(assessment: Assessment, found: Findings) -> None:
    for group in assessment.groups:
        if not group.verdict.passed or group.sum is None:
            continue
        rises = {
            used.cell: member.term * (sar.to_maximum(member.outcome.source) - 1)
            for member in group.members
            if (used := member.outcome.sar) and not used.kind and member.term
        }
        if rises and not within(scaled := group.sum + sum(rises.values()), 1):
            found.warn(
                "sar-not-scaled",
                max(rises, key=rises.__getitem__),
                f"With each SAR scaled to the tune-up maximum, the sum of {listed(group.radios)} "
                f"would be {share(scaled)}. They are used as given: make sure that they are the "
                "scaled values.",
            )


def _about_check(check: Check, outcome: Outcome, edition: Edition, found: Findings) -> None:
    row = outcome.source.row
    if check.unrounded is not None and check.passed != within(check.unrounded, check.limit):
        unrounded, _ = against(check.unrounded, check.limit, not check.passed)
        if not check.passed and float(unrounded) >= check.limit:
            unrounded = significant(check.unrounded, 5)
        found.warn(
            "rounding-decides",
            row.cell("power", "tune_up"),
            f"The rule's rounding decides: {check.value:.1f} against {check.limit:.1f}, "
            f"but {unrounded} unrounded.",
            cause=("rounding", check.passed),
        )
    if near_cm := near_field_cm(check, outcome, edition):
        found.warn(
            "near-field",
            row.cell("distance"),
            f"{plain(outcome.distance_cm)} cm is closer than {edition.near_field.label} "
            f"({significant(near_cm)} cm), where the far-field formula is doubtful.",
            cause=("near", edition.near_field),
        )
