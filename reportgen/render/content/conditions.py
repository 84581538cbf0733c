"""What compliance rests on that an installer or a user could change, for the manual to state."""

import math
from typing import NamedTuple

from reportgen.model.technologies import CELLULAR
from reportgen.render.content.selection import Selection
from reportgen.report import Report

_MOST_GAINS = 6


class Conditions(NamedTuple):
    duties: list[float]  # the different duty cycles that earn credit, in per cent, rising
    gains: dict[str, float]  # by radio or band; empty if a short list would not be true
    has_gains: bool


def conditions(report: Report, shown: Selection) -> Conditions:
    rows = {source.row.id: source.row for source in report.sources}
    keyed = (taken for taken in report.credits if taken.credit.kind == "duty-cycle")
    credited = (rows[id_] for taken in keyed for id_ in taken.rows)
    # The network sets the time slots of a modem, so no user could keep such a condition.
    duties = {_percent(row.duty_cycle or 1) for row in credited if row.technology != CELLULAR}
    fed = [
        (row, gain)
        for row in rows.values()
        if (gain := max(row.gains_dbi, default=row.directional_gain_dbi)) is not None
        and not row.radiated_only
    ]
    for named in (
        {("", gain): None for _, gain in fed},
        {(shown.radio(row.radio), gain): None for row, gain in fed},
        {(row.band or shown.radio(row.radio), gain): None for row, gain in fed},
    ):
        if len(gains := dict(named.keys())) == len(named) <= _MOST_GAINS:
            return Conditions(sorted(duties), gains, bool(fed))
    return Conditions(sorted(duties), {}, True)


def _percent(share: float) -> float:
    """Rounded down to three figures."""
    step = 10 ** (math.floor(math.log10(100 * share)) - 2)
    return float(f"{math.floor(100 * share / step + 1e-6) * step:.3g}")
