"""Report to each format. This layer formats numbers, and computes none."""

import os
import warnings
from pathlib import Path

from reportgen.report import Report


def write(
    report: Report,
    path: str | os.PathLike[str],
    *,
    templates: str | os.PathLike[str] | None = None,
    attach: bool = False,
    split: bool = False,
    word_template: str | os.PathLike[str] | None = None,
) -> None:
    """Write the appendix (.pdf, .html, .docx), the calculation (.xlsx) or the record (.json).

    `templates` is a folder of house templates. `attach` embeds the sheets in a PDF. `split`
    writes a document for each regulator instead, such as NAME-fcc.pdf for NAME.pdf.
    `word_template` is the lab's form, into which a .docx is written.
    Raises `OutputError`, a kind of `InputError`, and then leaves an earlier file as it was.
    """
    # Deferred, to keep `import reportgen` light
    from reportgen.render import documents, record_file, saving

    target = Path(path)
    documents.check_formats([target])
    form = None if word_template is None else Path(word_template)
    documents.check_form(form, [target])
    inputs: list[str | Path] = [*report.inputs, *filter(None, [form])]
    saving.check_targets(documents.names(report, [target], split=split), inputs)
    documents.check_workbooks([target])
    if target.suffix.lower() == ".json":
        record_file.earlier_record(target)
    folder = None if templates is None else Path(templates)
    saving.save(
        documents.make(
            report,
            [target],
            templates=folder,
            attach=attach,
            notify=warnings.warn,
            split=split,
            form=form,
        )
    )
