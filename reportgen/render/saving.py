"""Files are replaced all together or not at all, and an input never is."""

import contextlib
import errno
import os
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path

from reportgen.errors import OutputError, Problem


def check_targets(targets: Iterable[Path], inputs: Iterable[str | Path]) -> None:
    sources = [Path(name) for name in inputs if Path(name).exists()]
    problems = []
    for target in targets:
        try:
            if not target.parent.is_dir():
                problems.append(Problem("its folder does not exist. Create it first.", str(target)))
            elif target.exists() and not target.is_file():
                problems.append(Problem("this is not a file. Choose another name.", str(target)))
            elif target.exists() and any(map(target.samefile, sources)):
                problems.append(Problem("this is an input. Choose another name.", str(target)))
        except OSError as error:
            problems.append(Problem(_reason(error), str(target)))
    if problems:
        raise OutputError(problems)


def save(files: Mapping[Path, bytes]) -> None:
    """Write each beside its target, then swap them in. Any failure puts the earlier ones back."""
    targets = {path: path.resolve() for path in files}
    new = {path: _beside(target, "new") for path, target in targets.items()}
    old = {path: _beside(target, "old") for path, target in targets.items() if target.exists()}
    swapped: list[Path] = []
    path = Path()
    try:
        for path, data in files.items():
            with new[path].open("wb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            if path in old:
                shutil.copymode(targets[path], new[path])
                _keep(targets[path], old[path])
        for path in files:
            swapped.append(path)
            new[path].replace(targets[path])
    except BaseException as error:
        for done in swapped:
            with contextlib.suppress(OSError):
                if done in old:
                    old[done].replace(targets[done])
                else:
                    targets[done].unlink()
        if isinstance(error, OSError):
            raise OutputError(Problem(_reason(error), str(path))) from None
        raise
    finally:
        for spare in (*new.values(), *old.values()):
            with contextlib.suppress(OSError):
                spare.unlink()


def _beside(target: Path, purpose: str) -> Path:
    return target.with_name(f".{target.name[-100:]}.{os.getpid()}.{purpose}")


def _keep(target: Path, copy: Path) -> None:
    try:
        copy.hardlink_to(target)
    except OSError:  # not every file system has links
        shutil.copy2(target, copy)


def _reason(error: OSError) -> str:
    if isinstance(error, PermissionError):
        cause = "it is open in another program, or read-only. Close it, and run again."
    elif error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        cause = "the disk is full. Make room, and run again."
    else:
        cause = f"it cannot be written ({error.strerror})."
    return f"{cause} Nothing was changed."
