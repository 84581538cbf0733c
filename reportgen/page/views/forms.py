"""What the fields hold, and which of them are put to the user as questions."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen import rules
from reportgen.model import Settings
from reportgen.page import config, fields
from reportgen.page.views import ticks
from reportgen.page.views.messages import Message
from reportgen.page.workbench import State
from reportgen.rules.edition import Edition
from reportgen.rules.tables import Provision, Status
from reportgen.text import fold, plain

_MOST_MESSAGES = 200
# Once given, these stay in view: each bears on the verdict, and the grid does not show it.
_KEPT_IN_VIEW = (*(field.key for field in fields.FOR_ROWS), "simultaneous", "confirmed")


class OpenRule(NamedTuple):
    name: str
    provision: Provision
    confirmed: bool


class Values:
    def __init__(self, state: State, told: Sequence[Message]) -> None:
        self._config, self._report = state.project.config, state.review.report
        self._settings = self._report.settings if self._report else None
        self._errors = {m.setting: m.text for m in told if m.is_about_value}
        self.has_logo = bool(self._settings and self._settings.logo)
        self.version = state.version

    def chosen(self, key: str) -> str:
        return config.as_text(self._config.get(key))

    def inherited(self, key: str) -> str:
        """The workbook's value or the default, where it holds and is known."""
        if key in self._config or key == "logo":
            return ""
        if spacing := getattr(self._settings, f"{key}_cm", None):
            return f"{plain(spacing)} cm"
        return config.as_text(getattr(self._settings, key, None))

    def error(self, key: str) -> str:
        return self._errors.get(key, "")

    def _names(self, key: str) -> Sequence[str]:
        if self._settings is None and key in self._config:
            names = self.chosen(key).replace(",", ";").split(";")
            return [name.strip() for name in names if name.strip()]
        return list(getattr(self._settings or Settings(), key))

    @property
    def editions(self) -> list[tuple[Edition, bool]]:
        """Each with whether it is ticked."""
        chosen = set(map(fold, self._names("rules")))
        return [
            (edition, any(fold(name) in chosen for name in (edition.name, *edition.aliases)))
            for edition in rules.editions().values()
        ]

    @property
    def open_rules(self) -> list[OpenRule]:
        """Those that the verdict rests on, and those that are ticked."""
        confirmed = set(map(fold, self._names("confirmed")))
        assessments = self._report.assessments if self._report else ()
        pending = {(a.rules, name) for a in assessments for name in a.unconfirmed}
        return [
            OpenRule(edition.cite(rule), rule, ticked)
            for edition in rules.editions().values()
            for rule in edition.provisions
            if rule.status is Status.OPEN
            and (
                (ticked := fold(edition.cite(rule)) in confirmed)
                or (edition.name, rule.name) in pending
            )
        ]

    @property
    def otherwise_confirmed(self) -> list[str]:
        """Names in `confirmed` that have no tick of their own, such as a whole edition."""
        shown = {fold(rule.name) for rule in self.open_rules}
        return [name for name in self._names("confirmed") if fold(name) not in shown]


class Question(NamedTuple):
    field: fields.Field
    messages: list[Message]
    severity: str  # that of its messages, or "answered"
    standing: str


class Agenda(NamedTuple):
    questions: list[Question]
    messages: list[Message]  # those that no field answers
    left_out: int
    open_count: int
    strays: dict[str, object]  # what a dropped config holds that has no field


def _question(key: str, state: State, told: Sequence[Message]) -> Question:
    own, report = [message for message in told if message.setting == key], state.review.report
    severity = own[0].severity if own else "answered"
    if severity == "problem":
        standing = "needed"
    elif severity == "warning":
        standing = "please check"
    elif key in state.project.config:
        standing = "given"
    elif report and getattr(report.settings, key, None) is not None:
        standing = "from the sheet"
    else:
        severity, standing = "note", "assumed"
    return Question(fields.ALL[key], own, severity, standing)


def agenda(state: State, told: Sequence[Message]) -> Agenda:
    chosen = state.project.config
    asked = {message.setting for message in told} | (chosen.keys() & _KEPT_IN_VIEW)
    if len(ticks.of(state).members) > 1:
        asked.add("simultaneous")
    keys = dict.fromkeys((*_KEPT_IN_VIEW, *fields.ALL))
    questions = [_question(key, state, told) for key in keys if key in asked]
    others = [message for message in told if not message.setting]
    items: list[Question | Message] = [*questions, *others]
    listed = {
        key
        for key in ("tables", "cells")
        if isinstance(own := chosen.get(key), list) and all(isinstance(x, dict) for x in own)
    }
    return Agenda(
        questions,
        others[:_MOST_MESSAGES],
        len(others[_MOST_MESSAGES:]),
        sum(item.severity in ("problem", "warning") for item in items),
        {
            key: value
            for key, value in chosen.items()
            if key not in fields.ALL and key not in listed
        },
    )
