"""Chargers and other coils, by the fields that a probe read."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import checks, csv, findings, html_text, judge, near, warned, workbook

from reportgen.rules import editions

HEADER = "Frequency (kHz),Position,Distance (cm),Measured E-field (V/m),Measured H-field (A/m)"
VERDICTS = ["exempt", "complies", "evaluation-required", "exceeds-limit"]


def probed(*rows, **settings):
    return judge(csv(HEADER, *rows), **{"rules": "fcc"} | settings)


def conditions(record):
    return [own["met"] for own in record["assessments"][0]["charger_conditions"]]


@pytest.mark.parametrize(
    ("rules", "environment", "khz", "e_v_m", "h_a_m"),
    [
        ("fcc", "general", 99, 83, 90),
        ("fcc", "general", 101, 614, 1.63),
        ("fcc", "general", "90-205", 83, 1.63),
        ("fcc", "general", 6780, 824 / 6.78, 2.19 / 6.78),
        ("fcc", "occupational", 6780, 1842 / 6.78, 4.89 / 6.78),
        ("ised", "general", 99, 83, 90),
        ("ised", "general", "111-205", 83, 0.73 / 0.205),
        ("ised", "general", 6780, 87 / 6.78**0.5, 0.73 / 6.78),
        ("ised", "occupational", 145, 170, 1.6 / 0.145),
        ("ised", "general", 13560, 27.46, 0.0728),
        ("ce", "general", 145, 87, 5),
        ("ce", "general", "111-205", 87, 0.73 / 0.205),
    ],
)
def test_the_limits_on_each_field(rules, environment, khz, e_v_m, h_a_m):
    record = probed((khz, "Top", 0, 1, 0.01), rules=rules, environment=environment)
    (check,) = checks(record, "measured-field")
    assert [check["e_limit_v_per_m"], check["h_limit_a_per_m"]] == near([e_v_m, h_a_m])
    assert record["verdict"] == "complies"


@pytest.mark.parametrize(
    ("e_v_m", "h_a_m", "verdict"),
    [(614, 1.63, "complies"), (615, 0.1, "exceeds-limit"), (1, 1.64, "exceeds-limit")],
)
def test_either_field_decides(e_v_m, h_a_m, verdict):
    assert probed((145, "Top", 20, e_v_m, h_a_m))["verdict"] == verdict


def test_the_margin_of_a_field_is_20_log():
    margin_db = probed((145, "Top", 20, 2, 0.163))["assessments"][0]["margin_db"]
    assert margin_db == near(20)


def test_one_field_does_not_clear_a_coil():
    header = HEADER.replace(",Measured E-field (V/m)", "")
    assert judge(csv(header, "145,Top,20,0.2"), rules="fcc")["verdict"] == "evaluation-required"
    assert judge(csv(header, "145,Top,20,2"), rules="fcc")["verdict"] == "exceeds-limit"


def test_a_table_for_each_field_with_positions_across():
    """2 µT is 2 / 0.4π = 1.592 A/m."""
    header = "Frequency (MHz)|Charge|Position A|Position B|Limit"
    sheet = workbook(
        *("E-field at 15 cm (V/m)", header, "0.145|1 %|1.2|3.5|614", ""),
        *("H-field at 15 cm (µT)", header, "0.145|1 %|0.3|2|1.63"),
    )
    record = judge(sheet, rules="fcc")
    assert max(check["ratio"] for check in checks(record, "measured-field")) == near(1.592 / 1.63)
    assert (record["verdict"], record["separation"]["coil_cm"]) == ("complies", 15)


def test_a_field_enters_a_sum_without_being_squared():
    """1.304 A/m is 0.8 of the limit, and 1508 mW at 20 cm is 0.3."""
    sheet = workbook(
        "Radio|Frequency (MHz)|Power (mW)|Gain (dBi)|Distance (cm)",
        "WLAN|2437|1508|0|20",
        Coil=[HEADER.split(","), "145|Top|20|2|1.304"],
    )
    record = judge(sheet, rules="fcc")
    assert record["assessments"][0]["groups"][0]["sum"] == near(1.1)
    assert record["verdict"] not in ("complies", "exempt")


DECLARED = {"coil_power": "15 W", "client_in_contact": "yes", "mobile_only": "yes"}


@pytest.mark.parametrize(
    ("row", "settings", "broken"),
    [
        ((145, "Top", 20, 2, 0.81), {}, None),
        ((6780, "Top", 20, 2, 0.01), {}, 0),
        ((145, "Top", 20, 2, 0.1), {"coil_power": "16 W"}, 1),
        ((145, "Top", 20, 2, 0.1), {"client_in_contact": "no"}, 2),
        ((145, "Top", 20, 2, 0.1), {"mobile_only": "no"}, 3),
        ((145, "Top", 20, 2, 0.815), {}, 4),
    ],
)
def test_the_conditions_of_kdb_680106(row, settings, broken):
    record = probed(row, **DECLARED | settings)
    assert conditions(record) == [index != broken for index in range(5)]
    assert bool(findings(record, "inquiry-needed")) == (broken is not None)


def test_a_condition_that_nobody_declared_is_not_called_met():
    sheet = csv(HEADER, "145,Top,20,2,0.1")
    assert conditions(judge(sheet, rules="fcc")) == [True, None, None, None, True]
    assert "remain to be declared" in html_text(sheet, rules="fcc")


def test_ised_wants_a_reading_at_contact_and_its_open_limits_confirmed():
    away, touching = (probed((145, "Top", cm, 2, 0.1), rules="ised") for cm in (10, 0))
    assert warned(away, "not-at-contact")
    assert not findings(touching, "not-at-contact")
    assert touching["assessments"][0]["unconfirmed"] == [
        "nerve-stimulation-general",
        "heating-general",
    ]


def test_the_statement_gives_the_distance_of_the_readings():
    sheet = csv(HEADER, "145,Top,15,2,0.1", "145,Side,10,2,0.1")
    assert "keep at least 15 cm between the equipment and any person" in html_text(sheet)


READINGS = st.tuples(st.integers(4, 29_000), st.integers(1, 700), st.integers(1, 9000))


@given(st.sampled_from(list(editions())), READINGS, st.integers(0, 5000), st.integers(0, 500))
def test_a_higher_reading_or_a_wider_range_is_never_kinder(rules, reading, more_khz, more):
    khz, e_v_m, h_ma_m = reading
    before = probed((khz, "Top", 20, e_v_m, h_ma_m / 1000), rules=rules)
    wider = f"{khz}-{khz + more_khz}"
    after = probed((wider, "Top", 20, e_v_m + more, (h_ma_m + more) / 1000), rules=rules)
    assert VERDICTS.index(after["verdict"]) >= VERDICTS.index(before["verdict"])


def test_a_125_khz_reader_at_20_cm():
    header = "Frequency (MHz),Field strength (dBµV/m),Measurement distance (m),Distance (cm)"
    record = judge(csv(header, "0.125,65,3,20"), rules="fcc-d01")
    assert record["verdict"] == "complies"
    assert "from-100-khz" in [own["name"] for own in record["assessments"][0]["decisions"]]


def test_a_field_strength_in_dbua_per_m():
    """0 dBµA/m is 377 µV/m, and (377e-6 × 10)² / 30 is 0.474 µW."""
    header = "Frequency (MHz),Field strength (dBµA/m),Measurement distance (m),Distance (cm)"
    assert judge(csv(header, "13.56,0,10,20"))["sources"][0]["eirp_mw"] == near(4.74e-4, 2e-3)
