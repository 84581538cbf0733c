"""A row without a gain or a distance takes the least favourable of its radio's other tables."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from functools import partial

from reportgen.intake.join import same_radio
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.words import vocabulary

_DISTANCES = frozenset(("distance", "sar_distance"))


def lend(drafts: Sequence[Draft], radio_of: Mapping[Draft, Hashable]) -> None:
    for roles in (vocabulary.GAINS, _DISTANCES):
        # A blank in a column of its own is an error, which no other table mends.
        lacking = [d for d in drafts if not d.entry.table.roles & roles and not d.has(*roles)]
        lenders: dict[Hashable, dict[Hashable, Draft]] = defaultdict(dict)
        for draft in (draft for draft in drafts if lacking and draft.has(*roles)):
            coarse = draft.bounds and round(draft.bounds[0] / 20)
            kind = draft.entry.table, draft.said("band"), coarse, _size(draft, roles)
            lenders[radio_of[draft]].setdefault(kind, draft)
        for draft in lacking:
            others = (
                d
                for d in lenders[radio_of[draft]].values()
                if d.entry.table is not draft.entry.table
            )
            able = [d for d in others if roles is _DISTANCES or same_radio.share_band(d, draft)]
            if able:
                pick = min if roles is _DISTANCES else max
                draft.fill_in(pick(able, key=partial(_size, roles=roles)).of(*roles))


def _size(draft: Draft, roles: frozenset[str]) -> float:
    return float(max(figures[0].value.value for figures in draft.of(*roles).values()))
