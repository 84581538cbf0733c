"""From a sheet's cells to its tables, with the captions and label rows that belong to each."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from reportgen.intake import vocabulary
from reportgen.intake.cells import Grid, distinct
from reportgen.intake.headers import Overrides, read_header
from reportgen.intake.layout import forms
from reportgen.intake.layout.heads import Head, find_head
from reportgen.intake.layout.labels import continues_groups, is_label_row, read_labels, with_groups
from reportgen.intake.layout.lines import Sieve, refuse_shifted
from reportgen.intake.layout.looks import is_value, is_wordy
from reportgen.intake.log import Log, quoted
from reportgen.intake.tables import Label, Line, Part, Table

_TOLERANCE_IN_WORDS = re.compile(r"(?i)(?:tolerance|tune.?up).*\d ?dB\b")


class Layout(NamedTuple):
    tables: list[Table]
    labels: list[Label]  # every label row of the sheet


def read_layout(grid: Grid, overrides: Overrides, log: Log, *, with_forms: bool = True) -> Layout:
    layout = Layout([], [])
    for index, panel in enumerate(_panels(grid)):
        found = _Scan(panel, overrides, log, with_forms, shares_rows=index > 0).run()
        layout.tables.extend(found.tables)
        layout.labels.extend(found.labels)
    transposed = [table for table in layout.tables if table.transposed]
    for table in transposed[1:]:
        table.shares_rows = True
    return layout


def _panels(grid: Grid) -> Iterator[Grid]:
    """Tables side by side: a header row that starts again after an empty column, or an
    antenna list after two."""
    cuts: set[int] = set()
    for cells in filter(is_wordy, grid.rows.values()):
        seen: set[str] = set()
        keys = list(cells)
        starts = [0, *(i + 1 for i, (a, b) in enumerate(pairwise(keys)) if b > a + 1), len(keys)]
        for start, end in pairwise(starts):
            roles = {read_header(cells[key].text).role for key in keys[start:end]}
            whole = bool(roles & {"frequency", "band", "radio"}) and bool(
                roles & (vocabulary.POWERS | vocabulary.GAINS)
            )
            again = whole and seen & roles & {"frequency", "band", "radio"}
            far_apart = keys[start] > keys[start - 1] + 2
            antennas = far_apart and roles >= {"antenna", "gain"} and not roles & vocabulary.POWERS
            if (again or antennas) and seen & vocabulary.POWERS:
                cuts.add(keys[start])
            seen |= roles
    if not cuts:
        yield grid
        return
    for left, right in pairwise([0, *sorted(cuts), float("inf")]):
        rows = {
            number: inside
            for number, cells in grid.rows.items()
            if (inside := {key: cell for key, cell in cells.items() if left <= key < right})
        }
        yield replace(grid, rows=rows)


class _Scan:
    """Goes down a sheet once. Rows that are neither header nor data wait as loose rows."""

    def __init__(
        self, grid: Grid, overrides: Overrides, log: Log, with_forms: bool, shares_rows: bool
    ) -> None:
        self._grid, self._overrides, self._log = grid, overrides, log
        self._with_forms, self._shares_rows = with_forms, shares_rows
        self._found = Layout([], [])
        self._open: tuple[Table, Sieve] | None = None
        self._loose: list[int] = []
        self._last = 0  # the last row of the table above

    def run(self) -> Layout:
        heads: list[tuple[Table, int]] = []
        numbers = list(self._grid.rows)
        for index, number in enumerate(numbers):
            if number <= self._last:
                continue
            cells = self._grid.rows[number]
            head = find_head(self._grid, number, self._overrides)
            if head and not self._heads_form(numbers, index + len(head.rows)):
                if table := self._start(head):
                    heads.append((table, head.rows[-1]))
            elif (
                self._open
                and not self._starts_form(numbers, index)
                and self._open[1].is_data(number, cells)
            ):
                self._add(self._open[0], Line(number, cells))
            else:
                self._loose.append(number)
        self._settle(None)
        for table, head_row in heads:
            refuse_shifted(table, head_row, self._log)
        return self._found

    def _heads_form(self, numbers: Sequence[int], index: int) -> bool:
        """Whether the rows from here to a gap have different quantities down the side."""
        rows = [n for i, n in enumerate(numbers[index : index + 4]) if n == numbers[index] + i]
        named = (forms.parameter(self._grid, number, self._overrides) for number in rows)
        roles = {header.role for header in named if header and header.role != "chain"}
        return len(roles) > 1 and bool(roles & {"frequency", "band"})

    def _starts_form(self, numbers: Sequence[int], index: int) -> bool:
        """A form under a table, after a gap, closes the table."""
        if numbers[index] - 1 > self._last and self._heads_form(numbers, index):
            self._open = None
        return self._open is None

    def _start(self, head: Head) -> Table | None:
        texts = [column.header.text for column in head.columns]
        adjoins = head.rows[0] == self._last + 1
        if self._open and adjoins and texts == [c.header.text for c in self._open[0].columns]:
            self._last = head.rows[-1]
            return None  # the header again, as at a page break
        table = Table(self._grid, head.columns, shares_rows=self._shares_rows)
        self._settle(table)
        self._found.tables.append(table)
        self._open, self._last = (table, Sieve(table)), head.rows[-1]
        return table

    def _add(self, table: Table, line: Line) -> None:
        if self._loose or not table.parts:
            part = Part()
            if table.parts:
                part = replace(table.parts[-1], lines=[])
            texts, labels = self._sort_out(self._loose)
            table.parts.append(
                Part([], texts[-1] if texts else part.heading, _outdating(part.labels, labels))
            )
            self._loose = []
        table.parts[-1].lines.append(line)
        self._last = line.position

    def _settle(self, below: Table | None) -> None:
        """Share the loose rows out among forms, the table above and the table below."""
        loose, self._loose = self._loose, []
        if self._with_forms:
            for form, taken in list(forms.find_forms(self._grid, loose, self._overrides)):
                self._share([n for n in loose if n < taken[-1] and n not in taken], form)
                self._found.tables.append(form)
                self._open, self._last = None, taken[-1]
                loose = [number for number in loose if number > taken[-1]]
        self._share(loose, below)

    def _share(self, loose: list[int], below: Table | None) -> None:
        above = self._found.tables[-1] if self._found.tables else None
        count = len(loose)
        if below:
            # Rows that adjoin the table above are its own if a gap and a caption follow them.
            count = sum(number == self._last + 1 + i for i, number in enumerate(loose))
            if not above or not any(self._is_text(number) for number in loose[count:]):
                count = 0
        texts, labels = self._sort_out(loose[:count])
        if above:
            above.labels += labels
            for text in texts:
                self._log.note(
                    "row-skipped", above.place, f"Under the table, {quoted(text)} is not read."
                )
        if below:
            below.captions, labels = self._sort_out(loose[count:])
            below.labels += labels

    def _is_text(self, number: int) -> bool:
        cells = self._grid.rows[number]
        return len(distinct(cells)) == 1 and not is_label_row(cells)

    def _sort_out(self, loose: Sequence[int]) -> tuple[list[str], list[Label]]:
        texts: list[str] = []
        labels: list[Label] = []
        for number in loose:
            cells = self._grid.rows[number]
            first = next(iter(cells.values()))
            summary = not is_label_row(cells) and read_header(first.text[:100]).says(
                vocabulary.SUMMARY
            )
            if self._is_text(number) and _TOLERANCE_IN_WORDS.search(first.text):
                message = 'A tolerance in a sentence is not used. Add --set "tolerance=...".'
                self._log.warn("label-ignored", self._grid.of(first), message)
            elif labels and continues_groups(labels[-1], cells):
                labels[-1] = with_groups(labels[-1], distinct(cells))
            elif self._is_text(number) and not summary and not is_value(first):
                texts.append(first.text.rstrip(":： "))
            elif self._open and self._open[1].holds_only_labels(cells) and not is_label_row(cells):
                self._add_labels(number, labels)
            elif not summary and (
                pairs := read_labels(cells, self._grid, self._overrides, self._log)
            ):
                labels += pairs
                if not any(pair.setting or pair.header.role for pair in pairs):
                    self._skip(number)
            elif self._is_text(number) and not summary:
                texts.append(first.text)
            else:
                self._skip(number)
        self._found.labels.extend(labels)
        return texts, labels

    def _add_labels(self, number: int, labels: list[Label]) -> None:
        assert self._open
        grid, cells = self._grid, self._grid.rows[number]
        for column in self._open[0].columns:
            if cell := cells.get(column.key):
                labels.append(Label(column.header, "", cell, grid.file, grid.of(cell)))

    def _skip(self, number: int) -> None:
        cells = distinct(self._grid.rows[number])
        place, text = self._grid.of(cells[0]), quoted(" ".join(cell.text for cell in cells))
        has_power = self._open and self._open[1].has_power(self._grid.rows[number])
        if has_power or (not self._open and sum(map(is_value, cells)) > 1):
            message = (
                f"The row {text} is not judged. If it is a source, give it a frequency, "
                "under a header."
            )
            self._log.warn("row-skipped", place, message, cause="numbers")
        else:
            self._log.note("row-skipped", place, f"The row {text} is not read.", cause="text")


def _outdating(earlier: Sequence[Label], later: Sequence[Label]) -> list[Label]:
    keys = {label.header.key for label in later}
    return [*(label for label in earlier if label.header.key not in keys), *later]
