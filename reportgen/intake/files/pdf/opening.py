"""Opening a PDF, and the picture of one of its pages."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import pypdfium2
from pypdfium2 import raw

from reportgen.intake import limits
from reportgen.intake.log import Unreadable

_ONE_AT_A_TIME = threading.RLock()  # PDFium is not made for threads
_MAY_COPY = 0x10
_PICTURE_PIXELS = 1600


@contextmanager
def opened(data: bytes) -> Iterator[pypdfium2.PdfDocument]:
    with _ONE_AT_A_TIME:
        try:
            document = pypdfium2.PdfDocument(data)
            try:
                if len(document) > limits.PAGES:
                    raise Unreadable(
                        f"it has {len(document):,} pages; the limit is {limits.PAGES:,}. Print the "
                        "pages with the power and the gain to a new PDF."
                    )
                yield document
            finally:
                document.close()
        except pypdfium2.PdfiumError as error:
            if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
                raise Unreadable(
                    "it needs a password. Ask for a copy that opens without."
                ) from None
            raise Unreadable("it is truncated or damaged. Copy it again.") from None


def forbids_copying(document: pypdfium2.PdfDocument) -> bool:
    return not raw.FPDF_GetDocUserPermissions(document) & _MAY_COPY


def picture(data: bytes, number: int) -> bytes:
    """As a PNG. Pages count from 1."""
    with opened(data) as document:
        page = document[number - 1]
        image = page.render(scale=_PICTURE_PIXELS / max(*page.get_size(), 1)).to_pil()
        stream = io.BytesIO()
        image.save(stream, "PNG", compress_level=1)
        return stream.getvalue()
