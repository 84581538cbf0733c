"""Header rows: where they are, and the text that stands over each column."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from reportgen.intake import vocabulary
from reportgen.intake.cells import Cell, Cells, Grid, distinct
from reportgen.intake.headers import Overrides, read_header
from reportgen.intake.layout.labels import is_label_row
from reportgen.intake.layout.looks import is_value, is_wordy
from reportgen.intake.quantities import is_empty
from reportgen.intake.tables import Column

_MOST_ROWS = 4


class Head(NamedTuple):
    columns: list[Column]
    rows: list[int]


def find_head(grid: Grid, top: int, overrides: Overrides) -> Head | None:
    """The header that starts in this row, if one does."""
    cells = grid.rows[top]
    if not is_wordy(cells) or is_label_row(cells):
        return None
    rows = [top]
    while len(rows) < _MOST_ROWS and _continues(grid, rows[-1] + 1):
        rows.append(rows[-1] + 1)
    block = [grid.rows[number] for number in rows]
    if len(distinct(cells)) == 1 and min(cells) <= min(min(row) for row in block):
        return None  # a caption
    columns = _columns(grid, block, overrides)
    known = [column.header for column in columns if column.header.role in vocabulary.CANONICAL]
    with_unit = [column for column in columns if column.header.units or column.header.by_setting]
    inputs = any(header.is_quantity and header.role != "result" for header in known)
    if (inputs and len(known) > 1) or (known and with_unit and len(columns) > 1):
        return Head(columns, rows)
    return None


def _continues(grid: Grid, number: int) -> bool:
    """A further header row: mostly units and header words, or the chains' numbers."""
    cells = distinct(grid.rows.get(number, {}))
    own = [cell for cell in cells if cell.row == number and not is_empty(cell.text)]
    if not own:
        return number in grid.rows
    if any(map(is_value, own)):
        above = grid.rows[number - 1]
        return _numbers_chains(own, above) or _names_frequencies(own, above)
    headers = [read_header(cell.text) for cell in own]
    if len(own) == 1 and own[0].column <= min(grid.rows[number - 1]):
        return headers[0].is_subheading and bool(headers[0].units)
    fitting = [header for header in headers if header.role or header.units or header.is_subheading]
    return 2 * len(fitting) >= len(headers) and not is_label_row(grid.rows[number])


def _names_frequencies(own: Sequence[Cell], above: Cells) -> bool:
    """ "2.4 GHz" and "5 GHz" under one title, which is a gain or a power."""
    values = [cell for cell in own if is_value(cell)]
    titles = {above[cell.column] for cell in values if cell.column in above}
    return (
        len(values) > len(titles) == 1
        and read_header(titles.pop().text).role in ("power", *vocabulary.GAINS)
        and all(re.fullmatch(r"(?i)[\d.]+ ?[MG]Hz", cell.text) for cell in values)
    )


def _numbers_chains(own: Sequence[Cell], above: Cells) -> bool:
    numbered = [cell for cell in own if is_value(cell)]
    first = numbered[0]
    if first.text not in ("0", "1") or len(numbered) < 2 or first.column not in above:
        return False
    title = above[first.column]
    one_title = above.get(numbered[1].column, title) == title
    return (
        one_title
        and read_header(title.text).says("chains?|ant|antennas?|ports?")
        and all(
            c.text in ("0", "1") or c.text == str(c.column - b.column + int(b.text))
            for b, c in pairwise(numbered)
        )
    )


def _columns(grid: Grid, block: Sequence[Cells], overrides: Overrides) -> list[Column]:
    stacks: dict[int, list[Cell]] = {}
    for key in sorted({key for row in block for key in row}):
        own = list(dict.fromkeys(row[key] for row in block if key in row))
        left = stacks.get(key - 1, [])
        # Where merges are lost, as in a CSV, a title stands over its first subheading only.
        if left and left[-1].row >= own[0].row and read_header(own[0].text).is_subheading:
            titles = [cell for cell in left if cell.row < own[0].row]
            own = titles + own if read_header(left[-1].text).is_subheading else own
        stacks[key] = own

    columns = []
    for stack, shared in groupby(stacks, key=stacks.__getitem__):
        keys, address = list(shared), grid.of(stack[-1])
        names = re.split(r" ?(?:[,&/]| and ) ?", stack[-1].text)
        spread = range(keys[0], keys[0] + len(names))
        if len(names) > 1 and _shares_out(names, keys, spread, stacks):
            columns += [
                Column(overrides.read([name]), key, address)
                for name, key in zip(names, spread, strict=True)
            ]
        else:
            header = overrides.read([cell.text for cell in stack])
            columns += [Column(header, key, address) for key in keys]
    return columns


def _shares_out(
    names: Sequence[str], keys: Sequence[int], spread: range, stacks: dict[int, list[Cell]]
) -> bool:
    """One title for several columns: "Mode, Channel & Frequency"."""
    room = all(key in keys or key not in stacks for key in spread) and spread[-1] <= max(stacks)
    known = all(read_header(name).role in vocabulary.CANONICAL for name in names)
    return room and known and len(keys) <= len(names)
