"""`reportgen check`"""

from argparse import Namespace
from collections.abc import Iterator

from reportgen.assess import Review
from reportgen.cli import check_views, terminal, views
from reportgen.cli.judging import look_over, status
from reportgen.render.content.selection import Selection
from reportgen.render.record_file import to_json
from reportgen.report import Report


def run(arguments: Namespace) -> int:
    report = report_of(look_over(arguments, arguments.sheets, arguments.retest), arguments)
    if arguments.json:
        print_record(report)
    else:
        terminal.say(*view(report))
    terminal.tell_findings(report.findings)
    return status(report, arguments.strict)


def report_of(review: Review, arguments: Namespace) -> Report:
    """If there is none, how the tables were read is shown before the problems."""
    if review.report is None and review.tables and not arguments.json:
        terminal.say(*check_views.reading(review.tables, in_full=True))
    return review.or_raise()


def print_record(report: Report, **more: object) -> None:
    print(to_json(report.to_stream() | more), flush=True)


def view(report: Report) -> Iterator[str]:
    shown, in_full = Selection(report), report.settings.detail == "all"
    yield from check_views.reading(report.tables, in_full)
    yield from views.details(report, shown) if in_full else check_views.worst_rows(report, shown)
    yield from views.taken_credits(report)
    yield from views.verdicts(report, shown)
