"""One column's stacked header cells, parted into its keys and what is left."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from reportgen.intake.grid import Cell
from reportgen.intake.settings.overrides import Overrides
from reportgen.intake.words import signs, vocabulary
from reportgen.intake.words.cell_types import bare_number, is_value
from reportgen.intake.words.header_keys import split_keys
from reportgen.intake.words.headers import Header, read_header

_NAMES_KEYS = frozenset(("frequency", *vocabulary.LABELS))


@dataclass(slots=True)
class Parted:
    whole: Header  # as if it held no keys
    rest: Header  # with the role "value" if nothing but keys is left
    keys: dict[str, Cell]  # by role
    unknown: Cell | None  # a cell that says nothing we know, and may be a key

    @property
    def texts(self) -> frozenset[tuple[str, str]]:
        return frozenset((role, cell.text) for role, cell in self.keys.items())


def part(
    stack: Sequence[Cell], overrides: Overrides, letter: str, is_under_keys: bool, has_siso: bool
) -> Parted:
    whole = overrides.read([cell.text for cell in stack], letter)
    numbers = [cell for cell in stack if bare_number(cell) is not None]
    is_of_chains = (
        whole.role == "power" and whole.says("chains?|ports?") and not whole.qualifiers & {"per"}
    )
    if is_of_chains and len(stack) == 2 and stack[-1].text in ("0", "1", "2", "3", "4"):
        whole = replace(whole, role="chain", number=stack[-1].text)
        return Parted(whole, whole, {}, None)
    if numbers and numbers[-1].text == whole.number:
        numbers = []  # that of a chain
    keys, words = _take_keys([cell for cell in stack if cell not in numbers], stack, has_siso)
    is_numbered = "channel" in keys and keys["channel"].text[-1].isdigit()
    is_place = is_under_keys or bool(numbers) or "frequency" in keys or is_numbered
    titles = [read_header(text) for text in words]
    # Words such as "Channel" or "Temperature" only say what the keys are.
    if is_place:
        words = [title.text for title in titles if title.role not in _NAMES_KEYS]
    elif "condition" in keys or (keys and any(t.role in vocabulary.POWERS for t in titles)):
        words = [title.text for title in titles if title.role not in vocabulary.LABELS]
    elif "mode" in keys:
        words = [title.text for title in titles if title.role != "mode"]
    said = next((title for title in reversed(titles) if title.role in _NAMES_KEYS), None)
    for cell in numbers[:-1]:
        keys["channel"] = cell
    if numbers:
        keys.update([_number_as_key(numbers[-1], said, len(numbers) > 1, "frequency" in keys)])

    rest = whole if whole.by_setting else replace(overrides.read(words, letter), text=whole.text)
    if (keys or is_under_keys) and (not rest.role or (rest.role == "result" and is_place)):
        rest = replace(rest, role="value")
    unknown = (c for c in reversed(stack) if len(stack) > 1 and c.text in words and _is_unknown(c))
    return Parted(whole, rest, keys, next(unknown, None))


def _take_keys(
    cells: Sequence[Cell], stack: Sequence[Cell], has_siso: bool
) -> tuple[dict[str, Cell], list[str]]:
    keys: dict[str, Cell] = {}
    words = []
    for cell in cells:
        found, rest = split_keys(cell.text)
        is_mimo = read_header(cell.text).words == "mimo"
        if is_mimo and (has_siso or cell is not stack[-1]):  # else a total
            found, rest = (("mode", cell.text[:4]),), cell.text[4:].strip()
        elif not found and is_value(cell) and len(stack) > 1:
            found, rest = (("variant", cell.text),), ""
        for role, text in found:
            role = "variant" if role == "frequency" and signs.is_bandwidth(text) else role
            is_further = role in keys and role not in ("channel", "frequency")
            keys[role] = cell._replace(text=f"{keys[role].text} {text}" if is_further else text)
        words += [rest] * bool(rest)
    return keys, words


def _number_as_key(
    cell: Cell, title: Header | None, is_under_channel: bool, has_frequency: bool
) -> tuple[str, Cell]:
    """A bare number is what its title says; else a frequency if it looks like one, or a channel."""
    if title and title.role in ("variant", "condition"):
        return title.role, cell._replace(text=f"{cell.text}, {title.text}"[:60])
    value = bare_number(cell) or 0
    is_titled = (
        title and title.role == "frequency" and (value > 300 or not title.says("ch|channel"))
    )
    is_like_one = value % 1 or 2400 <= value <= 2500 or 5150 <= value <= 7125
    if has_frequency or not (is_under_channel or is_titled or is_like_one):
        return "channel", cell
    unit = title.unit.name if title and is_titled and title.unit else "MHz"
    return "frequency", cell._replace(text=f"{cell.text} {unit}", number=None)


def _is_unknown(cell: Cell) -> bool:
    header = read_header(cell.text)
    return not (header.role or header.units or header.is_subheading or header.qualifiers)
