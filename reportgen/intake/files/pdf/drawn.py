"""What is drawn on a page, turned so that its text is upright: glyphs, rules and tick boxes."""

import ctypes
import math
import statistics
from collections import Counter
from collections.abc import Container, Iterator
from itertools import islice, pairwise
from typing import Any, NamedTuple

import pypdfium2
from pypdfium2 import raw

from reportgen.intake.files import symbols
from reportgen.intake.words.documents import TICKED, UNTICKED
from reportgen.model.reading import Spot

_THIN_PT = 2.6
_MOST_PATHS, _MOST_POINTS = 20_000, 4000  # more are a plot
_TURNS = ((1, 0), (0, 1), (-1, 0), (0, -1))


class Glyph(NamedTuple):
    text: str
    left: float
    right: float
    baseline: float
    size: float
    follows_space: bool = False


class Rect(NamedTuple):
    left: float
    right: float
    top: float
    bottom: float


class Font(NamedTuple):
    """Of a run of text."""

    name: str
    size: float
    turns: float  # in right angles, from the direction of the page's text
    baseline: float
    is_shown: bool

    @property
    def is_bold(self) -> bool:
        return any(word in self.name.lower() for word in ("bold", "black", "heavy", "demi"))


class Page:
    def __init__(self, page: pypdfium2.PdfPage) -> None:
        self.page, self.text = page, page.get_textpage()
        self._raw, self.count = self.text.raw, self.text.count_chars()
        sample = range(0, self.count, self.count // 24 + 1)
        turns = Counter(round(self._turns(index)[0]) % 4 for index in sample)
        self._turn = turns.most_common(1)[0][0] if turns else 0
        left, bottom, right, top = page.get_bbox()
        self._origin = 0.0, 0.0
        corners = self.place(left, top), self.place(right, bottom)
        self._origin = min(x for x, _ in corners), min(y for _, y in corners)
        self.width, self.height = (abs(a - b) for a, b in zip(*corners, strict=True))
        self._rotation = page.get_rotation() // 90

    def close(self) -> None:
        self.text.close()
        self.page.close()

    def place(self, x: float, y: float) -> tuple[float, float]:
        cos, sin = _TURNS[self._turn]
        return x * cos + y * sin - self._origin[0], x * sin - y * cos - self._origin[1]

    def _rect(self, left: float, bottom: float, right: float, top: float) -> Rect:
        (x0, y0), (x1, y1) = self.place(left, top), self.place(right, bottom)
        return Rect(min(x0, x1), max(x0, x1), min(y0, y1), max(y0, y1))

    def spot(self, number: int, rect: Rect) -> Spot:
        """Where that is in the picture of the page."""
        width, height = self.width or 1, self.height or 1
        left, right = rect.left / width, rect.right / width
        top, bottom = rect.top / height, rect.bottom / height
        for _ in range((self._rotation - self._turn) % 4):
            left, right, top, bottom = 1 - bottom, 1 - top, left, right
        return Spot(number, left, top, right, bottom)

    def _turns(self, index: int) -> tuple[float, float]:
        """The direction of a character, and the factor on its size."""
        matrix = raw.FS_MATRIX()
        raw.FPDFText_GetMatrix(self._raw, index, matrix)
        return math.atan2(matrix.b, matrix.a) / (math.pi / 2), math.hypot(matrix.c, matrix.d)

    def font(self, index: int) -> Font:
        name, x, y = ctypes.create_string_buffer(128), ctypes.c_double(), ctypes.c_double()
        raw.FPDFText_GetFontInfo(self._raw, index, name, len(name), None)
        raw.FPDFText_GetCharOrigin(self._raw, index, x, y)
        mode = raw.FPDFTextObj_GetTextRenderMode(raw.FPDFText_GetTextObject(self._raw, index))
        is_stroked = mode == raw.FPDF_TEXTRENDERMODE_FILL_STROKE  # as Word makes a font bold
        turns, scale = self._turns(index)
        return Font(
            name.value.decode("latin-1") + " bold" * is_stroked,
            abs(raw.FPDFText_GetFontSize(self._raw, index)) * scale,
            (turns - self._turn + 2) % 4 - 2,
            self.place(x.value, y.value)[1],
            mode != raw.FPDF_TEXTRENDERMODE_INVISIBLE,
        )

    def glyphs(self, left_out: Container[int]) -> list[Glyph]:
        """Without watermarks. Text that stands on its side is one glyph."""
        found: list[Glyph] = []
        sideways: list[list[tuple[str, Rect]]] = []
        box, run, is_spaced = raw.FS_RECTF(), 0, False
        font, last = Font("", 0, 0, 0, False), -9
        for index in (index for index in range(self.count) if index not in left_out):
            character = chr(min(raw.FPDFText_GetUnicode(self._raw, index), 0x10FFFF))
            if character.isspace() and character >= "\t":
                is_spaced |= not raw.FPDFText_IsGenerated(self._raw, index)
                continue
            drawn = raw.FPDFText_GetTextObject(self._raw, index)
            if drawn and run != (run := ctypes.addressof(drawn.contents)):
                font = self.font(index)
            if raw.FPDFText_HasUnicodeMapError(self._raw, index) and "dings" not in font.name:
                character = symbols.UNKNOWN
            elif not " " < character < "\x7f" or "dings" in font.name:
                character = symbols.sign(character, font.name)
            raw.FPDFText_GetLooseCharBox(self._raw, index, box)
            rect = self._rect(box.left, box.bottom, box.right, box.top)
            if font.is_shown and abs(font.turns) < 0.04:
                found.append(Glyph(character, *rect[:2], font.baseline, font.size, is_spaced))
            elif font.is_shown and abs(abs(font.turns) - 1) < 0.04 and font.size < 15:
                is_next = index <= last + 2 and abs(rect.left - sideways[-1][-1][1].left) < 2
                sideways += [[]] * (not is_next)
                sideways[-1].append((" " * is_spaced + character, rect))
                last = index
            is_spaced = False
        usual = statistics.median(glyph.size for glyph in found) if found else 0
        upright = [glyph for glyph in found if glyph.size < max(2.5 * usual, 30)]
        return upright + [_as_one(own, usual or 10) for own in sideways if len(own) < 40]

    def paths(self) -> tuple[list[Rect], list[Glyph]]:
        """The rules, and a glyph for each small square, which is ticked if a stroke crosses it."""
        rules: list[Rect] = []
        squares: list[Rect] = []
        slants: list[Rect] = []
        for drawn, matrix in islice(_paths(self.page.raw, pypdfium2.PdfMatrix()), _MOST_PATHS):
            fill, is_stroked = ctypes.c_int(), ctypes.c_int()
            raw.FPDFPath_GetDrawMode(drawn, fill, is_stroked)
            if not is_stroked.value and (not fill.value or _is_pale(drawn)):
                continue
            figures = [[self.place(*point) for point in own] for own in _figures(drawn, matrix)]
            if not is_stroked.value:
                rules += _filled(list(map(_bounds, figures)), fill.value)
                continue
            for figure in figures:
                bounds = _bounds(figure)
                sides = bounds.right - bounds.left, bounds.bottom - bounds.top
                if len(figure) > 3 and min(sides) > 5 and max(sides) < min(min(sides) + 1, 15):
                    squares.append(bounds)
                    continue
                for stroke in map(_bounds, pairwise(figure)):
                    (rules if _thickness(stroke) < 1 else slants).append(stroke)
        return rules, [_tick_box(square, slants) for square in set(squares[:200])]


def _as_one(run: list[tuple[str, Rect]], size: float) -> Glyph:
    first, last = run[0][1], run[-1][1]
    middle = (first.top + last.bottom + first.bottom + last.top) / 4
    return Glyph("".join(text for text, _ in run), *first[:2], middle + size / 3, size, True)


def _paths(parent: Any, outer: pypdfium2.PdfMatrix, depth: int = 0) -> Iterator[tuple[Any, Any]]:
    count, get = raw.FPDFPage_CountObjects, raw.FPDFPage_GetObject
    if depth:
        count, get = raw.FPDFFormObj_CountObjects, raw.FPDFFormObj_GetObject
    for drawn in (get(parent, index) for index in range(count(parent))):
        kind, own = raw.FPDFPageObj_GetType(drawn), raw.FS_MATRIX()
        if kind in (raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_FORM):
            raw.FPDFPageObj_GetMatrix(drawn, own)
            matrix = pypdfium2.PdfMatrix.from_raw(own).multiply(outer)
            if kind == raw.FPDF_PAGEOBJ_PATH:
                yield drawn, matrix
            elif depth < 8:
                yield from _paths(drawn, matrix, depth + 1)


def _figures(path: Any, matrix: pypdfium2.PdfMatrix) -> list[list[tuple[float, float]]]:
    """Its runs of straight lines."""
    count, x, y = raw.FPDFPath_CountSegments(path), ctypes.c_float(), ctypes.c_float()
    figures: list[list[tuple[float, float]]] = []
    for index in range(count * (count <= _MOST_POINTS)):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if not figures or raw.FPDFPathSegment_GetType(segment) != raw.FPDF_SEGMENT_LINETO:
            figures.append([])
        figures[-1].append(matrix.on_point(x.value, y.value))
        if raw.FPDFPathSegment_GetClose(segment):
            figures[-1].append(figures[-1][0])
    return [figure for figure in figures if len(figure) > 1]


def _is_pale(drawn: Any) -> bool:
    """The shading of a cell may come in thin strips."""
    *colour, alpha = channels = [ctypes.c_uint() for _ in range(4)]
    is_known = raw.FPDFPageObj_GetFillColor(drawn, *channels)
    return bool(is_known) and (not alpha.value or min(own.value for own in colour) > 225)


def _bounds(points: Any) -> Rect:
    across, down = zip(*points, strict=True)
    return Rect(min(across), max(across), min(down), max(down))


def _thickness(rect: Rect) -> float:
    return min(rect.right - rect.left, rect.bottom - rect.top)


def _filled(figures: list[Rect], mode: int) -> Iterator[Rect]:
    """Thin rectangles; and the sides of a frame that is drawn as one rectangle less another."""
    if mode == raw.FPDF_FILLMODE_ALTERNATE and len(figures) == 2 and all(map(_thickness, figures)):
        steps = [abs(a - b) for a, b in zip(*figures, strict=True)]
        if max(steps) <= _THIN_PT:
            left, right, top, bottom = figures[0]
            sides = (Rect(x, x, top, bottom) for x in (left, right))
            ends = (Rect(left, right, y, y) for y in (top, bottom))
            yield from (
                side for side, step in zip((*sides, *ends), steps, strict=True) if step > 0.05
            )
            return
    yield from (figure for figure in figures if _thickness(figure) <= _THIN_PT)


def _tick_box(square: Rect, slants: list[Rect]) -> Glyph:
    left, right, top, bottom = square
    is_ticked = any(
        left < (own.left + own.right) / 2 < right and top < (own.top + own.bottom) / 2 < bottom
        for own in slants
    )
    return Glyph(TICKED if is_ticked else UNTICKED, left, right, bottom - 1, bottom - top, True)
