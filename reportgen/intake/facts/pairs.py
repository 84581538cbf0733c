"""Each value with its label: to the left of it, over it, in the same cell or in a sentence."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from reportgen.intake.facts.fact import Fact
from reportgen.intake.grid import Cell, Cells, Grid, distinct
from reportgen.intake.settings.names import identifier_named, setting_named
from reportgen.intake.settings.overrides import Overrides
from reportgen.intake.tables.layout.label_rows import inline_pairs, is_name, setting_of
from reportgen.intake.words import vocabulary
from reportgen.intake.words.cell_types import is_filler, is_unit, is_value, unit_in
from reportgen.intake.words.headers import Header, read_header
from reportgen.intake.words.sentences import figures_in, identifiers_in
from reportgen.intake.words.values import is_readable

OverridesAt = Callable[[Cell], Overrides]
_LONGEST_HEADING = 100
_LISTED = {*vocabulary.GAINS, *vocabulary.DISTANCES, *vocabulary.DECLARED}
_SYMBOL = 7  # characters at most, as in "Pout ="


def find_facts(grid: Grid, rows: Mapping[int, Cells], overrides: OverridesAt) -> list[Fact]:
    """Among these rows of the grid, from the top down."""
    finder = _Finder(grid, rows, overrides)
    return [fact for number in rows for fact in finder.read(number)]


def _takes_text(label: Cell) -> bool:
    return is_name(label) or bool(identifier_named(label.text))


def _with_remark(fact: Fact, remark: Sequence[Cell]) -> Fact:
    """ "30 | dBm | per chain"."""
    headers = (read_header(cell.text) for cell in remark)
    said = frozenset().union(*(own.qualifiers for own in headers if own.says("per|each")))
    counted = said & {"per_chain", "per_carrier"}
    if not counted or fact.role not in vocabulary.POWERS:
        return fact
    return fact._replace(header=replace(fact.header, qualifiers=fact.header.qualifiers | counted))


class _Finder:
    def __init__(self, grid: Grid, rows: Mapping[int, Cells], overrides: OverridesAt) -> None:
        self._grid, self._rows, self._overrides = grid, rows, overrides
        self._headings: list[Cell] = []
        self._is_under_heading = False
        self._labels: dict[Cell, tuple[list[Cell], Header]] = {}  # of each value so far
        self._over: dict[Cell, list[Cell]] = {}  # of the cells under a row of labels
        self._spent: set[Cell] = set()  # units that a value before them has taken
        self._last = 0
        self._open: tuple[int, list[Cell]] = 0, []  # a row, and its label if more may follow

    def read(self, number: int) -> list[Fact]:
        if any(n in self._grid.rows for n in range(self._last + 1, number)):
            self._headings = []  # a table stands between
        self._last = number
        cells = [cell for cell in distinct(self._rows[number]) if not is_filler(cell)]
        if self._heads_values(number, cells):
            return []
        line = [*self._label_above(number, cells), *cells]
        facts = list(self._pairs(number, line))
        is_listed = len(line) > 1 and any(fact.role in _LISTED for fact in facts)
        self._open = number, line[:1] * (is_listed and read_header(line[0].text).role in _LISTED)
        is_numbered = len(cells) == 2 and cells[0].text.isdecimal() and not is_value(cells[1])
        if any(not fact.is_prose for fact in facts):
            self._is_under_heading = False
        elif is_numbered or not any(cell.column - 1 in self._rows[number] for cell in cells):
            cells = cells[is_numbered:]
            short = [cell for cell in cells if len(cell.text) <= _LONGEST_HEADING]
            self._headings = self._headings[-8:] * self._is_under_heading + short
            self._is_under_heading = True
        return facts

    def _label_above(self, number: int, cells: Sequence[Cell]) -> list[Cell]:
        """A row that leaves the place of its label blank goes on with the list above it."""
        row, labels = self._open
        if not (cells and labels and row == number - 1) or cells[0].column != labels[0].column + 1:
            return []
        is_own = any(read_header(cell.text).is_quantity for cell in cells if not is_value(cell))
        return [] if is_own or labels[0].column in self._grid.rows[number] else labels

    def _heads_values(self, number: int, cells: Sequence[Cell]) -> bool:
        """Whether these are labels, each with one value under it."""
        below, further = (self._rows.get(number + step, {}) for step in (1, 2))
        if any(map(is_value, cells)) or not (cells and below):
            return False
        if any(cell.text.endswith((":", "：")) for cell in below.values()):
            return False  # that row has labels of its own
        named = [bool(is_name(c) or read_header(c.text).units) > c.text[0].isdigit() for c in cells]
        has_values = any(c.column in below and is_value(below[c.column]) for c in cells)
        if len(cells) == 1:
            is_labels = has_values and cells[0].column == min(below) and named[0]
            is_labels = is_labels and not inline_pairs(cells[0])  # it has its own value
            is_labels = is_labels and len(cells[0].text) <= _LONGEST_HEADING
        else:
            is_pair = len(cells) == 2 and not setting_named(cells[1].text)
            is_named = named[1] and 2 * sum(named) > len(named) and not is_pair
            is_labels = is_named or (has_values and is_value(below[min(below)]))
        is_column = further and all(
            key in further and is_value(further[key]) for key in below if is_value(below[key])
        )
        if any(
            is_value(c) and c.column == k and k not in self._rows[number] for k, c in below.items()
        ):
            return False
        if not (is_labels or all(cell in self._over for cell in cells)) or (
            has_values and is_column
        ):
            return False
        for cell in (cell for cell in cells if cell.column in below):
            self._over[below[cell.column]] = [*self._over.get(cell, ()), cell]
        return all(map(is_unit, cells)) or is_labels

    def _pairs(self, number: int, cells: list[Cell]) -> Iterator[Fact]:
        names: list[Cell] = []  # texts that no value has claimed
        before: Cell | None = None  # the last value, while no text has followed it
        while cells:
            cell, *cells = cells
            if is_value(cell):
                if cell.row == number:
                    yield from self._of_value(cell, names, before, cells)
                names, before = [], cell
            elif is_unit(cell) and (cell in self._spent or not (cells and is_value(cells[0]))):
                continue
            elif pairs := inline_pairs(cell) if not (cells and is_value(cells[0])) else ():
                for name, value in pairs:
                    about = " ".join(other.text for other in (*names[-1:], cell))
                    yield from self._facts([name], value, cells[:1], about)
                names, before = [], None
            elif label := self._label_of_text(cell, names, cells):
                yield from self._facts(label, cell, [], "")
                names, before = [], None
            else:
                if cell.row == number and not (cells and is_value(cells[0]) and is_name(cell)):
                    yield from self._in_sentence(cell, names[-1:], read_header(""))
                names, before = [*names, cell], None

    def _label_of_text(self, cell: Cell, names: list[Cell], rest: list[Cell]) -> list[Cell]:
        """Text is a value after a label that takes text, unless it is the label of the next."""
        if cell in self._over:
            return self._over[cell]
        if not names or not _takes_text(names[-1]) or cell.text.endswith((":", "：")):
            return []
        header, own = read_header(names[-1].text), read_header(cell.text)
        is_apart = not {cell.column - 1, cell.column - 2} & self._rows.get(cell.row, {}).keys()
        if is_apart and header.role in vocabulary.LABELS:
            return []  # headings side by side
        takes_number = header.is_quantity and not setting_named(names[-1].text)
        is_label = rest and is_value(rest[0]) and (own.is_quantity or own.units or takes_number)
        return [] if is_label else names[-1:]

    def _of_value(
        self, cell: Cell, names: list[Cell], before: Cell | None, rest: list[Cell]
    ) -> Iterator[Fact]:
        """A value with no label of its own repeats the one before or above it, in another unit."""
        units = [name for name in names if is_unit(name)][-1:]
        names = [name for name in names if not is_unit(name)]
        run = next((index for index, other in enumerate(rest) if not is_value(other)), len(rest))
        after = [other for other in rest[run : run + 1] if is_unit(other)]
        if (
            run
            and not any(map(self._is_in_column_of_units, after))
            and any(
                key not in self._rows.get(cell.row, {})
                for key in range(cell.column, rest[run - 1].column)
            )
        ):
            after = []  # a gap parts it from that unit
        elif (
            after
            and names
            and read_header(names[-1].text).unit
            and self._has_value_beside(after[0])
        ):
            after = []  # that unit labels the next value
        self._spent.update(after)
        label, over = self._likeliest(names, cell, units + after), self._over.get(cell, [])
        if over and not (label and self._header(label + units, cell, after).is_quantity):
            label = over
        elif not label:
            label, first = self._labels.get(self._twin_of(cell, before, units + after), ([], None))
            own = read_header(f"({next((c.text for c in units + after), unit_in(cell))})").dimension
            if first and first.role == "gain" and own == "frequency":
                self._labels[cell] = label, first  # it is the key of the next gain
            if first is None or own not in ("", first.dimension) or setting_named(first.text):
                label = []
        is_keyed = before and read_header(f"({unit_in(before)})").dimension == "frequency"
        keys = [before] if before and is_keyed else []  # "5 GHz", "4.8 dBi"
        if not (label := label + units):
            yield from self._in_sentence(cell, keys, read_header(""))
            return
        self._labels[cell] = (
            [name for name in label if name not in units] or units,
            self._header(label, cell, after),
        )
        remark = rest[run + len(after) :]  # a text that has a value after it is the next label
        remark = remark[:1] * (not any(map(is_value, remark[1:2])))
        others = [other.text for other in (*names, *over, *remark) if other not in label]
        others += [key.text for key in keys if self._labels[cell][1].role == "gain"]
        for fact in self._facts(label, cell, after, " ".join(others)):
            yield _with_remark(fact, remark)

    def _is_in_column_of_units(self, cell: Cell) -> bool:
        above = self._grid.rows.get(cell.row - 1, {}).get(cell.column)
        return above is not None and read_header(above.text).role == "unit"

    def _has_value_beside(self, cell: Cell) -> bool:
        beside = self._rows.get(cell.row, {}).get(cell.column + 1)
        return beside is not None and is_value(beside)

    def _twin_of(self, cell: Cell, before: Cell | None, units: list[Cell]) -> Cell:
        """The value whose label it shares: the one just before it, or with a unit the one above."""
        cells = self._rows.get(cell.row, {})
        if before and all(key in cells for key in range(before.column, cell.column)):
            return before
        above = self._rows.get(cell.row - 1, {}).get(cell.column, cell)
        return (before or above) if units or unit_in(cell) else cell

    def _likeliest(self, names: Sequence[Cell], value: Cell, units: list[Cell]) -> list[Cell]:
        """The nearest text that names a quantity; but a description comes before its symbol."""
        names = sorted(names[:-4:-1], key=lambda name: len(name.text) <= _SYMBOL)
        known = (n for n in names if setting_named(n.text) or self._header([n], value, units).role)
        return [next(known, names[0])] if names else []

    def _header(self, label: Sequence[Cell], value: Cell, after: Sequence[Cell]) -> Header:
        """With the unit of the label; else of the next cell; else of the value itself."""
        texts = [cell.text.rstrip(":：= ") for cell in label if cell is not value]
        overrides = self._overrides(value)
        header = overrides.read([" ".join(texts)])
        shown = next((cell.text for cell in after if is_unit(cell)), "")
        unit = read_header(f"({shown or unit_in(value)})").unit
        if (
            unit
            and header.unit
            and not shown
            and header.dimension != unit.dimension
            and header.role == "frequency"
        ):
            return replace(header, role="")  # the corner of a table: "MHz", "5 mm", "10 mm"
        if unit is None or (header.unit and not shown):
            return header
        text = f"{header.text} {shown}".strip()
        if (known := overrides.read([text])).by_setting or header.by_setting:
            known = known if known.by_setting else header
            return replace(known, units=known.units or (unit,))
        known = read_header(f"{header.text} ({unit.name})")
        if known.unit is not unit and header.unit and header.dimension == unit.dimension:
            known = read_header(f"{header.words} ({unit.name})")  # a twin, in another unit
        return replace(known, text=text) if known.unit is unit else header

    def _facts(
        self, label: Sequence[Cell], value: Cell, after: Sequence[Cell], about: str
    ) -> Iterator[Fact]:
        """A value that is no plain quantity may hold several: "2.4G: 2 dBi; 5G: 3 dBi"."""
        header = self._header(label, value, after)
        setting = setting_of(label[0].text.rstrip(":： "), value)
        fact = self._fact(header, value, label[0], about)._replace(setting=setting)
        header, is_input = fact.header, fact.role in vocabulary.INPUTS
        if setting == "coil_power" or identifier_named(label[0].text.rstrip(":： ")):
            yield fact  # the model "TK-820W" has no 820 W
            return
        if (is_input and is_readable(value, header)) or value.number is not None or value.fault:
            remark = [*self._in_sentence(value, [], read_header(""))] if " " in value.text else []
            in_turn = [
                f for f in remark if f.role == fact.role == "tx_chains" and f.value.text == "1"
            ]
            yield from (*(in_turn or [fact]), *(f for f in remark if f.role == "correlated"))
            return
        found = list(self._in_sentence(value, label, header if is_input else read_header("")))
        yield from [fact] * (not is_input or all(other.is_prose for other in found)) + found

    def _in_sentence(self, cell: Cell, label: Sequence[Cell], header: Header) -> Iterator[Fact]:
        name = " ".join(other.text for other in label if other is not cell)
        said = header if header.role else replace(read_header(name), role="")
        for phrase in figures_in(cell.text, said):
            value = cell._replace(text=phrase.value)
            about = phrase.clause if header.role else f"{name} {phrase.clause}"
            fact = self._fact(phrase.header, value, next(iter(label), cell), about)
            yield fact._replace(is_prose=phrase.header is not said)
        for setting, text in identifiers_in(cell.text):
            fact = self._fact(read_header(""), cell._replace(text=text), cell, "")
            yield fact._replace(setting=setting, is_prose=True)

    def _fact(self, header: Header, value: Cell, label: Cell, about: str) -> Fact:
        """Of headings side by side, it has the one that starts over it."""
        by_row: dict[int, str] = {}
        for cell in self._headings:
            if cell.row not in by_row or cell.column <= value.column:
                by_row[cell.row] = cell.text
        headings = tuple(by_row.values())
        is_open = not header.role and header.dimension == "distance"
        if is_open and headings and read_header(headings[-1]).role == "distance":
            header = replace(header, role="distance")  # "In the hand (mm)"
        return Fact(header, value, self._grid, label, "", about, headings)
