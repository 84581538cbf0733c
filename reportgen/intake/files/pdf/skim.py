"""A quick pass over the text of all pages: their running lines, their headings, their worth."""

import re
import statistics
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from pypdfium2 import raw

from reportgen.intake.files.layout import Outline
from reportgen.intake.files.pdf.drawn import Font, Page
from reportgen.intake.words import documents

_MARGIN = 0.17  # of the height, in which running lines stand
_MOST_LINES = 1500


class TextLine(NamedTuple):
    text: str
    characters: range
    font: Font


class Heading(NamedTuple):
    baseline: float
    section: tuple[str, ...]


@dataclass(slots=True)
class Skimmed:
    lines: list[TextLine]
    height: float
    running: list[TextLine] = field(default_factory=list)
    headings: list[Heading] = field(default_factory=list)  # the first is that of the page before

    def section_at(self, y: float) -> tuple[str, ...]:
        return [own.section for own in self.headings if own.baseline <= y][-1]

    @property
    def is_worth_reading(self) -> bool:
        texts: dict[tuple[str, ...], str] = defaultdict(str)
        for line in self.lines:
            texts[self.section_at(line.font.baseline + 1)] += f"{line.text} "
        return any(documents.is_worth_reading(text, section) for section, text in texts.items())


def skim(page: Page) -> Skimmed:
    lines = []
    for found in list(re.finditer(r"\S[^\r\n]*", page.text.get_text_range()))[:_MOST_LINES]:
        first, last = (
            raw.FPDFText_GetCharIndexFromTextIndex(page.text.raw, index)
            for index in (found.start(), found.end() - 1)
        )
        font = page.font(first)
        if font.is_shown and abs(font.turns) < 0.04:
            lines.append(TextLine(" ".join(found[0].split()), range(first, last + 1), font))
    return Skimmed(lines, page.height)


def take_out_running_lines(pages: Sequence[Skimmed]) -> None:
    """Those that stand in a margin at the same height on many pages."""

    def keys(number: int) -> Iterator[tuple[TextLine, str, int]]:
        figures = [
            n.font.baseline for n in pages[number].lines if not documents.as_running_line(n.text, 0)
        ]
        for line in pages[number].lines:
            from_edge = min(line.font.baseline, pages[number].height - line.font.baseline)
            is_header = any(0 <= y - line.font.baseline < 2.6 * line.font.size for y in figures)
            if from_edge < _MARGIN * pages[number].height and not (
                is_header and line.text.count(" ") < 4
            ):
                for text in documents.as_running_line(line.text, number):
                    yield line, text, round(from_edge / 4)

    seen: dict[tuple[str, int], set[int]] = defaultdict(set)
    for number in range(len(pages)):
        for _, text, height in keys(number):
            for near in (height - 1, height, height + 1):
                seen[text, near].add(number)
    least = max(2, 0.4 * sum(bool(page.lines) for page in pages))
    for number, page in enumerate(pages):
        page.running = [line for line, text, y in keys(number) if len(seen[text, y]) >= least]
        page.lines = [line for line in page.lines if line not in page.running]


def find_headings(pages: Sequence[Skimmed]) -> None:
    sizes = [line.font.size for page in pages for line in page.lines if len(line.text) > 30]
    usual, outline = statistics.median(sizes or [99]), Outline()
    for page in pages:
        page.headings = [Heading(float("-inf"), outline.section)]
        is_contents = sum(line.text.count(".") > 12 for line in page.lines) > 4
        for line in sorted(page.lines * (not is_contents), key=lambda line: line.font.baseline):
            is_large = line.font.size > usual + 0.9
            is_large &= line.font.is_bold or not documents.ends_a_sentence(line.text)
            numbered = documents.numbered_heading(line.text)
            if numbered and (
                numbered[0] > 1 or is_large or line.font.is_bold or line.text.isupper()
            ):
                outline.enter(*numbered)
            elif is_large and documents.names_a_subject(line.text):
                outline.enter(8, line.text)
            else:
                continue
            page.headings.append(Heading(line.font.baseline, outline.section))
