"""The share of the limit against distance."""

import io
import math
import re

import docx
import lxml.html
import pdfplumber
import pytest
from PIL import Image
from support import HEADER, csv, html_text

import reportgen
from reportgen.render.html import to_html

# 1 mW/cm² is reached at √(EIRP / 4π): 1 W at 8.921 cm, 100 mW at 2.821 cm, and both at 9.356 cm.
ROWS = (("A", 2412, 30, 0, 20), ("A", 2462, 10, 0, 20), ("B", 5180, 20, 0, 20))


def plots(sheet, **settings):
    html = to_html(reportgen.assess(sheet, {"rules": "fcc"} | settings))
    return lxml.html.document_fromstring(html).find_class("plot")


def test_the_curves_read_against_their_own_axes():
    (plot,) = plots(csv(HEADER, *ROWS))
    at = {
        text.text: (float(text.get("x")), float(text.get("y")) - 2.7) for text in plot.iter("text")
    }
    lines = [[float(line.get(k)) for k in ("x1", "y1", "x2", "y2")] for line in plot.iter("line")]
    x10, x20, y10, y100 = at["10"][0], at["20"][0], at["10 %"][1], at["100 %"][1]

    def distance_cm(x):
        return 10 * 2 ** ((x - x10) / (x20 - x10))

    def crossings(y):
        curves = [line for line in lines if line[0] != line[2] and line[1] != line[3]]
        return [distance_cm(a + (c - a) * (y - b) / (d - b)) for a, b, c, d in curves]

    assert crossings(y100) == pytest.approx([9.356, 8.921, 2.821], rel=0.01)
    assert crossings(y10) == pytest.approx([r * math.sqrt(10) for r in crossings(y100)], rel=0.01)
    assert distance_cm(at["Minimum: 9.36 cm"][0] + 3) == pytest.approx(9.356, rel=0.01)
    assert distance_cm(at["Stated: 20 cm"][0] - 3) == pytest.approx(20, rel=0.01)
    assert "9.36 cm for the sum, 8.93 cm for A, 2.83 cm for B" in plot.get("aria-label")


def test_the_curves_differ_in_more_than_colour():
    (plot,) = plots(csv(HEADER, *((name, 2412, 20 + n, 0, 50) for n, name in enumerate("ABCDEFG"))))
    curves = [
        (line.get("stroke-width"), line.get("stroke-dasharray"))
        for line in plot.iter("line")
        if line.get("x1") != line.get("x2") and line.get("y1") != line.get("y2")
    ]
    assert len(curves) == len(set(curves)) == 6
    assert "Not drawn: 2 more radios" in html_text("sheet.csv")


def test_one_plot_for_a_mobile_device_and_none_for_a_portable():
    (plot,) = plots(csv(HEADER, *ROWS), rules="fcc, ised")
    assert "the ISED limit" in plot.get("aria-label")  # 0.537 mW/cm², against 1
    assert plots(csv(HEADER, ("A", 2412, 0, 0, 0.5))) == []


def test_a_distance_that_fails_is_not_called_stated():
    (plot,) = plots(csv(HEADER, ("A", 2412, 40, 0, 20)))
    assert re.findall(r"\w+: [\d.]+", plot.text_content()) == ["Assessed: 20", "Minimum: 28.3"]


def test_a_name_that_the_legend_cannot_hold_is_given_below():
    sheet = csv(HEADER, ("蓝牙", 2412, 10, 0, 20), ("W" * 40, 5180, 20, 0, 20))
    assert f"Curve 2: {'W' * 40}. Curve 3: 蓝牙." in html_text(sheet, rules="fcc")


def test_it_is_vector_in_the_pdf_and_a_picture_in_word(built):
    with pdfplumber.open(built("cellular-gateway")) as document:
        assert not document.images
        assert any(page.search("Stated: ?20 ?cm") for page in document.pages)
    document = docx.Document(built("cellular-gateway", ".docx"))
    (description,) = document.element.body.xpath(".//wp:docPr/@descr")
    assert "cm for the sum" in description
    (image,) = document.part.package.image_parts
    colours = {colour for _, colour in Image.open(io.BytesIO(image.blob)).getcolors(2**16)}
    assert (0xA3, 0xAD, 0xBB) in colours  # of the sum
