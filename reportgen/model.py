"""The frozen records that the layers hand each other."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, Literal

from reportgen import record

Span = tuple[float, float]
Tier = Literal["general", "occupational"]
GainRule = Literal["none", "assumed", "given", "correlated", "uncorrelated", "streams"]
Severity = Literal["warning", "note"]


class Verdict(StrEnum):
    """Worst first."""

    EXCEEDS_LIMIT = "exceeds-limit"
    EVALUATION_REQUIRED = "evaluation-required"
    COMPLIES = "complies"
    EXEMPT = "exempt"

    @property
    def passed(self) -> bool:
        return self in (Verdict.COMPLIES, Verdict.EXEMPT)

    @property
    def words(self) -> str:
        return self.value.replace("-", " ").capitalize()

    @staticmethod
    def worst(parts: Iterable["Verdict"]) -> "Verdict":
        return min(parts, key=_WORST_FIRST.index)


_WORST_FIRST = list(Verdict)


@dataclass(frozen=True, slots=True)
class Finding:
    """Something for the engineer to know. `cells` lists every cell of a repeated finding."""

    code: str
    severity: Severity
    cell: str | None
    message: str
    cells: tuple[str, ...] = ()


# What intake reads


@dataclass(frozen=True, slots=True)
class Settings:
    """The settings of the whole device. Those that stand in for a column end up in the rows."""

    rules: tuple[str, ...] = ("fcc", "ised")
    environment: Tier = "general"
    body_part: Literal["body", "extremity", "implant"] = "body"
    simultaneous: tuple[str, ...] | None = None
    antenna_spacing_cm: float | None = None
    ground_reflection: bool = False
    interpolate_distance: bool = False
    confirmed: tuple[str, ...] = ()
    product: str = ""
    model: str = ""
    applicant: str = ""
    lab: str = ""
    fcc_id: str = ""
    ic: str = ""
    hvin: str = ""
    pmn: str = ""
    fvin: str = ""
    hmn: str = ""
    report_number: str = ""
    date: str = ""
    revision: str = ""
    engineer: str = ""
    reviewer: str = ""
    title: str = "RF Exposure Assessment"
    section: str = ""
    first_page: int = 1
    paper: Literal["letter", "a4"] = "letter"
    logo: bytes | None = field(default=None, repr=False)  # PNG
    cover: bool = False
    detail: Literal["auto", "all", "worst"] = "auto"
    equation: Literal["eirp", "field"] = "eirp"


@dataclass(frozen=True, slots=True)
class Figure:
    """A number in the base unit of its dimension, and the span that its digits leave open."""

    value: float
    low: float
    high: float
    unit: str
    dimension: str
    scale: float  # the base units in 1 of its unit, or in 0 dB of it

    def agrees(self, other: float) -> bool:
        """Within the digits shown, and 0.3 % for steps that the lab rounded on the way."""
        slack = 0.003 * abs(other)
        return self.low - slack <= other <= self.high + slack


@dataclass(frozen=True, slots=True)
class Stated:
    """One of the lab's own results. With no unit, it has a figure for each possible one."""

    quantity: str
    cell: str
    text: str
    figures: tuple[Figure, ...] = ()
    passed: bool | None = None
    regulator: str | None = None
    distance_cm: float | None = None
    tier: str | None = None
    peak: bool = False  # it may leave out the duty cycle
    measured: bool = False  # it may leave out the tune-up
    twin_of: tuple[str, float] | None = None  # the cell that gives the same quantity, its value


@dataclass(frozen=True, slots=True)
class Row:
    """One way in which one radio transmits, as the sheet and the settings give it."""

    id: str
    radio: str
    frequency_mhz: Span
    file: str = ""
    radio_named_by: Literal["column", "table", "file"] = "column"
    band: str = ""
    mode: str = ""
    variant: str = ""  # further labels, such as bandwidth or data rate
    channel: str = ""
    antenna: str = ""
    frequency_from_band: bool = False
    chains_mw: tuple[tuple[str, float], ...] = ()
    conducted_mw: float | None = None
    measured_eirp_mw: float | None = None
    measured_erp_mw: float | None = None
    field_dbuv_m: float | None = None
    measurement_distance_m: float | None = None
    tune_up_mw: float | None = None
    tolerance_db: float | None = None
    gains_dbi: tuple[float, ...] = ()
    directional_gain_dbi: float | None = None
    correlated: bool | None = None
    streams: int | None = None
    tx_chains: int | None = None
    rx_chains: int | None = None
    cable_loss_db: float | None = None
    duty_cycle: float | None = None
    distance_cm: float | None = None
    sar_distance_cm: float | None = None
    sar_w_kg: float | None = None
    eirp_cap_mw: float | None = None
    erp_cap_mw: float | None = None
    retested: bool = False
    stated: tuple[Stated, ...] = ()
    cells: Mapping[str, str] = field(default_factory=dict)  # column name to address

    @property
    def distances_cm(self) -> list[float]:
        return sorted({d for d in (self.distance_cm, self.sar_distance_cm) if d is not None})

    @property
    def radiated_only(self) -> bool:
        return self.conducted_mw is None and self.tune_up_mw is None

    def cell(self, *columns: str) -> str:
        """The address of the first of these columns that the row has, else of the row."""
        return next((self.cells[name] for name in columns if name in self.cells), self.id)


@dataclass(frozen=True, slots=True)
class TableRead:
    """How one table was understood: (cell, header, what it was taken for) for each column."""

    file: str
    place: str
    kind: str
    rows: int
    columns: tuple[tuple[str, str, str], ...]


@dataclass(frozen=True, slots=True)
class Device:
    rows: tuple[Row, ...]
    settings: Settings
    findings: tuple[Finding, ...] = ()
    tables: tuple[TableRead, ...] = ()
    origins: Mapping[str, tuple[str, str | None]] = field(default_factory=dict)  # file and cell


# What assess works out


@dataclass(frozen=True, slots=True)
class Source:
    """A row with its power chain worked through."""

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


@dataclass(frozen=True, slots=True)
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

    @property
    def ratio(self) -> float:
        return self.value / self.limit


@dataclass(frozen=True, slots=True)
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

    @property
    def ratio(self) -> float | None:
        return self.deciding[0].ratio if self.deciding else None

    @property
    def badness(self) -> tuple[bool, bool, float, float, float]:
        """Sorts outcomes, worst last. Of equals, that is the lower frequency, as in most tables."""
        exceeds, source = self.verdict is Verdict.EXCEEDS_LIMIT, self.source
        ties = source.power_mw, -source.row.frequency_mhz[0]
        return exceeds, not self.verdict.passed, self.ratio or 0.0, *ties

    @property
    def density(self) -> Check | None:
        return self.check("power-density")

    def check(self, method: str) -> Check | None:
        return next((check for check in self.checks if check.method == method), None)


@dataclass(frozen=True, slots=True)
class Member:
    """One radio of a group, by its worst row."""

    name: str
    outcome: Outcome
    term: float | None
    power_mw: float  # the highest of all its rows


@dataclass(frozen=True, slots=True)
class Group:
    members: tuple[Member, ...]
    sum: float | None
    density_sum: float  # of the mobile rows alone
    verdict: Verdict
    route: str  # "density", "mixed", or the edition's own way to clear a group without a sum

    @property
    def radios(self) -> list[str]:
        return [member.name for member in self.members]

    @property
    def badness(self) -> tuple[bool, bool, float]:
        """Sorts groups, worst last."""
        return self.verdict is Verdict.EXCEEDS_LIMIT, not self.verdict.passed, self.sum or 0.0

    @property
    def by_sum(self) -> bool:
        return self.route in ("density", "mixed")


@dataclass(frozen=True, slots=True)
class LeastDistance:
    """Where the density of one band, or of a group, falls to the limit of each tier."""

    radios: tuple[str, ...]
    band: str
    general_cm: float
    occupational_cm: float


@dataclass(frozen=True, slots=True)
class HighestGain:
    """The highest antenna gain for one band. None where the other radios leave no share."""

    radio: str
    band: str
    alone_dbi: float
    cap_dbi: float | None
    in_group: bool
    together_dbi: float | None
    permitted_dbi: float | None


@dataclass(frozen=True, slots=True)
class Remedy:
    """Changes that would each, alone, clear a radio or a group. None where that one cannot."""

    radios: tuple[str, ...]
    distance_cm: float | None
    less_power_db: float | None
    less_gain_db: float | None
    antenna_spacing_cm: float | None
    some_farther: bool  # some rows are already beyond `distance_cm`, and must stay there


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

    @property
    def worst(self) -> Outcome:
        return max(self.outcomes, key=lambda outcome: outcome.badness)

    @property
    def worst_group(self) -> Group | None:
        return max(self.groups, key=lambda group: group.badness, default=None)


@dataclass(frozen=True, slots=True)
class Separation:
    """The distances for the user manual. Both None where none can honestly be stated."""

    mobile_cm: float | None
    portable_cm: float | None


@dataclass(frozen=True, slots=True)
class Change:
    """One difference between two records."""

    kind: Literal["changed", "added", "removed", "setting", "result"]
    subject: str
    quantity: str = ""
    old: str = ""
    new: str = ""


@dataclass(frozen=True, slots=True)
class Revision:
    revision: str
    date: str
    fingerprint: str
    verdict: str
    summary: str
    changes: tuple[Change, ...] = ()


@dataclass(frozen=True, slots=True)
class Report:
    """Everything that the documents, the terminal and the record show."""

    verdict: Verdict
    settings: Settings
    sources: tuple[Source, ...]
    assessments: tuple[Assessment, ...]
    highest_gains: tuple[HighestGain, ...]  # the lowest over all editions
    separation: Separation
    findings: tuple[Finding, ...]
    tables: tuple[TableRead, ...]
    fingerprint: str
    history: tuple[Revision, ...] = ()
    inputs: tuple[str, ...] = ()  # paths, kept only so that no output overwrites one

    def to_dict(self) -> dict[str, Any]:
        """The record: see docs/record.md."""
        return record.from_report(self)
