"""The settings `cells` and `only`, which say what single cells are, and which are to be read."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from reportgen.intake import limits
from reportgen.intake.grid import Cell, Cells, Grid, tidy
from reportgen.intake.log import Log, Unreadable, quoted
from reportgen.intake.settings.options import Option
from reportgen.intake.settings.overrides import check_target, read_target
from reportgen.intake.settings.profiles import Profile, place, sheet_names
from reportgen.intake.words.headers import Header
from reportgen.text import fold, listed

_KEYS = ("at", "is", "source")


class Pointed(NamedTuple):
    grid: Grid
    cell: Cell
    header: Header
    source: str


@dataclass(slots=True)
class Selection:
    only: list[Profile] = field(default_factory=list)
    ignored: list[Profile] = field(default_factory=list)
    pointed: list[Pointed] = field(default_factory=list)

    def rest(self, grid: Grid, log: Log) -> Grid:
        """The cells that are left to be guessed."""
        if not (self.only or self.ignored or self.pointed):
            return grid
        only, ignored = ([a for a in own if a.is_for(grid)] for own in (self.only, self.ignored))
        pointed = {own.cell for own in self.pointed if own.grid is grid}
        rows: dict[int, Cells] = {}
        for number, cells in grid.rows.items():
            for key, cell in cells.items():
                if _holds(ignored, number, key) or (self.only and not _holds(only, number, key)):
                    log.aside[grid.of(cell)] = "a setting leaves it out"
                elif cell not in pointed:
                    rows.setdefault(number, {})[key] = cell
        return replace(grid, rows=rows)


def _holds(areas: Iterable[Profile], row: int, column: int) -> bool:
    return any((a.top or 1) <= row <= (a.bottom or row) and a.spans(column, column) for a in areas)


def read_selection(options: Sequence[Option], grids: Sequence[Grid], log: Log) -> Selection:
    selection = Selection()
    for option in [option for option in options if option.key == "only"][:1]:
        for text in _places(option.value, grids):
            try:
                selection.only.append(_area(text, option.file, grids))
            except Unreadable as error:
                log.refuse(option.file, None, f"only: {error}")
    for option in (option for option in options if option.key == "cells"):
        given = option.value if isinstance(option.value, list | tuple) else [option.value]
        for number, entry in enumerate(given, start=1):
            try:
                _add(selection, entry, option.file, grids)
            except Unreadable as error:
                log.refuse(option.file, None, f"[[cells]] number {number}: {error}")
    return selection


def _places(value: object, grids: Sequence[Grid]) -> Iterator[str]:
    """A list, or one text with commas or semicolons, which a sheet's name may hold too."""
    if isinstance(value, list | tuple):
        yield from map(str, value)
    elif fold(str(value)) in sheet_names(grids):
        yield str(value)
    else:
        yield from filter(str.strip, str(value).replace(";", ",").split(","))


def _area(text: str, file: str, grids: Sequence[Grid]) -> Profile:
    area = Profile(file, tidy(text))
    place(area, sheet_names(grids))
    if area.top and ":" not in area.at.rpartition("!")[2]:
        area.right, area.bottom = area.left, area.top
    fitting = [grid for grid in grids if area.is_for(grid)]
    if not area.at or not fitting or (len(fitting) > 1 and not area.sheet):
        names = listed((quoted(grid.prefix + grid.name) for grid in grids), most=12)
        raise Unreadable(f"{quoted(area.at)} names no sheet that is read. There are {names}.")
    return area


def _add(selection: Selection, entry: object, file: str, grids: Sequence[Grid]) -> None:
    if not isinstance(entry, Mapping) or not {"at", "is"} <= entry.keys() <= set(_KEYS):
        raise Unreadable(
            'write it in a config file, as [[cells]] with at = "Calc!C9", is = "Power (dBm)" and '
            "perhaps a source under it. Other settings must stand above the first [[cells]]."
        )
    area, target = _area(str(entry["at"]), file, grids), str(entry["is"])
    check_target(area.at, target, "is")
    header, source = read_target(target), tidy(str(entry.get("source", "")))
    assert header
    if header.role == "other":
        selection.ignored.append(area)
        return
    grid, *others = (grid for grid in grids if area.is_for(grid))
    if others or not area.top or (area.top, area.left) != (area.bottom, area.right):
        raise Unreadable(f'at: {quoted(area.at)} is not one cell. Write it like "Calc!C9".')
    cell = grid.rows.get(area.top, {}).get(area.left)
    if cell is None:
        raise Unreadable(f"{grid.address(area.top, area.left)} is empty. Has the sheet changed?")
    header = replace(header, by_setting=True)
    selection.pointed.append(Pointed(grid, cell, header, source[: limits.LABEL_CHARACTERS]))
