"""From a survey to the rows: each table in use is read, and a doubtful one that fails set aside."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reportgen.errors import Problem
from reportgen.intake import limits
from reportgen.intake.facts.fact import Fact
from reportgen.intake.figures.entries import Entry, read_entries
from reportgen.intake.figures.figure import Figures
from reportgen.intake.figures.offers import guess_offers, offers_in, read_offers
from reportgen.intake.figures.stated import read_stated_facts
from reportgen.intake.join.steps import Given, Joined, join
from reportgen.intake.join.supply import Tab
from reportgen.intake.log import Log, Unreadable
from reportgen.intake.survey.doubts import Doubts
from reportgen.intake.survey.sheet import Sheet
from reportgen.intake.tables.table import SOURCES, Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.amounts import is_empty
from reportgen.intake.words.cell_types import is_value

_ESSENTIAL = {*vocabulary.GAINS, *vocabulary.DISTANCES, *vocabulary.DECLARED, "tolerance"}


class Read(NamedTuple):
    joined: Joined
    unread: list[tuple[Fact, Problem]]  # facts of other tabs that cannot be read


def read_rows(
    sheets: Sequence[Sheet],
    doubts: Doubts,
    retests: Sequence[Sequence[Entry]],
    arguments: Figures,
    groups: Sequence[str],
    log: Log,
) -> Read:
    """Raises Unreadable if there are too many rows."""
    while True:
        trial, unread = Log(), list[tuple[Fact, Problem]]()
        entries: dict[Table, list[Entry]] = {}
        tabs = [_read_sheet(sheet, entries, unread, trial) for sheet in sheets]
        _add_sums(sheets, entries)
        antennas = [
            e for table in list(entries) if table.kind == "antenna" for e in entries.pop(table)
        ]
        if sum(map(len, entries.values())) > limits.ROWS:
            raise Unreadable(limits.TOO_MANY_ROWS)
        joined = join(Given(tabs, entries, antennas, retests, arguments, groups), trial)
        failed = doubts.doubtful & (joined.failed | set(_without_gain(joined)))
        if not failed or joined.failed - doubts.doubtful == set(entries) - doubts.doubtful != set():
            break
        for table in failed:
            doubts.set_aside(table)
    log.absorb(trial)
    return Read(joined, unread)


def _add_sums(sheets: Sequence[Sheet], entries: dict[Table, list[Entry]]) -> None:
    """An exhibit adds its ratios after its tables. The sum is audited with the first row."""
    rows = [entry for table, own in entries.items() if table.kind == "power" for entry in own]
    known = {stated.cell for entry in rows for stated in entry.stated}
    facts = (fact for sheet in sheets if sheet.grid.paper for fact in sheet.facts)
    for entry in rows[:1]:
        entry.stated += read_stated_facts(
            f for f in facts if f.role == "sum" and f.cell not in known
        )


def _without_gain(joined: Joined) -> Iterator[Table]:
    """The tables that have none, if others do."""
    lacking = [
        table
        for table, rows in joined.by_table.items()
        if not any(
            r.gains_dbi or r.radiated_only or r.fields or r.directional_gain_dbi is not None
            for r in rows
        )
    ]
    yield from lacking * (len(lacking) < len(joined.by_table))


def _read_sheet(
    sheet: Sheet, entries: dict[Table, list[Entry]], unread: list[tuple[Fact, Problem]], log: Log
) -> Tab:
    facts = list(sheet.placed_facts())
    near: dict[Table | None, list[Fact]] = {}
    for fact in facts:
        if not fact.is_prose and not fact.is_member:
            near.setdefault(fact.table, []).append(fact)
    for table in (table for table in sheet.tables if table.is_in_use):
        own = near.get(table, [])
        _add_labels(table, own)
        entries[table] = read_entries(table, log)
        if len(entries[table]) == 1:  # else it is not known which row they speak of
            entries[table][0].stated += read_stated_facts(own)
    failing: list[tuple[Fact, Problem]] = []
    offers = list(read_offers(facts, failing))
    for fact, problem in failing:
        is_meant = fact.role in _ESSENTIAL or (
            is_value(fact.value) and fact.role not in vocabulary.POWERS
        )
        is_needed = (
            fact.table and not fact.table.is_calculator and fact.role not in fact.table.roles
        )
        if sheet.is_device or fact.header.by_setting or (is_meant and is_needed):
            log.problems.append(problem)
        else:
            unread.append((fact, problem))
    tables = [table for table in sheet.tables if table.kind in SOURCES]
    remarks = [o for table in tables for o in offers_in(table.remarks, table)]
    remarks += guess_offers(fact for fact, _ in failing)
    remarks += read_offers(list(sheet.spare_facts()), [])
    return Tab(tables, offers, remarks, sheet.is_device, sheet.general_notes())


def _add_labels(table: Table, facts: Sequence[Fact]) -> None:
    """ "Mode: 802.11b" holds for the whole table; inside it, for the rows below."""
    named = [
        f
        for f in facts
        if f.role in vocabulary.LABELS - {"condition"} and not is_empty(f.value.text)
    ]
    for section in table.sections if named else ():
        own = [f for f in named if not table.holds(f.value.row)]
        own += [f for f in named if table.region.top < f.value.row < section.records[0].row]
        section.labels.update({f.role: f.value.text for f in own} | section.labels)
