"""Lines to runs: those that share their labels, each with another item, are about one source."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reportgen.intake.grid import Cell
from reportgen.intake.tables.region import Column, Item, Line
from reportgen.intake.words import vocabulary
from reportgen.intake.words.cell_types import bare_number
from reportgen.intake.words.technologies import is_mode

_KEYS = frozenset(("frequency", *vocabulary.LABELS))


class Block(NamedTuple):
    """The runs under one set of key lines."""

    key_lines: list[Line]
    runs: list[list[Line]]
    is_labelled: bool  # else it has one run, whose lines are all items


def item_name(item: Item | None) -> str:
    return f"{item.header.text}{item.header.units}" if item else ""


def label_cell(line: Line, key: int) -> Cell | None:
    """An item is no label, unless it names a mode too: "802.11b power"."""
    cell = line.cells.get(key)
    is_item = line.item and cell is line.item.cell and not is_mode(line.item.cell.text)
    return None if is_item else cell


class Runs:
    def __init__(self, columns: Sequence[Column], is_form: bool) -> None:
        """`columns` are those at the side."""
        self._labels = [c for c in columns if c.header.role in _KEYS or not c.header.role]
        self._is_form = is_form
        self._key_lines: dict[str, Line] = {}  # those in force, by their item
        self._standing: list[Line] = []  # lines without labels, for all the runs that follow
        self._runs: list[dict[str, Line]] = []  # each by item
        self._by_labels: dict[tuple[str, ...], dict[str, Line]] = {}

    def add(self, line: Line, is_key_line: bool) -> Iterator[Block]:
        """Gives the block that the line ends, if it ends one."""
        item, name, labels = line.item, item_name(line.item), self._texts(line)
        if item and item.header.role in _KEYS and (is_key_line or not any(labels)):
            if name in self._key_lines or self._runs:
                yield from self.end()
            self._key_lines[name] = line
        elif item and not any(labels) and all(c.key >= item.cell.column for c in self._labels):
            # Such as a tune-up: it is for the runs above that lack one, else for those below.
            if not self._is_form and any(name == item_name(x.item) for x in self._standing):
                yield from self.end()
            waiting = [run for run in self._runs if name not in run]
            for run in waiting:
                run[name] = line
            self._standing += [line] * (not waiting)
        else:
            found = self._by_labels.get(labels) if any(labels) else next(reversed(self._runs), None)
            if found is None or name in found or line.sums_up:
                found = self._by_labels[labels] = {}
                self._runs.append(found)
            found[name] = line

    def end(self) -> Iterator[Block]:
        runs = [
            [*run.values(), *(line for line in self._standing if item_name(line.item) not in run)]
            for run in self._runs
        ]
        if runs or self._standing:
            yield Block(list(self._key_lines.values()), runs or [self._standing], bool(runs))
        self._standing, self._runs, self._by_labels = [], [], {}

    def _texts(self, line: Line) -> tuple[str, ...]:
        """A number under an unknown header, such as a step's, tells no two sources apart."""
        cells = ((label_cell(line, column.key), column.header.role) for column in self._labels)
        return tuple(c.text if c and (role or bare_number(c) is None) else "" for c, role in cells)
