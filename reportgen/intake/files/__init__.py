"""From a file to its grids."""

from pathlib import Path

from reportgen.intake import limits
from reportgen.intake.cells import Grid
from reportgen.intake.files import delimited, kinds
from reportgen.intake.log import Log, Unreadable
from reportgen.text import printable


def read_bytes(path: Path, most: int) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise Unreadable("this is a folder or a device, not a file.")
        with path.open("rb") as stream:
            data = stream.read(most + 1)
    except FileNotFoundError:
        raise Unreadable("there is no such file. Check its name and folder.") from None
    except PermissionError:
        raise Unreadable("it cannot be opened: it is locked, or not yours to read.") from None
    except (OSError, ValueError) as error:
        raise Unreadable(f"it cannot be read ({getattr(error, 'strerror', error)}).") from None
    if len(data) > most:
        raise Unreadable(f"it is larger than the limit of {most // 2**20} MB.")
    return data


def read_grids(path: Path, log: Log) -> list[Grid]:
    """The visible sheets of a file. One that cannot be read is logged, and gives none."""
    file = printable(path.name)
    try:
        data = read_bytes(path, limits.FILE_BYTES)
        kind = kinds.identify(data, path.name)
        if kind == "text":
            return [delimited.read(data, file, log)]
        from reportgen.intake.files import workbook  # pandas takes half a second to import

        return workbook.read(data, kind, file, log)
    except Unreadable as error:
        log.refuse(file or str(path), None, str(error))
        return []
