"""What an edition is made of."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import ClassVar, NamedTuple

from reportgen.calc.units import within
from reportgen.model import BodyPart, Check, Outcome, Row, Settings, Source, Span, Tier
from reportgen.model.bulk import bulk_record
from reportgen.model.results import Cap, Condition, Decision, SarUsed
from reportgen.model.settings import MOBILE_FROM_CM, Paper
from reportgen.rules.tables import LimitTable, Provision

EXACTLY_20_CM = Decision("exactly-20-cm", "A separation of exactly 20 cm counts as mobile use.")
IMPLANT_PORTABLE = Decision(
    "implant-portable", "An implant is assessed as a portable at any distance."
)


class GainNeeded(Exception):
    """A method needs the radiated power of a source that has no antenna gain."""


@bulk_record
class Exposure:
    """A source at one distance from a person."""

    source: Source
    distance_cm: float
    settings: Settings
    tier: Tier
    body_part: BodyPart
    sar: SarUsed | None = None
    charger: bool = False
    gain_optional: bool = False  # without a gain, a method that needs one just does not apply

    @classmethod
    def of(cls, outcome: Outcome, settings: Settings) -> "Exposure":
        """To judge it again."""
        o = outcome
        return cls(o.source, o.distance_cm, settings, o.tier, o.body_part, o.sar, o.charger, True)

    def scaled(self, conducted: float, radiated: float) -> "Exposure":
        """With its time-averaged powers multiplied by these factors."""
        row = self.source.row
        if fields := row.fields:
            e_v_m, h_a_m = (own and own * conducted**0.5 for own in (fields.e_v_m, fields.h_a_m))
            row = replace(row, fields=replace(fields, e_v_m=e_v_m, h_a_m=h_a_m))
        source = replace(
            self.source,
            row=row,
            power_mw=self.source.power_mw * conducted,
            eirp_mw=self.source.eirp_mw and self.source.eirp_mw * radiated,
            erp_mw=self.source.erp_mw and self.source.erp_mw * radiated,
        )
        return replace(self, source=source)

    @property
    def portable(self) -> bool:
        """Measured fields are compared with the same limits at any distance."""
        is_near = self.distance_cm < MOBILE_FROM_CM or self.body_part == "implant"
        return is_near and self.source.row.fields is None

    @property
    def distance_mm(self) -> float:
        return round(self.distance_cm * 10, 9)

    @property
    def eirp_mw(self) -> float:
        if self.source.eirp_mw is None:
            raise GainNeeded
        return self.source.eirp_mw

    @property
    def erp_mw(self) -> float:
        if self.source.erp_mw is None:
            raise GainNeeded
        return self.source.erp_mw


class Formulas(NamedTuple):
    """A check as a spreadsheet works it out.

    They may name {P}, {EIRP} and {ERP} in mW, {d} in cm, {f} in MHz, the fields {E} and {H}, the
    {ratio}, and the steps.
    """

    value: str
    limit: str
    term: str = ""  # what it adds to a sum; a text, where it may not
    holds: str = ""  # the condition under which the method and these formulas apply
    steps: tuple[tuple[str, str, str], ...] = ()  # each a key of `Check.working`, title, formula
    ratio: str = "{value}/{limit}"


WITHIN_1 = "<=1+1E-12"  # as calc.units.within


def if_passed(term: str) -> str:
    return f'IF({{ratio}}{WITHIN_1},{term},"none")'


class Method(ABC):
    """One way to judge an exposure: an exemption, or an evaluation against a limit."""

    name: ClassVar[str]
    title: ClassVar[str]
    is_evaluation: ClassVar[bool] = False
    any_distance: ClassVar[bool] = False  # it rests on no model of the field
    provision: Provision
    remark = ""  # added to the reasons when the method is in play and nothing clears the row

    @abstractmethod
    def validity(self, exposure: Exposure) -> Span | str | None:
        """The frequencies that it covers here; or why it covers none; None if beside the point."""

    @abstractmethod
    def check(self, exposure: Exposure, bounds: Span) -> Check:
        """Judge at the least favourable frequency of a range that lies inside the validity."""

    @abstractmethod
    def formulas(self, exposure: Exposure, check: Check) -> Formulas:
        """The same, for the workbook."""

    def is_conclusive(self, exposure: Exposure) -> bool:
        """Whether a failure shows that a limit is exceeded."""
        return self.is_evaluation

    @property
    def provisions(self) -> tuple[Provision, ...]:
        return (self.provision,)

    def rests_on(self, exposure: Exposure) -> tuple[Provision, ...]:
        return (self.provision,)

    def shortfall(self, exposure: Exposure) -> str:
        """Why a pass by it does not clear the row, if it does not."""
        return ""

    def decisions(self, exposure: Exposure, check: Check) -> Iterable[Decision]:
        """Those that this check used."""
        return ()

    def threshold_check(
        self,
        frequency_mhz: float,
        value_mw: float,
        limit_mw: float,
        term: float | None = None,
        **working: float,
    ) -> Check:
        passed = within(value_mw, limit_mw)
        return Check(
            self.name,
            frequency_mhz,
            value_mw,
            limit_mw,
            "mW",
            passed,
            term,
            working=working,
            any_distance=self.any_distance,
        )


class SarLimits(NamedTuple):
    """The grams over which a SAR is averaged, and its limit in each tier."""

    mass_g: int
    general_w_kg: float
    occupational_w_kg: float

    def of(self, tier: Tier) -> float:
        return self.general_w_kg if tier == "general" else self.occupational_w_kg


class Sars(NamedTuple):
    body: SarLimits
    extremity: SarLimits
    trunk_within_cm: float = math.inf  # a trunk SAR that was measured farther away clears nothing
    general_up_to_mhz: float = 6000.0
    standards: tuple[str, str] | None = None  # that a SAR is assessed under: at the ear, elsewhere

    def span(self, tier: Tier) -> Span:
        return 0.1, self.general_up_to_mhz if tier == "general" else 6000.0

    def of(self, body_part: BodyPart) -> SarLimits:
        return self.extremity if body_part == "extremity" else self.body


class Procedures(NamedTuple):
    """Under what the measurements are made that calculation cannot replace."""

    sar: str
    above_6_ghz: str  # close to the body
    fields: str
    charger: str
    below_floor: str = ""


class NearField(NamedTuple):
    label: str
    wavelengths: float


class Reduction(NamedTuple):
    """`cover` returns the exposures, with a SAR for those that a tested one stands for."""

    cover: Callable[[Sequence[Exposure]], list[Exposure]]
    decision: Decision  # a SAR that it gives bears this one's name


class GeneralOnly(NamedTuple):
    """Devices in one band that always come under the general limits."""

    name: str
    span: Span
    is_one: Callable[[Row], bool]
    decision: Decision

    def overlaps(self, row: Row) -> bool:
        return row.frequency_mhz[0] <= self.span[1] and row.frequency_mhz[1] >= self.span[0]

    def holds_for(self, row: Row) -> bool:
        return self.overlaps(row) and self.is_one(row)


# Given each radio's outcomes: the name of a route that exempts them without a sum, and its ratio
Shortcut = Callable[[Sequence[Sequence[Outcome]], Settings], tuple[str, float] | None]


@dataclass(frozen=True, slots=True)
class Edition:
    name: str
    regulator: str
    title: str
    limits: Mapping[Tier, LimitTable]
    sars: Sars
    methods: tuple[Method, ...]
    sum_rule: Provision  # for a sum with a portable term
    procedures: Procedures
    more_provisions: tuple[Provision, ...] = ()
    aliases: tuple[str, ...] = ()
    cited_as: str = ""  # a pattern for how an exhibit cites it
    implied_by: str = ""  # and for what implies it, if no edition of its regulator is cited
    excludes: tuple[str, ...] = ()
    superseded_by: str = ""
    alternative: str = ""  # an edition that the regulator also accepts
    shortcut: Shortcut | None = None
    # A sum that holds an exemption's term takes its evaluated terms over the general limits.
    general_beside_exemptions: bool = False
    general_only: tuple[GeneralOnly, ...] = ()
    bands: Mapping[Span, Span] = field(default_factory=dict)  # named ones that are narrower here
    test_reductions: tuple[Reduction, ...] = ()  # each takes what those before it leave
    caps: Callable[[Row], Cap | None] | None = None
    charger_conditions: Callable[[Sequence[Outcome], Settings], tuple[Condition, ...]] | None = None
    fields_at_contact: bool = False  # it wants a coil measured at 0 mm, if that can be touched
    # Below this frequency nothing is cleared, for this reason.
    floor: tuple[float, str] = (0.0, "")
    # A lower duty cycle earns no further credit.
    least_duty: tuple[float, Decision] | None = None
    near_field: NearField = NearField("λ/2π", 1 / (2 * math.pi))  # noqa: RUF009
    leads_with_field: bool = False
    paper: Paper = "letter"
    identifiers: tuple[str, ...] = ()  # the settings that name a device to this regulator
    wanted_settings: tuple[tuple[str, str], ...] = ()  # each with what a report does with it

    @property
    def suffix(self) -> str:
        """Of the file that holds this regulator's part."""
        return self.regulator.lower()

    def tier_for(self, row: Row, declared: Tier) -> Tier:
        if declared != "general" and any(only.holds_for(row) for only in self.general_only):
            return "general"
        return declared

    def method(self, name: str) -> Method:
        for method in self.methods:
            if method.name == name:
                return method
        raise KeyError(name)

    @property
    def provisions(self) -> list[Provision]:
        tables = [table.provision for table in self.limits.values()]
        methods = [provision for method in self.methods for provision in method.provisions]
        return list(dict.fromkeys([*tables, *methods, *self.more_provisions, self.sum_rule]))

    def provision(self, name: str) -> Provision:
        return next(provision for provision in self.provisions if provision.name == name)

    def cite(self, provision: Provision) -> str:
        """The name by which the `confirmed` setting knows a provision."""
        return f"{self.name}:{provision.name}"
