"""An appendix that this product wrote, as the sheets that it could have been made from.

Its inputs and its results stand in different tables, whose lines are joined by their labels.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from reportgen.intake.figures.stated import read_stated
from reportgen.intake.grid import Cell, Grid, distinct
from reportgen.intake.log import Log, Unreadable
from reportgen.intake.survey.own_tables import FREQUENCY, USES, Line, Printed, counted, lines_of
from reportgen.intake.words import documents, vocabulary
from reportgen.intake.words.headers import read_header
from reportgen.model import Stated

_POWER, _PROBE = "Power P (mW)", "Probe at (cm)"
_SUMMARY = "Verdict and worst case"  # the caption of its first results
_DISTANCES = {"Distance (cm)": " cm", "Dist. (cm)": " cm", "Distance (mm)": " mm", "Distance": ""}
_AS_PRINTED = (
    FREQUENCY, "Market", "Position", "Field strength (dBµV/m)", "Measured EIRP (dBm)",
    "Measured ERP (dBm)", "Tune-up (dBm)", "Tune-up target (dBm)", "Tolerance (dB)",
    "Duty cycle (%)", "Cable loss (dB)",
)  # fmt: skip
_INPUTS = dict(zip(_AS_PRINTED, _AS_PRINTED, strict=True)) | {
    "Exposure": "Exposure category",
    "Measured (dBm)": "Power (dBm)",
    "Total (dBm)": "Power (dBm)",
    "Measured at (m)": "Measurement distance (m)",
    "Gain (dBi)": "Directional gain (dBi)",
    "SAR (W/kg)": "Reported SAR (W/kg)",
    _PROBE: "Distance (cm)",
    "Electric field E (V/m)": "Measured E-field (V/m)",
    "Magnetic field H (A/m)": "Measured H-field (A/m)",
}
_RESULTS = {
    "maximum": "total", "power p": "averaged", "gain": "gain", "eirp": "eirp", "erp": "erp",
    "density": "density", "e": "e_field", "level": "limit", "limit": "limit", "ratio": "ratio",
    "threshold": "limit", "exclusion level": "limit", "value": "exclusion",
    "unrounded": "exclusion", "p or erp": "compared", "p or eirp": "compared", "result": "result",
}  # fmt: skip
_SETTINGS = {
    "Product": "product", "Model": "model", "FCC ID": "fcc_id", "IC": "ic",
    "Grounds for the duty cycle": "duty_basis",
}  # fmt: skip


class Rebuilt(NamedTuple):
    grids: list[Grid]
    stated: dict[str, list[Stated]]  # by the id of a row


def rebuild(grids: Sequence[Grid], log: Log) -> Rebuilt | None:
    lines = lines_of(grids)
    rows = _with_results(lines)
    probed = [(line, list[Line]()) for line in lines if _PROBE in line.cells]
    if not rows and not probed:
        return None
    _tell_of_the_report(grids, log)
    joined = {own.id for line, results in rows for own in (line, *results)}
    for line in (n for n in lines if n.id not in joined and n.cells.keys() & {_POWER, *_DISTANCES}):
        log.warn(
            "row-skipped", line.id, "This row is not judged: the other tables lack its labels."
        )
    groups = _groups(grids, [line.name for line, _ in (*rows, *probed)])
    radios = sorted({name for group in groups or () for name in group}, key=len, reverse=True)
    sheets = [
        _sheet(grids[0].file, name, own, radios)
        for name, own in (("Power", rows), ("Fields", probed))
        if own
    ]
    stated = {
        (own or [line])[0].id: [s for n in (line, *own) for s in _stated(n)] for line, own in rows
    }
    next(iter(stated.values()), []).extend(_sums(grids))
    return Rebuilt([_device(grids, groups), *sheets], stated)


def _tell_of_the_report(grids: Sequence[Grid], log: Log) -> None:
    """A report before the appendix may have been retested since, and is not read."""
    for grid in grids:
        for number, cells in grid.rows.items():
            if any(_SUMMARY in cell.text for cell in cells.values()):
                return
            below = grid.rows.get(number + 1, {})
            for key, cell in cells.items():
                header = read_header(cell.text[:100])
                is_power = header.role in vocabulary.POWERS and header.units
                if is_power and len(cells) > 1 and key in below:
                    message = (
                        "This power is not read, as the file holds an appendix that reportgen "
                        "wrote. If it has changed since, use the report without that appendix."
                    )
                    log.warn("table-skipped", grid.of(cell), message)


def _with_results(lines: Sequence[Line]) -> list[tuple[Line, list[Line]]]:
    """Each line of powers, with its lines of results for one distance and one position."""
    powers: dict[object, list[Line]] = defaultdict(list)
    results: dict[object, tuple[Line, list[Line]]] = {}
    for line, count in counted(lines):
        distance = next(
            (line.text(h) + unit for h, unit in _DISTANCES.items() if h in line.cells), ""
        )
        if not distance:
            powers[line.key] += [line] * (_POWER in line.cells)
        elif alike := powers[line.key]:
            power = alike[min(count, len(alike) - 1)]
            results.setdefault((power.id, distance, line.use), (power, []))[1].append(line)
    return list(results.values())


def _sheet(
    file: str, name: str, rows: Sequence[tuple[Line, list[Line]]], radios: Sequence[str]
) -> Grid:
    grid, columns = Grid(file, name, {1: {}}), dict[str, int]()
    for number, (line, results) in enumerate(rows, start=2):
        page, _, row = (results or [line])[0].id.rpartition("!")
        grid.moved[number] = page, int(row)
        for header, (cell, address) in dict(_inputs(line, results, radios)).items():
            key = columns.setdefault(header, len(columns) + 1)
            grid.rows[1][key] = Cell(1, key, header)
            grid.rows.setdefault(number, {})[key] = cell._replace(row=number, column=key)
            grid.copied.setdefault((1, key), address)
            grid.copied[number, key] = address
        grid.rows[number] = dict(sorted(grid.rows[number].items()))
    return grid


def _inputs(
    line: Line, results: Sequence[Line], radios: Sequence[str]
) -> Iterator[tuple[str, Printed]]:
    def retyped(own: Printed, text: str) -> Printed:
        return own._replace(cell=own.cell._replace(text=text))

    first, name = next(iter(line.cells.values())), line.name or "Transmitter"
    radio = next((r for r in radios if _is_of(name, r)), name.partition(", ")[0])
    yield "Radio", retyped(first, radio)
    yield "Mode", retyped(first, name)
    for own in (line, *results):
        for header, printed in own.cells.items():
            if header in _DISTANCES:
                yield "Distance", retyped(printed, printed.cell.text + _DISTANCES[header])
            elif header == "SAR (W/kg)":
                yield f"Reported {own.text('Mass (g)')} g SAR (W/kg)", printed
            elif header in _INPUTS:
                yield _INPUTS[header], printed
        if part := own.cells.get(USES[1]):
            yield "Position", retyped(part, f"{own.text('Position')} {part.cell.text}".strip())


def _is_of(name: str, radio: str) -> bool:
    return f" {radio} " in f" {name.partition(', ')[0]} " or f"{name}, ".startswith(f"{radio}, ")


def _stated(line: Line) -> Iterator[Stated]:
    """The tables of coils have the titles of other quantities."""
    for title, (cell, address) in line.cells.items() if "H (A/m)" not in line.cells else ():
        header = read_header(title)
        name = title.partition(" (")[0].lower().removeprefix(f"{header.regulator} ".lower())
        if name in _RESULTS and title not in _INPUTS:
            with suppress(Unreadable):
                yield from read_stated(
                    cell,
                    address,
                    replace(header, role=_RESULTS[name], qualifiers=frozenset()),
                    "",
                    False,
                )


def _together(grids: Sequence[Grid]) -> Iterator[tuple[Grid, Cell]]:
    for grid in grids:
        for number, cells in grid.rows.items():
            if "Simultaneous transmission" in grid.section(number):
                yield from ((grid, cell) for cell in distinct(cells))


def _groups(grids: Sequence[Grid], names: Sequence[str]) -> list[list[str]] | None:
    """None if one of them is not understood, so that all radios are added."""
    texts = [cell.text.partition(" (assumed")[0] for _, cell in _together(grids)]
    titles = (text.split(" + ") for text in texts if " + " in text and not {*"=≤>:"} & {*text})
    groups = [
        [name.strip() for name in group]
        for group in titles
        if group[0][:1].isalnum() and not documents.is_a_number(group[0])
    ]
    is_known = all(any(_is_of(name, radio) for name in names) for own in groups for radio in own)
    return groups if is_known and bool(groups) == bool(texts) else None


def _sums(grids: Sequence[Grid]) -> Iterator[Stated]:
    for grid, cell in _together(grids):
        label, _, value = documents.worked_result(cell.text).partition(": ")
        if value:
            yield from read_stated(
                cell._replace(text=value), grid.of(cell), read_header(label), "", False
            )


def _device(grids: Sequence[Grid], groups: Sequence[Sequence[str]] | None) -> Grid:
    assert grids[0].paper
    rows = (distinct(cells) for grid in grids for cells in grid.rows.values())
    pairs = [
        (a.text, b.text)
        for own in rows
        if len(own) < 5
        for a, b in zip(own[::2], own[1::2], strict=False)
    ]
    said = dict(reversed(pairs))
    settings = {key: said[label] for label, key in _SETTINGS.items() if label in said}
    if groups is not None and "(assumed, not declared)" not in grids[0].paper.text:
        settings["simultaneous"] = "; ".join(dict.fromkeys(map(" + ".join, groups))) or "none"
    if tier := read_header(said.get("Exposure", "")).tier:
        settings["environment"] = tier
    if said.get("Body part") in ("Extremity", "Implant"):
        settings["body_part"] = said["Body part"]
    if "Ground reflection multiplies" in " ".join(grids[0].paper.text.split()):
        settings["ground_reflection"] = "yes"
    cells = {
        number: {1: Cell(number, 1, key), 2: Cell(number, 2, value)}
        for number, (key, value) in enumerate(settings.items(), start=1)
    }
    return Grid(grids[0].file, "Device", cells)
