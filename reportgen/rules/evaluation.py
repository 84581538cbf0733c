"""Power density and measured SAR against their limits. Every edition uses both methods."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache

from reportgen.calc import farfield, power
from reportgen.calc.units import to_db, within
from reportgen.model import Check, Settings, Source, Span, Tier
from reportgen.model.results import Decision
from reportgen.rules.edition import Exposure, Formulas, Method, Sars
from reportgen.rules.tables import LimitTable, Provision, Status

SAR_RANGE_MHZ = (0.1, 6000.0)

_SAR_OUTVOTES = Decision("sar-outvotes", "A measured SAR above the limit outweighs any exemption.")
_SAR_SCALED = Decision(
    "sar-scaled", "A SAR that is only measured is multiplied by maximum power ÷ measured power."
)
_SAR_AS_GIVEN = Decision(
    "sar-as-given",
    "A SAR that is not marked as measured is taken as reported, that is, as scaled to the "
    "maximum power already.",
)


def reflection(settings: Settings) -> float:
    return farfield.GROUND_REFLECTION if settings.ground_reflection else 1.0


def capped_gain_dbi(source: Source) -> float | None:
    """The gain that a service rule's cap leaves. A cap gives no credit for duty."""
    row = source.row
    if not row.eirp_cap_mw and not row.erp_cap_mw:
        return to_db(source.cap.eirp_mw / source.maximum_mw) if source.cap else None
    caps = [row.eirp_cap_mw, row.erp_cap_mw and power.eirp_from_erp_mw(row.erp_cap_mw)]
    return min((to_db(cap / source.maximum_mw) for cap in caps if cap), default=None)


def exceeded_cap_dbi(source: Source) -> float | None:
    """That gain, if the source has more."""
    cap_dbi, net_dbi = (
        capped_gain_dbi(source),
        (source.gain_dbi or 0) - (source.row.cable_loss_db or 0),
    )
    return cap_dbi if cap_dbi is not None and net_dbi > cap_dbi + 1e-9 else None


@lru_cache(maxsize=8192)
def density_limit_mw_cm2(table: LimitTable, bounds: Span) -> tuple[float, float]:
    """The lowest limit in a range, and its frequency."""
    limit, frequency_mhz = table.lowest(bounds)
    return limit / per_mw_cm2(table), frequency_mhz


def per_mw_cm2(table: LimitTable) -> float:
    return farfield.W_M2_PER_MW_CM2 if table.unit == "W/m2" else 1


class PowerDensity(Method):
    name = "power-density"
    title = "power density"
    is_evaluation = True

    def __init__(self, limits: Mapping[Tier, LimitTable]) -> None:
        self._limits = limits
        self.provision = limits["general"].provision

    def validity(self, exposure: Exposure) -> Span | str | None:
        return None if exposure.portable else self._limits[exposure.tier].span

    def is_conclusive(self, exposure: Exposure) -> bool:
        return not exposure.portable

    def decisions(self, exposure: Exposure, check: Check) -> Iterable[Decision]:
        return self._limits[exposure.tier].decisions(check.frequency_mhz)

    def check(self, exposure: Exposure, bounds: Span) -> Check:
        source, table = exposure.source, self._limits[exposure.tier]
        limit, frequency_mhz = density_limit_mw_cm2(table, bounds)
        eirp_mw = exposure.eirp_mw * reflection(exposure.settings)
        density = farfield.density_mw_cm2(eirp_mw, exposure.distance_cm)
        ratio, scale = density / limit, per_mw_cm2(table)
        gain_dbi = (source.gain_dbi or 0.0) - to_db(ratio)
        cap_dbi = capped_gain_dbi(source)
        return Check(
            self.name,
            frequency_mhz,
            density * scale,
            limit * scale,
            table.unit,
            within(density, limit),
            term=ratio,
            min_distance_cm=farfield.min_distance_cm(eirp_mw, limit),
            max_gain_dbi=gain_dbi if cap_dbi is None else min(gain_dbi, cap_dbi),
            working={"field_v_m": farfield.field_v_m(eirp_mw, exposure.distance_cm)},
        )

    def formulas(self, exposure: Exposure, check: Check) -> Formulas:
        table = self._limits[exposure.tier]
        factors = reflection(exposure.settings), per_mw_cm2(table)
        times = "".join(f"{factor:g}*" for factor in factors if factor != 1)
        return Formulas(
            times + "{EIRP}/(4*PI()*{d}^2)", table.in_cells(check.frequency_mhz), "{ratio}"
        )


class MeasuredSar(Method):
    name = "measured-sar"
    title = "measured SAR"
    is_evaluation = True
    any_distance = True

    def __init__(self, sars: Sars, citation: str, status: Status) -> None:
        self._sars = sars
        general, occupational = (sars.span(tier)[1] / 1000 for tier in ("general", "occupational"))
        for_workers = f" ({occupational:g} GHz for workers)" * (general != occupational)
        self.provision = Provision(
            "sar-limits",
            f"SAR limits, 100 kHz to {general:g} GHz{for_workers}",
            citation,
            status,
            headers=(
                "Exposure",
                f"Head and body, {sars.body.mass_g} g (W/kg)",
                f"Extremities, {sars.extremity.mass_g} g (W/kg)",
            ),
            rows=(
                ("General population", *(f"{part.general_w_kg:.1f}" for part in sars[:2])),
                ("Occupational", *(f"{part.occupational_w_kg:.1f}" for part in sars[:2])),
            ),
        )

    def validity(self, exposure: Exposure) -> Span | None:
        return self._sars.span(exposure.tier) if exposure.portable and exposure.sar else None

    def check(self, exposure: Exposure, bounds: Span) -> Check:
        sar = exposure.sar
        assert sar is not None
        limit = self._sars.of(sar.body_part).of(exposure.tier)
        numbers = sar.w_kg, limit, "W/kg", within(sar.w_kg, limit), sar.w_kg / limit
        working = {"mass_g": sar.mass_g, "given_w_kg": sar.given_w_kg}
        return Check(self.name, bounds[0], *numbers, working=working, any_distance=True)

    def formulas(self, exposure: Exposure, check: Check) -> Formulas:
        """A SAR holds for the power and the distance that it was given for."""
        holds = (
            f"AND(ABS({{P}}/{exposure.source.power_mw!r}-1)<1E-9,{{d}}={exposure.distance_cm!r})"
        )
        return Formulas(repr(check.value), repr(check.limit), "{ratio}", holds)

    def decisions(self, exposure: Exposure, check: Check) -> Iterator[Decision]:
        sar = exposure.sar
        assert sar is not None
        if sar.kind != "reported":
            yield _SAR_SCALED if sar.kind == "measured" else _SAR_AS_GIVEN
        if not within(sar.w_kg, self._sars.of(sar.body_part).of(exposure.tier)):
            yield _SAR_OUTVOTES
