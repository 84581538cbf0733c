"""Tables side by side, to a grid for each."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from reportgen.intake.grid import Cells, Grid
from reportgen.intake.words import vocabulary
from reportgen.intake.words.cell_types import bare_number, is_value
from reportgen.intake.words.headers import read_header

_PLACES = {"frequency", "band", "radio"}


def panels(grid: Grid) -> list[Grid]:
    heads = filter(_may_head, grid.rows.values())
    cuts = sorted({*(cut for cells in heads for cut in _cuts(cells)), *_transposed_beside(grid)})
    if not cuts:
        return [grid]
    parts: list[dict[int, Cells]] = [{} for _ in range(len(cuts) + 1)]
    for number, cells in grid.rows.items():
        for key, cell in cells.items():
            parts[bisect_right(cuts, key)].setdefault(number, {})[key] = cell
    return [replace(grid, rows=rows) for rows in parts]


def _transposed_beside(grid: Grid) -> Iterator[int]:
    """Beyond a column that is blank throughout, a line of frequencies stands beside data."""
    filled = set().union(*grid.rows.values())
    for key in (key for key in filled if key - 1 not in filled and key > min(filled)):
        for cells in (own for own in grid.rows.values() if key in own and not is_value(own[key])):
            is_beside = sum(is_value(cell) for k, cell in cells.items() if k < key) > 1
            is_listed = all(k in cells and bare_number(cells[k]) for k in (key + 1, key + 2))
            if is_beside and is_listed and read_header(cells[key].text).role == "frequency":
                yield key


def _may_head(cells: Cells) -> bool:
    """It has no number; but a limit table has "10 mm" in its header."""
    return all(
        cell.number is None and (not is_value(cell) or cell.text.endswith("mm"))
        for cell in cells.values()
    )


def _cuts(cells: Cells) -> Iterator[int]:
    """A header row that starts again after an empty column, or an antenna list or a limit table."""
    seen: set[str] = set()
    keys = list(cells)
    starts = [0, *(i + 1 for i, (a, b) in enumerate(pairwise(keys)) if b > a + 1), len(keys)]
    for start, end in pairwise(starts):
        headers = [read_header(cells[key].text) for key in keys[start:end]]
        roles = {header.role for header in headers}
        places = roles & {*_PLACES, "mode", "channel"}
        again = bool(places & seen and roles & (vocabulary.POWERS | vocabulary.GAINS))
        far_apart = keys[start] > keys[start - 1] + 2
        antennas = (
            (far_apart or bool(places))
            and roles >= {"antenna", "gain"}
            and not roles & vocabulary.POWERS
        )
        limits = {"item", "value"} <= seen and {"frequency", "density"} <= roles
        again |= far_apart and "frequency" in seen and headers[0].role == "frequency"
        if limits or ((again or antennas) and seen & vocabulary.POWERS):
            yield keys[start]
        seen |= roles
