"""`reportgen build --watch`

It compares the size and time of each file, because Excel saves by writing another file and
renaming it, and because network drives send no notifications.
"""

import gc
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from reportgen.cli import terminal
from reportgen.errors import InputError

_POLL_S = 0.03
_LOCK_TRIES = 100


def watch(paths: Sequence[Path], build: Callable[[], int]) -> int:
    """Runs until interrupted, and returns the status of the last build."""
    status, built = 2, None
    try:
        while True:
            state = _settled(paths, built)
            try:
                status = build()
            except InputError as error:
                status = 2
                terminal.tell_error(error)
            built = state
            terminal.tell("Watching for the next save. Ctrl+C stops.")
            gc.collect()
    except KeyboardInterrupt:
        return status


def _settled(paths: Sequence[Path], built: object) -> object:
    """Wait for a change, and then until the save is over."""
    while (state := _state(paths)) == built:
        time.sleep(_POLL_S)
    for _ in range(_LOCK_TRIES):
        time.sleep(_POLL_S)
        before, state = state, _state(paths)
        if state == before and all(map(_is_readable, paths)):
            break
    return state


def _state(paths: Sequence[Path]) -> list[object]:
    state: list[object] = []
    for path in paths:
        try:
            files = sorted(path.rglob("*")) if path.is_dir() else [path]
            stats = [f.stat() for f in files if f == path or f.suffix in (".j2", ".css")]
            state.append([(stat.st_mtime_ns, stat.st_size, stat.st_ino) for stat in stats])
        except OSError:
            state.append(None)
    return state


def _is_readable(path: Path) -> bool:
    try:
        if path.is_file():
            path.open("rb").close()
    except OSError:
        return False
    return path.exists()
