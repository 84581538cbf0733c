"""Settings as they are given, before their values are read: by argument, config file or label."""

import tomllib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from reportgen.errors import InputError, Problem
from reportgen.intake import limits
from reportgen.intake.disk import read_bytes
from reportgen.intake.encoding import decode
from reportgen.intake.grid import Grid, distinct
from reportgen.intake.log import Log, Unreadable, quoted
from reportgen.intake.settings.names import KEYS, key_named
from reportgen.intake.settings.overrides import Overrides, check_target
from reportgen.text import printable, suggestion

ARGUMENTS = "settings"  # in place of a file's name, for --set and the Python API


class Option(NamedTuple):
    key: str
    value: object
    file: str  # or ARGUMENTS
    cell: str | None = None
    folder: Path = Path()  # for a relative path in the value
    is_guess: bool = False  # its label may mean something else, so a bad value is passed over


def read_options(settings: Mapping[str, object], config: Path | None, log: Log) -> list[Option]:
    """The arguments, then the config file. Of two options with one key, the first holds."""
    options = _known(settings, ARGUMENTS, Path(), log)
    if config is not None:
        try:
            options += _known(read_config(config), printable(config.name), config.parent, log)
        except InputError as error:
            log.problems += error.problems
    return options


def read_config(path: Path) -> dict[str, Any]:
    """Raises InputError."""
    try:
        return tomllib.loads(decode(read_bytes(path, limits.CONFIG_BYTES))[0])
    except Unreadable as error:
        message = str(error)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        hint = 'Quote each text (distance = "20 cm"), and write paths with /.'
        message = f"this is not valid TOML: {error}. {hint}"
    raise InputError(Problem(message, printable(path.name)))


def _known(given: Mapping[str, object], file: str, folder: Path, log: Log) -> list[Option]:
    options = []
    for name, value in given.items():
        start, dot, header = str(name).partition(".")
        if dot and key_named(start) == "columns":
            options.append(Option("columns", {header: value}, file))
        elif key := key_named(str(name)):
            options += [Option(key, value, file, folder=folder)] * (value is not None)
        else:
            message = f"{quoted(str(name))} is not a setting.{suggestion(str(name), KEYS)}"
            log.refuse(file, None, f"{message} docs/settings.md lists them all.")
    return options


def read_overrides(options: Iterable[Option], grids: Iterable[Grid], log: Log) -> Overrides:
    """The `columns` setting. It is needed to find the tables, so its rows are sought first."""
    given = [option for option in options if option.key == "columns"]
    for grid in grids:
        for cells in grid.rows.values():
            if next(iter(cells.values())).text.rstrip(": ").lower() == "columns":
                given += [Option("", c.text, grid.file, grid.of(c)) for c in distinct(cells)[1:2]]
    columns: dict[str, str] = {}
    for option in reversed(given):
        for header, target in _pairs(option.value):
            try:
                check_target(header, target)
            except Unreadable as error:
                log.refuse(option.file, option.cell, str(error))
            else:
                columns[header] = target
    return Overrides(columns)


def _pairs(value: object) -> list[tuple[str, str]]:
    if isinstance(value, Mapping):
        return [(str(header), str(target)) for header, target in value.items()]
    items = value if isinstance(value, list | tuple) else str(value).split(";")
    split = (str(item).rpartition("=") for item in items if str(item).strip())
    return [(header.strip(), target.strip()) for header, _, target in split]
