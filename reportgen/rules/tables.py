"""Cited tables as data. A limit is written once, as its formula, which also yields the number."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from reportgen.calc import farfield
from reportgen.model import Span
from reportgen.model.results import Decision
from reportgen.text import plain


class Status(StrEnum):
    """How well a provision is established."""

    TEXT = "text"
    SECOND = "second"
    OPEN = "open"
    DECISION = "decision"

    @property
    def meaning(self) -> str:
        return {
            Status.TEXT: "read in the regulation",
            Status.SECOND: "agreed by filings or other secondary sources",
            Status.OPEN: "not compared with any published copy",
            Status.DECISION: "our own conservative choice, where the rule is silent",
        }[self]


@dataclass(frozen=True, slots=True)
class Provision:
    """A table or formula of a standard. Cells are text in which ^ raises what follows."""

    name: str
    title: str
    citation: str
    status: Status
    headers: tuple[str, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    spans: tuple[Span, ...] = ()  # for each row, the frequencies that it bears on
    notes: tuple[str, ...] = ()
    caveat: str = ""  # more about the status; not for the document
    part_of: str = ""  # a provision that prints it too, and whose name confirms it
    decisions: tuple[Decision, ...] = ()  # of a sum rule: those that any such sum uses

    def rows_for(self, ranges: Iterable[Span]) -> set[int]:
        """The positions of the rows that bear on any of these frequency ranges."""
        return {
            index
            for low, high in set(ranges)
            for index, (start, end) in enumerate(self.spans)
            if low <= end and high >= start
        }


class Law:
    """c·fⁿ, read from its printed form: 614, 1842/f, 900/f^2, f/1500, 6.67e-5 f."""

    _FORM = re.compile(r"f/(?P<divisor>\d+)|(?P<c>[\d.e-]+)(?:(?P<op>[ /])f(?:\^(?P<n>[\d.]+))?)?")

    def __init__(self, formula: str) -> None:
        form = self._FORM.fullmatch(formula.removesuffix("*"))
        if form is None:
            raise ValueError(f"not of the form c·f^n: {formula}")
        self.formula = re.sub(r"e(-\d+)", r" × 10^\1", formula)
        if form["divisor"]:
            self._factor, self._exponent = 1 / float(form["divisor"]), 1.0
        else:
            sign = {None: 0, " ": 1, "/": -1}[form["op"]]
            self._factor, self._exponent = float(form["c"]), sign * float(form["n"] or 1)
        self.in_cells = (
            formula.removesuffix("*").replace(" ", "*").replace("e", "E").replace("f", "{f}")
        )

    def __call__(self, frequency_mhz: float) -> float:
        return self._factor * math.pow(frequency_mhz, self._exponent)


def just_above(frequency_mhz: float) -> float:
    return math.nextafter(frequency_mhz, math.inf)


def just_below(frequency_mhz: float) -> float:
    return math.nextafter(frequency_mhz, 0)


def candidates(bounds: Span, inside: Iterable[float]) -> list[float]:
    """Where a piecewise monotonic limit can be lowest: the edges, and these points between."""
    low, high = bounds
    if low == high:
        return [low]
    return sorted({low, high, *(point for point in inside if low < point < high)})


def frequencies(low: float, high: float) -> str:
    def grouped(value: float) -> str:
        return f"{value:,.0f}" if value >= 10_000 else plain(value)

    return f"{grouped(low)}–{grouped(high)}"


class Steps:
    """A threshold by frequency range: rows of (low MHz, high MHz, formula)."""

    def __init__(self, *rows: tuple[float, float, str]) -> None:
        self._rows = [(low, high, Law(formula)) for low, high, formula in rows]
        self.spans = tuple((low, high) for low, high, _ in rows)
        self.span = (rows[0][0], rows[-1][1])

    def lowest(self, bounds: Span) -> tuple[float, float]:
        """The lowest value in a range, and its frequency. Where rows meet, the stricter holds."""
        start, end = bounds
        found = []
        for low, high, law in self._rows:
            if low <= end and high >= start:
                first, last = start if start > low else low, end if end < high else high
                found.append((law(first), first))
                if last != first:
                    found.append((law(last), last))
        return min(found)

    def in_cells(self, frequency_mhz: float) -> str:
        """The law that holds there, as a spreadsheet's formula."""
        laws = (law for low, high, law in self._rows if low <= frequency_mhz <= high)
        return min(laws, key=lambda law: law(frequency_mhz)).in_cells

    def printed(self, suffix: str = "") -> tuple[tuple[str, ...], ...]:
        return tuple((frequencies(lo, hi), law.formula + suffix) for lo, hi, law in self._rows)


LimitRow = tuple[float, float, str, str, str, str]  # MHz from and to, E, H, S, minutes

_FIELDS_FOR_DENSITY = Decision(
    "fields-for-density",
    "Where the table gives no power density, the lower of E²/377 and 377 H² is the limit.",
)


class Levels(NamedTuple):
    """The columns of a limit table at one frequency. The density is in the table's unit."""

    electric_v_m: float | None
    magnetic_a_m: float | None
    density: float | None


def _no_limit(frequency_mhz: float) -> None:
    """The law of an empty cell."""


class LimitTable:
    """The field and power density limits of one tier."""

    def __init__(
        self,
        rows: Sequence[LimitRow],
        *,
        unit: str,
        name: str,
        title: str,
        citation: str,
        status: Status,
        notes: tuple[str, ...] = (),
        caveat: str = "",
        density_above_mhz: float = 0.0,
        extended: tuple[float, Decision] | None = None,
    ) -> None:
        """Up to `density_above_mhz` the table gives no S, and the two fields stand in for it.

        Its first row may be `extended` down to a frequency, by a decision.
        """
        self.unit = unit
        self._extended = extended and (rows[0][0], extended[1])
        spans = [(row[0], row[1]) for row in rows]
        spans[0] = (extended[0] if extended else spans[0][0], spans[0][1])
        self.span = (spans[0][0], spans[-1][1])
        self.field_span = (spans[0][0], max(row[1] for row in rows if row[2]))
        self.density_above_mhz = density_above_mhz
        self._switch = (density_above_mhz, just_above(density_above_mhz))
        laws = [[Law(cell) if cell else None for cell in row[2:]] for row in rows]
        self._rows = [
            (*own, [law or _no_limit for law in cells[:3]])
            for own, cells in zip(spans, laws, strict=True)
        ]
        self.provision = Provision(
            name,
            title,
            citation,
            status,
            headers=(
                "Frequency (MHz)",
                "Electric field (V/m)",
                "Magnetic field (A/m)",
                f"Power density ({unit.replace('2', '²')})",
                "Averaging time (min)",
            ),
            rows=tuple(
                (frequencies(row[0], row[1]), *(law.formula if law else "–" for law in cells))
                for row, cells in zip(rows, laws, strict=True)
            ),
            spans=tuple(spans),
            notes=notes,
            caveat=caveat,
        )

    def lowest(self, bounds: Span) -> tuple[float, float]:
        """The lowest density limit in a range, and its frequency; as in `Steps.lowest`."""
        return min([(self._density(f, levels), f) for f, levels in self.levels(bounds)])

    def levels(self, bounds: Span) -> Iterator[tuple[float, Levels]]:
        """At each frequency of a range where a column can be lowest; twice where rows meet."""
        start, end = bounds
        for low, high, (electric, magnetic, density) in self._rows:
            if low <= end and high >= start:
                for f in candidates((max(low, start), min(high, end)), self._switch):
                    yield f, self._levels(electric(f), magnetic(f), density(f))

    def in_cells(self, frequency_mhz: float) -> str:
        """The density limit that holds there, as a spreadsheet's formula."""
        laws = min(
            (own for low, high, own in self._rows if low <= frequency_mhz <= high),
            key=lambda own: self._density(
                frequency_mhz, self._levels(*(law(frequency_mhz) for law in own))
            ),
        )
        return self._in_cells(frequency_mhz, *(getattr(law, "in_cells", "") for law in laws))

    def _in_cells(self, frequency_mhz: float, *laws: str) -> str:
        electric, magnetic, density = laws
        if density and frequency_mhz > self.density_above_mhz:
            return density
        return (
            f"MIN(({electric})^2/{farfield.IMPEDANCE_OHM},{farfield.IMPEDANCE_OHM}*({magnetic})^2)"
        )

    def decisions(self, frequency_mhz: float) -> tuple[Decision, ...]:
        by_fields = (_FIELDS_FOR_DENSITY,) * (frequency_mhz <= self.density_above_mhz)
        return by_fields + self.extensions(frequency_mhz)

    def extensions(self, frequency_mhz: float) -> tuple[Decision, ...]:
        is_extended = self._extended and frequency_mhz < self._extended[0]
        return (self._extended[1],) if self._extended and is_extended else ()

    def _levels(self, *cells: float | None) -> Levels:
        return Levels(*cells)

    def _density(self, frequency_mhz: float, levels: Levels) -> float:
        electric, magnetic, density = levels
        if density and frequency_mhz > self.density_above_mhz:
            return density
        assert electric and magnetic, "a row without S gives both fields"
        return farfield.plane_wave_w_m2(electric, magnetic)


class FieldTable:
    """Limits on E and H alone, below the frequencies of a table of densities."""

    def __init__(
        self,
        rows: Sequence[tuple[float, float, str, str]],
        name: str,
        title: str,
        citation: str,
        status: Status,
    ) -> None:
        """Each row has its MHz from and to, E and H."""
        laws = [[Law(cell) if cell else None for cell in row[2:]] for row in rows]
        self._rows = [(*row[:2], own) for row, own in zip(rows, laws, strict=True)]
        self.field_span = (rows[0][0], rows[-1][1])
        has_f = any("f" in cell for row in rows for cell in row[2:])
        self.provision = Provision(
            name,
            title,
            citation,
            status,
            headers=("Frequency (MHz)", "Electric field (V/m)", "Magnetic field (A/m)"),
            rows=tuple(
                (frequencies(low, high), *(law.formula if law else "–" for law in own))
                for low, high, own in self._rows
            ),
            spans=tuple(row[:2] for row in rows),
            notes=("f is the frequency in MHz.",) * has_f,
        )

    def levels(self, bounds: Span) -> Iterator[tuple[float, Levels]]:
        """As in `LimitTable`."""
        for low, high, (electric, magnetic) in self._rows:
            if low <= bounds[1] and high >= bounds[0]:
                for f in candidates((max(low, bounds[0]), min(high, bounds[1])), ()):
                    yield f, Levels((electric or _no_limit)(f), (magnetic or _no_limit)(f), None)
