"""What intake has to say, gathered so that all problems are told at once."""

from reportgen.errors import Problem
from reportgen.findings import Findings
from reportgen.model import Doubt


class Log(Findings):
    def __init__(self) -> None:
        super().__init__()
        self.problems: list[Problem] = []
        self.unused: set[str | None] = set()  # the cells of label rows that could count, but do not
        self.aside: dict[str, str] = {}  # single cells that do not count, and why
        self.doubts: list[Doubt] = []

    def refuse(self, file: str | None, cell: str | None, message: str, setting: str = "") -> None:
        self.problems.append(Problem(message, file, cell, setting))

    def absorb(self, other: "Log") -> None:
        self.problems += other.problems
        self.unused |= other.unused
        self.aside |= other.aside
        self.doubts += other.doubts
        for cause, alike in other._causes.items():
            self._causes[cause] |= alike


class Unreadable(ValueError):
    """A cell or a file cannot be used. The message says why and how to mend it, but not where."""


def quoted(text: str) -> str:
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}..."'
