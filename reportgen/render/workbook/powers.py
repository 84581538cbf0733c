"""The sheet of the inputs, and of the powers that follow from them."""

import math
from collections.abc import Iterator, Mapping, Sequence

from reportgen.calc.units import DIPOLE_GAIN_DBI, to_db
from reportgen.model import Row, Source
from reportgen.render.workbook.cells import Book, Column, Content, Formula, Input, Table
from reportgen.text import row_name

_INPUTS = {
    "low": "Frequency (MHz)",
    "high": "Up to (MHz)",
    "chain": "Chain {} (dBm)",
    "conducted": "Measured power (dBm)",
    "field": "Field strength (dBµV/m)",
    "at": "Measured at (m)",
    "measured_eirp": "Measured EIRP (dBm)",
    "measured_erp": "Measured ERP (dBm)",
    "tune_up": "Tune-up (dBm)",
    "tolerance": "Tolerance (dB)",
    "antenna": "Antenna gain {} (dBi)",
    "loss": "Cable loss (dB)",
    "duty": "Duty cycle (%)",
    "E": "Measured E (V/m)",
    "H": "Measured H (A/m)",
    "distance": "Distance {} (cm)",
}
_RESULTS = {
    "gain": "Gain G (dBi)",
    "measured": "Measured power (mW)",
    "maximum": "Maximum power (mW)",
    "P": "Time-averaged power P (mW)",
    "EIRP": "EIRP (mW)",
    "ERP": "ERP (mW)",
}
Key = tuple[str, int]  # with its number, where a row has several


def name_of(row: Row) -> str:
    labels = row.radio, row.band, row.mode, row.variant, row.antenna, row.position
    return row_name(labels, row.frequency_mhz)


def write(book: Book, sources: Sequence[Source]) -> tuple[Table, dict[str, int]]:
    """Gives the row of each source too."""
    inputs = [dict(_inputs(source.row)) for source in sources]
    used = {key for own in inputs for key in own}
    columns: dict[object, Column] = {
        "id": Column("Row", width=12),
        "name": Column("Transmitter", width=40),
    }
    for name, number in sorted(used, key=lambda key: (list(_INPUTS).index(key[0]), key[1])):
        title = _INPUTS[name].replace(" {}", f" {number + 1}" * ((name, 1) in used))
        columns[name, number] = Column(title, "Inputs", 10.5, is_plain=True)
    columns |= {key: Column(title, "Power and gain") for key, title in _RESULTS.items()}
    columns["cells"] = Column("Cells of the lab's sheet that the inputs come from", width=120)
    table, rows = Table(book, "Power", "Inputs and power", columns), {}
    for source, own in zip(sources, inputs, strict=True):
        row, rows[source.row.id] = source.row, table.row
        at: dict[object, str] = {
            key: f"{table.letters[key]}{table.row}" for key in (*own, *_RESULTS)
        }
        traced = "; ".join(
            f"{role.replace('_', ' ')} {cell}"
            for role, cell in row.cells.items()
            if role not in _LABELS
        )
        results = {} if row.fields else dict(_results(source, at))
        table.add({"id": row.id, "name": name_of(row), **own, **results, "cells": traced})
    return table, rows


_LABELS = ("radio", "technology", "band", "mode", "variant", "channel", "antenna", "condition")


def _inputs(row: Row) -> Iterator[tuple[Key, Content]]:
    low, high = row.frequency_mhz
    is_fixed = low != high or row.fields
    yield ("low", 0), low if is_fixed else Input(low)
    if low != high:
        yield ("high", 0), high
    several: dict[str, Sequence[float | None]] = {"distance": row.distances_cm}
    if row.fields:
        several |= {"E": [row.fields.e_v_m], "H": [row.fields.h_a_m]}
    else:
        several |= _levels(row) | {
            "tolerance": [row.tolerance_db or 0],
            "antenna": row.gains_dbi
            if row.directional_gain_dbi is None
            else [row.directional_gain_dbi],
            "loss": [row.cable_loss_db or 0],
            "duty": [100 * (row.duty_cycle or 1)],
        }
    for name, values in several.items():
        for number, value in enumerate(values):
            yield (name, number), Input(value and float(f"{value:.14g}"))


def _levels(row: Row) -> dict[str, Sequence[float | None]]:
    if row.radiated_only and row.field_dbuv_m is not None and row.measurement_distance_m:
        return {"field": [row.field_dbuv_m], "at": [row.measurement_distance_m]}
    powers = {"conducted": [row.conducted_mw], "tune_up": [row.tune_up_mw]}
    chains: list[float | None] = [mw for _, mw in row.chains_mw]
    if row.radiated_only:
        is_erp = row.measured_erp_mw is not None
        powers = (
            {"measured_erp": [row.measured_erp_mw]}
            if is_erp
            else {"measured_eirp": [row.measured_eirp_mw]}
        )
    elif chains and math.isclose(sum(filter(None, chains)), row.conducted_mw or 0, rel_tol=1e-12):
        powers |= {"chain": chains, "conducted": []}
    return {name: [round(to_db(mw), 12) for mw in own if mw] for name, own in powers.items()}


def _results(source: Source, at: Mapping[object, str]) -> Iterator[tuple[str, Formula]]:
    def given(name: str) -> list[str]:
        return [cell for key, cell in at.items() if isinstance(key, tuple) and key[0] == name]

    (tolerance,), (loss,), (duty,) = map(given, ("tolerance", "loss", "duty"))
    net_gain = f"10^(({at['gain']}-{loss})/10)"
    if source.gain_dbi is not None:
        yield "gain", Formula(_gain(source, given("antenna")), source.gain_dbi)
    measured = "+".join(f"10^({cell}/10)" for cell in (*given("chain"), *given("conducted")))
    for cell in given("field"):
        measured = f"(10^({cell}/20)/1E6*{given('at')[0]})^2/30*1000/{net_gain}"
    for cell in given("measured_eirp"):
        measured = f"10^({cell}/10)/{net_gain}"
    for cell in given("measured_erp"):
        measured = f"10^(({cell}+{DIPOLE_GAIN_DBI})/10)/{net_gain}"
    if source.measured_mw is not None:
        yield "measured", Formula(measured, source.measured_mw)
    base = next((f"10^({cell}/10)" for cell in given("tune_up")), at["measured"])
    yield "maximum", Formula(f"MAX({base}*10^({tolerance}/10),{at['measured']})", source.maximum_mw)
    yield "P", Formula(f"{at['maximum']}*{duty}/100", source.power_mw)
    if source.eirp_mw is not None and source.erp_mw is not None:
        yield "EIRP", Formula(f"{at['P']}*{net_gain}", source.eirp_mw)
        yield "ERP", Formula(f"{at['EIRP']}/10^({DIPOLE_GAIN_DBI}/10)", source.erp_mw)


def _gain(source: Source, cells: Sequence[str]) -> str:
    """As calc/gain.py."""
    if source.gain_rule == "correlated":
        return f"10*LOG10(({'+'.join(f'10^({own}/20)' for own in cells)})^2/{len(cells)})"
    if source.gain_rule == "uncorrelated":
        return f"10*LOG10(({'+'.join(f'10^({own}/10)' for own in cells)})/{len(cells)})"
    if source.gain_rule == "streams":
        return f"MAX({','.join(cells)})+10*LOG10({len(cells)}/{source.row.streams})"
    return cells[0] if cells else "0"
