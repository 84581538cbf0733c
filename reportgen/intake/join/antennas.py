"""A separate antenna table, joined to the rows by radio, band or frequency."""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from reportgen.calc.units import to_db
from reportgen.intake.figures.entries import Entry
from reportgen.intake.figures.figure import Figures, worst
from reportgen.intake.figures.keys import Keys
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.join.locate import locate
from reportgen.intake.join.mark_markets import share_a_market
from reportgen.intake.log import Log
from reportgen.intake.words import signs, vocabulary
from reportgen.intake.words.bands import band_in, band_number, bands_in, overlap
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.subjects import subject_of
from reportgen.intake.words.technologies import families
from reportgen.model import Span
from reportgen.model.technologies import CELLULAR
from reportgen.text import fold

_LEAST_LOSS = "least loss"  # which 0.2.0 took
_NEAR = 0.05  # a gain given at one frequency holds for 5 % around it
_BETWEEN = 1.35  # and between two whose frequencies are at most this far apart


class _Antenna(NamedTuple):
    draft: Draft
    spans: list[Span]
    technologies: frozenset[str]

    @property
    def spot(self) -> float | None:
        is_spot = len(self.spans) == 1 and self.spans[0][0] == self.spans[0][1]
        return self.spans[0][0] if is_spot else None

    @property
    def curve(self) -> object:
        """The spot frequencies of one antenna share this."""
        return self.draft.entry.table, self.draft.said(
            "radio", "technology", "antenna", "condition", "market"
        )


class Antennas:
    def __init__(self, entries: Sequence[Entry], log: Log) -> None:
        self._log = log
        self._ranged: list[_Antenna] = []
        self._curves: dict[object, list[_Antenna]] = defaultdict(list)  # each by frequency
        self._used: set[object] = set()  # drafts and curves
        self._blank: dict[str, None] = {}  # the empty cells of gain
        self._joined: dict[object, tuple[Figures, Figures]] = {}
        for entry in entries:
            draft = Draft(entry, log, entry.values, entry.section.labels | entry.labels)
            _take_directional(draft)
            if draft.has(*vocabulary.GAINS):
                named = frozenset(families(draft.said("radio", "technology", "band", "mode")))
                draft.keys = Keys(technology=next(iter(named)) if len(named) == 1 else "")
                antenna = _Antenna(draft, _spans(draft), named)
                (self._curves[antenna.curve] if antenna.spot else self._ranged).append(antenna)
            elif not entry.broken and not entry.record.sums_up:
                self._blank[entry.place("gain", "directional_gain")] = None
        for curve in self._curves.values():
            curve.sort(key=_frequency)
        self._keys = frozenset(key for own in self._ranged for key in _keys_of(own.draft))

    def _for(self, draft: Draft) -> tuple[Figures, Figures]:
        if not self._ranged and not self._curves:
            return {}, {}
        names = [
            draft.labels.get(role, "")
            for role in ("radio", "band", "mode", "antenna", "condition", "market")
        ]
        key = (*names, self._keys_in(draft), draft.technology, draft.bounds, draft.keys.takes_turns)
        if key not in self._joined:
            self._joined[key] = self._join(draft)
        return self._joined[key]

    def _keys_in(self, row: Draft) -> frozenset[str]:
        """A column that we do not know, such as "Routed to", may hold an antenna's name."""
        cells = (row.entry.record.cells.get(item.key) for item in row.entry.table.having(""))
        return self._keys.intersection(fold(cell.text) for cell in cells if cell)

    def serve(self, draft: Draft) -> bool:
        return bool(self._for(draft)[0])

    def fit_others(self, draft: Draft) -> None:
        """A table of antennas may give the distance, the duty cycle or the tolerance as well."""
        others = self._for(draft)[1]
        has_distance = draft.has(*vocabulary.DISTANCES)
        draft.fill_in(
            {key: own for key, own in others.items() if key != "distance" or not has_distance}
        )

    def fit(self, draft: Draft) -> None:
        """Give the row the highest gain that fits it, with the loss of that antenna's cable."""
        values = dict(self._for(draft)[0])
        least = values.pop(_LEAST_LOSS, None)
        if draft.has(*vocabulary.GAINS):  # a setting may have taken its cell out of the table
            self._blank.pop(draft.cell(*sorted(vocabulary.GAINS)), None)
        if values and draft.has(*vocabulary.GAINS):
            if _highest(values, draft.bounds) > _highest(draft.values, draft.bounds) * 1.003:
                message = "This gain is used, although the antenna table has a higher one."
                self._log.warn("unlikely-value", draft.cell(*sorted(vocabulary.GAINS)), message)
                self._log.unused.update(v[0].cell for key, v in values.items() if "gain" in key)
        else:
            if least and "loss" not in draft.values:
                draft.earlier += (("cable_loss_db", abs(round(to_db(least[0].value.value), 12))),)
            draft.fill_in(values)

    def tell_unused(self) -> None:
        for cell in self._blank:
            message = "This antenna has no gain, and is not used. If it counts, fill it in."
            self._log.warn("antenna-unused", cell, message)
        unused = [antenna for antenna in self._ranged if antenna.draft not in self._used]
        unused += [own[0] for curve, own in self._curves.items() if curve not in self._used]
        for antenna in unused:
            message = "This antenna fits no row by radio, band or frequency, and is not used."
            self._log.warn(
                "antenna-unused", antenna.draft.cell("gain", "directional_gain"), message
            )

    def _join(self, row: Draft) -> tuple[Figures, Figures]:
        serving = (antenna for antenna in self._ranged if _serves(antenna, row))
        fitting = [a for a in serving if _is_named(a, row) or _covers(a, row.bounds)]
        for curve in self._curves.values():
            if row.bounds and _serves(curve[0], row):
                fitting += _neighbours(curve, row.bounds)
        self._used.update(antenna.curve if antenna.spot else antenna.draft for antenna in fitting)
        name = fold(row.labels.get("antenna", ""))
        # A gain that is stated for this antenna, technology or band outranks those that overlap it.
        labels = {fold(text.partition(",")[0]) for text in row.labels.values()}
        keys = self._keys_in(row)
        tests: tuple[Callable[[_Antenna], object], ...] = (
            lambda a: not keys.isdisjoint(_keys_of(a.draft)),
            lambda a: any(
                len(own) > 2 and own in fold(a.draft.said("condition")) for own in labels
            ),
            lambda a: name and fold(a.draft.labels.get("antenna", "")) == name,
            lambda a: not a.technologies or row.technology in a.technologies,
            lambda a: not _is_of_other_band(a, row),
        )
        for is_its_own in tests:
            fitting = [antenna for antenna in fitting if is_its_own(antenna)] or fitting
        drafts = [antenna.draft for antenna in _not_of_other_radios(fitting, row)]
        if not drafts:
            return {}, {}
        best = max(drafts, key=lambda draft: _highest(draft.values, row.bounds))
        values = best.of(*vocabulary.GAINS, "array_gain")
        if all("loss" in draft.values for draft in drafts):
            values |= _losses(best, drafts, row.bounds)
        if row.keys.takes_turns and best.has("gain"):
            values = {key: own for key, own in values.items() if own[0].header.role == "gain"}
        others = (
            worst(figure for draft in drafts for figure in draft.values[key])
            for key in ("distance", "duty", "tolerance")
            if all(key in draft.values for draft in drafts)
        )
        return values, {
            f.header.key: [f] for f in others if f.severity != 1 or f.header.role == "distance"
        }


def _take_directional(antenna: Draft) -> None:
    """A line of the table may be called "Directional gain", under those of the chains."""
    if (
        read_header(antenna.said("antenna")).words == "directional gain"
        and "gain" in antenna.values
    ):
        own = antenna.values.pop("gain")
        recast = [f._replace(header=replace(f.header, role="directional_gain")) for f in own]
        antenna.values["directional_gain"] = recast


def _keys_of(antenna: Draft) -> list[str]:
    """Names such as "A1" or "AE-2", as against a type or a bare number."""
    names = (fold(antenna.said(role)) for role in ("antenna", "condition"))
    return [name for name in names if name[:1].isalpha() and signs.has_digit(name)]


def _losses(best: Draft, antennas: Sequence[Draft], bounds: Span | None) -> Figures:
    """Its own; but the lowest, if its cable leaves it with less gain than another antenna."""

    def net(antenna: Draft) -> float:
        return _highest(antenna.values, bounds) * antenna.values["loss"][0].severity

    least = max((antenna.values["loss"] for antenna in antennas), key=lambda own: own[0].severity)
    own = best.values["loss"]
    is_plain = len(own) == len(least) == 1 and not best.has("array_gain")
    if own is least or not is_plain or net(best) < max(map(net, antennas)):
        return {"loss": least}
    return {"loss": own, _LEAST_LOSS: least}


def _spans(antenna: Draft) -> list[Span]:
    """The frequencies that it is for. Its band may name several: "2.4/5 GHz"."""
    band = antenna.labels.get("band", "")
    bands = bands_in(band)
    if "frequency" not in antenna.values and len(bands) > 1 and all(bands):
        return [band for band in bands if band]
    listed = subject_of(band if families(band) else f"LTE {band}").spans
    if "frequency" not in antenna.values and len(listed) > 1:
        return list(dict.fromkeys((*listed, *subject_of(band).spans)))  # "Band 2/4"
    locate(antenna, {})
    if antenna.located and not antenna.located.is_guess:
        is_of_labels = "frequency" in antenna.values or band or "radio" not in antenna.labels
        is_wide = antenna.located.by_name and "frequency" not in antenna.values and all(bands)
        return [bands[0] if is_wide and bands[0] else antenna.located.mhz] if is_of_labels else []
    return [bounds for bounds in bands if bounds] or list(subject_of(band).spans)


def _serves(antenna: _Antenna, row: Draft) -> bool:
    labels = antenna.draft.labels
    if not share_a_market(antenna.draft, row):
        return False
    radio = labels.get("radio") or labels.get("technology")
    if not radio or fold(radio) in {
        fold(row.labels.get(r, "")) for r in ("radio", "technology", "mode")
    }:
        return True
    are_named = (
        "radio" in labels and row.radio_named_by == "column" and len(antenna.technologies) < 2
    )
    if row.technology not in antenna.technologies:
        return False
    if are_named:  # "LoRa" is served by "LoRa 923-928 MHz"
        subject, is_longer = subject_of(radio), fold(radio).startswith(fold(row.labels["radio"]))
        return is_longer and bool(subject.spans) and subject.admits(row.technology, row.bounds)
    band = band_in(radio) if len(antenna.technologies) == 1 and not antenna.spans else None
    return not (band and row.bounds) or overlap(band, row.bounds)


def _not_of_other_radios(fitting: Sequence[_Antenna], row: Draft) -> Sequence[_Antenna]:
    """The antenna "WLAN" may be shared, unless the row's radio has one called after it."""
    called = [families(antenna.draft.said("antenna")) for antenna in fitting]
    if not any(row.technology in names for names in called):
        return fitting
    both = zip(fitting, called, strict=True)
    return [antenna for antenna, names in both if not names or row.technology in names]


def _is_named(antenna: _Antenna, row: Draft) -> bool:
    """Its band is what the row calls its own."""
    band = antenna.draft.labels.get("band")
    names = {fold(row.labels.get(role, "")) for role in ("radio", "technology", "mode", "band")}
    if band and row.technology == CELLULAR and not antenna.draft.has("frequency"):
        uplinks = subject_of(f"LTE {band}").spans  # "B2" alone would be one of Wi-Fi
        if row.bounds and any(overlap(uplink, row.bounds) for uplink in uplinks):
            return True
    return bool(band) and fold(band or "") in names


def _covers(antenna: _Antenna, bounds: Span | None) -> bool:
    if antenna.spans and bounds:
        return any(overlap(span, bounds) for span in antenna.spans)
    band = antenna.draft.labels.get("band", "all")
    is_named = antenna.technologies and not band_number(band)
    return bool(is_named) or read_header(band).says(vocabulary.EVERY_BAND)


def _is_of_other_band(antenna: _Antenna, row: Draft) -> bool:
    """LTE 25 overlaps LTE 2, and U-NII-2A touches U-NII-1."""
    if len(antenna.spans) != 1 or antenna.spot or not row.bounds:
        return False
    (low, high), own = antenna.spans[0], row.keys.band
    if row.bounds[0] < row.bounds[1] and (low == row.bounds[1] or high == row.bounds[0]):
        return True
    its = band_in(antenna.draft.said("band") or antenna.draft.said("mode"), row.technology)
    return row.technology == CELLULAR and bool(own and its and own != its)


def _frequency(antenna: _Antenna) -> float:
    return antenna.spans[0][0]


def _neighbours(curve: Sequence[_Antenna], bounds: Span) -> Iterator[_Antenna]:
    """Of an antenna's spot frequencies, those in the range and the next on either side."""
    low, high = bounds
    start, stop = bisect_right(curve, low, key=_frequency), bisect_left(curve, high, key=_frequency)
    below = _frequency(curve[start - 1]) if start else 0.0
    above = _frequency(curve[stop]) if stop < len(curve) else math.inf
    is_between = above <= below * _BETWEEN * (high / low)
    first, last = (
        bisect_left(curve, below, key=_frequency),
        bisect_right(curve, above, key=_frequency),
    )
    for antenna in curve[first:last]:
        if is_between or overlap((low / (1 + _NEAR), high / (1 - _NEAR)), antenna.spans[0]):
            yield antenna


def _highest(values: Figures, bounds: Span | None) -> float:
    """The highest numeric gain that is given for these frequencies."""
    gains = (v for given in values.values() for v in given if v.header.role in vocabulary.GAINS)
    return max((float(v.value.value) for v in gains if v.header.holds_at(bounds)), default=0)
