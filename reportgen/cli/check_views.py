"""What `check` shows on one screen: how each table was read, and the worst rows."""

import textwrap
from collections.abc import Iterator, Sequence
from itertools import groupby

from reportgen.cli.terminal import table
from reportgen.model import Outcome, TableRead
from reportgen.render import figures
from reportgen.render.content.selection import Selection, grouped
from reportgen.report import Report
from reportgen.text import counted, listed, share, span

_MOST_LINES = 12  # of columns, beyond which they are run together
_MOST_TABLES = 8
_MOST_ROWS = 8


def reading(tables: Sequence[TableRead], in_full: bool) -> Iterator[str]:
    """Tables that are read alike are shown once, unless `in_full`."""
    kinds = grouped(
        tables, lambda t: id(t) if in_full else (t.kind, t.reason, *(c[1:] for c in t.columns))
    )
    kinds.sort(key=lambda alike: bool(alike[0].reason))
    is_short = (
        in_full
        or sum(len(alike[0].columns) for alike in kinds if not alike[0].reason) <= _MOST_LINES
    )
    for first, *others in kinds if in_full else kinds[:_MOST_TABLES]:
        kind = "skipped table" if first.kind == "other" else f"{first.kind} table"
        likewise = f"; likewise at {listed((t.place for t in others), most=4)}" * bool(others)
        yield f"{first.file}: {kind} at {first.place}, {counted(first.rows, 'row')}{likewise}"
        if first.reason and not in_full:
            yield f"  It is not used, as {first.reason}."
            continue
        columns = [
            (c.rpartition("!")[2], text, use) for c, text, use in dict.fromkeys(first.columns)
        ]
        if is_short:
            yield from table([("Cell", "Header", "Taken for"), *columns])
        else:
            runs = ((use, [c[0] for c in run]) for use, run in groupby(columns, key=lambda c: c[2]))
            pairs = (
                f"{'–'.join(dict.fromkeys((cells[0], cells[-1])))} {use}" for use, cells in runs
            )
            text = "; ".join(pair.replace(" ", "\0") for pair in pairs)
            lines = textwrap.wrap(text, 96, break_long_words=False, break_on_hyphens=False)
            yield from (f"  {line.replace(chr(0), ' ')}" for line in lines)
    if len(kinds) > _MOST_TABLES and not in_full:
        yield f"... and {counted(len(kinds) - _MOST_TABLES, 'more table')}."
    yield ""


def worst_rows(report: Report, shown: Selection) -> Iterator[str]:
    """The worst of each radio and band, with its share of the limit under each edition."""
    worst: list[dict[str, Outcome]] = []
    chosen: dict[str, Outcome] = {}
    for assessment in report.assessments:
        printed = shown.outcomes(assessment.outcomes)
        # Of equals the first comes last, as that is the one which the verdict names.
        ranked = sorted(printed, key=lambda outcome: outcome.badness, reverse=True)[::-1]
        worst.append({outcome.source.row.id: outcome for outcome in ranked})
        for outcome in {_band(outcome): outcome for outcome in ranked}.values():
            rival = chosen.get(outcome.source.row.id, outcome)
            chosen[outcome.source.row.id] = max(outcome, rival, key=lambda item: item.badness)
    outcomes = sorted(chosen.values(), key=lambda item: item.badness, reverse=True)[:_MOST_ROWS]
    if len(outcomes) < len(report.sources):
        judged = counted(len(report.sources), "row")
        yield f"The worst of {judged}; --set detail=all shows every check."
    header = ("Row", "Radio", "Band", "Mode", "MHz", "P (mW)", "Gain (dBi)", "EIRP (mW)")
    lines = [
        (
            row.id,
            row.radio * shown.names_radios,
            row.band,
            ", ".join(filter(None, (row.mode, row.position * bool(row.fields)))),
            span(row.frequency_mhz),
            figures.number(source.power_mw or None),
            figures.decibels(source.gain_dbi),
            figures.number(source.eirp_mw),
            *(_share(outcomes.get(row.id)) for outcomes in worst),
        )
        for source, row in ((outcome.source, outcome.source.row) for outcome in outcomes)
    ]
    editions = [assessment.rules for assessment in report.assessments]
    yield from table([(*header, *editions), *lines], right=range(4, 8 + len(editions)))
    yield ""


def _band(outcome: Outcome) -> tuple[str, str, int]:
    row = outcome.source.row
    return row.radio, row.band, 0 if row.band else round(row.frequency_mhz[0] / 400)


def _share(outcome: Outcome | None) -> str:
    if outcome is None:
        return ""  # the row is for another market
    return "none" if outcome.ratio is None else share(outcome.ratio)
