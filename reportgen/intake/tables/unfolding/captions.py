"""What a table's captions and tab say about its columns: quantity, qualifiers and unit."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from reportgen.intake.tables.region import Column, Region
from reportgen.intake.words import signs, vocabulary
from reportgen.intake.words.cell_types import is_value
from reportgen.intake.words.chain_names import chain_named
from reportgen.intake.words.header_keys import split_keys
from reportgen.intake.words.headers import Header, read_header
from reportgen.intake.words.units import UNITS

_INHERITED = frozenset(("peak", "average", "per_chain", "per_carrier"))
_DETECTORS = frozenset(("peak", "average"))
_SUBJECTS = (vocabulary.POWERS - {"chain", "total"}) | vocabulary.GAINS | {"spectral"}


def with_captions(region: Region, columns: Sequence[Column]) -> list[Column]:
    said = list(_said(region, columns))
    subject = next((header for header in said if header.role in _SUBJECTS), None)
    if subject and subject.text in region.captions[1:] and not subject.qualifiers & _DETECTORS:
        title = read_header(region.captions[0])  # the nearer line only says how it was measured
        if title.role == subject.role:
            subject = replace(
                subject, qualifiers=subject.qualifiers | title.qualifiers & _DETECTORS
            )
    return [
        column._replace(header=_informed(column.header, subject, columns)) for column in columns
    ]


def units_above(region: Region) -> Iterator[Header]:
    """Whatever names a unit over the table or beside its rows: "Unit: dBm", "GFSK (dBm)"."""
    labelled = {cell.row for cell in region.loose_cells if is_value(cell)}
    around = (cell for cell in region.loose_cells if cell.row not in labelled)
    texts = [
        *region.titles,
        *region.chapter,
        *(cell.text for cell in around if not signs.has_figure(cell.text)),
    ]
    first = region.columns[0].key
    texts += {
        cell.text
        for line in region.lines[:50]
        if (cell := line.cells.get(first))
        and cell.number is None
        and not signs.has_figure(cell.text)
    }
    return (header for text in texts if (header := read_header(text[-150:])).units)


def _said(region: Region, columns: Sequence[Column]) -> Iterator[Header]:
    """The nearest first."""
    side = (line.cells.get(columns[0].key) for line in region.lines)
    has_ports = any(_is_bare_port(column.header) for column in columns)
    if any(column.header.role == "value" for column in columns) or (
        has_ports and not any(cell and is_value(cell) and "Hz" not in cell.text for cell in side)
    ):
        corner = columns[0].header  # it may be the title of the whole grid
        if (
            (corner.units or corner.role == "gain")
            and corner.role in _SUBJECTS
            and not columns[0].keys
        ):
            yield corner
    tab = region.grid.tab(region.top)
    for text in (*reversed(region.captions), *reversed(region.chapter), *tab):
        if not signs.has_figure(text):
            header = read_header(text)
            header = header if header.role in _SUBJECTS else read_header(split_keys(text).rest)
            is_antennas = header.role not in _SUBJECTS and header.says(
                "^antennas?( info.*| data| spec.*| list)?$"
            )
            yield read_header("Gain (dB)") if is_antennas else header


def _is_bare_port(header: Header) -> bool:
    """ "ANT 1" names no quantity."""
    return header.role == "chain" and not header.units and bool(chain_named(header.text))


def _informed(header: Header, subject: Header | None, columns: Sequence[Column]) -> Header:
    if header.by_setting:
        return header
    is_of_gains = _is_bare_port(header) and subject and subject.role == subject.dimension == "gain"
    has_powers = (c.header.role in vocabulary.POWERS - {"chain"} for c in columns)
    if subject and is_of_gains and not any(has_powers):
        return replace(header, role="gain", units=subject.units)
    is_of_a_side = header.words in ("left", "right") and subject and subject.dimension == "power"
    if header.role == "value" or (is_of_a_side and not header.role):
        dimension = header.unit.dimension if header.unit else ""
        if dimension == "gain":
            return replace(header, role="gain")
        if read_header(header.text).unit in (UNITS["Hz"], UNITS["ppm"], UNITS["mA"]):
            return replace(header, role="other")
        fits = subject and (subject.role not in vocabulary.GAINS or not dimension)
        has_tune_up = any(column.header.role in vocabulary.DECLARED for column in columns)
        if subject is None or not fits or (has_tune_up and subject.role in vocabulary.DECLARED):
            return replace(header, role="power", inferred=True)
        role = "power" if subject.role == "averaged" else subject.role
        qualifiers = header.qualifiers | subject.qualifiers
        return replace(
            header,
            role=role,
            qualifiers=qualifiers,
            units=header.units or subject.units,
            inferred=True,
        )
    if subject is None or header.role not in vocabulary.MEASURED | vocabulary.RADIATED:
        return header
    inherited = subject.qualifiers & _INHERITED
    if (
        header.qualifiers & {"peak", "average"}
        or {"peak", "average"} <= inherited
        or header.role in vocabulary.RADIATED
    ):
        inherited -= {"peak", "average"}
    if header.role != "power" or not subject.says("per|each"):
        inherited -= {"per_chain"}
    header = replace(header, qualifiers=header.qualifiers | inherited)
    is_alone = not any(c.header.role in vocabulary.GAINS | vocabulary.RADIATED for c in columns)
    says_so = header.says("power|pwr|conducted|output|pout|p") or subject.says("conducted|and")
    if subject.role in ("eirp", "erp") and header.role == "power" and is_alone and not says_so:
        return replace(header, role=subject.role)
    return header
