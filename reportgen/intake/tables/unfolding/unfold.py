"""Attach to each number the headers above it and the item beside it, and list it by its keys.

A plain list stays as it is. A grid gives a record for each line and channel; a transposed table
one for each column; a tester's log one for the lines that share their labels.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

from reportgen.intake import limits
from reportgen.intake.grid import Cell, Cells, letters
from reportgen.intake.log import Unreadable
from reportgen.intake.tables.region import LANE, Column, Item, Line, Region
from reportgen.intake.tables.table import Field, Origin, Record, Section, Table
from reportgen.intake.tables.unfolding.captions import with_captions
from reportgen.intake.tables.unfolding.column_groups import Keys, Lane, find_lanes, serving
from reportgen.intake.tables.unfolding.items import Items, combined
from reportgen.intake.tables.unfolding.line_groups import Block, Runs, item_name, label_cell
from reportgen.intake.words import vocabulary
from reportgen.intake.words.amounts import is_empty
from reportgen.intake.words.headers import Header, read_header

_TELLING = vocabulary.POWERS | vocabulary.GAINS | vocabulary.READINGS | {"sar", "spectral", ""}


def unfold(region: Region) -> Table:
    lines = region.lines
    columns = _without_copies(region.columns, lines)
    items = Items(region, columns, lines)
    columns = with_captions(region, columns)
    if items.columns or items.unit or any(c.keys for c in columns) or any(x.item for x in lines):
        return _Unfolding(region, columns, items).run()
    grid, first = region.grid, columns[0].key

    def record(line: Line) -> Record:
        name = (
            grid.address(line.position, first) if region.shares_rows else grid.place(line.position)
        )
        return Record(name, line.cells, line.position, 0, line.sums_up)

    sections = [Section([*map(record, p.lines)], p.heading, dict(p.labels)) for p in region.parts]
    return Table(region, [_plain(column) for column in columns], sections)


def _origin(column: Column) -> Origin:
    return Origin(column.cell, column.header.text, letters(column.key))


def _plain(column: Column) -> Field:
    return Field(column.header, column.key, (_origin(column),))


def _without_copies(columns: Sequence[Column], lines: Sequence[Line]) -> list[Column]:
    """Drop the columns that only repeat a merge."""
    return [
        column
        for before, column in zip([None, *columns], columns, strict=False)
        if before is None
        or (before.header, before.keys) != (column.header, column.keys)
        or any(
            line.cells.get(column.key) not in (None, line.cells.get(before.key)) for line in lines
        )
    ]


def _counts_lines(column: Column, lines: Sequence[Line]) -> bool:
    """A step or a requirement's number differs on each line, and tells no sources apart."""
    header = column.header
    if header.role not in ("", "condition") or not header.says(vocabulary.COUNTS_LINES):
        return False
    texts = {cell.text for line in lines if (cell := line.cells.get(column.key))}
    return len(texts) == len(lines) > 3


def _is_filled(cell: Cell | None) -> bool:
    return cell is not None and bool(cell.fault or not is_empty(cell.text))


class _Unfolding:
    """The columns at the side keep their keys. Each other meaning gets a field below zero."""

    def __init__(self, region: Region, columns: Sequence[Column], items: Items) -> None:
        self._region, self._grid, self._items = region, region.grid, items
        keyed = {key for line in region.lines if line.item for key in line.cells}
        keyed.update(column.key for column in columns if column.keys)
        self._serving = serving(columns, keyed)
        across = keyed | items.takers | self._serving.keys()
        spent = {column.key for column in items.columns if column.header.role == "item"}
        spent.update([items.unit.key] if items.unit else ())
        self._across = [column for column in columns if column.key in across]
        self._side = [c for c in columns if c.key not in across and c.key not in spent]
        self._fields: dict[Hashable, Field] = {}
        self._origins: dict[int, dict[Origin, None]] = {}
        self._meanings: dict[tuple[int, str], tuple[Header, Hashable]] = {}
        self._ids: set[str] = set()
        self._count = 0

    def run(self) -> Table:
        region, sections = self._region, []
        runs = Runs([c for c in self._side if not _counts_lines(c, region.lines)], region.is_form)
        for part in region.parts:
            blocks: list[Block] = []
            for line in part.lines:
                item = self._items.of(line)
                if item and item.header.role == "other" and not region.is_form:
                    region.leave_out(line, "it is not an output power")
                else:
                    blocks += runs.add(line._replace(item=item), is_key_line=line.item is not None)
            records = [
                record for block in (*blocks, *runs.end()) for record in self._records(block)
            ]
            sections += [Section(records, part.heading, dict(part.labels))] * bool(records)
        fields = [f._replace(origins=tuple(self._origins[f.key])) for f in self._fields.values()]
        if region.is_form:
            fields.sort(key=lambda item: item.row or 0)
        return Table(region, [*map(_plain, self._side), *fields], sections)

    def _field(self, header: Header, meaning: Hashable, origin: Origin, row: int | None) -> int:
        if meaning not in self._fields:
            self._fields[meaning] = Field(header, -1 - len(self._fields), (), row)
        key = self._fields[meaning].key
        self._origins.setdefault(key, {})[origin] = None
        return key

    def _keys(self, column: Column, key_lines: Sequence[Line]) -> Keys:
        """A key line outranks the header's key of its kind, as 18700 does "Low"."""
        keys, stated = {}, set()
        for line in key_lines:
            if line.item and (cell := line.cells.get(column.key)):
                header = line.item.header
                origin = Origin(self._grid.of(line.item.cell), header.text, line.item.cell.text)
                keys[self._field(header, header.text, origin, line.position)] = cell
                stated.add(header.role)
        for role, cell in column.keys:
            if role == LANE:
                keys[0] = cell
            elif role not in stated:
                header = read_header(vocabulary.CANONICAL[role])
                keys[self._field(header, role, Origin(column.cell, "", ""), None)] = cell
        return keys

    def _records(self, block: Block) -> Iterator[Record]:
        """A lane without a figure was not tested. But a run that declares a power is never lost."""
        keys = {column.key: self._keys(column, block.key_lines) for column in self._across}
        lanes = find_lanes(self._across, keys, self._serving)
        self._count += len(lanes) * len(block.runs)
        if self._count > 2 * limits.ROWS:  # some of them may be empty
            raise Unreadable(limits.TOO_MANY_ROWS)
        for lines in block.runs:
            side: Cells = {}
            for line in reversed(lines) if block.is_labelled else ():
                side |= {c.key: cell for c in self._side if (cell := label_cell(line, c.key))}
            made = [(lane, *self._figures(lines, lane, side)) for lane in lanes]
            kept = [own for own in made if own[2] or self._region.is_form]
            if not kept and (len(lanes) == 1 or self._declares(made[0][1])):
                kept = made[:1]
            for lane, cells, first in kept:
                row, column = first or (lines[0].position, min(lane.own))
                name = self._id(row, column, lines[0].position, len(lanes) == 1)
                yield Record(name, cells, row, column, lines[0].sums_up)

    def _declares(self, cells: Cells) -> bool:
        fields = (*map(_plain, self._side), *self._fields.values())
        return any(
            _is_filled(cells.get(f.key)) for f in fields if f.header.role in vocabulary.POWERS
        )

    def _figures(
        self, lines: Sequence[Line], lane: Lane, side: Cells
    ) -> tuple[Cells, tuple[int, int] | None]:
        """The cells of a record, and the place of the first figure that is the lane's own."""
        cells, first = side | lane.keys, None
        seen: Counter[Hashable] = Counter()
        for column in lane.columns:
            takes = column.key in self._items.takers
            filled = [line for line in lines if column.key in line.cells]
            for line in lines if takes else (filled or lines)[:1]:
                item, cell = line.item if takes else None, line.cells.get(column.key)
                header, meaning = self._meaning(column, item)
                seen[meaning] += 1
                origin = _origin(column)
                if item and item.header.text:
                    origin = Origin(self._grid.of(item.cell), item.header.text, item.header.text)
                key = self._field(header, (meaning, seen[meaning]), origin, item and line.position)
                if cell:
                    cells[key] = cell
                if (
                    not first
                    and column.key in lane.own
                    and header.role in _TELLING
                    and _is_filled(cell)
                ):
                    first = line.position, column.key
        return cells, first

    def _meaning(self, column: Column, item: Item | None) -> tuple[Header, Hashable]:
        key = column.key, item_name(item)
        if key not in self._meanings:
            header = column.header
            if item:
                header = item.header if self._region.is_form else combined(header, item.header)
                header = replace(header, text=header.text or column.header.text)
            words = header.words * (header.role not in vocabulary.POWERS)
            meaning = header.key, header.units, header.qualifiers, header.band_mhz, words
            self._meanings[key] = header, meaning
        return self._meanings[key]

    def _id(self, row: int, column: int, first_row: int, is_only_lane: bool) -> str:
        """A form's record is known by its column, a list's by its row, a grid's by its cell."""
        grid, region = self._grid, self._region
        name = cell = grid.address(row, column)
        if region.is_form:
            name = (
                grid.address(region.top, column)
                if region.shares_rows
                else grid.place(letters(column))
            )
        elif is_only_lane and not region.shares_rows:
            name = grid.place(first_row)
        name = cell if name in self._ids else name
        while name in self._ids:
            name += "'"
        self._ids.add(name)
        return name
