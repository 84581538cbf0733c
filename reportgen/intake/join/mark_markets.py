"""Tables for different regulators, by the headers of their powers or the names of their tabs."""

from collections.abc import Sequence

from reportgen.intake.figures.market_columns import Markets, label_of, named_by_powers
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.tables.table import Table
from reportgen.intake.words.markets import markets_in, markets_of_tab


def mark_markets(tables: Sequence[Sequence[Draft]]) -> None:
    """One that stands alone under "FCC" is not kept from the other regulators."""
    named = [(own, _named(own[0].entry.table)) for own in tables]
    if len({markets for _, markets in named if markets}) > 1:
        for drafts, markets in (pair for pair in named if pair[1]):
            for draft in drafts:
                draft.labels.setdefault("market", label_of(markets))
            message = f"This table is judged only for {label_of(markets)}, as it says."
            drafts[0].log.note("other-market", drafts[0].entry.table.place, message)


def _named(table: Table) -> Markets:
    by_powers, grid = named_by_powers(table), table.grid
    if by_powers or "market" in table.roles:
        return by_powers[0] if len(by_powers) == 1 and "market" not in table.roles else frozenset()
    return frozenset() if grid.named_by_file or grid.paper else markets_of_tab(grid.name)


def share_a_market(first: Draft, second: Draft) -> bool:
    ours, theirs = (markets_in(draft.labels.get("market", "")) for draft in (first, second))
    return not (ours and theirs) or not ours.isdisjoint(theirs)
