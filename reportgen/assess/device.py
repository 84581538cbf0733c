"""The steps from a Device to its Report, in order."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from reportgen import rules
from reportgen.assess import (
    audit,
    concurrency,
    credits,
    distances,
    gains,
    input_cautions,
    markets,
    open_rules,
    result_cautions,
    second_judgement,
)
from reportgen.assess.assessment import assessment
from reportgen.assess.exposures import exposures, for_editions
from reportgen.assess.fingerprint import fingerprint
from reportgen.assess.judge import judge
from reportgen.assess.sources import work_through
from reportgen.errors import InputError, Problem
from reportgen.findings import Findings
from reportgen.model import Device, Outcome, Settings, Source, Verdict
from reportgen.report import Report
from reportgen.rules.edition import Edition, GainNeeded


def vet(settings: Settings) -> Iterator[tuple[str, str]]:
    """What only the rules can find wrong with the settings."""
    try:
        rules.choose(settings.rules)
    except rules.UnknownRules as error:
        yield "rules", str(error)
    for message in open_rules.unknown_names(settings.confirmed):
        yield "confirmed", message


def assess_device(device: Device) -> Report:
    """The settings have passed `vet`."""
    settings = device.settings
    sources = tuple(work_through(credits.as_stated(row, settings)) for row in device.rows)
    editions = rules.choose(settings.rules)
    plan, messages = concurrency.plan(device.rows, settings.simultaneous)
    origin = device.origins.get("simultaneous", ())
    problems = [Problem(f"simultaneous: {message}", *origin) for message in messages]
    of_markets = Findings()
    own = markets.sources_for(editions, sources, of_markets)
    outcomes = [_judge_all(own[e.name], e, settings, problems) for e in editions]
    if problems:
        raise InputError(list(dict.fromkeys(problems)))

    settings = replace(settings, rules=tuple(edition.name for edition in editions))
    if not (paper_set := "paper" in device.origins or settings.paper != Settings().paper):
        settings = replace(settings, paper=rules.usual_paper(settings.rules))
    plans = {
        name: plan if some is sources else plan.among({source.row.id for source in some})
        for name, some in own.items()
    }
    assessments = tuple(
        assessment(own[edition.name], judged, edition, plans[edition.name], settings)
        for edition, judged in zip(editions, outcomes, strict=True)
    )
    sources = markets.judged_by(assessments, sources)
    of_results, audited = audit.audit(sources, assessments, settings)
    findings = (
        *device.findings,
        *of_markets,
        *input_cautions.about_inputs(sources, plans, settings),
        *result_cautions.about_results(assessments, plans, settings),
        *of_results,
    )
    doubts = second_judgement.doubts_by_row(sources, device.doubts, settings)
    second = second_judgement.judge_again(assessments, doubts, plans, settings)
    taken = credits.gather([source.row for source in sources], assessments, doubts, plans, device)
    inferred = {each.credit.cell for each in taken if each.credit.confirm}
    findings = tuple(second_judgement.with_second(findings, second, inferred))
    return Report(
        verdict=Verdict.worst(each.verdict for each in assessments),
        settings=settings,
        sources=for_editions(sources, editions),
        assessments=assessments,
        highest_gains=gains.lowest_of(assessments),
        separation=distances.separation(assessments),
        findings=tuple(sorted(findings, key=lambda finding: finding.severity != "warning")),
        tables=device.tables,
        fingerprint=fingerprint(device.rows, settings, assessments, device.unsigned),
        unsigned=device.unsigned,
        paper_set=paper_set,
        taken=taken,
        rows=device.rows,
        second_judgement=second,
        audit=audited,
    )


def _judge_all(
    sources: Sequence[Source], edition: Edition, settings: Settings, problems: list[Problem]
) -> tuple[Outcome, ...]:
    outcomes = []
    for exposure in exposures(sources, edition, settings):
        row = exposure.source.row
        try:
            outcomes.append(judge(exposure, edition))
        except GainNeeded:
            message = (
                "the antenna gain is missing, and the radiated power is needed. Fill in a "
                '"Gain (dBi)" column, or give it for all rows: --set "gain=2 dBi"'
            )
            problems.append(
                Problem(message, row.file, row.cell("gain", "directional_gain"), "gain")
            )
    return tuple(outcomes)
