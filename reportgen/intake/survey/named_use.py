"""A device that its own data call worn or implanted, and that is not judged so."""

from collections.abc import Iterator, Sequence

from reportgen.intake.log import Log, quoted
from reportgen.intake.survey.sheet import Sheet
from reportgen.intake.words import vocabulary
from reportgen.intake.words.documents import TICKED, without_unticked
from reportgen.intake.words.headers import read_header
from reportgen.model import Row, Settings
from reportgen.model.settings import MOBILE_FROM_CM

_CODE = "use-doubtful"
_MOST_TEXTS = 2000


def tell_named_use(
    sheets: Sequence[Sheet], rows: Sequence[Row], settings: Settings, log: Log
) -> None:
    if settings.body_part == "implant" or any(row.body_part == "implant" for row in rows):
        return
    for cell, text in list(_saying(vocabulary.IMPLANTED, sheets, rows, settings))[:1]:
        message = (
            f"{quoted(text)} speaks of an implant, which has no exemption above 1 mW. The device "
            "is not judged as one. If it is one, add --set body_part=implant."
        )
        log.warn(_CODE, cell, message)
    if any(row.distances_cm[0] < MOBILE_FROM_CM for row in rows):
        return
    placed = ((row.cell("position"), row.position) for row in rows if row.body_part)
    for cell, text in [*placed, *_saying(vocabulary.WORN, sheets, rows, settings)][:1]:
        message = (
            f"{quoted(text)} speaks of use on the body, but the device is judged only at 20 cm or "
            'more. If it is used closer, add --set "sar_distance=5 mm".'
        )
        log.warn(_CODE, cell, message)


def _saying(
    words: str, sheets: Sequence[Sheet], rows: Sequence[Row], settings: Settings
) -> Iterator[tuple[str | None, str]]:
    """Each cell and its text."""
    texts: dict[str, str | None] = {settings.product: None}
    texts |= {row.position: row.cell("position") for row in rows if row.position}
    for sheet in sheets:
        if not sheet.tables or any(table.is_in_use for table in sheet.tables):
            texts |= {cell.text: sheet.grid.of(cell) for cell in sheet.loose[:_MOST_TEXTS]}
    said = ((cell, text) for text, cell in texts.items() if not text.endswith("?"))
    return (
        (cell, text)
        for cell, text in said
        if read_header(without_unticked(text[:200], TICKED in text)).says(words)
    )
