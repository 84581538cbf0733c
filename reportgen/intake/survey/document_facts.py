"""What a document says only in a sentence or on the page before, and what is told of reading it."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from reportgen.intake.facts import calculators
from reportgen.intake.facts.fact import Fact
from reportgen.intake.grid import Grid
from reportgen.intake.log import Log
from reportgen.intake.settings.overrides import Overrides
from reportgen.intake.survey.sheet import Sheet, settled
from reportgen.intake.words import documents, vocabulary
from reportgen.intake.words.cell_types import unit_in
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.quantities import severity
from reportgen.intake.words.subjects import Subject
from reportgen.intake.words.values import is_readable, read_value
from reportgen.model import Row
from reportgen.text import listed

_LONGEST_SITE_M = 10  # a level that was measured farther away stands for more power


def add_to(
    sheets: Sequence[Sheet], whole: Sequence[Grid], overrides: Overrides, *, has_power: bool
) -> None:
    """`whole` are the grids with their boilerplate."""
    pages = [sheet for sheet in sheets if sheet.grid.paper]
    if not has_power:
        _add_worded_powers(pages, overrides)
    _add_worded_frequencies(pages)
    _carry_captions(pages)
    by_name = {grid.place(""): grid for grid in whole}
    originals = [by_name[sheet.grid.place("")] for sheet in pages]
    _add_mobile_distance(pages, originals)
    _add_measuring_distance(pages, originals)


def _carry_captions(sheets: Sequence[Sheet]) -> None:
    """A caption at the foot of a page speaks of the table at the top of the next."""
    for before, sheet in pairwise(sheets):
        paper, table = sheet.grid.paper, next(iter(sheet.tables), None)
        if paper and paper.page and paper.captions and table and table.is_in_use:
            last = max(before.grid.rows, default=0)
            own = [f for f in before.facts if f.value.row == last and not f.is_member]
            before.facts = [fact for fact in before.facts if fact not in own]
            sheet.facts += [fact._replace(table=table) for fact in own]


def _add_worded_powers(sheets: Sequence[Sheet], overrides: Overrides) -> None:
    """Where no table or label gives a power, the sentences do: a row for each transmitter."""
    for sheet in sheets:
        forms: dict[Subject, dict[str, list[Fact]]] = defaultdict(lambda: defaultdict(list))
        last, subject = 0, Subject()
        for fact in (f for f in sheet.facts if f.is_prose and f.role in vocabulary.POWERS):
            row, column = fact.value[:2]
            named = Subject(fact.subject.technologies)
            last, subject = row, named if named or row != last else subject
            name = documents.power_named_in(fact.grid.rows[row][column].text)
            header = read_header(f"{name} ({unit_in(fact.value)})")
            if name and is_readable(fact.value, header):
                forms[subject][name].append(fact._replace(header=header))
        for subject, kinds in forms.items():
            facts = [max(own, key=_size) for own in kinds.values()]
            table = calculators.as_table(facts, False, overrides)
            table.region.captions = sorted(subject.technologies)[:1]
            sheet.tables.append(settled(table))


def _size(fact: Fact) -> float:
    return severity(fact.role, read_value(fact.value, fact.header, ""))


def _add_worded_frequencies(sheets: Sequence[Sheet]) -> None:
    """ "It operates from 2405 to 2480 MHz" counts where no label gives a frequency."""
    if not any(fact.role == "frequency" for sheet in sheets for fact in sheet.facts):
        for sheet, cell in ((own, cell) for own in sheets for cell in own.loose):
            if text := documents.operating_range(cell.text):
                value, header = cell._replace(text=text), read_header("Frequency")
                sheet.facts.append(Fact(header, value, sheet.grid, cell, is_prose=True))


def _add_mobile_distance(sheets: Sequence[Sheet], whole: Sequence[Grid]) -> None:
    """An exhibit with a power density may give its 20 cm only where it quotes the rule."""
    roles = {role for sheet in sheets for t in sheet.tables if t.is_in_use for role in t.roles}
    roles |= {fact.role for sheet in sheets for fact in sheet.facts}
    if roles & vocabulary.DISTANCES or not roles & {"density", "e_field"}:
        return
    for sheet, grid in zip(sheets, whole, strict=True):
        for cell in (cell for cells in grid.rows.values() for cell in cells.values()):
            if documents.quotes_the_mobile_distance(cell.text):
                value = cell._replace(text="20 cm")
                sheet.facts.append(Fact(read_header("Distance"), value, grid, cell, is_prose=True))
                return


def _add_measuring_distance(sheets: Sequence[Sheet], whole: Sequence[Grid]) -> None:
    """A field strength is given at the distance of its limit, if its page quotes only one."""
    if any(fact.role == "measurement_distance" for sheet in sheets for fact in sheet.facts):
        return
    for sheet, grid in zip(sheets, whole, strict=True):
        cells = (cell for own in grid.rows.values() for cell in own.values())
        said = {metres: c for c in cells for metres in documents.measuring_distances_in(c.text)}
        if len(said) == 1 and any("field" in t.roles for t in sheet.tables if t.is_in_use):
            ((metres, cell),), header = said.items(), read_header("Measurement distance")
            assert grid.paper
            anywhere = documents.measuring_distances_in(" ".join(grid.paper.text.split()))
            if not any(metres < other <= _LONGEST_SITE_M for other in anywhere):
                value = cell._replace(text=f"{metres} m")
                sheet.facts.append(Fact(header, value, grid, cell, is_prose=True))


def tell_pages(grids: Sequence[Grid], rows: Sequence[Row], log: Log) -> None:
    """Those of a PDF from which a figure was taken."""
    files = dict.fromkeys(grid.file for grid in grids if grid.paper and grid.paper.page)
    cells = (cell for row in rows if files for cell in (row.id, *row.cells.values()))
    used = {cell.rpartition("!")[0] for cell in cells}
    for file in files:
        papers = [
            g.paper for g in grids if g.file == file and g.prefix + g.name in used and g.paper
        ]
        if papers:
            pages = f"page{'s' * (len(papers) > 1)} {listed(str(own.page) for own in papers)}"
            message = (
                f"The figures are read from {pages} of {file}. Text in a PDF can differ from what "
                "it shows, so compare them with those pages."
            )
            flag = " The file is flagged against copying." * papers[0].forbids_copying
            log.warn("read-from-pdf", None, message + flag, cause=file)
