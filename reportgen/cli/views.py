"""A Report and its changes as lines of text."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from reportgen import compare, rules
from reportgen.cli.terminal import table
from reportgen.model import Assessment, Change, Group, Outcome
from reportgen.render import figures
from reportgen.render.content import credits
from reportgen.render.content.selection import Selection
from reportgen.render.content.sentences import next_steps, remedy_sentence
from reportgen.report import Report
from reportgen.text import counted, length, listed, margin, share, span

_MOST_CHANGES = 100


def details(report: Report, shown: Selection) -> Iterator[str]:
    if shown.worst_of:
        judged = counted(len(report.sources), "row")
        yield f"Of {judged} judged, this is the worst of each {shown.worst_of}."
    header = ("Row", "Radio", "Band", "Mode", "MHz", "P (mW)", "Gain (dBi)", "EIRP (mW)")
    rows = (
        (
            s.row.id,
            s.row.radio,
            s.row.band,
            s.row.mode,
            span(s.row.frequency_mhz),
            figures.number(s.power_mw or None),
            figures.decibels(s.gain_dbi),
            figures.number(s.eirp_mw),
        )
        for s in shown.sources
    )
    yield from table([header, *rows], right=(4, 5, 6, 7))
    for assessment in report.assessments:
        yield from ("", f"{assessment.rules}: {rules.editions()[assessment.rules].title}")
        outcomes = shown.outcomes(assessment.outcomes)
        lines = [line for outcome in outcomes for line in _checks(outcome)]
        yield from table(
            [("Row", "At", "Method", "Value and limit", "Ratio", "Result"), *lines], right=(1, 4)
        )
        for outcome in outcomes:
            yield from (f"  {outcome.source.row.id}: {reason}" for reason in outcome.reasons)
        yield from _headroom(assessment)
    yield ""


def _checks(outcome: Outcome) -> Iterator[tuple[str, ...]]:
    """The deciding checks first, with the verdict; then the others."""
    place: tuple[str, ...] = (outcome.source.row.id, length(outcome.distance_cm))
    if not outcome.deciding:
        yield *place, "none", "", "", outcome.verdict.words.lower()
        place = ("", "")
    for check in (*outcome.deciding, *(c for c in outcome.checks if c not in outcome.deciding)):
        result = (
            outcome.verdict.words.lower() if place[0] else "(met)" if check.passed else "(not met)"
        )
        yield *place, check.method, figures.comparison(check), share(check.ratio), result
        place = ("", "")


def _headroom(assessment: Assessment) -> Iterator[str]:
    for group in assessment.groups:
        total = "no sum" if group.sum is None else f"sum {share(group.governing.sum or 0)}"
        basis = total if group.by_sum else group.route
        name = " + ".join(group.radios) + " (not declared)" * group.assumed
        yield f"  {name}: {basis}, {group.verdict.words.lower()}"
    yield from (f"  {sentence}" for sentence in assessment.concurrency.sentences)
    gains = {(gain.radio, gain.band): gain for gain in assessment.highest_gains}
    lines = []
    for least in assessment.least_distances:
        gain = gains.get((least.radios[0], least.band)) if len(least.radios) == 1 else None
        lines.append(
            (
                " + ".join(least.radios),
                least.band,
                figures.at_least(least.general_cm),
                figures.at_least(least.occupational_cm),
                (figures.at_most(gain.joint_dbi) or "none") if gain else "",
            )
        )
    if lines:
        header = ("Radio", "Band", "Least distance (cm)", "Occupational (cm)", "Highest gain (dBi)")
        yield from ("", *table([header, *lines], right=(2, 3, 4)))
    if any(gain.cap_dbi is None for gain in gains.values()):
        yield "  Where no service rule's cap is known, the gain is by RF exposure alone."
    for condition in assessment.charger_conditions:
        met = {True: "met", False: "not met", None: "not shown"}[condition.met]
        yield f"  {condition.text}: {met}{f' ({condition.grounds})' * bool(condition.grounds)}"


def taken_credits(report: Report) -> Iterator[str]:
    lines = [
        (line.name, line.amount, line.grounds, listed(line.cells, most=3) or "a setting")
        for line in credits.lines(report)
    ]
    if lines:
        yield from (*table([("Credit for", "Amount", "Grounds", "From"), *lines], right=(1,)), "")


def _room(margin_db: float | None) -> str:
    if margin_db is None:
        return ""
    words = margin(margin_db)
    return f"; {words} the limit" if words.endswith("over") else f"; margin {words}"


def verdicts(report: Report, shown: Selection) -> Iterator[str]:
    for assessment in report.assessments:
        room = _room(assessment.margin_db)
        closest = assessment.closest
        if isinstance(closest, Group):
            worst = f"worst group {shown.team(closest.radios)}"
        else:
            worst = f"worst row {closest.source.row.id} ({shown.name(closest.source.row)})"
        yield f"{assessment.rules}: {assessment.verdict.words.lower()}{room}; {worst}"
        yield from (f"  {remedy_sentence(remedy, shown)}" for remedy in assessment.remedies)
        for whom, step in next_steps(assessment, shown):
            yield f"  Next{f', for {whom}' if whom else ''}: {step}"
    yield from filter(None, [credits.second_judgement(report)])
    yield f"Verdict: {report.verdict.words.lower()}"


def changes(found: Sequence[Change], most: int | None = _MOST_CHANGES) -> Iterator[str]:
    yield f"{figures.sentence(compare.summary(found))}."
    of_rows = [change for change in found if change.kind not in ("setting", "result")]
    kept = [*of_rows[:most], *(change for change in found if change.kind in ("setting", "result"))]
    for subject, alike in groupby(kept, key=lambda change: change.subject):
        yield f"  {subject}"
        for change in alike:
            what = change.kind if change.quantity == "row" else change.quantity
            yield f"    {what}: {change.old} -> {change.new}"
    if len(kept) < len(found):
        yield f"  ... and {len(found) - len(kept):,} more changes to rows."
