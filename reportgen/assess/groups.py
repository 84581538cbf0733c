"""Simultaneous transmission: the sum of a group's ratios."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain

from reportgen.assess import positions
from reportgen.assess.concurrency import Members
from reportgen.calc.units import within
from reportgen.model import Check, Group, Member, Outcome, Settings, Verdict
from reportgen.model.results import Decision
from reportgen.rules import measured_fields
from reportgen.rules.edition import Edition, Exposure, Method

_SAR_REPLACES_TERM = Decision(
    "sar-replaces-term",
    "Where a radio has a measured SAR, that SAR is used in a sum, even if the radio is exempt.",
)
_GENERAL_BESIDE_EXEMPTION = Decision(
    "general-beside-exemption",
    "In a sum that holds an exemption’s term, an evaluated SAR or density is taken over the limit "
    "for the general population, in occupational use too.",
)
_LOOP_IN_SUM = Decision(
    "loop-in-sum",
    "A group must also pass with each small loop entered by the square of its magnetic field over "
    "the limit.",
)


class Cast:
    """One member's outcomes, with the few of them that stand for it in any sum."""

    def __init__(self, outcomes: Sequence[Outcome]) -> None:
        self.outcomes = outcomes
        self.worst = _worst(outcomes)
        mobile = [outcome for outcome in outcomes if not outcome.portable]
        self.density_ratio = max([o.density.ratio for o in mobile if o.density], default=0.0)
        self.power_mw = max([outcome.source.power_mw for outcome in outcomes])
        self.mobile = len(mobile) == len(outcomes)
        self.has_fields = any(outcome.source.row.fields for outcome in mobile)
        self.occupational = any(outcome.general_term for outcome in outcomes)

    @cached_property
    def tested_in(self) -> dict[str, str]:
        return {} if self.mobile else positions.tested_in(self.outcomes)

    @cached_property
    def by_position(self) -> dict[str, "Cast"]:
        return {name: Cast(positions.in_position(self.outcomes, name)) for name in self.tested_in}

    @cached_property
    def by_method(self) -> dict[str, Outcome]:
        """The worst of those that enter by each method, over the general limits."""
        entering = defaultdict(list)
        for outcome in self.outcomes:
            if outcome.term:
                general = replace(outcome, term=outcome.general_term or outcome.term)
                entering[outcome.term.method].append(general)
        return {method: _worst(own) for method, own in entering.items()}

    @cached_property
    def as_loop(self) -> Outcome:
        """The worst, where a loop enters by the density that its magnetic field stands for."""
        loops = (
            replace(o, term=replace(o.term, value=o.term.limit * o.loop.ratio, term=o.loop.ratio))
            for o in self.outcomes
            if o.loop and o.term
        )
        return _worst([self.worst, *loops])


Team = Mapping[str, Cast]
Relied = tuple[Method, Exposure, Check]


def cast(groups: Sequence[Members], outcomes: Sequence[Outcome]) -> list[Team]:
    members: dict[frozenset[str], list[Outcome]] = {ids: [] for g in groups for ids in g.values()}
    places: dict[str, list[list[Outcome]]] = defaultdict(list)
    for ids, own in members.items():
        for id_ in ids:
            places[id_].append(own)
    for outcome in outcomes:
        for own in places.get(outcome.source.row.id, ()):
            own.append(outcome)
    casts = {ids: Cast(own) for ids, own in members.items()}
    return [{name: casts[ids] for name, ids in group.items()} for group in groups]


def add_up(team: Team, edition: Edition, settings: Settings) -> Group:
    """Add ratios, never densities. Each radio enters with its worst row, in the worst position."""
    whole = _with_loops(team, edition, settings)
    placed = [member.tested_in for member in team.values() if member.tested_in]
    if len(placed) < 2 or whole.sum is None or not whole.by_sum:
        return whole
    sums = []
    for position, name in {key: name for own in placed for key, name in own.items()}.items():
        there = {radio: member.by_position.get(position, member) for radio, member in team.items()}
        sums.append((_with_loops(there, edition, settings), name))
    sums.sort(key=lambda pair: pair[0].badness, reverse=True)
    worst = sums[0][0]
    if worst.badness == whole.badness:
        return whole
    by_name = tuple((name, group.governing.sum or 0.0) for group, name in sums)
    return replace(worst, positions=by_name, decisions=(*worst.decisions, positions.BY_POSITION))


def _with_loops(team: Team, edition: Edition, settings: Settings) -> Group:
    group = _judged(team, edition, settings)
    if group.sum is None or not group.by_sum:
        return group
    as_loops = [member.as_loop for member in team.values()]
    if (total := _sum(as_loops)) <= group.sum:
        return group
    return replace(group, with_loops=replace(group, members=_members(team, as_loops), sum=total))


def _members(team: Team, entered: Sequence[Outcome]) -> tuple[Member, ...]:
    return tuple(
        Member(name, outcome, _term(outcome), member.power_mw)
        for (name, member), outcome in zip(team.items(), entered, strict=True)
    )


def _judged(team: Team, edition: Edition, settings: Settings) -> Group:
    entered, decisions = _entered(team, edition)
    members = _members(team, entered)
    total = _total(entered)
    by_density = total is not None and all(member.mobile for member in team.values())
    density_sum = math.fsum(member.density_ratio for member in team.values())
    route = "density" if by_density else "mixed"
    if any(member.has_fields for member in team.values()):
        route = "fields" if all(member.mobile for member in team.values()) else "mixed"
        decisions += (measured_fields.NOT_SQUARED,)
    group = Group(members, total, density_sum, Verdict.EXEMPT, route, decisions=decisions)

    if not within(density_sum, 1):
        return replace(group, verdict=Verdict.EXCEEDS_LIMIT)
    passed = total is not None and within(total, 1)
    if passed and not any(_is_evaluated(outcome, edition) for outcome in entered):
        return group
    if edition.shortcut and (not passed or all(o.verdict is Verdict.EXEMPT for o in entered)):
        radios = [member.outcomes for member in team.values()]
        if shortcut := edition.shortcut(radios, settings):
            return replace(group, route=shortcut[0], shortcut_ratio=shortcut[1], decisions=())
    return replace(group, verdict=Verdict.COMPLIES if passed else Verdict.EVALUATION_REQUIRED)


def _entered(team: Team, edition: Edition) -> tuple[list[Outcome], tuple[Decision, ...]]:
    """The rows that give the highest sum, each with the term by which it enters."""
    entered = [member.worst for member in team.values()]
    decisions: list[Decision] = []
    if _total(entered) is None:
        return entered, ()
    if wants_general(team, edition):
        strictest = max(_beside_an_exemption(team, edition), key=_sum)
        if _sum(strictest) > _sum(entered):
            entered, decisions = strictest, [_GENERAL_BESIDE_EXEMPTION]
    as_loops = [member.as_loop for member in team.values()]
    if within(_sum(entered), 1) and not within(_sum(as_loops), 1):
        entered, decisions = as_loops, [_LOOP_IN_SUM]
    if any(outcome.sar and outcome.verdict is Verdict.EXEMPT for outcome in entered):
        decisions.append(_SAR_REPLACES_TERM)
    return entered, tuple(decisions)


def wants_general(team: Team, edition: Edition) -> bool:
    """Whether the general limits can hold in its sum, in place of the occupational ones."""
    return any(member.occupational for member in team.values()) and any(
        not edition.method(method).is_evaluation
        for member in team.values()
        for method in member.by_method
    )


def _beside_an_exemption(team: Team, edition: Edition) -> Iterator[list[Outcome]]:
    """Any row may be the exempt one, also one that is not its radio's worst."""
    general = [_worst(list(member.by_method.values())) for member in team.values()]
    for index, member in enumerate(team.values()):
        for method, outcome in member.by_method.items():
            if not edition.method(method).is_evaluation:
                yield [*general[:index], outcome, *general[index + 1 :]]


def strictest_term(outcome: Outcome, general: bool) -> float:
    """The most that it may add to a sum; infinite if that is not known."""
    check = (general and outcome.general_term) or outcome.term
    if check is None or check.term is None:
        return math.inf
    return max(check.term, outcome.loop.ratio) if outcome.loop else check.term


def mixed(groups: Iterable[Group]) -> list[Group]:
    """Those whose verdict rests on a sum with a portable term."""
    return [group for group in groups if group.route == "mixed" and group.sum is not None]


def relied_checks(
    outcomes: Iterable[Outcome], groups: Iterable[Group], edition: Edition, settings: Settings
) -> list[Relied]:
    """The checks that a verdict rests on."""
    entered = (member.outcome for group in mixed(groups) for member in group.members)
    pairs = chain(
        ((outcome, check) for outcome in outcomes for check in outcome.deciding),
        ((outcome, outcome.term) for outcome in entered if outcome.term),
    )
    return [(edition.method(c.method), Exposure.of(o, settings), c) for o, c in pairs]


def _worst(outcomes: Sequence[Outcome]) -> Outcome:
    return max(outcomes, key=lambda o: (not o.term, (o.term and o.term.term) or 0, o.badness))


def _is_evaluated(outcome: Outcome, edition: Edition) -> bool:
    return outcome.term is not None and edition.method(outcome.term.method).is_evaluation


def _term(outcome: Outcome) -> float | None:
    return outcome.term.term if outcome.term else None


def _sum(outcomes: Sequence[Outcome]) -> float:
    return math.fsum(_term(outcome) or 0.0 for outcome in outcomes)


def _total(outcomes: Sequence[Outcome]) -> float | None:
    return None if any(_term(outcome) is None for outcome in outcomes) else _sum(outcomes)
