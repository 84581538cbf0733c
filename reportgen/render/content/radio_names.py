"""What a document calls a radio that has only the name of a tab or a file."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from reportgen.model import Row
from reportgen.model.technologies import transmitter_name


def is_named_by_user(row: Row) -> bool:
    return row.radio_named_by not in ("table", "file")


def _is_telling(row: Row) -> bool:
    """A file's name may be private, and is no part of the fingerprint."""
    return row.radio_named_by == "table" and row.radio_is_telling


def stand_ins(rows: Iterable[Row]) -> dict[str, str]:
    """For each such radio, its technology if no other radio has it, or else a number."""
    radios: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        radios[row.radio].append(row)
    kinds = {radio: {row.technology for row in own} for radio, own in radios.items()}
    users = Counter(kind for own in kinds.values() for kind in own)
    found = {}
    for number, (radio, own) in enumerate(radios.items(), start=1):
        if not any(map(is_named_by_user, own)) and not _is_telling(own[0]):
            kind = own[0].technology if len(kinds[radio]) == 1 else ""
            ranges = (row.frequency_mhz for row in own if kind == "NFC")
            name = transmitter_name(kind, ranges) if users[kind] == 1 else ""
            name = name if name and name not in radios else f"Radio {number}"
            found[radio] = name + "′" * (name in radios)
    return found
