"""The last resorts of a row that still lacks something which the workbook does hold."""

from collections.abc import Sequence

from reportgen.intake.figures.figure import Figure, worst
from reportgen.intake.figures.offers import offers_in
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.join.link_descriptions import Descriptions, figures_of
from reportgen.intake.log import quoted
from reportgen.intake.words import vocabulary
from reportgen.intake.words.amounts import Written
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.quantities import QUANTITIES

_DISTANCE = read_header("Distance")


def fill_last_gaps(drafts: Sequence[Draft], described: Descriptions) -> None:
    for draft in drafts:
        if not draft.has(*vocabulary.GAINS, *vocabulary.RADIATED):
            _take_gain_in_a_name(draft)
        if draft.has("tx_chains", "chain") and not draft.has("correlated"):
            _take_remark_on_signals(draft)
    lacking = [draft for draft in drafts if not draft.has(*vocabulary.DISTANCES)]
    for draft in lacking:
        _take_distance_of_density(draft)
    lacking = [draft for draft in lacking if not _has_a_place_for_distance(draft)]
    if lacking and (given := figures_of(drafts, *vocabulary.DISTANCES)):
        least = worst(given)
        for draft in lacking:
            own = figures_of(described.get(draft, ()), *vocabulary.DISTANCES)
            figure = worst(own) if own else least
            draft.values[figure.header.key] = [figure]
            message = f"The table gives no distance, so {quoted(figure.text)} is taken from here."
            tell = draft.log.note if own else draft.log.warn
            tell("value-borrowed", figure.cell, message, cause=("distance", not own))


def _has_a_place_for_distance(draft: Draft) -> bool:
    """A blank in a column of the table's own is an error, which no other table mends."""
    table = draft.entry.table
    is_given = any(map(table.filled, table.having(*vocabulary.DISTANCES)))
    return is_given or draft.has(*vocabulary.DISTANCES)


def _take_gain_in_a_name(draft: Draft) -> None:
    texts = (cell for cell in draft.entry.record.cells.values() if cell.number is None)
    offers = offers_in(texts, draft.entry.table)
    if gains := [offer.figure for offer in offers if offer.role == "gain"]:
        draft.values["gain"] = [gain := worst(gains)]
        message = f"The table gives no gain, so {quoted(gain.text)} is taken from here."
        draft.log.warn("value-borrowed", gain.cell, message, cause="name")


def _take_remark_on_signals(draft: Draft) -> None:
    """The row's own remark says that they are uncorrelated."""
    table = draft.entry.table
    cells = (draft.entry.record.cells.get(item.key) for item in table.having("other"))
    for offer in offers_in((cell for cell in cells if cell and cell.number is None), table):
        if offer.role == "correlated":
            draft.values["correlated"] = [offer.figure]
            draft.borrowed += ("correlated",)


def _take_distance_of_density(draft: Draft) -> None:
    """That in its header, as in "Density at 20 cm"; or the "safe distance" beside it."""
    stated = {item.quantity: item for item in draft.entry.stated if len(item.figures) == 1}
    table = draft.entry.table
    headed = [item for item in table.having("density") if item.header.distance_cm]
    is_typed = table.is_calculator and not any(
        map(table.is_calculated, table.having("least_distance"))
    )
    if headed and not _has_a_place_for_distance(draft):
        item = min(headed, key=lambda own: own.header.distance_cm or 0)
        text = f"{item.header.distance_cm:g} cm"
        figure = Figure(QUANTITIES["distance"].read(Written(text)), item.cell, _DISTANCE, text)
    elif ("density" in stated or is_typed) and (least := stated.get("least_distance")):
        draft.entry.stated.remove(least)
        figure = Figure(least.figures[0], least.cell, _DISTANCE, least.text)
    else:
        return
    draft.values["distance"] = [figure]
    message = "No other distance is given, so this one is taken."
    (draft.log.note if headed else draft.log.warn)("value-borrowed", figure.cell, message)
