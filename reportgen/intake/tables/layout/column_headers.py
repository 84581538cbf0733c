"""Which keys run across a table, and so the header and the keys of each column."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from reportgen.intake.grid import Cell, Grid, letters
from reportgen.intake.settings.overrides import Overrides
from reportgen.intake.tables.layout.column_keys import Parted, part
from reportgen.intake.tables.layout.header_cells import Stacks
from reportgen.intake.tables.region import LANE, Column
from reportgen.intake.words import vocabulary
from reportgen.intake.words.headers import Header

_SUBJECTS = vocabulary.POWERS | {"value", "spectral"}
_PLACES = frozenset(("frequency", "channel", "band", "mode"))


class Context(NamedTuple):
    """What the rows around a header say about its columns."""

    under_keys: set[int]  # their keys stand in rows of their own
    wordy: set[int]  # they begin with a label
    last_row: int


def read_columns(
    grid: Grid, stacks: Stacks, overrides: Overrides, context: Context
) -> tuple[list[Column], list[str]]:
    """The columns, and the titles that hold for all of them."""
    has_siso = any("siso" in cell.text.lower() for stack in stacks.values() for cell in stack)
    parted = {
        key: part(stack, overrides, letters(key), key in context.under_keys, has_siso)
        for key, stack in stacks.items()
    }
    for key in (context.wordy - context.under_keys) & parted.keys():
        if parted[key].rest.role == "value" != parted[key].whole.role:
            parted[key].rest = replace(parted[key].rest, role="")
    _add_pairs(parted, stacks)
    subjects = _subjects(parted)
    _tell_apart(subjects, stacks)
    in_lanes = _lane_keys(parted, subjects, bool(context.under_keys))
    columns, titles = [], []
    for key, column in parted.items():
        stack = stacks[key]
        address = grid.of(stack[-1]) if stack else grid.address(context.last_row, key)
        keys = tuple((role, c) for role, c in column.keys.items() if (role, c.text) in in_lanes)
        is_range = column.whole.role == "frequency" and key not in subjects  # its "Low" and "High"
        has_lane = keys and len(keys) == len(column.keys) and not is_range
        if has_lane or key in context.under_keys or LANE in column.keys:
            columns.append(Column(column.rest, key, address, keys))
        else:
            named = [cell for role, cell in column.keys.items() if role in ("band", "mode")]
            is_of_gain = column.whole.role in vocabulary.GAINS
            titles += [c.text for c in named if not is_of_gain and (c in stack or key in subjects)]
            columns.append(Column(_untitled(column, stack, named, overrides), key, address))
    return columns, list(dict.fromkeys(titles))


def _untitled(
    column: Parted, stack: Sequence[Cell], titles: Sequence[Cell], overrides: Overrides
) -> Header:
    """ "Channel" under "LTE Band 2" is no band; but a gain under "5 GHz" is that band's."""
    whole, own = column.whole, [cell.text for cell in stack if cell not in titles]
    if not own or len(own) == len(stack) or whole.by_setting or whole.role in vocabulary.GAINS:
        return whole
    return replace(overrides.read(own), text=whole.text)


def _subjects(parted: Mapping[int, Parted]) -> dict[int, Parted]:
    """The columns that the table is about: its powers; else its gains."""
    powers = {key: column for key, column in parted.items() if column.rest.role in _SUBJECTS}
    if any(column.rest.role != "value" for column in powers.values()):
        return powers
    return powers | {key: c for key, c in parted.items() if c.rest.role in vocabulary.GAINS}


def _lane_keys(
    parted: Mapping[int, Parted], subjects: Mapping[int, Parted], has_key_rows: bool
) -> set[tuple[str, str]]:
    """Keys count if they tell columns apart, or give the only frequency."""
    lanes = {column.texts for column in subjects.values() if column.keys}
    has_frequency = any(c.whole.role == "frequency" for k, c in parted.items() if k not in subjects)
    locates = not has_frequency and any("frequency" in c.keys for c in subjects.values())
    if not has_key_rows and (_are_chains(subjects) or (len(lanes) < 2 and not locates)):
        return set()
    return {key for lane in lanes for key in lane}


def _are_chains(subjects: Mapping[int, Parted]) -> bool:
    """ "CH 0" and "CH 1" are chains; 1, 6 and 11 are channels."""
    keyed = [column for column in subjects.values() if column.keys]
    if not keyed or any(
        c.keys.keys() != {"channel"} or not c.whole.number.isdecimal() for c in keyed
    ):
        return False
    numbers = sorted({int(column.whole.number) for column in keyed})
    return numbers[0] <= 1 and numbers[-1] - numbers[0] == len(numbers) - 1


def _tell_apart(subjects: Mapping[int, Parted], stacks: Stacks) -> None:
    """Where columns would be alike but for an unknown title, or a profile, that is their key."""
    meanings = {
        k: (c.rest.key, c.rest.units, c.rest.qualifiers, c.texts) for k, c in subjects.items()
    }
    alike = Counter(meanings.values())
    for key, column in subjects.items():
        name = stacks[key][-1] if column.rest.by_setting and stacks[key] else column.unknown
        is_port = column.whole.says(vocabulary.NAMED_PORT) and not column.rest.by_setting
        is_port = is_port and not (column.whole.number or column.whole.says("per|each"))
        if name and alike[meanings[key]] > 1 and not is_port:  # ports are added up
            column.keys["variant"] = name


def _add_pairs(parted: Mapping[int, Parted], stacks: Stacks) -> None:
    """Frequency, power, frequency, power: each run of columns is a lane of its own."""
    kinds = {
        key: (column.rest.key, column.rest.units)
        for key, column in parted.items()
        # A merged title repeats over its columns, which are not a second lane.
        if column.rest.role in vocabulary.CANONICAL and stacks[key] != stacks.get(key - 1)
    }
    counts = Counter(kinds.values())
    first = next((kind for kind in kinds.values() if counts[kind] > 1), ())
    runs: list[list[int]] = []
    for key in parted:
        runs += [[]] if kinds.get(key) == first else []
        for run in runs[-1:]:
            run.append(key)
    roles = [{parted[key].rest.role for key in run} for run in runs]
    has_powers = any(column.rest.role in vocabulary.POWERS for column in parted.values())
    subjects = vocabulary.POWERS if has_powers else vocabulary.GAINS
    if len(runs) < 2 or not all(own & _PLACES and own & subjects for own in roles):
        return
    for number, run in enumerate(runs):
        for key in run:
            is_once = key in kinds and counts[kinds[key]] == 1
            is_for_all = run is runs[-1] and is_once and parted[key].rest.role not in _SUBJECTS
            if stacks[key] and not is_for_all:
                parted[key].keys[LANE] = stacks[key][-1]._replace(text=str(number))
