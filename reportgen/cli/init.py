"""`reportgen init`"""

from argparse import Namespace

from reportgen.cli import terminal
from reportgen.errors import InputError, Problem
from reportgen.render import saving
from reportgen.render.starter import starter_workbook


def run(arguments: Namespace) -> int:
    path = arguments.file
    if path.suffix.lower() not in (".xlsx", ".docx"):
        raise InputError(
            Problem("the name must end in .xlsx, or for a Word form in .docx.", str(path))
        )
    saving.check_targets([path], [])
    if path.exists():
        raise InputError(
            Problem("it exists, and is not overwritten. Choose another name.", str(path))
        )
    if path.suffix.lower() == ".docx":
        from reportgen.render.word.form import example_form

        saving.save({path: example_form()})
        terminal.say(f'Wrote {path}. Use it with: reportgen build SHEET --word-template "{path}"')
        return 0
    saving.save({path: starter_workbook()})
    terminal.say(f'Wrote {path}. Replace its example, then run: reportgen build "{path}"')
    return 0
