"""Keys that stand in a header: "CH 6", "2437 MHz", "QPSK", "-20 °C"."""

import re
from functools import lru_cache
from typing import NamedTuple

from reportgen.intake.words.bands import band_in
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.technologies import MODE, family, is_mode

_NUMBER = r"\d+(?:[.,]\d+)?"
_EDGE = r"low(?:est)?|mid(?:dle)?|high(?:est)?|bottom|top"
# In order. The group "key" is kept, and the whole match is taken out of the header.
_PATTERNS = {
    "band": r"(?<![\d.])(?P<key>[2-6](?:[.,]\d)? ?G(?:Hz)?)\b(?! ?[-~–])",
    "frequency": rf"(?<![\w./])(?<!/ )(?:at |@ ?)?(?P<key>(?:{_NUMBER} ?(?:[MG]Hz)? ?[-~–] ?)?"
    rf"{_NUMBER} ?[MG]Hz)(?! ?(?:BW|bandwidth))",
    "channel": rf"\b(?:ch(?:an(?:nel)?)?\.? ?[#_-]?(?P<key>\d+)"
    rf"|(?!highest e\.?i?\.?r\.?p|\w+ edge$|\w+ \(?[MG]Hz)(?P<edge>{_EDGE})(?: ?ch(?:annel)?)?"
    r"|(?P<short>[LMH])(?:CH|$))(?![a-z])",
    "condition": r"(?P<key>(?:\bT(?:emp)?\.? ?)?\(?[-+−]?\d+\)? ?(?:°|º|deg\.? ?) ?C?|[-+−]?\d+ ?℃"
    r"|\b[TV] ?(?:nom|nor|min|max|low|high)(?:inal|mal)?\b|\b[NLH]T[ /]?[NLH]V\b|\b[NLH][TV]\b"
    r"|(?<![\w.])\d+(?:\.\d+)? ?V(?:dc|ac)?\b(?!/)|\b(?:sample|dut|eut|unit|run|trial) ?#?\d+"
    r"|\b(?:horizontal|vertical|extreme|normal|ambient|hot|cold)\b)",
}
_UNIT = re.compile(r"(?i) ?[(\[] ?(?:dB[mi]|m?W) ?[)\]]$")
_QUANTITIES = (
    "power|pwr|gain|eirp|erp|tune up|target|sar|total|sum|chain|ant|freq|frequency|limit"
    "|tolerance|distance|duty|density"
)


class Keyed(NamedTuple):
    keys: tuple[tuple[str, str], ...]  # role and text
    rest: str


@lru_cache(maxsize=16_384)
def split_keys(text: str) -> Keyed:
    """The keys in one header cell, and the words that remain."""
    if len(text) > 200:
        return Keyed((), text)
    if found := re.fullmatch(rf"(?i)(?:ch\D*)?(\d+) ?[/(] ?({_NUMBER}) ?(?:MHz)?\)?", text):
        return Keyed((("channel", found[1]), ("frequency", f"{found[2]} MHz")), "")
    if re.fullmatch(r"\d{3,5}(\.\d+)? ?[-~–] ?\d{3,5}(\.\d+)?", text):
        return Keyed((("frequency", f"{text} MHz"),), "")
    keys, rest = [], text.replace("_", " ")
    name = _UNIT.sub("", text)
    if (is_mode(name) or family(name) or band_in(name)) and not _says_more(name):
        is_band = band_in(name) and (not is_mode(name) or "nii" in name.lower())
        return Keyed((("band" if is_band else "mode", name),), text[len(name) :].strip())
    for role, pattern in _PATTERNS.items():
        matches = list(re.finditer(pattern, rest, re.IGNORECASE))
        if matches:
            texts = [next(filter(None, match.groups())) for match in matches]
            numbered = [text for text in texts if text.isdigit()] if role == "channel" else []
            keys.append((role, ", ".join(numbered or texts)))
            rest = re.sub(pattern, " ", rest, flags=re.IGNORECASE)
    modes = [m[0] for m in re.finditer(MODE, rest, re.IGNORECASE) if m[0].lower() != "mimo"]
    if modes:
        keys.append(("mode", " ".join(mode.strip() for mode in modes)))
        rest = re.sub("|".join(map(re.escape, modes)), " ", rest)
    rest = " ".join(re.sub(r"\( *\)", " ", rest).split()) if keys else text
    return Keyed(tuple(keys), rest if re.search(r"[\w%]", rest) else "")


def _says_more(text: str) -> bool:
    """Than a mode or a band: it names a channel, or a quantity."""
    header = read_header(text)
    is_channel = re.search(r"(?i)\bch(annel)? ?\d| channels?$|\d{3} ?MHz|^mimo$", text)
    return bool(is_channel) or (header.is_quantity and header.says(_QUANTITIES))
