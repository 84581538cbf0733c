"""From a file to its grids, by the reader for its kind."""

from pathlib import Path

from reportgen.intake import limits
from reportgen.intake.disk import read_bytes
from reportgen.intake.files import delimited, formats
from reportgen.intake.grid import Grid
from reportgen.intake.log import Log, Unreadable
from reportgen.text import printable


def read_grids(path: Path, log: Log) -> list[Grid]:
    """The visible sheets of a file. One that cannot be read is logged, and gives none."""
    file = printable(path.name)
    try:
        data = read_bytes(path, limits.FILE_BYTES)
        grids = _read(data, formats.identify(data, path.name), file, log)
        for grid in grids:
            limits.check_width(grid.name, max(map(len, grid.rows.values()), default=0))
    except Unreadable as error:
        log.refuse(file or str(path), None, str(error))
        return []
    return grids


def _read(data: bytes, kind: formats.Kind, file: str, log: Log) -> list[Grid]:
    """Each reader is imported when it is needed: pandas alone takes half a second."""
    if kind == "text":
        return [delimited.read(data, file, log)]
    if kind == "markup":
        from reportgen.intake.files import markup

        return markup.read(data, file, log)
    if kind == "pdf":
        from reportgen.intake.files import pdf

        return pdf.read(data, file, log)
    if kind == "docx":
        from reportgen.intake.files import word

        return word.read(data, file, log)
    from reportgen.intake.files import workbook

    return workbook.read(data, kind, file, log)


def picture_of_page(path: Path, number: int) -> bytes:
    """Of a PDF that has been read, as a PNG."""
    from reportgen.intake.files import pdf

    return pdf.picture(path.read_bytes(), number)
