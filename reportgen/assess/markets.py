"""Which rows each regulator judges."""

from collections.abc import Sequence

from reportgen.findings import Findings
from reportgen.model import Assessment, Source
from reportgen.rules.edition import Edition
from reportgen.text import counted

_NEIGHBOURS = {"FCC": "ISED", "ISED": "FCC"}  # their bands and powers are mostly the same


def sources_for(
    editions: Sequence[Edition], sources: Sequence[Source], found: Findings
) -> dict[str, Sequence[Source]]:
    """By the name of each edition. What none of them judges is told."""
    named = {market for source in sources for market in source.row.markets}
    if not named:
        return dict.fromkeys((edition.name for edition in editions), sources)
    chosen = {e.name: _for(e.regulator, sources, named, found) for e in editions}
    judged = {source.row.id for own in chosen.values() for source in own}
    if others := [source.row for source in sources if source.row.id not in judged]:
        count = counted(len(others), "row")
        message = f"None of the chosen rules is for this market, which leaves out {count}."
        found.note("other-market", others[0].cell("market"), message)
    return chosen


def _for(
    regulator: str, sources: Sequence[Source], named: set[str], found: Findings
) -> Sequence[Source]:
    def of(market: str) -> list[Source]:
        return [s for s in sources if not s.row.markets or market in s.row.markets]

    own = of(regulator)
    if regulator in named:
        return own
    taken, neighbour = "only the rows that name no market", _NEIGHBOURS.get(regulator, "")
    if not own and neighbour in named:
        own, taken = of(neighbour), f"those for {neighbour}"
    elif not own:
        own, taken = list(sources), "all rows"
    found.warn(
        "market-assumed",
        next(source.row.cell("market") for source in sources if source.row.markets),
        f"No row is marked for {regulator}, so it judges {taken}. Mark the rows that are for it, "
        "or leave it out of the setting `rules`.",
    )
    return own


def judged_by(assessments: Sequence[Assessment], sources: tuple[Source, ...]) -> tuple[Source, ...]:
    if not any(source.row.markets for source in sources):
        return sources
    ids = {outcome.source.row.id for own in assessments for outcome in own.outcomes}
    return tuple(source for source in sources if source.row.id in ids)
