"""What the appendix says, and leaves out, for devices of each kind."""

import re
from itertools import pairwise
from pathlib import Path

import pdfplumber
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import HEADER, csv, html_text, needs_pango, pages, text_of

import reportgen
from reportgen.rules import editions

PORTABLE = "Radio,Frequency (MHz),Power (mW),Gain (dBi),Distance (mm)"


def test_a_section_or_column_with_nothing_to_say_is_left_out():
    text = html_text(csv(HEADER, ("A", 2412, 10, 0, 20)), rules="fcc-d01")
    for words in (
        "Simultaneous",
        "SAR test",
        "Cable loss",
        "Chain",
        "Tune-up (",
        "KDB 662911",
        "ISED",
    ):
        assert words not in text


def test_rounding_never_makes_a_failure_look_like_a_pass():
    text = html_text(csv(PORTABLE, ("A", 2412, 5026.8, 0, 200)), rules="fcc")  # 1.00005 mW/cm²
    assert "1.0001 > 1.0000 mW/cm²" in text
    assert "The limit is reached at 20.1 cm" in text
    assert "0.01 dB over" in text


def test_small_values_keep_three_digits():
    assert "0.00000000199 ≤ 1.00" in html_text(csv(HEADER, ("A", 2412, -50, 0, 20)))


def test_evaluation_required_is_explained_and_not_worded_as_a_failure():
    text = html_text(csv(PORTABLE, ("BLE", 2480, 2, 0, 5), ("NFC", 13.56, 5, 0, 5)), rules="fcc")
    assert "needs a further RF exposure evaluation" in text
    assert "the SAR-based exemption covers only 300–6000 MHz" in text
    assert "No sum can be formed without a term for NFC" in text
    assert not re.search(r"(?i)fail|exceeds|does not comply", text)


def test_mixed_radios_get_a_distance_each():
    text = html_text(csv(PORTABLE, ("LTE", 750, 200, 0, 250), ("BLE", 2480, 1, 0, 10)))
    assert "25 cm for LTE, and 10 mm for BLE" in text
    assert "au moins 25 cm entre l’antenne (LTE)" in text


def test_findings_stay_out_but_their_assumptions_are_stated():
    sheet = csv("Band,Chain 0 (dBm),Chain 1 (dBm),EIRP (mW)", "5 GHz,10,10,77777")
    text = html_text(sheet, gain="0 dBi", distance="20 cm")
    assert "taken to be fully correlated" in text
    assert "77777" not in text
    assert "sheet" not in text


def long_sheet(count):
    rows = [("A", 2400 + n / 10, 10 + (n == 71), 0, 20, f"M{n % 2}") for n in range(count)]
    return csv((*HEADER, "Mode"), *rows)


def test_a_long_sheet_prints_the_worst_row_of_each_mode():
    text = html_text(long_sheet(100), rules="fcc")
    assert "All 100 rows of the measurements were judged" in text
    assert "M1 2407.1 50 11.00" in text
    assert "2407.3" not in text
    assert "2407.3" in html_text(long_sheet(100), rules="fcc", detail="all")


def test_a_table_header_is_repeated_over_page_breaks():
    needs_pango()
    reportgen.write(
        reportgen.assess(long_sheet(100), {"rules": "fcc-d01", "detail": "all"}), "a.pdf"
    )
    with_rows = [text for text in pages("a.pdf") if "Complies M" in text]
    assert len(with_rows) > 1
    assert all("Ratio Result" in text for text in with_rows)


@pytest.mark.parametrize("paper", ["letter", "a4"])
def test_wide_data_are_split_and_nothing_overlaps(paper):
    needs_pango()
    chains = [f"Chain {k} (dBm)" for k in range(8)]
    header = ("Mode", "Channel", "Frequency (MHz)", *chains, "Tune-up (dBm)", "Cable loss (dB)")
    row = ("802.11ax_HE160_beamforming_" * 3, "36+40", "57000.5-64000.5", *[-21.11] * 8, "-9±1", 1)
    given = {"gain": "-13.3 dBi", "distance": "123.45 m", "duty_cycle": "12.345 %", "paper": paper}
    given |= {"product": "W" * 150, "report_number": "R" * 100}
    reportgen.write(reportgen.assess(csv(header, row, (*row[:1], 2, *row[2:])), given), "a.pdf")
    assert "Output power: measured power" in " ".join(pages("a.pdf"))
    with pdfplumber.open("a.pdf") as document:
        for page in document.pages:
            assert max(char["x1"] for char in page.chars) < page.width - 50
            digits = [c for c in page.chars if c["text"].isdigit() and c["size"] > 8.4]
            for a, b in pairwise(digits):
                assert abs(a["top"] - b["top"]) > 1 or b["x0"] > a["x1"] - 0.5


def test_the_html_is_one_file_that_fetches_nothing(built):
    html = Path(built("cellular-gateway", ".html")).read_text(encoding="utf-8")
    links = re.findall(r'(?:url\(|src=|href=)(?!"#)"?([a-z]*)', html)
    assert links == ["data"] * 3


@given(
    st.lists(
        st.tuples(
            st.sampled_from("ABC"),
            st.sampled_from(
                [0.01, 0.125, 13.56, "80-120", 433, "2402-2480", "5925-6425", 60_000, 150_000]
            ),
            st.sampled_from([0.01, 0.6, 2, 300, 50_000]),
            st.sampled_from([-3, 6]),
            st.sampled_from([0, 5, 60, 200, 1000]),
            st.sampled_from([None, None, None, 0, 0.5, 30]),
        ),
        min_size=1,
        max_size=4,
    ),
    st.lists(
        st.sampled_from([name for name in editions() if name != "fcc-d01"]), min_size=1, max_size=2
    )
    | st.just(["fcc-d01"]),
    st.fixed_dictionaries(
        {
            "body_part": st.sampled_from(["body", "body", "extremity", "implant"]),
            "environment": st.sampled_from(["general", "occupational"]),
            "equation": st.sampled_from(["eirp", "field"]),
            "detail": st.sampled_from(["auto", "all", "worst"]),
            "antenna_spacing": st.sampled_from([None, "3 cm"]),
            "cover": st.booleans(),
        }
    ),
)
def test_any_device_gets_a_document_that_agrees_with_its_verdict(rows, rules, chosen):
    sheet = csv(f"{PORTABLE},SAR (W/kg)", *rows)
    report = reportgen.assess(sheet, chosen | {"rules": rules})
    passed, text = report.verdict.passed, text_of(report)
    summary = text.partition("Summary")[2].partition("Verdict and worst case")[0]
    assert bool(re.search("complies with|is exempt|meets the low", summary)) == passed
    assert passed or "user manual" not in text
    assert not re.search(r"None\b(?!:)|[{}]|\binf\b|\bnan\b", text)


def test_a_distance_that_would_pass_does_not_bring_other_radios_closer():
    text = html_text(
        csv(PORTABLE, ("LTE", 699, 250, 6, 250), ("BLE", 2480, 2.24, 0, 5)), rules="fcc"
    )
    assert "would pass from 6 mm, with no transmitter closer than assessed" in text


def test_no_portable_distance_is_stated_for_a_radio_with_a_mobile_mode():
    text = html_text(csv(PORTABLE, ("A", 2480, 1.5, 0, 5), ("A", 2412, 400, 5, 250)))
    assert "The separation to state in the user manual is 25 cm." in text
    assert "at least 5 mm" not in text
