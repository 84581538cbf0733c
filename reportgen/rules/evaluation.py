"""The two methods that compare an exposure with a limit. Every edition uses both."""

from collections.abc import Mapping
from functools import lru_cache

from reportgen.calc import farfield, power
from reportgen.calc.units import to_db, within
from reportgen.model import Check, Settings, Source, Span, Tier
from reportgen.rules.edition import Exposure, Method
from reportgen.rules.tables import LimitTable, Provision, Status

SAR_RANGE_MHZ = (0.1, 6000.0)
_SAR_LIMITS_W_KG = {"general": (1.6, 4.0), "occupational": (8.0, 20.0)}  # 1 g; 10 g, extremity


def sar_limit_w_kg(settings: Settings) -> float:
    return _SAR_LIMITS_W_KG[settings.environment][settings.body_part == "extremity"]


def reflection(settings: Settings) -> float:
    return farfield.GROUND_REFLECTION if settings.ground_reflection else 1.0


def capped_gain_dbi(source: Source) -> float | None:
    """The gain that a service rule's cap leaves. A cap gives no credit for duty."""
    row = source.row
    caps = [row.eirp_cap_mw, row.erp_cap_mw and power.eirp_from_erp_mw(row.erp_cap_mw)]
    return min((to_db(cap / source.maximum_mw) for cap in caps if cap), default=None)


@lru_cache(maxsize=4096)
def density_limit_mw_cm2(table: LimitTable, bounds: Span) -> tuple[float, float]:
    """The lowest limit in a range, and its frequency."""
    limit, frequency_mhz = table.lowest(bounds)
    return limit / _per_mw_cm2(table), frequency_mhz


def _per_mw_cm2(table: LimitTable) -> float:
    return farfield.W_M2_PER_MW_CM2 if table.unit == "W/m2" else 1


class PowerDensity(Method):
    name = "power-density"
    title = "power density"
    is_evaluation = True

    def __init__(self, limits: Mapping[Tier, LimitTable]) -> None:
        self._limits = limits
        self.provision = limits["general"].provision

    def validity(self, exposure: Exposure) -> Span | None:
        return None if exposure.portable else self._limits[exposure.settings.environment].span

    def check(self, exposure: Exposure, bounds: Span) -> Check:
        table = self._limits[exposure.settings.environment]
        limit, frequency_mhz = density_limit_mw_cm2(table, bounds)
        eirp_mw = exposure.eirp_mw * reflection(exposure.settings)
        density = farfield.density_mw_cm2(eirp_mw, exposure.distance_cm)
        gain_dbi = (exposure.source.gain_dbi or 0.0) - to_db(density / limit)
        cap_dbi = capped_gain_dbi(exposure.source)
        return Check(
            self.name,
            frequency_mhz,
            density * _per_mw_cm2(table),
            limit * _per_mw_cm2(table),
            table.unit,
            within(density, limit),
            term=density / limit,
            min_distance_cm=farfield.min_distance_cm(eirp_mw, limit),
            max_gain_dbi=gain_dbi if cap_dbi is None else min(gain_dbi, cap_dbi),
            working={"field_v_m": farfield.field_v_m(eirp_mw, exposure.distance_cm)},
        )


class MeasuredSar(Method):
    name = "measured-sar"
    title = "measured SAR"
    is_evaluation = True

    def __init__(self, citation: str, status: Status) -> None:
        general, occupational = (
            [f"{limit:.1f}" for limit in limits] for limits in _SAR_LIMITS_W_KG.values()
        )
        self.provision = Provision(
            "sar-limits",
            "SAR limits, 100 kHz to 6 GHz",
            citation,
            status,
            headers=("Exposure", "Head and body, 1 g (W/kg)", "Extremities, 10 g (W/kg)"),
            rows=(("General population", *general), ("Occupational", *occupational)),
        )

    def validity(self, exposure: Exposure) -> Span | None:
        given = exposure.portable and exposure.source.row.sar_w_kg is not None
        return SAR_RANGE_MHZ if given else None

    def check(self, exposure: Exposure, bounds: Span) -> Check:
        sar, limit = exposure.source.row.sar_w_kg, sar_limit_w_kg(exposure.settings)
        assert sar is not None
        return Check(self.name, bounds[0], sar, limit, "W/kg", within(sar, limit), sar / limit)
