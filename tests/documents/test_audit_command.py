"""`reportgen audit`, on our own documents and on those of others."""

import json

import docx
import pytest
from support import FIXTURES, ROOT, csv, fixture, libreoffice, run

import reportgen
from reportgen import rules
from reportgen.assess import review

EXHIBITS = ROOT / "tests" / "corpus" / "documents"


@pytest.mark.parametrize("suffix", [".pdf", ".docx"])
@pytest.mark.parametrize("name", [path.stem for path in FIXTURES])
def test_our_own_documents_audit_clean(built, name, suffix):
    original = reportgen.assess(fixture(name))
    report = review(built(name, suffix), as_cited=True).or_raise()
    assert report.audit.differing == ()
    assert report.audit.agreed >= 5 * sum(not source.row.fields for source in original.sources)
    assert (report.verdict, report.settings.rules) == (original.verdict, original.settings.rules)
    margins = [own.margin_db for own in original.assessments]
    assert [own.margin_db for own in report.assessments] == pytest.approx(margins, abs=0.03)
    assert "row-skipped" not in {finding.code for finding in report.findings}


def altered(path, header, text):
    """In the last row of the last table that has this column."""
    document = docx.Document(path)
    cells = [
        table.rows[-1].cells[index]
        for table in document.tables
        for index, head in enumerate(table.rows[0].cells)
        if " ".join(head.text.split()) == header
    ]
    cells[-1].paragraphs[0].runs[0].text = text
    document.save("altered.docx")
    return "altered.docx"


@pytest.mark.parametrize(
    ("name", "header", "text"),
    [
        ("cellular-gateway", "Density (mW/cm²)", "0.987"),
        ("cellular-gateway", "Power P (mW)", "987"),
        ("sar-lab-grid", "ISED ratio", "0.987"),
        ("ce-sensor-hub", "E (V/m)", "9.87"),
        ("ble-wearable", "Threshold (mW)", "9.87"),
        ("bluetooth-sar-exclusion", "Value", "0.9"),
    ],
)
def test_one_altered_number_is_found(built, name, header, text):
    report = review(altered(built(name, ".docx"), header, text), as_cited=True).or_raise()
    (found,) = report.audit.differing
    assert f" of {text}" in found.message


def test_an_altered_number_is_found_in_libreoffices_pdf(built):
    (pdf,) = libreoffice("pdf", altered(built("sar-lab-grid", ".docx"), "ISED ratio", "0.987"))
    result = run("audit", pdf, "--json")
    (found,) = json.loads(result.stdout)["audit"]["differences"]
    assert result.returncode == 1
    assert found["cell"].startswith(f"p{found['page']}!")
    assert "a ratio of 0.987" in found["message"]


def test_the_differences_come_first_with_page_and_cause():
    result = run("audit", EXHIBITS / "rss102-6-meter.pdf")
    assert result.returncode == 1
    assert result.stdout.splitlines()[:3] == [
        "Recomputed under RSS-102 Issue 6.",
        "  Page 3 (p3!G3): It states a power density of 0.140 W/m²; we get 1.401 W/m². That "
        "understates the exposure: it is the figure in mW/cm², given as W/m².",
        "8 of 9 stated results agreed.",
    ]


def test_a_right_exhibit_exits_with_0_and_the_setting_outranks_its_citation():
    exhibit = EXHIBITS / "mpe-speaker.pdf"
    for options, edition in (((), "fcc-d01"), (("--set", "rules=fcc"), "fcc-d04")):
        result = run("audit", exhibit, "--json", *options)
        assert result.returncode == 0
        assert json.loads(result.stdout)["settings"]["rules"] == [edition]


def test_an_audit_says_if_nothing_is_cited_or_stated():
    sheet = csv("Frequency (MHz)|Power (dBm)|Gain (dBi)|Distance (cm)", "2412|10|0|20")
    result = run("audit", sheet)
    assert "No stated result was found" in result.stdout
    assert "No edition is cited" in result.stderr


@pytest.mark.parametrize(
    ("text", "editions"),
    [
        ("KDB 447498 D01 v06, with KDB 662911 D01", ("fcc-d01",)),
        ("KDB447498 D04 v01", ("fcc-d04",)),
        ("47 CFR 2.1091 and RSS-102, Issue 5", ("fcc-d04", "rss102-5")),
        ("RSS-102", ("rss102-6",)),
        ("EN 62479:2010, from a laboratory that the FCC lists", ("en62311",)),
        ("RoHS", ()),
    ],
)
def test_the_cited_editions(text, editions):
    assert rules.cited_in(text) == editions
