"""Small signs in a cell's text, by which a table's layout and roles are told."""

import re

_BANDWIDTH = re.compile(r"(?i)(1\.4|3|5|10|15|20|25|30|40|50|60|80|100|160|320) ?MHz")
_CHANNEL = re.compile(r"(?i)(low|mid|high)\w*( ch.*)?|ch(annel)?\W*\d+")


def has_digit(text: str) -> bool:
    return any(map(str.isdecimal, text))


def has_figure(text: str) -> bool:
    """A number of decibels or watts: "2 dBi". But "Ant 1 (dBm)" only names the unit."""
    return bool(re.search(r"(?i)\d ?(dB|m?W\b)", text))


def has_level(text: str) -> bool:
    """A power or a gain, outside brackets: not "6 dB bandwidth"."""
    return bool(re.search(r"(?i)\d ?(dB[mid]|m?W)\b(?!\))", text))


def has_unit(text: str) -> bool:
    return bool(re.search(r"\d ?[^\W\d]|%", text))


def has_spread(text: str) -> bool:
    """ "8±1" or "8 +1/-2"."""
    return bool(re.search(r"±|\+ ?[\d.]* ?(dB)? ?/ ?-", text))


def is_in_dbm(text: str) -> bool:
    return bool(re.search(r"(?i)\d ?dBm$", text))


def is_level_or_rate(text: str) -> bool:
    return bool(re.search(r"(?i)db|w\b|±|bps", text))


def is_spot_frequency(text: str) -> bool:
    return bool(re.fullmatch(r"(?i)[\d.,]+ ?[MG]Hz", text))


def is_bandwidth(text: str) -> bool:
    """One that LTE, NR or Wi-Fi has."""
    return bool(_BANDWIDTH.fullmatch(text))


def is_channel(text: str) -> bool:
    """ "Low" or "CH 6"."""
    return bool(_CHANNEL.fullmatch(text))


def is_short_channel(text: str) -> bool:
    """One whose number cannot be a frequency."""
    return is_channel(text) and not re.search(r"\d{3}", text)


def names_in(text: str) -> list[str]:
    return re.split(r" ?(?:[,&/]| and ) ?", text)


def counted_noun(words: str) -> str:
    """ "carrier" for "number of carriers", fit to stand in a pattern."""
    return re.escape(re.sub("^(number|no) of |e?s$", "", words))
