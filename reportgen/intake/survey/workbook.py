"""What each sheet of the files holds: power tables, antenna tables, groups, settings or nothing."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from reportgen.intake.figures.entries import Entry, read_entries
from reportgen.intake.files.opening import read_grids
from reportgen.intake.grid import Grid, distinct
from reportgen.intake.join.groups import is_groups_sheet
from reportgen.intake.log import Log, quoted
from reportgen.intake.settings.labels import Label
from reportgen.intake.settings.names import KEYS
from reportgen.intake.settings.options import Option
from reportgen.intake.settings.overrides import Overrides
from reportgen.intake.settings.profiles import Profile
from reportgen.intake.settings.values import as_option
from reportgen.intake.survey.profiled import SheetReader
from reportgen.intake.tables import kinds, unused_columns
from reportgen.intake.tables.region import Region
from reportgen.intake.tables.roles.settle import settle_roles
from reportgen.intake.tables.table import Table
from reportgen.intake.tables.ticks import Ticks, find_ticks
from reportgen.intake.tables.unfolding.unfold import unfold
from reportgen.intake.words import vocabulary
from reportgen.intake.words.cell_types import is_unit, is_value
from reportgen.model import PARTICULARS
from reportgen.text import fold, suggestion

_DEVICE_SHEETS = ("device", "settings", "deviceinfo", "deviceinformation")
_SPARE = ("distance", "sar_distance", "gain")
Sheet = tuple[Grid, Path]  # with the folder of its file


@dataclass(slots=True)
class Contents:
    tables: list[Table] = field(default_factory=list)
    power: list[list[tuple[Table, list[Entry]]]] = field(default_factory=list)  # by sheet
    antennas: list[Entry] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)  # all that were read
    device_labels: list[Label] = field(default_factory=list)
    spare_labels: list[Label] = field(default_factory=list)  # of other sheets without a table
    options: list[Option] = field(default_factory=list)
    groups: list[Grid] = field(default_factory=list)
    ticks: list[tuple[Grid, Ticks]] = field(default_factory=list)

    @property
    def group_texts(self) -> list[str]:
        cells = (
            cell for grid in self.groups for row in grid.rows.values() for cell in row.values()
        )
        names = (name for _, ticks in self.ticks for name in ticks.names)
        return [cell.text for cell in (*cells, *names)]

    @property
    def entries(self) -> list[Entry]:
        return [entry for tables in self.power for _, entries in tables for entry in entries]


def open_sheets(files: Sequence[Path], log: Log) -> list[list[Sheet]]:
    """The sheets of each file. Those that share a name get their file's in front of it."""
    opened = [[(grid, path.parent) for grid in read_grids(path, log)] for path in files]
    names = Counter(grid.name for sheets in opened for grid, _ in sheets)
    seen: Counter[str] = Counter()
    for grid, _ in (sheet for sheets in opened for sheet in sheets):
        if names[grid.name] > 1:
            seen[key := f"{grid.file}{grid.name}"] += 1
            grid.prefix = f"[{grid.file}{f' {seen[key]}' * (seen[key] > 1)}]"
    return opened


def sort_sheets(
    sheets: Sequence[Sheet],
    overrides: Overrides,
    profiles: Sequence[Profile],
    log: Log,
    *,
    retest: bool = False,
) -> Contents:
    contents = Contents()
    for whole, folder in sorted(sheets, key=lambda sheet: not _is_device(sheet[0])):
        grid = _without_groups(whole, profiles, contents)
        is_device = _is_device(grid)
        if is_device:
            _drop_notes(grid)
        aside = Log()  # what a sheet without any table has to say is of no use
        layout = SheetReader(grid, overrides, aside, with_forms=not is_device).read(profiles)
        if is_groups_sheet(grid) and not any(map(_has_power, layout.tables)):
            contents.groups += [grid] * (len(grid.rows) == len(whole.rows))  # else it had ticks
            continue
        tables = _sort_tables(layout.tables, contents, log, retest)
        if tables:
            contents.power.append(tables)
        if is_device or tables:
            # Over a table the particulars mean something else: "Power source: 5 V".
            named = (
                x
                for x in layout.labels
                if x.setting and (is_device or x.setting not in PARTICULARS)
            )
            contents.options += [as_option(label, folder) for label in named]
            contents.labels += layout.labels
        is_ignored = any(p.is_for(grid) and p.top is None and p.use == "ignore" for p in profiles)
        if (layout.tables or is_device or any(p.is_for(grid) for p in profiles)) and not is_ignored:
            log.absorb(aside)
        if is_device and not tables:
            contents.device_labels += _row_defaults(layout.labels, log)
        elif not layout.tables and grid.rows and not is_ignored:
            spare = [x for x in layout.labels if x.header.role in _SPARE and is_value(x.value)]
            contents.spare_labels += spare
            _tell_skipped(grid, layout.labels, log)
    return contents


def _has_power(region: Region) -> bool:
    items = (line.item.header for line in region.lines if line.item)
    return any(h.role in vocabulary.POWERS for h in (*(c.header for c in region.columns), *items))


def _without_groups(grid: Grid, profiles: Sequence[Profile], contents: Contents) -> Grid:
    """Takes out the tables of ticks, and what a profile calls a list of groups."""
    rows = dict(grid.rows)
    for profile in (p for p in profiles if p.use == "simultaneous" and p.is_for(grid)):
        profile.applied = True
        part = replace(grid, rows=profile.cut(rows))
        found = list(find_ticks(part, is_expected=True))
        contents.ticks += [(grid, ticks) for ticks in found]
        contents.groups += [part] * (not found)
    if not any(
        p.use and p.use != "simultaneous" and p.top is None and p.is_for(grid) for p in profiles
    ):
        for ticks in list(find_ticks(replace(grid, rows=rows), is_groups_sheet(grid))):
            contents.ticks.append((grid, ticks))
            for number in ticks.rows:
                del rows[number]
    return replace(grid, rows=rows)


def _is_device(grid: Grid) -> bool:
    return fold(grid.name) in _DEVICE_SHEETS


def _drop_notes(grid: Grid) -> None:
    """Under a header "Setting, Value, Notes", only a unit counts to the right of the value."""
    for number, cells in list(grid.rows.items())[:5]:
        if column := next((key for key, c in cells.items() if fold(c.text) == "value"), None):
            kept = (
                (
                    n,
                    {
                        key: cell
                        for key, cell in row.items()
                        if key <= column or (is_unit(cell) and column in row)
                    },
                )
                for n, row in grid.rows.items()
                if n != number
            )
            grid.rows = {n: row for n, row in kept if row}
            return


def _sort_tables(
    regions: Sequence[Region], contents: Contents, log: Log, retest: bool
) -> list[tuple[Table, list[Entry]]]:
    power = []
    for region in regions:
        table = unfold(region) if region.parts else None
        if table is None or not table.records:
            log.note("table-skipped", region.columns[0].cell, "This header has no rows under it.")
            continue
        is_ignored = bool(region.profile and region.profile.use == "ignore")
        aside = Log()
        settle_roles(table, aside)
        table.kind = "retest" if retest and not is_ignored else kinds.kind_of(table)
        contents.tables.append(table)
        if table.kind == "other":
            if not is_ignored:
                kinds.tell_skipped(table, log)
            continue
        if table.kind == "power" and not table.roles & {"frequency", "band", "channel"}:
            _lend_frequency(contents.tables[-2:], log)
        log.absorb(aside)
        unused_columns.tell_unused(table, log)
        if table.kind == "antenna":
            contents.antennas += read_entries(table, log)
        else:
            power.append((table, read_entries(table, log)))
    return power


def _lend_frequency(tables: Sequence[Table], log: Log) -> None:
    """The table above may give nothing but the device's range, in one row."""
    above, table = tables[0], tables[-1]
    is_lone = above.kind == "other" and above.grid is table.grid and len(above.records) == 1
    has_own = any(label.header.role == "frequency" for label in table.region.labels)
    for item in above.having("frequency") if is_lone and not has_own else ():
        if cell := above.records[0].cells.get(item.key):
            place = above.grid.of(cell)
            table.region.labels.append(Label(item.header, "", cell, above.grid.file, place))
            log.warn("value-borrowed", place, "The table below takes its frequency from here.")


def _row_defaults(labels: Sequence[Label], log: Log) -> list[Label]:
    defaults = []
    for label in labels:
        if label.header.role in vocabulary.INPUTS - vocabulary.POWERS and not label.setting:
            defaults.append(label)
        elif not label.setting:
            text = label.header.text
            message = f"{quoted(text)} is not a setting, and is not read.{suggestion(text, KEYS)}"
            log.warn("setting-ignored", label.cell, message)
    return defaults


def _tell_skipped(grid: Grid, labels: Sequence[Label], log: Log) -> None:
    message = f"The sheet {quoted(grid.name)} of {grid.file} has no power table, and is not read."
    if any(label.setting for label in labels):
        message += ' To use its settings, name it "Device".'
    rows = [distinct(cells) for cells in list(grid.rows.values())[:50]]
    measured = (
        any(unit in cell.text.lower() for row in rows for cell in row for unit in ("dbm", "mw"))
        or any(sum(is_value(cell) and not cell.is_date for cell in row) > 1 for row in rows)
        or any(label.header.role in vocabulary.INPUTS for label in labels)
    )
    (log.warn if measured else log.note)("sheet-skipped", None, message)
