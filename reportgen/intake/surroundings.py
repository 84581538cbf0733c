"""What a table's sheet, captions and label rows say about its lines."""

import re
from collections.abc import Iterator, Sequence
from itertools import count, groupby
from typing import Literal

from reportgen.intake import vocabulary
from reportgen.intake.bands import family, named_band
from reportgen.intake.columns import bears_on_exposure
from reportgen.intake.drafts import Draft
from reportgen.intake.entries import Entry, read_label_values
from reportgen.intake.headers import read_header
from reportgen.intake.log import Log, quoted
from reportgen.intake.quantities import is_empty
from reportgen.intake.stated import read_stated_labels
from reportgen.intake.tables import Label, Table
from reportgen.intake.values import Values
from reportgen.text import fold

# Label rows that hold for the later tables of a sheet too. A gain or a duty cycle never does:
# it may be another radio's, and lower.
_LASTING = ("distance", "sar_distance", "tolerance", "measurement_distance")
_MEASURED = vocabulary.POWERS - {"tune_up", "tune_up_max"}
_BAND_PHRASE = re.compile(r"(?:for |the )*([^,:;]+?) band\b", re.IGNORECASE)


class Surroundings:
    """Makes the drafts of one sheet after another, so that no two tables get one radio name."""

    def __init__(self, log: Log) -> None:
        self._log = log
        self._names: set[str] = set()
        self._spellings: dict[str, str] = {}

    def reserve(self, entries: Sequence[Entry]) -> None:
        self._names.update(fold(entry.labels.get("radio", "")) for entry in entries)

    def drafts(self, tables: Sequence[tuple[Table, list[Entry]]]) -> Iterator[tuple[Draft, Values]]:
        """For the tables of one sheet: each draft, with the values that label rows offer it."""
        lasting: Values = {}
        band = ""
        for table, entries in tables:
            values, labels = self._read(table.labels)
            band = self._band(table, band)
            if len(entries) == 1:  # else it is not known which row they speak of
                entries[0].stated += read_stated_labels(table.labels)
            named, by_heading = None, _radios_by_heading(table)
            for _, run in groupby(entries, key=lambda entry: id(entry.part)):
                alike = list(run)
                own_values, own_labels = self._read(alike[0].part.labels)
                offered = lasting | values | own_values
                for entry in alike:
                    draft = Draft(
                        entry, self._log, dict(entry.values), labels | own_labels | entry.labels
                    )
                    if radio := by_heading.get(entry.part.heading):
                        draft.labels.setdefault("radio", radio)
                    _take_heading(draft, band)
                    if "radio" not in draft.labels and not self._take_technology(draft):
                        named = named or self._name(table, alone=len(tables) == 1)
                        draft.labels["radio"], draft.radio_named_by = named
                    radio = draft.labels["radio"]
                    draft.labels["radio"] = self._spellings.setdefault(fold(radio), radio)
                    yield draft, offered
            lasting |= {key: value for key, value in values.items() if key in _LASTING}

    def _read(self, labels: Sequence[Label]) -> tuple[Values, dict[str, str]]:
        usable = []
        for label in labels:
            header = label.header
            unknown = header.role in ("", "unclear") and bears_on_exposure(header)
            if label.setting:
                continue
            if header.role in _MEASURED or (unknown and re.search(r"\d", label.value.text)):
                message = f"{quoted(header.text)} is not used. If it counts, give it a column."
                self._log.warn("label-ignored", label.cell, message)
            else:
                usable.append(label)
        names = {
            label.header.role: label.value.text
            for label in usable
            if label.header.role in vocabulary.LABELS and not is_empty(label.value.text)
        }
        return read_label_values(usable, self._log), names

    def _band(self, table: Table, earlier: str) -> str:
        """For a table without frequencies: the band of its caption, or of the caption before."""
        if table.roles & {"frequency", "band"}:
            return ""
        for caption in reversed(table.captions):
            phrase = _BAND_PHRASE.match(caption)
            name = phrase[1] if phrase and not named_band(caption.removeprefix("For ")) else caption
            name = re.sub(r"(?i)^for | band$", "", name)
            if phrase or named_band(name):
                return name
        if earlier:
            message = f"The table names no band, and is taken to be in {quoted(earlier)} as well."
            self._log.warn("band-assumed", table.place, message)
        return earlier

    def _take_technology(self, draft: Draft) -> bool:
        labels, entry = draft.labels, draft.entry
        roles = entry.table.roles
        if "technology" in labels and "radio" not in roles:
            labels["radio"] = labels["technology"]
        elif roles & {"radio", "technology"}:
            message = "the radio has no name. Fill it in: the rows below may leave it blank."
            self._log.refuse(entry.table.grid.file, entry.place("radio", "technology"), message)
            entry.broken = True
        return "radio" in labels

    def _name(self, table: Table, alone: bool) -> tuple[str, Literal["table", "file"]]:
        grid = table.grid
        by_caption = bool(table.captions) and not alone
        base = table.captions[-1][:60].strip() if by_caption else grid.name
        names = (f"{base} ({number})" if number > 1 else base for number in count(1))
        name = next(name for name in names if fold(name) not in self._names)
        self._names.add(fold(name))
        return name, "file" if grid.named_by_file and not by_caption else "table"


def _radios_by_heading(table: Table) -> dict[str, str]:
    """Headings inside a table that name several technologies or transmitters name the radios."""
    kinds: dict[str, list[str]] = {}
    for heading in dict.fromkeys(part.heading for part in table.parts):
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


def _take_heading(draft: Draft, band: str) -> None:
    """A heading inside a table is the band or the mode of the lines under it."""
    labels, heading = draft.labels, draft.entry.part.heading[:60].strip()
    if heading and "band" not in labels and named_band(heading):
        labels["band"], heading = heading, ""
    heading *= heading != labels.get("radio")
    if band:
        labels.setdefault("band", band)
    spare = labels.get("technology", "") if "radio" in labels or "mode" not in labels else ""
    for text in filter(None, (spare, heading)):
        role = "variant" if "mode" in labels else "mode"
        labels[role] = ", ".join(filter(None, (text, labels.get(role))))
