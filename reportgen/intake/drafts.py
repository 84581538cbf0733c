"""A row in the making: its entry, with what label rows and settings add to it."""

import re
from dataclasses import dataclass, field
from typing import Any, Literal

from reportgen.intake import quantities, vocabulary
from reportgen.intake.bands import named_band
from reportgen.intake.columns import fix
from reportgen.intake.entries import Entry
from reportgen.intake.log import Log, Unreadable, quoted
from reportgen.intake.quantities import Written
from reportgen.intake.units import normalise
from reportgen.intake.values import Value, Values
from reportgen.model import Figure, Span, Stated
from reportgen.text import span

_RANGE = re.compile(r"\d[\d.,]* ?(?:[mg]hz)? ?(?:-|~|to) ?\d[\d.,]* ?[mg]hz")


class Incomplete(Exception):
    """A row cannot be made. The arguments are the cell, and the message."""


@dataclass(slots=True)
class Draft:
    entry: Entry
    log: Log
    values: Values
    labels: dict[str, str]
    radio_named_by: Literal["column", "table", "file"] = "column"
    stated: list[Stated] = field(default_factory=list)

    def fill_in(self, defaults: Values) -> None:
        """Any gain of the row's own stands for all of its gains."""
        has_gain = self.has(*vocabulary.GAINS)
        for key, values in defaults.items():
            if not (has_gain and values[0].header.role in vocabulary.GAINS):
                self.values.setdefault(key, values)

    def has(self, *roles: str) -> bool:
        return any(values[0].header.role in roles for values in self.values.values())

    def numbered(self, role: str) -> dict[str, list[Value]]:
        prefix = f"{role}:"
        return {key[len(prefix) :]: v for key, v in self.values.items() if key.startswith(prefix)}

    def cell(self, *roles: str) -> str:
        """Where the first of these stands, or would."""
        for role in roles:
            for values in self.values.values():
                if values[0].header.role == role and values[0].cell:
                    return values[0].cell
        return self.entry.place(*roles)

    def one(self, key: str) -> Any:
        """The value of a quantity that may stand twice only if both say the same."""
        if key not in self.values:
            return None
        first, *others = self.values[key]
        for other in others:
            if isinstance(first.value, Figure):
                same = quantities.overlap(first.value, other.value)
            else:
                same = first.value == other.value
            if not same:
                raise self.question(first, other)
        return first.value

    def number(self, key: str) -> float | None:
        figure = self.one(key)
        return None if figure is None else float(figure.value)

    def question(self, first: Value, other: Value) -> Incomplete:
        if isinstance(first.value, Figure) and isinstance(other.value, Figure):
            # The example drops the kinder of the two.
            is_distance = first.value.dimension == "distance"
            other, first = sorted((other, first), key=lambda v: v.value.value, reverse=is_distance)
        advice = f"Say which is not, as in {fix(other.header, 'ignore')}."
        if first.header.text == other.header.text:
            advice = "If they belong to two tables, put an empty column between those."
        columns = (c.cell for c in self.entry.table.columns if c.header is other.header)
        noun = vocabulary.CANONICAL[first.header.role].partition(" (")[0]
        return Incomplete(
            next(columns, other.cell),
            f"{quoted(first.header.text)} and {quoted(other.header.text)} differ, and each could "
            f'be the "{noun}". {advice}',
        )

    def frequency(self) -> tuple[Span, bool] | None:
        """The range that the row covers, and whether it comes from the name of a band."""
        if given := self.values.get("frequency"):
            bounds = [bound for value in given for bound in value.value.mhz]
            if name := given[0].value.band:
                self.labels.setdefault("band", name)
            return (min(bounds), max(bounds)), bool(name)
        if band := self.labels.get("band"):
            system = f"{self.labels.get('radio', '')} {self.labels.get('technology', '')}"
            if named := named_band(band, f"{system} {self.labels.get('mode', '')}"):
                return named, True
            if written := _written_in(band):
                return written, False
        return self._named_by_mode()

    def _named_by_mode(self) -> tuple[Span, bool] | None:
        """In a power table with neither frequency nor band, a mode such as "BLE" may name it."""
        roles, bounds = self.entry.table.roles, named_band(self.labels.get("mode", ""))
        if bounds is None or roles & {"frequency", "band"} or not self.has(*vocabulary.POWERS):
            return None
        message = f"No frequency is given, so the band of this mode is taken: {span(bounds)} MHz."
        self.log.warn("band-assumed", self.entry.place("mode"), message)
        return bounds, True


def _written_in(band: str) -> Span | None:
    """A band given by its frequencies. A round figure such as "900 MHz" is only a nickname."""
    text = normalise(band)
    ranges = _RANGE.findall(text)
    try:
        low, high = quantities.frequency_mhz(Written(ranges[0] if len(ranges) == 1 else text))
    except Unreadable:
        return None
    if ranges:
        return (low, high) if len(ranges) == 1 else None
    exact = re.search(r"[.,]\d\d", text) if "ghz" in text else low % 50
    return (low, high) if exact and low == high else None
