"""The plot's SVG, which has only lines and text, as a picture for Word."""

import io
import math
from collections.abc import Iterator
from itertools import cycle

from docx.shared import Pt
from docx.text.paragraph import Paragraph
from lxml.html import HtmlElement
from PIL import Image, ImageDraw, ImageFont

from reportgen.render.assets import FONTS
from reportgen.render.word.ooxml import describe_picture

_SCALE = 8  # pixels to a point while drawing; halving them smooths the lines
_ANCHORS = {"start": "ls", "middle": "ms", "end": "rs"}


def add(paragraph: Paragraph, svg: HtmlElement, most_pt: float) -> None:
    width, height = (float(size) for size in svg.attrib["viewbox"].split()[2:])
    picture = Image.new("RGB", (round(width * _SCALE), round(height * _SCALE)), "white")
    draw = ImageDraw.Draw(picture)
    for line in svg.iter("line"):
        for dash in _dashes(line):
            draw.line(dash, line.get("stroke"), round(_pixels(line, "stroke-width")))
    for text in svg.iter("text"):
        draw.text(
            (_pixels(text, "x"), _pixels(text, "y")),
            text.text_content(),
            "#111111",
            ImageFont.truetype(FONTS["asset:Regular"], _pixels(svg, "font-size")),
            _ANCHORS[text.attrib["text-anchor"]],
        )
    stream = io.BytesIO()
    picture.reduce(2).save(stream, "PNG")
    run = paragraph.add_run()
    run.add_picture(stream, width=Pt(min(width, most_pt)))
    describe_picture(run, svg.get("aria-label", ""))


def _pixels(element: HtmlElement, name: str) -> float:
    return float(element.attrib[name]) * _SCALE


def _dashes(line: HtmlElement) -> Iterator[list[tuple[float, float]]]:
    x1, y1, x2, y2 = (_pixels(line, name) for name in ("x1", "y1", "x2", "y2"))
    length = math.hypot(x2 - x1, y2 - y1)
    pattern = [float(part) * _SCALE for part in line.get("stroke-dasharray", "").split()]
    steps, start = cycle(pattern or [length]), 0.0
    while start < length:
        end = min(start + next(steps), length)
        yield [(x1 + (x2 - x1) * at / length, y1 + (y2 - y1) * at / length) for at in (start, end)]
        start = end + next(steps)
