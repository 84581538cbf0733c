"""The antennas of a row: how many transmit, and the gain of each."""

from collections.abc import Sequence
from typing import Any

from reportgen.calc.units import to_db
from reportgen.intake.drafts import Draft, Incomplete
from reportgen.intake.twins import reconcile
from reportgen.intake.values import Value
from reportgen.model import Span, Stated
from reportgen.text import counted, listed


def chain_count(draft: Draft) -> int | None:
    """The number of chains that transmit, if anything says so."""
    measured, stated = draft.numbered("chain"), draft.one("tx_chains")
    columns = [c for c in draft.entry.table.columns if c.header.role == "chain"]
    blank = [column for column in columns if column.header.number not in measured]
    if measured and stated and stated > len(measured):
        raise Incomplete(
            draft.entry.table.address(draft.entry.line, blank[0])
            if blank
            else draft.cell("tx_chains"),
            f"{stated} chains transmit, but the row gives the power of {len(measured)}. "
            "Fill in the others.",
        )
    if measured and blank and stated != len(measured):
        draft.log.warn(
            "chain-blank",
            draft.entry.table.address(draft.entry.line, blank[0]),
            'This chain has no power, and is taken to be off. To confirm it, fill in "TX chains".',
        )
    return len(measured) or stated or draft.entry.least_chains or None


def gain_fields(draft: Draft, chains: int | None, frequency_mhz: Span) -> dict[str, Any]:
    def in_band(values: Sequence[Value]) -> list[Value]:
        return [value for value in values if value.header.holds_at(frequency_mhz)]

    def dbi(values: Sequence[Value]) -> float | None:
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

    streams, count = draft.one("streams"), len(gains) or chains or 1
    if streams and streams > count and directional is None:
        raise Incomplete(
            draft.cell("streams"),
            f'{streams} streams need as many chains, but the row has {count}. Fill in "TX chains".',
        )
    if directional is not None and len(gains) > 1:
        draft.stated += [
            Stated("directional_gain", value.cell, value.text, (value.value,))
            for value in in_band(draft.values["directional_gain"])[:1]
            if value.cell
        ]
    return {
        "gains_dbi": gains,
        "directional_gain_dbi": directional,
        "streams": streams,
        "correlated": draft.one("correlated"),
        "tx_chains": chains,
        "rx_chains": draft.one("rx_chains"),
    }


def _of_each_antenna(
    draft: Draft, each: dict[str, float], shared: float | None, chains: int | None, needed: bool
) -> tuple[float, ...]:
    if not each:
        return () if shared is None else (shared,) * (chains or 1)
    measured = draft.numbered("chain")
    columns = {c.header.number for c in draft.entry.table.columns if c.header.role == "chain"}
    if measured and measured.keys() <= each.keys() <= columns:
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
