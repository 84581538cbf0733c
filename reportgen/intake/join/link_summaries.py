"""Rows that another table repeats: a summary of the worst, or the same test by peak and average."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence

from reportgen.intake.join import same_radio
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.join.drop_totals import level_mw
from reportgen.intake.join.same_radio import Link
from reportgen.intake.words import vocabulary
from reportgen.intake.words.bands import overlap
from reportgen.intake.words.headers import read_header
from reportgen.model import Span

_MOST_ALIKE = 50


def find_repeats(drafts: Sequence[Draft]) -> list[Link]:
    """Each row that a summary repeats, with that summary's row.

    Two transmitters may well have one power. So the summary is called one, or has what the
    other table lacks.
    """
    if len({draft.entry.table for draft in drafts}) < 2:
        return []
    by_level: dict[str, list[Draft]] = defaultdict(list)
    for draft in (draft for draft in drafts if draft.bounds):
        for level in set(_levels(draft)):
            by_level[level].append(draft)
    links: dict[Link, None] = {}
    for alike in by_level.values():
        some = [*alike[:_MOST_ALIKE], *alike[_MOST_ALIKE:][-_MOST_ALIKE:]]
        links |= {(row, other): None for other in some for row in some if _repeats(other, row)}
    return list(links)


def _levels(draft: Draft) -> Iterator[str]:
    """Its measured powers, and the sum of its chains, to the digits that labs copy."""
    for figures in draft.of("power", "eirp", "erp", "field").values():
        yield from (f"{figure.amount.value:.3g}" for figure in figures)
    for stated in draft.entry.stated:
        if stated.quantity in ("total", "eirp", "erp"):
            yield from (f"{amount.value:.3g}" for amount in stated.figures[:1])


def _repeats(summary: Draft, row: Draft) -> bool:
    tables = summary.entry.table, row.entry.table
    if tables[0] is tables[1] or not same_radio.are_akin(summary, row):
        return False
    assert summary.bounds and row.bounds
    if not overlap(summary.bounds, row.bounds) or same_radio.mode_covers(summary, row) is None:
        return False
    is_called = _is_summary(summary) and not _is_summary(row)
    telling = {"gain", "directional_gain", "density", "ratio", "exclusion", "sar"}
    has_more = (tables[0].roles & telling) > (tables[1].roles & telling) and len(
        tables[0].records
    ) <= len(tables[1].records)
    names = same_radio.name_of(summary), same_radio.name_of(row)
    return is_called or (
        has_more and (not all(names) or names[0] == names[1] or summary.radio_named_by == "column")
    )


def _is_summary(draft: Draft) -> bool:
    return any(read_header(name).says(vocabulary.A_SUMMARY) for name in draft.entry.table.names)


def without_peaks(drafts: Sequence[Draft], radio_of: Mapping[Draft, Hashable]) -> list[Draft]:
    """An average outranks the peak of the same test, also from another row or table."""
    tables = {draft.entry.table for draft in drafts}
    if not any("peak" in item.header.qualifiers for table in tables for item in table.fields):
        return list(drafts)
    averages: dict[Hashable, Draft] = {
        (radio_of[d], _test(d, d.bounds)): d for d in drafts if _detectors(d) == {"average"}
    }
    kept = []
    for draft in drafts:
        is_peak = averages and not draft.entry.broken and _detectors(draft) == {"peak"}
        average = _average_for(draft, radio_of[draft], averages) if is_peak else None
        if average is None or draft.has(*vocabulary.DECLARED) > average.has(*vocabulary.DECLARED):
            kept.append(draft)
            continue
        if "field" in draft.values and "field" in average.values:
            average.values["field"] = [*average.values["field"], *draft.values["field"]]
        elif level_mw(draft):
            cell = average.cell(*sorted(vocabulary.POWERS))
            average.credit("average-over-peak", level_mw(average) / level_mw(draft) or None, cell)
        for figures in draft.of(*vocabulary.POWERS).values():
            draft.set_aside(figures, "an average outranks a peak")
        average.fill_in(draft.of(*vocabulary.GAINS, "distance", "sar_distance", "tolerance"))
    return kept


def _average_for(peak: Draft, radio: Hashable, averages: Mapping[Hashable, Draft]) -> Draft | None:
    """That of the same test. A summary's range needs one at each of its ends."""
    if same := averages.get((radio, _test(peak, peak.bounds))):
        return same
    ends = [averages.get((radio, _test(peak, (mhz, mhz)))) for mhz in peak.bounds or ()]
    return max(filter(None, ends), key=level_mw) if ends and all(ends) else None


def _detectors(draft: Draft) -> set[str]:
    """For each measured figure "peak", "average", or neither."""
    measured = draft.of(*vocabulary.MEASURED, *vocabulary.RADIATED).values()
    said = (f.header.qualifiers & {"peak", "average"} for figures in measured for f in figures)
    return {" ".join(sorted(words)) for words in said}


def _test(draft: Draft, bounds: Span | None) -> Hashable:
    channel = draft.said("channel") if draft.located and draft.located.by_name else ""
    labels = draft.said("antenna", "condition", "position", "market")
    return bounds, same_radio.mode_of(draft), channel, labels, draft.has(*vocabulary.RADIATED)
