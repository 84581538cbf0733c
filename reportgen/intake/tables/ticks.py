"""A table of ticks that says which radios transmit together."""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from reportgen.intake.grid import Cell, Grid, distinct
from reportgen.intake.words.cell_types import is_value
from reportgen.intake.words.group_names import CROSSES, NO, NO_RADIO, TOGETHER, YES, is_mark
from reportgen.intake.words.technologies import family
from reportgen.intake.words.units import normalise
from reportgen.text import fold


class Ticks(NamedTuple):
    names: list[Cell]
    rows: list[int]  # with the header's
    groups: list[list[str]]


def find_ticks(grid: Grid, is_expected: bool) -> Iterator[Ticks]:
    """Where none `is_expected`, the header must name technologies, and be announced."""
    last = 0
    for number, cells in grid.rows.items():
        if number <= last or len(cells) < 2 or any(c.number is not None for c in cells.values()):
            continue
        names = [
            cell
            for cell in distinct(cells)
            if (not _is_mark(cell) and not is_value(cell)) or "hz" in cell.text.lower()
        ]
        names_radios = sum(family(cell.text) is not None for cell in names) > 1
        if not is_expected and not (names_radios and _is_announced(grid, number)):
            continue
        rows = list(takewhile(grid.rows.__contains__, range(number + 1, number + 600)))
        rows = list(takewhile(lambda n: sum(map(_is_mark, grid.rows[n].values())) > 0, rows))
        ticked = [
            name
            for name in names
            if (marks := [grid.rows[n][name.column] for n in rows if name.column in grid.rows[n]])
            and all(map(_is_mark, marks))
            and not NO_RADIO.search(name.text)
        ]
        others = (c for n in rows for c in list(grid.rows[n].values())[1:] if not _is_mark(c))
        if len(ticked) > 1 and (is_expected or not any(map(is_value, others))):
            last = rows[-1]
            yield Ticks(ticked, [number, *rows], _groups(grid, ticked, rows, names))


def _is_announced(grid: Grid, number: int) -> bool:
    """Else the ticks may say which model, or which antenna, has which radio."""
    cells = (
        cell for row in range(number - 3, number + 1) for cell in grid.rows.get(row, {}).values()
    )
    return any(TOGETHER.search(normalise(cell.text)) for cell in cells)


def _is_mark(cell: Cell) -> bool:
    return is_mark(cell.text)


def _groups(
    grid: Grid, names: Sequence[Cell], rows: Sequence[int], all_names: Sequence[Cell]
) -> list[list[str]]:
    marks = [
        {
            n.text: normalise(grid.rows[row][n.column].text)
            for n in names
            if n.column in grid.rows[row]
        }
        for row in rows
    ]
    crosses_tick = not any(YES.fullmatch(text) for row in marks for text in row.values())
    groups = [
        [
            name
            for name, text in row.items()
            if not NO.fullmatch(text) and (crosses_tick or text not in CROSSES)
        ]
        for row in marks
    ]
    known = {fold(name.text): name.text for name in all_names}
    sides = [known.get(fold(next(iter(grid.rows[row].values())).text)) for row in rows]
    if not all(sides):
        return groups
    # The radios stand down the side as well, and each tick is a pair.
    partners: dict[str, set[str]] = {}
    for side, group in zip(sides, groups, strict=True):
        for name in group:
            if side and name != side:
                partners.setdefault(side, set()).add(name)
                partners.setdefault(name, set()).add(side)
    if len(partners) > 16:
        return [list(partners)]
    return list(_cliques([], list(partners), [], partners))


def _cliques(
    group: list[str], open_: list[str], tried: list[str], partners: dict[str, set[str]]
) -> Iterator[list[str]]:
    """The largest groups in which each radio is ticked with every other (Bron and Kerbosch)."""
    if not open_ and not tried and group:
        yield group
    for index, name in enumerate(open_):
        later = [other for other in open_[index + 1 :] if other in partners[name]]
        earlier = [other for other in (*tried, *open_[:index]) if other in partners[name]]
        yield from _cliques([*group, name], later, earlier, partners)
