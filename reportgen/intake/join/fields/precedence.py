"""Which of several figures of one quantity counts."""

from collections.abc import Sequence

from reportgen.calc.units import to_db
from reportgen.intake.figures.figure import Figure, worst
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.log import quoted
from reportgen.intake.tables.unused_numbers import fix
from reportgen.intake.words import amounts, vocabulary
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.radio_names import own_words
from reportgen.model import Amount, Doubt, Stated

# A figure with the first of a pair of qualifiers yields to one that has, or lacks, the second.
_YIELDS = (
    ("minimum", "", "it is a minimum"),
    ("reading", "", "it is a raw reading"),
    ("peak", "average", "an average outranks a peak"),
)
_TELLING = frozenset(
    ("maximum", "measured", "declared", "corrected", "average", "averaged", "per_chain")
)


def is_averaged(figure: Figure) -> bool:
    """A mean or average EIRP is averaged over time; a conducted average is that of the burst."""
    qualifiers = figure.header.qualifiers
    is_mean = (
        figure.header.role in vocabulary.RADIATED
        and "average" in qualifiers
        and figure.header.role != "field"
        and not figure.header.says("burst")
    )
    return "averaged" in qualifiers or is_mean


def outranking(draft: Draft, figures: Sequence[Figure]) -> list[Figure]:
    kept = list(figures)
    for lesser, greater, why in _YIELDS if len(kept) > 1 else ():
        better = [
            f
            for f in kept
            if lesser not in f.header.qualifiers and (not greater or greater in f.header.qualifiers)
        ]
        worse = [
            f for f in kept if lesser in f.header.qualifiers and greater not in f.header.qualifiers
        ]
        is_twin = (
            not greater
            and len(kept) == 2
            and _is_logarithmic(kept[0].amount) != _is_logarithmic(kept[1].amount)
        )
        if better and worse and not is_twin:
            draft.set_aside(worse, why)
            if greater:
                average = worst(better)
                below = average.amount.value / worst(worse).amount.value
                draft.credit("average-over-peak", below, average.cell)
            kept = [figure for figure in kept if figure not in worse]
    return kept


def reconcile(
    draft: Draft, figures: Sequence[Figure], noun: str, also: Sequence[float] = ()
) -> float:
    """Of a quantity in decibels and linear, the first if they agree; else the higher, and the
    audit is told. Of figures that a qualifier tells apart, the higher.

    `also` are values that the linear one may equal instead, such as the power with tune-up.
    """
    if len(figures) == 1:
        return float(figures[0].value.value)
    first, *others = sorted(figures, key=lambda item: not _is_logarithmic(item.value))
    result: float = first.value.value
    if noun == "gain":
        _doubt_second_gain(draft, figures)
    else:
        _doubt_second_power(draft, figures)
    for index, other in enumerate(others):
        if any(amounts.overlap(known.value, other.value) for known in (first, *others[:index])):
            continue
        if _is_logarithmic(first.value) == _is_logarithmic(other.value):
            if not (draft.entry.table.region.is_form or _are_told_apart(first, other)):
                raise draft.question(first, other)
        elif any(other.value.agrees(value) for value in also):
            continue
        else:
            twin_of = (first.cell or first.header.text, first.value.value)
            cell = other.cell or draft.entry.id
            draft.stated.append(Stated(noun, cell, other.text, (other.value,), twin_of=twin_of))
        result = max(result, other.value.value)
    return result


def _doubt_second_gain(draft: Draft, gains: Sequence[Figure]) -> None:
    """A reflector's, or one in plain dB that is not called an antenna's, may come on top."""
    headers = [read_header(figure.header.text) for figure in gains]
    figure = next(
        (
            figure
            for figure, header in zip(gains, headers, strict=True)
            if header.says(vocabulary.ADDING)
            or (header.dimension == "db" and not header.says(vocabulary.AN_ANTENNA))
        ),
        None,
    )
    is_set = all(figure.header.by_setting for figure in gains)
    lesser_db = to_db(min(figure.value.value for figure in gains))
    if figure and lesser_db > 0 and not is_set and len({h.words for h in headers}) > 1:
        confirm = f"say what it is: {fix(figure.header, 'Amplifier gain (dB)')}, or ignore"
        if_not = f"if it does not count, add {fix(figure.header, 'ignore')}"
        what = f"the second gain {quoted(figure.header.text)}"
        draft.log.doubts.append(Doubt(figure.cell, what, if_not, (draft.entry.id,), lesser_db))
        message = f"Of two gains, only the higher is used. If they add, {confirm}."
        draft.log.warn("number-unused", figure.cell, message)


def _doubt_second_power(draft: Draft, powers: Sequence[Figure]) -> None:
    """Equal powers under two names, such as "Carrier 1" and "Carrier 2", may be two outputs."""
    first, last = powers[0], powers[-1]
    if first.header.unit is not last.header.unit or _are_told_apart(first, last):
        return
    names = [own_words(figure.header.text) - {"tx", "rf"} for figure in (first, last)]
    if all(names) and names[0] != names[1] and first.agrees(last):
        what, rows = quoted(last.header.text), (draft.entry.id,)
        confirm = f"if it is the same, add {fix(last.header, 'ignore')}"
        draft.log.doubts.append(Doubt(last.cell, what, confirm, rows, to_db(len(powers))))
        message = f"{what} is taken to repeat {quoted(first.header.text)}. If both transmit, "
        draft.log.warn("number-unused", last.cell, f"{message}call them Chain 1 and Chain 2.")


def _is_logarithmic(amount: Amount | None) -> bool:
    return amount is not None and amount.unit.startswith("dB")


def _are_told_apart(first: Figure, other: Figure) -> bool:
    """The gains of several antennas, or a user's own columns, are alternatives too."""
    headers = first.header, other.header
    if first.header.role in vocabulary.GAINS or all(header.by_setting for header in headers):
        return True
    said = [read_header(header.text) for header in headers]
    is_tried = any(own.says(f"{vocabulary.A_RETEST}|{vocabulary.EXTREMES}") for own in said)
    if said[0] != said[1] and (is_tried or all(own.says(vocabulary.POWER_SWITCH) for own in said)):
        return True
    return bool((headers[0].qualifiers ^ headers[1].qualifiers) & _TELLING)
