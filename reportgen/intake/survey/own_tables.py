"""The tables of an appendix that this product wrote, line by line."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reportgen.intake.grid import Cell, Cells, Grid, distinct
from reportgen.intake.words import documents

FREQUENCY = "Frequency (MHz)"
_NAMES = ("Mode", "Transmitter", "Condition")
_KEYS = ("Market", "Antenna", "Ch.", FREQUENCY)
USES = ("Position", "Body part", "Exposure")


class Printed(NamedTuple):
    cell: Cell
    address: str


class Line(NamedTuple):
    name: str  # its radio, band and mode
    cells: dict[str, Printed]  # by header
    id: str
    section: tuple[str, ...]

    def text(self, header: str) -> str:
        return self.cells[header].cell.text if header in self.cells else ""

    @property
    def key(self) -> tuple[str, ...]:
        """Without spaces, as each table breaks its lines elsewhere."""
        return tuple(text.replace(" ", "") for text in (self.name, *map(self.text, _KEYS)))

    @property
    def use(self) -> tuple[str, ...]:
        return tuple(map(self.text, USES))


def lines_of(grids: Sequence[Grid]) -> list[Line]:
    """The parts of a table that was too wide for its page are put side by side again."""
    lines: list[Line] = []
    before: list[Line] = []
    for table in (table for grid in grids for table in _tables(grid) if table):
        shared = {h for line in table for h in line.cells} & {
            h for own in before for h in own.cells
        }
        is_part = [(n.key, n.section) for n in table] == [(n.key, n.section) for n in before]
        if is_part and shared <= {*_NAMES, *_KEYS, *USES, "Worst of (rows)"}:
            for whole, part in zip(before, table, strict=True):
                whole.cells.update(part.cells | whole.cells)
        else:
            lines += (before := table)
    return lines


def counted(lines: Sequence[Line]) -> Iterator[tuple[Line, int]]:
    """Each with the number of those before it that have its labels and its columns."""
    seen: Counter[object] = Counter()
    for line in lines:
        key = line.key, line.use, frozenset(line.cells)
        yield line, seen[key]
        seen[key] += 1


def _tables(grid: Grid) -> Iterator[list[Line]]:
    assert grid.paper
    for number, cells in grid.rows.items():
        headers = {key: cell.text for key, cell in cells.items()}
        if FREQUENCY in headers.values() and not any("Averaging" in h for h in headers.values()):
            above = grid.rows.get(number - 1, {}).values()
            captions = [*grid.paper.captions * (number == 1), *(cell.text for cell in above)]
            yield list(_lines(grid, number, headers, documents.subject_in("".join(captions[-1:]))))


def _lines(grid: Grid, top: int, headers: dict[int, str], heading: str) -> Iterator[Line]:
    assert grid.paper
    number = top + 1
    while (cells := grid.rows.get(number)) and number not in grid.paper.lines:
        if len(distinct(cells)) == 1:
            heading = distinct(cells)[0].text
        else:
            own = _printed(cells, headers, grid)
            if FREQUENCY not in own or not own[FREQUENCY].cell.text[0].isdigit():
                return
            names = (heading, *(own[name].cell.text for name in _NAMES if name in own))
            yield Line(
                ", ".join(dict.fromkeys(filter(None, names))),
                own,
                grid.place(number),
                grid.section(top),
            )
        number += 1


def _printed(cells: Cells, headers: dict[int, str], grid: Grid) -> dict[str, Printed]:
    """Without the marks of the worst and the retested rows, and without blanks."""
    texts = {key: cell.text.strip("◀† ") for key, cell in cells.items() if key in headers}
    return {
        headers[key]: Printed(cells[key]._replace(text=text), grid.of(cells[key]))
        for key, text in texts.items()
        if text not in ("–", "")
    }
