"""A digest of the data and settings. File names, cell addresses and row order do not count."""

import hashlib
import json
from collections.abc import Sequence

from reportgen import record
from reportgen.model import Row, Settings


def fingerprint(rows: Sequence[Row], settings: Settings) -> str:
    lines = []
    from_files: dict[str, int] = {}
    for row in rows:
        labels: list[object] = [getattr(row, label) for label in record.LABELS]
        if row.radio_named_by == "file":
            labels[0] = from_files.setdefault(row.radio, len(from_files))
        lines.append(repr(_steady([labels, row.frequency_mhz, record.inputs(row)])))
    # Defaults are left out, so that a new setting does not make earlier documents stale.
    defaults = record.from_settings(Settings())
    chosen = {k: v for k, v in record.from_settings(settings).items() if v != defaults[k]}
    text = "\n".join([json.dumps(chosen, sort_keys=True), *sorted(lines)])
    digest = hashlib.sha256(text.encode()).hexdigest()
    return "-".join(digest[start : start + 4] for start in range(0, 16, 4))


def _steady(value: object) -> object:
    """Cut off the last digits of floats, which differ between spreadsheet programs."""
    if isinstance(value, float):
        return f"{value + 0.0:.10g}"
    if isinstance(value, dict):
        return {key: _steady(item) for key, item in value.items()}
    return [_steady(item) for item in value] if isinstance(value, list | tuple) else value
