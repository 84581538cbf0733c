"""A datasheet's "Min | Typ | Max" to one value for each parameter: the one that exposes most."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import accumulate, count, takewhile

from reportgen.intake.grid import Cell, Cells, Grid, distinct
from reportgen.intake.words import vocabulary
from reportgen.intake.words.cell_types import is_unit, is_value, is_value_text
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.quantities import QUANTITIES

_LONGEST = 20  # characters of such a header


def with_one_value(grid: Grid) -> Grid:
    tops = [n for n, cells in grid.rows.items() if all(c.number is None for c in cells.values())]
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
    numbers = list(takewhile(grid.rows.__contains__, count(top + 1)))
    lines = list(accumulate((grid.rows[number] for number in numbers), partial(_carried, head)))
    roles = [_role(cells, keys) for cells in lines]
    is_whole = all(grid.rows[number].keys() >= set(keys) for number in numbers)
    if not set(roles) & {*vocabulary.POWERS, *vocabulary.GAINS} or (
        is_whole and "frequency" in roles and keys[0] < min(head) + 2
    ):
        return  # in the latter, each column is a source of its own
    yield top, _keeping(head, keys, head[keys[-1]]._replace(text="Value"))
    for number, cells, role in zip(numbers, lines, roles, strict=True):
        if values := [cell for key in keys if (cell := cells.get(key)) and is_value(cell)]:
            yield number, _keeping(cells, keys, _worst(values, role))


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
        for number in takewhile(grid.rows.__contains__, count(top + 1)):
            cells = grid.rows[number]
            value, spread = cells.get(key - 1), cells.get(key)
            is_power = _role(cells, [key - 1]) in vocabulary.POWERS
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
    first, last = values[0], values[-1]
    if role == "frequency" and first is not last and not (first.fault or last.fault):
        return first._replace(text=f"{first.text} - {last.text}", number=None)
    is_least = role in QUANTITIES and QUANTITIES[role].less_is_worse
    pick = min if is_least else max
    if all(cell.number is not None for cell in values):
        return pick(values, key=lambda cell: cell.number or 0)
    return next((cell for cell in values if cell.fault), first if is_least else last)


def _keeping(cells: Cells, keys: list[int], value: Cell) -> Cells:
    kept = {key: cell for key, cell in cells.items() if key not in keys} | {keys[-1]: value}
    return dict(sorted(kept.items()))
