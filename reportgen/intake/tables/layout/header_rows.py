"""Which rows are a header, and the header of each column."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from reportgen.intake.grid import Cell, Cells, Grid, distinct
from reportgen.intake.settings.overrides import Overrides
from reportgen.intake.tables.layout.column_headers import Context, read_columns
from reportgen.intake.tables.layout.header_cells import shared_out, stack_up
from reportgen.intake.tables.layout.key_rows import (
    heads_columns,
    is_key,
    is_name_of_keys,
    key_line,
    own_cells,
    starts_a_bandwidth,
)
from reportgen.intake.tables.layout.label_rows import is_label_row, is_name
from reportgen.intake.tables.layout.probe_headers import probe_head
from reportgen.intake.tables.region import Column, Line
from reportgen.intake.words import signs, vocabulary
from reportgen.intake.words.amounts import is_empty
from reportgen.intake.words.bands import named_band
from reportgen.intake.words.cell_types import bare_number, is_remark, is_unit, is_value, is_wordy
from reportgen.intake.words.chain_names import chain_named
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.subjects import subject_of

_MOST_ROWS = 6


class Head(NamedTuple):
    columns: list[Column]
    rows: list[int]
    key_lines: list[Line]
    titles: list[str]


def find_head(grid: Grid, top: int, overrides: Overrides) -> Head | None:
    """The header that starts in this row, if one does."""
    if of_probe := probe_head(grid, top, overrides):
        return Head(*of_probe, [], [])
    cells = grid.rows[top]
    first, *others = distinct(cells)
    lists_keys = len(others) > 1 and is_name_of_keys(first) and all(map(is_key, others))
    is_plain = is_wordy(cells) and (lists_keys or not is_label_row(cells))
    if named_band(first.text) and not any(map(is_value, others)):  # in the corner of a grid
        is_plain |= sum(map(is_key, others)) > 1
    if _is_described(cells):
        return None
    if not (
        is_plain
        or key_line(grid, top, 2)
        or heads_columns(grid, top, {})
        or _lists_bands(grid, top)
    ):
        return None
    rows = [top]
    while len(rows) < _MOST_ROWS and _continues(grid, rows[-1] + 1):
        rows.append(rows[-1] + 1)
    if not others and first.column <= min(min(grid.rows[number]) for number in rows):
        return None  # a caption
    head = read_head(grid, rows, overrides)
    return (
        head if _is_known(head) or _heads_numbers(grid, head) or _stands_apart(grid, head) else None
    )


def _is_described(cells: Cells) -> bool:
    """A label and its description: "Antenna", "Lens, 29 dBi"."""
    shown = [cell for cell in distinct(cells) if cell.text != ":"]
    return len(shown) == 2 and is_remark(shown[1].text)


def _lists_bands(grid: Grid, top: int) -> bool:
    """Any names, then bands with bare numbers under them: "Vendor | 2.4 GHz | 5150-5250 MHz"."""
    cells, below = distinct(grid.rows[top]), grid.rows.get(top + 1, {})
    if any(bare_number(cell) is not None for cell in cells):
        return False  # which spares parsing each row of a long table
    bands = [cell for cell in cells if is_key(cell) and subject_of(cell.text).spans]
    names = cells[: len(cells) - len(bands)]
    if (
        len(bands) < 2
        or not names
        or any(is_value(c) or c in bands or is_name(c) > _may_be_corner(c) for c in names)
    ):
        return False
    side = (own for cell in names if (own := below.get(cell.column)) and not is_unit(own))
    under = [below[cell.column] for cell in bands if cell.column in below]
    is_form = any(
        read_header(cell.text).is_quantity > bool(chain_named(cell.text)) for cell in side
    )
    return (
        bool(under)
        and not is_form
        and all(bare_number(c) is not None or is_empty(c.text) for c in under)
    )


def _may_be_corner(cell: Cell) -> bool:
    return is_name_of_keys(cell) or read_header(cell.text).role in vocabulary.GAINS


def _stands_apart(grid: Grid, head: Head) -> bool:
    """After a gap and perhaps a caption, words that we do not know head another table."""
    top, below = grid.rows[head.rows[0]], grid.rows.get(head.rows[-1] + 1, {})
    above = (distinct(grid.rows.get(head.rows[0] - step, {})) for step in (1, 2))
    if list(map(len, above)) != [1, 0] and head.rows[0] - 1 in grid.rows:
        return False
    if len(distinct(top)) < 3 or not is_wordy(top):
        return False
    is_data = any(is_empty(cell.text) or is_key(cell) for cell in top.values())
    return not is_data and len(below) > 2 and below.keys() <= top.keys() and not is_label_row(below)


def _is_known(head: Head) -> bool:
    """Its words leave no doubt."""
    headers = [column.header for column in head.columns]
    known = [header for header in headers if header.role in vocabulary.CANONICAL]
    has_unit = any(header.units or header.by_setting for header in headers)
    has_input = any(header.is_quantity and header.role != "result" for header in known)
    is_log = {"item", "value"} <= {header.role for header in headers}
    if len(headers) == 2 and headers[0].role == "item" and headers[1].says("tune up|limit"):
        return True
    return (has_input and len(known) > 1) or (
        bool(known) and len(headers) > 1 and (has_unit or is_log)
    )


def _heads_numbers(grid: Grid, head: Head) -> bool:
    """Numbers stand under its keys; or it names a key, and a table about something else."""
    below = next((cells for cells in _below(grid, head.rows[-1]) if not is_wordy(cells)), {})
    keyed = {column.key for column in head.columns if column.keys}
    keyed.update(key for line in head.key_lines for key in line.cells)
    filled = sum(key in below and is_value(below[key]) for key in keyed)
    if len(keyed) > 1 and 2 * filled >= len(keyed):
        return True
    top = grid.rows[head.rows[0]]
    is_named = len(head.columns) > 2 and sum(bool(c.header.role) for c in head.columns) > 1
    return bool(below) and is_named and is_wordy(top) and any(map(is_name_of_keys, top.values()))


def _below(grid: Grid, number: int) -> Iterator[Cells]:
    """The next few rows, but for banners."""
    rows = (grid.rows.get(number + step, {}) for step in range(1, 4))
    return (cells for cells in rows if len(distinct(cells)) > 1)


def read_head(grid: Grid, rows: Sequence[int], overrides: Overrides, top: int = 0) -> Head:
    """These rows as a header. With none, `top` is the first row of data."""
    of_probe = rows and rows[0] in grid.rows and probe_head(grid, rows[0], overrides)
    if of_probe and of_probe[1] == list(rows):
        return Head(*of_probe, [], [])
    key_lines = [line for n in rows if (line := key_line(grid, n, 2 if n == rows[0] else 1))]
    taken: set[Cell] = set()
    for line in key_lines:
        units = (
            c for c in grid.rows[line.position].values() if is_unit(c) and "hz" in c.text.lower()
        )
        taken.update(line.cells.values(), units, [line.item.cell] if line.item else ())
        own = own_cells(grid, line.position)
        taken.update(own[:1] * starts_a_bandwidth(own))  # a label of the rows below
    block = [{k: c for k, c in grid.rows.get(n, {}).items() if c not in taken} for n in rows]
    last = rows[-1] if rows else top
    below = next(_below(grid, last), {})
    keys = {key for number in rows or [top] for key in grid.rows.get(number, {})}
    keys |= {key for key in below if key < min(keys, default=0)}  # labels may have no header
    context = Context(
        under_keys={key for line in key_lines for key in line.cells},
        wordy={key for key, cell in below.items() if _is_label(cell)},
        last_row=last,
    )
    stacks = stack_up(block, keys, context.under_keys)
    columns, titles = read_columns(grid, stacks, overrides, context)
    return Head(shared_out(columns, stacks, overrides), list(rows), key_lines, titles)


def _is_label(cell: Cell) -> bool:
    return signs.is_bandwidth(cell.text) or not (is_value(cell) or is_empty(cell.text))


def _continues(grid: Grid, number: int) -> bool:
    """A further header row: mostly units, header words and keys, or the chains' numbers."""
    own = own_cells(grid, number)
    if not own:
        return number in grid.rows
    above = grid.rows[number - 1]
    if key_line(grid, number, 1):
        return True
    if len(own) == 2 and own[1].text.count(" ") > 8 and signs.has_digit(own[1].text):
        return False  # a label and its sentence
    if len(own) == 2 and signs.has_level(own[1].text) and _is_described(grid.rows[number]):
        return False
    if any(map(is_value, own)):
        return _numbers_chains(own, above) or heads_columns(grid, number, above)
    if len(own) == 1 and own[0].column <= min(above):
        header = read_header(own[0].text)
        return header.is_subheading and bool(header.units)

    def fits(cell: Cell) -> bool:
        header = read_header(cell.text)
        is_inset_key = cell.column > min(above) and is_key(cell)
        return bool(header.role or header.units or header.is_subheading or is_inset_key)

    # Subheadings that we do not know still stand side by side under one title.
    under_one = any(above.get(a.column) is above.get(b.column, a) for a, b in pairwise(own))
    is_inset = own[0].column > min(above) and under_one
    is_pairs = own[0].column == min(grid.rows[number]) and is_label_row(grid.rows[number])
    return (is_inset or 2 * sum(map(fits, own)) >= len(own)) and not is_pairs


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
