"""KDB 447498 D01."""

import pytest
from published import check, device, group, limit, one
from support import near, warned

D01, METHOD = "fcc-d01", "kdb-exclusion"


@pytest.mark.parametrize(
    ("frequency_mhz", "row"),
    [
        (150, (39, 77, 116, 155, 194)),
        (835, (16, 33, 49, 66, 82)),
        (2450, (10, 19, 29, 38, 48)),
        (5800, (6, 12, 19, 25, 31)),
    ],
)
def test_appendix_a(frequency_mhz, row):
    found = [check(METHOD, D01, frequency_mhz, mm)["threshold_mw"] for mm in (5, 10, 15, 20, 25)]
    assert tuple(map(round, found)) == row


@pytest.mark.parametrize(
    ("frequency_mhz", "power_mw", "distance_mm", "value", "unrounded", "decides"),
    [
        (2480, 9.52, 5, 3.1, 2.998, True),
        (2480, 9.49, 5, 2.8, 2.989, False),
        (5800, 6.49, 0, 2.9, 3.126, True),
        (1000, 61, 20, 3.1, 3.05, False),  # a half rounds up
        (1000, 30, 10, 3.0, 3.0, False),
        (1000, 32, 10.5, 2.9, 3.048, True),
    ],
)
def test_the_rounded_value_decides(frequency_mhz, power_mw, distance_mm, value, unrounded, decides):
    found = check(METHOD, D01, frequency_mhz, distance_mm, power_mw)
    assert (found["value"], found["unrounded"], found["limit"]) == (value, near(unrounded), 3.0)
    record = one(D01, frequency_mhz, power_mw, distance_mm)
    assert record["verdict"] == ("exempt" if value <= 3 else "evaluation-required")
    assert bool(warned(record, "rounding-decides")) == decides


def test_the_conducted_power_is_compared_and_extremities_get_more():
    found = check(METHOD, D01, 1000, 10, 75, gain_dbi=10, body_part="extremity")
    assert (found["value"], found["limit"], found["passed"]) == (7.5, 7.5, True)


@pytest.mark.parametrize(
    ("frequency_mhz", "distance_mm", "expected"),
    [
        (1000, 50, 3.0), (1000, 51, 156.67), (1500, 100, 622.47), (2450, 100, 595.83),
        (100, 5, 3.0), (99.9, 5, 237.27), (10, 50, 474.34), (10, 51, 950.02), (10, 199, 1147.35),
        (6000, 5, 3.0), (6001, 5, None), (10, 200, None),
        ("300-450", 100, 369.93),  # at 370 MHz, inside the range
    ],
)  # fmt: skip
def test_beyond_50_mm_and_below_100_mhz(frequency_mhz, distance_mm, expected):
    assert limit(METHOD, D01, frequency_mhz, distance_mm) == (expected and near(expected, 1e-4))


@pytest.mark.parametrize(
    ("body_part", "expected"),
    [("body", (1.48 / 7.5 + 0.4) / 1.6 + 0.1), ("extremity", (1.48 / 18.75 + 1.0) / 4 + 0.1)],
)
def test_estimated_sar_and_density_in_one_sum(body_part, expected):
    rows = ("A", 1000, 7.4, 0, 5), ("B", 2450, 100, 0, 60), ("C", 2450, 502.65, 0, 200)
    record = device(*rows, rules=D01, body_part=body_part)
    assert group(record)["sum"] == near(expected)
    assert warned(record, "unconfirmed-rule")


def test_a_radio_that_is_not_excluded_has_no_estimate():
    assert group(device(("A", 2450, 20, 0, 5), ("B", 2450, 1, 0, 5), rules=D01))["sum"] is None
