"""From a sheet's cells to its regions, with the captions and loose rows that belong to each."""

from collections.abc import Sequence

from reportgen.intake.grid import Cell, Grid, distinct
from reportgen.intake.log import Log
from reportgen.intake.settings.overrides import Overrides
from reportgen.intake.tables.layout import transposed
from reportgen.intake.tables.layout.data_rows import Sieve, refuse_shifted
from reportgen.intake.tables.layout.header_rows import Head, find_head, read_head
from reportgen.intake.tables.layout.key_rows import bare_key_line, is_key, key_line
from reportgen.intake.tables.layout.label_rows import is_label_row
from reportgen.intake.tables.region import Column, Line, Part, Region
from reportgen.intake.words import signs, vocabulary
from reportgen.intake.words.cell_types import bare_number, is_value, is_wordy
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.technologies import is_mode


class Scan:
    """Goes down a sheet once. Rows that are neither header nor data wait as loose rows."""

    def __init__(
        self,
        grid: Grid,
        overrides: Overrides,
        log: Log,
        with_forms: bool,
        forced: tuple[int, Head] | None = None,
    ) -> None:
        """`forced` is the one header that a profile states, with its first row."""
        self._grid, self._overrides, self._log = grid, overrides, log
        self._with_forms, self._forced = with_forms and not forced, forced
        self._numbers = list(grid.rows)
        self._found: list[Region] = []
        self._open: tuple[Region, Sieve] | None = None
        self._loose: list[int] = []
        self._last = 0  # the last row of the table above

    def run(self) -> list[Region]:
        for index, number in enumerate(self._numbers):
            if self._forced and number == self._forced[0]:
                self._start(self._forced[1])
            if number > self._last:
                self._take(index, number)
        self._settle(None)
        for region in self._found:
            refuse_shifted(region, self._log)
        return self._found

    def _take(self, index: int, number: int) -> None:
        cells = self._grid.rows[number]
        first = next(iter(cells.values()))
        if paper := self._grid.paper:
            if number in paper.lines:
                self._loose.append(number)
                return
            is_new = number - 1 in paper.lines or number - 1 not in self._grid.rows
            is_other = self._open and self._open[0].width[1] != max(cells)
            is_head = len(distinct(cells)) > 1 and not any(map(bare_number, cells.values()))
            if is_new and (is_other or is_head) and not self._forced:
                self._open = None  # another table
        may_head = first.number is None and (
            self._open is None or is_wordy(cells) or _may_name_keys(first) or self._loose
        )
        if may_head and self._open and (keys := self._restated_keys(index)):
            self._add(self._open[0], keys)
            return
        head = find_head(self._grid, number, self._overrides) if may_head else None
        head = head and self._under_old_titles(head)
        if head and self._forced:
            head = head if self._repeats(head) else None
        if head and not self._titles_form(index, head):
            self._start(head)
        elif (
            self._open
            and not self._starts_form(index)
            and not self._is_foreign(number)
            and (line := self._open[1].line(number, cells))
        ):
            self._add(self._open[0], line)
        else:
            self._loose.append(number)

    def _restated_keys(self, index: int) -> Line | None:
        """Channels or frequencies for the next rows of a grid."""
        assert self._open
        region, sieve = self._open
        number = self._numbers[index]
        line = key_line(self._grid, number, 1) if sieve.is_grid else None
        if not any(column.keys for column in region.columns):
            line = line or bare_key_line(self._grid, number)
        if line is None or (self._loose and self._heads_form(index, needs_place=False)):
            return None
        open_ = {
            c.key
            for c in region.columns
            if c.keys or c.header.role in ("value", *vocabulary.POWERS)
        }
        has_titles = len(distinct(self._grid.rows[line.position])) > len(distinct(line.cells)) + 1
        return line if line.cells.keys() <= open_ and not (has_titles and self._loose) else None

    def _under_old_titles(self, head: Head) -> Head:
        """A grid may repeat only the last row of its header, with other frequencies."""
        rows = self._open[0].rows if self._open and not self._forced else []
        if len(rows) < 2 or head.rows != [self._last + 1] or not any(c.keys for c in head.columns):
            return head
        old, new = self._grid.rows[rows[-1]], self._grid.rows[head.rows[0]]
        others = (key for key in new if key in old and new[key].text != old[key].text)
        is_alike = old.keys() == new.keys() and all(is_key(new[key]) for key in others)
        if not is_alike or any(c.header.role != "value" for c in head.columns if c.keys):
            return head
        titled = read_head(self._grid, [*rows[:-1], *head.rows], self._overrides)
        return titled._replace(rows=head.rows)

    def _titles_form(self, index: int, head: Head) -> bool:
        """Whether a header is rather the first rows of a form."""
        are_radios = any(len({c.text for c in line.cells.values()}) > 1 for line in head.key_lines)
        headers = (c.header for c in head.columns if not (are_radios and c.header.number))
        has_quantity = any(header.is_quantity for header in headers)  # "TX 1" may be a chain
        start = index + len(head.rows) - len(head.key_lines)
        if not self._with_forms or (head.key_lines and has_quantity):
            return False
        top = index
        while top and self._numbers[top - 1] == self._numbers[top] - 1 in self._loose[-20:]:
            top -= 1  # the form may have begun above
        has_units = any(c.header.units and c.header.is_quantity for c in head.columns)
        starts = [start, *[index] * (not has_quantity), *[top] * (top < index and not has_units)]
        if not any(map(self._heads_form, starts)):
            return False
        if head.key_lines:
            self._open = None
        return True

    def _heads_form(self, index: int, needs_place: bool = True) -> bool:
        """Whether the rows from here to a gap have different quantities down the side."""
        numbers, reach = self._numbers, 20 if needs_place else 5
        rows = [n for i, n in enumerate(numbers[index : index + reach]) if n == numbers[index] + i]
        named = [transposed.parameter(self._grid, number, self._overrides) for number in rows]
        roles = {header.role for header in named if header and header.role != "chain"}
        unnamed = [
            n for n, h in zip(rows, named, strict=True) if not h and _is_row_of_mode(self._grid, n)
        ]
        if unnamed:
            return False
        return (
            len(roles) > 1 and bool(roles & {"frequency", "band"})
            if needs_place
            else bool(roles - {"frequency"})
        )

    def _starts_form(self, index: int) -> bool:
        """A form under a table, after a gap, closes the table."""
        if self._with_forms and self._numbers[index] - 1 > self._last and self._heads_form(index):
            self._open = None
        return self._open is None

    def _is_foreign(self, number: int) -> bool:
        """After a gap: scratch work, or a header that we do not know, which closes the table."""
        assert self._open
        if number - 1 == self._last or self._forced:
            return False
        sieve, rows = self._open[1], self._grid.rows
        if sieve.heads_another(rows[number]):
            self._open = None
            return True
        is_in_form = self._loose[-1:] == [number - 1] and len(rows[number - 1]) == 2
        return sieve.is_scratch(rows[number], is_in_form)

    def _repeats(self, head: Head) -> bool:
        if self._open is None:
            return False
        region = self._open[0]
        return _texts(head.columns) == _texts(region.columns) and head.titles == region.titles

    def _start(self, head: Head) -> None:
        adjoins = bool(head.rows) and head.rows[0] == self._last + 1
        if not (self._repeats(head) and (adjoins or self._forced)):  # as at a page break
            region = Region(
                self._grid, head.columns, self._overrides, head.rows, titles=head.titles
            )
            self._settle(region)
            self._found.append(region)
            self._open = region, Sieve(region)
        assert self._open
        for line in head.key_lines:
            self._add(self._open[0], line)
        self._last = max(head.rows, default=self._last)

    def _add(self, region: Region, line: Line) -> None:
        if self._loose or not region.parts:
            assert self._open
            above = region.parts[-1] if region.parts else Part()
            texts, labels = self._give(self._loose, region), dict(above.labels)
            for number in self._loose:
                labels |= self._open[1].lone_labels(self._grid.rows[number])
            region.parts.append(Part([], texts[-1] if texts else above.heading, labels))
            self._loose = []
        region.parts[-1].lines.append(line)
        self._last = line.position

    def _settle(self, below: Region | None) -> None:
        """Share the loose rows out among forms, the table above and the table below."""
        loose, self._loose = self._loose, []
        if self._with_forms:
            for form in list(transposed.find(self._grid, loose, self._overrides)):
                taken = {line.position for line in form.lines}
                self._share([n for n in loose if n < form.bottom and n not in taken], form)
                self._found.append(form)
                self._open, self._last = None, form.bottom
                loose = [number for number in loose if number > form.bottom]
        self._share(loose, below)

    def _share(self, loose: list[int], below: Region | None) -> None:
        above = self._found[-1] if self._found else None
        count = len(loose)
        if below:
            # Rows that adjoin the table above are its own if a gap and a caption follow them.
            count = sum(number == self._last + 1 + i for i, number in enumerate(loose))
            if not above or not any(self._is_text(number) for number in loose[count:]):
                count = 0
        if above:
            self._give(loose[:count], above)
        if below:
            below.captions = self._give(loose[count:], below, is_over_it=True)
            if self._grid.paper and not above and not below.captions:
                below.captions = list(self._grid.paper.captions)
            if above and not below.captions and _are_alike(above.columns, below.columns):
                below.captions = above.captions  # a further block of that table
            if above and len(below.captions) < 2:
                below.chapter = above.captions[:-1] or above.chapter

    def _is_text(self, number: int) -> bool:
        cells = self._grid.rows[number]
        others = distinct(cells)[1:]
        # Beside a workbook's frequency column, its mode would change the saved fingerprints.
        roles = [column.header.role for column in self._open[0].columns] if self._open else []
        is_dashed = len(others) > 2 and all(cell.text == "-" for cell in others)
        is_dashed &= bool(self._grid.paper) or "frequency" not in roles
        return bool(is_dashed or not others) and not is_label_row(cells)

    def _give(self, loose: Sequence[int], region: Region, is_over_it: bool = False) -> list[str]:
        """Make these rows a table's own. Gives the texts of those that may be headings."""
        region.loose_rows += loose
        texts = []
        for number in loose:
            cells = self._grid.rows[number]
            first = next(iter(cells.values()))
            header = read_header(first.text[:100])
            is_caption = is_over_it and not header.says(vocabulary.NOTE)
            if self._is_text(number) and (is_caption or not header.says(vocabulary.SUMMARY)):
                texts.append(first.text.rstrip(":： "))
            elif self._open and self._open[1].has_power(cells):
                self._open[0].strays.append(number)
        return texts


def _texts(columns: Sequence[Column]) -> list[str]:
    return [column.header.text for column in columns]


def _are_alike(first: Sequence[Column], second: Sequence[Column]) -> bool:
    """They have the same headers; or are grids that name no quantity, and differ in their keys."""
    plain = [_texts([c for c in own if c.header.role != "value"]) for own in (first, second)]
    are_grids = len(plain[0]) < len(first) and len(plain[1]) < len(second)
    return _texts(first) == _texts(second) or (are_grids and plain[0] == plain[1])


def _may_name_keys(cell: Cell) -> bool:
    role = read_header(cell.text).role
    return role in ("frequency", *vocabulary.LABELS) or signs.is_spot_frequency(cell.text)


def _is_row_of_mode(grid: Grid, number: int) -> bool:
    """Numbers beside a mode, as in a grid."""
    first, *rest = distinct(grid.rows[number])
    return is_mode(first.text) and sum(map(is_value, rest)) > 1
