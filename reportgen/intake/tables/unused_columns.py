"""What the engineer is told about the columns that are not used."""

from reportgen.intake.log import Log, quoted
from reportgen.intake.tables.roles.arithmetic import levels
from reportgen.intake.tables.table import Table
from reportgen.intake.words import signs, vocabulary
from reportgen.intake.words.cell_types import is_value
from reportgen.intake.words.headers import Header, read_header


def fix(header: Header, target: str) -> str:
    """The setting that settles a doubt about a header."""
    return f'--set "columns.{header.text}={target}"'


def tell_unused(table: Table, log: Log) -> None:
    for item in table.fields:
        header = item.header
        if header.says(vocabulary.MAGNETIC) and header.says("measured") and table.filled(item):
            message = "A measured magnetic field is not judged. Compare it with its limit yourself."
            log.warn("number-unused", item.cell, message)
        if header.role in (*vocabulary.CANONICAL, "other") or header.by_setting:
            continue
        cells = table.filled(item)
        has_numbers = any(map(is_value, cells))
        texts = (read_header(text) for text in {cell.text for cell in cells})
        suggests_chains = any(text.says(vocabulary.MULTIPLE_CHAINS) for text in texts)
        if cells and (suggests_chains or _could_raise(header, table)):
            advice = (
                f"The column {quoted(header.text)} is not used, but could raise the exposure. Say "
                f"what it is: {fix(header, _likeliest(header))}. If the power and gain allow for "
                "it already, put ignore in place of that name."
            )
            if has_numbers:
                log.warn("number-unused", item.cell, advice)
            else:
                log.warn("column-ignored", item.cell, advice)
    if not table.region.is_form:
        _tell_headless(table, log)


def _tell_headless(table: Table, log: Log) -> None:
    headed = {column.key for column in table.region.columns}
    first = min(headed)
    for line in table.region.lines:
        for key in line.cells.keys() - headed:
            cell = line.cells[key]
            if cell.column == key and is_value(cell) and key > first:
                message = "This number has no header, and is not used. If it counts, give it one."
                log.warn("number-unused", table.grid.of(cell), message)


def _could_raise(header: Header, table: Table) -> bool:
    if header.role == "scaling":  # to the tune-up we scale ourselves, and `use` takes the others
        return False
    if header.dimension == "power" and table.region.is_form and not _is_highest(header, table):
        return False
    noun = signs.counted_noun(header.words)
    is_counted = noun and any(item.header.says(f"per {noun}e?") for item in table.fields)
    return bears_on_exposure(header) and not is_counted


def _is_highest(header: Header, table: Table) -> bool:
    known = [level for f in table.having(*vocabulary.POWERS) for level in levels(table, f)]
    own = [level for f in table.fields if f.header is header for level in levels(table, f)]
    return (
        None in own or max(filter(None, own), default=0) > max(filter(None, known), default=0) + 0.1
    )


def bears_on_exposure(header: Header) -> bool:
    telling_unit = any(unit.dimension not in ("frequency", "other") for unit in header.units)
    return header.role == "unclear" or telling_unit or header.says(vocabulary.BEARS_ON_EXPOSURE)


def _likeliest(header: Header) -> str:
    """Of the columns that it could be, one that cannot lower the exposure."""
    dimension = header.unit.dimension if header.unit else ""
    by_unit = {
        "power": "Max tune-up",
        "gain": "Gain",
        "db": "Correction (dB)",
        "distance": "SAR distance",
    }
    if header.says("carriers?"):
        return "Carriers"
    return by_unit.get(dimension, "Max tune-up (dBm)" if header.says("power|pwr") else "TX chains")
