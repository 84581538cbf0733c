"""RSS-102 Issue 5."""

from reportgen.rules import ised, safety_code_6_2015
from reportgen.rules.edition import Edition
from reportgen.rules.evaluation import MeasuredSar, PowerDensity
from reportgen.rules.tables import Status

_TITLE = "RSS-102 Issue 5"
_LIMITS = safety_code_6_2015.limits(_TITLE)
_SAR_MW = {
    300: (71, 101, 132, 162, 193, 223, 254, 284, 315, 345),
    450: (52, 70, 88, 106, 123, 141, 159, 177, 195, 213),
    835: (17, 30, 42, 55, 67, 80, 92, 105, 117, 130),
    1900: (7, 10, 18, 34, 60, 99, 153, 225, 316, 431),
    2450: (4, 7, 15, 30, 52, 83, 123, 173, 235, 309),
    3500: (2, 6, 16, 32, 55, 86, 124, 170, 225, 290),
    5800: (1, 6, 15, 27, 41, 56, 71, 85, 97, 106),
}
_WEIGHT = 0.25  # by Notice 2016-DRS001 the table's limits stand for 0.4 W/kg
_SAR_TABLE = ised.SarTable(
    _SAR_MW,
    f"{_TITLE}, section 2.5.1, Table 1",
    status=Status.SECOND,
    weight=_WEIGHT,
    interpolates_distance=False,
)

EDITION = Edition(
    name="rss102-5",
    cited_as=ised.cited_as(5),
    regulator="ISED",
    identifiers=ised.IDENTIFIERS,
    title=_TITLE,
    limits=_LIMITS,
    sars=ised.SARS,
    procedures=ised.procedures(_TITLE),
    methods=(
        PowerDensity(_LIMITS),
        MeasuredSar(ised.SARS, _TITLE, Status.SECOND),
        safety_code_6_2015.measured_field(_TITLE, _LIMITS),
        _SAR_TABLE,
        ised.OneMilliwattAbove6Ghz(),
        ised.EirpThreshold(safety_code_6_2015.EIRP_W, f"{_TITLE}, section 2.5.2", Status.SECOND),
    ),
    more_provisions=(_SAR_TABLE.factors,),
    sum_rule=ised.sum_rule(f"{_TITLE}; Notice 2016-DRS001", _WEIGHT, Status.SECOND),
    superseded_by="rss102-6",
    floor=safety_code_6_2015.FLOOR,
    fields_at_contact=True,
)
