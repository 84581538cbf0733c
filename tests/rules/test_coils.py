"""Wireless chargers and card readers."""

import pytest
from published import assessed, decisions, group, row, rows_of
from support import near, warned

NEEDED = "evaluation-required"


def radiated(frequency_mhz, dbuv_m, at_m, distance_cm, **fields):
    field = {"field_dbuv_m": dbuv_m, "measurement_distance_m": at_m, "gains_dbi": ()}
    return row(frequency_mhz, None, distance_cm, **field | fields)


@pytest.mark.parametrize(
    ("labels", "product", "is_charger"),
    [
        ({"mode": "Qi"}, "", True),
        ({"mode": "Charging 15W"}, "", True),
        ({"radio": "WPT"}, "", True),
        ({"context": "Wireless power transfer"}, "", True),
        ({"mode": "ASK"}, "Wireless charging pad", True),
        ({"mode": "ASK"}, "3-in-1 charger", True),
        ({"mode": "ASK"}, "Immobiliser", False),
        ({"mode": "RFID"}, "EV charger", False),
        ({"mode": "ASK"}, "Qingdao door lock", False),
    ],
)
def test_a_charger_is_not_cleared_by_a_radiated_figure(labels, product, is_charger):
    record = assessed(radiated((0.111, 0.205), 85, 3, 0, **labels), product=product)
    assert record["verdict"] == (NEEDED if is_charger else "exempt")
    assert ("KDB 680106" in rows_of(record)[0].get("next_step", "")) == is_charger
    assert ("charger" in decisions(record)) == is_charger


def test_the_other_radios_of_a_charger_are_not_coils():
    rows = radiated(0.128, 60, 3, 0), radiated(13.56, 60, 3, 0, mode="NFC"), row(2402, 1)
    record = assessed(*rows, product="Wireless charger")
    assert [found["verdict"] for found in rows_of(record)] == [NEEDED, "exempt", "exempt"]


@pytest.mark.parametrize(
    ("rules", "fields", "verdict"),
    [
        ("fcc", {"power_mw": 15_000, "distance_cm": 20}, NEEDED),  # 2.98 of 3.92 mW/cm²
        ("fcc-d01", {"power_mw": 400}, NEEDED),  # under the 514 mW of 4.3.1 c)
        ("fcc", {"power_mw": 5000, "gains_dbi": ()}, NEEDED),
        ("fcc", {"power_mw": 1}, "exempt"),
        ("fcc", {"power_mw": 5000, "sar_w_kg": 0.4}, "complies"),
    ],
)
def test_a_charger_with_a_conducted_power(rules, fields, verdict):
    assert assessed(row(6.78, mode="Charger", **fields), rules=rules)["verdict"] == verdict


@pytest.mark.parametrize(
    ("rules", "limit_a_m"), [("fcc", 2.19 / 13.56), ("ised", 0.0728), ("ce", 0.073)]
)
def test_a_reader_at_the_emission_limit_is_a_strong_loop(rules, limit_a_m):
    record = assessed(radiated(13.56, 84, 30, 20, tolerance_db=1), rules=rules)
    loop = rows_of(record)[0]["loop"]
    assert (loop["h_a_m"], loop["limit_a_m"]) == (near(4.41, 2e-3), near(limit_a_m))
    assert (record["verdict"], record["separation"]["mobile_cm"]) == (NEEDED, None)
    assert "magnetic field at 20 cm" in rows_of(record)[0]["next_step"]
    (remedy,) = record["assessments"][0]["remedies"]
    farther = radiated(13.56, 85, 30, remedy["distance_cm"])
    assert remedy["distance_cm"] > 60 and assessed(farther, rules=rules)["verdict"] == "complies"


@pytest.mark.parametrize(("distance_cm", "verdict"), [(0.5, "exempt"), (20, "complies")])
def test_ordinary_nfc_passes(distance_cm, verdict):
    assert assessed(radiated(13.56, 61, 3, distance_cm, mode="NFC"))["verdict"] == verdict


def test_the_least_distance_of_a_loop_is_that_of_its_magnetic_field():
    """0.1395 A/m at 20 cm falls with d³, and meets 0.1615 A/m at 19.05 cm."""
    (least,) = assessed(radiated(13.56, 55, 30, 20))["assessments"][0]["least_distances"]
    assert least["general_cm"] == 19.1
    held = assessed(radiated(13.56, 85, 30, 0.5), rules="fcc-d01")
    assert (held["verdict"], held["separation"]["body_cm"]) == ("exempt", 61)
    assert not warned(assessed(radiated(13.56, 61, 3, 0.5)), "over-at-20-cm")


def test_one_milliwatt_does_not_clear_a_strong_loop_below_the_table():
    """0.84 mW, and 2 × (10 m / 0.2 m)³ × 42 µA/m = 10.5 A/m"""
    record = assessed(radiated(0.125, 84, 10, 20))
    assert (record["verdict"], rows_of(record)[0]["loop"]["h_a_m"]) == (NEEDED, near(10.5, 5e-3))
    assert assessed(radiated(0.125, 84, 3, 20))["verdict"] == "complies"  # 0.28 A/m


def test_a_loop_takes_its_share_of_a_group():
    """30 dB below the strong loop: (0.1395 / 0.1615)² = 0.746"""
    reader = radiated(13.56, 55, 30, 20, radio="NFC")
    record = assessed(reader, row(2450, 2513.3, 20))
    assert (group(record)["sum"], record["verdict"]) == (near(1.246, 5e-3), NEEDED)
    assert assessed(reader, row(2450, 1000, 20))["verdict"] == "complies"
    assert assessed(reader)["assessments"][0]["margin_db"] == near(1.27, 2e-2)
