"""Columns of labels whose header says nothing, or the wrong thing: their cells tell."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from reportgen.intake.tables.table import Field, Table
from reportgen.intake.words import signs, vocabulary
from reportgen.intake.words.bands import band_in
from reportgen.intake.words.cell_types import is_value
from reportgen.intake.words.chain_names import chain_named, is_total
from reportgen.intake.words.headers import Header, read_header
from reportgen.intake.words.markets import markets_in
from reportgen.intake.words.technologies import family, is_mode, slots

_ROLES: dict[str, Callable[[str], object]] = {
    "mode": lambda text: is_mode(text) or family(text) or band_in(text) or slots(text),
    "antenna": lambda text: chain_named(text) or is_total(text),
    "channel": signs.is_channel,
}
_SINGLE = ("radio", "technology", "band", "mode", "channel")


def by_cells(item: Field, table: Table) -> Header:
    header, is_first = item.header, item is table.fields[0]
    texts = {cell.text for cell in table.filled(item) if cell.number is None}
    if not texts:
        return header
    if header.role in ("", "condition") and all(read_header(text).tier for text in texts):
        return (
            replace(header, role="environment")
            if "general" not in map(str.lower, texts) or len(texts) > 1
            else header
        )
    if header.role in ("radio", "technology") and header.inferred and len(texts) == 1:
        return replace(header, role="mode")  # its one name tells no radios apart
    if header.role == "frequency" and all(signs.is_short_channel(t) for t in texts):
        return replace(header, role="channel", inferred=True, units=())
    if header.role == "mode" and "frequency" not in table.roles and all(map(_is_carrier, texts)):
        return replace(header, role="frequency")  # the modes are headings between them
    if is_first and header.role == "gain" and all(t.endswith("Hz") for t in texts):
        return replace(header, role="frequency", units=())  # the title stands in the corner
    if header.role == "market" and not any(map(markets_in, texts)):
        header = replace(header, role="")
    if header.role == "band":
        return _band_or_mode(item, table, texts)
    # The corner of a grid may hold the title of all its numbers.
    is_grid = any(other.key < 0 or other.header.number for other in table.fields)
    is_corner = is_first and header.is_quantity and is_grid
    is_corner = is_corner and not any(map(is_value, table.filled(item)))
    if not is_corner and header.role not in vocabulary.MEANINGLESS:
        return header
    fitting = (
        r for r, fits in _ROLES.items() if 2 * sum(bool(fits(t)) for t in texts) > len(texts)
    )
    role = next(fitting, "condition" if is_corner or (is_first and not header.units) else "")
    if role == "mode" and table.having(role) and all(band_in(t) and not is_mode(t) for t in texts):
        role = "band"
    if not role:
        return header
    return replace(
        header, role="condition" if table.having(role) else role, inferred=True, units=()
    )


def _is_carrier(text: str) -> bool:
    """ "2412MHz", but not the band "900 MHz" or the bandwidth "20 MHz"."""
    return signs.is_spot_frequency(text) and not (signs.is_bandwidth(text) or band_in(text))


def _band_or_mode(item: Field, table: Table, texts: set[str]) -> Header:
    """In a grid's corner, "Band" names what stands beside it, and "LTE Band 2" the whole grid."""
    is_grid = item.key > 0 and any(other.key < 0 for other in table.fields)
    holds_modes = not any(band_in(text) for text in texts) and any(map(is_mode, texts))
    is_mode_column = is_grid and holds_modes and not table.having("mode")
    return replace(item.header, role="mode") if is_mode_column else item.header


def keep_first(table: Table) -> None:
    """A second Mode or Band column is a further label. The user's is first, a guessed one last."""
    seen: Counter[str] = Counter()
    further = {}
    for item in sorted(
        table.having(*_SINGLE), key=lambda f: (not f.header.by_setting, f.header.inferred)
    ):
        seen[item.header.role] += 1
        if seen[item.header.role] > 1:
            further[item.key] = replace(
                item.header, role="condition" if item.header.inferred else "variant"
            )
    table.recast(
        [item._replace(header=further.get(item.key, item.header)) for item in table.fields]
    )
