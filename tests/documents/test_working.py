"""A reviewer can follow each verdict, margin, distance and gain from the printed numbers."""

import math
import re

import pytest
from support import HEADER, csv, fixture, html_text, near

READER = "Radio,Frequency (MHz),Field strength (dBuV/m),Test distance (m),Tune-up (dBm),Gain (dBi)"
SAR = "Mode,Distance (mm),Frequency (MHz),Power (dBm),Tune-up (dBm),Duty Cycle (%)"


def between(text, start, end):
    assert start in text
    return text.partition(start)[2].partition(end)[0]


def worked(text):
    return between(text, "The worst case, worked through", "Assumptions")


def reader(field_dbuv_m=65, power_dbm=8, **settings):
    rows = ("NFC", 13.56, field_dbuv_m, 3, None, None), ("BLE", 2402, None, None, power_dbm, 2)
    return html_text(csv(READER, *rows), distance="20 cm", rules="ised", **settings)


def test_a_coil_that_is_the_worst_case_is_so_throughout():
    # 65 dBµV/m is 1.78 mV/m; kr = 0.853, so m = 4π 27 × 4.72e-6 / 0.895 and H = m / (2π 0.008)
    text = reader(simultaneous="none")
    assert "NFC, 13.56 MHz, at 20 cm 0.0356 ≤ 0.0728 A/m 6.20 dB" in text
    for words in ("NFC, 13.56 MHz", "0.00178 V/m", "0.00179 A·m²", "(0.0356 / 0.0728)² = 0.239"):
        assert words in worked(text)
    assert "NFC ◀ 13.56 0.00178 3 0.00179 20 0.0356 0.0728 0.239 Yes" in text
    assert "BLE ◀" not in text


def test_a_weak_coil_is_not_the_worst_case():
    text = reader(field_dbuv_m=30)
    assert ("BLE ◀" in text, "NFC ◀" in text, "NFC" in worked(text)) == (True, False, False)


def test_the_sum_that_governs_is_printed_and_sets_the_margin():
    # BLE: 10 mW / (4π 400 cm²) = 0.0199 W/m², over 5.35. 10 log(1 / 0.243) = 6.14
    text = reader(cover=True)
    assert "(0.0356 0.0728)2 + 0.0199 5.35 = 0.239 + 0.00372 = 0.243 ≤ 1" in text
    assert "NFC + BLE Sum 0.243 ≤ 1 6.14 dB" in text
    assert "Total exposure ratio 0.243" in text
    assert "with a coil this is a safe bound" in text


def test_a_sum_that_fails_by_a_coil_shows_its_field():
    text = reader(power_dbm=31.5)  # 23.5 dB more: 0.00372 × 224 = 0.832
    assert "(0.0356 0.0728)2 + 4.45 5.35 = 0.239 + 0.832 = 1.07 > 1" in text


def test_the_gain_beside_a_coil_follows_from_the_sum():
    # 2 dBi + 10 log((1 − 0.2394) / 0.003718) = 25.10 dBi
    text = reader()
    assert "F = 1 − 0.2394 0.003718 = 204.6" in text
    assert "BLE 2.00 0.00372 0.00372 204.6 25.10" in text


def test_each_permitted_gain_follows_from_its_line_and_its_cap():
    text = html_text(fixture("cellular-gateway"))
    table = between(text, "Gain in the group (dBi)", "Figure")
    lines = re.findall(r"(.+?) ISED" + r" ([\d.]+)" * 5, table)
    assert len(lines) == 6
    caps = {"LTE 2": 33 - 24, "LTE 4": 30 - 24}
    for name, *figures in lines:
        gain, ratio, worst, factor, allotted = map(float, figures)
        assert gain + 10 * math.log10(factor * worst / ratio) == pytest.approx(allotted, abs=0.04)
        permitted = re.search(
            rf"{name.strip()}(?: [\d.–]+){{5}} ([\d.]+)", text.split("at once")[-1]
        )
        assert float(permitted[1]) == min(allotted, caps.get(name.strip(), math.inf))
    assert "LTE 2, 33.00 dBm EIRP; LTE 4, 30.00 dBm EIRP; LTE 12, 34.77 dBm ERP" in text


@pytest.mark.parametrize(
    ("kind", "working", "ratio"),
    [
        ("Measured", "SAR = 1.30 W/kg × 63.10 mW 56.23 mW = 1.46 W/kg", "0.912"),
        ("Reported", "reported at the maximum power: SAR = 1.30 W/kg", "0.812"),
    ],
)
def test_a_sar_is_worked_through_without_the_averaged_power(kind, working, ratio):
    sheet = csv(f"{SAR},{kind} 1g SAR (W/kg)", ("A", 5, 2437, 17.5, 18, 80, 1.3))
    text = worked(html_text(sheet))
    assert f"{working} The FCC limit is 1.60 W/kg, so the ratio is {ratio}" in text
    assert "80 %" not in text


def test_an_untested_channel_shows_both_scalings():
    rows = ("A", 5, 2437, 17.5, 18, 100, 0.5), ("A", 5, 2462, 17.5, 18.3, 100, None)
    text = worked(html_text(csv(f"{SAR},Measured 1g SAR (W/kg)", *rows), rules="fcc"))
    assert "of the channel tested, at 2437 MHz" in text
    assert "0.500 W/kg × 63.10 mW 56.23 mW × 67.61 mW 63.10 mW = 0.601 W/kg" in text


def test_the_bystanders_distance_is_worked_under_the_strictest_rules():
    # √(50 119 mW / (4π × 0.1291 mW/cm²)) = 175.77 cm; the FCC's 0.2 mW/cm² gives 141 cm
    text = html_text(csv(HEADER, ("VHF", 150, 44, 3, 90)), environment="occupational")
    working = between(text, "The distance for bystanders", "Assumptions")
    for words in ("ISED needs", "50.119 W 4π × 1.291 W/m² = 175.8 cm", "that is 176 cm"):
        assert words in working
    assert "Keep bystanders at least 176 cm" in text


def test_the_bystanders_distance_of_a_group_adds_squares():
    # 10 W over 0.2 and over 1 mW/cm²: 63.08 and 28.21 cm
    sheet = csv(HEADER, ("VHF", 150, 40, 0, 50), ("Link", 2412, 40, 0, 50))
    text = html_text(sheet, environment="occupational", rules="fcc")
    working = between(text, "The distance for bystanders", "Assumptions")
    assert float(re.search(r"√63\.12 \+ 28\.32 = ([\d.]+) cm", working)[1]) == near(69.1, 2e-3)
    assert "that is 70 cm" in working


def test_the_distance_for_the_body_is_worked():
    # √(10 000 mW / (4π × 1 mW/cm²)) = 28.2 cm
    sheet = csv((*HEADER, "SAR (W/kg)"), ("A", 2412, 30, 10, 0.5, 1.0))
    text = html_text(sheet, rules="fcc", body_part="extremity")  # a limb's SAR leaves it open
    working = between(text, "The distance for the body", "Assumptions")
    assert "10000 mW 4π × 1.000 mW/cm² = 28.3 cm Rounded up, that is 29 cm" in working
