"""What both FCC editions share."""

import re
from collections.abc import Iterable

from reportgen.model import Check, Row, Span, Tier
from reportgen.model.results import Decision
from reportgen.model.technologies import CELLULAR
from reportgen.rules.edition import Exposure, Formulas, GeneralOnly, Procedures, SarLimits, Sars
from reportgen.rules.evaluation import SAR_RANGE_MHZ, MeasuredSar, PowerDensity
from reportgen.rules.measured_fields import MeasuredField
from reportgen.rules.tables import FieldTable, LimitTable, Status

IDENTIFIERS = ("fcc_id",)
_CITATION = "47 CFR 1.1310(e)(1), Table 1"
_NOTES = ("f is the frequency in MHz. * Plane-wave equivalent power density.",)

_FROM_100_KHZ = Decision(
    "from-100-khz",
    "From 100 to 300 kHz the limits at 300 kHz are applied, as KDB 680106 does for chargers.",
)

LIMITS: dict[Tier, LimitTable] = {
    "general": LimitTable(
        [
            (0.3, 1.34, "614", "1.63", "100*", "30"),
            (1.34, 30, "824/f", "2.19/f", "180/f^2*", "30"),
            (30, 300, "27.5", "0.073", "0.2", "30"),
            (300, 1500, "", "", "f/1500", "30"),
            (1500, 100_000, "", "", "1.0", "30"),
        ],
        unit="mW/cm2",
        name="limits-general",
        title="Limits for general population/uncontrolled exposure",
        citation=_CITATION,
        status=Status.TEXT,
        notes=_NOTES,
        extended=(0.1, _FROM_100_KHZ),
    ),
    "occupational": LimitTable(
        [
            (0.3, 3, "614", "1.63", "100*", "6"),
            (3, 30, "1842/f", "4.89/f", "900/f^2*", "6"),
            (30, 300, "61.4", "0.163", "1.0", "6"),
            (300, 1500, "", "", "f/300", "6"),
            (1500, 100_000, "", "", "5", "6"),
        ],
        unit="mW/cm2",
        name="limits-occupational",
        title="Limits for occupational/controlled exposure",
        citation=_CITATION,
        status=Status.TEXT,
        notes=_NOTES,
        extended=(0.1, _FROM_100_KHZ),
    ),
}
_BELOW_100_KHZ = FieldTable(
    [(0.003, 0.1, "83", "90")],
    "fields-below-100-khz",
    "Limits on the fields below 100 kHz",
    "KDB 680106 D01 v04",
    Status.OPEN,
)

SARS = Sars(body=SarLimits(1, 1.6, 8.0), extremity=SarLimits(10, 4.0, 20.0))
PROCEDURES = Procedures(
    sar="47 CFR 2.1093 and KDB 865664 D01",
    above_6_ghz="47 CFR 2.1093(d)",
    fields="47 CFR 1.1310 and OET Bulletin 65",
    charger="KDB 680106",
)

_UNII = re.compile(r"u\W?nii|wi\W?fi|wlan|802\.11", re.IGNORECASE)


def _is_unii(row: Row) -> bool:
    labels = row.technology, row.radio, row.band, row.mode, row.variant, row.context
    return bool(_UNII.search(" ".join(labels)))


def _is_upcs(row: Row) -> bool:
    low, high = row.frequency_mhz
    is_named = re.search(r"(?i)dect|upcs", f"{row.radio} {row.band} {row.mode} {row.context}")
    return bool(is_named) or (low >= 1920 and high <= 1930 and row.technology != CELLULAR)


_UNII_DEVICES = GeneralOnly(
    "U-NII",
    (5150, 7125),
    _is_unii,
    Decision(
        "u-nii-general",
        "U-NII devices always come under the general limits (47 CFR 2.1091(d)(1), 2.1093(d)(1)). "
        "Rows at 5150–7125 MHz that are labelled U-NII, Wi-Fi, WLAN or 802.11 are taken as such.",
    ),
)
_UPCS_DEVICES = GeneralOnly(
    "UPCS",
    (1920.1, 1929.9),
    _is_upcs,
    Decision(
        "upcs-general",
        "Unlicensed PCS devices always come under the general limits (47 CFR 2.1091(d)(1), "
        "2.1093(d)(1)). DECT rows, and others within 1920–1930 MHz but cellular ones, are such.",
    ),
)
GENERAL_ONLY = (_UNII_DEVICES, _UPCS_DEVICES)

_DENSITY_FROM_CM = 5
_PORTABLE_DENSITY = Decision(
    "portable-density",
    "A portable source wholly above 6 GHz is judged by power density, not SAR "
    f"(47 CFR 2.1093(d)(1)). The far-field density is taken to show it from {_DENSITY_FROM_CM} cm.",
)


class _PowerDensity(PowerDensity):
    """2.1093(d)(1): also of a portable above 6 GHz."""

    def validity(self, exposure: Exposure) -> Span | str | None:
        if exposure.portable:
            low_mhz = exposure.source.row.frequency_mhz[0]
            if low_mhz <= SAR_RANGE_MHZ[1] or exposure.body_part == "implant":
                return None
            if exposure.distance_cm < _DENSITY_FROM_CM:
                return f"is calculated only from {_DENSITY_FROM_CM} cm"
            if exposure.source.eirp_mw is None:
                return "needs the antenna gain"
        return LIMITS[exposure.tier].span

    def formulas(self, exposure: Exposure, check: Check) -> Formulas:
        holds = f"{{d}}>={_DENSITY_FROM_CM}" * exposure.portable
        return super().formulas(exposure, check)._replace(holds=holds)

    def decisions(self, exposure: Exposure, check: Check) -> Iterable[Decision]:
        return *super().decisions(exposure, check), *[_PORTABLE_DENSITY] * exposure.portable


EVALUATIONS = (
    _PowerDensity(LIMITS),
    MeasuredSar(SARS, "47 CFR 1.1310", Status.TEXT),
    MeasuredField(LIMITS, dict.fromkeys(LIMITS, (_BELOW_100_KHZ,))),
)
