"""What to say when a row lacks a quantity. What stands in the sheet is never called missing."""

from collections.abc import Sequence

from reportgen.intake.figures.entries import Entry
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.log import quoted
from reportgen.intake.tables.table import Field, Table
from reportgen.intake.tables.unused_numbers import fix


def _unplaced(table: Table, dimension: str, words: str) -> Field | None:
    """A column that is not used, and could be this quantity."""
    for item in table.having("", "unclear"):
        has_unit = any(unit.dimension == dimension for unit in item.header.units)
        if (has_unit or item.header.says(words)) and table.filled(item):
            return item
    return None


def _perhaps(item: Field, noun: str, target: str, setting: str) -> tuple[str, str]:
    return item.cell, (
        f"no column is known to be the {noun}. If {quoted(item.header.text)} is, add "
        f'{fix(item.header, target)}. Else give it for all rows: --set "{setting}"'
    )


def distance(entry: Entry) -> tuple[str, str]:
    if item := _unplaced(entry.table, "distance", "distance|separation"):
        return _perhaps(item, "distance to a person", "Distance", "distance=20 cm")
    to_whom = " to a person" * bool(entry.table.roles & {"measurement_distance", "least_distance"})
    return entry.place("distance", "sar_distance"), (
        f'the distance{to_whom} is missing. Fill in a "Distance (cm)" column, or give it for all '
        'rows: --set "distance=20 cm"'
    )


def frequency(draft: Draft) -> tuple[str, str]:
    entry, band = draft.entry, draft.labels.get("band")
    if "frequency" in entry.table.roles:
        return entry.place("frequency"), (
            "the frequency is missing. Fill it in. A number carries down only through merged cells."
        )
    if band:
        return entry.place("band"), (
            f"{quoted(band)} is not one band that we know. Give its range in a "
            '"Frequency (MHz)" column, or name it like "5.8 GHz" or "LTE 12".'
        )
    setting = f"frequency={'110-205 kHz' if entry.table.kind == 'fields' else '2402-2480 MHz'}"
    if item := _unplaced(entry.table, "frequency", "freq"):
        return _perhaps(item, "frequency", "Frequency", setting)
    if "channel" in entry.labels:
        return entry.table.having("channel")[
            0
        ].cell if "channel" in entry.table.roles else entry.table.place, (
            "nothing says which band these channels are in. Name the technology or the band over "
            f'the table, or give it for all rows: --set "{setting}"'
        )
    return entry.place("band"), (
        'the frequency is missing. Fill in a "Frequency (MHz)" or a "Band" column, or give it for '
        f'all rows: --set "{setting}"'
    )


def gain(table: Table, others: Sequence[Table], unread: Sequence[str]) -> str:
    """Why a row of this table has no gain although the sheets hold one; else nothing."""
    for_all = 'or give it for all rows: --set "gain=2 dBi"'
    if "gain" in table.roles:
        return ""
    if unread:
        return f"the gain cannot be read: {unread[0]}"
    if item := _unplaced(table, "gain", "gain"):
        return _perhaps(item, "antenna gain", "Gain (dBi)", "gain=2 dBi")[1]
    if antennas := next((other for other in others if other.kind == "antenna"), None):
        return (
            f"no antenna of the table at {antennas.place} fits this row by radio, band or "
            f"frequency. Add one for it, {for_all}"
        )
    for item in (item for other in others for item in other.having("other")):
        if item.header.says("gain") and "average" in item.header.qualifiers:
            return f"{item.cell} is an average gain. Add the peak gain, {for_all}"
    return ""
