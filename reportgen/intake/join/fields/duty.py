"""The share of the time that a row transmits: a duty cycle, time slots, pulses or a factor."""

import math
from typing import NamedTuple

from reportgen.intake.figures.figure import Figure
from reportgen.intake.join.draft_row import Draft, Incomplete
from reportgen.intake.words import signs, vocabulary
from reportgen.intake.words.headers import Header, read_header
from reportgen.intake.words.radio_names import telling_words
from reportgen.intake.words.technologies import FRAME_SLOTS, slots
from reportgen.model.doubts import CreditKind
from reportgen.model.technologies import BLUETOOTH, WIFI

_GSM_MHZ = (380, 1990)
BASIS = 'say what bounds it, as in --set "duty_basis=fixed by the protocol"'


class Share(NamedTuple):
    value: float
    kind: CreditKind
    cell: str | None
    confirm: str = ""  # if it is only inferred


def duty_cycle(draft: Draft) -> Share | None:
    """The row's own figures come before those of a label row or a setting."""
    if "duty" in draft.entry.values:
        return _stated(draft)
    return _of_slots(draft) or _of_pulses(draft) or _of_factor(draft) or _stated(draft)


def _stated(draft: Draft) -> Share | None:
    """Only one that is inherent in the source earns credit: 47 CFR 2.1091(d)(2)(ii)."""
    if not (figures := draft.values.get("duty")):
        return None
    first = figures[0]
    is_series = len(figures) > 1 and all("in_series" in f.header.qualifiers for f in figures)
    value = math.prod(f.value for f in figures) if is_series else float(draft.one("duty"))
    if value == 1 or first.cell is None or first.header.by_setting:
        return Share(value, "duty-cycle", first.cell)
    is_of_sar_test = draft.technology == WIFI and "sar" in draft.values
    if is_of_sar_test or _says(first, vocabulary.NOT_INHERENT):
        draft.set_aside(figures, "it is not inherent in the source")
        message = "A test's or a typical duty cycle earns no credit, so 100 % is taken."
        draft.log.note("duty-not-applied", first.cell, message)
        return None
    may_be_tested = draft.technology in (WIFI, BLUETOOTH) or _says(first, vocabulary.MEASUREMENTS)
    is_inferred = is_series or "duty" in draft.borrowed or may_be_tested
    is_plain = all(said.says(vocabulary.JUST_A_DUTY) for said in _words(first))
    if not (is_plain or "duty" in draft.entry.values):  # such a label may be for one mode only
        if _is_of_another_mode(draft, first):
            return None
        is_inferred = True
    return Share(value, "duty-cycle", first.cell, BASIS * is_inferred)


def _words(figure: Figure) -> tuple[Header, Header]:
    return figure.header, read_header(figure.text)


def _is_of_another_mode(draft: Draft, figure: Figure) -> bool:
    """ "Duty cycle (DMR)" is not that of the analogue row."""
    said = frozenset().union(*(telling_words(own.words) for own in _words(figure)))
    said, table = frozenset(filter(str.isalpha, said)), draft.entry.table
    is_of_a_mode = any(said & telling_words(mode) for mode in table.modes)
    is_of_slots = any(own.says(vocabulary.SLOTTED) for own in _words(figure))
    is_analogue = is_of_slots and read_header(draft.keys.mode).says(vocabulary.ANALOGUE)
    return is_analogue or (is_of_a_mode and not said & draft.keys.words)


def _says(figure: Figure, words: str) -> bool:
    return any(said.says(words) for said in _words(figure))


def _of_slots(draft: Draft) -> Share | None:
    """A voice call has one slot. That is credited only beside rows that count theirs."""
    keys = draft.keys
    if keys.has_other_frame:
        return None
    if count := draft.one("slots"):
        return Share(count / FRAME_SLOTS, "slots", draft.cell("slots"))
    count = keys.slots
    if count is None and keys.is_gsm_voice:
        table = draft.entry.table
        texts = (c.text for item in table.having("mode", "variant") for c in table.filled(item))
        count = 1 if any(slots(f"gsm {text}") for text in texts) else None
    if not (count and draft.bounds and _GSM_MHZ[0] <= draft.bounds[0] <= _GSM_MHZ[1]):
        return None
    cell = draft.entry.place("mode", "variant", "condition", "band")
    return Share(count / FRAME_SLOTS, "slots", cell, BASIS * (not keys.is_said_gsm))


def _of_pulses(draft: Draft) -> Share | None:
    width_s = draft.number("pulse_width")
    if width_s is None:
        return None
    rate_mhz, period_s = draft.number("pulse_rate"), draft.number("period")
    count = draft.one("pulses") or 1
    per_s = rate_mhz * 1e6 if rate_mhz else period_s and 1 / period_s
    duty = per_s and count * width_s * per_s
    if duty and duty > 1 and rate_mhz:  # so the rate is that of single pulses
        duty /= count
    if duty and duty > 1 + 1e-9:
        raise Incomplete(
            draft.cell("pulse_width"), "this pulse is longer than its period. Check the units."
        )
    return Share(min(duty, 1.0), "pulses", draft.cell("pulse_width")) if duty else None


def _of_factor(draft: Draft) -> Share | None:
    """Below 0 dB; above, it is added to the reading. That of a field is 20 log of the share."""
    factor = draft.number("duty_factor")
    if factor is None or factor >= 1:
        return None
    figure = draft.values["duty_factor"][0]
    multiple = signs.log_multiple(figure.header.text)
    if multiple == 20 or (draft.has("field") and multiple is None):
        factor = math.sqrt(factor)
    is_open = multiple is None and "peak" in _power_qualifiers(draft)
    return Share(factor, "duty-cycle", figure.cell, BASIS * (is_open and not draft.has("field")))


def _power_qualifiers(draft: Draft) -> frozenset[str]:
    figures = next(iter(draft.of(*vocabulary.POWERS).values()), [])
    return figures[0].header.qualifiers if figures else frozenset()
