"""The settings that the facts of the sheets give."""

from collections.abc import Iterator, Sequence
from itertools import count, takewhile

from reportgen.intake.facts.fact import Fact
from reportgen.intake.grid import distinct
from reportgen.intake.log import Log, quoted
from reportgen.intake.settings.names import IDENTIFIERS, KEYS, identifier_named, is_a_header
from reportgen.intake.settings.options import Option
from reportgen.intake.survey.sheet import Sheet
from reportgen.intake.tables.layout.label_rows import is_label_row, is_name
from reportgen.intake.tables.table import SOURCES
from reportgen.intake.tables.unused_numbers import bears_on_exposure
from reportgen.intake.words import vocabulary
from reportgen.intake.words.amounts import as_shown
from reportgen.intake.words.headers import read_header
from reportgen.model import PARTICULARS
from reportgen.text import suggestion

_OF_DOCUMENTS = ("environment", "body_part", "ground_reflection")


def stated(sheet: Sheet) -> Iterator[Option]:
    """Those of a Device sheet, or beside a power table.

    There the particulars mean something else: "Power source: 5 V".
    """
    has_table = any(table.kind in SOURCES for table in sheet.tables)
    for fact in sheet.facts:
        is_meant = sheet.is_device or (has_table and fact.setting not in PARTICULARS)
        is_meant &= not sheet.grid.paper or fact.setting in _OF_DOCUMENTS
        is_loose = fact.header.inferred or fact.label.row != fact.value.row  # `identifiers` has it
        if (
            fact.setting
            and is_meant
            and not (fact.is_prose or (is_loose and fact.setting in IDENTIFIERS))
        ):
            yield _option(fact, fact.setting, sheet)


def identifiers(sheets: Sequence[Sheet]) -> Iterator[Option]:
    """What any tab says of whose device this is; a label before a sentence."""
    found = [
        (fact.is_prose, _option(fact, key, sheet))
        for sheet in sheets
        if not read_header(sheet.grid.name).says(vocabulary.EQUIPMENT)
        for fact in sheet.facts
        if (key := fact.setting or identifier_named(fact.header.text)) in IDENTIFIERS
        and not (fact.value.fault or is_a_header(fact.value.text))
    ]
    return (option for _, option in sorted(found, key=lambda pair: pair[0]))


def _option(fact: Fact, key: str, sheet: Sheet) -> Option:
    cell, unit = fact.value, fact.header.unit
    text = _groups(fact) if key == "simultaneous" else as_shown(cell)
    if key in ("fcc_id", "ic") and sheet.grid.paper:
        text = text.rstrip(".")  # it ends a sentence
    if key in ("antenna_spacing", "coil_power") and unit and text[-1].isdigit():
        text = f"{text} {unit.name}"
    value = cell if cell.fault else text
    return Option(key, value, sheet.grid.file, fact.cell, sheet.folder, not sheet.is_device)


def _groups(fact: Fact) -> str:
    """Cells beside and under the value are further groups; or further members of a single name."""
    rows, cell = fact.grid.rows, fact.value
    right = (other for other in distinct(rows[cell.row]) if other.column > cell.column)
    texts = [other.text for other in takewhile(lambda other: not is_name(other), right)]
    for cells in takewhile(bool, (rows.get(number, {}) for number in count(cell.row + 1))):
        if min(cells) != cell.column or "+" not in cells[cell.column].text or is_label_row(cells):
            break
        texts += [other.text for other in distinct(cells)]
    return ("; " if set(cell.text) & set("+,&") else " + ").join([cell.text, *texts])


def tell_unknown(sheet: Sheet, log: Log) -> None:
    """The rows of a Device sheet that name nothing."""
    inputs = vocabulary.INPUTS - vocabulary.POWERS | {"least_distance"}
    known = {fact.label.row for fact in sheet.facts if fact.setting or fact.role in inputs}
    for number, cells in sheet.grid.rows.items() if not sheet.tables else ():
        label, *values = distinct(cells)
        if values and number not in known:
            message = f"{quoted(label.text)} is not a setting, and is not read."
            is_label = read_header(label.text).role in ("mode", "antenna", "technology", "channel")
            hint = suggestion(label.text, KEYS) * (not is_label)
            tell = log.warn if hint or bears_on_exposure(read_header(label.text)) else log.note
            tell("setting-ignored", sheet.grid.of(values[0]), message + hint)
