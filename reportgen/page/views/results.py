"""The verdicts, the rows and sums behind them, and what moved since the earlier record."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from reportgen import compare, rules
from reportgen.model import Assessment, Change, Group, Outcome, Row
from reportgen.page.workbench import State
from reportgen.render.content.selection import Selection
from reportgen.render.content.sentences import next_steps, remedy_sentence
from reportgen.rules.edition import Edition

_MOST_LINES = 100
_MOST_CHANGES = 300
_POWERS = ("power", "chain", "measured_")
_INITIALS = ("e", "h", "eirp", "erp", "sar", "tx", "rx")


class Line(NamedTuple):
    name: str
    outcome: Outcome
    origins: list[tuple[str, str]]  # each quantity with its cell

    @property
    def cells(self) -> list[str]:
        return [cell for _, cell in self.origins] or [self.outcome.source.row.id]


class Sum(NamedTuple):
    group: Group
    lines: list[Line]

    @property
    def cells(self) -> list[str]:
        return [cell for line in self.lines for cell in line.cells]


class Result(NamedTuple):
    edition: Edition
    assessment: Assessment
    closest: Line | Sum  # to its limit: the margin is its margin
    remedies: list[str]
    next_steps: list[tuple[str, str]]
    sums: list[Sum]
    lines: list[Line]  # the worst first
    worst_of: str
    left_out: int


@lru_cache(maxsize=1)  # each turn of a long sheet's pages asks again
def of(state: State) -> list[Result]:
    report = state.review.report
    if report is None:
        return []
    shown = Selection(replace(report, settings=replace(report.settings, detail="auto")))

    def line(outcome: Outcome) -> Line:
        return Line(shown.name(outcome.source.row), outcome, _origins(outcome.source.row))

    def sum_(group: Group) -> Sum:
        return Sum(group, [line(member.outcome) for member in group.members])

    results = []
    for assessment in report.assessments:
        outcomes = sorted(
            shown.outcomes(assessment.outcomes), key=lambda o: o.badness, reverse=True
        )
        groups = sorted(assessment.groups, key=lambda group: group.badness, reverse=True)
        closest = assessment.closest
        results.append(
            Result(
                rules.editions()[assessment.rules],
                assessment,
                sum_(closest.governing) if isinstance(closest, Group) else line(closest),
                [remedy_sentence(remedy, shown) for remedy in assessment.remedies],
                next_steps(assessment, shown),
                [sum_(group.governing) for group in groups[:_MOST_LINES]],
                [line(outcome) for outcome in outcomes[:_MOST_LINES]],
                shown.worst_of,
                len(outcomes[_MOST_LINES:]) + len(groups[_MOST_LINES:]),
            )
        )
    return results


def _origins(row: Row) -> list[tuple[str, str]]:
    """Each cell once, under its fullest name. The power is first, as the grid goes there."""
    keys = {row.cells[key]: key for key in sorted(row.cells, key=len)}
    origins = []
    for cell, key in sorted(keys.items(), key=lambda pair: not pair[1].startswith(_POWERS)):
        words = re.split("[_:]", key.replace("tune_up", "tune-up"))
        origins.append(
            (" ".join(word.upper() if word in _INITIALS else word for word in words), cell)
        )
    return origins


class Moved(NamedTuple):
    summary: str
    subjects: list[tuple[str, list[Change]]]
    left_out: int
    same_revision: bool  # the data changed, and the revision did not


def moved(state: State) -> Moved | None:
    report, previous = state.review.report, state.project.previous
    if not report or not previous:
        return None
    latest = report.history[-1]
    is_new = report.fingerprint != compare.history_of(previous.record)[-1].fingerprint
    found = latest.changes if is_new else ()
    of_rows = [change for change in found if change.kind not in ("setting", "result")]
    others = [change for change in found if change.kind in ("setting", "result")]
    kept: Iterable[Change] = (*of_rows[:_MOST_CHANGES], *others)
    return Moved(
        latest.summary if is_new else "nothing moved",
        [(name, list(alike)) for name, alike in groupby(kept, lambda change: change.subject)],
        len(of_rows[_MOST_CHANGES:]),
        is_new and latest.revision == report.history[-2].revision,
    )
