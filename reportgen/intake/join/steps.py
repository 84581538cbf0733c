"""The steps from the entries of all tables to the rows of the device, in order."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from reportgen.intake.figures.entries import Entry
from reportgen.intake.figures.figure import Figures
from reportgen.intake.join import caption_figures, link_summaries, overruled, plausibility
from reportgen.intake.join.add_chains import add_chains
from reportgen.intake.join.antennas import Antennas
from reportgen.intake.join.apply_retest import lay_over
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.join.drop_totals import without_totals
from reportgen.intake.join.last_resort import borrow, from_sentences
from reportgen.intake.join.lending import lend
from reportgen.intake.join.link_tune_ups import join_tune_ups
from reportgen.intake.join.locate import locate
from reportgen.intake.join.make_row import make_row
from reportgen.intake.join.merge_radios import join_radios
from reportgen.intake.join.naming import Surroundings
from reportgen.intake.log import Log
from reportgen.intake.tables.table import Table
from reportgen.intake.words import vocabulary
from reportgen.model import Row
from reportgen.text import fold

Sheet = Sequence[tuple[Table, list[Entry]]]


class Given(NamedTuple):
    """What comes from outside the power tables."""

    antennas: Sequence[Entry]
    retests: Sequence[Sequence[Entry]]
    arguments: Figures  # settings for rows that give none
    device: Figures  # likewise, from the Device sheet
    spare: Figures  # from other sheets without a table, such as a cover
    groups: Sequence[str] | None  # the texts that say which radios transmit together


class Assembled(NamedTuple):
    rows: list[Row]
    by_table: dict[Table, list[Row]]
    radios: dict[Table, tuple[str, ...]]
    taken: set[str]  # the keys of the arguments that some row took


def assemble(sheets: Sequence[Sheet], given: Given, log: Log) -> Assembled:
    """What a row lacks comes from the antenna table, else the arguments, else the workbook."""
    drafts = _drafts(sheets, given, log)
    drafts, links = join_tune_ups(drafts)
    links += link_summaries.find_repeats(drafts)
    radio_of = join_radios(drafts, links, _named_in(given.groups))
    drafts = link_summaries.without_peaks(drafts, radio_of)
    for retest in given.retests:
        lay_over(drafts, retest, log)
    antennas = Antennas(given.antennas, log)
    arguments = {key: v for key, v in given.arguments.items() if key != "frequency"}
    sentences = _sentences(sheets)
    for draft in drafts:
        antennas.fit(draft)
        for defaults in (arguments, draft.offered, given.device):
            draft.fill_in(defaults)
        if stated := sentences.get(draft.entry.table):
            from_sentences(draft, stated)
    antennas.tell_unused()
    if len({draft.entry.table for draft in drafts}) > 1:
        lend(drafts, radio_of)

    by_table: dict[Table, list[Row]] = defaultdict(list)
    radios: dict[Table, dict[str, None]] = defaultdict(dict)
    taken = {k for k, v in given.arguments.items() if any(d.values.get(k) is v for d in drafts)}
    for draft in drafts:
        radios[draft.entry.table][draft.labels["radio"]] = None
        borrow(draft, given.spare)
        if row := make_row(draft):
            by_table[draft.entry.table].append(row)
    rows = [row for own in by_table.values() for row in own]
    for table, own in by_table.items():
        caption_figures.tell_higher(table, own, log)
    for table in (table for sheet in sheets for table, _ in sheet):
        overruled.tell_notes(table, by_table.get(table, rows), bool(given.groups), log)
    overruled.tell_labels(drafts, given.device, log)
    repeated = {row.id for table, own in by_table.items() if _may_repeat(table) for row in own}
    plausibility.check_rows(rows, lambda row: row.id in repeated, log)
    return Assembled(
        rows, by_table, {table: tuple(names) for table, names in radios.items()}, taken
    )


def _drafts(sheets: Sequence[Sheet], given: Given, log: Log) -> list[Draft]:
    surroundings = Surroundings(log)
    surroundings.reserve([entry for sheet in sheets for _, entries in sheet for entry in entries])
    is_correlation_stated = "correlated" in given.arguments or "correlated" in given.device
    drafts: list[Draft] = []
    for own in (own for sheet in sheets for own in surroundings.drafts(sheet) if own):
        has_power = own[0].entry.table.roles & vocabulary.POWERS
        for draft in own:
            for figures in (draft.offered, given.device):
                for key in ("frequency", *(() if has_power else vocabulary.POWERS)):
                    if key in figures:
                        draft.values.setdefault(key, figures[key])
            locate(draft, given.arguments)
        drafts += without_totals(add_chains(own, is_correlation_stated))
    return drafts


def _sentences(sheets: Sequence[Sheet]) -> dict[Table, Figures]:
    """A distance that is said over one table holds for the later ones of its sheet."""
    found = {}
    for sheet in sheets:
        lasting: Figures = {}
        for table, _ in sheet:
            found[table] = lasting | caption_figures.read_sentences(table)
            lasting = {key: v for key, v in found[table].items() if "distance" in key}
    return found


def _named_in(groups: Sequence[str] | None) -> set[str] | None:
    """The names that the groups use; None if they say that no radios transmit together."""
    names = {fold(name) for text in groups or () for name in re.split("[+,&;]", text)}
    return None if "none" in names or names == {"no"} else names


def _may_repeat(table: Table) -> bool:
    """A log, or a table with test conditions, has one channel several times."""
    return bool(table.roles & {"condition", "slots", "pulse_width", "carriers"}) or any(
        item.key < 0 for item in table.fields
    )
