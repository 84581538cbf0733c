"""47 CFR 1.1307(b)(3)."""

import pytest
from published import check, device, group, limit, one
from support import near, warned

D04 = "fcc-d04"


@pytest.mark.parametrize(
    ("frequency_mhz", "row"),
    [(300, (39, 65, 88, 110)), (450, (22, 44, 67, 89)), (835, (9.2, 25, 44, 66))],
)
def test_fcc_19_126_table_1(frequency_mhz, row):
    found = [limit("sar-threshold", D04, frequency_mhz, mm) for mm in (5, 10, 15, 20)]
    assert [float(f"{value:.2g}") for value in found] == list(row)


@pytest.mark.parametrize(
    ("frequency_mhz", "distance_mm", "expected"),
    [
        (299.9, 200, None), (300, 200, 612), (1499, 200, 3057.96), (1501, 200, 3060),
        (6000, 400, 3060), (6000.1, 400, None), (6000, 400.1, None), (2480, 5, 2.717),
        (2480, 0, 2.717),
    ],
)  # fmt: skip
def test_validity_of_the_sar_based_threshold(frequency_mhz, distance_mm, expected):
    assert limit("sar-threshold", D04, frequency_mhz, distance_mm) == (
        expected and near(expected, 2e-4)
    )


@pytest.mark.parametrize(("gain_dbi", "value_mw"), [(-2, 2), (2.15, 2), (12.15, 20)])
def test_the_greater_of_power_and_erp_is_compared(gain_dbi, value_mw):
    assert check("sar-threshold", D04, 2412, 5, 2, gain_dbi=gain_dbi)["value"] == near(value_mw)


@pytest.mark.parametrize(("distance_mm", "worst_mhz"), [(10, 928), (100, 902)])
def test_the_worst_edge_depends_on_the_distance(distance_mm, worst_mhz):
    assert check("sar-threshold", D04, "902-928", distance_mm)["frequency_mhz"] == worst_mhz


def test_extremity_is_an_open_factor():
    assert limit("sar-threshold", D04, 2480, 5, body_part="extremity") == near(2.5 * 2.717)
    assert warned(one(D04, 2480, 5, 5, body_part="extremity"), "unconfirmed-rule")
    assert not warned(one(D04, 2480, 0.5, 5, body_part="extremity"), "unconfirmed-rule")


@pytest.mark.parametrize(
    ("frequency_mhz", "watts_at_1_m"),
    [
        (0.29, None), (0.3, 1920), (1.33, 1920), (1.35, 1893), (29.9, 3.859), (30.1, 3.83),
        (299, 3.83), (301, 3.8528), (1499, 19.187), (1501, 19.2), (100_000, 19.2), (100_001, None),
    ],
)  # fmt: skip
def test_1_1307_table_1_erp_thresholds(frequency_mhz, watts_at_1_m):
    expected = watts_at_1_m and near(1000 * watts_at_1_m * 200**2, rel=2e-4)
    assert limit("erp-threshold", D04, frequency_mhz, 200_000) == expected


def test_the_erp_threshold_needs_lambda_over_two_pi():
    assert limit("erp-threshold", D04, 2450, 19.4) is None  # 19.475 mm
    assert limit("erp-threshold", D04, 2450, 19.5) == near(7.301)


@pytest.mark.parametrize(
    ("frequency_mhz", "power_mw", "exempt"),
    [
        (13.56, 1, True),
        (13.56, 1.001, False),
        (0.1, 1, True),
        (0.099, 1, False),
        (100_000, 1, True),
        (100_001, 1, False),
    ],
)
def test_one_milliwatt(frequency_mhz, power_mw, exempt):
    verdict = one(D04, frequency_mhz, power_mw, 0)["verdict"]
    assert verdict == ("exempt" if exempt else "evaluation-required")


def test_a_range_that_leaves_a_method_is_not_cleared_by_it():
    assert one(D04, "5925-6000", 1.2, 5)["verdict"] == "exempt"
    assert one(D04, "5925-6425", 1.2, 5)["verdict"] == "evaluation-required"


def test_implants_have_only_the_one_milliwatt_routes():
    assert one(D04, 403, 1, 5, body_part="implant")["verdict"] == "exempt"
    assert one(D04, 403, 2, 5, body_part="implant")["verdict"] == "evaluation-required"


@pytest.mark.parametrize(
    ("ble_mw", "nfc_mw", "spacing", "exempt"),
    [
        (0.5, 0.49, None, True), (0.5, 0.5, None, False), (1, 1, "2 cm", True),
        (1, 1, "19 mm", False), (1.1, 0.01, "5 cm", False),
    ],
)  # fmt: skip
def test_several_sources_by_one_milliwatt(ble_mw, nfc_mw, spacing, exempt):
    rows = ("BLE", 2402, ble_mw, 0, 5), ("NFC", 13.56, nfc_mw, 0, 5)
    record = device(*rows, rules=D04, antenna_spacing=spacing)
    assert group(record)["sum"] is None  # there is no P / 1 mW term
    assert record["verdict"] == ("exempt" if exempt else "evaluation-required")


def test_a_portable_sum_over_one_needs_evaluation():
    record = device(("A", 2480, 2, 0, 5), ("B", 2480, 2, 0, 5), rules=D04)
    assert (group(record)["sum"], record["verdict"]) == (near(4 / 2.717), "evaluation-required")


def test_a_sum_of_threshold_measured_sar_and_density():
    rows = (
        ("BLE", 2480, 0.5, 0, 5, None),
        ("WLAN", 2437, 40, 0, 5, 0.8),
        ("LTE", 750, 500, 0, 200, None),
    )
    record = device(*rows, more="SAR (W/kg)", rules=D04)
    assert group(record)["sum"] == near(0.5 / 2.717 + 0.8 / 1.6 + 500 / 5026.5 / 0.5)
    assert record["verdict"] == "complies"
