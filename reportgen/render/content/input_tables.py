"""The tables that describe the transmitters and their power."""

from collections.abc import Callable, Hashable

from reportgen.model import Row, Source
from reportgen.render import figures
from reportgen.render.content.selection import MOST_ROWS, Selection, grouped
from reportgen.render.content.tables import Column, Table, fit
from reportgen.report import Report
from reportgen.text import listed, span

_MEASURED, _RADIATED = "measured power", "time-averaged and radiated power"


def _correlation(source: Source) -> str:
    row = source.row
    if row.correlated is None:
        return "Assumed" if source.gain_rule == "correlated" else ""
    return "Yes" if row.correlated else "No"


def _antenna_gains(row: Row) -> str:
    gains = [figures.minus(figures.decibels(gain)) for gain in row.gains_dbi]
    return gains[0] if len(set(gains)) == 1 else ", ".join(gains)


def _details(source: Source) -> tuple[str, ...]:
    row = source.row
    is_array = len(row.gains_dbi) > 1 or row.directional_gain_dbi is not None
    return (
        row.antenna,
        figures.typed(row.tx_chains or (len(row.gains_dbi) if len(row.gains_dbi) > 1 else None)),
        figures.typed(row.rx_chains),
        figures.typed(row.streams),
        _correlation(source),
        _antenna_gains(row),
        figures.decibels(source.gain_dbi) * is_array,
    )


def transmitters(report: Report, shown: Selection) -> list[Table]:
    """One line for all the modes of a band that share their antennas. None, if it adds nothing."""
    powered = (source for source in report.sources if not source.row.fields)
    bands = grouped(powered, lambda source: (source.row.radio, source.row.band))
    kinds = [kind for band in bands for kind in grouped(band, _details)]
    if shown.worst_of and len(kinds) > MOST_ROWS:
        kinds = grouped(shown.powered, lambda s: (s.row.radio, s.row.band, _details(s)))
    details = list(zip(*(_details(kind[0]) for kind in kinds), strict=True))
    if not any(map(any, details[:5] + details[6:])):
        return []
    rows = [[source.row for source in kind] for kind in kinds]
    modes = [listed(dict.fromkeys(row.mode for row in kind if row.mode), most=8) for kind in rows]
    firsts = [kind[0] for kind in rows]
    return fit(
        [
            shown.modes(firsts, modes),
            Column("Frequency", [_envelope(kind) for kind in rows], "MHz"),
            Column("Antenna", details[0], is_text=True),
            Column("TX chains", details[1]),
            Column("RX chains", details[2]),
            Column("Streams", details[3]),
            Column("Correlated", details[4], is_text=True),
            Column("Antenna gain", details[5], "dBi", is_text=any("," in g for g in details[5])),
            Column("Directional gain", details[6], "dBi"),
        ],
        shown.lines(firsts),
    )


def _envelope(rows: list[Row]) -> str:
    bounds = [bound for row in rows for bound in row.frequency_mhz]
    return span((min(bounds), max(bounds)))


def _without_position(source: Source) -> Hashable:
    row = source.row
    labels = row.radio, row.band, row.mode, row.variant, row.antenna, row.channel, row.retested
    return (
        *labels,
        row.markets,
        row.frequency_mhz,
        row.conducted_mw,
        source.maximum_mw,
        source.power_mw,
        source.eirp_mw,
    )


def powers(shown: Selection) -> list[Table]:
    """Rows that differ only in the position of a SAR test share a line."""
    sources = shown.powered
    if not shown.worst_of and any(source.row.position for source in sources):
        sources = [alike[0] for alike in grouped(sources, _without_position)]
    rows = [source.row for source in sources]

    def given(title: str, unit: str, cell: Callable[[Row], str]) -> Column:
        return Column(title, [cell(row) for row in rows], unit, topic=_MEASURED)

    def derived(title: str, unit: str, cell: Callable[[Source], str], used: bool = True) -> Column:
        return Column(title, [cell(source) * used for source in sources], unit, topic=_RADIATED)

    def chain(name: str) -> Column:
        title = name.capitalize() if len(name) > 2 else f"Chain {name.upper()}"
        return given(title, "dBm", lambda row: figures.dbm(dict(row.chains_mw).get(name)))

    chains = dict.fromkeys(name for row in rows for name, _ in row.chains_mw)
    raised = any(row.tune_up_mw or row.tolerance_db is not None for row in rows)
    has_targets = any(row.tune_up_mw and row.tolerance_db is not None for row in rows)
    has_duty = any(row.duty_cycle is not None for row in rows)
    columns = [
        *shown.keys(rows),
        *map(chain, chains),
        given("Total" if chains else "Measured", "dBm", lambda row: figures.dbm(row.conducted_mw)),
        given("Field strength", "dBµV/m", lambda row: figures.decibels(row.field_dbuv_m)),
        given("Measured at", "m", lambda row: figures.typed(row.measurement_distance_m)),
        given("Measured EIRP", "dBm", lambda row: figures.dbm(row.measured_eirp_mw)),
        given("Measured ERP", "dBm", lambda row: figures.dbm(row.measured_erp_mw)),
        given(
            "Tune-up target" if has_targets else "Tune-up",
            "dBm",
            lambda r: figures.dbm(r.tune_up_mw),
        ),
        given("Tolerance", "dB", lambda row: figures.decibels(row.tolerance_db)),
        derived("Maximum", "dBm", lambda s: figures.dbm(s.maximum_mw), raised)._replace(
            topic=_MEASURED
        ),
        derived("Duty cycle", "%", lambda s: figures.typed(s.row.duty_cycle or 1, 100), has_duty),
        derived("Power P", "mW", lambda s: figures.number(s.power_mw)),
        derived("Gain", "dBi", lambda s: figures.decibels(s.gain_dbi)),
        derived("Gain", "numeric", lambda s: figures.numeric_gain(s.gain_dbi)),
        derived("Cable loss", "dB", lambda s: figures.decibels(s.row.cable_loss_db)),
        derived("EIRP", "dBm", lambda s: figures.dbm(s.eirp_mw)),
        derived("EIRP", "mW", lambda s: figures.number(s.eirp_mw)),
    ]
    return fit(columns, shown.lines(rows))
