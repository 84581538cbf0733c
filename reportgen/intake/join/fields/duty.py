"""The share of the time that a row transmits: a duty cycle, time slots, pulses or a factor."""

import math

from reportgen.intake.join.draft_row import Draft, Incomplete
from reportgen.intake.words.technologies import slots

_FRAME_SLOTS = 8


def duty_cycle(draft: Draft) -> float | None:
    """The row's own figures come before those of a label row or a setting."""
    if "duty" in draft.entry.values:
        return _stated(draft)
    return _of_slots(draft) or _of_pulses(draft) or _of_factor(draft) or draft.one("duty")


def _stated(draft: Draft) -> float:
    figures = draft.values["duty"]
    if len(figures) > 1 and all("in_series" in figure.header.qualifiers for figure in figures):
        return float(math.prod(figure.value for figure in figures))
    return float(draft.one("duty"))


def _of_slots(draft: Draft) -> float | None:
    """A voice call has one slot. That is credited only beside rows that count theirs."""
    count: int | None = draft.one("slots") or draft.keys.slots
    if count is None and draft.keys.is_gsm_voice:
        table = draft.entry.table
        texts = (c.text for item in table.having("mode", "variant") for c in table.filled(item))
        count = 1 if any(slots(f"gsm {text}") for text in texts) else None
    return count / _FRAME_SLOTS if count and not draft.keys.has_other_frame else None


def _of_pulses(draft: Draft) -> float | None:
    width_s = draft.number("pulse_width")
    if width_s is None:
        return None
    rate_mhz, period_s = draft.number("pulse_rate"), draft.number("period")
    duty = width_s * rate_mhz * 1e6 if rate_mhz else period_s and width_s / period_s
    if duty and duty > 1 + 1e-9:
        raise Incomplete(
            draft.cell("pulse_width"), "this pulse is longer than its period. Check the units."
        )
    return duty and min(duty, 1.0)


def _of_factor(draft: Draft) -> float | None:
    """Below 0 dB. Above, it is added to the reading."""
    factor = draft.number("duty_factor")
    if factor is None or factor >= 1:
        return None
    if draft.has("field"):
        draft.log.warn(
            "unlikely-value",
            draft.cell("duty_factor"),
            "This factor is taken off the power. If it is 20 log of the duty cycle, as for an "
            'emission limit, the power falls by only half of it: give a "Duty cycle (%)" instead.',
        )
    return factor
