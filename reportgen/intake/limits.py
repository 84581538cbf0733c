"""How large an input may be. Past these, the answer is a refusal, not a long wait."""

from reportgen.intake.log import Unreadable

FILE_BYTES = 50 * 2**20
UNPACKED_BYTES = 250 * 2**20
SHEETS = 200
PAGES = 1_000
DOCUMENT_S = 60
ROWS = 100_000
LINES = ROWS + 2_000  # with titles, headers and notes
COLUMNS = 1_000  # filled, in one row
CELLS = 3_000_000
WIDE, WIDE_CELLS = 200, 300_000  # in so wide a table, each cell is a channel, and so a row
AREA = 10_000_000  # from A1 to the last filled cell
CELL_CHARACTERS = 5_000
LABEL_CHARACTERS = 200
RADIOS = 200
LOGO_BYTES = 10 * 2**20
LOGO_PIXELS = 25_000_000
CONFIG_BYTES = 2**20
TOO_MANY_ROWS = f"The sheets have more than the limit of {ROWS:,} rows. Keep the worst cases."


def check_width(sheet: str, columns: int) -> None:
    if columns > COLUMNS:
        raise Unreadable(
            f'the sheet "{sheet}" has {columns:,} filled columns; the limit is {COLUMNS:,}. '
            "Keep the worst cases, or put them in rows."
        )


def check_size(lines: int, cells: int, wide_cells: int = 0) -> None:
    if lines > LINES or wide_cells > WIDE_CELLS:
        raise Unreadable(f"it has more than the limit of {ROWS:,} rows. Keep the worst cases.")
    if cells > CELLS:
        raise Unreadable(f"it has more than the limit of {CELLS:,} cells. Remove other data.")
