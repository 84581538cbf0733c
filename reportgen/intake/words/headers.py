"""From the text of a header to what its column holds."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from reportgen.intake.words import vocabulary
from reportgen.intake.words.bands import band_in, named_band
from reportgen.intake.words.translation import to_english, unaccented
from reportgen.intake.words.units import ANY_UNIT, Unit, normalise, unit_named
from reportgen.model import Span

_LONGEST = 200
_PARAMETER = re.compile(
    r"(?<![^\W_])(?<![.,/])(?:at |@ ?|[rd] ?= ?)?(?P<number>\d+(?:[.,]\d+)?) ?"
    r"(?P<unit>mm|cm|m|ghz|mhz)(?![^\W_]|[/^])"
    r"|@ ?(?P<at>\d+(?:[.,]\d+)?) ?(?P<at_unit>mm|cm|m)\b"
)
_TOLERANCE = re.compile(r"(?:±|\+ ?/? ?-) ?(\d{1,2}(?:[.,]\d+)?)(?: ?db\b)?")
_PER = re.compile(
    r"(?<=dbm|.mw|..w|dbw) ?/ ?(?=ch|ant|port|path|tx|branch|carrier|elem)"
    r"|(?<=eirp|.erp|ower|.pwr)/(?=(?:chain|ant|antenna|port|tx|carrier|element)\b(?! gain))"
)
_FIGURE = re.compile(rf"(?<![a-z\d.])([\d.]+) ?(?:{ANY_UNIT})(?![a-z])")
_UNIT = re.compile(rf"(?:(?<![a-z])|(?=%|[kmg]hz|db[mid]))(?:{ANY_UNIT})(?![a-z])")
# These are units only when set apart
_ALSO_WORDS = (
    "m", "w", "in", "num", "lin", "times", "meter", "metre", "us", "ms", "ns", "sec", "second",
    "mt", "nt", "mg", "ut",
)  # fmt: skip


@dataclass(frozen=True, slots=True)
class Header:
    """What a header says. The role is "" if unknown, and "other" if known not to matter."""

    text: str
    words: str
    role: str
    units: tuple[Unit, ...] = ()
    number: str = ""  # of the chain or antenna
    distance_cm: float | None = None  # as in "Pd at 20 cm"
    band_mhz: Span | None = None  # as in "2.4 GHz gain"
    tolerance_db: float | None = None  # as in "Target (dBm) ±2"
    by_setting: bool = False
    qualifiers: frozenset[str] = frozenset()  # of vocabulary.QUALIFIERS
    inferred: bool = False  # the role rests on a translation, or on what the cells hold
    aside: str = ""  # why evidence gave it the role "other"

    @property
    def unit(self) -> Unit | None:
        return self.units[0] if len(self.units) == 1 else None

    @property
    def dimension(self) -> str:
        return self.units[0].dimension if len(self.units) == 1 else ""

    @property
    def key(self) -> str:
        return f"{self.role}:{self.number}" if self.number else self.role

    @property
    def is_quantity(self) -> bool:
        return self.role in vocabulary.CANONICAL and self.role not in vocabulary.LABELS

    @property
    def is_subheading(self) -> bool:
        """It needs the header above it: "(dBm)", "Low", "Chain 0", "5 GHz"."""
        only_unit = not self.words and bool(self.units or _PARAMETER.search(normalise(self.text)))
        return only_unit or self.says(vocabulary.SUBHEADING) or self.says(f"^({vocabulary.CHAIN})$")

    @property
    def regulator(self) -> str | None:
        return self._one_of(vocabulary.REGULATORS)

    @property
    def tier(self) -> str | None:
        return self._one_of(vocabulary.TIERS)

    def _one_of(self, choices: Mapping[str, str]) -> str | None:
        named = [name for name, words in choices.items() if self.says(words)]
        return named[0] if len(named) == 1 else None

    def holds_at(self, frequency_mhz: Span | None) -> bool:
        """A "5 GHz gain" is not for a row at 2.4 GHz."""
        if self.band_mhz is None or frequency_mhz is None:
            return True
        return self.band_mhz[0] <= frequency_mhz[1] and self.band_mhz[1] >= frequency_mhz[0]

    def says(self, words: str) -> bool:
        return _says(words, self.words)


@cache
def _pattern(words: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z0-9])(?:{words})(?![a-z0-9])" if words else "")


@lru_cache(maxsize=16_384)
def _says(pattern: str, words: str) -> bool:
    return bool(_pattern(pattern).search(words))


@lru_cache(maxsize=32_768)
def read_header(text: str) -> Header:
    if len(text) > _LONGEST:
        return Header(text, "", "")
    rest = normalise(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]{2})|(?<=[TR]x)(?=[A-Z])", " ", text))
    rest = re.sub(r"[(\[](?:see )?note ?\d*[)\]]|\[\d\]", " ", rest)
    rest = unaccented(
        re.sub(r"#\d\b(?= ?\(|$)(?<!ant #\d)(?<!antenna #\d)(?<!chain #\d)", " ", rest)
    )
    as_written, rest = rest, to_english(rest)
    inferred = rest.split() != as_written.split()
    rest = _PER.sub(" per ", rest)
    if re.search("period|time|width|duration|interval|length", rest):  # else S is a density
        rest = re.sub(r"[(\[]s[)\]]", "(sec)", rest)
    distance_cm = band_mhz = None
    tolerance = _TOLERANCE.search(rest)
    tolerance_db = float(tolerance[1].replace(",", ".")) if tolerance else None
    rest = _TOLERANCE.sub(" ", rest)
    for found in _PARAMETER.finditer(rest):
        unit = unit_named(found["unit"] or found["at_unit"])
        if unit and unit.dimension == "distance":
            distance_cm = unit.to_base(float((found["number"] or found["at"]).replace(",", ".")))
        else:
            band_mhz = named_band(found[0])
    rest = _PARAMETER.sub(" ", rest)
    role, words, units = _first_rule(rest)
    if len(units) > 1 and role != "variant":  # as in "Rated + 20 % (W)"
        plainer = _first_rule(_FIGURE.sub(r"\1 ", rest))
        role, words, units = plainer if plainer[2] else (role, words, units)
    if len(units) > 1 and role in vocabulary.GAINS:  # as in "Gain (dBi) by range in MHz"
        units = tuple(unit for unit in units if unit.dimension != "frequency")
    role, number = _numbered(role, _without_bands(words, rest), _admitted(units))
    if role in vocabulary.GAINS:
        band_mhz = band_mhz or band_in(text, "WLAN") if re.search(r"\d", text) else None
    qualifiers = frozenset(q for q, said in vocabulary.QUALIFIERS.items() if _says(said, words))
    return Header(
        text, words, role, units, number, distance_cm, band_mhz, tolerance_db,
        qualifiers=qualifiers, inferred=inferred,
    )  # fmt: skip


def _admitted(units: Sequence[Unit]) -> set[str]:
    return {name for unit in units for name in (unit.name, unit.dimension)} or {"-"}


def _first_rule(text: str) -> tuple[str, str, tuple[Unit, ...]]:
    """The role, the words and the units."""
    units, rest = _take_units(text)
    words, rules = _words(rest), _rules_for(frozenset(_admitted(units)))
    return next((role for role, said in rules if _pattern(said).search(words)), ""), words, units


@cache
def _rules_for(admitted: frozenset[str]) -> list[tuple[str, str]]:
    return [(r.role, r.words) for r in vocabulary.RULES if admitted & {*r.dimensions.split()}]


def _take_units(text: str) -> tuple[tuple[Unit, ...], str]:
    units: list[Unit] = []

    def take(found: re.Match[str]) -> str:
        before, after = text[: found.start()].rstrip(), text[found.end() :].strip(" :.")
        opened = not before or before.endswith((*"([{/,_-", " in"))
        closed = not after or after[0] in ")]}"
        at_end = (not after and found[0] in ("m", "w", "ut", "ms")) or (
            found[0] == "w" and after[:1] == "("
        )
        is_count = found[0] in ("num", "lin", "times") and not re.search("gain|^g", text)
        if is_count or (found[0] in _ALSO_WORDS and not (opened and closed) and not at_end):
            return found[0]
        if unit := unit_named(found[0]):
            units.append(unit)
        return " "

    rest = _UNIT.sub(take, text)
    if re.search("linear", text) and any(unit.logarithmic for unit in units):
        units = [unit for unit in units if unit.name != "numeric"]  # it is the polarisation
    if re.search("[+=]", text) and any(unit.dimension == "power" for unit in units):
        units = [unit for unit in units if unit.dimension != "db"]  # it is that of a term
    return tuple(dict.fromkeys(units)), rest


def _words(text: str) -> str:
    text = re.sub(r"\b[dl]'", " ", re.sub(r"\bs\.g\b\.?", "sg", text))
    text = re.sub(r"\b(e\.(i\.)?r\.p|d\.c\.f)\b\.?", lambda found: found[0].replace(".", ""), text)
    text = re.sub(r"tun(?:e|ed)[-_ ]?up|turn[-_ ]?up|^tun(?:e|ing)(?= power)", "tune up", text)
    text = re.sub(r"main ?\+ ?aux", "total", text)
    text = re.sub(r"\bp(?=(?:avg?|pk|peak)\b)", "p ", text)
    text = re.sub(r"/ ?(?=(?:mpe )?limit)", " of ", text)
    words = " ".join(re.findall(r"[^\W\d_]+|\d+|#", text))
    words = re.sub(r"^([a-z]{3,}(?: [a-z]+)*) \1$", r"\1", words)  # once in each language
    return re.sub(r" in$", "", words)


def _without_bands(words: str, text: str) -> str:
    """ "Gain 2.4G" is no gain of antenna 2."""
    text = text.replace("_", " ")
    for band in re.findall(r"(?<![\d.])[256](?:\.\d)?(?=g4?\b)|(?<![\d.])[25]\.\d(?= g\b)", text):
        words = words.replace(f"{band.replace('.', ' ')} g", "band")
    return words


def _numbered(role: str, words: str, admitted: set[str]) -> tuple[str, str]:
    """Powers, tune-ups and gains may stand once for each chain."""
    found = _pattern(vocabulary.CHAIN).search(words)
    if role in vocabulary.DECLARED and re.search(r"(ant|chain) \d \d$", words):
        return role, ""  # of both
    if found is None or found[0] == "gain g":  # that is its symbol
        return role, ""
    number = found["number"] or found["name"]
    if role in ("gain", "tune_up", "tune_up_max"):
        return role, number
    bare = found[0] == words and not words.startswith(("ch ", "g "))
    if (
        role == "power"
        or (role in ("", "antenna") and "power" in admitted)
        or (bare and "-" in admitted)
    ):
        return "chain", number
    return role, ""


def read_stacked(parts: Sequence[str]) -> Header:
    """A header of several rows, given from the top down."""
    text = " ".join(parts)
    leaf = read_header(parts[-1])
    if leaf.role in ("other", *vocabulary.CONDITIONS) and not leaf.is_subheading:
        return replace(leaf, text=text)
    if leaf.role in vocabulary.LABELS and not leaf.is_subheading:
        whole = read_header(text)
        return whole if whole.role in vocabulary.LABELS else replace(leaf, text=text)
    if leaf.is_quantity and not leaf.is_subheading:
        titles = [read_header(part) for part in parts[:-1]]
        apart = leaf.role not in vocabulary.POWERS and any(
            title.role in vocabulary.POWERS and leaf.units and leaf.role != "limit"
            for title in titles
        )
        if apart:
            return replace(leaf, text=text)
        if leaf.says("conducted") or all(title.says(vocabulary.PURPOSE) for title in titles):
            parts = [title.text for title in titles if not title.says("eirp|erp")] + [parts[-1]]
    # The lowest unit counts: "Power (dBm)" may stand over "(mW)".
    with_unit = [index for index, part in enumerate(parts) if read_header(part).units]
    parts = [
        read_header(part).words if index in with_unit[:-1] else part
        for index, part in enumerate(parts)
    ]
    for start in range(len(parts)):
        header = read_header(" ".join(parts[start:]))
        if header.role:
            return replace(header, text=text, tolerance_db=read_header(text).tolerance_db)
    return read_header(text)
