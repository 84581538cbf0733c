"""RSS-102 Issue 6, the only issue accepted since 2024-12-15."""

from reportgen.rules import ised, safety_code_6_2015
from reportgen.rules.edition import Edition, Procedures
from reportgen.rules.evaluation import MeasuredSar, PowerDensity
from reportgen.rules.tables import Status

_TITLE = "RSS-102 Issue 6"
_CAVEAT = "Checked against Safety Code 6 and Issue 5 filings, not against a copy of Issue 6."
_EIRP_CAVEAT = "Agrees with Issue 5 and an Issue 6 filing; not checked against a copy of Issue 6."
_LIMITS = safety_code_6_2015.limits(_TITLE, _CAVEAT)
_WEIGHT = 0.25  # open
_SAR_MW = {  # open
    300: (45, 116, 139, 163, 189, 216, 246, 280, 319, 362),
    450: (32, 71, 87, 104, 124, 147, 175, 208, 248, 296),
    835: (21, 32, 41, 54, 72, 96, 129, 172, 228, 298),
    1900: (6, 10, 18, 33, 57, 92, 138, 194, 257, 323),
    2450: (3, 7, 16, 32, 56, 89, 128, 170, 209, 245),
    3500: (2, 6, 15, 29, 50, 72, 94, 114, 134, 158),
    5800: (1, 5, 13, 23, 32, 41, 54, 74, 102, 128),
}

EDITION = Edition(
    name="rss102-6",
    cited_as=ised.cited_as(6),
    implied_by=r"RSS.?102",
    regulator="ISED",
    identifiers=ised.IDENTIFIERS,
    title=_TITLE,
    aliases=("ised",),
    limits=_LIMITS,
    sars=ised.SARS,
    procedures=Procedures(
        sar="RSS-102.SAR.MEAS",
        above_6_ghz=f"{_TITLE} and its companion procedures",
        fields=_TITLE,
        charger="RSS-102.NS.MEAS and RSS-102.SAR.MEAS",
        below_floor="RSS-102.NS.MEAS or RSS-102.NS.SIM",
    ),
    methods=(
        PowerDensity(_LIMITS),
        MeasuredSar(ised.SARS, _TITLE, Status.SECOND),
        safety_code_6_2015.measured_field(_TITLE, _LIMITS),
        ised.SarTable(
            _SAR_MW,
            f"{_TITLE}, section 6.3, Table 11",
            status=Status.OPEN,
            weight=_WEIGHT,
            interpolates_distance=True,
        ),
        ised.OneMilliwattAbove6Ghz(),
        ised.EirpThreshold(
            safety_code_6_2015.EIRP_W, f"{_TITLE}, section 6.6", Status.SECOND, _EIRP_CAVEAT
        ),
    ),
    sum_rule=ised.sum_rule(_TITLE, _WEIGHT, Status.OPEN),
    floor=safety_code_6_2015.FLOOR,
    fields_at_contact=True,
)
