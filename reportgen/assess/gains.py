"""The highest antenna gains: alone, beside the other radios as they are, and all at once."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from reportgen.assess.distances import by_band
from reportgen.assess.groups import Cast, Team, strictest_term, wants_general
from reportgen.calc.units import to_db
from reportgen.model import Assessment, HighestGain, Outcome
from reportgen.model.headroom import Allotment, Scaling
from reportgen.rules.edition import Edition
from reportgen.rules.evaluation import capped_gain_dbi


class _Load(NamedTuple):
    """What one member adds to a sum: the greater of `fixed` and `scalable`."""

    fixed: float  # from rows that get no highest gain
    scalable: float
    terms: tuple[tuple[str, float], ...]  # of each row that gets one

    @property
    def term(self) -> float:
        return max(self.fixed, self.scalable)


_Sharing = Callable[[Sequence[_Load]], Iterable[float]]  # gives each member its share
_Loads = Callable[[Cast, bool], _Load]


def highest_and_allotted(
    outcomes: Sequence[Outcome], teams: Sequence[Team], trial: Sequence[Team], edition: Edition
) -> tuple[tuple[HighestGain, ...], tuple[Allotment, ...]]:
    load = cache(_load)
    return (
        _highest_gains(outcomes, teams, trial, load, edition),
        _allotments(outcomes, [*teams, *trial], load, edition),
    )


def _highest_gains(
    outcomes: Sequence[Outcome],
    teams: Sequence[Team],
    trial: Sequence[Team],
    load: _Loads,
    edition: Edition,
) -> tuple[HighestGain, ...]:
    """The joint gains also hold if the undeclared groups of `trial` transmit together."""
    left = _rises_db(teams, _left_by_others, load, edition)
    allotted = _rises_db([*teams, *trial], _allotted, load, edition)
    found = []
    for (radio, band), judged in by_band(filter(_is_scalable, outcomes)).items():
        alone, caps, together, joint = [], [], [], []
        for outcome in judged:
            source, check = outcome.source, outcome.density
            assert check and source.gain_dbi is not None
            alone.append(source.gain_dbi - to_db(check.ratio))
            if (cap_dbi := capped_gain_dbi(source)) is not None:
                caps.append(cap_dbi)
            if source.row.id in left:
                together.append(source.gain_dbi + left[source.row.id])
            if source.row.id in allotted:
                joint.append(source.gain_dbi + allotted[source.row.id])
        found.append(
            HighestGain(
                radio,
                band,
                alone_dbi=min(alone),
                cap_dbi=min(caps, default=None),
                in_group=bool(together),
                together_dbi=_finite(min(together, default=math.inf)),
                permitted_dbi=_finite(min(alone + caps + together)),
                joint_dbi=_finite(min(alone + caps + joint)),
            )
        )
    return tuple(found)


def _is_scalable(outcome: Outcome) -> bool:
    return outcome.by_density and not outcome.loop and outcome.source.gain_rule != "assumed"


def _rises_db(
    teams: Sequence[Team], sharing: _Sharing, load: _Loads, edition: Edition
) -> dict[str, float]:
    """For each row in a group, how far its gain may rise in the group that gives it least."""
    least: dict[tuple[Cast, bool], float] = {}
    for team in teams:
        general = wants_general(team, edition)
        keys = [(cast, general) for cast in team.values()]
        for key, share in zip(keys, sharing([load(*key) for key in keys]), strict=True):
            least[key] = min(share, least.get(key, 1))
    rises: dict[str, float] = {}
    for key, share in least.items():
        for id_, term in load(*key).terms:
            rise_db = to_db(share / term) if share > 0 else -math.inf
            if id_ not in rises or rise_db < rises[id_]:
                rises[id_] = rise_db
    return rises


def _load(cast: Cast, general: bool) -> _Load:
    fixed, terms = 0.0, []
    for outcome in cast.outcomes:
        term = strictest_term(outcome, general)
        if _is_scalable(outcome) and math.isfinite(term):
            terms.append((outcome.source.row.id, term))
        else:
            fixed = max(fixed, term)
    return _Load(fixed, max((term for _, term in terms), default=0.0), tuple(terms))


def _left_by_others(loads: Sequence[_Load]) -> list[float]:
    terms = [load.term for load in loads]
    return [1 - math.fsum(terms[:index] + terms[index + 1 :]) for index in range(len(terms))]


def _allotted(loads: Sequence[_Load]) -> list[float]:
    """Every member's worst density is scaled by one factor, until the sum is 1."""
    factor = _scaling(loads).factor
    return [load.scalable and factor * load.scalable for load in loads]


def _scaling(loads: Sequence[_Load], radios: tuple[str, ...] = ()) -> Scaling:
    fixed = math.fsum(load.fixed for load in loads)
    if fixed > 1:
        return Scaling(radios, fixed, 0.0, 0.0)
    # The sum is convex in the factor, so it is at most 1 where each of its straight pieces is.
    least, scalable = Scaling(radios, fixed, 0.0, math.inf), 0.0
    for load in sorted((x for x in loads if x.scalable), key=lambda x: x.fixed / x.scalable):
        fixed, scalable = fixed - load.fixed, scalable + load.scalable
        if (factor := (1 - fixed) / scalable) < least.factor:
            least = Scaling(radios, fixed, scalable, factor)
    return least


def _allotments(
    outcomes: Sequence[Outcome], teams: Sequence[Team], load: _Loads, edition: Edition
) -> tuple[Allotment, ...]:
    """The working of each band's joint gain, in the group that gives it least."""
    least: dict[tuple[Cast, bool], Scaling] = {}
    for team in teams:
        general = wants_general(team, edition)
        keys = [(cast, general) for cast in team.values()]
        scaling = _scaling([load(*key) for key in keys], tuple(team))
        least |= {k: scaling for k in keys if k not in least or scaling.factor < least[k].factor}
    sources = {o.source.row.id: o.source for o in outcomes} if teams else {}
    bands: dict[tuple[str, str], Allotment] = {}
    for key, scaling in least.items():
        worst = load(*key).scalable
        for id_, term in load(*key).terms if scaling.factor > 0 else ():
            row, gain_dbi = sources[id_].row, sources[id_].gain_dbi
            assert gain_dbi is not None
            most_dbi = gain_dbi + to_db(scaling.factor * worst / term)
            rival = bands.get((row.radio, row.band))
            if rival is None or most_dbi < rival.allotted_dbi:
                own = Allotment(row, gain_dbi, term, worst, scaling, most_dbi)
                bands[row.radio, row.band] = own
    return tuple(bands.values())


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def lowest_of(assessments: Sequence[Assessment]) -> tuple[HighestGain, ...]:
    """For each band, the edition that permits least, if all that judge it have a limit there."""

    def order(gain_dbi: float | None) -> float:
        return -math.inf if gain_dbi is None else gain_dbi

    bands = defaultdict(list)
    for assessment in assessments:
        for gain in assessment.highest_gains:
            bands[gain.radio, gain.band].append(gain)
    judging = Counter(
        band
        for assessment in assessments
        for band in {(o.source.row.radio, o.source.row.band) for o in assessment.outcomes}
    )
    return tuple(
        replace(
            min(gains, key=lambda gain: order(gain.permitted_dbi)),
            cap_dbi=min((g.cap_dbi for g in gains if g.cap_dbi is not None), default=None),
            joint_dbi=min((gain.joint_dbi for gain in gains), key=order),
        )
        for band, gains in bands.items()
        if len(gains) == judging[band]
    )
