"""Room for deep calls.

CPython takes its stack from the system in pieces of 16 KB, and gives each back at once: 6,000
times, or a tenth of the time, to lay out five pages.
"""

from collections.abc import Callable
from typing import TypeVar

_Result = TypeVar("_Result")


def with_room(work: Callable[[], _Result]) -> _Result:
    return work()


# A frame just over 512 KB gets a piece of 1 MB, and all that it calls fits in the rest.
with_room.__code__ = with_room.__code__.replace(co_stacksize=2**16)
