"""The lines of a table, read cell by cell. Nothing is combined or filled in yet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from reportgen.intake import limits, numbers, vocabulary
from reportgen.intake.cells import Cell
from reportgen.intake.columns import fix
from reportgen.intake.headers import Header
from reportgen.intake.log import Log, Unreadable, quoted
from reportgen.intake.quantities import NoUnit, is_empty
from reportgen.intake.stated import read_stated
from reportgen.intake.tables import Column, Label, Line, Part, Table
from reportgen.intake.values import Value, Values, example, read_value
from reportgen.model import Stated

_CONDUCTED = vocabulary.POWERS - vocabulary.RADIATED - vocabulary.RESULTS


@dataclass(slots=True)
class Entry:
    table: Table
    part: Part
    line: Line
    labels: dict[str, str] = field(default_factory=dict)
    values: Values = field(default_factory=dict)
    stated: list[Stated] = field(default_factory=list)
    broken: bool = False  # a cell was refused, so that more complaints would only echo that one
    retested: bool = False
    least_chains: int = 0  # of the row that a retest gave one total for

    @property
    def id(self) -> str:
        return self.table.id(self.line)

    def place(self, *roles: str) -> str:
        """The cell of the first of these columns that the table has, else the table's own."""
        for role in roles:
            for column in self.table.columns:
                if column.header.role == role:
                    return self.table.address(self.line, column)
        return self.table.place

    def has(self, *roles: str) -> bool:
        return any(values[0].header.role in roles for values in self.values.values())


def read_entries(table: Table, log: Log) -> list[Entry]:
    return list(_Reader(table, log).entries())


def read_label_values(labels: Sequence[Label], log: Log) -> Values:
    """The quantities among label rows or settings."""
    values: Values = {}
    for label in labels:
        header, cell = label.header, label.value
        if header.role not in vocabulary.INPUTS or (is_empty(cell.text) and not cell.fault):
            continue
        try:
            value = read_value(cell, header, "")
        except NoUnit:
            unit = example(header).partition("(")[2].rstrip(")")
            message = (
                f"{quoted(cell.text)} has no unit. Write it like {quoted(f'{cell.text} {unit}')}."
            )
            log.refuse(label.file, label.cell, f"{header.text}: {message}")
        except Unreadable as error:
            log.refuse(label.file, label.cell, f"{header.text}: {_subject(cell)} {error}")
        else:
            values.setdefault(header.key, []).append(Value(value, label.cell, header, cell.text))
    return values


def _subject(cell: Cell) -> str:
    return "the cell" if cell.fault else quoted(cell.text)


class _Reader:
    def __init__(self, table: Table, log: Log) -> None:
        self._table, self._grid, self._log = table, table.grid, log
        known = [column for column in table.columns if column.header.role in vocabulary.CANONICAL]
        self._labels = [column for column in known if not column.header.is_quantity]
        self._results = [column for column in known if column.header.role in vocabulary.RESULTS]
        # A column without a unit comes after the twin that may settle it.
        inputs = [column for column in known if column.header.role in vocabulary.INPUTS]
        self._inputs = sorted(
            inputs, key=lambda c: (c.header.role in ("eirp", "erp"), not c.header.unit)
        )
        self._mark = numbers.decimal_mark(
            cell.text
            for line in table.lines
            for column in (*inputs, *self._results)
            if (cell := line.cells.get(column.key)) and cell.number is None
        )
        radiated = (c.header for c in inputs if c.header.role in vocabulary.RADIATED)
        self._averages = any(header.says(vocabulary.TIME_AVERAGED) for header in radiated)
        self._carried: dict[int, str] = {}
        self._seen: dict[tuple[int, str, str], object] = {}

    def entries(self) -> Iterator[Entry]:
        hidden = self._grid.hidden_rows if self._table.transposed else self._grid.hidden_columns
        for column in self._inputs:
            if column.key in hidden:
                message = f"{quoted(column.header.text)} is hidden, but is used."
                self._log.warn("hidden-column", column.cell, message)
        for part in self._table.parts:
            restated = {label.header.role for label in part.labels}
            for column in self._labels:
                if column.header.role in restated:
                    self._carried.pop(column.key, None)
            for line in part.lines:
                entry = Entry(self._table, part, line)
                self._read_labels(entry)
                for column in self._inputs:
                    self._read_input(entry, column)
                for column in self._results:
                    self._read_result(entry, column)
                self._warn_if_withdrawn(entry)
                yield entry

    def _read_labels(self, entry: Entry) -> None:
        """A blank label is the one above, unless a label to its left has just changed."""
        changed = False
        for column in self._labels:
            role, cell = column.header.role, entry.line.cells.get(column.key)
            if cell is None:
                carries = role == "radio" or (not changed and role != "channel")
                text = self._carried.get(column.key, "") if carries else ""
            else:
                text = self._label(entry, cell, column.header)
                changed |= role != "channel" and text != self._carried.get(column.key)
            self._carried[column.key] = text
            if text:
                entry.labels[role] = ", ".join(filter(None, (entry.labels.get(role), text)))

    def _label(self, entry: Entry, cell: Cell, header: Header) -> str:
        if cell.fault:
            self._refuse(entry, self._grid.of(cell), f"the cell {cell.fault}")
        elif len(cell.text) > limits.LABEL_CHARACTERS:
            message = f"a label has at most {limits.LABEL_CHARACTERS} characters. Shorten it."
            self._refuse(entry, self._grid.of(cell), message)
        elif cell.is_date:
            message = "This label is a date. Did Excel make one of something like 1-11?"
            self._log.warn("unlikely-value", self._grid.of(cell), message)
        if is_empty(cell.text):
            return ""
        with_unit = header.unit and cell.text[-1].isdigit()
        return f"{cell.text} {header.unit.name}" if header.unit and with_unit else cell.text

    def _read_input(self, entry: Entry, column: Column) -> None:
        cell, header = entry.line.cells.get(column.key), column.header
        if cell is None or (not cell.fault and is_empty(cell.text)):
            return
        if header.role in ("eirp", "erp") and entry.has(*_CONDUCTED):
            self._read_result(entry, column)
            return
        address, alike = self._grid.of(cell), (column.key, cell.text, cell.number_format)
        try:
            if header.unit is None or cell.fault or cell.is_date or alike not in self._seen:
                keys = vocabulary.GAINS if header.role in vocabulary.GAINS else [header.key]
                twins = [twin for key in keys for twin in entry.values.get(key, ())]
                self._seen[alike] = read_value(cell, header, self._mark, twins)
        except NoUnit:
            message = (
                f"{quoted(header.text)} names no unit, nor do its cells. Write the header like "
                f'"{example(header)}", or add {fix(header, example(header))}.'
            )
            self._refuse(entry, column.cell, message)
        except Unreadable as error:
            self._refuse(entry, address, f"{_subject(cell)} {error}")
        else:
            value = Value(self._seen[alike], address, header, cell.text)
            entry.values.setdefault(header.key, []).append(value)
            if cell.zero_formula:
                message = "This formula gives 0. Check that it was calculated, and refers to data."
                self._log.warn("zero-formula", address, message)

    def _read_result(self, entry: Entry, column: Column) -> None:
        cell = entry.line.cells.get(column.key)
        if cell is None or (not cell.fault and is_empty(cell.text)):
            return
        # A result that is merged over several rows is that of the worst, which need not be this.
        if column.header.role != "limit" and self._is_shared(cell, entry.line):
            return
        address = self._grid.of(cell)
        try:
            entry.stated += read_stated(cell, address, column.header, self._mark, self._averages)
        except Unreadable as error:
            tell = self._log.warn if cell.fault else self._log.note
            tell("not-audited", address, f"Not audited: {_subject(cell)} {error}", cause=str(error))

    def _is_shared(self, cell: Cell, line: Line) -> bool:
        rows = self._grid.rows
        if self._table.transposed:
            return rows[cell.row].get(cell.column + 1) is cell
        return rows.get(cell.row + 1, {}).get(cell.column) is cell

    def _warn_if_withdrawn(self, entry: Entry) -> None:
        hidden = self._grid.hidden_columns if self._table.transposed else self._grid.hidden_rows
        struck = any(cell.struck for cell in entry.line.cells.values())
        if struck or entry.line.position in hidden:
            self._log.warn(
                "hidden-row",
                entry.place("power", "chain", "frequency", self._table.columns[0].header.role),
                f"This row is {'struck through' if struck else 'hidden'}, but is used. "
                "If it no longer holds, delete it.",
            )

    def _refuse(self, entry: Entry, address: str, message: str) -> None:
        entry.broken = True
        self._log.refuse(self._grid.file, address, message)
