"""Who transmits together: as the `simultaneous` setting declares, or else as it may be."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from typing import NamedTuple

from reportgen.model import Group, Row, Span
from reportgen.model.results import Concurrency
from reportgen.model.technologies import CELLULAR, WIFI, transmitter_name, wifi_band
from reportgen.rules import coils
from reportgen.text import band_name, fold, listed, share, span, suggestion

MOST_GROUPS = 500

Members = dict[str, frozenset[str]]  # each member's name, and its rows' ids

_APART, _FAR_APART = 1.5, 3  # in frequency, for modes that we do not know and for those that we do
_BY_USER = ("column", "technology")
_NOT_WIFI = re.compile(r"fsk|dq?psk|o-?qpsk", re.IGNORECASE)
_OF_A_MODEM = re.compile(r"(?<![do-])qpsk|qam|gmsk|8-?psk|rmc", re.IGNORECASE)


class Plan(NamedTuple):
    groups: list[Members]
    declared: bool
    transmitters: Members  # the radios, with each that no column names split as far as it may be
    trials: list[Members]  # groups that were neither declared nor ruled out

    def among(self, ids: Set[str]) -> "Plan":
        """For the rows of one market."""

        def kept(members: Members) -> Members:
            return {name: own & ids for name, own in members.items() if own & ids}

        def distinct(groups: Iterable[Members]) -> dict[frozenset[frozenset[str]], Members]:
            return {frozenset(own.values()): own for own in map(kept, groups) if len(own) > 1}

        groups = distinct(self.groups)
        trials = [own for key, own in distinct(self.trials).items() if key not in groups]
        return Plan(list(groups.values()), self.declared, kept(self.transmitters), trials)


class _Known(NamedTuple):
    name: str
    ids: frozenset[str]


def plan(rows: Sequence[Row], stated: tuple[str, ...] | None) -> tuple[Plan, list[str]]:
    """The groups that the `simultaneous` setting names, and what is wrong with it."""
    radios: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        radios[row.radio].append(row)
    transmitters = _transmitters(radios)
    if stated is None:
        everyone = {name: frozenset(row.id for row in own) for name, own in radios.items()}
        trials = [transmitters] * (len(transmitters) > len(everyone))
        return Plan([everyone] * (len(everyone) > 1), False, transmitters, trials), []
    groups, problems = _declared(rows, stated, transmitters)
    named = {row.id: row.radio for row in rows if row.radio_named_by in _BY_USER}
    split = {member: _by_radio(*member, named) for member in {m for g in groups for m in g.items()}}
    finer = [{n: ids for m in group.items() for n, ids in split[m].items()} for group in groups]
    trials = [trial for trial, group in zip(finer, groups, strict=True) if len(trial) > len(group)]
    return Plan(groups, True, transmitters, trials), problems


def _by_radio(name: str, ids: frozenset[str], radios: Mapping[str, str]) -> Members:
    """A Band or a Mode may name the rows of several radios, which need not take turns."""
    found = defaultdict(set)
    for id_ in ids:
        found[radios.get(id_, "")].add(id_)
    if len(found) == 1:
        return {name: ids}
    return {band_name(radio, name): frozenset(found[radio]) for radio in sorted(found)}


def _transmitters(radios: Mapping[str, Sequence[Row]]) -> Members:
    found: dict[str, set[str]] = defaultdict(set)
    for radio, rows in radios.items():
        parts = {} if rows[0].radio_named_by == "column" else _split_radio(rows)
        for name, own in (parts if len(parts) > 1 else {"": rows}).items():
            is_plain = len(radios) == 1 or fold(name).startswith(fold(radio))
            whole = f"{name} ({radio})" if name and not is_plain else name or radio
            if name and (whole in radios or whole in found):
                whole = f"{name} ({radio})"
            found[whole].update(row.id for row in own)
    return {name: frozenset(ids) for name, ids in found.items()}


def _split_radio(rows: Sequence[Row]) -> dict[str, Sequence[Row]]:
    """By technology and label, and Wi-Fi by band. What names none is split as Wi-Fi would be."""
    named = {
        (row.technology, wifi_band(row.frequency_mhz), row.frequency_mhz): None
        for row in rows
        if row.technology
    }
    parts: dict[tuple[str, str, str], list[Row]] = defaultdict(list)
    strangers = _apart({(r.unknown_name, r.frequency_mhz[0]) for r in rows}, _APART, bool(named))
    bare = (row for row in rows if not (row.technology or _OF_A_MODEM.search(row.mode)))
    distant = _apart({(row.mode, row.frequency_mhz[0]) for row in bare}, _FAR_APART, False)
    for row in rows:
        label = row.transmitter or strangers.get(row.unknown_name, "")
        technology = row.technology or ("" if label else next(_hosts(row, named), ""))
        label = label or ("" if technology else distant.get(row.mode, ""))
        band = wifi_band(row.frequency_mhz) * (technology in (WIFI, ""))
        parts[technology, band, label].append(row)

    def name(technology: str, label: str, own: Sequence[Row]) -> str:
        edges = [frequency for row in own for frequency in row.frequency_mhz]
        words = transmitter_name(technology, (row.frequency_mhz for row in own))
        return f"{words} {label}".strip() or f"{span((min(edges), max(edges)))} MHz"

    found: dict[str, Sequence[Row]] = {}
    for (technology, _, label), own in parts.items():
        whole = name(technology, label, own)
        found[whole] = [*found.get(whole, ()), *own]
    return found


def _apart(modes: set[tuple[str, float]], factor: float, has_others: bool) -> dict[str, str]:
    """For each name of a mode, the first of those near it in frequency; nothing if all are one."""
    lowest = dict(sorted((pair for pair in modes if pair[0]), reverse=True))
    found, first = {}, ""
    for name in sorted(lowest, key=lambda name: (lowest[name], name)):
        if not first or lowest[name] > factor * lowest[first]:
            first = name
        found[name] = first
    return found if has_others or len(set(found.values())) > 1 else {}


def _hosts(row: Row, named: Iterable[tuple[str, str, Span]]) -> Iterator[str]:
    """The technologies of which a row that names only its modulation can be a mode."""
    words, band = f"{row.mode} {row.variant}", wifi_band(row.frequency_mhz)
    for technology, its_band, (low, high) in named:
        if technology == CELLULAR:
            if not band and _OF_A_MODEM.search(words):
                yield technology
        elif technology == WIFI:
            if band and band == its_band and words.strip() and not _NOT_WIFI.search(words):
                yield technology
        elif words.strip() and 0.96 * low <= row.frequency_mhz[0] <= 1.04 * high:
            yield technology


def describe(found: Plan, rows: Sequence[Row], trials: Sequence[Group]) -> Concurrency:
    """Nothing is said never to transmit together unless that was declared."""
    sentences = []
    if found.declared and found.groups:
        sentences.append("As declared, radios transmit together only in the groups assessed.")
    elif found.declared and len(rows) > 1:
        sentences.append("As declared, no two transmitters operate at the same time.")
    elif found.groups:
        sentences.append("As no groups are declared, all radios are taken to transmit at once.")
    if trial := max(trials, key=lambda group: group.badness, default=None):
        together = f"Nothing declares whether {listed(trial.radios, most=99)} transmit together"
        if not trial.verdict.passed:
            sentences.append(f"{together}, so they are taken to.")
        elif trial.by_sum and (total := trial.governing.sum) is not None:
            sentences.append(
                f"{together}. If they do, their sum is {share(total)}, which does not exceed 1."
            )
        else:
            sentences.append(f"{together}. If they do, they are exempt together.")
    if len(rows) > len(found.transmitters) and (found.groups or not found.declared):
        sentences.append(
            "A transmitter is taken to use one mode and one channel at a time, so only its worst "
            "case counts."
        )
    return Concurrency(
        found.declared, tuple(sentences), trial if trial and trial.verdict.passed else None
    )


def _declared(
    rows: Sequence[Row], stated: tuple[str, ...], transmitters: Members
) -> tuple[list[Members], list[str]]:
    if len(stated) > MOST_GROUPS:
        return [], [f"{len(stated):,} groups are more than the limit of {MOST_GROUPS}."]

    known = _known_names(rows, transmitters)
    coil = next((known[fold(row.radio)] for row in rows if row.fields), None)
    groups: dict[frozenset[str], Members] = {}
    problems = []
    for text in stated:
        members: Members = {}
        for name in _split(text, known):
            found = known.get(fold(name)) or (coil if coils.names_a_charger(name) else None)
            if found is None:
                problems.append(
                    f'"{name}" is not a Radio, Band or Mode of any row.'
                    f"{suggestion(name, (item.name for item in known.values()))} "
                    f"The radios are {listed(dict.fromkeys(row.radio for row in rows))}."
                )
            elif found.name in members:
                problems.append(f'"{text}" names {found.name} twice. Give each radio its own name.')
            else:
                members[found.name] = found.ids
        if len(members) > 1:
            groups.setdefault(frozenset(members), members)
    return list(groups.values()), problems


def _known_names(rows: Sequence[Row], transmitters: Members) -> dict[str, _Known]:
    """A name means a Radio, else a Band or a Mode, else a member of the trial."""
    known = {fold(name): _Known(name, ids) for name, ids in transmitters.items()}
    for labels in (("band", "mode"), ("radio",)):
        ids: dict[str, set[str]] = defaultdict(set)
        names: dict[str, str] = {}
        for row in rows:
            for name in filter(None, (getattr(row, label) for label in labels)):
                ids[fold(name)].add(row.id)
                names.setdefault(fold(name), name)
        known |= {key: _Known(names[key], frozenset(ids[key])) for key in ids}
    return known


def _split(text: str, known: Mapping[str, _Known]) -> list[str]:
    """Split at + , and &, except inside a known name such as BR+EDR."""
    pieces = re.split(r"([+,&])", text)
    names, start = [], 0
    while start < len(pieces):
        ends = range(min(start + 9, len(pieces)), start, -2)
        end = next((e for e in ends if fold("".join(pieces[start:e])) in known), start + 1)
        names.append("".join(pieces[start:end]).strip())
        start = end + 1
    return [name for name in names if name]
