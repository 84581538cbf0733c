"""`reportgen verify`"""

from argparse import Namespace

from reportgen.cli import terminal
from reportgen.cli.judging import judge
from reportgen.errors import InputError, Problem
from reportgen.render.stamp import fingerprints_in
from reportgen.text import listed


def run(arguments: Namespace) -> int:
    path = arguments.pdf
    try:
        found = fingerprints_in(path.read_bytes())
    except OSError as error:
        raise InputError(Problem(f"it cannot be read ({error.strerror}).", str(path))) from None
    except ValueError:
        message = "this is not a readable PDF. Name the PDF first, then the sheets."
        raise InputError(Problem(message, str(path))) from None
    if not found:
        raise InputError(Problem("it has no fingerprint, so reportgen did not make it.", str(path)))
    fingerprint = judge(arguments, arguments.sheets, arguments.retest).fingerprint
    if found == {fingerprint}:
        terminal.say(
            f"{path} is current: it was made from these data and settings ({fingerprint})."
        )
        return 0
    terminal.say(
        f"{path} is stale: it carries {listed(sorted(found))}, but these data and settings give "
        f"{fingerprint}. Build it again, or give the --set, --config and --retest that it had."
    )
    return 1
