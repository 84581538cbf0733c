"""What a caption or a tab's name says of its transmitter, beyond technology, mode and band."""

import re
from functools import lru_cache

from reportgen.intake.words.bands import band_in, named_band
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.technologies import FAMILIES, LOW_ENERGY, MODE, family, mode_words
from reportgen.intake.words.units import normalise
from reportgen.text import fold

# What a caption or tab may say without naming another transmitter
_GENERAL = re.compile(
    "(test|result|table|sheet|tabelle|feuil|hoja|foglio|data|raw|summary|worst|case|mpe|rf|exposure"
    "|evaluation|assessment|calculation|power|pwr|output|conducted|radiated|eirp|erp|measured"
    "|measurement|max|maximum|average|avg|ave?|peak|pk|burst|frame|tune|up|target|tolerance"
    "|production|manufacturing|manufacturer|procedure|declared|rated|nominal|limit|mode|modulation"
    "|band|bw|bandwidth|channel|ch|frequency|range|for|of|the|and|in|at|with|each|per|non"
    "|beamforming|bf|txbf|ieee|unit|dbm|tx|transmit|sar|head|body|worn|hotspot|exclusion|exemption"
    "|fcc|ised|ic|rss|part|fdd|tdd|fr|sa|log|list|value|normal|extreme|condition|level|including"
    "|incl|info|information|br|classic|mobile|slot|timeslot|appendix|annex"
    "|is|as|are|was|were|follow|following|below|above|shown|listed|see|on|by|to|from|all|section"
    "|project|general|cover|overview|eut|dut|product|device|sample|spec|specification"
    "|customer|applicant|spot|check|bench|verification)s?"
)
# Numbers of sections, standards, bands, bandwidths and chains
_NUMBERED = re.compile(
    r"^[\d.]+[.)]? |(table|sheet|tabelle|feuil|hoja|foglio|part|§) ?[\d.-]+|\(\d+\)$"
    r"|one \w+ at a time"
    r"|(appendix|annex) [a-z]\b[\d.]*|^[a-z]\.[\d.]+"
    r"|(etsi )?\ben ?\d[\d -]+(v[\d.]+)?|(clause|section|cfr|rss-?|kdb) ?\d[\d.]*(\(\w\))*"
    r"|((peak |antenna |ant )*gain\W*(is |of )?)?[-+]?[\d.]+ ?db[mid]?\b"
    r"|\brb[ #]?(size |offset )?\d+([/@_,]\d+)?|(full|half|\d+ ?%) ?rb|\boffset ?\d+\b"
    r"|[\d.]+ ?[-~] ?[\d.]+ ?[mg]hz|[\d.]+ ?(?:[kmg]hz|g|m)\b"
    r"|\b(?:band|b|n|bw|ch|fr)[- ]?(?:\d+|[ivx]+)\b|(?<=[a-z]) ?(?:850|900|1[789]00|2100)\b"
    r"|(?<=lte) ?\d+\b|(?<=cdma|umts) ?(?:\d+|[ivx]+)\b"
    r"|\b[1-8] ?tx\b|\b[2-8]x[2-8]\b|(?<=[a-z]) ?(?:20|40|80|160)\b"
)
_SYSTEMS = (
    "(?:c-?)?v2x|dsrc|radar|dect|z-?wave|wi-?sun|sigfox|iridium|globalstar|inmarsat|wigig|halow"
    "|enocean|w?m-?bus"
)
_ANOTHER = re.compile(
    r"(?i)\b(?:(?:radio|module|transmitter|transceiver|modem|card|sector|carrier)"
    r"[ #_-]*(?:\d|(?-i:[A-D]))"
    r"|backhaul|fronthaul|(?:wlan|wi-?fi)[ #_]?[0-3](?![.,\d]| ?(?:g|tx|x))"
    rf"|(?<=fcc id[: ]) ?[a-z\d-]{{5,}}|{_SYSTEMS})\b"
)
_OF_POWER = re.compile(
    r"(?i) ?(\b(conducted|output|average|measured|maximum|rf|power|results?)\b|\(dBm\))"
)


@lru_cache(maxsize=4096)
def own_words(name: str) -> frozenset[str]:
    """The words of a caption or tab that may name a transmitter of its own: "Radio 2", "Backup"."""
    text = normalise(name).replace("_", " ")
    own = {"ble"} if LOW_ENERGY.search(text) else set()
    for spent in (
        r"u?-?nii[- ]?\d[a-e]?",
        r"\d+ ?rb ?[#@]\d+",
        MODE,
        LOW_ENERGY.pattern,
        _NUMBERED.pattern,
        *FAMILIES.values(),
    ):
        text = re.sub(spent, " ", text)
    words = read_header(text).words.split() if len(text) <= 200 else text.split()
    return frozenset(own.union(word for word in words if not _GENERAL.fullmatch(word)))


@lru_cache(maxsize=4096)
def transmitter_in(labels: str) -> str:
    """Words that set one transmitter apart from the others of its table: "Radio 2", "C-V2X"."""
    found = _ANOTHER.search(labels)
    return found[0] if found else ""


def names_a_system(text: str) -> bool:
    """One that is none of the technologies that we know more of, such as Z-Wave."""
    return bool(re.search(rf"(?i)\b(?:{_SYSTEMS})\b", text))


@lru_cache(maxsize=4096)
def telling_words(mode: str) -> frozenset[str]:
    """Those of a mode that another must have to be the same."""
    return frozenset(word for word in mode_words(mode) if not _GENERAL.fullmatch(word))


@lru_cache(maxsize=4096)
def bare_name(radio: str) -> str:
    """Without case and punctuation."""
    return re.sub(r"[\W_]", "", fold(radio)) or radio


@lru_cache(maxsize=4096)
def one_spelling(radio: str) -> str:
    """The same for "BLE" and "Bluetooth LE", or "WLAN 2.4G" and "2.4 GHz Wi-Fi"."""
    text = re.sub(r"\bband ?(?=\d)", "b", normalise(radio).replace("bluetooth", "bt"))
    text = re.sub(rf"(bt[ -]?)?(?:{LOW_ENERGY.pattern})", "ble", text)
    text = re.sub(r"(?<=\d) ?g(hz)?\b", "g", re.sub("wi-?fi", "wlan", text))
    return " ".join(sorted(text.split()))


def side_in(text: str) -> str:
    """Of a pair such as earbuds, or a base and its handset, if it names only one."""
    sides = set(re.findall(r"\b(left|right|base|handset)\b", text.lower()))
    return sides.pop() if len(sides) == 1 else ""


def without_power(caption: str) -> str:
    return _OF_POWER.sub("", caption).strip(" ,:-")


def band_of_caption(caption: str) -> str:
    """The band that it is all about, known to us or not: "For 5.2 GHz band"."""
    phrase = re.match(r"(?i)(?:for |the )*([^,:;]+?) band\b", caption)
    name = phrase[1] if phrase and not named_band(caption.removeprefix("For ")) else caption
    name = re.sub(r"(?i)^for | band$", "", name)
    is_unknown = phrase and not band_in(caption) and re.search(r"\d", name) and not family(caption)
    is_unknown = is_unknown or bool(re.fullmatch(r"([4-9]\d\d|\d{4})M|\d\.\d ?G", name))
    return name if is_unknown or named_band(name) else ""
