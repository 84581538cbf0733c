"""Which unverified provisions a verdict rests on, and which of them the lab has confirmed."""

from collections.abc import Iterable, Iterator, Sequence

from reportgen import rules
from reportgen.model import Group, Outcome, Settings
from reportgen.rules.edition import Edition
from reportgen.rules.tables import Provision, Status
from reportgen.text import fold, listed


def _names(edition: Edition, provision: Provision) -> set[str]:
    """A provision is confirmed by its full name, its own name, or its edition's."""
    return {fold(name) for name in (edition.cite(provision), provision.name, edition.name)}


def unknown_names(confirmed: Iterable[str]) -> Iterator[str]:
    pairs = [(e, p) for e in rules.editions().values() for p in e.provisions]
    known = {name for pair in pairs for name in _names(*pair)}
    open_ = [edition.cite(p) for edition, p in pairs if p.status is Status.OPEN]
    for name in confirmed:
        if fold(name) not in known:
            yield f'"{name}" is not a rule. The open ones are {listed(open_, most=99)}.'


def relied_on(
    outcomes: Sequence[Outcome], groups: Sequence[Group], edition: Edition, settings: Settings
) -> tuple[str, ...]:
    """The names of the open provisions behind this edition's verdict that are not confirmed."""
    methods = {check.method for outcome in outcomes for check in outcome.deciding}
    mixed = [group for group in groups if group.route == "mixed" and group.sum is not None]
    methods |= {m.outcome.term.method for group in mixed for m in group.members if m.outcome.term}
    used = {p for name in methods for p in edition.method(name).rests_on(settings)}
    if mixed:
        used.add(edition.sum_rule)
    confirmed = {fold(name) for name in settings.confirmed}
    return tuple(
        provision.name
        for provision in edition.provisions
        if provision in used
        and provision.status is Status.OPEN
        and not confirmed & _names(edition, provision)
    )
