"""What stands around a table: captions that give it meaning, and other tables of a report."""

import pytest
from support import column, findings, judge, mw, near, workbook

F = "Frequency (MHz)"
GIVEN = {"rules": "fcc-d01", "distance": "20 cm", "gain": "0 dBi", "correlated": "no"}
RESULTS = ["", "Test results", f"{F}|Power (dBm)", "2412|10"]


def eirps(*rows):
    return column(judge(workbook(*rows), **GIVEN), "eirp_mw")


def test_a_caption_says_peak_or_average():
    header = f"Mode|{F}|Power (dBm)"
    rows = ("Peak power", header, "11b|2412|20", "", "Average power", header, "11b|2412|17")
    assert eirps(*rows) == [mw(17)]


def test_a_caption_says_per_chain():
    assert eirps("Maximum power per chain", f"{F}|TX chains|Power (mW)", "2412|2|50") == [near(100)]


def test_a_caption_gives_the_band():
    record = judge(workbook("[5.8GWLAN]", "Mode|Power (dBm)", "802.11n|10"), **GIVEN)
    assert column(record, "frequency_mhz") == [[5725, 5850]]


def test_headings_say_erp_or_eirp():
    rows = (
        f"{F}|Polar (H/V)|Substituted level (dBm)|Gain (dBi)|Absolute level (dBm)",
        *("ERP for WCDMA Band V", "836.6|V|19|2|21", "EIRP for WCDMA Band II", "1880|H|12|10|22"),
        "1) Absolute level = substituted level + gain",
    )
    assert eirps(*rows) == [near(10**2.1 * 1.64), mw(22)]


def test_one_header_over_a_target_and_its_tolerance():
    sheet = workbook(f"{F}|Power (dBm)|Tune-up tolerance (dBm)", "2402|5|6|±1", merges=["C1:D1"])
    assert column(judge(sheet, **GIVEN), "power_mw") == [mw(7)]


@pytest.mark.parametrize(
    "other",
    [
        [
            f"{F}|Electric field strength (V/m)|Power density (mW/cm2)|Averaging time (minutes)",
            *("30-300|27.5|0.2|30", "1500-100000|-|1|30"),
        ],
        ["Frequency range|E-field (V/m)|Power density (W/m2)", "400-2000 MHz|1.375 f1/2|f/200"],
        ["Exemption limits (mW)", f"{F}|5 mm|10 mm", "450|52|70", "2450|4|7"],
        [f"{F}|Threshold ERP (W)", "30-300|3.83"],
        ["Uncertainty", "Parameter|Uncertainty", "RF output power|±0.7 dB", "Frequency|±1 ppm"],
        ["Equipment|Maker|Model", "Attenuator 10 dB|Example|AT-10"],
        [f"Channel|{F}", "1|2412", "6|2437"],
    ],
)
def test_the_other_tables_of_a_report_are_no_sources(other):
    assert eirps(*other, *RESULTS) == [mw(10)]


def test_a_row_of_sums_under_every_column():
    rows = (f"Radio|{F}|Power (dBm)|Duty (%)", "A|2412|10|100", "B|915|13|100", "Total|3327|23|200")
    record = judge(workbook(*rows), **GIVEN)
    assert column(record, "radio") == ["A", "B"]
    assert findings(record, "number-unused") == []


@pytest.mark.parametrize(
    ("line", "code"),
    [
        ("Antenna gain|9 dBi", "number-unused"),
        ("Minimum separation distance|5 mm", "number-unused"),
        ("Note: it may also be worn at 5 mm.", "number-unused"),
        ("Note: the tune-up is for each antenna port.", "number-unused"),
        ("Note: both bands can transmit simultaneously.", "simultaneous-assumed"),
        ("Antenna gain|1 dBi", None),
        ("Note: the bands cannot transmit simultaneously.", None),
    ],
)
def test_what_stands_over_a_table_and_is_less_kind_is_warned_of(line, code):
    header = "Radio|Band|Tune-up (dBm)|TX chains|Gain (dBi)|Distance (cm)"
    rows = (line, "", header, "Wi-Fi|2.4 GHz|20|2|2|20", "Wi-Fi|5 GHz|20|2|2|20")
    record = judge(workbook(*rows), rules="fcc-d01", correlated="no")
    warnings = [f["code"] for f in record["findings"] if f["severity"] == "warning"]
    doubts = ["verdict-in-doubt"] * ("5 mm" in line)
    assert warnings == doubts + [code] * bool(code) + ["use-doubtful"] * ("worn" in line)


@pytest.mark.parametrize(
    "rows",
    [
        ["Mode|Band|Power (dBm)", "EN-DC|LTE B12|23", "EN-DC|NR n5|23"],
        [f"Radio|{F}|Power (dBm)|Module", "WLAN|2437|20|Module 1", "WLAN|2437|20|Module 2"],
    ],
)
def test_rows_of_one_radio_that_may_transmit_together_are_warned_of(rows):
    assert findings(judge(workbook(*rows), **GIVEN), "simultaneous-assumed")


def test_lines_of_text_are_a_form():
    rows = ("Frequency: 2402-2480 MHz", "Output power: 4 dBm", "Antenna gain: 2 dBi")
    assert eirps(*rows) == [mw(6)]


def test_the_range_stands_in_a_table_of_its_own():
    rows = ("Low frequency (MHz)|High frequency (MHz)", "2402|2480", "")
    record = judge(workbook(*rows, "Power (dBm)|Gain (dBi)", "4|2"), **GIVEN)
    assert column(record, "frequency_mhz") == [[2402, 2480]]


def test_a_sar_is_scaled_by_the_sheets_duty_factor():
    header = f"{F}|Power (dBm)|SAR distance (mm)|Duty cycle scaling factor|Measured SAR (W/kg)"
    record = judge(workbook(header, "2437|18|5|1.25|1.3"), rules="fcc-d01")
    assert record["verdict"] == "exceeds-limit"  # 1.625 W/kg


def test_a_wrist_beside_the_mouth_is_no_limb():
    header = f"{F}|Power (dBm)|Position|SAR distance (mm)|Reported SAR (W/kg)"
    record = judge(workbook(header, "1880|24|Wrist / next-to-mouth|0|2.1"), rules="fcc-d01")
    assert record["verdict"] == "exceeds-limit"


def test_a_gain_in_the_name_of_an_antenna():
    sheet = workbook(f"{F}|Power (dBm)|Antenna", "915|20|Yagi (12 dBi)", "915|20|Whip, 2 dBi")
    assert column(judge(sheet, distance="1 m"), "eirp_mw") == [mw(32), mw(22)]


@pytest.mark.parametrize("remark", ["antenna gain 5 dBi", "per chain, 4 chains"])
def test_a_remark_that_would_raise_the_exposure_is_warned_of(remark):
    record = judge(workbook(f"{F}|Power (dBm)|Remarks", f"915|20|{remark}"), **GIVEN)
    assert [finding["cell"] for finding in findings(record, "number-unused")] == ["Power!C2"]
