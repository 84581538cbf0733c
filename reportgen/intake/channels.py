"""A table with a power column for each channel becomes one with a line for each."""

import re
from dataclasses import replace

from reportgen.intake.cells import Cell
from reportgen.intake.headers import read_header
from reportgen.intake.quantities import is_empty
from reportgen.intake.tables import Column, Line, Table

_CHANNEL = re.compile(
    r"(?i)\b(?:(?P<Frequency>\d[\d.]* ?MHz)|ch(?:annel)?\.? ?(?P<number>\d+)"
    r"|(?P<place>low|mid|middle|high)(?: ch(?:annel)?)?)$"
)
_ADDED = -1  # the key of the new column, which no cell of a sheet has


def unfold_channels(table: Table) -> None:
    """ "Power (dBm)" over "2412 MHz", "2437 MHz"; or over "CH 1", "CH 6"; or "Low", "High"."""
    powers = [column for column in table.columns if column.header.role == "power"]
    found = [match for column in powers if (match := _CHANNEL.search(column.header.text))]
    alike = len({(match.lastgroup, match.string[: match.start()]) for match in found}) == 1
    if table.transposed or len(found) < max(2, len(powers)) or not alike:
        return
    names = {c.key: match[str(match.lastgroup)] for c, match in zip(powers, found, strict=True)}
    first = powers[0]
    for part in table.parts:
        part.lines = [
            unfolded for line in part.lines for unfolded in _lines(line, names, first.key)
        ]
    title = "Frequency (MHz)" if found[0]["Frequency"] else "Channel"
    table.recast(
        [
            first._replace(header=replace(first.header, number="")),  # its cell names a line
            *(column for column in table.columns if column not in powers),
            Column(read_header(title), _ADDED, first.cell),
        ]
    )
    table.shares_rows = True


def _lines(line: Line, names: dict[int, str], power_key: int) -> list[Line]:
    """One for each channel that has a power; if none has, one to be refused."""
    shared = {key: cell for key, cell in line.cells.items() if key not in names}
    powers = {key: cell for key, cell in line.cells.items() if key in names}
    return [
        Line(line.position, shared | {power_key: cell, _ADDED: Cell(cell.row, key, names[key])})
        for key, cell in powers.items()
        if cell.fault or not is_empty(cell.text)
    ] or [Line(line.position, shared)]
