"""The power of a row: measured, declared, or radiated."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from reportgen.calc import power
from reportgen.calc.units import from_db, to_db
from reportgen.intake import vocabulary
from reportgen.intake.drafts import Draft, Incomplete
from reportgen.intake.log import quoted
from reportgen.intake.twins import reconcile
from reportgen.intake.values import Value
from reportgen.model import Figure, Stated

_DECLARING = ("tune_up", "tolerance", "tune_up_max")


class _Declared(NamedTuple):
    target_mw: float
    tolerance_db: float | None

    @property
    def maximum_mw(self) -> float:
        return self.target_mw * from_db(self.tolerance_db or 0)


def power_fields(draft: Draft, chains: int | None) -> dict[str, Any]:
    """The fields of a Row that make up its power. `chains` is None if the sheet does not say."""
    duty = draft.one("duty")
    tolerance_db = _tolerance_db(draft)
    declared = _declared(draft, tolerance_db, chains)
    fields: dict[str, Any] = {"tolerance_db": tolerance_db}
    if declared:
        fields = {"tune_up_mw": declared.target_mw, "tolerance_db": declared.tolerance_db}

    used = draft.values.get("power", [])
    by_chain = draft.numbered("chain")
    totals = []
    if used:
        plain = used[0].value.value
        maximum = declared.maximum_mw if declared else plain * from_db(tolerance_db or 0)
        value = reconcile(draft, used, "power", also=(maximum, maximum * (duty or 1)))
        totals.append(value * _per_chain(draft, used, chains))
    if by_chain:
        powers = {name: reconcile(draft, values, "power") for name, values in by_chain.items()}
        fields["chains_mw"] = tuple(powers.items())
        totals.append(math.fsum(powers.values()))
        if used and used[0].cell and not used[0].value.agrees(totals[-1]):
            twin_of = ("the sum of the chains", totals[-1])
            draft.stated.append(
                Stated("power", used[0].cell, used[0].text, (used[0].value,), twin_of=twin_of)
            )
        elif used:
            del totals[0]
    if totals:
        fields["conducted_mw"] = max(totals)
    if totals or declared:
        draft.stated += _audited(draft, "eirp", "erp")
    else:
        radiated, used = _radiated(draft)
        fields |= radiated
    if (
        duty
        and duty < 1
        and not declared
        and used
        and used[0].header.says(vocabulary.TIME_AVERAGED)
    ):
        message = "This power is time-averaged already, so the duty cycle is not applied again."
        draft.log.note("duty-not-applied", used[0].cell, message)
        duty = None
    return fields | {"duty_cycle": duty}


def _per_chain(draft: Draft, values: Sequence[Value], chains: int | None) -> int:
    header = next((v.header for v in values if v.header.says(vocabulary.PER_CHAIN)), None)
    if header and chains is None:
        raise Incomplete(
            draft.entry.place("tx_chains"),
            f"{quoted(header.text)} is the power of one chain, but nothing says how many "
            'transmit. Fill in a "TX chains" column.',
        )
    return chains if header and chains else 1


def _tolerance_db(draft: Draft) -> float | None:
    """A tolerance that stands without a target."""
    given = [value.value for key in _DECLARING for value in draft.values.get(key, ())]
    return max((tolerance for target, tolerance in given if target is None), default=None)


def _declared(draft: Draft, tolerance_db: float | None, chains: int | None) -> _Declared | None:
    """The highest maximum that the tune-up columns declare."""
    found = []
    for role in _DECLARING:
        if whole := _target(draft, draft.values.get(role, []), tolerance_db):
            count = _per_chain(draft, draft.values[role], chains)
            found.append(whole._replace(target_mw=whole.target_mw * count))
        parts = [_target(draft, values, tolerance_db) for values in draft.numbered(role).values()]
        if each := [part for part in parts if part]:
            total_mw = math.fsum(part.target_mw for part in each)
            tolerances = [part.tolerance_db for part in each if part.tolerance_db is not None]
            found.append(_Declared(total_mw, max(tolerances, default=None)))
    if len(found) < 2:
        return found[0] if found else None
    first = found[0]
    for value in draft.values.get("tune_up_max", [])[:1]:
        figure = value.value[0]
        if figure and value.cell and first.tolerance_db is not None and chains in (None, 1):
            twin_of = ("the target with its tolerance", first.maximum_mw)
            draft.stated.append(
                Stated("tune-up", value.cell, value.text, (figure,), twin_of=twin_of)
            )
    return max(found, key=lambda declared: round(to_db(declared.maximum_mw), 2))


def _target(draft: Draft, values: Sequence[Value], tolerance_db: float | None) -> _Declared | None:
    given = [value for value in values if value.value[0] is not None]
    if not given:
        return None
    header = given[0].header
    own = [value.value[1] for value in given if value.value[1] is not None]
    if header.role == "tolerance" and not own:
        if given[0].value[0].value <= from_db(3):
            raise Incomplete(
                given[0].cell,
                f"{quoted(given[0].text)} could be a tolerance or a power. Write ±1 for a "
                "tolerance, 8±1 for a target with its tolerance, or 9±0 for a maximum.",
            )
    elif header.role != "tune_up_max" and tolerance_db is not None:
        own.append(tolerance_db)
    tolerance_db = max(own, default=None)
    maxima = [value.value[0].value * from_db(tolerance_db or 0) for value in given]
    targets = [value._replace(value=value.value[0]) for value in given]
    return _Declared(reconcile(draft, targets, "tune-up", also=maxima), tolerance_db)


def _radiated(draft: Draft) -> tuple[dict[str, Any], list[Value]]:
    """The highest of the radiated figures. The others are audited against it."""
    found: list[tuple[float, str, dict[str, Any]]] = []
    if "field" in draft.values:
        figure, distance_m = _field(draft)
        level = to_db(figure.value)
        fields = {"field_dbuv_m": level, "measurement_distance_m": distance_m}
        found.append((power.eirp_from_field_mw(level, distance_m), "field", fields))
    if "eirp" in draft.values:
        eirp_mw = reconcile(draft, draft.values["eirp"], "radiated power")
        found.append((eirp_mw, "eirp", {"measured_eirp_mw": eirp_mw}))
    if "erp" in draft.values:
        erp_mw = reconcile(draft, draft.values["erp"], "radiated power")
        found.append((power.eirp_from_erp_mw(erp_mw), "erp", {"measured_erp_mw": erp_mw}))
    if not found:
        raise Incomplete(
            draft.entry.place("power", "chain", *_DECLARING, *sorted(vocabulary.RADIATED)),
            "the power is missing. Fill it in, or delete the row. A number carries down only "
            "through merged cells.",
        )
    # The first is the measurement, unless another is higher by more than its rounding.
    _, role, fields = max(found, key=lambda item: item[0] * (1.015 if item is found[0] else 1))
    draft.stated += _audited(draft, *({"eirp", "erp"} - {role}))
    return fields, draft.values[role]


def _field(draft: Draft) -> tuple[Figure, float]:
    first, *others = draft.values["field"]
    figure, distance_cm = first.value
    figures = [value._replace(value=value.value[0]) for value in (first, *others)]
    figure = replace(figure, value=reconcile(draft, figures, "field strength"))
    distance_cm = distance_cm or draft.number("measurement_distance") or first.header.distance_cm
    if not distance_cm:
        raise Incomplete(
            draft.entry.place("measurement_distance"),
            "a field strength needs the distance at which it was measured. Fill in a "
            '"Measurement distance (m)" column, or write "96.7 dBµV/m @3m".',
        )
    return figure, distance_cm / 100


def _audited(draft: Draft, *roles: str) -> Iterator[Stated]:
    for role in sorted(roles):
        for value in draft.values.get(role, ()):
            if value.cell:
                yield Stated(role, value.cell, value.text, (value.value,), peak=True)
