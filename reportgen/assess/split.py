"""The part of a Report for each regulator."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from reportgen import rules
from reportgen.assess import distances, gains, markets
from reportgen.assess.exposures import for_editions
from reportgen.model import Assessment, Revision, Verdict
from reportgen.report import UNRECORDED, Report


def parts(report: Report) -> dict[str, Report]:
    """For each regulator's file suffix, a report of its own with the fingerprint of the whole."""
    by_suffix = defaultdict(list)
    for assessment in report.assessments:
        by_suffix[rules.editions()[assessment.rules].suffix].append(assessment)
    if len(by_suffix) == 1:
        return dict.fromkeys(by_suffix, report)
    return {suffix: _part(report, tuple(own)) for suffix, own in by_suffix.items()}


def _part(report: Report, own: tuple[Assessment, ...]) -> Report:
    names = tuple(assessment.rules for assessment in own)
    settings = replace(report.settings, rules=names)
    if not report.paper_set:
        settings = replace(settings, paper=rules.usual_paper(names))
    sources = markets.judged_by(own, report.sources)
    return replace(
        report,
        verdict=Verdict.worst(assessment.verdict for assessment in own),
        settings=settings,
        sources=for_editions(sources, [rules.editions()[name] for name in names]),
        assessments=own,
        highest_gains=gains.lowest_of(own),
        separation=distances.separation(own),
        history=tuple(_history(report.history, own))[::-1],
    )


def _history(history: Sequence[Revision], own: Sequence[Assessment]) -> Iterator[Revision]:
    """Newest first, with only this regulator's results. Its verdicts are traced back."""
    verdicts = {assessment.rules: assessment.verdict for assessment in own}
    by_words = {verdict.words: verdict for verdict in Verdict}
    suffix = rules.editions()[own[0].rules].suffix
    names = {name for name, edition in rules.editions().items() if edition.suffix == suffix}
    for revision in reversed(history):
        changes = tuple(c for c in revision.changes if c.kind != "result" or c.subject in names)
        verdict = Verdict.worst(verdicts.values()).value if verdicts else revision.verdict
        yield replace(revision, verdict=verdict, changes=changes)
        for change in changes:
            if (change.kind, change.quantity) == ("result", "verdict"):
                verdicts.pop(change.subject, None)
                if change.old in by_words:
                    verdicts[change.subject] = by_words[change.old]
        if revision.summary == UNRECORDED:
            verdicts = {}
