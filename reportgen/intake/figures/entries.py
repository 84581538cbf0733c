"""The records of a table, read cell by cell. Nothing is combined or filled in yet."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from operator import attrgetter

from reportgen.intake import limits
from reportgen.intake.figures import idle_rows, market_columns
from reportgen.intake.figures.dissent import raise_to_parts
from reportgen.intake.figures.figure import Figure, Figures
from reportgen.intake.figures.stated import read_stated
from reportgen.intake.grid import Cell
from reportgen.intake.log import Log, Unreadable, quoted
from reportgen.intake.tables.table import Field, Record, Section, Table
from reportgen.intake.tables.unused_numbers import fix
from reportgen.intake.words import numbers, vocabulary
from reportgen.intake.words.amounts import NoUnit, is_empty
from reportgen.intake.words.chain_names import is_total
from reportgen.intake.words.headers import Header
from reportgen.intake.words.probes import field_said
from reportgen.intake.words.values import example, read_value, with_remark
from reportgen.model import Stated

_CONDUCTED = vocabulary.POWERS - vocabulary.RADIATED - vocabulary.RESULTS
_OF_ONE_CHANNEL = ("antenna", "variant", *vocabulary.CONDITIONS)


@dataclass(slots=True)
class Entry:
    """The figures that share their keys."""

    table: Table
    section: Section
    record: Record
    labels: dict[str, str] = field(default_factory=dict)
    values: Figures = field(default_factory=dict)
    stated: list[Stated] = field(default_factory=list)
    broken: bool = False  # a cell was refused, so that more complaints would only echo that one
    retested: bool = False
    least_chains: int = 0  # where the entry has only their total
    is_carried: bool = False  # its frequency is that of the entry above

    @property
    def id(self) -> str:
        return self.record.id

    def place(self, *roles: str) -> str:
        """The cell of the first of these columns that the table has, else the table's own."""
        for role in roles:
            for item in self.table.fields if role in self.table.roles else ():
                if item.header.role == role:
                    return self.table.address(self.record, item)
        return self.table.place

    def has(self, *roles: str) -> bool:
        return any(values[0].header.role in roles for values in self.values.values())


def read_entries(table: Table, log: Log) -> list[Entry]:
    return list(_Reader(table, log).entries())


def named(cell: Cell) -> str:
    return "the cell" if cell.fault else quoted(cell.text)


class _Reader:
    def __init__(self, table: Table, log: Log) -> None:
        self._table, self._grid, self._log = table, table.grid, log
        self._labels = table.having(*vocabulary.LABELS)
        self._results = table.having(*vocabulary.RESULTS)
        # A column without a unit comes after the twin that may settle it.
        inputs = table.having(*vocabulary.INPUTS)
        self._inputs = sorted(
            inputs, key=lambda f: (f.header.role in ("eirp", "erp"), not f.header.unit)
        )
        self._places = [item.key for item in table.having("frequency") or table.having("channel")]
        self._mark = numbers.decimal_mark(
            cell.text
            for record in table.records
            for item in (*inputs, *self._results)
            if (cell := record.cells.get(item.key)) and cell.number is None
        )
        self._averages = any(
            "averaged" in f.header.qualifiers for f in table.having(*vocabulary.RADIATED)
        )
        declared = table.having(*vocabulary.DECLARED)
        self._declares_averages = any("averaged" in f.header.qualifiers for f in declared)
        powers = table.having(*vocabulary.POWERS, *vocabulary.READINGS, "spectral")
        self._powers = [item for item in powers if not table.is_calculated(item)] or powers
        self._markets = market_columns.markets_of(table)
        self._has_key_rows = table.has_key_rows
        self._carried: dict[int, str] = {}
        self._seen: dict[object, tuple[object, Header, str]] = {}  # by column and content

    def entries(self) -> Iterator[Entry]:
        grid = self._grid
        for item in self._inputs:
            if item.key in grid.hidden_columns or item.row in grid.hidden_rows:
                message = f"{quoted(item.header.text)} is hidden, but is used."
                self._log.warn("hidden-column", item.cell, message)
        for section in self._table.sections:
            for item in self._labels:
                if item.header.role in section.labels:
                    self._carried.pop(item.key, None)
            above = None
            for record in section.records:
                if self._is_idle(record):
                    continue
                found = self._by_market(section, record, above) if self._markets else []
                found = found or [self._entry(section, record, above)]
                above = found[0]
                yield from found

    def _entry(self, section: Section, record: Record, above: Entry | None) -> Entry:
        entry = Entry(self._table, section, record)
        self._read_labels(entry)
        for item in self._inputs:
            self._read_input(entry, item)
        if self._table.derived:
            raise_to_parts(self._table, record, entry.values, self._log)
        for item in self._results:
            self._read_result(entry, item)
        if above and record.cells.keys().isdisjoint(self._places):
            self._carry_channel(entry, above)
        self._warn_if_withdrawn(entry)
        return entry

    def _by_market(self, section: Section, record: Record, above: Entry | None) -> list[Entry]:
        """One for each regulator that has a power of its own; none if all have the same."""
        found, carried = [], self._carried
        for label, part in market_columns.parts(self._table, record, self._markets):
            self._carried = dict(carried)
            found.append(self._entry(section, part, above))
            found[-1].labels["market"] = label
        levels = {
            frozenset((f.header.key, f"{f.severity:.3g}") for own in e.values.values() for f in own)
            for e in found
        }
        if len(levels) < 2 and len(found) == len(self._markets):
            self._carried = carried
            return []
        return found

    def _is_idle(self, record: Record) -> bool:
        """A receiver's row, one of 0 W, or an empty one of a template. Its labels carry down."""
        why = idle_rows.why_idle(self._table, record, self._powers)
        if why:
            self._read_labels(Entry(self._table, self._table.sections[0], record))
            own = (self._grid.of(cell) for cell in record.cells.values() if cell.row == record.row)
            self._log.aside.update(dict.fromkeys(own, why))
            tell = self._log.warn if why == idle_rows.NOT_GIVEN else self._log.note
            tell("row-skipped", record.id, f"This row is not judged, as {why}.")
        return bool(why)

    def _read_labels(self, entry: Entry) -> None:
        """A blank label is the one above, unless a label to its left has just changed."""
        changed = False
        for item in self._labels:
            role, cell = item.header.role, entry.record.cells.get(item.key)
            if cell is None:
                carries = role == "radio" or (not changed and role not in ("channel", "market"))
                text = self._carried.get(item.key, "") if carries else ""
            else:
                text = self._label(entry, cell, item.header)
                heeded = (
                    role != "channel"
                    and role not in vocabulary.CONDITIONS
                    and not item.header.inferred
                )
                changed |= heeded and text != self._carried.get(item.key)
            if not entry.record.sums_up:
                self._carried[item.key] = text
            if text:
                earlier = entry.labels.get(role)
                entry.labels[role] = f"{earlier}, {text}" if earlier else text

    def _carry_channel(self, entry: Entry, above: Entry) -> None:
        """A channel is written once for its chains or test conditions."""
        own = {item.header.role for item in self._labels if item.key in entry.record.cells}
        same = all(
            entry.labels.get(role) == above.labels.get(role) for role in own - set(_OF_ONE_CHANNEL)
        )
        if self._places and same and own & set(_OF_ONE_CHANNEL):
            entry.is_carried = True
            entry.labels = above.labels | entry.labels
            if "frequency" in above.values:
                entry.values["frequency"] = above.values["frequency"]

    def _label(self, entry: Entry, cell: Cell, header: Header) -> str:
        is_minor = header.inferred or header.role == "condition"
        if cell.fault and not is_minor:
            self._refuse(entry, self._grid.of(cell), f"the cell {cell.fault}")
        elif len(cell.text) > limits.LABEL_CHARACTERS:
            if is_minor:
                return cell.text[: limits.LABEL_CHARACTERS]
            message = f"a label has at most {limits.LABEL_CHARACTERS} characters. Shorten it."
            self._refuse(entry, self._grid.of(cell), message)
        elif cell.is_date and not is_minor:
            message = "This label is a date. Did Excel make one of something like 1-11?"
            self._log.warn("unlikely-value", self._grid.of(cell), message)
        if cell.number is None and is_empty(cell.text):
            return ""
        if header.inferred:
            return cell.text.removesuffix("(dBm)").strip()
        if header.role == "variant" and cell.text.isdecimal() and self._names_numbers(header):
            return f"{header.text} {cell.text}"
        with_unit = header.unit and cell.text[-1].isdigit()
        return f"{cell.text} {header.unit.name}" if header.unit and with_unit else cell.text

    def _names_numbers(self, header: Header) -> bool:
        """A grid has too many bare numbers at its side to tell "RB size 1" from its offset."""
        return self._has_key_rows and not header.units and len(header.text) <= 12

    def _read_input(self, entry: Entry, item: Field) -> None:
        cell, header = entry.record.cells.get(item.key), item.header
        if cell is None or (cell.number is None and not cell.fault and is_empty(cell.text)):
            return
        if header.role in ("eirp", "erp") and entry.has(*_CONDUCTED):
            self._read_result(entry, item)
            if not header.unit or entry.has(*vocabulary.GAINS):
                return
        if header.role in vocabulary.READINGS and not header.words:
            said = field_said(entry.section.heading)  # one header may stand over both fields
            header = replace(header, role=said.role, units=(said.unit,)) if said.unit else header
            if said.role not in ("", header.role):
                header = replace(header, role=said.role, units=())
        address, alike = self._grid.of(cell), (item.key, cell[2:], header.units)
        try:
            if not header.units or (seen := self._seen.get(alike)) is None:
                keys = vocabulary.GAINS if header.role in vocabulary.GAINS else [header.key]
                twins = [twin.value for key in keys for twin in entry.values.get(key, ())]
                bare, header = with_remark(cell, header)
                value = read_value(bare, header, self._mark, twins)
                seen = self._seen[alike] = value, header, header.key
        except Unreadable as error:
            if self._is_unmeasured(item, cell):
                self._log.aside[address] = "0 W is no measurement"
            elif header.role not in ("eirp", "erp") or not entry.has(*_CONDUCTED):
                self._refuse_input(entry, item, cell, error)
        else:
            value, header, key = seen
            figure = Figure._make((value, address, header, cell.text))
            entry.values.setdefault(key, []).append(figure)
            if cell.zero_formula:
                message = "This formula gives 0. Check that it was calculated, and refers to data."
                self._log.warn("zero-formula", address, message)

    def _is_unmeasured(self, item: Field, cell: Cell) -> bool:
        """0 W beside a tune-up or another chain counts as a blank."""
        is_measured = item.header.role in vocabulary.MEASURED and not cell.is_formula
        return is_measured and len(self._powers) > 1 and idle_rows.is_off(item, cell)

    def _refuse_input(self, entry: Entry, item: Field, cell: Cell, error: Unreadable) -> None:
        header = item.header
        if not isinstance(error, NoUnit):
            self._refuse(entry, self._grid.of(cell), f"{named(cell)} {error}")
            return
        advice = f"{quoted(header.text)} names no unit, nor do its cells. Write the header like "
        if header.text:
            self._refuse(
                entry,
                item.cell,
                f'{advice}"{example(header)}", or add {fix(header, example(header))}.',
            )
        else:
            message = (
                f'nothing names the unit of these numbers. Write "{example(header)}" over them.'
            )
            self._refuse(entry, self._table.place, message)

    def _read_result(self, entry: Entry, item: Field) -> None:
        cell = entry.record.cells.get(item.key)
        if cell is None or (not cell.fault and is_empty(cell.text)):
            return
        # A result that is merged over several rows is that of the worst, which need not be this.
        if item.header.role not in ("limit", "total") and self._is_shared(cell, entry.record, item):
            return
        address, header = self._grid.of(cell), item.header
        if header.role == "averaged" and self._declares_averages:
            header = replace(header, qualifiers=header.qualifiers | {"measured"})
        try:
            entry.stated += read_stated(cell, address, header, self._mark, self._averages)
        except Unreadable as error:
            tell = self._log.warn if cell.fault else self._log.note
            tell("not-audited", address, f"Not audited: {named(cell)} {error}", cause=str(error))

    def _is_shared(self, cell: Cell, record: Record, item: Field) -> bool:
        rows = self._grid.rows
        if item.row:
            return rows[cell.row].get(cell.column + 1) is cell
        is_of_all_lanes = (
            record.column and item.key > 0 and not record.id.rpartition("!")[2].isdigit()
        )
        return bool(is_of_all_lanes) or rows.get(cell.row + 1, {}).get(cell.column) is cell

    def _warn_if_withdrawn(self, entry: Entry) -> None:
        record, grid = entry.record, self._grid
        is_hidden = record.column in grid.hidden_columns or (
            record.row in grid.hidden_rows and not self._table.region.is_form
        )
        struck = any(map(attrgetter("struck"), record.cells.values()))
        if struck or is_hidden:
            self._log.warn(
                "hidden-row",
                entry.place("power", "chain", "frequency", self._table.fields[0].header.role),
                f"This row is {'struck through' if struck else 'hidden'}, but is used. "
                "If it no longer holds, delete it.",
            )

    def _refuse(self, entry: Entry, address: str, message: str) -> None:
        entry.broken = True
        if not entry.record.sums_up and not is_total(entry.labels.get("radio", "")):
            self._log.refuse(self._grid.file, address, message)
