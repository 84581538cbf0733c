"""Device × editions to Report."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from reportgen.assess.device import assess_device, vet
from reportgen.model import Report

PathLike = str | os.PathLike[str]


def assess(
    path_or_paths: PathLike | Iterable[PathLike],
    settings: Mapping[str, object] | None = None,
    config: PathLike | None = None,
    *,
    retest: PathLike | Iterable[PathLike] = (),
) -> Report:
    """Judge the device that one or several sheets describe.

    `settings` override those of the TOML file `config`, which override the workbook's.
    `retest` sheets are laid over the rows in order. Raises `InputError` with every problem found.
    """
    from reportgen.intake import read_device  # deferred, to keep `import reportgen` light

    sheets, retests = _paths(path_or_paths), _paths(retest)
    configs = _paths(() if config is None else config)
    device = read_device(sheets, settings or {}, configs[0] if configs else None, retests, vet)
    inputs = tuple(str(path.absolute()) for path in (*sheets, *retests, *configs))
    return replace(assess_device(device), inputs=inputs)


def _paths(given: PathLike | Iterable[PathLike]) -> list[Path]:
    return [Path(given)] if isinstance(given, str | os.PathLike) else [Path(p) for p in given]
