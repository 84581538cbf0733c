"""Glyphs to lines of text, and a line to the pieces that wide gaps part."""

from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from reportgen.intake.files import symbols
from reportgen.intake.files.layout import Box
from reportgen.intake.files.pdf.drawn import Glyph, Rect
from reportgen.intake.words import documents, signs

_SPACE, _BARE_GAP, _GAP, _WIDEST_SPACE = 0.14, 0.36, 0.58, 1.4  # in ems
_SMALL = 0.92  # of the size of the text, below which a glyph may be raised or lowered
_BULLETS = f"•·●▪-–{symbols.UNKNOWN}"
_CONFIRM = " Compare it with the page, and if it is right, name the cell in [[cells]]."
_UNMAPPED = "has a character that the PDF does not name, which may be a sign. Leave out its row."
_DRAWN_MINUS = "has a stroke before its number, which is taken for a minus sign."


class Line(NamedTuple):
    glyphs: list[Glyph]
    baseline: float
    size: float


def to_lines(glyphs: Iterable[Glyph]) -> list[Line]:
    """A raised or lowered glyph joins the line of the larger ones beside it."""
    ordered = sorted(glyphs, key=lambda glyph: glyph.baseline)
    runs = [list(own) for _, own in groupby(ordered, key=lambda glyph: round(glyph.baseline, 1))]
    lines: list[Line] = []
    for run in sorted(runs, key=lambda run: (-round(max(g.size for g in run)), -len(run))):
        baseline, size = run[0].baseline, max(glyph.size for glyph in run)
        nearest = min(lines, key=lambda line: abs(line.baseline - baseline), default=None)
        reach = 0.62 if nearest and size < _SMALL * nearest.size else 0.36
        if nearest and abs(nearest.baseline - baseline) <= reach * nearest.size:
            nearest.glyphs.extend(run)
        else:
            lines.append(Line(run, baseline, size))
    for line in lines:
        line.glyphs.sort(key=lambda glyph: glyph.left + glyph.right)
    return sorted(lines, key=lambda line: line.baseline)


def _is_raised(glyph: Glyph, before: Glyph) -> bool:
    is_small = glyph.size < _SMALL * before.size
    return before.baseline - glyph.baseline > (0.15 if is_small else 0.25) * before.size


def to_box(line: Line, dashes: Sequence[Rect]) -> Box:
    """`dashes` are the short strokes of the page, of which one may be a minus sign."""
    text = raised = fault = ""
    base = line.glyphs[0]
    for before, glyph in pairwise([base, *line.glyphs, None]):
        assert before
        gap = glyph.left - before.right if glyph else 0
        if glyph and _is_raised(glyph, base) and gap < 0.4 * line.size:
            raised += glyph.text
            continue
        if raised:
            added, doubt = symbols.with_raised(text, raised)
            text, raised, fault = text + added, "", fault or (doubt and doubt + _CONFIRM)
        if glyph:
            text += " " * (glyph.follows_space or gap > _SPACE * glyph.size)
            if (
                dashes
                and glyph.text.isdigit()
                and not text[-1:].isdigit()
                and _dashed(glyph, dashes)
            ):
                text, fault = f"{text}-", _DRAWN_MINUS + _CONFIRM
            text += glyph.text
            base = glyph if glyph.size >= _SMALL * base.size or gap > 0.4 * line.size else base
    words = text.split()
    if len(words) > 1 and words[0] in _BULLETS and words[1][0].isalpha():
        text = " ".join(words[1:])
    if symbols.UNKNOWN in text and signs.has_digit(text) and len(words) < 5:
        fault = _UNMAPPED
    top, bottom = line.baseline - 0.8 * line.size, line.baseline + 0.2 * line.size
    left, right = line.glyphs[0].left, line.glyphs[-1].right
    return Box(left, right, top, bottom, text.strip(), fault)


def _dashed(digit: Glyph, dashes: Sequence[Rect]) -> bool:
    return any(
        -0.1 < (digit.left - dash.right) / digit.size < 0.4
        and 0.15 < (digit.baseline - dash.top) / digit.size < 0.5
        for dash in dashes
    )


def pieces(line: Line, has_spaces: bool) -> list[Line]:
    """Justified prose has wide spaces, but all of one width.

    Where the page `has_spaces` as characters, a narrow gap without one parts two cells too.
    """
    gaps = [(b.left - a.right) / line.size for a, b in pairwise(line.glyphs)]
    spaces = [gap for gap in gaps if gap > _SPACE]
    is_prose = len(spaces) > 5 and sum(g.text.islower() for g in line.glyphs) > 0.6 * len(gaps)
    least = min(max(1.7 * min(spaces), _GAP), _WIDEST_SPACE) if is_prose else _GAP
    bare = least if not has_spaces else _GAP if is_prose else _BARE_GAP
    parted = (
        gap > (least if g.follows_space else bare)
        for gap, g in zip(gaps, line.glyphs[1:], strict=True)
    )
    cuts = [0, *(index for index, is_cut in enumerate(parted, start=1) if is_cut), len(gaps) + 1]
    boxes = (documents.TICKED, documents.UNTICKED)
    cuts = [
        cut for cut in cuts if cut in (0, len(gaps) + 1) or line.glyphs[cut - 1].text not in boxes
    ]
    return [line._replace(glyphs=line.glyphs[start:end]) for start, end in pairwise(cuts)]
