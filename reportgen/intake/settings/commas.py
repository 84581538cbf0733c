"""The setting `comma`, which says whether "1,250" is 1.25 or 1250."""

import re
from collections.abc import Iterable, Sequence

from reportgen.intake.grid import Grid
from reportgen.intake.log import Log, quoted
from reportgen.intake.settings.options import Option
from reportgen.intake.words.cell_types import is_value
from reportgen.text import fold

_UNCLEAR = re.compile(r"(?<![\d.,])([1-9]\d{0,2}),(\d{3})(?![\d.,])")
_CLEAR = {"decimal": r"\1.\g<2>0", "thousands": r"\1\2"}  # a fourth decimal leaves no doubt


def settle_commas(options: Sequence[Option], grids: Iterable[Grid], log: Log) -> None:
    """Rewrites the values that could be either."""
    option = next((option for option in options if option.key == "comma"), None)
    if option is None:
        return
    if (clear := _CLEAR.get(fold(str(option.value)))) is None:
        message = f"comma: {quoted(str(option.value))} is not one of decimal or thousands."
        log.refuse(option.file, None, message)
        return
    for cells in (cells for grid in grids for cells in grid.rows.values()):
        unclear = (cell for cell in cells.values() if "," in cell.text and is_value(cell))
        settled = {cell: cell._replace(text=_UNCLEAR.sub(clear, cell.text)) for cell in unclear}
        cells.update({key: settled[cell] for key, cell in cells.items() if cell in settled})
