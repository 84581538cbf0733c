"""Sums for each test position, the OFDM test reduction, and SAR under CE."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import checks, csv, html_text, judge, near

POSITIONS = "Radio,Band,Tune-up (dBm),Distance (mm),Position,Reported SAR 1g (W/kg)"
MODES = "Mode,Frequency (MHz),Tune-up (dBm),Gain (dBi),Distance (mm),Reported SAR 1g (W/kg)"
TOGETHER = {"rules": "fcc-d01", "simultaneous": "LTE + WLAN"}


def phone(lte, wlan):
    radios = (("LTE", "B2", lte), ("WLAN", "2.4 GHz", wlan))
    rows = ((name, band, 23, 0, *pair) for name, band, own in radios for pair in own.items())
    return csv(POSITIONS, *rows)


def group(sheet):
    return judge(sheet, **TOGETHER)["assessments"][0]["groups"][0]


def test_each_position_has_its_own_sum():
    sheet = phone({"Head": 1.2, "Body": 0.4}, {"Head": 0.2, "Body": 0.8})
    assert group(sheet)["positions"] == near({"Head": 1.4 / 1.6, "Body": 1.2 / 1.6})
    assert "Sums for each test position" in html_text(sheet, **TOGETHER)


def test_a_radio_that_lacks_a_position_counts_there_with_its_highest():
    found = group(phone({"Head": 1.2, "Body": 0.4}, {"Body": 0.8}))
    assert (found["sum"], found["passed"]) == (near(2 / 1.6), False)


SARS = st.dictionaries(
    st.sampled_from(["Head", "Front", "Back"]), st.integers(1, 15).map(lambda n: n / 10), min_size=1
)


@given(SARS, SARS)
def test_the_sum_is_the_highest_of_any_position(lte, wlan):
    totals = (
        sum(own.get(position, max(own.values())) for own in (lte, wlan)) for position in lte | wlan
    )
    assert group(phone(lte, wlan))["sum"] == near(max(totals) / 1.6)


@pytest.mark.parametrize(
    ("rules", "ofdm_dbm", "verdict"),
    [
        ("fcc-d01", 20, "complies"),  # 0.6 W/kg × 2 = 1.197
        ("fcc-d01", 20.1, "evaluation-required"),  # 1.225
        ("ised", 15, "evaluation-required"),
    ],
)
def test_a_dsss_sar_stands_for_ofdm_up_to_1_2_w_per_kg(rules, ofdm_dbm, verdict):
    sheet = csv(MODES, "802.11b,2437,17,0,5,0.6", f"802.11g,2437,{ofdm_dbm},0,5,")
    record = judge(sheet, rules=rules)
    assert record["verdict"] == verdict
    if verdict == "complies":
        assert checks(record, "measured-sar")[1]["value"] == near(1.197)


def test_it_does_not_stand_for_5_ghz():
    sheet = csv(MODES, "802.11b,2437,17,0,5,0.2", "802.11a,5180,15,0,5,")
    assert judge(sheet, rules="fcc-d01")["verdict"] == "evaluation-required"


@pytest.mark.parametrize(
    ("mhz", "environment", "verdict"),
    [
        (9999, "general", "complies"),
        (10_001, "general", "evaluation-required"),
        (6345, "occupational", "evaluation-required"),
    ],
)
def test_under_ce_a_sar_holds_up_to_10_ghz_for_the_public(mhz, environment, verdict):
    sheet = csv(MODES.replace("1g", "10g"), f"UWB,{mhz},24,0,0,0.5")
    assert judge(sheet, rules="ce", environment=environment)["verdict"] == verdict


@pytest.mark.parametrize(("position", "standard"), [("Left cheek", "50360"), ("Back", "50566")])
def test_a_pass_by_sar_names_its_standard(position, standard):
    sheet = csv(POSITIONS.replace("1g", "10g"), f"LTE,B3,23,0,{position},0.9")
    assert f"That rests on the SAR, assessed under EN {standard}." in html_text(sheet, rules="ce")
