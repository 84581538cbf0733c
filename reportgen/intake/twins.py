"""A power or a gain that stands twice: once in decibels, and once linear."""

from collections.abc import Sequence

from reportgen.intake import quantities, vocabulary
from reportgen.intake.drafts import Draft
from reportgen.intake.values import Value
from reportgen.model import Figure, Stated


def reconcile(
    draft: Draft, values: Sequence[Value], noun: str, also: Sequence[float] = ()
) -> float:
    """The figure in decibels if the two agree; else the higher, and the audit is told.

    `also` are values that the linear one may equal instead, such as the power with tune-up.
    """
    if len(values) == 1:
        return float(values[0].value.value)
    first, *others = sorted(values, key=lambda item: not _is_logarithmic(item.value))
    result: float = first.value.value
    for other in others:
        if quantities.overlap(first.value, other.value):
            continue
        if not _are_twins(first, other):
            raise draft.question(first, other)
        if not any(other.value.agrees(value) for value in also):
            twin_of = (first.cell or first.header.text, first.value.value)
            cell = other.cell or draft.entry.id
            draft.stated.append(Stated(noun, cell, other.text, (other.value,), twin_of=twin_of))
            result = max(result, other.value.value)
    return result


def _is_logarithmic(figure: Figure) -> bool:
    return figure.unit.startswith("dB")


def _are_twins(first: Value, other: Value) -> bool:
    pair = first.header, other.header
    peak_and_average = any(h.says(vocabulary.PEAK) for h in pair) and any(
        h.says(vocabulary.AVERAGE) for h in pair
    )
    return _is_logarithmic(first.value) != _is_logarithmic(other.value) and not peak_and_average
