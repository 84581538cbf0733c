"""Lay remeasured rows over the original ones."""

from collections import defaultdict
from collections.abc import Sequence

from reportgen.intake.figures.entries import Entry
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.join.locate import locate
from reportgen.intake.log import Log
from reportgen.intake.words import vocabulary
from reportgen.text import fold, listed

_CONDUCTED = frozenset(("power", "chain"))


def lay_over(drafts: Sequence[Draft], entries: Sequence[Entry], log: Log) -> None:
    """Each entry of one retest sheet replaces the values that it has in the one row it matches."""
    index = _Index(drafts)
    taken: dict[int, str] = {}
    for entry in entries:
        if entry.broken or entry.record.sums_up:
            continue
        retest = Draft(entry, log, entry.values, dict(entry.labels))
        locate(retest, {})
        matches = index.matches(retest)
        problem = _problem(retest, matches, taken)
        if problem:
            log.refuse(entry.table.grid.file, entry.id, problem)
        else:
            taken[id(matches[0])] = entry.id
            _overlay(matches[0], retest)


class _Index:
    """The rows by the labels that a retest gives. A test condition counts where a row has one."""

    def __init__(self, drafts: Sequence[Draft]) -> None:
        self._by_conditions: dict[frozenset[str], list[Draft]] = defaultdict(list)
        for draft in drafts:
            self._by_conditions[vocabulary.CONDITIONS.difference(draft.labels)].append(draft)
        self._indexes: dict[object, dict[object, list[Draft]]] = {}

    def matches(self, retest: Draft) -> list[Draft]:
        found, is_placed = list[Draft](), "frequency" in retest.entry.values
        for lacking, drafts in self._by_conditions.items():
            roles = tuple(sorted(retest.entry.labels.keys() - lacking))
            if (index := self._indexes.get((lacking, roles, is_placed))) is None:
                index = self._indexes[lacking, roles, is_placed] = defaultdict(list)
                for draft in drafts:
                    index[_key(draft, roles, is_placed)].append(draft)
            found += index.get(_key(retest, roles, is_placed), ())
        return found


def _key(draft: Draft, roles: Sequence[str], is_placed: bool) -> object:
    return is_placed and draft.bounds, *(fold(draft.labels.get(role, "")) for role in roles)


def _problem(retest: Draft, matches: Sequence[Draft], taken: dict[int, str]) -> str:
    if not matches:
        return (
            "this retest matches no row. Give radio, band, mode, channel, antenna and frequency "
            "as the original sheet has them, or leave those columns out."
        )
    if len(matches) > 1:
        return (
            f"this retest matches several rows ({listed(m.entry.id for m in matches)}). Add the "
            "column that tells them apart."
        )
    if id(matches[0]) in taken:
        return f"this retest and {taken[id(matches[0])]} match the same row. Keep one."
    measured = retest.entry.table.roles & (_CONDUCTED | vocabulary.RADIATED)
    if not retest.values.keys() - {"frequency"} or (
        measured and not retest.has(*vocabulary.POWERS)
    ):
        return "this retest gives no new power. Fill it in, or delete the row."
    only_radiated = retest.has(*vocabulary.RADIATED) and not retest.has(*_CONDUCTED)
    if only_radiated and matches[0].has(*_CONDUCTED, *vocabulary.DECLARED):
        return "this retest is radiated, but its row is conducted. Give the conducted power."
    if matches[0].has("sar") and not retest.has("sar") and _raises_power(retest, matches[0]):
        return 'this retest may raise the power, so the row\'s SAR is outdated. Add a "SAR (W/kg)".'
    return ""


def _raises_power(retest: Draft, original: Draft) -> bool:
    # A field strength also depends on its distance, so any new one counts.
    return retest.has("field") or any(
        key not in original.values or values[0].severity > original.values[key][0].severity
        for key, values in retest.values.items()
        if values[0].header.role
        in {*_CONDUCTED, *vocabulary.DECLARED, "tolerance", "duty", "eirp", "erp"}
    )


def _overlay(draft: Draft, retest: Draft) -> None:
    outdated: set[str] = set()
    if retest.has("power"):
        draft.entry.least_chains = len(draft.numbered("chain")) or draft.entry.least_chains
        outdated |= _CONDUCTED
    if retest.has("chain"):
        outdated.add("power")
    if retest.has(*_CONDUCTED, *vocabulary.RADIATED):
        outdated |= vocabulary.RADIATED | {"spectral"}
    if retest.has(*vocabulary.DECLARED):
        outdated |= vocabulary.DECLARED
        draft.declared = []
    if retest.has(*vocabulary.GAINS):
        outdated |= vocabulary.GAINS if "gain" in retest.values else {"directional_gain"}
    kept = {key: v for key, v in draft.values.items() if v[0].header.role not in outdated}
    draft.values = kept | retest.values
    draft.entry.values = draft.entry.values | retest.values
    draft.entry.stated, draft.entry.retested = retest.entry.stated, True
