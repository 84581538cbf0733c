"""Small signs in a cell's text, by which a table's layout and roles are told."""

import re

_BANDWIDTH = re.compile(r"(?i)(1\.4|3|5|10|15|20|25|30|40|50|60|80|100|160|320) ?MHz")
_CHANNEL = re.compile(r"(?i)(low|mid|high)\w*( ch.*)?|ch(annel)?\W*\d+")
_NUMBERS = {
    "two": 2, "three": 3, "four": 4, "five": 5, "six": 6, "eight": 8, "ten": 10, "twelve": 12,
    "sixteen": 16,
}  # fmt: skip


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


def is_no_watts(text: str) -> bool:
    return bool(re.fullmatch(r"(?i)0+([.,]0*)? ?m?W", text))


def is_level_or_rate(text: str) -> bool:
    return bool(re.search(r"(?i)db|w\b|±|bps", text))


def is_spot_frequency(text: str) -> bool:
    return bool(re.fullmatch(r"(?i)[\d.,]+ ?[MG]Hz", text))


def is_compared(text: str) -> bool:
    """ "0.5 < 3.0"."""
    return bool(re.fullmatch(r"[\d.,]+ ?[<≤>] ?[\d.,]+", text))


def is_bandwidth(text: str) -> bool:
    """One that LTE, NR or Wi-Fi has."""
    return bool(_BANDWIDTH.fullmatch(text))


def is_channel(text: str) -> bool:
    """ "Low" or "CH 6"."""
    return bool(_CHANNEL.fullmatch(text))


def is_short_channel(text: str) -> bool:
    """One whose number cannot be a frequency."""
    return is_channel(text) and not re.search(r"\d{3}", text)


def log_multiple(text: str) -> int | None:
    """20 for "20 log(D)"."""
    found = re.search(r"(?i)([12]0) ?[x×*·]? ?(?:log|lg)", text)
    return int(found[1]) if found else None


def multiplier_in(header: str) -> float | None:
    """10 for "Power (x10 mW)" or "Power (10 mW)"."""
    number = r"\d+(?:\.\d+)?"
    pattern = rf"(?<![\w.])[x×*] ?({number})(?![\d.]| ?log)"
    pattern += r"|[(\[](0\.\d+|10+) ?(?:m?w|dbm)[)\]]"
    if power := re.search(r"\b10 ?\^ ?(-?\d)(?!\d)", header):
        return float(f"1e{power[1]}")
    found = re.search(pattern, header, re.IGNORECASE)
    return float(found[1] or found[2]) if found else None


def decibels_in(text: str) -> list[float]:
    """The figures in plain dB, but for a tolerance, or the name of a bandwidth."""
    pattern = r"(?<![\w.,±])(?<!± )(\d+(?:[.,]\d+)?) ?db(?![\w/µμ]| ?(?:o?bw|ebw|band ?w|down))"
    return [float(found.replace(",", ".")) for found in re.findall(pattern, text, re.IGNORECASE)]


def sentences_in(text: str) -> list[str]:
    return re.split(r"\. (?=[A-Z])", text)


def figure_after_label(text: str) -> tuple[str, str]:
    """The two parts of "Radiators: 4" or "Boost = 6 dB"; else two empty texts."""
    found = re.fullmatch(r"([^\W\d][^\d:=]{2,40}?) ?[:=] ?([-+]?\d+(?:\.\d+)?(?: ?dB[mi]?)?)", text)
    return (found[1], found[2]) if found else ("", "")


def names_in(text: str) -> list[str]:
    return re.split(r" ?(?:[,&/]| and ) ?", text)


def counted_noun(words: str) -> str:
    """ "carrier" for "number of carriers", fit to stand in a pattern."""
    return re.escape(re.sub("^(number|no) of |e?s$", "", words))


def copies_in(text: str) -> int | None:
    """8 for "eight identical modules", "8 units in one enclosure" or "WLAN x8"."""
    number = rf"\b({'|'.join(_NUMBERS)}|[2-9]|1[0-6])"
    things = "modules|radios|transmitters|transceivers|units|amplifiers|carriers|sectors"
    found = re.search(
        rf"{number} identical (?:\w+ )?(?:{things})"
        rf"|{number} (?:{things}) (?:in one|(?:are )?combined)"
        r"|[a-z](?<!aa) [x×] ?([2-9]|1[0-6])$",
        text.lower(),
    )
    count = next(filter(None, found.groups()), "") if found else ""
    return _NUMBERS.get(count) or (int(count) if count else None)


def percent_in(text: str) -> float | None:
    found = re.search(r"(\d{1,3}(?:\.\d+)?) ?%", text)
    return float(found[1]) if found else None


def position_of_sar(words: str) -> str:
    """ "Left cheek" for the words of "Reported SAR 1 g, left cheek"."""
    spent = r"\b(sar|10? g|reported|report|scaled|measured|meas|max|maximum|highest|value|at)\b"
    return " ".join(re.sub(spent, " ", words).split()).capitalize()


def line_number(text: str) -> int | None:
    """3 for "3", "3.", "2.3" or "B3"."""
    found = re.fullmatch(r"(?:[A-Z(]|\w\.)?(\d{1,2})[.)]?", text)
    return int(found[1]) if found else None


def bare_target(text: str) -> float | None:
    """17 for "17±1", which has no unit."""
    found = re.fullmatch(r"(-?\d{1,2}(?:\.\d+)?) ?(?:±|\+/-) ?\d+(?:\.\d+)?", text)
    return float(found[1]) if found else None


def small_numbers(text: str) -> list[float]:
    """Those that could be decibels: 2 and 5 for "2 (internal), 5 (external)"; 18 for "17±1"."""
    if (target := bare_target(text)) is not None:
        return [target + float(re.split("±|/-", text)[1])]
    found = re.findall(r"(?:^|(?<=[ /]))(-?\d{1,2}(?:\.\d+)?)(?=$|[,;/]| ?\(| ?dB)", text)
    return [number for number in map(float, found) if number < 50]
