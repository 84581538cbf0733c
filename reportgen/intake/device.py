"""The stages of intake, in order."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from reportgen.errors import Problem
from reportgen.intake import refusals
from reportgen.intake.figures.entries import read_entries
from reportgen.intake.figures.offers import read_defaults
from reportgen.intake.join import missing
from reportgen.intake.join.groups import read_groups, read_ticks
from reportgen.intake.ledger import Ledger
from reportgen.intake.log import Log, Unreadable, quoted
from reportgen.intake.reading import Read, read_rows
from reportgen.intake.settings.commas import settle_commas
from reportgen.intake.settings.options import ARGUMENTS, Option, read_options, read_overrides
from reportgen.intake.settings.pointed_cells import Selection, read_selection
from reportgen.intake.settings.profiles import read_profiles
from reportgen.intake.settings.setting_values import (
    Origins,
    as_text,
    check_identifiers,
    read_settings,
)
from reportgen.intake.survey import sheet_settings
from reportgen.intake.survey.all_sheets import Survey, open_sheets, survey_sheets, tell_of_sheets
from reportgen.intake.survey.document_facts import tell_pages
from reportgen.intake.survey.doubts import Doubts
from reportgen.intake.survey.named_use import tell_named_use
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
    text: str = ""  # of its PDF and Word files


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
    try:
        return _read_device(files, settings, config, retests, vet, logos)
    except Unreadable as error:  # a limit on all sheets together
        return Reading(None, (Problem(str(error)),))


def _read_device(
    files: Sequence[Path],
    settings: Mapping[str, object],
    config: Path | None,
    retests: Sequence[Path],
    vet: Vet,
    logos: Mapping[str, bytes] | None,
) -> Reading:
    log = Log()
    options = read_options(settings, config, log)
    opened = open_sheets([*files, *retests], log)
    grids = [sheet.grid for sheets in opened for sheet in sheets]
    settle_commas(options, grids, log)
    own = [sheet for sheets in opened[: len(files)] for sheet in sheets]
    overrides, profiles = read_overrides(options, grids, log), read_profiles(options, grids, log)
    selection = read_selection(options, grids[: len(own)], log)
    survey = survey_sheets(own, overrides, profiles, selection, log)
    named = [profile for profile in profiles if profile.sheet]
    overlays = [survey_sheets(s, overrides, named, Selection(), log) for s in opened[len(files) :]]
    for table in (t for overlay in overlays for t in overlay.tables if t.kind != "ignored"):
        table.kind, table.reason = "retest", ""
    doubts = Doubts(survey.tables)
    is_only_sheet, is_told = len(grids) == 1, bool(log.problems) and not all(opened)
    for path, found in zip((files[0], *retests), (survey, *overlays), strict=True):
        if not found.has_power and not is_told and not refusals.refuse_unknown_powers(found, log):
            log.refuse(printable(path.name), None, refusals.no_table(found, is_only_sheet))

    from_sheets = [option for sheet in survey.sheets for option in sheet_settings.stated(sheet)]
    read = _read(survey, overlays, doubts, options, from_sheets, log)
    rows = read.joined.rows
    if survey.stated:
        rows = [replace(row, stated=(*row.stated, *survey.stated.get(row.id, ()))) for row in rows]
    if survey.has_power and not rows and not log.problems:
        log.refuse(printable(files[0].name), None, refusals.no_table(survey, is_only_sheet))
    groups = [option for grid in survey.groups for option in read_groups(grid, rows)]
    groups += [o for grid, ticks in survey.ticks for o in read_ticks(grid, ticks, rows)]
    signed, origins = read_settings(options, [*from_sheets, *_as_one(groups)], log, logos)
    chosen, unsigned = _with_identifiers(signed, origins, survey)
    for key, message in vet(chosen):
        log.refuse(*origins[key], f"{key}: {message}", key)
    check_identifiers(chosen, origins, log)
    tell_pages(grids, rows, log)
    tell_named_use(survey.sheets, rows, chosen, log)
    for header in overrides.unused():
        log.warn("setting-ignored", None, f"columns: no table has the header {quoted(header)}.")
    for profile in (profile for profile in profiles if not profile.applied):
        log.warn("setting-ignored", None, f"[[tables]]: no table is at {quoted(profile.at)}.")

    every = [table for found in (survey, *overlays) for table in found.tables]
    tables = tuple(describe(t, read.joined.radios.get(t, ()), is_only_sheet) for t in every)
    problems = refusals.condensed(
        refusals.with_unread(log.problems, read.unread), every, is_only_sheet
    )
    device = Device(tuple(rows), chosen, tuple(log), tables, origins, unsigned, tuple(log.doubts))
    ledger = Ledger([survey, *overlays], rows, origins, log)
    unread = [str(problem) for fact, problem in read.unread if "gain" in fact.role]
    hints = {
        row.cell("gain", "directional_gain"): hint
        for table, own_rows in read.joined.by_table.items()
        if (hint := missing.gain(table, every, unread))
        for row in own_rows
        if not row.gains_dbi
    }
    text = "\n".join({grid.file: grid.paper.text for grid in grids if grid.paper}.values())
    return Reading(
        None if problems else device, problems, tables, tuple(map(ledger.sheet, grids)), hints, text
    )


def _as_one(groups: Sequence[Option]) -> list[Option]:
    """Several tables of groups, such as for head and body, all hold."""
    texts = [str(option.value) for option in groups if option.value != "none"]
    return [option._replace(value="; ".join(texts) or "none") for option in groups[:1]]


def _with_identifiers(
    settings: Settings, origins: Origins, survey: Survey
) -> tuple[Settings, frozenset[str]]:
    """Those that only a tab of information gives, and their names. They get their origins too."""
    found: dict[str, Any] = {}
    for option in sheet_settings.identifiers(survey.sheets):
        read, its = read_settings((), [option], Log(), None)
        if option.key not in origins and its:
            found[option.key] = getattr(read, option.key)
            origins |= its
    return replace(settings, **found), frozenset(found)


def _read(
    survey: Survey,
    overlays: Sequence[Survey],
    doubts: Doubts,
    options: Sequence[Option],
    from_sheets: Sequence[Option],
    log: Log,
) -> Read:
    groups = [
        as_text(o.value) or "none" for o in (*options, *from_sheets) if o.key == "simultaneous"
    ]
    retests = [
        [entry for table in own.tables if table.is_in_use for entry in read_entries(table, log)]
        for own in overlays
    ]
    arguments = read_defaults(options, log)
    read = read_rows(
        survey.sheets, doubts, retests, arguments, groups[:1] or survey.group_texts, log
    )
    for found in (survey, *overlays):
        tell_of_sheets(found, log)
    doubts.tell(read.joined.rows, log)
    for key in (key for key in arguments if key not in read.joined.taken):
        name = arguments[key][0].header.text
        is_argument = any(o.key == name and o.file == ARGUMENTS for o in options)
        message = f"The setting {name} is for rows that give none, and all rows give theirs."
        (log.warn if is_argument else log.note)("setting-ignored", None, message)
    return read
