"""The appendix in a lab's own form. A model wrote those in forms/, without sight of the product."""

import re
import shutil
import zipfile
from itertools import cycle
from pathlib import Path

import docx
import lxml.etree
import pytest
from support import csv, fixture, libreoffice, pdf_text, run

import reportgen
from reportgen.assess import review

FORMS = sorted(Path(__file__).with_name("forms").iterdir())
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
SETTINGS = {"revision": "A", "section": ""}


def paragraphs(path):
    """The texts of each part that has any."""
    with zipfile.ZipFile(path) as archive:
        names = (n for n in archive.namelist() if re.match(r"word/(document|head|foot|endn)", n))
        roots = {name: lxml.etree.fromstring(archive.read(name)) for name in names}
    return {
        name: ["".join(t.text or "" for t in p.iter(f"{W}t")) for p in root.iter(f"{W}p")]
        for name, root in roots.items()
    }


def filled(form, name="three-chain-access-point", target="out.docx", **settings):
    report = reportgen.assess(fixture(name), SETTINGS | settings)
    reportgen.write(report, target, word_template=form)
    return Path(target), report


def form_of(*texts, header=""):
    document = docx.Document()
    document.sections[0].header.paragraphs[0].text = header
    for text in texts:
        document.add_paragraph(text)
    document.save("form.docx")
    return Path("form.docx")


@pytest.mark.parametrize("form", FORMS, ids=lambda path: path.stem)
def test_fields_are_filled_and_nothing_else_changes(form):
    before = form.read_bytes()
    made, report = filled(form)
    old, new = paragraphs(form), paragraphs(made)
    whole = "\n".join(text for texts in new.values() for text in texts)
    assert form.read_bytes() == before
    assert "{{" not in whole
    assert report.fingerprint in whole
    assert whole.count("Verdict and worst case") == 1
    for name, texts in old.items():
        rest = iter(new[name])
        assert all(text in rest for text in texts if "{{" not in text), name
    with zipfile.ZipFile(form) as theirs, zipfile.ZipFile(made) as ours:
        for name in (n for n in theirs.namelist() if re.search("media/.|theme/.", n)):
            assert ours.read(name) == theirs.read(name)
        for name, tag in (("document", "sectPr"), ("styles", "style")):
            roots = (lxml.etree.fromstring(z.read(f"word/{name}.xml")) for z in (theirs, ours))
            kept, found = (
                [[(e.tag, dict(e.attrib)) for e in own.iter()] for own in root.iter(W + tag)]
                for root in roots
            )
            assert found[: len(kept)] == kept


def test_no_number_breaks_and_no_heading_has_two_numbers():
    names = cycle(["three-chain-access-point", "cellular-gateway"])
    made = [filled(form, next(names), f"{form.stem}.docx")[0] for form in FORMS]
    for path, pdf in zip(made, libreoffice("pdf", *made), strict=True):
        text = pdf_text(pdf)
        numbers = [
            own for own in paragraphs(path)["word/document.xml"] if re.fullmatch(r"[\d.–]{4,}", own)
        ]
        assert len(numbers) > 30
        words = text.split()
        assert [own for own in set(numbers) if words.count(own) < numbers.count(own)] == [], path
        assert re.search(r"(?<!\d )(?<![\d.])\d[\d.]* Standards and limits", text), path


def test_the_forms_numbers_go_on_unless_a_section_is_set():
    form = next(path for path in FORMS if path.stem.startswith("arial"))
    made = [
        filled(form, target=f"{name}.docx", section=own)[0] for name, own in (("a", ""), ("b", "7"))
    ]
    theirs, ours = map(pdf_text, libreoffice("pdf", *made))
    for words in ("3 RF Exposure Assessment 3.1 Summary", "Table RF-1.", "4 Authorisation"):
        assert words in theirs
    for words in ("state. 7 RF Exposure Assessment 7.1 Summary", "Table 7-1.", "3 Authorisation"):
        assert words in ours


def test_without_a_place_the_appendix_follows_on_a_new_page():
    made, _ = filled(form_of("The radio report"))
    first, second = docx.Document(made).paragraphs[:2]
    assert (first.text, second.text) == ("The radio report", "RF Exposure Assessment")
    assert second.paragraph_format.page_break_before


def test_values_stay_text():
    product = "{{ model }} <w:br/> & {% x %}"
    made, _ = filled(form_of("{{product}} ({{ Verdict }})"), product=product)
    assert docx.Document(made).paragraphs[0].text == f"{product} (Complies)"


@pytest.mark.parametrize(
    ("texts", "header", "message"),
    [
        (["{{ fccid }}"], "", '{{ fccid }} is not a field. Did you mean "fcc_id"?'),
        (["{{ self.__init__ }}"], "", "{{ self.__init__ }} is not a field."),
        (["See {{ appendix }}"], "", "in a paragraph of its own"),
        (["{{ appendix }}"] * 2, "", "must stand once"),
        ([], "{{ appendix }}", "not in a header"),
    ],
)
def test_a_wrong_field_is_named(texts, header, message):
    with pytest.raises(reportgen.InputError, match=f"form.docx: .*{re.escape(message)}"):
        filled(form_of(*texts, header=header))
    assert not Path("out.docx").exists()


def test_a_form_that_cannot_be_used_is_refused_and_none_is_overwritten():
    sheet, form = fixture("ble-module"), form_of("{{ appendix }}")
    Path("broken.docx").write_bytes(b"PK")
    for options, message in (
        (("broken.docx",), "it is damaged"),
        (("absent.docx",), "it cannot be read"),
        ((form, "-o", form), "this is an input"),
        ((form, "-o", "out.pdf"), "needs a Word file to write"),
    ):
        result = run("build", sheet, "--word-template", *options)
        assert (result.returncode, message in result.stderr) == (2, True)


def test_the_example_works_with_split_and_previous():
    assert run("init", "form.docx").returncode == 0
    header = "Frequency (MHz)|Power (dBm)|Gain (dBi)|Distance (cm)"
    assert run("build", csv(header, "2412|20|2|20"), "-o", "first.json").returncode == 0
    options = "--word-template", "form.docx", "--split", "--previous", "first.json"
    result = run("build", csv(header, "2412|34|2|20"), *options)
    assert "have no value, and stay empty: applicant" in result.stderr
    for name, verdict in (("fcc", "Complies"), ("ised", "Exceeds limit")):
        texts = paragraphs(f"sheet-{name}.docx")["word/document.xml"]
        assert texts[texts.index("Verdict") + 1] == verdict
        assert any("Revision history" in text for text in texts)


def test_a_finished_report_gives_the_powers_and_gets_the_appendix():
    shutil.copy(Path(__file__).parents[1] / "corpus/documents/bt-headset-15247.docx", "report.docx")
    result = run(
        "build", "report.docx", "--word-template", "report.docx", "--set", "distance=20 cm"
    )
    assert "Wrote report-appendix.docx" in result.stdout
    agreed, differing = review("report-appendix.docx", as_cited=True).or_raise().audit
    assert (agreed > 50, differing) == (True, ())
