"""A table with a column of power for each regulator is a table for each."""

from collections.abc import Iterator, Sequence

from reportgen.intake.tables.table import Record, Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.amounts import is_empty
from reportgen.intake.words.markets import markets_of_header

Markets = frozenset[str]
_OWN = vocabulary.POWERS - {"averaged"}


def named_by_powers(table: Table) -> list[Markets]:
    """Beside a conducted power for all, an "FCC ERP" and an "IC EIRP" are only its results."""
    named = [
        (item.header.role, markets_of_header(item.header.text)) for item in table.having(*_OWN)
    ]
    if all(role in vocabulary.RADIATED for role, markets in named if markets) and (
        len({role for role, _ in named}) > 1
    ):
        return []
    return list(dict.fromkeys(markets for _, markets in named if markets))


def markets_of(table: Table) -> list[Markets]:
    """Those that its rows are to be parted among. Those with the same columns stay one."""
    named = named_by_powers(table) if "market" not in table.roles else []
    alike: dict[tuple[bool, ...], set[str]] = {}
    for market in dict.fromkeys(market for own in named for market in sorted(own)):
        alike.setdefault(tuple(market in own for own in named), set()).add(market)
    return [frozenset(own) for own in alike.values()] * (len(named) > 1)


def label_of(markets: Markets) -> str:
    """As a Market column would have it."""
    return ", ".join(sorted(markets))


def parts(table: Table, record: Record, markets: Sequence[Markets]) -> Iterator[tuple[str, Record]]:
    """Each with its label, and known by the cell of its own power."""
    named = {
        item.key: own
        for item in table.having(*vocabulary.INPUTS, *vocabulary.RESULTS)
        if (own := markets_of_header(item.header.text))
    }
    ids = set()
    for own in markets:
        cells = {key: cell for key, cell in record.cells.items() if own <= named.get(key, own)}
        powers = [item for item in table.having(*_OWN) if own <= named.get(item.key, own)]
        powers.sort(key=lambda item: item.key not in named)
        if any((c := cells.get(item.key)) and (c.fault or not is_empty(c.text)) for item in powers):
            name = table.address(record, powers[0])
            name += "'" * (name in ids)
            ids.add(name)
            yield label_of(own), record._replace(id=name, cells=cells)
