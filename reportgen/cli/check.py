"""`reportgen check`"""

from argparse import Namespace

from reportgen.cli import terminal, views
from reportgen.cli.judging import judge, status
from reportgen.render.record_file import to_json
from reportgen.render.selection import Selection


def run(arguments: Namespace) -> int:
    report = judge(arguments, arguments.sheets, arguments.retest)
    if arguments.json:
        print(to_json(report.to_dict()), flush=True)
    else:
        shown = Selection(report)
        terminal.say(
            *views.reading(report), *views.details(report, shown), *views.verdicts(report, shown)
        )
    terminal.tell_findings(report.findings)
    return status(report, arguments.strict)
