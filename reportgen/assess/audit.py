"""Compare the lab's own results with ours."""

import math
import re
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import starmap
from typing import NamedTuple

from reportgen import rules
from reportgen.assess import causes
from reportgen.assess.expected import EXPECTED, Context, Expected, agrees
from reportgen.calc.units import to_db
from reportgen.findings import Findings
from reportgen.model import Amount, Assessment, Outcome, Settings, Source, Verdict
from reportgen.model.reading import Audit, Differing
from reportgen.text import significant

_CODE = "stated-value-differs"


class _Difference(NamedTuple):
    message: str
    cause: Hashable


def audit(
    sources: Sequence[Source], assessments: Sequence[Assessment], settings: Settings
) -> tuple[Findings, Audit]:
    """A cell that holds for several rows is counted once."""
    found, agreed, differing = Findings(), set[str](), dict[str, str]()
    for context in _contexts(sources, assessments, settings):
        stated, row = context.stated, context.source.row
        tiers = [outcome.tier for _, outcome in context.judged]
        if stated.tier not in (None, *(tiers or [row.environment or settings.environment])):
            found.note("not-audited", stated.cell, "Not audited: it is for the other tier.")
            continue
        pairs = [(figure, ours) for figure in stated.figures for ours in _ours(context, figure)]
        if stated.passed is None and not pairs:
            message = "Not audited: the chosen rules give no such figure for this row."
            found.note("not-audited", stated.cell, message)
        elif own := _compare_figures(context, pairs) if pairs else _compare_verdict(context):
            found.warn(_CODE, stated.cell, *own)
            differing.setdefault(stated.cell, own.message)
        else:
            agreed.add(stated.cell)
    return found, Audit(
        len(agreed - differing.keys()), tuple(starmap(Differing, differing.items()))
    )


def _contexts(
    sources: Sequence[Source], assessments: Sequence[Assessment], settings: Settings
) -> Iterator[Context]:
    judged: dict[str, list[tuple[Assessment, Outcome]]] = defaultdict(list)
    if any(source.row.stated for source in sources):
        for assessment in assessments:
            for outcome in assessment.outcomes:
                judged[outcome.source.row.id].append((assessment, outcome))
    for source in sources:
        for stated in source.row.stated:
            mine = [
                (assessment, outcome)
                for assessment, outcome in judged[source.row.id]
                if stated.regulator in (None, rules.editions()[assessment.rules].regulator)
            ]
            yield Context(stated, source, mine, settings)


def _compare_verdict(context: Context) -> _Difference | None:
    stated = context.stated
    differing = [(a, o) for a, o in context.judged if not o.verdict.passed]
    if not context.judged or stated.passed != bool(differing):
        return None
    assessment, outcome = (differing or context.judged)[0]
    ours = Verdict.worst(o.verdict for a, o in context.judged if a is assessment)
    return _Difference(
        f'The sheet says "{stated.text}"; our verdict under {assessment.rules} is {ours}. '
        f"That {'understates' if differing else 'overstates'} the exposure.",
        (outcome.verdict, assessment.rules),
    )


def _compare_figures(
    context: Context, pairs: Sequence[tuple[Amount, Expected]]
) -> _Difference | None:
    if any(agrees(figure, ours.value) or ours.holds(figure) for figure, ours in pairs):
        return None
    # Of several readings of a cell without a unit, the nearest is meant.
    leading = [pair for pair in pairs if pair[1].leads] or pairs
    figure, ours = min(leading, key=lambda pair: _remoteness(pair[0].value, pair[1].value))
    cause = causes.explain(context, figure, ours)
    lower = (figure.value < ours.value) != (ours.quantity == "limit")
    theirs = _with_unit(context.stated.text, figure.unit)
    return _Difference(
        f"The sheet states {ours.noun} of {theirs}; {ours.whose} "
        f"{_show(ours.value, figure)}. That {'understates' if lower else 'overstates'} the "
        f"exposure{': ' + cause if cause else ''}.",
        (ours.noun, cause, lower),
    )


def _ours(context: Context, figure: Amount) -> Iterator[Expected]:
    stated = context.stated
    if stated.twin_of:
        cell, value = stated.twin_of
        yield Expected("twin", f"a {stated.quantity}", value, whose=f"{cell} gives")
        return
    yield from EXPECTED[stated.quantity](context, figure)


def _remoteness(value: float, other: float) -> float:
    return abs(math.log(value / other)) if value > 0 and other > 0 else math.inf


def _with_unit(text: str, unit: str) -> str:
    if re.fullmatch(r"-?\d+\.\d{9,}", text):  # a formula's value, as it is stored
        text = significant(float(text), 4)
    return f"{text} {unit}".strip() if text[-1:].isdecimal() else text


def _show(value: float, figure: Amount) -> str:
    """Our value, in the unit of theirs."""
    if figure.unit.startswith("dB"):
        return f"{to_db(value / figure.scale):.2f} {figure.unit}"
    if figure.dimension == "field":
        value = math.sqrt(value)
    return f"{significant(value / figure.scale, 4)} {figure.unit}".strip()
