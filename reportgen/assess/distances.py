"""The least distances, and the distances to state."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from reportgen.assess.groups import Team
from reportgen.calc import farfield
from reportgen.calc.units import within
from reportgen.model import (
    Assessment,
    Check,
    LeastDistance,
    Outcome,
    Separation,
    Settings,
    Tier,
    Verdict,
)
from reportgen.model.headroom import KeptAway, Reach
from reportgen.model.settings import MOBILE_FROM_CM
from reportgen.rules import coils
from reportgen.rules.edition import Edition
from reportgen.rules.evaluation import density_limit_mw_cm2, reflection
from reportgen.text import rounded_up


def near_field_cm(check: Check, outcome: Outcome, edition: Edition) -> float | None:
    """Where the far field begins, if the check is of a density closer than that."""
    if check.min_distance_cm is None:
        return None
    wavelength_cm = farfield.wavelength_cm(outcome.source.row.frequency_mhz[0])
    begins_cm = edition.near_field.wavelengths * wavelength_cm
    return begins_cm if outcome.distance_cm < begins_cm else None


def by_band(outcomes: Iterable[Outcome]) -> dict[tuple[str, str], list[Outcome]]:
    """The outcomes that a density tells, by radio and band."""
    bands = defaultdict(list)
    for outcome in outcomes:
        if outcome.by_density:
            bands[outcome.source.row.radio, outcome.source.row.band].append(outcome)
    return bands


def _least_cm(outcome: Outcome, tier: Tier, edition: Edition, settings: Settings) -> float | None:
    """In the far field, and as a loop; None without an EIRP, or a limit for the whole range."""
    source, table = outcome.source, edition.limits[tier]
    low, high = source.row.frequency_mhz
    if source.eirp_mw is None or outcome.charger or low < table.span[0] or high > table.span[1]:
        return None
    limit, _ = density_limit_mw_cm2(table, (low, high))
    far_cm = farfield.min_distance_cm(source.eirp_mw * reflection(settings), limit)
    return max(far_cm, coils.least_cm(source, table))


def _by_tier_cm(
    outcome: Outcome, edition: Edition, settings: Settings
) -> tuple[float, float, float]:
    """Of one that a density tells: for the public, in occupational use, and as it was judged."""
    source, tier, density = outcome.source, outcome.tier, outcome.density
    assert density and density.min_distance_cm is not None
    own_cm = max(density.min_distance_cm, coils.least_cm(source, edition.limits[tier]))
    general_cm = occupational_cm = own_cm
    if tier != "general":
        general_cm = _least_cm(outcome, "general", edition, settings) or 0.0
    if tier != (other := edition.tier_for(source.row, "occupational")):
        occupational_cm = _least_cm(outcome, other, edition, settings) or 0.0
    return general_cm, occupational_cm, own_cm


def least_distances(
    outcomes: Sequence[Outcome], teams: Sequence[Team], edition: Edition, settings: Settings
) -> tuple[LeastDistance, ...]:
    by_outcome = {id(o): _by_tier_cm(o, edition, settings) for o in outcomes if o.by_density}

    def least_cm(judged: Sequence[Outcome]) -> list[float]:
        return [max(own) for own in zip(*[by_outcome[id(o)] for o in judged], strict=True)]

    found = [
        LeastDistance((radio,), band, *least_cm(judged))
        for (radio, band), judged in by_band(outcomes).items()
    ]
    members = {
        name: least_cm(mobile)
        for name, member in {name: cast for team in teams for name, cast in team.items()}.items()
        if (mobile := [outcome for outcome in member.outcomes if outcome.by_density])
    }
    # Ratios fall with R², so at one common distance their sum is 1 at √(Σ R²).
    for names in dict.fromkeys(tuple(name for name in team if name in members) for team in teams):
        if len(names) > 1:
            by_tier = zip(*(members[name] for name in names), strict=True)
            found.append(LeastDistance(names, "", *(math.hypot(*own) for own in by_tier)))
    return tuple(found)


def _for_all_cm(by_row: Mapping[str, float], teams: Sequence[Team]) -> float:
    """The distance that these rows need, each alone and in its groups."""
    if not by_row:
        return 0.0
    members = {
        cast: max(by_row.get(outcome.source.row.id, 0.0) for outcome in cast.outcomes)
        for cast in {cast for team in teams for cast in team.values()}
    }
    together = [math.hypot(*(members[cast] for cast in team.values())) for team in teams]
    return max([0.0, *by_row.values(), *together])


def _portable_cm(outcome: Outcome, edition: Edition, settings: Settings) -> float:
    is_settled = outcome.sar and outcome.sar.body_part != "extremity"  # by the measurement
    if not outcome.portable or outcome.body_part == "implant" or is_settled:
        return 0.0
    return _least_cm(outcome, outcome.tier, edition, settings) or 0.0


def _beyond_20_cm(distance_cm: float) -> float | None:
    return None if within(distance_cm, MOBILE_FROM_CM) else rounded_up(distance_cm, 0)


def body_cm(outcome: Outcome, edition: Edition, settings: Settings) -> float | None:
    """Where a portable row meets the density limit, if that is beyond 20 cm."""
    return _beyond_20_cm(_portable_cm(outcome, edition, settings))


def _bystander_cm(
    outcomes: Sequence[Outcome], teams: Sequence[Team], edition: Edition, settings: Settings
) -> float | None:
    """From where all rows, the portable ones too, meet the general limits. At least 20 cm."""
    by_row = {}
    for outcome in outcomes:
        needed_cm = _least_cm(outcome, "general", edition, settings)
        if needed_cm is None:
            return None
        by_row[outcome.source.row.id] = needed_cm
    return max(MOBILE_FROM_CM, _for_all_cm(by_row, teams))


def kept_away(
    outcomes: Sequence[Outcome],
    teams: Sequence[Team],
    edition: Edition,
    settings: Settings,
    *,
    bystanders: bool,
) -> KeptAway:
    """The row or group that sets the bystanders' distance, or else that of the body."""
    by_row = {}
    for outcome in outcomes:
        source, tier = outcome.source, "general" if bystanders else outcome.tier
        counts = bystanders or _portable_cm(outcome, edition, settings)
        if counts and source.eirp_mw and (cm := _least_cm(outcome, tier, edition, settings)):
            table = edition.limits[tier]
            limit = density_limit_mw_cm2(table, source.row.frequency_mhz)
            as_loop = coils.least_cm(source, table) == cm
            by_row[source.row.id] = Reach(source.row, source.eirp_mw, *limit, cm, as_loop)
    farthest = {
        cast: sorted(
            (by_row[o.source.row.id] for o in cast.outcomes if o.source.row.id in by_row),
            key=lambda reach: -reach.distance_cm,
        )[:1]
        for cast in {cast for team in teams for cast in team.values()}
    }
    together = [tuple(r for cast in team.values() for r in farthest[cast]) for team in teams]
    found = (
        KeptAway(reaches, math.hypot(*(reach.distance_cm for reach in reaches)))
        for reaches in (*zip(by_row.values()), *together)
    )
    return max(found, key=lambda item: item.distance_cm)


def own_separation(
    verdict: Verdict,
    outcomes: Sequence[Outcome],
    teams: Sequence[Team],
    least: Sequence[LeastDistance],
    edition: Edition,
    settings: Settings,
) -> Separation:
    """The distances assessed; where only densities fail, one at which they pass."""
    coil_cm = _coil_cm(outcomes)
    mobile = [o.distance_cm for o in outcomes if not (o.portable or o.source.row.fields)]
    mobile += [coil_cm] if coil_cm and coil_cm >= MOBILE_FROM_CM else []
    portable = [outcome.distance_cm for outcome in outcomes if outcome.portable]
    by_row = {o.source.row.id: _portable_cm(o, edition, settings) for o in outcomes if o.portable}
    rest_cm = _beyond_20_cm(_for_all_cm(by_row, teams))
    if not verdict.passed:
        if not all(outcome.by_density for outcome in outcomes):
            return Separation(None, None, body_cm=rest_cm)
        mobile += [distance.applied_cm for distance in least]
    declared = {outcome.source.row.environment or settings.environment for outcome in outcomes}
    bystander_cm = None
    if "occupational" in declared:
        bystander_cm = _bystander_cm(outcomes, teams, edition, settings)
    return Separation(
        rounded_up(max(mobile), 0) if mobile else None,
        max(portable, default=None),
        bystander_cm and rounded_up(max([bystander_cm, *mobile]), 0),
        rest_cm,
        coil_cm=coil_cm,
    )


def _coil_cm(outcomes: Sequence[Outcome]) -> float | None:
    """From where each field has a reading in each position."""
    nearest: dict[object, float] = {}
    for outcome in outcomes:
        row = outcome.source.row
        for field, value in enumerate((row.fields.e_v_m, row.fields.h_a_m) if row.fields else ()):
            if value is not None:
                key = row.radio, row.transmitter, row.mode, row.variant, row.position, field
                nearest[key] = min(outcome.distance_cm, nearest.get(key, math.inf))
    return max(nearest.values(), default=None)


def separation(assessments: Sequence[Assessment]) -> Separation:
    """The distances that satisfy every edition."""
    own = [assessment.separation for assessment in assessments]

    def greatest(distances_cm: Iterable[float | None]) -> float | None:
        return max((cm for cm in distances_cm if cm is not None), default=None)

    rest_cm = greatest(item.body_cm for item in own)
    if not all(item.is_stated for item in own):
        return Separation(None, None, body_cm=rest_cm)
    bystanders = [item.bystander_cm for item in own]
    return Separation(
        greatest(item.mobile_cm for item in own),
        greatest(item.portable_cm for item in own),
        None if None in bystanders else greatest(bystanders),
        rest_cm,
        all(item.touching for item in own if item.portable_cm is not None)
        and any(item.touching for item in own),
        greatest(item.coil_cm for item in own),
    )
