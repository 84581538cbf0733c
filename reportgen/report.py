"""The result of an assessment, which every writer consumes."""

from dataclasses import dataclass
from typing import Any

from reportgen import record
from reportgen.model import (
    Assessment,
    Finding,
    HighestGain,
    Revision,
    Row,
    SecondJudgement,
    Separation,
    Settings,
    Source,
    TableRead,
    Verdict,
)
from reportgen.model.doubts import Taken
from reportgen.model.reading import Audit
from reportgen.version import __version__

UNRECORDED = "changes not recorded"  # the summary of a revision whose forerunner was not at hand


@dataclass(frozen=True, slots=True)
class Report:
    """Everything that the documents, the terminal and the record show."""

    verdict: Verdict
    settings: Settings
    sources: tuple[Source, ...]
    assessments: tuple[Assessment, ...]
    highest_gains: tuple[HighestGain, ...]  # the lowest over all editions
    separation: Separation
    findings: tuple[Finding, ...]
    tables: tuple[TableRead, ...]
    fingerprint: str
    history: tuple[Revision, ...] = ()
    inputs: tuple[str, ...] = ()  # paths, kept only so that no output overwrites one
    paper_set: bool = False  # if not, `settings.paper` is what these editions usually take
    unsigned: frozenset[str] = frozenset()  # settings that the fingerprint leaves out
    taken: tuple[Taken, ...] = ()  # under any of the editions of the whole device
    rows: tuple[Row, ...] = ()  # as they were read, with those of other markets
    second_judgement: SecondJudgement | None = None  # None if no edition passes
    audit: Audit = Audit()  # noqa: RUF009

    @property
    def credits(self) -> tuple[Taken, ...]:
        """Those of its rows; and of each kind of use, that under the edition where it is most."""
        of_use = (taken for taken in self.taken if taken.rules in self.settings.rules)
        greatest = {t.credit.kind: t for t in sorted(of_use, key=lambda t: t.credit.db or 0)}
        of_rows = [taken for taken in self.taken if not taken.rules]
        if len(self.rows) > len(self.sources):
            ids = {source.row.id for source in self.sources}
            of_rows = [t._replace(rows=tuple(filter(ids.__contains__, t.rows))) for t in of_rows]
        return *(taken for taken in of_rows if taken.rows), *greatest.values()

    def to_dict(self) -> dict[str, Any]:
        """The record: see docs/record.md."""
        return self._record(list)

    def to_stream(self) -> dict[str, Any]:
        """The record to go through once: its sources, checks and rows are iterators."""
        return self._record(iter)

    def _record(self, gather: record.Gather) -> dict[str, Any]:
        return {
            "format": record.FORMAT,
            "generator": f"reportgen {__version__}",
            "fingerprint": self.fingerprint,
            "verdict": self.verdict.value,
            "separation": record.from_separation(self.separation),
            "settings": record.from_settings(self.settings),
            "sources": gather(map(record.from_source, self.sources)),
            "assessments": [record.from_assessment(each, gather) for each in self.assessments],
            "highest_gains": record.as_data(self.highest_gains),
            "credits": list(map(record.from_credit, self.credits)),
            "second_judgement": record.from_second(self.second_judgement),
            "findings": record.as_data(self.findings),
            "tables": record.as_data(self.tables),
            "history": record.as_data(self.history),
        }
