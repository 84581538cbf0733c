"""Tables that are drawn with rules: from the rules to the cells that they enclose."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from reportgen.intake.files.pdf.drawn import Glyph, Rect

_SNAP_PT, _REACH_PT, _SHORTEST_PT = 1.6, 3.0, 7.0
_MOST_RULES = 400  # in one direction; more are a plot


class Rule(NamedTuple):
    at: float
    start: float
    end: float


class Lattice:
    """Rules that touch each other. Its sides may be open."""

    def __init__(self, level: Sequence[Rule], upright: Sequence[Rule]) -> None:
        self._xs = _positions(upright, level)
        self._ys = _positions(level, upright)
        self.area = (self._xs[-1] - self._xs[0]) * (self._ys[-1] - self._ys[0])
        places = list(product(range(len(self._xs) - 1), range(len(self._ys) - 1)))
        self._parents: dict[tuple[int, ...], tuple[int, ...]] = {own: own for own in places}
        for rules, lines, others, flip in (
            (upright, self._xs, self._ys, 1),
            (level, self._ys, self._xs, -1),
        ):
            for line, at in list(enumerate(lines))[1:-1]:
                own = [rule for rule in rules if abs(rule.at - at) <= _REACH_PT]
                for step, (start, end) in enumerate(pairwise(others)):
                    if not any(
                        r.start - _REACH_PT <= start and end <= r.end + _REACH_PT for r in own
                    ):
                        first, second = (line - 1, step)[::flip], (line, step)[::flip]
                        self._parents[self._root(first)] = self._root(second)
        self._glyphs: dict[tuple[int, ...], list[Glyph]] = defaultdict(list)

    def _root(self, place: tuple[int, ...]) -> tuple[int, ...]:
        while (parent := self._parents[place]) != place:
            self._parents[place] = self._parents[parent]
            place = parent
        return place

    def take(self, glyph: Glyph) -> bool:
        """Into the cell that holds it, if one does."""
        x, y = (glyph.left + glyph.right) / 2, glyph.baseline - 0.3 * glyph.size
        place = bisect_right(self._xs, x) - 1, bisect_right(self._ys, y) - 1
        if is_inside := place in self._parents:
            self._glyphs[self._root(place)].append(glyph)
        return is_inside

    def cells(self) -> list[tuple[Rect, list[Glyph]]]:
        places: dict[tuple[int, ...], list[tuple[int, ...]]] = defaultdict(list)
        for place in self._parents:
            places[self._root(place)].append(place)
        found = []
        for root, own in places.items():
            across, down = zip(*own, strict=True)
            left, right = self._xs[min(across)], self._xs[max(across) + 1]
            rect = Rect(left, right, self._ys[min(down)], self._ys[max(down) + 1])
            found.append((rect, self._glyphs.get(root, [])))
        return found


def _positions(rules: Sequence[Rule], crossing: Sequence[Rule]) -> list[float]:
    ends = min(rule.start for rule in crossing), max(rule.end for rule in crossing)
    found: list[float] = []
    for at in sorted({*(rule.at for rule in rules), *ends}):
        found += [at] * (not found or at > found[-1] + _REACH_PT)
    return found


def _joined(pieces: Iterable[Rule], shortest_pt: float = _SHORTEST_PT) -> list[Rule]:
    """Word draws a rule cell by cell."""
    lines: list[list[Rule]] = []
    for piece in sorted(pieces):
        lines += [[]] * (not lines or piece.at > lines[-1][0].at + _SNAP_PT)
        lines[-1].append(piece)
    rules: list[Rule] = []
    for line in lines:
        for index, piece in enumerate(sorted(line, key=lambda piece: piece.start)):
            if index and piece.start <= rules[-1].end + _REACH_PT:
                rules[-1] = rules[-1]._replace(end=max(rules[-1].end, piece.end))
            else:
                rules.append(piece._replace(at=line[0].at))
    return [rule for rule in rules if rule.end - rule.start >= shortest_pt]


def level_rules(rects: Sequence[Rect], shortest_pt: float = _SHORTEST_PT) -> list[Rule]:
    wide = (r for r in rects if r.right - r.left >= r.bottom - r.top)
    return _joined((Rule((r.top + r.bottom) / 2, r.left, r.right) for r in wide), shortest_pt)


def lattices(rects: Sequence[Rect]) -> Iterator[Lattice]:
    tall = (r for r in rects if r.right - r.left <= r.bottom - r.top)
    upright = _joined(Rule((r.left + r.right) / 2, r.top, r.bottom) for r in tall)
    level = level_rules(rects)
    if max(len(level), len(upright)) > _MOST_RULES:
        return
    groups: list[tuple[set[Rule], list[Rule]]] = []
    for rule in upright:
        crossed, own = {other for other in level if _touch(rule, other)}, [rule]
        for group in [group for group in groups if not crossed.isdisjoint(group[0])]:
            groups.remove(group)
            crossed, own = crossed | group[0], own + group[1]
        groups += [(crossed, own)] * bool(crossed)
    yield from (Lattice(sorted(crossed), own) for crossed, own in groups)


def _touch(upright: Rule, level: Rule) -> bool:
    return all(
        a.start - _REACH_PT <= b.at <= a.end + _REACH_PT
        for a, b in ((upright, level), (level, upright))
    )
