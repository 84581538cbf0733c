"""A test bench's generator, cables and antenna are not the device's."""

from reportgen.intake.tables.table import Field, Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.headers import read_header

_WHY = "it belongs to the test bench"


def set_bench_aside(table: Table) -> None:
    powers = table.guessed("power")
    readings = [item for item in powers if _is_reading(item)]
    own = [f for f in powers if f not in readings and f.header.says("conducted|output")]
    has_bench = "bench" in table.roles
    has_site = any(item.header.says(vocabulary.TEST_SITE) for item in table.fields)
    has_site = has_site and not table.region.is_form  # there a height is that of a mast
    if (
        has_bench
        and not table.roles & vocabulary.RADIATED
        and (has_site or table.roles & vocabulary.GAINS)
    ):
        results = [f for f in powers if f not in readings and not f.header.says("conducted")]
        table.change(results, role=_radiated_role(table))
    is_corrected = "correction" in table.roles and not table.roles & vocabulary.GAINS
    is_substituted = (
        has_bench or (has_site and not own) or (is_corrected and readings and readings == powers)
    )
    if is_substituted and table.roles & vocabulary.RADIATED:
        gains = vocabulary.GAINS if has_bench or powers else ()  # else it is the device's own
        steps = table.having("bench", "power", "correction", "loss", *gains)
        table.set_aside([item for item in steps if item not in own], _WHY)
    _of_field_strength(table)
    _of_test_log(table)
    table.change(table.having("bench"), role="unclear")


def _radiated_role(table: Table) -> str:
    """Where nothing says which, a figure under 1 GHz is an ERP, which is the higher reading."""
    titles = [read_header(text) for text in (*table.names, *(s.heading for s in table.sections))]
    if said := [role for role in ("erp", "eirp") if any(title.says(role) for title in titles)]:
        return said[0]
    numbers = (number for item in table.having("frequency") for number in table.numbers(item))
    return "eirp" if min(filter(None, numbers), default=0) >= 1000 else "erp"


def _of_test_log(table: Table) -> None:
    """Beside a tester's other results, a loss is that of its own cables."""
    others = [item.header for item in table.having("other")]
    is_judged = not table.roles & {*vocabulary.GAINS, "density", "distance"} and any(
        header.says("limits?|margin|lower|upper|spec") for header in others
    )
    if is_judged or any(header.says("evm|error|err") for header in others):
        losses = [item for item in table.having("loss") if not item.header.says("feed.*|antenna")]
        has_readings = any(_is_reading(item) for item in table.having("power", "chain"))
        table.change(losses * (not has_readings), role="unclear")


def _is_reading(item: Field) -> bool:
    return "reading" in item.header.qualifiers or item.header.words in ("level", "lvl")


def _of_field_strength(table: Table) -> None:
    """A level that is no raw reading has the site's factors in it."""
    is_radiated = not table.roles & (vocabulary.POWERS - vocabulary.RADIATED)
    if is_radiated and any("reading" not in f.header.qualifiers for f in table.having("field")):
        headers = [item.header for item in table.fields]
        has_factor = any(
            h.says("(antenna|ant) factor|af") or (h.unit and h.unit.name == "dB/m") for h in headers
        )
        table.set_aside(table.having("correction", "bench", *["loss"] * has_factor), _WHY)
