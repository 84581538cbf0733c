"""Each form of the page, as a change to the project."""

from collections.abc import Callable
from dataclasses import replace

from werkzeug.datastructures import MultiDict

from reportgen import rules
from reportgen.errors import InputError
from reportgen.page import pointing, profiles
from reportgen.page.dropping import file_id
from reportgen.page.project import Changed, Notice, Offer, Project

Form = MultiDict[str, str]


def _setting(project: Project, form: Form) -> Project:
    return project.choose({form["key"]: form["value"].strip() or None})


def _forget(project: Project, form: Form) -> Project:
    return project.choose(dict.fromkeys(form.getlist("value")))


def _no_logo(project: Project, form: Form) -> Project:
    """Empty, not absent, since the workbook may name one too."""
    return project.choose({"logo": ""})


def _rules(project: Project, form: Form) -> Project:
    """An edition that was just ticked displaces those that it cannot be filed with."""
    ticked = [rules.editions()[name] for name in form.getlist("value") if name in rules.editions()]
    new = [edition for edition in ticked if edition.name not in form.getlist("before")]
    kept = [
        edition.name
        for edition in ticked
        if not any(edition.name in n.excludes or n.name in edition.excludes for n in new)
    ]
    if not kept:
        raise InputError("At least one edition of the rules must stay ticked.")
    return project.choose({"rules": kept})


def _confirmed(project: Project, form: Form) -> Project:
    return project.choose({"confirmed": form.getlist("value")})


def _ticks(project: Project, form: Form) -> Project:
    columns = (tuple(form.getlist(column)) for column in form.getlist("column"))
    ticks = () if "none" in form else tuple(filter(None, columns))
    groups = [" + ".join(group) for group in ticks if len(group) > 1]
    chosen = project.choose({"simultaneous": groups or "none"})
    return replace(chosen, members=tuple(form.getlist("member")), ticks=ticks)


def _column(project: Project, form: Form) -> Project:
    return profiles.edit_column(project, form["at"], "columns", form["key"], form["value"])


def _table(project: Project, form: Form) -> Project:
    header_rows = form["header_rows"].strip()
    values = {
        "at": form["range"].strip() or form["at"],
        "use": form["use"],
        "radio": form["radio"].strip(),
        "header_rows": int(header_rows[:4]) if header_rows.isdecimal() else header_rows,
    }
    return profiles.edit(project, form["at"], values)


def _filter(project: Project, form: Form) -> Project:
    return profiles.edit_column(project, form["at"], "where", form["key"], form["value"].strip())


def _new_table(project: Project, form: Form) -> Project:
    return profiles.edit(project, form["at"], {"use": "power", "header_rows": 1})


def _guess_table(project: Project, form: Form) -> Project:
    return profiles.remove(project, form["value"])


def _cell(project: Project, form: Form) -> Project:
    return pointing.say(project, form["at"], form["value"], form.get("source", "").strip())


def _point(project: Project, form: Form) -> Project:
    """The values are an address and what it is; or an address alone, to take that back."""
    address, name, *_ = *form.getlist("value"), "", ""
    return pointing.say(project, address, name)


def _choose(project: Project, form: Form) -> Project:
    """The values are a setting and its value."""
    key, value, *_ = *form.getlist("value"), "", ""
    return project.choose({key: value or None})


def _read_only(project: Project, form: Form) -> Project:
    return project.choose({"only": form.getlist("value") or None})


def _name_header(project: Project, form: Form) -> Project:
    """The values are a header and what it is, in every table."""
    header, name, *_ = *form.getlist("value"), "", ""
    given = project.config.get("columns")
    return project.choose({"columns": (given if isinstance(given, dict) else {}) | {header: name}})


def _name_column(project: Project, form: Form) -> Project:
    """The values are a table, one of its columns, and what that is."""
    at, key, name, *_ = *form.getlist("value"), "", "", ""
    return profiles.edit_column(project, at, "columns", key, name)


def _remove(project: Project, form: Form) -> Project:
    sheets, retests = (
        tuple(path for path in paths if file_id(path) != form["value"])
        for paths in (project.sheets, project.retests)
    )
    return project.with_sheets(sheets, retests) if sheets else project.with_sheets(retests, ())


def _only(project: Project, form: Form) -> Project:
    sheets = tuple(path for path in project.sheets if file_id(path) in form.getlist("value"))
    return project.with_sheets(sheets, ()) if sheets else project


def _overlay(project: Project, form: Form) -> Project:
    moved = tuple(path for path in project.sheets if file_id(path) in form.getlist("value"))
    sheets = tuple(path for path in project.sheets if path not in moved) or project.displaced
    return project.with_sheets(sheets, project.retests + moved) if sheets else project


def _form(project: Project, form: Form) -> Project:
    """The values are a sheet, and "only" if it is no longer to be read. Without any, none is."""
    values = form.getlist("value")
    path = next((path for path in project.sheets if file_id(path) in values), None)
    sheets = tuple(own for own in project.sheets if own != path or "only" not in values)
    return replace(project, sheets=sheets, form=path)


def _no_record(project: Project, form: Form) -> Project:
    return replace(project, previous=None)


def _new(project: Project, form: Form) -> Changed:
    return Changed(Project(), (Notice("The project is closed.", (Offer("Reopen it", "undo"),)),))


def _dismiss(project: Project, form: Form) -> Project:
    return project


EDITS: dict[str, Callable[[Project, Form], Project | Changed]] = {
    edit.__name__.strip("_").replace("_", "-"): edit
    for edit in (
        *(_setting, _forget, _no_logo, _rules, _confirmed, _ticks),
        *(_column, _table, _filter, _new_table, _guess_table),
        *(_cell, _point, _choose, _read_only, _name_header, _name_column),
        *(_remove, _only, _overlay, _form, _no_record, _new, _dismiss),
    )
}
