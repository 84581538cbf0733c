"""Findings about what the inputs leave open, and what had to be assumed."""

from collections.abc import Mapping, Sequence

from reportgen.assess import sar
from reportgen.assess.concurrency import Plan
from reportgen.calc.units import from_db, to_db
from reportgen.findings import CORRELATION_ASSUMED, Findings
from reportgen.model import Settings, Source
from reportgen.model.settings import MOBILE_FROM_CM
from reportgen.rules.evaluation import exceeded_cap_dbi
from reportgen.text import counted, listed


def about_inputs(
    sources: Sequence[Source], plans: Mapping[str, Plan], settings: Settings
) -> Findings:
    found = Findings()
    powers = [source.row for source in sources if not source.row.fields]
    untuned = [row for row in powers if row.tune_up_mw is None and row.tolerance_db is None]
    if untuned:
        everywhere = len(untuned) == len(powers)
        found.warn(
            "no-tune-up",
            None if everywhere else untuned[0].cell("tune_up", "tolerance"),
            f"{'No row has a' if everywhere else counted(len(untuned), 'row') + ' without a'} "
            "tune-up maximum or tolerance: the measured power is taken as the highest. "
            'Add a "Tune-up (dBm)" column, or --set "tolerance=1 dB".',
        )
    credited = next((s.row for s in sources if (s.row.duty_cycle or 1) < 1), None)
    if credited and not settings.duty_basis:
        found.note(
            "no-duty-basis",
            credited.cell("duty"),
            "Credit is taken for a duty cycle, and a reviewer will ask what bounds it. Say so "
            'in the setting `duty_basis`, such as "fixed by the protocol".',
        )
    for source in sources:
        _about_power(source, found)
        _about_sar(source, settings, found)
    for plan in {id(plan): plan for plan in plans.values()}.values():
        _about_groups(sources, plan, found)
    return found


def _is_rounding(source: Source) -> bool:
    """Its measured power is above its tune-up by less than two decimals of a decibel show."""
    row = source.row
    declared_mw = (row.tune_up_mw or source.maximum_mw) * from_db(row.tolerance_db or 0)
    return to_db(source.maximum_mw / declared_mw) < 0.005


def _about_power(source: Source, found: Findings) -> None:
    row = source.row
    if source.above_tune_up and not _is_rounding(source):
        chains = len(row.chains_mw) > 1
        found.warn(
            "above-tune-up",
            row.cell("power", "chain", "total"),
            f"The measured {to_db(source.maximum_mw):.2f} dBm is above the tune-up maximum, "
            "and is used in its place."
            + chains
            * ' If the tune-up is for each chain, add "per chain" to its header.',
            cause="measured",
        )
    if source.gain_rule == "correlated" and row.correlated is None:
        found.warn(
            "correlation-assumed",
            row.cell("correlated", "chain", "tx_chains"),
            CORRELATION_ASSUMED,
        )
    if (
        source.gain_rule == "streams"
        and row.correlated is False
        and len(row.gains_dbi) != row.streams
    ):
        found.warn(
            "correlation-assumed",
            row.cell("streams"),
            "The chains are said to be uncorrelated, but there are fewer streams than chains. "
            "The higher gain that follows from the streams is used. If it does not apply, "
            "clear this cell.",
        )
    if source.gain_rule == "assumed":
        found.note(
            "gain-assumed",
            row.cell("eirp", "erp", "field"),
            "No antenna gain is given, so the conducted power is worked back at 0 dBi.",
        )
    if (cap_dbi := exceeded_cap_dbi(source)) is not None:
        found.warn(
            "above-cap",
            row.cell("eirp_cap", "erp_cap"),
            f"The radiated power is above this cap, which allows {cap_dbi:.2f} dBi.",
            cause="cap",
        )


def _about_sar(source: Source, settings: Settings, found: Findings) -> None:
    row = source.row
    implant = (row.body_part or settings.body_part) == "implant"
    if sar.given(row) and row.distances_cm[0] >= MOBILE_FROM_CM and not implant:
        found.warn(
            "sar-unused",
            row.cell("sar"),
            "This SAR is not used, as the row has no distance under 20 cm. "
            'Add a "SAR distance (mm)".',
        )


def _about_groups(sources: Sequence[Source], plan: Plan, found: Findings) -> None:
    if not plan.declared and plan.groups:
        found.warn(
            "simultaneous-assumed",
            None,
            f"No simultaneous groups were read, so {listed(plan.groups[0])} are all added up. "
            'State the groups: --set "simultaneous=A + B; A + C", or simultaneous=none.',
        )
    elif plan.groups:
        grouped = {id_ for group in plan.groups for ids in group.values() for id_ in ids}
        ungrouped = frozenset[str]().union(*plan.transmitters.values()) - grouped
        alone = dict.fromkeys(s.row.radio for s in sources if s.row.id in ungrouped)
        if alone:
            found.note(
                "in-no-group",
                None,
                f"Rows of {listed(alone)} are in no simultaneous group, and are taken to "
                "transmit alone.",
            )
