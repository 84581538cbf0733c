"""A fact: a label with its value, wherever it stands."""

from typing import NamedTuple

from reportgen.intake.grid import Cell, Grid
from reportgen.intake.tables.table import Table
from reportgen.intake.words.headers import Header
from reportgen.intake.words.subjects import Subject, subject_of


class Fact(NamedTuple):
    header: Header  # what its label and unit say
    value: Cell
    grid: Grid
    label: Cell
    setting: str = ""  # the setting that it names, if any
    about: str = ""  # the words beside it, which may say what it is for
    headings: tuple[str, ...] = ()  # over it, the nearest last
    is_prose: bool = False  # it stands in a sentence, with no label of its own
    table: Table | None = None  # the one that it stands with
    is_member: bool = False  # that table is a calculator, and this is one of its cells

    @property
    def cell(self) -> str:
        return self.grid.of(self.value)

    @property
    def role(self) -> str:
        return "" if self.setting else self.header.role

    @property
    def subject(self) -> Subject:
        """The transmitters that it says it is for."""
        return subject_of(f"{self.header.text}, {self.about}")
