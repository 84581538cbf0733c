"""Chains that stand in rows to one row with their sum."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from reportgen.calc.units import to_db
from reportgen.intake.figures.figure import Figure, Figures
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.join.drop_totals import level_mw
from reportgen.intake.tables.table import Field
from reportgen.intake.tables.unused_numbers import fix
from reportgen.intake.words import vocabulary
from reportgen.intake.words.chain_names import chain_named, is_together, is_total


def add_chains(drafts: Sequence[Draft], is_correlation_stated: bool) -> list[Draft]:
    """For the drafts of one table."""
    table = drafts[0].entry.table
    ports = [item for item in table.having("antenna") if not item.header.says(vocabulary.A_MAKE)]
    names = {draft.labels.get("antenna", "") for draft in drafts} if ports else set()
    chains = {name: chain_named(name.split(", ")[0], True) for name in names}
    spent: set[Draft] = set()
    if len(set(chains.values()) - {""}) > 1:
        are_chains = any("chain" in text.lower() for text in (ports[0].header.text, *names))
        sets = _sets(drafts, chains)
        has_totals = any(_total_of(members, totals) for members, totals in sets)
        for members, totals in sets:
            total = _total_of(members, totals)
            is_presumed = not has_totals and (are_chains or is_correlation_stated)
            if len(members) > 1 and (total or _are_together(members[0], is_presumed)):
                _combine(members, total[0] if total else None, chains)
                spent.update(members[1:], total or ())
                spent.discard(members[0])
            elif len(members) > 1:
                _judge_alone(members, ports[0], has_totals or members[0].keys.takes_turns)
            for other in (other for other in totals if other not in spent):
                other.entry.least_chains = len(members)
    return [draft for draft in drafts if draft not in spent]


def _judge_alone(members: Sequence[Draft], port: Field, is_said: bool) -> None:
    total_mw, count = math.fsum(map(_measured_mw, members)), len(members)
    confirm = f"if they take turns, add {fix(port.header, 'Further label')}" * (not is_said)
    highest = max(members, key=_measured_mw)
    if total_mw:
        share = _measured_mw(highest) / total_mw
        highest.credit("chains-not-added", share / count, port.cell, confirm, 1 / count)
    if not is_said:
        highest.log.warn(
            "chains-not-added",
            port.cell,
            "Each antenna's row is judged alone. If they transmit together, add a Total row, or "
            "--set correlated=yes (or no).",
        )


def _is_sum(draft: Draft) -> bool:
    return any(is_total(text) for text in draft.labels.values()) or draft.entry.record.sums_up


def _sets(drafts: Sequence[Draft], chains: dict[str, str]) -> list[tuple[list[Draft], list[Draft]]]:
    """The rows that differ only in their chain, each with the rows that may be their total."""
    sets: list[tuple[list[Draft], list[Draft]]] = []
    by_keys: dict[object, list[int]] = defaultdict(list)
    latest: dict[int, int] = {}  # by the column of a lane
    conditions = drafts[0].entry.table.having("condition")
    is_counted = all(item.header.says(vocabulary.COUNTS_LINES) for item in conditions)
    spent = {"antenna", "condition"} if conditions and is_counted else {"antenna"}
    for draft in drafts:
        name = draft.labels.get("antenna", "")
        keys = draft.bounds, *sorted(item for item in draft.labels.items() if item[0] not in spent)
        found = by_keys[keys]
        if _is_sum(draft) or is_together(name):
            lane = draft.entry.record.column
            index = found[-1] if found else latest.get(lane) if _is_sum(draft) else None
            if index is not None and draft.has(*vocabulary.POWERS):
                sets[index][1].append(draft)
        elif (
            chains.get(name) and draft.has("power", *vocabulary.DECLARED) and not draft.entry.broken
        ):
            taken = found and any(
                chains[m.labels["antenna"]] == chains[name] for m in sets[found[-1]][0]
            )
            if not found or taken:
                latest[draft.entry.record.column] = len(sets)
                found.append(len(sets))
                sets.append(([], []))
            sets[found[-1]][0].append(draft)
    return sets


def _measured_mw(draft: Draft) -> float:
    return (
        float(draft.values["power"][0].value.value) if "power" in draft.values else level_mw(draft)
    )


def _total_of(members: Sequence[Draft], totals: Sequence[Draft]) -> list[Draft]:
    """The row that holds their total: one of its own, or the first of them."""
    if len(members) < 2:
        return []
    sum_mw = math.fsum(map(_measured_mw, members))
    for total in totals:
        adds_up = _measured_mw(total) > 0 and abs(to_db(_measured_mw(total) / sum_mw)) < 0.15
        if adds_up or any(is_total(text) for text in total.labels.values()):
            return [total]
    stated = [s for member in members for s in member.entry.stated if s.quantity == "total"]
    is_one = stated and len({s.text for s in stated}) == 1
    return (
        [members[0]]
        if is_one
        and any(f.value > max(map(_measured_mw, members)) * 1.01 for f in stated[0].figures)
        else []
    )


def _are_together(draft: Draft, is_presumed: bool) -> bool:
    if draft.keys.takes_turns or draft.one("tx_chains") == 1:
        return False
    is_counted = draft.has("directional_gain", "array_gain", "tx_chains")
    return is_presumed or draft.keys.is_multiple or is_counted


def _numbered(figures: Sequence[Figure], role: str, number: str) -> list[Figure]:
    return [f._replace(header=replace(f.header, role=role, number=number)) for f in figures]


def _combine(members: Sequence[Draft], total: Draft | None, chains: dict[str, str]) -> None:
    """The first of them becomes the row of all."""
    first, names = members[0], [chains[member.labels["antenna"]] for member in members]
    whole = total.values if total and total is not first else {}
    values = _least_favourable(members) | whole
    for role in ("eirp", "erp"):  # that of one chain says nothing of all
        if role not in whole:
            values.pop(role, None)
    for role in _per_chain(members, whole):
        del values[role]
        for name, member in zip(names, members, strict=True):
            renamed = _numbered(member.values[role], "chain" if role == "power" else role, name)
            values[renamed[0].header.key] = renamed
    if "power" in whole:
        values["power"] = whole["power"]
    gains = [member.values["gain"][0].value.value for member in members if "gain" in member.values]
    if "gain" in whole and gains and whole["gain"][0].value.value > max(gains) * 1.01:
        values["directional_gain"] = _numbered(whole["gain"], "directional_gain", "")
    totals = [s for member in members for s in member.entry.stated if s.quantity == "total"]
    first.entry.stated = list(total.entry.stated) if total and whole else totals[:1]
    first.entry.least_chains = len(members)
    first.values = values
    first.labels["antenna"] = " + ".join(member.labels["antenna"] for member in members)
    first.parse_labels()


def _least_favourable(members: Sequence[Draft]) -> Figures:
    """Where the rows differ in what holds for all chains."""
    keys = dict.fromkeys(key for member in members for key in member.values)
    given = {key: [m.values[key] for m in members if key in m.values] for key in keys}
    return {key: max(own, key=lambda figures: figures[0].severity) for key, own in given.items()}


def _per_chain(members: Sequence[Draft], whole: Figures) -> Iterator[str]:
    """The quantities that each row gives for its own chain."""
    sum_mw = math.fsum(map(_measured_mw, members))
    for role in ("power", "gain", *sorted(vocabulary.DECLARED)):
        if not all(role in member.values for member in members):
            continue
        is_merged = len({member.values[role][0].cell for member in members}) == 1
        # One tune-up for the rows is that of each chain, unless it is as high as their sum.
        covers_sum = "power" in members[0].values and level_mw(members[0]) >= sum_mw * 0.999
        is_for_all = role in whole or (is_merged and covers_sum)
        if role == "power" or not (is_merged if role == "gain" else is_for_all):
            yield role
