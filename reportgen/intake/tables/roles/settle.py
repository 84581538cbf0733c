"""The role of each column, by its words, its unit, what its cells hold, and its neighbours."""

from collections.abc import Callable
from dataclasses import replace

from reportgen.calc.units import from_db
from reportgen.intake.grid import Cell
from reportgen.intake.tables.kinds import FAINT_DBM
from reportgen.intake.tables.roles import label_columns, own_work
from reportgen.intake.tables.roles.arithmetic import levels
from reportgen.intake.tables.roles.bench import set_bench_aside
from reportgen.intake.tables.roles.missing_units import supply_units
from reportgen.intake.tables.roles.probe_readings import settle_readings
from reportgen.intake.tables.roles.relations import relate
from reportgen.intake.tables.table import Field, Table
from reportgen.intake.words import signs, vocabulary
from reportgen.intake.words.bands import band_in
from reportgen.intake.words.cell_types import is_value, unit_in
from reportgen.intake.words.documents import is_of_exposure
from reportgen.intake.words.headers import Header, read_header
from reportgen.intake.words.units import UNITS

Evidence = Callable[[Field, Table], Header]
_MEASURING_M = {1, 1.5, 3, 5, 10, 30, 300}
_MOST_TOLERANCE_DB = 3
_COVER = 1000  # characters
_WORKED = {"density", "e_field", "exclusion", "ratio", *vocabulary.DISTANCES}
_MEASURES = ("distance", "sar_distance", "loss", "duty", "tolerance", "gain")


def settle_roles(table: Table) -> None:
    """Once for each column, so that its cells need no more thought."""
    _weigh(table, _without_numbers, _not_of_exposure, _by_values, _as_maximum, _in_context)
    settle_readings(table)
    if not table.is_calculator:
        _weigh(table, label_columns.by_cells)
    _take_downlink(table)
    supply_units(table)
    set_bench_aside(table)
    relate(table)
    table.recast([item._replace(header=_promoted(item, table)) for item in table.fields])
    _weigh(table, _bystander, _of_power, _among_others)
    own_work.set_results_aside(table)
    own_work.take_linear_gain(table)
    own_work.explain_results(table)
    label_columns.keep_first(table)


def _weigh(table: Table, *evidence: Evidence) -> None:
    """What the user has said of a column stands."""
    for decide in evidence:
        headers = [f.header if f.header.by_setting else decide(f, table) for f in table.fields]
        table.recast([f._replace(header=h) for f, h in zip(table.fields, headers, strict=True)])


def _aside(header: Header, why: str) -> Header:
    return replace(header, role="other", aside=why)


def _others(item: Field, table: Table, *roles: str) -> list[Header]:
    return [other.header for other in table.having(*roles)[:50] if other.key != item.key]


def _without_numbers(item: Field, table: Table) -> Header:
    """Pass and Fail are no power. But "TBD" in the only power column is an error."""
    header = item.header
    cells = table.filled(item) if header.role in (*vocabulary.POWERS, *_MEASURES) else []
    if cells and not header.units and all(_names_band(cell) for cell in cells):
        return replace(header, role="band")  # under a title such as "Antenna gain by band"
    if not cells or any(cell.fault or signs.has_digit(cell.text) for cell in cells):
        return header
    if header.role in _MEASURES:
        is_bystander = not header.units and not any(
            c.text.upper() in ("TBD", "TBA", "?") for c in cells
        )
    else:
        others = (other for other in table.having(*vocabulary.POWERS)[:50] if other is not item)
        is_bystander = any(is_value(cell) for other in others for cell in table.filled(other)[:5])
        is_bystander = is_bystander and not header.units
    return _aside(header, "it holds no numbers") if is_bystander else header


def _names_band(cell: Cell) -> bool:
    return not (is_value(cell) or signs.has_figure(cell.text)) and bool(band_in(cell.text))


def _is_of_a_radio_test(table: Table) -> bool:
    paper = table.grid.paper
    said = [paper.text[:_COVER], *table.grid.section(table.region.top)] if paper else []
    return bool(said) and not (table.roles & _WORKED or any(map(is_of_exposure, said)))


def _has_exposure(table: Table) -> bool:
    """Something that a limit of exposure could be compared with."""
    results = (cell for item in table.having("result") for cell in table.filled(item))
    names = (*table.names, *(item.header.text for item in table.fields))
    is_worked = table.roles & {*_WORKED, "sar", "least_distance", *vocabulary.READINGS}
    return bool(is_worked) or any(map(is_value, results)) or any(map(is_of_exposure, names))


def _is_an_exclusion_value(item: Field, table: Table) -> bool:
    """Labs call it "Exclusion threshold" too, with the limit beside it or in its cell."""
    if item.header.units or "exclusion" in table.roles or not item.header.says("exclusion"):
        return False
    has_limit = any(o.words == "limit" and not o.units for o in _others(item, table, "limit"))
    return has_limit or any(signs.is_compared(cell.text) for cell in table.filled(item))


def _is_another_rounded(item: Field, table: Table) -> bool:
    """To whole milliwatts or decibels. One that lies further above all others counts itself."""
    others = [levels(table, f) for f in table.having(*vocabulary.POWERS)[:50] if f.key != item.key]
    for own, *given in zip(levels(table, item), *others, strict=True):
        most = max((level for level in given if level is not None), default=None)
        if own is not None and (
            most is None or from_db(own) > max(from_db(most + 1), from_db(most) + 1)
        ):
            return False
    return bool(others)


def _is_pmax(item: Field, table: Table) -> bool:
    """The low-power exclusion level of EN 62479, beside the power that is compared with it."""
    if item.header.words not in ("pmax", "p max") or item.header.unit is not UNITS["mW"]:
        return False
    return set(table.numbers(item)) <= {20, 40, 100, 200} and bool(_others(item, table, "power"))


def _not_of_exposure(item: Field, table: Table) -> Header:
    header = item.header
    if header.role == "power" and header.says("rounded") and _is_another_rounded(item, table):
        return _aside(header, "it is another power, rounded")
    if header.role == "power" and (header.says("exclu[a-z]+ level") or _is_pmax(item, table)):
        return replace(header, role="limit")
    is_verdict = header.says("^sar( test(ing)?)?( required)?$") and not header.units
    if is_verdict and table.filled(item) and not any(map(is_value, table.filled(item))):
        return _aside(header, "it holds no numbers")
    if header.role == "limit" and _is_an_exclusion_value(item, table):
        return replace(header, role="exclusion")
    if header.role == "limit" and not header.units and header.says(vocabulary.OF_THE_MAKER):
        return replace(header, role="tune_up_max")  # the powers beside it give the unit
    is_bare = not header.units or (header.words == "limit" and header.dimension == "power")
    is_idle = header.role == "limit" and is_bare and not _has_exposure(table)
    if is_idle or (header.role in ("result", "limit") and _is_of_a_radio_test(table)):
        return _aside(header, "it is that of the radio test")
    return header


def _by_values(item: Field, table: Table) -> Header:
    header = item.header
    if header.role == "power" and header.says("input") and not header.says("antenna|ant|terminal"):
        if _others(item, table, *vocabulary.POWERS):
            return _aside(header, "it is an input level")
        return replace(header, role="unclear") if header.says("amplifier|amp|pa|level") else header
    is_least = header.role == "power" and header.qualifiers & {"minimum", "maximum"} == {"minimum"}
    if is_least and any("maximum" in other.qualifiers for other in _others(item, table, "power")):
        return _aside(header, "it is a minimum")
    if header.role == "power" and header.says("downlink|dl") and _is_faint(item, table):
        return _aside(header, "it is what the device receives")
    if header.role in ("", "power") and header.says("spec|specification") and header.units:
        is_beside = any(not other.says("spec.*") for other in _others(item, table, "power"))
        if is_beside and "result" in table.roles:
            return _aside(header, "it is a test limit")
        if is_beside and "maximum" in header.qualifiers and _lies_just_above(item, table):
            return replace(header, role="tune_up_max")
    if header.role in ("power", "chain") and not table.roles & vocabulary.DECLARED:
        has_signs = any(signs.has_spread(c.text) for c in table.filled(item))
        return replace(header, role="tune_up") if has_signs or header.tolerance_db else header
    is_open = header.unit is UNITS["dB"] or table.is_calculator
    if header.role == "scaling" and is_open and "sar" not in table.roles:
        return replace(header, role="unclear")
    if header.role == "duty" and not header.units and header.says("factor"):
        is_negative = any(number is not None and number < 0 for number in table.numbers(item))
        return (
            replace(header, role="duty_factor")
            if is_negative or _others(item, table, "duty")
            else header
        )
    if header.role in vocabulary.MEANINGLESS and not header.units:
        shown = {unit_in(cell) if is_value(cell) else "" for cell in table.filled(item)}
        said = read_header(f"{header.text} ({shown.pop()})") if len(shown) == 1 else header
        is_plain = said.role == "frequency" or (
            said.role == "distance" and said.says(vocabulary.KEEPING_AWAY)
        )
        if is_plain and said.words and said.role not in table.roles:
            return replace(header, role=said.role)
        if said.unit is UNITS["dBm"]:
            return replace(header, units=said.units)
    return header


def _as_maximum(item: Field, table: Table) -> Header:
    """The top of the tune-up range, under the name of a limit or of a tolerance."""
    header = item.header
    if header.dimension != "power":
        return header
    if header.role == "other" and header.says(vocabulary.EXTREMES):  # "High temp (dBm)"
        is_own = header.unit is UNITS["dBm"] and not header.says("limit|psd|margin")
        is_own = is_own and "power" in table.roles and _lies_above(item, table)
        return replace(header, role="power") if is_own else header
    if header.role == "tolerance":
        sizes = [size for size in levels(table, item) if size is not None]
        is_bare = len(sizes) == len(table.filled(item)) > 0
        targets = [level for own in table.having("tune_up") for level in levels(table, own)]
        is_added = bool(targets) and all(level is not None and level >= 0 for level in targets)
        if (
            is_bare
            and is_added
            and header.unit is UNITS["dBm"]
            and max(sizes) <= _MOST_TOLERANCE_DB
        ):
            return replace(header, units=(UNITS["dB"],))
        is_plain = header.says("power|output") and is_bare
        is_maximum = is_plain and min(sizes) > _MOST_TOLERANCE_DB
    elif header.says(vocabulary.TOP_OF_THE_POWER) and table.is_calculator:
        is_maximum = all(map(table.is_calculated, table.having(*vocabulary.POWERS)))
    elif header.says("^(upper )?limit$") and not table.roles & vocabulary.POWERS:
        names = map(read_header, table.names[:1])
        has_lower = any(other.header.says("^lower limit$") for other in table.fields)
        is_maximum = has_lower or any(name.says(vocabulary.OF_THE_MAKER) for name in names)
    elif header.says("^upper limit$"):
        is_maximum = _lies_just_above(item, table, "tune_up")
    else:  # as SAR labs call it
        is_maximum = header.says("allowed|max[a-z]* (de )?setting") and _lies_just_above(
            item, table
        )
    is_maximum &= header.role in ("tolerance", "other")
    return replace(header, role="tune_up_max") if is_maximum else header


def _in_context(item: Field, table: Table) -> Header:
    """Words that mean something only beside powers."""
    header = item.header
    is_only = not table.roles & vocabulary.PLACES and header.says(vocabulary.MAY_BE_THE_FREQUENCY)
    is_only &= not (header.words == "span" and any(table.numbers(item)))  # an analyser's
    if header.dimension == "frequency" and (header.says("^(from|to)$") or is_only):
        has_inputs = table.roles & {*vocabulary.POWERS, *vocabulary.GAINS}
        return replace(header, role="frequency") if has_inputs else header
    if header.says("^deviation$") and table.roles & vocabulary.POWERS:
        is_spread = header.dimension == "db" and all("±" in c.text for c in table.filled(item))
        return replace(header, role="tolerance") if is_spread else header
    if (
        header.says("^spec$|set ?point")
        and header.dimension == "power"
        and "tolerance" in table.roles
    ):
        has_power = table.roles & vocabulary.POWERS - vocabulary.RADIATED
        return header if has_power else replace(header, role="tune_up")
    if header.role == "power" and header.inferred and not header.units:
        is_gain = {unit_in(cell) for cell in table.filled(item)} == {"dbi"}
        return replace(header, role="gain") if is_gain else header
    return header


def _is_faint(item: Field, table: Table) -> bool:
    return all(number is None or number < FAINT_DBM for number in table.numbers(item))


def _lies_above(item: Field, table: Table) -> bool:
    others = (n for f in table.having("power") if f is not item for n in table.numbers(f) if n)
    return max(filter(None, table.numbers(item)), default=0) > max(others, default=0)


def _lies_just_above(item: Field, table: Table, role: str = "power") -> bool:
    """Within 3 dB of that power, and with no margin beside it as a rule's limit has."""
    if item.header.unit is not UNITS["dBm"] or any(f.header.says("margin") for f in table.fields):
        return False
    pairs = (
        zip(table.numbers(item), levels(table, power), strict=True)
        for power in table.guessed(role)[:1]
    )
    steps = [most - own for pair in pairs for most, own in pair if most and own is not None]
    return bool(steps) and -1 < min(steps) < 3 and 30 not in table.numbers(item)


def _take_downlink(table: Table) -> None:
    """A base station transmits on it."""
    found = [f for f in table.having("other") if f.header.says("(downlink|dl) freq[a-z]*")]
    if found and "frequency" not in table.roles and table.roles & vocabulary.POWERS:
        bands = (cell.text for item in table.having("band") for cell in table.filled(item))
        is_station = "carriers" in table.roles or not table.roles & {"band", "channel"}
        is_station |= any(read_header(name).says(vocabulary.DOWNLINK) for name in table.names)
        is_station |= not all(map(band_in, bands))
        table.change(found * is_station, role="frequency")
        if is_station:
            message = "The device is taken to transmit on the downlink, as a base station does."
            table.log.warn("band-assumed", found[0].cell, message)


def _promoted(item: Field, table: Table) -> Header:
    """A total or a time-averaged power is the power itself, unless the table has its parts."""
    header = item.header
    if header.role == "total" and not _others(item, table, "power", "chain"):
        return replace(header, role="power")
    if header.role == "averaged" and not _others(item, table, "power", "chain", "total"):
        return replace(header, role="power", qualifiers=header.qualifiers | {"averaged"})
    return header


def _bystander(item: Field, table: Table) -> Header:
    """A column that is only like an input never stops a run that has the real one."""
    header = item.header
    if header.units or header.number or header.role not in vocabulary.INPUTS - {"duty"}:
        return header
    kin = vocabulary.MEASURED | vocabulary.RADIATED if header.role == "power" else {header.role}
    kin = vocabulary.POWERS if header.role == "power" and table.is_calculator else kin
    if not any(other.units for other in _others(item, table, *kin)):
        return header
    names_units = any(signs.has_unit(cell.text) for cell in table.filled(item))
    return header if names_units else replace(header, role="unclear")


def _of_power(item: Field, table: Table) -> Header:
    header, said = item.header, item.header.qualifiers
    if header.role == "tune_up" and "target" not in said:
        if any("target" in other.qualifiers for other in _others(item, table, "tune_up")):
            return replace(header, role="tune_up_max")
    elif header.role == "power" and said & {"maximum", "measured", "peak"} == {"maximum"}:
        # "Max power" beside "Measured power" is what the maker declares.
        others = (other for other in _others(item, table, "power") if other.unit is header.unit)
        is_own = table.is_calculated(item) and not _lies_above(item, table)
        if header.unit and any("measured" in other.qualifiers for other in others):
            if is_own:
                return _aside(header, "it is the highest of the measured ones")
            return replace(header, role="tune_up_max")
    elif header.role == "total" and said & {"peak", "average"} == {"peak"}:
        if any("average" in other.qualifiers for other in _others(item, table, "total")):
            return _aside(header, "an average outranks a peak")
    elif header.role == "spectral" and table.roles & vocabulary.POWERS:
        return _aside(header, "the table gives the whole power")
    elif header.role == "measurement_distance" and not header.says("dist|distance|separation"):
        if table.roles & {"eirp", "erp"}:
            return _aside(header, "the radiated power has it")
    elif header.role == "field" and header.unit is UNITS["V/m"]:
        has_source = table.roles & (vocabulary.POWERS - {"field"})
        if has_source and "measurement_distance" not in table.roles:
            return replace(header, role="e_field")
    return header


def _among_others(item: Field, table: Table) -> Header:
    header = item.header
    if header.role == "frequency" and header.says("band") and not header.says(vocabulary.EDGE):
        if any(not other.says("band") for other in _others(item, table, "frequency")):
            return replace(header, role="band")
    elif header.role == "gain" and _follows_results(item, table):
        return _aside(header, "it follows from the results")
    elif header.role == "distance" and _is_of_test_site(item, table):
        return replace(header, role="measurement_distance")
    elif header.role == "variant" and "spectral" in table.roles and header.says("bandwidth|o?bw"):
        units = tuple(unit for unit in header.units if unit.dimension == "frequency")
        return replace(header, role="bandwidth", units=units)
    return header


def _follows_results(item: Field, table: Table) -> bool:
    """A second gain, after the density, is the highest that would be allowed."""
    header = item.header
    if header.band_mhz or "density" not in table.roles:
        return False
    before = [other.header for other in table.fields[: table.fields.index(item)]]
    has_own = any(other.key == header.key and other.unit is header.unit for other in before)
    return has_own and any(other.role == "density" for other in before)


def _is_of_test_site(item: Field, table: Table) -> bool:
    """3 m beside a field strength is where it was measured, not where a person stands."""
    fields = table.having("field")
    conducted = vocabulary.POWERS - vocabulary.RADIATED
    if not fields or table.roles & {"measurement_distance", *conducted}:
        return False
    cells = (cell for field in fields for cell in table.filled(field))
    if any(f.header.distance_cm for f in fields) or any(
        "@" in c.text or "at" in c.text for c in cells
    ):
        return False
    numbers = {number for number in table.numbers(item) if number is not None}
    return item.header.unit is UNITS["m"] and bool(numbers) and numbers <= _MEASURING_M
