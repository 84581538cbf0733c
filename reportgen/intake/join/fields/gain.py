"""The gain of each antenna of a row, and of all together."""

import math
from collections.abc import Sequence
from typing import Any

from reportgen.calc.gain import correlated_dbi, streams_dbi, uncorrelated_dbi
from reportgen.calc.power import eirp_from_erp_mw
from reportgen.calc.units import from_db, to_db
from reportgen.intake.figures.figure import Figure
from reportgen.intake.join.draft_row import Draft, Incomplete
from reportgen.intake.join.fields.counts import SWITCHING, are_alternatives, is_noted
from reportgen.intake.join.fields.precedence import is_averaged, reconcile
from reportgen.intake.words.chain_names import chain_named
from reportgen.model import Span, Stated
from reportgen.text import counted, listed

_SLACK_DB = 0.1
_LOWEST_LIMIT_MW_CM2 = 0.129  # of RSS-102, from 48 to 300 MHz


def gain_fields(
    draft: Draft,
    chains: int | None,
    frequency_mhz: Span,
    conducted_mw: float | None,
    loss_db: float,
    duty: float,
) -> dict[str, Any]:
    def in_band(values: Sequence[Figure]) -> list[Figure]:
        return [value for value in values if value.header.holds_at(frequency_mhz)]

    def dbi(values: Sequence[Figure]) -> float | None:
        values = in_band(values)
        return round(to_db(reconcile(draft, values, "gain")), 12) + 0.0 if values else None

    directional = dbi(draft.values.get("directional_gain", ()))
    shared = draft.values.get("gain", [])
    if directional is not None and shared and all(v.value.unit == "numeric" for v in shared):
        draft.stated += [Stated("gain", v.cell, v.text, (v.value,)) for v in shared if v.cell]
        shared = []
    each = {
        n: gain for n, values in draft.numbered("gain").items() if (gain := dbi(values)) is not None
    }
    gains = _of_each_antenna(draft, each, dbi(shared), chains, directional is None)

    is_stated = directional is not None
    if len(each) > len(gains) == 1 and is_noted(draft) and not (is_stated or draft.has("chain")):
        below = from_db(gains[0] - correlated_dbi(list(each.values())))
        draft.credit("chains-not-added", below, draft.cell("tx_chains"), SWITCHING, below)
    if array := draft.number("array_gain"):
        if gains and not is_stated:
            directional = round(max(gains) + to_db(array), 12)
        else:
            draft.set_aside(draft.values["array_gain"], "the directional gain has it")
    if not gains and directional is None and conducted_mw:
        directional = _implied_dbi(draft, conducted_mw, loss_db, duty)

    if conducted_mw and (gains or directional is not None):
        shown = _measured_dbi(draft, gains, directional, conducted_mw, loss_db)
        directional = directional if shown is None else shown

    streams, count = draft.one("streams"), len(gains) or chains or 1
    if streams and streams > count and directional is None:
        raise Incomplete(
            draft.cell("streams"),
            f'{streams} streams need as many chains, but the row has {count}. Fill in "TX chains".',
        )
    if is_stated and len(gains) > 1:
        draft.stated += [
            Stated("directional_gain", value.cell, value.text, (value.value,))
            for value in in_band(draft.values["directional_gain"])[:1]
            if value.cell
        ]
    if len(gains) > 1 and directional is None and conducted_mw:
        if streams:
            below = from_db(streams_dbi(gains, streams) - correlated_dbi(gains))
            draft.credit("uncorrelated", below, draft.cell("streams"), of_gain=below)
        elif draft.one("correlated") is False:
            below = from_db(uncorrelated_dbi(gains) - correlated_dbi(gains))
            credit_uncorrelated(draft, below, below)
    return {
        "gains_dbi": gains,
        "directional_gain_dbi": directional,
        "streams": streams,
        "correlated": draft.one("correlated"),
        "tx_chains": chains,
        "rx_chains": draft.one("rx_chains"),
    }


def credit_uncorrelated(draft: Draft, factor: float, of_gain: float) -> None:
    confirm = "add --set correlated=no" * ("correlated" in draft.borrowed)
    draft.credit("uncorrelated", factor, draft.values["correlated"][0].cell, confirm, of_gain)


def _measured_dbi(
    draft: Draft,
    gains: Sequence[float],
    directional: float | None,
    conducted_mw: float,
    loss_db: float,
) -> float | None:
    """The gain that a measured EIRP, ERP or density shows, if that is above the stated one."""
    measured = [(mw, s) for s in draft.entry.stated if (mw := _measured_eirp_mw(s, draft))]
    if not measured:
        return None
    eirp_mw, stated = max(measured, key=lambda pair: pair[0])
    most_dbi = max(gains) + to_db(len(gains)) if directional is None else directional
    gain_dbi = round(to_db(eirp_mw / conducted_mw) + loss_db, 12)
    if gain_dbi < most_dbi + _SLACK_DB:
        return None
    message = "This measurement is above the power with its gain, so the gain is taken from it."
    draft.log.warn("gain-assumed", stated.cell, message)
    return gain_dbi


def _measured_eirp_mw(stated: Stated, draft: Draft) -> float | None:
    if not stated.measured or len(stated.figures) != 1:
        return None
    value = stated.figures[0].value
    if stated.quantity == "density":
        distance_cm = stated.distance_cm or draft.number("distance")
        if stated.figures[0].low < _LOWEST_LIMIT_MW_CM2:
            return None  # labs call a rounded calculation "measured" too, and the audit has it
        return distance_cm and value * 4 * math.pi * distance_cm**2
    return {"eirp": value, "erp": eirp_from_erp_mw(value)}.get(stated.quantity)


def _implied_dbi(draft: Draft, conducted_mw: float, loss_db: float, duty: float) -> float | None:
    """With no gain, the sheet's EIRP or ERP beside its conducted power gives one."""
    figures = [f for v in draft.of("eirp", "erp").values() for f in v]
    averages = [
        f
        for f in figures
        if "peak" not in f.header.qualifiers and "averaged" not in f.header.qualifiers
    ]
    eirps_mw = [
        (f.value.value if f.header.role == "eirp" else eirp_from_erp_mw(f.value.value))
        / (duty if is_averaged(f) else 1)
        for f in averages or figures
        if "averaged" not in f.header.qualifiers
    ]
    means = [f.value.value / duty for f in draft.values.get("power", ()) if is_averaged(f)]
    conducted_mw = min([conducted_mw, *means])  # which may be a tune-up
    if not eirps_mw:
        return None
    gain_dbi = round(to_db(max(eirps_mw) / conducted_mw) + loss_db, 12)
    message = (
        "The table has no gain, so it is taken from this radiated power and the conducted one."
    )
    draft.log.warn("gain-assumed", figures[0].cell, message)
    return gain_dbi


def _of_each_antenna(
    draft: Draft, each: dict[str, float], shared: float | None, chains: int | None, needed: bool
) -> tuple[float, ...]:
    if not each:
        return () if shared is None else (shared,) * (chains or 1)
    measured = draft.numbered("chain")
    columns = {c.header.number for c in draft.entry.table.having("chain")}
    own = chain_named(draft.labels.get("antenna", ""))
    if own in each and not measured and (chains or 1) == 1:
        gains = [each[own]]
    elif are_alternatives(draft):
        gains = [max(each.values())]
    elif measured and measured.keys() <= each.keys() <= (columns or measured.keys()):
        gains = [each[name] for name in measured]
    else:
        gains = sorted(each.values(), reverse=True)[: chains or len(each)]
    if chains and len(gains) < chains:
        if shared is None and needed:
            raise Incomplete(
                draft.cell("gain"),
                f"{chains} chains transmit, but the row gives {counted(len(gains), 'gain')} "
                f"({listed(each)}). Fill in a gain for each.",
            )
        gains += [] if shared is None else [shared] * (chains - len(gains))
    elif shared is not None and shared > max(gains):
        gains = [shared] * len(gains)
    return tuple(gains)
