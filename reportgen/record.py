"""The parts of the record as plain data, in the format that docs/record.md describes."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import fields, replace
from operator import attrgetter
from typing import Any

from reportgen.model import (
    Assessment,
    Group,
    Outcome,
    Row,
    SecondJudgement,
    Separation,
    Settings,
    Source,
)
from reportgen.model.doubts import Taken

FORMAT = 1
Record = dict[str, Any]
Gather = Callable[[Iterator[Record]], Iterable[Record]]  # `list`, or `iter` to make each on demand

LABELS = ("radio", "band", "mode", "variant", "channel", "antenna")
_INPUTS = (
    "chains_mw",
    "conducted_mw",
    "measured_eirp_mw",
    "measured_erp_mw",
    "field_dbuv_m",
    "measurement_distance_m",
    "tune_up_mw",
    "tolerance_db",
    "gains_dbi",
    "directional_gain_dbi",
    "correlated",
    "streams",
    "tx_chains",
    "rx_chains",
    "cable_loss_db",
    "duty_cycle",
    "distance_cm",
    "sar_distance_cm",
    "sar_w_kg",
    "eirp_cap_mw",
    "erp_cap_mw",
)
_OF_FIELDS = ("measured_e_v_m", "measured_h_a_m", "measured_at_cm", "coil_power_w")
_inputs_of = attrgetter(*_INPUTS)


def from_settings(settings: Settings) -> Record:
    data = {item.name: as_data(getattr(settings, item.name)) for item in fields(settings)}
    return data | {"logo": settings.logo and hashlib.sha256(settings.logo).hexdigest()[:16]}


def from_separation(separation: Separation) -> Record:
    data: Record = as_data(separation)
    always = ("mobile_cm", "portable_cm", *["coil_cm"] * (separation.coil_cm is not None))
    return {key: item for key, item in data.items() if item or key in always}


def from_credit(taken: Taken) -> Record:
    credit = taken.credit
    return {
        "kind": credit.kind,
        "db": credit.db,
        "cell": credit.cell,
        "grounds": credit.grounds,
        "sources": list(taken.rows),
    }


def from_second(second: SecondJudgement | None) -> Record | None:
    if second is None:
        return None
    cells = dict.fromkeys(doubt.cell for doubt in second.rests_on)
    return {"holds": second.holds, "doubts": second.doubts, "rests_on": list(cells)}


def inputs(row: Row) -> Record:
    """The quantities that a row gives."""
    return {name: as_data(value) for name, value in given(row)}


def given(row: Row) -> list[tuple[str, object]]:
    """Likewise, as the row holds them."""
    pairs = list(zip(_INPUTS, _inputs_of(row), strict=True))
    if fields := row.fields:
        values = fields.e_v_m, fields.h_a_m, fields.at_cm, fields.coil_w
        pairs += zip(_OF_FIELDS, values, strict=True)
    return [pair for pair in pairs if pair[1] is not None and pair[1] != ()]


def as_data(value: Any) -> Any:
    """Dataclasses and tuples as JSON would return them."""
    if isinstance(value, tuple):
        return [as_data(item) for item in value]
    if hasattr(value, "__dataclass_fields__"):
        return {item.name: as_data(getattr(value, item.name)) for item in fields(value)}
    return value


def from_source(source: Source) -> Record:
    row = source.row
    return {
        "id": row.id,
        **{label: getattr(row, label) or None for label in LABELS},
        "frequency_mhz": list(row.frequency_mhz),
        "power_mw": None if row.fields else source.power_mw,
        "gain_dbi": source.gain_dbi,
        "eirp_mw": source.eirp_mw,
        "erp_mw": source.erp_mw,
        "maximum_mw": None if row.fields else source.maximum_mw,
        "radio_named_by": row.radio_named_by.replace("technology", "column"),
        "retested": row.retested,
        "inputs": inputs(row),
        "position": row.position or None,
        "body_part": row.body_part,
        "environment": row.environment,
        "sars": as_data(row.sars),
        "markets": sorted(row.markets) or None,
    }


def from_assessment(assessment: Assessment, gather: Gather = list) -> Record:
    worst, concurrency = assessment.worst, assessment.concurrency
    return {
        "rules": assessment.rules,
        "verdict": assessment.verdict.value,
        "worst": {"source": worst.source.row.id, "ratio": worst.ratio},
        "margin_db": assessment.margin_db,
        "checks": gather(_checks(assessment)),
        "rows": gather(map(_row, assessment.outcomes)),
        "groups": [_group(group) for group in assessment.groups],
        "least_distances": as_data(assessment.least_distances),
        "highest_gains": as_data(assessment.highest_gains),
        "remedies": as_data(assessment.remedies),
        "unconfirmed": list(assessment.unconfirmed),
        "decisions": as_data(assessment.decisions),
        "concurrency": {
            "declared": concurrency.declared,
            "sentences": list(concurrency.sentences),
            "trial": concurrency.trial and _group(concurrency.trial),
        },
        "cleared_by": assessment.cleared_by or None,
        "charger_conditions": as_data(assessment.charger_conditions),
    }


def _row(outcome: Outcome) -> Record:
    sar = outcome.sar
    optional = {
        "sar": sar
        and as_data(replace(sar, covered_by=None))
        | {"covered_by": sar.covered_by and sar.covered_by.id},
        "loop": as_data(outcome.loop),
        "body_cm": outcome.body_cm,
        "next_step": outcome.next_step,
    }
    return {
        "source": outcome.source.row.id,
        "distance_cm": outcome.distance_cm,
        "verdict": outcome.verdict.value,
        "methods": [check.method for check in outcome.deciding],
        "reasons": list(outcome.reasons),
        "tier": outcome.tier,
        "body_part": outcome.body_part,
        **{key: value for key, value in optional.items() if value},
    }


def _checks(assessment: Assessment) -> Iterator[Record]:
    told: set[tuple[str, str]] = set()
    for outcome in assessment.outcomes:
        source = outcome.source.row.id
        for check in outcome.checks:
            if check.any_distance:
                if (source, check.method) in told:
                    continue
                told.add((source, check.method))
            optional = {
                "unrounded": check.unrounded,
                "min_distance_cm": check.min_distance_cm,
                "max_gain_dbi": check.max_gain_dbi,
                "part_mhz": check.part_mhz and list(check.part_mhz),
            }
            yield {
                "source": source,
                "method": check.method,
                "distance_cm": outcome.distance_cm,
                "frequency_mhz": check.frequency_mhz,
                "value": check.value,
                "limit": check.limit,
                "unit": check.unit,
                "ratio": check.ratio,
                "passed": check.passed,
                **{key: value for key, value in optional.items() if value is not None},
                **check.working,
            }


def _group(group: Group) -> Record:
    return {
        "radios": group.radios,
        "sum": group.sum,
        **({"sum_with_loops": group.with_loops.sum} if group.with_loops else {}),
        **({"positions": dict(group.positions)} if group.positions else {}),
        "passed": group.verdict.passed,
        "verdict": group.verdict.value,
        "route": group.route,
        "assumed": group.assumed,
        "next_step": group.next_step or None,
        "terms": [
            {
                "radio": member.name,
                "source": member.outcome.source.row.id,
                "method": member.outcome.term and member.outcome.term.method,
                "term": member.term,
            }
            for member in group.members
        ],
    }
