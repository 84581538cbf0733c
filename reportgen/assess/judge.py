"""The verdict on one source at one distance."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from reportgen.model import Check, Outcome, Span, Verdict
from reportgen.model.results import Loop
from reportgen.rules import coils, measured_fields
from reportgen.rules.edition import Edition, Exposure, GainNeeded, Method
from reportgen.rules.tables import Status, candidates
from reportgen.text import against, span

_Applied = tuple[Method, Check]
# The verdict, the deciding check and the term, over frequencies where the same methods are valid
_Stretch = tuple[Verdict, Check | None, Check | None]


def judge(exposure: Exposure, edition: Edition) -> Outcome:
    judged = _by_fields if exposure.source.row.fields else _by_power
    outcome = judged(exposure, edition)
    if edition.general_beside_exemptions and exposure.tier != "general" and outcome.term:
        general = judge(replace(exposure, tier="general"), edition).term
        outcome = replace(outcome, general_term=general or outcome.term)
    return outcome


def _by_fields(exposure: Exposure, edition: Edition) -> Outcome:
    method = edition.method(measured_fields.NAME)
    outcome = _by_methods(exposure, [method], (0.0, ""))
    if outcome.verdict.passed and (reason := method.shortfall(exposure)):
        unclear = Verdict.EVALUATION_REQUIRED
        return replace(outcome, verdict=unclear, deciding=(), term=None, reasons=(reason,))
    return outcome


def _by_power(exposure: Exposure, edition: Edition) -> Outcome:
    outcome = _by_methods(exposure, edition.methods, edition.floor)
    if exposure.charger and outcome.verdict is not Verdict.EXCEEDS_LIMIT:
        return _as_charger(outcome, exposure, edition)
    if loop := coils.as_loop(exposure, edition.limits[exposure.tier]):
        return _as_loop(outcome, loop, edition)
    return outcome


def _as_charger(plain: Outcome, exposure: Exposure, edition: Edition) -> Outcome:
    methods = [method for method in edition.methods if coils.clears_a_charger(method, exposure)]
    outcome = _by_methods(exposure, methods, edition.floor)
    if outcome.verdict.passed:
        return outcome
    reason = "a wireless charger is cleared by neither a radiated figure nor a far-field formula"
    return replace(outcome, barred=plain.verdict.passed, reasons=(reason, *outcome.reasons))


def _as_loop(plain: Outcome, loop: Loop, edition: Edition) -> Outcome:
    if loop.passed or not plain.verdict.passed:
        return replace(plain, loop=loop)
    field, limit = against(loop.h_a_m, loop.limit_a_m, passed=False)
    return replace(
        plain,
        verdict=Verdict.EVALUATION_REQUIRED,
        checks=tuple(c for c in plain.checks if edition.method(c.method).is_evaluation),
        deciding=(),
        term=None,
        reasons=(f"as a small loop it gives {field} A/m on its axis, above the {limit} A/m limit",),
        loop=loop,
        barred=True,
    )


def _apply(
    exposure: Exposure, methods: Sequence[Method]
) -> tuple[list[_Applied], list[tuple[Method, Span | str]]]:
    """The checks, and the methods that cover less than the row's range."""
    bounds = exposure.source.row.frequency_mhz
    applied: list[_Applied] = []
    gaps: list[tuple[Method, Span | str]] = []
    for method in methods:
        validity = method.validity(exposure)
        if validity is None:
            continue
        if isinstance(validity, str):
            gaps.append((method, validity))
            continue
        part = bounds
        if validity[0] > bounds[0] or validity[1] < bounds[1]:
            part = max(bounds[0], validity[0]), min(bounds[1], validity[1])
            gaps.append((method, validity))
            if part[0] > part[1]:
                continue
        try:
            check = method.check(exposure, part)
        except GainNeeded:
            if not exposure.gain_optional:
                raise
            gaps.append((method, "needs the antenna gain"))
        else:
            applied.append((method, check if part is bounds else replace(check, part_mhz=part)))
    return applied, gaps


def _by_methods(exposure: Exposure, methods: Sequence[Method], floor: tuple[float, str]) -> Outcome:
    """Apply every valid method. Each frequency of a range must be cleared by one that covers it."""
    applied, gaps = _apply(exposure, methods)
    floor_mhz, floor_reason = floor
    below_floor = exposure.source.row.frequency_mhz[0] < floor_mhz
    if below_floor or (gaps and any(check.part_mhz for _, check in applied)):
        verdict, checks, deciding, term = _by_stretches(exposure, applied, below_floor)
    else:  # the whole range is one stretch
        verdict, decider, term = _decide(applied, exposure)
        checks, deciding = tuple([check for _, check in applied]), (decider,) if decider else ()
    reasons: tuple[str, ...] = ()
    if verdict is Verdict.EVALUATION_REQUIRED:
        reasons = (floor_reason,) if below_floor else tuple(_reasons(gaps, applied))
    portable = exposure.portable
    return Outcome(
        exposure.source,
        exposure.distance_cm,
        portable,
        verdict,
        checks,
        deciding,
        term,
        reasons,
        exposure.tier,
        exposure.body_part,
        exposure.sar if portable else None,
        exposure.charger,
    )


def _by_stretches(
    exposure: Exposure, applied: Sequence[_Applied], below_floor: bool
) -> tuple[Verdict, tuple[Check, ...], tuple[Check, ...], Check | None]:
    """The worst verdict in the range, the valid checks, the deciding ones, and the term."""
    stretches = [
        _decide([(m, check) for m, check in applied if check in valid], exposure)
        for valid in valid_together(exposure.source.row.frequency_mhz, [c for _, c in applied])
    ]
    if below_floor:
        stretches.append((Verdict.EVALUATION_REQUIRED, None, None))
    verdict = Verdict.worst(own for own, _, _ in stretches)
    counted = [decider for own, decider, _ in stretches if own.passed == verdict.passed]
    if below_floor and verdict is Verdict.EVALUATION_REQUIRED:
        counted = []  # no ratio would clear it
    deciding = [check for _, check in applied if any(check is other for other in counted)]
    terms = [term for _, _, term in stretches if term]
    # A method that covers part of the range is not valid for the row, unless it decides.
    checks = tuple(
        check
        for method, check in applied
        if not check.part_mhz or check in deciding or check in terms or method.is_evaluation
    )
    term = max(terms, key=_term) if len(terms) == len(stretches) else None
    return verdict, checks, tuple(sorted(deciding, key=lambda check: -check.ratio)), term


def valid_together(bounds: Span, checks: Sequence[Check]) -> list[list[Check]]:
    """Those of each stretch of a range."""
    return [[c for c in checks if _covers(c, frequency)] for frequency in _probes(bounds, checks)]


def _covers(check: Check, frequency_mhz: float) -> bool:
    return check.part_mhz is None or check.part_mhz[0] <= frequency_mhz <= check.part_mhz[1]


def _probes(bounds: Span, checks: Sequence[Check]) -> list[float]:
    """One frequency for each different set of valid methods."""
    cuts = [edge for check in checks for edge in check.part_mhz or ()]
    if not cuts:
        return [bounds[0]]
    edges = candidates(bounds, cuts)
    return edges + [(low + high) / 2 for low, high in pairwise(edges)]


def _decide(applied: Sequence[_Applied], exposure: Exposure) -> _Stretch:
    conclusive = None
    for method, check in applied:
        if method.is_conclusive(exposure):
            conclusive = check
            break
    # A mobile row's density outvotes every exemption, and so does a measured SAR above the limit.
    if conclusive and not conclusive.passed:
        return Verdict.EXCEEDS_LIMIT, conclusive, conclusive
    if conclusive and not exposure.portable:
        return Verdict.COMPLIES, conclusive, conclusive

    def preference(item: _Applied) -> tuple[bool, bool, float]:
        method, check = item
        is_open = any(provision.status is Status.OPEN for provision in method.rests_on(exposure))
        return not check.passed, check.passed and is_open, check.ratio

    term = conclusive or min((c for _, c in applied if c.term is not None), key=_term, default=None)
    exemptions = [(method, check) for method, check in applied if not method.is_evaluation]
    best = min(exemptions, key=preference)[1] if exemptions else None
    if best and best.passed:
        return Verdict.EXEMPT, best, term
    evaluation = next((check for method, check in applied if method.is_evaluation), None)
    if evaluation and evaluation.passed:
        return Verdict.COMPLIES, evaluation, term
    return Verdict.EVALUATION_REQUIRED, evaluation or best, term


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
