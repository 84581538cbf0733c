"""Reports in Word, and as the PDFs that LibreOffice and WeasyPrint make of them."""

import copy
import math
from pathlib import Path

import docx
import pytest
import support
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from support import column, findings, libreoffice, mw, near, needs_pango, refusal

import reportgen
from reportgen.intake import limits

W = nsdecls("w")
HEADER = "Mode|Frequency (MHz)|Output power (dBm)"
ABOUT = "Product|Doorbell", "FCC ID|2ZZZZ-DB1", "Antenna gain|2 dBi"


def judge(path, **settings):
    return support.judge(path, **({"distance": "20 cm"} | settings))


def table(parent, *rows):
    cells = [row.split("|") for row in rows]
    made = parent.add_table(len(cells), len(cells[0]))
    made.style = "Table Grid"
    for row, texts in zip(made.rows, cells, strict=True):
        for cell, text in zip(row.cells, texts, strict=True):
            cell.text = text
    return made


def report(*powers):
    """Gives the document, and its table of powers."""
    document = docx.Document()
    document.sections[0].header.paragraphs[0].text = "Report EX-21, Example Test Laboratory"
    document.add_heading("1 General description", 1)
    table(document, *ABOUT)
    document.add_heading("2 Antenna requirement", 1)
    document.add_paragraph(
        "If an antenna with a gain of 9 dBi is used, the power shall be reduced."
    )
    document.add_page_break()
    document.add_heading("3 Spurious emissions", 1)
    table(document, "Frequency (MHz)|Level (dBm)", "4824|29.5")
    document.add_page_break()
    document.add_heading("4 Conducted output power", 1)
    return document, table(document, HEADER, *(powers or ["802.11b|2412|17.5"]))


def saved(document, name="report.docx"):
    document.save(name)
    return Path(name)


def eirps_dbm(path, **settings):
    return [10 * math.log10(own) for own in column(judge(path, **settings), "eirp_mw")]


def printed(html, name="report.pdf"):
    needs_pango()
    import weasyprint

    style = "td { border: 0.5pt solid; padding: 4pt } table { border-collapse: collapse }"
    weasyprint.HTML(string=f"<style>{style}</style>{html}").write_pdf(name)
    return Path(name)


def with_power(cell):
    head = "".join(f"<td>{text}</td>" for text in (*HEADER.split("|"), "Gain (dBi)"))
    row = f"<td>BLE</td><td>2402</td><td>{cell}</td><td>2</td>"
    return f"<h2>Conducted output power</h2><table><tr>{head}</tr><tr>{row}</tr></table>"


# Word


def test_the_power_is_found_among_other_tests_and_the_gain_pages_earlier():
    record = judge(saved(report()[0]))
    assert column(record, "eirp_mw") == [mw(19.5)]
    assert column(record, "id") == ["Table 3!2"]
    assert record["settings"]["fcc_id"] == "2ZZZZ-DB1"
    assert not findings(record, "read-from-pdf")


def test_tracked_changes_are_read_as_accepted_and_told():
    document, powers = report("802.11b|2412|", "802.11g|2412|25")
    powers.cell(1, 2).paragraphs[0]._p.extend(
        parse_xml(f'<w:{tag} {W} w:id="1" w:author="Lab"><w:r>{text}</w:r></w:{tag}>')
        for tag, text in (("del", "<w:delText>11</w:delText>"), ("ins", "<w:t>18</w:t>"))
    )
    powers.rows[2]._tr.get_or_add_trPr().append(parse_xml(f'<w:del {W} w:id="2" w:author="Lab"/>'))
    record = judge(saved(document))
    assert column(record, "eirp_mw") == [mw(20)]
    assert "3 tracked changes" in findings(record, "tracked-changes")[0]["message"]


def test_a_nested_table_is_read():
    document, powers = report()
    frame = table(document, "Results|")
    frame.cell(0, 1)._tc.insert(1, inner := copy.deepcopy(powers._tbl))
    list(inner.iter(qn("w:t")))[-1].text = "21"
    assert max(eirps_dbm(saved(document))) == near(23)


def test_a_table_in_a_text_box_is_read_once():
    document, powers = report()
    box = parse_xml(
        f'<w:r {W} xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006">'
        '<mc:AlternateContent><mc:Choice Requires="wps"><w:txbxContent/></mc:Choice>'
        "<mc:Fallback><w:txbxContent/></mc:Fallback></mc:AlternateContent></w:r>"
    )
    for content in box.iter(qn("w:txbxContent")):
        content.append(copy.deepcopy(powers._tbl))
    document.element.body.remove(powers._tbl)
    document.add_paragraph()._p.append(box)
    assert eirps_dbm(saved(document)) == [near(19.5)]


def test_a_footnote_mark_in_word_is_no_digit():
    document, powers = report("802.11b|2412|17")
    powers.cell(1, 2).paragraphs[0].add_run("2").font.superscript = True
    assert eirps_dbm(saved(document)) == [near(19)]


def test_a_cell_that_is_partly_struck_through_is_refused():
    document, powers = report("802.11b|2412|1")
    powers.cell(1, 2).paragraphs[0].add_run("7").font.strike = True
    assert "Table 3!C2" in (message := refusal(saved(document)))
    assert "partly struck through" in message


def test_a_document_without_a_power_says_so_in_a_line():
    document = docx.Document()
    table(document, *ABOUT)
    assert "this document gives no output power" in (message := refusal(saved(document)))
    assert len(message) < 220


def test_a_damaged_word_file_is_refused():
    import zipfile

    with zipfile.ZipFile("report.docx", "w") as archive:
        archive.writestr("word/document.xml", "<w:document")
    assert "truncated or damaged" in refusal("report.docx")


# PDF


def test_libreoffices_pdf_is_read_with_its_table_over_three_pages():
    levels = [10 + number % 50 / 10 for number in range(99)] + [21.25]
    rows = (f"802.11n|{2412 + number % 11 * 5}|{level:.2f}" for number, level in enumerate(levels))
    (pdf,) = libreoffice("pdf", saved(report(*rows)[0]))
    record = judge(pdf)
    assert column(record, "eirp_mw") == [mw(level + 2) for level in levels]
    assert [column(record, "id")[index].partition("!")[0] for index in (0, -1)] == ["p3", "p5"]
    assert "pages 1, 3, 4 and 5 of report.pdf" in findings(record, "read-from-pdf")[0]["message"]


@pytest.mark.parametrize("minus", ["-", "−", "–"])
def test_a_minus_sign_is_kept(minus):
    assert eirps_dbm(printed(with_power(f"{minus}3.5"))) == [near(-1.5)]


STROKE = (
    "display: inline-block; width: 5pt; height: 0.8pt; background: black; vertical-align: 3.5pt"
)


@pytest.mark.parametrize(
    ("cell", "fault"),
    [
        ("3.5<sup>1</sup>", 'a raised "1"'),
        (f'<span style="{STROKE}"></span>3.5', "a stroke before its number"),
        ("\ue0013.5", "a character that the PDF does not name"),
    ],
)
def test_a_cell_that_may_not_be_what_it_shows_is_refused(cell, fault):
    message = refusal(printed(with_power(cell)))
    assert "p1!C3" in message
    assert fault in message


def test_pointing_at_a_doubtful_cell_confirms_it():
    pdf = printed(with_power("3.5<sup>1</sup>"))
    assert eirps_dbm(pdf, cells=[{"at": "p1!C3", "is": "Power (dBm)"}]) == [near(5.5)]


def test_a_watermark_and_an_unticked_option_are_not_read():
    mark = "position: fixed; top: 0; left: 60pt; font-size: 40pt; transform: rotate(-30deg)"
    options = "<p>☐ Separation distance: 5 mm</p><p>☒ Separation distance: 25 cm</p>"
    pdf = printed(f'<div style="{mark}">DRAFT 99</div>{with_power("3.5")}{options}')
    (row,) = judge(pdf, distance="")["assessments"][0]["rows"]
    assert row["distance_cm"] == 25
    assert eirps_dbm(pdf) == [near(5.5)]


def test_a_power_in_a_sentence_counts_if_no_table_has_one():
    pdf = printed(
        "<p>The tag operates from 2402 to 2480 MHz, with an antenna gain of 1 dBi.</p>"
        "<p>Its maximum output power is 4 dBm, which is less than 20 mW.</p>"
    )
    assert column(record := judge(pdf), "eirp_mw") == [mw(5)]
    assert column(record, "frequency_mhz") == [[2402, 2480]]


def rewritten(pdf, edit):
    import pypdf

    writer = pypdf.PdfWriter(clone_from=pdf)
    edit(writer)
    writer.write("copy.pdf")
    return Path("copy.pdf")


def test_a_pdf_that_needs_a_password_is_refused():
    pdf = rewritten(printed(with_power("3")), lambda own: own.encrypt("secret"))
    assert "it needs a password" in refusal(pdf)


def test_a_pdf_that_is_flagged_against_copying_is_read_and_that_is_told():
    pdf = rewritten(
        printed(with_power("3")), lambda own: own.encrypt("", "owner", permissions_flag=4)
    )
    assert "flagged against copying" in findings(judge(pdf), "read-from-pdf")[0]["message"]


def test_a_scan_is_refused():
    from PIL import Image

    Image.new("L", (600, 800), "white").save("scan.pdf")
    assert "it is a scan" in refusal("scan.pdf")


def test_a_damaged_pdf_is_refused():
    Path("report.pdf").write_bytes(b"%PDF-1.4\n1 0 obj")
    assert "truncated or damaged" in refusal("report.pdf")


def test_the_limits_of_pages_and_of_time_hold(monkeypatch):
    pdf = printed(with_power("3"))
    long = rewritten(pdf, lambda own: [own.add_blank_page() for _ in range(1000)])
    assert "it has 1,001 pages; the limit is 1,000" in refusal(long)
    monkeypatch.setattr(limits, "DOCUMENT_S", -1)
    assert "takes longer to read than the limit" in refusal(pdf)


def field_report(sentence):
    document = docx.Document()
    document.add_heading("4 Field strength of the fundamental", 1)
    document.add_paragraph(sentence)
    table(document, "Frequency (MHz)|Field strength (dBµV/m)", "2440|95.23")
    return saved(document)


def test_a_field_strength_stands_at_the_distance_of_its_limit():
    path = field_report("The limits are specified at a distance of 3 meters.")
    assert eirps_dbm(path) == [pytest.approx(0, abs=0.01)]  # 95.23 dBµV/m at 3 m is 1 mW


def test_a_field_strength_has_no_distance_where_the_limits_have_two():
    path = field_report("The limits shall hold at 3 m, or at 30 m for a frequency under 30 MHz.")
    assert "needs the distance at which it was measured" in refusal(path, distance="20 cm")


def test_a_field_strength_has_no_distance_where_the_report_names_a_longer_site():
    document = docx.Document()
    document.add_heading("2 Test equipment", 1)
    document.add_paragraph("All radiated levels were measured in the chamber at 10 m.")
    document.add_heading("4 Field strength of the fundamental", 1)
    document.add_paragraph("The limits are specified at a distance of 3 meters.")
    table(document, "Frequency (MHz)|Field strength (dBµV/m)", "2440|95.23")
    message = refusal(saved(document), distance="20 cm")
    assert "needs the distance at which it was measured" in message


def with_sentence(sentence, heading="1 General description"):
    """17 dBm, and a gain of 2 dBi."""
    document = docx.Document()
    document.add_heading(heading, 1)
    document.add_paragraph("Antenna gain: 2 dBi")
    document.add_paragraph(sentence)
    document.add_heading("2 Output power", 1)
    table(document, HEADER, "802.11b|2412|17")
    return saved(document)


@pytest.mark.parametrize("heading", ["1 General description", "1 Antennas"])
@pytest.mark.parametrize(
    ("sentence", "eirp_dbm"),
    [
        ("The product may also be supplied with a panel antenna of 12 dBi gain.", 29),
        ("An optional 12 dBi antenna is used when the gateway is mounted outdoors.", 29),
        ("A tune-up tolerance of 2 dB applies to all of the measured powers.", 21),
    ],
)
def test_an_option_of_the_product_is_no_quoted_rule(sentence, eirp_dbm, heading):
    assert eirps_dbm(with_sentence(sentence, heading)) == [pytest.approx(eirp_dbm)]


@pytest.mark.parametrize(
    ("sentence", "is_told"),
    [
        ("The device shall be installed with a separation distance of 10 cm from the user.", True),
        ("If the booster is fitted the output power is 33 dBm at the connector.", True),
        ("The output power is less than 1 W (30 dBm) for this EUT.", False),
    ],
)
def test_a_condition_that_raises_the_exposure_is_told(sentence, is_told):
    assert bool(findings(judge(with_sentence(sentence)), "number-unused")) == is_told


def test_the_dc_input_of_the_final_amplifier_is_no_output_power():
    path = with_sentence(
        "DC input into the final amplifier is (13.8 V)(1.15 A) = 15.87 Watts", "1 Setup"
    )
    assert not findings(judge(path), "number-unused")


def test_a_full_stop_is_no_part_of_an_fcc_id():
    assert not findings(judge(with_sentence("FCC ID: 2ZZZZ-DB1.")), "malformed-identifier")


def test_a_report_that_holds_our_appendix_says_that_its_own_powers_are_not_read():
    path = saved(report()[0])
    made = reportgen.assess(path, {"distance": "20 cm"})
    reportgen.write(made, "whole.docx", word_template=path)
    reportgen.write(made, "alone.docx")
    told = findings(support.judge("whole.docx"), "table-skipped")
    assert any("This power is not read" in finding["message"] for finding in told)
    assert not findings(support.judge("alone.docx"), "table-skipped")
