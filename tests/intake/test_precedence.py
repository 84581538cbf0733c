"""Which figure of a row counts. Each expected EIRP is a sum in decibels, written out."""

import pytest
from support import column, findings, html_text, judge, mw, refusal, warned, workbook

F = "Frequency (MHz)"
TWICE, FOUR_TIMES, EIGHTH = 3.0103, 6.0206, -9.0309


def read(*rows, **settings):
    defaults = {"rules": "fcc-d01", "distance": "20 cm", "gain": "0 dBi", "correlated": "no"}
    return judge(workbook(*rows), **defaults | settings)


def dbm(level):
    return pytest.approx(10 ** (level / 10), rel=2e-3)


@pytest.mark.parametrize(
    ("header", "row", "level"),
    [
        # "Per" anything is multiplied by its count
        ("Power (dBm/chain)|TX chains", "20|4", 20 + FOUR_TIMES),
        ("Power per TX (dBm)|TX chains", "20|4", 20 + FOUR_TIMES),
        ("Output power per branch (dBm)|Branches", "20|2", 20 + TWICE),
        ("Power per carrier (W)|Number of carriers", "1|4", 30 + FOUR_TIMES),
        ("Power per channel (W)|No. of channels", "1|2", 30 + TWICE),
        ("Power per sector (W)|Sectors", "1|4", 30 + FOUR_TIMES),
        ("Power per carrier per port (dBm)|Carriers|TX chains", "20|2|2", 20 + FOUR_TIMES),
        ("Tune-up per chain (dBm)|TX chains", "20|2", 20 + TWICE),
        ("Mode|Power per chain (dBm)", "11ax 4x4|20", 20 + FOUR_TIMES),
        ("EIRP density (dBm/MHz)|Bandwidth (MHz)", "-41.3|500", -41.3 + 26.9897),
        # An average outranks a peak, and a time average its burst
        ("Peak power (dBm)|Average power (dBm)", "21|17", 17),
        ("Peak EIRP (dBm)|Average EIRP (dBm)|Duty cycle (%)", "20|10|10", 10),
        ("Time-averaged power (dBm)|Duty cycle (%)", "20|10", 20),
        ("Average power (dBm)|Duty cycle (%)", "20|10", 10),
        ("Burst power (dBm)|Frame-averaged power (dBm)", "33|23.97", 23.97),
        ("Pavg (dBm)|Ppk (dBm)", "4|5", 4),
        ("Max. output power|Min. output power", "21 dBm +1.7/-3 dB|< -39 dBm", 22.7),
        ("Min power (dBm)|Max power (dBm)", "12|16", 16),
        # The tune-up outranks a measured power, unless that is higher
        ("Power (dBm)|Tune-up (dBm)", "15|17", 17),
        ("Power (dBm)|Tune-up (dBm)", "18|17", 18),
        ("Measured power (dBm)|Max power (dBm)", "15|17", 17),
        ("Power (dBm)|Maximum allowed power (dBm)", "23.2|24", 24),
        ("Power (dBm)|Maximum allowed power (dBm)", "18|30", 18),
        ("EIRP (dBm)|Tune-up EIRP (dBm)", "20|21", 21),
        # Duty factors, slots and pulses
        ("Reading (dBm)|Duty factor (dB)", "15|0.5", 15.5),
        ("Reading (dBm)|Duty factor (dB)|Corrected power (dBm)", "15|0.5|15.5", 15.5),
        ("Power (dBm)|Duty cycle correction (dB)", "33|-9.03", 33 - 9.03),
        ("Mode|Slots|Burst power (dBm)", "GPRS|1|32", 32 + EIGHTH),
        ("Mode|Burst power (dBm)", "GPRS 4 Tx slots|28", 28 - TWICE),
        ("Mode|Power (dBm)", "DMR 1 slot|30", 30),  # its frame has two, so no eighth is taken
        ("Peak power (kW)|Pulse width (µs)|PRF (kHz)", "1|1|1", 60 - 30),
        # Gains
        ("Power (dBm)|Gain (dBi)|Beamforming gain (dB)", "20|6|3", 29),
        ("Power (dBm)|Average gain (dBi)|Peak gain (dBi)", "20|-2|3", 23),
        ("Power (dBm)|Antenna type / gain", "20|Spring, -1.2dBi", 18.8),
        ("Power (dBm)|RB_num|Gain (dBi)", "20|50|2", 22),
        ("Power (dBm)|Gain (dBi)|Measured EIRP (dBm)", "20|3|38", 38),
        ("Power (dBm)|Gain (dBi)|Measured EIRP (dBm)", "20|3|21", 23),
        ("Power (dBm)|Gain (dBi)|Measured power density (mW/cm2)", "20|3|1", 37.013),  # 4π 20²
        ("Ant 1 (dBm)|Ant 2 (dBm)", "22±1|22±1", 23 + TWICE),
        ("Output power (dBm/mW)|Gain (numeric)", "10/10.0|(3 dBi)", 13),
        ("Port 1 (mW)|Port 2 (mW)|Antenna gain G (dBi)|Beamforming gain Y (dB)", "50|50|2|3", 25),
        # What is not the transmitter's output
        ("Cable loss (dB)|Power (dBm)|EVM (dB)", "11|20|-30", 20),
        ("Cable loss (dB)|Power (dBm)|Limit (dBm)", "11|20|30", 20),
        ("Power (dBm)|Spec max (dBm)|Result", "17|19|Pass", 17),
        ("DL power (dBm)|UL power (dBm)", "-85|23", 23),
        ("Downlink power (dBm)", "43", 43),
        ("EIRP (dBm)|Amplifier input power (dBm)", "38|-10", 38),
        ("Input power (dBm)|Output power (dBm)|Antenna gain (dBi)", "-40|20|3", 23),
        ("Pol.|SG level (dBm)|Cable loss (dB)|Antenna gain (dBd)|ERP (dBm)", "V|25|1|5|29", 31.15),
    ],
)
def test_one_row(header, row, level):
    (source,) = read(f"{F}|{header}", f"836|{row}")["sources"]
    assert source["eirp_mw"] == dbm(level)


@pytest.mark.parametrize("header", ["Power (dBm/chain)", "Power per carrier (dBm)"])
def test_a_power_for_each_without_a_count_is_a_question(header):
    sheet = workbook(f"{F}|{header}|Gain (dBi)|Distance (cm)", "3600|30|0|20")
    assert "nothing says how many transmit" in refusal(sheet)


@pytest.mark.parametrize(
    "header", ["Carriers", "Ant_num", "Amplifier gain (dB)", "Boost (dB)", "P2 (dBm)"]
)
def test_a_number_that_could_raise_the_exposure_is_never_passed_over(header):
    record = read(f"{F}|Power (dBm)|Gain (dBi)|{header}", "2412|20|0|4", correlated="yes")
    assert warned(record, "number-unused") or record["sources"][0]["eirp_mw"] > 100.1


def test_a_number_that_could_not_is_not_warned_of():
    record = read(f"{F}|Power (dBm)|Temperature (°C)|Freq error (kHz)|EVM (%)", "2412|20|25|3|2")
    assert findings(record, "number-unused") == []


def test_a_density_is_printed_with_its_bandwidth():
    sheet = workbook(f"{F}|EIRP (dBm/MHz)|Bandwidth (MHz)|Distance (cm)", "6489.6|-41.3|500|20")
    assert "41.3 dBm/MHz × 500 MHz" in html_text(sheet)


def test_an_average_gain_is_no_gain():
    sheet = workbook(f"{F}|Power (dBm)|Average gain (dBi)|Distance (cm)", "2412|20|-2|20")
    assert "average gain" in refusal(sheet)


def test_a_field_strength_by_two_detectors():
    record = read(
        f"{F}|Level (dBuV/m)|Limit (dBuV/m)|Detector|Distance (m)",
        "433.92|80|100.8|Peak|3",
        "433.92|70|80.8|Average|3",
    )
    assert column(record, "eirp_mw") == [
        dbm(80 - 5 - 95.23)
    ]  # 20 log D is -10 dB; at 3 m less 95.23 dB


def test_a_tolerance_and_a_gain_in_notes():
    sheet = workbook(
        f"{F}|Power (dBm)|Distance (cm)",
        "2412|15|20",
        "Note 1: The tune-up tolerance is ±1.5 dB.",
        "Note 2: The antenna gain is 2 dBi.",
    )
    assert column(judge(sheet), "eirp_mw") == [mw(15 + 1.5 + 2)]
