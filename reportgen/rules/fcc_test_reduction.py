"""A low SAR stands for untested channels (KDB 447498 D01), and modes (KDB 248227 D01)."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from reportgen.calc.units import from_db, within
from reportgen.model.results import Decision, SarUsed
from reportgen.model.technologies import WIFI, wifi_band
from reportgen.rules.edition import Exposure, Reduction
from reportgen.rules.tables import Provision, Status

# Up to this width of the band in MHz: the highest SAR in W/kg, by its mass in g
_THRESHOLDS = {100: {1: 0.8, 10: 2.0}, 200: {1: 0.6, 10: 1.5}, float("inf"): {1: 0.4, 10: 1.0}}
_UNII_MHZ = ((5150, 5250), (5250, 5350), (5470, 5725), (5725, 5850))
_MOST_ABOVE_DB = 0.5
# Channels further apart than this share are in different bands; by whether a band is named
_GAP = {False: 0.04, True: 0.15}

_OF_CHANNELS = Provision(
    "test-reduction",
    "SAR test reduction",
    "KDB 447498 D01, 4.4.1",
    Status.SECOND,
    headers=("Width of the band (MHz)", "1 g SAR (W/kg)", "10 g SAR (W/kg)"),
    rows=tuple(
        (width, *map(str, limits.values()))
        for width, limits in zip(("≤100", "≤200", ">200"), _THRESHOLDS.values(), strict=True)
    ),
    notes=("Up to this SAR, the mid or highest-power channel covers the others of its mode.",),
)
_DECISION = Decision(
    "test-reduction",
    "Under KDB 447498 D01, 4.4.1, an untested channel is covered by the mid or highest-power "
    "channel of its mode and band, if that reports at most 0.8 W/kg in a band up to 100 MHz wide, "
    "0.6 up to 200 MHz, else 0.4 (10 g: 2.0, 1.5, 1.0). It takes the highest SAR tested there, "
    f"scaled up to its own power, which may be at most {_MOST_ABOVE_DB} dB higher.",
)


_OFDM_W_KG = 1.2
_MODULATIONS = {
    "dsss": re.compile(r"11 ?b(?![a-z])|/ ?b\b|dsss|cck|^\W*b\W*$", re.IGNORECASE),
    "ofdm": re.compile(
        r"(11 ?|/ ?|^\W*)(g|n|ac|ax|be)(?![a-z])|ofdm|\b(v?ht|he|eht) ?-?[24]0", re.IGNORECASE
    ),
}
OFDM = Decision(
    "ofdm-reduction",
    "Under KDB 248227 D01, an OFDM mode at 2.4 GHz needs no test if the highest reported DSSS SAR "
    f"of its antenna, times the ratio of their maximum powers, is at most {_OFDM_W_KG} W/kg. It "
    "takes that adjusted SAR.",
)
_OF_OFDM = Provision(
    OFDM.name,
    "SAR test reduction for OFDM",
    "KDB 248227 D01",
    Status.SECOND,
    notes=(OFDM.sentence,),
)


def _cover_untested(exposures: Sequence[Exposure]) -> list[Exposure]:
    modes = defaultdict(list)
    for exposure in (exposure for exposure in exposures if exposure.portable):
        row = exposure.source.row
        labels = row.radio, row.band, row.mode, row.variant, row.antenna, row.technology
        modes[labels, exposure.tier, exposure.body_part].append(exposure)
    covered = {
        id(untested): exposure
        for mode in modes.values()
        if any(exposure.sar for exposure in mode)
        for band in _bands(mode)
        for untested, exposure in _cover(band)
    }
    return [covered.get(id(exposure), exposure) for exposure in exposures]


def _centre_mhz(exposure: Exposure) -> float:
    return sum(exposure.source.row.frequency_mhz) / 2


def _unii_band(exposure: Exposure) -> tuple[int, int] | None:
    return next((band for band in _UNII_MHZ if band[0] <= _centre_mhz(exposure) < band[1]), None)


def _bands(mode: Sequence[Exposure]) -> list[list[Exposure]]:
    first, *others = sorted(mode, key=_centre_mhz)
    bands, gap = [[first]], _GAP[bool(first.source.row.band)]
    for exposure in others:
        last = bands[-1][-1]
        near = _centre_mhz(exposure) <= _centre_mhz(last) * (1 + gap)
        if _unii_band(exposure) != _unii_band(last) or not (near or _unii_band(last)):
            bands.append([])
        bands[-1].append(exposure)
    return bands


def _cover(band: Sequence[Exposure]) -> Iterator[tuple[Exposure, Exposure]]:
    edges = [f for e in band for f in (*e.source.row.frequency_mhz, *(_unii_band(e) or ()))]
    thresholds = next(t for most, t in _THRESHOLDS.items() if max(edges) - min(edges) <= most)
    leading = _leading(band)
    tested = [(exposure, exposure.sar) for exposure in band if exposure.sar]
    for untested in band:
        row = untested.source.row
        is_channel = row.frequency_mhz[0] == row.frequency_mhz[1]
        if not is_channel or row.sar_w_kg is not None or row.sars:
            continue
        alike = [(e, sar) for e, sar in tested if _stands_for(e, untested)]
        leads = [(e, sar) for e, sar in alike if _centre_mhz(e) in leading]
        if not leads or not all(within(sar.w_kg, thresholds[sar.mass_g]) for _, sar in leads):
            continue
        rises = [untested.source.power_mw / e.source.power_mw for e, _ in alike]
        if within(max(rises), from_db(_MOST_ABOVE_DB)):
            factors = [max(rise, 1) for rise in rises]
            yield untested, replace(untested, sar=_carried(alike, factors, _DECISION))


def _carried(
    tested: Sequence[tuple[Exposure, SarUsed]], factors: Sequence[float], decision: Decision
) -> SarUsed:
    """The highest of the SARs, each times its factor, with the positions of them all."""
    scaled = [
        replace(sar, w_kg=sar.w_kg * factor, covered_by=e.source.row, reduction=decision.name)
        for (e, sar), factor in zip(tested, factors, strict=True)
    ]
    highest = max(scaled, key=lambda sar: sar.w_kg)
    if not highest.w_kg or not all(sar.positions for sar in scaled):
        return replace(highest, positions=())
    shares = ((name, own * s.w_kg / highest.w_kg) for s in scaled for name, own in s.positions)
    return replace(highest, positions=tuple(dict(sorted(shares)).items()))


def _stands_for(tested: Exposure, untested: Exposure) -> bool:
    same_position = untested.source.row.position in ("", tested.source.row.position)
    return same_position and tested.distance_cm <= untested.distance_cm


def _leading(band: Sequence[Exposure]) -> set[float]:
    """The frequencies of the mid channel and of those with the highest power."""

    def power_mw(exposure: Exposure) -> float:
        return exposure.source.measured_mw or exposure.source.maximum_mw

    highest = max(map(power_mw, band))
    leading = {_centre_mhz(e) for e in band if within(highest, power_mw(e))}
    low, *inner = sorted(set(map(_centre_mhz, band)))
    if len(inner) > 1:
        middle = (low + inner.pop()) / 2
        nearest = min(abs(f - middle) for f in inner)
        leading |= {f for f in inner if within(abs(f - middle), nearest)}
    return leading


def _cover_ofdm(exposures: Sequence[Exposure]) -> list[Exposure]:
    dsss: dict[object, list[tuple[Exposure, SarUsed]]] = defaultdict(list)
    for exposure in exposures:
        sar = exposure.sar
        if sar and not sar.covered_by and sar.mass_g == 1 and _modulation(exposure) == "dsss":
            dsss[_transmitter(exposure)].append((exposure, sar))

    def covered(untested: Exposure) -> Exposure:
        row = untested.source.row
        is_open = untested.portable and not (untested.sar or row.sars) and row.sar_w_kg is None
        if not is_open or _modulation(untested) != "ofdm":
            return untested
        tested = [pair for pair in dsss[_transmitter(untested)] if _stands_for(pair[0], untested)]
        factors = [untested.source.maximum_mw / e.source.maximum_mw for e, _ in tested]
        sar = _carried(tested, factors, OFDM) if tested else None
        return replace(untested, sar=sar) if sar and within(sar.w_kg, _OFDM_W_KG) else untested

    return list(map(covered, exposures)) if dsss else list(exposures)


def _transmitter(exposure: Exposure) -> object:
    row = exposure.source.row
    return row.radio, row.transmitter, row.antenna, exposure.tier, exposure.body_part


def _modulation(exposure: Exposure) -> str:
    """Of Wi-Fi at 2.4 GHz; nothing if its labels name both or neither."""
    row = exposure.source.row
    if row.technology not in (WIFI, "") or wifi_band(row.frequency_mhz) != "2.4 GHz":
        return ""
    labels = f"{row.band} {row.mode} {row.variant}"
    named = [name for name, words in _MODULATIONS.items() if words.search(labels)]
    return named[0] if len(named) == 1 else ""


PROVISIONS = (_OF_CHANNELS, _OF_OFDM)
REDUCTIONS = (Reduction(_cover_untested, _DECISION), Reduction(_cover_ofdm, OFDM))
