"""Every number in or around a table is accounted for. One that is not is told, and is a doubt."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from reportgen.calc.units import to_db
from reportgen.intake.grid import Cell
from reportgen.intake.log import Log, quoted
from reportgen.intake.settings.names import setting_named
from reportgen.intake.tables.roles.arithmetic import agree, levels
from reportgen.intake.tables.table import Field, Table
from reportgen.intake.words import signs, vocabulary
from reportgen.intake.words.cell_types import bare_number, first_number, is_value, unit_in
from reportgen.intake.words.headers import Header, read_header
from reportgen.model import Doubt

_KNOWN = (*vocabulary.CANONICAL, "other", "scaling")
_MOST_DB = 90
_LIMITS_DBM = (30, 36)  # of 47 CFR 15.247(b), conducted and as EIRP
_COUNTS = frozenset((*range(1, 17), 32, 64, 128, 256))  # of anything that transmits
_MOST_FACTOR = 256
IGNORE = 'if it does not count, leave it out with a [[cells]] entry, is = "ignore"'
_ADVICE = {
    "power": "Max tune-up",
    "gain": "Gain",
    "db": "Correction (dB)",
    "distance": "SAR distance",
    "percent": "Tolerance (%)",
    "field": "Field strength",
    "magnetic": "Measured H-field",
    "time": "Pulse width",
    "density": "Power density",
    "sar": "SAR",
}


def fix(header: Header, target: str) -> str:
    """The setting that settles a doubt about a header."""
    return f'--set "columns.{header.text}={target}"'


def bears_on_exposure(header: Header) -> bool:
    telling_unit = any(unit.dimension not in ("frequency", "other") for unit in header.units)
    return header.role == "unclear" or telling_unit or header.says(vocabulary.BEARS_ON_EXPOSURE)


def tell_unused(table: Table, log: Log) -> None:
    for item in table.fields:
        header = item.header
        if header.by_setting:
            continue
        if header.role in (*vocabulary.POWERS, *vocabulary.GAINS):
            _tell_header(table, item, log)
        elif header.role not in _KNOWN or _may_be_declared(item, table):
            _tell_column(table, item, log)
    ids = ids_of(table)
    if not table.region.is_form:
        _tell_headless(table, log)
    for header, cell in _in_the_margins(table):
        if is_value(cell):
            tell_label(header, cell, table.grid.of(cell), ids, log)
        else:
            tell_text(cell, table.grid.of(cell), ids, log)
    for cell, rows in _texts(table):
        tell_text(cell, table.grid.of(cell), tuple(rows), log)


def _may_be_declared(item: Field, table: Table) -> bool:
    """An "allowed" gain that no result accounts for; or such a power with no margin beside it."""
    header = item.header
    if header.role != "other" or header.aside or not header.says(vocabulary.ALLOWED):
        return False
    if table.is_calculated(item) or table.roles & {"density", "ratio", "result", "least_distance"}:
        return False
    if header.dimension == "gain":
        return True
    is_of_a_rule = header.says("limits?") or any(f.header.says("margin") for f in table.fields)
    is_of_a_rule |= any(round(level or 0) in _LIMITS_DBM for level in levels(table, item))
    return header.dimension == "power" and not is_of_a_rule and _is_highest(header, table)


def ids_of(table: Table) -> tuple[str, ...]:
    return tuple(record.id for record in table.records)


def _tell_column(table: Table, item: Field, log: Log) -> None:
    header, alike = item.header, defaultdict(list)
    for record in table.records:
        if cell := record.cells.get(item.key):
            alike[cell.text].append((cell, record.id))
    cells = [own[0][0] for own in alike.values() if is_value(own[0][0])]
    if any(read_header(text).says(vocabulary.MULTIPLE_CHAINS) for text in list(alike)[:200]):
        is_telling = True
    elif _is_spent(header, table) or _restates(item, table) or not table.filled(item):
        return
    else:
        is_telling = bears_on_exposure(header) or any(_at_worst(header, c) for c in cells)
    effects = [(own, _at_worst(header, own[0][0])) for own in alike.values()]
    if not header.units and list(alike) == ["1"] and not header.says(vocabulary.NO_COUNT):
        return  # a count of one raises nothing
    if not bears_on_exposure(header) and _is_index(cells, len(table.records)):
        return
    if not (is_telling or any(_may_count(header, cell) for cell in cells)):
        return
    target = _likeliest(header, cells)
    confirm = f"say what it is: {fix(header, target)}" if target else "put its unit in the header"
    what = f"the column {quoted(header.text)}"
    tell = log.warn if is_telling else log.note
    advice = (
        f"The column {quoted(header.text)} is not used, but could raise the exposure. "
        f"{confirm[0].upper()}{confirm[1:]}. If the power and gain allow for it already, "
        + ("put ignore in place of that name." if target else f"add {fix(header, 'ignore')}.")
    )
    if cells:
        tell("number-unused", item.cell, advice)
    else:
        tell("column-ignored", item.cell, advice)
    confirm = f"if it does not count, add {fix(header, 'ignore')}"
    log.doubts += [
        Doubt(item.cell, what, confirm, tuple(id_ for _, id_ in own), **effect)
        for own, effect in effects
        if effect
    ]


def tell_label(header: Header, cell: Cell, address: str, rows: tuple[str, ...], log: Log) -> None:
    """Of a number under a label that we do not know."""
    effect = _at_worst(header, cell)
    is_telling = bool(effect) or bears_on_exposure(header)
    if is_telling or _may_count(header, cell):
        tell = log.warn if is_telling else log.note
        name = quoted(header.text or cell.text)
        tell("number-unused", address, f"{name} is not used. If it counts, give it a column.")
        log.unused.add(address)
    if effect:
        log.doubts.append(Doubt(address, quoted(header.text or cell.text), IGNORE, rows, **effect))


def tell_text(cell: Cell, address: str, rows: tuple[str, ...], log: Log) -> None:
    """Of decibels, a count or an amplifier in a line of text."""
    if address in log.unused:
        return
    name, value = signs.figure_after_label(cell.text)
    unit, said = unit_in(cell._replace(text=value)), read_header(cell.text[:200])
    header = read_header(f"{name} ({unit})" if unit else name)
    if name and header.role in ("", "unclear") and not setting_named(name):
        if _is_open(header):
            tell_label(header, cell._replace(text=value), address, rows, log)
    elif added_db := _added_db(cell.text):
        message = f"The {added_db:g} dB here are not used. If they raise the power or the gain, "
        log.warn("number-unused", address, f'{message}add a column such as "Correction (dB)".')
        log.unused.add(address)
        log.doubts.append(Doubt(address, f"the {added_db:g} dB", IGNORE, rows, added_db))
    elif copies := signs.copies_in(cell.text[:300]):
        message = f"The power is not multiplied by {copies}. If that many transmit together, give "
        log.warn("number-unused", address, f'{message}each a row, with its own name under "Radio".')
        log.doubts.append(Doubt(address, f"a count of {copies}", IGNORE, rows, to_db(copies)))
    elif said.says(vocabulary.UNCOUNTED_AMPLIFIER) and not signs.has_digit(cell.text):
        message = 'If the powers are those before this amplifier, add an "Amplifier gain (dB)".'
        log.warn("number-unused", address, message)
    elif said.says("duty") and said.says(vocabulary.MEASURED_AT) and _is_open(said):
        share = (signs.percent_in(cell.text) or 100) / 100
        what = "a test's duty cycle, over which the power may be averaged"
        log.doubts += [Doubt(address, what, IGNORE, rows, -to_db(share))] * (share < 1)


def _is_open(said: Header) -> bool:
    is_accounted = said.says(vocabulary.ACCOUNTED) and not said.says(vocabulary.STILL_OPEN)
    return not (is_accounted or said.says(vocabulary.OTHER_DECIBELS))


def _added_db(text: str) -> float:
    if "db" not in text.lower():
        return 0
    if read_header(text[:200]).says(vocabulary.ADDING):
        text = text.replace("dBi", "dB")
    sentences = (own for own in signs.sentences_in(text[:1000]) if signs.decibels_in(own))
    open_ = (own for own in sentences if _is_open(read_header(own[:200])))
    return max((db for own in open_ for db in signs.decibels_in(own) if db <= _MOST_DB), default=0)


def _in_the_margins(table: Table) -> Iterator[tuple[Header, Cell]]:
    """Figures in the header rows of a column that we do not know."""
    region, rows = table.region, table.grid.rows
    for column in region.columns:
        if column.header.role in ("", "unclear") and not column.keys:
            cells = (rows.get(number, {}).get(column.key) for number in region.rows)
            own = dict.fromkeys(cell for cell in cells if cell and signs.has_digit(cell.text))
            yield from ((column.header, cell) for cell in own)


def _texts(table: Table) -> Iterator[tuple[Cell, list[str]]]:
    """Each different text of its rows that is no input, with the ids of the rows that have it."""
    keys = {item.key for item in table.having(*vocabulary.INPUTS, *vocabulary.RESULTS, "antenna")}
    remarks = {item.key for item in table.having("other") if item.header.says(vocabulary.NOTE)}
    found: dict[str, tuple[Cell, list[str]]] = {}
    for record in table.records:
        for key, cell in record.cells.items():
            if cell.number is None and key not in keys and (key in remarks or not is_value(cell)):
                found.setdefault(cell.text, (cell, []))[1].append(record.id)
    yield from found.values()


def _tell_header(table: Table, item: Field, log: Log) -> None:
    """ "Power (x10 mW)", "Reading (dBm) behind a 20 dB pad"."""
    header = item.header
    factor = signs.multiplier_in(header.text)
    added_db = to_db(factor) if factor else _added_db(header.text) * (not header.tolerance_db)
    if added_db:
        target = vocabulary.CANONICAL[header.role].partition(" (")[0]
        confirm = f"if the cells are right as they stand, add {fix(header, target)}"
        message = f"The number in the header {quoted(header.text)} is not applied to its cells. "
        log.warn("number-unused", item.cell, f"{message}Work it into them; or, {confirm}.")
        what = f"the number in {quoted(header.text)}"
        log.doubts.append(Doubt(item.cell, what, confirm, ids_of(table), max(added_db, 0)))
    elif header.role == "power" and header.says(vocabulary.PART_OF_THE_POWER):
        is_only = len(table.having(*vocabulary.POWERS, "amplifier")) == 1
        if is_only and not header.qualifiers & {"per_chain", "per_carrier"}:
            message = f"{quoted(header.text)} is taken for the whole power at the antenna port."
            log.warn("number-unused", item.cell, f"{message} If it is, add {fix(header, 'Power')}.")


def _tell_headless(table: Table, log: Log) -> None:
    headed = {column.key for column in table.region.columns}
    first, ids = min(headed), defaultdict[int, list[str]](list)
    for line in table.region.lines:
        for key in line.cells.keys() - headed:
            cell = line.cells[key]
            if cell.column == key and is_value(cell) and (key > first or unit_in(cell)):
                message = "This number has no header, and is not used. If it counts, give it one."
                log.warn("number-unused", address := table.grid.of(cell), message)
                for record in table.records * (not ids):
                    ids[record.row].append(record.id)
                if effect := _at_worst(read_header(""), cell):
                    rows = tuple(ids[cell.row])
                    log.doubts.append(
                        Doubt(address, "a number without a header", IGNORE, rows, **effect)
                    )


def _is_spent(header: Header, table: Table) -> bool:
    """A calculator's step on the way to its power, or the count of a power "per" something."""
    if header.dimension == "power" and table.region.is_form and not _is_highest(header, table):
        return header.role != "unclear"
    noun = signs.counted_noun(header.words)
    return bool(noun) and any(item.header.says(f"per {noun}e?") for item in table.fields)


def _restates(item: Field, table: Table) -> bool:
    """It is a power in another unit, or a formula, and no higher than the powers."""
    header = item.header
    if header.dimension != "power" or header.role or not header.unit:
        return False
    others = (f for f in table.having(*vocabulary.POWERS) if f.header.unit is not header.unit)
    is_twin = any(agree(levels(table, item), float, levels(table, other)) for other in others)
    return (is_twin or table.is_calculated(item)) and not _is_highest(header, table)


def _is_highest(header: Header, table: Table) -> bool:
    known = [
        level for f in table.having(*vocabulary.POWERS - {"field"}) for level in levels(table, f)
    ]
    own = [level for f in table.fields if f.header is header for level in levels(table, f)]
    return (
        None in own or max(filter(None, own), default=0) > max(filter(None, known), default=0) + 0.1
    )


def _is_index(cells: Sequence[Cell], records: int) -> bool:
    """It numbers the rows."""
    numbers = [first_number(cell) or 0 for cell in cells]
    is_rising = all(b - a == 1 for a, b in pairwise(numbers)) and numbers[:1] in ([0], [1])
    return is_rising and len(numbers) == records


def _may_count(header: Header, cell: Cell) -> bool:
    """A bare number above 1, under words that do not say that it is something else."""
    is_name = header.says(vocabulary.NAMES_A_THING) and not bears_on_exposure(header)
    return 1 < (bare_number(cell) or 0) <= _MOST_FACTOR and not (header.units or is_name)


def _at_worst(header: Header, cell: Cell) -> dict[str, Any]:
    """As fields of a Doubt. Decibels are added, a count multiplies, and the others replace."""
    number = first_number(cell) if is_value(cell) else None
    unit = read_header(f"({unit_in(cell)})").unit or header.unit
    if number is None or header.dimension == "frequency":
        return {}
    if unit is None:
        is_count = number in _COUNTS
        is_factor = _may_count(header, cell) and (is_count or bears_on_exposure(header))
        return {"power_db": to_db(number)} if is_factor else {}
    if unit.dimension == "db" or (unit.logarithmic and header.says(vocabulary.AN_OFFSET)):
        return {"power_db": abs(number)} if 0 < abs(number) <= _MOST_DB else {}
    value = unit.to_base(number)
    if value <= 0:
        return {}
    effects: dict[str, dict[str, Any]] = {
        "power": {"power_mw": value},
        "gain": {"gain_dbi": to_db(value)},
        "distance": {"distance_cm": value},
        "percent": {"power_db": to_db(1 + value)},
    }
    return effects.get(unit.dimension, {})


def _likeliest(header: Header, cells: Sequence[Cell]) -> str:
    """Of the columns that it could be, one that fits its unit. Empty if it has none."""
    unit = header.unit or next((read_header(f"({unit_in(cell)})").unit for cell in cells), None)
    dimension = unit.dimension if unit else ""
    if dimension == "power" and header.says(vocabulary.AN_OFFSET):
        dimension = "db"
    if dimension == "db" and header.says("gains?"):
        return "Amplifier gain (dB)"
    if dimension == "percent" and header.says(vocabulary.OF_TIME):
        return "Duty cycle (%)"
    numbers = [first_number(cell) or 0 for cell in cells]
    are_counts = _COUNTS.issuperset(numbers)
    if dimension or not are_counts or header.says(vocabulary.NO_COUNT):
        return _ADVICE.get(dimension, "Max tune-up (dBm)" * header.says("power|pwr"))
    return "Carriers" if header.says("carriers?") else "TX chains"
