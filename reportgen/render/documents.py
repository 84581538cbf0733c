"""A Report to the bytes of each format."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from reportgen.assess import parts
from reportgen.errors import OutputError, Problem
from reportgen.render.assets import self_contained
from reportgen.render.content.separate import without_others
from reportgen.render.pdf import printing
from reportgen.render.quantities import unbroken_html
from reportgen.render.record_file import to_bytes
from reportgen.render.stamp import is_our_workbook
from reportgen.report import Report
from reportgen.text import listed

FORMATS = (".pdf", ".html", ".docx", ".xlsx", ".json")


def check_formats(paths: Iterable[Path]) -> None:
    choices = listed(FORMATS, joint="or")
    message = f"the name must end in {choices}, which picks the format."
    if problems := [Problem(message, str(p)) for p in paths if p.suffix.lower() not in FORMATS]:
        raise OutputError(problems)


def check_workbooks(paths: Iterable[Path]) -> None:
    message = "this workbook is not a calculation that reportgen wrote, and is not overwritten."
    books = (path for path in paths if path.suffix.lower() == ".xlsx" and path.is_file())
    if problems := [
        Problem(f"{message} Choose another name.", str(p)) for p in books if not is_our_workbook(p)
    ]:
        raise OutputError(problems)


def check_form(form: Path | None, paths: Iterable[Path]) -> None:
    if form and not any(path.suffix.lower() == ".docx" for path in paths):
        raise OutputError("A Word template needs a Word file to write. Add -o appendix.docx.")


def usual_stem(sheet: Path, form: Path | None) -> str:
    """That of the sheet, unless the appendix could then take the place of an input."""
    is_taken = sheet.suffix.lower() in (".pdf", ".docx") or (form and form.stem == sheet.stem)
    return f"{sheet.stem}-appendix" if is_taken else sheet.stem


def names(report: Report, paths: Iterable[Path], *, split: bool = False) -> list[Path]:
    """The files that `make` gives for these paths."""
    return [name for _, named in _plan(report, list(paths), split) for name in named]


def _plan(report: Report, paths: Sequence[Path], split: bool) -> list[tuple[Report, list[Path]]]:
    """The record stays whole, as the next revision is compared with it. So does the workbook."""
    if not split:
        return [(report, list(paths))]
    records = [path for path in paths if path.suffix.lower() in (".json", ".xlsx")]
    papers = [path for path in paths if path not in records]
    plan = [
        (without_others(part), [path.with_stem(f"{path.stem}-{suffix}") for path in papers])
        for suffix, part in parts(report).items()
    ]
    return [*plan, (report, records)]


def make(
    report: Report,
    paths: Sequence[Path],
    *,
    templates: Path | None,
    attach: bool,
    notify: Callable[[str], None],
    printer: printing.Printer | None = None,
    split: bool = False,
    form: Path | None = None,
) -> dict[Path, bytes]:
    """`split` gives a document for each regulator, such as NAME-fcc.pdf for NAME.pdf.

    `printer` may hand the PDF to another process. `notify` is told of a lesser result, once.
    `form` is the lab's, into which a Word file is written.
    """
    files: dict[Path, bytes] = {}
    notices: list[str] = []
    for part, named in _plan(report, paths, split):
        suffixes = {path.suffix.lower() for path in named}
        made = _formats(part, suffixes, templates, attach, printer, notices.append, form)
        files |= {path: made[path.suffix.lower()] for path in named}
    for notice in dict.fromkeys(notices):
        notify(notice)
    return files


def _formats(
    report: Report,
    suffixes: set[str],
    templates: Path | None,
    attach: bool,
    printer: printing.Printer | None,
    notify: Callable[[str], None],
    form: Path | None,
) -> dict[str, bytes]:
    made: dict[str, bytes] = {}
    if ".json" in suffixes:
        made[".json"] = to_bytes(report.to_stream())
    if ".xlsx" in suffixes:
        from reportgen.render.workbook import to_xlsx  # each format imports only what it needs

        made[".xlsx"] = to_xlsx(report)
    if form and ".docx" in suffixes:
        from reportgen.render.html import to_html
        from reportgen.render.word.form import fill

        made[".docx"] = fill(form, report, lambda own: to_html(own, templates), notify)
    if suffixes := suffixes - made.keys():
        from reportgen.render.html import to_html

        html = to_html(report, templates)
        if ".html" in suffixes:
            made[".html"] = self_contained(unbroken_html(html)).encode()
        if ".docx" in suffixes:
            from reportgen.render.word import to_docx

            made[".docx"] = to_docx(html, report.settings)
        if ".pdf" in suffixes:
            made[".pdf"] = printing.to_pdf(report, unbroken_html(html), attach, printer, notify)
    return made
