"""Small rules for words and numbers that messages, the terminal and documents share."""

import difflib
import math
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
_SLACK = 1e-9  # keeps float noise from tipping a value over a rounding step


def printable(text: str) -> str:
    """Spell out control characters, so that no terminal or document acts on them."""
    return _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """The form in which two names are compared: no case, no spaces, no hyphens."""
    return re.sub(r"[\s_\-‐-―]+", "", unicodedata.normalize("NFKC", name).casefold())


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or nothing."""
    names = {name.casefold(): name for name in known}
    nearest = difflib.get_close_matches(word.casefold(), names, n=1)
    return f' Did you mean "{names[nearest[0]]}"?' if nearest else ""


def listed(items: Iterable[str], most: int = 6, *, joint: str = "and") -> str:
    """ "a, b and c", cut short after `most` items."""
    names = list(items)
    if len(names) > most:
        names = [*names[:most], f"{len(names) - most} more"]
    return f" {joint} ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def significant(value: float, digits: int = 3) -> str:
    """At least `digits` significant digits, one more from 10 up, and never an exponent."""
    if value == 0:
        return "0"
    exponent = int(f"{value:.{digits - 1}e}".partition("e")[2])
    decimals = digits - 1 - exponent + (exponent >= 1)
    return f"{value:.{max(decimals, 0)}f}"


def plain(value: float) -> str:
    """A number as someone would type it: 20, 2483.5, 0.125."""
    return f"{value:.6f}".rstrip("0").rstrip(".")


def span(bounds: tuple[float, float]) -> str:
    low, high = (plain(bound) for bound in bounds)
    return low if low == high else f"{low}–{high}"


def band_name(radio: str, band: str) -> str:
    """Both names, unless one holds the other: "LTE 12", not "LTE, LTE 12"."""
    for whole, part in ((band, radio), (radio, band)):
        if not part or f" {part} " in f" {whole} ":
            return whole
    return f"{radio}, {band}"


def row_name(labels: Iterable[str | None], frequency_mhz: tuple[float, float]) -> str:
    """The labels start with radio and band."""
    radio, band, *others = (label or "" for label in labels)
    names = dict.fromkeys(filter(None, (band_name(radio, band), *others)))
    return ", ".join([*names, f"{span(frequency_mhz)} MHz"])


def for_markets(markets: Iterable[str]) -> str:
    """ "for FCC and ISED"; nothing for a row that is for all."""
    names = listed(sorted(markets))
    return names and f"for {names}"


def against(value: float, limit: float, passed: bool) -> tuple[str, str]:
    """A value and its limit, with digits enough that a failure shows as one."""
    for digits in range(3, 16):
        shown = significant(value, digits), significant(limit, digits)
        if passed or float(shown[0]) > float(shown[1]):
            break
    return shown


def share(ratio: float) -> str:
    """A ratio to a limit; one above 1 never prints as 1.00."""
    return against(ratio, 1.0, ratio <= 1 + _SLACK / 1000)[0]


def rounded_up(value: float, decimals: int) -> float:
    return float(math.ceil(value * 10**decimals - _SLACK) / 10**decimals)


def rounded_down(value: float, decimals: int) -> float:
    return float(math.floor(value * 10**decimals + _SLACK) / 10**decimals)


def length(distance_cm: float) -> str:
    """Millimetres close to the body, centimetres from 20 cm."""
    return f"{plain(distance_cm * 10)} mm" if distance_cm < 20 else f"{plain(distance_cm)} cm"


def margin(margin_db: float | None) -> str:
    """Rounded to the unfavourable side."""
    if margin_db is None:
        return "none"
    if margin_db < -_SLACK:
        return f"{max(rounded_up(-margin_db, 2), 0.01):.2f} dB over"
    return f"{rounded_down(abs(margin_db), 2):.2f} dB"
