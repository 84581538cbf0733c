"""HTML to PDF/A through Edge, Chrome or Chromium, for a computer without Pango."""

import io
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from reportgen.errors import OutputError
from reportgen.render.assets import self_contained
from reportgen.render.pdf.pango import INSTALL_PANGO
from reportgen.render.pdf.weasy import Attachment, Undrawable

_COMMANDS = ("msedge", "microsoft-edge", "google-chrome", "chrome", "chromium", "chromium-browser")
_WINDOWS = ("Microsoft/Edge/Application/msedge.exe", "Google/Chrome/Application/chrome.exe")
_MACOS = ("Microsoft Edge", "Google Chrome", "Chromium")
_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--do-not-de-elevate",  # with these two, it does not hand over to a process that we cannot
    "--edge-skip-compat-layer-relaunch",  # wait for
    "--no-pdf-header-footer",
    "--generate-pdf-document-outline",
)
_LEAST_VERSION = 131  # which prints the margins of a page
_PATIENCE_S = 300
_INFO = {
    "/Title": "title",
    "/Subject": "meta[@name='description']/@content",
    "/Author": "meta[@name='author']/@content",
    "/Creator": "meta[@name='generator']/@content",
}


def find_browser() -> str | None:
    if chosen := _chosen():
        places = [chosen] if Path(chosen).name != chosen else _on_path(chosen)
    else:
        roots = map(os.environ.get, ("PROGRAMFILES(X86)", "PROGRAMFILES", "LOCALAPPDATA"))
        places = [
            *(str(Path(root, program)) for root in filter(None, roots) for program in _WINDOWS),
            *(place for command in _COMMANDS for place in _on_path(command)),
            *(f"/Applications/{name}.app/Contents/MacOS/{name}" for name in _MACOS),
        ]
    return next(filter(None, map(shutil.which, places)), None)


def _chosen() -> str:
    """Command Prompt's `set` keeps the quotation marks."""
    return os.environ.get("REPORTGEN_BROWSER", "").strip().strip("\"'")


def _on_path(command: str) -> list[str]:
    """Never the current folder, which may have come with the sheets. Windows looks there first."""
    if sys.platform == "win32" and not Path(command).suffix:
        command += ".exe"
    return [str(Path(place, command)) for place in os.get_exec_path() if Path(place).is_absolute()]


def to_pdf(html: str, attachments: Sequence[Attachment] = (), why: str = INSTALL_PANGO) -> bytes:
    """`why` WeasyPrint does not print it."""
    browser = find_browser()
    if browser is None:
        lack = "no Edge, Chrome or Chromium was found in its place"
        if _chosen():
            lack = f'REPORTGEN_BROWSER names "{_chosen()}", which was not found'
        raise OutputError(
            f"No PDF can be made: {why}, and {lack}. Install either. `check`, -o appendix.html "
            "and -o appendix.docx work now."
        )
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        page, printed = Path(name, "appendix.html"), Path(name, "appendix.pdf")
        page.write_text(self_contained(html), encoding="utf-8")
        as_root = hasattr(os, "geteuid") and os.geteuid() == 0  # Chromium will not start otherwise
        command = [
            browser,
            *_FLAGS,
            *(["--no-sandbox"] if as_root else []),
            f"--user-data-dir={Path(name, 'profile')}",
            f"--print-to-pdf={printed}",
            page.as_uri(),
        ]
        try:
            subprocess.run(command, input=b"", capture_output=True, timeout=_PATIENCE_S, check=True)
            pdf = printed.read_bytes()
        except (OSError, subprocess.SubprocessError):
            raise OutputError(
                f"{Path(browser).name} did not print the document, and {why}. Write "
                "-o appendix.html, and print that to PDF by hand."
            ) from None
    return _finish(pdf, html, attachments)


def _finish(pdf: bytes, html: str, attachments: Sequence[Attachment]) -> bytes:
    """Look for missing glyphs, and make it PDF/A."""
    import lxml.html
    import pypdf

    from reportgen.render.pdf.archival import to_pdf_a

    reader = pypdf.PdfReader(io.BytesIO(pdf))
    drawn = unicodedata.normalize("NFKC", "".join(page.extract_text() for page in reader.pages))
    if "\0" in drawn:
        body = unicodedata.normalize("NFKC", html.partition("<body")[2])
        raise Undrawable("".join(c for c in dict.fromkeys(body) if c > "~" and c not in drawn))
    version = re.search(r"Skia/PDF m(\d+)", str(reader.metadata and reader.metadata.producer))
    is_recent = version and int(version[1]) >= _LEAST_VERSION  # then a house style left them out
    if "fingerprint" not in drawn and not is_recent:
        raise OutputError(
            "The browser printed no header or footer. "
            f"Update it to version {_LEAST_VERSION} or later."
        )
    page = lxml.html.document_fromstring(html)
    info = {key: str(page.xpath(f"string(head/{path})")) for key, path in _INFO.items()}
    return to_pdf_a(reader, {key: text for key, text in info.items() if text}, attachments)
