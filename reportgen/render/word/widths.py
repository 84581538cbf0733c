"""The size of a table's text and the widths of its columns, at which no number breaks."""

from collections.abc import Sequence
from typing import NamedTuple

from lxml.html import HtmlElement

from reportgen.render.content.tables import text_pt
from reportgen.render.quantities import unbroken
from reportgen.render.word.canvas import WIDEST

USUAL_PT, PADDING_PT, GUTTER_PT = 8.5, 3, 5
_SMALLER_PT = (8, 7.5, 7, 6.5, 6)
_BOLD = 1.09
_LONGEST_WORD_PT = 70  # a longer one may break


class Fitted(NamedTuple):
    size_pt: float
    widths_pt: list[float]


def follows_a_number(cell: HtmlElement) -> bool:
    before = cell.getprevious()
    return "text" in cell.classes and before is not None and "text" not in before.classes


def fitted(
    rows: Sequence[HtmlElement], wanted_pt: Sequence[float], room_pt: float, font_width: float
) -> Fitted:
    """A narrow column takes from those that can spare it; failing that, the text shrinks."""
    words, margins = [0.0] * len(wanted_pt), [2.0 * PADDING_PT + 0.5] * len(wanted_pt)
    for cells in (
        own for row in rows if len(own := list(row.iterchildren("td", "th"))) == len(words)
    ):
        for index, cell in enumerate(cells):
            words[index] = max(words[index], _longest_word_pt(cell, font_width))
            if follows_a_number(cell):
                margins[index] = 2 * PADDING_PT + 0.5 + GUTTER_PT
    for size_pt in (USUAL_PT, *_SMALLER_PT):
        least = [
            word * size_pt / USUAL_PT + more for word, more in zip(words, margins, strict=True)
        ]
        if sum(least) <= room_pt:
            break
    spare = [max(wanted - own, 0) for wanted, own in zip(wanted_pt, least, strict=True)]
    share = min(max(room_pt - sum(least), 0) / (sum(spare) or 1), 1)
    widths = [own + share * more for own, more in zip(least, spare, strict=True)]
    return Fitted(size_pt, [width * min(room_pt / sum(widths), 1) for width in widths])


def _longest_word_pt(cell: HtmlElement, font_width: float) -> float:
    """A number has room even if the widest font stands in."""
    row = next(cell.iterancestors())
    is_number = cell.tag == "td" and "text" not in cell.classes and len(cell.text_content()) < 14
    words = unbroken(" ".join(cell.itertext())).split(" ")
    factor = (WIDEST if is_number else font_width) * (
        _BOLD if cell.tag == "th" or {"marked", "total"} & set(row.classes) else 1
    )
    return min(max(map(text_pt, words)), _LONGEST_WORD_PT) * factor
