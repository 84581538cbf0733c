"""Facts outside the tables that would raise the exposure, and are not used."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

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
from reportgen.model import Doubt, Row, Span
from reportgen.model.technologies import BLUETOOTH

_ROUNDING = 1.02
_LEAST_MW = 0.1  # a lower level may be a receiver's
_KIN = (
    vocabulary.DISTANCES,
    vocabulary.GAINS,
    {"duty"},
    {"tolerance"},
    vocabulary.POWERS - {"field"},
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
        if made and _is_of_no_row(offer, alike[None]):
            message = "No row is of this transmitter. If the device has it, give it one."
            log.warn("number-unused", figure.cell, message)
        if found and 0 < max(found) * _ROUNDING < figure.severity:
            message = (
                f"{quoted(figure.text)} is not used, though it is more conservative than the rows."
            )
            if figure.cell not in log.unused:
                log.warn("number-unused", figure.cell, f"{message} If it counts, give it a column.")
            log.unused.add(figure.cell)
            rows = (own for key, own in alike[offer.table].items() if offer.subject.admits(*key))
            log.doubts += _doubts(offer, [row for own in rows for _, row in own])


def _is_of_no_row(offer: Offer, kinds: Iterable[tuple[str, Span]]) -> bool:
    """It gives the power of a technology or a band that no table has."""
    is_power = offer.role in vocabulary.POWERS and offer.figure.severity >= _LEAST_MW
    return is_power and not offer.is_member and not any(offer.subject.admits(*k) for k in kinds)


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


def doubt_antenna_counts(offers: Sequence[Offer], made: Made, log: Log) -> None:
    """Beside "4 antennas" or "2x2 MIMO", one power may be that of one of them."""
    for offer in (o for o in offers if o.role == "tx_chains" and o.figure.value > 1):
        rows = tuple(
            row.id
            for draft, row in made
            if not (row.tx_chains or row.radiated_only or draft.has("directional_gain"))
            and not any(f.header.says(vocabulary.OVERALL) for f in draft.entry.table.fields)
            and not draft.keys.takes_turns
            and offer.table in (None, draft.entry.table)
            and offer.subject.admits(row.technology, row.frequency_mhz)
            and row.technology != BLUETOOTH
        )
        count, confirm = offer.figure.value, 'if the power is that of all, add a "TX chains" column'
        doubt = Doubt(offer.figure.cell, f"a count of {count}", confirm, rows, to_db(count))
        log.doubts += [doubt] * bool(rows)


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
    may_be_radiated = (
        offer.is_prose and offer.role == "power"
    ) or offer.role in vocabulary.RADIATED
    return most_mw * from_db(row.tolerance_db or 0) * (max(gain, 1) if may_be_radiated else 1)
