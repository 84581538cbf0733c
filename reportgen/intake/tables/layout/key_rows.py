"""Rows that say what the columns are for: "Frequency (MHz) | 824.2 | 836.6 | 848.8"."""

from collections.abc import Sequence
from itertools import pairwise

from reportgen.intake.grid import Cell, Cells, Grid, distinct
from reportgen.intake.tables.region import Item, Line
from reportgen.intake.words import signs, vocabulary
from reportgen.intake.words.amounts import is_empty
from reportgen.intake.words.cell_types import bare_number, is_unit, is_value
from reportgen.intake.words.header_keys import split_keys
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.technologies import family, is_mode


def own_cells(grid: Grid, number: int) -> list[Cell]:
    """Without those that a merge brings down from above."""
    cells = distinct(grid.rows.get(number, {}))
    return [cell for cell in cells if cell.row == number and not is_empty(cell.text)]


def is_key(cell: Cell) -> bool:
    """ "CH 6", "Low", "2437 MHz", "QPSK"."""
    keyed = split_keys(cell.text)
    return bool(keyed.keys) and not read_header(keyed.rest).is_quantity


def is_name_of_keys(cell: Cell) -> bool:
    """The word "Channel" or "Mode", as against one channel or mode."""
    header, text = read_header(cell.text), cell.text
    if header.role not in ("frequency", *vocabulary.LABELS) or is_value(cell):
        return False
    return not (
        signs.has_digit(text) or header.says(vocabulary.EDGE) or is_mode(text) or family(text)
    )


def key_line(grid: Grid, number: int, least: int) -> Line | None:
    """The channels or frequencies that a row gives under their name, if at least so many."""
    own = own_cells(grid, number)
    if starts_a_bandwidth(own):
        return _frequencies(grid, number, [c for c in own[1:] if signs.has_digit(c.text)])
    if all(signs.has_digit(cell.text) for cell in own[:-1]):
        return None  # the name has none, and this spares parsing each row of a long table
    first = next((i for i, cell in enumerate(own) if i and _is_place(cell)), None)
    if first is None:
        return None
    units = [cell.text for cell in own[:first] if is_unit(cell)]
    names = [cell for cell in own[:first] if not is_unit(cell)]
    if not names or any(map(is_value, names)) or not is_name_of_keys(names[-1]):
        return None
    if any(read_header(cell.text).role in ("frequency", "channel") for cell in names[:-1]):
        return None  # they head columns of their own
    under = (grid.rows.get(number + 1, {}).get(c.column) for c in own[:first] if is_unit(c))
    if any(cell and (cell.number or 0) > 100 for cell in under):
        return None  # "MHz" heads a column of its own
    header = read_header(" ".join([names[-1].text, *units]))
    places = [cell for cell in own[first:] if _is_place(cell)]
    if header.role not in ("frequency", "channel") or len(places) < least:
        return None
    if any(is_value(cell) and cell not in places for cell in own[first:]):
        return None
    if len(places) > 1 and not any(
        b in places and (a in places or is_unit(a)) for a, b in pairwise(own)
    ):
        return None  # each has a label of its own
    cells = {key: cell for key, cell in grid.rows[number].items() if cell in places}
    return Line(number, cells, Item(header, names[-1]))


def bare_key_line(grid: Grid, number: int) -> Line | None:
    """Nothing but frequencies with their unit."""
    return _frequencies(grid, number, own_cells(grid, number))


def starts_a_bandwidth(own: Sequence[Cell]) -> bool:
    """ "5 MHz | Modulation | RB size | 1852.5 MHz | 1880 MHz" heads a block of an LTE grid."""
    return len(own) > 3 and signs.is_bandwidth(own[0].text) and is_name_of_keys(own[1])


def _frequencies(grid: Grid, number: int, own: Sequence[Cell]) -> Line | None:
    if len(own) < 2 or not all(signs.is_spot_frequency(cell.text) for cell in own):
        return None
    cells = {key: cell for key, cell in grid.rows[number].items() if cell in own}
    return Line(number, cells, Item(read_header("Frequency"), own[0]))


def _is_place(cell: Cell) -> bool:
    if cell.number is not None:
        return cell.number >= 0
    keyed = split_keys(cell.text)
    if keyed.keys and {role for role, _ in keyed.keys} <= {"frequency", "channel"}:
        return not keyed.rest
    return is_value(cell) and not signs.is_level_or_rate(cell.text)


def heads_columns(grid: Grid, number: int, above: Cells) -> bool:
    """Whether a row's numbers head their columns, though no cell calls them channels."""
    own = own_cells(grid, number)
    values = [cell for cell in own if is_value(cell)]
    words = [cell for cell in own if not is_value(cell)]
    if len(values) < 2 or not all(map(_is_header_word, words)):
        return False
    first = read_header(own[0].text)
    if first.role == "frequency" and first.says(vocabulary.EDGE) and not is_value(own[0]):
        return False  # "Lowest frequency" is a row of a form
    is_named = any(is_name_of_keys(cell) and cell.column < values[0].column for cell in words)
    have_units = all(cell.text.lower().endswith(("hz", "hz)")) or is_key(cell) for cell in values)
    filled = {cell.column for cell in own}
    below = (cell for step in (1, 2) for cell in own_cells(grid, number + step))
    is_inset = is_named or any(cell.column not in filled for cell in below)
    if not above:
        return (have_units and is_inset) or (is_named and _rise(values))
    titles = [_title(above, cell.column) for cell in values]
    shared = {b.text for a, b in pairwise(titles) if a and b and a.text == b.text}
    headers = [
        read_header(title.text)
        for title in titles
        if title and (title.text in shared or is_value(title) or split_keys(title.text).keys)
    ]
    if len(headers) < len(values):
        return False
    # Under "Frequency", or its "Low" and "High", two numbers are a range.
    is_range = len(values) == 2 and all(
        h.role == "frequency" and h.words and not h.says("ch|channel") for h in headers
    )
    of_labels = all(header.role in ("variant", "condition") for header in headers)
    return not is_range and (have_units or (is_inset and (of_labels or _rise(values))))


def _is_header_word(cell: Cell) -> bool:
    header = read_header(cell.text)
    is_named = is_name_of_keys(cell) or header.is_quantity or header.says("supply|voltage")
    return is_named or bool(header.units) or header.is_subheading


def _title(above: Cells, column: int) -> Cell | None:
    """Where merges are lost, as in a CSV, a title stands over its first column only."""
    return next(
        (above[key] for key in range(column, max(column - 16, 0), -1) if key in above), None
    )


def _rise(values: Sequence[Cell]) -> bool:
    """Channels are whole numbers and frequencies large ones, and both go up."""
    numbers = [bare_number(cell) for cell in values]
    known = [
        number for number in numbers if number is not None and (number >= 100 or number % 1 == 0)
    ]
    ups = sum(low < high for low, high in pairwise(known))
    return len(known) == len(values) and 2 * ups >= len(known) and known[0] < known[1]
