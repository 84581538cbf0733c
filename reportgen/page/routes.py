"""The addresses of the page."""

import io
import threading
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import jinja2
from flask import Flask, Response, abort, render_template, request, send_file
from werkzeug.exceptions import InternalServerError

from reportgen.assess import parts
from reportgen.errors import InputError
from reportgen.intake import picture_of_page
from reportgen.page import config, dropping, example, guard, typed_sheet, views
from reportgen.page.edits import EDITS
from reportgen.page.project import Changed, Project
from reportgen.page.workbench import Outdated, State, Workbench
from reportgen.render import documents
from reportgen.render.assets import FONTS
from reportgen.render.pdf.printing import Printer

# Windows takes these types from its registry, which may have them wrong.
_ASSETS = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_STATIC = Path(__file__).with_name("static")


def create(bench: Workbench, printer: Printer, end: Callable[[], None]) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config["MAX_FORM_MEMORY_SIZE"] = 2**24  # a large table of ticks
    app.jinja_options = {
        "autoescape": True,
        "undefined": jinja2.StrictUndefined,
        "trim_blocks": True,
        "lstrip_blocks": True,
    }
    app.jinja_env.filters |= views.FILTERS
    _add_views(app, bench)
    _add_changes(app, bench)
    _add_documents(app, bench, printer)

    @app.post("/quit")
    def quit_() -> str:
        end()
        return render_template("ended.html.j2")

    @app.errorhandler(InputError)
    def refuse(error: InputError) -> Response:
        return Response(str(error), 422, mimetype="text/plain")

    @app.errorhandler(Outdated)
    def catch_up(error: Outdated) -> Response:
        message = "The project was changed in another window. This is how it stands now; try again."
        return Response(message, 409, mimetype="text/plain")

    @app.errorhandler(InternalServerError)
    def fail(error: InternalServerError) -> Response:
        cause = type(error.original_exception).__name__
        message = f"reportgen failed ({cause}). Your files and choices are kept."
        return Response(message, 500, mimetype="text/plain")

    return app


def _seen() -> int | None:
    """The version of the project that the page shows."""
    return request.args.get("seen", type=int)


def _show(template: str, bench: Workbench) -> str:
    return render_template(template, **views.whole(bench.state(), request.args.get("at", "")))


def _add_views(app: Flask, bench: Workbench) -> None:
    assets = {path.name: (path, _ASSETS[path.suffix]) for path in _STATIC.glob("[a-z]*")}
    assets |= {path.name: (path, "font/ttf") for path in FONTS.values()}

    @app.get("/")
    def page() -> str:
        return _show("page.html.j2", bench)

    @app.get("/view")
    def view() -> str:
        return _show("app.html.j2", bench)

    @app.get("/cell")
    def cell() -> str:
        context = views.of_cell(bench.state(), request.args.get("at", ""))
        return render_template("inspector.html.j2", **context)

    @app.get("/logo")
    def logo() -> Response:
        report = bench.state().review.report
        return Response((report and report.settings.logo) or abort(404), mimetype="image/png")

    @app.get("/static/<name>")
    def asset(name: str) -> Response:
        path, kind = assets.get(name) or abort(404)
        return Response(path.read_bytes(), mimetype=kind)


def _add_changes(app: Flask, bench: Workbench) -> None:
    def drop(project: Project) -> Changed:
        files = request.files.getlist("files")
        kept = [bench.uploads.keep(file.filename or "", file.stream) for file in files]
        changed = dropping.take(project, kept, bench.judge)
        for path in set(kept) - {
            *changed.project.sheets,
            *changed.project.retests,
            changed.project.form,
        }:
            bench.uploads.discard(path)
        return changed

    def type_in(project: Project) -> Project:
        form, cells = request.form, request.form.getlist("cell")
        width = max(form.get("width", 1, type=int), 1)
        rows = [cells[start : start + width] for start in range(0, len(cells), width)]
        if number := form.get("delete", 0, type=int):
            del rows[number : number + 1]
        if "pasted" in form:
            top, left = (min(max(form.get(key, 0, type=int), 0), 999) for key in ("top", "left"))
            rows = typed_sheet.pasted(rows, top, left, form["pasted"])
        return typed_sheet.with_rows(project, rows or [typed_sheet.HEADER], bench.uploads)

    def try_example(project: Project) -> Project:
        path = bench.uploads.keep(example.NAME, example.workbook())
        return replace(project.with_sheets((path,), ()), example=path)

    others: dict[str, Callable[[Project], Project | Changed]]
    others = {"files": drop, "example": try_example, "type": type_in}

    @app.post("/change/<name>")
    def change(name: str) -> Response:
        with bench.as_seen(_seen()):
            if name == "undo":
                bench.undo()
            elif name in EDITS:
                bench.change(lambda project: EDITS[name](project, request.form))
            else:
                bench.change(others.get(name) or abort(404))
            # Of several changes in a row, only the last needs to be judged.
            html = "" if "followed" in request.args else _show("app.html.j2", bench)
            return Response(html, headers={"X-Version": str(bench.version)})


def _add_documents(app: Flask, bench: Workbench, printer: Printer) -> None:
    one_at_a_time = threading.Lock()

    def as_seen() -> State:
        with bench.as_seen(_seen()):
            return bench.state()

    def make(suffix: str, notes: list[str]) -> tuple[str, bytes]:
        state = as_seen()
        if state.review.report is None:
            raise InputError(state.review.problems or "Add a sheet first.")
        report, whole = state.review.report, Path(f"{state.project.name}{suffix}")
        if suffix == ".xlsx":
            whole = whole.with_stem(f"{whole.stem}-calculation")  # else it is the sheet's name
        elif part := request.args.get("part"):
            report = parts(report).get(part) or abort(404)
            whole = whole.with_stem(f"{whole.stem}-{part}")
        with one_at_a_time:
            made = documents.make(
                report,
                [whole],
                templates=None,
                attach=False,
                notify=notes.append,
                printer=printer,
                form=state.project.form,
            )
        return whole.name, made[whole]

    @app.get("/download/<kind>")
    def download(kind: str) -> Response:
        notes: list[str] = []
        if kind == "toml":
            project = as_seen().project
            name, data = config.file_name(project), config.to_toml(project)
        elif kind == "sheet":
            path = (as_seen().project.typed or abort(404)).path
            name, data = path.name, path.read_bytes()
        else:
            name, data = make(f".{kind}", notes) if f".{kind}" in documents.FORMATS else abort(404)
        response = send_file(io.BytesIO(data), "application/octet-stream", True, name)
        response.headers["X-Download"] = app.json.dumps({"name": name, "notes": notes})
        return response

    @app.get("/picture")
    def picture() -> Response:
        state, name = bench.state(), request.args.get("sheet")
        sheet = next((s for s in state.review.sheets if s.name == name and s.page), None) or abort(
            404
        )
        path = state.project.path_of(sheet.file) or abort(404)
        return Response(picture_of_page(path, sheet.page), mimetype="image/png")

    @app.get("/preview")
    def preview() -> Response:
        policy = {"Content-Security-Policy": guard.PREVIEW_POLICY}
        return Response(make(".html", [])[1], headers=policy, mimetype="text/html")
