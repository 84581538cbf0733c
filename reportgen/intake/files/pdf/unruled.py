"""Lines outside any lattice: paragraphs, and tables that only the gaps in their lines show."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from reportgen.intake.files.layout import Box
from reportgen.intake.words import documents
from reportgen.intake.words.cell_types import is_value_text

Pieces = list[Box]  # of one line

_TIGHT, _FAR = 1.38, 3.4  # from one baseline to the next, in ems
_LONGEST_CELL = 70


def parted(
    lines: Sequence[Pieces], rules: Sequence[float], headings: Sequence[float]
) -> Iterator[tuple[bool, list[Box]]]:
    """Whether it is a table, and its cells; or else a paragraph, as one box."""
    lines = [_without_marker(line, _is_heading(line, headings)) for line in lines]
    right = max((line[-1].right for line in lines), default=0)
    start = 0
    while start < len(lines):
        if end := _table_end(lines, start, headings):
            yield True, _cells(lines[start:end], rules)
        else:
            end = start + 1
            while end < len(lines) and _runs_on(lines[end - 1], lines[end], right, headings):
                end += 1
            yield False, [_merged([box for line in lines[start:end] for box in line])]
        start = end


def _is_heading(line: Pieces, headings: Sequence[float]) -> bool:
    return any(line[0].top < baseline < line[0].bottom for baseline in headings)


def _without_marker(line: Pieces, is_heading: bool) -> Pieces:
    """The number of a heading or of a note is no cell, and nor is a colon."""
    line = [box for box in line if box.text not in ("•", ":", "：")] or line
    is_item = len(line) == 2 and documents.is_a_marker(line[0].text) and " " in line[1].text
    return [_merged(line)] if is_heading or is_item else line


def _merged(boxes: Sequence[Box]) -> Box:
    return Box(
        min(box.left for box in boxes),
        max(box.right for box in boxes),
        min(box.top for box in boxes),
        max(box.bottom for box in boxes),
        documents.in_one_line([box.text for box in boxes], is_prose=True),
        next((box.fault for box in boxes if box.fault), ""),
    )


def _step(above: Pieces, line: Pieces) -> float:
    return (line[0].bottom - above[0].bottom) / (line[0].bottom - line[0].top or 1)


def _values(line: Pieces) -> int:
    return sum(is_value_text(box.text) for box in line)


def _runs_on(above: Pieces, line: Pieces, right: float, headings: Sequence[float]) -> bool:
    if len(line) > 1 or _is_heading(above, headings) or _is_heading(line, headings):
        return False
    text, following = above[-1].text, line[0].text
    first_word = (line[0].right - line[0].left) * (len(following.split()[0]) + 3) / len(following)
    is_full = above[-1].right + first_word > right and text.count(" ") > 5
    is_new = text.endswith((".", ":")) and not following[0].islower()
    return _step(above, line) < 2.1 and is_full and not (is_new or documents.is_a_note(following))


def _table_end(lines: Sequence[Pieces], start: int, headings: Sequence[float]) -> int:
    """After the last line in pieces. A few short whole lines may stand among or above those."""
    end, row = 0, lines[start]
    for index in range(start, len(lines)):
        line, text = lines[index], lines[index][0].text
        if index > start and _step(lines[index - 1], line) > _FAR:
            break
        if len(line) > 1:
            is_inset = lines[start][0].left > line[0].right
            if not end and index > start and not is_inset:
                break
            end, row = index + 1, line
        elif end == index > start and _is_rest_of(row, lines[index - 1], line):
            end += 1
        elif (
            index >= max(end, start) + 2
            or len(text) > _LONGEST_CELL
            or text.endswith(".")
            or _is_heading(line, headings)
            or documents.is_a_caption(text)
        ):
            break
    return end


def _is_rest_of(row: Pieces, above: Pieces, line: Pieces) -> bool:
    """It goes on with cells of the row that the line above belongs to."""
    return (
        len(line) < len(row)
        and _step(above, line) < _TIGHT
        and all(sum(_overlap(box, other) for other in row) == 1 for box in line)
    )


def _overlap(first: Box, second: Box) -> bool:
    return first.left < second.right and second.left < first.right


def _cells(lines: Sequence[Pieces], rules: Sequence[float]) -> list[Box]:
    """The lines of a header, and of a cell that wraps, are put together again."""
    first_data = next((index for index, line in enumerate(lines) if _values(line) > 1), 0)
    header_end = first_data
    while header_end and len(lines[header_end - 1]) == 1:
        header_end -= 1  # a heading inside the table
    steps = [_step(a, b) for a, b in pairwise(lines[first_data:]) if _values(b) > 1]
    is_airy = min(steps, default=9) > _TIGHT
    rows: list[list[Pieces]] = [[lines[0]]]
    for index, (above, line) in enumerate(pairwise(lines), start=1):
        is_parted = any(above[0].bottom - 1 < y < line[0].top + 1 for y in rules)
        step = _step(above, line)
        is_labels = any(box.text.endswith(":") for box in (*above, *line))
        is_header = index < header_end and step < _TIGHT and not is_labels
        widest = max(rows[-1], key=len)
        is_rest = (
            index > first_data
            and is_airy
            and step < _TIGHT
            and _values(line) < 2
            and len(line) < len(widest)
        )
        if not is_parted and (is_header or is_rest or step < 0.8):
            rows[-1].append(line)
        else:
            rows.append([line])
    return [box for row in rows for box in _one_row(row)]


def _one_row(lines: Sequence[Pieces]) -> Iterator[Box]:
    """A piece joins the one under it, unless it stands over several."""
    top, bottom = lines[0][0].top, lines[-1][0].bottom
    stacks: list[list[Box]] = []
    spanning: list[Box] = []
    for line in reversed(lines):
        for box in line:
            under = [stack for stack in stacks if any(_overlap(box, other) for other in stack)]
            if len(under) == 1 and not any(_overlap(box, other) for other in spanning):
                under[0].insert(0, box)
            elif under:
                spanning.append(box)
            else:
                stacks.append([box])
    yield from spanning
    for cell in map(_merged, stacks):
        is_under = any(_overlap(cell, box) for box in spanning)
        yield cell._replace(top=cell.top if is_under else top, bottom=bottom)
