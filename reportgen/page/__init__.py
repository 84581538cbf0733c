"""The local page: drop a sheet, see how it was read, correct it, download the appendix."""

from typing import Any

from reportgen.page.double_click import main

__all__ = ["main", "serve"]


def __getattr__(name: str) -> Any:
    """`serve` is loaded late, so that `main` can tell of a library that does not load."""
    if name != "serve":
        raise AttributeError(name)
    from reportgen.page.server import serve

    return serve
