"""The one set of numbers that RSS-102 Issues 2 and 4 cite."""

from reportgen.rules import ised
from reportgen.rules.edition import Edition
from reportgen.rules.evaluation import MeasuredSar, PowerDensity
from reportgen.rules.measured_fields import MeasuredField
from reportgen.rules.tables import LimitRow, LimitTable, Status, Steps

_GENERAL: list[LimitRow] = [
    (0.003, 1, "280", "2.19", "", "6"),
    (1, 10, "280/f", "2.19/f", "", "6"),
    (10, 30, "28", "2.19/f", "", "6"),
    (30, 300, "28", "0.073", "2*", "6"),
    (300, 1500, "1.585 f^0.5", "0.0042 f^0.5", "f/150", "6"),
    (1500, 15_000, "61.4", "0.163", "10", "6"),
    (15_000, 150_000, "61.4", "0.163", "10", "616000/f^1.2"),
    (150_000, 300_000, "0.158 f^0.5", "4.21e-4 f^0.5", "6.67e-5 f", "616000/f^1.2"),
]
_CONTROLLED: list[LimitRow] = [
    (0.003, 1, "600", "4.9", "", "6"),
    (1, 10, "600/f", "4.9/f", "", "6"),
    (10, 30, "60", "4.9/f", "", "6"),
    (30, 300, "60", "0.163", "10*", "6"),
    (300, 1500, "3.54 f^0.5", "0.0094 f^0.5", "f/30", "6"),
    (1500, 15_000, "137", "0.364", "50", "6"),
    (15_000, 150_000, "137", "0.364", "50", "616000/f^1.2"),
    (150_000, 300_000, "0.354 f^0.5", "9.4e-4 f^0.5", "3.33e-4 f", "616000/f^1.2"),
]
_SAR_MW = Steps(
    (ised.LOWEST_MHZ, 1000, "200"), (1000, 2200, "100"), (2200, 3000, "20"), (3000, 6000, "10")
)
_EIRP_W = Steps((ised.LOWEST_MHZ, 1500, "2.5"), (1500, 300_000, "5"))


def edition(issue: int) -> Edition:
    citation = f"RSS-102 Issue {issue}"
    limits = {
        tier: LimitTable(
            rows,
            unit="W/m2",
            name=f"limits-{tier}",
            title=f"Limits for {whom}",
            citation=f"{citation}; Safety Code 6",
            status=Status.SECOND,
            notes=("f is the frequency in MHz. * The power density limit holds above 100 MHz.",),
            density_above_mhz=100,
        )
        for (tier, whom), rows in zip(ised.TIERS.items(), (_GENERAL, _CONTROLLED), strict=True)
    }
    return Edition(
        name=f"rss102-{issue}",
        cited_as=ised.cited_as(issue),
        regulator="ISED",
        identifiers=ised.IDENTIFIERS,
        title=citation,
        limits=limits,
        sars=ised.SARS,
        procedures=ised.procedures(citation),
        methods=(
            PowerDensity(limits),
            MeasuredSar(ised.SARS, citation, Status.SECOND),
            MeasuredField(limits),
            ised.SarSteps(_SAR_MW, citation),
            ised.EirpThreshold(_EIRP_W, citation, Status.OPEN),
        ),
        sum_rule=ised.sum_rule(citation),
        superseded_by="rss102-6",
    )
