"""Sums of densities, least distances, highest gains, and what would make a device pass."""

import pytest
from published import device, group, one
from support import checks, near, warned

AT_LIMIT_MW = 5026.548  # 1 mW/cm² at 20 cm


def test_ratios_add_and_densities_do_not():
    record = device(
        ("A", 750, 0.3 * AT_LIMIT_MW, 0, 200), ("B", 2412, 0.5 * AT_LIMIT_MW, 0, 200), rules="fcc"
    )
    assert (group(record)["sum"], record["verdict"]) == (near(1.1), "exceeds-limit")
    together = record["assessments"][0]["least_distances"][-1]
    assert (together["general_cm"], together["occupational_cm"]) == (near(20.976), near(9.381))


def test_a_radio_enters_with_its_worst_row_for_each_edition():
    record = device(("A", 2412, 1000, 0, 200), ("A", 5745, 1200, 0, 200), ("B", 2402, 1, 0, 200))
    assert [group(record, edition)["terms"][0]["source"] for edition in (0, 1)] == [
        "sheet!3",
        "sheet!2",
    ]


@pytest.mark.parametrize(("cap", "expected"), [("EIRP cap (dBm)", 3), ("ERP cap (dBm)", 5.15)])
def test_a_cap_gives_no_credit_for_duty(cap, expected):
    record = device(("A", 1900, 1000, 0, 200, 25, 33), more=f"Duty cycle (%),{cap}", rules="fcc")
    assert checks(record, "power-density")[0]["max_gain_dbi"] == near(expected)
    assert not warned(record, "above-cap")


def test_in_a_group_only_the_share_that_the_others_leave_is_available():
    rows = ("A", 24_000, 0.01 * AT_LIMIT_MW, 0, 200), ("B", 24_000, 0.9 * AT_LIMIT_MW, 0, 200)
    gain = device(*rows, rules="fcc")["highest_gains"][0]
    assert (gain["alone_dbi"], gain["permitted_dbi"]) == (near(20), near(10))


def test_the_permitted_gain_is_the_lowest_of_all_regulators():
    (gain,) = one("fcc, ised", 2450, 0.1 * AT_LIMIT_MW, 200)["highest_gains"]
    assert gain["permitted_dbi"] == near(7.343)  # ISED: 5.4236 W/m²


def test_what_would_make_a_density_pass():
    record = one("fcc", 2412, 3.9 * AT_LIMIT_MW, 200)
    (remedy,) = record["assessments"][0]["remedies"]
    assert (remedy["distance_cm"], remedy["less_power_db"], remedy["less_gain_db"]) == (
        39.5,
        5.92,
        5.92,
    )
    assert record["separation"] == {"mobile_cm": 40, "portable_cm": None}


def test_less_gain_cannot_lower_a_conducted_power():
    (remedy,) = one("ised", 2450, 6, 5)["assessments"][0]["remedies"]
    assert (remedy["distance_cm"], remedy["less_power_db"], remedy["less_gain_db"]) == (
        1.0,
        3.02,
        None,
    )


def test_no_distance_under_20_cm_is_stated_on_the_strength_of_a_density():
    assert one("fcc", 2412, 1, 200)["separation"] == {"mobile_cm": 20, "portable_cm": None}


def test_antenna_spacing_is_offered_where_it_would_exempt():
    record = device(("BLE", 2402, 0.8, 0, 5), ("NFC", 13.56, 0.8, 0, 5), rules="fcc")
    assert [remedy["antenna_spacing_cm"] for remedy in record["assessments"][0]["remedies"]] == [2]
