"""A datasheet's "Min | Typ | Max" to one value for each parameter: the one that exposes most."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import accumulate, count, takewhile

from reportgen.intake.grid import Cell, Cells, Grid, distinct
from reportgen.intake.tables.layout.label_rows import is_name
from reportgen.intake.words import vocabulary
from reportgen.intake.words.amounts import is_empty
from reportgen.intake.words.cell_types import (
    bare_number,
    first_number,
    is_unit,
    is_value,
    is_value_text,
    is_wordy,
)
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.quantities import QUANTITIES

_RANKS = {"min": 0, "max": 2}
_LONGEST = 20  # characters of such a header


def with_one_value(grid: Grid) -> Grid:
    tops = [number for number, cells in grid.rows.items() if is_wordy(cells)]
    steps = (_collapsed, _with_tolerances)
    changed = {n: cells for top in tops for step in steps for n, cells in step(grid, top)}
    return replace(grid, rows=grid.rows | changed) if changed else grid


def _collapsed(grid: Grid, top: int) -> Iterator[tuple[int, Cells]]:
    head = grid.rows[top]
    short = {k: c.text for k, c in head.items() if len(c.text) < _LONGEST and c.column == k}
    keys = [key for key, text in short.items() if _is_bound(text)]
    if len(keys) not in (2, 3) or keys[-1] - keys[0] >= len(keys):
        return
    others = (read_header(cell.text) for key, cell in head.items() if key not in keys)
    if any(own.role in ("value", "result") or own.says(vocabulary.A_READING) for own in others):
        return  # they are the limits of a test
    numbers = _lines_under(grid, top, keys)
    lines = list(accumulate((grid.rows[number] for number in numbers), partial(_carried, head)))
    roles = [_role(cells, keys) for cells in lines]
    is_whole = all(grid.rows[number].keys() >= set(keys) for number in numbers)
    has_sources = is_whole and "frequency" in roles and keys[0] < min(head) + 2  # in its columns
    inputs = (cells for cells, role in zip(lines, roles, strict=True) if role in QUANTITIES)
    given = (cell for cells in inputs for key in keys if (cell := cells.get(key)))
    is_open = not all(is_value(cell) or is_empty(cell.text) for cell in given)  # such as "TBD"
    if has_sources or is_open or not set(roles) & {*vocabulary.POWERS, *vocabulary.GAINS}:
        return
    yield top, _keeping(head, keys, head[keys[-1]]._replace(text="Value"))
    rising = sorted(keys, key=lambda key: _RANKS.get(read_header(head[key].text).words[:3], 1))
    for number, cells, role in zip(numbers, lines, roles, strict=True):
        if values := [c for key in rising if (c := cells.get(key)) and not is_empty(c.text)]:
            yield number, _keeping(cells, keys, _worst(values, role))


def _lines_under(grid: Grid, top: int, keys: list[int]) -> list[int]:
    """Up to a gap, or to the header of another table."""

    def goes_on(number: int) -> bool:
        own = (grid.rows[number].get(key) for key in keys) if number in grid.rows else None
        return own is not None and not all(c and is_name(c) for c in own)

    return list(takewhile(goes_on, count(top + 1)))


def _carried(head: Cells, above: Cells, cells: Cells) -> Cells:
    """A line that leaves its parameter blank is a further condition of the one above."""
    roles = {key: read_header(cell.text).role for key, cell in head.items()}
    if not any(role == "item" and key not in cells for key, role in roles.items()):
        return cells
    shared = {key: cell for key, cell in above.items() if roles.get(key) in ("item", "unit")}
    return dict(sorted((shared | cells).items()))


def _with_tolerances(grid: Grid, top: int) -> Iterator[tuple[int, Cells]]:
    """ "Output power | 15 | 2" under "Value | Tolerance" is 15±2."""
    head = grid.rows[top]
    for key in (key for key, cell in head.items() if cell.text.lower().startswith("tol")):
        if key - 1 not in head or not read_header(head[key - 1].text).says("^(value|nominal)$"):
            continue
        for number in _lines_under(grid, top, [key - 1]):
            cells = grid.rows[number]
            value, spread = cells.get(key - 1), cells.get(key)
            shown = " ".join(f"{c.text} {c.number_format}" for c in (*cells.values(), head[key]))
            is_power = _role(cells, [key - 1]) in vocabulary.POWERS
            is_power &= "dBm" in shown and "%" not in shown
            if is_power and value and value.number is not None and spread and spread.number:
                both = value._replace(text=f"{value.text}±{abs(spread.number):g}", number=None)
                yield number, _keeping(cells, [key, key - 1], both)


def _is_bound(text: str) -> bool:
    header = read_header(text)
    return header.says(vocabulary.OF_A_DATASHEET) and not header.units


def _role(cells: Cells, keys: list[int]) -> str:
    """That of the parameter which a line names."""
    unit = next((f" ({cell.text})" for cell in cells.values() if is_unit(cell)), "")
    names = (c.text for c in distinct(cells) if c.column < keys[0] and not is_unit(c))
    headers = (read_header(f"{name}{unit}") for name in names if not is_value_text(name))
    return next((h.role for h in headers if h.is_quantity and h.words and (h.units or unit)), "")


def _worst(values: list[Cell], role: str) -> Cell:
    """They are in the order of minimum, typical and maximum."""
    first, last = values[0], values[-1]
    if role == "loss":  # it may be written as negative
        return min(values, key=lambda cell: abs(first_number(cell) or 0))
    if role == "frequency" and first is not last and not (first.fault or last.fault):
        return first._replace(text=f"{first.text} - {last.text}", number=None)
    if role in (*vocabulary.POWERS, *vocabulary.GAINS, "distance"):
        numbers = {cell: number for cell in values if (number := bare_number(cell)) is not None}
        if len(numbers) == len(values):  # a typical value may be typed beyond its bound
            first, last = (
                min(values, key=numbers.__getitem__),
                max(values[::-1], key=numbers.__getitem__),
            )
    return first if role in QUANTITIES and QUANTITIES[role].less_is_worse else last


def _keeping(cells: Cells, keys: list[int], value: Cell) -> Cells:
    kept = {key: cell for key, cell in cells.items() if key not in keys} | {keys[-1]: value}
    return dict(sorted(kept.items()))
