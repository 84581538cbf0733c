"""Values that are legal, but unlikely."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise
from operator import attrgetter

from reportgen import record
from reportgen.calc.units import from_db, to_db
from reportgen.intake import limits
from reportgen.intake.log import Log, quoted
from reportgen.intake.words import vocabulary
from reportgen.intake.words.bands import named_band
from reportgen.intake.words.chain_names import is_together
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.technologies import names_gsm
from reportgen.model import Row
from reportgen.text import plain, span

_CODE = "unlikely-value"
_GIGAHERTZ = ((0.9, 0.93), (2.4, 2.5), (5.15, 5.925))  # busy bands, if the figure is in GHz
_RAISING = {
    "tune_up": "tune_up_mw",
    "tolerance": "tolerance_db",
    "directional_gain": "directional_gain_dbi",
}


def check_rows(rows: Sequence[Row], is_repeated: Callable[[Row], bool], log: Log) -> None:
    """A row `is_repeated` on purpose if its table has columns that may tell it from its like."""
    radios: dict[str, list[Row]] = defaultdict(list)
    seen: dict[object, Row] = {}
    labels_of = attrgetter(*record.LABELS)
    for row in rows:
        _check_frequency(row, log)
        if row.fields:
            continue
        radios[row.radio].append(row)
        _check_levels(row, log)
        labels = labels_of(row)
        distances = row.distance_cm, row.sar_distance_cm
        first = seen.setdefault(
            (labels, row.frequency_mhz, row.position, row.markets, *distances), row
        )
        if first.conducted_mw != row.conducted_mw and not is_repeated(row):
            message = f"This is the same row as {first.id}, with another power. Both are judged."
            log.warn("duplicate-row", row.cell("power", "chain"), message, cause="twice")
    if len(radios) > limits.RADIOS:
        message = f"{len(radios):,} radios are more than the limit of {limits.RADIOS}."
        log.refuse(rows[0].file, None, f"{message} A Radio is a transmitter, not a mode.")
    for alike in radios.values():
        _check_radio(alike, log)


def _check_frequency(row: Row, log: Log) -> None:
    low, high = row.frequency_mhz
    cell = row.cell("frequency")
    band = named_band(row.band, f"{row.radio} {row.technology}") if row.band else None
    if low < 6 and any(start <= low <= end for start, end in _GIGAHERTZ):
        log.warn(_CODE, cell, f"{plain(low)} MHz looks like a figure in GHz.", cause="GHz")
    elif band and not row.frequency_from_band and (low < band[0] or high > band[1]):
        message = f"{span(row.frequency_mhz)} MHz is outside {quoted(row.band)}, {span(band)} MHz."
        log.warn(_CODE, cell, message, cause=("band", row.band))
    elif high > 300_000:
        log.warn(_CODE, cell, f"{plain(high)} MHz looks like a figure in kHz.", cause="kHz")


def _check_levels(row: Row, log: Log) -> None:
    chains = sorted(row.chains_mw, key=lambda chain: chain[1])
    if chains and chains[-1][1] >= chains[0][1] * from_db(10 - 1e-9):
        apart_db = to_db(chains[-1][1] / chains[0][1])
        message = f"Chain {chains[0][0]} lies {apart_db:.1f} dB under chain {chains[-1][0]}."
        log.warn(_CODE, row.cell(f"chain:{_odd_one(chains)}", "chain"), message, cause="chains")
    if row.duty_cycle is not None and row.duty_cycle <= 0.01 and "duty" in row.cells:
        message = f"The duty cycle is read as {plain(row.duty_cycle * 100)} %, not as a fraction."
        log.warn(_CODE, row.cell("duty"), message, cause="duty")
    is_usual = row.radiated_only and "distance" in row.cells and row.distance_cm in (300, 1000)
    if is_usual or row.distance_cm == (row.measurement_distance_m or -1) * 100:
        message = "The distance to a person equals that of a measuring antenna. Is that meant?"
        log.warn(_CODE, row.cell("distance"), message)
    if (
        _suggest_chains(row.mode, row.variant, row.antenna)
        and len(row.gains_dbi) == 1
        and not names_gsm(row.mode)  # its "2 Tx" are slots
        and not (row.tx_chains or row.radiated_only)
        and row.directional_gain_dbi is None
    ):
        log.warn(
            _CODE,
            row.cell("gain"),
            "A label suggests several chains, but the row counts one antenna. Add a "
            '"TX chains" or a "Directional gain (dBi)" column.',
        )


@lru_cache(maxsize=4096)
def _suggest_chains(mode: str, variant: str, antenna: str) -> bool:
    labels = read_header(f"{mode} {variant} {antenna}"[:100].strip())
    return labels.says(vocabulary.MULTIPLE_CHAINS) or ("+" in antenna and is_together(antenna))


def _odd_one(chains: Sequence[tuple[str, float]]) -> str:
    """Of chains in rising order, the one farthest from the others."""
    (low, low_mw), (high, high_mw), (_, middle_mw) = chains[0], chains[-1], chains[len(chains) // 2]
    return high if high_mw / middle_mw > middle_mw / low_mw else low


def _check_blanks(rows: Sequence[Row], log: Log) -> None:
    """A number that is written once for a mode does not carry down."""
    for above, row in pairwise(rows):
        for role, name in _RAISING.items():
            is_lost = getattr(row, name) is None and getattr(above, name) is not None
            if is_lost and role in row.cells and (row.band, row.mode) == (above.band, above.mode):
                message = "This cell is blank, and the value above it does not carry down."
                log.warn(_CODE, row.cells[role], f"{message} Fill it in, or merge the cells.")


def _check_radio(rows: Sequence[Row], log: Log) -> None:
    """A blank beside the radio's other rows is seldom meant, and would lower the exposure."""
    several = any((row.tx_chains or 0) > 1 and "tx_chains" in row.cells for row in rows)
    conducted = any(not row.radiated_only for row in rows)
    most = 1 + any(row.sar_distance_cm is not None and len(row.distances_cm) > 1 for row in rows)
    for row in rows:
        if several and row.tx_chains is None and "tx_chains" in row.cells:
            log.refuse(
                row.file, row.cells["tx_chains"], "the number of chains is missing. Fill it in."
            )
        is_blank = row.cells.get("power") not in (None, row.cells.get("eirp"), row.cells.get("erp"))
        is_blank &= row.field_dbuv_m is None
        if conducted and row.radiated_only and is_blank:
            message = "the power is missing, which the radio's other rows give. Fill it in."
            log.refuse(row.file, row.cells["power"], message)
        if most > 1 and len(row.distances_cm) < most:
            message = "This row has one distance, where others of its radio have two."
            log.warn(_CODE, row.id, message)
    _check_blanks(rows, log)
