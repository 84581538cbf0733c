"""The selected cell: how it was read, and what can be said about its column and its table."""

from collections.abc import Sequence
from functools import cache
from pathlib import PurePath
from typing import NamedTuple

from reportgen.intake import COLUMN_NAMES
from reportgen.model import CellRead, TableRead
from reportgen.page import addresses, config, pointing, profiles
from reportgen.page.views import grid, messages
from reportgen.page.workbench import State

_NUMBERED = ("Chain", "Gain")  # one column for each antenna
_CHAINS = 5  # labs count four from 0 or from 1
_OTHER_UNITS = {
    "dBm": ("mW", "W"),
    "mW": ("dBm",),
    "MHz": ("GHz", "kHz"),
    "dBi": ("numeric", "dBd"),
    "cm": ("mm", "m"),
    "mm": ("cm",),
    "mW/cm²": ("W/m²",),
}
_MOST_VALUES = 30


class Column(NamedTuple):
    key: str
    header: str
    taken_for: str
    chosen: str
    names: list[str]
    is_upright: bool  # else it is a row, or an item of a log, and `key` is its text
    kept: str  # the text that a row must have here
    texts: list[str]  # to choose that from


class Table(NamedTuple):
    at: str  # of its profile, or of the one that a change would begin
    read: TableRead | None
    profile: profiles.Profile
    column: Column


class Inspection(NamedTuple):
    place: grid.Place
    read: CellRead | None
    use: str
    messages: list[messages.Message]
    table: Table | None
    new_table: str  # the range of one that would begin here
    pointed: pointing.Entry
    names: list[str]  # that it can be given
    row_range: str
    only: list[str]  # its table with its labels, and the tabs that serve it; empty outside tables


def inspect(state: State, place: grid.Place) -> Inspection:
    sheet = place.sheet
    near = grid.cells_reaching(sheet, range(place.row, place.row + 1))
    read = next((c for c in near if c.column <= place.column < c.column + c.columns), None)
    if read:
        place = place._replace(row=read.row, column=read.column)
    here = {place.address, f"{sheet.name}!{place.row}"}
    last = addresses.letters(max(sheet.last_column, place.column))
    # A text file's name changes from one project to the next, so a range leaves it out.
    is_lone_text = len(state.review.sheets) == 1 and PurePath(sheet.file).stem == sheet.name
    table, pointed = (
        _table(state, place, read.text if read else ""),
        pointing.at(state.project, place.address),
    )
    others = (other for other in state.review.sheets if other.name != sheet.name)
    serving = [other.name for other in others if other.kind not in ("power", "not used")]
    return Inspection(
        place,
        read,
        grid.USES[read.use] if read else "Empty",
        [message for message in messages.of(state) if not here.isdisjoint(message.cells)],
        table,
        f"{place.position if is_lone_text else place.address}:{last}",
        pointed,
        list(dict.fromkeys(filter(None, [*column_names(), config.as_text(pointed.get("is"))]))),
        f"{sheet.name}!A{place.row}:{last}{place.row}",
        [_with_labels(table.read, state.review.tables, last), *serving]
        if table and table.read
        else [],
    )


def _with_labels(table: TableRead, tables: Sequence[TableRead], last: str) -> str:
    """From under the table above it to over the one below it."""
    own = addresses.of_table(table)
    others = [a for a in map(addresses.of_table, tables) if a.sheet == own.sheet and a != own]
    if any(a.top <= own.bottom and a.bottom >= own.top for a in others):
        return f"{own.sheet}!{table.at.rpartition('!')[2]}"
    top = max((a.bottom + 1 for a in others if a.bottom < own.top), default=1)
    is_last = not any(a.top > own.bottom for a in others)
    return f"{own.sheet}!A{top}:{last}{'' if is_last else own.bottom}"


def _table(state: State, place: grid.Place, text: str) -> Table | None:
    project, tables, name = state.project, state.review.tables, place.sheet.name
    for read in tables:
        area = addresses.of_table(read)
        if area.sheet == name and area.holds(place.row, place.column):
            profile = profiles.for_table(project, read, tables) or {}
            at = str(profile.get("at", "")) if profile else addresses.open_ended(read.at)
            return Table(at, read, profile, _column(place, text, read, profile))
    # A profile may be too wrong to give a table, and must still be open to correction.
    unread = profiles.covering(project, name, place.row, place.column)
    if unread and not profiles.held(unread, name, tables):
        return Table(str(unread.get("at", "")), None, unread, _column(place, text, None, unread))
    return None


def _column(
    place: grid.Place, text: str, table: TableRead | None, profile: profiles.Profile
) -> Column:
    letter = addresses.letters(place.column)
    key, header, taken_for = letter, "", ""
    if table:
        index = _index(place, text, table)
        if index is not None:
            key, (_, header, taken_for) = table.keys[index], table.columns[index]
    named, kept = (profiles.part(profile, part) for part in ("columns", "where"))
    chosen = config.as_text(named.get(key, named.get(header)))
    first = addresses.area(table.at).top + table.header_rows if table else place.row
    last = min(first + grid.ROWS, addresses.area(table.at).bottom if table else first + grid.ROWS)
    texts = (cell.text for cell in place.sheet.cells(first, last) if cell.column == place.column)
    return Column(
        key,
        header,
        taken_for,
        chosen,
        list(dict.fromkeys(filter(None, [*column_names(), chosen]))),
        key == letter,
        config.as_text(kept.get(key, kept.get(header))),
        list(dict.fromkeys(texts))[:_MOST_VALUES],
    )


def _index(place: grid.Place, text: str, table: TableRead) -> int | None:
    """Of the header that governs a cell: its own text, the one over it, or the one to its left."""
    heads = [addresses.area(address) for address, _, _ in table.columns]
    keys = dict(enumerate(table.keys))
    upright = {i for i, key in keys.items() if key == addresses.letters(heads[i].left)}
    candidates = (
        *(i for i in keys if i not in upright and keys[i] == text),
        *(i for i in upright if heads[i].left == place.column),
        *(i for i in keys if i not in upright and heads[i].top == place.row),
    )
    return next(iter(candidates), None)


@cache
def column_names() -> list[str]:
    """A name's unit overrules the header's, so each is offered in all its usual units."""
    names, numbered = [], []
    for name in COLUMN_NAMES:
        noun, _, unit = name.removesuffix(")").partition(" (")
        units = (unit, *_OTHER_UNITS.get(unit, ()))
        if noun != "Chain":  # which needs its number
            names += [f"{noun} ({unit})" for unit in units] if unit else [name]
        if noun in _NUMBERED:
            numbered += [f"{noun} {n} ({unit})" for unit in units[:2] for n in range(_CHAINS)]
    return [*sorted(names, key=lambda name: name != "ignore"), *numbered]
