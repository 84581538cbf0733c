"""A figure: the value of one cell, with the header that gives its quantity and qualifiers."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from reportgen.intake.words import amounts
from reportgen.intake.words.headers import Header
from reportgen.intake.words.quantities import severity
from reportgen.model import Amount


class Figure(NamedTuple):
    """What a cell gives: an Amount, unless its quantity has a reader of its own."""

    value: Any
    cell: str | None
    header: Header
    text: str

    @property
    def amount(self) -> Any:
        """Without the tolerance of a tune-up, or the distance of a field strength."""
        return self.value[0] if isinstance(self.value, tuple) else self.value

    def agrees(self, other: "Figure") -> bool:
        if isinstance(self.value, Amount):
            return amounts.overlap(self.value, other.value)
        return bool(self.value == other.value)

    @property
    def severity(self) -> float:
        return severity(self.header.role, self.value)


Figures = dict[str, list[Figure]]  # by header key; several where a quantity stands twice


def worst(figures: Iterable[Figure]) -> Figure:
    """Of figures of one quantity, the one that gives the most exposure."""
    return max(figures, key=lambda figure: figure.severity)
