"""From a row to a power, a gain and a density."""

import pytest
from support import checks, column, csv, findings, judge, mw, near, warned


def source(header, row, **settings):
    given = {"rules": "fcc", "distance": "20 cm"} | settings
    return judge(csv(f"Frequency (MHz),{header}", f"2412,{row}"), **given)


@pytest.mark.parametrize(
    ("header", "row", "power_dbm", "code"),
    [
        ("Power (dBm)", "14", 14, "no-tune-up"),
        ("Power (dBm),Tune-up (dBm)", "14,15±1", 16, None),
        ("Power (dBm),Tune-up (dBm),Tolerance (dB)", "14,15,1.5", 16.5, None),
        ("Power (dBm),Tolerance (dB)", "14,1", 15, None),
        ("Tune-up (dBm)", "15", 15, None),
        ("Power (dBm),Tune-up (dBm)", "16,15±1", 16, None),
        ("Power (dBm),Tune-up (dBm)", "16.01,15±1", 16.01, "above-tune-up"),
    ],
)
def test_the_maximum_power(header, row, power_dbm, code):
    record = source(header, row, gain="0 dBi")
    assert column(record, "power_mw") == [mw(power_dbm)]
    assert [finding["code"] for finding in record["findings"]] == [code] * bool(code)


def test_cable_loss_lowers_the_eirp_but_not_the_power():
    record = source("Power (dBm),Gain (dBd),Cable loss (dB),Duty cycle (%)", "30,3,1,10")
    (row,) = record["sources"]
    assert (row["power_mw"], row["eirp_mw"], row["erp_mw"]) == (mw(20), mw(24.15), mw(22))


@pytest.mark.parametrize(
    ("header", "row", "eirp_mw"),
    [
        ("EIRP (dBm)", "10", 10),
        ("ERP (dBm)", "7.85", 10),
        ("Field strength (V/m),Measurement distance (m)", "1,3", 300),
        ("EIRP (dBm),Tolerance (dB),Duty cycle (%)", "7,3,50", 5),
    ],
)
def test_a_radiated_figure_alone(header, row, eirp_mw):
    record = source(header, row)
    assert column(record, "eirp_mw") == column(record, "power_mw") == [near(eirp_mw)]
    assert findings(record, "gain-assumed")
    assert column(source(header, row, gain="-10 dBi"), "power_mw") == [near(10 * eirp_mw)]


@pytest.mark.parametrize(
    ("gains", "more", "value", "gain_dbi"),
    [
        ((1.41, 1.41, 1.41, 0.86), "Correlated", "yes", 7.30),
        ((2.66, 2.76), "Correlated", "no", 2.71),
        ((5, 5, 5), "Correlated", "", 9.77),
        ((3, 3, 3, 3), "Streams", 2, 6.01),
        ((1, 2, 3, 4), "Streams", 2, 7.01),
        ((3, 3), "Directional gain (dBi)", 4.5, 4.5),
    ],
)
def test_kdb_662911_directional_gain(gains, more, value, gain_dbi):
    header = ",".join(f"Chain {k} (dBm),Gain {k} (dBi)" for k in range(len(gains)))
    record = source(f"{header},{more}", ",".join(f"10,{gain}" for gain in gains) + f",{value}")
    assert column(record, "gain_dbi") == [pytest.approx(gain_dbi, abs=0.005)]
    assert column(record, "power_mw") == [near(10 * len(gains))]
    assert bool(warned(record, "correlation-assumed")) == (value == "")


def test_oet_65_far_field():
    (check,) = checks(source("Power (dBm),Gain (dBi)", "20,5"), "power-density")
    assert (check["value"], check["min_distance_cm"]) == (near(0.06291), near(5.016))
    assert (check["max_gain_dbi"], check["field_v_m"]) == (near(17.013), near(15.40))


def test_ground_reflection():
    record = source("Power (dBm),Gain (dBi)", "20,5", ground_reflection="yes")
    (check,) = checks(record, "power-density")
    assert (check["value"], check["min_distance_cm"]) == (near(0.16105), near(8.026))


@pytest.mark.parametrize(("distance_cm", "warns"), [(31.7, True), (31.9, False)])
def test_near_field_ends_at_lambda_over_two_pi(distance_cm, warns):
    record = judge(csv("Frequency (MHz),EIRP (mW),Distance (cm)", (150, 1, distance_cm)))
    assert bool(warned(record, "near-field")) == warns
