"""All that lowers the exposure: the credits of the rows, and those of the way they are judged."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from reportgen import rules
from reportgen.assess import groups
from reportgen.assess.concurrency import Plan
from reportgen.assess.judge import judge
from reportgen.calc.units import to_db
from reportgen.model import Assessment, Credit, Device, Doubt, Outcome, Row, Settings
from reportgen.model.doubts import OF_TIME, Taken
from reportgen.rules.edition import Exposure


def as_stated(row: Row, settings: Settings) -> Row:
    """The setting `duty_basis` states every credit for time, and `switching_basis` for turns."""
    if not (row.credits and (settings.duty_basis or settings.switching_basis)):
        return row
    kinds = [
        *OF_TIME * bool(settings.duty_basis),
        *["chains-not-added"] * bool(settings.switching_basis),
    ]
    own = (c._replace(confirm="") if c.kind in kinds else c for c in row.credits)
    return replace(row, credits=tuple(own))


def gather(
    rows: Sequence[Row],
    assessments: Sequence[Assessment],
    doubts: Mapping[str, Sequence[Doubt]],
    plans: Mapping[str, Plan],
    device: Device,
) -> tuple[Taken, ...]:
    """Each once, with the rows that take it."""
    found: dict[Credit, list[str]] = defaultdict(list)
    for row in rows:
        for credit in dict.fromkeys(row.credits) if row.credits else ():
            found[credit].append(row.id)
    of_use = (
        taken._replace(rules=own.rules)
        for own in assessments
        for taken in _of_use(own, doubts, plans[own.rules], device)
    )
    return *(Taken(credit, tuple(ids)) for credit, ids in found.items()), *of_use


def _of_use(
    assessment: Assessment, doubts: Mapping[str, Sequence[Doubt]], plan: Plan, device: Device
) -> Iterator[Taken]:
    """Each is what the worst row or sum would lose without it."""
    edition, settings = rules.editions()[assessment.rules], device.settings

    def cell_of(key: str) -> str | None:
        return device.origins.get(key, ("", None))[1]

    def loss_db(outcome: Outcome, plain: Exposure) -> float | None:
        again = judge(plain, edition)
        if not (again.ratio and outcome.ratio):
            return None
        return round(to_db(again.deciding[0].power_ratio / outcome.deciding[0].power_ratio), 9)

    if limbs := [o for o in assessment.outcomes if o.body_part == "extremity" and o.portable]:
        worst = max(limbs, key=lambda outcome: outcome.badness)
        row, plain = worst.source.row, Exposure.of(worst, settings)
        db = None if worst.sar else loss_db(worst, replace(plain, body_part="body"))
        doubt = next((d for d in doubts.get(row.id, ()) if d.on_body), None)
        cell = row.cell("position") if row.body_part else cell_of("body_part")
        credit = (
            Credit("limb", db, doubt.cell, doubt.confirm) if doubt else Credit("limb", db, cell)
        )
        yield from [Taken(credit, _ids(limbs))] * (db != 0)
    if trained := [o for o in assessment.outcomes if o.tier == "occupational"]:
        worst = max(trained, key=lambda outcome: outcome.badness)
        db = loss_db(worst, replace(Exposure.of(worst, settings), tier="general"))
        row = worst.source.row
        cell = row.cell("environment") if row.environment else cell_of("environment")
        yield from [Taken(Credit("occupational", db, cell), _ids(trained))] * (db != 0)
    if plan.declared and len(plan.transmitters) > 1:
        (everyone,) = groups.cast([plan.transmitters], assessment.outcomes)
        total = groups.add_up(everyone, edition, settings).sum
        terms = (member.worst.term for member in everyone.values())
        sums = [term.term or 0 for term in terms if term] + [g.sum or 0 for g in assessment.groups]
        has_all = any(len(group) >= len(everyone) for group in plan.groups)
        if not has_all and (total is None or total > max(sums) * (1 + 1e-9)):
            db = total and round(to_db(total / max(sums)), 9)
            yield Taken(Credit("radios-not-added", db, cell_of("simultaneous")), ())


def _ids(outcomes: Sequence[Outcome]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(outcome.source.row.id for outcome in outcomes))
