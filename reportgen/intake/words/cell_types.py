"""What a cell looks like, before any header says what it is."""

import re
from functools import lru_cache

from reportgen.intake.grid import Cell, Cells
from reportgen.intake.log import Unreadable
from reportgen.intake.words.amounts import written
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.units import ANY_UNIT, normalise, unit_named

_NUMERIC = re.compile(r"(?:[-+<>≤≥~≈±'(= ]|\+/-)*[.,]?\d[\d.,' ]*(?:e[-+]?\d+)?(?P<rest>.*)")
_GOES_ON = re.compile(
    rf"$|[^\w°]|to |x ?10|(?:max|peak|pk|avg|typ|nom|(?<= )s)\.?$|(?P<unit>{ANY_UNIT})(?![a-z])"
)
_FILLER = re.compile(r"[=:→←<>~–—-]+|(?:- )?(?:to|or)(?: -)?")
_NO_VALUE = re.compile(
    r"\d+-[a-z]|\(?\d+\) ?[a-z]+ |\d+/f [a-z]|-?\d+ ?(db|%) ?([oe]?bw|(band)?width|occ|sinad"
    r"|[(\[]?[kmg]hz|[带帶][宽寬])"
)
_BARE_NUMBER = re.compile(r"[-+−]?[\d.,]+")


def is_value(cell: Cell) -> bool:
    """A number, perhaps with a unit. Not "802.11b", "16QAM", or a header such as "1 g SAR"."""
    return cell.number is not None or cell.is_date or bool(cell.fault) or is_value_text(cell.text)


@lru_cache(maxsize=16_384)
def is_value_text(text: str) -> bool:
    if _BARE_NUMBER.fullmatch(text):
        return True
    found = _NUMERIC.fullmatch(normalise(text))
    goes_on = found and _GOES_ON.match(found["rest"])
    if not (found and goes_on) or _NO_VALUE.match(normalise(text)):
        return False
    unit = unit_named(goes_on["unit"] or "")
    after = re.sub(ANY_UNIT, "", found["rest"])
    if unit and unit.dimension == "frequency" and re.match(r"[ ]+(?!to )[^\W\d]{2}", after):
        return False  # "5 GHz WLAN"
    header = read_header(text)
    if header.says("limits?") and any(own.dimension == "magnetic" for own in header.units):
        return False  # "50 % limit (A/m)"
    names_quantity = header.is_quantity and header.says(
        "power|gain|sar|eirp|erp|distance|limit|density"
    )
    return ":" in text or not names_quantity or bool(unit and unit.dimension in ("power", "gain"))


def is_wordy(cells: Cells) -> bool:
    return not any(map(is_value, cells.values()))


def is_unit(cell: Cell) -> bool:
    return cell.number is None and unit_named(normalise(cell.text).strip("()[] ")) is not None


def bare_number(cell: Cell) -> float | None:
    """The value of a cell that holds a number and nothing else."""
    if (
        cell.number is None
        and len(cell.text) < 20
        and re.fullmatch(r"[-+−]?[0-9]+([.,][0-9]+)?", cell.text)
    ):
        return float(cell.text.replace(",", ".").replace("−", "-"))
    return cell.number


def first_number(cell: Cell) -> float | None:
    """Of a value, whatever follows it. A cell in the format of a percentage gives what it shows."""
    if cell.number is not None:
        return cell.number * (100 if "%" in cell.number_format else 1)
    found = re.search(r"-?\d{1,9}(?:[.,]\d{1,9})?", normalise(cell.text[:50]))
    return float(found[0].replace(",", ".")) if found and not (cell.is_date or cell.fault) else None


def is_filler(cell: Cell) -> bool:
    """It stands between a label and its value, or between two values: "=", "-->", "to"."""
    return bool(_FILLER.fullmatch(cell.text)) and not cell.fault


def unit_in(cell: Cell) -> str:
    """The unit that a value shows, in its text or by its number format."""
    try:
        found = _NUMERIC.fullmatch(normalise(written(cell, None, "").text))
    except Unreadable:
        return ""
    unit = found and re.match(rf"(?:[-~±+/\d., ]|to )*({ANY_UNIT})(?![a-z])", found["rest"])
    return unit[1] if unit else ""


def has_target(cell: Cell) -> bool:
    """A power before its tolerance: 8±1."""
    return bool(re.search(r"\d.*±", cell.text))


def is_limit_formula(cell: Cell) -> bool:
    """Such as "f/1500"."""
    return bool(re.search(r"\bf(?![a-z])", cell.text))


def is_remark(text: str) -> bool:
    """A sentence, or a description with a gain in it, as against a header."""
    has_gain = re.search(r"(?i)(?<![a-z] )\b\d[\d.,]* ?dB[id]\b|\d\.\d+ ?dB[id]\b", text)
    return bool(has_gain) or (text.count(" ") > 4 and not read_header(text).units)
