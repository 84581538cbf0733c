"""Which rows a document prints, and how it labels them."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from reportgen.model import Group, Outcome, Row, Source
from reportgen.model.device import ELSEWHERE
from reportgen.render import figures
from reportgen.render.content.radio_names import is_named_by_user, stand_ins
from reportgen.render.content.tables import Column, Line
from reportgen.report import Report
from reportgen.text import band_name, listed, row_name, span

MOST_ROWS = 60  # with detail = auto, a longer sheet prints its worst rows
_MOST_KINDS = 300
_KINDS: dict[str, Callable[[Row], Hashable]] = {
    "radio, band and mode": lambda row: (row.radio, row.band, row.mode),
    "radio and band": lambda row: (row.radio, row.band),
    "radio": lambda row: (row.radio,),
}
RETESTED = "†"
Item = TypeVar("Item")


def grouped(items: Iterable[Item], key: Callable[[Item], Hashable]) -> list[list[Item]]:
    groups: dict[Hashable, list[Item]] = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return list(groups.values())


def _use(outcome: Outcome) -> tuple[object, ...]:
    """Each position of a probe, and each of its two fields, has its own worst."""
    row = outcome.source.row
    place = row.fields and (row.position, row.fields.e_v_m is None, row.fields.h_a_m is None)
    return outcome.portable, outcome.tier, outcome.body_part, place


class Selection:
    def __init__(self, report: Report, *, public: bool = False) -> None:
        """A `public` selection names no radio after a tab or a file."""
        rows = [source.row for source in report.sources]
        self.stand_ins = stand_ins(rows) if public else {}
        self.worst_of = ""  # what each printed row stands for, if not all are printed
        self._counts: dict[str, int] = {}
        shown = {row.id for row in rows}
        detail = report.settings.detail
        if detail == "worst" or (detail == "auto" and len(rows) > MOST_ROWS):
            shown = self._worst(report, rows)
        sources: Iterable[Source] = report.sources
        if len(report.assessments) == 1:  # an edition may take less credit for a duty cycle
            sources = {o.source.row.id: o.source for o in report.assessments[0].outcomes}.values()
        bands = grouped(
            (s for s in sources if s.row.id in shown), lambda s: (s.row.radio, s.row.band)
        )
        self.sources: list[Source] = [source for band in bands for source in band]
        self.powered = [source for source in self.sources if not source.row.fields]
        self._names_markets = len(report.assessments) > 1
        self._order = {source.row.id: index for index, source in enumerate(self.sources)}
        self.any_retested = any(row.retested for row in rows)
        self.names_radios = len({row.radio for row in rows}) > 1 or is_named_by_user(rows[0])
        modes = grouped(rows, lambda row: (row.radio, row.band, row.mode, row.variant))
        self._antenna_varies = any(len({row.antenna for row in mode}) > 1 for mode in modes)

    def _worst(self, report: Report, rows: Sequence[Row]) -> set[str]:
        for words, kind in _KINDS.items():
            self.worst_of, kinds = words, grouped(rows, kind)
            if len(kinds) <= _MOST_KINDS:
                break
        self._counts = {row.id: len(alike) for alike in kinds for row in alike}
        shown: set[str] = set()
        for assessment in report.assessments:
            for alike in grouped(assessment.outcomes, lambda o: (kind(o.source.row), *_use(o))):
                shown.add(max(alike, key=lambda outcome: outcome.badness).source.row.id)
            shown.update(m.outcome.source.row.id for g in assessment.groups for m in g.members)
        retested = [row.id for row in rows if row.retested]
        return shown.union(retested[:MOST_ROWS])

    def outcomes(self, outcomes: Iterable[Outcome]) -> list[Outcome]:
        """Those that are printed, in the order of the tables."""
        shown = (outcome for outcome in outcomes if outcome.source.row.id in self._order)
        return sorted(shown, key=lambda outcome: self._order[outcome.source.row.id])

    def radio(self, name: str) -> str:
        """Or a member of a group, such as "Wi-Fi (Sheet1)"."""
        return self.stand_ins.get(name) or self.reworded(name)

    def reworded(self, text: str) -> str:
        """With the stand-ins, where a name stands as a list or a next step puts it."""
        if not self.stand_ins:
            return text
        names = "|".join(map(re.escape, sorted(self.stand_ins, key=len, reverse=True)))
        place = rf"(?<![^ (])({names})(?=[,)]|$| (\+|and|alone|under|transmit) )"
        return re.sub(place, lambda found: self.stand_ins[found[1]], text)

    def team(self, radios: Iterable[str]) -> str:
        return " + ".join(map(self.radio, radios))

    def shares(self, group: Group) -> list[tuple[str, float | None]]:
        return [(self.radio(name), share) for name, share in figures.shares(group)]

    def heading(self, radio: str, band: str) -> str:
        return band_name(self.radio(radio) * self.names_radios, band)

    def subject(self, radios: Sequence[str]) -> str:
        """One radio or a group, at the start of a sentence."""
        if len(radios) > 1:
            return f"{listed(map(self.radio, radios), most=99)} together"
        is_whole = not self.names_radios and radios[0] == self.sources[0].row.radio
        return "The device" if is_whole else self.radio(radios[0])

    def name(self, row: Row) -> str:
        radio = self.radio(row.radio) * self.names_radios
        labels = (radio, row.band, row.mode, row.variant, row.antenna, row.position)
        return row_name(labels, row.frequency_mhz)

    def lines(self, rows: Sequence[Row], marked: int | None = None) -> list[Line]:
        headed = self._is_headed(rows)
        return [
            Line(self.heading(row.radio, row.band) * headed, index == marked)
            for index, row in enumerate(rows)
        ]

    def _is_headed(self, rows: Sequence[Row]) -> bool:
        """Where most bands have one row, a heading over each would double the table."""
        return len(rows) >= 1.5 * len({(row.radio, row.band) for row in rows})

    def modes(self, rows: Sequence[Row], modes: Sequence[str]) -> Column:
        """The first column. It names radio and band too, if no headings do."""
        headings = [self.heading(row.radio, row.band) for row in rows]
        if self._is_headed(rows) or not any(headings):
            return Column("Mode", modes, is_text=True, is_key=True)
        names = [
            ", ".join(dict.fromkeys(filter(None, pair)))
            for pair in zip(headings, modes, strict=True)
        ]
        return Column("Transmitter", names, is_text=True, is_key=True)

    def keys(self, rows: Sequence[Row], *, counts: bool = True) -> list[Column]:
        """The columns that say which row a line is."""
        modes = [", ".join(filter(None, (row.mode, row.variant))) for row in rows]
        antennas = [row.antenna * self._antenna_varies for row in rows]
        markets = [
            ", ".join(sorted(row.markets - {ELSEWHERE})) * self._names_markets for row in rows
        ]
        markets = [text or "All" * any(markets) for text in markets]
        frequencies = [span(row.frequency_mhz) + RETESTED * row.retested for row in rows]
        stands_for = [
            f"{self._counts[row.id]:,}" if self._counts and counts else "" for row in rows
        ]
        return [
            self.modes(rows, modes),
            Column("Market", markets, is_text=True, is_key=True),
            Column("Antenna", antennas, is_text=True, is_key=True),
            Column("Ch.", [row.channel for row in rows], is_text=True, is_key=True),
            Column("Frequency", frequencies, "MHz", is_key=True),
            Column("Worst of", stands_for, "rows", is_key=True),
        ]
