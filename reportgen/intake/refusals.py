"""A layout that was not understood is one message about the table, with a profile to paste."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from reportgen.errors import Problem
from reportgen.intake.facts.fact import Fact
from reportgen.intake.log import Log, quoted
from reportgen.intake.survey.all_sheets import Survey
from reportgen.intake.tables import kinds, profile_text
from reportgen.intake.tables.table import Table
from reportgen.intake.tables.unused_numbers import fix
from reportgen.text import counted

_MOST_SINGLY = 3
_PASTE = "Paste this into a config file, mend it, and add --config FILE:"
_NO_TABLE = (
    'no power table was found. It needs a header row such as "Frequency (MHz), Power (dBm), '
    'Gain (dBi), Distance (cm)", with rows under it; `reportgen init` writes an example.'
)


_NO_POWER = (
    "this document gives no output power. Use the radio test report; or if the power does stand "
    "in it, open it with `reportgen serve` and point at the cell."
)


def refuse_unknown_powers(survey: Survey, log: Log) -> bool:
    """Tables that may hold a power which we cannot place. The fix names the likeliest column."""
    found = False
    for table in (table for table in survey.tables if table.kind in ("antenna", "unknown")):
        if not (table.region.profile and table.region.profile.use) and (
            unknown := kinds.unknown_powers(table)
        ):
            item = max(unknown, key=lambda f: max(filter(None, table.numbers(f)), default=-999))
            item = next((f for f in table.having("") if "measured" in f.header.qualifiers), item)
            target = "Power" if item.header.units else "Power (dBm)"
            log.refuse(
                table.grid.file,
                item.cell,
                f"the table has no power column. If {quoted(item.header.text)} is the conducted "
                f"power, add {fix(item.header, target)}; else name it EIRP, ERP or ignore in the "
                "same way.",
            )
            found = True
    return found


def no_table(survey: Survey, is_only_sheet: bool) -> str:
    if all(sheet.grid.paper for sheet in survey.sheets):
        return _NO_POWER
    tables = [table for table in survey.tables if not table.is_in_use]
    largest = max(tables, key=lambda table: len(table.records), default=None)
    profile = (
        profile_text.of_table(largest, is_only_sheet)
        if largest
        else profile_text.of_numbers((sheet.grid for sheet in survey.sheets), is_only_sheet)
    )
    advice = f' Or say what your columns are, such as B = "Power (dBm)". {_PASTE}\n{profile}'
    return _NO_TABLE + advice * bool(profile)


def with_unread(
    problems: Sequence[Problem], unread: Sequence[tuple[Fact, Problem]]
) -> list[Problem]:
    """What stands in the workbook is not missing, even if it cannot be read."""
    by_role = {fact.role: problem for fact, problem in reversed(unread)}
    return [
        replace(by_role[p.setting], setting=p.setting) if p.cell and p.setting in by_role else p
        for p in problems
    ]


def condensed(
    problems: Sequence[Problem], tables: Sequence[Table], is_only_sheet: bool
) -> tuple[Problem, ...]:
    """Where most rows of a table fail, the fault is in our reading of it, not in its cells."""
    unique = list(dict.fromkeys(problems))
    if len(unique) <= _MOST_SINGLY:
        return tuple(unique)
    by_cell: dict[str | None, list[Problem]] = defaultdict(list)
    for problem in unique:
        by_cell[problem.cell].append(problem)
    replaced: dict[Problem, Problem] = {}
    for table in tables:
        rows = (
            [p for item in table.fields for p in by_cell.get(table.address(record, item), ())]
            for record in table.records
        )
        failing = [own for own in rows if own]
        own = list(dict.fromkeys(problem for row in failing for problem in row))
        if min(len(own), len(failing)) > _MOST_SINGLY and 2 * len(failing) >= len(table.records):
            replaced |= dict.fromkeys(own, _of_table(table, own[0], len(failing), is_only_sheet))
    return tuple(dict.fromkeys(replaced.get(problem, problem) for problem in unique))


def _of_table(table: Table, first: Problem, rows: int, is_only_sheet: bool) -> Problem:
    message = (
        f"this table was not understood: {rows:,} of its {counted(len(table.records), 'row')} "
        f"cannot be read. The first is {first.cell}: {first.message.rstrip('.')}. If a column was "
        f"taken wrongly, a profile says what it is. {_PASTE}\n"
    )
    return Problem(
        message + profile_text.of_table(table, is_only_sheet),
        first.file,
        table.place,
        first.setting,
    )
