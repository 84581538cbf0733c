"""What kind of table it is, by its tab, caption and headers together."""

from collections.abc import Iterator, Sequence

from reportgen.intake.tables.table import Field, Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.cell_types import has_target, is_limit_formula, is_value
from reportgen.intake.words.documents import ends_a_sentence
from reportgen.intake.words.headers import Header, read_header
from reportgen.intake.words.values import is_readable

FAINT_DBM = -20  # what a receiver is tested with lies below this, and so do spurious emissions


def kind_of(table: Table) -> tuple[str, str]:
    """Its kind, and for one that is not used the reason."""
    profile = table.region.profile
    if profile and profile.use:
        return ("ignored", "a profile says so") if profile.use == "ignore" else (profile.use, "")
    if _is_reference(table):
        return "limits", "it holds limits or uncertainties"
    if any(title.says(vocabulary.SYSTEM_CHECK) for title in titles(table)) and "sar" in table.roles:
        return "limits", "it checks the lab's own system"
    if table.roles & vocabulary.READINGS:
        return "fields", ""
    if is_of_sides(table) and not table.roles & {"sar", *vocabulary.DECLARED}:
        return "limits", "it gives no power, but a figure for each side"
    if name := _other_test(table):
        return "another test", f'"{name[:60]}" is not an output power'
    is_listed = any(item.header.says(vocabulary.EQUIPMENT_COLUMN) for item in table.fields)
    if is_listed and any(title.says(vocabulary.EQUIPMENT) for title in titles(table)):
        return "another test", "it lists equipment"
    if _is_drawn(table):
        return "another test", "its power is what the device draws from its supply"
    if table.roles & {*vocabulary.POWERS, "spectral"} or targets(table):
        return "power", ""
    names = (
        cell
        for item in table.fields[:1]
        if item.header.words == "equipment"
        for cell in table.filled(item)
    )
    is_listed |= any(read_header(cell.text).role == "bench" for cell in names)
    if is_listed or any(title.says(vocabulary.EQUIPMENT) for title in titles(table)):
        return "another test", "it lists equipment"
    if _holds_antennas(table):
        return "antenna", ""
    if "tolerance" in table.roles and table.roles & vocabulary.LABELS:
        return "tune-up", ""
    return "unknown", "it has no power or gain"


def titles(table: Table) -> Iterator[Header]:
    """The nearest two of its captions, and its tab."""
    return map(read_header, dict.fromkeys([*table.names[:2], *table.names[-1:]]))


def is_separation(header: Header) -> bool:
    return header.role == "distance" and bool(header.units) and header.says(vocabulary.KEEPING_AWAY)


def is_of_sides(table: Table) -> bool:
    """Its columns are "Front | Back | Top edge", and name no quantity."""
    headers = [read_header(column.header.text) for column in table.region.columns]
    is_named = any(header.units or header.says("sar") for header in headers[1:])
    is_sides = all(header.says(vocabulary.A_SIDE) for header in headers[1:])
    is_named |= any(title.role in vocabulary.POWERS and title.units for title in titles(table))
    is_round = any(header.says("front|back|rear") for header in headers)
    return (
        len(headers) > 2
        and is_sides
        and is_round
        and not (is_named or table.roles & vocabulary.READINGS)
    )


def separation_of_sides(table: Table) -> Header | None:
    """Its corner or its caption, if that says that its numbers are distances."""
    said = (table.region.columns[0].header, *map(read_header, table.names[:1]))
    return next(filter(is_separation, said), None) if is_of_sides(table) else None


def targets(table: Table) -> list[Field]:
    """ "Tune-up tolerance (dBm)" holds 8±1."""
    return [
        item
        for item in table.having("tolerance")
        if item.header.dimension == "power" or any(map(has_target, table.filled(item)))
    ]


def _holds_antennas(table: Table) -> bool:
    """A gain in plain dB, or beside the levels of another test, may be no antenna's."""
    gains = table.having(*vocabulary.GAINS)
    said = (*titles(table), *(item.header for item in table.fields))
    is_named = any(h.says("ant|antennas?|^gains$") for h in said) or table.roles & {"radio", "band"}
    is_bare = all(read_header(item.header.text).dimension == "db" for item in gains)
    has_levels = any(item.header.dimension == "power" for item in table.having("other"))
    cells = [(cell, item.header) for item in gains for cell in table.filled(item)]
    is_prose = 2 * sum(not is_value(cell) and not is_readable(cell, h) for cell, h in cells) > len(
        cells
    )
    return bool(gains) and (is_named or not is_bare) and not (has_levels or is_prose)


def _is_drawn(table: Table) -> bool:
    """Its only power goes with its current, as at one voltage; or its title says so."""
    currents = [item for item in table.fields if item.header.says(vocabulary.SUPPLY_COLUMN)]
    powers = table.guessed(*vocabulary.POWERS) if currents else []
    if len(powers) != 1 or table.region.is_form or powers[0].header.says(vocabulary.RF_POWER):
        return False
    unit = powers[0].header.unit
    pairs = zip(table.numbers(powers[0]), table.numbers(currents[0]), strict=True)
    both = {(power, current) for power, current in pairs if power and current}
    volts = [power / current for power, current in both]
    is_steady = len(volts) > 1 and max(volts) < 1.03 * min(volts)
    is_wide = bool(both) and max(both)[0] > 1.2 * min(both)[0]
    supplies = (f for f in table.fields if f.header.says(vocabulary.VOLTAGE))
    stated = [number for item in supplies for number in table.numbers(item) if number]
    is_product = bool(volts) and all(any(abs(v / own - 1) < 0.02 for own in stated) for v in volts)
    is_titled = any(title.says(vocabulary.SUPPLY_TITLE) for title in titles(table))
    return bool(unit and not unit.logarithmic) and (
        (is_steady and is_wide) or is_product or is_titled
    )


def _other_test(table: Table) -> str:
    """The caption or tab by which it measures the receiver, or something beside the carrier."""
    powers = table.having(*vocabulary.POWERS)
    if any(item.header.says("output|conducted|tx") for item in powers):
        return ""
    for title in map(read_header, table.names[:2]):
        if title.says(vocabulary.THE_CARRIER):
            return ""
        if title.says(vocabulary.OTHER_TEST):
            return title.text * (not {"spectral", "bandwidth"} <= table.roles)
        if title.says("^(gnss|gps)$") and not any(f.header.says(vocabulary.OUTPUT) for f in powers):
            return title.text
        if title.says(vocabulary.RECEIVED):  # which may be the name of the product
            levels = [n for item in powers for n in table.numbers(item) if n is not None]
            if powers or "spectral" in table.roles:
                return title.text * (max(levels, default=0) < FAINT_DBM)
            return title.text * title.says(vocabulary.RECEIVER_TEST)
    return ""


def _is_reference(table: Table) -> bool:
    """Limits or uncertainties, as labs copy them in beside their results."""
    powers, title = (
        table.having(*vocabulary.POWERS, *vocabulary.READINGS),
        read_header(next(iter(table.names), "")),
    )
    is_of_formulas = any(is_limit_formula(cell) for item in powers for cell in table.filled(item))
    if table.roles & vocabulary.READINGS and table.roles & {"position", "distance", "condition"}:
        return is_of_formulas
    if title.says("uncertaint(y|ies)"):
        return not any(read_header(item.header.text).dimension == "power" for item in powers)
    if table.grid.paper and _quotes_limits(table, powers):
        return True
    if is_of_formulas and len(table.fields) == 2 and not _has_carriers(table):
        return True  # a range of frequencies, and its limit
    if not all(
        f.header.inferred or f.header.role in ("field", *vocabulary.READINGS) for f in powers
    ):
        return False
    if table.roles & {"ratio", "result", *vocabulary.GAINS}:
        return False
    heads = (cell for number in table.region.rows for cell in table.grid.rows[number].values())
    if powers and {"MHz", "mm"} <= {cell.text for cell in heads}:
        return True  # thresholds by frequency and distance
    cells = (cell for item in table.having(*vocabulary.INPUTS) for cell in table.filled(item))
    has_period = any(item.header.says(vocabulary.AVERAGING_TIME) for item in table.fields)
    is_titled = title.says(vocabulary.LIMITS) and not table.roles & {"mode", "measurement_distance"}
    if table.grid.paper and ends_a_sentence(title.text):  # then it is no title
        is_titled &= not _has_carriers(table)
    is_said = (has_period or is_titled) and not title.says(vocabulary.OF_THE_DEVICE)
    return bool(powers) and (is_said or any(map(is_limit_formula, cells)))


def _has_carriers(table: Table) -> bool:
    """Single frequencies, where a table of limits has ranges."""
    return any(number for item in table.having("frequency") for number in table.numbers(item))


def _quotes_limits(table: Table, powers: Sequence[Field]) -> bool:
    """A report copies them from the rule: whole numbers for whole bands, and no results."""
    own = {*vocabulary.GAINS, *vocabulary.DECLARED, "mode", "radio", "technology", "channel"}
    if not powers or table.roles & {*own, "tolerance", "density", "exclusion", "ratio", "result"}:
        return False
    levels = (number for item in powers for number in table.numbers(item))
    section, region = table.grid.section(table.region.top), table.region
    said = [
        *section[-1:],
        *region.titles,
        *region.captions[-2:],
        *(f.header.text for f in table.fields),
    ]
    is_said = any(
        read_header(text[:200]).says("limits?|restrictions?|harmonics|spurious") for text in said
    )
    if len(table.records) > 2 and all(item.header.role == "field" for item in powers):
        bands = (cell for item in table.having("frequency") for cell in table.filled(item))
        if any(read_header(cell.text).says("above|below") for cell in bands):
            return True
    return (
        is_said and not _has_carriers(table) and not any(number and number % 1 for number in levels)
    )


def unknown_powers(table: Table) -> list[Field]:
    """Columns in dBm or watts that we could not place."""
    unknown = table.having("unclear", *vocabulary.MEANINGLESS)
    return [f for f in unknown if any(unit.dimension == "power" for unit in f.header.units)]
