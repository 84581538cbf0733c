"""The command line: arguments in, terminal output and exit status out."""

import gc
import importlib
import io
import os
import sys
from collections.abc import Sequence

from reportgen.cli import terminal
from reportgen.cli.arguments import parse
from reportgen.errors import InputError

_INTERRUPTED, _BROKEN_PIPE = 130, 141  # as a shell reports them


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="reportgen")
    arguments = parse(argv)
    gc.disable()  # cells, rows and checks all stay in use, so a search for garbage is wasted
    try:
        # Each command is a module, imported only now, so that --help is quick.
        status: int = importlib.import_module(f"reportgen.cli.{arguments.command}").run(arguments)
        sys.stdout.flush()
    except InputError as error:
        terminal.tell_error(error)
        return 2
    except MemoryError:
        terminal.tell("error: the memory ran out. Use fewer rows, or --set detail=worst.")
        return 2
    except KeyboardInterrupt:
        terminal.tell("Interrupted.")
        return _INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _BROKEN_PIPE
    finally:
        gc.freeze()  # also the search at exit
        gc.enable()
    return status
