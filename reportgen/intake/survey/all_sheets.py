"""What the sheets of the files hold, all surveyed before anything is refused."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from reportgen.intake.facts import calculators
from reportgen.intake.facts.fact import Fact
from reportgen.intake.files.opening import read_grids
from reportgen.intake.grid import Cell, Grid, distinct
from reportgen.intake.log import Log, quoted
from reportgen.intake.settings.overrides import Overrides
from reportgen.intake.settings.pointed_cells import Pointed, Selection
from reportgen.intake.settings.profiles import Profile
from reportgen.intake.survey import document_facts, document_parts, own_appendix, sheet_settings
from reportgen.intake.survey.loose_numbers import tell_loose, unread_tune_up
from reportgen.intake.survey.sheet import Sheet, settled
from reportgen.intake.tables import unused_numbers
from reportgen.intake.tables.table import SOURCES, Table
from reportgen.intake.tables.ticks import Ticks, find_ticks
from reportgen.intake.words import documents, vocabulary
from reportgen.intake.words.cell_types import bare_number, unit_in
from reportgen.intake.words.group_names import is_groups_sheet
from reportgen.model import Stated


@dataclass(slots=True)
class Survey:
    sheets: list[Sheet] = field(default_factory=list)
    groups: list[Grid] = field(default_factory=list)
    ticks: list[tuple[Grid, Ticks]] = field(default_factory=list)
    stated: dict[str, list[Stated]] = field(default_factory=dict)  # further results, by row

    @property
    def tables(self) -> list[Table]:
        return [table for sheet in self.sheets for table in sheet.tables]

    @property
    def has_power(self) -> bool:
        return any(table.kind in (*SOURCES, "retest") for table in self.tables)

    @property
    def group_texts(self) -> list[str]:
        cells = (
            cell for grid in self.groups for row in grid.rows.values() for cell in row.values()
        )
        names = (name for _, ticks in self.ticks for name in ticks.names)
        return [cell.text for cell in (*cells, *names)]


def open_sheets(files: Sequence[Path], log: Log) -> list[list[Sheet]]:
    """The sheets of each file. Those that share a name get their file's in front of it."""
    opened = [[Sheet(grid, path.parent) for grid in read_grids(path, log)] for path in files]
    names = Counter(sheet.grid.name for sheets in opened for sheet in sheets)
    seen: Counter[str] = Counter()
    for grid in (sheet.grid for sheets in opened for sheet in sheets):
        if names[grid.name] > 1:
            seen[key := f"{grid.file}{grid.name}"] += 1
            grid.prefix = f"[{grid.file}{f' {seen[key]}' * (seen[key] > 1)}]"
    return opened


def survey_sheets(
    sheets: Sequence[Sheet],
    overrides: Overrides,
    profiles: Sequence[Profile],
    selection: Selection,
    log: Log,
) -> Survey:
    for sheet in sheets:
        _retype_in_tables(sheet, selection, overrides, profiles)
    folders = {sheet.grid.file: sheet.folder for sheet in sheets}
    ordered = sorted(sheets, key=lambda sheet: not sheet.is_device)
    grids = document_parts.with_whole_tables([selection.rest(s.grid, log) for s in ordered])
    ours = [grid for grid in grids if grid.paper and documents.is_our_own(grid.paper.text)]
    rebuilt = own_appendix.rebuild(ours, log) if ours and not profiles else None
    if rebuilt:
        grids = [*rebuilt.grids, *(grid for grid in grids if grid not in ours)]

    def attempt(with_fundamentals: bool) -> Survey:
        survey = Survey(stated=rebuilt.stated if rebuilt else {})
        for grid in grids:
            if grid.paper:
                chosen = [area for area in (*selection.only, *profiles) if area.is_for(grid)]
                grid = document_parts.about_the_device(grid, with_fundamentals, chosen, log)
            _add_sheet(Sheet(grid, folders[grid.file]), survey, overrides, profiles)
        _add_pointed(survey.sheets, selection.pointed, overrides)
        return survey

    survey = attempt(False)
    if papers := [grid for grid in grids if grid.paper]:
        survey = survey if survey.has_power else attempt(True)
        document_facts.add_to(survey.sheets, papers, overrides, has_power=survey.has_power)
    for sheet in survey.sheets:
        if any(profile.is_for(sheet.grid) and profile.use != "ignore" for profile in profiles):
            log.absorb(sheet.log)
    return survey


def _add_sheet(
    sheet: Sheet, survey: Survey, overrides: Overrides, profiles: Sequence[Profile]
) -> None:
    whole = sheet.grid
    sheet.grid = _without_groups(whole, profiles, survey)
    sheet.read(overrides, profiles)
    if is_groups_sheet(whole.name) and not any(t.roles & vocabulary.POWERS for t in sheet.tables):
        survey.groups += [whole] * (len(sheet.grid.rows) == len(whole.rows))  # else it had ticks
    else:
        survey.sheets.append(sheet)


def _without_groups(grid: Grid, profiles: Sequence[Profile], survey: Survey) -> Grid:
    """Takes out the tables of ticks, and what a profile calls a list of groups."""
    rows = dict(grid.rows)
    for profile in (p for p in profiles if p.use == "simultaneous" and p.is_for(grid)):
        profile.applied = True
        part = replace(grid, rows=profile.cut(rows))
        found = list(find_ticks(part, is_expected=True))
        survey.ticks += [(grid, ticks) for ticks in found]
        survey.groups += [part] * (not found)
    if not any(
        p.use and p.use != "simultaneous" and p.top is None and p.is_for(grid) for p in profiles
    ):
        for ticks in list(find_ticks(replace(grid, rows=rows), is_groups_sheet(grid.name))):
            survey.ticks.append((grid, ticks))
            for number in ticks.rows:
                del rows[number]
    return replace(grid, rows=rows)


def _retype_in_tables(
    sheet: Sheet, selection: Selection, overrides: Overrides, profiles: Sequence[Profile]
) -> None:
    """A cell that is pointed at in a column of its own quantity stays there, with its unit.

    But where a power stands in no such column, the cells make a row of their own with it.
    """
    own = [p for p in selection.pointed if p.grid is sheet.grid and p.header.unit and not p.source]
    if not own:
        return
    trial = Sheet(sheet.grid, sheet.folder)
    trial.read(overrides, profiles)
    tables = [table for table in trial.tables if table.is_in_use and not table.is_calculator]
    staying = [
        pointed
        for pointed in own
        if any(
            record.cells.get(item.key) is pointed.cell
            for table in tables
            for item in table.having(pointed.header.role)
            for record in table.records
        )
    ]
    if any(p.header.role in vocabulary.POWERS and p not in staying for p in own):
        return
    for pointed in staying:
        selection.pointed.remove(pointed)
        cell, unit = pointed.cell, pointed.header.unit
        if unit and not unit_in(cell):
            cell = cell._replace(text=f"{cell.text} {unit.name}", number=None)
        sheet.grid.rows[cell.row][cell.column] = _confirmed(cell, sheet.grid)


def _confirmed(cell: Cell, grid: Grid) -> Cell:
    """Who points at a doubtful cell of a PDF has compared it with the page."""
    return cell._replace(fault="") if grid.paper and grid.paper.page else cell


def _add_pointed(sheets: Sequence[Sheet], pointed: Sequence[Pointed], overrides: Overrides) -> None:
    """The cells of one source make a row if they hold a power. Else they are facts."""
    by_name = {sheet.grid.place(""): sheet for sheet in sheets}
    sources: dict[object, list[Fact]] = defaultdict(list)
    for grid, cell, header, source in (own for own in pointed if own.grid.place("") in by_name):
        cell = _confirmed(cell, grid)
        sources[source or (grid.place(""),)].append(Fact(header, cell, grid, cell, about=source))
    for facts in sources.values():
        power = next((fact for fact in facts if fact.role in vocabulary.POWERS), None)
        table = None
        if power:
            own = [fact for fact in facts if fact.grid is power.grid]
            table = calculators.as_table(sorted(own, key=lambda f: f.value[:2]), False, overrides)
            table.region.profile = Profile("", "", use="power", radio=power.about)
            by_name[power.grid.place("")].tables.append(settled(table))
        for fact in facts:
            by_name[fact.grid.place("")].facts.append(
                fact._replace(table=table, is_member=bool(power and fact.grid is power.grid))
            )


def tell_of_sheets(survey: Survey, log: Log) -> None:
    """Once it is known which tables are in use."""
    for sheet in survey.sheets:
        used = [table for table in sheet.tables if table.is_in_use]
        claimed = {fact.value.row for fact in sheet.facts if fact.setting or fact.header.role}
        tell_loose(sheet, log)
        log.absorb(sheet.log if used else Log())
        for table in used:
            log.absorb(table.log)
            unused_numbers.tell_unused(table, log)
            for number in (n for n in table.region.strays if n not in claimed):
                if table.grid.paper and len(distinct(table.grid.rows[number])) < 3:
                    continue  # a label and its value
                _tell_row(table.grid, number, "row-skipped", log)
        if sheet.is_device:
            sheet_settings.tell_unknown(sheet, log)
        elif cell := unread_tune_up(sheet):
            message = 'This tune-up could not be read. Head its column "Tune-up (dBm)".'
            log.warn("sheet-skipped", sheet.grid.of(cell), message)
        elif not sheet.tables and not claimed and sheet.grid.rows and not sheet.grid.paper:
            number, cells = next(iter(sheet.grid.rows.items()))
            if sum(bare_number(cell) is not None for cell in distinct(cells)) > 1:
                _tell_row(sheet.grid, number, "sheet-skipped", log)
            else:
                name = f"{quoted(sheet.grid.name)} of {sheet.grid.file}"
                log.note("sheet-skipped", None, f"Nothing is taken from the sheet {name}.")


def _tell_row(grid: Grid, number: int, code: str, log: Log) -> None:
    cells = distinct(grid.rows[number])
    text = quoted(" ".join(cell.text for cell in cells))
    message = f"The row {text} is not judged. If it transmits, put it in a table with a frequency."
    log.warn(code, grid.of(cells[0]), message, cause="numbers")
