"""What a template can use. docs/templates.md names the part that a house may rely on."""

import base64
from dataclasses import replace

from reportgen import rules
from reportgen.model import Change, Revision
from reportgen.render import figures, stamp
from reportgen.render.content import (
    credits,
    distances,
    field_tables,
    input_tables,
    overview_tables,
    sentences,
    working,
)
from reportgen.render.content.conditions import conditions
from reportgen.render.content.density_tables import densities
from reportgen.render.content.facts import facts, radios_by_distance
from reportgen.render.content.headroom_tables import headroom
from reportgen.render.content.numbering import Numbering
from reportgen.render.content.result_tables import Results
from reportgen.render.content.selection import Selection
from reportgen.report import Report
from reportgen.version import __version__


def context(report: Report) -> tuple[dict[str, object], list[Results]]:
    """The names, and among them each edition's results, which still lack their wording."""
    shown, settings = Selection(report, public=True), report.settings
    results = [
        Results(assessment, rules.editions()[assessment.rules], shown, settings)
        for assessment in report.assessments
    ]
    room = headroom(results, report, shown)
    far_radios, near_radios = radios_by_distance(report)

    def identifiers(most: int | None) -> list[tuple[str, str]]:
        keys = dict.fromkeys(key for r in results for key in r.edition.identifiers[:most])
        return [(figures.identifier(key), getattr(settings, key)) for key in keys]

    names = {
        # An exhibit is public, so no template sees a path or a finding.
        "report": replace(
            report,
            inputs=(),
            findings=(),
            tables=(),
            taken=(),
            rows=(),
            second_judgement=None,
            history=_history(report, shown),
        ),
        "settings": settings,
        "identifiers": identifiers(None),
        "main_identifiers": identifiers(1),
        "sar_limits": overview_tables.sar_limits(results),
        "results": results,
        "shown": shown,
        "facts": facts(report),
        "numbers": Numbering(settings.section),
        "transmitter_tables": input_tables.transmitters(report, shown),
        "power_tables": input_tables.powers(shown),
        "summary_tables": overview_tables.summary(results, shown),
        "density_tables": densities(results, shown, settings),
        "probed": field_tables.probed(results, shown),
        "headroom_tables": room.both,
        "distance_tables": room.distances,
        "gain_tables": room.gains,
        "distance_figure": distances.figure(results, shown),
        "decisions": sentences.decisions({r.label: r.assessment for r in results}, shown),
        "credits": credits.phrases(report),
        "conditions": conditions(report, shown),
        "open_rules": [
            f"{rule.title} ({rule.citation})"
            for result in results
            for rule in map(result.edition.provision, result.assessment.unconfirmed)
        ],
        "worked": working.worst_cases(results),
        "bystanders": working.farthest(results, lambda assessment: assessment.bystanders),
        "body": working.farthest(results, lambda assessment: assessment.body),
        "joint_gains": working.joint_gains(results, report, shown),
        "service_caps": working.service_caps(results, report, shown),
        "far_radios": [shown.radio(radio) for radio in far_radios],
        "near_radios": [shown.radio(radio) for radio in near_radios],
        "logo": settings.logo
        and f"data:image/png;base64,{base64.b64encode(settings.logo).decode()}",
        "stamp": stamp.stamp(report.fingerprint),
        "version": __version__,
    }
    return names, results


def _history(report: Report, shown: Selection) -> tuple[Revision, ...]:
    """With the radios named as in the rest of the document."""

    def public(change: Change) -> Change:
        texts = change.subject, change.quantity, change.old, change.new
        return (
            change if change.kind == "setting" else Change(change.kind, *map(shown.reworded, texts))
        )

    return tuple(replace(r, changes=tuple(map(public, r.changes))) for r in report.history)
