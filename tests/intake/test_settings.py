"""Settings, from arguments, a config file and the workbook."""

import datetime
from pathlib import Path

import pytest
from support import HEADER, checks, column, csv, judge, near, refusal, warned, workbook

import reportgen

TWO_RADIOS = (
    "Radio|Band|Power (dBm)|Gain (dBi)|Distance (cm)",
    "WLAN|2.4 GHz|20|0|20",
    "WLAN|5 GHz|20|0|20",
    "BT|BLE|0|0|20",
)


def groups(record):
    return [group["radios"] for group in record["assessments"][0]["groups"]]


def test_arguments_beat_the_config_file_which_beats_the_workbook():
    book = workbook(
        "Frequency (MHz)|Power (dBm)",
        "2412|10",
        Device=["Product|Sheet", "Model|Sheet", "Lab|Sheet", "Gain|1 dBi", "Distance (cm)|30"],
    )
    Path("lab.toml").write_text('product = "Config"\nmodel = "Config"\ngain = "2 dBi"\n')
    record = reportgen.assess(book, {"product": "Argument"}, "lab.toml").to_dict()
    settings = record["settings"]
    assert [settings[key] for key in ("product", "model", "lab")] == ["Argument", "Config", "Sheet"]
    assert column(record, "gain_dbi") == [2]
    assert checks(record, "power-density")[0]["distance_cm"] == 30


def test_a_setting_stands_in_only_where_a_row_gives_nothing():
    record = judge(csv(HEADER, "A,2412,10,5,20", "A,2437,10,,20"), gain="2 dBi", duty_cycle="50 %")
    assert column(record, "gain_dbi") == [5, 2]
    assert column(record, "power_mw") == [near(5), near(5)]


def test_labels_match_loosely_and_print_as_given():
    device = [
        ("FCC ID:", "2ZZZZ-A"),
        ("Report No.", "R-1"),
        ("Date", datetime.date(2026, 3, 4)),
        ("Section", 10),
    ]
    settings = judge(workbook(*TWO_RADIOS, Device=device))["settings"]
    assert [settings[key] for key in ("fcc_id", "report_number", "date", "section")] == [
        "2ZZZZ-A",
        "R-1",
        "2026-03-04",
        "10",
    ]


def test_a_misspelt_label_on_the_device_sheet_warns():
    record = judge(workbook(*TWO_RADIOS, Device=["Ground reflexion|yes"]))
    assert warned(record, "setting-ignored") == ["Device!B1"]


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"enviroment": "general"}, 'Did you mean "environment"'),
        ({"environment": "office"}, "general or occupational"),
        ({"distance": "20"}, "20 cm"),
        ({"rules": "fcc-d03"}, "fcc-d04"),
        ({"rules": "fcc, fcc-d01"}, "Remove one"),
        ({"confirmed": "everything"}, "rss102-6:sar-table"),
        ({"simultaneous": "WLAN + Zigbee"}, '"Zigbee" is not a Radio'),
        ({"first_page": 0}, "page number"),
        ({"columns": {"X": "Wattage"}}, "does not name a column"),
    ],
)
def test_a_bad_setting_is_refused(settings, words):
    assert words in refusal(workbook(*TWO_RADIOS), **settings)


def test_a_broken_config_file_is_named():
    Path("lab.toml").write_text("distance = 20 cm")
    with pytest.raises(reportgen.InputError, match=r"lab\.toml: this is not valid TOML.*line 1"):
        reportgen.assess(workbook(*TWO_RADIOS), config="lab.toml")


@pytest.mark.parametrize(
    "rows",
    [["WLAN + BT"], ["Group|Radio 1|Radio 2", "1|WLAN|BT"], ["Simultaneous groups", "wlan|bt"]],
)
def test_the_simultaneous_sheet(rows):
    record = judge(workbook(*TWO_RADIOS, Simultaneous=rows))
    assert groups(record) == [["WLAN", "BT"]]
    assert not warned(record, "simultaneous-assumed")


def test_unstated_groups_are_all_radios_together():
    record = judge(workbook(*TWO_RADIOS))
    assert groups(record) == [["WLAN", "BT"]]
    assert warned(record, "simultaneous-assumed")
    assert groups(judge(workbook(*TWO_RADIOS), simultaneous="none")) == []


def test_a_member_may_name_a_band():
    record = judge(workbook(*TWO_RADIOS), simultaneous="2.4 GHz + 5 GHz; 5 GHz + BT")
    assert groups(record) == [["2.4 GHz", "5 GHz"], ["5 GHz", "BT"]]


@pytest.mark.parametrize(
    "sheets",
    [
        {"Device": ["Simultaneous|2.4 GHz + BT|5 GHz + BT"]},
        {"Device": ["Simultaneous|2.4 GHz + BT", "|5 GHz + BT"]},
        {
            "Simultaneous": [
                "Case|Combination|Sum|Result",
                "1|2.4 GHz + BT|0.1|Pass",
                "2|5 GHz + BT",
            ]
        },
    ],
)
def test_no_group_is_lost(sheets):
    assert groups(judge(workbook(*TWO_RADIOS, **sheets))) == [["2.4 GHz", "BT"], ["5 GHz", "BT"]]


def test_a_setting_that_no_row_takes_warns():
    assert warned(judge(workbook(*TWO_RADIOS), distance="5 cm"), "setting-ignored")
    assert not warned(judge(workbook(*TWO_RADIOS), sar_distance="5 cm"), "setting-ignored")


def test_a_bare_yes_never_lets_fewer_groups_stand():
    assert groups(judge(workbook(*TWO_RADIOS, Device=["Simultaneous|Yes"]))) == [["WLAN", "BT"]]
    book = workbook(*TWO_RADIOS, Simultaneous=["none"])
    assert "names no group" in refusal(book, simultaneous="yes")
