"""The private folder in which files are kept while the server runs."""

import io
import os
import re
import shutil
import tempfile
from pathlib import Path, PurePosixPath
from typing import IO

from reportgen.errors import InputError, Problem
from reportgen.intake import FILE_BYTES

_FORBIDDEN = re.compile(
    '[\x00-\x1f\ud800-\udfff<>:"|?*]|[. ]$' if os.name == "nt" else "[\x00-\x1f\ud800-\udfff]"
)
_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)", re.IGNORECASE)
_NAME_BYTES = 200


def plain_name(given: str) -> str:
    """The last part of a name, in a form that can only mean an ordinary file in one folder.

    An ordinary name stays as it is, since a CSV file gives its name to its radio.
    """
    name = _FORBIDDEN.sub("_", re.split(r"[/\\]", given)[-1])
    if not name.strip(". ") or (os.name == "nt" and _DEVICE.match(name)):
        name = f"_{name}_" if name.endswith(".") else f"_{name}"
    if len(name.encode()) > _NAME_BYTES:
        suffix = PurePosixPath(name).suffix[:10]
        name = name.encode()[: _NAME_BYTES - 40].decode(errors="ignore") + suffix
    return name


class Uploads:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def keep(self, name: str, content: IO[bytes] | bytes) -> Path:
        """Each file gets a folder of its own, so none replaces another."""
        try:
            path = Path(tempfile.mkdtemp(dir=self._folder), plain_name(name))
            with path.open("xb") as stream:
                source = io.BytesIO(content) if isinstance(content, bytes) else content
                if path.suffix.lower() == ".json":
                    shutil.copyfileobj(source, stream)
                else:
                    stream.write(source.read(FILE_BYTES + 1))  # enough to be refused
        except OSError as error:
            message = f"it cannot be copied to the temporary folder ({error.strerror})."
            raise InputError(Problem(message, plain_name(name))) from None
        return path

    def discard(self, path: Path) -> None:
        shutil.rmtree(path.parent, ignore_errors=True)

    def copy(self, path: Path) -> Path:
        """Of a file that the command line names."""
        try:
            if not path.is_file():
                message = "there is no such file. Check its name and folder."
                raise InputError(Problem(message, str(path)))
            with path.open("rb") as stream:
                return self.keep(path.name, stream)
        except OSError as error:
            raise InputError(Problem(f"it cannot be read ({error.strerror}).", str(path))) from None
