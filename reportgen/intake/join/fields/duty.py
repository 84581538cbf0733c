"""The share of the time that a row transmits: a duty cycle, time slots, pulses or a factor."""

import re

from reportgen.intake.join.draft_row import Draft, Incomplete
from reportgen.intake.words.technologies import CELLULAR, slots
from reportgen.intake.words.units import normalise

_FRAME_SLOTS = 8


def duty_cycle(draft: Draft) -> float | None:
    """The row's own figures come before those of a label row or a setting."""
    if "duty" in draft.entry.values:
        return float(draft.one("duty"))
    own = _of_slots(draft) or _of_pulses(draft) or _of_factor(draft)
    return own or draft.one("duty")


def _of_slots(draft: Draft) -> float | None:
    count: int | None = draft.one("slots")
    if count is None and draft.technology in (CELLULAR, ""):
        count = _named_slots(draft)
    if count and re.search(
        r"(?i)dmr|tetra|dect|p25", " ".join([draft.said("mode", "technology"), *draft.surroundings])
    ):
        return None
    return count and count / _FRAME_SLOTS


def _named_slots(draft: Draft) -> int | None:
    mode = draft.said("mode", "variant", "condition")
    if not mode and not draft.said("band"):
        return None
    around = " ".join([draft.said("band", "technology", "radio"), *draft.surroundings])
    is_gsm = re.search("(?i)gsm|gprs|edge|pcs", f"{mode} {around}")
    if not is_gsm:
        return None
    if (
        count := slots(mode)
        or slots(draft.said("band"))
        or (
            not re.search(r"(?i)lte|cdma|umts|nr\b", mode + draft.said("band"))
            and slots(f"gsm {mode}")
        )
    ):
        return count
    # A voice call has one slot. That is credited only beside rows that count theirs.
    is_voice = re.fullmatch(r"(gsm ?\d*|voice|cs|gmsk|[ (),])+", normalise(mode)) and re.search(
        "(?i)gsm|voice", mode
    )
    table = draft.entry.table
    texts = (cell.text for item in table.having("mode", "variant") for cell in table.filled(item))
    return 1 if is_voice and any(slots(f"gsm {text}") for text in texts) else None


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
