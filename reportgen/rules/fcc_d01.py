"""KDB 447498 D01 v05 and v06."""

import math
from collections.abc import Iterable
from dataclasses import replace

from reportgen.calc.power import exclusion_value
from reportgen.calc.units import round_half_up, within
from reportgen.model import Check, Span
from reportgen.model.results import Decision
from reportgen.rules import fcc, fcc_caps, fcc_chargers, fcc_test_reduction
from reportgen.rules.edition import Edition, Exposure, Formulas, Method, if_passed
from reportgen.rules.evaluation import SAR_RANGE_MHZ
from reportgen.rules.tables import Provision, Status, candidates, just_below

# By whether the body part is an extremity: N; the divisor of estimated SAR; its value past 50 mm.
_CONSTANTS = {False: (3.0, 7.5, 0.4), True: (7.5, 18.75, 1.0)}
_HALF_UP = Decision(
    "half-up", "Where the SAR test exclusion calls for rounding, halves are rounded up."
)


def _beyond_50_mm_mw(limit: float, frequency_mhz: float, distance_mm: float) -> float:
    """4.3.1 b)"""
    per_mm = min(frequency_mhz, 1500) / 150
    return limit * 50 / math.sqrt(frequency_mhz / 1000) + (distance_mm - 50) * per_mm


def _below_100_mhz_mw(limit: float, frequency_mhz: float, distance_mm: float) -> float:
    """4.3.1 c)"""
    factor = 1 + math.log10(100 / frequency_mhz)
    if distance_mm > 50:
        return factor * _beyond_50_mm_mw(limit, 100, distance_mm)
    return factor * _beyond_50_mm_mw(limit, 100, 50) / 2


class KdbExclusion(Method):
    name = "kdb-exclusion"
    title = "SAR test exclusion"
    provision = Provision(
        name,
        "SAR test exclusion",
        "KDB 447498 D01, 4.3.1",
        Status.SECOND,
        notes=(
            "P is conducted, in mW; d in mm, at least 5. N is 3.0 (1 g) or 7.5 (10 g, extremity).",
            "a) 100 MHz to 6 GHz, up to 50 mm: (P/d) √f(GHz) is at most N, with P and d rounded "
            "to whole numbers and the result to one decimal.",
            "b) Beyond 50 mm: P is at most 50 N / √f(GHz) + (d - 50) f(MHz)/150 up to 1500 MHz, "
            "or + (d - 50) × 10 above.",
            "c) Below 100 MHz: b) at 100 MHz × (1 + log10(100/f)); up to 50 mm, half of the "
            "value at 50 mm.",
        ),
    )

    def validity(self, exposure: Exposure) -> Span | str | None:
        if exposure.body_part == "implant":
            return "is not applied to implants"
        return SAR_RANGE_MHZ if exposure.portable else None

    def check(self, exposure: Exposure, bounds: Span) -> Check:
        limit, divisor, distant_w_kg = _CONSTANTS[exposure.body_part == "extremity"]
        power_mw, distance_mm = exposure.source.power_mw, exposure.distance_mm
        inside = [just_below(100), 100, 1500]
        if distance_mm > 50:  # where the falling and the rising part of b) balance
            inside.append(math.pow(75 * limit * 50 * math.sqrt(1000) / (distance_mm - 50), 2 / 3))
        worst = max(
            (self._at(f, power_mw, distance_mm, limit) for f in candidates(bounds, inside)),
            key=lambda check: (not check.passed, check.ratio, check.unrounded or 0),
        )
        if not worst.passed:
            return worst
        estimate = distant_w_kg  # 4.3.2
        if distance_mm <= 50:
            estimate = exclusion_value(power_mw, distance_mm, bounds[1]) / divisor
        sar_limit_w_kg = fcc.SARS.of(exposure.body_part).of(exposure.tier)
        return replace(
            worst,
            term=estimate / sar_limit_w_kg,
            working={
                **worst.working,
                "estimated_sar_w_kg": estimate,
                "sar_limit_w_kg": sar_limit_w_kg,
            },
        )

    def formulas(self, exposure: Exposure, check: Check) -> Formulas:
        limit, divisor, distant_w_kg = _CONSTANTS[exposure.body_part == "extremity"]
        is_near, is_low = exposure.distance_mm <= 50, check.frequency_mhz < 100
        low, high = exposure.source.row.frequency_mhz
        top = "{f}" if low == high else repr(min(high, SAR_RANGE_MHZ[1]))
        estimate = f"{{P}}/MAX(10*{{d}},5)*SQRT({top}/1000)/{divisor}" if is_near else distant_w_kg
        term = if_passed(f"{estimate}/{fcc.SARS.of(exposure.body_part).of(exposure.tier)}")
        holds = "{d}<=5" if is_near else "{d}>5"
        if check.unrounded is not None:
            steps = (
                ("rounded_power_mw", "Rounded P (mW)", "ROUND({P}*(1+1E-12),0)"),
                ("rounded_distance_mm", "Rounded d (mm)", "ROUND(MAX(10*{d},5)*(1+1E-12),0)"),
            )
            value = "ROUND({rounded_power_mw}/{rounded_distance_mm}*SQRT({f}/1000)*(1+1E-12),1)"
            return Formulas(value, repr(limit), term, holds, steps)
        f = "100" if is_low else "{f}"
        threshold = f"{limit}*50/SQRT({f}/1000)"
        threshold += "/2" if is_near else f"+(10*{{d}}-50)*MIN({f},1500)/150"
        return Formulas(
            "{P}", f"(1+LOG10(100/{{f}}))*({threshold})" if is_low else threshold, term, holds
        )

    def decisions(self, exposure: Exposure, check: Check) -> Iterable[Decision]:
        return (_HALF_UP,) * (check.unrounded is not None)

    def _at(self, frequency_mhz: float, power_mw: float, distance_mm: float, limit: float) -> Check:
        if frequency_mhz < 100 or distance_mm > 50:
            formula = _below_100_mhz_mw if frequency_mhz < 100 else _beyond_50_mm_mw
            threshold_mw = formula(limit, frequency_mhz, distance_mm)
            return self.threshold_check(
                frequency_mhz,
                power_mw,
                threshold_mw,
                threshold_mw=threshold_mw,
                distance_mm=distance_mm,
            )
        # 4.3.1 a)
        whole_mw, whole_mm = round_half_up(power_mw), round_half_up(max(distance_mm, 5))
        value = round_half_up(exclusion_value(whole_mw, whole_mm, frequency_mhz), 1)
        return Check(
            self.name,
            frequency_mhz,
            value,
            limit,
            "",
            within(value, limit),
            unrounded=exclusion_value(power_mw, distance_mm, frequency_mhz),
            working={
                "threshold_mw": limit / exclusion_value(1, distance_mm, frequency_mhz),
                "rounded_power_mw": whole_mw,
                "rounded_distance_mm": whole_mm,
            },
        )


EDITION = Edition(
    name="fcc-d01",
    cited_as=r"447498(?![ -]?(?:D0[2-9]|DR|D01 v07))",
    regulator="FCC",
    identifiers=fcc.IDENTIFIERS,
    title="47 CFR 1.1310, with KDB 447498 D01 v06",
    limits=fcc.LIMITS,
    sars=fcc.SARS,
    procedures=fcc.PROCEDURES,
    general_only=fcc.GENERAL_ONLY,
    test_reductions=fcc_test_reduction.REDUCTIONS,
    caps=fcc_caps.cap_for,
    charger_conditions=fcc_chargers.conditions,
    methods=(*fcc.EVALUATIONS, KdbExclusion()),
    more_provisions=(*fcc_test_reduction.PROVISIONS, fcc_caps.PROVISION, fcc_chargers.PROVISION),
    sum_rule=Provision(
        "sum",
        "Estimated SAR and mixed sums",
        "KDB 447498 D01, 4.3.2 and 7.2",
        Status.OPEN,
        notes=(
            "Estimated SAR is (P/d) √f(GHz) / 7.5 (1 g) or / 18.75 (10 g) up to 50 mm, "
            "and 0.4 or 1.0 W/kg beyond.",
            "Σ SAR / SAR limit + Σ density ratios is at most 1.",
        ),
    ),
)
