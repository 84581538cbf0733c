"""A number as its workbook shows it."""

import re
from decimal import ROUND_HALF_UP, Decimal

from reportgen.intake.grid import Cell

_LITERAL = r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[[^]]*\]|[_*].'
_DIGITS = re.compile(r"(?P<whole>[#0?,]+)(?:\.(?P<decimals>[0#?]+))?(?P<exponent>[eE][-+]0+)?")
_GENERAL_DIGITS = 10


def displayed(cell: Cell) -> str:
    """Rounded to its format, with the format's unit or per cent sign."""
    if cell.number is None:
        return cell.text
    section = cell.number_format.partition(";")[0]
    code = re.sub(_LITERAL, "", section)
    found = _DIGITS.search(code)
    if found is None or "/" in code or abs(cell.number) >= 1e15:
        return f"{cell.number:.{_GENERAL_DIGITS}g}" if cell.number % 1 else cell.text
    literals = (m["quoted"] or m["escaped"] or "" for m in re.finditer(_LITERAL, section))
    suffix, decimals = "".join(literals).rstrip() + "%" * ("%" in code), found["decimals"] or ""
    if found["exponent"]:
        return f"{cell.number:.{len(decimals)}E}{suffix}"
    number = Decimal(cell.text) * (100 if "%" in code else 1)
    rounded = number.quantize(Decimal(10) ** -min(len(decimals), 10), ROUND_HALF_UP)
    whole, _, rest = f"{rounded:{',' * (',' in found['whole'])}f}".partition(".")
    rest = rest.rstrip("0").ljust(decimals.count("0"), "0")
    return f"{whole}{'.' * bool(rest)}{rest}{suffix}"
