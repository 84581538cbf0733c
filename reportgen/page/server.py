"""The life of the server: its socket, its temporary folder, and the ways in which it ends."""

import logging
import os
import secrets
import signal
import socket
import tempfile
import threading
import time
import webbrowser
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path

from waitress.server import create_server

from reportgen.errors import InputError, Problem
from reportgen.page import dropping, guard, routes
from reportgen.page.uploads import Uploads
from reportgen.page.workbench import Workbench
from reportgen.render.pdf.press import Press

_THREADS = 16  # so that Quit finds one free while others wait for a judgement
_FORGOTTEN_AFTER_S = 72 * 3600  # a weekend


def serve(
    files: Sequence[Path] = (),
    *,
    port: int = 0,
    browse: bool = True,
    announce: Callable[[str], None] = lambda url: None,
    unattended: bool = False,
) -> None:
    """Serve until Quit or a signal. `files` are taken as if they were dropped on the page.

    An `unattended` server has no terminal to remind its user of it, so it ends when forgotten.
    """
    ended = threading.Event()
    with ExitStack() as stack:
        press = stack.enter_context(Press())  # first, so that its process inherits nothing
        for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"):
            if hasattr(signal, name):
                signal.signal(getattr(signal, name), lambda *_: ended.set())
        listener = _listen(port)
        folder = tempfile.TemporaryDirectory(prefix="reportgen-", ignore_cleanup_errors=True)
        bench = Workbench(Uploads(Path(stack.enter_context(folder))))
        problems = _start_with(files, bench)
        if problems and not unattended:
            listener.close()
            raise InputError(problems)
        bench.tell(problems)

        gate = guard.Gate(listener.getsockname()[1], secrets.token_urlsafe(32))
        app = routes.create(bench, press.to_pdf, ended.set)
        gate.protect(app)
        logging.getLogger("waitress").setLevel(logging.ERROR)  # it warns of each queued request
        server = create_server(app, sockets=[listener], ident="reportgen", threads=_THREADS)
        threading.Thread(target=server.run, daemon=True).start()
        announce(gate.url)
        if browse:  # some browsers return only when they are closed
            threading.Thread(target=webbrowser.open, args=(gate.url,), daemon=True).start()
        while not ended.is_set() and not (unattended and gate.idle_s > _FORGOTTEN_AFTER_S):
            time.sleep(0.1)  # Windows delivers no signal to a thread that waits for an event
        server.task_dispatcher.shutdown(timeout=2)  # lets the answer to Quit go out


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((guard.LOOPBACK, port))
    except OverflowError:
        raise InputError(f"--port {port}: a port is a number from 1 to 65535.") from None
    except OSError as error:
        reason = os.strerror(error.errno or 0)
        raise InputError(
            f"Port {port} cannot be used ({reason}). Leave out --port, and a free one is taken."
        ) from None


def _start_with(files: Sequence[Path], bench: Workbench) -> list[Problem]:
    """Returns what is wrong with those that cannot be opened."""
    copies: list[Path] = []
    problems: list[Problem] = []
    for path in files:
        try:
            copies.append(bench.uploads.copy(path))
        except InputError as error:
            problems += error.problems
    if copies:
        bench.change(lambda project: dropping.take(project, copies, bench.judge))
    return problems
