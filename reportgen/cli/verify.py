"""`reportgen verify`"""

from argparse import Namespace

from reportgen.assess.fingerprint import fingerprint_by
from reportgen.cli import terminal
from reportgen.cli.judging import judge
from reportgen.errors import InputError, Problem
from reportgen.render.stamp import stamps_in
from reportgen.text import listed
from reportgen.version import __version__


def run(arguments: Namespace) -> int:
    path = arguments.pdf
    try:
        found = stamps_in(path.read_bytes())
    except OSError as error:
        raise InputError(Problem(f"it cannot be read ({error.strerror}).", str(path))) from None
    except ValueError:
        message = "this is not a readable PDF. Name the PDF first, then the sheets."
        raise InputError(Problem(message, str(path))) from None
    if not found:
        raise InputError(Problem("it has no fingerprint, so reportgen did not make it.", str(path)))
    report = judge(arguments, arguments.sheets, arguments.retest)
    carried = listed(sorted({fingerprint for _, fingerprint in found}))
    is_current = all(own == fingerprint_by(version, report) for version, own in found)
    if is_current:
        terminal.say(f"{path} is current: it was made from these data and settings ({carried}).")
        if uncovered := sorted(report.unsigned):
            terminal.say(
                f"The fingerprint does not cover {listed(uncovered, most=99)}, which only an "
                "information tab gives. Compare these with the PDF yourself."
            )
    else:
        terminal.say(
            f"{path} is stale: it carries {carried}, but these data and settings give "
            f"{report.fingerprint}. Build it again, or give the --set, --config and --retest that "
            "it had."
        )
    if others := sorted({version for version, _ in found} - {__version__}):
        terminal.say(
            f"It was made by reportgen {listed(others)}. This is {__version__}, whose verdict is: "
            f"{report.verdict.words.lower()}. docs/upgrading.md lists what was corrected."
        )
    return 0 if is_current else 1
