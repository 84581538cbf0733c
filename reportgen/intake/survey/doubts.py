"""Which power tables are sure, and which of the others are set aside beside them."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from reportgen.calc.power import eirp_from_field_mw
from reportgen.calc.units import from_db, to_db
from reportgen.intake.log import Log, Unreadable
from reportgen.intake.tables import kinds
from reportgen.intake.tables.table import Field, Table
from reportgen.intake.words import amounts, vocabulary
from reportgen.intake.words.bands import overlap, widened
from reportgen.intake.words.frequencies import is_like_a_band
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.subjects import subject_of
from reportgen.intake.words.values import read_value
from reportgen.model import Row, Span

_RESULTS = {"density", "ratio", "exclusion", "e_field"}
_NAMES = ("radio", "technology", "mode")
_UNREADABLE = "it cannot be read as a power table"
_LEVEL = "(immunity|test) level"
_NARROW = 1.3  # a radio's band, from edge to edge
_HIGHER = from_db(0.5)


class _Extent(NamedTuple):
    """What a table is about, at a glance."""

    technologies: set[str]
    spans: set[Span]
    level_mw: float | None  # its highest, if any can be read

    @property
    def is_faint(self) -> bool:
        return self.level_mw is not None and self.level_mw < from_db(kinds.FAINT_DBM)

    @property
    def is_narrow(self) -> bool:
        edges = [edge for span in self.spans for edge in span]
        return bool(edges) and max(edges) <= min(edges) * _NARROW

    def lies_within(self, others: Sequence["_Extent"]) -> bool:
        """It names no technology and no band that they lack."""
        named = {name for other in others for name in other.technologies}
        bands = {widened(span) for other in others for span in other.spans}
        is_placed = all(any(overlap(span, band) for band in bands) for span in self.spans)
        if self.technologies and named:
            return self.technologies <= named and (is_placed or not bands)
        return is_placed


def _extent(table: Table) -> _Extent:
    labels = table.having("radio", "technology", "band", "mode")
    texts = {cell.text for item in labels for cell in table.filled(item)}
    subjects = [
        subject_of(text) for text in (*(t.text for t in kinds.titles(table)), *list(texts)[:50])
    ]
    spans = set()
    for item in table.having("frequency"):
        for cell in {cell.text: cell for cell in table.filled(item)}.values():
            with suppress(Unreadable):
                spans.add(read_value(cell, item.header, "").mhz)
    powers = (
        *table.having(*vocabulary.POWERS),
        *kinds.unknown_powers(table),
        *kinds.targets(table),
    )
    return _Extent(
        {name for subject in subjects for name in subject.technologies},
        spans or {span for subject in subjects for span in subject.spans},
        max(filter(None, (_level_mw(table, item) for item in powers)), default=None),
    )


def _level_mw(table: Table, item: Field) -> float:
    """A field strength is taken to be measured at 3 m."""
    levels = [0.0]
    cells = {cell.text: cell for record in table.records if (cell := record.cells.get(item.key))}
    for cell in cells.values():
        with suppress(Unreadable):
            given = amounts.written(cell, item.header.unit, "")
            if item.header.role == "field":
                levels.append(eirp_from_field_mw(to_db(amounts.field_strength(given)[0].value), 3))
            elif target := amounts.tune_up(given)[0]:
                levels.append(target.value)
    return max(levels)


def _holds_only_results(table: Table) -> bool:
    """Its powers are formulas; and it names no transmitter, or has nothing but formulas."""
    is_radiated = not table.roles & (vocabulary.POWERS - vocabulary.RADIATED)
    places = table.having("frequency", "band", "channel", *_NAMES * (not is_radiated))
    adds = table.roles & {*vocabulary.GAINS, *vocabulary.DISTANCES}
    is_placed = places and (adds or not all(map(table.is_calculated, places)))
    powers = table.having(*vocabulary.POWERS)
    return bool(powers) and not is_placed and all(map(table.is_calculated, powers))


def _lists_gains(table: Table) -> bool:
    """Its results are worked out for each of several antennas."""
    gains = table.having(*vocabulary.GAINS) if "antenna" in table.roles else []
    return bool(gains) and not (table.is_calculator or any(map(table.is_calculated, gains)))


def _is_titled(table: Table, words: str) -> bool:
    return any(title.says(words) for title in kinds.titles(table))


class Doubts:
    """A table that is not sure never stops the run, so long as another is."""

    def __init__(self, tables: Sequence[Table]) -> None:
        self._tables = tables
        powers = [table for table in tables if table.kind == "power"]
        is_alone = len(powers) < 2 and all(table.is_in_use for table in tables)
        self._extents = {} if is_alone else {table: _extent(table) for table in tables}
        ranks = {table: 0 if is_alone else self._rank(table) for table in powers}
        self._sure = [table for table in powers if ranks[table] == max(ranks.values())]
        self.doubtful = {table for table in powers if ranks[table] < max(ranks.values())}
        self._known = [self._extents[table] for table in self._sure if not is_alone]
        for table in list(self.doubtful):
            if reason := self._other_purpose(table):
                is_of_antennas = _holds_only_results(table) and _lists_gains(table)
                table.kind, table.reason = (
                    ("antenna", "") if is_of_antennas else ("another test", reason)
                )
                self.doubtful.remove(table)

    def _rank(self, table: Table) -> int:
        """2 if it is sure; 1 if it only has a level that a transmitter may have; else 0."""
        powers, extent = table.having(*vocabulary.POWERS), self._extents[table]
        profile = table.region.profile
        if (profile and profile.use) or any(item.header.by_setting for item in powers):
            return 2
        titles = list(kinds.titles(table))
        is_carrier = any(title.says("fundamental|carrier") for title in titles)
        is_placed = extent.spans or extent.technologies or table.roles & {"band", "channel"}
        if (
            not powers
            or extent.level_mw is None
            or (extent.is_faint and not is_carrier)
            or self._is_named_otherwise(table)
            or self._is_applied(table)
            or _holds_only_results(table)
            or _is_titled(table, vocabulary.SUPERSEDED)
        ):
            return 0
        if table.is_calculator:
            return 2 if table.roles & _RESULTS else int(bool(is_placed))
        said = (*titles, *(item.header for item in powers))
        is_named = any(h.says(vocabulary.OUTPUT) for h in said) or table.roles & vocabulary.GAINS
        return 2 if is_placed and is_named else 1

    def _is_named_otherwise(self, table: Table) -> bool:
        """As its words may be a product's name too, they count only where nothing says "output"."""
        titles, headers = list(kinds.titles(table)), [item.header for item in table.fields]
        if any(t.says(vocabulary.THE_CARRIER) for t in titles) or any(
            h.says(vocabulary.RF_POWER) for h in headers
        ):
            return False
        if table.roles & {*vocabulary.GAINS, *vocabulary.DECLARED, "density"}:
            return False
        is_supply = any(header.says(vocabulary.SUPPLY_COLUMN) for header in headers)
        words = f"{vocabulary.OTHER_TEST}|{vocabulary.PERHAPS_OTHER_TEST}"
        return (is_supply and "frequency" not in table.roles) or any(t.says(words) for t in titles)

    def _is_applied(self, table: Table) -> bool:
        """An immunity test sweeps many bands, and its levels are not the device's."""
        extent = self._extents[table]
        has_level = "field" in table.roles or any(f.header.says(_LEVEL) for f in table.fields)
        is_of_a_radio = extent.is_narrow or (extent.technologies and not has_level)
        return _is_titled(table, vocabulary.APPLIED_TO_IT) and not is_of_a_radio

    def _names_another_radio(self, table: Table) -> bool:
        own = {name for name in table.names[:1] if read_header(name).says(vocabulary.A_RADIO)}
        is_unknown = own and not self._extents[table].technologies
        return bool(is_unknown) and all(extent.technologies for extent in self._known)

    def _other_purpose(self, table: Table) -> str:
        extent = self._extents[table]
        is_known = extent.lies_within(self._known)
        if extent.is_faint and (is_known or not (extent.is_narrow or extent.technologies)):
            return "its levels are too low for an output power"
        if self._is_applied(table) or (
            self._is_named_otherwise(table)
            and (is_known or not table.roles & {"frequency", "band"})
        ):
            return "its tab, caption or headers name another test"
        if is_known and _is_titled(table, vocabulary.SUPERSEDED):
            return "its tab or caption calls it superseded"
        if is_known and "spectral" in table.roles and not table.roles & vocabulary.POWERS:
            return "other tables give the whole power of its radio"
        if is_known and _holds_only_results(table):
            return "it holds the results of another table"
        if is_known and table.is_calculator and not self._names_another_radio(table):
            return "it describes the radio of other tables"
        return ""

    def set_aside(self, table: Table) -> None:
        table.kind, table.reason = "unknown", _UNREADABLE
        self.doubtful.remove(table)

    def tell(self, rows: Sequence[Row], log: Log) -> None:
        """Of the tables that are not used."""
        if not rows or all(table.is_in_use for table in self._tables):
            return
        used = (self._extents[table].level_mw or 0 for table in self._tables if table.is_in_use)
        most_mw = max([*used, *(row.conducted_mw or 0 for row in rows)])
        radios: dict[str, float] = {}
        for row in rows:
            own_mw = max(row.conducted_mw or 0, row.tune_up_mw or 0) or most_mw
            radios[row.radio] = max(radios.get(row.radio, 0), own_mw)
        gain = from_db(max([0, *(dbi for row in rows for dbi in row.gains_dbi)]))
        for table in (table for table in self._tables if not table.is_in_use):
            extent = self._extents[table]
            is_supply = any(item.header.says(vocabulary.SUPPLY_COLUMN) for item in table.fields)
            may_count = table.kind in ("unknown", "another test") and not table.is_calculator
            is_radiated = _holds_only_results(table) and table.roles & vocabulary.RADIATED
            is_lost = table.reason == _UNREADABLE and not extent.spans  # it may be of any radio
            known_mw = min(radios.values()) if is_lost else most_mw * (gain if is_radiated else 1)
            is_higher = (extent.level_mw or 0) > known_mw * _HIGHER and not is_supply
            is_higher |= extent.level_mw is None and bool(table.roles & vocabulary.DECLARED)
            has_power = table.roles & {*vocabulary.POWERS, "spectral"} or kinds.unknown_powers(
                table
            )
            is_unplaced = not extent.spans and any(map(is_like_a_band, table.region.captions[-1:]))
            is_other = is_unplaced or not extent.lies_within(self._known)
            is_stray = _is_titled(table, vocabulary.OFF_THE_CARRIER)
            is_new = has_power and is_other and not (extent.is_faint or is_stray)
            message = f"This table is not used, as {table.reason.rstrip('.')}."
            is_own = not self._is_applied(table)
            if (may_count or table.kind == "unknown") and is_own and (is_higher or is_new):
                what = "a higher power" if is_higher else "another radio"
                advice = f'It may hold {what}. If so, give it use = "power" in a profile.'
                log.warn("table-skipped", table.place, f"{message} {advice}")
            elif table.grid.paper and not has_power:
                continue  # a report has dozens
            elif table.kind != "ignored" and not table.is_calculator:
                log.note("table-skipped", table.place, message)
