"""What a dropped file is taken for: a sheet, a Word form, a config, a record or a logo."""

import base64
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from reportgen.assess import Review
from reportgen.errors import InputError, Problem
from reportgen.intake import limits
from reportgen.intake.log import Unreadable
from reportgen.intake.settings.logo import read_logo
from reportgen.page import config, fields, profiles
from reportgen.page.project import Changed, Notice, Offer, Previous, Project
from reportgen.render.record_file import read_record
from reportgen.text import counted, listed, printable

Judge = Callable[[Project], Review]
_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".bmp", ".webp")
_LOGO_BYTES = limits.CONFIG_BYTES * 7 // 10  # in base64, it leaves room for the other choices


def take(project: Project, files: Sequence[Path], judge: Judge) -> Changed:
    """A file that cannot be used is told of and left out. The others are taken."""
    notices: list[Notice] = []
    earlier = project.previous
    for suffix, taker in _TAKERS.items():
        for path in (path for path in files if path.suffix.lower() == suffix):
            try:
                project, told = taker(project, path)
                notices += told
            except InputError as error:
                notices += [Notice.of(replace(p, file=path.name)) for p in error.problems]
    sheets = [path for path in files if path.suffix.lower() not in _TAKERS]
    for path in [path for path in sheets if _is_a_form(path)]:
        sheets.remove(path)
        project = replace(project, form=path)
        notices.append(
            Notice(f"{path.name} is your Word form. The Word download is written into it.")
        )
    while sheets:
        changed = _sheets(project, sheets, judge, with_record=project.previous is not earlier)
        refused = _unopened(sheets, judge(changed.project))
        if not refused:
            return Changed(changed.project, (*notices, *changed.notices, *_as_form(sheets)))
        notices += [Notice.of(problem) for problem in refused.values()]
        sheets = [path for path in sheets if path not in refused]
    return Changed(project, tuple(notices))


def _is_a_form(path: Path) -> bool:
    if path.suffix.lower() not in (".docx", ".dotx"):
        return False
    from reportgen.render.word.form import is_a_form  # deferred, as python-docx is slow to import

    return is_a_form(path)


def _as_form(sheets: Sequence[Path]) -> Iterator[Notice]:
    """A finished report has no field, but may get its appendix too."""
    for path in (path for path in sheets if path.suffix.lower() == ".docx"):
        offers = (
            Offer("Add the appendix at its end", "form", (file_id(path),)),
            Offer("Use it as the form only", "form", (file_id(path), "only")),
        )
        yield Notice(
            f"{path.name} has no field such as {{{{ appendix }}}}, so it is read as a report.",
            offers,
        )


def _unopened(sheets: Sequence[Path], found: Review) -> dict[Path, Problem]:
    opened = {sheet.file for sheet in found.sheets}
    first = {problem.file: problem for problem in reversed(found.problems)}
    names = {path: printable(path.name) for path in sheets}
    return {path: first[name] for path, name in names.items() if name in first.keys() - opened}


def _sheets(project: Project, dropped: Sequence[Path], judge: Judge, with_record: bool) -> Changed:
    """A sheet replaces its namesake. Any other joins the device, which can only add exposure;
    but if it comes with a record, it is that record's next revision.
    """
    if project.sheets == (project.example,):
        project = project.with_sheets((), ())
    fresh = {path.name: path for path in dropped}
    held = {path.name for path in (*project.sheets, *project.retests)}
    sheets = tuple(fresh.get(path.name, path) for path in project.sheets)
    retests = tuple(fresh.get(path.name, path) for path in project.retests)
    added = tuple(path for path in dropped if path.name not in held)
    notices = [Notice(f"{name} has replaced its earlier copy.") for name in fresh if name in held]
    if added and sheets:
        ids, names = tuple(map(file_id, added)), listed(path.name for path in added)
        overlay = Offer("Lay over the earlier rows, as a retest", "overlay", ids)
        if with_record and not notices:
            text = f"{names} took the place of {listed(path.name for path in sheets)}."
            revised = replace(project.with_sheets(added, ()), displaced=sheets)
            return Changed(revised, (Notice(text, (overlay,)),))
        only = Offer("Use in place of the other sheets", "only", ids)
        notices.append(Notice(f"Added to this device: {names}.", (only, overlay)))
        project = profiles.pinned(project, judge(project).sheets)
    return Changed(project.with_sheets((*sheets, *added), retests), tuple(notices))


def file_id(path: Path) -> str:
    """By which the page names an upload. It is only ever compared."""
    return path.parent.name


def _config(project: Project, path: Path) -> Changed:
    choices = config.read(path)
    text = f"{path.name}: {counted(len(choices), 'choice')} restored."
    own = tuple(key for key in choices if key in fields.OF_ONE_DEVICE)
    if not own:
        return Changed(project.choose(choices), (Notice(text),))
    names = listed((fields.ALL[key].label for key in own), most=8)
    text += f" These describe one device, and override the sheet: {names}."
    offer = Offer("Keep only the lab’s choices", "forget", own)
    return Changed(project.choose(choices), (Notice(text, (offer,)),))


def _record(project: Project, path: Path) -> Changed:
    return Changed(replace(project, previous=Previous(path.name, read_record(path))))


def _logo(project: Project, path: Path) -> Changed:
    """It goes into the config, which then needs no other file beside it."""
    try:
        png = read_logo(path.name, path.parent)
    except Unreadable as error:
        raise InputError(f"this picture {error}") from None
    kind, data = "png", png
    if path.stat().st_size < len(png):
        kind, data = path.suffix[1:].lower(), path.read_bytes()
    if len(data) > _LOGO_BYTES:
        raise InputError("this picture is too detailed for a logo. Save it as a JPEG, or smaller.")
    logo = f"data:image/{kind};base64,{base64.b64encode(data).decode()}"
    return Changed(project.choose({"logo": logo}), (Notice(f"{path.name} is the logo."),))


# In this order, so that a picture answers the config that it is dropped with
_TAKERS = {".toml": _config, ".json": _record, **dict.fromkeys(_PICTURES, _logo)}
