"""The losses of a row: those before its antenna, and those of the bench before its meter."""

from dataclasses import replace

from reportgen.calc.units import from_db, to_db
from reportgen.intake.figures.figure import Figure
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.tables.unused_numbers import fix
from reportgen.intake.words import vocabulary
from reportgen.intake.words.headers import read_header

_LIKELY_DB = 10  # a feed seldom loses more, and a bench's pad seldom less


def take_bench_losses(draft: Draft) -> None:
    """A loss that is given with a raw reading lies before the meter, and is added to it."""
    if "loss" not in draft.values or "loss" in draft.entry.values or "loss" in draft.borrowed:
        return
    powers = [figure for own in draft.of("power", "chain").values() for figure in own]
    if powers and all("reading" in figure.header.qualifiers for figure in powers):
        losses = draft.values["loss"]
        if all(
            f.cell and not (f.header.by_setting or f.header.says(vocabulary.FEED)) for f in losses
        ):
            steps = [f._replace(header=replace(f.header, role="correction")) for f in losses]
            draft.values["correction"] = [*draft.values.get("correction", ()), *steps]
            del draft.values["loss"]


def loss_db(draft: Draft) -> float | None:
    """Losses in series add, unless one of them is their total."""
    figures = draft.values.get("loss", [])
    totals = [figure for figure in figures if figure.header.says(vocabulary.OVERALL)]
    named = {figure.header.words: figure for figure in reversed(totals[:1] or figures)}
    is_twin = len({figure.value.unit for figure in figures}) > 1
    if figures and (len(named) == 1 or is_twin) and not totals:
        named = {"": figures[0]._replace(value=draft.one("loss"))}
    return sum(_credited_db(draft, figure) for figure in named.values()) if named else None


def _credited_db(draft: Draft, figure: Figure) -> float:
    header, db = figure.header, abs(round(to_db(figure.value.value), 12))
    if figure.value.value < 1 and not header.says(vocabulary.NEGATIVE):
        message = "This negative number is taken for a loss. If it is a gain, add it to the"
        draft.log.warn("unlikely-value", figure.cell, f"{message} antenna's.")
    is_set = figure.cell is None or header.by_setting
    is_denied = read_header(f"{header.text} {figure.text}"[:200]).says(vocabulary.NOT_OF_THE_FEED)
    if is_denied and not is_set:
        message = "This loss may not lie before the antenna, so it earns no credit."
        draft.log.note("number-unused", figure.cell, message)
        return 0.0
    is_said = header.says(vocabulary.OF_A_FEED) and "loss" not in draft.borrowed
    confirm = ""
    if not (is_set or is_said):
        is_own = "loss" in draft.entry.values
        setting = fix(header, "Cable loss (dB)") if is_own else f'--set "cable_loss={db:g} dB"'
        confirm = f"if it lies before the antenna, add {setting}"
    if db >= _LIKELY_DB and not is_set:
        message = (
            "So high a loss is more often a test bench's than an antenna feed's. It is taken off "
            'the radiated power. If it is to be added to a reading, call it "Correction (dB)".'
        )
        draft.log.warn("unlikely-value", figure.cell, message)
    if draft.has(*vocabulary.MEASURED, *vocabulary.DECLARED) or draft.declared:
        draft.credit("loss", from_db(-db), figure.cell, confirm, from_db(-db))
    return db
