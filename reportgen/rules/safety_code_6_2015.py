"""The numbers that RSS-102 Issues 5 and 6 share."""

from collections.abc import Mapping

from reportgen.model import Tier
from reportgen.rules import ised
from reportgen.rules.measured_fields import MeasuredField
from reportgen.rules.tables import FieldTable, LimitRow, LimitTable, Provision, Status, Steps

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

# Up to 10 MHz both hold. Each row has its MHz from and to, E and H.
_NERVE_STIMULATION = {
    "general": [(0.003, 10, "83", "90")],
    "occupational": [(0.003, 10, "170", "180")],
}
_HEATING = {
    "general": [(0.1, 1.1, "", "0.73/f"), (1.1, 10, "87/f^0.5", "0.73/f")],
    "occupational": [(0.1, 1.29, "", "1.6/f"), (1.29, 10, "193/f^0.5", "1.6/f")],
}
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
            caveat=f"The field columns are open, and decide only for readings. {caveat}".strip(),
        )
        for (tier, whom), rows in zip(ised.TIERS.items(), (_GENERAL, _CONTROLLED), strict=True)
    }


def measured_field(citation: str, own_limits: Mapping[Tier, LimitTable]) -> MeasuredField:
    citation = f"{citation}; Safety Code 6 (2015)"
    below = {
        tier: [
            FieldTable(
                rows[tier],
                f"{effect.replace(' ', '-')}-{tier}",
                f"Reference levels against {effect}, for {whom}",
                citation,
                Status.OPEN,
            )
            for effect, rows in (("nerve stimulation", _NERVE_STIMULATION), ("heating", _HEATING))
        ]
        for tier, whom in ised.TIERS.items()
    }
    title = "The field columns of the reference levels from 10 MHz"
    return MeasuredField(
        own_limits, below, Provision("field-columns", title, citation, Status.OPEN)
    )
