"""The templates and fonts that come with the install."""

import base64
import re
from pathlib import Path

import font_source_sans_pro

_PACKAGE = Path(__file__).parent.parent
# A wheel holds the templates inside the package; a checkout has them beside it.
TEMPLATES = next(p for p in (_PACKAGE / "templates", _PACKAGE.parent / "templates") if p.is_dir())
FONTS = {
    f"asset:{face}": Path(font_source_sans_pro.font_directory, f"SourceSansPro-{face}.ttf")
    for face in ("Regular", "It", "Semibold")
}


def self_contained(html: str) -> str:
    """The document with its fonts inside it."""

    def embed(found: re.Match[str]) -> str:
        return (
            f'url("data:font/ttf;base64,{base64.b64encode(FONTS[found[1]].read_bytes()).decode()}")'
        )

    return re.sub(rf'url\("({"|".join(FONTS)})"\)', embed, html)
