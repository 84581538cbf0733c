"""How a row is used: its position, body part and tier, and the SAR measured there."""

from dataclasses import replace
from typing import Any, cast

from reportgen.calc.units import from_db, to_db
from reportgen.intake.figures.figure import Figure
from reportgen.intake.join.draft_row import Draft, Incomplete
from reportgen.intake.log import quoted
from reportgen.intake.words import signs, vocabulary
from reportgen.intake.words.cell_types import bare_number, first_number
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.values import is_readable, read_value, with_remark
from reportgen.model import BodyPart, Doubt, Sar, Tier
from reportgen.model.settings import MOBILE_FROM_CM
from reportgen.model.technologies import BLUETOOTH, WIFI
from reportgen.text import plain

_LEAST_LEFT = 0.95


def use_fields(draft: Draft) -> dict[str, Any]:
    labels, fields = draft.labels, dict[str, Any]()
    if figures := draft.values.get("sar"):
        sars = tuple(_sar(figure, draft) for figure in figures)
        if not any(sar.kind == "reported" for sar in sars):
            is_measured = all(sar.kind == "measured" for sar in sars)
            factor = _to_full_duty(draft, is_measured) * _for_drift(draft)
            sars = tuple(replace(sar, w_kg=sar.w_kg * factor) for sar in sars)
        fields |= {"sars": sars, "sar_w_kg": max(sar.w_kg for sar in sars)}
    if position := labels.get("position", ""):
        fields["position"] = position
    if position or figures:
        named = (_body_part(text) for text in (position, *draft.surroundings[:2] * bool(figures)))
        fields["body_part"] = next(filter(None, named), None)
        if fields["body_part"] == "extremity" and not _body_part(position):
            draft.log.doubts.append(_limb_by_caption(draft))
    if "environment" in labels:
        fields["environment"] = environment(draft)
    return fields


def environment(draft: Draft) -> Tier | None:
    text = draft.labels.get("environment", "")
    if text and read_header(text).tier is None:
        message = f"{quoted(text)} is neither general nor occupational."
        raise Incomplete(draft.entry.place("environment"), message)
    return cast("Tier | None", read_header(text).tier)


def _limb_by_caption(draft: Draft) -> Doubt:
    what, confirm = "use on a limb, by a caption", "add --set body_part=extremity"
    return Doubt(draft.entry.table.place, what, confirm, (draft.entry.id,), on_body=True)


def _to_full_duty(draft: Draft, is_measured: bool) -> float:
    """The sheet's own factor for the duty cycle of a SAR test; for Wi-Fi, KDB 248227 D01's."""
    entry = draft.entry
    items = (item for item in entry.table.having("scaling") if item.header.says("duty"))
    cells = [cell for item in items if (cell := entry.record.cells.get(item.key))]
    factor = max((bare_number(cell) or 1 for cell in cells), default=1)
    duty, address = _duty_of_test(draft)
    if factor > 1:
        message = "No SAR is marked as reported, so the one given is multiplied by this factor."
        draft.log.warn("sar-not-scaled", entry.table.grid.of(cells[0]), message)
    elif duty < 1 and is_measured and draft.technology == WIFI:
        factor = 1 / duty
    elif duty < 0.99 and not cells and draft.technology in (WIFI, BLUETOOTH):
        message = (
            "The SAR is not scaled from this duty cycle to the highest. Give the reported SAR."
        )
        draft.log.warn("sar-not-scaled", address, message)
    if factor > 1:
        draft.remark(f"SAR includes a duty factor of {plain(round(factor, 3))}")
    return max(factor, 1)


def _for_drift(draft: Draft) -> float:
    """The power fell during the test by more than the 5 % that SAR labs let pass."""
    entry = draft.entry
    for item in entry.table.having("other"):
        cell, header = entry.record.cells.get(item.key), item.header
        drift = (cell and header.says("drift") and first_number(cell)) or 0
        left = 1 + drift / 100 if header.dimension == "percent" else from_db(min(drift, 0))
        if cell and header.dimension in ("", "db", "percent") and 0.1 < left < _LEAST_LEFT:
            message = "No SAR is marked as reported, so the one given is raised by this drift."
            draft.log.warn("sar-not-scaled", entry.table.grid.of(cell), message)
            draft.remark(f"SAR includes a drift of {plain(round(-to_db(left), 2))} dB")
            return 1 / left
    return 1


def _duty_of_test(draft: Draft) -> tuple[float, str | None]:
    """Also from a column that was set aside as the test signal's."""
    entry = draft.entry
    for item in entry.table.having("duty", "other"):
        header, cell = read_header(item.header.text), entry.record.cells.get(item.key)
        if cell and header.role == "duty" and is_readable(cell, header):
            return read_value(*with_remark(cell, header), ""), entry.table.grid.of(cell)
    return 1, None


def _body_part(text: str) -> BodyPart | None:
    """Of "head and limbs", the stricter."""
    header = read_header(text)
    parts = (read_header(part) for part in signs.names_in(text.replace(" or ", "/")))
    named = (part for part in parts if part.words and not part.says(f"^(({vocabulary.SIDES}) ?)+$"))
    on_limbs = {part.says(vocabulary.LIMBS) for part in named}
    if len(on_limbs) > 1:
        return "body"
    if header.says(vocabulary.LIMB_WORN) and not header.says(vocabulary.OF_THE_HEAD):
        return "extremity"
    if header.says(vocabulary.HAND_AT_THE_EAR):
        return "body"
    found = (part for part, words in vocabulary.BODY_PARTS.items() if header.says(words))
    return cast("BodyPart | None", next(found, None))


def _sar(figure: Figure, draft: Draft) -> Sar:
    header = figure.header
    around = [header, *(read_header(text) for text in draft.surroundings[:2])]
    masses = ([g for g in (1, 10) if h.says(vocabulary.MASSES[g])] for h in around)
    mass_g = next((found[0] for found in masses if len(found) == 1), None)
    is_reported = "reported" in header.qualifiers
    kind = "reported" if is_reported else "measured" if "measured" in header.qualifiers else ""
    texts = (header.text, draft.said("position", "condition"), *draft.surroundings[:2])
    places = [read_header(text) for text in texts]
    gaps_cm = [place.distance_cm for place in places if place.distance_cm is not None]
    if "sar_distance" in draft.values.keys() - draft.entry.values.keys():
        own = (figure.value.value for figure in draft.entry.values.get("distance", ()))
        gaps_cm += [cm for cm in own if cm < MOBILE_FROM_CM]  # a setting does not move the test
    return Sar(
        figure.value.value,
        figure.cell,
        mass_g,
        cast(Any, kind),
        _body_part(header.text),
        next(iter(gaps_cm), None),
        any(place.says(vocabulary.AT_THE_HEAD) for place in places[:2]),
        any(place.says(vocabulary.AT_THE_EAR) for place in places[:3]),
        signs.position_of_sar(header.words) * bool(_body_part(header.text)),
    )
