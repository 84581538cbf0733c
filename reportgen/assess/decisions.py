"""Which of our decisions a result has used. Each is defined beside its rule."""

from collections.abc import Iterable, Iterator, Sequence

from reportgen.assess.groups import Relied, mixed
from reportgen.assess.sources import gain_decisions
from reportgen.model import Group, Outcome, Settings, Source
from reportgen.model.results import Decision
from reportgen.model.settings import MOBILE_FROM_CM
from reportgen.rules import coils
from reportgen.rules.edition import (
    EXACTLY_20_CM,
    IMPLANT_PORTABLE,
    Edition,
)

_OWN_USE = Decision(
    "own-use",
    "A row’s own position, body part or environment outranks that of the device, and so does a "
    "SAR for head or body.",
)


def used(
    sources: Sequence[Source],
    outcomes: Sequence[Outcome],
    relied: Iterable[Relied],
    groups: Sequence[Group],
    edition: Edition,
    settings: Settings,
) -> tuple[Decision, ...]:
    """In the order of the argument: power, use, checks, sums."""
    found = [decision for source in sources for decision in gain_decisions(source)]
    if least := edition.least_duty:
        found += [least[1]] * any((source.row.duty_cycle or 1) < least[0] for source in sources)
    found += [d for outcome in outcomes for d in _of_use(outcome, edition, settings)]
    found += [d for method, exposure, check in relied for d in method.decisions(exposure, check)]
    terms = (m.outcome.term for group in mixed(groups) for m in group.members)
    if any(term and not edition.method(term.method).is_evaluation for term in terms):
        found += edition.sum_rule.decisions
    found += [decision for group in groups for decision in group.decisions]
    return tuple(dict.fromkeys(found))


def _of_use(outcome: Outcome, edition: Edition, settings: Settings) -> Iterator[Decision]:
    declared = outcome.source.row.environment or settings.environment
    if outcome.body_part == "implant":
        yield IMPLANT_PORTABLE
    elif outcome.distance_cm == MOBILE_FROM_CM and not outcome.source.row.fields:
        yield EXACTLY_20_CM
    if declared != settings.environment or (
        outcome.portable and outcome.body_part != settings.body_part
    ):
        yield _OWN_USE
    if outcome.tier != declared:
        yield from (o.decision for o in edition.general_only if o.holds_for(outcome.source.row))
    if outcome.charger and not outcome.source.row.fields:
        yield coils.CHARGER
    if outcome.loop:
        yield coils.SMALL_LOOP
    if outcome.sar and outcome.sar.reduction:
        decisions = (reduction.decision for reduction in edition.test_reductions)
        yield from (own for own in decisions if own.name == outcome.sar.reduction)
