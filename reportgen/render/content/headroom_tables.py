"""The least distance and the highest antenna gain of each band, and of each group."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from reportgen.model import HighestGain, LeastDistance
from reportgen.render import figures
from reportgen.render.content.result_tables import Results
from reportgen.render.content.selection import Selection
from reportgen.render.content.tables import Column, Table, fit
from reportgen.report import Report

_Subject = tuple[tuple[str, ...], str]  # radios, and the band of a single one
_MOST_COLUMNS = 6  # more would fit, but crowded


class Headroom(NamedTuple):
    both: list[Table]
    distances: list[Table]  # the two halves, for a house that prints them apart
    gains: list[Table]


def headroom(results: Sequence[Results], report: Report, shown: Selection) -> Headroom:
    def name(radios: Sequence[str], band: str) -> str:
        if len(radios) > 1:
            return shown.subject(radios)
        return shown.heading(radios[0], band) or "All modes"

    found = (least for result in results for least in result.assessment.least_distances)
    subjects = list(dict.fromkeys((least.radios, least.band) for least in found))
    bands = [((gain.radio,), gain.band) for gain in report.highest_gains]

    def table(lines: Sequence[_Subject], columns: Sequence[Column]) -> list[Table]:
        names = Column("Transmitter", [name(*line) for line in lines], is_text=True, is_key=True)
        return fit([names, *columns])

    distances, gains = _distances(results, report, subjects), _gains(results, report, subjects)
    halves = table(subjects, distances), table(bands, _gains(results, report, bands))
    both = table(subjects, [*distances, *gains])
    if sum(any(column.cells) for column in (*distances, *gains)) > _MOST_COLUMNS:
        both = [part._replace(topic=part.columns[-1].topic) for half in halves for part in half]
    return Headroom(both, *halves)


def _title(*parts: str) -> str:
    return ", ".join(filter(None, parts))


def _distances(
    results: Sequence[Results], report: Report, subjects: Sequence[_Subject]
) -> list[Column]:
    """Bystanders of an occupational device keep the general limits, so it has both tiers."""

    def column(result: Results, tier: str, distance_cm: Callable[[LeastDistance], float]) -> Column:
        own = {(d.radios, d.band): distance_cm(d) for d in result.assessment.least_distances}
        cells = [figures.at_least(own[s]) if s in own else "" for s in subjects]
        title = _title("Min. distance", result.label * (len(results) > 1), tier)
        return Column(title, cells, "cm", topic="distances")

    columns = []
    for result in results:
        both = report.settings.detail == "all" or "occupational" in result.tiers
        columns.append(column(result, "general" * both, lambda least: least.general_cm))
        if both:
            columns.append(column(result, "occupational", lambda least: least.occupational_cm))
    return columns


def _gains(
    results: Sequence[Results], report: Report, subjects: Sequence[_Subject]
) -> list[Column]:
    """What each edition and each cap permits, and a set of gains that hold all at once."""
    lowest = report.highest_gains
    known = {(gain.radio, gain.band) for gain in lowest}
    shared = shares_the_limit(lowest)

    def column(title: str, gains: Iterable[HighestGain], field: str, none: str = "") -> Column:
        own: dict[_Subject, str] = {
            ((gain.radio,), gain.band): figures.at_most(getattr(gain, field))
            or none * (gain.in_group or field == "joint_dbi")
            for gain in gains
            if (gain.radio, gain.band) in known
        }
        return Column(title, [own.get(subject, "") for subject in subjects], "dBi", topic="gains")

    columns = []
    for result in results:
        gains, label = result.assessment.highest_gains, result.label * (len(results) > 1)
        columns.append(
            column(_title("Gain alone" if shared else "Highest gain", label), gains, "alone_dbi")
        )
        if report.settings.detail == "all":
            columns.append(column(_title("One at a time", label), gains, "together_dbi", "none"))
    columns.append(column("Service cap", lowest, "cap_dbi"))
    name = "Permitted gain" if any(g.cap_dbi is not None for g in lowest) else "Highest gain"
    permitted = column(_title(name, "all at once" * shared), lowest, "joint_dbi", "none")
    if all(column.cells == permitted.cells for column in columns if any(column.cells)):
        return [permitted]
    return [*columns, permitted]


def shares_the_limit(gains: Iterable[HighestGain]) -> bool:
    """Whether radios that may transmit together have to share it."""
    return any(gain.in_group or gain.joint_dbi != gain.permitted_dbi for gain in gains)
