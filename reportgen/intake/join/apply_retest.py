"""Lay remeasured rows over the original ones."""

from collections import defaultdict
from collections.abc import Sequence

from reportgen.calc.units import from_db
from reportgen.intake.figures.entries import Entry
from reportgen.intake.figures.figure import Figure
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.join.locate import locate
from reportgen.intake.log import Log
from reportgen.intake.words import vocabulary
from reportgen.text import fold, listed

_CONDUCTED = frozenset(("power", "chain"))
_DECLARED = frozenset(("tune_up", "tune_up_max"))


def lay_over(drafts: Sequence[Draft], entries: Sequence[Entry], log: Log) -> None:
    """Each entry of one retest sheet replaces the values that it has in the one row it matches."""
    by_frequency: dict[object, list[Draft]] = defaultdict(list)
    for draft in drafts:
        by_frequency[draft.bounds].append(draft)
    taken: dict[int, str] = {}
    for entry in entries:
        if entry.broken or entry.record.sums_up:
            continue
        retest = Draft(entry, log, entry.values, dict(entry.labels))
        locate(retest, {})
        pool = by_frequency[retest.bounds] if "frequency" in entry.values else drafts
        matches = [draft for draft in pool if _agrees(entry, draft)]
        problem = _problem(retest, matches, taken)
        if problem:
            log.refuse(entry.table.grid.file, entry.id, problem)
        else:
            taken[id(matches[0])] = entry.id
            _overlay(matches[0], retest)


def _agrees(entry: Entry, draft: Draft) -> bool:
    """A test condition counts only where the original has one."""
    labels = draft.labels
    wanted = {
        r: t for r, t in entry.labels.items() if r in labels or r not in vocabulary.CONDITIONS
    }
    return all(fold(labels.get(role, "")) == fold(text) for role, text in wanted.items())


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
    if only_radiated and matches[0].has(*_CONDUCTED, *_DECLARED):
        return "this retest is radiated, but its row is conducted. Give the conducted power."
    if matches[0].has("sar") and not retest.has("sar") and _raises_power(retest, matches[0]):
        return 'this retest may raise the power, so the row\'s SAR is outdated. Add a "SAR (W/kg)".'
    return ""


def _raises_power(retest: Draft, original: Draft) -> bool:
    def level(values: Sequence[Figure]) -> float:
        """Of a power, a duty cycle, or a pair of target and tolerance."""
        given = values[0].value
        figure, more_db = given if isinstance(given, tuple) else (given, None)
        return float(getattr(figure, "value", figure or 1)) * from_db(more_db or 0)

    # A field strength also depends on its distance, so any new one counts.
    return retest.has("field") or any(
        key not in original.values or level(values) > level(original.values[key])
        for key, values in retest.values.items()
        if values[0].header.role in {*_CONDUCTED, *_DECLARED, "tolerance", "duty", "eirp", "erp"}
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
    if retest.has(*_DECLARED):
        outdated |= _DECLARED
        draft.declared = []
    if retest.has(*vocabulary.GAINS):
        outdated |= vocabulary.GAINS if "gain" in retest.values else {"directional_gain"}
    kept = {key: v for key, v in draft.values.items() if v[0].header.role not in outdated}
    draft.values = kept | retest.values
    draft.entry.values = draft.entry.values | retest.values
    draft.entry.stated, draft.entry.retested = retest.entry.stated, True
