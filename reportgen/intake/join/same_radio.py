"""What tells whether rows of two tables are of one transmitter."""

from collections.abc import Hashable
from functools import lru_cache

from reportgen.intake.join.draft_row import Draft
from reportgen.intake.words import vocabulary
from reportgen.intake.words.bands import band_number, overlap, widened
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.radio_names import own_words, side_in, telling_words, transmitter_in
from reportgen.intake.words.technologies import (
    lists_modes,
    mode_words,
    wifi_standards,
)
from reportgen.model.technologies import CELLULAR
from reportgen.text import fold

Link = tuple[Draft, Draft]  # a row, and one of another table that is about the same transmitter


def name_of(draft: Draft) -> frozenset[str]:
    """What its radio is called, beyond technology, mode and band."""
    if draft.radio_named_by == "column":
        return frozenset([draft.labels["radio"]])
    table = draft.entry.table
    if draft.radio_named_by == "technology":
        return own_words(draft.labels["radio"])
    if table.grid.paper:
        name = draft.labels["radio"]  # the captions of a report are wordy
        return own_words(name) & {"ble"} | set(filter(None, [transmitter_in(name).lower()]))
    captions = table.region.captions[-1:] if draft.labels["radio"] != table.grid.name else []
    return frozenset().union(*map(own_words, [table.grid.name, *captions]))


def may_be_one(first: Draft, second: Draft) -> bool:
    """Nothing says that they are of two transmitters."""
    if first.technology and second.technology and first.technology != second.technology:
        return False
    if (first.technology or second.technology) and (
        first.keys.is_other_system or second.keys.is_other_system
    ):
        return False
    if first.radio_named_by == second.radio_named_by == "column":
        return first.labels["radio"] == second.labels["radio"]
    return True


def are_marked_apart(first: Draft, second: Draft) -> bool:
    """Their tabs, captions or labels say "Radio 1" and "Radio 2", or "Left" and "Right"."""
    return any(a and b and a != b for a, b in zip(_marks(first), _marks(second), strict=True))


def _marks(draft: Draft) -> tuple[object, ...]:
    radio = draft.said("radio") * (draft.radio_named_by == "column")
    return _marks_in((*draft.labels.values(), *draft.surroundings), radio, draft.technology)


@lru_cache(maxsize=4096)
def _marks_in(texts: tuple[str, ...], radio: str, technology: str) -> tuple[object, ...]:
    said = [read_header(text[:200]) for text in texts]
    title = next((header.text for header in said if header.says(vocabulary.A_RADIO)), "")
    return (
        fold(next(filter(None, map(transmitter_in, texts)), "")),
        next(filter(None, map(side_in, texts)), ""),
        own_words(radio or title) - {"transmitter", "radio", "module", "link"},
        technology or any(header.says("proprietary|[a-z] link$") for header in said),
    )


def share_band(first: Draft, second: Draft) -> bool:
    if not first.bounds or not second.bounds:
        return False
    bands = first.said("band"), second.said("band")
    if CELLULAR in (first.technology, second.technology) and all(bands):
        is_numbered_alike = band_number(bands[0]) == band_number(bands[1])
        return (
            first.bounds == second.bounds
            or mode_words(bands[0]) == mode_words(bands[1])
            or (overlap(first.bounds, second.bounds) and is_numbered_alike)
        )
    return overlap(widened(first.bounds), widened(second.bounds))


def mode_covers(general: Draft, row: Draft) -> int | None:
    """How closely the first's mode names the row's: 0 if either has none, None if they differ."""
    wide, narrow = general.keys.mode, row.keys.mode
    if not wide or not narrow:
        return 0
    standards = wifi_standards(wide), row.keys.standards
    if all(standards) and standards[0].isdisjoint(standards[1]):
        return None
    wanted, known = telling_words(wide), row.keys.words
    if wanted <= known or (lists_modes(wide) and len(wanted) > 1 and wanted & known):
        return len(wanted & known) + all(standards)
    # "802.11n HT20" is still the tune-up of a row that says only "802.11n".
    return 0 if all(standards) and not any(word.isdigit() for word in mode_words(narrow)) else None


def mode_of(draft: Draft) -> Hashable:
    """However it is spelt."""
    return wifi_standards(draft.keys.mode), mode_words(draft.keys.mode)


def transmission(draft: Draft) -> Hashable:
    return draft.bounds, mode_of(draft)
