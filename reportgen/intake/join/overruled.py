"""What the sheets say around their tables that would raise the exposure, and is not used."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from reportgen.intake.figures.figure import Figure, Figures
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.log import Log, quoted
from reportgen.intake.tables.table import Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.headers import read_header
from reportgen.model import Row

_LESS_IS_WORSE = ("distance", "sar_distance")
_ROUNDING = 1.003
_TOGETHER = (
    "simultaneous(ly)?|concurrent(ly)?|same time|en ?dc|(ul|uplink) (ca|carrier aggregation)"
)
_DENIED = "not?|never|cannot|t|none|unsupported|if"
_NOT_ADDED = (
    "By this, several bands or modules may transmit together, but the rows of one radio are not "
    'added. Give each its own name in a "Radio" column.'
)


def tell_labels(drafts: Sequence[Draft], device: Figures, log: Log) -> None:
    """A label row stands in only where a row gives nothing, but may be the right one."""
    by_label: dict[int, tuple[Figure, list[Figures]]] = {}
    for draft in drafts:
        for offered in (draft.offered, device):
            for figure, *_ in offered.values():
                by_label.setdefault(id(figure), (figure, []))[1].append(draft.values)
    for label, rows in by_label.values():
        role = label.header.role
        kin = next((k for k in (_LESS_IS_WORSE, vocabulary.GAINS) if role in k), (role,))
        if role not in (*_LESS_IS_WORSE, *vocabulary.GAINS, "duty", "tolerance"):
            continue
        used = [f for values in rows for v in values.values() for f in v if f.header.role in kin]
        is_set = any(figure.cell is None for figure in used)  # by an argument, on purpose
        if used and not is_set and all(_is_worse(label, figure) for figure in used):
            message = f"{quoted(label.text)} is not used, as the rows give their own, kinder value."
            log.warn("number-unused", label.cell, f"{message} Keep the right one.")
            log.unused.add(label.cell)


def _is_worse(label: Figure, other: Figure) -> bool:
    sizes = [
        (f.value[1] or 0) if f.header.role == "tolerance" else getattr(f.value, "value", f.value)
        for f in (label, other)
    ]
    more, less = reversed(sizes) if label.header.role in _LESS_IS_WORSE else sizes
    return bool(more > less * _ROUNDING)


def tell_notes(table: Table, rows: Sequence[Row], has_groups: bool, log: Log) -> None:
    """Sentences that change how a table is to be judged."""
    powers = [item.header for item in table.having(*vocabulary.POWERS)]
    is_counted = any("per_chain" in header.qualifiers or header.number for header in powers)
    has_chains = any((row.tx_chains or 1) > 1 for row in rows)
    for cell in table.remarks:
        said, place = read_header(cell.text[:200]), table.grid.of(cell)
        if not has_groups and said.says(_TOGETHER) and not said.says(_DENIED) and _hides(rows):
            log.warn("simultaneous-assumed", place, _NOT_ADDED)
        is_of_power = said.says("power|tune up|target") and "per_chain" in said.qualifiers
        is_of_tune_up = said.says("tune up|target") and not any(
            "per_chain" in header.qualifiers or header.number
            for header in powers
            if header.role in vocabulary.DECLARED
        )
        is_beside = said.says("^per") and "per_chain" in said.qualifiers and not is_counted
        if is_beside or (has_chains and is_of_power and (is_of_tune_up or not is_counted)):
            message = 'This note is not applied. Add "per chain" to the header that it speaks of.'
            log.warn("number-unused", place, message)
    for item in table.having("variant") if not has_groups else ():
        names = {cell.text for cell in table.filled(item)}
        if item.header.says(vocabulary.RADIO_HEADING) and len(names) > len({r.radio for r in rows}):
            log.warn("simultaneous-assumed", item.cell, _NOT_ADDED)
    dual = [row for row in rows if re.search(r"(?i)\ben-?dc\b", f"{row.mode} {row.variant}")]
    if not has_groups and _hides(dual):
        log.warn("simultaneous-assumed", dual[0].id, _NOT_ADDED)


def _hides(rows: Iterable[Row]) -> bool:
    """Whether one radio has rows that may be of several transmitters."""
    kinds = defaultdict(set)
    for row in rows:
        kinds[row.radio].add((row.band or round(row.frequency_mhz[0] / 1000), row.antenna))
    return any(len(own) > 1 for own in kinds.values())
