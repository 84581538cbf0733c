"""The device once more: every inferred credit withdrawn, and every unused number at its worst."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from reportgen import rules
from reportgen.assess.assessment import add_up_all, by_membership
from reportgen.assess.concurrency import Plan
from reportgen.assess.judge import judge
from reportgen.assess.remedies import contenders
from reportgen.calc.units import from_db, to_db
from reportgen.model import Assessment, Doubt, Finding, Outcome, SecondJudgement, Settings, Source
from reportgen.model.doubts import CREDIT_NAMES
from reportgen.rules.edition import Exposure
from reportgen.text import listed

_CODE = "verdict-in-doubt"
_SAFE_DB = 3  # of margin beyond the doubts, which no rule's rounding can undo
_MOST_NAMED = 6
_COVERED = ("chains-not-added", "value-borrowed", "unit-assumed")


class _Worst(NamedTuple):
    """What all its doubts do to a row."""

    power_db: float
    gain_db: float
    distance_cm: float | None
    on_body: bool


def doubts_by_row(
    sources: Sequence[Source], unused: Iterable[Doubt], settings: Settings
) -> dict[str, list[Doubt]]:
    """A number of a table that gave no row, such as one of tune-ups, may be for any row."""
    found: dict[str, list[Doubt]] = defaultdict(list)
    for row in (source.row for source in sources if source.row.credits):
        for credit in (credit for credit in row.credits if credit.confirm and credit.db):
            db, what = credit.db or 0, f"the credit for {CREDIT_NAMES[credit.kind]}"
            found[row.id].append(
                Doubt(credit.cell, what, credit.confirm, (), db - credit.gain_db, credit.gain_db)
            )
    unused = [d for d in unused if not (d.on_body and settings.body_part == "extremity")]
    unused = [d for d in unused if not (d.of_turns and settings.switching_basis)]
    ids = {source.row.id for source in sources} if unused else set()
    homeless: dict[object, Doubt] = {}
    for doubt in unused:
        for id_ in (own := ids.intersection(doubt.rows)):
            found[id_].append(doubt)
        if not own:
            homeless[doubt.cell] = max(doubt, homeless.get(doubt.cell, doubt), key=_size)
    for id_ in ids if homeless else ():
        found[id_] += homeless.values()
    return found


def _size(doubt: Doubt) -> tuple[float, ...]:
    return doubt.power_db, doubt.power_mw, doubt.gain_dbi or 0, -(doubt.distance_cm or 0)


def judge_again(
    assessments: Sequence[Assessment],
    doubts: Mapping[str, Sequence[Doubt]],
    plans: Mapping[str, Plan],
    settings: Settings,
) -> SecondJudgement | None:
    """None if no edition passes, as there is then no pass to doubt."""
    passing = [assessment for assessment in assessments if assessment.verdict.passed]
    if not passing:
        return None
    failing = (
        id_
        for own in passing
        if doubts
        for id_ in _failing(own, doubts, plans[own.rules], settings)
    )
    rests_on = {(d.cell, d.what): d for id_ in failing for d in doubts.get(id_, ())}
    cells = {doubt.cell for own in doubts.values() for doubt in own}
    return SecondJudgement(len(cells), tuple(rests_on.values()))


def _at_worst(source: Source, doubts: Sequence[Doubt]) -> _Worst:
    """A radiated figure has its gain in it, so another gain does not raise it."""
    power_db = gain_db = 0.0
    power_mw, gain_dbi, on_body = source.maximum_mw, None, False
    distance_cm = min((d.distance_cm for d in doubts if d.distance_cm is not None), default=None)
    for doubt in doubts:
        power_db, gain_db = power_db + doubt.power_db, gain_db + doubt.gain_db
        power_mw, on_body = max(power_mw, doubt.power_mw), on_body or doubt.on_body
        if doubt.gain_dbi is not None and not source.row.radiated_only:
            gain_dbi = max(doubt.gain_dbi, doubt.gain_dbi if gain_dbi is None else gain_dbi)
    if gain_dbi is not None and source.gain_dbi is not None:
        gain_db += max(gain_dbi - max(source.row.gains_dbi, default=source.gain_dbi), 0)
    if power_mw > source.maximum_mw > 0:
        power_db += to_db(power_mw / source.maximum_mw)
    return _Worst(power_db, gain_db, distance_cm, on_body)


def _failing(
    assessment: Assessment, doubts: Mapping[str, Sequence[Doubt]], plan: Plan, settings: Settings
) -> Iterator[str]:
    """The ids of the rows that do not pass, alone or in a group. Only contenders are judged."""
    edition, plain = rules.editions()[assessment.rules], _Worst(0, 0, None, False)
    sources = (outcome.source for outcome in assessment.outcomes)
    worst = {s.row.id: _at_worst(s, doubts[s.row.id]) for s in sources if s.row.id in doubts}
    if _is_safe(assessment, worst.values()):
        return

    def of(outcome: Outcome) -> _Worst:
        return worst.get(outcome.source.row.id, plain)

    alike: dict[object, list[Outcome]] = defaultdict(list)
    for index, own in enumerate(by_membership(assessment.outcomes, plan)):
        for outcome in own:
            _, *rest = change = of(outcome)
            is_moved = change.distance_cm is not None
            alike[index, *rest, is_moved and outcome.source.row.frequency_mhz].append(outcome)
    strongest = chain.from_iterable(
        contenders(own, lambda outcome: from_db(of(outcome).power_db)) for own in alike.values()
    )
    judged = [judge(_changed(Exposure.of(o, settings), of(o)), edition) for o in strongest]
    yield from (outcome.source.row.id for outcome in judged if not outcome.verdict.passed)
    for group in add_up_all(judged, edition, plan, settings).groups:
        if not group.verdict.passed:
            yield from (member.outcome.source.row.id for member in group.members)


def _is_safe(assessment: Assessment, changes: Iterable[_Worst]) -> bool:
    """Every ratio goes with the power, but for one that a rule rounds, or a group on trial."""
    room_db = (assessment.margin_db or 0) - _SAFE_DB
    if assessment.concurrency.trial or any(
        check.unrounded is not None for o in assessment.outcomes for check in o.deciding
    ):
        return False
    return all(
        own.power_db + own.gain_db <= room_db and own.distance_cm is None and not own.on_body
        for own in changes
    )


def _changed(exposure: Exposure, worst: _Worst) -> Exposure:
    exposure = exposure.scaled(from_db(worst.power_db), from_db(worst.power_db + worst.gain_db))
    if worst.distance_cm is not None and worst.distance_cm < exposure.distance_cm:
        exposure = replace(exposure, distance_cm=worst.distance_cm, sar=None)
    if worst.on_body and exposure.body_part == "extremity":
        exposure = replace(exposure, body_part="body", sar=None)
    return exposure


def with_second(
    findings: Iterable[Finding], second: SecondJudgement | None, inferred: set[str | None]
) -> Iterator[Finding]:
    """Where the verdict holds, a warning about the cell of an `inferred` credit is a note."""
    if second and second.rests_on:
        yield _warning(second.rests_on)
    for finding in findings:
        is_covered = second and second.holds and finding.code in _COVERED
        is_covered = is_covered and inferred.issuperset(finding.cells or [finding.cell])
        yield replace(finding, severity="note") if is_covered else finding


def _warning(doubts: Sequence[Doubt]) -> Finding:
    alike: dict[tuple[str, str], list[str]] = defaultdict(list)
    for doubt in doubts:
        alike[doubt.what, doubt.confirm] += filter(None, [doubt.cell])
    grounds = [
        f"It rests on {what} at {listed(cells, most=3)}: {confirm}."
        for (what, confirm), cells in list(alike.items())[:_MOST_NAMED]
    ]
    grounds += ["There are more doubts."] * (len(alike) > _MOST_NAMED)
    cells = tuple(dict.fromkeys(cell for own in alike.values() for cell in own))
    message = "The device would not pass with its doubtful figures at their worst. "
    first = next(iter(cells), None)
    return Finding(_CODE, "warning", first, message + " ".join(grounds), cells * (len(cells) > 1))
