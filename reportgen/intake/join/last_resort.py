"""What a row still lacks, where the sheets hold it in another guise: a sentence, a cover sheet."""

from reportgen.intake.figures.figure import Figure, Figures
from reportgen.intake.join.caption_figures import gain_in_name
from reportgen.intake.join.draft_row import Draft
from reportgen.intake.log import quoted
from reportgen.intake.words import vocabulary
from reportgen.intake.words.headers import read_header


def from_sentences(draft: Draft, sentences: Figures) -> None:
    """A gain above 0 dBi would lower the conducted power that a radiated figure stands for."""
    usable = dict(sentences)
    if draft.has("distance", "sar_distance"):
        usable.pop("distance", None)
    if draft.has(*vocabulary.RADIATED) and not draft.has(*vocabulary.MEASURED):
        usable = {
            k: v for k, v in usable.items() if k not in vocabulary.GAINS or v[0].value.value < 1
        }
    if any("tolerance" in figures for figures in draft.declared):
        usable.pop("tolerance", None)
    draft.fill_in(usable)


def borrow(draft: Draft, spare: Figures) -> None:
    """`spare` are the label rows of sheets that have no table."""
    if "distance" not in draft.values and "sar_distance" not in draft.values:
        _take(
            draft,
            {key: v for key, v in spare.items() if "distance" in key} or _safe_distance(draft),
        )
    if (spare or "antenna" in draft.labels) and not draft.has(
        *vocabulary.GAINS, *vocabulary.RADIATED
    ):
        _take(
            draft, gain_in_name(draft) or {k: v for k, v in spare.items() if k.startswith("gain")}
        )


def _take(draft: Draft, figures: Figures) -> None:
    for key, given in figures.items():
        draft.values[key] = given
        noun = given[0].header.role.replace("_", " ")
        message = f"The table gives no {noun}, so {quoted(given[0].text)} is taken from here."
        draft.log.warn("value-borrowed", given[0].cell, message, cause=key)


def _safe_distance(draft: Draft) -> Figures:
    """Beside a power density, a "safe distance" is where that was calculated."""
    stated = {item.quantity: item for item in draft.entry.stated if len(item.figures) == 1}
    if "density" not in stated or "least_distance" not in stated:
        return {}
    least = stated["least_distance"]
    draft.entry.stated.remove(least)
    return {"distance": [Figure(least.figures[0], least.cell, read_header("Distance"), least.text)]}
