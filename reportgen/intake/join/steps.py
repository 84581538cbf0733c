"""The steps from the entries of all tables to the rows of the device, in order."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reportgen.intake.figures.entries import Entry
from reportgen.intake.figures.figure import Figures
from reportgen.intake.join import link_summaries, plausibility, unused_facts, unused_notes
from reportgen.intake.join.add_chains import add_chains
from reportgen.intake.join.antennas import Antennas
from reportgen.intake.join.apply_retest import lay_over
from reportgen.intake.join.doubt_ports import doubt_ports
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.join.drop_totals import without_totals
from reportgen.intake.join.fields.counts import lend_chain_counts
from reportgen.intake.join.fill_last_gaps import fill_last_gaps
from reportgen.intake.join.link_descriptions import find_descriptions, links_of
from reportgen.intake.join.link_tune_ups import join_tune_ups
from reportgen.intake.join.locate import locate, locate_by_mode
from reportgen.intake.join.make_row import make_row
from reportgen.intake.join.mark_markets import mark_markets
from reportgen.intake.join.merge_radios import join_radios
from reportgen.intake.join.name_radios import Namer
from reportgen.intake.join.probe_rows import is_coil_power, make_probe_rows, part_readings
from reportgen.intake.join.supply import Supply, Tab, spans_bands
from reportgen.intake.log import Log
from reportgen.intake.tables.table import Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.group_names import members_of
from reportgen.model import Row
from reportgen.text import fold

_MEASURED = vocabulary.POWERS - vocabulary.DECLARED  # a fact gives none beside a column of them


class Given(NamedTuple):
    tabs: Sequence[Tab]  # with their power and tune-up tables
    entries: Mapping[Table, Sequence[Entry]]
    antennas: Sequence[Entry]
    retests: Sequence[Sequence[Entry]]
    arguments: Figures  # settings for rows that give none
    groups: Sequence[str] | None  # the texts that say which radios transmit together


class Joined(NamedTuple):
    rows: list[Row]
    by_table: dict[Table, list[Row]]
    radios: dict[Table, tuple[str, ...]]
    taken: set[str]  # the keys of the arguments that some row took
    failed: set[Table]  # those with a row that cannot be made


def join(given: Given, log: Log) -> Joined:
    """What a row lacks comes from the antenna table, else the arguments, else the facts."""
    namer = Namer([entry for entries in given.entries.values() for entry in entries], log)
    tables = [own for tab in given.tabs for own in namer.drafts(tab.tables, given.entries) if own]
    mark_markets(tables)
    supply = Supply(given.tabs, len({draft.technology for own in tables for draft in own}) < 2)
    drafts = [draft for own in tables for draft in _of_one_table(own, supply, given.arguments)]
    locate_by_mode(drafts)
    readings, drafts = part_readings(drafts)
    drafts, links = join_tune_ups(drafts)
    links += link_summaries.find_repeats(drafts)
    antennas, described = Antennas(given.antennas, log), find_descriptions(drafts)
    links += links_of(
        described,
        lambda draft: "gain" in given.arguments or antennas.serve(draft) or supply.has_gain(draft),
    )
    radio_of = join_radios(drafts, links, _named_in(given.groups))
    drafts = link_summaries.without_peaks(drafts, radio_of)
    for retest in given.retests:
        lay_over([*drafts, *readings], retest, log)
    arguments = {key: v for key, v in given.arguments.items() if key != "frequency"}
    for draft in drafts:
        draft.fill_in(supply.pointed.figures(draft))
        antennas.fit(draft)
        for defaults in filter(None, (arguments, draft.offered, supply.device.figures(draft))):
            draft.fill_in(defaults)
        antennas.fit_others(draft)
    antennas.tell_unused()
    supply.fill_in(drafts, radio_of, described)
    lend_chain_counts(drafts)
    fill_last_gaps(drafts, described)
    return _make_rows(drafts, readings, given, log)


def _of_one_table(drafts: Sequence[Draft], supply: Supply, arguments: Figures) -> list[Draft]:
    """The frequency comes first, as it says which of the other facts are for a row."""
    table = drafts[0].entry.table
    has_own = table.roles & {*vocabulary.POWERS, *vocabulary.READINGS, "spectral"}
    lent = () if has_own else vocabulary.POWERS
    is_raw = {"reading" in item.header.qualifiers for item in table.having("power")}
    spent = _MEASURED | {"correction"} if table.derived or len(is_raw) > 1 else _MEASURED
    for draft in drafts:
        if "frequency" not in draft.values or lent:
            found = (
                supply.device.figures(draft) | supply.near(draft) | supply.pointed.figures(draft)
            )
            if draft.keys.band and spans_bands(found.get("frequency", ())):
                del found["frequency"]  # its own label says which of them
            draft.fill_in({key: found[key] for key in ("frequency", *lent) if key in found})
        locate(draft, arguments, None if "frequency" in draft.values else supply.frequency(draft))
        draft.offered = {k: v for k, v in supply.near(draft).items() if k not in spent}
    is_correlation_stated = "correlated" in arguments or supply.has_correlation(drafts[0])
    if table.kind == "fields":
        return list(drafts)
    drafts = without_totals(add_chains(drafts, is_correlation_stated))
    doubt_ports(drafts)
    return drafts


def _make_rows(
    drafts: Sequence[Draft], readings: Sequence[Draft], given: Given, log: Log
) -> Joined:
    by_table: dict[Table, list[Row]] = defaultdict(list)
    radios: dict[Table, dict[str, None]] = defaultdict(dict)
    offers = [offer for tab in given.tabs for offer in (*tab.offers, *tab.remarks)]
    tried = make_probe_rows(readings, offers, given.arguments)
    tried += [(draft, make_row(draft)) for draft in drafts]
    for draft, row in tried:
        radios[draft.entry.table][draft.labels["radio"]] = None
        by_table[draft.entry.table] += [row] if row else []
    failed = {draft.entry.table for draft, row in tried if row is None}
    by_table = {table: own for table, own in by_table.items() if own}
    rows = [row for own in by_table.values() for row in own]
    made = [(draft, row) for draft, row in tried if row and not row.fields]
    offers = [offer for offer in offers if not (readings and is_coil_power(offer))]
    unused_facts.tell_less_kind(offers, made, log)
    unused_facts.tell_far_steps(offers, made, log)
    unused_facts.doubt_antenna_counts(offers, made, log)
    every = {t: by_table.get(t, rows) for t in given.entries if t.kind != "fields"}
    notes = [note for tab in given.tabs for note in tab.notes]
    unused_notes.tell_notes(every, notes, bool(given.groups), log)
    repeated = {row.id for table, own in by_table.items() if _may_repeat(table) for row in own}
    plausibility.check_rows(rows, lambda row: row.id in repeated, log)
    taken = {k for k, v in given.arguments.items() if any(d.values.get(k) is v for d, _ in tried)}
    return Joined(rows, by_table, {t: tuple(names) for t, names in radios.items()}, taken, failed)


def _named_in(groups: Sequence[str] | None) -> set[str] | None:
    """The names that the groups use; None if they say that no radios transmit together."""
    names = {fold(name) for text in groups or () for name in members_of(text)}
    return None if "none" in names or names == {"no"} else names


def _may_repeat(table: Table) -> bool:
    """A log, or a table with test conditions, has one channel several times."""
    return bool(table.roles & {"condition", "slots", "pulse_width", "carriers"}) or any(
        item.key < 0 or item.header.says(vocabulary.A_SETTING) for item in table.fields
    )
