"""The exemption methods of RSS-102, which each issue fills with its own numbers."""

from abc import abstractmethod
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from reportgen.calc.units import within
from reportgen.model import Check, Settings, Span, Tier
from reportgen.model.results import Decision
from reportgen.rules import fcc
from reportgen.rules.edition import Exposure, Formulas, Method, Procedures, if_passed
from reportgen.rules.tables import Provision, Status, Steps, candidates, just_above

IDENTIFIERS = ("ic", "hvin", "pmn", "fvin", "hmn")
SARS = fcc.SARS
LOWEST_MHZ = 0.003
_SAR_RANGE_MHZ = (LOWEST_MHZ, 6000.0)
_COLUMNS_MM = tuple(range(5, 55, 5))
_CONTROLLED_FACTOR = 5.0
_LIMB_FACTOR = 2.5
_IMPLANT_MW = 1.0
TIERS: dict[Tier, str] = {
    "general": "the general public (uncontrolled environment)",
    "occupational": "controlled use (controlled environment)",
}
_FACTORS = (
    f"Limb-worn: × {_LIMB_FACTOR:g}. Controlled use: × {_CONTROLLED_FACTOR:g}. "
    f"Implants: {_IMPLANT_MW:g} mW."
)
_NOT_MULTIPLIED = Decision(
    "factors-not-multiplied",
    "The factors for limbs and for controlled use are not multiplied: the larger one holds.",
)
_SLOPE_CONTINUED = Decision(
    "slope-continued",
    "Above 5800 MHz, the slope of the SAR exemption limits from 3500 to 5800 MHz is continued.",
)
_IMPLANT_AS_LATER = Decision(
    "implant-as-later", f"An implant is held to {_IMPLANT_MW:g} mW, as in later issues of RSS-102."
)
_WHOLE_RATIO = Decision(
    "whole-ratio",
    "This issue of RSS-102 gives no weight for an exempt radio in a sum, so its whole ratio is "
    "counted.",
)


def procedures(issue: str) -> Procedures:
    """Of an issue that holds its measurement procedures itself."""
    return Procedures(issue, issue, issue, issue, below_floor=f"{issue} and SPR-002")


def sum_rule(
    citation: str, weight: float | None = None, status: Status = Status.DECISION
) -> Provision:
    """The total exposure ratio."""
    note = (
        f"An exempt radio adds {f'{weight} × ' if weight else ''}power / threshold, a measured SAR "
        "adds SAR / limit, and a mobile radio its density ratio. The total is at most 1."
    )
    decisions = () if weight else (_WHOLE_RATIO,)
    return Provision(
        "sum", "Total exposure ratio", citation, status, notes=(note,), decisions=decisions
    )


class EirpThreshold(Method):
    name = "eirp-threshold"
    title = "EIRP exemption"

    def __init__(self, watts: Steps, citation: str, status: Status, caveat: str = "") -> None:
        self._watts = watts
        self.provision = Provision(
            self.name,
            "EIRP exemption thresholds, from 20 cm",
            citation,
            status,
            headers=("Frequency (MHz)", "Time-averaged EIRP (W)"),
            rows=watts.printed(),
            spans=watts.spans,
            caveat=caveat,
        )

    def validity(self, exposure: Exposure) -> Span | None:
        return None if exposure.portable else self._watts.span

    def check(self, exposure: Exposure, bounds: Span) -> Check:
        limit_w, frequency_mhz = self._watts.lowest(bounds)
        return self.threshold_check(frequency_mhz, exposure.eirp_mw, 1000 * limit_w)

    def formulas(self, exposure: Exposure, check: Check) -> Formulas:
        return Formulas("{EIRP}", f"1000*{self._watts.in_cells(check.frequency_mhz)}")


class _SarExemption(Method):
    name = "sar-table"
    title = "SAR exemption"
    _weight = 1.0  # of power / threshold, in a sum
    _limb_factor = 1.0

    @abstractmethod
    def _lowest(self, exposure: Exposure, bounds: Span) -> tuple[float, float]:
        """The table's lowest value in a range, and its frequency."""

    @abstractmethod
    def _in_cells(self, exposure: Exposure, frequency_mhz: float) -> str:
        """The table's value there, as a spreadsheet's formula."""

    def formulas(self, exposure: Exposure, check: Check) -> Formulas:
        is_implant = exposure.body_part == "implant"
        table = repr(_IMPLANT_MW) if is_implant else self._in_cells(exposure, check.frequency_mhz)
        limit, term = f"{{table_mw}}*{check.working['factor']:g}", f"{self._weight:g}*{{ratio}}"
        steps = (("table_mw", "Table (mW)", table),)
        return Formulas("MAX({P},{EIRP})", limit, if_passed(term), steps=steps)

    def validity(self, exposure: Exposure) -> Span | None:
        return _SAR_RANGE_MHZ if exposure.portable else None

    def check(self, exposure: Exposure, bounds: Span) -> Check:
        table_mw, frequency_mhz, factor = _IMPLANT_MW, bounds[0], 1.0
        if exposure.body_part != "implant":
            table_mw, frequency_mhz = self._lowest(exposure, bounds)
            factor = self._factor(exposure)
        value, limit = max(exposure.source.power_mw, exposure.eirp_mw), table_mw * factor
        term = self._weight * value / limit if within(value, limit) else None
        return self.threshold_check(
            frequency_mhz, value, limit, term, table_mw=table_mw, factor=factor, weight=self._weight
        )

    def _factor(self, exposure: Exposure) -> float:
        if exposure.tier == "occupational":
            return _CONTROLLED_FACTOR
        return self._limb_factor if exposure.body_part == "extremity" else 1.0


class SarSteps(_SarExemption):
    """Up to Issue 4: by frequency alone."""

    def __init__(self, milliwatts: Steps, citation: str) -> None:
        self._milliwatts = milliwatts
        self.provision = Provision(
            self.name,
            "SAR exemption limits, under 20 cm",
            citation,
            Status.OPEN,
            headers=("Frequency (MHz)", "Greater of P and EIRP (mW)"),
            rows=milliwatts.printed(),
            spans=milliwatts.spans,
            notes=(f"Controlled use: × {_CONTROLLED_FACTOR:g}.",),
        )

    def decisions(self, exposure: Exposure, check: Check) -> Iterator[Decision]:
        if exposure.body_part == "implant":
            yield _IMPLANT_AS_LATER

    def _lowest(self, exposure: Exposure, bounds: Span) -> tuple[float, float]:
        return self._milliwatts.lowest(bounds)

    def _in_cells(self, exposure: Exposure, frequency_mhz: float) -> str:
        return self._milliwatts.in_cells(frequency_mhz)


class SarTable(_SarExemption):
    """From Issue 5: by frequency and distance."""

    _limb_factor = _LIMB_FACTOR

    def __init__(
        self,
        milliwatts: Mapping[int, Sequence[int]],
        citation: str,
        *,
        status: Status,
        weight: float,
        interpolates_distance: bool,
    ) -> None:
        self._rows, self._weight = milliwatts, weight
        self._interpolates_distance = interpolates_distance
        self._frequencies = frequencies = list(milliwatts)
        # A row takes part in every interpolation between its two neighbours.
        lows = [0.0, *map(just_above, frequencies[:-1])]
        highs = [*(f - 1e-9 for f in frequencies[1:-1]), _SAR_RANGE_MHZ[1], _SAR_RANGE_MHZ[1]]
        self.provision = Provision(
            self.name,
            "SAR exemption limits in mW, under 20 cm",
            citation,
            status,
            headers=("MHz", "≤5 mm", *(f"{mm} mm" for mm in _COLUMNS_MM[1:-1]), "≥50 mm"),
            rows=tuple(
                (f"{'≤' * (f == frequencies[0])}{f}", *map(str, row))
                for f, row in milliwatts.items()
            ),
            spans=tuple(zip(lows, highs, strict=True)),
            notes=(_FACTORS,),
        )
        self.factors = Provision(
            "factors",
            "SAR exemption for limbs, controlled use and implants",
            citation,
            Status.OPEN,
            notes=(_FACTORS,),
            part_of=self.name,
        )

    def rests_on(self, exposure: Exposure) -> tuple[Provision, ...]:
        """An open table is open with its factors."""
        plain = (exposure.tier, exposure.body_part) == ("general", "body")
        if plain or self.provision.status is Status.OPEN:
            return (self.provision,)
        return self.provision, self.factors

    def decisions(self, exposure: Exposure, check: Check) -> Iterator[Decision]:
        if (exposure.tier, exposure.body_part) == ("occupational", "extremity"):
            yield _NOT_MULTIPLIED
        if check.frequency_mhz > self._frequencies[-1] and exposure.body_part != "implant":
            yield _SLOPE_CONTINUED

    def interpolates(self, settings: Settings) -> bool:
        """Between the columns of two distances."""
        return self._interpolates_distance and settings.interpolate_distance

    def _lowest(self, exposure: Exposure, bounds: Span) -> tuple[float, float]:
        distance_mm = min(max(exposure.distance_mm, _COLUMNS_MM[0]), _COLUMNS_MM[-1])
        if not self.interpolates(exposure.settings):
            distance_mm = _COLUMNS_MM[bisect_right(_COLUMNS_MM, distance_mm) - 1]
        column = [_on_line(distance_mm, _COLUMNS_MM, row) for row in self._rows.values()]
        return min(
            (_on_line(max(f, self._frequencies[0]), self._frequencies, column), f)
            for f in candidates(bounds, self._frequencies)
        )

    def _in_cells(self, exposure: Exposure, frequency_mhz: float) -> str:
        column = f"MIN(MAX(ROUND(10*{{d}},9),{_COLUMNS_MM[0]}),{_COLUMNS_MM[-1]})/5"

        def at_distance(row: Sequence[int]) -> str:
            listed = f"CHOOSE(INT({column}),{','.join(map(str, row))})"
            if not self.interpolates(exposure.settings):
                return listed
            steps = ",".join(str(after - before) for before, after in pairwise([*row, row[-1]]))
            return f"({listed}+MOD({column},1)*CHOOSE(INT({column}),{steps}))"

        right = min(max(bisect_right(self._frequencies, frequency_mhz), 1), len(self._rows) - 1)
        low, high = self._frequencies[right - 1 : right + 1]
        f = f"MAX({{f}},{self._frequencies[0]})"
        below, above = (at_distance(self._rows[own]) for own in (low, high))
        return f"({below}*({high}-{f})+{above}*({f}-{low}))/{high - low}"


def _on_line(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Linear interpolation. Past the last point, the last slope continues."""
    right = min(bisect_right(xs, x), len(xs) - 1)
    left = right - 1
    return ys[left] + (ys[right] - ys[left]) * (x - xs[left]) / (xs[right] - xs[left])


class OneMilliwattAbove6Ghz(Method):
    name = "one-milliwatt"
    title = "1 mW exemption"
    _WEIGHT = 0.1
    provision = Provision(
        name,
        "1 mW exemption, 6 to 30 GHz",
        "ISED Notice 2021-DRS0005",
        Status.TEXT,
        notes=(f"The greater of P and EIRP is at most 1 mW. It adds {_WEIGHT} × power / 1 mW.",),
    )
    remark = (
        "RSS-102 Issue 6 has an exemption by absorbed power density above 6 GHz, "
        "which is not applied here"
    )

    def validity(self, exposure: Exposure) -> Span | None:
        above = exposure.source.row.frequency_mhz[1] > 6000
        return (just_above(6000), 30_000) if exposure.portable and above else None

    def check(self, exposure: Exposure, bounds: Span) -> Check:
        value = max(exposure.source.power_mw, exposure.eirp_mw)
        term = self._WEIGHT * value if within(value, 1.0) else None
        return self.threshold_check(bounds[0], value, 1.0, term, weight=self._WEIGHT)

    def formulas(self, exposure: Exposure, check: Check) -> Formulas:
        return Formulas("MAX({P},{EIRP})", "1", if_passed(f"{self._WEIGHT}*{{ratio}}"))


def cited_as(issue: int) -> str:
    return rf"RSS.?102\W{{0,3}}(?:issue|i)\W?{issue}\b|issue {issue} of RSS.?102"
