"""A row of totals or maxima is no source."""

import math
from collections.abc import Sequence

from reportgen.intake.join.draft_row import Draft
from reportgen.intake.tables.unused_numbers import IGNORE
from reportgen.intake.words import vocabulary
from reportgen.intake.words.chain_names import is_total
from reportgen.intake.words.headers import read_header
from reportgen.model import Doubt


def level_mw(draft: Draft) -> float:
    """The highest of its powers, as they stand."""
    powers = draft.of(*vocabulary.POWERS).values()
    return max((f.amount.value for figures in powers for f in figures if f.amount), default=0.0)


def without_totals(drafts: Sequence[Draft]) -> list[Draft]:
    """For one table. A total that is above its rows is told, unless those are added anyway."""
    totals = {draft for draft in drafts if _only_sums_up(draft, drafts)}
    kept = [draft for draft in drafts if draft not in totals]
    if len(kept) in (0, len(drafts)):
        return list(drafts)
    highest_mw = max(map(level_mw, kept))
    are_added = len({draft.labels["radio"] for draft in kept}) > 1
    for draft in filter(totals.__contains__, drafts):
        record, grid = draft.entry.record, draft.entry.table.grid
        own = [cell for cell in record.cells.values() if cell.row == record.row]
        draft.log.aside.update((grid.of(cell), "it sums up other rows") for cell in own)
        words = [read_header(cell.text) for cell in own if cell.number is None]
        is_explained = any(
            h.says(vocabulary.A_LIMIT) or (are_added and is_total(h.text)) for h in words
        )
        if level_mw(draft) > highest_mw * 1.012 and not is_explained:
            draft.log.warn(
                "number-unused",
                draft.cell(*sorted(vocabulary.POWERS)),
                "This sums up other rows and is not judged, but is higher than any of them. If "
                'they transmit together, name each in a "Radio" or a "Chain" column.',
            )
            cell, ids = draft.cell(*sorted(vocabulary.POWERS)), tuple(d.entry.id for d in kept)
            draft.log.doubts.append(Doubt(cell, "a total", IGNORE, ids, power_mw=level_mw(draft)))
    return kept


def _only_sums_up(draft: Draft, drafts: Sequence[Draft]) -> bool:
    is_named = draft.radio_named_by in ("column", "technology") and is_total(draft.labels["radio"])
    return not draft.entry.least_chains and (
        draft.entry.record.sums_up or is_named or _adds_frequencies(draft, drafts)
    )


def _adds_frequencies(total: Draft, drafts: Sequence[Draft]) -> bool:
    """Excel's row of totals sums every column."""
    if len(drafts) < 3 or total is not drafts[-1] or not any(map(is_total, total.labels.values())):
        return False
    *others, own = (draft.bounds[0] if draft.bounds else 0 for draft in drafts)
    return math.isclose(own, math.fsum(others), rel_tol=1e-4)
