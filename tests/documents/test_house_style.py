"""A lab's own logo, CSS and sections."""

import io
from pathlib import Path

import docx
import pdfplumber
import pytest
from PIL import Image
from support import ROOT, docx_text, fixture, needs_pango, pdf_text

import reportgen


def write(path, templates, **settings):
    reportgen.write(reportgen.assess(fixture("key-fob"), settings), path, templates=templates)


def house(name, text):
    path = Path("house", name)
    path.parent.mkdir(parents=True)
    path.write_text(text, encoding="utf-8")
    return "house"


def test_the_documented_example_and_a_logo():
    needs_pango()
    Image.new("RGB", (600, 200), "navy").save("logo.jpg")
    for path, read in (("a.pdf", pdf_text), ("a.docx", docx_text)):
        write(path, ROOT / "docs" / "house-style", logo="logo.jpg")
        assert "Date The results relate only to the sample of KF8" in read(path)
    assert docx.Document("a.docx").inline_shapes[0].width.mm == pytest.approx(48, abs=0.1)
    with pdfplumber.open("a.pdf") as document:
        page = document.pages[0]
        assert page.images[0]["srcsize"] == (600, 200)
        colour = max(page.chars, key=lambda char: char["size"])["non_stroking_color"]
        assert [round(255 * part) for part in colour] == [0x6B, 0x1D, 0x1D]


def test_plain_html_in_a_house_section_reaches_word():
    section = (
        "Loose <b>words</b> here.<table><tr><td>a<td>b<tr><td colspan=2>c</table><ol><li>d</ol>"
    )
    write("a.docx", house("sections/title.html.j2", section))
    assert docx_text("a.docx").startswith("Loose words here. a b c d")


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("sections/title.html.j2", "{{ settings.__class__.__mro__ }}", "line 1: .*unsafe"),
        ("sections/title.html.j2", "\n{{ setings.model }}", "line 2: .*setings"),
        ("sections/title.html.j2", "{% if %}", "line 1"),
        ("sections/title.html.j2", '{% include "../private.txt" %}', "TemplateNotFound"),
        ("sections/titel.html.j2", "", 'Did you mean "sections/title.html.j2"'),
    ],
)
def test_a_house_template_is_sandboxed_and_its_faults_are_named(name, text, words):
    Path("private.txt").write_text("private")
    with pytest.raises(reportgen.OutputError, match=words):
        write("a.html", house(name, text))


def test_rendering_fetches_nothing():
    needs_pango()
    Path("private.txt").write_text("private")
    link = f'<link rel="attachment" href="{Path("private.txt").absolute().as_uri()}">'
    Image.new("RGB", (9, 9)).save("private.png")
    image = f'<img src="{Path("private.png").absolute().as_uri()}">'
    with pytest.raises(reportgen.OutputError, match="fetches nothing"):
        write("a.pdf", house("sections/title.html.j2", link + image))
    assert not Path("a.pdf").exists()


def test_a_logo_is_turned_as_its_exif_says():
    exif = Image.Exif()
    exif[0x0112] = 6  # a quarter turn
    Image.new("RGB", (40, 120), "navy").save("logo.jpg", exif=exif)
    logo = reportgen.assess(fixture("key-fob"), {"logo": "logo.jpg"}).settings.logo
    assert Image.open(io.BytesIO(logo)).size == (120, 40)
