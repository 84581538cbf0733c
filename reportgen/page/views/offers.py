"""Buttons that answer a message with one click: likely cells, readings, and confirmations."""

import re
from collections.abc import Iterator
from itertools import islice

from reportgen.model import Doubt
from reportgen.model.reading import Likely
from reportgen.page.project import Offer
from reportgen.page.views import grid, inspector
from reportgen.page.views.messages import Message
from reportgen.page.workbench import State

_MOST = 6
_NOUNS = {"distance": "Distance", "gain": "Gain", "frequency": "Frequency", "power": "Power"}
_BASES = {  # the words of the button, and the grounds that it gives
    "duty_basis": ("It is inherent in the source", "Inherent in the source"),
    "switching_basis": ("They take turns", "One antenna transmits at a time"),
}
_TWO_NUMBERS = re.compile(r"could be ([\d.e+-]+) or ([\d.e+-]*\d)\. .*comma=")
_TWO_READINGS = re.compile(r"could be ([\d.e+-]+ %) or ([\d.e+-]+ %)")
_OF_A_COLUMN = re.compile(r'--set "columns\.(.*)=([^="]+)"$')
_OF_A_SETTING = re.compile(r'--set "?(\w+)=([^"]+)"?$')


def likely(state: State, dimension: str) -> list[Offer]:
    """The values in the workbook that have a unit of this dimension."""
    values = (value for sheet in state.review.sheets for value in sheet.likely())
    offers = (
        Offer(_words(v), "point", (v.cell, f"{_NOUNS[dimension]} ({v.unit})"))
        if v.is_whole
        else Offer(_words(v), "choose", (dimension, v.text))
        for v in values
        if v.dimension == dimension and (v.is_whole or dimension != "power")
    )
    return list(islice(offers, _MOST)) if dimension in _NOUNS else []


def _words(value: Likely) -> str:
    """With its label, as 3 m may be the distance of a test site."""
    return f"{value.text}, {value.cell}" + f" ({value.label[:30]})" * bool(value.label)


def for_message(state: State, message: Message) -> list[Offer]:
    if message.severity != "problem":
        return []
    if "power table" in message.text or "no power column" in message.text:
        return [o._replace(label=f"The power is {o.label}") for o in likely(state, "power")]
    place = grid.locate(state.review, message.cells[0]) if message.cells else None
    if place is None:
        return []
    cell = inspector.inspect(state, place)
    offers = []
    if found := _TWO_READINGS.search(message.text):
        for reading, name in zip(found.groups(), ("%", "numeric"), strict=True):
            name, words = f"Duty cycle ({name})", f"It is {reading}"
            offers.append(
                Offer(words, "name-column", (cell.table.at, cell.table.column.key, name))
                if cell.table and cell.table.read
                else Offer(words, "point", (place.address, name))
            )
    elif found := _TWO_NUMBERS.search(message.text):
        for number, name in zip(found.groups(), ("decimal", "thousands"), strict=True):
            offers.append(Offer(f"It is {number}", "choose", ("comma", name)))
    else:
        places = filter(None, (grid.locate(state.review, at) for at in message.cells[:_MOST]))
        for own in (inspector.inspect(state, place) for place in places):
            if not (own.read and own.read.use == "header"):
                words = f"Leave out row {own.place.row}"
                offers.append(Offer(words, "point", (own.row_range, "ignore")))
    return list(dict.fromkeys(offers))


def doubts(state: State) -> Iterator[tuple[Doubt, tuple[str, ...], Offer | None]]:
    """Each that the pass rests on, with its cells and the button that confirms it."""
    second = state.review.report and state.review.report.second_judgement
    alike: dict[tuple[str, str, object], list[Doubt]] = {}
    for doubt in second.rests_on if second else ():
        alike.setdefault((doubt.what, doubt.confirm, _confirmation(doubt)), []).append(doubt)
    for own in islice(alike.values(), 2 * _MOST):
        yield own[0], tuple(doubt.cell for doubt in own if doubt.cell), _confirmation(own[0])


def _confirmation(doubt: Doubt) -> Offer | None:
    if found := _OF_A_COLUMN.search(doubt.confirm):
        words = "It does not count" if found[2] == "ignore" else f"It is: {found[2]}"
        return Offer(words, "name-header", found.groups())
    if found := _OF_A_SETTING.search(doubt.confirm):
        if basis := _BASES.get(found[1]):
            return Offer(basis[0], "choose", (found[1], basis[1]))
        return Offer(f"Set {found[1].replace('_', ' ')} to {found[2]}", "choose", found.groups())
    if "[[cells]]" in doubt.confirm and doubt.cell:
        return Offer("It does not count", "point", (doubt.cell, "ignore"))
    return None
