"""The PDFs of the fixtures, read back. The first five stand in for filed reports."""

import re

import pdfplumber
import pypdf
import pytest
from support import FIXTURES, fixture, pages, pdf_text

import reportgen

EXPECTED = {
    "wlan-colocation": [
        "10 Maximum Permissible Exposure", "10.1 Summary", "Sum 0.0718 ≤ 1",
        "13.66 23.23 1.23 1.33 14.89 30.83", "316.2 20 0.0629 0.629",
        "0.00891 + 0.0629 = 0.0718 ≤ 1", "0.00891 + 0.00126 = 0.0102 ≤ 1",
        "300–1500 – – f/1500 30", "RSS-102 Issue 4",
    ],
    "bluetooth-sar-exclusion": [
        "7.36 100 5.45 0.00 1.00 7.36 5.45", "5.45 20 0.00108 0.0108", "2.4835", "= 1.6 ≤ 3.0",
        "1.72 1.6 3.0 Yes",
        "20 cm in mobile use. In portable use it may touch the body.",
    ],
    "beamforming-router": [
        "Appendix B. Maximum Permissible Exposure", "B.1 Summary", "377", "KDB 662911", "Dipole",
        "19.62 91.67 8.36 6.85", "0.125 1.25", "0.0858 0.858", "0.376 3.76", "0.148 1.48",
        "0.000351 0.00351", "0.230 + 0.000358 = 0.231 ≤ 1", "0.376 + 0.000358 = 0.377 ≤ 1",
    ],
    "three-chain-access-point": [
        "4.1 Summary", "RSS-102 Issue 2", "11 2462 23.03 23.06 23.07 27.82 606.0 5.00 3.16",
        "802.11b ◀ 11 2462 1916 20 0.381 3.81 1.00 0.381 10.00 0.381 Complies",
        "802.11n 40 7 2452 22.09 22.03 22.13 26.85 484.7",
    ],
    "ble-module": [
        "1.1 Summary", "TX chains RX chains Correlated", "2402–2480 1 1 Yes 2.00",
        "−3.28 0.470 2.00 1.58 −1.28 0.745", "0.000148 0.00148",
        "Limits for controlled use", "Limits for occupational/controlled exposure",
    ],
    "ble-wearable": ["is exempt from routine", "2.51 ≤ 6.79 mW", "2.51 ≤ 7.43 mW", "les membres"],
    "cellular-gateway": [
        "RF technical brief cover sheet", "Firmware version (FVIN) N/A", "Distance 0.2 m",
        "RF value 0.706 W/m²", "Simultaneous transmitters Yes", "Declaration of RF exposure",
        "CNR-102 d’ISDE", "LTE 2, 33.00 dBm EIRP",
    ],
    "key-fob": ["80.40 dBµV/m + 20 log 3 − 104.77 = −14.83 dBm", "taken as 0 dBi"],
    "land-mobile-radio": ["multiplies the density by 2.56", "UHF 153.7 68.8", "100 cm"],
    "over-the-limit": ["exceeds the RF exposure limit", "comply at a separation of 42 cm"],
    # 24 dBm + 1 dBi: √(30 × 0.3162 W) / 0.2 m, against 1.375 √832
    "ce-sensor-hub": ["316.2 20 15.40 39.66", "Directive 2014/53/EU", "Radio test report"],
    # 24.5 dBm + 1.2 dBi at 20 cm, against 704/1500
    "sar-lab-grid": ["0.0739 ≤ 0.469 mW/cm²", "Grounds for the distance", "ISO/IEC 17025"],
    # 17.81 dBm + 1.5 dB + 2.2 dBi at 20 cm
    "tester-log": ["0.0282 ≤ 1.00 mW/cm²"],
    # 18 dBm + 2.1 dBi, and 5 dBm + 2.1 dBi, at 20 cm
    "test-workbook": ["Video doorbell", "FCC ID: 2ZZZZ-VD14", "0.0204 + 0.00102 = 0.0214 ≤ 1"],
    # 5 W × 25 % − 1 dB + 5 dBi = 3140 mW at 50 cm, against 460/1500
    "formula-calculator": ["UHF telemetry modem", "IC: 99999-TM15", "0.0999 ≤ 0.307 mW/cm²"],
    # 0.41 A/m against 1.63
    "charging-pad": [
        "0.410 1.63 0.252 Yes", "Each coil gives at most 15 W", "All are met", "KDB 680106 D01 v04",
        "measured field",
    ],
}  # fmt: skip
NAMES = [path.stem for path in FIXTURES]


@pytest.mark.parametrize("name", NAMES)
def test_what_the_pdf_says(built, name):
    text = pdf_text(built(name)).replace("μ", "µ")
    assert [words for words in EXPECTED[name] if words not in text] == []
    assert not re.search(r"\b0\.0+\b(?! dB| 1\.00|/10)|None|nan\b", text.replace("None:", ""))
    assert "Prepared by Signature Date Reviewed by Signature Date" in text


def test_a_failing_device_is_nowhere_said_to_comply(built):
    text = pdf_text(built("over-the-limit"))
    assert "complies with" not in text
    assert "user manual" not in text


def test_every_page_has_the_header_and_its_number(built):
    found = pages(built("wlan-colocation"))
    for number, text in enumerate(found, start=41):
        assert text.startswith("Report No. EX-0001 · 2011-09-23 FCC ID: 2ZZZZ-WM5 · IC: 99999-WM5")
        assert text.endswith(f"Page {number} of {40 + len(found)}")


def test_bookmarks_and_properties(built):
    reader = pypdf.PdfReader(built("beamforming-router"))
    title, sections = reader.outline
    assert title.title == "Appendix B. Maximum Permissible Exposure"
    assert sections[0].title == "B.1 Summary"
    assert reader.metadata.title == "Maximum Permissible Exposure: Dual-band router"
    assert reader.root_object["/Lang"] == "en"
    assert not reader.is_encrypted
    assert not reader.attachments


@pytest.mark.parametrize("name", NAMES)
def test_size_paper_and_margins(built, name):
    assert built(name).stat().st_size < 200_000
    paper = reportgen.assess(fixture(name)).settings.paper
    with pdfplumber.open(built(name)) as document:
        for page in document.pages:
            assert round(page.width) == {"a4": 595, "letter": 612}[paper]
            assert min(char["x0"] for char in page.chars) > 50
            assert max(char["x1"] for char in page.chars if char["text"] != " ") < page.width - 50
            assert all("Appendix-Sans" in char["fontname"] for char in page.chars)
