"""A separate tune-up table, joined to the measured rows by mode, band and channel."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

from reportgen.intake.join import same_radio
from reportgen.intake.join.draft_row import Draft, Located
from reportgen.intake.join.same_radio import Link
from reportgen.intake.tables.table import Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.bands import overlap, widened
from reportgen.intake.words.chain_names import chain_named
from reportgen.intake.words.headers import read_header
from reportgen.text import fold

_DECLARING = (*vocabulary.DECLARED, "tolerance")
_LENT = (*vocabulary.GAINS, "distance", "sar_distance", "tx_chains", "correlated", "duty")
_KEYS = ("radio", "band", "mode", "variant", "antenna", "technology")


def join_tune_ups(drafts: Sequence[Draft]) -> tuple[list[Draft], list[Link]]:
    """A declared power remains a row of its own, unless measured rows take all that it says."""
    by_table: dict[Table, list[Draft]] = defaultdict(list)
    for draft in drafts:
        by_table[draft.entry.table].append(draft)
    tables = {table for table, own in by_table.items() if _declares(table, own)}
    whole = [draft for draft in drafts if not draft.entry.broken] if tables else []
    declared = [draft for draft in whole if draft.entry.table in tables]
    links = list(_links([draft for draft in whole if draft.entry.table not in tables], declared))
    takers: dict[Draft | Table, list[Draft]] = defaultdict(list)
    for row, general in links:
        takers[general].append(row)
        takers[general.entry.table].append(row)
    for draft in (draft for draft in declared if draft.entry.table in takers):
        _as_declared(draft)
    for row, general in links:
        _take(row, general)
    spent = set()
    for draft in declared:
        if _is_spent(draft, takers.get(draft, [])):
            spent.add(draft)
        elif draft.located is None or draft.located.is_guess:
            _locate_by(draft, takers.get(draft) or takers.get(draft.entry.table, []))
    return [draft for draft in drafts if draft not in spent], links


def _is_lookup(table: Table) -> bool:
    """It is said to be a table of tune-ups."""
    names = (read_header(name) for name in (*table.names, *table.region.chapter))
    return table.kind == "tune-up" or any(
        name.says("tune up|target|tolerances?|declared|rated")
        and not name.says("measured|conducted|results?")
        for name in names
    )


def _declares(table: Table, drafts: Sequence[Draft]) -> bool:
    profile = table.region.profile
    if profile and profile.use:
        return profile.use == "tune-up"
    if not any(
        draft.has(*vocabulary.MEASURED, *vocabulary.RADIATED, "spectral", "sar") for draft in drafts
    ):
        return True
    headers = [item.header for item in table.having(*vocabulary.POWERS)]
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


def _kind(draft: Draft) -> Hashable:
    """All that it is for, but its channel."""
    band = draft.bounds and widened(draft.bounds)
    is_guess = draft.located and draft.located.is_guess
    place = band and (round(band[0] ** 0.5), round(band[1] ** 0.5))
    return (
        draft.entry.table,
        draft.entry.section.heading,
        place,
        is_guess,
        *map(draft.labels.get, _KEYS),
    )


def _channel(draft: Draft) -> str:
    return re.sub(r"(?i)^ch(annel)?\W*0*|\s.*", "", draft.labels.get("channel", "")).lower()[:3]


def _links(rows: Sequence[Draft], declared: Sequence[Draft]) -> Iterator[Link]:
    """For each row and table, those that fit it most closely; of these, those for its channel."""
    kinds: dict[Hashable, list[Draft]] = defaultdict(list)
    for draft in declared:
        kinds[_kind(draft)].append(draft)
    closest: dict[Hashable, list[tuple[list[Draft], dict[Hashable, list[Draft]]]]] = {}
    for row in rows if declared else ():
        if (kind := _kind(row)) not in closest:
            closest[kind] = [(own, _by_channel(own)) for own in _closest(row, list(kinds.values()))]
        for fitting, by_channel in closest[kind]:
            own = by_channel.get(row.bounds) or by_channel.get(_channel(row))
            yield from ((row, general) for general in own or fitting)


def _closest(row: Draft, kinds: Sequence[Sequence[Draft]]) -> Iterator[list[Draft]]:
    scored: dict[Table, list[tuple[int, Sequence[Draft]]]] = defaultdict(list)
    for alike in kinds:
        if (score := _score(alike[0], row)) is not None:
            scored[alike[0].entry.table].append((score, alike))
    for found in scored.values():
        best = max(score for score, _ in found)
        yield [draft for score, alike in found if score == best for draft in alike]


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
    is_placed = bool(general.located and not general.located.is_guess and row.bounds)
    antennas = {chain_named(draft.labels.get("antenna", ""), True) for draft in (general, row)} - {
        ""
    }
    if mode is None or len(antennas) > 1 or (is_placed and not same_radio.share_band(general, row)):
        return None
    return 2 * mode + is_placed if _is_of_one_radio(general, row, bool(mode), is_placed) else None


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


def _take(row: Draft, general: Draft) -> None:
    """Of several declared powers the highest counts, so each is kept apart."""
    own = chain_named(row.labels.get("antenna", ""), True)
    figures = general.of(*_DECLARING)
    if own and any(key.endswith(f":{own}") for key in figures):
        figures = {k: v for k, v in figures.items() if k.endswith(f":{own}") or k == "tolerance"}
    offered = {key: v for key, v in general.offered.items() if key == "tolerance"}
    row.declared.append(offered | figures)
    if lent := general.of(*_LENT):
        row.offered = row.offered | lent


def _is_spent(draft: Draft, rows: Sequence[Draft]) -> bool:
    """It stays if it has a gain, a distance or results of its own, or reaches other bands."""
    figures = (figure for own in draft.of(*_DECLARING).values() for figure in own)
    if not draft.has(*vocabulary.POWERS) and not any(figure.amount for figure in figures):
        is_tolerance = draft.entry.table.kind == "tune-up" and draft.has("tolerance")
        if is_tolerance and not rows:
            message = "This fits no row by mode, band or channel, and is not used."
            draft.log.warn("number-unused", draft.cell("tolerance"), message)
        return is_tolerance
    if not rows or draft.entry.stated or draft.has(*vocabulary.GAINS, "distance", "sar_distance"):
        return False
    if draft.located is None or draft.located.is_guess or draft.bounds is None:
        return True
    bands = [widened(row.bounds) for row in rows if row.bounds]
    return all(any(low - 2 <= edge <= high + 2 for low, high in bands) for edge in draft.bounds)


def _locate_by(draft: Draft, rows: Sequence[Draft]) -> None:
    """A mode that was not measured is taken to be where its radio's others are."""
    spans = [row.bounds for row in rows if row.bounds and same_radio.may_be_one(draft, row)]
    if spans and (draft.bounds is None or all(overlap(span, draft.bounds) for span in spans)):
        bounds = min(low for low, _ in spans), max(high for _, high in spans)
        draft.located = Located(bounds, is_guess=True)
