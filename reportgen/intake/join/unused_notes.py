"""Sentences that would change how a table is judged, and are not applied."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from reportgen.calc.units import DIPOLE_GAIN_DBI, to_db
from reportgen.intake.grid import Cell, Grid
from reportgen.intake.log import Log
from reportgen.intake.tables.table import Table
from reportgen.intake.tables.unused_numbers import IGNORE, tell_text
from reportgen.intake.words import vocabulary
from reportgen.intake.words.headers import Header, read_header
from reportgen.intake.words.sentences import unit_stated
from reportgen.intake.words.subjects import subject_of
from reportgen.intake.words.technologies import FRAME_SLOTS, most_slots
from reportgen.model import Doubt, Row

_NOT_ADDED = (
    "This suggests that several bands or modules transmit together, but the rows of one radio are "
    'not added up. Give each its own name in a "Radio" column.'
)
_DOUBLED_DB = to_db(2)


class _Note(NamedTuple):
    cell: Cell
    address: str
    said: Header
    is_near: bool  # it stands with the table, and not on a tab of information


class _Unapplied(NamedTuple):
    code: str
    message: str
    what: str
    rows: Sequence[Row]
    worst_db: float
    confirm: str = IGNORE


_Check = Callable[[_Note, Table, Sequence[Row]], _Unapplied | None]


def tell_notes(
    by_table: Mapping[Table, Sequence[Row]],
    general: Iterable[tuple[Grid, Cell]],
    has_groups: bool,
    log: Log,
) -> None:
    """The `general` notes are those of the tabs of information."""
    far = [_note(grid, cell, False) for grid, cell in general]
    far = [note for note in far if note.said.says(vocabulary.CHANGES_A_TABLE)]
    radios: dict[str, dict[str, Row]] = defaultdict(dict)
    for row in (row for rows in by_table.values() for row in rows):
        radios[row.radio][row.id] = row
    for table, rows in by_table.items():
        cells = (*table.region.loose_cells, *table.remarks)
        for note in (*(_note(table.grid, cell, True) for cell in cells), *far):
            found = [check(note, table, rows) for check in _CHECKS]
            if not has_groups and note.is_near and _names_several_bands(note.said):
                kin = [row for name in {r.radio for r in rows} for row in radios[name].values()]
                found.append(_not_added(kin) if _hides(kin) else None)
            for unapplied in filter(None, found):
                _tell(note.address, unapplied, log)
        if not has_groups:
            _tell_labels(table, rows, log)
    for note in filter(_leaves_out_decibels, far):
        tell_text(note.cell, note.address, (), log)


def _note(grid: Grid, cell: Cell, is_near: bool) -> _Note:
    return _Note(cell, grid.of(cell), read_header(cell.text[:200]), is_near)


def _tell(address: str, found: _Unapplied, log: Log) -> None:
    log.warn(found.code, address, found.message)
    ids = tuple(row.id for row in found.rows)
    log.doubts.append(Doubt(address, found.what, found.confirm, ids, found.worst_db))


def _leaves_out_decibels(note: _Note) -> bool:
    """ "The readings do not include the 10 dB pad"."""
    return note.said.says(vocabulary.ACCOUNTED) and note.said.says(vocabulary.STILL_OPEN)


def _about(note: _Note, rows: Sequence[Row]) -> list[Row]:
    subject = subject_of(note.cell.text[:200])
    return [row for row in rows if subject.admits(row.technology, row.frequency_mhz)]


def _per_part(note: _Note, table: Table, rows: Sequence[Row]) -> _Unapplied | None:
    """ "Power is per chain", where no header says so."""
    said = note.said
    if not (per := said.qualifiers & {"per_chain", "per_carrier"}):
        return None
    powers = [item.header for item in table.having(*vocabulary.POWERS)]
    counted = {h.role for h in powers if per & h.qualifiers or h.number}
    has_parts = any((row.tx_chains or 1) > 1 for row in rows)
    is_of_tune_up = has_parts and said.says(vocabulary.TARGETS) and note.is_near
    is_of_all = said.says(vocabulary.ALL_ARE_PER if note.is_near else vocabulary.POWERS_ARE_PER)
    is_of_all |= has_parts and note.is_near and said.says("power")
    is_open = (is_of_tune_up and not counted & vocabulary.DECLARED) or (is_of_all and not counted)
    if not is_open or not (rows := _about(note, rows)):
        return None
    noun = min(per).replace("_", " ")
    message = f'This note is not applied. Add "{noun}" to the header that it speaks of.'
    most = max(2, *(row.tx_chains or 1 for row in rows))
    return _Unapplied("number-unused", message, f"a power {noun}", rows, to_db(most))


def _other_unit(note: _Note, table: Table, rows: Sequence[Row]) -> _Unapplied | None:
    """ "All values are in dBW", under a header that says dBm."""
    is_header = note.said.words == "power" and table.holds(note.cell.row)  # of the rows under it
    unit = note.said.unit if is_header else unit_stated(note.cell.text) if note.is_near else None
    headers = (item.header for item in table.having(*vocabulary.POWERS, *vocabulary.GAINS))
    alike = [h.unit for h in headers if unit and h.unit and h.dimension == unit.dimension]
    if not (unit and alike) or unit in alike:
        return None
    what = f"the header's {alike[0].name}"
    message = f"This says {unit.name}, but {what} is used. Put the right one in both."
    db = max(to_db(unit.scale / alike[0].scale), 0)
    return _Unapplied("unlikely-value", message, what, rows, db)


def _other_reference(note: _Note, table: Table, rows: Sequence[Row]) -> _Unapplied | None:
    """ "Below 1 GHz the values are ERP", under a header that says EIRP."""
    if not note.said.says(vocabulary.ARE_ERP) or "erp" in table.roles:
        return None
    own = [row for row in _about(note, rows) if row.radiated_only and row.measured_eirp_mw]
    message = 'This says ERP, but EIRP is used. Give those rows a column "ERP (dBm)".'
    found = _Unapplied("unlikely-value", message, "the header's EIRP", own, DIPOLE_GAIN_DBI)
    return found if own else None


def _more_slots(note: _Note, table: Table, rows: Sequence[Row]) -> _Unapplied | None:
    """ "GPRS class 12", beside rows that stop short of its four slots."""
    if not (count := most_slots(note.cell.text[:200])):
        return None
    own = [row for row in rows if any(credit.kind == "slots" for credit in row.credits)]
    share = max((row.duty_cycle or 1 for row in own), default=1)
    if share >= count / FRAME_SLOTS:
        return None
    message = f"This allows {count} slots, but no row has so many. Give each number of slots a row."
    db = to_db(count / FRAME_SLOTS / share)
    return _Unapplied("number-unused", message, f"{count} slots", own, db)


_CHECKS: tuple[_Check, ...] = (_per_part, _other_unit, _other_reference, _more_slots)


def _names_several_bands(said: Header) -> bool:
    return said.says(vocabulary.SEVERAL_BANDS) and not said.says(vocabulary.DENIAL)


def _not_added(rows: Sequence[Row]) -> _Unapplied:
    """At the worst, a second row is as high as the highest."""
    what = "rows of one radio that are not added"
    confirm = "if they take turns, add --set simultaneous=none"
    return _Unapplied("simultaneous-assumed", _NOT_ADDED, what, rows, _DOUBLED_DB, confirm)


def _tell_labels(table: Table, rows: Sequence[Row], log: Log) -> None:
    """A column of modules or sectors, or a mode such as EN-DC."""
    for item in table.having("variant", "condition", ""):
        names = {cell.text for cell in table.filled(item) if item.header.role or not cell.number}
        has_more = len(names) > 1 and len(names) > len({row.radio for row in rows})
        if has_more and item.header.says(vocabulary.MAY_RUN_TOGETHER):
            _tell(item.cell, _not_added(rows), log)
    modes = {f"{row.mode} {row.variant}"[:200] for row in rows}
    dual = {
        mode
        for mode in modes
        if ("dc" in mode.lower() or "ca" in mode.lower())
        and read_header(mode).says(vocabulary.DUAL_CONNECTIVITY)
    }
    own = [row for row in rows if f"{row.mode} {row.variant}"[:200] in dual] if dual else []
    if _hides(own):
        _tell(own[0].id, _not_added(own), log)


def _hides(rows: Iterable[Row]) -> bool:
    """Whether one radio has rows that may be of several transmitters."""
    kinds = defaultdict(set)
    for row in rows:
        kinds[row.radio].add((row.band or round(row.frequency_mhz[0] / 1000), row.antenna))
    return any(len(own) > 1 for own in kinds.values())
