"""The power of a row, by one order of precedence: measured, declared, radiated, time-averaged."""

from collections.abc import Sequence
from typing import Any

from reportgen.calc.units import to_db
from reportgen.intake.figures.figure import Figure
from reportgen.intake.join.draft_row import Draft, Incomplete
from reportgen.intake.join.fields.counts import multiplier, tell_uncounted
from reportgen.intake.join.fields.declared_power import Declared, declared_powers, tolerance_db
from reportgen.intake.join.fields.duty import duty_cycle
from reportgen.intake.join.fields.measured_power import (
    ROUNDING,
    Measured,
    corrections,
    measured_power,
    stated_mw,
)
from reportgen.intake.join.fields.precedence import is_averaged
from reportgen.intake.join.fields.radiated_power import (
    are_coherent,
    from_density,
    highest_field,
    over_average_field,
    radiated_power,
)
from reportgen.intake.tables.unused_numbers import fix
from reportgen.intake.words import vocabulary
from reportgen.model import Doubt
from reportgen.text import plain


def power_fields(draft: Draft, chains: int | None) -> dict[str, Any]:
    """The fields of a Row that make up its power. `chains` is None if the sheet does not say."""
    if "spectral" in draft.values:
        from_density(draft)
    share = duty_cycle(draft)
    fields = _fields(draft, chains, share and share.value)
    duty = fields["duty_cycle"] or 1
    if share and duty == share.value:
        draft.credit(share.kind, duty, share.cell, share.confirm)
    elif duty < 1:
        draft.credit("time-averaged", duty, draft.cell("averaged", "field", "tune_up"))
    return _amplified(draft, fields)


def _fields(draft: Draft, chains: int | None, duty: float | None) -> dict[str, Any]:
    spare_db = tolerance_db(draft.values, *draft.declared)
    declared, averaged = declared_powers(draft, chains)
    declared_mw = declared and declared.maximum_mw
    measured = measured_power(draft, chains, declared_mw, spare_db or 0, duty or 1)
    if measured is None:
        has_conducted = (declared or averaged) and (
            draft.has(*vocabulary.GAINS) or not draft.has(*vocabulary.RADIATED)
        )
        if not has_conducted:
            return _radiated(draft, chains, declared or averaged, spare_db, duty)
    tell_uncounted(draft)
    measured, declared, duty = _over_time(draft, measured, declared, averaged, duty)
    if declared and measured and "average" in declared.qualifiers and _is_peak(measured.figures):
        draft.set_aside(measured.figures, "an average outranks a peak")
        below = declared.maximum_mw / measured.total_mw
        draft.credit("average-over-peak", below, draft.cell(*vocabulary.DECLARED))
        measured = None
    fields: dict[str, Any] = {"tolerance_db": spare_db, "duty_cycle": duty}
    if declared:
        fields |= {"tune_up_mw": declared.target_mw, "tolerance_db": declared.tolerance_db}
    if measured:
        fields |= {"conducted_mw": measured.total_mw, "chains_mw": measured.chains_mw}
    if "field" in draft.values:
        fields["loop_field"] = highest_field(draft)
    return fields


def _amplified(draft: Draft, fields: dict[str, Any]) -> dict[str, Any]:
    """A gain ahead of the antenna raises the power, unless that is the amplifier's output."""
    if "amplifier" not in draft.values:
        return fields
    gain = max(figure.value.value for figure in draft.values["amplifier"])
    headers = [figures[0].header for figures in draft.of(*vocabulary.POWERS).values()]
    is_after = all(
        "after_loss" in h.qualifiers or h.says(vocabulary.AFTER_AMPLIFIER) for h in headers
    )
    keys = fields.keys() & {"conducted_mw", "tune_up_mw"}
    if not keys and gain > 1 and not (headers and is_after):
        cell = draft.cell("amplifier")
        message = "The amplifier's gain is not added, as the row has only a radiated power."
        ignore = fix(draft.values["amplifier"][0].header, "ignore")
        confirm = f"if the radiated power includes it, add {ignore}"
        draft.log.warn("number-unused", cell, f"{message} Add it to that power; or, {confirm}.")
        rows = (draft.entry.id,)
        draft.log.doubts.append(Doubt(cell, "the amplifier's gain", confirm, rows, to_db(gain)))
        return fields
    if is_after or not keys or gain <= 1:
        draft.set_aside(draft.values["amplifier"], "the power has it")
        return fields
    draft.remark(f"with {plain(round(to_db(gain), 2))} dB amplifier")
    chains_mw = tuple((name, mw * gain) for name, mw in fields.get("chains_mw", ()))
    return fields | {key: fields[key] * gain for key in keys} | {"chains_mw": chains_mw}


def _is_peak(figures: Sequence[Figure]) -> bool:
    return any(figure.header.qualifiers & {"peak", "average"} == {"peak"} for figure in figures[:1])


def _over_time(
    draft: Draft,
    measured: Measured | None,
    declared: Declared | None,
    averaged: Declared | None,
    duty: float | None,
) -> tuple[Measured | None, Declared | None, float | None]:
    """A time-averaged power outranks its burst, and takes no second duty cycle."""
    if measured and any(map(is_averaged, measured.figures[:1])):
        # A tune-up beside it is for the burst, if it is high enough for that.
        if (
            declared
            and duty
            and not averaged
            and declared.maximum_mw * duty * ROUNDING >= measured.total_mw
        ):
            return None, declared, duty
        return measured, averaged or declared, _not_applied(draft, measured.figures[0], duty)
    bursts = [mw for mw in (measured and measured.total_mw, declared and declared.maximum_mw) if mw]
    average_mw = stated_mw(draft, "averaged")
    if (
        average_mw
        and average_mw > max(bursts, default=0) * ROUNDING
        and not tolerance_db(draft.values)
    ):
        return Measured(average_mw, (), ()), averaged or declared, None  # it was no burst
    shares = [averaged.maximum_mw / declared.maximum_mw] if averaged and declared else []
    # The sheet's average may be that of the tune-up, and then says nothing new.
    if average_mw and bursts and not (duty and average_mw <= max(bursts) * duty * ROUNDING):
        shares.append(average_mw / bursts[0])
    is_explained = duty and "duty" in draft.entry.values and tolerance_db(draft.values)
    if shares and not is_explained and (duty is None or max(shares) > duty * ROUNDING):
        duty = max(shares) if max(shares) * ROUNDING < 1 else duty and 1.0
    if averaged and not declared:
        declared = averaged._replace(target_mw=averaged.target_mw / (duty or 1))
    return measured, declared, duty


def _not_applied(draft: Draft, figure: Figure, duty: float | None) -> float | None:
    draft.credit("time-averaged", duty if duty and duty < 1 else None, figure.cell)
    if duty is None or duty == 1:
        return duty
    message = "This power is time-averaged already, so the duty cycle is not applied again."
    draft.log.note("duty-not-applied", figure.cell, message)
    return None


def _radiated(
    draft: Draft,
    chains: int | None,
    declared: Declared | None,
    spare_db: float | None,
    duty: float | None,
) -> dict[str, Any]:
    given = next(iter(draft.of(*vocabulary.RADIATED).values()), None)
    if given is None:
        raise Incomplete(
            draft.entry.place("power", "chain", *sorted(vocabulary.POWERS), "tolerance"),
            "the power is missing. Fill it in, or delete the row. A number carries down only "
            "through merged cells.",
        )
    tell_uncounted(draft)
    duty = over_average_field(draft, duty)
    count = multiplier(draft, given, chains)
    if chains and "per_chain" in given[0].header.qualifiers and not given[0].header.number:
        count *= chains if are_coherent(draft, chains, given[0].cell) else 1
    found = radiated_power(draft, count * corrections(draft, given))
    fields, said = found.fields, [figure.header.qualifiers for figure in found.figures]
    # A tune-up EIRP beside the measured one has the tolerance in it, as has "8±1".
    is_maximum = len(said) > 1 and any(own & {"declared", "target"} == {"declared"} for own in said)
    if is_maximum or any("±" in figure.text for figure in found.figures):
        spare_db = 0.0
    if declared:  # with no gain to go with it, the tune-up is of the radiated figure
        key = "measured_erp_mw" if "measured_erp_mw" in fields else "measured_eirp_mw"
        if declared.maximum_mw >= fields.get(key, found.eirp_mw):
            fields, spare_db = {key: declared.target_mw}, declared.tolerance_db or 0.0
        else:
            message = "The measured power is above the tune-up maximum, and is used in its place."
            draft.log.warn("above-tune-up", found.figures[0].cell, message)
            spare_db = 0.0
    if any(map(is_averaged, found.figures)):
        duty = _not_applied(draft, found.figures[0], duty)
    return fields | {"tolerance_db": spare_db, "duty_cycle": duty}
