"""`reportgen-page`, with no terminal: one server at a time, and a way to say that it failed."""

import contextlib
import getpass
import html
import http.client
import os
import re
import sys
import tempfile
import webbrowser
from pathlib import Path

_ADDRESS = re.compile(r"http://127\.0\.0\.1:(\d{1,5})/\?(token=[\w-]+)")
_ADVICE = 'Run "reportgen serve" in a terminal to see more, or install it again.'


def main() -> None:
    """Started by a double click, or by dropping files on its icon, which get a new page."""
    files = [Path(name) for name in sys.argv[1:]]
    try:
        if not files and (url := _running()):
            webbrowser.open(url)
        else:
            _serve(files)
    except Exception as error:
        _tell(f"reportgen could not start ({type(error).__name__}: {error}). {_ADVICE}")
        sys.exit(2)


def _note() -> Path:
    """It holds the address of the server that runs."""
    user = os.getuid() if sys.platform != "win32" else re.sub(r"\W", "_", getpass.getuser())
    return Path(tempfile.gettempdir(), f"reportgen-page-{user}.url")


def _running() -> str:
    with contextlib.suppress(OSError, ValueError, OverflowError, http.client.HTTPException):
        note = _note()
        is_ours = sys.platform == "win32" or note.lstat().st_uid == os.getuid()
        if is_ours and (found := _ADDRESS.fullmatch(note.read_text("ascii"))):
            with contextlib.closing(
                http.client.HTTPConnection("127.0.0.1", int(found[1]), timeout=5)
            ) as connection:
                connection.request("GET", f"/static/icon.svg?{found[2]}")
                return found[0] * (connection.getresponse().getheader("Server") == "reportgen")
    return ""


def _serve(files: list[Path]) -> None:
    from reportgen.page.server import serve  # here, so that a library that cannot load is told

    noted: list[str] = []

    def note(url: str) -> None:
        with contextlib.suppress(OSError):
            _note().unlink(missing_ok=True)
            with os.fdopen(os.open(_note(), os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "w") as f:
                f.write(url)
            noted.append(url)

    try:
        serve(files, unattended=True, announce=note)
    finally:
        with contextlib.suppress(OSError, ValueError):
            if _note().read_text("ascii") in noted:
                _note().unlink()


def _tell(message: str) -> None:
    """In the browser, as that is where the user waits."""
    if sys.stderr:
        print(message, file=sys.stderr)
    with contextlib.suppress(OSError):
        with tempfile.NamedTemporaryFile(
            "w", encoding="utf-8", prefix="reportgen-failed-", suffix=".html", delete=False
        ) as page:
            page.write(f'<meta charset="utf-8"><title>reportgen</title><p>{html.escape(message)}')
        webbrowser.open(Path(page.name).as_uri())
