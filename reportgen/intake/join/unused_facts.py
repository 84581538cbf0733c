"""What the sheets say outside their tables that would raise the exposure, and is not used."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from reportgen.calc.units import from_db, to_db
from reportgen.intake.figures.figure import Figure
from reportgen.intake.figures.offers import Offer
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.log import Log, quoted
from reportgen.intake.tables.table import Table
from reportgen.intake.tables.unused_numbers import IGNORE
from reportgen.intake.words import vocabulary
from reportgen.intake.words.bands import widened
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.sentences import unit_stated
from reportgen.model import Doubt, Row, Span

_ROUNDING = 1.02
_KIN = (
    vocabulary.DISTANCES,
    vocabulary.GAINS,
    {"duty"},
    {"tolerance"},
    vocabulary.POWERS - {"field"},
)
_NOT_ADDED = (
    "This suggests that several bands or modules transmit together, but the rows of one radio are "
    'not added up. Give each its own name in a "Radio" column.'
)
Made = Sequence[tuple[Draft, Row]]


def tell_less_kind(offers: Sequence[Offer], made: Made, log: Log) -> None:
    """A fact that is worse than what any of the rows that it may be for was given."""
    offers = [offer for offer in offers if any(offer.role in kin for kin in _KIN)]
    alike: dict[Table | None, dict[tuple[str, Span], list[tuple[Draft, Row]]]] = defaultdict(
        lambda: defaultdict(list)
    )
    for draft, row in made if offers else ():
        for table in (None, draft.entry.table):
            alike[table][row.technology, widened(row.frequency_mhz)].append((draft, row))
    most: dict[object, float] = {}
    for offer in offers:
        figure, found = offer.figure, []
        for (technology, band), own in alike[offer.table].items():
            if offer.subject.admits(technology, band):
                key = id(own), offer.role, offer.is_prose
                most[key] = most.get(key) or max(_given(offer, *pair) for pair in own)
                found.append(most[key])
        is_power = offer.role in vocabulary.POWERS and offer.is_prose and not offer.table
        if made and is_power and not found and offer.subject.technologies and offer.subject.spans:
            message = "No row is of this transmitter. If the device has it, give it one."
            log.warn("number-unused", figure.cell, message)
        if found and 0 < max(found) * _ROUNDING < figure.severity:
            message = (
                f"{quoted(figure.text)} is not used, though it is more conservative than the rows."
            )
            log.warn("number-unused", figure.cell, f"{message} If it counts, give it a column.")
            log.unused.add(figure.cell)
            rows = (own for key, own in alike[offer.table].items() if offer.subject.admits(*key))
            log.doubts += _doubts(offer, [row for own in rows for _, row in own])


def _doubts(offer: Offer, rows: Sequence[Row]) -> list[Doubt]:
    figure, role = offer.figure, offer.role
    doubt = Doubt(figure.cell, quoted(figure.text), IGNORE, tuple(row.id for row in rows))
    if role in vocabulary.DISTANCES:
        return [doubt._replace(distance_cm=figure.value.value)]
    if role in vocabulary.GAINS:
        return [doubt._replace(gain_dbi=to_db(figure.severity))]
    if role in vocabulary.POWERS:
        return [doubt._replace(power_mw=figure.severity)]
    used = (
        row.duty_cycle or 1 if role == "duty" else from_db(row.tolerance_db or 0) for row in rows
    )
    return [
        doubt._replace(rows=(row.id,), power_db=to_db(figure.severity / own))
        for row, own in zip(rows, used, strict=True)
        if own < figure.severity
    ]


def tell_far_steps(offers: Sequence[Offer], made: Made, log: Log) -> None:
    """An amplifier on another tab, or a pad beside raw readings, may be in the powers already."""
    steps = [o for o in offers if o.role in ("amplifier", "correction") and not o.table]
    for offer in (*steps, *(offer for offer in offers if offer.role == "array_gain")):
        rows = tuple(
            row.id
            for draft, row in made
            if not (draft.has(offer.role) or row.radiated_only or _has_column(draft, offer.role))
            and (offer.role == "amplifier" or _may_lack(draft, offer.role))
            and offer.subject.admits(row.technology, row.frequency_mhz)
        )
        figure, added_db = offer.figure, abs(to_db(offer.figure.value.value))
        if rows and added_db:
            what = quoted(figure.header.text)
            message = f"{what} is not added to the powers. If they lack it, give it a column."
            log.warn("number-unused", figure.cell, message)
            log.unused.add(figure.cell)
            log.doubts.append(Doubt(figure.cell, what, IGNORE, rows, added_db))


def _has_column(draft: Draft, role: str) -> bool:
    """Also one that was set aside, as the power has it."""
    return any(read_header(f.header.text).role == role for f in draft.entry.table.having("other"))


def _may_lack(draft: Draft, role: str) -> bool:
    if role == "array_gain":
        return bool(draft.entry.table.grid.paper) and not draft.has("directional_gain")
    figures = draft.values.get("power", ())
    return bool(figures) and all("reading" in figure.header.qualifiers for figure in figures)


def _given(offer: Offer, draft: Draft, row: Row) -> float:
    """The severity of what the row has for this quantity; infinite if a setting chose it."""
    kin = next(kin for kin in _KIN if offer.role in kin)
    used: list[Figure] = [figure for own in draft.of(*kin).values() for figure in own]
    if any(figure.cell is None for figure in used) and not offer.is_prose:
        return float("inf")
    gain = max((f.severity for own in draft.of(*vocabulary.GAINS).values() for f in own), default=0)
    if row.directional_gain_dbi is not None:
        gain = max(gain, from_db(row.directional_gain_dbi))
    elif offer.role == "directional_gain" and row.correlated is not False:
        gain *= len(row.gains_dbi)
    if offer.role in vocabulary.GAINS:
        return gain
    if offer.role not in vocabulary.POWERS:
        return max((figure.severity for figure in used), default=0)
    if row.field_dbuv_m is not None:
        return float("inf")
    powers = (row.conducted_mw, row.tune_up_mw, row.measured_eirp_mw, row.measured_erp_mw)
    most_mw = max([*filter(None, powers), *(figure.severity for figure in used)])
    may_be_radiated = offer.is_prose or offer.role in vocabulary.RADIATED
    return most_mw * from_db(row.tolerance_db or 0) * (max(gain, 1) if may_be_radiated else 1)


def tell_notes(by_table: Mapping[Table, Sequence[Row]], has_groups: bool, log: Log) -> None:
    """Sentences that change how a table is to be judged."""
    for table, rows in by_table.items():
        _tell_per_chain(table, rows, log)
        _tell_other_unit(table, rows, log)
        if has_groups:
            continue
        for cell in (*table.region.loose_cells, *table.remarks):
            said = read_header(cell.text[:200])
            if (
                said.says(vocabulary.SEVERAL_BANDS)
                and not said.says(vocabulary.DENIAL)
                and _hides(rows)
            ):
                _tell_not_added(table.grid.of(cell), rows, log)
        for item in table.having("variant", "condition", ""):
            names = {
                cell.text for cell in table.filled(item) if item.header.role or not cell.number
            }
            has_more = len(names) > 1 and len(names) > len({row.radio for row in rows})
            if has_more and item.header.says(vocabulary.MAY_RUN_TOGETHER):
                _tell_not_added(item.cell, rows, log)
        modes = {f"{row.mode} {row.variant}"[:200] for row in rows}
        dual = {
            mode
            for mode in modes
            if ("dc" in mode.lower() or "ca" in mode.lower())
            and read_header(mode).says(vocabulary.DUAL_CONNECTIVITY)
        }
        own = [row for row in rows if f"{row.mode} {row.variant}"[:200] in dual] if dual else []
        if _hides(own):
            _tell_not_added(own[0].id, own, log)


def _tell_not_added(cell: str, rows: Sequence[Row], log: Log) -> None:
    """At the worst, a second row is as high as the highest."""
    log.warn("simultaneous-assumed", cell, _NOT_ADDED)
    what, ids = "rows of one radio that are not added", tuple(row.id for row in rows)
    confirm = "if they take turns, add --set simultaneous=none"
    log.doubts.append(Doubt(cell, what, confirm, ids, to_db(2)))


def _tell_per_chain(table: Table, rows: Sequence[Row], log: Log) -> None:
    powers = [item.header for item in table.having(*vocabulary.POWERS)]
    counted = {h.role for h in powers if "per_chain" in h.qualifiers or h.number}
    has_chains = any((row.tx_chains or 1) > 1 for row in rows)
    for cell in (*table.region.loose_cells, *table.remarks):
        said = read_header(cell.text[:200])
        is_of_tune_up = said.says(vocabulary.TARGETS) and not counted & vocabulary.DECLARED
        is_of_power = has_chains and (is_of_tune_up or (said.says("power") and not counted))
        if "per_chain" in said.qualifiers and (
            is_of_power or (said.words.split()[:1] in (["per"], ["all"]) and not counted)
        ):
            message = 'This note is not applied. Add "per chain" to the header that it speaks of.'
            log.warn("number-unused", table.grid.of(cell), message)


def _tell_other_unit(table: Table, rows: Sequence[Row], log: Log) -> None:
    """ "All values are in dBW", under a header that says dBm."""
    headers = [item.header for item in table.having(*vocabulary.POWERS, *vocabulary.GAINS)]
    for cell in table.region.loose_cells:
        unit = unit_stated(cell.text)
        alike = [h.unit for h in headers if unit and h.unit and h.dimension == unit.dimension]
        if unit and alike and unit not in alike:
            address, what = table.grid.of(cell), f"the header's {alike[0].name}"
            message = f"This says {unit.name}, but {what} is used. Put the right one in both."
            log.warn("unlikely-value", address, message)
            db, ids = max(to_db(unit.scale / alike[0].scale), 0), tuple(row.id for row in rows)
            log.doubts.append(Doubt(address, what, IGNORE, ids, db))


def _hides(rows: Iterable[Row]) -> bool:
    """Whether one radio has rows that may be of several transmitters."""
    kinds = defaultdict(set)
    for row in rows:
        kinds[row.radio].add((row.band or round(row.frequency_mhz[0] / 1000), row.antenna))
    return any(len(own) > 1 for own in kinds.values())
