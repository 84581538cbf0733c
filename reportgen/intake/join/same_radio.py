"""What tells whether rows of two tables are of one transmitter."""

import re
from collections.abc import Hashable
from functools import lru_cache

from reportgen.intake.join.draft_row import Draft
from reportgen.intake.words.bands import overlap, widened
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.technologies import CELLULAR, FAMILIES, MODE, mode_words, wifi_standards
from reportgen.intake.words.units import normalise

Link = tuple[Draft, Draft]  # a row, and one of another table that is about the same transmitter

# What a caption or tab may say without naming another transmitter
_GENERAL = re.compile(
    "(test|result|table|sheet|tabelle|feuil|hoja|foglio|data|raw|summary|worst|case|mpe|rf|exposure"
    "|evaluation|assessment|calculation|power|pwr|output|conducted|radiated|eirp|erp|measured"
    "|measurement|max|maximum|average|avg|av|peak|pk|burst|frame|tune|up|target|tolerance"
    "|production|manufacturing|manufacturer|procedure|declared|rated|nominal|limit|mode|modulation"
    "|band|bw|bandwidth|channel|ch|frequency|range|for|of|the|and|in|at|with|each|per|non"
    "|beamforming|bf|txbf|ieee|unit|dbm|tx|transmit|sar|head|body|worn|hotspot|exclusion|exemption"
    "|fcc|ised|ic|rss|part|fdd|tdd|fr|sa|log|list|value|normal|extreme|condition|level|including"
    "|incl|info|information|br|classic|mobile|slot|timeslot|appendix|annex"
    "|is|as|are|was|were|follow|following|below|above|shown|listed|see|on|by|to|from|all|section)s?"
)
# Numbers of sections, standards, bands, bandwidths and chains
_NUMBERED = re.compile(
    r"^[\d.]+[.)]? |(table|sheet|tabelle|feuil|hoja|foglio|part|§) ?[\d.-]+|\(\d+\)$"
    r"|(appendix|annex) [a-z]\b[\d.]*|^[a-z]\.[\d.]+"
    r"|(etsi )?\ben ?\d[\d -]+(v[\d.]+)?|(clause|section|cfr|rss-?|kdb) ?\d[\d.]*(\(\w\))*"
    r"|((peak |antenna |ant )*gain\W*(is |of )?)?[-+]?[\d.]+ ?db[mid]?\b"
    r"|[\d.]+ ?[-~] ?[\d.]+ ?[mg]hz|[\d.]+ ?(?:[kmg]hz|g|m)\b"
    r"|\b(?:band|b|n|bw|ch|fr)[- ]?(?:\d+|[ivx]+)\b|(?<=[a-z]) ?(?:850|900|1[789]00|2100)\b"
    r"|(?<=lte) ?\d+\b|(?<=cdma|umts) ?(?:\d+|[ivx]+)\b"
    r"|\b[1-8] ?tx\b|\b[2-8]x[2-8]\b|(?<=[a-z]) ?(?:20|40|80|160)\b"
)
_LOW_ENERGY = re.compile(r"\b(b(t-?)?)?le\b|low energy")


@lru_cache(maxsize=4096)
def own_words(name: str) -> frozenset[str]:
    """The words of a caption or tab that may name a transmitter of its own: "Radio 2", "Backup"."""
    text = normalise(name).replace("_", " ")
    own = {"ble"} if _LOW_ENERGY.search(text) else set()
    for spent in (
        r"u?-?nii[- ]?\d[a-e]?",
        MODE,
        _LOW_ENERGY.pattern,
        _NUMBERED.pattern,
        *FAMILIES.values(),
    ):
        text = re.sub(spent, " ", text)
    words = read_header(text).words.split() if len(text) <= 200 else text.split()
    return frozenset(own.union(word for word in words if not _GENERAL.fullmatch(word)))


def name_of(draft: Draft) -> frozenset[str]:
    """What its radio is called, beyond technology, mode and band."""
    if draft.radio_named_by == "column":
        return frozenset([draft.labels["radio"]])
    table = draft.entry.table
    if draft.radio_named_by == "technology":
        return own_words(draft.labels["radio"])
    captions = table.region.captions[-1:] if draft.labels["radio"] != table.grid.name else []
    return frozenset().union(*map(own_words, [table.grid.name, *captions]))


def may_be_one(first: Draft, second: Draft) -> bool:
    """Nothing says that they are of two transmitters."""
    if first.technology and second.technology and first.technology != second.technology:
        return False
    if first.radio_named_by == second.radio_named_by == "column":
        return first.labels["radio"] == second.labels["radio"]
    return True


def share_band(first: Draft, second: Draft) -> bool:
    if not first.bounds or not second.bounds:
        return False
    if (
        CELLULAR in (first.technology, second.technology)
        and first.said("band")
        and second.said("band")
    ):
        return (
            first.bounds == second.bounds
            or mode_words(first.said("band")) == mode_words(second.said("band"))
            or (overlap(first.bounds, second.bounds) and _digits(first) == _digits(second))
        )
    return overlap(widened(first.bounds), widened(second.bounds))


def _digits(draft: Draft) -> list[str]:
    return re.findall(r"\d+", draft.said("band"))[-1:]


def mode_of(draft: Draft) -> str:
    """Its own labels; else the nearest heading that names a mode."""
    if own := draft.said("mode", "variant"):
        return own
    named = (text for text in draft.surroundings if re.search(MODE, normalise(text)))
    return next(named, draft.said("technology"))


def mode_covers(general: Draft, row: Draft) -> int | None:
    """How closely the first's mode names the row's: 0 if either has none, None if they differ."""
    wide, narrow = mode_of(general), mode_of(row)
    if not wide or not narrow:
        return 0
    standards = (
        wifi_standards(wide),
        wifi_standards(row.said("mode") or narrow) or wifi_standards(narrow),
    )
    if all(standards) and standards[0].isdisjoint(standards[1]):
        return None
    wanted = {word for word in mode_words(wide) if not _GENERAL.fullmatch(word)}
    around = (narrow, row.said("band", "technology", "radio", "condition"), *row.surroundings)
    known = frozenset().union(*map(mode_words, around))
    lists_several = re.search(r"[^\dπi] ?[/,&]|\d ?[,&]|\d/\d", wide) and len(wanted) > 1
    if wanted <= known or (lists_several and wanted & known):
        return len(wanted & known) + all(standards)
    # "802.11n HT20" is still the tune-up of a row that says only "802.11n".
    return 0 if all(standards) and not any(word.isdigit() for word in mode_words(narrow)) else None


def transmission(draft: Draft) -> Hashable:
    """Its frequency and mode, however they are spelt."""
    mode = mode_of(draft)
    return draft.bounds, wifi_standards(mode), mode_words(mode)
