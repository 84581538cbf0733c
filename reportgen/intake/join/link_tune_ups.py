"""A separate tune-up table, joined to the measured rows by mode, band and channel."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from reportgen.intake.figures.figure import Figures
from reportgen.intake.join import same_radio
from reportgen.intake.join.draft_row import Draft, Located
from reportgen.intake.join.same_radio import Link
from reportgen.intake.tables.table import Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.bands import overlap, widened
from reportgen.intake.words.channel_plans import channel_key
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.markets import markets_in
from reportgen.intake.words.radio_names import telling_words
from reportgen.intake.words.technologies import lists_modes, wifi_standards
from reportgen.text import fold

_DECLARING = (*vocabulary.DECLARED, "tolerance")
_LENT = (*vocabulary.GAINS, "distance", "sar_distance", "tx_chains", "correlated", "duty")
_KEYS = ("radio", "band", "mode", "variant", "antenna", "technology", "market")


def join_tune_ups(drafts: Sequence[Draft]) -> tuple[list[Draft], list[Link]]:
    """A declared power remains a row of its own, unless measured rows take all that it says."""
    by_table: dict[Table, list[Draft]] = defaultdict(list)
    for draft in drafts:
        by_table[draft.entry.table].append(draft)
    tables = {table for table, own in by_table.items() if _declares(table, own)}
    whole = [draft for draft in drafts if not draft.entry.broken] if tables else []
    declared = [draft for draft in whole if draft.entry.table in tables]
    rows = [draft for draft in whole if draft.entry.table not in tables]
    matches = list(_matches(rows, declared)) if declared else []
    takers: dict[Draft | Table, list[Draft]] = defaultdict(list)
    links: list[Link] = []
    for generals, own in matches:
        typical = _typical(own)
        links += [(row, general) for row in typical for general in generals]
        takers[generals[0].entry.table] += typical
        for general in generals:
            takers[general] += typical
    takers = {key: _typical(own) for key, own in takers.items()}
    for draft in (draft for draft in declared if draft.entry.table in takers):
        _as_declared(draft)
    for generals, own in matches:
        different = list({_content(general): general for general in generals}.values())
        for row in own:
            _take_all(row, different)
    spent = set()
    for draft in declared:
        if _is_spent(draft, takers.get(draft, [])):
            spent.add(draft)
        elif not _is_placed(draft):
            _locate_by(draft, takers.get(draft) or takers.get(draft.entry.table, []))
    return [draft for draft in drafts if draft not in spent], links


def _is_lookup(table: Table) -> bool:
    """It is said to be a table of tune-ups."""
    names = (read_header(name) for name in (*table.names, *table.region.chapter))
    return table.kind == "tune-up" or any(
        name.says(vocabulary.TUNE_UPS) and not name.says(vocabulary.MEASUREMENTS) for name in names
    )


def _declares(table: Table, drafts: Sequence[Draft]) -> bool:
    profile = table.region.profile
    if profile and profile.use:
        return profile.use == "tune-up"
    if not any(
        draft.has(*vocabulary.MEASURED, *vocabulary.RADIATED, "spectral", "sar") for draft in drafts
    ):
        return True
    headers = [item.header for item in table.having(*vocabulary.POWERS - vocabulary.DECLARED)]
    if len(headers) < len(table.having(*vocabulary.POWERS)):  # a target, and its "Max"
        is_placed = table.roles & {"frequency", "band", "channel", "mode"}
        return not is_placed and all("maximum" in header.qualifiers for header in headers)
    is_plain = all(h.role in ("power", "chain") and "measured" not in h.qualifiers for h in headers)
    return is_plain and _is_lookup(table)


def _as_declared(draft: Draft) -> None:
    """ "Max power" in a table of tune-ups is one."""
    draft.entry.table.kind = "tune-up"
    for key, figures in draft.of("power", "chain").items():
        role = "tune_up_max" if "maximum" in figures[0].header.qualifiers else "tune_up"
        recast = [
            f._replace(value=(f.value, None), header=replace(f.header, role=role)) for f in figures
        ]
        del draft.values[key]
        draft.values.setdefault(recast[0].header.key, []).extend(recast)


def _place(draft: Draft) -> Hashable:
    band = draft.bounds and widened(draft.bounds)
    return band and (round(band[0] ** 0.5), round(band[1] ** 0.5))


def _kind(draft: Draft) -> Hashable:
    """All that it is for, but its channel."""
    entry, labels = draft.entry, map(draft.labels.get, _KEYS)
    return entry.table, entry.section.heading, _place(draft), _is_placed(draft), *labels


def _content(draft: Draft) -> Hashable:
    return tuple((key, figures[0].text) for key, figures in draft.of(*_DECLARING, *_LENT).items())


def _typical(rows: Sequence[Draft]) -> list[Draft]:
    """Of each radio and band, the lowest and the highest in frequency. They stand for all."""
    alike = defaultdict(list)
    for row in rows:
        alike[row.labels["radio"], row.technology, _place(row), row.labels.get("market")].append(
            row
        )
    ends = (
        pick(own, key=lambda row: row.bounds or ()) for own in alike.values() for pick in (min, max)
    )
    return list(dict.fromkeys(ends))


class _Index:
    """The declared powers of one table, by their band and by the words of their mode."""

    def __init__(self, declared: Sequence[Draft]) -> None:
        kinds: dict[Hashable, list[Draft]] = defaultdict(list)
        for draft in declared:
            kinds[_kind(draft)].append(draft)
        # For each band: those with just these words, and the empty list for each start of them
        self._bands: dict[Hashable, dict[tuple[str, ...], list[list[Draft]]]] = defaultdict(dict)
        self._first: dict[Hashable, Draft] = {}
        for alike in kinds.values():
            first, mode = alike[0], alike[0].keys.mode
            band = _place(first), first.said("band"), first.technology, _is_placed(first)
            is_exact = not (lists_modes(mode) or wifi_standards(mode))
            words = tuple(sorted(telling_words(mode))) if is_exact else ()
            for size in range(len(words) + 1):
                self._bands[band].setdefault(words[:size], [])
            self._bands[band][words].append(alike)
            self._first.setdefault(band, first)
        self._closest: dict[Hashable, tuple[list[Draft], dict[Hashable, list[Draft]]]] = {}
        self._chosen: dict[Hashable, tuple[list[Draft], dict[Hashable, list[Draft]]]] = {}

    def find(self, row: Draft) -> list[Draft]:
        """Those that fit the row most closely; of these, those for its channel."""
        if (kind := _kind(row)) not in self._closest:
            scores = [(_score(alike[0], row), alike) for alike in self._candidates(row)]
            best = max((score for score, _ in scores if score is not None), default=-1)
            kinds = [alike for score, alike in scores if score == best]
            if (key := tuple(map(id, kinds))) not in self._chosen:
                drafts = sorted(
                    (d for alike in kinds for d in alike), key=lambda d: d.entry.record.row
                )
                self._chosen[key] = drafts, _by_channel(drafts)
            self._closest[kind] = self._chosen[key]
        fitting, by_channel = self._closest[kind]
        return by_channel.get(row.bounds) or by_channel.get(_channel(row)) or fitting

    def _candidates(self, row: Draft) -> Iterator[list[Draft]]:
        for band, by_words in self._bands.items():
            first = self._first[band]
            if _is_placed(first) and row.bounds and not same_radio.share_band(first, row):
                continue
            starts: list[tuple[str, ...]] = [()] if row.keys.mode else list(by_words)
            for word in sorted(row.keys.words) if row.keys.mode else ():
                starts += [(*start, word) for start in starts if (*start, word) in by_words]
            yield from (alike for start in starts for alike in by_words[start])


def _matches(
    rows: Sequence[Draft], declared: Sequence[Draft]
) -> Iterator[tuple[list[Draft], list[Draft]]]:
    """Declared powers, with the rows that take them."""
    for _, own in groupby(declared, key=lambda draft: draft.entry.table):
        index = _Index(list(own))
        found: dict[int, tuple[list[Draft], list[Draft]]] = {}
        for row in rows:
            if generals := index.find(row):
                found.setdefault(id(generals), (generals, []))[1].append(row)
        yield from found.values()


def _channel(draft: Draft) -> str:
    return channel_key(draft.said("channel"))


def _is_placed(draft: Draft) -> bool:
    return bool(draft.located and not draft.located.is_guess)


def _by_channel(drafts: Sequence[Draft]) -> dict[Hashable, list[Draft]]:
    found: dict[Hashable, list[Draft]] = defaultdict(list)
    for draft in drafts:
        is_spot = draft.bounds and draft.bounds[0] == draft.bounds[1]
        for key in filter(None, (is_spot and draft.bounds, _channel(draft))):
            found[key].append(draft)
    return found


def _score(general: Draft, row: Draft) -> int | None:
    """None if it is not for this row; else higher for each key that agrees."""
    mode = same_radio.mode_covers(general, row)
    is_placed = _is_placed(general) and bool(row.bounds)
    antennas = {general.keys.chain, row.keys.chain} - {""}
    if not _holds_for_markets(general, row):
        return None
    if mode is None or len(antennas) > 1 or (is_placed and not same_radio.share_band(general, row)):
        return None
    return 2 * mode + is_placed if _is_of_one_radio(general, row, bool(mode), is_placed) else None


def _holds_for_markets(general: Draft, row: Draft) -> bool:
    """One for a single market stays a row of its own beside a measurement that is for all."""
    ours, theirs = (markets_in(draft.labels.get("market", "")) for draft in (general, row))
    return not ours or bool(theirs and theirs <= ours)


def _is_of_one_radio(general: Draft, row: Draft, has_mode: bool, is_placed: bool) -> bool:
    """A table of declared powers may as well be another radio's."""
    if not same_radio.may_be_one(general, row):
        return False
    is_akin = bool(general.technology) and general.technology == row.technology
    if general.radio_named_by == "column":
        return is_akin or fold(general.labels["radio"]) == fold(row.labels["radio"])
    if _is_lookup(general.entry.table):
        return True
    if not same_radio.name_of(general) <= same_radio.name_of(row) | {"ble"}:
        return False
    are_whole = general.has(*vocabulary.GAINS) and row.has(*vocabulary.GAINS)
    return has_mode or is_akin or (is_placed and not are_whole)


def _take_all(row: Draft, generals: Sequence[Draft]) -> None:
    """Neighbouring ranges with gains of their own are variants of the product, and stay apart."""
    if len(generals) > 1 and row.bounds and all(g.has(*vocabulary.GAINS) for g in generals):
        generals = [g for g in generals if g.bounds and overlap(g.bounds, row.bounds)] or generals
    lent: Figures = {}
    for general in generals:
        _take(row, general)
        for key, figures in general.of(*_LENT).items():
            lent[key] = max(figures, lent.get(key, figures), key=lambda own: own[0].severity)
    if lent:
        if not all(general.has("duty") for general in generals):
            lent.pop("duty", None)
        row.offered = row.offered | lent


def _take(row: Draft, general: Draft) -> None:
    """Of several declared powers the highest counts, so each is kept apart."""
    own = row.keys.chain
    figures = general.of(*_DECLARING)
    if own and any(key.endswith(f":{own}") for key in figures):
        figures = {k: v for k, v in figures.items() if k.endswith(f":{own}") or k == "tolerance"}
    offered = {key: v for key, v in general.offered.items() if key == "tolerance"}
    row.declared.append(offered | figures)


def _is_spent(draft: Draft, rows: Sequence[Draft]) -> bool:
    """It stays if it has a gain, a distance or results of its own, or reaches other bands."""
    figures = (figure for own in draft.of(*_DECLARING).values() for figure in own)
    if not draft.has(*vocabulary.POWERS) and not any(figure.amount for figure in figures):
        is_tolerance = draft.entry.table.kind == "tune-up" and draft.has("tolerance")
        if is_tolerance and not rows:
            message = "This fits no row by mode, band or channel, and is not used."
            draft.log.warn("number-unused", draft.cell("tolerance"), message)
        return is_tolerance
    taken = {market for row in rows for market in markets_in(row.labels.get("market", ""))}
    if not markets_in(draft.labels.get("market", "")) <= taken:
        return False
    if not rows or draft.entry.stated or draft.has(*vocabulary.GAINS, "distance", "sar_distance"):
        return False
    if not _is_placed(draft) or draft.bounds is None:
        return True
    bands = [widened(row.bounds) for row in rows if row.bounds]
    return all(any(low - 2 <= edge <= high + 2 for low, high in bands) for edge in draft.bounds)


def _locate_by(draft: Draft, rows: Sequence[Draft]) -> None:
    """A mode that was not measured is taken to be where its radio's others are."""
    spans = [row.bounds for row in rows if row.bounds and same_radio.may_be_one(draft, row)]
    if spans and (draft.bounds is None or all(overlap(span, draft.bounds) for span in spans)):
        bounds = min(low for low, _ in spans), max(high for _, high in spans)
        draft.located = Located(bounds, is_guess=True)
