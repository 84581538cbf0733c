"""The readings of a probe to rows: one for each position and state, with both of its fields."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from reportgen.intake.figures.figure import Figure, Figures
from reportgen.intake.figures.offers import Offer
from reportgen.intake.join import missing
from reportgen.intake.join.draft_row import Draft, Incomplete, Located
from reportgen.intake.join.fields.position_and_sar import environment
from reportgen.intake.join.make_row import cells_of
from reportgen.intake.words import probes, vocabulary
from reportgen.intake.words.bands import overlap
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.markets import markets_in
from reportgen.model import Fields, Row
from reportgen.model.settings import COILS_BELOW_MHZ
from reportgen.text import span

_APART = 1.5  # in frequency, for two coils
_FARTHEST_CM = 100  # beyond, a distance in the workbook is that of an emission test
_ROUNDING = 1.02
_LABELS = ("band", "mode", "variant", "channel", "antenna")
_MICROVOLTS = 1e6
_DISTANCES = ("measurement_distance", "distance", "sar_distance")


class _Reading(NamedTuple):
    draft: Draft
    row: Row
    axis: str


def part_readings(drafts: Sequence[Draft]) -> tuple[list[Draft], list[Draft]]:
    """Those of readings, and those of powers. A probed coil's power is only a fact about it."""
    if not any(draft.entry.table.kind == "fields" for draft in drafts):
        return [], list(drafts)
    readings = [draft for draft in drafts if _is_reading(draft)]
    low = [d for d in drafts if not _is_reading(d) and _is_low(d) and d.technology != "NFC"]
    for draft in (draft for draft in readings if "frequency" not in draft.entry.values):
        _locate(draft, low)
    spans = {draft.bounds for draft in readings if draft.bounds}
    others = []
    for draft in (draft for draft in drafts if not _is_reading(draft)):
        bounds = draft.bounds if _is_low(draft) and not draft.has("sar") else None
        if bounds and any(overlap(bounds, own) for own in spans):
            _lend_power(draft, readings)
        else:
            _tell_unjudged(draft)
            others.append(draft)
    return readings, others


def _is_low(draft: Draft) -> bool:
    return bool(draft.bounds and draft.bounds[1] < COILS_BELOW_MHZ)


def _is_reading(draft: Draft) -> bool:
    if draft.entry.table.kind != "fields":
        return False
    is_high = bool(draft.bounds) and not _is_low(draft)
    return not (draft.has(*vocabulary.POWERS) and (is_high or not draft.has(*vocabulary.READINGS)))


def _locate(draft: Draft, powers: Sequence[Draft]) -> None:
    """By its own labels, its captions or its notes; else as the powers under 30 MHz are."""
    texts = (" ; ".join(draft.labels.values()), *draft.surroundings)
    edges = next(filter(None, map(probes.frequencies_mhz_in, texts)), [])
    if not edges and not ("frequency" in draft.values and _is_low(draft)):
        edges = probes.frequencies_mhz_in(_notes(draft))
        edges = edges or [edge for power in powers for edge in power.bounds or ()]
    if edges:
        draft.located = Located((min(edges), max(edges)))
    elif "frequency" not in draft.values:
        draft.located = None


def _notes(draft: Draft) -> str:
    return " ; ".join(cell.text for cell in draft.entry.table.region.loose_cells)


def _lend_power(draft: Draft, readings: Sequence[Draft]) -> None:
    figures = [f for own in draft.of(*vocabulary.POWERS).values() for f in own]
    draft.set_aside(figures, "the fields of this coil were measured")
    fed = [f for f in figures if f.header.role not in vocabulary.RADIATED and f.amount]
    for reading in readings if fed else ():
        if reading.bounds and draft.bounds and overlap(reading.bounds, draft.bounds):
            reading.values["power"] = [*reading.values.get("power", ()), *fed]


def _tell_unjudged(draft: Draft) -> None:
    for figures in draft.of(*vocabulary.READINGS).values():
        message = "This field is not judged, as from 30 MHz a row is judged by its power."
        draft.log.warn("number-unused", figures[0].cell, message)


def make_probe_rows(
    drafts: Sequence[Draft], offers: Sequence[Offer], arguments: Figures
) -> list[tuple[Draft, Row | None]]:
    """None for one that lacks something, which is then logged."""
    found, failed = [], []
    for draft in drafts:
        try:
            if _is_limit(draft):
                figures = (f for own in draft.of(*vocabulary.READINGS).values() for f in own)
                draft.set_aside(figures, "it is a limit or a result")
            elif draft.entry.broken:
                failed.append(draft)
            elif draft.has(*vocabulary.READINGS) or not draft.entry.record.sums_up:
                found.append(_reading(draft, offers, arguments))
        except Incomplete as error:
            draft.log.refuse(draft.entry.table.grid.file, *error.args)
            failed.append(draft)
    rows = _with_completeness(_without_maxima(list(_merged(list(_named(found))))))
    return [*((own.draft, own.row) for own in rows), *((draft, None) for draft in failed)]


def _is_limit(draft: Draft) -> bool:
    first = draft.entry.record.cells.get(draft.entry.table.fields[0].key)
    texts = (draft.said("position", "condition", "mode"), first.text if first else "")
    return any(read_header(text[:200]).says(vocabulary.NO_READING) for text in texts)


def _reading(draft: Draft, offers: Sequence[Offer], arguments: Figures) -> _Reading:
    entry, labels = draft.entry, draft.labels
    if not draft.has(*vocabulary.READINGS):
        message = "the reading is missing. Fill it in, or delete the row."
        raise Incomplete(entry.place(*sorted(vocabulary.READINGS)), message)
    if draft.located is None:
        raise Incomplete(*missing.frequency(draft), "frequency")
    e_squared, h_a_m = (
        _highest(draft.values.get(role, ())) for role in sorted(vocabulary.READINGS)
    )
    at_cm, person_cm = _distances_cm(draft, offers, arguments)
    states = labels.get("condition", "").split(", ")
    axis = next(filter(None, map(probes.axis_of, states)), "")
    texts = {role: _own(draft, role) for role in _LABELS}
    kept = (state for state in states if not probes.axis_of(state))
    texts["variant"] = ", ".join(filter(None, (texts["variant"], *kept)))[:60]
    e_v_m = None if e_squared is None else math.sqrt(e_squared) / _MICROVOLTS
    row = Row(
        id=entry.id,
        file=entry.table.grid.file,
        radio=labels["radio"],
        radio_named_by=draft.radio_named_by,
        frequency_mhz=draft.located.mhz,
        position="Maximum" if entry.record.sums_up else labels.get("position", ""),
        technology="NFC" * (draft.technology == "NFC" and 13 < draft.located.mhz[0] < 14),
        transmitter=probes.coil_in(" ; ".join([*labels.values(), *draft.surroundings[:2]])),
        context=" / ".join(draft.surroundings),
        markets=markets_in(labels.get("market", "")),
        environment=environment(draft),
        distance_cm=round(min(at_cm, person_cm), 9),
        fields=Fields(
            e_v_m and round(e_v_m, 12), h_a_m, round(at_cm, 9), coil_w=_watts(draft, offers)
        ),
        retested=entry.retested,
        stated=tuple(stated for stated in entry.stated if stated.passed is not None),
        cells={key: cell for key, cell in cells_of(draft).items() if key != "gain"},
        **texts,  # type: ignore[arg-type]
    )
    return _Reading(draft, row, axis)


def _own(draft: Draft, role: str) -> str:
    """A heading that only names the field would keep its readings apart from the other's."""
    parts = draft.labels.get(role, "").split(", ")
    return ", ".join(part for part in parts if not probes.field_said(part).role)


def _highest(figures: Sequence[Figure]) -> float | None:
    return max((figure.value.value for figure in figures), default=None)


def _distances_cm(draft: Draft, offers: Sequence[Offer], arguments: Figures) -> tuple[float, float]:
    """The probe's, which is the greatest in the nearest text that gives any; and a person's."""
    own = {key: _highest(draft.entry.values.get(key, ())) for key in _DISTANCES}
    given = [own["distance"]] * (own["measurement_distance"] is not None)
    given += [own["sar_distance"], *(_highest(arguments.get(key, ())) for key in _DISTANCES[1:])]
    person_cm = min((cm for cm in given if cm is not None), default=math.inf)
    if (at_cm := next((cm for cm in own.values() if cm is not None), None)) is not None:
        return at_cm, person_cm
    headers = " ".join(f.header.text for v in draft.of(*vocabulary.READINGS).values() for f in v)
    texts = (draft.said("position", "condition"), headers, *draft.surroundings[:2], _notes(draft))
    facts = (o.figure.value.value for o in offers if o.role in _DISTANCES)
    found = next(filter(None, map(probes.distances_cm_in, texts)), None)
    found = found or [cm for cm in facts if cm < _FARTHEST_CM]
    if not found and person_cm == math.inf:
        raise Incomplete(*missing.distance(draft.entry), "distance")
    if not found and "distance" in arguments:
        draft.values["distance"] = arguments["distance"]
    return max(found or [_highest(arguments.get("distance", ())) or person_cm]), person_cm


def _watts(draft: Draft, offers: Sequence[Offer]) -> float | None:
    figures = [f for own in draft.of(*vocabulary.POWERS).values() for f in own if f.amount]
    own = [figure.amount.value / 1000 for figure in figures]
    own += probes.watts_in(" ; ".join([*draft.labels.values(), *draft.surroundings[:1]]))
    facts = (o.figure.amount.value / 1000 for o in offers if is_coil_power(o) and not o.is_prose)
    return max(own or facts, default=None)


def is_coil_power(offer: Offer) -> bool:
    """Beside readings, watts that name no radio are the charger's."""
    amount = offer.figure.amount if offer.role in ("power", *vocabulary.DECLARED) else None
    return bool(amount and amount.unit == "W" and not offer.subject.technologies)


def _named(readings: Sequence[_Reading]) -> Iterator[_Reading]:
    """Tables of E and of H are of one coil, whatever their captions; far frequencies are not."""
    starts: list[float] = []
    for low in sorted({own.row.frequency_mhz[0] for own in readings}):
        starts += [low] * (not starts or low > starts[-1] * _APART)
    coils = {own.row.transmitter for own in readings}
    are_apart = "all" not in coils and len(coils) > 1
    for own in readings:
        row = own.row
        if row.radio_named_by != "column":
            row = replace(row, radio=row.technology or "Coil", radio_named_by="table")
            row = replace(row, radio_is_telling=True)
        start = max(low for low in starts if low <= row.frequency_mhz[0])
        name = row.transmitter * are_apart or f"{span((start, start))} MHz" * (len(starts) > 1)
        variant = row.variant
        if row.transmitter not in ("", "all") and not probes.coil_in(f"{row.mode} {variant}"):
            variant = ", ".join(filter(None, (row.transmitter, variant)))
        own.draft.labels["radio"] = row.radio
        yield own._replace(row=replace(row, transmitter=name, variant=variant))


def _merged(readings: Sequence[_Reading]) -> Iterator[_Reading]:
    """The two fields of one place, and the axes of each. A repeated reading stays apart."""
    alike: dict[object, list[list[_Reading]]] = defaultdict(list)
    for own in readings:
        row = own.row
        assert row.fields
        place = row.radio, row.transmitter, row.frequency_mhz, row.position, row.markets
        labels = tuple(getattr(row, role) for role in _LABELS)
        sets = alike[place, labels, row.environment, row.distance_cm, row.fields.at_cm]
        taken = _parts(own)
        fitting = (s for s in sets if not any(taken & _parts(other) for other in s))
        if (chosen := next(fitting, None)) is None:
            sets.append(chosen := [])
        chosen.append(own)
    for first, *others in (own for sets in alike.values() for own in sets):
        fields = first.row.fields
        assert fields
        e_v_m, h_a_m = (_of_all_axes([first, *others], name) for name in ("e_v_m", "h_a_m"))
        cells = {key: cell for own in (*others, first) for key, cell in own.row.cells.items()}
        row = replace(first.row, fields=replace(fields, e_v_m=e_v_m, h_a_m=h_a_m), cells=cells)
        yield first._replace(row=row)


def _parts(own: _Reading) -> set[tuple[str, str]]:
    return {(n, own.axis) for n in ("e_v_m", "h_a_m") if getattr(own.row.fields, n) is not None}


def _of_all_axes(readings: Sequence[_Reading], name: str) -> float | None:
    """The root of the sum of their squares, unless a total says more."""
    values = {own.axis: v for own in readings if (v := getattr(own.row.fields, name)) is not None}
    totals = [values.pop(key) for key in ("", "all") if key in values]
    return max([*totals, *[math.hypot(*values.values())] * bool(values)], default=None)


def _without_maxima(readings: Sequence[_Reading]) -> list[_Reading]:
    """The sheet's own maximum of its readings is none, unless it is higher than they are."""
    plain = [own for own in readings if not probes.is_maximum(own.row.position)]
    most = {
        name: max((getattr(own.row.fields, name) or 0 for own in plain), default=0) * _ROUNDING
        for name in ("e_v_m", "h_a_m")
    }
    return [
        own
        for own in readings
        if not probes.is_maximum(own.row.position)
        or any((getattr(own.row.fields, name) or 0) > highest for name, highest in most.items())
    ]


def _with_completeness(readings: Sequence[_Reading]) -> Iterator[_Reading]:
    given: dict[object, set[str]] = defaultdict(set)
    for own in readings:
        given[own.row.radio, own.row.transmitter].update(name for name, _ in _parts(own))
    for own in readings:
        row = own.row
        assert row.fields
        is_complete = len(given[row.radio, row.transmitter]) == 2
        yield own._replace(row=replace(row, fields=replace(row.fields, is_complete=is_complete)))
