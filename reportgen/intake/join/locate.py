"""The frequency of a row: its own, else from its band, its channel, a setting or its captions."""

import re
from functools import lru_cache

from reportgen.intake.figures.figure import Figures
from reportgen.intake.join.draft_row import Draft, Located
from reportgen.intake.log import Unreadable
from reportgen.intake.words import amounts, vocabulary
from reportgen.intake.words.amounts import Written
from reportgen.intake.words.bands import band_in, named_band, overlap, usual_band
from reportgen.intake.words.channel_plans import channel_mhz, written_mhz
from reportgen.intake.words.units import normalise
from reportgen.model import Span
from reportgen.text import span

_RANGE = re.compile(r"\d[\d.,]* ?(?:[mg]hz)? ?(?:-|~|to) ?\d[\d.,]* ?[mg]hz")
_SPOT = re.compile(r"(?<![\w.,-])\d[\d.]* ?[mg]hz(?! ?(?:bw|bandwidth))")


def locate(draft: Draft, setting: Figures) -> None:
    """`setting` holds the frequency for rows that give none."""
    draft.located = _own(draft, draft.values) or _by_labels(draft)
    if draft.located is None and (given := _own(draft, setting)):
        draft.values["frequency"], draft.located = setting["frequency"], given
    draft.located = draft.located or _by_surroundings(draft)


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
    if bounds := _written_in(band):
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


def _by_surroundings(draft: Draft) -> Located | None:
    """The nearest label or caption that gives one."""
    band = draft.labels.get("band", "")
    is_blank = any(item.key > 0 for item in draft.entry.table.having("frequency"))
    is_unknown = re.search(r"(?i)(lte|nr|band|\b[bn]) ?\d|\d ?(g|[mg]hz)\b", band)
    if (is_blank or is_unknown) and draft.has(*vocabulary.POWERS):
        return None  # the row's own cell needs mending
    labels = [
        draft.labels.get(role, "")
        for role in ("mode", "variant", "technology", "radio", "condition")
    ]
    for text in (*labels, *draft.surroundings):
        if bounds := _written_in(text) or _spot_in(text):
            return Located(bounds)
        if bounds := band_in(text, draft.technology):
            return Located(bounds, by_name=True)
    usual = (usual_band(text) for text in (band, *labels, *draft.surroundings))
    bounds = next(filter(None, usual), None)
    return bounds and Located(bounds, by_name=True, is_guess=True)


@lru_cache(maxsize=4096)
def _written_in(band: str) -> Span | None:
    """A band given by its frequencies. A round figure such as "900 MHz" is only a nickname."""
    text = normalise(band)
    ranges = _RANGE.findall(text)
    try:
        low, high = amounts.frequency_mhz(Written(ranges[0] if len(ranges) == 1 else text))
    except Unreadable:
        return None
    if ranges:
        return (low, high) if len(ranges) == 1 else None
    exact = re.search(r"[.,]\d\d", text) if "ghz" in text else low % 50
    return (low, high) if exact and low == high else None


def _spot_in(text: str) -> Span | None:
    """The one frequency that a caption gives. A small whole number of MHz is a bandwidth."""
    spots = _SPOT.findall(normalise(text))
    bounds = _written_in(spots[0]) if len(spots) == 1 else None
    return bounds if bounds and (bounds[0] > 320 or (bounds[0] % 1 and bounds[0] > 2)) else None
