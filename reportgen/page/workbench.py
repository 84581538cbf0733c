"""The project as it stands, its earlier states, and its judgement."""

import gc
import logging
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from reportgen import compare
from reportgen.assess import Review, review
from reportgen.errors import InputError, Problem
from reportgen.page import config
from reportgen.page.project import Changed, Notice, Project
from reportgen.page.uploads import Uploads

_UNDOS = 100
_NOTHING = Review(None, (), (), ())


class Outdated(Exception):
    """A request comes from a page that shows an earlier version of the project."""


@dataclass(frozen=True, eq=False)
class State:
    """One moment of the workbench. Nothing in it changes."""

    project: Project
    review: Review
    notices: tuple[Notice, ...]
    can_undo: bool
    version: int  # of the project


class Workbench:
    """Requests come on several threads, and take turns."""

    def __init__(self, uploads: Uploads) -> None:
        self.uploads = uploads
        self._lock = threading.RLock()
        self._project = Project()
        self.version = 0  # it goes up with each change of the project
        self._earlier: deque[Project] = deque(maxlen=_UNDOS)
        self._notices: tuple[Notice, ...] = ()
        self._judged = (self._project, _NOTHING)
        self._state = State(self._project, _NOTHING, (), False, 0)

    def state(self) -> State:
        """The same object until something changes."""
        with self._lock:
            was, found = self._state, self.judge(self._project)
            if was.version != self.version or was.notices != self._notices:
                can_undo = bool(self._earlier)
                self._state = State(self._project, found, self._notices, can_undo, self.version)
            return self._state

    def change(self, edit: Callable[[Project], Project | Changed]) -> None:
        """An edit that raises InputError is told of, and changes nothing."""
        with self._lock:
            try:
                made = edit(self._project)
            except InputError as error:
                self._notices = tuple(map(Notice.of, error.problems))
                return
            project, self._notices = made if isinstance(made, Changed) else Changed(made)
            if project != self._project:
                self._earlier.append(self._project)
                self._project, self.version = project, self.version + 1

    def undo(self) -> None:
        with self._lock:
            if self._earlier:
                self._project, self._notices = self._earlier.pop(), ()
                self.version += 1

    @contextmanager
    def as_seen(self, version: int | None) -> Iterator[None]:
        """No other request changes the project meanwhile. Raises Outdated if one has."""
        with self._lock:
            if version not in (None, self.version):
                raise Outdated
            yield

    def tell(self, problems: Iterable[Problem]) -> None:
        with self._lock:
            self._notices += tuple(map(Notice.of, problems))

    def judge(self, project: Project) -> Review:
        with self._lock:
            if self._judged[0] != project:
                self._judged = project, self._review(project) if project.sheets else _NOTHING
            return self._judged[1]

    def _review(self, project: Project) -> Review:
        """With the very config file that the page offers, so that `build` gives the same."""
        gc.disable()  # cells and rows all stay in use, and a search takes a third of the time
        try:
            path = self.uploads.keep(config.file_name(project), config.to_toml(project))
            # With `logos`, a logo is never read from the disk. The config holds the picture.
            found = review(project.sheets, {}, path, retest=project.retests, logos={})
            self.uploads.discard(path)
            if found.report and project.previous:
                report = compare.with_history(found.report, project.previous.record)
                return replace(found, report=report)
            return found
        except InputError as error:
            problems = error.problems
        except MemoryError:
            problems = (Problem("The memory ran out. Use fewer rows."),)
        except Exception as error:  # the page must stay, so that the cause can be taken back
            logging.getLogger(__name__).exception("The sheets could not be judged")
            message = f"reportgen failed on this input ({type(error).__name__}). Use Undo."
            problems = (Problem(message),)
        finally:
            gc.enable()
        return replace(_NOTHING, problems=problems)
