"""Which radios transmit together, from a list of groups or a table of ticks."""

from collections.abc import Iterator, Sequence

from reportgen.intake.grid import Grid, distinct
from reportgen.intake.settings.options import Option
from reportgen.intake.tables.ticks import Ticks
from reportgen.intake.words.amounts import is_empty
from reportgen.intake.words.bands import band_in, overlap
from reportgen.intake.words.group_names import (
    IMPOSSIBLE,
    NUMBERING,
    POSSIBLE,
    TITLE,
    is_result,
    members_of,
)
from reportgen.intake.words.technologies import families
from reportgen.intake.words.units import normalise
from reportgen.model import Row
from reportgen.model.technologies import WIFI, transmitter_name
from reportgen.text import fold


def _names(rows: Sequence[Row]) -> set[str]:
    return {fold(name) for row in rows for name in (row.radio, row.band, row.mode)}


def read_ticks(grid: Grid, ticks: Ticks, rows: Sequence[Row]) -> list[Option]:
    names = _names(rows)
    groups = [" + ".join(_members(group, rows, names)) for group in ticks.groups if len(group) > 1]
    text = "; ".join(group for group in groups if "+" in group) or "none"
    return [Option("simultaneous", text, grid.file, grid.of(ticks.names[0]))]


def _members(texts: Sequence[str], rows: Sequence[Row], names: set[str]) -> list[str]:
    """The sheet's "WLAN 5G" or "WWAN" are the radios of that technology and band."""
    pieces = [p.strip() for t in texts for p in ([t] if fold(t) in names else members_of(t, "+&"))]
    found = [list(_radios(piece, rows)) if fold(piece) not in names else [] for piece in pieces]
    if not any(found):
        return list(texts)
    members = (name for piece, own in zip(pieces, found, strict=True) for name in own or [piece])
    return list(dict.fromkeys(members))


def _radios(name: str, rows: Sequence[Row]) -> Iterator[str]:
    """Only radios that are wholly what the name says; else the name is left to be refused."""
    named, band = families(name), band_in(name)
    fitting: dict[str, list[bool]] = {}
    for row in rows if len(named) == 1 else ():
        in_band = band is None or named[0] != WIFI or overlap(band, row.frequency_mhz)
        fitting.setdefault(row.radio, []).append(row.technology == named[0] and in_band)
    if all(all(fits) for fits in fitting.values() if any(fits)):
        yield from (radio for radio, fits in fitting.items() if all(fits))
    elif len(fitting) == 1:  # as assess names the parts of a radio that no column names
        own = (row for row, fits in zip(rows, *fitting.values(), strict=True) if fits)
        yield from dict.fromkeys(transmitter_name(named[0], [row.frequency_mhz]) for row in own)


def read_groups(grid: Grid, rows: Sequence[Row]) -> list[Option]:
    """The `simultaneous` setting that the sheet gives, if it gives any."""
    names = _names(rows)

    def is_known(text: str) -> bool:
        is_named = any(fold(piece) in names for piece in (text, *members_of(text)) if piece)
        return is_named or bool(members_of(text, "+&")[1:] and families(text))

    groups: list[str] = []
    address = None
    asked: set[int] = set()  # the columns that say whether a group is possible
    for cells in map(distinct, grid.rows.values()):
        texts = [c.text for c in cells if not is_empty(c.text) or normalise(c.text) == "none"]
        if texts and not is_known(texts[0]) and NUMBERING.fullmatch(normalise(texts[0])):
            texts = texts[1:]
        texts = [text for text in texts if is_known(text) or not is_result(text)]
        is_title = not any(map(is_known, texts)) and any(TITLE.search(normalise(t)) for t in texts)
        marks = [normalise(cell.text) for cell in cells if cell.column in asked]
        if is_title and not groups:
            asked = {cell.column for cell in cells if POSSIBLE.fullmatch(normalise(cell.text))}
        elif texts and not (marks and all(map(IMPOSSIBLE.fullmatch, marks))):
            groups.append(" + ".join(_members(texts, rows, names)))
            address = address or grid.of(cells[0])
    return [Option("simultaneous", "; ".join(groups), grid.file, address)] if groups else []
