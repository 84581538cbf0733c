"""What kind of table it is: of powers, tune-ups or antennas, or about something else."""

import re

from reportgen.intake.log import Log
from reportgen.intake.tables.table import Field, Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.headers import read_header

_FAINT_DBM = -20  # what a receiver is tested with lies below this


def kind_of(table: Table) -> str:
    """ "power", "tune-up", "antenna" or "other"."""
    profile = table.region.profile
    if profile and profile.use:
        return "other" if profile.use == "ignore" else profile.use
    if is_other_test(table) or _lists_equipment(table):
        return "other"
    if (
        table.roles & {*vocabulary.POWERS, "spectral"}
        or _has_targets(table)
        or _has_power_above(table)
    ):
        return "power"
    if table.roles & vocabulary.GAINS:
        return "antenna"
    return "tune-up" if "tolerance" in table.roles and table.roles & vocabulary.LABELS else "other"


def _lists_equipment(table: Table) -> bool:
    """A power meter with its date of calibration, or the like."""
    powers = table.having(*vocabulary.POWERS)
    if not table.region.is_form or table.roles & {"frequency", *vocabulary.GAINS} or not powers:
        return False
    cells = (cell for item in powers for cell in table.filled(item))
    has_level = any(re.search(r"(?i)\d ?(dB|m?W)", cell.text) for cell in cells)
    return not has_level and not any(item.header.units for item in powers)


def _has_targets(table: Table) -> bool:
    """ "Tune-up tolerance (dBm)" holds 8±1."""
    return any(
        (item.header.unit and item.header.unit.dimension == "power")
        or any(re.search(r"\d.*±", cell.text) for cell in table.filled(item))
        for item in table.having("tolerance")
    )


def _has_power_above(table: Table) -> bool:
    """One power in a label row, over a table of frequencies."""
    has_label = any(label.header.role in vocabulary.POWERS for label in table.region.labels)
    is_placed = table.roles & {"frequency", "band", "channel"}
    return has_label and bool(is_placed) and not unknown_powers(table)


def is_other_test(table: Table) -> bool:
    """By its caption or tab, it measures the receiver or something beside the carrier."""
    powers = table.having(*vocabulary.POWERS)
    if _is_reference(table):
        return True
    for header in map(read_header, table.names[:2]):
        if header.says(vocabulary.THE_CARRIER) or any(
            f.header.says("output|conducted|tx") for f in powers
        ):
            return False
        if header.says(vocabulary.OTHER_TEST):
            return not {"spectral", "bandwidth"} <= table.roles
        if header.says(vocabulary.RECEIVED):  # which may be the name of the product
            levels = [
                number for item in powers for number in table.numbers(item) if number is not None
            ]
            return (
                max(levels, default=0) < _FAINT_DBM
                if powers
                else "spectral" not in table.roles
                and header.says("tests?|calibration|measurements?|^rx$")
            )
    return False


def _is_reference(table: Table) -> bool:
    """Limits or uncertainties, as labs copy them in beside their results."""
    powers, title = table.having(*vocabulary.POWERS), read_header(next(iter(table.names), ""))
    cells = [cell.text for item in table.having(*vocabulary.INPUTS) for cell in table.filled(item)]
    if title.says("uncertaint(y|ies)") and table.region.is_form:
        return not any(re.search(r"(?i)\d ?(dBm|m?W)\b", text) for text in cells)
    if not all(item.header.inferred or item.header.role == "field" for item in powers):
        return False
    if table.roles & {"ratio", "result", *vocabulary.GAINS} or title.says(vocabulary.OF_THE_DEVICE):
        return False
    has_formula = any(re.search(r"\bf(?![a-z])", text) for text in cells)
    has_period = any(item.header.says(vocabulary.AVERAGING_TIME) for item in table.fields)
    is_titled = title.says(vocabulary.LIMITS) and not table.roles & {"mode", "measurement_distance"}
    return bool(powers) and (has_formula or has_period or is_titled)


def unknown_powers(table: Table) -> list[Field]:
    """Columns in dBm or watts that we could not place."""
    unknown = table.having("unclear", *vocabulary.MEANINGLESS)
    return [f for f in unknown if any(unit.dimension == "power" for unit in f.header.units)]


def tell_skipped(table: Table, log: Log) -> None:
    """For a table of the kind "other". One with an unknown power is refused instead."""
    if _is_reference(table):
        message = "This is taken for a table of limits or uncertainties, and is not read."
        is_plain = "density" in table.roles or table.region.is_form
        (log.note if is_plain else log.warn)("table-skipped", table.place, message)
    elif is_other_test(table):
        message = (
            'By its caption this is no output power. If it is, a profile can say use = "power".'
        )
        (log.warn if table.roles & vocabulary.POWERS else log.note)(
            "table-skipped", table.place, message
        )
    elif not unknown_powers(table):
        has_inputs = (
            table.roles & (vocabulary.INPUTS - {"frequency"})
            and not table.roles & vocabulary.RESULTS
        )
        has_numbers = any(
            any(table.numbers(item))
            for item in table.having("")[1:] or table.having("") * ("frequency" in table.roles)
        )
        is_of_limits = "limit" in table.roles and not has_inputs
        tell = log.warn if (has_inputs or has_numbers) and not is_of_limits else log.note
        tell("table-skipped", table.place, "This table has no power or gain, and is not read.")
