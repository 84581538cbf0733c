"""The words of a lab's own verdicts, and the result of a sum that it writes out."""

import re

from reportgen.intake.words.headers import Header
from reportgen.intake.words.units import normalise

_FAILED = (
    r"fail\w*|(not?|non)[- ]?(pass|compl|exempt|exclu|ok)\w*|does not \w+|exceed\w*|ng|[✗✘×]"
    "|不合格|不符合|부적합|不適合"
)
_PASSED = (
    r"pass\w*|compl(y|ie[sd]|iant|iance)|exempt\w*|excluded|ok|conform\w*|[✓✔√]|.*not required"
    "|合格|符合|通过|적합|適合|bestanden|cumple"
)


def verdict(text: str, header: Header) -> bool | None:
    text = normalise(text).strip(" .!")
    if re.fullmatch(_FAILED, text):
        return False
    if re.fullmatch(_PASSED, text):
        return True
    if text in ("yes", "no") and header.says("required|needed"):
        return text == "no"
    if text in ("yes", "no") and header.says(f"{_PASSED}|exclusion") and not header.says("fail"):
        return text == "yes"
    return None


def worked_out(text: str) -> str:
    """Of "5.4 / 5 x 1.55 = 1.7 ≤ 3.0" or "1.7 < 3.0", the result is 1.7."""
    found = re.search(r"(?:^|= ?)(\d+(?:[.,]\d+)?) ?[≤<>]", text)
    return found[1] if found else text
