"""Simultaneous transmission: who transmits together, and the sum of their ratios."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from reportgen.calc.units import within
from reportgen.model import Group, Member, Outcome, Row, Settings, Verdict
from reportgen.rules.edition import Edition
from reportgen.text import fold, listed, suggestion

MOST_GROUPS = 500

Plan = list[dict[str, frozenset[str]]]  # for each group, its members' names and their rows' ids


class Cast:
    """One member's outcomes, with the few of them that stand for it in any sum."""

    def __init__(self, outcomes: Sequence[Outcome]) -> None:
        self.outcomes = outcomes
        self.worst = max(outcomes, key=lambda o: (o.term is None, _term(o) or 0, o.badness))
        self.density_ratio = max((c.ratio for o in outcomes if (c := o.density)), default=0.0)
        self.power_mw = max(outcome.source.power_mw for outcome in outcomes)
        self.mobile = not any(outcome.portable for outcome in outcomes)


Team = Mapping[str, Cast]


class _Known(NamedTuple):
    name: str
    ids: frozenset[str]


def plan(rows: Sequence[Row], stated: tuple[str, ...] | None) -> tuple[Plan, list[str]]:
    """The groups that the `simultaneous` setting names, and what is wrong with it."""
    if stated is None:
        radios: dict[str, set[str]] = defaultdict(set)
        for row in rows:
            radios[row.radio].add(row.id)
        everyone = {name: frozenset(ids) for name, ids in radios.items()}
        return ([everyone] if len(everyone) > 1 else []), []
    if len(stated) > MOST_GROUPS:
        return [], [f"{len(stated):,} groups are more than the limit of {MOST_GROUPS}."]

    known = _known_names(rows)
    groups: dict[frozenset[str], dict[str, frozenset[str]]] = {}
    problems = []
    for text in stated:
        members: dict[str, frozenset[str]] = {}
        for name in _split(text, known):
            found = known.get(fold(name))
            if found is None:
                problems.append(
                    f'"{name}" is not a Radio, Band or Mode of any row.'
                    f"{suggestion(name, (item.name for item in known.values()))} "
                    f"The radios are {listed(dict.fromkeys(row.radio for row in rows))}."
                )
            elif found.name in members:
                problems.append(f'"{text}" names {found.name} twice. Give each radio its own name.')
            else:
                members[found.name] = found.ids
        if len(members) > 1:
            groups.setdefault(frozenset(members), members)
    return list(groups.values()), problems


def _known_names(rows: Sequence[Row]) -> dict[str, _Known]:
    """A name means a Radio, else a Band or a Mode."""
    known: dict[str, _Known] = {}
    for labels in (("band", "mode"), ("radio",)):
        ids: dict[str, set[str]] = defaultdict(set)
        names: dict[str, str] = {}
        for row in rows:
            for name in filter(None, (getattr(row, label) for label in labels)):
                ids[fold(name)].add(row.id)
                names.setdefault(fold(name), name)
        known |= {key: _Known(names[key], frozenset(ids[key])) for key in ids}
    return known


def _split(text: str, known: Mapping[str, _Known]) -> list[str]:
    """Split at + , and &, except inside a known name such as BR+EDR."""
    pieces = re.split(r"([+,&])", text)
    names, start = [], 0
    while start < len(pieces):
        ends = range(min(start + 9, len(pieces)), start, -2)
        end = next((e for e in ends if fold("".join(pieces[start:e])) in known), start + 1)
        names.append("".join(pieces[start:end]).strip())
        start = end + 1
    return [name for name in names if name]


def cast(groups: Plan, outcomes: Iterable[Outcome]) -> list[Team]:
    members = {name: ids for group in groups for name, ids in group.items()}
    by_row: dict[str, list[tuple[int, Outcome]]] = defaultdict(list)
    for position, outcome in enumerate(outcomes):
        by_row[outcome.source.row.id].append((position, outcome))
    casts = {
        name: Cast([outcome for _, outcome in sorted(item for id_ in ids for item in by_row[id_])])
        for name, ids in members.items()
    }
    return [{name: casts[name] for name in group} for group in groups]


def add_up(team: Team, edition: Edition, settings: Settings) -> Group:
    """Add ratios, never densities. Each radio enters with its worst row."""
    members = tuple(Member(n, c.worst, _term(c.worst), c.power_mw) for n, c in team.items())
    terms = [member.term for member in members if member.term is not None]
    total = math.fsum(terms) if len(terms) == len(members) else None
    by_density = total is not None and all(member.mobile for member in team.values())
    route = "density" if by_density else "mixed"
    density_sum = math.fsum(member.density_ratio for member in team.values())

    if not within(density_sum, 1):
        return Group(members, total, density_sum, Verdict.EXCEEDS_LIMIT, route)
    if total is not None and within(total, 1):
        entered = [member.outcome.term for member in members if member.outcome.term]
        evaluated = any(edition.method(check.method).is_evaluation for check in entered)
        verdict = Verdict.COMPLIES if evaluated else Verdict.EXEMPT
        return Group(members, total, density_sum, verdict, route)
    radios = [member.outcomes for member in team.values()]
    if edition.shortcut and (shortcut := edition.shortcut(radios, settings)):
        return Group(members, total, density_sum, Verdict.EXEMPT, shortcut)
    return Group(members, total, density_sum, Verdict.EVALUATION_REQUIRED, route)


def _term(outcome: Outcome) -> float | None:
    return outcome.term.term if outcome.term else None
