"""A unit for a column whose header has none, where something around it supplies one."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from reportgen.calc.units import to_db
from reportgen.intake.log import quoted
from reportgen.intake.tables.roles import arithmetic
from reportgen.intake.tables.table import Field, Table
from reportgen.intake.tables.unfolding.captions import units_above
from reportgen.intake.words import signs, technologies, vocabulary
from reportgen.intake.words.cell_types import is_unit
from reportgen.intake.words.channel_plans import is_wifi_pair
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.units import UNITS, Unit
from reportgen.model.technologies import BLUETOOTH, CELLULAR, WIFI, ZIGBEE

_BUSY_MHZ = ((863, 870), (902, 928), (2400, 2500), (4900, 7125))
_POWERS = vocabulary.POWERS - {"field"}
_HANDHELD = (WIFI, BLUETOOTH, CELLULAR, ZIGBEE)


def supply_units(table: Table) -> None:
    _take_units_beside(table)
    fields = list(table.fields)
    for index, item in enumerate(fields):
        header = item.header
        is_vague = header.unit is UNITS["dB"] and header.role in _POWERS | vocabulary.GAINS
        if not header.is_quantity or (header.units and not is_vague):
            continue
        numbers = [number for number in table.numbers(item) if number is not None]
        numbers = numbers or _targets(table, item)
        is_pair = header.role == "frequency" and header.says("ch|channel")
        unit, doubt = UNITS["MHz"] if is_pair else None, ""
        if numbers:
            unit, doubt = _unit(table, item, numbers)
        if unit:
            fields[index] = item._replace(header=replace(header, units=(unit,)))
            table.recast(list(fields))
        if unit and doubt:
            message = f"{quoted(header.text)} is taken to be in {unit.name}, {doubt}."
            table.log.warn("unit-assumed", item.cell, f"{message} Put the unit in the header.")


def _take_units_beside(table: Table) -> None:
    """One header may stand over a column of values and the column of their unit."""
    for item, beside in pairwise(table.fields):
        if item.header.units or not item.header.text or beside.header.text != item.header.text:
            continue
        cells = table.filled(beside)
        if len({cell.text for cell in cells}) == 1 and is_unit(cells[0]):
            said = read_header(f"{item.header.text} ({cells[0].text})")
            table.change([item], role=said.role, units=said.units)
            table.change([beside], role="other")


def _targets(table: Table, item: Field) -> list[float]:
    """The 17 of "17±1"."""
    cells = table.filled(item) if item.header.role in vocabulary.DECLARED else []
    targets = [signs.bare_target(cell.text) for cell in cells]
    return [own for own in targets if own is not None] if None not in targets else []


def _unit(table: Table, item: Field, numbers: Sequence[float]) -> tuple[Unit | None, str]:
    """The unit, and the grounds for it if they leave a doubt."""
    role = item.header.role
    if role == "frequency":
        return _of_frequency(table, numbers, item), ""
    if role in _POWERS:
        return _of_power(table, item, numbers)
    if role in vocabulary.GAINS:
        return _of_gain(table, item, numbers)
    if role == "duty" and 0 < min(numbers) <= max(numbers) <= 1 and _is_a_fraction(table, item):
        return UNITS["numeric"], ""
    if role == "duty" and max(numbers) <= 1 and _is_worked_out(table, item):
        return UNITS["numeric"], "so 0.5 is 50 %"
    is_decibels = role in ("loss", "array_gain", "duty_factor") or (
        role == "tolerance" and max(numbers) <= 3
    )
    return UNITS["dB"] if is_decibels else None, ""


def _is_worked_out(table: Table, item: Field) -> bool:
    """A formula such as =4/24 gives a fraction. A calculator's own results settle its duty."""
    cells = [cell for cell in table.filled(item) if cell.number != 1]
    is_plain = all(cell.is_formula and "%" not in cell.number_format for cell in cells)
    return bool(cells) and is_plain and not table.region.is_form


def _is_a_fraction(table: Table, item: Field) -> bool:
    """Its header says so, or it makes the sheet's time-averaged power."""
    shares = [to_db(number) if number else None for number in table.numbers(item)]
    return item.header.says("0 (to )?1|fraction") or any(
        arithmetic.agree(
            arithmetic.levels(table, mean),
            arithmetic.added,
            shares,
            arithmetic.levels(table, burst),
        )
        for mean in table.having("averaged")[:2]
        for burst in table.having("power", *vocabulary.DECLARED)[:4]
        if not any("%" in cell.number_format for cell in table.filled(item))
    )


def _technologies(table: Table) -> set[str]:
    labels = (cell.text for item in table.having(*vocabulary.LABELS) for cell in table.filled(item))
    texts = {*labels, *table.names, *(section.heading for section in table.sections)}
    return {name for text in texts for name in technologies.families(text)}


def _of_frequency(table: Table, numbers: Sequence[float], item: Field) -> Unit | None:
    for channels in table.having("channel"):
        cells = (record.cells.get(channels.key) for record in table.sample)
        if any(
            c and n and is_wifi_pair(c.text, n)
            for c, n in zip(cells, table.numbers(item), strict=True)
        ):
            return UNITS["MHz"]
    bands = ((600, 7125),) if _technologies(table) else _BUSY_MHZ
    for unit in (UNITS[name] for name in ("MHz", "GHz", "Hz", "kHz")):
        if unit.name == "GHz" and not any(number % 1 for number in numbers):
            continue
        if all(any(low <= unit.to_base(n) <= high for low, high in bands) for n in numbers):
            return unit
    return None


def _by_twin(
    table: Table, item: Field, others: Sequence[Field], names: Sequence[str]
) -> Unit | None:
    for unit in (UNITS[name] for name in names):
        own = arithmetic.levels(table, item._replace(header=replace(item.header, units=(unit,))))
        for other in others:
            is_other_way = other.header.unit and other.header.unit.logarithmic != unit.logarithmic
            if is_other_way and arithmetic.agree(own, float, arithmetic.levels(table, other)):
                return unit
    return None


def _of_power(table: Table, item: Field, numbers: Sequence[float]) -> tuple[Unit | None, str]:
    dbm, others = UNITS["dBm"], [f for f in table.having(*_POWERS) if f.key != item.key]
    if unit := _by_twin(table, item, others, ("dBm", "mW", "W")):
        return unit, ""
    alike = [f for f in others if f.header.key == item.header.key and f.header.unit]
    if any(f.header.qualifiers == item.header.qualifiers for f in alike):
        return None, ""  # the real one stands beside it
    above = {
        unit for h in units_above(table.region) for unit in h.units if unit.dimension == "power"
    }
    if len(above) == 1:
        return above.pop(), ""
    beside = {
        u
        for f in table.fields
        for u in f.header.units
        if u.dimension == "power" and f.header.role != "limit"
    }
    if not -100 <= min(numbers) <= max(numbers) <= 70:
        return None, ""
    if (
        beside == {dbm}
        or item.header.unit
        or min(numbers) < 0
        or table.has_blocks
        or _makes_eirp(table, item)
    ):
        return dbm, ""
    is_measured = len(table.sample) > 1 and any(number % 1 for number in numbers)
    is_usual = is_measured or any(f.header.role in vocabulary.DECLARED for f in table.fields)
    is_usual |= any(read_header(name).says(vocabulary.TUNE_UPS) for name in table.names)
    if is_usual and max(numbers) <= 36 and _technologies(table) & set(_HANDHELD):
        return dbm, "as is usual for this technology"
    return None, ""


def _makes_eirp(table: Table, item: Field) -> bool:
    """EIRP = power + gain holds only in decibels."""
    is_gain = item.header.role in vocabulary.GAINS
    own = table.numbers(item)
    return any(
        arithmetic.agree(
            arithmetic.levels(table, eirp), arithmetic.added, own, arithmetic.levels(table, other)
        )
        for eirp in table.having("eirp")[:4]
        for other in table.having(
            *(vocabulary.MEASURED | vocabulary.DECLARED if is_gain else vocabulary.GAINS)
        )[:8]
    )


def _of_gain(table: Table, item: Field, numbers: Sequence[float]) -> tuple[Unit | None, str]:
    others = [f for f in table.having(*vocabulary.GAINS) if f.key != item.key]
    if unit := _by_twin(table, item, others, ("dBi", "numeric")):
        return unit, ""
    above = {
        unit for h in units_above(table.region) for unit in h.units if unit.dimension == "gain"
    }
    if len(above) == 1:
        return above.pop(), ""
    if _makes_eirp(table, item):
        return UNITS["dBi"], ""
    is_twin = any(
        not other.header.unit
        and arithmetic.agree(table.numbers(item), lambda gain: to_db(gain), table.numbers(other))
        for other in others
    )
    if is_twin:
        return UNITS["dBi"], ""
    if (
        item.header.unit
        or min(numbers) <= 0
        or any(f.header.unit is UNITS["dBi"] for f in others if f.header.role != item.header.role)
    ):
        return UNITS["dBi"], "not in dBd"
    return None, ""
