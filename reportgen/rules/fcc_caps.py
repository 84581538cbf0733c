"""What the FCC's service rules let cellular user equipment radiate. Read in copies of 2017 to 2021.

Where a rule has several figures, that for hand-held equipment is taken; and where it gives one for
a part of the bandwidth, the whole power is taken to lie within that part.
"""

from reportgen.calc.power import eirp_from_erp_mw
from reportgen.calc.units import from_db
from reportgen.model import Row
from reportgen.model.results import Cap
from reportgen.rules.tables import Provision, Status

# The 3GPP bands, the cap in mW and in words, and the clause of 47 CFR
_TABLE = (
    ((2, 25), 2000, "2 W EIRP", "24.232(c)"),
    ((4, 66), 1000, "1 W EIRP", "27.50(d)(4)"),
    ((5, 26), eirp_from_erp_mw(7000), "7 W ERP", "22.913(a)"),
    ((7, 38, 41), 2000, "2 W EIRP", "27.50(h)(2)"),
    ((12, 17, 71), eirp_from_erp_mw(3000), "3 W ERP", "27.50(c)(10)"),
    ((13,), eirp_from_erp_mw(3000), "3 W ERP", "27.50(b)(10)"),
    ((14,), eirp_from_erp_mw(3000), "3 W ERP", "90.542(a)(7)"),
    ((30,), 250, "250 mW EIRP", "27.50(a)(3)"),
    ((48,), from_db(23), "23 dBm EIRP", "96.41(b)"),
    ((77, 78), 1000, "1 W EIRP", "27.50(j)(3), (k)(3)"),
)
_CAPS = {
    band: Cap(eirp_mw, f"{words} under 47 CFR {clause}")
    for bands, eirp_mw, words, clause in _TABLE
    for band in bands
}

PROVISION = Provision(
    "service-caps",
    "Power caps for cellular user equipment",
    "47 CFR parts 22, 24, 27, 90 and 96",
    Status.TEXT,
    headers=("Bands", "Cap", "Clause"),
    rows=tuple((", ".join(map(str, bands)), words, clause) for bands, _, words, clause in _TABLE),
    notes=(
        "GSM 850 counts as band 5, and GSM 1900 as band 2. The figure for hand-held equipment is "
        "taken, and the whole power as lying within any stated bandwidth.",
    ),
    caveat="The copies were of 2017 to 2021.",
)


def cap_for(row: Row) -> Cap | None:
    """Of a row that names several bands, the lowest."""
    caps = (_CAPS[band] for band in row.cellular_bands if band in _CAPS)
    return min(caps, key=lambda cap: cap.eirp_mw, default=None)
