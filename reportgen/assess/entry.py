"""From paths and settings to a Report: the way in for the command line, the page and Python."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from reportgen import rules
from reportgen.assess.device import assess_device, vet
from reportgen.errors import InputError, Problem
from reportgen.model import Device, Finding, SheetRead, TableRead
from reportgen.report import Report

PathLike = str | os.PathLike[str]


@dataclass(frozen=True, slots=True)
class Review:
    """How the sheets were read, with either their report or the problems that stop it."""

    report: Report | None
    problems: tuple[Problem, ...]
    tables: tuple[TableRead, ...]
    sheets: tuple[SheetRead, ...]

    def or_raise(self) -> Report:
        if self.report is None:
            raise InputError(self.problems)
        return self.report


def review(
    path_or_paths: PathLike | Iterable[PathLike],
    settings: Mapping[str, object] | None = None,
    config: PathLike | None = None,
    *,
    retest: PathLike | Iterable[PathLike] = (),
    logos: Mapping[str, bytes] | None = None,
    with_sheets: bool = True,
    as_cited: bool = False,
) -> Review:
    """As `assess`, but bad input is returned, not raised.

    With `logos`, the `logo` setting is looked up there by its name, and never on the disk.
    Without `with_sheets`, `sheets` is empty, and the cells give their memory to the assessment.
    If `as_cited`, the rules are those that the documents cite, unless the setting is given.
    """
    from reportgen.intake import read_device  # deferred, to keep `import reportgen` light

    sheets, retests = _paths(path_or_paths), _paths(retest)
    configs = _paths(() if config is None else config)
    read = read_device(sheets, settings or {}, next(iter(configs), None), retests, vet, logos)
    if not with_sheets:
        read = read._replace(sheets=())
    if as_cited and read.device and "rules" not in read.device.origins:
        read = read._replace(device=_under_cited_rules(read.device, read.text))
    report, problems = None, read.problems
    if read.device:
        inputs = tuple(str(path.absolute()) for path in (*sheets, *retests, *configs))
        try:
            report = replace(assess_device(read.device), inputs=inputs)
        except InputError as error:
            hints = {(cell, "gain"): hint for cell, hint in read.gain_hints.items()}
            problems = tuple(
                replace(p, message=hints.get((p.cell or "", p.setting), p.message))
                for p in error.problems
            )
    return Review(report, problems, read.tables, read.sheets)


def _under_cited_rules(device: Device, text: str) -> Device:
    if cited := rules.cited_in(text):
        return replace(device, settings=replace(device.settings, rules=cited))
    message = "No edition is cited, so the default ones are used. Name one with --set rules=NAME."
    return replace(
        device, findings=(Finding("setting-wanted", "warning", None, message), *device.findings)
    )


def assess(
    path_or_paths: PathLike | Iterable[PathLike],
    settings: Mapping[str, object] | None = None,
    config: PathLike | None = None,
    *,
    retest: PathLike | Iterable[PathLike] = (),
) -> Report:
    """Judge the device that one or several sheets describe.

    `settings` override those of the TOML file `config`, which override the workbook's.
    `retest` sheets are laid over the rows in order. Raises `InputError` with every problem found.
    """
    return review(path_or_paths, settings, config, retest=retest, with_sheets=False).or_raise()


def _paths(given: PathLike | Iterable[PathLike]) -> list[Path]:
    return [Path(given)] if isinstance(given, str | os.PathLike) else [Path(p) for p in given]
