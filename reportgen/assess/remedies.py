"""What would make a radio or a group pass. Each answer is found by judging it again."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from heapq import nlargest

from reportgen.assess import groups
from reportgen.assess.judge import judge
from reportgen.calc.units import from_db
from reportgen.model import Group, Outcome, Remedy, Settings
from reportgen.model.settings import MOBILE_FROM_CM
from reportgen.rules.edition import Edition, Exposure

_MOST = 10  # the worst radios, and as many groups: each takes a hundred judgements
_FARTHEST_MM = 10**8
_MOST_CENTI_DB = 12_000
_MOBILE_FROM_MM = round(MOBILE_FROM_CM * 10)

_Change = Callable[[Exposure], Exposure]


def find(
    outcomes: Sequence[Outcome],
    teams: Sequence[groups.Team],
    summed: Sequence[Group],
    edition: Edition,
    settings: Settings,
) -> tuple[Remedy, ...]:
    pairs = [pair for pair in zip(teams, summed, strict=True) if not pair[1].verdict.passed]
    radios = defaultdict(list)
    for outcome in outcomes:
        radios[outcome.source.row.radio].append(outcome)
    # A radio that is taken as several transmitters passes only with their sum.
    finest = max((team for team, group in pairs if group.assumed), key=len, default={})
    if settings.simultaneous is None and len(finest) > len(radios):
        pairs = [pair for pair in pairs if pair[0] is finest]
        radios = defaultdict(list, {name: own for name, own in radios.items() if name in finest})
    worst = {
        name: max(outcome.badness for outcome in judged)
        for name, judged in radios.items()
        if not all(outcome.verdict.passed for outcome in judged)
    }
    failing: list[Mapping[str, Sequence[Outcome]]] = [
        *({name: radios[name]} for name in nlargest(_MOST, worst, key=worst.__getitem__)),
        *(
            {name: member.outcomes for name, member in team.items()}
            for team, _ in nlargest(_MOST, pairs, key=lambda pair: pair[1].badness)
        ),
    ]
    return tuple(_Search(subject, edition, settings).remedy() for subject in failing)


class _Search:
    def __init__(
        self, subject: Mapping[str, Sequence[Outcome]], edition: Edition, settings: Settings
    ) -> None:
        self._edition, self._settings = edition, settings
        self._members = {
            name: [Exposure.of(o, settings) for o in contenders(judged)]
            for name, judged in subject.items()
        }

    def remedy(self) -> Remedy:
        steps = range(1, _MOST_CENTI_DB)
        power = self._least(steps, lambda step: _weaker(step / 100, step / 100))
        gain = self._least(steps, lambda step: _weaker(0, step / 100))
        # Below 20 cm other rules hold, so the two sides are searched apart.
        distance = self._least(range(_MOBILE_FROM_MM, _FARTHEST_MM), _farther)
        if distance in (None, _MOBILE_FROM_MM):
            distance = self._least(range(1, _MOBILE_FROM_MM), _farther) or distance
        spacing = self._least(range(1, _MOBILE_FROM_MM), _spaced)
        farthest_mm = max(e.distance_mm for member in self._members.values() for e in member)
        return Remedy(
            tuple(self._members),
            distance and distance / 10,
            power and power / 100,
            gain and gain / 100,
            spacing and spacing / 10,
            some_farther=farthest_mm > (distance or _FARTHEST_MM),
        )

    def _least(self, steps: range, change: Callable[[int], _Change]) -> int | None:
        if not self._passes(change(steps[-1])):
            return None
        return steps[bisect_left(steps, True, key=lambda step: self._passes(change(step)))]

    def _passes(self, change: _Change) -> bool:
        team, settings = {}, self._settings
        for name, exposures in self._members.items():
            judged = []
            for exposure in map(change, exposures):
                settings = exposure.settings
                judged.append(judge(exposure, self._edition))
                if not judged[-1].verdict.passed:
                    return False
            team[name] = groups.Cast(judged)
        return len(team) == 1 or groups.add_up(team, self._edition, settings).verdict.passed


def contenders(
    outcomes: Iterable[Outcome], weight: Callable[[Outcome], float] = lambda _: 1
) -> list[Outcome]:
    """The outcomes that can be the worst after any change, the worst first.

    `weight` is a factor by which the power of each is to be raised.
    """
    alike: dict[object, list[Outcome]] = defaultdict(list)
    for outcome in outcomes:
        source, row = outcome.source, outcome.source.row
        kind: object = outcome.distance_cm, outcome.tier  # densities there keep their order
        if not outcome.by_density or outcome.loop:
            inputs = row.frequency_mhz, source.gain_dbi, row.cable_loss_db, row.radiated_only
            use = outcome.body_part, outcome.charger, row.measurement_distance_m
            sar = outcome.sar and (outcome.sar.w_kg, outcome.sar.body_part, outcome.sar.positions)
            kind = kind, inputs, use, sar, row.fields
        alike[kind].append(outcome)

    def strength(outcome: Outcome) -> float:
        by_density = outcome.by_density and not outcome.loop
        return weight(outcome) * ((outcome.ratio or 0.0) if by_density else outcome.source.power_mw)

    strongest = (max(own, key=strength) for own in alike.values())
    return sorted(strongest, key=lambda outcome: outcome.badness, reverse=True)


def _farther(distance_mm: int) -> _Change:
    return lambda exposure: replace(
        exposure, distance_cm=max(exposure.distance_cm, distance_mm / 10)
    )


def _spaced(spacing_mm: int) -> _Change:
    return lambda exposure: replace(
        exposure, settings=replace(exposure.settings, antenna_spacing_cm=spacing_mm / 10)
    )


def _weaker(conducted_db: float, radiated_db: float) -> _Change:
    conducted, radiated = from_db(-conducted_db), from_db(-radiated_db)

    def weaken(exposure: Exposure) -> Exposure:
        sar = exposure.sar and replace(exposure.sar, w_kg=exposure.sar.w_kg * conducted)
        return replace(exposure.scaled(conducted, radiated), sar=sar)

    return weaken
