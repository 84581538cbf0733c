"""Notes that stand to the right of a table's header. They head no column."""

from dataclasses import replace

from reportgen.intake.grid import Cell, Cells, Grid, adjacent
from reportgen.intake.words import signs
from reportgen.intake.words.cell_types import bare_number, is_value


def without_side_notes(grid: Grid) -> Grid:
    """A blank column parts them from their block, most of whose rows have nothing there."""
    if grid.paper or not any(map(_last_apart, grid.rows.values())):
        return grid
    rows = dict(grid.rows)
    for run in adjacent(grid.rows):
        block = {number: grid.rows[number] for number in run}
        data = {number for number, cells in block.items() if any(map(bare_number, cells.values()))}
        notes = {n: cell for n in block.keys() - data if (cell := _last_apart(block[n]))}
        for key in {cell.column for cell in notes.values()}:
            is_apart = not any(key - 1 in cells for cells in block.values())
            beside = [block[number][key] for number in data if key in block[number]]
            if is_apart and 2 * len(beside) < len(data) and not any(map(is_value, beside)):
                own = (number for number, cell in notes.items() if cell.column == key)
                rows |= {n: {k: c for k, c in block[n].items() if k < key} for n in own}
    return replace(grid, rows=rows)


def _last_apart(cells: Cells) -> Cell | None:
    """The last cell, if it is a note with a gap before it."""
    last = next(reversed(cells.values()))
    if last.number is not None or last.column - 1 in cells or last.column == next(iter(cells)):
        return None
    is_long = last.text.count(" ") > 2 or (len(last.text) > 10 and not last.text.isascii())
    is_note = (is_long and not is_value(last)) or signs.figure_after_label(last.text)[0]
    return last if is_note else None
