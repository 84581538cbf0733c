"""What a cell looks like, before any header says what it is."""

import re
from functools import lru_cache

from reportgen.intake.cells import Cell, Cells
from reportgen.intake.headers import read_header
from reportgen.intake.units import normalise, unit_named

_NUMERIC = re.compile(r"[-+−–<>≤≥~≈±'( ]*[.,]?\d")
_BARE_NUMBER = re.compile(r"[-+−]?[\d.,]+")


def is_value(cell: Cell) -> bool:
    """A number, perhaps with a unit; not a header that starts with one, such as "1 g SAR"."""
    return cell.number is not None or cell.is_date or bool(cell.fault) or is_value_text(cell.text)


@lru_cache(maxsize=16_384)
def is_value_text(text: str) -> bool:
    if not _NUMERIC.match(text):
        return False
    if _BARE_NUMBER.fullmatch(text):
        return True
    header = read_header(text)
    return not (header.is_quantity and re.search(r"[^\W\d]{3}", header.words) and ":" not in text)


def is_wordy(cells: Cells) -> bool:
    return not any(map(is_value, cells.values()))


def is_unit(cell: Cell) -> bool:
    return unit_named(normalise(cell.text).strip("()[] ")) is not None
