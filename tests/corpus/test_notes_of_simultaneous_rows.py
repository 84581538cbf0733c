"""A note that rows of one radio transmit together is told, since they are not added up."""

import pytest
from corpus_cases import written

import reportgen

HEADER = "Frequency (MHz)|Conducted Power (dBm)|Antenna Gain (dBi)|Distance (cm)"
PATHS = (
    f"Mode|Path|{HEADER}\nBoth active|Carrier 1|2437|20|2|20\nBoth active|Carrier 2|2437|20|2|20"
)
BOOKS = {
    "two paths": {"RF Exposure": f"{PATHS}\n\nBoth paths transmit at the same time."},
    "EN-DC": {
        "LTE": f"Mode|{HEADER}\nLTE B2|1880|24|2|20",
        "NR": f"Mode|{HEADER}\nNR n77|3700|24|2|20\n\n"
        "EN-DC: LTE B2 and NR n77 transmit simultaneously.",
    },
}


@pytest.mark.parametrize("name", BOOKS)
def test_the_note_is_told(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    findings = reportgen.assess(written(BOOKS[name])).to_dict()["findings"]
    assert any("not added up" in f["message"] for f in findings if f["severity"] == "warning")
