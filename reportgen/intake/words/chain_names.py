"""Labels that name one chain, or all of them together."""

import re
from functools import lru_cache

from reportgen.intake.words import vocabulary
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.technologies import family, is_mode
from reportgen.intake.words.units import normalise


@lru_cache(maxsize=4096)
def chain_named(label: str, is_under_chains: bool = False) -> str:
    """ "1" for "Ant1". Under a header such as "Port", a bare "1" or "A" is enough."""
    words = read_header(label).words
    found = re.fullmatch(f"(?:{vocabulary.CHAIN})(?: (?:ant|antenna))?", words)
    if found and not words.startswith(("ch ", "g ", "gain ")):
        return found["number"] or found["name"]
    if is_under_chains and (slant := re.fullmatch(r"([-+]) ?45 ?°?", normalise(label))):
        return f"{slant[1]}45"
    return words if is_under_chains and re.fullmatch(r"\d{1,2}|[a-h]", words) else ""


@lru_cache(maxsize=4096)
def chain_in(words: str) -> str:
    """ "1" for the words of "TX1 EIRP"."""
    found = re.search(
        r"\b(?:chain|ant|antenna|port|tx|path|branch) (\d{1,2}|[a-d])\b(?! \d)", words
    )
    return found[1] if found else ""


@lru_cache(maxsize=4096)
def is_total(label: str) -> bool:
    return read_header(label).says(vocabulary.TOTAL)


def is_together(label: str) -> bool:
    """ "MIMO" or "Ant 1+2"."""
    return bool(re.search(r"(?i)^(mimo|all|both|cdd)\b|\w ?\+ ?\w", label))


@lru_cache(maxsize=4096)
def may_name_a_port(label: str) -> bool:
    """ "Left" or "SMA 2", as against a mode, a rate, a power level or a test condition."""
    said = read_header(label)
    is_known = (
        said.units or is_mode(label) or family(label) or re.search(r"\d ?(v|°c)\b", label.lower())
    )
    is_level = said.says(f"{vocabulary.POWER_SWITCH}|{vocabulary.A_TRIAL}|{vocabulary.TOTAL}")
    return bool(label) and not (is_known or is_level or re.search(r"\d\d", label.strip("+-±45°")))


def takes_turns(mode: str) -> bool:
    """The antennas of this mode transmit one at a time."""
    is_single = re.search(r"(?i)siso|diversity|\b1 ?tx\b(?! ?slot)", mode)
    return bool(is_single and not re.search("(?i)mimo|cdd", mode))


def says_siso(caption: str) -> bool:
    """Of the whole table: "1. SISO", but not "802.11b is SISO"."""
    return bool(re.match(r"(?i)[\d. ]*siso\b(?!.*\d)", caption))


def chain_count(text: str) -> int | None:
    """4 for "4x4", 2 for "2TX"."""
    found = re.search(r"(?i)(?<![\d.])([1-8]|16|32|64) ?(?:[x×] ?\d|TX\b|T\d+R|chains\b)", text)
    return int(found[1]) if found else None
