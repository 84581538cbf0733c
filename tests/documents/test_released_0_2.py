"""What was made with commit 47804f6 keeps working. released/0.2.0 holds its templates, and
workbooks with their PDFs. That commit did not read the tab "Job Info" of smart-plug.xlsx."""

import zipfile
from pathlib import Path

import pytest
from support import fixture, run

import reportgen
from reportgen.render.html import to_html

RELEASED = Path(__file__).with_name("released") / "0.2.0"
SHEET, CONFIG = RELEASED / "smart-plug.xlsx", RELEASED / "lab.toml"


def test_its_pdf_verifies_though_the_information_tab_is_now_read():
    assert reportgen.assess(SHEET, config=CONFIG).to_dict()["settings"]["fcc_id"] == "2ZZZZ-SP16"
    verify = ("verify", RELEASED / "smart-plug.pdf", SHEET, "--config", CONFIG)
    assert "is current" in run(*verify).stdout
    assert run(*verify, "--set", "distance=25 cm").returncode == 1


@pytest.mark.parametrize(
    ("name", "eirp_mw"),
    [
        ("lora-node", 141.25),  # the declared loss: 20 dBm + 3 dBi - 1.5 dB
        ("antenna-kits", 1412.54),  # the antenna's own cable: 27 dBm + 6 dBi - 1.5 dB
    ],
)
def test_its_pdf_verifies_though_a_loss_now_earns_credit(name, eirp_mw):
    sheet = RELEASED / f"{name}.xlsx"
    eirps = [source["eirp_mw"] for source in reportgen.assess(sheet).to_dict()["sources"]]
    assert max(eirps) == pytest.approx(eirp_mw, abs=0.01)
    assert "is current" in run("verify", RELEASED / f"{name}.pdf", sheet).stdout


def test_a_build_follows_its_record():
    assert run("build", SHEET, "--config", CONFIG, "-o", "now.json").returncode == 0
    assert "WLAN!" not in run("diff", RELEASED / "smart-plug.json", "now.json").stdout


@pytest.mark.parametrize("start", ["", "appendix", "macros", "sections/", "editions/"])
def test_its_templates_work_alone_and_among_todays(start):
    with zipfile.ZipFile(RELEASED / "templates.zip") as archive:
        archive.extractall("house", [name for name in archive.namelist() if name.startswith(start)])
    html = to_html(reportgen.assess(fixture("cellular-gateway")), Path("house"))
    for words in ("FCC ID: 2ZZZZ-GW7", "RF technical brief", "0.216"):
        assert words in html
