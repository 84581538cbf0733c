"""`reportgen audit`"""

from argparse import Namespace
from collections.abc import Iterator

from reportgen import rules
from reportgen.cli import check, terminal
from reportgen.cli.judging import look_over, status
from reportgen.report import Report
from reportgen.text import counted


def run(arguments: Namespace) -> int:
    review = look_over(arguments, arguments.sheets, arguments.retest, as_cited=True)
    report = check.report_of(review, arguments)
    agreed, differing = report.audit
    if arguments.json:
        own = [{"cell": d.cell, "page": d.page, "message": d.message} for d in differing]
        check.print_record(report, audit={"agreed": agreed, "differences": own})
        terminal.tell_findings(report.findings)
    else:
        terminal.say(*_differences(report), "", *check.view(report))
        terminal.tell_findings([f for f in report.findings if f.code != "stated-value-differs"])
    return status(report, arguments.strict) or int(bool(differing))


def _differences(report: Report) -> Iterator[str]:
    agreed, differing = report.audit
    titles = (rules.editions()[name].title for name in report.settings.rules)
    yield f"Recomputed under {'; '.join(titles)}."
    for own in differing:
        place = f"Page {own.page} ({own.cell})" if own.page else own.cell
        yield f"  {place}: {own.message.replace('The sheet', 'It', 1)}"
    if count := agreed + len(differing):
        yield f"{agreed:,} of {counted(count, 'stated result')} agreed."
    else:
        yield "No stated result was found, so nothing was compared."
