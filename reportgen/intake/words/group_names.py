"""The words and marks of a list or a table that says which radios transmit together."""

import re

from reportgen.intake.words.units import normalise
from reportgen.text import fold

_SHEET = re.compile(r"simul(taneous.*|tx)?|colocat(ion|ed).*|concurren(t|cy).*|同时发射|同時送信")
TITLE = re.compile(
    r"\b(groups?|radios?|members?|transmi\w+|simultaneous\w*|combinations?)\b"
    r"|^(no\.?|#)$"
)
_RESULT = re.compile(r"[<≤]? ?[\d.,]+ ?%?|pass(ed)?|fail(ed)?|complies|yes( \(.*\))?")
POSSIBLE = re.compile(r"(support(ed)?|possible|capable|simultaneous|head|body.*|hotspot|yes/no)\??")
IMPOSSIBLE = re.compile("no|not supported|[✗✘×]")
NUMBERING = re.compile(r"(group|case|combination|no\.?|#)? ?(\d+|[a-z])[.:)]?")
YES = re.compile(r"[✓✔√☑●○◯◎•■vyo]|yes|on|true|supported|ok|active|tx|ü")
NO = re.compile(r"[✗✘☐n0/]|-+|no|off|false|n/?a|not supported")
TOGETHER = re.compile("simul|co-? ?locat|concurren|combination|together|同[时時]|동시|gleichzeitig")
CROSSES = ("x", "×")  # a tick, unless the table has other ticks
NO_RADIO = re.compile(r"(?i)^(no\.?|#|case|item)$|head|body|hotspot|support|result|simul")


def is_groups_sheet(name: str) -> bool:
    return bool(_SHEET.fullmatch(fold(name)))


def is_mark(text: str) -> bool:
    text = normalise(text)
    return text in (*CROSSES, "1") or bool(YES.fullmatch(text) or NO.fullmatch(text))


def is_result(text: str) -> bool:
    return any(pattern.fullmatch(normalise(text)) for pattern in (_RESULT, YES, IMPOSSIBLE))


def members_of(text: str, joints: str = "+,&;") -> list[str]:
    return re.split(f"[{joints}]", text)
