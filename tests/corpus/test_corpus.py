"""Every case of the corpus gives its rows and its warnings, or its refusal."""

import math
import re

import pytest
from corpus_cases import CASES, assess, highest_mw, warnings
from support import near

import reportgen

KEYS = {
    "file", "sheet", "sheets", "settings", "config", "eirps_dbm", "highest", "closest_cm", "radios",
    "verdict", "stated", "warnings", "refused", "highest_fields", "highest_by_rules", "highest_sum",
}  # fmt: skip


@pytest.mark.parametrize("name", CASES)
def test_case(name):
    case = CASES[name]
    assert case.keys() <= KEYS
    assert case.keys() & {"eirps_dbm", "highest", "refused", "verdict"}
    if "refused" in case:
        with pytest.raises(reportgen.InputError, match=re.escape(case["refused"])):
            assess(case)
        return
    record = assess(case)
    if "eirps_dbm" in case:
        levels = [10 * math.log10(source["eirp_mw"]) for source in record["sources"]]
        assert levels == pytest.approx(case["eirps_dbm"], abs=0.02)
    for band in case.get("highest", ()):
        assert highest_mw(record, band["within_mhz"]) == near(band["eirp_mw"], rel=0.01)
    by_id = {source["id"]: source for source in record["sources"]}
    for key, value in case.get("highest_fields", {}).items():
        readings = (source["inputs"].get(f"measured_{key}", 0) for source in by_id.values())
        assert max(readings) == near(value, rel=0.01)
    for rules, eirp_mw in case.get("highest_by_rules", {}).items():
        (rows,) = (own["rows"] for own in record["assessments"] if own["rules"] == rules)
        assert max(by_id[row["source"]]["eirp_mw"] or 0 for row in rows) == near(eirp_mw, rel=0.01)
    if "highest_sum" in case:
        sums = (group["sum"] for group in record["assessments"][0]["groups"])
        assert max(sums) == near(case["highest_sum"], rel=0.01)
    found = {
        "closest_cm": near(
            min(row["distance_cm"] for row in record["assessments"][0]["rows"]), 0.01
        ),
        "radios": len({source["radio"] for source in record["sources"]}),
        "verdict": record["verdict"],
        "stated": {key: record["settings"][key] for key in case.get("stated", ())},
    }
    expected = {key: case[key] for key in found if key in case}
    assert {key: found[key] for key in expected} == expected
    assert warnings(record) == case.get("warnings", [])
