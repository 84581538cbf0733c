"""Compiled templates, kept in the user's temporary folder. It saves 0.3 s on each build."""

from contextlib import suppress

import jinja2
from jinja2.bccache import Bucket

from reportgen.version import __version__


class _Cache(jinja2.FileSystemBytecodeCache):
    """A cache that cannot be read or written is only a slower build."""

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(Exception):  # pickle and marshal have many ways to fail on a broken file
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def open_cache() -> jinja2.BytecodeCache | None:
    """Jinja checks that the folder is private, and that a template has not changed since."""
    try:
        return _Cache(pattern=f"reportgen-{__version__}-jinja-{jinja2.__version__}-%s.cache")
    except (OSError, RuntimeError):
        return None
