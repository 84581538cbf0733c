"""WeasyPrint in a second process, so that it loads while the first one reads the sheets."""

import contextlib
import ctypes.util
import gc
import multiprocessing
import re
import signal
import sys
import threading
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Self

from reportgen.errors import OutputError
from reportgen.render.assets import TEMPLATES
from reportgen.render.pdf import font_folder, weasy


class Press:
    def __init__(self) -> None:
        self._lock = threading.Lock()  # another thread may end it during a job
        self._is_ended = False
        self._start()

    def _start(self) -> None:
        self._folder = font_folder.make()  # here, because the second process ends by a kill
        self._pipe, far_end = multiprocessing.Pipe()
        self._process = multiprocessing.Process(
            target=_serve, args=(far_end, self._pipe, self._folder), daemon=True
        )
        self._process.start()
        far_end.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._is_ended = True
            self._stop()

    def _stop(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()
        font_folder.remove(self._folder)

    def to_pdf(self, html: str, attachments: Sequence[weasy.Attachment]) -> bytes:
        """As `weasy.to_pdf`."""
        try:
            self._pipe.send((html, attachments))
            answer: bytes | Exception = self._pipe.recv()
        except (EOFError, OSError, TypeError):  # the last, if the pipe is closed under it
            with self._lock:
                if not self._is_ended:
                    self._stop()
                    self._start()
            raise OutputError(
                "The PDF layout stopped, most likely for lack of memory. Try --set detail=worst."
            ) from None
        if isinstance(answer, Exception):
            raise answer
        return answer


def _serve(pipe: Any, near_end: Any, folder: Path) -> None:
    near_end.close()  # else this process would keep itself alive after its parent
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.disable()
    typesetter = weasy.Typesetter(folder)
    if sys.platform == "linux":
        # WeasyPrint tries each library under its Windows names first, and for each miss ctypes
        # would run ldconfig, gcc and ld: 0.3 s in all. Its list has the Linux names too.
        ctypes.util.find_library = lambda name: None
    with contextlib.suppress(Exception):  # a real job will report it
        typesetter.to_pdf(_sample())
    gc.freeze()  # the libraries are no garbage, so no later search need visit them
    with contextlib.suppress(EOFError, OSError):
        while True:
            job = pipe.recv()
            try:
                answer: bytes | Exception = typesetter.to_pdf(*job)
            except (OutputError, MemoryError, weasy.NoWeasyPrint, weasy.Undrawable) as error:
                answer = error  # raised again in the first process
            except Exception as error:  # which may not survive pickling
                answer = RuntimeError(f"WeasyPrint failed with {type(error).__name__}: {error}")
            pipe.send(answer)
            gc.collect()
    del typesetter
    font_folder.remove(folder)  # the first process is gone


def _sample() -> str:
    """A page that loads the appendix's fonts, and what WeasyPrint loads only when it is used."""
    faces = re.findall("@font-face[^}]*}", (TEMPLATES / "page.css.j2").read_text("utf-8"))
    style = "".join(faces) + 'html { font-family: "Appendix Sans", sans-serif }'
    return f'<html lang="en"><style>{style}</style><table><tr><th>Warm<td>up <i>now</i></table>'
