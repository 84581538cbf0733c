"""The regulators that a cell or a header names."""

import re
from functools import lru_cache

from reportgen.intake.words.units import normalise
from reportgen.model.device import ELSEWHERE

_FCC, _ISED, _CE = "FCC", "ISED", "CE"
# Tried in order; each match is taken out of the text before the next is tried.
_NAMES = {
    r"north america|noram|nar|n\.? ?america|americas|us ?-?(902|915)(-928)?": (_FCC, _ISED),
    r"fcc|usa?|u\.s\.(a\.)?|united states": (_FCC,),
    r"ised|ic|rss|canada|canadian|can|ca": (_ISED,),
    r"ce|eu( ?-?(433|86[38])(-870)?)?|eea|etsi|red|europe(an)?( union)?|emea|uk|ukca|germany"
    r"|france": (_CE,),
    r"elsewhere|japan|jpn?|mic|telec|korea|kr|kc|china|cn|srrc|australia|aus?|nz|anz"
    r"|new zealand|rcm|acma|brazil|anatel|india|taiwan|ncc|(as|au|cn|kr|in) ?-?\d{3}": (ELSEWHERE,),
}
_OF_REGULATORS = re.compile(r"fcc|ised|ic|rss")
_NOT_IN_HEADERS = re.compile(r"can|ca|red|nar|mic|kc|cn|aus?|in")  # there they are other words
_OPEN = re.compile(r"\b(all|any|global|world(wide)?|ww|row|rest|others?|non|not?|ex(c\w*)?|both)\b")
_FILLER = re.compile(r"\b(and|only|markets?|regions?|sku|variant|version|powers?|tune.?up)\b|\W")


def _take(text: str, is_header: bool) -> tuple[frozenset[str], str]:
    found: set[str] = set()
    text = normalise(text[:200]).replace("_", " ")
    for pattern, markets in _NAMES.items():
        for name in re.finditer(rf"(?<![a-z\d])(?:{pattern})(?![a-z])", text):
            if not (is_header and _NOT_IN_HEADERS.fullmatch(name[0])):
                found.update(markets)
                text = text[: name.start()] + " " * len(name[0]) + text[name.end() :]
    return frozenset(found), text


@lru_cache(maxsize=4096)
def markets_in(cell: str) -> frozenset[str]:
    """None stands for all, and so for whatever we cannot tell."""
    found, rest = _take(cell, False)
    if _OPEN.search(rest):
        return frozenset()
    if re.search(r"(?<![a-z])na(?![a-z])", rest):
        return found | {_FCC, _ISED}
    is_unsure = found == {ELSEWHERE} and re.search("[a-z]{2}", _FILLER.sub(" ", rest))
    return frozenset() if is_unsure else found


@lru_cache(maxsize=4096)
def markets_of_header(header: str) -> frozenset[str]:
    found, rest = _take(header, True)
    return frozenset() if _OPEN.search(rest) else found


def markets_of_tab(name: str) -> frozenset[str]:
    """If it says nothing else. Tabs for the FCC and ISED often hold two workings of one table."""
    found, rest = _take(name, False)
    if _FILLER.sub("", rest):
        return frozenset()
    is_regulator = _OF_REGULATORS.search(normalise(name)) and found & {_FCC, _ISED}
    return found | {_FCC, _ISED} if is_regulator else found
