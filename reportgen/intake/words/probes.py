"""The words of a table of probe readings: the field, the positions and the states of charge."""

import re
from functools import lru_cache
from typing import NamedTuple

from reportgen.intake.words.units import ANY_UNIT, Unit, normalise, unit_named

_UNIT = re.compile(
    r"(?<![a-zµ])(?:m?a ?/ ?m|v ?/ ?m|ut|micro ?teslas?|milli ?gauss"
    r"|(?<=[(\[])(?:mt|nt|mg))(?![a-z])"
)
_ELECTRIC = re.compile(
    r"(?<![a-z])(?:e[- ]?fields?|electric(?:al)? field|e(?= ?[(\[]))|电场|電場|電界"
)
_MAGNETIC = re.compile(r"(?<![a-z])(?:[hb][- ]?fields?|magnetic|[hb](?= ?[(\[]))|磁场|磁場|磁界")
_BOTH = re.compile(r"(?<![a-z])(?:e-? ?(?:and|&|/) ?h|h-? ?(?:and|&|/) ?e|electric (?:and|&))\b")
_SAYS_NOTHING = re.compile(
    r"(?<![a-z])(?:[ehb][- ]?fields?|electric|magnetic|field|strength|flux|density|measured"
    r"|readings?|results?|test|probe|from|at|eut|dut)(?![a-z])|[()\[\]@:,]"
)
_PLACE = r"(?:position|pos\.?|side|surface|face|edge|point|location|位置|p)"
_SIDE = r"(?:front|rear|back|left|right|top|bottom|above|below|under(?:side)?|cent(?:er|re))"
_LENGTH = r"\d+(?:[.,]\d+)? ?[cm]m"
_KEYS = {
    "position": rf"(?:{_PLACE}[ #_-]*)?"
    rf"(?:[a-h](?:[ /-]+{_SIDE})?|{_SIDE}(?:[ /-]+(?:{_SIDE}|[a-h]))?)"
    rf"(?: {_PLACE})?(?: {_LENGTH})?|(?:{_PLACE}|{_SIDE})[ #_-]*\d(?: {_SIDE})?(?: {_LENGTH})?"
    r"|\d{1,3} ?(?:°|deg)",
    "condition": r"[ehb]?[ _]?[xyz](?:[- ]?axis)?|axis [xyz]"
    r"|(?:(?:battery|batt\.?|charge|soc|load) ?)?"
    r"(?:[<>≤≥~] ?)?(?:\d{1,3}(?:\.\d)? ?(?:%|w)|empty|half|mid|full|standby|idle|no)"
    r"(?: (?:battery|batt\.?|charged?|soc|load))?",
    "distance": _LENGTH,
}
_MAXIMUM = re.compile(r"(?:max(?:imum)?\.?|worst(?:[- ]case)?|highest)(?: value| [ehb])?")
_OF_AXES = re.compile(
    r"(?:[ehb] ?)?(?:total|tot|sum|rss|resultant|isotropic|combined|xyz)(?: [ehb])?"
)
_AXIS = re.compile(r"(?:axis )?[ehb]?[ _]?([xyz])(?:[- ]?axis)?")
_DISTANCE = re.compile(r"(?<![\d.,x×])(\d+(?:[.,]\d+)?) ?([cm]m)(?![a-z²2]| ?(?:x|×|dia|coil))")
_NUMBER = r"\d+(?:\.\d+)?"
_FREQUENCY = re.compile(
    rf"(?<![\d.,])({_NUMBER}) ?(?:([km]hz)? ?(?:-|~|to|/|and) ?({_NUMBER}) ?)?([km]hz)"
)
_OF_A_PROBE = re.compile(r"probe|meter|analy[sz]er|sensor|limit|calibr|rbw|isotropic")
_COIL = re.compile(r"\b(?:coil|pad|tx)s?[ #_-]*(\d|[a-d]\b)( ?(?:\+|&|and|/|,) ?(?:coil ?)?\w\b)?")
_ALL_COILS = re.compile(r"\b(?:both|all|dual|two|three) (?:coils|pads)|simultaneous|together")


class Said(NamedTuple):
    """What a text says of the readings under it."""

    role: str  # empty unless it names one of the two fields
    unit: Unit | None


@lru_cache(maxsize=16_384)
def field_said(text: str) -> Said:
    text = normalise(text[:300])
    units = list(dict.fromkeys(unit_named(found) for found in _UNIT.findall(text)))
    roles = {"measured_e" if unit and unit.name == "V/m" else "measured_h" for unit in units}
    if not roles and not _BOTH.search(text) and not re.search("db ?[uv]", text):
        named = {"measured_e": _ELECTRIC.search(text), "measured_h": _MAGNETIC.search(text)}
        roles = {role for role, found in named.items() if found}
    return Said(roles.pop(), next(iter(units), None)) if len(roles) == 1 else Said("", None)


@lru_cache(maxsize=4096)
def probe_key(text: str) -> tuple[str, str]:
    """The role of a header that says where or when the probe read, and its words for that."""
    if len(text) > 80:
        return "", ""
    without_unit = re.sub(r"(?i) ?[(\[] ?(?:m?A/m|V/m|[µμumn]T|mG) ?[)\]]", "", text).strip()
    bare = " ".join(_SAYS_NOTHING.sub(" ", _UNIT.sub(" ", normalise(without_unit))).split())
    if is_maximum(bare):
        return "position", "Maximum"
    if _OF_AXES.fullmatch(bare):
        return "condition", "All axes"
    role = next((role for role, pattern in _KEYS.items() if re.fullmatch(pattern, bare)), "")
    if role == "position" and re.match(r"[ehb]( \d|$)", bare) and without_unit != text:
        return "", ""  # "E (V/m)" is the field
    axis = _AXIS.fullmatch(bare)
    return role, axis[1].upper() if axis else bare if role == "distance" else without_unit


def is_maximum(label: str) -> bool:
    return bool(_MAXIMUM.fullmatch(normalise(label)))


def axis_of(label: str) -> str:
    """ "x", "y" or "z"; "all" for their total; else nothing."""
    text = normalise(label)
    found = _AXIS.fullmatch(text)
    return found[1] if found else "all" * bool(_OF_AXES.fullmatch(text) or text == "all axes")


def distances_cm_in(text: str) -> list[float]:
    found = _DISTANCE.findall(normalise(text[:1000]))
    return [float(number.replace(",", ".")) / (10 if unit == "mm" else 1) for number, unit in found]


def has_site_distance(text: str) -> bool:
    """Metres, at which an emission is measured and no coil is probed."""
    return bool(re.search(r"(?<![\d.,])[1-9]\d{0,2}(?:\.0)? ?m(?:et(?:er|re)s?)?\b(?!/)", text))


def frequencies_mhz_in(text: str) -> list[float]:
    """Those under 30 MHz, unless they are the range of a probe or of a limit."""
    edges = []
    for clause in re.split(r"[;。]|\. ", normalise(text[:1000])):
        for found in _FREQUENCY.finditer(clause):
            low, first, high, unit = found.groups()
            pairs = ((low, first or unit), (high or low, unit))
            own = [round(float(n) / (1000 if name == "khz" else 1), 9) for n, name in pairs]
            is_of_probe = _OF_A_PROBE.search(clause[: found.start()][-40:])
            edges += own * (0 < min(own) <= max(own) < 30 and not is_of_probe)
    return edges


def coil_in(labels: str) -> str:
    """ "Coil 2"; "all" if several were driven at once; else nothing."""
    text = normalise(labels)
    found = _COIL.search(text)
    if _ALL_COILS.search(text) or (found and found[2]):
        return "all"
    return f"Coil {found[1].upper()}" if found else ""


def watts_in(labels: str) -> list[float]:
    found = re.findall(rf"(?<![\w.,-])({_NUMBER}) ?({ANY_UNIT})(?![a-z])", normalise(labels))
    return [float(number) for number, unit in found if unit == "w"]
