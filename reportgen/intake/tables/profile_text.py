"""A [[tables]] entry for the user to paste and mend."""

import json
from collections.abc import Iterable
from string import digits

from reportgen.intake.grid import Grid, letters
from reportgen.intake.tables.describe import place
from reportgen.intake.tables.table import Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.cell_types import is_value
from reportgen.intake.words.headers import Header

_MOST_COLUMNS = 40


def of_table(table: Table, is_only_sheet: bool) -> str:
    """It says what was guessed, so that pasting it unchanged changes nothing."""
    origins = ((origin, item.header) for item in table.fields for origin in item.origins)
    columns = {o.name: (_target(header), o.text) for o, header in origins if o.name}
    at = place(table, is_only_sheet).rstrip(digits)
    return _entry(at, len(table.region.rows), columns)


def of_numbers(grids: Iterable[Grid], is_only_sheet: bool) -> str:
    """For the first block of numbers, where no table was found. Empty if there is none."""
    for grid in grids:
        for number, cells in grid.rows.items():
            if len(cells) > 1 and any(map(is_value, cells.values())):
                above = grid.rows.get(number - 1, {})
                at = f"{letters(min(cells))}{number - bool(above)}:{letters(max(cells))}"
                at = at if is_only_sheet and grid.named_by_file else grid.place(at)
                columns = {letters(k): ("", above.get(k, cell).text) for k, cell in cells.items()}
                return _entry(at, int(bool(above)), columns)
    return ""


def _target(header: Header) -> str:
    """Only for a header that says no more than a profile can."""
    if header.role not in vocabulary.CANONICAL or header.qualifiers or header.band_mhz:
        return ""
    name = f"{vocabulary.CANONICAL[header.role].partition(' (')[0]} {header.number}".strip()
    return f"{name} ({header.unit.name})" if header.unit else name


def _entry(at: str, header_rows: int, columns: dict[str, tuple[str, str]]) -> str:
    lines = [
        "[[tables]]",
        f"at = {_string(at)}",
        f"header_rows = {header_rows}",
        "[tables.columns]",
    ]
    for name, (target, text) in list(columns.items())[:_MOST_COLUMNS]:
        key = name if name.isascii() and name.isalpha() and name.isupper() else _string(name)
        lines.append(f"{'' if target else '# '}{key} = {_string(target)}  # {text[:40]}")
    return "\n".join(lines)


def _string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
