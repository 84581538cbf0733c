"""The highest power that the maker declares: a tune-up, or a target with its tolerance."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from reportgen.calc.units import from_db, to_db
from reportgen.intake.figures.figure import Figure, Figures
from reportgen.intake.join.draft_row import Draft, Incomplete
from reportgen.intake.join.fields.counts import are_alternatives, multiplier
from reportgen.intake.join.fields.precedence import outranking, reconcile
from reportgen.intake.log import quoted
from reportgen.model import Stated

_DECLARING = ("tune_up", "tolerance", "tune_up_max")


class Declared(NamedTuple):
    target_mw: float
    tolerance_db: float | None
    qualifiers: frozenset[str] = frozenset()

    @property
    def maximum_mw(self) -> float:
        return self.target_mw * from_db(self.tolerance_db or 0)


def tolerance_db(*tables: Figures) -> float | None:
    """A tolerance that stands without a target."""
    alone = [
        figure.value[1]
        for figures in tables
        for key in _DECLARING
        if key in figures
        for figure in figures[key]
        if figure.value[0] is None
    ]
    return max(alone) if alone else None


def declared_powers(draft: Draft, chains: int | None) -> tuple[Declared | None, Declared | None]:
    """For the burst, and averaged over time: the highest of its own and its tune-up tables'."""
    found: tuple[list[Declared], list[Declared]] = [], []
    for figures in (draft.values, *draft.declared):
        by_time: dict[bool, Figures] = {}
        for key, given in figures.items():
            for figure in given if key.startswith(_DECLARING) else ():
                is_averaged = "averaged" in figure.header.qualifiers
                by_time.setdefault(is_averaged, {}).setdefault(key, []).append(figure)
        for is_averaged, own in by_time.items():
            spare_db = tolerance_db(figures)
            spare_db = tolerance_db(draft.values) if spare_db is None else spare_db
            if highest := _highest(draft, own, spare_db, chains):
                found[is_averaged].append(highest)
    return _best(found[0]), _best(found[1])


def _best(declared: Sequence[Declared]) -> Declared | None:
    """An average outranks a peak."""
    if len(declared) < 2:
        return declared[0] if declared else None
    has_average = any("average" in item.qualifiers for item in declared)
    kept = (item for item in declared if not (has_average and "peak" in item.qualifiers))
    return max(kept, key=lambda item: item.maximum_mw, default=None)


def _highest(
    draft: Draft, figures: Figures, spare_db: float | None, chains: int | None
) -> Declared | None:
    found = []
    given = {key.partition(":")[0] for key in figures}
    for role in filter(given.__contains__, _DECLARING):
        if role in figures and (whole := _target(draft, figures[role], spare_db)):
            count = multiplier(draft, figures[role], chains)
            found.append(Declared(whole.target_mw * count, *whole[1:]))
        parts = [
            _target(draft, v, spare_db) for key, v in figures.items() if key.startswith(f"{role}:")
        ]
        if each := [part for part in parts if part]:
            total_mw = (max if are_alternatives(draft) else math.fsum)(
                part.target_mw for part in each
            )
            tolerances = [part.tolerance_db for part in each if part.tolerance_db is not None]
            found.append(Declared(total_mw, max(tolerances, default=None), each[0].qualifiers))
    if len(found) < 2:
        return found[0] if found else None
    first = found[0]
    for figure in figures.get("tune_up_max", [])[:1]:
        amount = figure.value[0]
        if amount and figure.cell and first.tolerance_db is not None and chains in (None, 1):
            twin_of = ("the target with its tolerance", first.maximum_mw)
            draft.stated.append(
                Stated("tune-up", figure.cell, figure.text, (amount,), twin_of=twin_of)
            )
    return max(found, key=lambda declared: round(to_db(declared.maximum_mw), 2))


def _target(draft: Draft, figures: Sequence[Figure], spare_db: float | None) -> Declared | None:
    given = outranking(draft, [figure for figure in figures if figure.value[0] is not None])
    if not given:
        return None
    header = given[0].header
    own = [figure.value[1] for figure in given if figure.value[1] is not None]
    if header.role == "tolerance" and not own and len(given) < len(figures):
        own.append(spare_db or 0)  # one header stands over a target and its tolerance
    elif header.role == "tolerance" and not own:
        if given[0].value[0].value <= from_db(3):
            raise Incomplete(
                given[0].cell,
                f"{quoted(given[0].text)} could be a tolerance or a power. Write ±1 for a "
                "tolerance, 8±1 for a target with its tolerance, or 9±0 for a maximum.",
            )
    elif header.role != "tune_up_max" and spare_db is not None:
        own.append(spare_db)
    most_db = max(own, default=None)
    if len(given) == 1:
        return Declared(given[0].value[0].value, most_db, header.qualifiers)
    maxima = [figure.value[0].value * from_db(most_db or 0) for figure in given]
    targets = [figure._replace(value=figure.value[0]) for figure in given]
    return Declared(reconcile(draft, targets, "tune-up", also=maxima), most_db, header.qualifiers)
