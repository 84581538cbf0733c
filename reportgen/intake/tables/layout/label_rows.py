"""Rows of "name: value" pairs."""

import re
from collections.abc import Sequence

from reportgen.intake.grid import Cell, Cells, Grid, distinct
from reportgen.intake.log import Log, quoted
from reportgen.intake.settings.labels import Label
from reportgen.intake.settings.names import setting_named
from reportgen.intake.settings.overrides import Overrides
from reportgen.intake.words import vocabulary
from reportgen.intake.words.bands import band_in
from reportgen.intake.words.cell_types import is_unit, is_value, is_value_text
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.technologies import family, is_mode

_INLINE = re.compile(r"(?P<name>[^:：=]{1,80}?) ?[:：=] ?(?P<value>.+)")


def _is_name(cell: Cell) -> bool:
    if is_value(cell):
        return False
    if cell.text.endswith((":", "：")) or setting_named(cell.text):
        return True
    return read_header(cell.text).role in vocabulary.CANONICAL


def _inline(cell: Cell) -> re.Match[str] | None:
    """Name and value in one cell. A "Note: ..." is text, not a pair."""
    found = _INLINE.fullmatch(cell.text)
    if found is None or is_value_text(found["name"]):
        return None
    header = read_header(found["name"])
    known = header.role in vocabulary.CANONICAL and not header.says("notes?|remarks?")
    # "5 GHz WLAN: antenna gain = 2 dBi" and "Band 2: QPSK" are captions.
    if _is_transmitter(found["name"]) and not header.is_quantity:
        return None
    if header.role in vocabulary.INPUTS - {"correlated"} and not re.search(
        r"\d|^[^\s)]+$", found["value"]
    ):
        return None
    return found if known or setting_named(found["name"]) else None


def _setting(name: str, value: Cell) -> str:
    """A bare "Exposure" may as well be followed by "Mobile"."""
    is_tier = read_header(name).words == "exposure" and read_header(value.text).tier
    return "environment" if is_tier else setting_named(name)


def _is_transmitter(text: str) -> bool:
    return bool(is_mode(text) or family(text) or band_in(text))


def _is_header(cell: Cell, is_after_setting: bool) -> bool:
    """It stands where a value would, but names a column."""
    header = read_header(cell.text)
    if header.is_quantity or is_after_setting or is_value(cell):
        return header.is_quantity
    return bool(header.role) and not _is_transmitter(cell.text) and not header.says(r"\d+")


def is_label_row(cells: Cells) -> bool:
    """Plainly pairs, even where a header or a row of data could stand."""
    shown = [cell for cell in distinct(cells) if not is_unit(cell)]
    if not shown or is_value(shown[0]):
        return False
    first, *rest = shown
    if _inline(first):
        return not rest or not is_value(rest[0])
    if not rest:
        return False
    if first.text.endswith((":", "：")):
        return not rest[0].text.endswith(":") and (len(rest) == 1 or not is_value(rest[1]))
    if len(rest) > 1:
        pairs = all(map(_is_name, [first, *rest][::2])) and len(rest) % 2 == 1
        return pairs and not any(
            _is_header(cell, bool(setting_named(first.text))) for cell in rest[::2]
        )
    header = read_header(first.text)
    if _setting(first.text, rest[0]) == "environment" and not read_header(rest[0].text).units:
        return True
    if header.role in ("mode", "band", "technology") and not _is_transmitter(first.text):
        return _is_transmitter(rest[0].text) and not read_header(rest[0].text).is_quantity
    if header.role in ("chain", *vocabulary.LABELS) and not setting_named(first.text):
        return False
    if not header.words:
        return False
    if header.is_quantity and not setting_named(first.text):
        is_plain = header.role not in vocabulary.POWERS and len(header.words) > 1  # not mode "g"
        return is_value(rest[0]) and (bool(header.units) or is_plain)
    return bool(setting_named(first.text)) and not read_header(rest[0].text).units


def _pieces(cell: Cell) -> list[Cell]:
    """Several pairs in one cell: "Gain: 2 dBi; Distance: 20 cm"."""
    pieces = [cell._replace(text=text) for text in re.split(r"[;；] ?|, (?=[^\W\d])", cell.text)]
    return pieces if len(pieces) > 1 and all(map(_inline, pieces)) else [cell]


def read_labels(cells: Cells, grid: Grid, overrides: Overrides, log: Log) -> list[Label]:
    """The pairs of a row outside any table. None, if the row is plain text."""
    queue = [piece for cell in distinct(cells) for piece in _pieces(cell)]
    labels = []
    while queue:
        cell = queue.pop(0)
        if found := _inline(cell):
            parts, value = [found["name"]], cell._replace(text=found["value"])
        elif queue and not is_value(cell):
            parts = [cell.text]
            if len(queue) > 1 and is_unit(queue[0]):
                parts.append(queue.pop(0).text)
            if queue[0].text.endswith(":") or (not _is_name(cell) and _is_name(queue[0])):
                continue
            value = queue.pop(0)
        else:
            continue
        if queue and is_unit(queue[0]):
            parts.append(queue.pop(0).text)
        name = " ".join(part.rstrip(":： ") for part in parts)
        # "Test distance" is to the antenna in metres, and to the body in millimetres.
        unit = name.lower() == "test distance" and re.search(r"(?<=[\d ])[cm]m$", value.text)
        header = overrides.read([f"{name} ({unit[0]})" if unit else name])
        if header.role == "correction" and queue and not _is_name(queue[0]):
            return []  # an attenuator in a list of equipment
        if header.role in vocabulary.INPUTS and queue and is_value(queue[0]):
            message = (
                f"{quoted(parts[0])} is followed by several values. Keep the one that holds for "
                "all rows, or give it a column in the table."
            )
            log.refuse(grid.file, grid.of(queue[0]), message)
        labels.append(Label(header, _setting(parts[0], value), value, grid.file, grid.of(value)))
        if labels[-1].setting == "simultaneous" and queue and not _is_name(queue[0]):
            labels[-1], queue = with_groups(labels[-1], queue), []
    return labels


def continues_groups(label: Label, cells: Cells) -> bool:
    """A further group, under the value of a `simultaneous` label."""
    first = next(iter(cells.values()))
    is_under = first.column == label.value.column and "+" in first.text and not is_label_row(cells)
    return label.setting == "simultaneous" and is_under


def with_groups(label: Label, cells: Sequence[Cell]) -> Label:
    """The cells are further groups; or further members, if the value is a single name."""
    joint = "; " if re.search("[+,&]", label.value.text) else " + "
    text = joint.join(cell.text for cell in (label.value, *cells))
    return label._replace(value=label.value._replace(text=text))
