"""The measured conducted power of all chains, with what a raw reading lacks."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from reportgen.calc.units import from_db
from reportgen.intake.figures.figure import Figure
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.join.fields.counts import (
    SWITCHING,
    are_alternatives,
    cell_of_turns,
    multiplier,
)
from reportgen.intake.join.fields.precedence import outranking, reconcile
from reportgen.intake.tables.unused_numbers import fix
from reportgen.intake.words import vocabulary
from reportgen.model import Stated

ROUNDING = from_db(0.1)  # by which a lab's own arithmetic may be off


class Measured(NamedTuple):
    total_mw: float
    chains_mw: tuple[tuple[str, float], ...]
    figures: Sequence[Figure]  # they say which kind of power it is


def corrections(draft: Draft, figures: Sequence[Figure]) -> float:
    """As a factor: the bench's corrections, and a duty factor above 0 dB."""
    if "correction" not in draft.values and "duty_factor" not in draft.values:
        return 1.0
    steps = [
        (f.value.value, f.header.says(vocabulary.A_LOSS))
        for f in draft.values.get("correction", ())
    ]
    factor: float = math.prod(max(step, 1 / step) if is_loss else step for step, is_loss in steps)
    if factor < 1 and not any(credit.kind == "correction" for credit in draft.credits):
        figure = draft.values["correction"][0]
        confirm = f"if it is to lower the power, add {fix(figure.header, 'Correction (dB)')}"
        is_said = figure.header.by_setting or figure.header.says("correction")
        draft.credit("correction", factor, figure.cell, confirm * (not is_said))
    said = figures[0].header.qualifiers
    has_duty = said & {"corrected", "averaged"} or said & {"peak", "average"} == {"peak"}
    return factor if has_duty else factor * max(draft.number("duty_factor") or 1.0, 1.0)


def measured_power(
    draft: Draft, chains: int | None, declared_mw: float | None, spare_db: float, duty: float
) -> Measured | None:
    """A twin in milliwatts may be the power with its tune-up or its duty cycle, and is no clash."""

    def whole_mw(figures: Sequence[Figure], also: Sequence[float] = ()) -> float:
        factor = multiplier(draft, figures, chains) * corrections(draft, figures)
        return reconcile(draft, figures, "power", also) * factor

    plain = outranking(draft, draft.values.get("power", ()))
    by_chain = {name: outranking(draft, own) for name, own in draft.numbered("chain").items()}
    totals = []
    if plain:
        maximum_mw = declared_mw or plain[0].value.value * from_db(spare_db)
        totals.append(whole_mw(plain, also=(maximum_mw, maximum_mw * duty)))
    each = [(name, whole_mw(own)) for name, own in by_chain.items()]
    if each:
        each = _one_at_a_time(draft, each) if are_alternatives(draft) else each
        sum_mw = math.fsum(power_mw for _, power_mw in each)
        differs = plain and plain[0].cell and not plain[0].value.agrees(sum_mw)
        if differs:
            cell, twin_of = plain[0].cell or "", ("the sum of the chains", sum_mw)
            draft.stated.append(
                Stated("power", cell, plain[0].text, (plain[0].value,), twin_of=twin_of)
            )
        totals = [*totals * bool(differs), sum_mw]
    figures = plain or next(iter(by_chain.values()), [])
    total_mw = stated_mw(draft, "total")
    if total_mw and (
        not totals or total_mw > max(*totals, declared_mw or 0) * from_db(spare_db) * ROUNDING
    ):
        totals.append(total_mw)  # the sheet knows of something that we do not
    return Measured(max(totals), tuple(each), figures) if totals else None


def _one_at_a_time(draft: Draft, each: list[tuple[str, float]]) -> list[tuple[str, float]]:
    highest = max(each, key=lambda chain: chain[1])
    is_said = draft.keys.takes_turns
    cell = draft.entry.place("mode", "variant", "chain") if is_said else cell_of_turns(draft)
    share = highest[1] / math.fsum(power_mw for _, power_mw in each)
    confirm = SWITCHING * (not is_said)
    draft.credit("chains-not-added", share / len(each), cell, confirm, 1 / len(each))
    return [highest]


def stated_mw(draft: Draft, quantity: str) -> float | None:
    """A result of the sheet's own: an average rather than a peak, in decibels if it has both."""
    found = [s for s in draft.entry.stated if s.quantity == quantity and len(s.figures) == 1]
    found.sort(key=lambda stated: (stated.peak, not stated.figures[0].unit.startswith("dB")))
    return (found[0].figures[0].value or None) if found else None
