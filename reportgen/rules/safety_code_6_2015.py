"""The numbers that RSS-102 Issues 5 and 6 share."""

from reportgen.model import Tier
from reportgen.rules import ised
from reportgen.rules.tables import LimitRow, LimitTable, Status, Steps

_GENERAL: list[LimitRow] = [
    (10, 20, "27.46", "0.0728", "2", "6"),
    (20, 48, "58.07/f^0.25", "0.1540/f^0.25", "8.944/f^0.5", "6"),
    (48, 300, "22.06", "0.05852", "1.291", "6"),
    (300, 6000, "3.142 f^0.3417", "0.008335 f^0.3417", "0.02619 f^0.6834", "6"),
    (6000, 15_000, "61.4", "0.163", "10", "6"),
    (15_000, 150_000, "61.4", "0.163", "10", "616000/f^1.2"),
    (150_000, 300_000, "0.158 f^0.5", "4.21e-4 f^0.5", "6.67e-5 f", "616000/f^1.2"),
]
_CONTROLLED: list[LimitRow] = [
    (10, 20, "61.4", "0.163", "10", "6"),
    (20, 48, "129.8/f^0.25", "0.3444/f^0.25", "44.72/f^0.5", "6"),
    (48, 100, "49.33", "0.1309", "6.455", "6"),
    (100, 6000, "15.60 f^0.25", "0.04138 f^0.25", "0.6455 f^0.5", "6"),
    (6000, 15_000, "137", "0.364", "50", "6"),
    (15_000, 150_000, "137", "0.364", "50", "616000/f^1.2"),
    (150_000, 300_000, "0.354 f^0.5", "9.40e-4 f^0.5", "3.33e-4 f", "616000/f^1.2"),
]

EIRP_W = Steps(
    (ised.LOWEST_MHZ, 20, "1"),
    (20, 48, "4.49/f^0.5"),
    (48, 300, "0.6"),
    (300, 6000, "1.31e-2 f^0.6834"),
    (6000, 300_000, "5"),
)

FLOOR = (
    10.0,
    "below 10 MHz a nerve-stimulation assessment is needed, which output power cannot show",
)


def limits(citation: str, caveat: str = "") -> dict[Tier, LimitTable]:
    return {
        tier: LimitTable(
            rows,
            unit="W/m2",
            name=f"limits-{tier}",
            title=f"Reference levels for {whom}",
            citation=f"{citation}; Safety Code 6 (2015)",
            status=Status.SECOND,
            notes=("f is the frequency in MHz.",),
            caveat=f"The field columns are open; only the power density decides. {caveat}".strip(),
        )
        for (tier, whom), rows in zip(ised.TIERS.items(), (_GENERAL, _CONTROLLED), strict=True)
    }
