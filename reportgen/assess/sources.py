"""From a row to its power: measured, maximum, time-averaged, radiated."""

from reportgen.calc import gain, power
from reportgen.calc.units import from_db
from reportgen.model import GainRule, Row, Source
from reportgen.model.results import Decision

_CORRELATION_ASSUMED = Decision(
    "correlation-assumed",
    "Chains whose correlation is not declared are taken to be fully correlated, which gives the "
    "highest gain.",
)
_UNEQUAL_STREAMS = Decision(
    "unequal-streams",
    "With several streams on antennas of unequal gain, each antenna is given the highest of the "
    "gains.",
)


def work_through(row: Row) -> Source:
    if row.fields:
        return Source(row, None, None, 0.0, 0.0, None, "none", None, None)
    gain_dbi, rule = _directional_gain(row)
    loss_db = row.cable_loss_db or 0.0
    measured_mw, measured_eirp_mw = row.conducted_mw, None
    if row.radiated_only:
        measured_eirp_mw = _measured_eirp_mw(row)
        measured_mw = measured_eirp_mw / power.eirp_mw(1, gain_dbi or 0.0, loss_db)

    base_mw = row.tune_up_mw or measured_mw
    assert base_mw is not None, "intake refuses a row without a power"
    declared_mw = base_mw * from_db(row.tolerance_db or 0.0)
    maximum_mw = max(declared_mw, measured_mw or 0.0)
    power_mw = maximum_mw * (row.duty_cycle or 1.0)
    eirp_mw = None if gain_dbi is None else power.eirp_mw(power_mw, gain_dbi, loss_db)
    return Source(
        row=row,
        measured_eirp_mw=measured_eirp_mw,
        measured_mw=measured_mw,
        maximum_mw=maximum_mw,
        power_mw=power_mw,
        gain_dbi=gain_dbi,
        gain_rule=rule,
        eirp_mw=eirp_mw,
        erp_mw=None if eirp_mw is None else power.erp_from_eirp_mw(eirp_mw),
        above_tune_up=maximum_mw > declared_mw * (1 + 1e-9),
    )


def gain_decisions(source: Source) -> tuple[Decision, ...]:
    row = source.row
    if source.gain_rule == "correlated" and row.correlated is None:
        return (_CORRELATION_ASSUMED,)
    return (_UNEQUAL_STREAMS,) * (source.gain_rule == "streams" and len(set(row.gains_dbi)) > 1)


def _measured_eirp_mw(row: Row) -> float:
    if row.field_dbuv_m is not None and row.measurement_distance_m is not None:
        return power.eirp_from_field_mw(row.field_dbuv_m, row.measurement_distance_m)
    if row.measured_erp_mw is not None:
        return power.eirp_from_erp_mw(row.measured_erp_mw)
    assert row.measured_eirp_mw is not None
    return row.measured_eirp_mw


def _directional_gain(row: Row) -> tuple[float | None, GainRule]:
    gains = row.gains_dbi
    if row.directional_gain_dbi is not None:
        return row.directional_gain_dbi, "given"
    if not gains:
        return (0.0, "assumed") if row.radiated_only else (None, "none")
    if len(gains) == 1:
        return gains[0], "given"
    if row.streams is not None:
        return gain.streams_dbi(gains, row.streams), "streams"
    if row.correlated is False:
        return gain.uncorrelated_dbi(gains), "uncorrelated"
    return gain.correlated_dbi(gains), "correlated"
