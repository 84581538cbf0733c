"""The header cells that stand over each column, from the top down."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from reportgen.intake.grid import Cell, Cells, letters
from reportgen.intake.settings.overrides import Overrides
from reportgen.intake.tables.layout.key_rows import is_key
from reportgen.intake.tables.region import Column
from reportgen.intake.words import signs, vocabulary
from reportgen.intake.words.cell_types import is_value
from reportgen.intake.words.headers import read_header

Stacks = Mapping[int, Sequence[Cell]]


def stack_up(block: Sequence[Cells], keys: set[int], under_keys: set[int]) -> Stacks:
    """Where merges are lost, as in a CSV, a title stands over its first subheading only."""
    stacks: dict[int, list[Cell]] = {}
    for key in sorted(keys):
        own = list(dict.fromkeys(row[key] for row in block if key in row))
        left = stacks.get(key - 1, [])
        if not own and {key - 1, key} <= under_keys:
            own = left
        elif own and left and left[-1].row >= own[0].row and _needs_title(own[0], left):
            own = [cell for cell in left if cell.row < own[0].row] + own
        stacks[key] = own
    return stacks


def _needs_title(cell: Cell, left: Sequence[Cell]) -> bool:
    def is_subheading(item: Cell) -> bool:
        return read_header(item.text).is_subheading or is_key(item) or is_value(item)

    beside = next(item for item in left if item.row >= cell.row)
    is_under_key = left[0].row < cell.row and is_key(left[0]) and read_header(cell.text).is_quantity
    return is_under_key or (is_subheading(cell) and is_subheading(beside))


def shared_out(columns: Sequence[Column], stacks: Stacks, overrides: Overrides) -> list[Column]:
    """One title may stand for several columns: "Mode, Channel & Frequency"."""
    result: list[Column] = []
    last = max(stacks, default=0)
    for stack, run in groupby(columns, key=lambda column: stacks[column.key]):
        first, *others = shared = list(run)
        names = signs.names_in(stack[-1].text) if stack else []
        spread = range(first.key, first.key + len(names))
        is_list = (
            len(names) > max(1, len(others)) and first.header.role != "value" and not first.keys
        )
        keys = {column.key for column in shared}
        has_room = (
            is_list and spread[-1] <= last and all(k in keys or k not in stacks for k in spread)
        )
        if has_room and all(read_header(name).role in vocabulary.CANONICAL for name in names):
            headers = (overrides.read([n], letters(k)) for n, k in zip(names, spread, strict=True))
            shared = [Column(h, key, first.cell) for h, key in zip(headers, spread, strict=True)]
        result += shared
    return result
