"""From a cell's text to a quantity. Every function returns one, or raises Unreadable."""

import math
import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from reportgen.calc.units import to_db
from reportgen.intake.grid import Cell
from reportgen.intake.log import Unreadable
from reportgen.intake.words import numbers
from reportgen.intake.words.numbers import NUMBER, UNSIGNED, DecimalMark, Number
from reportgen.intake.words.units import ANY_UNIT, UNITS, Unit, normalise, unit_named
from reportgen.model import Amount, Span


class NoUnit(Unreadable):
    """Neither the cell nor its header names a unit."""


class TwoReadings(Unreadable):
    """A duty cycle of 0.5 may be a percentage or a fraction."""


class Written(NamedTuple):
    """A cell's text, with what its surroundings say about how to read it."""

    text: str
    unit: Unit | None = None  # the header's
    mark: DecimalMark = ""
    shown_step: float | None = None  # one unit of the last digit that the cell's format shows


class Measure(NamedTuple):
    """A kind of quantity, and the values that are possible for it, in base units."""

    noun: str
    dimension: str
    low: float
    high: float
    example: str
    likely_cause: str = "Check the value and its unit."
    bound: str = ""  # the side from which a bound such as "<5" is safe to take as the value


POWER = Measure(
    "power", "power", 1e-15, 1e9, "17.5 dBm", "Is it in another unit, or a decimal mark lost?", "<"
)
RADIATED = POWER._replace(noun="radiated power", high=1e13)
GAIN = Measure(
    "gain",
    "gain",
    1e-9,
    1e8,
    "2.1 dBi",
    "Are dBi and numeric gain mixed up, or a decimal mark lost?",
    "<",
)
FREQUENCY = Measure(
    "frequency", "frequency", 1e-3, 1e6, "2412 MHz", "Are Hz, MHz and GHz mixed up?"
)
DISTANCE = Measure("distance", "distance", 0, 1e7, "20 cm", "Is there a stray sign?", ">")
FIELD = Measure("field strength", "field", 1e-5, 1e20, "96.7 dBµV/m", bound="<")
ELECTRIC = Measure("measured E-field", "field", 0, 1e24, "2.6 V/m", bound="<")
MAGNETIC = Measure("measured H-field", "magnetic", 0, 1e6, "0.41 A/m", bound="<")
LOSS = Measure("cable loss", "db", 1e-6, 1e6, "1.5 dB", bound=">")
SAR = Measure("SAR", "sar", 0, 1000, "0.8 W/kg", bound="<")
DUTY = Measure("duty cycle", "percent", 1e-9, 1, "50 %", "It lies above 0 and up to 100 %.", "<")
TOLERANCE = Measure("tolerance", "db", 1, 100, "1.5 dB", "Give how far above the power may lie.")

SPECTRAL = Measure("spectral density", "spectral", 1e-15, 1e9, "-41.3 dBm/MHz", bound="<")
BANDWIDTH = FREQUENCY._replace(noun="bandwidth or rate", low=1e-9, example="500 MHz")
TIME = Measure("time", "time", 1e-12, 1e6, "1.5 ms")
DECIBELS = Measure("correction", "db", 1e-9, 1e6, "0.3 dB")

_TERM = re.compile(
    rf"(?P<bound>[<>≤≥]=?|[~≈])? ?(?P<number>{NUMBER}) ?[(\[]?(?P<unit>{ANY_UNIT})?[)\]]?"
)
_TWINS = re.compile(
    r"(?P<first>.+?) ?(?:[(\[] ?(?:(?:numeric|linear)(?: gain)? ?[:=]? ?|= ?)?"
    r"(?P<second>.*\d.*?) ?[)\]]"
    r"| [/=] (?P<after>.+))"
)
_REMARK = re.compile(
    rf"(?P<value>.*\d ?(?:{ANY_UNIT})[)\]]?),? (?P<words>[^\d(\[±]{{2,}})"
    r"|(?P<number>.*\d.*?) ?[(\[](?P<aside>[^\d()]+)[)\]]"
    r"|(?P<bare>.*\d) ?(?P<usual>max|peak|pk|avg|typ|nom)\.?"
)
_FOR_MODES = re.compile(r"(?P<value>[^(]*\d ?[mg]hz) \(?(?P<modes>(?:for |802\.)(?:(?!\d{4}).)*)")
_NAMED_GAIN = re.compile(r"([a-z][a-z .]*?)(?: ?[,:/] ?| )([-+]?\d[\d.,]* ?db[id])")
_FOOTNOTE = re.compile(r" ?(?:\*+|[(\[](?:see )?note ?\d*[)\]]|\[\d\])$")
_EMPTY = re.compile(
    r"n[./]? ?a\.?|-+|/|\\|none|nil|n/?t|~|to|s\.o\."
    r"|not (?:applicable|tested|required|measured|supported)"
    r"|not (?:provided|declared|given|specified)\D*"
)
_SIGNS = r"(?:±|\+ ?/ ?-|\+ ?-)"
_TUNE_UP = re.compile(
    rf"(?P<target>.*?) ?\(? ?(?:{_SIGNS} ?(?P<both>{UNSIGNED})"
    rf"|\+ ?(?P<up>{UNSIGNED}) ?(?:db)? ?[/,]? ?- ?{UNSIGNED}"
    rf"|- ?{UNSIGNED} ?(?:db)? ?/ ?\+ ?(?P<last>{UNSIGNED}))"
    rf" ?(?P<unit>{ANY_UNIT})? ?\)?(?: ?(?P<outer>{ANY_UNIT}))?"
)
_RANGE = re.compile(
    rf"(?P<low>.*?\d ?(?:{ANY_UNIT})?) ?(?:~|to|\.\.+|-|(?<= )(?:[aà]|bis)(?= )|至|から)"
    r"(?<!e-) ?(?P<high>[-+]?[\d.].*)"
)
_EDGE_NAME = re.compile(r"[,;/ ]*\bf[_ ]?(?:min|max|low|high|start|stop|l|h) ?[:=] ?")
_PLAIN_NUMBER = re.compile(r"-?[0-9]{1,9}(?:\.[0-9]{1,20})?")
_LONGEST = 200
_RADAR_MHZ = ((10_000, 10_700), (24_000, 24_250), (57_000, 81_000), (116_000, 123_000))


def written(cell: Cell, unit: Unit | None, mark: DecimalMark) -> Written:
    """What a person sees in the cell: its number format may add a unit, or show a percentage."""
    if cell.fault:
        raise Unreadable(cell.fault)
    if cell.is_date:
        raise Unreadable(
            "is a date or a time: Excel turns 1-11, 1/8 and 1:2 into those. Format the cell as "
            "Text, and type the value again."
        )
    if cell.number is None:
        return Written(cell.text, unit, mark)
    section = cell.number_format.partition(";")[0]
    if section in ("", "General", "@"):
        return Written(cell.text, unit, ".")
    literals = r'"([^"]*)"|\\(.)|\[[^]]*\]|[_*].'
    code = re.sub(literals, "", section)
    suffix = "".join(quoted + escaped for quoted, escaped in re.findall(literals, section)).strip()
    decimals = re.search(r"\.([0#?]+)", code)
    step = (
        10.0 ** -len(decimals[1] if decimals else "") if re.fullmatch(r"[#0?,.% ]+", code) else None
    )
    if "%" in code or (re.search(r"\?/[?\d]", code) and (not unit or unit.name == "%")):
        return Written(f"{cell.number * 100:.15g}%", unit, ".", step)
    suffix = suffix if unit_named(normalise(suffix)) else ""
    return Written(f"{cell.text} {suffix}".strip(), unit, ".", step)


def as_shown(cell: Cell) -> str:
    """With the zeros that its number format adds, as in revision "01" or "1.0"."""
    if cell.number is not None and (digits := re.fullmatch(r"0+(?:\.(0+))?", cell.number_format)):
        return f"{cell.number:0{len(digits[0])}.{len(digits[1] or '')}f}"
    return cell.text


@lru_cache(maxsize=4096)
def is_empty(text: str) -> bool:
    return not text or bool(_EMPTY.fullmatch(normalise(text)))


def _bare(text: str) -> str:
    if len(text) > _LONGEST:
        raise Unreadable("is too long to be a value. Move the remark to another column.")
    text = " ".join(normalise(text).split()).removeprefix("'").removeprefix("= ")
    bracketed = re.fullmatch(r"\(([^()]*[a-z])\)", text)  # without a unit it may be negative
    return _FOOTNOTE.sub("", bracketed[1] if bracketed else text)


def split_remark(text: str) -> tuple[str, str]:
    """A value, and the words after it: "1.5 W peak", "50% (push-to-talk)"; or before a gain."""
    if share := re.fullmatch(r"([\d.]+ ?%) ?\(([^%()]*\d ?ms[^%()]*)\)", text):
        return share[1], share[2]  # how it comes about
    found = _REMARK.fullmatch(_bare(text)) or _FOR_MODES.fullmatch(_bare(text))
    if found:
        value, remark = filter(None, found.groups())
    elif found := _NAMED_GAIN.fullmatch(_bare(text)):
        remark, value = found.groups()
    else:
        return text, ""
    is_unit = re.search(rf"(?<![a-z])(?:{ANY_UNIT})(?![a-z])", remark.replace(" in ", " "))
    return (
        (text, "") if is_unit or re.search(r"\b(min|least|above|over)", remark) else (value, remark)
    )


def highest(given: Written, measure: Measure) -> Amount:
    """As `amount`; but of a range the top, and of a list of gains the highest."""
    try:
        return amount(given, measure)
    except NoUnit:
        raise
    except Unreadable:
        text = _bare(given.text)
        if ranged := _RANGE.fullmatch(text):
            low, high = (amount(given._replace(text=part), measure) for part in _with_unit(ranged))
            if low.value <= high.value:
                return high
        elif measure is GAIN and len(parts := re.split(r" ?[/;] ?|, ", text)) > 1:
            amounts = [amount(given._replace(text=part), measure) for part in parts]
            if len({item.unit for item in amounts}) == 1:
                return max(amounts, key=lambda item: item.value)
        raise


def amount(given: Written, measure: Measure) -> Amount:
    """One value, which the cell may repeat in a second unit: 28.73 dBm (746.45 mW)."""
    if _PLAIN_NUMBER.fullmatch(given.text):
        return _term(given.text, given, measure)
    text = _bare(given.text)
    twins = _TWINS.fullmatch(text)
    if not twins:
        return _term(text, given, measure)
    parts = [twins["first"], twins["second"] or twins["after"]]
    units = [
        unit_named(term["unit"] or "") if (term := _TERM.fullmatch(p)) else None for p in parts
    ]
    named = next((unit for unit in units if unit), None)
    if named is None:
        raise _not_a(measure)
    # The number without a unit is in the header's; or, beside decibels, the linear one.
    other = given.unit if given.unit is not named else None
    if other is None and named.logarithmic:
        other = UNITS["mW" if measure.dimension == "power" else "numeric"]
    first, second = sorted(
        (_term(part, given._replace(unit=other), measure) for part in parts),
        key=lambda item: not item.unit.startswith("dB"),
    )
    if not overlap(first, second):
        raise Unreadable("gives two values that disagree. Keep the right one.")
    return first


def overlap(first: Amount, second: Amount) -> bool:
    return first.agrees(min(max(first.value, second.low), second.high))


def _term(text: str, given: Written, measure: Measure) -> Amount:
    term = _TERM.fullmatch(text)
    if term is None:
        raise _not_a(measure)
    unit = unit_named(term["unit"]) if term["unit"] else given.unit
    if unit is None or (unit.name == "dB" and measure.dimension != "db"):
        raise NoUnit(f"has no unit of {measure.noun}.")
    if unit.dimension != measure.dimension:
        raise Unreadable(f"is in {unit.name or 'no unit'}, which is not a unit of {measure.noun}.")

    def possible(number: Number) -> bool:
        return measure.low <= unit.to_base(number.value) <= measure.high * (1 + 1e-12)

    options = [n for n in numbers.readings(term["number"], given.mark) if possible(n)]
    if not options:
        shown = "" if term["unit"] else f" in {unit.name}"
        raise Unreadable(f"is not possible as a {measure.noun}{shown}. {measure.likely_cause}")
    number = options[0] if len(options) == 1 else _settle(options, term["number"], unit, given.mark)
    value = unit.to_base(number.value)
    bound = (term["bound"] or "~")[0].replace("≤", "<").replace("≥", ">")
    if bound not in "~≈" + measure.bound and not (measure is DISTANCE and value <= 0.5):
        raise Unreadable(f"is only a bound. Give the {measure.noun} itself.")
    half = (given.shown_step or number.step) / 2
    if unit.logarithmic:
        half = min(half, 0.05)  # 8 dBm means 8.0, not anything from 7.5 to 8.5
    low, high = unit.to_base(number.value - half), unit.to_base(number.value + half)
    return Amount(value, low, high, unit.name, unit.dimension, unit.scale)


def _settle(options: list[Number], text: str, unit: Unit, mark: DecimalMark) -> Number:
    """Decide between 1.25 and 1250 for "1,250", or ask."""
    decimal, thousands = options
    if unit.dimension == "frequency" and unit.name != "kHz":
        radar = any(low <= thousands.value <= high for low, high in _RADAR_MHZ)
        most_mhz = 300_000 if radar or mark == "." else 100_000
        if unit.name == "GHz" or thousands.value * unit.scale > most_mhz:
            return decimal
        if "," in text and (radar or (decimal.value < 10 and mark != ",")):
            return thousands
    if "," in text and mark == ".":
        return thousands
    if "," in text and mark == "," and unit.dimension != "frequency":
        return decimal
    raise Unreadable(
        f"could be {decimal.value:g} or {thousands.value:g}. Write it without a thousands mark, "
        "or with a fourth decimal." + " Or add --set comma=decimal (or thousands)." * ("," in text)
    )


def _not_a(measure: Measure) -> Unreadable:
    return Unreadable(f'cannot be read as a {measure.noun}. Write it like "{measure.example}".')


def frequency_mhz(given: Written) -> Span:
    """A value, a range, or a list of channels, which counts as the range that it spans."""
    if given.text.replace(".", "", 1).isdecimal():
        mhz = round(_term(_bare(given.text), given, FREQUENCY).value, 9)
        return mhz, mhz
    text = re.sub(r" ?\((?:ch|low|mid|high)[^)]*\)", "", _bare(given.text))
    text = re.sub(r"^band \w{1,3} ?: ?", "", _EDGE_NAME.sub("; ", text).lstrip("; "))
    named = r"(?:ch(?:annel)?\.? ?\d+|(?:low|mid|high)[a-z .]*)[ :/(-]+(\d[^()]*)\)?"
    if found := re.fullmatch(named, text) or re.fullmatch(r"\d+ ?\((\d{3}[^()]*)\)", text):
        text = found[1]
    listed = re.split(r" ?[/;&] ?|, | and ", text)
    parts: list[str] = []
    for item in listed:
        found = _RANGE.fullmatch(item)
        parts += (found["low"], found["high"]) if found else (item,)
    last = re.search(rf"[\d. ]({ANY_UNIT})$", text)
    shared = given._replace(unit=unit_named(last[1])) if last else given
    shared = shared._replace(mark=given.mark or numbers.decimal_mark(parts))
    values = [round(_term(part.strip(), shared, FREQUENCY).value, 9) for part in parts]
    if len(listed) == 1 and values[0] > values[-1]:
        raise Unreadable("ends below its start. Write the range like 2412-2462.")
    if len(listed) > 1 and max(values) > 10 * min(values):
        raise Unreadable(
            "lists values too far apart to be channels. Give one frequency or a range."
        )
    return min(values), max(values)


def tune_up(given: Written) -> tuple[Amount | None, float | None]:
    """A target power, a tolerance in dB, or both: 15, ±1, 15±1, 15+1/-2, 14~16, 20 %."""
    text = _bare(given.text)
    found = _TUNE_UP.fullmatch(text)
    if found is None:
        if ranged := _RANGE.fullmatch(text):
            if ranged["high"].startswith("+") and (
                given.unit is UNITS["dB"] or text.endswith("db")
            ):
                return None, _tolerance_db(ranged["high"], given)
            low, high = (amount(given._replace(text=part), POWER) for part in _with_unit(ranged))
            if low.value > high.value:
                raise _not_a(POWER._replace(noun="tune-up power", example="15±1"))
            return high, None
        term = _TERM.fullmatch(text)
        unit = unit_named(term["unit"]) if term and term["unit"] else given.unit
        if unit and unit.dimension in ("db", "percent"):
            return None, _tolerance_db(text, given._replace(unit=unit))
        return amount(given, POWER), None

    spread = found["both"] or found["up"] or found["last"]
    unit = unit_named(found["unit"] or found["outer"] or "")
    target = None
    if found["target"]:
        outer = unit_named(found["outer"] or "") or unit
        inherited = outer if outer and outer.dimension == "power" else given.unit
        if inherited and inherited.dimension == "db":
            inherited = UNITS["dBm"]
        target = amount(Written(found["target"], inherited, given.mark), POWER)
    unit = unit or (UNITS[target.unit] if target else given.unit) or UNITS["dB"]
    if unit.dimension == "power" and not unit.logarithmic:
        if target is None:
            raise Unreadable("is a tolerance in a linear unit. Give it in dB or %.")
        extra = _term(spread, Written("", unit, given.mark), POWER._replace(low=0))
        return target, to_db(1 + extra.value / target.value)
    return target, _tolerance_db(
        spread, Written("", UNITS["dB"] if unit.logarithmic else unit, given.mark)
    )


def _with_unit(ranged: re.Match[str]) -> list[str]:
    """Both ends of a range, where only the second may carry the unit."""
    high = _TERM.fullmatch(ranged["high"])
    unit = (high and high["unit"]) or ""
    return [ranged["low"] + unit * ranged["low"].strip()[-1].isdigit(), ranged["high"]]


def _tolerance_db(text: str, given: Written) -> float:
    if given.unit and given.unit.name == "%":
        return to_db(1 + _term(text, given, TOLERANCE._replace(dimension="percent", low=0)).value)
    return round(to_db(_term(text, given, TOLERANCE).value), 9)


def duty_cycle(given: Written) -> float:
    """A fraction of 1, from 22.4 %, 1/4, 1:2 or -6 dB."""
    text = _bare(given.text)
    if re.fullmatch(rf"[>≥]=? ?{UNSIGNED} ?%?", text):
        return 1.0  # nothing bounds it from above
    if ratio := re.fullmatch(rf"({UNSIGNED}) ?[/:] ?({UNSIGNED})", text):
        part, whole = (numbers.readings(side, ".")[0].value for side in ratio.groups())
        if not 0 < part <= whole < math.inf or part / whole < DUTY.low:
            raise Unreadable(f"is not possible as a duty cycle. {DUTY.likely_cause}")
        return part / whole
    if text.endswith("db") or (given.unit is UNITS["dB"] and "%" not in text):
        return _term(text, given, DUTY._replace(dimension="db")).value
    if given.unit is UNITS["numeric"] and "%" not in text:
        return _term(text, given, DUTY._replace(dimension="gain")).value
    value = min(1.0, _term(text, given._replace(unit=UNITS["%"]), DUTY).value)
    if given.unit is None and text[-1].isdigit() and value <= 0.01:
        if value == 0.01:
            return 1.0  # 1 % or all the time: the latter is safe
        raise TwoReadings(
            f"could be {value * 100:g} % or {value * 10_000:g} %. Add the % sign, or put (%) in "
            "the header."
        )
    return value


def field_strength(given: Written) -> tuple[Amount, float | None]:
    """A field, and the distance in cm at which it was measured if the cell says: 96 dBµV/m @3m."""
    found = re.fullmatch(r"(.+?) ?\(?(?:@|at) ?([^)]+)\)?", _bare(given.text))
    if found is None:
        return amount(given, FIELD), None
    distance = amount(Written(found[2], None, given.mark), DISTANCE)
    return amount(given._replace(text=found[1]), FIELD), distance.value


def count(given: Written, least: int = 1) -> int:
    text = re.split(r" ?(?:[,;] | \()", _bare(given.text))[0].replace("siso", "1")
    found = re.fullmatch(
        r"(\d{1,3})(?:[.,]0+)? ?(?:tx|rx|ss|[x×] ?\1|t\d?r?|(?:tx ?)?slots?|carriers?|chains?)?",
        text,
    )
    if found is None or not least <= int(found[1]) <= 256:
        raise Unreadable(f"is not a whole number from {least} to 256.")
    return int(found[1])


def choice(words: dict[str, bool], expected: str) -> Callable[[str], bool]:
    def read(text: str) -> bool:
        for pattern, meaning in words.items():
            if re.fullmatch(pattern, _bare(text)):
                return meaning
        raise Unreadable(f"is neither {expected}.")

    return read


_YES_NO = {"y|yes|true|1|on|oui|ja": True, "n|no|false|0|off|non|nein": False}
yes_or_no = choice(_YES_NO, '"yes" nor "no"')
correlated = choice(
    {
        **_YES_NO,
        r"yes\W.*": True,
        r"(?:no\W+(?:uncorrelated)?|uncorrelated) ?"
        r"(?:\((?:cross.?pol\w*|stbc|spatial multiplexing|sdm?)\))?": False,
        r"(?:fully |partially )?correlated|cdd|beam ?-?forming|(?:tx)?bf": True,
        r"(?:completely |fully )?(?:un|not |non)-? ?correlated": False,
    },
    '"yes" (correlated) nor "no"',
)
