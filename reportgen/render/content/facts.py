"""What is so about a report, for the sentences that hold only sometimes."""

from collections.abc import Iterable

from reportgen import rules
from reportgen.model import Outcome
from reportgen.render.content.headroom_tables import shares_the_limit
from reportgen.render.content.selection import grouped
from reportgen.report import Report


def facts(report: Report) -> frozenset[str]:
    """The names of the facts that hold."""
    sources = [source for source in report.sources if not source.row.fields]
    rows, every = [source.row for source in sources], [source.row for source in report.sources]
    outcomes = [o for assessment in report.assessments for o in assessment.outcomes]
    checks = [check for outcome in outcomes for check in outcome.checks]
    portable = [outcome for outcome in outcomes if outcome.portable]
    editions = [rules.editions()[assessment.rules] for assessment in report.assessments]
    tests: dict[str, Iterable[object]] = {
        "powers": rows,
        "measured-fields": (row.fields for row in every),
        "markets": (row.markets for row in every),
        "conducted": (not row.radiated_only for row in rows),
        "chains": (len(row.chains_mw) > 1 for row in rows),
        "field": (row.field_dbuv_m is not None for row in rows),
        "radiated": (row.radiated_only for row in rows),
        "eirp": (source.eirp_mw for source in sources),
        "erp": (check.method in ("erp-threshold", "sar-threshold") for check in checks),
        "measured-erp": (row.measured_erp_mw for row in rows),
        "tune-up": (row.tune_up_mw or row.tolerance_db is not None for row in rows),
        "no-tune-up": (row.tune_up_mw is None and row.tolerance_db is None for row in rows),
        "above-tune-up": (source.above_tune_up for source in sources),
        "duty": ((row.duty_cycle or 1) < 1 for row in rows),
        "time-averaged": (taken.credit.kind == "time-averaged" for taken in report.credits),
        "no-duty": (row.duty_cycle is None for row in rows),
        "loss": (row.cable_loss_db for row in rows),
        "band-range": (row.frequency_from_band for row in rows),
        "range": (row.frequency_mhz[0] < row.frequency_mhz[1] for row in every),
        "directional-gain": (row.directional_gain_dbi is not None for row in rows),
        "array": (len(row.gains_dbi) > 1 or row.directional_gain_dbi is not None for row in rows),
        "handheld-caps": (o.source.cap and o.by_density for o in outcomes),
        "uncapped": (g.cap_dbi is None for own in report.assessments for g in own.highest_gains),
        "shared-gains": [shares_the_limit(report.highest_gains)],
        "correlation-assumed": (
            s.gain_rule == "correlated" and s.row.correlated is None for s in sources
        ),
        "unequal-streams": (
            s.gain_rule == "streams" and len(set(s.row.gains_dbi)) > 1 for s in sources
        ),
        "density": (outcome.density for outcome in outcomes),
        "field-equation": (
            report.settings.equation == "field" or e.leads_with_field for e in editions
        ),
        "mW/cm2": (check.unit == "mW/cm2" for check in checks),
        "exactly-20-cm": (o.distance_cm == 20 and not o.portable for o in outcomes),
        "portable": portable,
        "occupational": (outcome.tier == "occupational" for outcome in outcomes),
        "both-tiers": (len(assessment.tiers) > 1 for assessment in report.assessments),
        "limbs-only": [_has_limb_only_radio(portable)],
        "implant": [all(outcome.body_part == "implant" for outcome in outcomes)],
        # From a greater distance, the tables would not show a reader that it holds
        "touching": [report.separation.touching and all(o.distance_cm <= 0.5 for o in portable)],
        # Exempt near the body by its power, and yet over the density limit at 20 cm
        "body-kept-away": (o.body_cm and o.body_part == "body" and not o.sar for o in portable),
        "measured-sar": (outcome.sar for outcome in outcomes),
        "sar-exceeded": (c.method == "measured-sar" and not c.passed for c in checks),
        "loop": (outcome.loop for outcome in outcomes),
        "rounded": (check.unrounded is not None for o in outcomes for check in o.deciding),
        "near-field": (finding.code == "near-field" for finding in report.findings),
        "groups": (assessment.groups for assessment in report.assessments),
        "several-radios": (row.radio != every[0].radio for row in every),
    }
    holding = {name for name, test in tests.items() if any(test)}
    return frozenset(holding | {f"gain-{source.gain_rule}" for source in sources})


def _has_limb_only_radio(portable: Iterable[Outcome]) -> bool:
    radios = grouped(portable, lambda outcome: outcome.source.row.radio)
    return any(all(o.body_part == "extremity" for o in radio) for radio in radios)


def radios_by_distance(report: Report) -> tuple[list[str], list[str]]:
    """The radios that must be kept at the mobile distance, and those that may come closer."""
    far: dict[str, None] = {}
    near: dict[str, None] = {}
    judged = (o for own in report.assessments for o in own.outcomes if not o.source.row.fields)
    for outcomes in grouped(judged, lambda outcome: outcome.source.row.id):
        side = near if any(outcome.portable for outcome in outcomes) else far
        side[outcomes[0].source.row.radio] = None
    return list(far), [radio for radio in near if radio not in far]
