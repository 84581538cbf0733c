"""Which cells of a sheet no table holds, and so may be facts."""

from collections.abc import Sequence

from reportgen.intake.grid import Cells, Grid
from reportgen.intake.settings.names import setting_named
from reportgen.intake.tables import kinds
from reportgen.intake.tables.table import Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.headers import read_header


def steps_of_a_calculator(tables: Sequence[Table]) -> list[Table]:
    """Labels over values are facts, unless they make a power table or an antenna table.

    Where one such row holds the results of the others, all of them are facts.
    """
    rows = [
        t for t in tables if len(t.region.lines) == 1 and not t.region.profile and t.region.rows
    ]
    inputs = [t for t in rows if t.roles & (vocabulary.POWERS - vocabulary.RADIATED - {"averaged"})]
    results = (t for t in rows if t not in inputs and not t.roles & vocabulary.PLACES)
    has_results = any(table.roles & {"density", "exclusion"} for table in results)
    if has_results and len(inputs) < 3:
        return [table for table in rows if table.kind != "limits"]
    return [
        t
        for t in rows
        if (t.kind == "unknown" or _describes_device(t)) and not kinds.unknown_powers(t)
    ]


def _describes_device(table: Table) -> bool:
    return table.kind == "antenna" and any(
        setting_named(f.header.text) == "fcc_id"
        or f.header.role in ("least_distance", "duty", "distance")
        for f in table.fields
    )


def free_rows(grid: Grid, tables: Sequence[Table]) -> dict[int, Cells]:
    """The cells that no table holds. One that is not understood holds only the columns that are."""
    held: dict[int, set[int]] = {}
    for table in tables:
        region, (left, right) = table.region, table.region.width
        keys = set(range(left, right + 1))
        if table.kind in ("unknown", "limits"):
            known = (c.key for c in region.columns if c.header.role not in vocabulary.MEANINGLESS)
            is_bare = not any(c.header.is_quantity for c in region.columns)
            first = right + 1 if is_bare and _holds_pairs(table) else min(known, default=right + 1)
            keys = set(range(first, right + 1))
        own = {line.position for line in region.lines}
        if not region.is_form:  # with its repeated headers, and the lines that were left out
            own.update({*range(region.top, region.bottom)} - {*region.loose_rows}, region.rows)
        for number in own.union(cell.row for cell, _ in region.left_out):
            held[number] = held[number] | keys if number in held else keys
    rows = {}
    for number, cells in grid.rows.items():
        keys = held.get(number, set())
        if not cells.keys() <= keys:
            rows[number] = {
                k: c for k, c in cells.items() if k not in keys and c.column not in keys
            }
    return {number: cells for number, cells in rows.items() if cells}


def _holds_pairs(table: Table) -> bool:
    """Its "header" is the first lines of a cover, as the others name a gain or a distance."""
    cells = (cell for line in table.region.lines[:20] for cell in line.cells.values())
    roles = (read_header(cell.text).role for cell in cells if cell.number is None)
    return any(role in (*vocabulary.GAINS, *vocabulary.DISTANCES) for role in roles)
