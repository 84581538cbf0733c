"""The columns of a form that say nothing: the numbers of its lines, and its symbols."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise

from reportgen.intake.grid import Cell, Cells, Grid, adjacent, distinct
from reportgen.intake.words import signs, vocabulary
from reportgen.intake.words.cell_types import is_unit, is_value, unit_in
from reportgen.intake.words.headers import read_header

_MOST_LINES = 60
_NAMED = vocabulary.INPUTS - {"chain"}
_SYMBOL = 7  # characters at most


def without_margins(grid: Grid) -> Grid:
    """ "3 | Antenna gain | G | dBi | 2.1" is left as "Antenna gain | dBi | 2.1".

    Where the words stand last, as in "G | 2.1 | dBi | Antenna gain", they take the symbol's place.
    """
    changed: dict[Cell, Cell | None] = dict.fromkeys(_outline(grid))
    for run in adjacent(grid.rows):
        block = [grid.rows[number] for number in run]
        if len(block) <= _MOST_LINES and (key := _column_of_labels(block)):
            lines = [cells for cells in block if key in cells and len(distinct(cells)) > 2]
            if any(is_value(cell) for own in lines for k, cell in own.items() if k > key):
                changed |= dict.fromkeys((*_numbering(lines, key), *_symbols(lines, key)))
            else:
                changed |= _words_first(lines, key)
    if not changed:
        return grid
    rows = (
        (number, {k: kept for k, cell in own.items() if (kept := changed.get(cell, cell))})
        for number, own in grid.rows.items()
    )
    return replace(grid, rows={number: cells for number, cells in rows if cells})


def _outline(grid: Grid) -> list[Cell]:
    """The lines of a questionnaire start with 1.1, 1.2, 2, 2.1 and so on."""
    lines = [cells for cells in islice(grid.rows.values(), _MOST_LINES + 1) if distinct(cells)[1:]]
    firsts = [next(iter(cells.values())) for cells in lines]
    section, line = 0, 0
    for cell in firsts:
        steps = {f"{section}.{line + 1}": (section, line + 1), f"{section + 1}": (section + 1, 0)}
        if not (step := (steps | {f"{section + 1}.1": (section + 1, 1)}).get(cell.text)):
            return []
        section, line = step
    is_dotted = sum("." in cell.text for cell in firsts) > 2
    return firsts * (is_dotted and len(grid.rows) <= _MOST_LINES)


def _column_of_labels(block: Sequence[Cells]) -> int | None:
    """It names three inputs or more, each once. A tester's log names them again and again."""
    inputs: dict[int, list[tuple[str, str]]] = defaultdict(list)
    for cells in map(distinct, block):
        for cell in cells if (value := next(filter(is_value, cells[1:]), None)) else ():
            if value and not is_value(cell) and (cell.column < value.column or cell is cells[-1]):
                unit = next((own.text for own in reversed(cells) if is_unit(own)), unit_in(value))
                role = read_header(f"{cell.text} ({unit})" if unit else cell.text).role
                inputs[cell.column] += [(cell.text, role)] * (role in _NAMED)
    counts = {
        key: len({role for _, role in own})
        for key, own in sorted(inputs.items())
        if len(set(own)) == len(own) and any(" " in text or not text.isascii() for text, _ in own)
    }
    key = max(counts, key=counts.__getitem__, default=0)
    return key if key and counts[key] > 2 else None


def _words_first(lines: Sequence[Cells], key: int) -> dict[Cell, Cell | None]:
    pairs = [(own[min(own)], own[key]) for own in lines]
    if any(" " in symbol.text or is_value(symbol) for symbol, _ in pairs):
        return {}
    moved = {symbol: symbol._replace(text=words.text) for symbol, words in pairs}
    return {**dict.fromkeys(words for _, words in pairs), **moved}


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
