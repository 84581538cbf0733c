"""The electric and magnetic fields that a probe read beside a coil, against an edition's limits."""

from collections.abc import Iterator, Mapping, Sequence

from reportgen.calc.units import within
from reportgen.model import Check, Span, Tier
from reportgen.model.results import Decision
from reportgen.rules.edition import Exposure, Formulas, Method
from reportgen.rules.tables import FieldTable, LimitTable, Provision
from reportgen.text import length

NAME = "measured-field"
NOT_SQUARED = Decision(
    "field-not-squared",
    "A measured field enters a sum by its ratio to the limit, not by the square of that ratio, "
    "which would be less.",
)
_BOTH_FIELDS = Decision(
    "both-fields",
    "Beside a coil one field does not give the other, so both E and H must have been measured. "
    "A reading holds from its own distance outward.",
)


class MeasuredField(Method):
    name = NAME
    title = "measured field"
    is_evaluation = True

    def __init__(
        self,
        limits: Mapping[Tier, LimitTable],
        below: Mapping[Tier, Sequence[FieldTable]] | None = None,
        columns: Provision | None = None,
    ) -> None:
        """All tables that cover a frequency hold there.

        `below` are those for frequencies under the edition's own table. `columns` stands for the
        field columns of that table, if they are less well established than its densities.
        """
        self._limits, self._below, self._columns = limits, below or {}, columns
        self.provision = limits["general"].provision

    def tables(self, tier: Tier) -> list[FieldTable | LimitTable]:
        return [*self._below.get(tier, ()), self._limits[tier]]

    @property
    def provisions(self) -> tuple[Provision, ...]:
        own = (table.provision for tables in self._below.values() for table in tables)
        return *own, *filter(None, [self._columns])

    def validity(self, exposure: Exposure) -> Span | str | None:
        if exposure.source.row.fields is None:
            return None
        if exposure.body_part == "implant":
            return "is not applied to implants"
        spans = [table.field_span for table in self.tables(exposure.tier)]
        return min(low for low, _ in spans), max(high for _, high in spans)

    def check(self, exposure: Exposure, bounds: Span) -> Check:
        """By the field that is closer to its limit. Each has its own least favourable frequency."""
        fields = exposure.source.row.fields
        assert fields
        levels = [pair for table in self.tables(exposure.tier) for pair in table.levels(bounds)]
        e_limit = min((own.electric_v_m, f) for f, own in levels if own.electric_v_m)
        h_limit = min((own.magnetic_a_m, f) for f, own in levels if own.magnetic_a_m)
        working = {"e_limit_v_per_m": e_limit[0], "h_limit_a_per_m": h_limit[0]}
        compared = []
        for value, (limit, frequency_mhz), key, unit in (
            (fields.e_v_m, e_limit, "e_v_per_m", "V/m"),
            (fields.h_a_m, h_limit, "h_a_per_m", "A/m"),
        ):
            if value is not None:
                working[key] = value
                compared.append((value / limit, frequency_mhz, value, limit, unit))
        ratio, frequency_mhz, value, limit, unit = max(compared)
        passed = within(value, limit)
        return Check(self.name, frequency_mhz, value, limit, unit, passed, ratio, working=working)

    def formulas(self, exposure: Exposure, check: Check) -> Formulas:
        steps = tuple(
            (key, title, repr(check.working[key]))
            for key, title in (
                ("e_limit_v_per_m", "E limit (V/m)"),
                ("h_limit_a_per_m", "H limit (A/m)"),
            )
        )
        value, limit = (
            ("{E}", "{e_limit_v_per_m}") if check.unit == "V/m" else ("{H}", "{h_limit_a_per_m}")
        )
        ratio = "MAX({E}/{e_limit_v_per_m},{H}/{h_limit_a_per_m})"
        return Formulas(value, limit, "{ratio}", steps=steps, ratio=ratio)

    def shortfall(self, exposure: Exposure) -> str:
        fields = exposure.source.row.fields
        assert fields
        if not fields.is_complete:
            lacking = "electric" if fields.e_v_m is None else "magnetic"
            return f"the {lacking} field was not measured, and the other field does not give it"
        if not within(fields.at_cm, exposure.distance_cm):
            at, closer = length(fields.at_cm), length(exposure.distance_cm)
            return f"the fields were measured at {at}, and do not hold at {closer}"
        return ""

    def rests_on(self, exposure: Exposure) -> tuple[Provision, ...]:
        bounds, tier = exposure.source.row.frequency_mhz, exposure.tier
        used = [table for table in self.tables(tier) if table.provision.rows_for([bounds])]
        columns = self._columns if self._limits[tier] in used else None
        return *(table.provision for table in used), *filter(None, [columns])

    def decisions(self, exposure: Exposure, check: Check) -> Iterator[Decision]:
        yield _BOTH_FIELDS
        table, (low, high) = self._limits[exposure.tier], exposure.source.row.frequency_mhz
        yield from table.extensions(low) if high >= table.span[0] else ()
