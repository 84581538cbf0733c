"""What the commands that judge sheets have in common."""

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from reportgen.assess import Review, review
from reportgen.cli import terminal
from reportgen.report import Report


def look_over(
    arguments: Namespace,
    sheets: Sequence[Path],
    retests: Sequence[Path] = (),
    as_cited: bool = False,
) -> Review:
    settings = dict(arguments.set)
    if columns := [value for key, value in arguments.set if key == "columns"]:
        settings["columns"] = ";".join(columns)
    with terminal.progress("Reading and judging"):
        return review(
            sheets, settings, arguments.config, retest=retests, with_sheets=False, as_cited=as_cited
        )


def judge(arguments: Namespace, sheets: Sequence[Path], retests: Sequence[Path] = ()) -> Report:
    return look_over(arguments, sheets, retests).or_raise()


def status(report: Report, strict: bool) -> int:
    warned = any(finding.severity == "warning" for finding in report.findings)
    return int(not report.verdict.passed or (strict and warned))
