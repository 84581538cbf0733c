"""What each sheet of the files is: a power table, an antenna table, settings, or nothing."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from reportgen.intake import columns, vocabulary
from reportgen.intake.cells import Grid, distinct
from reportgen.intake.channels import unfold_channels
from reportgen.intake.entries import Entry, read_entries
from reportgen.intake.files import read_grids
from reportgen.intake.headers import Overrides
from reportgen.intake.layout import read_layout
from reportgen.intake.layout.looks import is_unit, is_value
from reportgen.intake.log import Log, quoted
from reportgen.intake.options import Option
from reportgen.intake.roles import settle_roles
from reportgen.intake.setting_names import KEYS
from reportgen.intake.settings import as_option
from reportgen.intake.simultaneous import is_groups_sheet
from reportgen.intake.tables import Label, Table
from reportgen.model import TableRead
from reportgen.text import fold, suggestion

_DEVICE_SHEETS = ("device", "settings", "deviceinfo", "deviceinformation")
Sheet = tuple[Grid, Path]  # with the folder of its file


@dataclass(slots=True)
class Contents:
    power: list[list[tuple[Table, list[Entry]]]] = field(default_factory=list)  # by sheet
    antennas: list[Entry] = field(default_factory=list)
    device_labels: list[Label] = field(default_factory=list)
    options: list[Option] = field(default_factory=list)
    groups: list[Grid] = field(default_factory=list)
    read: list[TableRead] = field(default_factory=list)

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
    sheets: Sequence[Sheet], overrides: Overrides, log: Log, *, retest: bool = False
) -> Contents:
    contents = Contents()
    for grid, folder in sorted(sheets, key=lambda sheet: not _is_device(sheet[0])):
        is_device = _is_device(grid)
        if is_device:
            _drop_notes(grid)
        aside = Log()  # what a sheet without any table has to say is of no use
        layout = read_layout(grid, overrides, aside, with_forms=not is_device)
        if is_groups_sheet(grid) and not any(t.roles & vocabulary.POWERS for t in layout.tables):
            contents.groups.append(grid)
            continue
        tables = _sort_tables(layout.tables, contents, log, retest)
        if tables:
            contents.power.append(tables)
        if is_device or tables:
            contents.options += [as_option(x, folder) for x in layout.labels if x.setting]
        if layout.tables or is_device:
            log.absorb(aside)
        if is_device and not tables:
            contents.device_labels += _row_defaults(layout.labels, log)
        elif not layout.tables and grid.rows:
            _tell_skipped(grid, layout.labels, log)
    return contents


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
    tables: Sequence[Table], contents: Contents, log: Log, retest: bool
) -> list[tuple[Table, list[Entry]]]:
    power = []
    for table in tables:
        if not table.parts:
            log.note("table-skipped", table.place, "This header has no rows under it.")
            continue
        settle_roles(table)
        unfold_channels(table)
        kind = "retest" if retest else columns.kind_of(table, log)
        contents.read.append(columns.describe(table, kind))
        if kind == "other":
            is_limits = table.roles & vocabulary.RESULTS or not table.roles & vocabulary.INPUTS
            tell = log.note if is_limits else log.warn
            tell("table-skipped", table.place, "This table has no power or gain, and is not read.")
            continue
        columns.tell_ignored(table, log)
        if kind == "antenna":
            contents.antennas += read_entries(table, log)
        else:
            columns.tell_chains_as_rows(table, log)
            power.append((table, read_entries(table, log)))
    return power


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
