"""The tables of one edition's results."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from reportgen import rules
from reportgen.model import Assessment, Check, Group, Outcome, Settings, Span
from reportgen.render import figures
from reportgen.render.content import sentences
from reportgen.render.content.selection import Selection, grouped
from reportgen.render.content.tables import Column, Line, Table, fit
from reportgen.rules.edition import Edition
from reportgen.rules.fcc_test_reduction import OFDM
from reportgen.rules.measured_fields import NAME as MEASURED_FIELD
from reportgen.rules.measured_fields import MeasuredField
from reportgen.rules.tables import Provision
from reportgen.text import against, length, share, span

Judged = tuple[Outcome, Check]
_MOST_GROUPS = 12  # with detail = auto, the worst of more are written out

# The other numbers that a method puts into its formula: title, unit, and how to print them
_WORKING: dict[str, tuple[str, str, Callable[[float], str]]] = {
    "erp20_mw": ("ERP20", "mW", figures.number),
    "exponent": ("x", "", lambda value: f"{value:.3f}"),
    "table_mw": ("Table", "mW", figures.number),
    "factor": ("Factor", "", figures.typed),
    "rounded_power_mw": ("Rounded P", "mW", figures.typed),
    "rounded_distance_mm": ("Rounded d", "mm", figures.typed),
}


class Results:
    """What the templates know of an assessment, beyond its own fields."""

    def __init__(
        self, assessment: Assessment, edition: Edition, shown: Selection, settings: Settings
    ) -> None:
        self.assessment, self.edition = assessment, edition
        regulators = [rules.editions()[name].regulator for name in settings.rules]
        self.label = edition.title if regulators.count(edition.regulator) > 1 else edition.regulator
        self._shown, self._detail = shown, settings.detail
        self.words: dict[str, object] = {}  # what the edition's template defines
        self._outcomes = shown.outcomes(assessment.outcomes)
        members = (m.outcome for g in self.groups() if g.by_sum for m in g.members)
        self._terms = {_identity(outcome, outcome.term) for outcome in members if outcome.term}
        self._far = [o for o in assessment.outcomes if not (o.portable or o.source.row.fields)]
        self._probed = [o for o in assessment.outcomes if o.source.row.fields]
        self.mobile = [outcome.source.row.frequency_mhz for outcome in self._far]
        self.probed = bool(self._probed)
        self.field_reasons = list(dict.fromkeys(r for o in self._probed for r in o.reasons))
        self.tiers = assessment.tiers
        self.portable = any(outcome.portable for outcome in assessment.outcomes)
        near = {(o.source.row.frequency_mhz, o.tier) for o in assessment.outcomes if o.portable}
        self.by_sar = any(low <= edition.sars.span(tier)[1] for (low, _), tier in near)
        self.above_sar = any(high > edition.sars.span(tier)[1] for (_, high), tier in near)
        passing = (o.sar for o in assessment.outcomes if o.sar and o.verdict == "complies")
        self.sar_standards = sorted({name for sar in passing for name in sar.standards})
        self.methods = [method for method in edition.methods if self._has_section(method.name)]
        self.informs = any(o.density for m in self.methods for o, _ in self.judged(m.name))
        self._powers = [outcome for outcome in self._outcomes if not outcome.source.row.fields]
        self.unclear = [o for o in self._powers if o.verdict == "evaluation-required"]
        far = max(self._far, key=gravity, default=None)
        self.coil_is_worst = bool(far and far.loop and far.loop.ratio > (far.ratio or 0))
        self.has_routes = bool(self.methods or self.unclear)

    def limit_tables(self) -> list[tuple[Provision, list[Span]]]:
        """Each with the frequencies that it bears on. Bystanders keep the general limits."""
        judged = [*self._far, *(o for o in self.assessment.outcomes if o.density and o.portable)]
        method = self.edition.method(MEASURED_FIELD)
        assert isinstance(method, MeasuredField)
        tables: dict[Provision, list[Span]] = {}
        for tier, own in self.edition.limits.items():
            ranges = [o.source.row.frequency_mhz for o in judged if tier in (o.tier, "general")]
            probed = [o.source.row.frequency_mhz for o in self._probed if o.tier == tier]
            for table in (
                table for table in method.tables(tier) if table.provision.rows_for(probed)
            ):
                tables.setdefault(table.provision, []).extend(probed)
            if ranges or (judged and self._detail == "all"):
                tables.setdefault(own.provision, []).extend(ranges)
        return list(tables.items())

    def for_its_tiers(self, provision: Provision) -> Provision:
        """A table with a row for each tier, cut down to those that apply."""
        if self._detail == "all" or "occupational" in self.tiers:
            return provision
        return replace(provision, rows=provision.rows[:1])

    def _has_section(self, method: str) -> bool:
        """Densities and fields have their own. An exemption that no mobile row meets has none."""
        judged = [] if method in ("power-density", MEASURED_FIELD) else self.judged(method)
        return any(
            check.passed or outcome.portable or not outcome.density for outcome, check in judged
        )

    def judged(self, method: str) -> list[Judged]:
        """The checks that the argument rests on; where nothing clears a row, all it has."""
        found = [(o, check) for o in self._outcomes if (check := o.check(method))]
        if not found or self._detail == "all" or self.edition.method(method).is_evaluation:
            return found
        return [
            (outcome, check)
            for outcome, check in found
            if check in outcome.deciding
            or _identity(outcome, check) in self._terms
            or outcome.verdict == "evaluation-required"
        ]

    def worst(self, method: str) -> Judged | None:
        return max(self.judged(method), key=severity, default=None)

    def frequencies(self, method: str) -> list[tuple[float, float]]:
        return [(check.frequency_mhz, check.frequency_mhz) for _, check in self.judged(method)]

    def checks(self, method: str, value_title: str, limit_title: str) -> list[Table]:
        """One exemption, or measured SAR. A check without a unit is an exclusion value."""
        judged = self.judged(method)
        checks = [check for _, check in judged]
        near = all(outcome.portable for outcome, _ in judged)
        unit = next((check.unit for check in checks if check.unit), "")
        scaled = any(check.working.get("factor", 1) != 1 for check in checks)
        working = [
            Column(title, [show(c.working[key]) if key in c.working else "" for c in checks], name)
            for key, (title, name, show) in _WORKING.items()
            if scaled or key not in ("factor", "table_mw")
        ]
        values = [
            figures.compared(c) if c.unit else (figures.number(o.source.power_mw), "")
            for o, c in judged
        ]
        rounded = [("", "") if check.unit else figures.compared(check) for check in checks]
        is_evaluation = self.edition.method(method).is_evaluation
        columns = [
            judged_at(judged),
            Column(
                "Distance",
                [figures.typed(o.distance_cm, 10 if near else 1) for o, _ in judged],
                "mm" if near else "cm",
            ),
            *_sar_columns(judged),
            Column(value_title, [value for value, _ in values], unit or "mW"),
            *working,
            Column(limit_title, [limit for _, limit in values], unit),
            Column("Unrounded", [_unrounded(check) for check in checks]),
            Column("Value", [value for value, _ in rounded]),
            Column("Limit", [limit for _, limit in rounded]),
            Column("Ratio", [share(check.ratio) if check.unit else "" for check in checks]),
            Column(
                "Within limit" if is_evaluation else "Met", [_met(c) for c in checks], is_text=True
            ),
        ]
        return row_table(judged, self._shown, columns, counts=near)

    def loops(self) -> list[Table]:
        """Those of the rows that are printed, and each radio's strongest."""
        every = (outcome for outcome in self.assessment.outcomes if outcome.loop)
        outcomes = [outcome for outcome in self._outcomes if outcome.loop]
        strongest = (max(own, key=gravity) for own in grouped(every, lambda o: o.source.row.radio))
        outcomes += [outcome for outcome in strongest if outcome not in outcomes]
        loops = [outcome.loop for outcome in outcomes if outcome.loop]
        rows = [outcome.source.row for outcome in outcomes]
        fields = [against(loop.h_a_m, loop.limit_a_m, loop.passed) for loop in loops]
        ranged = any(len(set(row.frequency_mhz)) > 1 for row in rows)
        worst = outcomes.index(max(outcomes, key=gravity)) if self.coil_is_worst else None
        columns = [
            *self._shown.keys(rows, counts=False),
            Column(
                "Judged at", [figures.frequency(x.frequency_mhz) * ranged for x in loops], "MHz"
            ),
            Column("E", [figures.number(loop.field_v_m) for loop in loops], "V/m"),
            Column("r", [figures.typed(loop.measured_at_m) for loop in loops], "m"),
            Column("Moment", [figures.number(loop.moment_a_m2) for loop in loops], "A·m²"),
            Column("Distance", [figures.typed(o.distance_cm) for o in outcomes], "cm"),
            Column("H", [field for field, _ in fields], "A/m"),
            Column("Limit", [limit for _, limit in fields], "A/m"),
            Column("Ratio", [share(loop.ratio) for loop in loops]),
            Column("Within limit", ["Yes" if x.passed else "No" for x in loops], is_text=True),
        ]
        return fit(columns, self._shown.lines(rows, worst))

    def routes(self) -> list[Table]:
        """Why nothing clears a row; with all detail, also what clears each portable one."""
        outcomes = [
            outcome
            for outcome in self._powers
            if outcome.verdict == "evaluation-required"
            or (outcome.portable and self._detail == "all")
        ]
        rows = [outcome.source.row for outcome in outcomes]
        return fit(
            [
                *self._shown.keys(rows),
                *_uses(outcomes),
                Column("Distance", [length(outcome.distance_cm) for outcome in outcomes]),
                Column("Route", [self.route(outcome) for outcome in outcomes], is_text=True),
                Column("Result", [outcome.verdict.words for outcome in outcomes], is_text=True),
            ],
            self._shown.lines(rows),
        )

    def route(self, outcome: Outcome) -> str:
        checks = outcome.deciding
        if outcome.verdict == "evaluation-required":
            checks = tuple(check for check in outcome.checks if not check.passed)
        parts = [f"{self.edition.method(c.method).title}, {figures.comparison(c)}" for c in checks]
        return figures.sentence("; ".join([*parts, *outcome.reasons]) or "no method covers it")

    def next_steps(self) -> list[tuple[str, str]]:
        return sentences.next_steps(self.assessment, self._shown)

    def groups(self) -> list[Group]:
        groups = [group.governing for group in self.assessment.groups]
        if self._detail == "all" or len(groups) <= _MOST_GROUPS:
            return list(groups)
        return sorted(groups, key=lambda group: group.badness, reverse=True)[:_MOST_GROUPS]

    def by_position(self, group: Group) -> list[Table]:
        return fit(
            [
                Column("Position", [name for name, _ in group.positions], is_text=True),
                Column("Sum of ratios", [share(total) for _, total in group.positions]),
            ],
            [Line(marked=not index) for index in range(len(group.positions))],
        )

    def sums(self) -> list[Table]:
        """Every group on one line, where they are too many to write out."""
        groups = [group.governing for group in self.assessment.groups]
        return fit(
            [
                Column(
                    "Radios", [self._shown.team(group.radios) for group in groups], is_text=True
                ),
                Column("Sum", ["" if group.sum is None else share(group.sum) for group in groups]),
                Column("Result", [group.verdict.words for group in groups], is_text=True),
            ]
        )


def row_table(
    judged: Sequence[Judged],
    shown: Selection,
    columns: Sequence[Column],
    *,
    counts: bool = True,
    marks: bool = True,
) -> list[Table]:
    """A line for each check, with the worst one marked."""
    rows = [outcome.source.row for outcome, _ in judged]
    worst = max(range(len(judged)), key=lambda index: severity(judged[index]))
    lines = shown.lines(rows, worst if marks and len(rows) > 1 else None)
    return fit([*shown.keys(rows, counts=counts), *_uses([o for o, _ in judged]), *columns], lines)


def _identity(outcome: Outcome, check: Check) -> tuple[str, float, str]:
    return outcome.source.row.id, outcome.distance_cm, check.method


def _uses(outcomes: Sequence[Outcome]) -> list[Column]:
    """A row's position; and what it was judged by, where the rows differ in that."""

    def if_varied(cells: list[str]) -> list[str]:
        return cells if len(set(cells) - {""}) > 1 else []

    positions = [outcome.source.row.position for outcome in outcomes]
    parts = if_varied([o.body_part.capitalize() * o.portable for o in outcomes])
    cells = {
        "Position": positions if list(map(str.capitalize, positions)) != parts else [],
        "Body part": parts,
        "Exposure": if_varied([outcome.tier.capitalize() for outcome in outcomes]),
    }
    return [Column(title, own, is_text=True, is_key=True) for title, own in cells.items()]


def _sar_columns(judged: Sequence[Judged]) -> list[Column]:
    """Where each SAR comes from."""
    sars = [o.sar for o, check in judged if o.sar and check.method == "measured-sar"]
    scaled = any(sar.scaled for sar in sars)
    tested = [span(sar.covered_by.frequency_mhz) if sar.covered_by else "" for sar in sars]
    modes = [s.covered_by.mode if s.covered_by and s.reduction == OFDM.name else "" for s in sars]
    return [
        Column("Mass", [str(sar.mass_g) for sar in sars], "g"),
        Column("Tested in", modes, is_text=True),
        Column("Tested at", tested, "MHz"),
        Column("Before scaling", [figures.number(s.given_w_kg) * scaled for s in sars], "W/kg"),
    ]


def judged_at(judged: Sequence[Judged]) -> Column:
    """The least favourable frequency, where rows have ranges and the limit depends on it."""
    ranged = any(len(set(outcome.source.row.frequency_mhz)) > 1 for outcome, _ in judged)
    matters = ranged and judged[0][1].method not in ("one-milliwatt", "measured-sar", "low-power")
    cells = [figures.frequency(check.frequency_mhz) * matters for _, check in judged]
    return Column("Judged at", cells, "MHz")


def gravity(outcome: Outcome) -> tuple[float, ...]:
    """As `badness`, but a coil counts by its magnetic field where that is closer to its limit."""
    exceeds, fails, ratio, *ties = outcome.badness
    return exceeds, fails, max(ratio, outcome.loop.ratio if outcome.loop else 0), *ties


def severity(judged: Judged) -> tuple[bool, float, float]:
    check = judged[1]
    return not check.passed, check.ratio, check.unrounded or 0


def _unrounded(check: Check) -> str:
    if check.unrounded is None:
        return ""
    return against(check.unrounded, check.limit, check.unrounded <= check.limit)[0]


def _met(check: Check) -> str:
    if check.passed and check.part_mhz:
        low, high = map(figures.frequency, check.part_mhz)
        return f"From {low} to {high} MHz"
    return "Yes" if check.passed else "No"
