"""What can be downloaded, and the command that gives the same."""

from typing import NamedTuple

from reportgen import rules
from reportgen.page import config
from reportgen.page.workbench import State


class Downloads(NamedTuple):
    parts: dict[str, str]  # suffix to regulator, if there are several
    config: str
    command: str


def of(state: State) -> Downloads:
    project, report = state.project, state.review.report
    editions = [rules.editions()[a.rules] for a in (report.assessments if report else ())]
    parts = {edition.suffix: edition.regulator for edition in editions}
    words = ["reportgen", "build", *(path.name for path in project.sheets)]
    words += ["--config", config.file_name(project)]
    for path in project.retests:
        words += ["--retest", path.name]
    if project.previous:
        words += ["--previous", project.previous.name]
    if project.form:
        words += ["--word-template", project.form.name]
    command = " ".join(map(_quoted, words))
    return Downloads(parts if len(parts) > 1 else {}, config.file_name(project), command)


def _quoted(word: str) -> str:
    """Double quotes serve in Command Prompt, PowerShell and sh alike."""
    return word if all(c.isalnum() or c in "._-" for c in word) else f'"{word}"'
