"""From files to a Device: grids, then tables, then figures, which are joined into rows."""

from reportgen.intake.device import Reading, read_device
from reportgen.intake.files.opening import picture_of_page
from reportgen.intake.limits import FILE_BYTES
from reportgen.intake.settings.names import KEYS, READING
from reportgen.intake.settings.options import read_config
from reportgen.intake.words.vocabulary import CANONICAL

_SEVERAL = {
    "chain": [f"Chain {number} (dBm)" for number in range(4)],
    "measured_h": [CANONICAL["measured_h"], "Measured B-field (µT)"],
}
# What a profile may call a column
COLUMN_NAMES = tuple(
    name
    for role, header in (CANONICAL | {"": "ignore"}).items()
    for name in (_SEVERAL.get(role, [header]))
)

__all__ = [
    "COLUMN_NAMES",
    "FILE_BYTES",
    "KEYS",
    "READING",
    "Reading",
    "picture_of_page",
    "read_config",
    "read_device",
]
