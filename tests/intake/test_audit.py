"""The lab's own results. The first five tests hold the tables of five filed reports, as filed."""

import pytest
from support import column, csv, findings, judge, near, warned, workbook

CODE = "stated-value-differs"


def messages(record):
    return [finding["message"] for finding in findings(record, CODE)]


def test_colocation_report_raises_no_alarm():
    header = (
        "Band|Mode|Separation|Output|Antenna|EIRP|EIRP|IC Power|FCC Power",
        "||Distance|Power|Gain|||Density|Density",
        "||(m)|(dBm)|(dBi)|(dBm)|(W)|(W/m^2)|(mW/cm^2)",
    )
    book = workbook(
        "RESULTS",
        *header,
        "5.2 GHz|HT20|0.20|13.66|1.23|14.89|0.03|0.06|0.006",
        "5.2 GHz|HT40|0.20|15.28|1.23|16.51|0.04|0.09|0.009",
        "*The output power is source-based, time-averaged output power.",
        "",
        "MPE Co-location: WLAN (2.4GHz) + BT",
        *header,
        "2.4 GHz|WLAN|0.20|20.00|5.00|25.00|0.32|0.63|0.063",
        "2.4 GHz|BT|0.20|5.00|3.00|8.00|0.01|0.01|0.001",
    )
    record = judge(book, rules="fcc-d01, rss102-4")
    assert column(record, "eirp_mw") == [near(30.83), near(44.77), near(316.2), near(6.310)]
    assert messages(record) == []
    assert not findings(record, "not-audited")


def test_sar_exclusion_report_has_a_wrong_value():
    book = workbook(
        "Band|Mode|Separation Distance (cm)|Output Power (dBm)|Antenna Gain (dBi)|Duty Cycle (%)"
        "|Source Based EIRP (mW)|FCC Power Density (mW/cm ²)",
        "2.4 GHz|Bluetooth|20|7.36|0|100|5.44|0.001",
        "",
        "Calculation value: 5.44 (mW) / 5 (mm) x √2.4 = 7.0 ≤ 3.0",
    )
    record = judge(book, rules="fcc-d01", sar_distance="5 mm")
    assert warned(record, CODE) == ["Power!A4"]
    assert "exclusion value of 7.0; we get 1.716" in messages(record)[0]


def test_beamforming_report_raises_no_alarm():
    def table(gain):
        return (
            f"Distance (m)|{gain}|Antenna Gain (numeric)|The maximum combined Average Output Power"
            "||Power Density (S) (mW/cm ²)|Limit of Power Density (S) (mW/cm ²)|Test Result",
            "|||(dBm)|(mW)|||",
        )

    book = workbook(
        "For 5GHz UNII Band:",
        "For Beamforming",
        "Antenna Type : Dipole Antenna",
        *table("Directional Gain"),
        "0.2|8.36|6.8568|19.6222|91.6679|0.125109|1|Complies",
        "",
        "For Non-Beamforming",
        *table("Directional Gain"),
        "0.2|2.66|1.8450|23.6895|233.8554|0.085881|1|Complies",
        "",
        "For 5GHz ISM Band:",
        "Conducted Power for IEEE 802.11ac VHT20: 25.21dBm",
        *table("Antenna Gain (dBi)"),
        "0.2|7.56|5.7032|25.2086|331.7870|0.376644|1|Complies",
        "",
        "For 2.4GHz Band:",
        *table("Antenna Gain (dBi)"),
        "0.2|3.59|2.2856|27.0488|506.8459|0.230582|1|Complies",
        "0.2|3.90|2.4547|-1.3500|0.7328|0.000358|1|Complies",
    )
    record = judge(book, rules="fcc-d01", simultaneous="none")
    densities = [check["value"] for check in record["assessments"][0]["checks"]]
    assert densities == [near(x) for x in (0.125012, 0.085838, 0.376348, 0.230468, 0.000358)]
    assert messages(record) == []


def test_three_chain_report_needs_another_gain():
    book = workbook(
        "For 2.4 GHz Band, Internal Antenna with 5.0 dBi Gain:",
        "Radio Mode, Channel & Frequency|||Power Output (dBm)|||Total Power (mW)|Total Power (dBm)"
        "|Power Density (mW/cm2)|Limit (mW/cm2)/ (W/m2)",
        "|||Chain 0|Chain 1|Chain 2",
        "802.11b|1|2412|23.01|23.06|23.04|603.66|27.81|0.758|1/10",
        "|6|2437|23.03|23.07|23.03|604.59|27.81|0.759|1/10",
        "|11|2462|23.03|23.06|23.07|605.98|27.82|0.761|1/10",
        "802.11g|1|2412|22.06|22.12|22.09|485.43|26.86|0.609|1/10",
        merges=["A2:C3", "D2:F2"],
    )
    given = {"gain": "5 dBi", "distance": "20 cm", "correlated": "no"}
    record = judge(book, rules="fcc-d01, rss102-2", **given)
    (message,) = messages(record)  # a cause common to many rows is told once
    assert "this needs a gain of 8.0 dBi; the sheet says 5.0" in message
    assert warned(record, CODE) == [f"Power!I{row}" for row in range(4, 8)]


def test_ble_report_gives_its_density_in_the_wrong_unit():
    book = workbook(
        "Worst Maximum RF Output Power Result",
        "Exposure Environment||General Population / Uncontrolled Exposure",
        "Separation Distance (cm)||20",
        "Power Level|1|RF Output Power (dBm)",
        "Modulation Mode|NTX|RF Output Power (dBm)|Gain (dBi)|EIRP Power|PD (S) (mW/cm2)",
        "BT-LE|1|-3.28|2.00|-1.28|0.00148",
        "Maximum Permissible Exposure Limit (mW/cm2)|||||1",
    )
    record = judge(book, rules="fcc-d01")
    assert warned(record, CODE) == ["Power!F6"]
    assert "W/m², given as mW/cm²" in messages(record)[0]


# Two chains of 100 mW, a maximum of 400 mW, 50 % duty, 10 dBi: EIRP 2000 mW, 0.3979 mW/cm² at 20 cm
INPUTS = (
    "Frequency (MHz),Chain 0 (mW),Chain 1 (mW),Tune-up (mW),Duty cycle (%),DG (dBi),Distance (cm)"
)


def audited(header, value):
    return judge(csv(f"{INPUTS},{header}", f"900,100,100,400,50,10,20,{value}"), rules="fcc-d04")


@pytest.mark.parametrize(
    ("header", "right", "wrong", "words"),
    [
        ("Total power (mW)", "200", "100", "understates the exposure: it counts one chain only"),
        ("Total power (dBm)", "23.01", "22.0", "we get 23.01 dBm"),
        ("Gain (numeric)", "10", "3.16", "a gain of 3.16"),
        ("EIRP (mW)", "2000", "1219", "ERP was taken for EIRP"),
        ("EIRP (dBm)", "33.0", "30.0", "the tune-up is left out"),
        ("EIRP (W)", "2", "4.0", "overstates the exposure: the duty cycle is left out"),
        ("ERP (mW)", "1219", "2000", "EIRP was taken for ERP"),
        ("Power density (mW/cm²)", "0.40", "3.98", "W/m², given as mW/cm²"),
        ("Power density (W/m²)", "3.98", "0.398", "mW/cm², given as W/m²"),
        ("Power density (mW/cm²)", "0.398", "7.96", "the distance is not squared"),
        (
            "Power density (mW/cm²)",
            "0.3985",
            "0.2820",
            "needs a gain of 8.5 dBi; the sheet says 10.0",
        ),
        ("Limit (mW/cm²)", "0.6", "1", "understates the exposure: it is another band's limit"),
        ("Limit (mW/cm²)", "0.60", "3.0", "occupational tier's limit"),
        ("Ratio", "0.663", "0.398", "a ratio of 0.398; we get 0.6631"),
        ("Safe distance (cm)", "16.3", "12.0", "least distance"),
        ("Result", "Pass", "Fail", "our verdict under fcc-d04 is complies"),
    ],
)
def test_a_stated_value_is_compared_and_its_cause_named(header, right, wrong, words):
    record = audited(header, right)
    assert not findings(record, CODE) + findings(record, "not-audited")
    record = audited(header, wrong)
    assert warned(record, CODE) == ["sheet!H2"]
    assert words in messages(record)[0]


def test_a_stated_result_never_decides():
    record = judge(
        csv("Band,Power (W),Gain (dBi),Distance (cm),Ratio,Result", "5 GHz,10,0,20,0.2,Pass")
    )
    assert record["verdict"] == "exceeds-limit"
    assert warned(record, CODE) == ["sheet!E2", "sheet!F2"]


@pytest.mark.parametrize(
    ("headers", "values"),
    [
        ("Occupational limit (mW/cm²),General population limit (mW/cm²)", "3,0.6"),
        ("EIRP (mW),Time-averaged EIRP (mW)", "4000,2000"),
        ("Measured EIRP (mW)", "2000"),
        ("SAR required?", "No"),
    ],
)
def test_a_correct_step_on_the_way_raises_no_alarm(headers, values):
    assert messages(audited(headers, values)) == []
