"""Frequencies that are written in a label or a caption."""

import re
from functools import lru_cache

from reportgen.intake.log import Unreadable
from reportgen.intake.words import amounts
from reportgen.intake.words.amounts import Written
from reportgen.intake.words.units import normalise
from reportgen.model import Span

_RANGE = re.compile(r"\d[\d.,]* ?(?:[mg]hz)? ?(?:-|~|to) ?\d[\d.,]* ?[mg]hz")
_SPOT = re.compile(r"(?<![\w.,-])\d[\d.]* ?[mg]hz(?! ?(?:bw|bandwidth))")


@lru_cache(maxsize=4096)
def written_in(band: str) -> Span | None:
    """A band given by its frequencies. A round figure such as "900 MHz" is only a nickname."""
    text = normalise(band)
    ranges = _RANGE.findall(text)
    try:
        low, high = amounts.frequency_mhz(Written(ranges[0] if len(ranges) == 1 else text))
    except Unreadable:
        return None
    if ranges:
        return (low, high) if len(ranges) == 1 else None
    exact = re.search(r"[.,]\d\d", text) if "ghz" in text else low % 50
    return (low, high) if exact and low == high else None


@lru_cache(maxsize=4096)
def spot_in(text: str) -> Span | None:
    """The one frequency that a caption gives. A small whole number of MHz is a bandwidth."""
    spots = _SPOT.findall(normalise(text))
    bounds = written_in(spots[0]) if len(spots) == 1 else None
    return bounds if bounds and (bounds[0] > 320 or (bounds[0] % 1 and bounds[0] > 2)) else None


def is_like_a_band(name: str) -> bool:
    """It has a band's number or a frequency, whether or not we know that band."""
    return bool(
        re.search(r"(?i)(lte|nr|band|\b[bn]) ?\d|\d ?(g|[mg]hz)\b|^([4-9]\d\d|\d{4})m$", name)
    )
