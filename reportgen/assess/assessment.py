"""The device under one edition: from its outcomes to its Assessment."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from reportgen import rules
from reportgen.assess import (
    concurrency,
    decisions,
    distances,
    gains,
    groups,
    margin,
    next_steps,
    open_rules,
    remedies,
    sar,
)
from reportgen.assess.concurrency import Plan
from reportgen.assess.exposures import exposures
from reportgen.assess.judge import judge
from reportgen.model import Assessment, Group, Outcome, Row, Settings, Source, Verdict
from reportgen.rules.edition import Edition, Exposure


class Sums(NamedTuple):
    teams: list[groups.Team]
    groups: list[Group]
    trials: list[Group]
    uncounted: list[groups.Team]  # of the trials that pass
    verdict: Verdict  # of the rows too


def assessment(
    sources: Sequence[Source],
    judged: Sequence[Outcome],
    edition: Edition,
    plan: Plan,
    settings: Settings,
) -> Assessment:
    hint = ""
    outcomes = _finished(judged, hint, edition, settings)
    sums = add_up_all(outcomes, edition, plan, settings)
    if other := _cleared_by(sources, sums.verdict, edition, plan, settings):
        hint = f" {next_steps.by_other_rules(other)}"
        outcomes = _finished(judged, hint, edition, settings)
        sums = add_up_all(outcomes, edition, plan, settings)
    teams, summed, trials, uncounted, verdict = sums
    summed = [
        replace(group, next_step=next_steps.for_group(group, edition) + hint)
        if group.verdict is Verdict.EVALUATION_REQUIRED
        else group
        for group in summed
    ]
    least = distances.least_distances(outcomes, teams, edition, settings)
    separation = distances.own_separation(
        verdict, outcomes, teams + uncounted, least, edition, settings
    )
    touching = verdict.passed and _may_touch(outcomes, edition, plan, settings)
    closest, margin_db = margin.closest(outcomes, summed)
    kept_away = partial(distances.kept_away, outcomes, teams + uncounted, edition, settings)
    highest_gains, allotments = gains.highest_and_allotted(outcomes, teams, uncounted, edition)
    relied = groups.relied_checks(outcomes, summed, edition, settings)
    tried = groups.relied_checks((), trials, edition, settings)
    conditions = edition.charger_conditions
    return Assessment(
        rules=edition.name,
        verdict=verdict,
        outcomes=outcomes,
        groups=tuple(summed),
        least_distances=least,
        highest_gains=highest_gains,
        remedies=tuple(
            replace(remedy, other_rules=other.name if other else None)
            for remedy in remedies.find(outcomes, teams, summed, edition, settings)
        ),
        unconfirmed=open_rules.relied_on(relied + tried, [*summed, *trials], edition, settings),
        margin_db=margin_db,
        separation=replace(separation, touching=touching),
        closest=closest,
        concurrency=concurrency.describe(plan, [source.row for source in sources], trials),
        decisions=decisions.used(sources, outcomes, relied, summed, edition, settings),
        cleared_by=other.name if other else "",
        near_field=any(
            distances.near_field_cm(c, o, edition) for o in outcomes for c in o.deciding
        ),
        allotments=allotments,
        bystanders=kept_away(bystanders=True) if separation.bystander_cm else None,
        body=kept_away(bystanders=False) if separation.body_cm else None,
        charger_conditions=conditions(outcomes, settings) if conditions else (),
    )


def add_up_all(
    outcomes: Sequence[Outcome], edition: Edition, plan: Plan, settings: Settings
) -> Sums:
    """A group that nobody declared or ruled out counts if it does not pass."""
    teams = groups.cast([*plan.groups, *plan.trials], outcomes)
    sums = Sums([], [], [], [], Verdict.worst({outcome.verdict for outcome in outcomes}))
    for index, team in enumerate(teams):
        is_trial = index >= len(plan.groups)
        group = replace(
            groups.add_up(team, edition, settings), assumed=is_trial or not plan.declared
        )
        if is_trial:
            sums.trials.append(group)
        if is_trial and group.verdict.passed:
            sums.uncounted.append(team)
        else:
            sums.teams.append(team)
            sums.groups.append(group)
    return sums._replace(verdict=Verdict.worst([sums.verdict, *(g.verdict for g in sums.groups)]))


def _finished(
    judged: Sequence[Outcome], hint: str, edition: Edition, settings: Settings
) -> tuple[Outcome, ...]:
    """With what only a reader needs, and the search for remedies does not."""
    return tuple(
        _explained(o, hint, edition, settings) if o.portable or not o.verdict.passed else o
        for o in judged
    )


def _explained(outcome: Outcome, hint: str, edition: Edition, settings: Settings) -> Outcome:
    if body_cm := distances.body_cm(outcome, edition, settings):
        outcome = replace(outcome, body_cm=body_cm)
    if outcome.verdict is not Verdict.EVALUATION_REQUIRED:
        return outcome
    row, reasons = outcome.source.row, outcome.reasons
    if outcome.portable and not outcome.sar and sar.given(row):
        reasons += (sar.why_unused(row, outcome.distance_cm, outcome.body_part, edition.sars),)
    return replace(outcome, reasons=reasons, next_step=next_steps.for_row(outcome, edition) + hint)


def _cleared_by(
    sources: Sequence[Source], verdict: Verdict, edition: Edition, plan: Plan, settings: Settings
) -> Edition | None:
    """The edition that the regulator also accepts, if only that one clears the device."""
    if not edition.alternative or verdict is not Verdict.EVALUATION_REQUIRED:
        return None
    other = rules.editions()[edition.alternative]
    again = [replace(e, gain_optional=True) for e in exposures(sources, other, settings)]
    return other if _all_pass(again, other, plan, settings) else None


def _may_touch(
    outcomes: Sequence[Outcome], edition: Edition, plan: Plan, settings: Settings
) -> bool:
    """A SAR that was measured with a gap does not hold without it."""
    if not any(outcome.portable for outcome in outcomes):
        return False
    alike = by_membership(outcomes, plan)
    strongest = (outcome for own in alike for outcome in remedies.contenders(own))
    touching = [
        replace(exposure, distance_cm=0.0, sar=None)
        if exposure.portable and exposure.distance_cm
        else exposure
        for exposure in (Exposure.of(outcome, settings) for outcome in strongest)
    ]
    return _all_pass(touching, edition, plan, settings)


def by_membership(outcomes: Sequence[Outcome], plan: Plan) -> list[list[Outcome]]:
    """Those that stand for each other in every group."""
    members = {ids for group in (*plan.groups, *plan.trials) for ids in group.values()}
    belongs = defaultdict(list)
    for index, ids in enumerate(members):
        for id_ in ids:
            belongs[id_].append(index)
    alike = defaultdict(list)
    for outcome in outcomes:
        alike[tuple(belongs[outcome.source.row.id])].append(outcome)
    return list(alike.values())


def _all_pass(found: Sequence[Exposure], edition: Edition, plan: Plan, settings: Settings) -> bool:
    outcomes = []
    for exposure in found:
        outcomes.append(judge(exposure, edition))
        if not outcomes[-1].verdict.passed:
            return False
    return add_up_all(outcomes, edition, plan, settings).verdict.passed


def every_sum(
    judged: Assessment, rows: Sequence[Row], settings: Settings
) -> list[tuple[groups.Team, Group, bool]]:
    """Each group with all rows of its radios, and whether it counts only if it does not pass."""
    plan = concurrency.plan(rows, settings.simultaneous)[0]
    ids = {outcome.source.row.id for outcome in judged.outcomes}
    plan, edition = (
        plan if len(ids) == len(rows) else plan.among(ids),
        rules.editions()[judged.rules],
    )
    teams = groups.cast([*plan.groups, *plan.trials], judged.outcomes)
    return [
        (team, groups.add_up(team, edition, settings), index >= len(plan.groups))
        for index, team in enumerate(teams)
    ]
