"""Tables as labs lay them out."""

import pytest
from support import (
    HEADER,
    checks,
    column,
    findings,
    judge,
    mw,
    near,
    refusal,
    warned,
    workbook,
)

PLAIN = "Frequency (MHz)|Power (dBm)|Gain (dBi)|Distance (cm)"


def test_titles_labels_and_notes_around_a_table():
    record = judge(
        workbook(
            "|RF exposure worksheet",
            "",
            "|FCC ID:|2ZZZZ-A1||Model:|A1",
            "|Antenna gain (dBi):|3",
            "|Separation distance: 25 cm",
            "",
            "|Mode||Frequency (MHz)|Power (dBm)",
            "|b||2412|10",
            "",
            "|g||2437|13",
            "|Max|||13",
            "",
            "|Note: measured at 25 °C.",
        )
    )
    assert column(record, "id") == ["Power!8", "Power!10"]
    assert column(record, "eirp_mw") == [mw(13), mw(16)]
    assert checks(record, "power-density")[0]["distance_cm"] == 25
    assert (record["settings"]["fcc_id"], record["settings"]["model"]) == ("2ZZZZ-A1", "A1")


@pytest.mark.parametrize("merged", [True, False])
def test_a_header_of_several_rows(merged):
    merges = ["A1:A2", "B1:C1", "D1:E1", "F1:G1"]
    record = judge(
        workbook(
            "Mode|Frequency (MHz)||Power output (dBm)||Antenna gain|",
            "|Low|High|Chain 0|Chain 1|(dBi)|(numeric)",
            "b|2412|2462|10|10|3|2",
            merges=merges if merged else (),
        ),
        distance="20 cm",
        correlated="no",
    )
    assert column(record, "frequency_mhz") == [[2412, 2462]]
    assert column(record, "eirp_mw") == [near(20 * 1.99526)]


def test_a_row_of_units():
    record = judge(
        workbook("Mode|Ch|Frequency|Power|Gain|Distance", "-|-|GHz|W|dBd|m", "b|1|2.412|0.1|0|0.2")
    )
    assert column(record, "erp_mw") == [near(100)]
    assert column(record, "frequency_mhz") == [[2412, 2412]]


def test_labels_carry_down_but_numbers_only_through_a_merge():
    rows = (f"Radio|Mode|{PLAIN}", "WLAN|b|2412|10|3|20", "||2437|11||20", "|g|2412|12||20")
    assert "Power!E3" in refusal(workbook(*rows))
    record = judge(workbook(*rows, merges=["E2:E4"]))
    assert column(record, "mode") == ["b", "b", "g"]
    assert column(record, "radio") == ["WLAN"] * 3
    assert column(record, "eirp_mw") == [mw(13), mw(14), mw(15)]


def test_each_table_is_a_radio_named_after_its_caption():
    record = judge(workbook("WLAN", PLAIN, "2412|20|0|20", "", "Zigbee", PLAIN, "2405|10|0|20"))
    assert column(record, "radio") == ["WLAN", "Zigbee"]
    assert record["assessments"][0]["groups"][0]["sum"] == near(110 / 5026.55)


def test_tables_without_a_gap_between_them():
    record = judge(
        workbook(
            "WLAN", PLAIN, "2412|20|0|20",
            "LTE", "Band|Distance (m)|Gain (dBi)|Power (W)", "LTE 12|0.2|0|0.25",
        )
    )  # fmt: skip
    assert column(record, "radio") == ["WLAN", "LTE"]
    assert column(record, "power_mw") == [near(100), near(250)]


def test_tables_side_by_side():
    record = judge(workbook("WLAN|||||BT", f"{PLAIN}||{PLAIN}", "2412|20|0|20||2402|5|0|20"))
    assert column(record, "radio") == ["WLAN", "BT"]
    assert column(record, "power_mw") == [mw(20), mw(5)]
    assert len(set(column(record, "id"))) == 2


def test_a_repeated_header_continues_the_table():
    record = judge(workbook(PLAIN, "2412|20|0|20", PLAIN, "2437|21|0|20"))
    assert column(record, "radio") == ["Power", "Power"]


def test_headings_inside_a_table_name_the_band():
    record = judge(
        workbook("Mode|Power (dBm)|Gain (dBi)", "2.4 GHz", "b|20|0", "5.8 GHz", "a|17|0"),
        distance="20 cm",
    )
    assert column(record, "frequency_mhz") == [[2400, 2483.5], [5725, 5850]]


def test_a_sheet_for_each_radio_and_one_without_a_table():
    sheets = {
        "Cover": ["Test report"],
        "WLAN": [PLAIN, "2412|20|0|20"],
        "BT": [PLAIN, "2402|0|0|20"],
    }
    record = judge(workbook(**sheets))
    assert column(record, "radio") == ["WLAN", "BT"]
    assert "Cover" in findings(record, "sheet-skipped")[0]["message"]


def test_several_files_describe_one_device():
    first = workbook(HEADER, ("A", 2412, 20, 0, 20), name="a.xlsx")
    second = workbook(HEADER, ("B", 2402, 10, 0, 20), name="b.xlsx")
    record = judge([first, second])
    assert column(record, "id") == ["[a.xlsx]Power!2", "[b.xlsx]Power!2"]
    assert record["assessments"][0]["groups"][0]["radios"] == ["A", "B"]


def test_transposed():
    record = judge(
        workbook(
            "Parameter|Unit|GSM 850|PCS",
            "Frequency|MHz|824|1850",
            "Conducted power|dBm|33|30",
            "Duty cycle|%|12.5|12.5",
            "Antenna gain|dBi|0|3",
            "Distance|cm|20|20",
            "Power density|mW/cm2|0.0496|0.496",
        )
    )
    assert column(record, "band") == ["GSM 850", "PCS"]
    assert column(record, "eirp_mw") == [near(249.41), near(249.41)]
    assert warned(record, "stated-value-differs") == ["Power!D7"]


def test_transposed_with_named_radios_and_a_blank():
    rows = ["Radio|WLAN|BT", "Frequency (MHz)|2412|2402", "Gain (dBi)|0|0", "Distance (cm)|20|20"]
    assert column(judge(workbook(*rows, "Power (dBm)|20|5")), "radio") == ["WLAN", "BT"]
    assert "Power!C5" in refusal(workbook(*rows, "Power (dBm)|20|"))


def test_vertical_forms():
    def form(power_dbm, frequency_mhz):
        return (
            f"Maximum peak output power at the antenna terminal:|{power_dbm}|(dBm)",
            f"Maximum peak output power at the antenna terminal:|{10 ** (power_dbm / 10)}|(mW)",
            "Antenna gain (typical):|3|(dBi)",
            "Prediction distance:|20|(cm)",
            f"Prediction frequency:|{frequency_mhz}|(MHz)",
            "",
        )

    record = judge(workbook("Prediction of MPE", *form(20, 2412), "Second radio", *form(10, 915)))
    assert column(record, "eirp_mw") == [mw(23), mw(13)]
    assert not findings(record, "stated-value-differs")


@pytest.mark.parametrize("own_sheet", [True, False])
def test_of_several_antennas_for_a_band_the_highest_gain_counts(own_sheet):
    power = ["Band|Frequency (MHz)|Power (dBm)", "2.4 GHz|2412|10", "5 GHz|5180|10"]
    antennas = ["Antenna|Band|Gain (dBi)", "PCB|2.4 GHz|2", "Dipole|2.4 GHz|5", "Dipole|5 GHz|4"]
    book = workbook(*power, Antennas=antennas) if own_sheet else workbook(*power, "", *antennas)
    assert column(judge(book, distance="20 cm"), "gain_dbi") == [5, 4]


def test_an_antenna_table_by_radio_or_with_a_column_for_each_band():
    power = ["Radio|Frequency (MHz)|Power (dBm)", "WLAN|2412|10", "WLAN|5180|10", "BT|2402|0"]
    by_radio = ["Radio|Antenna gain (dBi)", "WLAN|3", "BT|1"]
    by_band = ["Antenna|2.4 GHz gain (dBi)|5 GHz gain (dBi)", "PCB|2|6", "Dipole|5|4"]
    for antennas, gains in ((by_radio, [3, 3, 1]), (by_band, [5, 6, 5])):
        record = judge(workbook(*power, Antennas=antennas), distance="20 cm")
        assert column(record, "gain_dbi") == gains


def test_a_band_without_an_antenna_is_refused():
    book = workbook(
        "Band|Power (dBm)", "2.4 GHz|10", "5 GHz|10", Antennas=["Band|Gain (dBi)", "2.4 GHz|2"]
    )
    assert "no antenna of the table at Antennas!A1 fits" in refusal(book, distance="20 cm")


@pytest.mark.parametrize("row", ["|2437|||", "||15||", "Maximum|2437|||", "A|2437|see note|0|20"])
def test_a_row_with_a_frequency_or_a_power_is_never_dropped(row):
    assert "3" in refusal(workbook(HEADER, "A|2412|10|0|20", row)).partition("Power!")[2][:2]


def test_rows_after_a_note_still_count():
    record = judge(workbook(HEADER, "A|2412|10|0|20", "", "Note: retested", "", "A|2437|30|0|20"))
    assert column(record, "power_mw") == [mw(10), mw(30)]


ROW_HEAD = "Mode|Frequency (MHz)"


def sheet(text, **sheets):
    return workbook(*text.split(" / "), **sheets)


@pytest.mark.parametrize(
    ("text", "eirps_dbm"),
    [
        (f"{ROW_HEAD}|EIRP Calculation / ||Conducted Power (dBm)|Gain (dBi) / b|2412|20|3", [23]),
        (f"{ROW_HEAD}|Power for EIRP calculation (dBm)|Gain (dBi) / b|2412|20|3", [23]),
        (f"{ROW_HEAD}|Target Power (dBm) ±2 dB|Gain (dBi) / b|2412|18|3", [23]),
        (f"{ROW_HEAD}|Power (dBm)|Gain (dBi) / b|2412|18±2|3", [23]),
        (f"{ROW_HEAD}|Target (dBm)|Tolerance (dB)|Gain (dBi) / b|2412|18|-2~+1|3", [22]),
        (
            f"{ROW_HEAD}|Measured (dBm)|Duty factor (dB)|Total (dBm)|G (dBi) / b|2412|18|2|20|3",
            [23],
        ),
        (f"{ROW_HEAD}|Target (dBm)|Gain (dBi) / b|2412|20|3 / Note: tolerance ±2 dB", [25]),
        ("Band|Reading (dBm)|Cable loss (dB)|G (dBi) / BT|9.5|10.5|3", [23]),
        ("Band|P (dBm)|PCB gain (dBi)|Rod gain (dBi) / BT|9|2|7", [16]),
        ("Channel/Frequency (MHz)|Power (dBm)|Gain (dBi) / 1/2412|20|3", [23]),
        ("Mode|Power (dBm)|||G (dBi) / |2412 MHz|2437 MHz|2462 MHz / b|17|-|18|3", [20, 21]),
        ("Band|Power (dBm)|||G (dBi) / |CH 36|CH 40|CH 48 / 5.2 GHz|17|19|18|3", [20, 22, 21]),
        ("Band|Power (dBm)||G (dBi) / |Low|High / 5.2 GHz|17|19|3", [20, 22]),
        ("|LTE Band 2|LTE Band 12 / Power (dBm)|20|24 / Antenna gain (dBi)|3|1", [23, 25]),
        ("Band|Power (dBm)|||Antenna|G (dBi) / BT|20|||PCB|2 / BT|18|||Dipole|7", [27, 25]),
        ("Band|Power (dBm) / 5 GHz|20 /  / Ant.|Band|G (dBi) / A|5 GHz|3 / B|2.4/5 GHz|9", [29]),
        ("Band|Power (dBm) / 5 GHz|20 /  / Ant.|Gain (dBi) / |2.4 GHz|5 GHz / A|4|6", [26]),
        (
            "Band|P (dBm)|G (dBi) / BT|20|3 /  / Frequency (MHz)|700 / P (dBm)|24 / G (dBi)|3",
            [23, 27],
        ),
    ],
)
def test_further_layouts(text, eirps_dbm):
    assert column(judge(sheet(text), distance="20 cm"), "eirp_mw") == list(map(mw, eirps_dbm))


def test_headings_that_name_technologies_name_the_radios():
    record = judge(workbook(PLAIN, "WLAN", "2412|32|3|20", "LTE", "700|29|3|20"), rules="fcc")
    assert column(record, "radio") == ["WLAN", "LTE"]
    assert record["assessments"][0]["groups"][0]["sum"] == near(0.6291 + 0.6757)


@pytest.mark.parametrize(
    ("headers", "rows", "code", "cell"),
    [
        ("Power (dBm)|Gain (dBi)|Test cable loss (dB)", "20|3|11", "number-unused", "E1"),
        ("Power (dBm)|Net gain (dBi)|Cable loss (dB)", "20|3|2", "number-unused", "E1"),
        ("Power (dBm)|Gain (dBi)|TX/RX", "20|3|2T2R", "column-ignored", "E1"),
        ("Power (dBm)|Gain (dBi)|Ant.", "20|3|1+2", "unlikely-value", "D2"),
        ("Target (dBm)|G (dBi)|Tolerance (dB)", "18|3|2 / |2437|18|3", "unlikely-value", "E3"),
        ("Power (dBm)|Gain (dBi)", "20|3 / Note: a 9 dBi panel is sold too", "number-unused", "A3"),
    ],
)
def test_what_could_hide_exposure_is_not_credited_and_warns(headers, rows, code, cell):
    record = judge(sheet(f"{ROW_HEAD}|{headers} / b|2412|{rows}"), distance="20 cm")
    assert column(record, "eirp_mw")[0] == mw(23)
    assert f"Power!{cell}" in warned(record, code)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Test distance:|3 m /  / Band|EIRP (dBm) / BT|40", "the distance is missing"),
        ("Band|P (dBm)|G (dBi)|R (cm)|Distance (m) / BT|9|2|20|1", "Distance (m)=ignore"),
    ],
)
def test_what_would_hide_exposure_is_refused(text, words):
    assert words in refusal(sheet(text))


def test_a_skipped_sheet_that_seems_to_hold_data_warns():
    assert warned(judge(workbook(PLAIN, "2412|20|3|20", More=["a|5180|24|5"])), "sheet-skipped")


def test_a_tolerance_on_another_sheet_counts():
    record = judge(workbook(PLAIN, "2412|20|3|20", More=["Tune-up tolerance (dB)|2"]))
    assert column(record, "eirp_mw") == [mw(25)]


def test_a_band_named_by_the_mode_picks_the_antenna_too():
    antennas = ["Antenna|2.4 GHz gain (dBi)|5 GHz gain (dBi)", "PCB|2|6", "Dipole|5|4"]
    record = judge(workbook("Mode|Power (dBm)", "BLE|5", Antennas=antennas), distance="20 cm")
    assert column(record, "gain_dbi") == [5]
    assert warned(record, "band-assumed") == ["Power!A2"]
