"""How much room is left: margin, least distance, highest gain, the distance to state."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

from reportgen.assess.groups import Team
from reportgen.calc import farfield
from reportgen.calc.units import to_db
from reportgen.model import (
    Assessment,
    Group,
    HighestGain,
    LeastDistance,
    Outcome,
    Separation,
    Settings,
    Tier,
)
from reportgen.rules.edition import Edition
from reportgen.rules.evaluation import capped_gain_dbi, density_limit_mw_cm2, reflection
from reportgen.text import rounded_up

_TIERS: tuple[Tier, ...] = ("general", "occupational")


def margin_db(outcomes: Sequence[Outcome], groups: Sequence[Group]) -> float | None:
    """None where something fails without a number to show for it."""
    ratios = []
    for outcome in outcomes:
        if not outcome.deciding:
            return None
        check = outcome.deciding[0]
        # A rule's rounding may flatter a passing value, down to zero.
        flattered = check.passed and check.unrounded is not None
        ratios.append(
            min(1.0, max(check.ratio, (check.unrounded or 0) / check.limit))
            if flattered
            else check.ratio
        )
    for group in groups:
        if not group.by_sum:
            ratios.append(max(member.power_mw for member in group.members))  # of 1 mW
        elif group.sum is None:
            return None
        else:
            ratios.append(group.sum)
    return -to_db(max(ratios)) if max(ratios) > 0 else None


def _has_density(outcome: Outcome) -> bool:
    """Over its whole range."""
    return outcome.density is not None and not outcome.density.part_mhz


def _by_band(outcomes: Iterable[Outcome]) -> dict[tuple[str, str], list[Outcome]]:
    """The outcomes with a density, by radio and band."""
    bands = defaultdict(list)
    for outcome in filter(_has_density, outcomes):
        bands[outcome.source.row.radio, outcome.source.row.band].append(outcome)
    return bands


def least_distances(
    outcomes: Sequence[Outcome], teams: Sequence[Team], edition: Edition, settings: Settings
) -> tuple[LeastDistance, ...]:
    def least_cm(judged: Iterable[Outcome], tier: Tier) -> float:
        return max(
            farfield.min_distance_cm(
                (outcome.source.eirp_mw or 0) * reflection(settings),
                density_limit_mw_cm2(edition.limits[tier], outcome.source.row.frequency_mhz)[0],
            )
            for outcome in judged
        )

    found = [
        LeastDistance((radio,), band, *(least_cm(judged, tier) for tier in _TIERS))
        for (radio, band), judged in _by_band(outcomes).items()
    ]
    members = {
        name: [least_cm(mobile, tier) for tier in _TIERS]
        for name, member in {name: cast for team in teams for name, cast in team.items()}.items()
        if (mobile := [o for judged in _by_band(member.outcomes).values() for o in judged])
    }
    # Ratios fall with R², so at one common distance their sum is 1 at √(Σ R²).
    for names in dict.fromkeys(tuple(name for name in team if name in members) for team in teams):
        if len(names) > 1:
            tiers = zip(*(members[name] for name in names), strict=True)
            found.append(LeastDistance(names, "", *(math.hypot(*tier) for tier in tiers)))
    return tuple(found)


def highest_gains(
    outcomes: Sequence[Outcome], teams: Sequence[Team], groups: Sequence[Group]
) -> tuple[HighestGain, ...]:
    shares = _shares_left(teams, groups)
    found = []
    for (radio, band), judged in _by_band(outcomes).items():
        alone, caps, together = [], [], []
        for outcome in judged:
            source, check = outcome.source, outcome.density
            if check is None or source.gain_dbi is None or source.gain_rule == "assumed":
                continue
            alone.append(source.gain_dbi - to_db(check.ratio))
            if (cap_dbi := capped_gain_dbi(source)) is not None:
                caps.append(cap_dbi)
            if (share := shares.get(source.row.id)) is not None:
                together.append(alone[-1] + to_db(share) if share > 0 else -math.inf)
        if alone:
            found.append(
                HighestGain(
                    radio,
                    band,
                    alone_dbi=min(alone),
                    cap_dbi=min(caps, default=None),
                    in_group=bool(together),
                    together_dbi=_finite(min(together, default=math.inf)),
                    permitted_dbi=_finite(min(alone + caps + together)),
                )
            )
    return tuple(found)


def _shares_left(teams: Sequence[Team], groups: Sequence[Group]) -> dict[str, float]:
    """For each row in a group, the least share of the limit that the other radios leave it."""
    left: dict[str, float] = {}
    for group in groups:
        for member in group.members:
            others = [other.term for other in group.members if other is not member]
            share = 1 - math.fsum(math.inf if term is None else term for term in others)
            left[member.name] = min(share, left.get(member.name, 1))
    shares: dict[str, float] = {}
    for name, cast in {name: cast for team in teams for name, cast in team.items()}.items():
        for row in (outcome.source.row for outcome in cast.outcomes):
            shares[row.id] = min(left[name], shares.get(row.id, 1))
    return shares


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def lowest_of(assessments: Sequence[Assessment]) -> tuple[HighestGain, ...]:
    """For each band that every edition has a limit for, the edition that permits least."""
    bands = defaultdict(list)
    for assessment in assessments:
        for gain in assessment.highest_gains:
            bands[gain.radio, gain.band].append(gain)
    return tuple(
        min(gains, key=lambda gain: (gain.permitted_dbi is not None, gain.permitted_dbi or 0))
        for gains in bands.values()
        if len(gains) == len(assessments)
    )


def separation(assessments: Sequence[Assessment], tier: Tier) -> Separation:
    """The distances assessed; where only densities fail, one at which they pass."""
    outcomes = assessments[0].outcomes
    mobile = [outcome.distance_cm for outcome in outcomes if not outcome.portable]
    portable = [outcome.distance_cm for outcome in outcomes if outcome.portable]
    for assessment in (assessment for assessment in assessments if not assessment.verdict.passed):
        if not all(map(_has_density, assessment.outcomes)):
            return Separation(None, None)
        mobile += [getattr(least, f"{tier}_cm") for least in assessment.least_distances]
    return Separation(rounded_up(max(mobile), 0) if mobile else None, max(portable, default=None))
