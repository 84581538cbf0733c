"""`reportgen init`"""

from argparse import Namespace

from reportgen.cli import terminal
from reportgen.errors import InputError, Problem
from reportgen.render import saving
from reportgen.render.starter import starter_workbook


def run(arguments: Namespace) -> int:
    path = arguments.file
    if path.suffix.lower() != ".xlsx":
        raise InputError(Problem("the name must end in .xlsx.", str(path)))
    saving.check_targets([path], [])
    if path.exists():
        raise InputError(
            Problem("it exists, and is not overwritten. Choose another name.", str(path))
        )
    saving.save({path: starter_workbook()})
    terminal.say(f'Wrote {path}. Replace its example, then run: reportgen build "{path}"')
    return 0
