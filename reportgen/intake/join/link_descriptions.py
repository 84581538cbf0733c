"""A bare measurement, and the rows of other tables that describe its transmitter in full.

Those are a maker's declaration or a calculator: they have a gain, and perhaps a distance, a loss
and a duty cycle.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence

from reportgen.calc.units import from_db
from reportgen.intake.figures.figure import Figure
from reportgen.intake.join import same_radio
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.join.drop_totals import level_mw
from reportgen.intake.join.fields.declared_power import tolerance_db
from reportgen.intake.join.mark_markets import share_a_market
from reportgen.intake.join.same_radio import Link
from reportgen.intake.words import vocabulary
from reportgen.intake.words.bands import overlap
from reportgen.intake.words.headers import read_header
from reportgen.model import Span
from reportgen.model.technologies import CELLULAR
from reportgen.text import fold

_NEAR = 1.2  # a calculator has one frequency for its whole band
_MOST = 200
_TELLING = (*vocabulary.GAINS, *vocabulary.DISTANCES, "loss", "duty")
Descriptions = dict[Draft, list[Draft]]


def find_descriptions(drafts: Sequence[Draft]) -> Descriptions:
    """For each row whose table has no gain."""
    bare = [d for d in drafts if d.bounds and not d.entry.table.roles & vocabulary.GAINS]
    if not bare or len({draft.entry.table for draft in drafts}) < 2:
        return {}
    whole = {_signature(d): d for d in drafts if d.bounds and d.has(*_TELLING)}
    if len(whole) > _MOST:
        return {}
    alike: dict[Hashable, list[Draft]] = defaultdict(list)
    for draft in bare:
        alike[_kind(draft), draft.keys.mode].append(draft)
    found: Descriptions = {}
    for rows in alike.values():
        if own := _describing(rows[0], list(whole.values())):
            found |= dict.fromkeys(rows, own)
    return found


def _kind(draft: Draft) -> Hashable:
    labels = tuple(map(draft.said, ("radio", "band", "market", "antenna")))
    return draft.entry.table, draft.bounds, draft.technology, labels


def _signature(draft: Draft) -> Hashable:
    texts = tuple((key, figures[0].text) for key, figures in draft.values.items())
    return _kind(draft), draft.keys.mode, texts


def _describing(row: Draft, whole: Sequence[Draft]) -> list[Draft]:
    """Those at its frequency; else in its band; else, for a radio that we do not know, near it."""
    assert row.bounds
    low, high = bounds = row.bounds
    own = [
        other
        for other in whole
        if other.entry.table is not row.entry.table
        and same_radio.are_akin(other, row)
        and share_a_market(other, row)
    ]

    def reaching(span: Span) -> list[Draft]:
        return [other for other in own if other.bounds and overlap(other.bounds, span)]

    in_band = [other for other in own if same_radio.share_band(other, row)]
    at_it = reaching(bounds)
    near = [] if row.technology else reaching((low / _NEAR, high * _NEAR))
    near = [other for other in near if other.bounds and other.bounds[0] == other.bounds[1]]
    found = [other for other in at_it if other in in_band] or at_it or in_band or near
    return [other for other in found if same_radio.share_antenna(other, row)] or found


def figures_of(drafts: Iterable[Draft], *roles: str) -> list[Figure]:
    return [figure for draft in drafts for own in draft.of(*roles).values() for figure in own]


def links_of(described: Descriptions, has_gain: Callable[[Draft], bool]) -> list[Link]:
    """A measurement is taken for one of that transmitter only if nothing else gives it a gain."""
    linked = []
    for row, own in described.items():
        if not (row.has(*vocabulary.RADIATED) or row.entry.broken or has_gain(row)):
            row.described_by = [other for other in own if other.has(*vocabulary.GAINS)]
            linked += [(row, other) for other in row.described_by if not _are_copies(row, other)]
    return linked


def _are_copies(first: Draft, second: Draft) -> bool:
    """Each copy of a calculator's form is a transmitter of its own."""
    ours, theirs = first.entry.table, second.entry.table
    return ours.is_calculator and theirs.is_calculator and ours.grid is theirs.grid


def credits_of(row: Draft, own: Sequence[Draft]) -> list[Figure]:
    """The loss and the duty cycle of those that have its gain, where each of them has one.

    A row that declares a power of its own is more than a measurement of theirs.
    """
    gains, theirs = figures_of([row], *vocabulary.GAINS), figures_of(own, *vocabulary.GAINS)
    if not gains or not all(any(map(gain.agrees, theirs)) for gain in gains):
        return []
    if row.entry.has(*vocabulary.DECLARED):
        return []
    lent = ["loss"] * _is_their_feed(row, own)
    lent += ["duty"] * (_is_their_signal(row, own) and is_covered(row, own))
    figures = ([d.values.get(key, []) for d in own] for key in lent)
    return [f for each in figures if all(len(f) == 1 for f in each) for (f,) in each]


def _is_their_feed(row: Draft, own: Sequence[Draft]) -> bool:
    """It names no other antenna, and was not measured beyond the cable."""
    ours = fold(row.said("antenna"))
    if ours and any(fold(other.said("antenna")) not in ("", ours) for other in own):
        return False
    headers = (read_header(f.header.text) for f in figures_of([row], *vocabulary.MEASURED))
    beyond = (header for header in headers if "after_loss" in header.qualifiers)
    return all(header.says("terminals?|ports?|connectors?") for header in beyond)  # of the radio


def _is_their_signal(row: Draft, own: Sequence[Draft]) -> bool:
    """A duty cycle is that of one mode. A modem has several in one band."""
    duties = {figure.value for figure in figures_of(own, "duty")}
    if len(duties) > 1 or CELLULAR in (row.technology, *(other.technology for other in own)):
        return False
    if "mode" not in row.labels:
        ours = _captioned_mode(row)
        return not ours or all(_captioned_mode(other) in ("", ours) for other in own)
    return all(same_radio.mode_covers(other, row) is not None for other in own)


def _captioned_mode(draft: Draft) -> str:
    """ "DMR mode"."""
    said = map(read_header, draft.surroundings)
    return next((header.words for header in said if header.says(r"^(\S+ ){1,2}mode$")), "")


def is_covered(row: Draft, own: Sequence[Draft]) -> bool:
    """Its power is no higher than the most that they allow."""
    most_mw = max(level_mw(other) * from_db(tolerance_db(other.values) or 0) for other in own)
    spreads = (figure.severity for figure in figures_of(own, *vocabulary.DECLARED))
    return level_mw(row) <= max([most_mw, *spreads]) * from_db(0.1)
