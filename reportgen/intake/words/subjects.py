"""Which transmitters a text speaks of: "BT/2.4G WIFI", "LTE B2/B4", "at 915 MHz"."""

import re
from functools import lru_cache
from typing import NamedTuple

from reportgen.intake.words.bands import band_in, overlap
from reportgen.intake.words.technologies import FAMILIES, families
from reportgen.intake.words.units import normalise
from reportgen.model import Span
from reportgen.model.technologies import BLUETOOTH, CELLULAR, WIFI

_NUMBER = r"\d+(?:\.\d+)?"
_FREQUENCIES = re.compile(
    rf"(?<![a-z\d.,])(?P<low>{_NUMBER}) ?(?:[mg]hz)?(?: ?(?:-|~|to) ?(?P<high>{_NUMBER}))?"
    r" ?(?P<unit>[mg]hz)(?! ?(?:bw|bandwidth))"
    r"|(?<![a-z\d.,])(?P<start>\d{3,4}(?:\.\d+)?) ?[-~] ?(?P<stop>\d{3,4}(?:\.\d+)?)\b"
)
_GNSS = (1164, 1606)
_NICKNAMES: dict[str, Span] = {
    r"\bvhf\b": (30, 300),
    r"\buhf\b": (300, 1000),
    r"sub[- ]?1? ?g(hz)?\b|\blow[- ]band|(below|<) ?1 ?ghz": (100, 1000),
    r"\b(mid|high)[- ]band|(above|>) ?1 ?ghz": (1400, 7125),
    r"\b(gnss|gps|glonass)\b": _GNSS,
}
_NEAR = 0.08  # "900 MHz" stands for 902 to 928 as well
# Where each technology may be, for a row that names none
_HOMES: dict[str, Span] = {
    WIFI: (2400, 7125),
    BLUETOOTH: (2400, 2484),
    CELLULAR: (410, 5000),
    "NFC": (0.1, 960),
    "UWB": (3100, 10_600),
}


class Subject(NamedTuple):
    technologies: frozenset[str] = frozenset()
    spans: tuple[Span, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.technologies or self.spans)

    def admits(self, technology: str, bounds: Span | None) -> bool:
        """Nothing says that it is about another transmitter than this."""
        if self.spans and bounds and not any(overlap(span, bounds) for span in self.spans):
            return False
        if technology or not self.technologies:
            return technology in self.technologies or not self.technologies
        homes = (_HOMES.get(name, (100, 2500)) for name in self.technologies)
        return bounds is None or any(overlap(home, bounds) for home in homes)


@lru_cache(maxsize=4096)
def subject_of(text: str) -> Subject:
    named = frozenset(families(text))
    text = re.sub(r"(?<=\d),(?=\d{1,2}\b|\d ?g)", ".", normalise(text).replace("_", " "))
    spans = [bounds for pattern, bounds in _NICKNAMES.items() if re.search(pattern, text)]
    spans = [bounds for bounds in spans if not (named and bounds == _GNSS)]  # a shared antenna
    if CELLULAR not in named:
        text = re.sub(
            r"(?<=[a-z]{2}[- ])(?<!gain )(?<!for )(?<!and )b\d+\b", " ", text
        )  # a model's name
    text = re.sub("|".join([*_NICKNAMES, FAMILIES[BLUETOOTH]]), " ", text)
    text = re.sub(r"(?<![\d.])(2\.4|5)(?= ?(?:[/&+,]|and) ?[56](?:\.\d)? ?g)", r"\1 ghz", text)
    text = re.sub(r"\b(\d{3,4}) band\b|(?<=gain )(\d{2,3}0)\b(?! ?[-~a-z.])", r"\1\2 mhz", text)
    for piece in re.split(r"[/,&+;]| and ", text):
        system = (
            "LTE"
            if CELLULAR in named and WIFI not in named
            else "WLAN" * (WIFI in named or bool(re.search(r"\d ?g", piece)))
        )
        written = [_span(found) for found in _FREQUENCIES.finditer(piece)]
        band = band_in(piece, system)
        if spans or named:  # the 4 of "B2/4", but not that of "job 12/4"
            band = band or band_in(re.sub(r"^ ?(?=\d+ ?$)", "band ", piece), system)
        is_range = any(found["high"] or found["stop"] for found in _FREQUENCIES.finditer(piece))
        spans += [band] if band and not is_range else filter(None, written)
    return Subject(named, tuple(dict.fromkeys(spans)))


def _span(found: re.Match[str]) -> Span | None:
    """A small whole number of MHz is a bandwidth."""
    scale = 1000 if found["unit"] == "ghz" else 1
    low = float(found["low"] or found["start"]) * scale
    if high := found["high"] or found["stop"]:
        return (low, float(high) * scale) if low < float(high) * scale else None
    is_bandwidth = low <= 320 and low in (1.4, 3, 5, 10, 15, 20, 40, 80, 100, 160, 320)
    return None if is_bandwidth else (low * (1 - _NEAR), low * (1 + _NEAR))
