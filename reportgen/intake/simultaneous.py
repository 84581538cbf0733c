"""The Simultaneous sheet: a group a row, its members in one cell or in several."""

import re
from collections.abc import Iterable

from reportgen.intake.cells import Grid, distinct
from reportgen.intake.options import Option
from reportgen.intake.quantities import is_empty
from reportgen.intake.units import normalise
from reportgen.model import Row
from reportgen.text import fold

_SHEET = re.compile(r"simultaneous.*|colocat(ion|ed)")
_TITLE = re.compile(
    r"\b(groups?|radios?|members?|transmi\w+|simultaneous\w*|combinations?)\b"
    r"|^(no\.?|#)$"
)
_RESULT = re.compile(r"[<≤]? ?[\d.,]+ ?%?|pass(ed)?|fail(ed)?|complies|yes")
_NUMBERING = re.compile(r"(group|case|combination|no\.?|#)? ?(\d+|[a-z])[.:)]?")


def is_groups_sheet(grid: Grid) -> bool:
    return bool(_SHEET.fullmatch(fold(grid.name)))


def read_groups(grid: Grid, rows: Iterable[Row]) -> list[Option]:
    """The `simultaneous` setting that the sheet gives, if it gives any."""
    names = {fold(name) for row in rows for name in (row.radio, row.band, row.mode)}

    def is_known(text: str) -> bool:
        return any(fold(piece) in names for piece in (text, *re.split("[+,&;]", text)) if piece)

    groups: list[str] = []
    address = None
    for cells in map(distinct, grid.rows.values()):
        texts = [c.text for c in cells if not is_empty(c.text) or normalise(c.text) == "none"]
        if texts and not is_known(texts[0]) and _NUMBERING.fullmatch(normalise(texts[0])):
            texts = texts[1:]
        texts = [text for text in texts if is_known(text) or not _RESULT.fullmatch(normalise(text))]
        is_title = not any(map(is_known, texts)) and any(_TITLE.search(normalise(t)) for t in texts)
        if texts and (groups or not is_title):
            groups.append(" + ".join(texts))
            address = address or grid.of(cells[0])
    return [Option("simultaneous", "; ".join(groups), grid.file, address)] if groups else []
