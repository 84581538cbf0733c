"""Tables with the quantities down the side, and a column for each source."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import dropwhile, takewhile

from reportgen.intake.grid import Cell, Grid, distinct
from reportgen.intake.settings.names import setting_named
from reportgen.intake.settings.overrides import Overrides
from reportgen.intake.tables.layout.key_rows import is_key
from reportgen.intake.tables.layout.label_rows import is_name
from reportgen.intake.tables.region import LANE, Column, Item, Line, Part, Region
from reportgen.intake.words import vocabulary
from reportgen.intake.words.amounts import is_empty
from reportgen.intake.words.bands import named_band
from reportgen.intake.words.cell_types import is_unit, is_value, unit_in
from reportgen.intake.words.headers import Header, read_header

_BAND = ("band", "bands", "frequency band", "operating band")
_PLACES = {"frequency", "band"}


def parameter(grid: Grid, number: int, overrides: Overrides) -> Header | None:
    """The quantity that a row names before its values."""
    cells = distinct(grid.rows[number])
    first = next((index for index, cell in enumerate(cells) if is_value(cell)), None)
    if first is None and len(cells) > 1 and read_header(cells[0].text).words in _BAND:
        is_header = any(read_header(cell.text).is_quantity for cell in cells[1:])
        return None if is_header else read_header(cells[0].text)
    if len(cells) > 1 and all(named_band(cell.text) for cell in cells):
        return read_header("Band")
    if not first:
        return None
    header = _header(cells[:first], cells[first:], overrides)
    if header.role == "band":
        return header if header.words in _BAND else None
    if any(map(is_key, cells[:first])) and not header.units and not header.says("number of"):
        return None
    return header if header.is_quantity and (header.units or header.role != "chain") else None


def _header(names: Sequence[Cell], rest: Sequence[Cell], overrides: Overrides) -> Header:
    units = [cell for cell in rest if is_unit(cell)][:1] * (not any(map(is_unit, names)))
    return overrides.read([cell.text for cell in (*names, *units)])


def find(grid: Grid, numbers: Sequence[int], overrides: Overrides) -> Iterator[Region]:
    """The transposed tables among these rows. A label with one value is a fact instead."""
    named = {n: header for n in numbers if (header := parameter(grid, n, overrides))}
    for rows in _runs(grid, numbers, named):
        roles = {named[number].role for number in rows if number in named}
        wide = [named[n].role for n in rows if n in named and len(_values(grid, n)) > 1]
        wide += ["band" for n in rows if n in named and named[n].role == "band"] * bool(wide)
        is_wide = len(set(wide)) > 1 or not vocabulary.POWERS.isdisjoint(wide)
        has_subject = roles & vocabulary.POWERS or (roles & vocabulary.GAINS and roles & _PLACES)
        if is_wide and has_subject and (region := _table(grid, rows, named, overrides)).columns:
            yield region


def _values(grid: Grid, number: int) -> list[Cell]:
    """Those after the row's label, up to the next label or the next unit."""
    cells = dropwhile(lambda cell: not is_value(cell), distinct(grid.rows[number]))
    own = list(takewhile(lambda c: is_value(c) or is_unit(c) or is_empty(c.text), cells))
    if len(own) > 2 and is_unit(own[1]) and own[2].column - 1 not in grid.rows[number]:
        own = own[:2]  # the others belong to a table at its side
    if len(own) > 1 and own[1].is_formula > own[0].is_formula and own[1].column > own[0].column + 2:
        own = own[:1]  # scratch work at its side
    units = {cell.text if is_unit(cell) else unit_in(cell) for cell in own} - {""}
    values = [cell for cell in own if is_value(cell) and "=" not in cell.text[1:]]
    is_twin = len(values) == 2 and (
        len({read_header(f"({u})").unit for u in units}) > 1 or is_unit(own[1]) > is_unit(own[-1])
    )
    return values[:1] if is_twin else values


def _runs(grid: Grid, numbers: Sequence[int], named: dict[int, Header]) -> Iterator[list[int]]:
    """Blocks of rows between gaps and captions belong together until one repeats the power."""
    blocks: list[list[int]] = []
    for number in numbers:
        labels = [cell for cell in distinct(grid.rows[number]) if cell.text.endswith((":", "："))]
        cells = distinct(grid.rows[number])
        is_pairs = len(cells) == 4 and not any(map(is_value, cells[:3])) and is_name(cells[2])
        if len(cells) > 1 and len(labels) < 2 and not (is_pairs and not is_name(cells[1])):
            if not blocks or blocks[-1][-1] != number - 1:
                blocks.append([])
            blocks[-1].append(number)
    run: list[int] = []
    seen: set[str] = set()
    for block in blocks:
        is_wide = any(sum(not is_unit(c) for c in distinct(grid.rows[n])) > 2 for n in block)
        roles = {named[number].role for number in block if number in named}
        is_new = seen & roles & {*_PLACES, "power"} or (roles and not is_wide)
        if (is_new and seen & vocabulary.POWERS) or (seen & roles >= {"frequency", "gain"}):
            yield run
            run, seen = [], set()
        if roles:
            run, seen = run + block, seen | roles
    yield run


def _table(
    grid: Grid, rows: Sequence[int], named: dict[int, Header], overrides: Overrides
) -> Region:
    subjects = {"frequency", *vocabulary.POWERS}
    keys = [n for n in rows if n in named and named[n].role in subjects]
    keys = keys or [n for n in rows if n in named and named[n].role in vocabulary.GAINS]
    positions = sorted({cell.column for number in keys for cell in _values(grid, number)})
    gains = (n for n in rows if n in named and named[n].role in vocabulary.GAINS)
    further = {cell.column for number in gains for cell in _values(grid, number)}
    for row in (grid.rows[number] for number in keys):  # one power, merged over its antennas
        further = {key for key in further if key in row and is_value(row[key])}
    positions = sorted(further.union(positions))
    lines = []
    for number in rows if positions else ():
        cells = distinct(grid.rows[number])
        names = [cell for cell in cells if cell.column < positions[0]]
        rest = [cell for cell in cells if cell.column >= positions[0]]
        header = _header(names, rest, overrides) if names else read_header("")
        if number == rows[0] and header.role not in vocabulary.CANONICAL:
            is_banded = any(named[n].role == "band" for n in rows[1:] if n in named)
            header = read_header("Mode" if is_banded else "Band")  # the row of titles
        elif not names or (setting_named(names[0].text) and not header.is_quantity):
            continue
        if names and is_value(names[-1]) and not any(map(is_value, rest)):
            continue  # its value stands left of the columns: a fact
        given = [cell for cell in rest if not is_unit(cell)]
        is_above = number < keys[0] or (number == keys[0] and number + 1 not in grid.rows)
        if is_above and len(given) == 1 and not _is_merged(given[0], positions, grid):
            continue  # one value for all columns: a fact
        kept = {k: c for k in positions if (c := grid.rows[number].get(k)) and not is_unit(c)}
        lines.append(Line(number, kept, Item(header, cells[0])))
    return form_region(grid, positions, lines, overrides)


def _is_merged(cell: Cell, positions: Sequence[int], grid: Grid) -> bool:
    return sum(grid.rows[cell.row].get(key) is cell for key in positions) > 1


def form_region(
    grid: Grid, positions: Sequence[int], lines: list[Line], overrides: Overrides
) -> Region:
    """With the quantities down the side, and a source in each of these columns."""
    value, top = replace(read_header(""), role="value"), lines[0].position if lines else 0
    columns = [
        Column(value, key, grid.address(top, key), ((LANE, Cell(top, key, str(key))),))
        for key in positions
    ]
    return Region(grid, columns, overrides, [], [Part(lines)], is_form=True)
