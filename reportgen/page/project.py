"""All that the user has given and chosen. A change makes a new Project, so each can be undone."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple, Self

from reportgen.errors import Problem
from reportgen.record import Record
from reportgen.render.documents import usual_stem
from reportgen.text import printable


class Previous(NamedTuple):
    """The record of the revision before."""

    name: str
    record: Record


class Typed(NamedTuple):
    """The table that was typed on the page, and the workbook that holds it."""

    rows: tuple[tuple[str, ...], ...]
    path: Path


@dataclass(frozen=True)
class Project:
    sheets: tuple[Path, ...] = ()
    retests: tuple[Path, ...] = ()
    previous: Previous | None = None
    config: Mapping[str, Any] = field(default_factory=dict)  # as its TOML file has it
    # The table of ticks as it was left. The config has no room for a group of one.
    members: tuple[str, ...] = ()
    ticks: tuple[tuple[str, ...], ...] | None = None
    displaced: tuple[Path, ...] = ()  # by a retest's sheet, which may yet be laid over them
    example: Path | None = None  # the sheet that makes way for the user's own
    typed: Typed | None = None
    form: Path | None = None  # the lab's Word form

    @property
    def name(self) -> str:
        """Of the downloads, as `reportgen build` would choose it."""
        return usual_stem(self.sheets[0], self.form) if self.sheets else "reportgen"

    def path_of(self, file: str) -> Path | None:
        """Of the sheet or the retest that messages call so."""
        return next((p for p in (*self.sheets, *self.retests) if printable(p.name) == file), None)

    def choose(self, choices: Mapping[str, Any]) -> Self:
        """None takes a choice back, so that the workbook's value or the default holds."""
        config = {key: v for key, v in {**self.config, **choices}.items() if v is not None}
        ticks = None if "simultaneous" in choices else self.ticks
        return replace(self, config=config, ticks=ticks)

    def with_sheets(self, sheets: tuple[Path, ...], retests: tuple[Path, ...]) -> Self:
        return replace(self, sheets=sheets, retests=retests, ticks=None)


class Offer(NamedTuple):
    """A button in a notice: its words, the change that it makes, and that change's values."""

    label: str
    change: str
    values: tuple[str, ...] = ()


class Notice(NamedTuple):
    text: str
    offers: tuple[Offer, ...] = ()
    is_error: bool = False

    @classmethod
    def of(cls, problem: Problem) -> "Notice":
        return cls(str(problem), is_error=True)


class Changed(NamedTuple):
    project: Project
    notices: tuple[Notice, ...] = ()
