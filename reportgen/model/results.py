"""What assess works out."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, Literal

from reportgen.model.bulk import bulk_record
from reportgen.model.device import Row, Span
from reportgen.model.headroom import Allotment, HighestGain, KeptAway, LeastDistance, Separation
from reportgen.model.settings import BodyPart, Tier

GainRule = Literal["none", "assumed", "given", "correlated", "uncorrelated", "streams"]


class Verdict(StrEnum):
    """Worst first."""

    EXCEEDS_LIMIT = "exceeds-limit"
    EVALUATION_REQUIRED = "evaluation-required"
    COMPLIES = "complies"
    EXEMPT = "exempt"

    def __init__(self, value: str) -> None:
        self.passed = value in ("complies", "exempt")

    @property
    def words(self) -> str:
        return self.value.replace("-", " ").capitalize()

    @staticmethod
    def worst(parts: Iterable["Verdict"]) -> "Verdict":
        return min(parts, key=_WORST_FIRST.index)


_WORST_FIRST = list(Verdict)


@dataclass(frozen=True, slots=True)
class Decision:
    """A choice of ours where a rule is silent, and the sentence in which a document states it."""

    name: str
    sentence: str


@dataclass(frozen=True, slots=True)
class Cap:
    """The most that a service rule lets a transmitter radiate."""

    eirp_mw: float
    words: str  # as the rule gives it, with its clause


@bulk_record
class Source:
    """A row with its power chain worked through. One of measured fields has powers of 0."""

    row: Row
    measured_eirp_mw: float | None  # of a row that gives only a radiated figure
    measured_mw: float | None
    maximum_mw: float
    power_mw: float
    gain_dbi: float | None
    gain_rule: GainRule
    eirp_mw: float | None
    erp_mw: float | None
    above_tune_up: bool = False
    cap: Cap | None = None  # the edition's, where the row gives none


@dataclass(frozen=True, slots=True)
class SarUsed:
    """The SAR that is compared with a limit, and the cell that it comes from."""

    w_kg: float
    mass_g: int
    body_part: BodyPart
    given_w_kg: float
    kind: str = ""
    cell: str | None = None
    covered_by: Row | None = None  # the tested row that stands for an untested one
    reduction: str = ""  # the name of the test reduction by which it does
    standards: tuple[str, ...] = ()  # where the edition has one for each kind of use
    # Each position that was tested, with its SAR as a share of this one
    positions: tuple[tuple[str, float], ...] = ()

    @property
    def scaled(self) -> bool:
        return self.w_kg != self.given_w_kg


@dataclass(frozen=True, slots=True)
class Loop:
    """The magnetic field on the axis of a source that is taken as a small loop."""

    h_a_m: float
    limit_a_m: float
    frequency_mhz: float
    passed: bool
    field_v_m: float  # at the measurement distance, with tolerance and duty cycle
    moment_a_m2: float
    measured_at_m: float

    @property
    def ratio(self) -> float:
        """Of powers, as every ratio is."""
        return (self.h_a_m / self.limit_a_m) ** 2


@bulk_record
class Check:
    """One method applied to one source at one distance, at its least favourable frequency."""

    method: str
    frequency_mhz: float
    value: float
    limit: float
    unit: str
    passed: bool
    term: float | None = None  # what it adds to a simultaneous sum, if it may
    unrounded: float | None = None
    min_distance_cm: float | None = None
    max_gain_dbi: float | None = None
    working: Mapping[str, float] = field(default_factory=dict)  # other numbers in the formula
    part_mhz: Span | None = None  # set where the method covers only part of the row's range
    any_distance: bool = False  # the distance plays no part in it

    @property
    def ratio(self) -> float:
        return self.value / self.limit

    @property
    def power_ratio(self) -> float:
        """A field goes with the root of the power."""
        return self.ratio**2 if self.unit in ("V/m", "A/m") else self.ratio


@bulk_record
class Outcome:
    """The verdict on one source at one distance, under one edition."""

    source: Source
    distance_cm: float
    portable: bool
    verdict: Verdict
    checks: tuple[Check, ...]
    deciding: tuple[Check, ...]  # the checks that the verdict rests on, highest ratio first
    term: Check | None  # the check through which it enters a sum
    reasons: tuple[str, ...]  # why methods do not apply, when nothing clears it
    tier: Tier = "general"
    body_part: BodyPart = "body"
    sar: SarUsed | None = None
    charger: bool = False
    loop: Loop | None = None
    barred: bool = False  # it would have passed, but for being a coil
    general_term: Check | None = None  # in place of `term`, in a sum that wants the general limit
    body_cm: float | None = None  # of a portable that would be over the density limit at 20 cm
    next_step: str = ""

    # What follows from the above, and is asked of every outcome many times
    ratio: float | None = field(init=False, repr=False, compare=False)
    density: Check | None = field(init=False, repr=False, compare=False)
    # It is mobile, and the far field tells its exposure over its whole range.
    by_density: bool = field(init=False, repr=False, compare=False)
    # Sorts outcomes, worst last. Of equals, that is the lower frequency, as in most tables.
    badness: tuple[bool, bool, float, float, float] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        own: Any = self  # which may be written to
        source, passed = self.source, self.verdict.passed
        own.ratio = ratio = self.deciding[0].ratio if self.deciding else None
        own.density = density = self.check("power-density")
        own.by_density = (
            density is not None
            and not (density.part_mhz or self.portable or self.charger)
            and (self.loop is None or self.loop.passed)
        )
        exceeds = not passed and self.verdict is Verdict.EXCEEDS_LIMIT
        low_mhz = source.row.frequency_mhz[0]
        own.badness = exceeds, not passed, ratio or 0.0, source.power_mw, -low_mhz

    def check(self, method: str) -> Check | None:
        for check in self.checks:
            if check.method == method:
                return check
        return None


@dataclass(frozen=True, slots=True)
class Member:
    """One radio of a group, by its worst row."""

    name: str
    outcome: Outcome
    term: float | None
    power_mw: float  # the highest of all its rows

    @property
    def loop(self) -> Loop | None:
        """Set if it enters by its magnetic field."""
        loop = self.outcome.loop
        return loop if loop and loop.ratio == self.term else None


@dataclass(frozen=True, slots=True)
class Group:
    members: tuple[Member, ...]
    sum: float | None
    density_sum: float  # of the mobile rows alone
    verdict: Verdict
    route: str  # "density", "fields", "mixed", or the edition's own way to clear it without a sum
    shortcut_ratio: float | None = None  # how close it is to losing that way
    assumed: bool = False  # nobody declared it
    decisions: tuple[Decision, ...] = ()
    next_step: str = ""
    with_loops: "Group | None" = None  # where loops, by their magnetic fields, give a higher sum
    positions: tuple[tuple[str, float], ...] = ()  # the SAR sum in each; this group is the first

    @property
    def governing(self) -> "Group":
        """With the highest of the sums that it must pass."""
        return self.with_loops or self

    @property
    def radios(self) -> list[str]:
        return [member.name for member in self.members]

    @property
    def badness(self) -> tuple[bool, bool, float]:
        """Sorts groups, worst last."""
        exceeds = self.verdict is Verdict.EXCEEDS_LIMIT
        return exceeds, not self.verdict.passed, self.governing.sum or 0.0

    @property
    def by_sum(self) -> bool:
        return self.route in ("density", "fields", "mixed")


@dataclass(frozen=True, slots=True)
class Concurrency:
    """What was declared and what was assumed about transmitting at the same time."""

    declared: bool
    sentences: tuple[str, ...]
    trial: Group | None = None  # an undeclared group that passes, and so does not count


@dataclass(frozen=True, slots=True)
class Remedy:
    """Changes that would each, alone, clear a radio or a group. None where that one cannot."""

    radios: tuple[str, ...]
    distance_cm: float | None
    less_power_db: float | None
    less_gain_db: float | None
    antenna_spacing_cm: float | None
    some_farther: bool  # some rows are already beyond `distance_cm`, and must stay there
    other_rules: str | None = None  # an edition of the same regulator that clears the device


@dataclass(frozen=True, slots=True)
class Condition:
    """One of those under which a regulator grants a charger without an inquiry."""

    text: str
    met: bool | None  # None if neither the data nor the lab says
    grounds: str = ""
    setting: str = ""  # by which the lab may declare it


@dataclass(frozen=True, slots=True)
class Assessment:
    """The device under one edition."""

    rules: str
    verdict: Verdict
    outcomes: tuple[Outcome, ...]
    groups: tuple[Group, ...]
    least_distances: tuple[LeastDistance, ...]
    highest_gains: tuple[HighestGain, ...]
    remedies: tuple[Remedy, ...]
    unconfirmed: tuple[str, ...]
    margin_db: float | None  # of the closest row or sum; negative above the limit
    separation: Separation
    closest: Outcome | Group  # whose margin that is; without one, the worst that fails
    concurrency: Concurrency
    decisions: tuple[Decision, ...]
    cleared_by: str  # another edition of the same regulator, under which the whole device passes
    near_field: bool  # a density is judged closer than the far field begins
    allotments: tuple[Allotment, ...] = ()
    bystanders: KeptAway | None = None
    body: KeptAway | None = None
    charger_conditions: tuple[Condition, ...] = ()

    @property
    def tiers(self) -> list[Tier]:
        return sorted({outcome.tier for outcome in self.outcomes})

    @property
    def body_parts(self) -> list[BodyPart]:
        return sorted({outcome.body_part for outcome in self.outcomes if outcome.portable})

    @property
    def worst(self) -> Outcome:
        return max(self.outcomes, key=lambda outcome: outcome.badness)

    @property
    def worst_group(self) -> Group | None:
        return max(self.groups, key=lambda group: group.badness, default=None)
