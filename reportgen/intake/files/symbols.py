"""Signs that stand at other codes in the Symbol and Wingdings fonts, and raised characters."""

import re

from reportgen.intake.words.documents import TICKED, UNTICKED

UNKNOWN = "\N{REPLACEMENT CHARACTER}"
_SYMBOL = dict(zip(b"m-\xb1\xa3\xb3p\xb4\xb0\xd6l~<>=+ ", "µ−±≤≥π×°√λ~<>=+ ", strict=True))
_SYMBOL |= {0xB7: "•", **{code: chr(code) for code in b"0123456789().,/%[]"}}
_WINGDINGS = dict.fromkeys(b"\xfe\xfdxn\xfc", TICKED) | dict.fromkeys(b"\xa8opqr", UNTICKED)
_WINGDINGS_2 = dict.fromkeys(b"PQRST\xa2", TICKED) | dict.fromkeys(b"\xa3*", UNTICKED)
_PLAIN = dict.fromkeys("☑■✓✔⊠▣", TICKED) | dict.fromkeys("□❑❒◻", UNTICKED)
_PLAIN |= dict.fromkeys("\N{SOFT HYPHEN}\x02\ufffe‐‑", "-")  # as writers of PDF map a hyphen


def sign(character: str, font: str) -> str:
    """What a character is in this font; UNKNOWN if nobody can tell."""
    code, font = ord(character), font.lower().replace(" ", "")
    is_private = 0xE000 <= code <= 0xF8FF
    if "dings" in font and (is_private or code < 256):
        return (_WINGDINGS_2 if "dings2" in font else _WINGDINGS).get(code & 0xFF, "•")
    if is_private:
        return _SYMBOL.get(code - 0xF000, UNKNOWN) if "symbol" in font else UNKNOWN
    is_lost = code < 32 or 0xD800 <= code <= 0xDFFF
    return _PLAIN.get(character) or (UNKNOWN if is_lost else character)


def with_raised(before: str, raised: str) -> tuple[str, str]:
    """The text that a superscript adds; and a fault, if it may be a power or a footnote mark."""
    raised = raised.strip()
    if raised == "2" and before.rstrip().endswith(("m", "R", "d", "r")) and "dB" not in before[-4:]:
        return "²", ""
    is_number = re.fullmatch(r"[-−]?[\d.]+", raised)
    if is_number and re.search(r"([x×*·] ?10|\bf) ?$", before):
        return f"^{raised}", ""
    if is_number and before[-1:].isdigit():
        return "", f'has a raised "{raised}" after its number: a footnote mark, or a power.'
    return "", ""
