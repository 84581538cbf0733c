"""Which tables are one radio: those that differ only in mode, modulation or cellular band."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import count

from reportgen.intake.join import same_radio
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.join.same_radio import Link
from reportgen.intake.words import vocabulary
from reportgen.intake.words.bands import overlap, widened
from reportgen.intake.words.technologies import hosts, is_mode, mode_words
from reportgen.model import Span
from reportgen.model.technologies import CELLULAR, transmitter_name, wifi_band
from reportgen.text import fold

_MOST_TRIED = 50


@dataclass(eq=False, slots=True)
class _Piece:
    """The rows of one table or name that are of one technology, and for Wi-Fi of one band."""

    drafts: list[Draft]
    is_copy: bool = False  # it declares or repeats the powers of others
    joined: "_Piece | None" = None
    name: frozenset[str] = frozenset()
    tests: set[Hashable] = field(default_factory=set)

    @property
    def root(self) -> "_Piece":
        piece = self
        while piece.joined:
            piece = piece.joined
        return piece

    @property
    def is_named(self) -> bool:
        return self.drafts[0].radio_named_by == "column"

    @property
    def spread(self) -> Span | None:
        edges = [edge for draft in self.drafts for edge in draft.bounds or ()]
        return widened((min(edges), max(edges))) if edges else None


def join_radios(
    drafts: Sequence[Draft], links: Sequence[Link], kept_apart: set[str] | None
) -> dict[Draft, Hashable]:
    """Give the rows of one transmitter one radio, and tell for each row which it is.

    Radios whose folded names are `kept_apart` keep them. If it is None, all do.
    """
    everyone = [*drafts, *(general for _, general in links)]
    if len({(draft.labels["radio"], draft.entry.table) for draft in everyone}) < 2 or (
        not links and all(draft.radio_named_by == "column" for draft in drafts)
    ):
        return {draft: draft.labels["radio"] for draft in everyone}
    pieces: dict[object, _Piece] = {}
    piece_of: dict[Draft, _Piece] = {}
    for draft in dict.fromkeys(everyone):
        key = (draft.labels["radio"], draft.radio_named_by, _kind(draft))
        piece_of[draft] = pieces.setdefault(key, _Piece([]))
        piece_of[draft].drafts.append(draft)
    for _, general in links:
        piece_of[general].is_copy = True
    for piece in pieces.values():
        first = piece.drafts[0]
        piece.is_copy |= first.entry.table.kind == "tune-up"
        is_plain_copy = piece.is_copy and not piece.is_named
        piece.name = frozenset() if is_plain_copy else same_radio.name_of(first)
        piece.tests = set() if piece.is_copy else {_test(draft) for draft in piece.drafts}
    for row, general in links:
        _join(piece_of[row], piece_of[general], is_linked=True)
    _join_alike(pieces.values())
    _join_within_tables(pieces.values())
    if kept_apart is not None or any(piece.is_copy for piece in pieces.values()):
        _rename(pieces.values(), kept_apart)
    return {d: d.labels["radio"] if p.root.is_named else p.root for d, p in piece_of.items()}


def _kind(draft: Draft) -> tuple[str, object]:
    """Its technology and its band, which a cellular modem changes as it likes."""
    if draft.technology == CELLULAR or not draft.bounds:
        return draft.technology, ""
    return draft.technology, wifi_band(draft.bounds) or int(draft.bounds[0] / 1000)


def _test(draft: Draft) -> Hashable:
    """What was measured. A transmitter has each such test once."""
    headers = [figures[0].header for figures in draft.of(*vocabulary.POWERS, "sar").values()]
    kinds = frozenset(
        (h.role in vocabulary.RADIATED, h.role == "sar", h.qualifiers & {"peak", "average"})
        for h in headers
    )
    modes = frozenset().union(*map(mode_words, filter(is_mode, draft.surroundings)))
    labels = draft.said("band", "condition", "position", "market")
    return same_radio.transmission(draft), modes, draft.keys.bandwidths, labels, kinds


def _join(first: _Piece, second: _Piece, is_linked: bool = False) -> None:
    """Unless they have names of their own, or the same test twice."""
    lesser, greater = sorted((first.root, second.root), key=lambda p: (p.is_named, len(p.tests)))
    has_no_name = not lesser.is_named and (greater.is_named or not (lesser.name and greater.name))
    fits = lesser.name == greater.name or (is_linked and has_no_name)
    if lesser is not greater and fits and greater.tests.isdisjoint(lesser.tests):
        lesser.joined = greater
        greater.name = greater.name or lesser.name
        greater.tests.update(lesser.tests)


def _join_alike(pieces: Iterable[_Piece]) -> None:
    """Pieces of one technology and band. One that names only a modulation may be of another's."""
    seen: dict[Hashable, list[tuple[_Piece, Span | None]]] = defaultdict(list)
    for piece in sorted(pieces, key=lambda piece: not piece.drafts[0].technology):
        first, spread = piece.drafts[0], piece.spread
        has_modes = all(is_mode(draft.keys.mode) for draft in piece.drafts[:20])
        is_one_test = any(
            f.header.qualifiers & {"peak", "average"} for f in first.entry.table.fields
        )
        if first.entry.table.grid.paper and first.has("field"):  # a table for each channel
            is_one_test |= len({draft.bounds for draft in piece.drafts}) == 1
        if piece.is_named or not (first.technology or has_modes or is_one_test):
            continue
        technology, band = _kind(first)
        kinds = [(host, "" if host == CELLULAR else band) for host in hosts(first.keys.mode)]
        for kind in [(technology, band), *kinds * (not technology)]:
            for other, its_spread in seen[kind, piece.name][:_MOST_TRIED]:
                if (
                    technology == CELLULAR
                    or not (spread and its_spread)
                    or overlap(spread, its_spread)
                ):
                    _join(other, piece)
        seen[(technology, band), piece.name].append((piece, spread))


def _join_within_tables(pieces: Iterable[_Piece]) -> None:
    """The bands that one table has for a technology stay together, as they would in it alone."""
    first_of: dict[object, _Piece] = {}
    for piece in pieces:
        draft = piece.drafts[0]
        if not piece.is_copy or not piece.root.tests:
            _join(first_of.setdefault((draft.labels["radio"], draft.technology), piece), piece)


def _rename(pieces: Iterable[_Piece], kept_apart: set[str] | None) -> None:
    radios: dict[_Piece, list[_Piece]] = defaultdict(list)
    for piece in pieces:
        radios[piece.root].append(piece)
    taken = {fold(piece.drafts[0].labels["radio"]) for own in radios.values() for piece in own}
    for own in radios.values():
        firsts = [piece.drafts[0] for piece in own]
        sources = [piece.drafts[0] for piece in own if not piece.is_copy] or firsts
        names = dict.fromkeys(draft.labels["radio"] for draft in sources)
        model = next((d for d in firsts if d.radio_named_by == "column"), sources[0])
        name, named_by = model.labels["radio"], model.radio_named_by
        spelt = {fold(d.labels["radio"]) for d in firsts if d.radio_named_by == "column"}
        if len(spelt) > 1 and kept_apart and spelt & kept_apart:
            name = next(d.labels["radio"] for d in firsts if fold(d.labels["radio"]) in kept_apart)
        if len(names) > 1 and named_by != "column":
            if kept_apart is None or not kept_apart.isdisjoint(map(fold, names)):
                continue
            name, named_by = _new_name(own, taken - set(map(fold, names))), "table"
            taken.add(fold(name))
        for draft in (draft for piece in own for draft in piece.drafts):
            is_told = "mode" in draft.labels or draft.keys.mode == draft.said("band")
            if len(names) > 1 and not is_told and is_mode(draft.keys.mode):
                draft.labels["mode"] = draft.keys.mode[:60]
            draft.labels["radio"], draft.radio_named_by = name, named_by


def _new_name(pieces: Sequence[_Piece], taken: set[str]) -> str:
    firsts = [piece.drafts[0] for piece in pieces]
    technology = max(draft.technology for draft in firsts)
    base = technology and transmitter_name(technology, filter(None, (d.bounds for d in firsts)))
    base = "BLE" if pieces[0].root.name == {"ble"} else base or firsts[0].labels["radio"]
    names = (f"{base} ({number})" if number > 1 else base for number in count(1))
    return next(name for name in names if fold(name) not in taken)
