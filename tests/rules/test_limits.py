"""The limit tables, and which check applies."""

import pytest
from published import check, device, limit, one
from support import checks, near, warned

DENSITY = "power-density"


@pytest.mark.parametrize("rules", ["fcc-d04", "fcc-d01"])
@pytest.mark.parametrize(
    ("frequency_mhz", "general", "occupational"),
    [
        (0.099, None, None), (0.1, 100, 100), (1.34, 100, 100), (1.35, 98.77, 100),
        (2.99, 20.13, 100), (3.01, 19.87, 99.34), (29.9, 0.2013, 1.0067), (30.1, 0.2, 1),
        (299, 0.2, 1), (301, 0.20067, 1.0033), (900, 0.6, 3), (1499, 0.99933, 4.9967),
        (1501, 1, 5), (100_000, 1, 5), (100_001, None, None),
    ],
)  # fmt: skip
def test_47_cfr_1_1310_table_1(rules, frequency_mhz, general, occupational):
    for tier, expected in (("general", general), ("occupational", occupational)):
        found = limit(DENSITY, rules, frequency_mhz, 200, environment=tier)
        assert found == (expected and near(expected, rel=3e-4))


@pytest.mark.parametrize("rules", ["rss102-6", "rss102-5"])
@pytest.mark.parametrize(
    ("frequency_mhz", "general", "controlled"),
    [
        (9.99, None, None), (10, 2, 10), (19.9, 2, 10), (20.1, 1.9950, 9.9748),
        (47.9, 1.2923, 6.4615), (48.1, 1.291, 6.455), (99, 1.291, 6.455), (101, 1.291, 6.4872),
        (299, 1.291, 11.162), (301, 1.2941, 11.199), (2450, 5.4236, 31.951),
        (5900, 9.8886, 49.582), (6001, 10, 50), (149_000, 10, 50), (151_000, 10.072, 50.283),
        (300_000, 20.01, 99.9), (300_001, None, None),
    ],
)  # fmt: skip
def test_safety_code_6_of_2015(rules, frequency_mhz, general, controlled):
    for tier, expected in (("general", general), ("occupational", controlled)):
        found = limit(DENSITY, rules, frequency_mhz, 200, environment=tier)
        assert found == (expected and near(expected, rel=3e-4))


@pytest.mark.parametrize("rules", ["rss102-4", "rss102-2"])
@pytest.mark.parametrize(
    ("frequency_mhz", "general", "controlled"),
    [
        (0.5, 280**2 / 377, 600**2 / 377), (5, 56**2 / 377, 120**2 / 377),
        (20, 28**2 / 377, 60**2 / 377), (100, 377 * 0.073**2, 60**2 / 377), (100.1, 2, 10),
        (299, 2, 10), (900, 6, 30), (1501, 10, 50), (149_000, 10, 50), (300_000, 20.01, 99.9),
    ],
)  # fmt: skip
def test_safety_code_6_up_to_2009(rules, frequency_mhz, general, controlled):
    for tier, expected in (("general", general), ("occupational", controlled)):
        assert limit(DENSITY, rules, frequency_mhz, 200, environment=tier) == near(expected)


@pytest.mark.parametrize("tier", ["general", "occupational"])
def test_the_fields_of_safety_code_6_agree_with_its_densities(tier):
    from reportgen.rules import editions
    from reportgen.rules.tables import Law

    table = editions()["rss102-6"].limits[tier].provision
    for row, (low, high) in zip(table.rows, table.spans, strict=True):
        e, h, s = (Law(cell.replace(" × 10^", "e"))((low + high) / 2) for cell in row[1:4])
        assert e**2 / 377 == near(s, rel=0.008)
        assert 377 * h**2 == near(s, rel=0.008)


def test_a_range_is_judged_at_a_table_row_inside_it():
    assert limit(DENSITY, "fcc", "20-400", 200) == near(0.2)
    assert check(DENSITY, "fcc", "824-849", 200)["frequency_mhz"] == 824
    assert check(DENSITY, "fcc", "3-20", 200)["frequency_mhz"] == 20


@pytest.mark.parametrize(
    ("power_mw", "verdict"), [(5026.548, "complies"), (5026.549, "exceeds-limit")]
)
def test_the_limit_itself_passes(power_mw, verdict):
    assert one("fcc", 2412, power_mw, 200)["verdict"] == verdict  # 4π 20² = 5026.5482


@pytest.mark.parametrize("rules", ["fcc-d01", "rss102-6"])
def test_a_density_never_clears_a_portable(rules):
    assert one(rules, 2412, 2000, 200)["verdict"] == "complies"
    record = one(rules, 2412, 2000, 199.9)
    assert record["verdict"] == "evaluation-required"
    assert not checks(record, DENSITY)


def test_an_exemption_never_outvotes_a_density():
    record = one("fcc", 24_000, 1, 200, gain_dbi=40)
    assert checks(record, "one-milliwatt")[0]["passed"]
    assert record["verdict"] == "exceeds-limit"


def test_without_a_limit_the_reason_is_given():
    record = one("fcc", "90000-110000", 10, 200)
    assert record["verdict"] == "evaluation-required"
    assert "covers only 0.1–100000 MHz" in record["assessments"][0]["rows"][0]["reasons"][0]


@pytest.mark.parametrize("rules", ["fcc-d04", "fcc-d01", "rss102-6", "rss102-4"])
@pytest.mark.parametrize(
    ("environment", "body_part", "limit_w_kg"),
    [
        ("general", "body", 1.6),
        ("general", "extremity", 4),
        ("occupational", "body", 8),
        ("occupational", "extremity", 20),
    ],
)
def test_sar_limits(rules, environment, body_part, limit_w_kg):
    for sar, verdict in ((limit_w_kg, "complies"), (limit_w_kg + 0.01, "exceeds-limit")):
        given = {"rules": rules, "environment": environment, "body_part": body_part}
        assert device(("R", 2412, 500, 0, 5, sar), more="SAR (W/kg)", **given)["verdict"] == verdict


def test_a_measured_sar_above_the_limit_outvotes_an_exemption():
    assert device(("R", 2412, 0.5, 0, 5, 1.7), more="SAR (W/kg)")["verdict"] == "exceeds-limit"


def test_a_verdict_that_rests_on_an_open_rule_warns_until_confirmed():
    assert warned(one("ised", 2412, 1, 5), "unconfirmed-rule")
    assert not warned(one("ised", 2412, 1, 5, confirmed="rss102-6:sar-table"), "unconfirmed-rule")
    assert warned(one("ised", 2412, 1, 5, confirmed="rss102-5:sar-table"), "unconfirmed-rule")
    assert not warned(one("ised", 2412, 1, 200), "unconfirmed-rule")


@pytest.mark.parametrize("issue", [2, 4, 5, 6])
def test_an_edition_before_issue_6_is_superseded(issue):
    assert bool(warned(one(f"rss102-{issue}", 2412, 1, 200), "superseded-edition")) == (issue < 6)
