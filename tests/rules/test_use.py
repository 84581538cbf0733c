"""Which tier, body part and method a row is judged by, and what the result says about it."""

import importlib
import pkgutil
import re

import pytest
from published import assessed, decisions, group, one, row, rows_of
from support import ROOT, checks, near, warned

from reportgen import rules
from reportgen.model.results import Decision

NEEDED = "evaluation-required"


@pytest.mark.parametrize(
    ("labels", "frequency_mhz", "limit", "warns"),
    [
        ({"band": "U-NII-3"}, 5745, 1, False),
        ({"mode": "802.11ax"}, 7115, 1, False),
        ({"technology": "Wi-Fi"}, 5180, 1, False),
        ({"mode": "802.11n"}, 2412, 5, False),
        ({"mode": "Radar"}, 5600, 5, True),
    ],
)
@pytest.mark.parametrize("rules", ["fcc-d04", "fcc-d01"])
def test_u_nii_comes_under_the_general_limits(rules, labels, frequency_mhz, limit, warns):
    record = assessed(
        row(frequency_mhz, 100, 20, **labels), rules=rules, environment="occupational"
    )
    assert checks(record, "power-density")[0]["limit"] == limit
    assert ("u-nii-general" in decisions(record)) == (limit == 1)
    assert bool(warned(record, "tier-doubtful")) == warns


def test_the_distance_to_state_for_u_nii_is_the_general_one():
    bridge = row(5745, 15_849, 20, mode="802.11a")  # √(15849 / 4π) = 35.5 cm
    record = assessed(bridge, rules="fcc, ised", environment="occupational")
    assert record["separation"]["mobile_cm"] == 36
    assert [rows_of(record, edition)[0]["tier"] for edition in (0, 1)] == [
        "general",
        "occupational",
    ]


def test_a_row_outranks_the_settings():
    public = row(2450, 10_000, 20, environment="general")
    assert assessed(public, environment="occupational")["verdict"] == "exceeds-limit"
    assert assessed(row(2480, 5, body_part="body"), body_part="extremity")["verdict"] == NEEDED
    assert assessed(row(2480, 5, body_part="extremity"))["verdict"] == "exempt"
    workers = assessed(row(2450, 10_000, 20, environment="occupational"))
    assert (workers["verdict"], workers["separation"]["bystander_cm"]) == ("complies", 29)


def test_a_portable_that_is_over_the_limit_at_20_cm_says_how_far_the_body_stays():
    """√(3981 mW / (4π × 0.6013 mW/cm²)) = 22.95 cm"""
    record = one("fcc", "902-928", 1000, 150, gain_dbi=6, body_part="extremity")
    assert (record["verdict"], record["separation"]["body_cm"]) == ("exempt", 23)
    assert warned(record, "over-at-20-cm") == ["sheet!E2"]
    assert not warned(one("fcc", 902, 1000, 150, body_part="extremity"), "over-at-20-cm")


def test_portables_that_are_over_it_only_together():
    """√(2 × 2000 mW / (4π × 0.6013 mW/cm²)) = 23.01 cm"""
    record = assessed(
        *(row(902, 2000, 5, name, sar_w_kg=1) for name in "AB"), body_part="extremity"
    )
    assert (record["verdict"], record["separation"]["body_cm"]) == ("complies", 24)
    assert warned(record, "over-at-20-cm")


@pytest.mark.parametrize(
    ("rules", "frequency_mhz", "power_mw", "distance_mm", "verdict"),
    [
        ("fcc-d04", "60000-64000", 100, 50, "complies"),
        ("fcc-d01", "60000-64000", 100, 50, "complies"),
        ("fcc-d04", "60000-64000", 50, 50, "exempt"),  # ERP under 48 mW
        ("fcc-d04", "60000-64000", 100, 49, NEEDED),
        ("fcc-d04", "60000-64000", 315, 50, NEEDED),  # 4π × 25 cm² × 1 mW/cm² = 314 mW
        ("fcc-d04", "5925-7125", 100, 50, NEEDED),
        ("fcc-d01", 6000, 100, 50, NEEDED),
        ("ised", "60000-64000", 100, 50, NEEDED),
    ],
)
def test_a_portable_above_6_ghz(rules, frequency_mhz, power_mw, distance_mm, verdict):
    record = one(rules, frequency_mhz, power_mw, distance_mm)
    assert (record["verdict"], record["highest_gains"]) == (verdict, [])


def test_portable_densities_over_one_together_need_evaluation():
    record = assessed(*(row(60_000, 200, 5, name) for name in "AB"))
    assert (group(record)["sum"], record["verdict"]) == (near(400 / 314.16), NEEDED)
    assert assessed(row(60_000, 200, 5), body_part="implant")["verdict"] == NEEDED


@pytest.mark.parametrize(
    ("rules", "frequency_mhz", "distance_mm", "words"),
    [
        ("fcc", 2450, 5, "1 g SAR at 5 mm, under 47 CFR 2.1093 and KDB 865664"),
        ("ised", 2450, 5, "RSS-102.SAR.MEAS"),
        ("ce", 2450, 5, "10 g SAR at 5 mm, under EN 50566"),
        ("ised", 0.125, 200, "RSS-102.NS.MEAS"),
        ("fcc", 60_000, 5, "power density at 5 mm"),
        ("fcc", 120_000, 200, "fields at 20 cm"),
    ],
)
def test_the_next_step_names_a_measurement(rules, frequency_mhz, distance_mm, words):
    assert words in rows_of(one(rules, frequency_mhz, 500, distance_mm))[0]["next_step"]


def test_the_older_kdb_is_offered_only_where_it_clears_the_device():
    record = assessed(row(2480, 5))
    (found,) = record["assessments"]
    assert found["cleared_by"] == found["remedies"][0]["other_rules"] == "fcc-d01"
    assert "fcc-d01" in rows_of(record)[0]["next_step"]
    assert "fcc-d01" not in str(assessed(row(2480, 5), row(2480, 50)))
    pair = assessed(row(2402, 2, radio="BLE"), row(13.56, 0.01, radio="NFC"))
    assert re.match("Measure the SAR of NFC .* fcc-d01", group(pair)["next_step"])


def test_a_remedy_holds_for_the_strongest_row_and_not_the_highest_ratio():
    """Alone, 0.9 mW is at 0.9 of its exemption, and 5 mW at 0.74 of another."""
    rows = row(2480, 0.9, radio="A"), row(2480, 5, radio="A"), row(2480, 5, radio="B")
    (remedy,) = assessed(*rows, body_part="extremity")["assessments"][0]["remedies"]
    assert remedy["less_power_db"] == 1.68  # 10 mW over 2.5 × 2.717 mW


def test_the_table_of_issue_5_is_settled_and_its_factors_are_open():
    assert not warned(one("rss102-5", 2450, 2, 5), "unconfirmed-rule")
    assert warned(one("rss102-5", 2450, 8, 5, body_part="extremity"), "unconfirmed-rule")
    for name in ("rss102-5:factors", "rss102-5:sar-table", "sar-table", "rss102-5"):
        record = one("rss102-5", 2450, 8, 5, body_part="extremity", confirmed=name)
        assert not warned(record, "unconfirmed-rule")


def test_the_manual_lists_every_decision():
    modules = [
        importlib.import_module(f"{package}.{module.name}")
        for package in ("reportgen.rules", "reportgen.assess")
        for module in pkgutil.iter_modules(importlib.import_module(package).__path__)
    ]
    found = [value for module in modules for value in vars(module).values()]
    found += [only.decision for e in rules.editions().values() for only in e.general_only]
    table = (ROOT / "docs/rules.md").read_text("utf-8").partition("## Decisions")[2]
    listed = set(re.findall(r"^\| `([\w-]+)`", table, re.MULTILINE))
    assert {value.name for value in found if isinstance(value, Decision)} == listed
