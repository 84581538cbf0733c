"""A sheet's regions, with the profiles for it applied."""

from collections.abc import Sequence
from dataclasses import replace

from reportgen.intake.grid import Cells, Grid, distinct, letters
from reportgen.intake.log import Log, quoted
from reportgen.intake.settings.overrides import Overrides
from reportgen.intake.settings.profiles import Profile
from reportgen.intake.tables.layout.header_rows import Head, find_head, read_head
from reportgen.intake.tables.layout.label_rows import is_label_row, without_forms
from reportgen.intake.tables.layout.scan import Scan
from reportgen.intake.tables.layout.side_by_side import panels
from reportgen.intake.tables.layout.side_notes import without_side_notes
from reportgen.intake.tables.region import Region
from reportgen.intake.words.cell_types import is_wordy
from reportgen.text import fold


class RegionFinder:
    """A profile's range is read on its own, with the captions above it; then the rest."""

    def __init__(self, grid: Grid, overrides: Overrides, log: Log, *, with_forms: bool) -> None:
        self._grid, self._overrides, self._log = grid, overrides, log
        self._with_forms = with_forms
        self.of_facts: list[Profile] = []  # those whose range holds no table

    def find(self, profiles: Sequence[Profile]) -> list[Region]:
        mine = [p for p in profiles if p.is_for(self._grid) and p.use != "simultaneous"]
        whole = next((profile for profile in mine if profile.top is None), None)
        ranged = sorted((p for p in mine if p.top), key=lambda profile: profile.top or 0)
        guessed = self._guess(whole, Log()) if ranged else []
        self.of_facts = [
            p for p in (*ranged, whole) if p and (p is whole or self._holds_facts(p, guessed))
        ]
        ranged = [profile for profile in ranged if profile not in self.of_facts]
        regions = []
        for profile in ranged:
            in_line = [region for region in guessed if profile.spans(*region.width)]
            panel = self._carve(profile, in_line, ranged, is_alone=in_line == guessed)
            regions += self._read_range(panel, profile, in_line)
        regions += self._read_rest(whole)
        if ranged:
            regions = _in_order(regions)
        # A column identifies a line only in the first transposed table.
        for region in [region for region in regions if region.is_form][1:]:
            region.shares_rows = True
        for region in regions:
            if region.profile:
                _filter(region, region.profile, self._log)
        return regions

    def _holds_facts(self, profile: Profile, guessed: Sequence[Region]) -> bool:
        """Its range starts with labels and their values, as a calculator does."""
        top, rows = profile.top or 1, self._grid.rows
        has_letters = any(name.isupper() and len(name) < 3 for name in profile.columns)
        is_table = any(
            r.top <= top + 2 and r.bottom >= top and profile.spans(*r.width) for r in guessed
        )
        if profile.header_rows or has_letters or is_table:
            return False
        first = [cells for number, cells in rows.items() if number >= top][:3]
        return profile.header_rows == 0 or any(map(is_label_row, first))

    def _guess(self, profile: Profile | None, log: Log) -> list[Region]:
        overrides = Overrides(profile.columns, self._overrides) if profile else self._overrides
        regions = []
        for index, panel in enumerate(panels(without_side_notes(without_forms(self._grid)))):
            for region in Scan(panel, overrides, log, self._with_forms).run():
                region.shares_rows, region.profile = index > 0, profile
                regions.append(region)
        return regions

    def _read_rest(self, profile: Profile | None) -> list[Region]:
        """A profile for a whole sheet holds for each of its tables; or says what its one is."""
        if profile is None:
            return self._guess(None, self._log)
        profile.applied = True
        aside = Log()
        regions = self._guess(profile, aside)
        is_forced = profile.header_rows is not None or (profile.columns and not regions)
        if is_forced and len(regions) < 2 and not self._holds_facts(profile, regions):
            top = regions[0].top if regions else None
            return self._read_range(self._grid, replace(profile, top=top), regions)
        self._log.absorb(aside)
        return regions

    def _carve(
        self, profile: Profile, guessed: Sequence[Region], others: Sequence[Profile], is_alone: bool
    ) -> Grid:
        """Take the profile's cells out of the sheet, with the captions and notes around them."""
        rows, top = self._grid.rows, profile.top or 1
        above = [
            region.last_row if region.bottom < top else top - 1
            for region in guessed
            if region.top < top
        ]
        start = min(max(above, default=0) + 1, top)
        body = top + (profile.header_rows or 0)
        below = [region for region in guessed if region.bottom >= body]
        # The first of those is its own table, unless a gap parts them.
        is_own = below and (below[0].top <= top or all(n in rows for n in range(top, below[0].top)))
        own = below.pop(0) if is_own else None
        # Its own rows may have been guessed to be several forms.
        below = [r for r in below if not (r.is_form and rows.keys() >= set(range(top, r.top)))]
        tops = [p.top or 1 for p in others if (p.top or 1) > top and profile.spans(p.left, p.right)]
        end = (
            min([*(region.first_row for region in below), *tops], default=max(rows, default=0) + 1)
            - 1
        )
        if profile.bottom:
            end = own.last_row if own and own.bottom == profile.bottom else profile.bottom
        last = profile.bottom or (own.bottom if own and own.top <= top else end)
        inside: dict[int, Cells] = {}
        outside: dict[int, Cells] = {}
        for number, cells in rows.items():
            takes_all = is_alone and (number < top or (number > last and len(cells) < 3))
            for key, cell in cells.items():
                is_taken = start <= number <= end and (takes_all or profile.spans(key, key))
                (inside if is_taken else outside).setdefault(number, {})[key] = cell
        self._grid = replace(self._grid, rows=outside)
        return replace(self._grid, rows=inside)

    def _read_range(self, panel: Grid, profile: Profile, guessed: Sequence[Region]) -> list[Region]:
        overrides = Overrides(profile.columns, self._overrides)
        top = next((number for number in panel.rows if number >= (profile.top or 1)), None)
        head = None if top is None else _stated_head(panel, top, profile, overrides, guessed)
        forced = (top, head) if top and head else None
        regions = Scan(panel, overrides, self._log, self._with_forms, forced).run()
        for region in regions:
            region.profile, profile.applied = profile, True
        for name in overrides.unused() if regions and profile.use != "ignore" else ():
            message = f"[[tables]] at {quoted(profile.at)}: the table has no column {quoted(name)}."
            self._log.warn("setting-ignored", None, message)
        return regions


def _stated_head(
    panel: Grid, top: int, profile: Profile, overrides: Overrides, guessed: Sequence[Region]
) -> Head | None:
    """The header at the top of a range. None if the range holds a form, or starts at a caption."""
    own = next((region for region in guessed if region.bottom >= top), None)
    if own and own.is_form and own.first_row <= top and not profile.header_rows:
        return None
    if profile.header_rows is not None:
        return read_head(panel, range(top, top + profile.header_rows), overrides, top)
    if own and own.top > top and own.top in panel.rows and len(distinct(panel.rows[top])) < 3:
        return None
    rows = [top] * is_wordy(panel.rows[top])
    return find_head(panel, top, overrides) or read_head(panel, rows, overrides, top)


def _in_order(regions: Sequence[Region]) -> list[Region]:
    """As they would be found. A row's number identifies a line only in its leftmost table."""
    seen: set[int] = set()
    for region in sorted(regions, key=lambda region: region.width):
        rows = {line.position for line in region.lines}
        region.shares_rows = not region.is_form and not seen.isdisjoint(rows)
        seen |= rows
    return sorted(regions, key=lambda region: (region.shares_rows, region.top))


def _filter(region: Region, profile: Profile, log: Log) -> None:
    """Keep the lines that the profile's `where` names. A blank cell has the text above it."""
    for name, wanted in profile.where.items():
        keys = [c.key for c in region.columns if fold(name) == fold(letters(c.key))]
        keys += [c.key for c in region.columns if fold(name) == fold(c.header.text)]
        text = ""
        for part in region.parts:
            lines, part.lines = part.lines, []
            for line in lines:
                text = fold(line.cells[keys[0]].text) if keys and keys[0] in line.cells else text
                if text in wanted or line.item:
                    part.lines.append(line)
                else:
                    region.leave_out(line, "a profile leaves it out")
                    if keys and any(len(kept) > 3 and kept in text for kept in wanted):
                        place = region.grid.address(line.position, keys[0])
                        log.warn("row-skipped", place, "This is nearly what the profile keeps.")
        region.parts = [part for part in region.parts if part.lines]
        if not region.parts:
            log.refuse(
                profile.file,
                None,
                f"[[tables]] at {quoted(profile.at)}: where keeps no row, by {quoted(name)}. "
                "Give the column's letter, and a text that it holds.",
            )
