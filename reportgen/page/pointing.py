"""The config's `[[cells]]` and `only`: what the user has said of single cells, rows and tabs."""

from collections.abc import Mapping
from typing import Any

from reportgen.page.project import Project

Entry = Mapping[str, Any]


def of(project: Project) -> list[Entry]:
    """Whatever else a dropped config holds under that key, intake refuses it."""
    given = project.config.get("cells")
    return [item for item in given if isinstance(item, dict)] if isinstance(given, list) else []


def at(project: Project, address: str) -> Entry:
    return next((entry for entry in of(project) if entry.get("at") == address), {})


def say(project: Project, address: str, name: str, source: str = "") -> Project:
    """What a cell is, or that a range is to be left out. Without a `name` it is guessed again."""
    entries = [entry for entry in of(project) if entry.get("at") != address]
    if name:
        named = {"source": source} if source and name != "ignore" else {}
        entries.append({"at": address, "is": name, **named})
    return project.choose({"cells": entries or None})
