"""Gains, distances and tolerances that stand in a table's captions and notes."""

from collections.abc import Sequence
from contextlib import suppress

from reportgen.calc.units import from_db
from reportgen.intake.figures.figure import Figure, Figures, read_value
from reportgen.intake.grid import Cell
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.log import Log, Unreadable, quoted
from reportgen.intake.tables.table import Table
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.sentences import figures_in
from reportgen.model import Row

_ROUNDING = 1.02


def _figures(table: Table, cells: Sequence[Cell]) -> Figures:
    """A header such as "Density at 20 cm" gives a distance too."""
    phrases = [
        (name, text, table.grid.of(cell)) for cell in cells for name, text in figures_in(cell.text)
    ]
    results = table.having("density", "e_field", "ratio")
    phrases += [
        ("Distance", f"{f.header.distance_cm:g} cm", f.cell)
        for f in results
        if f.header.distance_cm
    ]
    found: Figures = {}
    for name, text, address in phrases:
        header = read_header(name)
        with suppress(Unreadable):
            figure = Figure(read_value(Cell(0, 0, text), header, ""), address, header, text)
            found.setdefault(header.role, []).append(figure)
    return found


def read_sentences(table: Table) -> Figures:
    """Of several, the least favourable."""
    chosen: Figures = {}
    for role, figures in _figures(table, table.region.sentences).items():
        if role == "tolerance":
            chosen[role] = [max(figures, key=lambda figure: figure.value[1] or 0)]
        elif role != "power":
            pick = min if role == "distance" else max
            chosen[role] = [pick(figures, key=lambda figure: figure.value.value)]
    if "directional_gain" in chosen and "gain" in chosen:  # unless another gain is higher
        is_highest = chosen["directional_gain"][0].value.value >= chosen["gain"][0].value.value
        del chosen["gain" if is_highest else "directional_gain"]
    if "field" not in table.roles:
        chosen.pop("measurement_distance", None)
    if "tune_up_max" in table.roles or any(item.header.says("tune up") for item in table.fields):
        chosen.pop("tolerance", None)  # the note explains that column
    return chosen


def gain_in_name(draft: Draft) -> Figures:
    """Of an antenna that is called "Yagi (12 dBi)"."""
    table = draft.entry.table
    cells = (draft.entry.record.cells.get(item.key) for item in table.having("antenna"))
    gains = _figures(table, list(filter(None, cells))).get("gain")
    return {"gain": [max(gains, key=lambda figure: figure.value.value)]} if gains else {}


def tell_higher(table: Table, rows: Sequence[Row], log: Log) -> None:
    """A gain or a power in a sentence that is above all that the table's rows were given."""
    found = _figures(table, table.remarks)
    if not found:
        return
    gains = [
        from_db(row.directional_gain_dbi) for row in rows if row.directional_gain_dbi is not None
    ]
    for row in rows:  # a directional gain may be as high as that of correlated chains
        array = (
            len(row.gains_dbi) if "directional_gain" in found and row.correlated is not False else 1
        )
        gains += [from_db(gain_dbi) * array for gain_dbi in row.gains_dbi]
    powers_mw: list[float] = []
    for row in rows:
        given = (row.conducted_mw, row.tune_up_mw, row.measured_eirp_mw, row.measured_erp_mw)
        powers_mw += [power_mw * from_db(row.tolerance_db or 0) for power_mw in given if power_mw]
    least_cm = min(distance_cm for row in rows for distance_cm in row.distances_cm)
    for figure in found.get("distance", ()):
        if figure.value.value * _ROUNDING < least_cm:
            message = (
                f"{quoted(figure.text)} is below every distance of the table, and is not used."
            )
            log.warn("number-unused", figure.cell, f"{message} If it counts, give it a column.")
    most_gain = max(gains, default=0)
    # A power in a sentence may be the radiated one.
    for role, most in (
        ("gain", most_gain),
        ("power", max(powers_mw, default=0) * max(most_gain, 1)),
    ):
        for figure in found.get(role, ()) if most else ():
            if figure.value.value > most * _ROUNDING:
                message = (
                    f"{quoted(figure.text)} is above every {role} of the table, and is not used."
                )
                log.warn("number-unused", figure.cell, f"{message} If it counts, give it a column.")
                log.unused.add(figure.cell)
