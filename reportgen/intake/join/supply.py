"""What a row lacks, from the nearest fact that is for it; of two as near, from the worse."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from reportgen.intake.figures.figure import Figure, Figures, worst
from reportgen.intake.figures.offers import Offer
from reportgen.intake.grid import Cell, Grid
from reportgen.intake.join import link_descriptions
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.join.link_descriptions import Descriptions, figures_of
from reportgen.intake.log import quoted
from reportgen.intake.tables.table import Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.bands import widened
from reportgen.intake.words.radio_names import side_in
from reportgen.intake.words.subjects import Subject
from reportgen.intake.words.units import UNITS
from reportgen.model.technologies import BLUETOOTH, CELLULAR, WIFI
from reportgen.text import fold

_CREDITS = {"duty": "duty_cycle", "loss": "cable_loss_db"}  # with their fields in a Row
_LASTING = {*vocabulary.DISTANCES, "tolerance", "measurement_distance"}  # for a whole tab
_FAR = {
    *_LASTING,
    *vocabulary.GAINS,
    *vocabulary.DECLARED,
    *_CREDITS,
    "array_gain",
    "frequency",
    "correlated",
}
_OF_ONE_RADIO = (*_CREDITS, *vocabulary.DECLARED, "tx_chains")


class Tab(NamedTuple):
    tables: Sequence[Table]
    offers: Sequence[Offer]
    remarks: Sequence[Offer]  # in the cells of its tables
    is_device: bool
    notes: Sequence[tuple[Grid, Cell]]  # its texts, if it is a tab of information


class Reach:
    """Offers that are equally near."""

    def __init__(self, offers: Iterable[Offer], is_strict: bool = False) -> None:
        """If it `is_strict`, a gain under the heading of another transmitter is not taken."""
        alike = {
            (o.figure.header, o.figure.text, o.subject, o.context, o.source): o for o in offers
        }
        self.offers, self._is_strict = list(alike.values()), is_strict
        self._tables = {offer.table for offer in self.offers}
        self._is_keyed = (
            any(o.subject or o.context or o.source for o in self.offers) or len(self.offers) > 1
        )
        self._chosen: dict[Hashable, dict[str, list[Offer]]] = {}

    def choose(self, draft: Draft) -> Mapping[str, list[Offer]]:
        """By header key, the offers that count for this row."""
        if not self.offers:
            return {}
        table = draft.entry.table
        keys = self._is_keyed and (
            draft.technology,
            draft.bounds,
            draft.keys.band,
            draft.said("radio"),
        )
        key = keys, table in self._tables and table
        if key not in self._chosen:
            by_key = defaultdict(list)
            for offer in self.offers:
                if self._admits(offer, draft):
                    by_key[offer.figure.header.key].append(offer)
            self._chosen[key] = {k: _counting(_closest(own, draft)) for k, own in by_key.items()}
        return self._chosen[key]

    def figures(self, draft: Draft) -> Figures:
        chosen = self.offers and self.choose(draft)
        return {key: [o.figure for o in own] for key, own in chosen.items()} if chosen else {}

    def _admits(self, offer: Offer, draft: Draft) -> bool:
        if offer.is_member and offer.table is draft.entry.table:
            return False  # it is one of the row's own cells
        if offer.source is not None:
            return fold(offer.source) in ("", fold(draft.said("radio"))) or bool(
                offer.subject and _is_for(offer.subject, draft)
            )
        is_bound = offer.role in (*_CREDITS, "frequency", *vocabulary.DECLARED) or self._is_strict
        is_own = offer.table is draft.entry.table or offer.role in _LASTING or not is_bound
        return _is_for(offer.subject, draft) and (is_own or _is_for(offer.context, draft))


def _is_for(subject: Subject, draft: Draft) -> bool:
    return subject.admits(draft.technology, draft.bounds)


def _closest(offers: list[Offer], draft: Draft) -> list[Offer]:
    """One that names this radio or band outranks those that only overlap it, as LTE 25 does 2."""
    radio = fold(draft.said("radio")) if draft.radio_named_by == "column" else ""
    side = side_in(draft.said("radio"))
    is_headed = any(draft.technology in offer.context.technologies for offer in offers)
    for test in (
        lambda o: bool(o.subject) or _is_for(o.context, draft),
        lambda o: not (is_headed and o.is_of_unknown_radio),
        lambda o: draft.technology in o.subject.technologies or o.subject.spans,
        lambda o: side and side == side_in(o.words.text),
        lambda o: len(radio) > 2 and radio in fold(o.words.text),
        lambda o: draft.technology == CELLULAR and draft.keys.band in o.subject.spans,
    ):
        offers = list(filter(test, offers)) or offers
    return offers


def _counting(offers: list[Offer]) -> list[Offer]:
    """The worst, with its twins. Frequencies make one range."""
    most = worst(offer.figure for offer in offers)
    if most.header.role == "frequency":
        return offers
    return [offer for offer in offers if offer.figure.agrees(most)]


class Supply:
    """A fact reaches its table, else its tab, else the workbook."""

    def __init__(self, tabs: Sequence[Tab], is_one_technology: bool) -> None:
        self._is_one_technology = is_one_technology
        self._near: dict[Table | None, list[Offer]] = defaultdict(list)
        self._of_tab: dict[Table, tuple[Reach, Reach]] = {}
        self._of_section: dict[int, tuple[Reach, Reach]] = {}
        for tab in tabs:
            lasting = Reach(
                o for o in tab.offers if o.role in _LASTING and not (o.is_prose or o.source)
            )
            far = Reach(filter(self._reaches_far, tab.offers), is_strict=True)
            self._of_tab |= dict.fromkeys(tab.tables, (lasting, far))
            for offer in tab.offers:
                self._near[offer.table].append(offer)
        offers = [offer for tab in tabs for offer in tab.offers]
        self.device = Reach(
            o for tab in tabs if tab.is_device for o in tab.offers if not o.is_prose
        )
        self.pointed = Reach(o for o in offers if o.source is not None and not o.is_member)
        self._workbook = Reach(o for o in offers if not o.table and self._reaches_far(o))
        self._of_others = Reach((o for o in offers if o.table and self._reaches_far(o)), True)

    def _reaches_far(self, offer: Offer) -> bool:
        """A credit does if it is the product's, and cannot be another radio's."""
        words, role, table = offer.words, offer.role, offer.table
        if offer.source is not None:
            return False  # it comes first, or not at all
        if role in vocabulary.DECLARED and not (
            words.says(vocabulary.OF_THE_CARRIER) or offer.figure.header.unit is UNITS["dBm"]
        ):
            return False  # a rated power may be that of the supply
        if role in _CREDITS and (table or not _is_credible(offer)):
            return False
        is_for_one = self._is_one_technology or offer.subject or offer.context
        is_far = role in _FAR or (
            role == "tx_chains" and (offer.is_prose or offer.figure.value > 1)
        )
        return is_far and bool(is_for_one or role not in _OF_ONE_RADIO)

    def near(self, draft: Draft) -> Figures:
        """What labels with its table offer; a distance or a tolerance holds for the whole tab."""
        lasting = self._of_tab[draft.entry.table][0].figures(draft)
        return lasting | self._with_section(draft)[0].figures(draft)

    def _with_section(self, draft: Draft) -> tuple[Reach, Reach]:
        """Labels, and sentences. A label inside a table holds for the rows under it."""
        table, section = draft.entry.table, draft.entry.section
        if id(section) not in self._of_section:
            own = [offer for offer in self._near[table] if not offer.is_prose]
            inside = [o for o in own if table.holds(o.row) and o.column <= table.region.width[1]]
            latest = {o.role: o.row for o in inside if o.row < section.records[0].row}
            labels = [o for o in own if o not in inside and o.role not in latest]
            labels += [offer for offer in inside if latest.get(offer.role) == offer.row]
            prose = (o for o in self._near[table] if o.is_prose and o.role in _FAR)
            self._of_section[id(section)] = Reach(labels), Reach(prose)
        return self._of_section[id(section)]

    def frequency(self, draft: Draft) -> Figures:
        """That of the device, if the workbook gives one band that may be this row's."""
        for reach in (self._of_tab[draft.entry.table][1], self._workbook, self._of_others):
            figures = reach.figures(draft).get("frequency", [])
            if figures and not spans_bands(figures):
                return {"frequency": figures}
        return {}

    def has_correlation(self, draft: Draft) -> bool:
        """Who states it has chains that transmit together."""
        return any("correlated" in reach.choose(draft) for reach in (self.device, self._workbook))

    def has_gain(self, draft: Draft) -> bool:
        """A fact gives it one, and belongs to no other table."""
        reaches = (self.pointed, self.device, self._with_section(draft)[1], self._workbook)
        keys = (*draft.values, *draft.offered, *(k for own in reaches for k in own.choose(draft)))
        return any(key.partition(":")[0] in vocabulary.GAINS for key in keys)

    def fill_in(
        self, drafts: Sequence[Draft], radio_of: Mapping[Draft, Hashable], described: Descriptions
    ) -> None:
        """From sentences with its table, its tab, the other tables of its radio, and other tabs."""
        for draft in drafts:
            _take(draft, self._with_section(draft)[1], True)
        radios: dict[Table | None, set[Hashable]] = defaultdict(set)
        for draft in drafts:
            radios[draft.entry.table].add(radio_of[draft])
        lenders = _lenders(drafts, radio_of) if len(radios) > 1 else {}
        for draft in drafts:
            if draft.described_by:
                _take_description(draft)
            _take(draft, self._of_tab[draft.entry.table][1], False, radios, radio_of[draft])
            if lender := lenders.get(radio_of[draft]):
                _take(draft, lender, False)
            _take(draft, self._workbook, False)
            if draft.borrowed and draft.is_per_chain:  # it may only now need their number
                _take(draft, self._workbook, False)
            _take(draft, self._of_others, False, radios, radio_of[draft])
        for draft, own in described.items():
            lacked = len(draft.borrowed)
            _take(draft, _lending(link_descriptions.credits_of(draft, own)), False)
            draft.earlier += tuple((_CREDITS[key], None) for key in draft.borrowed[lacked:])


def _lending(figures: Iterable[Figure]) -> Reach:
    return Reach(Offer(figure, words=figure.header, is_lent=True) for figure in figures)


def _take_description(draft: Draft) -> None:
    own = draft.described_by
    calculators = [other for other in own if other.entry.table.is_calculator]
    figures = figures_of(own, *vocabulary.GAINS, *vocabulary.DISTANCES)
    figures += figures_of(calculators, *vocabulary.DECLARED, "tolerance")
    _take(draft, _lending(figures), False)
    tell = draft.log.note if link_descriptions.is_covered(draft, own) else draft.log.warn
    message = (
        f"The table at {draft.entry.table.place} gives no gain, so it is taken to measure this "
        "transmitter."
    )
    tell("value-borrowed", own[0].cell(*sorted(vocabulary.GAINS)), message, cause=message)


def spans_bands(frequencies: Sequence[Figure]) -> bool:
    edges = [edge for figure in frequencies for edge in figure.value.mhz]
    return len(frequencies) > 1 and max(edges) >= 1.3 * min(edges)


def _is_credible(offer: Offer) -> bool:
    if offer.words.says(vocabulary.OF_THE_TEST):
        return False
    return offer.role == "duty" or offer.words.says(vocabulary.OF_THE_PRODUCT)


def _lenders(drafts: Sequence[Draft], radio_of: Mapping[Draft, Hashable]) -> dict[Hashable, Reach]:
    """For each radio, the gains and distances that its rows have, a gain for its own band."""
    offers: dict[Hashable, list[Offer]] = defaultdict(list)
    for draft in drafts:
        band = draft.keys.band if draft.technology == CELLULAR else None
        band = band or (draft.bounds and widened(draft.bounds))
        for figures in draft.of(*vocabulary.GAINS, *vocabulary.DISTANCES).values():
            is_gain = figures[0].header.role in vocabulary.GAINS
            if band or not is_gain:
                subject = Subject(spans=(band,)) if band and is_gain else Subject()
                offers[radio_of[draft]] += [Offer(f, subject, is_lent=True) for f in figures]
    return {radio: Reach(own) for radio, own in offers.items()}


def _take(
    draft: Draft,
    reach: Reach,
    is_near: bool,
    radios: Mapping[Table | None, set[Hashable]] | None = None,
    radio: Hashable = None,
) -> None:
    if not (chosen := reach.choose(draft)):
        return
    taken = {key: own for key, own in chosen.items() if _lacks(draft, own[0], is_near)}
    for key, own in _one_kind_of_gain(draft, taken) if taken else ():
        offer = own[0]
        draft.values[key] = [other.figure for other in own]
        draft.borrowed += (key,)
        is_plain = offer.is_lent and key not in _CREDITS
        if is_near or is_plain or (key == "tx_chains" and offer.figure.value == 1):
            continue
        is_strange = radios and offer.table and radio not in radios[offer.table]
        is_doubtful = (
            offer.role in vocabulary.GAINS
            and bool(is_strange or not (offer.subject or _is_for(offer.context, draft)))
        ) or (
            offer.role == "duty"
            and not (offer.is_lent or offer.words.says(vocabulary.OF_THE_PRODUCT))
        )
        noun = offer.role.replace("_", " ")
        message = f"The table gives no {noun}, so {quoted(offer.figure.text)} is taken from here."
        tell = draft.log.warn if is_doubtful else draft.log.note
        tell("value-borrowed", offer.figure.cell, message, cause=(offer.role, is_doubtful))


def _one_kind_of_gain(
    draft: Draft, taken: dict[str, list[Offer]]
) -> Iterator[tuple[str, list[Offer]]]:
    """A directional gain in a sentence stands for the others, unless one of those is higher.

    Antennas that take turns have none, and count by the highest of them.
    """
    gains = {key: own for key, own in taken.items() if own[0].role in vocabulary.GAINS}
    yield from ((key, own) for key, own in taken.items() if key not in gains)
    is_single = draft.keys.takes_turns or (
        draft.technology not in (WIFI, CELLULAR)
        and not (draft.keys.is_multiple or draft.has("chain", "tx_chains"))
    )
    if (
        is_single
        and gains.keys() - {"directional_gain"}
        and not any(own[0].is_lent for own in gains.values())
    ):
        gains.pop("directional_gain", None)
        best = max(gains.values(), key=lambda own: own[0].figure.severity)
        gains = {"gain": best}
    elif any(own[0].is_prose for own in gains.values()):
        key = max(gains, key=lambda key: (gains[key][0].figure.severity, key != "gain"))
        gains = {key: gains[key]}
    yield from gains.items()


def _lacks(draft: Draft, offer: Offer, is_near: bool) -> bool:
    """A blank in a column of the table's own is an error, which no other table mends."""
    role, table = offer.role, draft.entry.table
    kin = next(
        (k for k in (vocabulary.GAINS, vocabulary.DISTANCES, vocabulary.DECLARED) if role in k),
        {role},
    )
    if (
        role == "frequency"
        or draft.has(*kin)
        or (not is_near and any(map(table.filled, table.having(*kin))))
    ):
        return False
    is_radiated = draft.has(*vocabulary.RADIATED)
    is_conducted = draft.has(*vocabulary.MEASURED, *vocabulary.DECLARED)
    if role in vocabulary.GAINS and is_radiated and not offer.is_lent:
        # A gain above 0 dBi would lower the conducted power that a radiated figure stands for.
        return (
            offer.figure.value.value < 1 if not is_conducted else is_near or bool(table.grid.paper)
        )
    if role == "tx_chains" and offer.figure.value > 1:  # "2x2 MIMO"
        return draft.is_per_chain and not (draft.has("chain") or draft.keys.chain_count)
    if role == "tx_chains":  # a sentence says that the antennas take turns
        has_antennas = draft.has("chain") or len(draft.numbered("gain")) > 1
        return has_antennas and not (draft.keys.is_multiple or "total" in table.roles)
    if role == "correlated":
        is_denied = not offer.figure.value and offer.is_prose and draft.keys.is_in_phase
        has_chains = draft.has("chain", "tx_chains") or draft.is_per_chain
        return (has_chains or any(map(draft.numbered, vocabulary.DECLARED))) and not is_denied
    if role == "tolerance":
        is_explained = any(item.header.says("tune up") for item in table.fields)
        has_own = any("tolerance" in own or "tune_up_max" in own for own in draft.declared)
        return not (is_explained or has_own or "tune_up_max" in table.roles)
    if role in _CREDITS and offer.figure.severity == 1:
        return False
    if role == "duty":
        is_tested = draft.technology in (WIFI, BLUETOOTH) and not offer.words.says(
            vocabulary.OF_THE_PRODUCT
        )
        return not is_tested and not any(item.header.says("duty") for item in table.fields)
    if role == "array_gain" and table.grid.paper and table.roles >= {"gain", "eirp"}:
        return False  # the table's own sum has no such term
    if role in (*vocabulary.DECLARED, "loss", "array_gain"):
        return is_conducted and not (role in vocabulary.DECLARED and draft.declared)
    return role != "measurement_distance" or (
        draft.has("field") and (is_near or not draft.has("eirp", "erp"))
    )
