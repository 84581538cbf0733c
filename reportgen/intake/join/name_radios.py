"""Each entry to a draft, with the radio, band and mode that its tab, captions and headings give."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import Literal

from reportgen import record
from reportgen.intake.figures.entries import Entry
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.log import Log, quoted
from reportgen.intake.tables.table import Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.bands import band_in, named_band
from reportgen.intake.words.documents import names_a_transmitter, numbered_heading
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.radio_names import band_of_caption, bare_name, without_power
from reportgen.intake.words.technologies import families, family
from reportgen.text import fold


class Namer:
    """Makes the drafts of one sheet after another, so that no two tables get one radio name."""

    def __init__(self, entries: Sequence[Entry], log: Log) -> None:
        self._log = log
        self._names = {fold(entry.labels.get("radio", "")) for entry in entries}
        self._spellings: dict[str, str] = {}
        self._bare: dict[str, str] = {}

    def drafts(
        self, tables: Sequence[Table], entries: Mapping[Table, Sequence[Entry]]
    ) -> Iterator[list[Draft]]:
        """For the tables of one sheet, the drafts of each."""
        band = ""
        for table in tables:
            band = self._band(table, band)
            drafts = [
                Draft(entry, self._log, dict(entry.values), entry.section.labels | entry.labels)
                for entry in entries[table]
            ]
            self._name_radios(table, drafts, band, alone=len(tables) == 1)
            yield drafts

    def _name_radios(self, table: Table, drafts: Sequence[Draft], band: str, alone: bool) -> None:
        profile = table.region.profile
        named, by_heading = None, _radios_by_heading(table)
        unsigned = frozenset(
            role for role in record.LABELS
            if (fields := table.having(role)) and all(item.header.inferred for item in fields)
        ) - {"radio"}  # fmt: skip
        for draft in drafts:
            labels, heading = draft.labels, draft.entry.section.heading
            if radio := (profile and profile.radio) or by_heading.get(heading):
                labels["radio"] = radio if profile and profile.radio else labels.get("radio", radio)
            if heading or band or "technology" in labels:
                _take_heading(draft, band)
                _take_radiated(draft)
            if "radio" not in labels and not self._take_technology(draft):
                named = named or self._name(table, drafts, alone)
                labels["radio"], draft.radio_named_by = named
            _take_own_technology(draft)
            labels["radio"] = self._spell(draft)
            draft.parse_labels()
            draft.unsigned = unsigned

    def _spell(self, draft: Draft) -> str:
        """Names that differ only in case, spaces or hyphens are one radio, and that is told."""
        radio = draft.labels["radio"]
        first = self._spellings.setdefault(fold(radio), radio)
        alike = self._bare.setdefault(bare_name(radio), first)
        if draft.radio_named_by == "column" and (first != radio or alike != first):
            taken = "one radio" if first != radio else "two radios"
            names = f"{quoted(radio)} and {quoted(first if first != radio else alike)}"
            message = f"{names} are taken for {taken}. Spell each radio in one way."
            self._log.warn("radio-spelling", draft.entry.place("radio"), message)
        return first

    def _band(self, table: Table, earlier: str) -> str:
        """For a table without frequencies: the band of its caption, or of the caption before."""
        names = map(without_power, table.names)
        is_grid = table.has_key_rows and "band" not in table.roles
        if is_grid and (named := next(filter(named_band, names), None)):
            return named[:60]
        if table.roles & {"frequency", "band"}:
            return ""
        if named := next(filter(None, map(band_of_caption, reversed(table.region.captions))), None):
            return named
        texts = (
            cell.text for item in table.having("channel", "mode") for cell in table.filled(item)
        )
        if any(band_in(text) for text in (*table.names, *texts)) or "channel" in table.roles:
            return ""
        if earlier:
            message = f"The table names no band, and is taken to be in {quoted(earlier)} as well."
            self._log.warn("band-assumed", table.place, message)
        return earlier

    def _take_technology(self, draft: Draft) -> bool:
        labels, entry = draft.labels, draft.entry
        roles = entry.table.roles
        if "technology" in labels and "radio" not in roles:
            labels["radio"], draft.radio_named_by = labels["technology"], "technology"
        elif roles & {"radio", "technology"} and not entry.record.sums_up:
            message = "the radio has no name. Fill it in: the rows below may leave it blank."
            self._log.refuse(entry.table.grid.file, entry.place("radio", "technology"), message)
            entry.broken = True
        return "radio" in labels

    def _name(
        self, table: Table, drafts: Sequence[Draft], alone: bool
    ) -> tuple[str, Literal["table", "file"]]:
        grid = table.grid
        by_caption = bool(table.region.name) and not alone
        base = table.region.name[:60].strip() if by_caption else grid.name
        base = _named_in_document(table, drafts) if grid.paper else base
        names = (f"{base} ({number})" if number > 1 else base for number in count(1))
        name = next(name for name in names if fold(name) not in self._names)
        self._names.add(fold(name))
        return name, "file" if grid.named_by_file and not by_caption else "table"


def _named_in_document(table: Table, drafts: Sequence[Draft]) -> str:
    """Its pages have no names, and most of its captions name no transmitter."""
    texts = (text.partition(":")[0].strip() for text in table.names)
    texts = ((numbered_heading(text) or (0, text))[1] for text in texts)
    modes = {family(draft.labels.get("mode", "")) for draft in drafts}
    by_modes = modes.pop() if len(modes) == 1 else ""
    name = next(filter(names_a_transmitter, texts), by_modes or "Transmitter")
    return (family(name) if name.count(" ") > 3 else "") or name[:60].strip()


def _radios_by_heading(table: Table) -> dict[str, str]:
    """Headings inside a table that name several technologies or transmitters name the radios."""
    kinds: dict[str, list[str]] = {}
    for heading in dict.fromkeys(section.heading for section in table.sections):
        is_radio = read_header(heading).says(vocabulary.RADIO_HEADING)
        if kind := heading if is_radio else family(heading):
            kinds.setdefault(kind, []).append(heading)
    if len(kinds) < 2 or table.roles & {"radio", "technology"}:
        return {}
    return {
        heading: (kind if len(headings) > 1 else heading)[:60].strip()
        for kind, headings in kinds.items()
        for heading in headings
    }


def _take_radiated(draft: Draft) -> None:
    """One column of results may hold an ERP under one heading and an EIRP under the next."""
    figures, heading = draft.values.get("erp", []), read_header(draft.entry.section.heading)
    is_open = figures and not any(f.header.says("erp") or f.header.by_setting for f in figures)
    if is_open and heading.says("eirp") and not heading.says("erp") and not draft.has("eirp"):
        del draft.values["erp"]
        draft.values["eirp"] = [f._replace(header=replace(f.header, role="eirp")) for f in figures]


def _take_own_technology(draft: Draft) -> None:
    """The name "Wi-Fi" does not carry down to a row whose mode is "LoRa"."""
    entry = draft.entry
    columns = entry.table.having("radio")
    if columns and columns[0].key not in entry.record.cells and "radio" in entry.labels:
        own, above = family(draft.said("technology", "mode")), families(draft.labels["radio"])
        if own and above and own not in above and not entry.table.region.profile:
            draft.labels["radio"] = own


def _take_heading(draft: Draft, band: str) -> None:
    """A heading inside a table is the band or the mode of the lines under it."""
    labels, heading = draft.labels, draft.entry.section.heading[:60].strip()
    is_unknown = "frequency" not in draft.values and band_of_caption(heading) == heading
    if heading and "band" not in labels and (is_unknown or named_band(heading)):
        labels["band"], heading = heading, ""
    heading *= heading != labels.get("radio")
    if band:
        labels.setdefault("band", band)
    spare = labels.get("technology", "") if "radio" in labels or "mode" not in labels else ""
    for text in filter(None, (spare, heading)):
        role = "variant" if "mode" in labels else "mode"
        labels[role] = ", ".join(filter(None, (text, labels.get(role))))
