"""Fields in V/m and A/m: readings beside a coil, an emission, or a sheet's own results."""

from reportgen.intake.tables.table import Field, Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.cell_types import is_value
from reportgen.intake.words.probes import field_said, frequencies_mhz_in, has_site_distance
from reportgen.intake.words.units import UNITS
from reportgen.model.settings import COILS_BELOW_MHZ

_OF_A_POWER = ("tolerance", "correction", "duty_factor", "amplifier", *vocabulary.GAINS)


def settle_readings(table: Table) -> None:
    electric = [f for f in table.having("field", "measured_e") if _is_in_volts(f)]
    magnetic = table.having("measured_h")
    if not electric and not magnetic:
        return
    powers = [item for item in table.having(*vocabulary.POWERS) if item not in electric]
    lowest_mhz = _lowest_mhz(table)
    if powers and table.roles & vocabulary.GAINS:  # they may have been calculated from those
        calculated = [f for f in magnetic if not f.header.says(vocabulary.PROBED)]
        table.set_aside(calculated, "it is a result")
        magnetic = [item for item in magnetic if item not in calculated]
        is_probed = magnetic or any(item.header.role == "measured_e" for item in electric)
    else:
        is_probed = magnetic or not _is_on_a_site(table, electric)
    if not is_probed or (lowest_mhz >= COILS_BELOW_MHZ and (powers or not magnetic)):
        table.change(electric, role="field")
        table.change(magnetic, role="unclear")
        return
    if not magnetic and not lowest_mhz and not _names_a_coil(table):
        table.change(electric, role="field")
        return
    table.change(electric, role="measured_e")
    _supply_units(table)
    if not table.roles & {*vocabulary.GAINS, *vocabulary.DECLARED, *vocabulary.RADIATED}:
        _settle_others(table)


def _is_in_volts(item: Field) -> bool:
    header = item.header
    return header.role == "measured_e" or header.unit is UNITS["V/m"] or not header.units


def _lowest_mhz(table: Table) -> float:
    """0 if it is not known."""
    edges = [edge for name in table.names for edge in frequencies_mhz_in(name)]
    for item in table.having("frequency"):
        unit = item.header.unit
        edges += [unit.to_base(n) for n in table.numbers(item) if n and unit]
        for cell in table.filled(item):
            edges += frequencies_mhz_in(f"{cell.text} {unit.name if unit else ''}")
    return min(edges, default=0)


def _is_on_a_site(table: Table, electric: list[Field]) -> bool:
    lengths = (
        item.header.unit.to_base(number)
        for item in table.having("measurement_distance", "distance")
        for number in table.numbers(item)
        if number and item.header.unit
    )
    texts = [item.header.text for item in electric]
    texts += [cell.text for item in electric for cell in table.filled(item)]
    texts += [cell.text for cell in table.region.loose_cells]
    return max(lengths, default=0) >= 100 or any(map(has_site_distance, texts))


def _names_a_coil(table: Table) -> bool:
    is_placed = "position" in table.roles and not table.roles & {"frequency", "band", "channel"}
    return is_placed or any(item.header.role == "measured_e" for item in table.fields)


def _supply_units(table: Table) -> None:
    """From a caption that names this field."""
    said = [field_said(text) for text in (*table.names, *table.region.chapter)]
    for item in (item for item in table.having(*vocabulary.READINGS) if not item.header.units):
        units = [own.unit for own in said if own.unit and own.role == item.header.role]
        table.change([item], units=tuple(units[:1]))


def _settle_others(table: Table) -> None:
    """In a table that holds nothing else."""
    if "distance" not in table.roles:
        table.change(table.having("measurement_distance"), role="distance")
    results = table.having(*vocabulary.RESULTS - {"result"})
    table.set_aside(results, "it is a limit or a result")
    table.set_aside(table.having("duty"), "a reading takes no credit for it")
    table.change(table.having(*_OF_A_POWER), role="unclear")
    for item in table.having("", "other"):
        header, is_open = item.header, not item.header.role
        if header.dimension == "power" and (is_open or header.says(vocabulary.OF_A_CLIENT)):
            table.change([item], role="power")
        elif is_open and header.dimension == "distance" and "distance" not in table.roles:
            table.change([item], role="distance")
        elif is_open and header.says(vocabulary.PLACE) and "position" not in table.roles:
            table.change([item], role="position", inferred=True)
        elif is_open and (
            header.says(vocabulary.OF_A_CLIENT) or not any(map(is_value, table.filled(item)))
        ):
            table.change([item], role="condition")
