"""The tables of the fields that were measured beside a coil."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.model import Check, Fields, Outcome
from reportgen.render import figures
from reportgen.render.content.result_tables import Results
from reportgen.render.content.selection import Selection, grouped
from reportgen.render.content.tables import Column, Line, Table, fit
from reportgen.rules.measured_fields import NAME
from reportgen.text import against, length, share

_MET = {True: "Met", False: "Not met", None: "Not shown"}


class Worst(NamedTuple):
    """The reading of one field that is closest to its limit."""

    result: Results
    outcome: Outcome
    symbol: str
    value: float
    limit: float
    unit: str

    @property
    def ratio(self) -> float:
        return self.value / self.limit

    @property
    def compared(self) -> tuple[str, str]:
        return against(self.value, self.limit, self.ratio <= 1)


class Probed(NamedTuple):
    readings: list[Table]
    highest: list[Table]
    worst: Worst | None
    conditions: list[tuple[Results, list[Table]]]


def probed(results: Sequence[Results], shown: Selection) -> Probed:
    worst = [own for result in results for own in _worst(result)]
    return Probed(
        _readings(shown, worst),
        _highest(worst, shown, len(results) > 1),
        max(worst, key=lambda own: own.ratio, default=None),
        [(r, _conditions(r)) for r in results if r.assessment.charger_conditions],
    )


def _worst(result: Results) -> list[Worst]:
    """Of each coil and field."""
    checks: list[tuple[Outcome, Check]] = [
        (outcome, check) for outcome in result.assessment.outcomes if (check := outcome.check(NAME))
    ]
    found = [
        Worst(result, outcome, symbol, check.working[value], check.working[limit], unit)
        for symbol, value, limit, unit in (
            ("E", "e_v_per_m", "e_limit_v_per_m", "V/m"),
            ("H", "h_a_per_m", "h_limit_a_per_m", "A/m"),
        )
        for outcome, check in checks
        if value in check.working
    ]
    alike = grouped(found, lambda w: (w.outcome.source.row.transmitter, w.symbol))
    return [max(own, key=lambda w: w.ratio) for own in alike]


def _readings(shown: Selection, worst: Sequence[Worst]) -> list[Table]:
    pairs = [(source.row, source.row.fields) for source in shown.sources if source.row.fields]
    rows, fields = [row for row, _ in pairs], [own for _, own in pairs]
    marked = {own.outcome.source.row.id for own in worst} if len(rows) > 1 else set()

    def reading(own: Fields, name: str) -> str:
        return figures.number(getattr(own, name))

    first, *keys = shown.keys(rows)
    columns = [
        first._replace(title=first.title.replace("Mode", "Condition")),
        *keys,
        Column("Position", [row.position for row in rows], is_text=True, is_key=True),
        Column("Probe at", [figures.typed(own.at_cm) for own in fields], "cm"),
        Column("Electric field E", [reading(own, "e_v_m") for own in fields], "V/m"),
        Column("Magnetic field H", [reading(own, "h_a_m") for own in fields], "A/m"),
    ]
    lines = shown.lines(rows)
    marks = [line._replace(marked=row.id in marked) for line, row in zip(lines, rows, strict=True)]
    return fit(columns, marks)


def _highest(worst: Sequence[Worst], shown: Selection, names_rules: bool) -> list[Table]:
    places = [
        f"{shown.name(own.outcome.source.row)}, at {length(own.outcome.distance_cm)}"
        for own in worst
    ]
    return fit(
        [
            Column("Field", [f"{own.symbol} ({own.unit})" for own in worst], is_text=True),
            Column("Worst case", places, is_text=True),
            Column("Reading", [own.compared[0] for own in worst]),
            Column("Limit", [own.compared[1] for own in worst]),
            Column("Ratio", [share(own.ratio) for own in worst]),
            Column(
                "Within limit", ["No" if own.ratio > 1 else "Yes" for own in worst], is_text=True
            ),
        ],
        [Line(own.result.label * names_rules) for own in worst],
    )


def _conditions(result: Results) -> list[Table]:
    conditions = result.assessment.charger_conditions
    return fit(
        [
            Column("Condition", [own.text for own in conditions], is_text=True),
            Column("Grounds", [own.grounds for own in conditions], is_text=True),
            Column("Result", [_MET[own.met] for own in conditions], is_text=True),
        ]
    )
