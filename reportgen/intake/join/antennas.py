"""A separate antenna table, joined to the rows by radio, band or frequency."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from reportgen.intake.figures.entries import Entry
from reportgen.intake.figures.figure import Figures
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.join.locate import locate
from reportgen.intake.log import Log
from reportgen.intake.words import vocabulary
from reportgen.intake.words.bands import band_in, named_band, overlap
from reportgen.intake.words.technologies import families
from reportgen.model import Span
from reportgen.text import fold

_EVERY_BAND = re.compile("(all|any|both|dual|tri|multi)(bands?)?")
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
        return self.draft.entry.table, self.draft.said("radio", "antenna", "condition")


class Antennas:
    def __init__(self, entries: Sequence[Entry], log: Log) -> None:
        self._log = log
        self._antennas: list[_Antenna] = []
        self._used: set[Draft] = set()
        self._joined: dict[object, Figures] = {}
        for entry in entries:
            draft = Draft(entry, log, entry.values, dict(entry.labels))
            if draft.has(*vocabulary.GAINS):
                named = frozenset(families(draft.said("radio", "technology", "band", "mode")))
                draft.technology = next(iter(named)) if len(named) == 1 else ""
                self._antennas.append(_Antenna(draft, _spans(draft), named))
            elif not entry.broken and not entry.record.sums_up:
                place = entry.place("gain", "directional_gain")
                log.refuse(entry.table.grid.file, place, "the gain is missing. Fill it in.")

    def fit(self, draft: Draft) -> None:
        """Give the row the highest gain that fits it, and the lowest cable loss."""
        if not self._antennas:
            return
        names = [draft.labels.get(role, "") for role in ("radio", "band", "mode", "antenna")]
        key = (*names, draft.technology, draft.bounds)
        if key not in self._joined:
            self._joined[key] = self._join(draft)
        values = self._joined[key]
        if values and draft.has(*vocabulary.GAINS):
            if _highest(values, draft.bounds) > _highest(draft.values, draft.bounds) * 1.003:
                message = "This gain is used, although the antenna table has a higher one."
                self._log.warn("unlikely-value", draft.cell(*sorted(vocabulary.GAINS)), message)
        else:
            draft.fill_in(values)

    def tell_unused(self) -> None:
        curves = {antenna.curve for antenna in self._antennas if antenna.draft in self._used}
        for antenna in self._antennas:
            if antenna.draft not in self._used and not (antenna.spot and antenna.curve in curves):
                self._log.warn(
                    "antenna-unused",
                    antenna.draft.cell("gain", "directional_gain"),
                    "This antenna fits no row by radio, band or frequency, and is not used.",
                )

    def _join(self, row: Draft) -> Figures:
        serving = [antenna for antenna in self._antennas if _serves(antenna, row)]
        fitting = [
            a for a in serving if _is_named(a, row) or (not a.spot and _covers(a, row.bounds))
        ]
        fitting += _neighbours([a for a in serving if a.spot and a not in fitting], row.bounds)
        self._used.update(antenna.draft for antenna in fitting)
        name = fold(row.labels.get("antenna", ""))
        # A gain that is stated for this antenna, technology or band outranks those that overlap it.
        tests: tuple[Callable[[_Antenna], object], ...] = (
            lambda a: name and fold(a.draft.labels.get("antenna", "")) == name,
            lambda a: not a.technologies or row.technology in a.technologies,
            lambda a: not _is_of_other_band(a, row),
        )
        for is_its_own in tests:
            fitting = [antenna for antenna in fitting if is_its_own(antenna)] or fitting
        drafts = [antenna.draft for antenna in fitting]
        if not drafts:
            return {}
        best = max(drafts, key=lambda draft: _highest(draft.values, row.bounds))
        values = best.of(*vocabulary.GAINS, "array_gain")
        if all("loss" in draft.values for draft in drafts):
            losses = (draft.values["loss"] for draft in drafts)
            values["loss"] = min(losses, key=lambda figures: figures[0].value.value)
        return values


def _spans(antenna: Draft) -> list[Span]:
    """The frequencies that it is for. Its band may name several: "2.4/5 GHz"."""
    band = antenna.labels.get("band", "")
    names = re.split(r" ?(?:[/,&+]| and ) ?", band)
    bands = [named_band(n) or named_band(f"{n} GHz") or band_in(n, "WLAN") for n in names]
    if "frequency" not in antenna.values and len(bands) > 1 and all(bands):
        return [band for band in bands if band]
    locate(antenna, {})
    if antenna.located and not antenna.located.is_guess:
        is_of_labels = "frequency" in antenna.values or band or "radio" not in antenna.labels
        return [antenna.located.mhz] if is_of_labels else []
    return [bounds for bounds in bands if bounds]


def _serves(antenna: _Antenna, row: Draft) -> bool:
    labels = antenna.draft.labels
    radio = labels.get("radio") or labels.get("technology")
    if not radio or fold(radio) in {
        fold(row.labels.get(r, "")) for r in ("radio", "technology", "mode")
    }:
        return True
    are_named = (
        "radio" in labels and row.radio_named_by == "column" and len(antenna.technologies) < 2
    )
    if are_named or row.technology not in antenna.technologies:
        return False
    band = band_in(radio) if len(antenna.technologies) == 1 and not antenna.spans else None
    return not (band and row.bounds) or overlap(band, row.bounds)


def _is_named(antenna: _Antenna, row: Draft) -> bool:
    """Its band is what the row calls its own."""
    band = antenna.draft.labels.get("band")
    names = {fold(row.labels.get(role, "")) for role in ("radio", "technology", "mode", "band")}
    return bool(band) and fold(band or "") in names and not antenna.spot


def _covers(antenna: _Antenna, bounds: Span | None) -> bool:
    if antenna.spans and bounds:
        return any(overlap(span, bounds) for span in antenna.spans)
    band = antenna.draft.labels.get("band", "all")
    return bool(_EVERY_BAND.fullmatch(fold(band))) or (
        bool(antenna.technologies) and not re.search(r"\d", band)
    )


def _is_of_other_band(antenna: _Antenna, row: Draft) -> bool:
    """LTE 25 overlaps LTE 2, and U-NII-2A touches U-NII-1."""
    if len(antenna.spans) != 1 or antenna.spot or not row.bounds:
        return False
    (low, high), own = (
        antenna.spans[0],
        band_in(row.said("band") or row.said("mode"), row.technology),
    )
    if row.bounds[0] < row.bounds[1] and (low == row.bounds[1] or high == row.bounds[0]):
        return True
    its = band_in(antenna.draft.said("band") or antenna.draft.said("mode"), row.technology)
    return row.technology == "cellular" and bool(own and its and own != its)


def _neighbours(spots: Sequence[_Antenna], bounds: Span | None) -> Iterator[_Antenna]:
    """Of each antenna's spot frequencies, those in the range and the next on either side."""
    curves: dict[object, list[_Antenna]] = defaultdict(list)
    for antenna in spots if bounds else ():
        curves[antenna.curve].append(antenna)
    for curve in curves.values():
        assert bounds
        low, high = bounds
        frequencies = [antenna.spans[0][0] for antenna in curve]
        below = max((f for f in frequencies if f <= low), default=0.0)
        above = min((f for f in frequencies if f >= high), default=float("inf"))
        is_between = above <= below * _BETWEEN * (high / low)
        for antenna, f in zip(curve, frequencies, strict=True):
            is_near = f * (1 - _NEAR) <= high and f * (1 + _NEAR) >= low
            if below <= f <= above and (is_between or is_near):
                yield antenna


def _highest(values: Figures, bounds: Span | None) -> float:
    """The highest numeric gain that is given for these frequencies."""
    gains = (v for given in values.values() for v in given if v.header.role in vocabulary.GAINS)
    return max((float(v.value.value) for v in gains if v.header.holds_at(bounds)), default=0)
