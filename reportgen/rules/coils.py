"""Below 30 MHz a radiated figure says little about the field beside a coil, in any edition."""

import math
import re
from bisect import bisect_left
from collections.abc import Sequence

from reportgen.calc import farfield, loop
from reportgen.calc.power import eirp_from_field_mw
from reportgen.calc.units import within
from reportgen.model import Row, Source
from reportgen.model.results import Decision, Loop
from reportgen.model.settings import COILS_BELOW_MHZ
from reportgen.rules.edition import Exposure, Formulas, Method
from reportgen.rules.tables import LimitTable

_USUAL_M = 3  # at which a reader's EIRP is taken to have been measured as a field

CHARGER = Decision(
    "charger",
    "A wireless charger is not cleared by a radiated figure or a far-field formula: they do not "
    "show the power that is available at its coil, or the field beside it.",
)
SMALL_LOOP = Decision(
    "small-loop",
    f"Below {COILS_BELOW_MHZ} MHz and closer than λ/2π, a source given by its field strength is "
    "also taken as a small loop, and the magnetic field on its axis must be within the limit. "
    "Below the limit table, its lowest frequency’s limit is used.",
)

_WIRELESS_POWER = re.compile(
    r"(?<![a-z])(qi|wpt|wpc|wlc|magsafe|airfuel)(?![a-z])|power transfer"
    r"|无线充|無線充|ワイヤレス充電"
    r"|(wireless|inducti|magnetic|contactless|cordless)\w*[\W_]+(\w+\W+){0,2}charg|wirelesscharg"
    r"|(wireless|inductive)[\W_]*power|charg\w*[\W_]+(pad|mat|coil|puck)",
    re.IGNORECASE,
)
_CHARGING = re.compile(r"(?<!dis)charg|power[\W_]*bank", re.IGNORECASE)
_READER = re.compile(r"nfc|rfid|iso\W*(14443|15693)|mifare|felica", re.IGNORECASE)


def chargers(rows: Sequence[Row], product: str) -> set[str]:
    """The ids of the rows that are a wireless charger's coil.

    A row is one by its own labels, or by what the product or its captions are called. A card
    reader is not: in a charger with a cable, nor beside another row that is the coil. Measured
    fields are a charger's, unless they are said to be a reader's.
    """
    coils: set[str] = set()
    readers: set[str] = set()
    probed = " | ".join({product, *(row.context for row in rows if row.fields)})
    are_a_readers = _READER.search(probed) and not names_a_charger(probed)
    for row in rows:
        if row.frequency_mhz[0] >= COILS_BELOW_MHZ:
            continue
        radio = row.radio * (row.radio_named_by in ("column", "technology"))
        own = " | ".join((radio, row.band, row.mode, row.variant, row.antenna))
        around = " | ".join((product, row.radio, row.context))
        is_reader = _READER.search(f"{own} {row.technology}")
        if names_a_charger(own) or (row.fields and not (is_reader or are_a_readers)):
            coils.add(row.id)
        elif _WIRELESS_POWER.search(around):
            (readers if is_reader else coils).add(row.id)
        elif _CHARGING.search(around) and not is_reader and not 13 < row.frequency_mhz[0] < 14:
            coils.add(row.id)
    return coils or readers


def names_a_charger(name: str) -> bool:
    return bool(_WIRELESS_POWER.search(name) or _CHARGING.search(name))


def clears_a_charger(method: Method, exposure: Exposure) -> bool:
    """Only a measured SAR does, or a test of the power that is fed to the coil."""
    return method.any_distance and (method.is_evaluation or not exposure.source.row.radiated_only)


def as_loop(exposure: Exposure, table: LimitTable) -> Loop | None:
    """None where the decision does not apply."""
    source, distance_cm = exposure.source, exposure.distance_cm
    if not _is_loop(source) or exposure.portable:
        return None
    near = distance_cm < farfield.near_field_cm(source.row.frequency_mhz[0])
    return _at(source, distance_cm, table) if near else None


def least_cm(source: Source, table: LimitTable) -> float:
    """From where a loop meets the H limit, to the next mm; at most λ/2π, and 0 for any other."""
    if not _is_loop(source):
        return 0.0
    steps = range(1, math.ceil(10 * farfield.near_field_cm(source.row.frequency_mhz[0])))
    return (1 + bisect_left(steps, True, key=lambda mm: _at(source, mm / 10, table).passed)) / 10


def _is_loop(source: Source) -> bool:
    return source.row.frequency_mhz[0] < COILS_BELOW_MHZ and _field_at(source) is not None


def _field_at(source: Source) -> tuple[float, float] | None:
    """The EIRP in mW that its field stands for, with tolerance and duty, and the distance in m."""
    row = source.row
    if row.loop_field:
        scale = source.power_mw / (row.conducted_mw or row.tune_up_mw or source.power_mw)
        return eirp_from_field_mw(*row.loop_field) * scale, row.loop_field[1]
    at_m = row.measurement_distance_m or (_USUAL_M if row.technology == "NFC" else None)
    return (source.eirp_mw, at_m) if source.eirp_mw and at_m and row.radiated_only else None


def _at(source: Source, distance_cm: float, table: LimitTable) -> Loop:
    """At the least favourable frequency."""
    (low, high), measured = source.row.frequency_mhz, _field_at(source)
    assert measured
    eirp_mw, at_m = measured
    field_v_m = farfield.field_v_m(eirp_mw, 100 * at_m)
    high = min(high, COILS_BELOW_MHZ)
    limits = list(table.levels((max(low, table.span[0]), max(high, table.span[0]))))
    # The moment is highest at an edge, or where kr = 1/√2.
    peak_mhz = min(max(farfield.far_field_from_mhz(100 * at_m) / 2**0.5, low), high)
    if peak_mhz >= table.span[0]:
        limits += table.levels((peak_mhz, peak_mhz))
    found = []
    for listed_mhz, levels in limits:
        assert levels.magnetic_a_m, "every table limits H below 30 MHz"
        frequency_mhz = min(listed_mhz, high)
        moment = loop.moment_a_m2(field_v_m, at_m, frequency_mhz)
        h_a_m = loop.axial_field_a_m(moment, distance_cm / 100, frequency_mhz)
        limit = levels.magnetic_a_m
        passed = within(h_a_m, limit)
        found.append(Loop(h_a_m, limit, frequency_mhz, passed, field_v_m, moment, at_m))
    return max(found, key=lambda item: item.ratio)


def formulas(source: Source, own: Loop) -> Formulas:
    """Its ratio is of powers."""
    field = f"SQRT(30*{{EIRP}}/1000)/{own.measured_at_m!r}"
    if source.row.loop_field:
        field = f"{own.field_v_m!r}*SQRT({{P}}/{source.power_mw!r})"
    r, per_mhz = repr(own.measured_at_m), repr(100 / farfield.near_field_cm(1))
    kr, kd = (f"({per_mhz}*{{f}}*{length})" for length in (r, "{d}/100"))
    moment = f"4*PI()*{r}^3*{{field_v_m}}/{farfield.IMPEDANCE_OHM}/SQRT((1-{kr}^2)^2+{kr}^2)"
    steps = (("field_v_m", "E (V/m)", field), ("moment_a_m2", "Moment (A·m²)", moment))
    value = f"{{moment_a_m2}}*SQRT(1+{kd}^2)/(2*PI()*({{d}}/100)^3)"
    return Formulas(value, repr(own.limit_a_m), steps=steps, ratio="({value}/{limit})^2")
