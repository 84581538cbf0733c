"""Cells at the side of a line that say what its numbers are: "TX Power", "dBm", "Average"."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from reportgen.intake.grid import Cell
from reportgen.intake.tables.region import Column, Item, Line, Region
from reportgen.intake.words import signs, vocabulary
from reportgen.intake.words.cell_types import is_unit, is_value
from reportgen.intake.words.header_keys import split_keys
from reportgen.intake.words.headers import Header, read_header
from reportgen.intake.words.probes import field_said

_SAMPLE = 2000


class Items:
    """The columns of a region that hold items and units, and those that take their meaning."""

    def __init__(self, region: Region, columns: Sequence[Column], lines: Sequence[Line]) -> None:
        self._overrides = region.overrides
        lines = [line for line in lines[:_SAMPLE] if not line.item and not line.sums_up]
        is_grid = any(column.keys or column.header.role == "value" for column in columns)
        self.columns: list[Column] = []
        self.unit: Column | None = None
        numeric: list[Column] = []
        for column in (column for column in columns if not column.header.by_setting):
            header = column.header
            cells = list(
                {c.text: c for line in lines if (c := line.cells.get(column.key))}.values()
            )
            if header.role != "item" and any(map(is_value, cells)):
                numeric.append(column)
            elif cells and header.role in ("", "unit", "other") and _holds_units(header, cells):
                self.unit = column
            elif self._holds_items(header, cells, is_grid):
                self.columns.append(column)
        self.takers = self._find_takers(columns, numeric)
        if self.unit and any(_is_of_probe(line.cells.get(self.unit.key)) for line in lines[:5]):
            self.takers = self.takers or {self.unit.key - 1} & {column.key for column in numeric}
        if not self.takers:
            self.columns, self.unit = [], None
        self._seen: dict[tuple[str, ...], Header | None] = {}

    def _find_takers(self, columns: Sequence[Column], numeric: Sequence[Column]) -> set[int]:
        """Those that say no more than "Value" or "Result"; else the powers; else an unknown one."""
        open_ = {column.key for column in columns if column.header.role == "value"}
        if not open_ and any(column.header.role == "item" for column in self.columns):
            open_ = {column.key for column in numeric if column.header.role == "result"}
        measured = vocabulary.POWERS - vocabulary.DECLARED
        powers = (c for c in columns if c.header.role in measured and not c.header.by_setting)
        open_ |= {c.key for c in powers if (c.keys or not open_) and c not in self.columns}
        first = min((column.key for column in self.columns), default=math.inf)
        unknown = [c for c in numeric if not c.header.role and c.key > first]
        unknown.sort(key=lambda column: "maximum" not in column.header.qualifiers)
        gains = {c.key for c in numeric if c.header.role == "gain" and self.unit}
        return open_ or gains or {column.key for column in unknown[:1]}

    def _holds_items(self, header: Header, cells: Sequence[Cell], is_grid: bool) -> bool:
        if (header.role in vocabulary.LABELS and not is_grid) or header.says(vocabulary.NOTE):
            return False
        named = [cell for cell in cells if self._is_item(cell.text)]
        if header.role == "item" or is_grid:
            return bool(named) or (header.role == "item" and self._have_units(cells))
        return bool(cells) and len(named) == len(cells) and header.role != "result"

    def _have_units(self, cells: Sequence[Cell]) -> bool:
        return any(
            read_header(cell.text).units or read_header(cell.text).role == "other" for cell in cells
        )

    def _is_item(self, text: str) -> bool:
        return self._overrides.read([text]).by_setting or _is_item(text)

    def of(self, line: Line) -> Item | None:
        """What the line's item and unit say together."""
        if line.item or not (self.columns or self.unit):
            return line.item
        cells = [cell for column in self.columns if (cell := line.cells.get(column.key))]
        is_listed = any(column.header.role == "item" for column in self.columns)
        unit = line.cells.get(self.unit.key) if self.unit else None
        if unit and read_header(f"({unit.text})").dimension in ("frequency", "time"):
            is_listed = True  # "6 dB bandwidth", "MHz"
        cells = [c for c in dict.fromkeys(cells) if is_listed or self._is_item(c.text)]
        texts = (*(cell.text for cell in cells), unit.text if unit and is_unit(unit) else "")
        if texts not in self._seen:
            self._seen[texts] = self._read(_telling(texts[:-1]), texts[-1])
        header, first = self._seen[texts], next(iter(cells), unit)
        return Item(header, first) if header and first else None

    def _read(self, text: str, unit: str) -> Header | None:
        if not text and not unit:
            return None
        header = self._overrides.read([text])
        with_unit = read_header(
            f"{split_keys(text).rest if header.is_quantity else text} ({unit})" if unit else text
        )
        if header.by_setting:
            return replace(header, units=header.units or with_unit.units)
        return replace(with_unit, text=text)


def _is_of_probe(unit: Cell | None) -> bool:
    return bool(unit and field_said(unit.text).unit)


def _holds_units(header: Header, cells: Sequence[Cell]) -> bool:
    return (any if header.role == "unit" else all)(map(is_unit, cells))


def _telling(texts: Sequence[str]) -> str:
    """Of a test's name and its item, the item; unless it says too little, or the test is of RX."""
    *names, last = map(read_header, texts or [""])
    is_of_other = any(name.says(f"{vocabulary.OTHER_TEST}|{vocabulary.RECEIVED}") for name in names)
    is_enough = last.role and not last.says(vocabulary.KIND) and not is_of_other
    return last.text if is_enough else " ".join(texts)


@lru_cache(maxsize=4096)
def _is_item(text: str) -> bool:
    header = read_header(text)
    if header.says(vocabulary.KIND):
        return True
    if signs.has_level(text) or header.says(vocabulary.POWER_LEVEL) or len(header.words) < 3:
        return False
    if header.role in ("chain", "total", "result", "sum") and not header.says("power"):
        return False
    if header.role == "other":
        return bool(header.units) and not split_keys(text).keys
    return header.is_quantity and (bool(read_header(split_keys(text).rest).is_quantity))


def combined(column: Header, item: Header) -> Header:
    """The meaning of a number that has this column above it and this item beside it."""
    is_kind = not item.words or (item.says(vocabulary.KIND) and not item.by_setting)
    is_kind &= not (item.unit and field_said(item.unit.name).role)
    keeps_role = item.role == "power" and column.role in ("chain", "total")
    if is_kind or keeps_role:
        units = item.units or column.units
        return replace(column, qualifiers=column.qualifiers | item.qualifiers, units=units)
    is_power = item.role in vocabulary.POWERS - {"field"} and column.role != "field"
    numbered = item.role in ("gain", *vocabulary.DECLARED)
    return replace(
        item,
        units=item.units or (column.units if is_power else ()),
        number=item.number or column.number * numbered,
        qualifiers=item.qualifiers | (column.qualifiers if item.role == column.role else set()),
    )
