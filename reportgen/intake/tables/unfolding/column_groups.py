"""The lanes of a table: columns that are for one channel or mode, with those that they share."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reportgen.intake.grid import Cell, Cells
from reportgen.intake.tables.region import Column

Keys = Mapping[int, Cell]  # by the field that takes each; 0 only keeps columns apart


class Lane(NamedTuple):
    keys: Cells
    own: set[int]
    columns: list[Column]


def find_lanes(
    columns: Sequence[Column], keys: Mapping[int, Keys], serving: Mapping[int, set[int]]
) -> list[Lane]:
    """A column whose keys are some of a lane's, such as one tune-up for all channels, is in it."""
    alike: dict[frozenset[tuple[int, str]], list[Column]] = {}
    for column in columns:
        texts = frozenset((field, cell.text) for field, cell in keys[column.key].items())
        alike.setdefault(texts, []).append(column)
    most = max(map(len, alike))
    partial = [texts for texts in alike if len(texts) < most]
    lanes = []
    for texts, own in alike.items():
        if len(texts) < most and any(texts < other for other in alike):
            continue
        positions = {column.key for column in own}
        shared = (column for other in partial if other < texts for column in alike[other])
        served = [c for c in shared if not positions.isdisjoint(serving.get(c.key, positions))]
        cells = {field: cell for field, cell in keys[own[0].key].items() if field}
        lanes.append(Lane(cells, positions, sorted(own + served, key=lambda column: column.key)))
    return lanes


def serving(columns: Sequence[Column], keyed: set[int]) -> dict[int, set[int]]:
    """A column that stands again beside each run of channels is for that run alone."""
    counts = Counter(c.header for c in columns if c.key not in keyed and c.header.is_quantity)
    repeated = {c.key for c in columns if c.key not in keyed and counts[c.header] > 1}
    if not repeated or not keyed:
        return {}
    served: dict[int, set[int]] = {}
    run: set[int] = set()
    is_closed = False
    for column in columns if min(keyed) < min(repeated) else reversed(columns):
        if column.key in keyed:
            run, is_closed = set() if is_closed else run, False
            run.add(column.key)
        elif column.key in repeated and run:
            served[column.key], is_closed = run, True
    return served
