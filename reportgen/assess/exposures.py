"""What each source is judged as, under one edition: its tier, body part, SAR and distances."""

from collections.abc import Sequence
from dataclasses import replace

from reportgen.assess import sar
from reportgen.assess.sources import work_through
from reportgen.model import BodyPart, Row, Settings, Source
from reportgen.rules import coils
from reportgen.rules.edition import Edition, Exposure


def exposures(sources: Sequence[Source], edition: Edition, settings: Settings) -> list[Exposure]:
    chargers = coils.chargers([source.row for source in sources], settings.product)
    # A SAR lab's table has no gains, and needs none.
    tested = {source.row.radio for source in sources if sar.given(source.row)}
    found = []
    for source in for_editions(sources, [edition]):
        row = source.row
        if edition.least_duty and (row.duty_cycle or 1) < edition.least_duty[0]:
            source = work_through(replace(row, duty_cycle=edition.least_duty[0]))
        if edition.caps and row.cellular_bands and not (row.eirp_cap_mw or row.erp_cap_mw):
            source = replace(source, cap=edition.caps(row))
        tier = edition.tier_for(row, row.environment or settings.environment)
        part, charger = _body_part(row, settings), row.id in chargers
        for distance_cm in row.distances_cm:
            exposure = Exposure(source, distance_cm, settings, tier, part, None, charger, charger)
            if row.radio in tested and exposure.portable:
                used = sar.choose(source, distance_cm, tier, part, edition.sars)
                exposure = replace(exposure, sar=used, gain_optional=True)
            found.append(exposure)
    for reduction in edition.test_reductions if tested else ():
        found = reduction.cover(found)
    return found


def for_editions(sources: Sequence[Source], editions: Sequence[Edition]) -> tuple[Source, ...]:
    """A band that is given by name has the range that it has there, if that is so for all."""
    bands = editions[0].bands
    if not bands or any(edition.bands != bands for edition in editions):
        return tuple(sources)
    return tuple(
        replace(source, row=replace(source.row, frequency_mhz=bands[source.row.frequency_mhz]))
        if source.row.frequency_from_band and source.row.frequency_mhz in bands
        else source
        for source in sources
    )


def _body_part(row: Row, settings: Settings) -> BodyPart:
    """The row's own outranks the setting, but where SAR was tested does not undo an implant."""
    part = row.body_part or settings.body_part
    if (row.position or row.sars) and settings.body_part == "implant":
        return "implant"
    if part == "extremity" and any(sar.body_part == "body" for sar in row.sars):
        return "body"
    return part
