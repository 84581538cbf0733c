"""Which distances the plot shows."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.model import Assessment
from reportgen.render import figures
from reportgen.render.content.plot import MOST_CURVES, Curve, Mark, Plot
from reportgen.render.content.result_tables import Results
from reportgen.render.content.selection import Selection


class Figure(NamedTuple):
    result: Results
    plot: Plot
    left_out: int  # the weakest radios, where there are too many to draw


def figure(results: Sequence[Results], shown: Selection) -> Figure | None:
    """Under the edition that needs the greatest distance. None for a portable device."""
    if any(outcome.loop for result in results for outcome in result.assessment.outcomes):
        return None  # the field of a coil does not fall with R²
    pairs = [(r, least.applied_cm) for r in results for least in r.assessment.least_distances]
    if not pairs:
        return None
    result, least_cm = max(pairs, key=lambda pair: pair[1])
    assessment = result.assessment
    teams = (least for least in assessment.least_distances if len(least.radios) > 1)
    team = max(teams, key=lambda least: least.applied_cm, default=None)
    members = team.radios if team else ()
    singles = _singles(assessment, members)
    ranked = sorted(singles, key=lambda name: (name not in members, -singles[name]))
    curves = [Curve(shown.subject([name]), singles[name]) for name in ranked[:MOST_CURVES]]
    if team:
        name = "Sum" if set(members) == set(singles) else shown.team(members)
        curves.insert(0, Curve(name, team.applied_cm, is_sum=True))

    least = Mark(f"Minimum: {figures.at_least(least_cm)} cm", least_cm)
    word, distance_cm = "Stated", assessment.separation.mobile_cm
    if not (assessment.verdict.passed and distance_cm):
        word, distance_cm = (
            "Assessed",
            min(o.distance_cm for o in assessment.outcomes if o.by_density),
        )
    stated = Mark(f"{word}: {figures.typed(distance_cm)} cm", distance_cm)
    return Figure(result, Plot(curves, least, stated), len(ranked[MOST_CURVES:]))


def _singles(assessment: Assessment, members: Sequence[str]) -> dict[str, float]:
    """The least distance of each radio; or of its parts, where those are the group's members."""
    radios: dict[str, float] = {}
    for least in sorted(assessment.least_distances, key=lambda least: least.applied_cm):
        if len(least.radios) == 1:
            radios[least.radios[0]] = least.applied_cm
    parts: dict[str, float] = {}
    split = set()
    for member in (member for group in assessment.groups for member in group.members):
        check = member.outcome.density
        if member.name in members and member.name not in radios and check and check.min_distance_cm:
            parts[member.name] = check.min_distance_cm
            split.add(member.outcome.source.row.radio)
    return {name: cm for name, cm in radios.items() if name not in split or name in members} | parts
