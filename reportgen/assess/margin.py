"""The row or sum that is closest to its limit, and how close."""

from collections.abc import Sequence

from reportgen.calc.units import to_db
from reportgen.model import Group, Outcome


def closest(
    outcomes: Sequence[Outcome], groups: Sequence[Group]
) -> tuple[Outcome | Group, float | None]:
    """With its margin in dB; None where something fails without a number to show for it."""
    items: list[Outcome | Group] = [*outcomes, *groups]
    ratios = [
        *map(_ratio, outcomes),
        *(g.governing.sum if g.by_sum else g.shortcut_ratio for g in groups),
    ]
    if None in ratios:
        return max(items, key=lambda item: item.badness[:3]), None
    highest = max(ratio or 0.0 for ratio in ratios)
    equals = (item for item, ratio in zip(items, ratios, strict=True) if ratio == highest)
    return max(equals, key=lambda item: item.badness), -to_db(highest) if highest else None


def _ratio(outcome: Outcome) -> float | None:
    if outcome.ratio is None:
        return None
    check = outcome.deciding[0]
    ratio = max(check.power_ratio, outcome.loop.ratio) if outcome.loop else check.power_ratio
    if check.passed and check.unrounded is not None:  # rounding may flatter it, down to zero
        return min(1.0, max(ratio, check.unrounded / check.limit))
    return ratio
