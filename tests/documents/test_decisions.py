"""The appendix says what was decided and what to do next, and claims nothing more."""

import re

import lxml.html
import pytest
from support import HEADER, csv, docx_text, html_text, run, workbook

import reportgen
from reportgen.render.html import to_html

ONE_TABLE = "Mode,Frequency (MHz),Tune-up (dBm),Gain (dBi),Distance (cm)"
COIL = (
    "Mode,Frequency (MHz),Field strength (dBµV/m),Measurement distance (m),Tolerance (dB),"
    "Distance (cm)"
)


def test_each_decision_stands_once_and_names_its_regulator_if_it_must():
    sheet = csv(HEADER, ("A", 5900, -3, 0, 0.5), ("A", 2412, 10, 0, 20))
    report = reportgen.assess(sheet, {"rules": "fcc-d01, ised"})
    text = " ".join(lxml.html.document_fromstring(to_html(report)).body.text_content().split())
    decisions = {d.name: d.sentence for a in report.assessments for d in a.decisions}
    assert {"exactly-20-cm", "half-up", "slope-continued"} <= set(decisions)
    assert [text.count(sentence) for sentence in decisions.values()] == [1] * len(decisions)
    assert f"ISED: {decisions['slope-continued']}" in text
    assert f": {decisions['exactly-20-cm']}" not in text


def test_only_what_was_declared_is_said_never_to_transmit_together():
    sheet = csv(ONE_TABLE, "802.11n,2412,20,0,20", "802.11ac,5180,20,0,20")
    text = html_text(sheet, rules="fcc")
    assert "Nothing declares whether" in text
    assert "their sum is 0.0398" in text  # twice 100 mW / (4π × 400 cm²)
    assert not any(words in text for words in ("never", "same time"))
    assert "As declared, no two" in html_text(sheet, simultaneous="none")


def test_an_assumed_group_is_called_so_and_plotted_by_its_members():
    text = html_text(csv(ONE_TABLE, "802.11n,2412,28,5,20", "802.11ac,5180,29,6,20"), rules="fcc")
    assert "5 GHz (assumed, not declared)" in text
    assert "2.4 GHz" in text.partition("Minimum: 20.3 cm")[2].partition("Conclusion")[0]


def test_no_sentence_names_a_radio_after_its_tab():
    def tab(*frequencies):
        return [ONE_TABLE.split(","), *(("", f, 20, 0, 0.5) for f in frequencies)]

    text = html_text(workbook(Sheet1=tab(2412, 5180), Power=tab(915)))
    assert "Radio 2 alone first" in text
    assert not any(words in text for words in ("Sheet1", "Power alone", "Power transmit"))


def test_nor_does_the_revision_history():
    def book(power_dbm):
        rows = [HEADER[1:], (915, power_dbm, 0, 20)]
        return workbook(Sheet1=rows, Sheet2=rows)

    run("build", book(10), "-o", "filed.json")
    run("build", book(11), "-o", "a.docx", "--previous", "filed.json")
    assert "Sum of Radio 1 + Radio 2" in docx_text("a.docx")
    assert "Sheet" not in docx_text("a.docx")


def test_the_next_step_is_in_the_appendix_and_the_terminal():
    sheet = csv(HEADER, ("A", 2412, 20, 0, 0.5), ("A", 2462, 20, 0, 0.5))
    terminal = " ".join(run("check", sheet, "--set", "rules=fcc").stdout.split())
    for text in (html_text(sheet, rules="fcc"), terminal):
        assert text.count("Next, for A: Measure the 1 g SAR at 5 mm") == 1


def test_the_terminals_margin_is_that_of_the_case_it_names():
    # Each has a ratio of 0.199 (7.01 dB), and both 0.398 (4.00 dB)
    sheet = csv(HEADER, ("A", 2412, 30, 0, 20), ("B", 5180, 30, 0, 20))
    command = ("check", sheet, "--set", "rules=fcc")
    assert "margin 4.00 dB; worst group A + B" in run(*command).stdout
    assert "margin 7.01 dB; worst row" in run(*command, "--set", "simultaneous=none").stdout


def test_a_coil_shows_its_magnetic_field():
    text = html_text(csv(COIL, "RFID,13.56,84,30,1,20"), rules="fcc")
    # 2.19 / 13.56 MHz is the limit
    assert re.search(r"RFID ◀ 13.56 0.0178 30 0.222 20 4.42 0.162 74\d.\d No", text)
    assert "Measure the magnetic field" in text
    assert "limit is reached" not in text


def test_a_weak_coil_passes_and_has_no_plot_of_the_far_field():
    text = html_text(csv(COIL, "NFC,13.56,60,3,1,20"), rules="fcc")
    assert re.search(r"0.162 0\.\d+ Yes", text)
    assert "at least 20 cm between the antenna and any person" in text
    assert "against distance" not in text


def test_a_portable_above_6_ghz_is_judged_by_density_and_not_by_sar():
    text = html_text(csv(ONE_TABLE, "FMCW,60000,15,5,5"), rules="fcc")
    assert "60000 100.0 5 0.318 1.00 0.318 Complies" in text  # 100 mW / (4π × 25 cm²)
    assert "1500–100,000 ◀" in text
    assert not any(words in text for words in ("SAR limits", "never a power density"))


@pytest.mark.parametrize(
    ("settings", "whom"),
    [
        ({"rules": "fcc-d04", "body_part": "extremity"}, "the rest of the body"),
        ({"rules": "fcc-d01"}, "the body"),
    ],
)
def test_a_portable_that_is_over_the_limit_at_20_cm_keeps_the_body_away(settings, whom):
    # 36 dBm reaches 902/1500 mW/cm² at 22.95 cm
    text = html_text(csv(ONE_TABLE, "RFID,902,27,9,15"), **settings)
    assert f"Keep {whom}, and other people, at least 23 cm from the antenna" in text
    assert "150 mm between the antenna and the body" not in text


def test_rows_of_two_tiers_and_two_body_parts_show_which_they_have():
    sheet = csv(
        (*HEADER, "Mode", "Environment", "Body part"),
        ("A", 450, 30, 0, 50, "FM", "occupational", None),
        ("A", 915, 20, 0, 50, "FSK", "general", None),
        ("B", 2450, 5, 0, 0.5, "Worn", "general", "extremity"),
        ("B", 2450, 5, 0, 0.5, "Clipped", "general", "body"),
    )
    text = html_text(sheet, rules="fcc-d01", simultaneous="none")
    for words in ("450 Occupational 1000", "915 General 100.0", "Worn 2450 Extremity 5"):
        assert words in text
    assert "3.0 for 1 g SAR and 7.5 for 10 g" in text
    assert "limbs only" not in text


def test_a_sar_is_printed_with_its_position_mass_and_scaling():
    sheet = csv(
        "Mode,Position,Frequency (MHz),Power (dBm),Tune-up (dBm),Distance (mm),"
        "Measured SAR 1g (W/kg)",
        "WLAN,Front,2437,19,20,5,0.75", "WLAN,Back,2437,19,20,5,0.5",
    )  # fmt: skip
    text = html_text(sheet, rules="fcc")
    assert "2437 Front 5 1 0.750 0.944 1.60 0.590 Yes" in text  # 1 dB is × 1.259
    assert text.count("2437 19.00 20.00") == 1  # one power for both positions
