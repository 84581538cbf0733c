"""A row in the making: its entry, with what its surroundings and other tables add to it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from reportgen.calc.units import to_db
from reportgen.intake.figures.entries import Entry
from reportgen.intake.figures.figure import Figure, Figures, worst
from reportgen.intake.figures.keys import Keys, read_keys
from reportgen.intake.log import Log, quoted
from reportgen.intake.tables.unused_numbers import fix
from reportgen.intake.words import vocabulary
from reportgen.model import Credit, Span, Stated
from reportgen.model.doubts import CreditKind


class Incomplete(Exception):
    """A row cannot be made. The arguments are the cell, and the message."""


class Located(NamedTuple):
    mhz: Span
    by_name: bool = False  # of a band
    is_guess: bool = False  # nothing names the band, but the technology has only one


@dataclass(slots=True, eq=False)
class Draft:
    entry: Entry
    log: Log
    values: Figures
    labels: dict[str, str]
    offered: Figures = field(default_factory=dict)  # by the facts that stand with its table
    declared: list[Figures] = field(default_factory=list)  # by separate tune-up tables
    described_by: Sequence["Draft"] = ()  # rows of other tables, which alone have its gain
    radio_named_by: Literal["column", "technology", "table", "file"] = "column"
    keys: Keys = field(default_factory=Keys)
    located: Located | None = None
    stated: list[Stated] = field(default_factory=list)
    unsigned: frozenset[str] = frozenset()
    borrowed: tuple[str, ...] = ()  # the keys that it has from a sentence or from afar
    earlier: tuple[tuple[str, float | None], ...] = ()  # as a Row has it
    credits: tuple[Credit, ...] = ()

    @property
    def technology(self) -> str:
        return self.keys.technology

    @property
    def bounds(self) -> Span | None:
        return self.located and self.located.mhz

    @property
    def surroundings(self) -> list[str]:
        """What stands over it, the nearest first."""
        heading = self.entry.section.heading
        return [heading, *self.entry.table.names] if heading else self.entry.table.names

    def parse_labels(self) -> None:
        """Once they are all known, and again if a step changes them."""
        labels = self.labels
        if self.radio_named_by != "column" and self.radio_named_by != "technology":
            labels = labels | {
                "radio": ""
            }  # a caption counts as such, and a file's name not at all
        self.keys = read_keys(labels, tuple(self.surroundings), self.entry.table.has_blocks)

    def said(self, *roles: str) -> str:
        return " ".join(self.labels[role] for role in roles if role in self.labels)

    def remark(self, text: str) -> None:
        """Printed with its labels, where a figure is not the one that the sheet shows."""
        self.labels["variant"] = ", ".join(filter(None, (self.labels.get("variant"), text)))

    def credit(
        self,
        kind: CreditKind,
        factor: float | None,
        cell: str | None,
        confirm: str = "",
        of_gain: float = 1.0,
    ) -> None:
        """The one gate for all that lowers its exposure, by a `factor` below 1.

        `confirm` says how to state a credit that is only inferred. `of_gain` is the part of the
        factor that leaves the conducted power as it is.
        """
        if factor is None or factor < 1 - 1e-9:
            db = factor and round(-to_db(factor), 9)
            self.credits += (Credit(kind, db, cell, confirm, round(0.0 - to_db(of_gain), 9)),)

    def fill_in(self, defaults: Figures) -> None:
        """Any gain of the row's own stands for all of its gains."""
        if not defaults:
            return
        has_gain = self.has(*vocabulary.GAINS)
        for key, values in defaults.items():
            if not (has_gain and values[0].header.role in vocabulary.GAINS):
                self.values.setdefault(key, values)

    def has(self, *roles: str) -> bool:
        if not self.values.keys().isdisjoint(roles):
            return True
        return self.is_numbered and any(key.partition(":")[0] in roles for key in self.values)

    @property
    def is_numbered(self) -> bool:
        """Some of its figures are those of one chain or antenna. In most rows, none is."""
        return ":" in "".join(self.values)

    @property
    def is_per_chain(self) -> bool:
        return any("per_chain" in own[0].header.qualifiers for own in self.values.values())

    def of(self, *roles: str) -> Figures:
        return {key: v for key, v in self.values.items() if v[0].header.role in roles}

    def numbered(self, role: str) -> dict[str, list[Figure]]:
        prefix = f"{role}:"
        if not self.is_numbered:
            return {}
        return {key[len(prefix) :]: v for key, v in self.values.items() if key.startswith(prefix)}

    def cell(self, *roles: str) -> str:
        """Where the first of these stands, or would."""
        for role in roles:
            for values in self.values.values():
                if values[0].header.role == role and values[0].cell:
                    return values[0].cell
        return self.entry.place(*roles)

    def set_aside(self, figures: Iterable[Figure], why: str) -> None:
        self.log.aside.update((figure.cell, why) for figure in figures if figure.cell)

    def one(self, key: str) -> Any:
        """The value of a quantity. Two columns must say the same; of two facts the worse counts."""
        if key not in self.values:
            return None
        first, *others = figures = self.values[key]
        if other := next((other for other in others if not first.agrees(other)), None):
            if not self.entry.table.region.is_form:
                raise self.question(first, other)
            return worst(figures).value
        return first.value

    def number(self, key: str) -> float | None:
        amount = self.one(key)
        return None if amount is None else float(amount.value)

    def question(self, first: Figure, other: Figure) -> Incomplete:
        """The example that it gives drops the kinder of the two."""
        if first.severity < other.severity:
            first, other = other, first
        advice = f"Say which is not, as in {fix(other.header, 'ignore')}."
        if first.header.text == other.header.text:
            advice = (
                "Give each its own header; or, if they are two tables, an empty column between."
            )
        columns = (item.cell for item in self.entry.table.fields if item.header is other.header)
        noun = vocabulary.CANONICAL[first.header.role].partition(" (")[0]
        return Incomplete(
            next(columns, other.cell),
            f"{quoted(first.header.text)} and {quoted(other.header.text)} differ, and each could "
            f'be the "{noun}". {advice}',
        )
