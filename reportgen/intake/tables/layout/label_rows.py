"""Rows of "name: value" pairs, which are neither the header nor the data of a table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from reportgen.intake.grid import Cell, Cells, Grid, distinct
from reportgen.intake.settings.names import setting_named
from reportgen.intake.words import signs, vocabulary
from reportgen.intake.words.amounts import is_empty
from reportgen.intake.words.bands import band_in
from reportgen.intake.words.cell_types import is_unit, is_value, is_value_text, unit_in
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.sentences import pair_in, pieces_of
from reportgen.intake.words.technologies import family, is_mode

_GAP = 3  # rows


def is_name(cell: Cell) -> bool:
    if is_value(cell):
        return False
    if cell.text.endswith((":", "：")) or setting_named(cell.text):
        return True
    return read_header(cell.text).role in vocabulary.CANONICAL


def inline_pairs(cell: Cell) -> list[tuple[Cell, Cell]]:
    """The labels and values in one cell: "Gain: 2 dBi; Distance: 20 cm"."""
    if not pair_in(cell.text):
        return []
    pairs = [_inline(piece) for piece in pieces_of(cell.text)]
    found = filter(None, pairs if all(pairs) else [_inline(cell.text)])
    return [(cell._replace(text=name), cell._replace(text=value)) for name, value in found]


def _inline(text: str) -> tuple[str, str] | None:
    """A "Note: ..." is text, not a pair."""
    pair = pair_in(text)
    if pair is None or is_value_text(pair[0]):
        return None
    name, value = pair
    header = read_header(name)
    header = header if header.role else read_header(f"{name} ({unit_in(Cell(0, 0, value))})")
    known = header.role in vocabulary.CANONICAL and not header.says(r"notes?|remarks?|run \d+")
    # "5 GHz WLAN: antenna gain = 2 dBi" and "Band 2: QPSK" are captions.
    if _is_transmitter(name) and not read_header(name).is_quantity:
        return None
    is_prose = " " in value and not any(map(str.isdigit, value))
    if header.role in vocabulary.INPUTS - {"correlated"} and is_prose:
        return None
    return pair if known or setting_named(name) else None


def setting_of(name: str, value: Cell) -> str:
    """A bare "Exposure" may as well be followed by "Mobile"."""
    is_tier = read_header(name).words == "exposure" and read_header(value.text).tier
    return "environment" if is_tier else setting_named(name)


def _is_transmitter(text: str) -> bool:
    return bool(is_mode(text) or family(text) or band_in(text))


def _is_header(cell: Cell, is_after_setting: bool) -> bool:
    """It stands where a value would, but names a column."""
    header = read_header(cell.text)
    if header.is_quantity or is_after_setting or is_value(cell):
        return header.is_quantity
    return bool(header.role) and not _is_transmitter(cell.text) and not header.says(r"\d+")


def is_label_row(cells: Cells) -> bool:
    """Plainly pairs, even where a header or a row of data could stand."""
    shown = [cell for cell in distinct(cells) if not (is_unit(cell) or cell.text in ":：")]
    if not shown or is_value(shown[0]):
        return False
    first, *rest = shown
    if inline_pairs(first):
        return not rest or not is_value(rest[0])
    if not rest:
        return False
    if first.text.endswith((":", "：")):
        return not rest[0].text.endswith(":") and (len(rest) == 1 or not is_value(rest[1]))
    if _has_own_unit(distinct(cells)):
        return True
    if len(rest) > 1:
        pairs = all(map(is_name, [first, *rest][::2])) and len(rest) % 2 == 1
        pairs = pairs and not any(map(_lacks_its_number, [first, *rest][::2], rest[::2]))
        return pairs and not any(
            _is_header(cell, bool(setting_named(first.text))) for cell in rest[::2]
        )
    header = read_header(first.text)
    if setting_of(first.text, rest[0]) == "environment" and not read_header(rest[0].text).units:
        return True
    if header.role in ("mode", "band", "technology") and not _is_transmitter(first.text):
        return _is_transmitter(rest[0].text) and not read_header(rest[0].text).is_quantity
    if header.role in ("chain", *vocabulary.LABELS) and not setting_named(first.text):
        return False
    if not header.words:
        return False
    if header.dimension == "distance" and is_value(rest[0]) and not signs.has_digit(first.text):
        return True  # a length, whatever it is called
    if header.is_quantity and not setting_named(first.text):
        is_plain = header.role not in vocabulary.POWERS and len(header.words) > 1  # not mode "g"
        return is_value(rest[0]) and (bool(header.units) or is_plain)
    return bool(setting_named(first.text)) and not read_header(rest[0].text).units


def _lacks_its_number(name: Cell, value: Cell) -> bool:
    header = read_header(name.text)
    is_blank = is_empty(value.text) or name.text.endswith((":", "："))
    return (
        header.is_quantity and bool(header.units) and not (signs.has_digit(value.text) or is_blank)
    )


def _has_own_unit(cells: Sequence[Cell]) -> bool:
    """A quantity, its value and its unit; and perhaps a remark."""
    if len(cells) not in (3, 4) or not is_unit(cells[2]) or any(map(is_value, cells[3:])):
        return False
    role = read_header(f"{cells[0].text} ({cells[2].text})").role
    return is_value(cells[1]) and role not in ("", *vocabulary.LABELS)


def without_forms(grid: Grid) -> Grid:
    """A form has labels of different inputs, one under another, and one value for each.

    No table that stands beside or above them may take its cells for its own.
    """
    by_column: dict[int, list[tuple[str, list[Cell]]]] = defaultdict(list)
    for cells in grid.rows.values():
        for key, cell in cells.items():
            is_label = key - 1 not in cells and cell.column == key and _may_be_label(cell)
            if is_label and (
                pair := _lone_pair([c for c in distinct(cells) if c.column >= key][:4], cells)
            ):
                by_column[key].append(pair)
    found: set[Cell] = set()
    for pairs in by_column.values():
        runs = [[pairs[0]]]
        for pair in pairs[1:]:
            above, value = runs[-1][-1][1][0].row, pair[1][1]
            over = grid.rows.get(value.row - 1, {}).get(value.column)
            is_headed = over is not None and over.row > above and read_header(over.text).is_quantity
            runs += [[]] * (value.row > above + _GAP or is_headed)
            runs[-1].append(pair)
        for run in runs:
            if _are_spaced_out(grid, [cells for _, cells in run]):
                continue
            if len({role for role, _ in run} & vocabulary.INPUTS) > 2:
                found.update(_with_neighbours(grid, [cell for _, cells in run for cell in cells]))
            for role, own in run:  # even one alone, if it stands beside a table
                row = grid.rows[own[0].row]
                if (
                    (role in vocabulary.INPUTS or own[1].is_formula)
                    and not is_label_row(row)
                    and own[0].column > min(row) + 2
                ):
                    found.update(own)
    if not found:
        return grid
    rows = (
        (n, {k: c for k, c in cells.items() if c not in found}) for n, cells in grid.rows.items()
    )
    return replace(grid, rows={number: cells for number, cells in rows if cells})


def _are_spaced_out(grid: Grid, pairs: Sequence[list[Cell]]) -> bool:
    """Each label has further values, in the same columns and with gaps between them."""
    further = set()
    for own in pairs:
        row = grid.rows[own[0].row]
        rest = [c for c in distinct(row) if c.column > own[-1].column and not is_unit(c)]
        if not rest or not all(is_value(c) and c.column - 1 not in row for c in rest):
            return False
        further.add(tuple(cell.column for cell in rest))
    return len(pairs) > 2 and len(further) == 1


def _with_neighbours(grid: Grid, form: Sequence[Cell]) -> Iterator[Cell]:
    """Also the other cells of its columns: between its rows, or beside a table."""
    yield from form
    left, right = form[0].column, max(cell.column for cell in form)
    for number in range(form[0].row - _GAP, form[-1].row + _GAP + 1):
        cells = grid.rows.get(number, {})
        gap = next(key for key in count(right + 1) if key not in cells)
        is_inside = form[0].row < number < form[-1].row
        own = [cell for key, cell in cells.items() if left <= key < gap]
        is_beside = max(cells, default=0) > gap and sum(map(is_value, own)) < 2  # else it is data
        if gap <= right + _GAP and (is_inside or is_beside):
            yield from own


def _may_be_label(cell: Cell) -> bool:
    return cell.number is None and not is_value(cell) and not is_mode(cell.text)


def _lone_pair(cells: Sequence[Cell], row: Cells) -> tuple[str, list[Cell]] | None:
    """Its role and its cells: a label, one value, and perhaps a unit."""
    if len(cells) < 2 or not is_value(cells[1]):
        return None
    size = 2 + (len(cells) > 2 and is_unit(cells[2]))
    if (
        len(cells) > size
        and is_value(cells[size])
        and row.get(cells[size].column - 1) is cells[size - 1]
    ):
        return None
    name = " ".join([cells[0].text, *(f"({cell.text})" for cell in cells[2:size])])
    return read_header(name).role, list(cells[:size])
