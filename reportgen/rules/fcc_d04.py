"""47 CFR 1.1307(b)(3), in force since 2021-05-03, with KDB 447498 D04."""

import math
from collections.abc import Sequence

from reportgen.calc import farfield
from reportgen.calc.units import within
from reportgen.model import Check, Outcome, Settings, Span
from reportgen.rules import fcc, fcc_caps, fcc_chargers, fcc_test_reduction
from reportgen.rules.edition import Edition, Exposure, Formulas, Method
from reportgen.rules.tables import Provision, Status, Steps, candidates
from reportgen.text import significant

_NOT_FOR_IMPLANTS = "is not open to implants"
_EXTREMITY_FACTOR = 2.5
_EXTREMITY = Provision(
    "extremity",
    "SAR-based threshold for extremities",
    "KDB 447498 D04",
    Status.OPEN,
    notes=(f"Pth is multiplied by {_EXTREMITY_FACTOR}.",),
)
_ERP20_MW = Steps((300, 1500, "2.04 f"), (1500, 6000, "3060"))
_ERP_W_AT_1_M = Steps(
    (0.3, 1.34, "1920"),
    (1.34, 30, "3450/f^2"),
    (30, 300, "3.83"),
    (300, 1500, "0.0128 f"),
    (1500, 100_000, "19.2"),
)


class OneMilliwatt(Method):
    name = "one-milliwatt"
    title = "1 mW exemption"
    any_distance = True
    provision = Provision(
        name,
        "1 mW exemption",
        "47 CFR 1.1307(b)(3)(i)(A)",
        Status.TEXT,
        notes=("P is at most 1 mW: at any distance, from 100 kHz to 100 GHz.",),
    )

    def validity(self, exposure: Exposure) -> Span:
        return 0.1, 100_000

    def check(self, exposure: Exposure, bounds: Span) -> Check:
        # (b)(3)(ii)(B) has no P / 1 mW term.
        return self.threshold_check(bounds[0], exposure.source.power_mw, 1.0)

    def formulas(self, exposure: Exposure, check: Check) -> Formulas:
        return Formulas("{P}", "1")


class SarThreshold(Method):
    name = "sar-threshold"
    title = "SAR-based exemption"
    provision = Provision(
        name,
        "SAR-based exemption",
        "47 CFR 1.1307(b)(3)(i)(B)",
        Status.SECOND,
        headers=("Frequency (MHz)", "ERP20 (mW)"),
        rows=_ERP20_MW.printed(),
        spans=_ERP20_MW.spans,
        notes=(
            "The greater of P and ERP is at most Pth, from 0.5 to 40 cm; closer counts as 0.5 cm.",
            "Pth = ERP20 (d / 20 cm)^x up to 20 cm, and ERP20 beyond.",
            "x = -log10(60 / (ERP20 √f)), with f in GHz here and in MHz in the table.",
        ),
        caveat="The clause was read in the regulation; its formula comes from secondary sources.",
    )

    def validity(self, exposure: Exposure) -> Span | str:
        if exposure.body_part == "implant":
            return _NOT_FOR_IMPLANTS
        return _ERP20_MW.span if exposure.distance_cm <= 40 else "ends at 40 cm"

    def check(self, exposure: Exposure, bounds: Span) -> Check:
        distance_cm = min(max(exposure.distance_cm, 0.5), 20)
        factor = _EXTREMITY_FACTOR if exposure.body_part == "extremity" else 1.0
        value = max(exposure.source.power_mw, exposure.erp_mw)
        limit, frequency_mhz, erp20_mw, exponent = min(
            [_threshold(f, distance_cm, factor) for f in candidates(bounds, [1500])]
        )
        return self.threshold_check(
            frequency_mhz,
            value,
            limit,
            term=value / limit,
            erp20_mw=erp20_mw,
            exponent=exponent,
            formula_distance_cm=distance_cm,
            factor=factor,
        )

    def formulas(self, exposure: Exposure, check: Check) -> Formulas:
        steps = (
            ("erp20_mw", "ERP20 (mW)", _ERP20_MW.in_cells(check.frequency_mhz)),
            ("exponent", "x", "-LOG10(60/({erp20_mw}*SQRT({f}/1000)))"),
        )
        times = f"{_EXTREMITY_FACTOR}*" * (exposure.body_part == "extremity")
        limit = times + "{erp20_mw}*(MIN(MAX({d},0.5),20)/20)^{exponent}"
        return Formulas("MAX({P},{ERP})", limit, "{ratio}", "{d}<=40", steps)

    def rests_on(self, exposure: Exposure) -> tuple[Provision, ...]:
        extremity = exposure.body_part == "extremity"
        return (self.provision, _EXTREMITY) if extremity else (self.provision,)


def _threshold(
    frequency_mhz: float, distance_cm: float, factor: float
) -> tuple[float, float, float, float]:
    """Pth in mW, with its frequency, ERP20 and x."""
    erp20_mw, _ = _ERP20_MW.lowest((frequency_mhz, frequency_mhz))
    exponent = -math.log10(60 / (erp20_mw * math.sqrt(frequency_mhz / 1000)))
    limit_mw = factor * erp20_mw * math.pow(distance_cm / 20, exponent)
    return limit_mw, frequency_mhz, erp20_mw, exponent


class ErpThreshold(Method):
    name = "erp-threshold"
    title = "ERP exemption"
    provision = Provision(
        name,
        "ERP exemption thresholds",
        "47 CFR 1.1307(b)(3)(i)(C)",
        Status.TEXT,
        headers=("Frequency (MHz)", "Threshold ERP (W)"),
        rows=_ERP_W_AT_1_M.printed(" × R^2"),
        spans=_ERP_W_AT_1_M.spans,
        notes=("f is the frequency in MHz, and R the distance in m, which is at least λ/2π.",),
    )

    def validity(self, exposure: Exposure) -> Span | str:
        if exposure.body_part == "implant":
            return _NOT_FOR_IMPLANTS
        low, high = _ERP_W_AT_1_M.span
        far_from = farfield.far_field_from_mhz(exposure.distance_cm)
        lowest, highest = exposure.source.row.frequency_mhz
        if highest < far_from and highest >= low:
            return f"needs at least λ/2π, here {significant(farfield.near_field_cm(lowest))} cm"
        return (max(low, far_from), high) if far_from <= high else "needs at least λ/2π"

    def check(self, exposure: Exposure, bounds: Span) -> Check:
        at_1_m_w, frequency_mhz = _ERP_W_AT_1_M.lowest(bounds)
        limit = 1000 * at_1_m_w * (exposure.distance_cm / 100) ** 2
        erp_mw = exposure.erp_mw
        return self.threshold_check(
            frequency_mhz, erp_mw, limit, term=erp_mw / limit, threshold_at_1_m_w=at_1_m_w
        )

    def formulas(self, exposure: Exposure, check: Check) -> Formulas:
        low, high = check.part_mhz or exposure.source.row.frequency_mhz
        lowest = "{f}" if low == high else repr(low)
        holds = f"{{d}}*{lowest}*(1+1E-12)>={farfield.near_field_cm(1)!r}"  # λ/2π
        limit = f"1000*{_ERP_W_AT_1_M.in_cells(check.frequency_mhz)}*({{d}}/100)^2"
        return Formulas("{ERP}", limit, "{ratio}", holds)


def _one_milliwatt_group(
    radios: Sequence[Sequence[Outcome]], settings: Settings
) -> tuple[str, float] | None:
    """(b)(3)(ii)(A): under 1 mW in all, or 1 mW each with the antennas 2 cm apart."""
    checks = (outcome.check(OneMilliwatt.name) for radio in radios for outcome in radio)
    if not all(check and check.passed and not check.part_mhz for check in checks):
        return None
    powers_mw = [max(outcome.source.power_mw for outcome in radio) for radio in radios]
    total_mw, spaced = math.fsum(powers_mw), (settings.antenna_spacing_cm or 0) >= 2
    ratio = max(powers_mw) if spaced else total_mw
    if not within(1.0, total_mw):
        return "one-milliwatt-total", ratio
    return ("one-milliwatt-spaced", ratio) if spaced else None


EDITION = Edition(
    name="fcc-d04",
    cited_as=r"447498[ -]?(?:D04|DR|D01 v07)|1\.1307 ?\(b\) ?\(3\)",
    implied_by=r"\b(?:1\.13(?:07|10)|2\.109[13]|OET\b)",
    regulator="FCC",
    identifiers=fcc.IDENTIFIERS,
    title="47 CFR 1.1307(b)(3) and 1.1310, with KDB 447498 D04 Interim v01",
    aliases=("fcc",),
    excludes=("fcc-d01",),
    alternative="fcc-d01",
    limits=fcc.LIMITS,
    sars=fcc.SARS,
    procedures=fcc.PROCEDURES,
    general_only=fcc.GENERAL_ONLY,
    test_reductions=fcc_test_reduction.REDUCTIONS,
    caps=fcc_caps.cap_for,
    charger_conditions=fcc_chargers.conditions,
    methods=(*fcc.EVALUATIONS, OneMilliwatt(), SarThreshold(), ErpThreshold()),
    more_provisions=(
        _EXTREMITY,
        *fcc_test_reduction.PROVISIONS,
        fcc_caps.PROVISION,
        fcc_chargers.PROVISION,
    ),
    sum_rule=Provision(
        "sum",
        "Several sources",
        "47 CFR 1.1307(b)(3)(ii)",
        Status.TEXT,
        notes=(
            "(A) Under 1 mW in all; or at most 1 mW each, with antennas at least 2 cm apart.",
            "(B) Σ P/Pth + Σ ERP/ERPth + Σ evaluated/limit is at most 1. Beside an exemption, the "
            "limit is that for the general population.",
        ),
    ),
    general_beside_exemptions=True,
    shortcut=_one_milliwatt_group,
)
