"""The credits and the second judgement in words, alike in `check`, the page and the appendix."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.model.doubts import CREDIT_NAMES, Taken
from reportgen.render import figures
from reportgen.render.content.selection import grouped
from reportgen.report import Report
from reportgen.text import counted


class CreditLine(NamedTuple):
    name: str
    amount: str  # empty if the sheet does not show it
    grounds: str
    cells: tuple[str, ...]


def lines(report: Report) -> list[CreditLine]:
    """One for each kind and grounds."""
    alike = grouped(report.credits, lambda taken: (taken.credit.kind, taken.credit.grounds))
    return [
        CreditLine(
            CREDIT_NAMES[own[0].credit.kind],
            _amount(own),
            own[0].credit.grounds,
            tuple(dict.fromkeys(taken.credit.cell for taken in own if taken.credit.cell)),
        )
        for own in alike
    ]


def phrases(report: Report) -> list[str]:
    """For the appendix, which names no cell: "a duty cycle (3.01 dB)"."""
    alike = grouped(report.credits, lambda taken: taken.credit.kind)
    pairs = ((CREDIT_NAMES[own[0].credit.kind], _amount(own)) for own in alike)
    return [f"{name} ({amount})" if amount else name for name, amount in pairs]


def _amount(credits: Sequence[Taken]) -> str:
    known = sorted(taken.credit.db for taken in credits if taken.credit.db is not None)
    ends = dict.fromkeys(map(figures.decibels, known[:1] + known[-1:]))
    return f"{' to '.join(ends)} dB" if known else ""


def second_judgement(report: Report) -> str:
    """Empty if there is no pass to doubt."""
    second = report.second_judgement
    if second is None:
        return ""
    if not second.doubts:
        if any(finding.code == "number-unused" for finding in report.findings):
            return "No credit is inferred. What is not used could not be weighed: see the findings."
        return "The pass does not depend on any credit that was inferred."
    doubts = counted(second.doubts, "doubtful figure")
    if second.holds:
        return f"It still passes with {doubts} taken at the worst."
    return f"In doubt: it would not pass with {doubts} taken at the worst."
