"""Header words in other languages, and misspelt ones, to the English of the vocabulary."""

import difflib
import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from pathlib import Path

_OFTEN_MISSPELT = (
    "antenna", "average", "channel", "conducted", "density", "directional", "distance",
    "frequency", "maximum", "measured", "modulation", "numeric", "output", "separation",
    "strength", "tolerance",
)  # fmt: skip
_SWAPPED = {
    "aerial": "antenna",
    "powr": "power",
    "pwer": "power",
    "poewr": "power",
    "gian": "gain",
    "limt": "limit",
}
_RIGHT_AS_THEY_ARE = re.compile(
    r"(s|hz|db[mid]?|mw|mm|cm)$|^(conductor|coverage|direction|measure|averaged|numerical)"
)


@cache
def _dictionary() -> dict[str, tuple[str, bool]]:
    """For each spelling, the longest first: its English word, and whether it forms compounds."""
    found: dict[str, tuple[str, bool]] = {}
    for path in sorted(Path(__file__).with_name("languages").glob("*.toml")):
        language = tomllib.loads(path.read_text(encoding="utf-8"))
        for word, spellings in language["words"].items():
            found |= dict.fromkeys(spellings, (word, bool(language.get("compounds"))))
    return dict(sorted(found.items(), key=lambda item: len(item[0]), reverse=True))


def _pattern(spelling: str) -> str:
    if _dictionary()[spelling][1]:
        return re.escape(spelling)
    return f"(?<![a-z]){re.escape(spelling)}{'(?![a-z])' * spelling[-1].isalpha()}"


def unaccented(text: str) -> str:
    if text.isascii():
        return text
    marks = "[\u0300-\u036f]"
    return unicodedata.normalize("NFC", re.sub(marks, "", unicodedata.normalize("NFD", text)))


def to_english(text: str) -> str:
    """The text is in lower case, without accents."""
    english = _dictionary()
    present = "|".join(_pattern(spelling) for spelling in english if spelling in text)

    def translate(found: re.Match[str]) -> str:
        is_english = found[0] == "temperatur" and text[found.end() :].startswith("e")
        return found[0] if is_english else f" {english[found[0]][0]} "

    translated = re.sub(present, translate, text) if present else text
    if translated != text:  # what is left of a compound: an ending, or a joining letter
        translated = re.sub(
            r"(?<=[a-z] )(?:e|en|er|s|n|r)(?= )|(?<=[(\[]) | (?=[)\]])", "", translated
        )
    return re.sub("[a-z]{4,}", lambda word: _respelt(word[0]), " ".join(translated.split()))


@lru_cache(maxsize=4096)
def _respelt(word: str) -> str:
    if len(word) < 5 or word in _SWAPPED or _RIGHT_AS_THEY_ARE.search(word):
        return _SWAPPED.get(word, word)
    alike = [known for known in _OFTEN_MISSPELT if known[0] == word[0]]
    return next(iter(difflib.get_close_matches(word, alike, n=1, cutoff=0.84)), word)
