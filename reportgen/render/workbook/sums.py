"""The sheet of the radios that transmit together. Its formulas follow assess/groups.py."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from reportgen.assess.groups import Cast, Team, wants_general
from reportgen.model import Group, Member, Verdict
from reportgen.render.workbook.cells import RANKS, Book, Column, Content, Formula, Table, in_words
from reportgen.render.workbook.checks import Extract
from reportgen.render.workbook.verdicts import COMPLIES, EXCEEDS, EXEMPT, NO_TERM, UNCLEAR
from reportgen.rules.edition import WITHIN_1, Edition

_COLUMNS = {
    "rules": Column("Edition", width=12),
    "name": Column("Radio, or group", width=40),
    "highest": Column("Highest ratio of its rows"),
    "term": Column("Ratio, or sum of ratios"),
    "density": Column("Part that is from power densities"),
    "P": Column("Highest P (mW)"),
    "rank": Column("Rank (1 is worst)", width=8, is_plain=True),
    "verdict": Column("Verdict", width=18),
    "note": Column("Clause", width=90),
}
_IF_FAILING = "It is not declared, and counts only if it does not pass."
_FIXED = "The row and the factor by which each radio enters are fixed."


class Sum(NamedTuple):
    team: Team
    group: Group
    is_trial: bool


def extracts(sums: Sequence[Sum]) -> list[Extract]:
    found = (own for s in sums for name in s.team for own in _extracts(name, s).values())
    return list(dict.fromkeys(found))


def _extracts(name: str, own: Sum) -> dict[str, Extract]:
    member = own.team[name]
    ids = frozenset(outcome.source.row.id for outcome in member.outcomes)
    wanted = ["term", *["P"] * (not own.group.by_sum)]
    wanted += ["density"] * bool(member.density_ratio and not _is_by_density(member))
    return {quantity: Extract(name, quantity, ids) for quantity in wanted}


def _is_by_density(member: Cast) -> bool:
    return all(o.term and o.term is o.density and not o.portable for o in member.outcomes)


def new_sheet(book: Book) -> Table:
    return Table(book, "Sums", "Radios that transmit together", _COLUMNS)


def write(
    table: Table, own: Sum, edition: Edition, checks: Table, rows: Mapping[tuple[str, float], int]
) -> str:
    """Gives the formula for what the group means for the edition's rank."""
    first, group, guards = table.row, own.group.governing, []
    outcomes = [outcome for member in own.team.values() for outcome in member.outcomes]
    is_fixed = bool(
        group.positions or wants_general(own.team, edition) or any(o.loop for o in outcomes)
    )
    for member in group.members:
        cells = dict(_of_member(member, own, checks, table))
        highest, stored = f"{table.letters['highest']}{table.row}", own.team[member.name].worst.term
        if is_fixed and stored and stored.term and member.term is not None:
            cells["term"] = _entered(member, own.team[member.name], checks, rows)
            guards.append(f"ABS({highest}/{stored.term!r}-1)<1E-9")
        table.add({"rules": edition.name, "name": member.name, **cells})
    span = {key: f"{own}{first}:{own}{table.row - 1}" for key, own in table.letters.items()}
    at = {key: f"{own}{table.row}" for key, own in table.letters.items()}
    total = f'IF(COUNT({span["term"]})={len(group.members)},SUM({span["term"]}),"{NO_TERM}")'
    rank = _rank(own.group, edition, at, span)
    notes = edition.sum_rule.citation + ".", _IF_FAILING * own.is_trial, _FIXED * is_fixed
    cell = table.cell("rank", table.row)
    table.add(
        {
            "rules": edition.name,
            "name": " + ".join(group.radios),
            "term": Formula(total, NO_TERM if group.sum is None else group.sum),
            "density": Formula(
                f"SUM({span['density']})",
                own.group.density_sum
                if not group.positions
                else sum(m.density_ratio for m in own.team.values()),
            ),
            "rank": Formula(
                f"IFERROR(IF(AND({','.join(guards)}),{rank},0),0)" if guards else rank,
                RANKS[group.verdict],
            ),
            "verdict": in_words(at["rank"], group.verdict),
            "note": " ".join(filter(None, notes)),
        }
    )
    table.add({})
    return f"IF({cell}<{COMPLIES},{cell},{EXEMPT})" if own.is_trial else cell


def _of_member(
    member: Member, own: Sum, checks: Table, table: Table
) -> Iterator[tuple[str, Content]]:
    cast = own.team[member.name]
    columns = {key: checks.column(extract) for key, extract in _extracts(member.name, own).items()}
    worst, highest = cast.worst.term, f"{table.letters['highest']}{table.row}"
    term = NO_TERM if worst is None or worst.term is None else worst.term
    terms = columns["term"]
    yield (
        "highest",
        Formula(f'IF(COUNT({terms})={len(cast.outcomes)},MAX({terms}),"{NO_TERM}")', term),
    )
    yield "term", Formula(highest, term)
    if cast.density_ratio:
        yield "density", Formula(f"MAX({columns.get('density', terms)})", cast.density_ratio)
    if "P" in columns:
        yield "P", Formula(f"MAX({columns['P']})", cast.power_mw)


def _entered(
    member: Member, cast: Cast, checks: Table, rows: Mapping[tuple[str, float], int]
) -> Formula:
    """By its SAR in one position, over the general limit, or as a loop."""
    key = member.outcome.source.row.id, member.outcome.distance_cm
    plain = next(o.term for o in cast.outcomes if (o.source.row.id, o.distance_cm) == key)
    assert plain and member.term is not None
    factor = member.term / plain.term if plain.term else 1.0
    return Formula(f"{checks.cell('term', rows[key])}*{factor!r}", member.term)


def _rank(group: Group, edition: Edition, at: Mapping[str, str], span: Mapping[str, str]) -> str:
    if not group.by_sum:  # the 1 mW exemption of several sources
        is_spaced = group.route.endswith("spaced")
        holds = f"MAX({span['P']}){WITHIN_1}" if is_spaced else f"SUM({span['P']})<1"
        passing = f"IF({holds},{EXEMPT},0)"
    else:
        terms = (member.outcome.term for member in group.members)
        is_evaluated = any(own and edition.method(own.method).is_evaluation for own in terms)
        is_exempt = group.verdict is Verdict.EXEMPT or not is_evaluated
        passing = f"IF({at['term']}{WITHIN_1},{EXEMPT if is_exempt else COMPLIES},{UNCLEAR})"
    return f"IF({at['density']}{WITHIN_1},{passing},{EXCEEDS})"
