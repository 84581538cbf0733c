"""Bands that a sheet gives by name. Cellular ranges are the uplink."""

import re
from collections.abc import Iterable
from functools import lru_cache

from reportgen.intake.words.technologies import family, wifi_standards
from reportgen.intake.words.units import normalise
from reportgen.model import Span
from reportgen.model.technologies import CELLULAR, WIFI, ZIGBEE

_GHZ = r" ?g(?:hz)?"
_UNII = r"u?[- ]?nii[- ]?(?:band ?)?"
_GSM = r"(?:[ep]?-?gsm|e?gprs|edge|pcs|dcs|w-?cdma|umts|cdma)[- ]?"

# Tried in order; each match is taken out of the name before the next is tried.
_NAMED: dict[str, Span] = {
    rf"2[.,]4{_GHZ}|2g4": (2400, 2483.5),
    r"bluetooth(?: ?le| low energy)?(?: ?v?\d\.\d)?|(?:bt[- ]?le|ble|bt)(?: ?v?\d\.\d)?": (
        2402,
        2480,
    ),
    rf"{_UNII}(?:5 ?(?:-|~|to) ?8|[5-8])": (5925, 7125),
    rf"5[.,]2{_GHZ}|{_UNII}1|w52": (5150, 5250),
    rf"5[.,]3{_GHZ}|{_UNII}2 ?a|w53": (5250, 5350),
    rf"5[.,][456]{_GHZ}|{_UNII}2 ?(?:c|e|ext)|w56": (5470, 5725),
    rf"5[.,]8{_GHZ}|{_UNII}3|5 ?ghz ism|ism 5 ?ghz": (5725, 5850),
    rf"{_UNII}2": (5250, 5725),
    rf"{_UNII}4": (5850, 5895),
    r"5 ?ghz": (5150, 5850),
    r"6 ?ghz": (5925, 7125),
    r"900 ?(?:mhz)? ism|ism 900 ?(?:mhz)?|915 ?mhz|915m|(?:us|ism) ?915": (902, 928),
    r"(?:eu|srd|ism) ?86[38](?: ?mhz)?|868 ?(?:mhz )?(?:band|ism|srd)|868m": (863, 870),
    r"(?:eu|srd|ism) ?433(?: ?mhz)?|433 ?(?:mhz )?(?:band|ism|srd)|433m": (433.05, 434.79),
    rf"{_GSM}1900(?: ?mhz)?|pcs|(?:cdma ?)?bc ?1": (1850, 1910),
    rf"{_GSM}850(?: ?mhz)?|cdma ?800|(?:cdma ?)?bc ?0": (824, 849),
    rf"{_GSM}900(?: ?mhz)?": (880, 915),
    rf"{_GSM}1800(?: ?mhz)?|dcs": (1710, 1785),
    rf"{_GSM}1700(?: ?mhz)?": (1710, 1755),
    rf"{_GSM}2100(?: ?mhz)?": (1920, 1980),
}
# 3GPP TS 36.101 and TS 38.101. Bands without an uplink are left out.
_CELLULAR: dict[int, Span] = {
    1: (1920, 1980), 2: (1850, 1910), 3: (1710, 1785), 4: (1710, 1755), 5: (824, 849),
    6: (830, 840), 7: (2500, 2570), 8: (880, 915), 9: (1749.9, 1784.9), 10: (1710, 1770),
    11: (1427.9, 1447.9), 12: (699, 716), 13: (777, 787), 14: (788, 798), 17: (704, 716),
    18: (815, 830), 19: (830, 845), 20: (832, 862), 21: (1447.9, 1462.9), 22: (3410, 3490),
    23: (2000, 2020), 24: (1626.5, 1660.5), 25: (1850, 1915), 26: (814, 849), 27: (807, 824),
    28: (703, 748), 30: (2305, 2315), 31: (452.5, 457.5), 33: (1900, 1920), 34: (2010, 2025),
    35: (1850, 1910), 36: (1930, 1990), 37: (1910, 1930), 38: (2570, 2620), 39: (1880, 1920),
    40: (2300, 2400), 41: (2496, 2690), 42: (3400, 3600), 43: (3600, 3800), 44: (703, 803),
    45: (1447, 1467), 46: (5150, 5925), 47: (5855, 5925), 48: (3550, 3700), 49: (3550, 3700),
    50: (1432, 1517), 51: (1427, 1432), 52: (3300, 3400), 53: (2483.5, 2495), 54: (1670, 1675),
    65: (1920, 2010), 66: (1710, 1780), 68: (698, 728), 70: (1695, 1710), 71: (663, 698),
    72: (451, 456), 73: (450, 455), 74: (1427, 1470), 77: (3300, 4200), 78: (3300, 3800),
    79: (4400, 5000), 80: (1710, 1785), 81: (880, 915), 82: (832, 862), 83: (703, 748),
    84: (1920, 1980), 85: (698, 716), 86: (1710, 1780), 87: (410, 415), 88: (412, 417),
    89: (824, 849), 90: (2496, 2690), 91: (832, 862), 92: (832, 862), 93: (880, 915),
    94: (880, 915), 95: (2010, 2025), 96: (5925, 7125), 97: (2300, 2400), 98: (1880, 1920),
    100: (874.4, 880), 101: (1900, 1910), 102: (5925, 6425),
    103: (787, 788), 104: (6425, 7125), 105: (663, 703), 106: (896, 901),
    255: (1626.5, 1660.5), 256: (1980, 2010), 257: (26_500, 29_500), 258: (24_250, 27_500),
    259: (39_500, 43_500), 260: (37_000, 40_000), 261: (27_500, 28_350), 262: (47_200, 48_200),
    263: (57_000, 71_000),
}  # fmt: skip
_DOWNLINKS: dict[int, Span] = {
    1: (2110, 2170), 2: (1930, 1990), 3: (1805, 1880), 4: (2110, 2155), 5: (869, 894),
    6: (875, 885), 7: (2620, 2690), 8: (925, 960), 9: (1844.9, 1879.9), 10: (2110, 2170),
    11: (1475.9, 1495.9), 12: (729, 746), 13: (746, 756), 14: (758, 768), 17: (734, 746),
    18: (860, 875), 19: (875, 890), 20: (791, 821), 21: (1495.9, 1510.9), 22: (3510, 3590),
    23: (2180, 2200), 24: (1525, 1559), 25: (1930, 1995), 26: (859, 894), 27: (852, 869),
    28: (758, 803), 30: (2350, 2360), 31: (462.5, 467.5), 65: (2110, 2200), 66: (2110, 2200),
    68: (753, 783), 70: (1995, 2020), 71: (617, 652), 72: (461, 466), 73: (460, 465),
    74: (1475, 1518), 85: (728, 746), 87: (420, 425), 88: (422, 427), 100: (919.4, 925),
    103: (757, 758), 105: (612, 652), 106: (935, 940), 256: (2170, 2200),
}  # fmt: skip
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4, "v": 5, "vi": 6, "viii": 8, "xix": 19}
_NUMBER = rf"(?:\d{{1,3}}|{'|'.join(sorted(_ROMAN, key=len, reverse=True))})(?![a-z\d]|[.,]\d)"
_SYSTEM = (
    r"(?:[345]g[- ])?(?:lte|w-?cdma|umts|hs[du]?pa\+?|nr|nb-?iot|[ft]dd|fr[12]|cat[- ]?m1?)"
    r"(?:[- ](?:[ft]dd|m|cat[- ]?m?1?(?:/nb)?|n?sa|fr[12]))?"
)
_CELLULAR_NAME = re.compile(
    rf"(?<![a-z\d])(?:{_SYSTEM}[- ]?(?:bands? ?n?|b|n)?|(?:5g )?(?:band )?n(?=\d)|(?P<bare>band|b))"
    rf"[- ]?(?P<numbers>{_NUMBER}(?: ?[/,&+] ?(?:band ?|b|n)?{_NUMBER})*)(?! ?(?:mhz|tx|slot))"
)
_WIFI_BANDS = {1: "1", 2: "2a", 3: "2c", 4: "3", 5: "5", 6: "6", 7: "7", 8: "8"}
_NOISE = re.compile(r"802\.11[a-z/]*|wi-?fi ?[4-7]e?(?![\d.,]| ?g)|(?:v?ht|he) ?\d+")
_WIFI_PARTS: tuple[Span, ...] = (
    (2400, 2500), (5150, 5250), (5250, 5350), (5470, 5725), (5725, 5925), (5925, 7125),
)  # fmt: skip


@lru_cache(maxsize=4096)
def named_band(name: str, system: str = "") -> Span | None:
    """The range that a name gives, if it says no more. "Band 4" needs a `system` beside it."""
    bounds, rest = _search(name, family(system) or family(name))
    return None if re.search(r"\d", rest) else bounds


@lru_cache(maxsize=4096)
def band_in(text: str, system: str = "") -> Span | None:
    """The range of the one band that a longer text names, such as a caption."""
    technology = family(text) or family(system)
    text = re.sub(r"(?<=g)(?=wlan|wi-?fi)|(?<=ghz)(?=[a-z])|_", " ", normalise(text))
    if technology == WIFI:
        text = re.sub(r"(?<![\d.])([56]) ?g(?![a-z])|\b(6)e\b", r"\1\2 ghz", text)
    return _search(text, technology)[0]


@lru_cache(maxsize=256)
def downlink_of(uplink: Span) -> Span:
    """Of one band or several. A band that takes turns on one frequency keeps its range."""
    same = [_DOWNLINKS[n] for n in _DOWNLINKS if _CELLULAR[n] == uplink]
    if not same and uplink not in _CELLULAR.values():
        inside = (n for n in _DOWNLINKS if uplink[0] <= _CELLULAR[n][0] <= uplink[1])
        same = [_DOWNLINKS[n] for n in inside]
    edges = [float(edge) for bounds in same for edge in bounds] or uplink
    return min(edges), max(edges)


def uplinks_in(texts: Iterable[str], bounds: Span) -> tuple[int, ...]:
    """The cellular bands of the first text that names some whose uplink has these frequencies."""
    for numbers in filter(None, map(_band_numbers, texts)):
        if own := tuple(n for n in numbers if overlap(_CELLULAR[n], bounds)):
            return own
    return ()


@lru_cache(maxsize=16_384)
def _band_numbers(text: str) -> list[int]:
    """ "GSM 850" is band 5, and "GSM 1900" band 2."""
    text = normalise(text).replace("_", " ")
    numbers = [n for found in _CELLULAR_NAME.finditer(text) for n in _numbers(found)]
    numbers = numbers or [n for n in (2, 4, 5) if _CELLULAR[n] == band_in(text, "LTE")]
    return [number for number in numbers if number in _CELLULAR]


def _numbers(name: re.Match[str]) -> list[int]:
    found = re.findall(rf"(?<![a-z]){_NUMBER}|\d+", name["numbers"])
    return [_ROMAN.get(number) or int(number) for number in found]


def usual_band(labels: str) -> Span | None:
    """The only band in which a standard is used."""
    standards = wifi_standards(labels)
    if standards & {"b", "g"} and not standards & {"a", "ac"}:
        return 2400.0, 2483.5
    if standards & {"a", "ac"} and not standards & {"b", "g"}:
        return 5150.0, 5850.0
    if re.search(r"\bnfc\b", normalise(labels)):
        return 13.56, 13.56
    return {ZIGBEE: (2400.0, 2483.5), "Bluetooth": (2402.0, 2480.0)}.get(family(labels) or "")


def _search(name: str, technology: str | None) -> tuple[Span | None, str]:
    """The range, and the text that is left."""
    text = _NOISE.sub(" ", normalise(name).replace("_", " "))
    found: list[Span] = []

    def cellular(match: re.Match[str]) -> str:
        numbers = _numbers(match)
        if technology == WIFI:
            is_unii = match["bare"] and len(numbers) == 1 and numbers[0] in _WIFI_BANDS
            is_named = re.search(r"nii\W*$", text[: match.start()])
            return f" unii {_WIFI_BANDS[numbers[0]]} " if is_unii and not is_named else match[0]
        doubtful = match["bare"] and technology != CELLULAR and (technology or max(numbers) <= 4)
        if doubtful or not all(number in _CELLULAR for number in numbers):
            return match[0]
        edges = [edge for number in numbers for edge in _CELLULAR[number]]
        found.append((min(edges), max(edges)))
        return " "

    text = _CELLULAR_NAME.sub(cellular, text)
    for pattern, bounds in _NAMED.items():
        text, hits = re.subn(
            rf"(?<![\d.,])(?:(?<![a-zà-ÿ])|(?=\d))(?:{pattern})(?![a-zà-ÿ\d])", " ", text
        )
        found += [bounds] * hits
    if not found:
        return None, text
    # "5 GHz U-NII-1" is one band named twice; "2.4 GHz + 5 GHz" is two.
    low, high = min(found, key=lambda bounds: bounds[1] - bounds[0])
    nested = all(start <= low and high <= end for start, end in found)
    if nested and re.search("[+/&,]", text):
        low, high = max(found, key=lambda bounds: bounds[1] - bounds[0])
    return ((float(low), float(high)) if nested else None), text


def overlap(first: Span, second: Span) -> bool:
    return first[0] <= second[1] and first[1] >= second[0]


@lru_cache(maxsize=16_384)
def widened(bounds: Span) -> Span:
    """The Wi-Fi bands that a range lies in, without their edges; else 2 % around it."""
    parts = [part for part in _WIFI_PARTS if part[0] < bounds[1] and part[1] > bounds[0]]
    if not parts:
        return bounds[0] * 0.98, bounds[1] * 1.02
    return min(parts[0][0] + 1, bounds[0] + 1), max(parts[-1][1] - 1, bounds[1] - 1)


def is_numbered_band(text: str) -> bool:
    """ "Band 13" or "B13", which only a cellular modem has."""
    is_numbered = re.search(r"(?i)\b(band ?|b)\d", text) and "nii" not in text.lower()
    return bool(is_numbered and band_in(text))


def bands_in(name: str) -> list[Span | None]:
    """Of each part of "2.4/5 GHz"."""
    parts = re.split(r" ?(?:[/,&+]| and ) ?", name)
    return [named_band(n) or named_band(f"{n} GHz") or band_in(n, "WLAN") for n in parts]


def band_number(name: str) -> list[str]:
    return re.findall(r"\d+", name)[-1:]
