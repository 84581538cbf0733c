"""The European report."""

import re

import docx
import pytest
from support import HEADER, csv, docx_text, fixture, html_text

import reportgen


def test_it_leads_with_the_field():
    text = html_text(csv(HEADER, ("A", 2442, 20, 0, 20)), rules="ce", power_source="Report R-1")
    # √(30 × 0.1 W) / 0.2 m; 0.16 A/m is the strictest column: 60.32 V/m, or 9.65 W/m²
    for words in ("8.66 ≤ 60.32 V/m", "2442 100.0 20 8.66 61.00 0.199 9.65 0.0206 Complies"):
        assert words in text
    for words in ("2014/53/EU", "1999/519/EC", "EN 50665:2017", "B (µT)", "Report R-1"):
        assert words in text
    assert "at least 20 cm between the antenna and any person" in text


def test_the_low_power_exclusion():
    text = html_text(fixture("ble-wearable"), rules="ce")
    for words in ("meets the low-power exclusion", "2.51 ≤ 40.00 mW", "2.0 W/kg over 10 g"):
        assert words in text


def test_a_field_over_the_level_calls_for_the_basic_restrictions():
    text = html_text(fixture("over-the-limit"), rules="ce")
    assert "calls for an assessment of the basic restrictions" in text
    assert "does not comply" not in text


def test_the_duty_cycle_that_is_printed_is_the_one_that_counts():
    sheet = csv((*HEADER, "Duty cycle (%)"), ("A", 2442, 30, 0, 20, 0.01))
    assert "2442 30.00 0.1 1.00" in html_text(sheet, rules="ce")


@pytest.mark.parametrize(("given", "width_mm"), [({}, 210), ({"paper": "letter"}, 216)])
@pytest.mark.parametrize(("rules", "name"), [("ce", "a.docx"), ("fcc, ised, ce", "a-ce.docx")])
def test_alone_or_split_it_is_on_a4_and_speaks_of_europe_only(rules, name, given, width_mm):
    report = reportgen.assess(fixture("cellular-gateway"), {"rules": rules} | given)
    reportgen.write(report, "a.docx", split=name != "a.docx")
    section = docx.Document(name).sections[0]
    assert round(section.page_width.mm) == width_mm
    text = docx_text(name) + section.header.paragraphs[0].text
    assert not re.search(r"(?i)FCC|KDB|\bISED\b|RSS|HVIN|cover sheet|harmoni[sz]|presum", text)
