"""Powers of one channel that differ only in a name that we do not know may be those of ports."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence

from reportgen.calc.units import to_db
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.join.drop_totals import level_mw
from reportgen.intake.join.fields.counts import SWITCHING
from reportgen.intake.log import quoted
from reportgen.intake.words import vocabulary
from reportgen.intake.words.chain_names import chain_named, may_name_a_port
from reportgen.model import Doubt
from reportgen.text import listed

_MOST_PORTS = 8
_CONFIRM = f"if they take turns, {SWITCHING}"


def doubt_ports(drafts: Sequence[Draft]) -> None:
    """For one table, after its chains were added. Each row is still judged alone."""
    for role, members in _sets(drafts):
        pieces = [set(draft.labels[role].split(", ")) for draft in members]
        names = [", ".join(sorted(own.difference(set.intersection(*pieces)))) for own in pieces]
        if not 1 < len(set(names)) == len(names) <= _MOST_PORTS:
            continue
        is_told = role == "antenna" and all(chain_named(name, True) for name in names)
        if not is_told and all(map(may_name_a_port, names)):
            _doubt(members, listed(map(quoted, names)))


def _sets(drafts: Sequence[Draft]) -> Iterator[tuple[str, list[Draft]]]:
    """Rows under one another in a column of ports, or side by side under subheadings."""
    table = drafts[0].entry.table
    has_ports = any(f.header.says(vocabulary.A_PORT) for f in table.having("antenna"))
    has_lanes = len({draft.entry.record.column for draft in drafts}) > 1
    if table.region.is_form or not (has_ports or has_lanes):
        return
    for role in ("antenna",) * has_ports + ("variant", "condition", "channel") * has_lanes:
        sets: dict[Hashable, list[Draft]] = defaultdict(list)
        for draft in (own for own in drafts if role in own.labels and _is_of_one_port(own)):
            others = sorted(item for item in draft.labels.items() if item[0] != role)
            sets[draft.bounds, role == "antenna" or draft.entry.record.row, *others].append(draft)
        yield from ((role, members) for members in sets.values() if len(members) > 1)


def _is_of_one_port(draft: Draft) -> bool:
    is_spot = bool(draft.bounds and draft.bounds[0] == draft.bounds[1])
    is_settled = draft.keys.takes_turns or draft.has("chain", "tx_chains", *vocabulary.RADIATED)
    return is_spot and draft.has("power") and not is_settled


def _doubt(members: Sequence[Draft], names: str) -> None:
    highest = max(members, key=level_mw)
    if not level_mw(highest):
        return
    cell, what = members[0].cell("power"), f"the powers of {names}, which are not added"
    added_db = to_db(math.fsum(map(level_mw, members)) / level_mw(highest))
    doubt = Doubt(cell, what, _CONFIRM, (highest.entry.id,), added_db, to_db(len(members)))
    highest.log.doubts.append(doubt._replace(of_turns=True))
    message = f"The powers of {names} are judged one by one. If they transmit together, "
    highest.log.note("chains-not-added", cell, f"{message}call them Chain 1, Chain 2 and so on.")
