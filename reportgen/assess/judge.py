"""The verdict on one source at one distance."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from reportgen.model import Check, Outcome, Span, Verdict
from reportgen.rules.edition import Edition, Exposure, Method
from reportgen.rules.tables import Status, candidates
from reportgen.text import span


class _Applied(NamedTuple):
    method: Method
    check: Check


class _Stretch(NamedTuple):
    """The result for a stretch of frequencies in which the same methods are valid."""

    verdict: Verdict
    deciding: Check | None
    term: Check | None


def judge(exposure: Exposure, edition: Edition) -> Outcome:
    """Apply every valid method. Each frequency of a range must be cleared by one that covers it."""
    bounds = exposure.source.row.frequency_mhz
    applied: list[_Applied] = []
    gaps: list[tuple[Method, Span | str]] = []
    for method in edition.methods:
        validity = method.validity(exposure)
        if validity is None:
            continue
        if isinstance(validity, str):
            gaps.append((method, validity))
            continue
        part = max(bounds[0], validity[0]), min(bounds[1], validity[1])
        if part == bounds:
            applied.append(_Applied(method, method.check(exposure, bounds)))
            continue
        gaps.append((method, validity))
        if part[0] <= part[1]:
            applied.append(_Applied(method, replace(method.check(exposure, part), part_mhz=part)))

    stretches = [
        _decide([a for a in applied if _covers(a.check, frequency)], exposure, edition)
        for frequency in _probes(bounds, applied)
    ]
    floor_mhz, floor_reason = edition.floor
    if bounds[0] < floor_mhz:
        stretches.append(_Stretch(Verdict.EVALUATION_REQUIRED, None, None))
    verdict = Verdict.worst(stretch.verdict for stretch in stretches)
    unclear = verdict is Verdict.EVALUATION_REQUIRED

    counted = [s.deciding for s in stretches if s.verdict.passed == verdict.passed]
    if unclear and bounds[0] < floor_mhz:
        counted = []  # no ratio would clear it
    deciding = [check for _, check in applied if any(check is other for other in counted)]
    terms = [stretch.term for stretch in stretches if stretch.term]
    reasons: list[str] = []
    if unclear:
        reasons = [floor_reason] if bounds[0] < floor_mhz else _reasons(gaps, applied)
    return Outcome(
        source=exposure.source,
        distance_cm=exposure.distance_cm,
        portable=exposure.portable,
        verdict=verdict,
        # A method that covers part of the range is not valid for the row, unless it decides.
        checks=tuple(
            check
            for method, check in applied
            if not check.part_mhz or check in deciding or check in terms or method.is_evaluation
        ),
        deciding=tuple(sorted(deciding, key=lambda check: -check.ratio)),
        term=max(terms, key=_term) if len(terms) == len(stretches) else None,
        reasons=tuple(reasons),
    )


def _covers(check: Check, frequency_mhz: float) -> bool:
    return check.part_mhz is None or check.part_mhz[0] <= frequency_mhz <= check.part_mhz[1]


def _probes(bounds: Span, applied: Sequence[_Applied]) -> list[float]:
    """One frequency for each different set of valid methods."""
    cuts = [edge for _, check in applied for edge in check.part_mhz or ()]
    if not cuts:
        return [bounds[0]]
    edges = candidates(bounds, cuts)
    return edges + [(low + high) / 2 for low, high in pairwise(edges)]


def _decide(applied: Sequence[_Applied], exposure: Exposure, edition: Edition) -> _Stretch:
    evaluation = next((check for method, check in applied if method.is_evaluation), None)
    # A density outvotes every exemption, and so does a measured SAR above the limit.
    if evaluation and not evaluation.passed:
        return _Stretch(Verdict.EXCEEDS_LIMIT, evaluation, evaluation)
    if evaluation and not exposure.portable:
        return _Stretch(Verdict.COMPLIES, evaluation, evaluation)

    term = min((c for _, c in applied if c.term is not None), key=_term, default=None)
    if evaluation and edition.measured_sar_prevails:
        term = evaluation

    def preference(item: _Applied) -> tuple[bool, bool, float]:
        provisions = item.method.rests_on(exposure.settings)
        is_open = any(provision.status is Status.OPEN for provision in provisions)
        return not item.check.passed, item.check.passed and is_open, item.check.ratio

    best = min((a for a in applied if not a.method.is_evaluation), key=preference, default=None)
    if best and best.check.passed:
        return _Stretch(Verdict.EXEMPT, best.check, term)
    if evaluation:
        return _Stretch(Verdict.COMPLIES, evaluation, term)
    return _Stretch(Verdict.EVALUATION_REQUIRED, best.check if best else None, term)


def _term(check: Check) -> float:
    return check.term or 0.0


def _reasons(gaps: Sequence[tuple[Method, Span | str]], applied: Sequence[_Applied]) -> list[str]:
    reasons = [
        f"the {method.title} {why}"
        if isinstance(why, str)
        else f"the {method.title} {'limit ' * method.is_evaluation}covers only {_mhz(why)}"
        for method, why in gaps
    ]
    in_play = dict.fromkeys(method for method, _ in (*gaps, *applied))
    return reasons + [method.remark for method in in_play if method.remark]


def _mhz(bounds: Span) -> str:
    return f"{span((round(bounds[0], 3), round(bounds[1], 3)))} MHz"
