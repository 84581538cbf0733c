"""Bands that a sheet gives by name. Cellular ranges are the uplink."""

import re
from functools import lru_cache

from reportgen.intake.units import normalise
from reportgen.model import Span

_GHZ = r" ?g(?:hz)?"
_UNII = r"u?[- ]?nii[- ]?(?:band ?)?"

# Tried in order; each match is taken out of the name before the next is tried.
_NAMED: dict[str, Span] = {
    rf"2[.,]4{_GHZ}|2g4": (2400, 2483.5),
    r"bluetooth(?: ?le| low energy)?(?: ?v?\d\.\d)?|(?:bt[- ]?le|ble|bt)(?: ?v?\d\.\d)?": (
        2402,
        2480,
    ),
    rf"{_UNII}(?:5 ?(?:-|~|to) ?8|[5-8])": (5925, 7125),
    rf"5[.,]2{_GHZ}|{_UNII}1": (5150, 5250),
    rf"5[.,]3{_GHZ}|{_UNII}2 ?a": (5250, 5350),
    rf"5[.,][56]{_GHZ}|{_UNII}2 ?c": (5470, 5725),
    rf"5[.,]8{_GHZ}|{_UNII}3|5 ?ghz ism|ism 5 ?ghz": (5725, 5850),
    r"5 ?ghz": (5150, 5850),
    r"6 ?ghz": (5925, 7125),
    r"900 ?(?:mhz)? ism|ism 900 ?(?:mhz)?|915 ?mhz": (902, 928),
    r"(?:gsm|e?gprs|edge|pcs|wcdma|umts)[- ]?1900(?: ?mhz)?|pcs": (1850, 1910),
    r"(?:gsm|e?gprs|edge|wcdma|umts)[- ]?850(?: ?mhz)?": (824, 849),
}
_CELLULAR: dict[int, Span] = {
    2: (1850, 1910),
    4: (1710, 1755),
    5: (824, 849),
    7: (2500, 2570),
    12: (699, 716),
    13: (777, 787),
    14: (788, 798),
    17: (704, 716),
    25: (1850, 1915),
    26: (814, 849),
    30: (2305, 2315),
    41: (2496, 2690),
    48: (3550, 3700),
    66: (1710, 1780),
    71: (663, 698),
}
_ROMAN = {"ii": "2", "iv": "4", "v": "5"}
_SYSTEM = (
    r"(?:[345]g[- ])?(?:lte|w-?cdma|umts|hs[du]?pa\+?|nr|nb-?iot)(?:[- ](?:[ft]dd|m|cat[- ]?m?1))?"
)
_CELLULAR_NAME = re.compile(
    rf"(?:{_SYSTEM}[- ]?(?:band|b|n)?|(?:5g )?n(?=\d))[- ]?(?P<number>\d{{1,2}}|ii|iv|v)"
)
_NOISE = re.compile(r"802\.11[a-z/]*|wi-?fi ?[4-7]e?(?![\d.,]| ?g)|(?:v?ht|he) ?\d+")

# Technologies that are separate transmitters in most devices.
_FAMILIES = {
    "Wi-Fi": r"wlan|wi-?fi|802\.11",
    "Bluetooth": r"bluetooth|\bbt\b|\bble\b",
    "cellular": r"\b(?:lte|gsm|e?gprs|wcdma|umts|nr|wwan)(?![a-z])",
    "802.15.4": r"zigbee|thread|802\.15\.4",
    "NFC": r"\bnfc\b|rfid",
    "LoRa": r"\blora",
    "UWB": r"\buwb\b",
}


@lru_cache(maxsize=4096)
def named_band(name: str, radio: str = "") -> Span | None:
    """The range of the one band that a name gives. "Band 4" needs a cellular radio beside it."""
    text = normalise(name).replace("_", " ")
    if re.fullmatch(r"(?:band|b) ?\w+", text) and family(radio) == "cellular":
        text = f"lte {text}"
    text = _NOISE.sub(" ", text)
    found = []
    for match in re.finditer(rf"(?<![a-z\d]){_CELLULAR_NAME.pattern}(?![a-z\d]|[.,]\d)", text):
        number = int(_ROMAN.get(match["number"], match["number"]))
        if number in _CELLULAR:
            found.append(_CELLULAR[number])
            text = text.replace(match[0], " ", 1)
    for pattern, bounds in _NAMED.items():
        text, hits = re.subn(
            rf"(?<![\d.,])(?:(?<![a-z])|(?=\d))(?:{pattern})(?![a-z\d])", " ", text
        )
        found += [bounds] * hits
    if not found or re.search(r"\d", text):
        return None
    # "5 GHz U-NII-1" is one band named twice; "2.4 GHz + 5 GHz" is two.
    low, high = min(found, key=lambda bounds: bounds[1] - bounds[0])
    nested = all(start <= low and high <= end for start, end in found)
    if nested and re.search("[+/&,]", text):
        low, high = max(found, key=lambda bounds: bounds[1] - bounds[0])
    return (float(low), float(high)) if nested else None


@lru_cache(maxsize=4096)
def family(label: str) -> str | None:
    text = normalise(label)
    return next((name for name, words in _FAMILIES.items() if re.search(words, text)), None)
