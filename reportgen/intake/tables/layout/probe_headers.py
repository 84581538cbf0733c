"""A header of positions, states of charge or distances, over the readings of a probe.

Its field is named over it, in its own cells, in a caption, or at the side of each row.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from reportgen.intake.grid import Cell, Cells, Grid, distinct, letters
from reportgen.intake.settings.overrides import Overrides
from reportgen.intake.tables.region import Column
from reportgen.intake.words import vocabulary
from reportgen.intake.words.amounts import as_shown
from reportgen.intake.words.cell_types import is_unit, is_value, is_wordy
from reportgen.intake.words.headers import Header, read_header
from reportgen.intake.words.number_formats import displayed
from reportgen.intake.words.probes import Said, field_said, probe_key

_MOST_ROWS = 3
_REACH = 8  # rows above, in which a caption may name the field
_NOTHING = Said("", None)


def probe_head(grid: Grid, top: int, overrides: Overrides) -> tuple[list[Column], list[int]] | None:
    """The columns and the rows of such a header, if one starts in this row."""
    first, *others = distinct(grid.rows[top])
    for number in range(top, top + _MOST_ROWS):
        cells = grid.rows.get(number, {})
        if keys := _keys(cells):
            is_caption = not others and number > top and first.column < min(keys)
            return None if is_caption else _read(grid, top, number, keys, overrides)
        if not cells or not is_wordy(cells):
            break
    return None


def _keys(cells: Cells) -> dict[int, tuple[str, Cell]]:
    """By column, the role and the words of each; none unless they are all the row's values."""
    keys = {}
    for column, cell in cells.items():
        role, words = probe_key(displayed(cell)) if cell.column == column else ("", "")
        if role:
            keys[column] = role, cell._replace(text=words, number=None)
        elif is_value(cell):
            return {}
    named = [own for _, own in keys.values() if own.text not in ("Maximum", "All axes")]
    return keys if len(named) > 1 else {}


def _read(
    grid: Grid, top: int, last: int, keys: dict[int, tuple[str, Cell]], overrides: Overrides
) -> tuple[list[Column], list[int]] | None:
    below = grid.rows.get(last + 1, {})
    rows = list(range(top, last + 1 + (bool(below) and all(map(is_unit, _own(below, last + 1))))))
    below = next((c for c in _following(grid, rows[-1]) if len(distinct(c)) > 2), {})
    if sum(key in below and is_value(below[key]) for key in keys) < 2:
        return None
    block = [grid.rows[number] for number in rows]
    stacks = {
        key: list(dict.fromkeys(row[key] for row in block if key in row))
        for key in sorted({key for row in (*block, below) for key in row})
    }
    at_side = any(field_said(c.text).role for key, c in below.items() if key not in keys)
    under = distinct(grid.rows.get(rows[-1] + 1, {}))
    heading = [cell.text for cell in under if len(under) == 1]
    columns, title = [], list[Cell]()
    for key, stack in stacks.items():
        address = grid.of(stack[-1]) if stack else grid.address(last, key)
        header = overrides.read([cell.text for cell in stack], letters(key))
        if key not in keys or header.by_setting:
            columns.append(Column(_beside(header, stack, overrides), key, address))
            continue
        title = [cell for cell in stack if cell.row < last] or title  # a CSV has lost its merges
        texts = [cell.text for cell in (*stack[::-1], *title)]
        said = _said([*texts, *heading, *_captions(grid, top)], stacks) if not at_side else _NOTHING
        if not (said.role or at_side):
            return None
        own = Header(" ".join(dict.fromkeys(texts[::-1])), "", said.role or "value")
        own = replace(own, units=(said.unit,) if said.unit else ())
        columns.append(Column(own, key, address, (keys[key],)))
    return columns, rows


def _own(cells: Cells, number: int) -> list[Cell]:
    return [cell for cell in distinct(cells) if cell.row == number]


def _following(grid: Grid, number: int) -> Iterator[Cells]:
    return (grid.rows.get(number + step, {}) for step in (1, 2))


def _captions(grid: Grid, top: int) -> Iterator[str]:
    """The nearest first, as far as the table above; then the tab."""
    for number in range(top - 1, top - _REACH, -1):
        cells = distinct(grid.rows.get(number, {}))
        if sum(map(is_value, cells)) > 2:
            break
        yield " ".join(map(as_shown, cells))
    yield from grid.tab(top) or [""]


def _said(texts: Sequence[str], stacks: dict[int, list[Cell]]) -> Said:
    """The nearest text names the field. Its unit may be farther off, or be that of its limit."""
    named = [said for text in texts if (said := field_said(text)).role]
    headers = (" ".join(cell.text for cell in stack) for stack in stacks.values())
    limits = [field_said(text) for text in headers if read_header(text).says(vocabulary.A_LIMIT)]
    is_of_limit = any(said.unit for said in limits) and len({said.role for said in limits}) == 1
    role = named[0].role if named else limits[0].role if is_of_limit else ""
    units = (said.unit for said in (*named, *limits) if said.role == role and said.unit)
    return Said(role, next(units, None))


def _beside(header: Header, stack: Sequence[Cell], overrides: Overrides) -> Header:
    """A title over all columns says nothing of one that has a name of its own."""
    own = overrides.read([cell.text for cell in stack if not field_said(cell.text).role])
    is_titled = len(stack) > 1 and header.role in ("field", *vocabulary.READINGS)
    return replace(own, text=header.text) if is_titled and own.words else header
