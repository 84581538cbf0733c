"""SARs add only where they were measured in the same position."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from reportgen.model import Check, Outcome
from reportgen.model.results import Decision
from reportgen.text import fold

BY_POSITION = Decision(
    "sums-by-position",
    "Measured SARs are added for each test position. A radio that was not tested in a position "
    "enters it with its highest SAR.",
)


def tested_in(outcomes: Iterable[Outcome]) -> dict[str, str]:
    """The positions by their folded names."""
    return {fold(name): name for outcome in outcomes for name, _ in _shares(outcome)}


def in_position(outcomes: Sequence[Outcome], position: str) -> list[Outcome]:
    """Those of one radio that count there. A row without positions counts in all."""
    found = []
    for outcome in outcomes:
        shares = [share for name, share in _shares(outcome) if fold(name) == position]
        if not _shares(outcome) or max(shares, default=0) >= 1:
            found.append(outcome)
        elif shares:
            term, general = (_times(c, max(shares)) for c in (outcome.term, outcome.general_term))
            found.append(replace(outcome, term=term, general_term=general))
    return found


def _shares(outcome: Outcome) -> tuple[tuple[str, float], ...]:
    is_by_sar = outcome.term is not None and outcome.term.method == "measured-sar"
    return outcome.sar.positions if outcome.sar and is_by_sar else ()


def _times(check: Check | None, share: float) -> Check | None:
    return check and replace(check, value=check.value * share, term=(check.term or 0) * share)
