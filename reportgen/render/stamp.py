"""The stamp that a document carries: the product's version, and the fingerprint of its data."""

import io
import logging
import re
import zipfile
from pathlib import Path

from reportgen.version import __version__

WORKBOOK_TITLE = "RF exposure calculation"
_STAMP = re.compile(r"reportgen\s*(\S+?),\s*fingerprint\s*((?:[0-9a-f]{4}-){3}[0-9a-f]{4})")


def stamp(fingerprint: str) -> str:
    return f"reportgen {__version__}, fingerprint {fingerprint}"


def is_our_workbook(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive, archive.open("docProps/core.xml") as stream:
            properties = stream.read(2**16).decode(errors="replace")
    except Exception:  # zipfile has many ways to fail on a file that is no workbook
        return False
    return WORKBOOK_TITLE in properties and bool(_STAMP.search(properties))


def stamps_in(pdf: bytes) -> set[tuple[str, str]]:
    """Versions with their fingerprints, from the metadata; else from the footers, as in a report
    that the appendix was pasted into.

    Raises ValueError if the PDF cannot be read.
    """
    import pypdf

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        reader = pypdf.PdfReader(io.BytesIO(pdf))
        found = _STAMP.findall(str(reader.metadata and reader.metadata.subject))
        return set(
            found or (x for page in reader.pages for x in _STAMP.findall(page.extract_text()))
        )
    except Exception as error:  # pypdf has many ways to fail on a broken file
        raise ValueError(error) from None
