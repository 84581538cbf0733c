"""The columns of a form that say nothing: the numbers of its lines, and its symbols."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from reportgen.intake.grid import Cell, Cells, Grid, distinct
from reportgen.intake.words import signs, vocabulary
from reportgen.intake.words.cell_types import is_unit, is_value, unit_in
from reportgen.intake.words.headers import read_header

_MOST_LINES = 60
_SYMBOL = 7  # characters at most


def without_margins(grid: Grid) -> Grid:
    """ "3 | Antenna gain | G | dBi | 2.1" is left as "Antenna gain | dBi | 2.1"."""
    idle: set[Cell] = set()
    for _, run in groupby(enumerate(grid.rows), key=lambda pair: pair[1] - pair[0]):
        block = [grid.rows[number] for _, number in run]
        if len(block) <= _MOST_LINES and (key := _column_of_labels(block)):
            lines = [cells for cells in block if key in cells and len(distinct(cells)) > 2]
            idle.update(_numbering(lines, key), _symbols(lines, key))
    if not idle:
        return grid
    rows = ((n, {k: c for k, c in own.items() if c not in idle}) for n, own in grid.rows.items())
    return replace(grid, rows={number: cells for number, cells in rows if cells})


def _column_of_labels(block: Sequence[Cells]) -> int | None:
    """It names three inputs or more, each once. A tester's log names them again and again."""
    labels: dict[int, list[tuple[str, str]]] = defaultdict(list)
    for cells in map(distinct, block):
        for index, cell in enumerate(cells[:3]):
            rest = cells[index + 1 :]
            if not is_value(cell) and (value := next(filter(is_value, rest), None)):
                unit = next((other.text for other in rest if is_unit(other)), unit_in(value))
                role = read_header(f"{cell.text} ({unit})" if unit else cell.text).role
                labels[cell.column].append((cell.text, role))
    for key, own in labels.items():
        inputs = [(text, role) for text, role in own if role in vocabulary.INPUTS - {"chain"}]
        is_form = len({role for _, role in inputs}) > 2 and len(set(inputs)) == len(inputs)
        if is_form and max(len(text) for text, _ in inputs) > _SYMBOL:
            return key
    return None


def _numbering(lines: Sequence[Cells], key: int) -> Iterator[Cell]:
    """Just left of the labels, and counting up by one: 1, 2, 3 or B1, B2, B3."""
    cells = [own[key - 1] for own in lines if key - 1 in own]
    numbers = [signs.line_number(cell.text) for cell in cells]
    known = numbers[numbers[:1] == [None] :]  # the first may be a header
    is_counting = all(a is not None and b == a + 1 for a, b in pairwise(known))
    if len(known) > 2 and is_counting and known[0] == 1:
        yield from cells


def _symbols(lines: Sequence[Cells], key: int) -> Iterator[Cell]:
    """Just right of the labels: short texts, each different, that are mostly no units."""
    cells = [own[key + 1] for own in lines if key + 1 in own and any(map(is_value, own.values()))]
    is_short = all(len(cell.text) <= _SYMBOL and not is_value(cell) for cell in cells)
    is_each_once = len({cell.text for cell in cells}) == len(cells) > 2
    if is_short and is_each_once and 2 * sum(map(is_unit, cells)) < len(cells):
        yield from cells
