"""What the templates are given."""

from collections.abc import Callable
from functools import partial
from typing import Any

from reportgen import text
from reportgen.intake import FILE_BYTES
from reportgen.page import config, dropping, fields, pointing, profiles, typed_sheet
from reportgen.page.views import downloads, forms, grid, inspector, messages, offers, results, ticks
from reportgen.page.workbench import State
from reportgen.render import figures
from reportgen.render.content import credits
from reportgen.render.equations import raised
from reportgen.version import __version__

FILTERS: dict[str, Callable[..., Any]] = {
    "as_text": config.as_text,
    "comparison": figures.comparison,
    "counted": text.counted,
    "distance": text.length,
    "file_id": dropping.file_id,
    "margin": text.margin,
    "raised": raised,
    "sentence": figures.sentence,
    "share": text.share,
}


def of_cell(state: State, at: str) -> dict[str, Any]:
    place = grid.locate(state.review, at)
    path = place and state.project.path_of(place.sheet.file)
    return {
        "cell": place and inspector.inspect(state, place),
        "uses": profiles.USES,
        "picture_id": path and dropping.file_id(path),  # so that a new copy is a new picture
    }


def whole(state: State, at: str) -> dict[str, Any]:
    project, found = state.project, state.review
    place, told = grid.locate(found, at), messages.of(state)
    values = forms.Values(state, told)
    return of_cell(state, at) | {
        "state": state,
        "version": state.version,
        "project": project,
        "report": found.report,
        "window": place and grid.window(found, place, told),
        "legend": grid.USES,
        "values": values,
        "fields": fields,
        "agenda": forms.agenda(state, told),
        "ticks": ticks.of(state),
        "profiles": profiles.of(project),
        "pointed": pointing.of(project),
        "typed": typed_sheet.shown(project),
        "likely": partial(offers.likely, state),
        "offers_for": partial(offers.for_message, state),
        "doubts": list(offers.doubts(state)),
        "results": results.of(state),
        "credits": found.report and credits.lines(found.report),
        "second": found.report and credits.second_judgement(found.report),
        "moved": results.moved(state),
        "downloads": downloads.of(state),
        "largest_bytes": FILE_BYTES,
        "release": __version__,
    }
