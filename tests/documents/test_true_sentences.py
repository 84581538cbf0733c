"""Sentences of the appendix that hold only for some devices."""

from support import csv, html_text, judge, workbook

import reportgen
from reportgen.assess import parts

F = "Frequency (MHz)"
GIVEN = {"distance": "20 cm", "gain": "2 dBi"}


def test_a_time_averaged_power_is_not_called_continuous():
    text = html_text(workbook(f"{F}|Time-averaged power (dBm)", "915|20"), **GIVEN)
    assert "continuous" not in text
    assert "Credit is taken for a power that is averaged over time." in text
    assert "Transmission is continuous" in html_text(
        workbook(f"{F}|Power (dBm)", "915|20"), **GIVEN
    )


def test_a_measured_sar_settles_the_distance_for_the_body():
    """5 W at 460 MHz is 3.2 times the density limit at 20 cm."""
    header = f"{F}|Tune-up (W)|Gain (dBi)|Distance (mm)|Reported SAR 1g (W/kg)"
    sheet = workbook(header, "460|5|0|0|1.2")
    record = judge(sheet, rules="fcc-d04")
    assert (record["verdict"], record["separation"].get("body_cm")) == ("complies", None)
    assert "rest of the body" not in html_text(sheet, rules="fcc-d04")


def test_a_reader_that_must_be_kept_away_is_not_said_to_need_nothing_more():
    header = f"Mode|{F}|Field strength (dBµV/m)|Measurement distance (m)|Distance (mm)"
    text = html_text(workbook(header, "NFC|13.56|85|30|5"), rules="ce")
    assert "Keep the body" in text
    assert "needs no further" not in text
    assert "needs no further" in html_text(workbook(header, "NFC|13.56|20|30|5"), rules="ce")


def test_the_manual_states_the_duty_cycle_the_gain_and_co_location():
    header = f"Radio|{F}|Power (W)|Gain (dBi)|Duty cycle (%)|Distance (cm)"
    text = html_text(workbook(header, "VHF|150|5|2.15|50|100", "UHF|450|5|5|50|100"))
    for words in (
        "Do not let it transmit for more than 50 % of the time.",
        "The antenna gain must not exceed 2.15 dBi for VHF and 5.00 dBi for UHF.",
        "must not be co-located or operated with any transmitter other than those assessed here.",
        "plus de 50 % du temps",
        "dépasser 2,15 dBi (VHF) et 5,00 dBi (UHF).",
    ):
        assert words in text


def test_uhf_rfid_is_not_called_nfc():
    sheet = workbook(f"Mode|{F}|Power (dBm)", "RFID|915|20", "802.11b|2412|15")
    text = html_text(sheet, **GIVEN)
    assert "Nothing declares whether RFID and Wi-Fi 2.4 GHz transmit together" in text
    assert "NFC" not in text


def test_sar_limits_are_not_said_to_hold_at_60_ghz():
    text = html_text(workbook(f"{F}|EIRP (dBm)", "60000|5"), rules="ce", distance="5 mm")
    assert "Closer than 20 cm the limits on power density hold" in text


def test_the_6_ghz_band_ends_at_6425_mhz_in_europe():
    sheet = workbook("Band|Power (dBm)", "6 GHz|10")
    report = reportgen.assess(sheet, GIVEN | {"rules": "fcc, ce"})
    ends = {name: part.sources[0].row.frequency_mhz[1] for name, part in parts(report).items()}
    assert ends == {"fcc": 7125, "ce": 6425}
    text = html_text(sheet, rules="ce", **GIVEN)
    assert "5925–6425" in text
    assert "7125" not in text


def test_a_loop_beside_a_conducted_power_is_worked_from_its_own_field():
    """80 dBµV/m is 0.01 V/m."""
    header = "Frequency (MHz),Power (dBm),Gain (dBi),Field strength (dBµV/m),Meas. distance (m)"
    text = html_text(csv(header, "13.56,20,-30,80,10"), distance="20 cm", rules="fcc")
    assert "0.0100 V/m, as measured at 10 m" in text
