"""What a workbook says about its cells beyond their values, which is what pandas drops."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from reportgen.intake import limits
from reportgen.intake.grid import letters
from reportgen.intake.log import Unreadable

NEVER_CALCULATED = (
    "holds a formula that was never calculated. Open the workbook in Excel, press F9 and save it."
)

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384
# ECMA-376, 18.8.30, as far as a format says what a number means and how it is rounded
BUILT_IN_FORMATS = {
    "1": "0", "2": "0.00", "3": "#,##0", "4": "#,##0.00", "9": "0%", "10": "0.00%", "12": "# ?/?",
    "13": "# ??/??", "37": "#,##0", "38": "#,##0", "39": "#,##0.00", "40": "#,##0.00",
}  # fmt: skip


class Mark(NamedTuple):
    number_format: str = ""
    struck: bool = False
    fault: str = ""
    is_formula: bool = False
    text: str | None = None  # in place of the stored text, without its footnote marks


class Run(NamedTuple):
    """A stretch of a cell's text in one font."""

    text: str
    raised: bool
    struck: bool


PLAIN = Mark()


def unscaled(number_format: str) -> tuple[str, int]:
    """Each comma after the digits of a format shows the number divided by 1000."""
    found = re.match(r'((?:"[^"]*"|\[[^]]*]|[^"[;])*?[0#])(,+)(?![,0#?])', number_format)
    if found is None:
        return number_format, 1
    return found[1] + number_format[found.end() :], 1000 ** min(len(found[2]), 5)


def error_fault(shown: str) -> str:
    return f"shows the error {shown}. Mend its formula, or type the value."


def from_runs(mark: Mark, runs: Iterable[Run]) -> Mark:
    """Leave out raised footnote marks, but not the 2 of m² or a power of ten."""
    text, struck = "", set()
    for run in runs:
        if run.raised and text.endswith("m") and run.text.strip() == "2":
            text += "²"
        elif run.raised and text.replace(" ", "").endswith(("x10", "×10", "*10")):
            text += f"^{run.text}"
        elif not run.raised:
            text += run.text
        if run.text.strip():
            struck.add(run.struck)
    if len(struck) == 2:
        fault = "is partly struck through. Delete the part that no longer holds."
        return mark._replace(text=text, fault=fault)
    return mark._replace(text=text, struck=mark.struck or True in struck)


@dataclass(slots=True)
class SheetMarks:
    name: str
    hidden: bool = False
    cells: dict[tuple[int, int], Mark] = field(default_factory=dict)
    merges: list[tuple[int, int, int, int]] = field(
        default_factory=list
    )  # top, left, bottom, right
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)


class Census:
    """Counts filled cells, so that a huge workbook is refused before pandas makes room for it."""

    def __init__(self) -> None:
        self._lines = self._cells = self._wide = self._area = 0
        self._sheet, self._bottom, self._right = "", 0, 0

    def add(self, sheet: str, row: int, column: int, cells: int) -> None:
        """One row, by the column of its last filled cell."""
        if sheet != self._sheet:
            self._area += self._bottom * self._right
            self._sheet, self._bottom, self._right = sheet, 0, 0
        self._lines += 1
        self._cells += cells
        self._bottom, self._right = max(self._bottom, row), max(self._right, column)
        self._wide += cells * (cells > limits.WIDE)
        limits.check_size(self._lines, self._cells, self._wide)
        if self._area + self._bottom * self._right > limits.AREA:
            raise Unreadable(
                f"the value in {sheet}!{letters(column)}{row} lies far outside the tables, past "
                f"the limit of {limits.AREA:,} cells from A1. Delete it."
            )
