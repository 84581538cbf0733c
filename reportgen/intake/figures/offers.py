"""Facts and settings as figures, on offer to the rows that lack their quantity."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from reportgen.errors import Problem
from reportgen.intake.facts.fact import Fact
from reportgen.intake.figures.entries import named
from reportgen.intake.figures.figure import Figure, Figures
from reportgen.intake.grid import Cell
from reportgen.intake.log import Log, Unreadable, quoted
from reportgen.intake.settings.names import ROW_DEFAULTS
from reportgen.intake.settings.options import Option
from reportgen.intake.settings.setting_values import as_text
from reportgen.intake.tables.table import Table
from reportgen.intake.words import signs, vocabulary
from reportgen.intake.words.amounts import NoUnit, is_empty
from reportgen.intake.words.headers import Header, read_header
from reportgen.intake.words.sentences import figures_in
from reportgen.intake.words.subjects import Subject, subject_of
from reportgen.intake.words.units import UNITS
from reportgen.intake.words.values import example, read_value, with_remark

_IN_DECIBELS = ("tolerance", "loss")
_WORKED = {"density", "e_field", *vocabulary.DISTANCES}
_MEASURING_CM = (300, 1000)


class Offer(NamedTuple):
    figure: Figure
    subject: Subject = Subject()  # the transmitters that it says it is for
    context: Subject = Subject()  # those that its headings or its tab name
    words: Header = read_header("")  # its label, and what stands beside it
    table: Table | None = None  # the one that it stands with
    is_prose: bool = False
    row: int = 0
    column: int = 0
    is_member: bool = False  # of that table, which is a calculator
    source: str | None = None  # if it is a [[cells]] entry; empty if that is for all rows
    is_lent: bool = False  # by another table of the same radio
    is_of_unknown_radio: bool = False  # its heading is such as "Satellite transmitter"

    @property
    def role(self) -> str:
        return self.figure.header.role


def read_offers(facts: Sequence[Fact], unread: list[tuple[Fact, Problem]]) -> Iterator[Offer]:
    """Those that cannot be read go to `unread`."""
    has_results = any(fact.role in ("density", *vocabulary.DISTANCES) for fact in facts)
    has_gain = any(fact.role in vocabulary.GAINS for fact in facts)
    for fact in facts:
        if not (has_gain or fact.value.is_formula) and _is_allowed_gain(fact.header):
            fact = fact._replace(header=replace(fact.header, role="gain"))  # it is declared
        if _is_declared_by_its_tab(fact):
            fact = fact._replace(header=replace(fact.header, role="tune_up"))
        is_worked = fact.table and (fact.is_member or fact.table.roles & _WORKED)
        if fact.role == "least_distance" and not (
            has_results or fact.value.is_formula or is_worked
        ):
            fact = fact._replace(header=replace(fact.header, role="distance"))  # it is declared
        header, cell = replace(fact.header, band_mhz=None), fact.value
        if fact.role not in vocabulary.INPUTS or (is_empty(cell.text) and not cell.fault):
            continue
        try:
            figure = _figure(cell, header, fact.cell)
        except Unreadable as error:
            unread += [(fact, Problem(str(error), fact.grid.file, fact.cell))] * (not fact.is_prose)
            continue
        words = read_header(f"{fact.header.text} {fact.about}"[:200])
        titles = map(read_header, fact.grid.tab(cell.row))
        is_open = fact.role == "duty" and not words.says(vocabulary.OF_THE_PRODUCT)
        if is_open and any(title.says(vocabulary.TEST_CONDITIONS) for title in titles):
            words = read_header(f"test {words.text}")
        is_site = fact.role == "distance" and figure.value.value in _MEASURING_CM
        if is_site and not (header.by_setting or fact.table or words.says(vocabulary.KEEPING_AWAY)):
            figure = figure._replace(header=replace(header, role="measurement_distance"))
        contexts = map(subject_of, (*reversed(fact.headings), *fact.grid.tab(cell.row)))
        context = next(filter(None, contexts), Subject())
        source = fact.about if fact.label is fact.value and not fact.is_prose else None
        subject = fact.subject._replace(spans=()) if fact.role == "frequency" else fact.subject
        yield Offer(
            figure,
            subject,
            context,
            words,
            fact.table,
            fact.is_prose,
            cell.row,
            fact.label.column,
            fact.is_member,
            source,
            is_of_unknown_radio=not (subject or context)
            and any(read_header(text).says(vocabulary.A_RADIO) for text in fact.headings[-1:]),
        )


def _is_declared_by_its_tab(fact: Fact) -> bool:
    is_open = not (fact.is_member or fact.is_prose or "measured" in fact.header.qualifiers)
    titles = map(read_header, fact.grid.tab(fact.value.row))
    return fact.role == "power" and is_open and any(t.says(vocabulary.TUNE_UPS) for t in titles)


def _is_allowed_gain(header: Header) -> bool:
    return header.role == "other" and header.dimension == "gain" and header.says(vocabulary.ALLOWED)


def guess_offers(facts: Iterable[Fact]) -> Iterator[Offer]:
    """The highest number of each gain or tune-up that cannot be read, so that it can be told."""
    for fact in (fact for fact in facts if fact.role in ("gain", *vocabulary.DECLARED)):
        if numbers := signs.small_numbers(fact.value.text):
            unit = "dBi" if fact.role == "gain" else "dBm"
            value = fact.value._replace(text=f"{max(numbers):g} {unit}", number=None)
            yield from read_offers([fact._replace(value=value, is_prose=unit == "dBi")], [])


def offers_in(cells: Iterable[Cell], table: Table) -> Iterator[Offer]:
    """Of texts in a table's own columns: "Yagi (12 dBi)"."""
    for cell in cells:
        for phrase in figures_in(cell.text, read_header("")):
            value = cell._replace(text=phrase.value)
            yield from read_offers(
                [Fact(phrase.header, value, table.grid, cell, is_prose=True, table=table)], []
            )


def read_defaults(options: Sequence[Option], log: Log) -> Figures:
    """The settings that stand in for a column."""
    figures: Figures = {}
    for key, option in {o.key: o for o in reversed(options) if o.key in ROW_DEFAULTS}.items():
        header, text = Header(key, "", ROW_DEFAULTS[key], by_setting=True), as_text(option.value)
        try:
            if not is_empty(text):
                figures[header.role] = [_figure(Cell(0, 0, text), header, None)]
        except Unreadable as error:
            log.refuse(option.file, None, str(error), key)
    return figures


def _figure(cell: Cell, header: Header, address: str | None) -> Figure:
    if header.role in _IN_DECIBELS and not header.units:
        header = replace(header, units=(UNITS["dB"],))
    try:
        bare, header = with_remark(cell, header)
        return Figure(read_value(bare, header, ""), address, header, cell.text)
    except NoUnit:
        unit = example(header).partition("(")[2].rstrip(")")
        problem = f"{quoted(cell.text)} has no unit. Write it like {quoted(f'{cell.text} {unit}')}."
    except Unreadable as error:
        problem = f"{named(cell)} {error}"
    raise Unreadable(f"{header.text}: {problem}")
