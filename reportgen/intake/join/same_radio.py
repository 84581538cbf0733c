"""What tells whether rows of two tables are of one transmitter."""

from collections.abc import Hashable
from functools import lru_cache

from reportgen.intake.join.draft_row import Draft
from reportgen.intake.words import vocabulary
from reportgen.intake.words.bands import band_number, overlap, widened
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.radio_names import (
    one_spelling,
    own_words,
    side_in,
    telling_words,
    transmitter_in,
)
from reportgen.intake.words.technologies import (
    lists_modes,
    mode_words,
    wifi_standards,
)
from reportgen.model.technologies import CELLULAR
from reportgen.text import fold

Link = tuple[Draft, Draft]  # a row, and one of another table that is about the same transmitter
# What must be equal where both rows have it; and all words of its name, of which one must be shared
_Marks = tuple[tuple[object, ...], set[str]]


def name_of(draft: Draft) -> frozenset[str]:
    """What its radio is called, beyond technology, mode and band."""
    if draft.radio_named_by == "column":
        return frozenset([one_spelling(draft.labels["radio"])])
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
        return name_of(first) == name_of(second)
    return True


def are_akin(first: Draft, second: Draft) -> bool:
    """Nor do their tabs, captions or labels say "Radio 1" and "Radio 2", or "Left" and "Right"."""
    (ours, our_words), (theirs, their_words) = _marks(first), _marks(second)
    if our_words and their_words and our_words.isdisjoint(their_words):
        return False
    is_apart = any(a and b and a != b for a, b in zip(ours, theirs, strict=True))
    return may_be_one(first, second) and not is_apart


def _marks(draft: Draft) -> _Marks:
    radio = draft.said("radio") * (draft.radio_named_by in ("column", "technology"))
    texts = (*draft.labels.values(), *draft.surroundings)
    return _marks_in(texts, radio, draft.said("band"), draft.technology)


@lru_cache(maxsize=4096)
def _marks_in(texts: tuple[str, ...], radio: str, band: str, technology: str) -> _Marks:
    said = [read_header(text[:200]) for text in texts]
    title = next((header.text for header in said if header.says(vocabulary.A_RADIO)), "")
    named = [fold(name) for name in map(transmitter_in, texts) if name]
    marks = (
        named[:1],
        next(filter(None, map(side_in, texts)), ""),
        own_words(radio or title) - {"transmitter", "radio", "module", "link"},
        technology or any(header.says("proprietary|[a-z] link$") for header in said),
    )
    names = {technology, *named} - {""}
    return marks, names | own_words(" ".join([radio, *named, band])) if names or radio else names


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


def share_antenna(first: Draft, second: Draft) -> bool:
    """Both name it."""
    return fold(first.said("antenna")) == fold(second.said("antenna")) != ""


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
