"""Article 3.1(a) of the Radio Equipment Directive: EN IEC 62311:2020 and EN 62479:2010."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from reportgen.calc import farfield
from reportgen.calc.units import MICROTESLA_PER_A_M
from reportgen.model import Check, Span, Tier
from reportgen.model.results import Decision
from reportgen.rules.edition import (
    Edition,
    Exposure,
    Formulas,
    Method,
    NearField,
    Procedures,
    SarLimits,
    Sars,
)
from reportgen.rules.evaluation import MeasuredSar, PowerDensity, reflection
from reportgen.rules.measured_fields import MeasuredField
from reportgen.rules.tables import (
    FieldTable,
    Law,
    Levels,
    LimitTable,
    Provision,
    Status,
    frequencies,
)

_RANGE_MHZ = (10.0, 300_000.0)
_IMPEDANCE_OHM = farfield.EXACT_IMPEDANCE_OHM
_CAVEAT = "Read in national laws that copy it and in lab reports; the standards were not at hand."

_Row = tuple[float, float, str, str, str, str]  # MHz from and to, E, H, B, S
_PUBLIC: list[_Row] = [
    (0.15, 1, "87", "0.73/f", "0.92/f", ""),
    (1, 10, "87/f^0.5", "0.73/f", "0.92/f", ""),
    (10, 400, "28", "0.073", "0.092", "2"),
    (400, 2000, "1.375 f^0.5", "0.0037 f^0.5", "0.0046 f^0.5", "f/200"),
    (2000, 300_000, "61", "0.16", "0.20", "10"),
]
_WORKERS: list[_Row] = [
    (10, 400, "61", "", "0.2", ""),
    (400, 2000, "3 f^0.5", "", "0.01 f^0.5", ""),
    (2000, 6000, "140", "", "0.45", ""),
    (6000, 300_000, "140", "", "0.45", "50"),
]
_SARS = Sars(
    body=SarLimits(10, 2.0, 10.0),
    extremity=SarLimits(10, 4.0, 20.0),
    trunk_within_cm=0.5,  # Decision (EU) 2016/537
    general_up_to_mhz=10_000,
    standards=("EN 50360", "EN 50566"),
)

_LOW_POWER_MW: dict[Tier, float] = {"general": 20.0, "occupational": 100.0}
_LIMB_FACTOR = 2.0
_LIMBS_UP_TO_MHZ = 10_000
_LIMBS_SURE_UP_TO_MHZ = 6000  # as far as any SAR limit reaches
_LIMB_BOUND = Provision(
    "limb-bound",
    "Low-power exclusion for limbs above 6 GHz",
    "EN 62479:2010",
    Status.OPEN,
    notes=("The doubled level for limbs is taken to hold up to 10 GHz.",),
)

_STRICTEST_COLUMN = Decision(
    "strictest-column",
    "The columns of the reference levels differ by a few per cent, and the strictest decides: the "
    "limit is the lowest of S, E²/Z and Z H², with Z = 120π Ω.",
)
_GREATER_POWER = Decision(
    "low-power-greater", "The low-power exclusion is applied to the greater of P and EIRP."
)
_LOW_POWER_ADDS = Decision(
    "low-power-adds", "In a sum, an excluded radio adds its power over the exclusion level."
)
_PULSE = Decision(
    "pulse",
    "A pulse may reach 1000 times the reference level, so a duty cycle under 0.1 % is counted as "
    "0.1 %.",
)


class _ReferenceLevels(LimitTable):
    """Of the magnetic columns, H is used where there is one, else B."""

    def __init__(self, rows: Sequence[_Row], tier: Tier, title: str, citation: str) -> None:
        self._has_h = bool(rows[0][3])
        super().__init__(
            [(low, high, e, h or b, s, "") for low, high, e, h, b, s in rows],
            unit="W/m2",
            name=f"limits-{tier}",
            title=title,
            citation=citation,
            status=Status.SECOND,
            notes=(
                "f is the frequency in MHz. Levels are averaged over 6 minutes up to 10 GHz, and "
                "over 68/f^1.05 minutes above, with f in GHz.",
            ),
            caveat=_CAVEAT,
        )
        self.span = _RANGE_MHZ
        headers = ("E (V/m)", "H (A/m)", "B (µT)", "S (W/m²)")
        shown = [index for index in range(4) if index != 1 or self._has_h]
        cells = [[Law(cell).formula if cell else "–" for cell in row[2:]] for row in rows]
        self.provision = replace(
            self.provision,
            headers=("Frequency (MHz)", *(headers[index] for index in shown)),
            rows=tuple(
                (frequencies(*row[:2]), *(own[index] for index in shown))
                for row, own in zip(rows, cells, strict=True)
            ),
        )

    def decisions(self, frequency_mhz: float) -> tuple[Decision, ...]:
        return (_STRICTEST_COLUMN,)

    def _levels(self, *cells: float | None) -> Levels:
        electric, magnetic, density = cells
        if magnetic and not self._has_h:
            magnetic /= MICROTESLA_PER_A_M
        return Levels(electric, magnetic, density)

    def _density(self, frequency_mhz: float, levels: Levels) -> float:
        electric, magnetic, density = levels
        assert electric and magnetic
        by_fields = farfield.plane_wave_w_m2(electric, magnetic, _IMPEDANCE_OHM)
        return min(by_fields, density or math.inf)

    def _in_cells(self, frequency_mhz: float, *laws: str) -> str:
        electric, magnetic, density = laws
        magnetic += "" if self._has_h else "/(0.4*PI())"
        by_fields = f"({electric})^2/(120*PI()),120*PI()*({magnetic})^2"
        return f"MIN({by_fields},{density})" if density else f"MIN({by_fields})"


_LIMITS: dict[Tier, LimitTable] = {
    "general": _ReferenceLevels(
        _PUBLIC,
        "general",
        "Reference levels for the general public",
        "Council Recommendation 1999/519/EC, Annex III, Table 2",
    ),
    "occupational": _ReferenceLevels(
        _WORKERS, "occupational", "Action levels for workers", "Directive 2013/35/EU, Annex III"
    ),
}


_BELOW_150_KHZ = FieldTable(
    [(0.003, 0.15, "87", "5")],
    "fields-below-150-khz",
    "Reference levels for the general public, below 150 kHz",
    "Council Recommendation 1999/519/EC, Annex III, Table 2",
    Status.SECOND,
)


class _FarField(PowerDensity):
    """EN IEC 62311:2020 with EN 50665:2017. Labs print E, so the check carries it."""

    def check(self, exposure: Exposure, bounds: Span) -> Check:
        check = super().check(exposure, bounds)
        at = _LIMITS[exposure.tier].levels((check.frequency_mhz, check.frequency_mhz))
        fields = {
            "e_v_per_m": check.working["field_v_m"],
            "e_limit_v_per_m": min(levels.electric_v_m or math.inf for _, levels in at),
            "e_allowed_v_per_m": math.sqrt(_IMPEDANCE_OHM * check.limit),
        }
        return replace(check, working={**check.working, **fields})

    def formulas(self, exposure: Exposure, check: Check) -> Formulas:
        field = f"SQRT(30*{reflection(exposure.settings):g}*{{EIRP}}/1000)/({{d}}/100)"
        return super().formulas(exposure, check)._replace(steps=(("e_v_per_m", "E (V/m)", field),))


class _LowPower(Method):
    name = "low-power"
    title = "low-power exclusion"
    any_distance = True
    provision = Provision(
        name,
        "Low-power exclusion levels, 10 MHz to 300 GHz",
        "EN 62479:2010, with EN 50663:2017",
        Status.SECOND,
        headers=("Exposure", "Head and trunk (mW)", "Limbs, up to 10 GHz (mW)"),
        rows=tuple(
            (whom, f"{level_mw:g}", f"{level_mw * _LIMB_FACTOR:g}")
            for whom, level_mw in zip(
                ("General public", "Workers"), _LOW_POWER_MW.values(), strict=True
            )
        ),
        caveat=_CAVEAT,
    )

    def validity(self, exposure: Exposure) -> Span | str:
        return "is not applied to implants" if exposure.body_part == "implant" else _RANGE_MHZ

    def check(self, exposure: Exposure, bounds: Span) -> Check:
        table_mw = _LOW_POWER_MW[exposure.tier]
        factor = _LIMB_FACTOR if _on_a_limb(exposure) else 1.0
        value, limit = max(exposure.source.power_mw, exposure.eirp_mw), table_mw * factor
        return self.threshold_check(
            bounds[1], value, limit, value / limit, table_mw=table_mw, factor=factor
        )

    def formulas(self, exposure: Exposure, check: Check) -> Formulas:
        limit = f"{_LOW_POWER_MW[exposure.tier]:g}*{check.working['factor']:g}"
        return Formulas("MAX({P},{EIRP})", limit, "{ratio}")

    def rests_on(self, exposure: Exposure) -> tuple[Provision, ...]:
        high_mhz = exposure.source.row.frequency_mhz[1]
        if _on_a_limb(exposure) and high_mhz > _LIMBS_SURE_UP_TO_MHZ:
            return self.provision, _LIMB_BOUND
        return (self.provision,)

    def decisions(self, exposure: Exposure, check: Check) -> Iterable[Decision]:
        return (_GREATER_POWER,)


def _on_a_limb(exposure: Exposure) -> bool:
    high_mhz = exposure.source.row.frequency_mhz[1]
    return exposure.body_part == "extremity" and high_mhz <= _LIMBS_UP_TO_MHZ


EDITION = Edition(
    name="en62311",
    cited_as=r"62311|62479|5066[345]|1999/519",
    regulator="CE",
    title="EN IEC 62311:2020 and EN 62479:2010",
    aliases=("ce",),
    limits=_LIMITS,
    sars=_SARS,
    methods=(
        _FarField(_LIMITS),
        MeasuredSar(_SARS, "1999/519/EC; Directive 2013/35/EU", Status.SECOND),
        MeasuredField(_LIMITS, {"general": [_BELOW_150_KHZ]}),
        _LowPower(),
    ),
    more_provisions=(_LIMB_BOUND,),
    sum_rule=Provision(
        "sum",
        "Several sources",
        "EN IEC 62311:2020",
        Status.SECOND,
        notes=(
            "Ratios of power are added, never fields: a density over its limit, a power over its "
            "low-power exclusion level, a measured SAR over its limit. The total is at most 1.",
        ),
        decisions=(_LOW_POWER_ADDS,),
    ),
    procedures=Procedures(
        sar="EN 50566 (at the ear, EN 50360) with EN IEC/IEEE 62209-1528",
        above_6_ghz="EN IEC 62311:2020",
        fields="EN IEC 62311:2020",
        charger="EN IEC 62311:2020",
        below_floor="EN IEC 62311:2020",
    ),
    floor=(
        _RANGE_MHZ[0],
        "below 10 MHz induced currents are restricted too, which output power cannot show",
    ),
    least_duty=(0.001, _PULSE),
    near_field=NearField("λ/4", 1 / 4),  # open; no verdict rests on it
    bands={(5925, 7125): (5925, 6425)},
    leads_with_field=True,
    paper="a4",
    wanted_settings=(("power_source", "names the radio test report that its powers come from"),),
)
