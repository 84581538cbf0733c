"""What one sheet holds: its tables with their kinds, its facts, and its calculators."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from reportgen.intake.facts import calculators
from reportgen.intake.facts.fact import Fact
from reportgen.intake.facts.listed import listed_facts
from reportgen.intake.facts.pairs import find_facts
from reportgen.intake.facts.spare import spare_among, spare_in
from reportgen.intake.grid import Cell, Grid
from reportgen.intake.log import Log
from reportgen.intake.settings.overrides import Overrides
from reportgen.intake.settings.profiles import Profile
from reportgen.intake.survey.free_cells import free_rows, steps_of_a_calculator
from reportgen.intake.survey.profiled import RegionFinder
from reportgen.intake.tables import kinds
from reportgen.intake.tables.layout.datasheets import with_one_value
from reportgen.intake.tables.layout.form_margins import without_margins
from reportgen.intake.tables.roles.settle import settle_roles
from reportgen.intake.tables.table import SOURCES, Table
from reportgen.intake.tables.unfolding.unfold import unfold
from reportgen.intake.words import vocabulary
from reportgen.intake.words.cell_types import is_unit
from reportgen.intake.words.headers import read_header
from reportgen.text import fold

_DEVICE_SHEETS = ("device", "settings", "deviceinfo", "deviceinformation")
_OF_THE_LAB = "|".join(
    (
        vocabulary.OTHER_TEST,
        vocabulary.APPLIED_TO_IT,
        vocabulary.EQUIPMENT,
        vocabulary.RECEIVER_TEST,
    )
)


@dataclass(eq=False, slots=True)
class Sheet:
    grid: Grid
    folder: Path  # of its file
    tables: list[Table] = field(default_factory=list)
    facts: list[Fact] = field(default_factory=list)
    loose: list[Cell] = field(default_factory=list)  # the cells that no table holds
    ignored: set[tuple[int, int]] = field(default_factory=set)  # where a profile says so
    log: Log = field(default_factory=Log)  # what there is to say of it, if a table is in use

    @property
    def is_device(self) -> bool:
        return fold(self.grid.name) in _DEVICE_SHEETS

    def read(self, overrides: Overrides, profiles: Sequence[Profile]) -> None:
        grid = _without_notes(self.grid) if self.is_device else self.grid
        is_described = any(profile.is_for(grid) for profile in profiles)
        grid = self.grid = grid if is_described else without_margins(with_one_value(grid))
        finder = RegionFinder(grid, overrides, self.log, with_forms=not self.is_device)
        tables = [unfold(region) for region in finder.find(profiles) if region.parts]
        # Two columns of "headers" with nothing under them are labels and their values.
        empty = [table for table in tables if not table.records and len(table.region.columns) > 2]
        tables = [settled(table) for table in tables if table.records]
        steps = steps_of_a_calculator(tables)
        self.tables = [table for table in tables if table not in steps]
        own = {profile: Overrides(profile.columns, overrides) for profile in finder.of_facts}

        def overrides_at(cell: Cell) -> Overrides:
            return next((own[p] for p in own if _holds(p, cell.row, cell.column)), overrides)

        free = free_rows(grid, [*self.tables, *empty])
        facts = find_facts(grid, free, overrides_at)
        cells = dict.fromkeys(cell for row in free.values() for cell in row.values())
        self.ignored = {cell[:2] for cell in cells if any(_ignores(p, cell) for p in own)}
        self.loose = [cell for cell in cells if cell[:2] not in self.ignored]
        self.facts = [fact for fact in facts if not any(_ignores(p, fact.value) for p in own)]
        if not self.is_device:
            self._add_calculators(overrides, finder.of_facts)
        self.facts += (fact for table in self.tables for fact in listed_facts(table))

    def _add_calculators(self, overrides: Overrides, profiles: Sequence[Profile]) -> None:
        """Beside a table, a power without a frequency is only a fact about that table."""
        has_table = any(table.kind in ("power", "fields") for table in self.tables)
        members: dict[Fact, Fact] = {}
        for form in calculators.find_forms(self.facts):
            if not any(fact.role in vocabulary.PLACES for fact in form):
                lists = [table for table in self.tables if _lists_channels(table)]
                for table in lists * (not has_table):
                    table.kind, table.reason = "power", ""
                if has_table or lists:
                    continue
            is_first = not any(table.region.is_form for table in self.tables)
            table = calculators.as_table(form, is_first, overrides)
            for profile in (p for p in reversed(profiles) if _reaches(p, table)):
                table.region.profile, profile.applied = profile, True
            self.tables.append(settled(table))
            for fact, item in zip(form, table.fields, strict=True):
                members[fact] = fact._replace(header=item.header, table=table, is_member=True)
        self.facts = [members.get(fact, fact) for fact in self.facts]
        if members:
            self.tables.sort(key=lambda table: table.region.top)

    def general_notes(self) -> list[tuple[Grid, Cell]]:
        """The texts of a tab of information, which may be about any table."""
        titles = map(read_header, self.grid.tab(1))
        is_own = any(table.kind in (*SOURCES, "another test") for table in self.tables)
        if is_own or self.grid.paper or any(title.says(_OF_THE_LAB) for title in titles):
            return []
        read = {f.value[:2] for f in self.facts if f.role in vocabulary.INPUTS and not f.is_prose}
        return [(self.grid, c) for c in self.loose if " " in c.text and c[:2] not in read]

    def spare_facts(self) -> Iterator[Fact]:
        spare = (fact for table in self.tables for fact in spare_in(table))
        found = (*spare, *spare_among(self.facts))
        return (f for f in found if f.value[:2] not in self.ignored and _is_of_device(f))

    def placed_facts(self) -> Iterator[Fact]:
        """Each with the table in use that it stands with: in it, just under it, or above it."""
        used = [table for table in self.tables if table.kind in (*SOURCES, "retest")]
        near = {n: table for table in reversed(used) for n in table.region.loose_rows}
        used.sort(key=lambda table: table.region.bottom)
        bottoms = [table.region.bottom for table in used]
        is_shared = sum(table.is_calculator for table in used) > 1
        for fact in filter(_is_of_device, self.facts):
            if (fact.table and fact.table.is_in_use) or fact.label is fact.value:
                yield fact
                continue
            if fact.table and fact.table.kind == "ignored":
                continue
            fact = _at_its_frequency(fact)
            index = min(bisect_left(bottoms, fact.value.row), len(used) - 1)
            table = near.get(fact.value.row) or (used[index] if used else None)
            table = table and _over(fact, table, used)
            is_for_all = is_shared and table and table.is_calculator and not fact.is_prose
            yield fact._replace(table=None if is_for_all else table, is_member=False)


def settled(table: Table) -> Table:
    settle_roles(table)
    table.kind, table.reason = kinds.kind_of(table)
    return table


def _over(fact: Fact, table: Table, tables: Sequence[Table]) -> Table:
    """Of tables side by side, the one in whose columns it stands."""
    beside = (t for t in tables if t.region.rows == table.region.rows and t.region.rows)
    column = fact.label.column
    return next((t for t in beside if t.region.width[0] <= column <= t.region.width[1]), table)


def _at_its_frequency(fact: Fact) -> Fact:
    """The power of a form that only describes a radio is for the radio at that frequency."""
    table = fact.table
    if not table or fact.role not in vocabulary.POWERS or fact.subject:
        return fact
    places = ((item.header.unit, table.filled(item)) for item in table.having("frequency"))
    texts = (f"{c.text} {unit.name if unit else ''}" for unit, cells in places for c in cells)
    return fact._replace(about=", ".join((fact.about, *texts)))


def _is_of_device(fact: Fact) -> bool:
    """The gain or the distance of another test is that test's."""
    is_used = fact.header.by_setting or (fact.table and fact.table.is_in_use)
    for title in map(read_header, (*fact.headings[-1:], *fact.grid.tab(fact.value.row))):
        if is_used or title.says(vocabulary.THE_CARRIER):
            return True
        if title.says(_OF_THE_LAB):
            return fact.role == "distance" and read_header(fact.about).says(vocabulary.PERSON)
    return True


def _holds(profile: Profile, row: int, column: int) -> bool:
    return (profile.top or 1) <= row <= (profile.bottom or row) and profile.spans(column, column)


def _reaches(profile: Profile, table: Table) -> bool:
    """A range that is open at the end holds the calculator in which it starts."""
    region, top = table.region, profile.top
    last = profile.bottom or (top or 0) + 2
    return not top or (region.top <= last and region.bottom >= top and profile.spans(*region.width))


def _ignores(profile: Profile, cell: Cell) -> bool:
    is_closed = profile.top is None or profile.bottom
    is_inside = profile.use == "ignore" and is_closed and _holds(profile, cell.row, cell.column)
    profile.applied |= bool(is_inside)
    return bool(is_inside)


def _lists_channels(table: Table) -> bool:
    is_placed = table.kind in ("unknown", "antenna") and table.roles & vocabulary.PLACES
    is_of_limits = "limit" in table.roles and not table.roles & {"density", "exclusion", "result"}
    return bool(is_placed) and not is_of_limits and not kinds.unknown_powers(table)


def _without_notes(grid: Grid) -> Grid:
    """Under a header "Setting, Value, Notes", only a unit counts to the right of the value."""
    for number, header in list(grid.rows.items())[:5]:
        if column := next((key for key, c in header.items() if fold(c.text) == "value"), None):
            rows = {
                n: {
                    k: c
                    for k, c in cells.items()
                    if k <= column or (is_unit(c) and column in cells)
                }
                for n, cells in grid.rows.items()
                if n != number
            }
            return replace(grid, rows={n: cells for n, cells in rows.items() if cells})
    return grid
