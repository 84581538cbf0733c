"""Tables with the quantities down the side: transposed ones, and forms of label, value, unit."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from reportgen.intake.grid import Cell, Grid, distinct
from reportgen.intake.settings.labels import Label
from reportgen.intake.settings.names import setting_named
from reportgen.intake.settings.overrides import Overrides
from reportgen.intake.tables.layout.key_rows import is_key
from reportgen.intake.tables.region import LANE, Column, Item, Line, Part, Region
from reportgen.intake.words import vocabulary
from reportgen.intake.words.bands import named_band
from reportgen.intake.words.cell_types import is_unit, is_value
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
    units = [cell for cell in rest if is_unit(cell)][:1]
    return overrides.read([cell.text for cell in (*names, *units)])


def find_forms(
    grid: Grid, numbers: Sequence[int], overrides: Overrides, *, is_last_chance: bool = False
) -> Iterator[Region]:
    """The forms among these rows. On a sheet with no other table, a power is enough for one."""
    named = {n: header for n in numbers if (header := parameter(grid, n, overrides))}
    for rows in _runs(grid, numbers, named):
        roles = {named[number].role for number in rows if number in named}
        is_wide = any(sum(map(is_value, distinct(grid.rows[n]))) > 1 for n in rows if n in named)
        has_power = roles & vocabulary.POWERS and (roles & _PLACES or is_last_chance)
        if has_power or (is_wide and roles & vocabulary.GAINS and roles & _PLACES):
            region = _form(grid, rows, named, overrides)
            if region.columns:
                yield region


def of_labels(grid: Grid, labels: Sequence[Label], overrides: Overrides) -> Iterator[Region]:
    """Lines of text such as "Output power: 10 dBm", where a sheet has nothing else."""
    runs: list[list[Label]] = []
    for label in labels:
        if label.header.role in vocabulary.CANONICAL and not label.setting:
            if not runs or label.header.text in (other.header.text for other in runs[-1]):
                runs.append([])
            runs[-1] += [label] * (is_value(label.value) or not label.header.is_quantity)
    for run in (run for run in runs if any(map(_gives_power, run))):
        lines = [Line(x.value.row, {1: x.value}, Item(x.header, x.value)) for x in run]
        yield _region(grid, [1], lines, overrides, lines[0].position)


def _gives_power(label: Label) -> bool:
    has_unit = label.header.units or read_header(label.value.text).units
    return label.header.role in vocabulary.POWERS and bool(has_unit)


def _runs(grid: Grid, numbers: Sequence[int], named: dict[int, Header]) -> Iterator[list[int]]:
    """Blocks of rows between gaps and captions belong together until one repeats the power."""
    blocks: list[list[int]] = []
    for number in numbers:
        if len(distinct(grid.rows[number])) > 1:
            if not blocks or blocks[-1][-1] != number - 1:
                blocks.append([])
            blocks[-1].append(number)
    run: list[int] = []
    seen: set[str] = set()
    for block in blocks:
        roles = {named[number].role for number in block if number in named}
        if (seen & roles & {*_PLACES, "power"} and seen & vocabulary.POWERS) or (
            seen & roles >= {"frequency", "gain"}
        ):
            yield run
            run, seen = [], set()
        if roles:
            run, seen = run + block, seen | roles
    yield run


def _form(
    grid: Grid, rows: Sequence[int], named: dict[int, Header], overrides: Overrides
) -> Region:
    subjects = {"frequency", *vocabulary.POWERS}
    keys = [n for n in rows if n in named and named[n].role in subjects]
    keys = keys or [n for n in rows if n in named and named[n].role in vocabulary.GAINS]
    values = [
        [cell for cell in distinct(grid.rows[n]) if is_value(cell) and "=" not in cell.text[1:]]
        for n in keys
    ]
    positions = sorted({cell.column for cells in values for cell in cells})
    single = all(len(cells) == 1 for cells in values)
    positions = positions[: 1 if single else None]
    lines = []
    for number in rows if positions else ():
        cells = distinct(grid.rows[number])
        names = [cell for cell in cells if cell.column < positions[0]]
        rest = [cell for cell in cells if cell.column >= positions[0]]
        header = _header(names, rest, overrides) if names else read_header("")
        if number == rows[0] and header.role not in vocabulary.CANONICAL and not single:
            is_banded = any(named[n].role == "band" for n in rows[1:] if n in named)
            header = read_header("Mode" if is_banded else "Band")  # the row of titles
        elif not names or (setting_named(names[0].text) and not header.is_quantity):
            continue
        given = [cell for cell in rest if not is_unit(cell)]
        is_above = number < keys[0] or (number == keys[0] and number + 1 not in grid.rows)
        if is_above and len(given) == 1 and not single and len(grid.rows[number]) == len(cells):
            continue  # one value for all columns: a label row
        if single:
            kept = dict(zip(positions, given, strict=False))
        else:
            kept = {k: c for k in positions if (c := grid.rows[number].get(k)) and not is_unit(c)}
        lines.append(Line(number, kept, Item(header, cells[0])))
    return _region(grid, positions, lines, overrides, rows[0])


def _region(
    grid: Grid, positions: Sequence[int], lines: list[Line], overrides: Overrides, top: int
) -> Region:
    value = replace(read_header(""), role="value")
    columns = [
        Column(value, key, grid.address(top, key), ((LANE, Cell(top, key, str(key))),))
        for key in positions
    ]
    return Region(grid, columns, overrides, [], [Part(lines)], is_form=True)
