"""A document for each regulator."""

import json
import re
from pathlib import Path

import pytest
from support import (
    FIXTURES,
    HEADER,
    csv,
    docx_text,
    fixture,
    needs_pango,
    pages,
    pdf_text,
    run,
    text_of,
)

import reportgen
from reportgen.assess import parts
from reportgen.render import documents

OWN_WORDS = {
    "fcc": r"FCC|CFR|KDB|OET|2ZZZZ|mW/cm²",
    "ised": r"ISED|ISDE|RSS-102|Safety Code|\bIC\b|HVIN|PMN|99999-|appareil",
    "ce": r"\bCE\b|\bEN \w|/EU|/EC",
}


def test_each_format_is_split_and_each_part_verifies():
    needs_pango()
    given = (fixture("ble-wearable"), "--set", "revision=C")
    result = run("build", *given, "--split", "-o", "a.pdf", "-o", "a.docx", "-o", "a.html")
    assert result.returncode == 0
    written = {f"a-{part}.{kind}" for part in ("fcc", "ised") for kind in ("pdf", "docx", "html")}
    assert {path.name for path in Path().iterdir()} == {*written, "a.json"}
    assert len(json.loads(Path("a.json").read_bytes())["assessments"]) == 2
    for part in ("a-fcc.pdf", "a-ised.pdf"):
        assert run("verify", part, *given).returncode == 0
    assert run("verify", "a-ised.pdf", given[0]).returncode == 1
    assert "Cet appareil" in docx_text("a-ised.docx")


@pytest.mark.parametrize("detail", ["auto", "all"])
@pytest.mark.parametrize("sheet", FIXTURES, ids=lambda path: path.stem)
def test_a_part_speaks_of_no_other_regulator(sheet, detail):
    given = {"rules": "fcc, ised, ce", "cover": True, "detail": detail}
    report = reportgen.assess(sheet, given | {"fcc_id": "2ZZZZ-A", "ic": "99999-A"})
    made = documents.make(
        report, [Path("a.html")], templates=None, attach=False, notify=print, split=True
    )
    for part in parts(report):
        html = re.sub(r"base64,[^\"]*", "", made[Path(f"a-{part}.html")].decode())
        assert [name for name, words in OWN_WORDS.items() if re.search(words, html)] == [part]
        assert "harmoni" not in html.lower()


def test_each_part_has_its_own_verdict():
    # 35.5 dBm at 20 cm is 0.706 mW/cm²: under the FCC's 1.0, and over ISED's 0.537
    sheet = csv(HEADER, ("A", 2412, 35.5, 0, 20))
    assert run("build", sheet, "--split", "-o", "a.docx").returncode == 1
    fcc, ised = docx_text("a-fcc.docx"), docx_text("a-ised.docx")
    assert ("at least 20 cm" in fcc, "exceeds" in fcc.lower()) == (True, False)
    assert ("comply at a separation of 23 cm" in ised, "complies" in ised) == (True, False)


def test_a_parts_history_leaves_out_the_other_regulator():
    sheet = csv(HEADER, ("A", 2412, 10, 0, 20))
    run("build", sheet, "-o", "filed.json", "--set", "ic=99999-A")
    csv(HEADER, ("A", 2412, 35.5, 0, 20))
    run("build", sheet, "--split", "-oa.docx", "--previous=filed.json", "--set", "ic=99999-B")
    assert "99999-A 99999-B" in docx_text("a-ised.docx")
    assert "10.00 dBm 35.50 dBm" in docx_text("a-fcc.docx")
    assert not re.search(r"(?i)99999|\bic\b|rss|exceeds", docx_text("a-fcc.docx"))


def test_nothing_is_written_if_a_part_cannot_be():
    Path("a-ised.html").mkdir()
    result = run("build", fixture("key-fob"), "--split", "-o", "a.html")
    assert (result.returncode, "a-ised.html" in result.stderr) == (2, True)
    assert [path.name for path in Path().iterdir()] == ["a-ised.html"]


@pytest.mark.parametrize(("name", "most"), [("ble-wearable", 2), ("cellular-gateway", 5)])
def test_the_fcc_filing_is_short(name, most):
    needs_pango()
    reportgen.write(reportgen.assess(fixture(name), {"rules": "fcc"}), "a.pdf", split=True)
    assert len(pages("a-fcc.pdf")) <= most
    assert "KDB 447498 D04 Interim v01" in pdf_text("a-fcc.pdf")


def test_a_part_states_a_credit_of_use_by_its_own_rules():
    """For limbs the FCC's threshold is 2.5 times higher (3.98 dB), and CE's twice (3.01 dB)."""
    sheet = csv(HEADER, ("BLE", 2440, 7, 0, 0.5))
    report = reportgen.assess(sheet, {"rules": "fcc, ce", "body_part": "extremity"})
    texts = {suffix: text_of(part) for suffix, part in parts(report).items()}
    assert "use on a limb (3.98 dB)" in texts["fcc"]
    assert "use on a limb (3.01 dB)" in texts["ce"]
