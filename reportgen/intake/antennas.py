"""A separate antenna table, joined to the rows by radio, band or frequency."""

import re
from collections.abc import Sequence

from reportgen.intake import vocabulary
from reportgen.intake.bands import named_band
from reportgen.intake.drafts import Draft
from reportgen.intake.entries import Entry
from reportgen.intake.log import Log
from reportgen.intake.values import Values
from reportgen.model import Span
from reportgen.text import fold

_EVERY_BAND = re.compile("(all|any|both|dual|tri|multi)(bands?)?")
_NEAR = 0.05  # a gain given at one frequency holds for 5 % around it


class Antennas:
    def __init__(self, entries: Sequence[Entry], log: Log) -> None:
        self._log = log
        self._antennas: list[tuple[Draft, list[Span]]] = []
        self._used: set[int] = set()
        self._joined: dict[object, Values] = {}
        for entry in entries:
            draft = Draft(entry, log, entry.values, dict(entry.labels))
            if draft.has(*vocabulary.GAINS):
                self._antennas.append((draft, _spans(draft)))
            elif not entry.broken:
                place = entry.place("gain", "directional_gain")
                log.refuse(entry.table.grid.file, place, "the gain is missing. Fill it in.")

    def fit(self, draft: Draft) -> None:
        """Give the row the highest gain that fits it, and the lowest cable loss."""
        if not self._antennas:
            return
        located = draft.frequency()
        bounds = located and located[0]
        names = [draft.labels.get(role, "") for role in ("radio", "band", "mode", "antenna")]
        key = (*names, bounds)
        if key not in self._joined:
            self._joined[key] = self._join(draft, bounds)
        values = self._joined[key]
        if values and draft.has(*vocabulary.GAINS):
            if _highest(values, bounds) > _highest(draft.values, bounds) * 1.003:
                message = "This gain is used, although the antenna table has a higher one."
                self._log.warn("unlikely-value", draft.cell(*vocabulary.GAINS), message)
        else:
            draft.fill_in(values)

    def tell_unused(self) -> None:
        for index, (antenna, _) in enumerate(self._antennas):
            if index not in self._used:
                self._log.warn(
                    "antenna-unused",
                    antenna.cell("gain", "directional_gain"),
                    "This antenna fits no row by radio, band or frequency, and is not used.",
                )

    def _join(self, row: Draft, bounds: Span | None) -> Values:
        fitting = {
            index: antenna
            for index, (antenna, spans) in enumerate(self._antennas)
            if _fits(antenna.labels, spans, row.labels, bounds)
        }
        self._used.update(fitting)
        name = fold(row.labels.get("antenna", ""))
        named = [a for a in fitting.values() if name and fold(a.labels.get("antenna", "")) == name]
        antennas = named or list(fitting.values())
        if not antennas:
            return {}
        best = max(antennas, key=lambda antenna: _highest(antenna.values, bounds))
        values = {k: v for k, v in best.values.items() if v[0].header.role in vocabulary.GAINS}
        if all("loss" in antenna.values for antenna in antennas):
            values["loss"] = min(
                (a.values["loss"] for a in antennas), key=lambda v: v[0].value.value
            )
        return values


def _spans(antenna: Draft) -> list[Span]:
    """The frequencies that it is for. Its band may name several: "2.4/5 GHz"."""
    if located := antenna.frequency():
        low, high = located[0]
        return [(low * (1 - _NEAR), high * (1 + _NEAR)) if low == high else (low, high)]
    names = re.split(r" ?(?:[/,&+]| and ) ?", antenna.labels.get("band", ""))
    bands = [named_band(name) or named_band(f"{name} GHz") for name in names]
    return [band for band in bands if band] if all(bands) else []


def _fits(
    antenna: dict[str, str], spans: Sequence[Span], row: dict[str, str], bounds: Span | None
) -> bool:
    names = {fold(row.get(role, "")) for role in ("radio", "technology", "mode")}
    radio = antenna.get("radio") or antenna.get("technology")
    if radio and fold(radio) not in names:
        return False
    if "band" in antenna and fold(antenna["band"]) in names | {fold(row.get("band", ""))}:
        return True
    if spans and bounds:
        return any(low <= bounds[1] and high >= bounds[0] for low, high in spans)
    return bool(_EVERY_BAND.fullmatch(fold(antenna.get("band", "all"))))


def _highest(values: Values, bounds: Span | None) -> float:
    """The highest numeric gain that is given for these frequencies."""
    gains = (v for given in values.values() for v in given if v.header.role in vocabulary.GAINS)
    return max((float(v.value.value) for v in gains if v.header.holds_at(bounds)), default=0)
