"""The sheets in order, and the first one, which has the verdicts and says how to read the rest."""

import io
from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any

from xlsxwriter import Workbook

from reportgen import rules
from reportgen.assess.assessment import every_sum
from reportgen.render.stamp import WORKBOOK_TITLE, stamp
from reportgen.render.workbook import powers, sums
from reportgen.render.workbook.cells import AGAIN, RANKS, Book, in_words
from reportgen.render.workbook.checks import CheckSheet
from reportgen.report import Report

_NOTES = {
    "Inputs": "The blue numbers on yellow, on the sheet Power, come from the lab's sheet or from a "
    "setting. Change one, and every power, limit, ratio, sum and verdict follows. The other "
    "numbers are formulas, or stay fixed.",
    "What stays fixed": "Which frequency of a range is the worst. Which methods apply to a row, "
    "and which row of a table of limits. The tier, the body part, the groups of radios, and how "
    "the gains of several antennas combine. A measured SAR, as it was scaled. The limits on "
    "measured fields. Below 30 MHz, the frequency and the distance.",
    AGAIN: "A verdict reads so when a change has left the range in which these formulas hold: a "
    "distance has crossed 20 cm, a frequency has entered another row of a table, or the power of "
    "a row with a measured SAR has changed. Make the change in the lab's sheet, and build again.",
    "Ratios": "A ratio is a value over its limit, and passes up to 1. Nothing is rounded unless a "
    "rule says so. Each heading names the clause that its formulas come from.",
    "For a filing": "This workbook shows the arithmetic. The appendix is the result of record, "
    "and does not follow a change that is made here.",
}


def to_xlsx(report: Report) -> bytes:
    stream = io.BytesIO()
    with Workbook(stream, {"constant_memory": True}) as workbook:
        created = datetime(2000, 1, 1, tzinfo=UTC)  # so that the same input gives the same bytes
        workbook.set_properties(
            {"title": WORKBOOK_TITLE, "subject": stamp(report.fingerprint), "created": created}
        )
        book = Book(workbook)
        first = book.add_sheet("Summary")
        _write_summary(first, book, report, _write_sheets(book, report))
    return stream.getvalue()


def _write_sheets(book: Book, report: Report) -> dict[str, str]:
    """Gives the formula for each edition's rank."""
    inputs, rows = powers.write(book, report.sources)
    written = []
    for assessment in report.assessments:
        edition = rules.editions()[assessment.rules]
        own = [sums.Sum(*each) for each in every_sum(assessment, report.rows, report.settings)]
        sheet = CheckSheet(edition, report.settings, inputs, rows)
        written.append(
            (edition, own, sheet.write(book, assessment.outcomes, sums.extracts(own)), sheet.rows)
        )
    ranks = {edition.name: [checks.column("rank")] for edition, _, checks, _ in written}
    if any(own for _, own, _, _ in written):
        table = sums.new_sheet(book)
        for edition, own, checks, lines in written:
            trials = [
                sums.write(table, each, edition, checks, lines) for each in own if each.is_trial
            ]
            start = table.row
            for each in (each for each in own if not each.is_trial):
                sums.write(table, each, edition, checks, lines)
            counted = f"{table.cell('rank', start)}:{table.letters['rank']}{table.row - 1}"
            ranks[edition.name] += [*trials, *[counted] * (table.row > start)]
    return {name: f"MIN({','.join(parts)})" for name, parts in ranks.items()}


def _write_summary(sheet: Any, book: Book, report: Report, ranks: Mapping[str, str]) -> None:
    looks, settings = book.looks, report.settings
    sheet.set_column(0, 0, 18)
    sheet.set_column(1, 1, 88)
    sheet.set_column(2, 3, 20)
    sheet.fit_to_pages(1, 0)
    sheet.write_string(0, 0, WORKBOOK_TITLE, looks["title"])
    device = ", ".join(
        filter(None, (settings.product, settings.model, settings.fcc_id, settings.ic))
    )
    sheet.write_string(
        1, 0, ". ".join(filter(None, (device, f"Made by {stamp(report.fingerprint)}.")))
    )
    for column, title in enumerate(("Sheet", "Edition", "Verdict", "Rank (1 is worst)")):
        sheet.write_string(3, column, title, looks["head"])
    lines = [
        (a.rules, rules.editions()[a.rules].title, a.verdict, ranks[a.rules])
        for a in report.assessments
    ]
    lines.append(("", "The device", report.verdict, f"MIN(D5:D{4 + len(lines)})"))
    for row, (name, title, verdict, rank) in enumerate(lines, start=4):
        words = in_words(f"D{row + 1}", verdict)
        sheet.write_string(row, 0, name, looks["text"])
        sheet.write_string(row, 1, title, looks["text"])
        sheet.write_formula(row, 2, words.text, looks["plain"], words.value)
        sheet.write_formula(row, 3, rank, looks["plain"], RANKS[verdict])
    for row, (label, note) in enumerate(_NOTES.items(), start=5 + len(lines)):
        sheet.set_row(row, 15 * (len(note) // 88 + 1) + 6)
        sheet.write_string(row, 0, label, looks["prose"])
        sheet.write_string(row, 1, note, looks["prose"])
