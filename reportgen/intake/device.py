"""The stages of intake, in order."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from reportgen.errors import Problem
from reportgen.intake import limits, refusals
from reportgen.intake.figures.entries import read_label_values
from reportgen.intake.join import missing, plausibility
from reportgen.intake.join.groups import read_groups, read_ticks
from reportgen.intake.join.steps import Assembled, Given, assemble
from reportgen.intake.ledger import Ledger
from reportgen.intake.log import Log, quoted
from reportgen.intake.settings.options import ARGUMENTS, Option, read_options, read_overrides
from reportgen.intake.settings.profiles import read_profiles
from reportgen.intake.settings.values import as_text, read_settings, row_defaults
from reportgen.intake.survey.workbook import Contents, open_sheets, sort_sheets
from reportgen.intake.tables.describe import describe
from reportgen.model import Device, Settings, SheetRead, TableRead
from reportgen.text import printable

Vet = Callable[[Settings], Iterable[tuple[str, str]]]  # gives (setting, what is wrong with it)


class Reading(NamedTuple):
    """The device, or the problems that stop it; and in both cases how the sheets were read."""

    device: Device | None
    problems: tuple[Problem, ...]
    tables: tuple[TableRead, ...] = ()
    sheets: tuple[SheetRead, ...] = ()
    gain_hints: Mapping[str, str] = {}  # by the cell of a row's gain: why the sheet's is not used


def read_device(
    files: Sequence[Path],
    settings: Mapping[str, object],
    config: Path | None,
    retests: Sequence[Path],
    vet: Vet,
    logos: Mapping[str, bytes] | None = None,
) -> Reading:
    if not files:
        return Reading(None, (Problem("Name at least one sheet."),))
    log = Log()
    options = read_options(settings, config, log)
    opened = open_sheets([*files, *retests], log)
    grids = [grid for sheets in opened for grid, _ in sheets]
    overrides, profiles = read_overrides(options, grids, log), read_profiles(options, grids, log)
    sheets = [sheet for sheets in opened[: len(files)] for sheet in sheets]
    contents = sort_sheets(sheets, overrides, profiles, log)
    named = [profile for profile in profiles if profile.sheet]
    overlays = [sort_sheets(s, overrides, named, log, retest=True) for s in opened[len(files) :]]
    is_only_sheet = len(grids) == 1
    parts = zip(
        (files[0], *retests), (contents, *overlays), (sheets, *opened[len(files) :]), strict=True
    )
    for path, found, own in parts:
        is_told = refusals.refuse_unknown_powers(found, log) or (not all(opened) and log.problems)
        if not found.power and not is_told:
            message = refusals.no_table(found, [grid for grid, _ in own], is_only_sheet)
            log.refuse(printable(path.name), None, message)
    if len(contents.entries) > limits.ROWS:
        message = f"The sheets have more than the limit of {limits.ROWS:,} rows."
        return Reading(None, (Problem(message),))

    assembled = _assemble(contents, overlays, options, log)
    groups = [option for grid in contents.groups for option in read_groups(grid, assembled.rows)]
    groups += [o for grid, ticks in contents.ticks for o in read_ticks(grid, ticks, assembled.rows)]
    chosen, origins = read_settings(options, [*contents.options, *_as_one(groups)], log, logos)
    if contents.power and not assembled.rows and not log.problems:
        log.refuse(printable(files[0].name), None, refusals.no_table(contents, [], is_only_sheet))
    for key, message in vet(chosen):
        log.refuse(*origins[key], f"{key}: {message}", key)
    plausibility.check_identifiers(chosen, origins, log)
    for header in overrides.unused():
        log.warn("setting-ignored", None, f"columns: no table has the header {quoted(header)}.")
    for profile in (profile for profile in profiles if not profile.applied):
        log.warn("setting-ignored", None, f"[[tables]]: no table is at {quoted(profile.at)}.")

    every = [table for found in (contents, *overlays) for table in found.tables]
    tables = tuple(describe(t, assembled.radios.get(t, ()), is_only_sheet) for t in every)
    problems = refusals.condensed(log.problems, every, is_only_sheet)
    device = Device(tuple(assembled.rows), chosen, tuple(log), tables, origins)
    ledger = Ledger([contents, *overlays], assembled.rows, log)
    hints = {
        row.cell("gain", "directional_gain"): hint
        for table, rows in assembled.by_table.items()
        if (hint := missing.gain(table, every))
        for row in rows
        if not row.gains_dbi
    }
    return Reading(
        None if problems else device, problems, tables, tuple(map(ledger.sheet, grids)), hints
    )


def _as_one(groups: Sequence[Option]) -> list[Option]:
    """Several tables of groups, such as for head and body, all hold."""
    texts = [str(option.value) for option in groups if option.value != "none"]
    return [option._replace(value="; ".join(texts) or "none") for option in groups[:1]]


def _assemble(
    contents: Contents, overlays: Sequence[Contents], options: Sequence[Option], log: Log
) -> Assembled:
    stated = [
        as_text(o.value) or "none" for o in (*options, *contents.options) if o.key == "simultaneous"
    ]
    given = Given(
        contents.antennas,
        [overlay.entries for overlay in overlays],
        read_label_values(row_defaults(options), log),
        read_label_values(contents.device_labels, log),
        read_label_values(contents.spare_labels, Log()),
        stated[:1] or contents.group_texts,
    )
    assembled = assemble(contents.power, given, log)
    for key in (key for key in given.arguments if key not in assembled.taken):
        name = given.arguments[key][0].header.text
        is_argument = any(o.key == name and o.file == ARGUMENTS for o in options)
        message = f"The setting {name} is for rows that give none, and all rows give theirs."
        (log.warn if is_argument else log.note)("setting-ignored", None, message)
    return assembled
