"""Problems and findings in the page's words: where a terminal names an option, it has a field."""

import re
from functools import lru_cache
from typing import NamedTuple

from reportgen.errors import Problem
from reportgen.model import Finding
from reportgen.page import config, fields
from reportgen.page.workbench import State
from reportgen.render.figures import sentence

_ANSWERED_BY = {
    "simultaneous-assumed": "simultaneous",
    "in-no-group": "simultaneous",
    "correlation-assumed": "correlated",
    "no-tune-up": "tolerance",
    "unconfirmed-rule": "confirmed",
}
_OPTION = re.compile(r'(?:add |use )?--set (?:"(.+?)"|(\w+=\w+))|the setting `(\w+)`')
_COLUMN_OPTION = re.compile(r'(?:add |use )?--set "columns\.(.*?)=([^="]+)"')
_INIT = re.compile(r"; `reportgen init`[^.]*")
_FOR_A_TERMINAL = re.compile(r"--set |`reportgen ")


class Message(NamedTuple):
    severity: str  # problem, warning or note
    text: str
    cells: tuple[str, ...]
    setting: str  # the field that answers it, if any
    is_about_value: bool = False  # what was typed in that field cannot be used


@lru_cache(maxsize=1)
def of(state: State) -> list[Message]:
    """Those with the same words are told once, with all their cells."""
    found, config_name = state.review, config.file_name(state.project)
    typed = state.project.typed
    if typed and len(typed.rows) == 1 and state.project.sheets == (typed.path,):
        return [Message("note", "Fill in a row of the table, and it is judged at once.", (), "")]
    told = [_problem(problem, config_name) for problem in found.problems]
    told += map(_finding, found.report.findings if found.report else ())
    alike: dict[Message, list[str]] = {}
    for message in told:
        alike.setdefault(message._replace(cells=()), []).extend(message.cells)
    return [message._replace(cells=tuple(cells)) for message, cells in alike.items()]


def _finding(finding: Finding) -> Message:
    setting, text = _ANSWERED_BY.get(finding.code, ""), finding.message
    if finding.code == "verdict-in-doubt":  # its grounds have a card of their own
        text = text.partition(" It rests on")[0]
    if len(finding.cells) > 1:  # the page lists them as buttons
        text = re.sub(r" Likewise in .*", " Likewise in the other cells.", text)
    cells = finding.cells or tuple(filter(None, [finding.cell]))
    return Message(finding.severity, _reworded(text, setting), cells, setting)


def _problem(problem: Problem, config_name: str) -> Message:
    cells = tuple(filter(None, [problem.cell]))
    key, _, rest = problem.message.partition(": ")
    if key in fields.ALL:
        return Message("problem", sentence(_reworded(rest, key)), cells, key, is_about_value=True)
    setting = problem.setting if problem.setting in fields.ALL else ""
    text = _reworded(problem.message, setting)
    names_file = problem.file and problem.file != config_name and not (problem.cell or setting)
    text = f"{problem.file}: {text}" if names_file else sentence(text)
    return Message("problem", text, cells, setting)


def _reworded(text: str, setting: str) -> str:
    """Beside the field that answers it, a message need not say how to set that."""
    text, has_profile, _ = text.partition(" Paste this")
    text = _COLUMN_OPTION.sub(r"select that header and choose “\2”", _INIT.sub("", text))
    if has_profile:
        text += " Select a header in the sheet to begin."
    if not setting:
        return _OPTION.sub(_on_the_page, text)
    first, *others = re.split(r"(?<=[.?]) (?=[A-Z`])", text)
    return " ".join([first, *(other for other in others if not _FOR_A_TERMINAL.search(other))])


def _on_the_page(option: re.Match[str]) -> str:
    key = (option[1] or option[2] or option[3]).partition("=")[0]
    if key not in fields.ALL:
        return option[0]
    return f"{'' if option[3] else 'set '}“{fields.ALL[key].label}” under Details"
