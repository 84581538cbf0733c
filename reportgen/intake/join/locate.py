"""The frequency of a row: its own, else from its band, its channel, a setting or its captions."""

from collections import defaultdict
from collections.abc import Sequence

from reportgen.intake.figures.figure import Figures
from reportgen.intake.join.draft_row import Draft, Located
from reportgen.intake.words import vocabulary
from reportgen.intake.words.bands import (
    band_in,
    downlink_of,
    named_band,
    overlap,
    uplinks_in,
    usual_band,
)
from reportgen.intake.words.channel_plans import channel_mhz, written_mhz
from reportgen.intake.words.frequencies import is_like_a_band, spot_in, written_in
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.technologies import bandwidths_in, mode_words
from reportgen.model.technologies import CELLULAR
from reportgen.text import span

_NAMING = ("band", "mode", "technology", "radio", "variant")


def locate(draft: Draft, setting: Figures, far: Figures | None = None) -> None:
    """`setting` holds the frequency for rows that give none, and `far` that of another tab."""
    draft.located = _own(draft, draft.values) or _by_labels(draft)
    if draft.located is None and (given := _own(draft, setting)):
        draft.values["frequency"], draft.located = setting["frequency"], given
    draft.located = draft.located or _by_surroundings(draft)
    is_open = draft.located.is_guess if draft.located else not _needs_mending(draft)
    if far and is_open and (given := _own(draft, far)):
        draft.values["frequency"], draft.located = far["frequency"], given
    if draft.located and draft.located.by_name and _is_downlink(draft):
        draft.located = draft.located._replace(mhz=downlink_of(draft.located.mhz))


def locate_by_mode(drafts: Sequence[Draft]) -> None:
    """An exhibit's results may name only a mode, whose frequencies stand in its table of powers."""
    lost = [d for d in drafts if d.entry.table.grid.paper and d.keys.mode and not _needs_mending(d)]
    lost = [draft for draft in lost if draft.located is None or draft.located.is_guess]
    edges: dict[object, list[float]] = defaultdict(list)
    for draft in (own for own in drafts if "frequency" in own.values) if lost else ():
        edges[mode_words(draft.keys.mode)] += draft.bounds or ()
    for draft in lost:
        if own := edges[mode_words(draft.keys.mode)]:
            draft.located = Located((min(own), max(own)))


def uplink_bands(draft: Draft) -> tuple[int, ...]:
    """The 3GPP bands that a row of user equipment names, and lies in."""
    if draft.technology != CELLULAR or not draft.bounds:
        return ()
    texts = (*(draft.labels.get(role, "") for role in _NAMING), *draft.surroundings)
    bands = uplinks_in(texts, draft.bounds)
    is_station = (read_header(text).says(vocabulary.BASE_STATION) for text in draft.surroundings)
    return () if not bands or _is_downlink(draft) or any(is_station) else bands


def _is_downlink(draft: Draft) -> bool:
    if draft.technology != CELLULAR:
        return False
    cells = (cell.text for cell in draft.entry.record.cells.values() if cell.number is None)
    headers = (figures[0].header.text for figures in draft.of(*vocabulary.POWERS).values())
    texts = (*cells, *headers, *draft.surroundings[:1])
    return any(read_header(text).says(vocabulary.DOWNLINK) for text in texts)


def _own(draft: Draft, values: Figures) -> Located | None:
    given = values.get("frequency")
    if not given:
        return None
    if name := given[0].value.band:
        draft.labels.setdefault("band", name)
    if len(given) == 1:
        return Located(given[0].value.mhz, bool(name))
    bounds = [bound for figure in given for bound in figure.value.mhz]
    return Located((min(bounds), max(bounds)), bool(name))


def _by_labels(draft: Draft) -> Located | None:
    """A band's whole range comes before the channel: it covers what was not measured too."""
    system = f"{draft.said('radio', 'technology', 'mode')} {draft.technology}"
    band, mode = draft.labels.get("band", ""), draft.labels.get("mode", "")
    if bounds := named_band(band, system):
        return Located(bounds, by_name=True)
    if bounds := written_in(band):
        return Located(bounds)
    is_bare = not draft.entry.table.roles & {"frequency", "band"}
    if is_bare and (bounds := named_band(mode)):
        if draft.has(*vocabulary.POWERS) and "mode" not in draft.unsigned:
            message = (
                f"No frequency is given, so the band of this mode is taken: {span(bounds)} MHz."
            )
            draft.log.warn("band-assumed", draft.entry.place("mode"), message)
        return Located(bounds, by_name=True)
    wide = next(filter(None, (band_in(text, system) for text in (band, mode))), None)
    channel = draft.labels.get("channel", "")
    if mhz := written_mhz(channel):
        return Located((mhz, mhz))
    bounds = channel_mhz(channel, " ".join([draft.technology, band, system, *draft.surroundings]))
    if bounds and (wide is None or overlap(bounds, wide)):
        return Located(bounds, by_name=bounds[0] < bounds[1])
    return wide and Located(wide, by_name=True)


def _needs_mending(draft: Draft) -> bool:
    """Its own cell is blank, or names a band that we do not know."""
    is_blank = any(item.key > 0 for item in draft.entry.table.having("frequency"))
    return (is_blank or is_like_a_band(draft.said("band"))) and draft.has(*vocabulary.POWERS)


def _by_surroundings(draft: Draft) -> Located | None:
    """The nearest label or caption that gives one."""
    band = draft.labels.get("band", "")
    if _needs_mending(draft):
        return None
    labels = [
        draft.labels.get(role, "")
        for role in ("mode", "variant", "technology", "radio", "condition")
    ]
    for text in (*labels, *draft.surroundings):
        is_width = text == draft.said("variant") and bandwidths_in(text)
        if bounds := spot_in(text) if is_width else written_in(text) or spot_in(text):
            return Located(bounds)
        if bounds := band_in(text, draft.technology):
            return Located(bounds, by_name=True)
    usual = (usual_band(text) for text in (band, *labels, *draft.surroundings))
    bounds = next(filter(None, usual), None)
    return bounds and Located(bounds, by_name=True, is_guess=True)
