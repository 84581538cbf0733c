"""The appendix prints the argument, what a reviewer asks for, and a true manual statement."""

import re

import pytest
from support import HEADER, csv, fixture, html_text, needs_pango, pages, workbook

import reportgen

PORTABLE = "Radio,Frequency (MHz),Power (mW),Gain (dBi),Distance (mm)"


@pytest.mark.parametrize(
    ("name", "beside_the_point"),
    [
        ("ble-wearable", ["1 mW exemption", "What clears each row", "Occupational"]),
        ("cellular-gateway", ["ERP exemption", "SAR-based", "occupational", "controlled use"]),
    ],
)
def test_only_all_detail_prints_what_proves_nothing(name, beside_the_point):
    short, long = html_text(fixture(name)), html_text(fixture(name), detail="all")
    assert [words for words in beside_the_point if words in short or words not in long] == []


def test_limits_that_two_regulators_share_stand_once():
    text = html_text(fixture("ble-wearable"))
    assert text.count("4.0 W/kg over 10 g for extremities") == 1
    assert "(47 CFR 1.1310; RSS-102 Issue 6)" in text


def test_a_row_that_nothing_clears_shows_what_was_tried():
    sheet = csv(PORTABLE, ("A", 2480, 2, 0, 5), ("B", 2412, 50, 0, 5))
    text = html_text(sheet, rules="fcc", simultaneous="none")
    one_milliwatt = text.partition("5.1 1 mW exemption")[2].partition("5.2 SAR-based")[0]
    assert "B 2412 5 50.00 1.00 50.00 No" in one_milliwatt
    assert "2480" not in one_milliwatt


def test_the_exemption_by_which_a_radio_enters_a_sum_is_printed():
    # Each is exempt, but the sum needs their thresholds: 2.72 mW at 2480 MHz and 5 mm
    text = html_text(csv(PORTABLE, ("A", 2480, 0.9, 0, 5), ("B", 2480, 0.8, 0, 5)), rules="fcc")
    assert "2.72 0.331 Yes" in text


def statement(sheet, **settings):
    return html_text(sheet, **settings).partition("Statement for the user manual")[2]


def test_an_occupational_device_states_two_distances_a_label_and_training():
    text = statement(fixture("land-mobile-radio"))
    for words in ("100 cm between the antenna and the operator", "bystanders at least 204 cm"):
        assert words in text
    assert all(words in text for words in ("label", "trained", "étiquette", "au moins 204 cm"))
    assert "any person" not in text


def test_a_device_that_is_exempt_at_5_mm_may_touch():
    text = statement(fixture("ble-wearable"))
    assert ("may touch a limb" in text, "peut toucher" in text, "5 mm" in text) == (1, 1, 0)


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (("A", 2480, 5, 0, 10, None), "Keep at least 10 mm"),
        (("A", 2480, 50, 0, 5, 0.9), "Keep at least 5 mm"),  # the SAR was measured with a gap
    ],
)
def test_any_other_portable_keeps_its_distance(row, words):
    text = statement(csv(f"{PORTABLE},SAR (W/kg)", row), rules="fcc")
    assert (words in text, "touch" in text) == (True, False)


def test_the_printed_gains_pass_when_all_are_used_at_once():
    rows = [("LTE", 700, 24), ("WLAN", 2412, 20), ("BT", 2402, 7)]
    text = html_text(csv(HEADER, *((*row, 2, 20) for row in rows)))
    table = text.partition("Highest gain, all at once (dBi)")[2]
    gains = [re.search(rf"{row[0]}(?: [\d.]+){{4}} ([\d.]+)", table)[1] for row in rows]
    sheet = csv(HEADER, *((*row, gain, 20) for row, gain in zip(rows, gains, strict=True)))
    assert 0.99 < max(a.worst_group.sum for a in reportgen.assess(sheet).assessments) <= 1
    assert "The highest gains allow for each other, so all antennas may have them together" in text


@pytest.mark.parametrize("cover", [False, True])
def test_the_grounds_and_addresses_are_printed(cover):
    names = ["lab_address", "applicant_address", "accreditation", "hardware_version"]
    names += ["software_version", "power_source", "gain_source", "distance_basis", "duty_basis"]
    given = {name: f"<{name}>" for name in [*names, "uncertainty"]}
    text = html_text(csv(HEADER, ("A", 2412, 10, 0, 20)), rules="fcc", cover=cover, **given)
    assert [text.count(value) for value in given.values()] == [1] * len(given)


def test_the_canadian_cover_sheet_has_the_total_exposure_ratio():
    assert "Total exposure ratio 0.375 (LTE + WLAN + BT)" in html_text(fixture("cellular-gateway"))


def test_minus_signs_are_true_and_hyphens_stay():
    sheet = csv((*HEADER, "Mode", "Channel"), ("A-1", 2412, -3, -1.5, 20, "MCS -2", "1-11"))
    text = html_text(sheet, rules="ised", detail="all")
    for words in ("A-1, MCS -2 1-11 2412 −3.00", "10−1.50/10", "6.67 × 10−5 f"):
        assert words in text


def test_a_radio_is_not_named_after_a_tab_that_says_nothing():
    def tab(frequency_mhz):
        return [HEADER[1:], (frequency_mhz, 10, 0, 20)]

    book = workbook(Sheet1=tab(915), Final=tab(433), **{"WLAN 5G": tab(5180)})
    text = html_text(book, detail="all")
    assert "Radio 1 + Radio 2 + WLAN 5G" in text
    assert not re.search("Sheet1|Final", text)


def test_open_rules_are_one_sentence():
    text = html_text(fixture("ble-wearable"))
    (sentence,) = re.findall("without a comparison with the published text: (.*?\\)\\.)", text)
    assert "extremities" in sentence
    assert "Table 11" in sentence


@pytest.mark.parametrize("first_page", [1, 41])
def test_the_contents_give_each_sections_page(first_page):
    needs_pango()
    given = {"cover": True, "first_page": first_page}
    reportgen.write(reportgen.assess(fixture("key-fob"), given), "a.pdf")
    found = pages("a.pdf")
    entries = re.findall(r" (\S.*?) ?\.{5,} ?(\d+)", found[0].partition("Contents")[2])
    assert [entries[0][0], entries[-1][0]] == ["1 Summary", "Declaration of RF exposure compliance"]
    assert all(title in found[int(page) - first_page] for title, page in entries)


def test_the_gains_of_a_device_over_the_limit_claim_no_compliance():
    text = html_text(fixture("over-the-limit"))
    gains = text.partition("Minimum distance and highest gain")[2].partition("Conclusion")[0]
    assert "all antennas may have them together" in gains
    assert not any(words in gains for words in ("complies", "raised", "remaining margin", "grow"))
