"""The logo. It is decoded and encoded again, so that nothing but pixels reaches a document."""

import base64
import binascii
import io
import re
import warnings
from collections.abc import Mapping
from pathlib import Path

from reportgen.intake import limits
from reportgen.intake.disk import read_bytes
from reportgen.intake.log import Unreadable

_LARGEST = (900, 300)  # pixels: sharp in print at the size of the header


def read_logo(name: str, folder: Path | Mapping[str, bytes]) -> bytes:
    """A PNG of the picture that `name` gives, relative to the folder of the file that names it."""
    if embedded := re.fullmatch(r"data:image/[\w.+-]+;base64,(.*)", name, re.DOTALL):
        try:
            return _as_png(base64.b64decode(embedded[1]))
        except binascii.Error:
            raise Unreadable("is not a whole picture in base64.") from None
    if not isinstance(folder, Path):
        if name not in folder:
            raise Unreadable("has not been uploaded. Add the picture, or clear the setting.")
        return _as_png(folder[name])
    if "://" in name or name.replace("\\", "/").startswith("//"):
        raise Unreadable("is on the network. Copy the picture to this computer.")
    try:
        data = read_bytes(folder / name, limits.LOGO_BYTES)
    except Unreadable as error:
        raise Unreadable(f"cannot be used: {error}") from None
    return _as_png(data)


def _as_png(data: bytes) -> bytes:
    from PIL import Image, ImageOps  # needed only with a logo

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            source = Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "GIF", "BMP", "WEBP"))
            if source.width * source.height > limits.LOGO_PIXELS:
                raise Unreadable(f"has more than the limit of {limits.LOGO_PIXELS:,} pixels.")
            picture = ImageOps.exif_transpose(source).convert("RGBA")
    except Unreadable:
        raise
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise Unreadable("is not a PNG, JPEG, GIF, BMP or WebP picture.") from None
    picture.thumbnail(_LARGEST)
    flat = Image.new("RGB", picture.size, "white")
    flat.paste(picture, mask=picture)
    stream = io.BytesIO()
    flat.save(stream, "PNG", optimize=True)
    return stream.getvalue()
