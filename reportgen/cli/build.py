"""`reportgen build`"""

from argparse import Namespace
from collections.abc import Iterable
from contextlib import nullcontext
from pathlib import Path

from reportgen import compare
from reportgen.cli import terminal, views
from reportgen.cli.judging import judge, status
from reportgen.cli.watch import watch
from reportgen.errors import InputError
from reportgen.record import Record
from reportgen.render import documents, saving
from reportgen.render.content.selection import Selection
from reportgen.render.pdf.press import Press
from reportgen.render.record_file import earlier_record, read_record, to_chunks


def run(arguments: Namespace) -> int:
    form = arguments.word_template
    stem = documents.usual_stem(arguments.sheets[0], form)
    outputs = arguments.output or [Path(f"{stem}.{'docx' if form else 'pdf'}")]
    documents.check_formats(outputs)
    documents.check_form(form, outputs)
    wants_pdf = any(path.suffix.lower() == ".pdf" for path in outputs)
    if arguments.attach and not wants_pdf:
        raise InputError("--attach needs a PDF to attach to. Add -o appendix.pdf.")
    # Read once, so that under --watch all saves make one revision.
    previous = read_record(arguments.previous) if arguments.previous else None
    with Press() if wants_pdf else nullcontext() as press:
        if not arguments.watch:
            return _build(arguments, outputs, previous, press)
        watched = [*_inputs(arguments), *filter(None, [arguments.templates])]
        return watch(watched, lambda: _build(arguments, outputs, previous, press))


def _inputs(arguments: Namespace) -> list[Path]:
    return [
        *arguments.sheets,
        *arguments.retest,
        *filter(None, [arguments.config, arguments.word_template]),
    ]


def _build(
    arguments: Namespace, outputs: list[Path], previous: Record | None, press: Press | None
) -> int:
    papers = [path for path in dict.fromkeys(outputs) if path.suffix.lower() != ".json"]
    records = list(dict.fromkeys(p.with_suffix(".json") if p in papers else p for p in outputs))
    if not arguments.split:  # the names of the parts are known only with the rules
        saving.check_targets(outputs, _inputs(arguments))
    saving.check_targets(records, _inputs(arguments))
    documents.check_workbooks(outputs)
    earlier = {path: record for path in records if (record := earlier_record(path))}

    report = judge(arguments, arguments.sheets, arguments.retest)
    if arguments.split:
        saving.check_targets(documents.names(report, papers, split=True), _inputs(arguments))
    if previous:
        report = compare.with_history(report, previous)
    notices: list[str] = []
    if len(report.history) > 1 and report.history[-1].revision == report.history[-2].revision:
        notices.append('The data changed, but the revision did not. Set it: --set "revision=B"')
    with terminal.progress("Laying out the document"):
        made = documents.make(
            report,
            papers,
            templates=arguments.templates,
            attach=arguments.attach,
            notify=notices.append,
            printer=press.to_pdf if press else None,
            split=arguments.split,
            form=arguments.word_template,
        )
        files: dict[Path, bytes | Iterable[bytes]] = {**made}
        for path in records:
            record = report.to_stream()
            # A build without --previous prints no history, but the record keeps what it had.
            history = record["history"] or earlier.get(path, {}).get("history", [])
            files[path] = to_chunks(record | {"history": history})
        saving.save(files)

    if arguments.attach:
        notices.append("The attached sheets become public with the PDF, hidden sheets and all.")
    terminal.tell_findings(report.findings)
    for notice in notices:
        terminal.tell(f"note: {notice}")
    befores = [*earlier.items(), *([(arguments.previous, previous)] if previous else [])]
    for path, before in befores[:1]:
        if found := compare.changes(before, compare.outline(report)):
            terminal.say(f"Since {path}:", *views.changes(found))
        else:
            terminal.say(f"Nothing moved since {path}.")
    terminal.say(*views.verdicts(report, Selection(report)), f"Wrote {', '.join(map(str, files))}")
    return status(report, arguments.strict)
