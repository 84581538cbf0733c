"""What the commands that judge sheets have in common."""

import gc
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from reportgen.assess import assess
from reportgen.cli import terminal
from reportgen.model import Report


@contextmanager
def collector_paused() -> Iterator[None]:
    """Cells, rows and page boxes all stay in use, so looking for garbage among them is wasted."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def judge(arguments: Namespace, sheets: Sequence[Path], retests: Sequence[Path] = ()) -> Report:
    settings = dict(arguments.set)
    if columns := [value for key, value in arguments.set if key == "columns"]:
        settings["columns"] = ";".join(columns)
    with terminal.progress("Reading and judging"), collector_paused():
        return assess(sheets, settings, arguments.config, retest=retests)


def status(report: Report, strict: bool) -> int:
    warned = any(finding.severity == "warning" for finding in report.findings)
    return int(not report.verdict.passed or (strict and warned))
