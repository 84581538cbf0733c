"""Figures of several rows, tables and tabs, joined by their keys."""

import pytest
from openpyxl import Workbook
from support import column, findings, judge, mw, near, refusal, warned, workbook

import reportgen

F = "Frequency (MHz)"
PLAIN = {"rules": "fcc-d01", "distance": "20 cm"}
NO_GAIN = PLAIN | {"gain": "0 dBi"}


def radios(record):
    return list(dict.fromkeys(column(record, "radio")))


def test_chains_in_rows_are_added_and_their_total_is_no_source():
    sheet = workbook(
        f"Mode|{F}|Antenna|Power (dBm)",
        *("11n|2412|Ant1|17", "||Ant2|17", "||Total|20.01"),
        *("|2437|Ant1|10", "||Ant2|20", "||Total|20.41"),
    )
    record = judge(sheet, **NO_GAIN, correlated="no")
    assert column(record, "power_mw") == [near(2 * 50.12), near(110)]


def test_correlated_chains_in_rows_have_their_array_gain():
    sheet = workbook(f"{F}|Chain|Power (mW)|Gain (dBi)", "2412|0|50|3", "2412|1|50|3")
    (source,) = judge(sheet, **PLAIN, correlated="yes")["sources"]
    assert source["eirp_mw"] == near(100 * 2 * 1.9953)


def test_antennas_that_may_take_turns_are_told():
    sheet = workbook(f"{F}|Antenna|Power (dBm)", "2412|Ant 1|17", "2412|Ant 2|16")
    record = judge(sheet, **NO_GAIN)
    assert column(record, "power_mw") == [mw(17), mw(16)]
    assert [f["cell"] for f in findings(record, "chains-not-added")] == ["Power!B1"]
    assert warned(record, "chains-not-added") == []  # it passes with them added too
    assert warned(judge(sheet, gain="15 dBi", distance="20 cm"), "chains-not-added") == ["Power!B1"]


def test_a_row_of_totals_is_no_radio():
    sheet = workbook(f"Radio|{F}|Power (mW)", "WLAN|2412|100", "BT|2402|10", "Total|2402-2480|110")
    assert radios(judge(sheet, **NO_GAIN)) == ["WLAN", "BT"]


@pytest.mark.parametrize("other", ["WIFI", "Wi Fi", "Wi_Fi", "Wi-Fi."])
def test_radio_names_that_are_nearly_alike_are_warned_of(other):
    sheet = workbook(f"Radio|{F}|Power (mW)", "Wi-Fi|2412|100", f"{other}|2437|10")
    assert warned(judge(sheet, **NO_GAIN), "radio-spelling") == ["Power!A3"]


def test_a_tune_up_table_is_joined_by_band_and_mode():
    sheet = workbook(
        f"Mode|{F}|Power (dBm)",
        *("802.11b|2412|15", "802.11n HT20|5180|13", "802.11n HT20|2412|12"),
        **{
            "Tune up": [
                "Band|Mode|Max power (dBm)",
                *("2.4 GHz|b|17", "2.4 GHz|n20|14", "5 GHz|n20|15"),
            ]
        },
    )
    record = judge(sheet, **NO_GAIN)
    assert column(record, "power_mw") == [mw(17), mw(15), mw(14), mw(15)]
    assert record["sources"][-1]["frequency_mhz"][1] > 5800  # declared, but not measured
    assert len(radios(record)) == 1


def test_a_declared_mode_that_was_not_measured_is_judged():
    sheet = workbook(
        f"Mode|{F}|Power (dBm)",
        "802.11b|2412|15",
        **{"Tune-up": ["Mode|Tune-up (dBm)", "802.11b|16", "802.11g|19"]},
    )
    assert column(judge(sheet, **NO_GAIN), "power_mw") == [mw(16), mw(19)]


@pytest.mark.parametrize(
    "antennas",
    [
        [f"{F}|Peak gain (dBi)", "2400|1", "2450|2", "2500|3"],
        [f"{F}|2400|2450|2500", "Average gain (dBi)|4|4|4", "Peak gain (dBi)|1|2|3"],
        ["Antenna|2400 MHz|2450 MHz|2500 MHz", "Main|1|1|3", "Aux|2|1|1"],
    ],
)
def test_the_gain_of_the_higher_neighbouring_frequency(antennas):
    sheet = workbook(f"{F}|Power (dBm)", "2437|20", **{"Antenna gain (dBi)": antennas})
    assert column(judge(sheet, **PLAIN), "eirp_mw") == [mw(22)]


def test_the_bands_of_a_modem_are_one_radio():
    sheet = workbook(
        B2=[f"Band|{F}|Power (dBm)", "LTE 2|1880|23"],
        B12=[f"Band|{F}|Power (dBm)", "LTE 12|707.5|23"],
        **{"WCDMA V": [f"{F}|Power (dBm)", "836|23"], "BLE": [f"{F}|Power (dBm)", "2402|3"]},
    )
    assert radios(judge(sheet, **NO_GAIN)) == ["Cellular", "BLE"]


@pytest.mark.parametrize(
    "captions",
    [
        ("LTE Band 2 (antenna gain 1.9 dBi)", "LTE Band 7 (antenna gain 2.6 dBi)"),
        ("The conducted power for 802.11b is as follows:", "802.11g"),
        ("8.4.1 Basic data rate, GFSK", "8.4.2 Enhanced data rate, 8PSK"),
    ],
)
def test_captions_that_name_no_transmitter_of_their_own(captions):
    rows = [
        captions[0],
        f"{F}|Power (dBm)",
        "2412|9",
        "",
        captions[1],
        f"{F}|Power (dBm)",
        "2462|9",
    ]
    assert len(radios(judge(workbook(*rows), **NO_GAIN))) == 1


@pytest.mark.parametrize("names", [("Radio 1", "Radio 2"), ("WLAN 2.4G", "WLAN 2.4G (2)")])
def test_two_tabs_with_the_same_test_stay_two_radios(names):
    tabs = {name: [f"Mode|{F}|Power (dBm)", f"11b|2412|{n}"] for n, name in enumerate(names)}
    assert len(radios(judge(workbook(**tabs), **NO_GAIN))) == 2


def test_a_summary_is_not_added_to_the_rows_that_it_repeats():
    sheet = workbook(
        WLAN=[f"Mode|{F}|Power (dBm)", "802.11b|2412|15", "802.11b|2437|17"],
        Summary=[f"Mode|{F}|Power (dBm)|Gain (dBi)", "802.11b|2437|17|3"],
    )
    record = judge(sheet, **PLAIN)
    assert len(radios(record)) == 1
    assert column(record, "eirp_mw") == [mw(18), mw(20), mw(20)]


def test_a_table_of_ticks_gives_the_groups():
    tabs = {"WLAN 2.4G": 2412, "WLAN 5G": 5180, "BT": 2402}
    sheet = workbook(
        **{name: [f"{F}|Power (dBm)", f"{mhz}|15"] for name, mhz in tabs.items()},
        Simultaneous=[
            "|2.4GHz Wi-Fi|5GHz Wi-Fi|Bluetooth",
            "2.4GHz Wi-Fi|-|No|No",
            "5GHz Wi-Fi|No|-|Yes",
            "Bluetooth|No|Yes|-",
        ],
    )
    (group,) = judge(sheet, **NO_GAIN)["assessments"][0]["groups"]
    assert sorted(group["radios"]) == ["BT", "WLAN 5G"]


@pytest.mark.parametrize(
    ("header", "row", "mhz"),
    [
        ("Mode|Channel", "802.11b|6", [2437, 2437]),
        ("Mode|Channel", "802.11a|36", [5180, 5180]),
        ("Mode|Channel", "Zigbee|26", [2480, 2480]),
        ("Mode|Channel", "GSM 850|128", [824.2, 824.2]),
        ("Band|Mode", "WCDMA II|RMC", [1850, 1910]),
        ("Band|Mode", "B13|QPSK", [777, 787]),
    ],
)
def test_a_frequency_from_a_channel_or_a_band(header, row, mhz):
    (source,) = judge(workbook(f"{header}|Power (dBm)", f"{row}|10"), **NO_GAIN)["sources"]
    low, high = source["frequency_mhz"]
    assert low <= mhz[0] <= mhz[1] <= high
    assert high - low <= 60


@pytest.mark.parametrize(
    ("setting", "mhz"),
    [("915 MHz", [915, 915]), ("902-928 MHz", [902, 928]), ("BLE", [2402, 2480])],
)
def test_the_frequency_setting(setting, mhz):
    sheet = workbook("Channel|Power (dBm)", "Low|4", "High|5")
    assert column(judge(sheet, **NO_GAIN, frequency=setting), "frequency_mhz") == [mhz, mhz]
    assert "frequency=" in refusal(sheet, **NO_GAIN)


def test_the_frequency_setting_replaces_none():
    record = judge(workbook(f"{F}|Power (dBm)", "433|4"), **NO_GAIN, frequency="915 MHz")
    assert column(record, "frequency_mhz") == [[433, 433]]
    assert findings(record, "setting-ignored")


@pytest.mark.parametrize(
    ("names", "is_in_doubt"), [(("SMA1", "SMA2"), True), (("Batch A", "Batch B"), False)]
)
def test_columns_with_unknown_names_may_be_ports(names, is_in_doubt):
    """35 dBm at 20 cm is 0.63 mW/cm², and two such ports are over the limit of 1 mW/cm²."""
    book = Workbook()
    for row in (["Frequency (MHz)", "Power (dBm)"], [None, *names], [5745, 35, 34.9]):
        book.active.append(row)
    book.active.merge_cells("B1:C1")
    book.save("ports.xlsx")
    report = reportgen.assess("ports.xlsx", {"distance": "20 cm", "gain": "0 dBi", "rules": "fcc"})
    assert len(report.sources) == 2
    assert ("verdict-in-doubt" in {finding.code for finding in report.findings}) == is_in_doubt
