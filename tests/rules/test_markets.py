"""A row or a power column that belongs to one regulator; and the FCC's caps on the gain."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import checks, csv, docx_text, findings, html_text, judge, near, run

HEADER = "Market,Mode,Frequency (MHz),Tune-up (dBm),Gain (dBi),Distance (cm)"
ALL = "fcc, ised, ce"


def eirps(record):
    """Of the rows that each edition judged."""
    by_id = {source["id"]: source["eirp_mw"] for source in record["sources"]}
    return [[by_id[row["source"]] for row in own["rows"]] for own in record["assessments"]]


def test_each_regulator_judges_its_own_rows_and_those_for_all():
    rows = "US,A,915,30,0,20", "Canada,A,915,20,0,20", "EU,A,868,10,0,20", ",B,2440,0,0,20"
    found = eirps(judge(csv(HEADER, *rows), rules=ALL))
    assert found == [near([1000, 1]), near([100, 1]), near([10, 1])]


def test_a_power_column_for_each_regulator():
    header = "Frequency (MHz),FCC tune-up (dBm),IC tune-up (dBm),Gain (dBi),Distance (cm)"
    assert eirps(judge(csv(header, "915,30,20,0,20"))) == [near([1000]), near([100])]


def test_a_market_that_is_not_known_counts_everywhere():
    record = judge(csv(HEADER, "FCC,A,915,10,0,20", "Zorbia,A,915,30,0,20"), rules="fcc")
    assert eirps(record) == [near([10, 1000])]


def test_ised_without_a_row_of_its_own_judges_those_for_the_fcc():
    record = judge(csv(HEADER, "FCC,A,915,30,0,20", "EU,A,868,10,0,20"), rules="ised")
    assert eirps(record) == [near([1000])]
    assert findings(record, "market-assumed")


@given(
    st.lists(st.tuples(st.sampled_from(["FCC", "IC", "EU", ""]), st.integers(0, 40)), max_size=4)
)
def test_a_row_for_another_market_changes_nothing(others):
    own = [("FCC", 20), *others]
    rows = [(market, f"M{n}", 915, dbm, 0, 20) for n, (market, dbm) in enumerate(own)]
    kept = [row for row in rows if row[0] in ("FCC", "")]
    whole, part = (judge(csv(HEADER, *some), rules="fcc") for some in (rows, kept))
    assert [c["ratio"] for c in checks(whole, "power-density")] == near(
        [c["ratio"] for c in checks(part, "power-density")]
    )


def test_each_document_prints_its_own_rows_and_a_moved_row_makes_it_stale():
    sheet = csv(HEADER, "FCC,Northern,915,30,0,20", "EU,Southern,868,14,0,20")
    rules = "--set", "rules=fcc, ce"
    assert run("build", sheet, *rules, "--split", "-o", "a.docx").returncode == 0
    texts = [docx_text(Path(f"a-{part}.docx")) for part in ("fcc", "ce")]
    assert [("Northern" in text, "Southern" in text) for text in texts] == [
        (True, False),
        (False, True),
    ]
    before = judge(sheet, rules="fcc, ce")["fingerprint"]
    swapped = csv(HEADER, "EU,Northern,915,30,0,20", "FCC,Southern,868,14,0,20")
    assert judge(swapped, rules="fcc, ce")["fingerprint"] != before
    assert run("diff", "a.json", swapped, *rules).returncode == 1


CELLULAR = "Band,Tune-up (dBm),Gain (dBi),Distance (cm)"


@pytest.mark.parametrize(
    ("band", "cap_dbm"),
    [
        ("LTE B2", 33.01), ("LTE B4", 30), ("LTE B66", 30), ("WCDMA Band IV", 30),
        ("LTE B5", 40.60), ("LTE B12", 36.92), ("LTE B13", 36.92), ("LTE B30", 23.98),
        ("LTE B41", 33.01), ("LTE B48", 23), ("NR n77", 30), ("GSM 1900", 33.01),
    ],
)  # fmt: skip
def test_the_cap_of_each_band(band, cap_dbm):
    """7 W ERP is 38.45 + 2.15 dBm, and 3 W is 34.77 + 2.15."""
    (gain,) = judge(csv(CELLULAR, f"{band},20,0,20"), rules="fcc")["highest_gains"]
    assert gain["cap_dbi"] == pytest.approx(cap_dbm - 20, abs=0.01)


def test_the_appendix_cites_the_cap_or_says_that_there_is_none():
    sheet = csv(CELLULAR, "LTE B4,25,3,20")
    assert judge(sheet, rules="fcc")["highest_gains"][0]["permitted_dbi"] == near(5)
    assert "1 W EIRP under 47 CFR 27.50(d)(4)" in html_text(sheet, rules="fcc")
    assert "the highest by RF exposure alone" in html_text(sheet, rules="ised")
