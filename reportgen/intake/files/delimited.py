"""CSV and TSV. The csv module splits them, because it keeps the length of each line."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import PurePath

from reportgen.intake import limits
from reportgen.intake.encoding import decode
from reportgen.intake.grid import Cells, Grid, text_cell, tidy
from reportgen.intake.log import Log, Unreadable

_SEPARATORS = "\t;|,"  # the comma last: it also stands inside numbers
_DATA_LINE = re.compile(r"\n(?:[^,;\t|\n]*[,;\t|]){2,}[ -]?\d.*")
_PROSE = re.compile(r"(?:[^,;\t|]|[,;] )*[^\W\d]{2} [^\W\d]{2}(?:[^,;\t|]|[,;] )*")


def read(data: bytes, file: str, log: Log) -> Grid:
    text, code_page = decode(data)
    if code_page and re.search(r"[^\W\x00-\x7fµμ²]", text):
        log.warn(
            "encoding-guessed",
            None,
            f"{file} is not Unicode, and was read as {code_page}. Check accented names, or save "
            'it as "CSV UTF-8".',
        )
    if declared := re.match(r'"?sep=([^"\r\n])"?[;,\t]*(\r\n?|\n)', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() :]  # Excel does not count this line
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _evenness(text[:200_000], candidate))

    grid = Grid(file, tidy(PurePath(file).stem), {}, named_by_file=True)
    number = filled = wide = 0
    stream = io.StringIO(re.sub(r"\r+\n", "\n", text), newline="")
    try:
        for number, fields in enumerate(_split(stream, separator), start=1):
            cells = _cells(number, fields, grid.name)
            if not cells:
                continue
            grid.rows[number] = cells
            if separator == ",":
                grid.comma_fields[number] = len(fields)
            filled += len(cells)
            wide += len(cells) * (len(cells) > limits.WIDE)
            limits.check_size(len(grid.rows), filled, wide)
    except csv.Error as error:
        raise Unreadable(
            f"line {number + 1} cannot be split into cells ({error}). Look for an unclosed quote, "
            f"or a cell of more than {limits.CELL_CHARACTERS:,} characters."
        ) from None
    return grid


def _split(stream: io.StringIO, separator: str) -> Iterator[list[str]]:
    return csv.reader(stream, delimiter=separator, skipinitialspace=separator != " ")


def _cells(number: int, fields: list[str], sheet: str) -> Cells:
    cells = {}
    for column, text in enumerate(fields, start=1):
        if "\n" in text and len(text) <= limits.CELL_CHARACTERS and _swallows(text):
            raise Unreadable(f"line {number} has an unclosed quote, which swallows later lines.")
        if text.startswith('="') and text.endswith('"'):  # an export's way to force text
            text = text[2:-1]
        if text and (cell := text_cell(number, column, text, sheet)):
            cells[column] = cell
    return cells


def _swallows(text: str) -> bool:
    """A later line of the cell is a row of data, as "Channels 1, 6, 11 were tested" is not."""
    return any(not _PROSE.fullmatch(line[:300]) for line in _DATA_LINE.findall(text))


def _evenness(text: str, separator: str) -> int:
    """How many lines share the commonest number of fields, if they are split at all."""
    try:
        lines = list(islice(_split(io.StringIO(text, newline=""), separator), 500))
    except csv.Error:
        return 0
    counts = Counter(len(fields) for fields in lines if len(fields) > 1)
    return max(counts.values(), default=0) + counts.total()
