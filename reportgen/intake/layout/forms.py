"""Tables with the parameters down the side: transposed ones, and forms of label, value, unit."""

from collections.abc import Iterator, Sequence

from reportgen.intake import vocabulary
from reportgen.intake.bands import named_band
from reportgen.intake.cells import Cell, Grid, distinct
from reportgen.intake.headers import Header, Overrides, read_header
from reportgen.intake.layout.looks import is_unit, is_value
from reportgen.intake.setting_names import setting_named
from reportgen.intake.tables import Column, Line, Part, Table


def parameter(grid: Grid, number: int, overrides: Overrides) -> Header | None:
    """The quantity that a row names before its values."""
    cells = distinct(grid.rows[number])
    first = next((index for index, cell in enumerate(cells) if is_value(cell)), None)
    if first is None and len(cells) > 1 and read_header(cells[0].text).words in _BAND:
        return read_header(cells[0].text)
    if len(cells) > 1 and all(named_band(cell.text) for cell in cells):
        return read_header("Band")
    if not first:
        return None
    header = _header(cells[:first], cells[first:], overrides)
    if header.role == "band":
        return header if header.words in _BAND else None
    return header if header.is_quantity and (header.units or header.role != "chain") else None


_BAND = ("band", "bands", "frequency band", "operating band")


def _header(names: Sequence[Cell], rest: Sequence[Cell], overrides: Overrides) -> Header:
    units = [cell for cell in rest if is_unit(cell)][:1]
    return overrides.read([cell.text for cell in (*names, *units)])


def find_forms(
    grid: Grid, numbers: Sequence[int], overrides: Overrides
) -> Iterator[tuple[Table, list[int]]]:
    """The forms among these rows, each with the rows that it takes up."""
    named = {n: header for n in numbers if (header := parameter(grid, n, overrides))}
    for rows in _runs(grid, numbers, named):
        roles = {named[number].role for number in rows if number in named}
        if roles & vocabulary.POWERS and roles & {"frequency", "band"}:
            yield _form(grid, rows, named, overrides)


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
        if seen & roles & {"frequency", "band", "power"} and seen & vocabulary.POWERS:
            yield run
            run, seen = [], set()
        if roles:
            run, seen = run + block, seen | roles
    yield run


def _form(
    grid: Grid, rows: Sequence[int], named: dict[int, Header], overrides: Overrides
) -> tuple[Table, list[int]]:
    keys = [n for n in rows if n in named and named[n].role in {"frequency", *vocabulary.POWERS}]
    values = [[cell for cell in distinct(grid.rows[n]) if is_value(cell)] for n in keys]
    positions = sorted({cell.column for cells in values for cell in cells})
    single = all(len(cells) == 1 for cells in values)
    lines = [Line(position, {}) for position in positions[: 1 if single else None]]
    columns, taken = [], []
    for number in rows:
        cells = distinct(grid.rows[number])
        names = [cell for cell in cells if cell.column < positions[0]]
        rest = [cell for cell in cells if cell.column >= positions[0]]
        header = _header(names, rest, overrides) if names else read_header("")
        if number == rows[0] and header.role not in vocabulary.CANONICAL and not single:
            is_banded = any(named[n].role == "band" for n in rows[1:] if n in named)
            header = read_header("Mode" if is_banded else "Band")  # the row of titles
        elif not names or (setting_named(names[0].text) and not header.is_quantity):
            continue
        if number < keys[0] and len(rest) == 1 and not single and len(grid.rows[number]) <= 2:
            continue  # one value for all columns: a label row
        for line in lines:
            given = [cell for cell in rest if not is_unit(cell)]
            cell = given[0] if single and given else grid.rows[number].get(line.position)
            if cell and not is_unit(cell):
                line.cells[number] = cell
        columns.append(Column(header, number, grid.of(cells[0])))
        taken.append(number)
    return Table(grid, columns, [Part(lines)], transposed=True), taken
