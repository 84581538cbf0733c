"""The list of credits, and the second judgement.

At 20 cm the sphere has 5026.5 cm², so above 1500 MHz the FCC's limit is an EIRP of 37.01 dBm.
"""

import pytest
from support import findings, html_text, judge, near, run, workbook

F = "Frequency (MHz)"
GIVEN = {"distance": "20 cm", "rules": "fcc-d04", "gain": "0 dBi", "tolerance": "0 dB"}


def credits(*rows, **settings):
    found = judge(workbook(*rows), **GIVEN | settings)["credits"]
    return [(c["kind"], c["db"] and round(c["db"], 2), c["cell"], c["grounds"]) for c in found]


@pytest.mark.parametrize(
    ("rows", "settings", "expected"),
    [
        ((f"{F}|Power (dBm)", "915|20"), {}, None),
        (
            (f"{F}|Power (dBm)|Duty cycle (%)", "915|20|25"),
            {},
            ("duty-cycle", 6.02, "C2", "stated"),
        ),
        (
            (f"{F}|Power (dBm)", "915|20"),
            {"duty_cycle": "50 %"},
            ("duty-cycle", 3.01, None, "stated"),
        ),
        (
            (f"Mode|{F}|Power (dBm)|Duty cycle (%)", "BLE|2440|5|50"),
            {},
            ("duty-cycle", 3.01, "D2", "inferred"),
        ),
        (
            (f"Mode|{F}|Power (dBm)|Duty cycle (%)", "BLE|2440|5|50"),
            {"duty_basis": "fixed by the firmware"},
            ("duty-cycle", 3.01, "D2", "stated"),
        ),
        ((f"Mode|{F}|Power (dBm)", "GPRS 2 slots|850|30"), {}, ("slots", 6.02, "A2", "stated")),
        (("GSM", f"Mode|{F}|Power (dBm)", "2 slots|850|30"), {}, ("slots", 6.02, "A3", "inferred")),
        (
            (f"{F}|Power (dBm)|Pulse width (ms)|Period (ms)", "915|20|1|10"),
            {},
            ("pulses", 10, "C2", "stated"),
        ),
        ((f"{F}|Time-averaged power (dBm)", "915|20"), {}, ("time-averaged", None, "B2", "stated")),
        ((f"{F}|Power (dBm)|Cable loss (dB)", "915|20|2"), {}, ("loss", 2, "C2", "stated")),
        ((f"{F}|Power (dBm)|Sundry loss (dB)", "915|20|2"), {}, ("loss", 2, "C2", "inferred")),
        ((f"{F}|Reading (dBm)|Offset (dB)", "915|20|-3"), {}, ("correction", 3, "C2", "inferred")),
        (
            (f"{F}|Peak power (dBm)|Average power (dBm)", "2412|20|16"),
            {},
            ("average-over-peak", 4, "C2", "stated"),
        ),
        (
            (f"{F}|Chain 0 (dBm)|Chain 1 (dBm)", "2412|10|10"),
            {"correlated": "no"},
            ("uncorrelated", 3.01, None, "stated"),
        ),
        (  # twice the power, and twice the gain
            (f"Mode|{F}|Ant 1 (dBm)|Ant 2 (dBm)", "SISO|2412|10|10"),
            {},
            ("chains-not-added", 6.02, "A2", "stated"),
        ),
        (
            (f"{F}|Antenna|Power (dBm)", "2412|Ant 1|10", "2412|Ant 2|10"),
            {},
            ("chains-not-added", 6.02, "B1", "inferred"),
        ),
        (
            (f"Radio|{F}|Power (dBm)", "A|2412|10", "B|5180|10"),
            {"simultaneous": "none"},
            ("radios-not-added", 3.01, None, "stated"),
        ),
        (
            (f"{F}|Power (dBm)", "2412|10"),
            {"environment": "occupational"},
            ("occupational", 6.99, None, "stated"),
        ),
        (  # 40 mW in place of 20
            (f"{F}|Power (dBm)|Position", "2412|10|Wrist"),
            {"rules": "ce", "distance": "5 mm"},
            ("limb", 3.01, "C2", "stated"),
        ),
    ],
)
def test_each_credit_has_its_decibels_cell_and_grounds(rows, settings, expected):
    if expected:
        kind, db, cell, grounds = expected
        expected = kind, db, cell and f"Power!{cell}", grounds
    assert credits(*rows, **settings) == [expected] * bool(expected)


@pytest.mark.parametrize(
    ("header", "cell", "holds_at_dbm"),
    [
        ("Sundry loss (dB)", "3", 37),  # an inferred credit is withdrawn
        ("Zorb (dB)", "3", 34),  # decibels are added
        ("Radiators", "2", 34),  # a count multiplies
        ("System gain (dBi)", "3", 34),  # a gain takes the place of a lower one
        ("Zorb (%)", "100", 34),
    ],
)
def test_the_verdict_holds_up_to_the_limit_and_no_further(header, cell, holds_at_dbm):
    for dbm, holds in ((holds_at_dbm - 0.05, True), (holds_at_dbm + 0.05, False)):
        record = judge(workbook(f"{F}|Power (dBm)|{header}", f"2412|{dbm}|{cell}"), **GIVEN)
        assert (record["verdict"], record["second_judgement"]["holds"]) == ("complies", holds)
        assert bool(findings(record, "verdict-in-doubt")) != holds


def test_a_power_or_a_distance_takes_the_place_of_a_kinder_one():
    for header, cell in (("Zorb (W)", 6), ("Zorb (mm)", 5)):
        record = judge(workbook(f"{F}|Power (dBm)|{header}", f"2412|20|{cell}"), **GIVEN)
        assert record["second_judgement"] == {"holds": False, "doubts": 1, "rests_on": ["Power!C1"]}


def test_only_the_doubts_of_what_fails_are_named_and_a_sum_can_fail():
    """33 dBm is 0.4 of the limit, and with 3 dB more 0.8. The third radio is in no group."""
    rows = (f"Radio|{F}|Power (dBm)|Zorb (dB)|Vex (dB)", "A|2412|33|3", "B|5180|33", "C|5800|20||3")
    record = judge(workbook(*rows), simultaneous="A + B", **GIVEN)
    (finding,) = findings(record, "verdict-in-doubt")
    assert (record["verdict"], finding["cell"]) == ("complies", "Power!D1")
    assert "columns.Zorb (dB)=ignore" in finding["message"]
    assert "Vex" not in finding["message"]


def test_the_weakest_row_of_a_long_table_is_tried_if_its_doubt_is_the_greatest():
    rows = [f"{2400 + n / 10}|30|" for n in range(400)]
    rows[201] = "2420.1|10|28"
    record = judge(workbook(f"{F}|Power (dBm)|Zorb (dB)", *rows), **GIVEN)
    assert record["second_judgement"]["rests_on"] == ["Power!C1"]


def test_a_limb_by_a_caption_alone_is_in_doubt():
    header = f"{F}|Tune-up (dBm)|Distance (mm)|Reported SAR 10g (W/kg)"
    sheet = workbook("Extremity SAR", header, "1880|24|0|3")
    assert findings(judge(sheet, rules="fcc-d04"), "verdict-in-doubt")
    assert not findings(judge(sheet, rules="fcc-d04", body_part="extremity"), "verdict-in-doubt")


def test_check_lists_the_credits_and_only_strict_exits_with_1():
    sheet = workbook(
        f"{F}|Tune-up (dBm)|Sundry loss (dB)|Gain (dBi)|Distance (cm)", "2412|38|2|0|20"
    )
    command = ("check", sheet, "--set", "rules=fcc-d04")
    result = run(*command)
    lines = [" ".join(line.split()) for line in result.stdout.splitlines()]
    assert "a loss before the antenna 2.00 dB inferred Power!C2" in lines
    assert lines[-2:] == [
        "In doubt: it would not pass with 1 doubtful figure taken at the worst.",
        "Verdict: complies",
    ]
    assert (result.returncode, run(*command, "--strict").returncode) == (0, 1)
    confirmed = run(*command, "--strict", "--set", "columns.Sundry loss (dB)=Cable loss (dB)")
    assert (confirmed.returncode, "does not depend on" in confirmed.stdout) == (0, True)


@pytest.mark.parametrize(
    ("header", "cell", "target", "eirp_mw"),
    [
        ("Zorb (%)", "100", "Tolerance (%)", 80_000),
        ("System gain (dB)", "3.0103", "Amplifier gain (dB)", 80_000),
        ("Zorb (dB)", "3.0103", "Correction (dB)", 80_000),
        ("Air time (%)", "50", "Duty cycle (%)", 20_000),
    ],
)
def test_the_advice_fits_the_column(header, cell, target, eirp_mw):
    sheet = workbook(f"{F}|Power (W)|{header}", f"150|40|{cell}")
    settings = {"gain": "0 dBi", "distance": "3 m"}
    (finding,) = findings(judge(sheet, **settings), "number-unused")
    assert f"columns.{header}={target}" in finding["message"]
    record = judge(sheet, columns={header: target}, **settings)
    assert record["sources"][0]["eirp_mw"] == near(eirp_mw)


def test_the_appendix_states_each_credit():
    sheet = workbook(
        f"{F}|Power (dBm)|Duty cycle (%)|Cable loss (dB)", "915|20|25|1", "920|20|50|1"
    )
    text = html_text(sheet, **GIVEN)
    assert "a loss before the antenna (1.00 dB) and a duty cycle (3.01 to 6.02 dB)." in text
