"""Which results are worked through with their numbers."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from reportgen.model import Assessment, Outcome
from reportgen.model.headroom import Allotment, KeptAway, Scaling
from reportgen.render import figures
from reportgen.render.content.result_tables import Results, gravity
from reportgen.render.content.selection import Selection, grouped
from reportgen.render.content.tables import Column, Table, fit
from reportgen.report import Report
from reportgen.text import listed, share


def worst_cases(results: Sequence[Results]) -> list[tuple[Results, Outcome]]:
    """The worst in mobile use and the worst in portable use, each with its edition's results."""

    def worst(assessment: Assessment, use: Sequence[Outcome]) -> Outcome:
        """The row that the summary names goes first: a rule's rounding can hide its lead."""
        return max(use, key=lambda outcome: (outcome is assessment.closest, gravity(outcome)))

    cases = (
        (result, worst(result.assessment, use))
        for result in results
        for use in grouped(
            (outcome for outcome in result.assessment.outcomes if not outcome.source.row.fields),
            lambda outcome: outcome.portable,
        )
    )
    uses = grouped(cases, lambda case: case[1].portable)
    found = (max(use, key=lambda case: gravity(case[1])) for use in uses)
    return sorted(found, key=lambda case: case[1].portable)


def farthest(
    results: Sequence[Results], kept: Callable[[Assessment], KeptAway | None]
) -> tuple[Results, KeptAway] | None:
    """Under the edition that needs the greatest distance."""
    found = ((result, own) for result in results if (own := kept(result.assessment)))
    return max(found, key=lambda pair: pair[1].distance_cm, default=None)


class JointGains(NamedTuple):
    scalings: list[tuple[Results, Scaling]]
    tables: list[Table]


def joint_gains(results: Sequence[Results], report: Report, shown: Selection) -> JointGains:
    """Each band under the edition and in the group that leave it least."""
    offered = ((result, own) for result in results for own in result.assessment.allotments)
    least: dict[tuple[str, str], tuple[Results, Allotment]] = {}
    for result, own in sorted(offered, key=lambda pair: pair[1].allotted_dbi):
        least.setdefault((own.row.radio, own.row.band), (result, own))
    bands = ((g.radio, g.band) for g in report.highest_gains if g.joint_dbi is not None)
    chosen = [least[band] for band in bands if band in least]
    lines = [own for _, own in chosen]
    names = [shown.heading(own.row.radio, own.row.band) or "All modes" for own in lines]
    columns = [
        Column("Transmitter", names, is_text=True, is_key=True),
        Column("Rules", [result.label * (len(results) > 1) for result, _ in chosen], is_text=True),
        Column("Gain G", [figures.decibels(own.gain_dbi) for own in lines], "dBi"),
        Column("Ratio q", [share(own.ratio) for own in lines]),
        Column("Radio’s worst w", [share(own.worst) for own in lines]),
        Column("Factor F", [figures.number(own.scaling.factor) for own in lines]),
        Column("Gain in the group", [figures.at_most(own.allotted_dbi) for own in lines], "dBi"),
    ]
    return JointGains(list(dict.fromkeys((r, own.scaling) for r, own in chosen)), fit(columns))


def service_caps(results: Sequence[Results], report: Report, shown: Selection) -> list[str]:
    """Each different cap of the bands that have a highest gain, as "LTE 2, 33.00 dBm EIRP"."""
    capped = {(gain.radio, gain.band) for gain in report.highest_gains if gain.cap_dbi is not None}
    sources = (outcome.source for result in results for outcome in result.assessment.outcomes)
    bands: dict[str, dict[str, None]] = defaultdict(dict)
    for source in (s for s in sources if (s.row.radio, s.row.band) in capped) if capped else ():
        row = source.row
        own = (("EIRP", row.eirp_cap_mw), ("ERP", row.erp_cap_mw))
        caps = [f"{figures.minus(figures.dbm(mw))} dBm {name}" for name, mw in own if mw]
        for words in caps or ([source.cap.words] if source.cap else []):
            bands[words][row.band or shown.heading(row.radio, "")] = None
    return [
        ", ".join(filter(None, (listed(filter(None, names), most=99), words)))
        for words, names in bands.items()
    ]
