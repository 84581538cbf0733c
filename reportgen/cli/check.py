"""`reportgen check`"""

from argparse import Namespace

from reportgen.cli import check_views, terminal, views
from reportgen.cli.judging import look_over, status
from reportgen.errors import InputError
from reportgen.render.content.selection import Selection
from reportgen.render.record_file import to_json


def run(arguments: Namespace) -> int:
    review = look_over(arguments, arguments.sheets, arguments.retest)
    report = review.report
    if report is None:
        if review.tables and not arguments.json:
            terminal.say(*check_views.reading(review.tables, in_full=True))
        raise InputError(review.problems)
    if arguments.json:
        print(to_json(report.to_stream()), flush=True)
    else:
        shown, in_full = Selection(report), report.settings.detail == "all"
        terminal.say(
            *check_views.reading(report.tables, in_full),
            *(views.details(report, shown) if in_full else check_views.worst_rows(report, shown)),
            *views.taken_credits(report),
            *views.verdicts(report, shown),
        )
    terminal.tell_findings(report.findings)
    return status(report, arguments.strict)
