"""A Report to the bytes of each format."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import fields
from pathlib import Path

from reportgen import record
from reportgen.errors import OutputError, Problem
from reportgen.model import Report
from reportgen.render import browser, pdf
from reportgen.render.assets import self_contained
from reportgen.render.record_file import to_bytes
from reportgen.text import listed

FORMATS = (".pdf", ".html", ".docx", ".json")
NOT_PDF_A = f"The PDF was printed by a browser, and is not PDF/A. For that, {pdf.INSTALL_PANGO}."
Printer = Callable[[str, Sequence[pdf.Attachment]], bytes]


def check_formats(paths: Iterable[Path]) -> None:
    choices = listed(FORMATS, joint="or")
    message = f"the name must end in {choices}, which picks the format."
    if problems := [Problem(message, str(p)) for p in paths if p.suffix.lower() not in FORMATS]:
        raise OutputError(problems)


def make(
    report: Report,
    paths: Sequence[Path],
    *,
    templates: Path | None,
    attach: bool,
    notify: Callable[[str], None],
    printer: Printer | None = None,
) -> dict[Path, bytes]:
    """`printer` may hand the PDF to another process. `notify` is told of a lesser result."""
    suffixes = {path.suffix.lower() for path in paths}
    made: dict[str, bytes] = {}
    if ".json" in suffixes:
        made[".json"] = to_bytes(report.to_dict())
    if suffixes - {".json"}:
        from reportgen.render.html import to_html  # each format imports only what it needs

        html = to_html(report, templates)
        if ".html" in suffixes:
            made[".html"] = self_contained(html).encode()
        if ".docx" in suffixes:
            from reportgen.render.word import to_docx

            made[".docx"] = to_docx(html, report.settings)
        if ".pdf" in suffixes:
            made[".pdf"] = _pdf(
                report,
                html,
                list(_attachments(report)) if attach else [],
                printer or pdf.to_pdf,
                notify,
            )
    return {path: made[path.suffix.lower()] for path in paths}


def _attachments(report: Report) -> Iterator[pdf.Attachment]:
    for path in map(Path, report.inputs):
        if path.suffix.lower() != ".toml":  # a config file may hold local paths
            try:
                yield path.name, path.read_bytes()
            except OSError as error:
                raise OutputError(
                    Problem(f"it cannot be attached ({error.strerror}).", path.name)
                ) from None


def _pdf(
    report: Report,
    html: str,
    attachments: Sequence[pdf.Attachment],
    printer: Printer,
    notify: Callable[[str], None],
) -> bytes:
    try:
        try:
            return printer(html, attachments)
        except pdf.NoWeasyPrint:
            printed = browser.to_pdf(html, attachments)
            notify(NOT_PDF_A)
            return printed
    except pdf.Undrawable as error:
        raise OutputError(_undrawable(report, set(str(error)))) from None


def _undrawable(report: Report, missing: set[str]) -> list[Problem]:
    settings = report.settings
    texts: dict[str, tuple[str, str | None]] = {
        str(getattr(settings, f.name)): (f"setting {f.name}", None)
        for f in reversed(fields(settings))
    }
    for row in (source.row for source in reversed(report.sources)):
        texts |= {getattr(row, label): (row.file, row.id) for label in record.LABELS}
    fix = "Install a font that has them (such as Noto Sans), or write the text in Latin letters."
    problems = [
        Problem(
            f'no installed font can draw {_named(missing & set(text))} of "{text}". {fix}', *place
        )
        for text, place in texts.items()
        if missing & set(text)
    ]
    return problems or [Problem(f"No installed font can draw {_named(missing)}. {fix}")]


def _named(characters: set[str]) -> str:
    return (
        listed(f"{character} (U+{ord(character):04X})" for character in sorted(characters))
        or "some characters"
    )
