"""Collects findings so that one cause is told once, however many cells share it."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator

from reportgen.model import Finding, Severity
from reportgen.text import listed

_TOLD_SINGLY = 2
# Of radiated powers intake says it, and of gains assess.
CORRELATION_ASSUMED = (
    "Nothing says whether the chains are correlated, so they are taken to be. "
    'Add a "Correlated" column, or --set correlated=no (or yes).'
)


class Findings:
    def __init__(self) -> None:
        self._causes: dict[Hashable, dict[Finding, None]] = defaultdict(dict)

    def warn(self, code: str, cell: str | None, message: str, cause: Hashable = None) -> None:
        """Findings of one code and cause are merged. The cause defaults to the message."""
        self._add(code, "warning", cell, message, cause)

    def note(self, code: str, cell: str | None, message: str, cause: Hashable = None) -> None:
        self._add(code, "note", cell, message, cause)

    def _add(
        self, code: str, severity: Severity, cell: str | None, message: str, cause: Hashable
    ) -> None:
        self._causes[code, cause or message][Finding(code, severity, cell, message)] = None

    def __iter__(self) -> Iterator[Finding]:
        for alike in self._causes.values():
            first = next(iter(alike))
            cells = tuple(dict.fromkeys(finding.cell for finding in alike if finding.cell))
            if len(cells) <= _TOLD_SINGLY:
                yield from alike if len(alike) <= _TOLD_SINGLY else _one_for_each_cell(alike)
            else:
                message = f"{first.message} Likewise in {listed(cells[1:], most=4)}."
                yield Finding(first.code, first.severity, first.cell, message, cells)


def _one_for_each_cell(alike: Iterable[Finding]) -> Iterable[Finding]:
    """Many rows may share one cell, such as a gain."""
    first: dict[str, Finding] = {}
    for finding in alike:
        first.setdefault(finding.cell or finding.message, finding)
    return first.values()
