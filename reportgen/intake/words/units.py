"""The units that a header or a cell may name."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from reportgen.calc.units import DIPOLE_GAIN_DBI, MICROTESLA_PER_A_M, from_db


@dataclass(frozen=True, slots=True, eq=False)
class Unit:
    """Base units: mW, MHz, cm, numeric gain, mW/cm², W/kg, mW/MHz, s, A/m; (µV/m)² for E."""

    name: str
    dimension: str
    scale: float
    spellings: str = ""  # a pattern, for the text that `normalise` returns

    @property
    def logarithmic(self) -> bool:
        return self.name.startswith("dB")

    def to_base(self, number: float) -> float:
        if self.logarithmic:
            return self.scale * from_db(min(number, 3000))  # past that, a float overflows
        value = self.scale * number
        return value * abs(value) if self.dimension == "field" else value


_FREE_SPACE_DB = 51.53  # 20 log 377 Ω
_A_M_PER_MICROTESLA = 1 / MICROTESLA_PER_A_M
_SQUARED = r"(?: ?\^? ?2| ?sq\.?)"
UNITS = {
    unit.name: unit
    for unit in (
        Unit("dBm/MHz", "spectral", 1, r"dbm(?: ?/ ?|[ _]per[ _])1? ?mhz"),
        Unit("mW/MHz", "spectral", 1, r"mw ?/ ?1? ?mhz"),
        Unit("dBm/Hz", "other", 1, r"(?:dbm|dbw|mw) ?/ ?\d* ?[km]?hz"),
        Unit("dB/m", "other", 1, r"db ?/ ?m"),
        Unit("dBµA/m", "field", from_db(_FREE_SPACE_DB), r"db ?\(?ua ?[/_] ?m\)?"),
        Unit("mA/m", "magnetic", 1e-3, r"ma ?/ ?m"),
        Unit("A/m", "magnetic", 1, r"a ?/ ?m"),
        Unit("µT", "magnetic", _A_M_PER_MICROTESLA, r"ut|micro ?teslas?"),
        Unit("mT", "magnetic", _A_M_PER_MICROTESLA * 1000, r"mt"),
        Unit("nT", "magnetic", _A_M_PER_MICROTESLA / 1000, r"nt"),
        Unit("mG", "magnetic", _A_M_PER_MICROTESLA / 10, r"mg|milli ?gauss"),
        Unit("mW/cm²", "density", 1, rf"mw ?/ ?(?:cm{_SQUARED}?|sq\.? ?cm)|mw[ _]?cm[-^]*2"),
        Unit("µW/cm²", "density", 1e-3, rf"uw ?/ ?cm{_SQUARED}"),
        Unit("W/cm²", "density", 1e3, rf"w ?/ ?cm{_SQUARED}"),
        Unit("mW/m²", "density", 1e-4, rf"mw ?/ ?m{_SQUARED}"),
        Unit("W/m²", "density", 0.1, rf"w ?/ ?(?:m{_SQUARED}?|sq\.? ?m)|w[ _]?m[-^]*2"),
        Unit("W/kg", "sar", 1, r"w ?[/_] ?kg|mw ?/ ?g"),
        Unit("mW/kg", "sar", 1e-3, r"mw ?/ ?kg"),
        Unit("dBµV/m", "field", 1, r"db ?\(?uv ?[/_] ?m\)?"),
        Unit("dBV/m", "field", 1e12, r"dbv ?/ ?m"),
        Unit("µV/m", "field", 1, r"uv ?/ ?m"),
        Unit("mV/m", "field", 1e3, r"mv ?/ ?m"),
        Unit("V/m", "field", 1e6, r"v ?/ ?m"),
        Unit("dBµV", "other", 1, r"db ?uv"),
        Unit("dBc", "other", 1, r"dbc|dbfs"),
        Unit("mA", "other", 1, r"mah?|mwh"),
        Unit("ppm", "other", 1, r"ppm"),
        Unit("dBm", "power", 1, r"db ?m|dbmw"),
        Unit("dBW", "power", 1e3, r"dbw"),
        Unit("dBi", "gain", 1, r"db ?i[cl]?"),
        Unit("dBd", "gain", from_db(DIPOLE_GAIN_DBI), r"dbd"),
        Unit("dB", "db", 1, r"db"),
        Unit("mW", "power", 1, r"mw|milli ?watts?|毫瓦"),
        Unit("µW", "power", 1e-3, r"uw|micro ?watts?"),
        Unit("nW", "power", 1e-6, r"nw"),
        Unit("kW", "power", 1e6, r"kw"),
        Unit("W", "power", 1e3, r"watts?|w"),
        Unit("MHz", "frequency", 1, r"mhz"),
        Unit("GHz", "frequency", 1e3, r"ghz"),
        Unit("kHz", "frequency", 1e-3, r"khz"),
        Unit("Hz", "frequency", 1e-6, r"hz|pps"),
        Unit("ns", "time", 1e-9, r"ns(?:ec)?"),
        Unit("µs", "time", 1e-6, r"us(?:ec)?"),
        Unit("ms", "time", 1e-3, r"ms(?:ec)?"),
        Unit("s", "time", 1, r"sec(?:onds?)?"),
        Unit("mm", "distance", 0.1, r"mm|millimet(?:er|re)s?|毫米"),
        Unit("cm", "distance", 1, r"cms?|centimet(?:er|re)s?|厘米|公分"),
        Unit("m", "distance", 100, r"met(?:er|re)s?|m"),
        Unit("in", "distance", 2.54, r"inch(?:es)?|in"),
        Unit("ft", "distance", 30.48, r"feet|ft"),
        Unit("numeric", "gain", 1, r"numeric(?:al)?|linear|lin|num|unitless|times"),
        Unit("%", "percent", 0.01, r"%|percent(?:age)?|pct"),
        Unit("", "number", 1, r"(?!)"),
    )
}
ANY_UNIT = "|".join(f"(?:{unit.spellings})" for unit in UNITS.values())

_SYMBOLS = str.maketrans({"μ": "u", "−": "-", "–": "-", "—": "-", "‐": "-", "‑": "-", "‒": "-"})
_SYMBOLS |= str.maketrans({"〜": "~", "∼": "~", "∕": "/", "’": "'", "―": "-"})
_FOOTNOTE = re.compile(r"(?<![m㎝\u2070-\u207f])[⁽⁰¹²³⁴-⁹][⁰¹²³⁴-⁹⁾]*|(?<=m)[¹³⁴-⁹]|[①-⑳†‡※]")


@lru_cache(maxsize=65_536)
def normalise(text: str) -> str:
    """Lower case, plain signs and letters, and no footnote marks, which NFKC would make digits."""
    if text.isascii():
        return text.lower()
    text = re.sub(r"(?<=[x×*]10)(?=[⁻⁰¹²³⁴-⁹])|(?<=[x×*] 10)(?=[⁻⁰¹²³⁴-⁹])", "^", text)
    head, caret, exponent = text.partition("^")
    text = _FOOTNOTE.sub("", head) + caret + exponent
    return unicodedata.normalize("NFKC", text).casefold().translate(_SYMBOLS)


@lru_cache(maxsize=1024)
def unit_named(spelling: str) -> Unit | None:
    if not re.fullmatch(ANY_UNIT, spelling):
        return None
    return next((u for u in UNITS.values() if re.fullmatch(u.spellings, spelling)), None)


def units_of(dimension: str) -> list[Unit]:
    return [unit for unit in UNITS.values() if unit.dimension == dimension]
