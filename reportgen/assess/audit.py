"""Compare the lab's own results with ours."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from reportgen import rules
from reportgen.assess import causes
from reportgen.assess.expected import EXPECTED, Context, Expected, agrees
from reportgen.calc.units import to_db
from reportgen.findings import Findings
from reportgen.model import Amount, Assessment, Outcome, Settings, Source, Verdict
from reportgen.text import significant

_CODE = "stated-value-differs"


def audit(
    sources: Sequence[Source], assessments: Sequence[Assessment], settings: Settings
) -> Findings:
    found = Findings()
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
            context = Context(stated, source, mine, settings)
            declared = source.row.environment or settings.environment
            if stated.tier not in (None, *([outcome.tier for _, outcome in mine] or [declared])):
                found.note("not-audited", stated.cell, "Not audited: it is for the other tier.")
            elif stated.passed is not None:
                _compare_verdict(context, found)
            else:
                _compare_figures(context, found)
    return found


def _compare_verdict(context: Context, found: Findings) -> None:
    stated = context.stated
    differing = [(a, o) for a, o in context.judged if not o.verdict.passed]
    if not context.judged or stated.passed != bool(differing):
        return
    assessment, outcome = (differing or context.judged)[0]
    ours = Verdict.worst(o.verdict for a, o in context.judged if a is assessment)
    found.warn(
        _CODE,
        stated.cell,
        f'The sheet says "{stated.text}"; our verdict under {assessment.rules} is {ours}. '
        f"That {'understates' if differing else 'overstates'} the exposure.",
        cause=(outcome.verdict, assessment.rules),
    )


def _compare_figures(context: Context, found: Findings) -> None:
    stated = context.stated
    pairs = [(figure, ours) for figure in stated.figures for ours in _ours(context, figure)]
    if not pairs:
        message = "Not audited: the chosen rules give no such figure for this row."
        found.note("not-audited", stated.cell, message)
        return
    if any(agrees(figure, ours.value) or ours.holds(figure) for figure, ours in pairs):
        return
    # Of several readings of a cell without a unit, the nearest is meant.
    leading = [pair for pair in pairs if pair[1].leads] or pairs
    figure, ours = min(leading, key=lambda pair: _remoteness(pair[0].value, pair[1].value))
    cause = causes.explain(context, figure, ours)
    lower = (figure.value < ours.value) != (ours.quantity == "limit")
    found.warn(
        _CODE,
        stated.cell,
        f"The sheet states {ours.noun} of {_with_unit(stated.text, figure.unit)}; {ours.whose} "
        f"{_show(ours.value, figure)}. That {'understates' if lower else 'overstates'} the "
        f"exposure{': ' + cause if cause else ''}.",
        cause=(ours.noun, cause, lower),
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
    return f"{text} {unit}".strip() if text[-1:].isdecimal() else text


def _show(value: float, figure: Amount) -> str:
    """Our value, in the unit of theirs."""
    if figure.unit.startswith("dB"):
        return f"{to_db(value / figure.scale):.2f} {figure.unit}"
    if figure.dimension == "field":
        value = math.sqrt(value)
    return f"{significant(value / figure.scale, 4)} {figure.unit}".strip()
