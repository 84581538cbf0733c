"""Results go to standard output; findings, errors and progress to standard error."""

import shutil
import sys
import textwrap
import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from reportgen import progress as steps
from reportgen.errors import InputError
from reportgen.model import Finding
from reportgen.text import printable

_MOST_FINDINGS = 60


def say(*lines: str) -> None:
    print(printable("\n".join(lines)), flush=True)


def tell(text: str) -> None:
    if sys.stderr.isatty():
        width = shutil.get_terminal_size().columns - 1
        text = textwrap.fill(
            text, width, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False
        )
    print(printable(text), file=sys.stderr, flush=True)


def tell_error(error: InputError) -> None:
    for text in error.texts:
        message, *profile = text.split("\n")
        tell(f"error: {message}")
        if profile:  # as it is to be pasted
            print(printable("\n".join(["", *profile, ""])), file=sys.stderr, flush=True)


def tell_findings(findings: Sequence[Finding]) -> None:
    for finding in findings[:_MOST_FINDINGS]:
        place = f"{finding.cell}: " if finding.cell else ""
        tell(f"{finding.severity}: {place}{finding.message} [{finding.code}]")
    if len(findings) > _MOST_FINDINGS:
        tell(f"... and {len(findings) - _MOST_FINDINGS:,} more findings, which the record lists.")


def table(rows: Iterable[Sequence[str]], right: Sequence[int] = ()) -> list[str]:
    """Aligned lines, without the columns that are empty under their header."""
    header, *body = rows
    used = [index for index in range(len(header)) if any(row[index] for row in body)]
    widths = {index: max(len(row[index]) for row in (header, *body)) for index in used}
    return [
        "  "
        + "  ".join(
            row[i].rjust(widths[i]) if i in right else row[i].ljust(widths[i]) for i in used
        ).rstrip()
        for row in (header, *body)
    ]


@contextmanager
def progress(activity: str) -> Iterator[None]:
    """On a terminal, work that takes over a second shows what it is and counts the seconds."""
    if not sys.stderr.isatty():
        yield
        return
    done, start = threading.Event(), time.monotonic()

    def count() -> None:
        line = ""
        while not done.wait(1):
            what = ", ".join(filter(None, (activity, steps.step())))
            line = f"{what}... {time.monotonic() - start:.0f} s".ljust(len(line))
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
        if line:
            print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)

    counter = threading.Thread(target=count, daemon=True)
    counter.start()
    try:
        yield
    finally:
        done.set()
        counter.join()
