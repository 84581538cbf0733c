"""The parts of a report or an exhibit that describe the device, without its other matter."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from reportgen.intake.grid import Cell, Cells, Grid, adjacent, distinct
from reportgen.intake.log import Log
from reportgen.intake.settings.profiles import Profile
from reportgen.intake.words import documents

_MOST_STEPS = 6


def with_whole_tables(grids: Sequence[Grid]) -> list[Grid]:
    """The rows of a table that runs over pages all stand on its first. They keep their address."""
    joined: list[Grid] = []
    host: Grid | None = None
    for grid in grids:
        count = grid.paper.continued if grid.paper else 0
        if count and host and host.paper and host.rows and host.file == grid.file:
            _move({n: cells for n, cells in grid.rows.items() if n <= count}, grid, host)
            grid = replace(grid, rows={n: cells for n, cells in grid.rows.items() if n > count})
        if grid.paper and (grid.rows or not count):
            paper = replace(grid.paper, sections=dict(grid.paper.sections))
            host = grid = replace(grid, rows=dict(grid.rows), paper=paper, moved={})
        joined.append(grid)
    return joined


def _move(rows: dict[int, Cells], source: Grid, host: Grid) -> None:
    assert host.paper
    shift = max(host.paper.sections)
    cells = {
        cell: cell._replace(row=cell.row + shift) for own in rows.values() for cell in own.values()
    }
    for number, own in rows.items():
        host.rows[number + shift] = {key: cells[cell] for key, cell in own.items()}
        host.moved[number + shift] = source.prefix + source.name, number
        host.paper.sections[number + shift] = source.section(number)


def about_the_device(
    grid: Grid, with_fundamentals: bool, chosen: Sequence[Profile], log: Log
) -> Grid:
    """Without headings, the other tests, and sentences that quote a rule or a procedure.

    A range that the user has `chosen` is never taken for another test.
    """
    rows: dict[int, Cells] = {}
    for section, numbers in groupby(grid.rows, key=grid.section):
        for passage in adjacent(numbers):  # a table with its lines and notes
            is_other = documents.is_of_another_test(section) and not _has_output(
                grid, passage, with_fundamentals
            )
            head = next((grid.rows[n] for n in passage if len(grid.rows[n]) > 2), {})
            is_other |= documents.lists_equipment(cell.text for cell in head.values())
            is_other &= not any(
                (area.top or 1) <= passage[-1]
                and (area.bottom or area.top or passage[0]) >= passage[0]
                for area in chosen
                if area.sheet
            )
            for number in passage:
                for key, cell in grid.rows[number].items():
                    why = (
                        "it belongs to another test"
                        if is_other and not documents.keeps_people_away(cell.text)
                        else _idle(cell, grid, section)
                    )
                    if not why and (kept := _without_boilerplate(cell, grid)).text:
                        rows.setdefault(number, {})[key] = kept
                    else:
                        log.aside[grid.of(cell)] = why or "it quotes a rule or a procedure"
    return replace(grid, rows=rows)


def _has_output(grid: Grid, passage: Sequence[int], with_fundamentals: bool) -> bool:
    """By the cells of its table, or the caption just over it."""
    first = next((n for n in passage if len(grid.rows[n]) > 1), None)
    rows = (grid.rows[n] for n in passage if first and (len(grid.rows[n]) > 1 or n == first - 1))
    texts = [cell.text for cells in rows for cell in cells.values()]
    texts += grid.paper.captions[-1:] if grid.paper and first == 1 else ()
    test = documents.speaks_of_the_carrier if with_fundamentals else documents.speaks_of_the_output
    if with_fundamentals and test(" ".join(grid.section(passage[0]))):
        return True
    return any(test(text) for text in texts if len(text) < 100)


def _idle(cell: Cell, grid: Grid, section: tuple[str, ...]) -> str:
    is_alone = len(distinct(grid.rows[cell.row])) == 1
    title = (documents.numbered_heading(cell.text) or (0, cell.text, ""))[1] if is_alone else ""
    if section[-1:] == (title,) and not documents.names_a_transmitter(title):
        return "it is a heading"
    if is_alone and _works_out_a_limit(cell, grid) and not documents.worked_result(cell.text):
        return "it works out a limit"
    return ""


def _works_out_a_limit(cell: Cell, grid: Grid) -> bool:
    """Lines that start with "=" go on from the line that names what they come to."""
    for number in range(cell.row, cell.row - _MOST_STEPS, -1):
        text = " ".join(own.text for own in distinct(grid.rows.get(number, {})))
        if not text.startswith("="):
            return number < cell.row and documents.names_a_limit(text)
    return False


def _without_boilerplate(cell: Cell, grid: Grid) -> Cell:
    """The cells of a row of data or of a header are no sentences."""
    if len(grid.rows[cell.row]) == 1 and (result := documents.worked_result(cell.text)):
        return cell._replace(text=result)
    if cell.text.count(" ") < 6 or len(distinct(grid.rows[cell.row])) > 3:
        return cell
    headings, sentences = grid.section(cell.row), documents.sentences_of(cell.text)
    above = distinct(grid.rows.get(cell.row - 1, {}))
    if len(above) == 1 and above[0].text.count(" ") < 2:
        headings += (above[0].text,)  # a heading without a number
    kept = [own for own in sentences if not documents.is_boilerplate(own, headings)]
    return cell._replace(text=" ".join(kept))
