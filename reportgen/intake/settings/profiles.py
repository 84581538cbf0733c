"""The [[tables]] of a config file, which overrule what would be guessed about a table."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from reportgen.intake import limits
from reportgen.intake.grid import Cells, Grid, column_number, tidy
from reportgen.intake.log import Log, Unreadable, quoted
from reportgen.intake.settings.options import Option
from reportgen.intake.settings.overrides import check_target
from reportgen.text import fold, listed, suggestion

USES = ("power", "tune-up", "antenna", "simultaneous", "ignore")
_KEYS = ("at", "use", "header_rows", "radio", "where", "columns")
_RANGE = re.compile(
    r"\$?(?P<left>[A-Z]{1,3})\$?(?P<top>[1-9]\d{0,6})?"
    r"(?::\$?(?P<right>[A-Z]{1,3})\$?(?P<bottom>[1-9]\d{0,6})?)?",
    re.ASCII | re.IGNORECASE,
)
_LAST_COLUMN = 16_384


@dataclass(eq=False, slots=True)
class Profile:
    file: str
    at: str
    sheet: str = ""
    top: int | None = None  # None: every table of the sheet
    left: int = 1
    right: int = _LAST_COLUMN
    bottom: int | None = None  # None: to the table's end
    use: str = ""
    header_rows: int | None = None
    radio: str = ""
    where: Mapping[str, frozenset[str]] = field(default_factory=dict)  # the texts are folded
    columns: Mapping[str, str] = field(default_factory=dict)
    applied: bool = False

    def spans(self, left: int, right: int) -> bool:
        """Whether it has any of these columns."""
        return left <= self.right and right >= self.left

    def cut(self, rows: dict[int, Cells]) -> dict[int, Cells]:
        """Take its cells out of these rows. With no last row, it ends at the first gap."""
        taken: dict[int, Cells] = {}
        for number in [n for n in rows if (self.top or 1) <= n <= (self.bottom or n)]:
            if self.top and not self.bottom and taken and number - 1 not in taken:
                break
            cells = rows.pop(number)
            if inside := {k: c for k, c in cells.items() if self.spans(k, k)}:
                taken[number] = inside
            if outside := {k: c for k, c in cells.items() if k not in inside}:
                rows[number] = outside
        for number in sorted(rows):
            rows[number] = rows.pop(number)
        return taken

    def is_for(self, grid: Grid) -> bool:
        return not self.sheet or fold(self.sheet) in (
            fold(grid.name),
            fold(grid.prefix + grid.name),
        )


def sheet_names(grids: Iterable[Grid]) -> set[str]:
    return {fold(name) for grid in grids for name in (grid.name, grid.prefix + grid.name)}


def read_profiles(options: Iterable[Option], grids: Sequence[Grid], log: Log) -> list[Profile]:
    names = sheet_names(grids)
    profiles = []
    for option in (option for option in options if option.key == "tables"):
        given = option.value if isinstance(option.value, list | tuple) else [option.value]
        for number, entry in enumerate(given, start=1):
            try:
                profiles.append(_profile(entry, option.file, names))
            except Unreadable as error:
                log.refuse(option.file, None, f"[[tables]] number {number}: {error}")
    return profiles


def _profile(entry: object, file: str, sheets: set[str]) -> Profile:
    if not isinstance(entry, Mapping):
        raise Unreadable(
            'write it in a config file, as [[tables]] with at = "Power!A3:F" under it.'
        )
    for key in entry.keys() - set(_KEYS):
        raise Unreadable(
            f"{quoted(str(key))} is not one of {listed(_KEYS, joint='or')}."
            f"{suggestion(str(key), _KEYS)} Other settings must stand above the first [[tables]]."
        )
    profile = Profile(file, tidy(str(entry.get("at", ""))))
    place(profile, sheets)
    use = fold(str(entry.get("use", "")))
    profile.use = next((name for name in USES if fold(name) == use), "")
    if use and not profile.use:
        raise Unreadable(f"use is not one of {listed(USES, joint='or')}.")
    rows = entry.get("header_rows")
    if rows is not None and (type(rows) is not int or not 0 <= rows <= 20):
        raise Unreadable("header_rows is not a whole number from 0 to 20.")
    profile.header_rows = rows
    profile.radio = tidy(str(entry.get("radio", "")))
    if len(profile.radio) > limits.LABEL_CHARACTERS:
        raise Unreadable(f"radio has more than {limits.LABEL_CHARACTERS} characters.")
    profile.where = {
        name: frozenset(fold(_shown(v)) for v in (value if isinstance(value, list) else [value]))
        for name, value in _pairs(entry, "where", '{ C = "TX Power" }')
    }
    profile.columns = {k: str(v) for k, v in _pairs(entry, "columns", '{ D = "Power (dBm)" }')}
    for header, target in profile.columns.items():
        check_target(header, target)
    return profile


def _shown(value: object) -> str:
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def _pairs(entry: Mapping[str, object], key: str, example: str) -> list[tuple[str, object]]:
    given = entry.get(key, {})
    if not isinstance(given, Mapping):
        raise Unreadable(f"write {key} like {key} = {example}.")
    return [(str(name), value) for name, value in given.items()]


def place(profile: Profile, sheets: set[str]) -> None:
    """A sheet, a range, or both. "BT" and "B12" may be sheets."""
    sheet, mark, cells = profile.at.rpartition("!")
    found = _RANGE.fullmatch(cells)
    is_range = found and (mark or ":" in cells or (found["top"] and len(found["left"]) == 1))
    if fold(profile.at) in sheets or (not is_range and not (mark or ":" in cells)):
        profile.sheet = profile.at.strip("'")
        return
    if found is None:
        raise Unreadable(f'at: {quoted(profile.at)} is no place. Write it like "Power!A3:F".')
    profile.sheet = sheet.strip("'")
    profile.top, profile.left = int(found["top"] or 1), column_number(found["left"])
    profile.right = column_number(found["right"]) if found["right"] else _LAST_COLUMN
    profile.bottom = int(found["bottom"]) if found["bottom"] else None
    if profile.right < profile.left or (profile.bottom or profile.top) < profile.top:
        raise Unreadable(f"at: {quoted(profile.at)} ends before its start.")
