"""The labels of a row and what stands over it, parsed once into typed keys."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from reportgen.intake.words import technologies, vocabulary
from reportgen.intake.words.bands import band_in, is_numbered_band
from reportgen.intake.words.chain_names import chain_count, chain_named, says_siso, takes_turns
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.radio_names import names_a_system, own_words, transmitter_in
from reportgen.intake.words.technologies import families, is_mode, mode_words, wifi_standards
from reportgen.model import Span
from reportgen.model.technologies import CELLULAR

_NAMING = ("mode", "band", "technology", "radio", "variant", "condition")
_ROLES = (*_NAMING, "antenna")


class Keys(NamedTuple):
    technology: str = ""
    band: Span | None = None  # that which its band or mode names
    bandwidths: tuple[str, ...] = ()  # that its captions name
    mode: str = ""  # its own labels; else the nearest heading that names a mode
    standards: frozenset[str] = frozenset()  # of Wi-Fi
    words: frozenset[str] = frozenset()  # of its mode, and of all that stands around that
    chain: str = ""  # the one that the row is for
    chain_count: int | None = None
    takes_turns: bool = False  # its antennas transmit one at a time
    is_multiple: bool = False  # it, or a caption, says that they transmit together
    is_in_phase: bool = False  # its mode is CDD or beamforming
    slots: int | None = None  # of a GSM frame
    is_said_gsm: bool = False  # by its own labels
    is_gsm_voice: bool = False
    has_other_frame: bool = False  # than GSM's
    transmitter: str = ""  # such as "Radio 2"
    is_other_system: bool = False  # it names one, and no technology
    unknown_name: str = ""  # its mode, if that is no technology or mode that we know


def read_keys(labels: Mapping[str, str], around: tuple[str, ...], has_blocks: bool) -> Keys:
    """`around` is the nearest first. A table that `has_blocks` has columns of resource blocks."""
    return _read(tuple([labels.get(role, "") for role in _ROLES]), around, has_blocks)


@lru_cache(maxsize=16_384)
def _read(texts: tuple[str, ...], around: tuple[str, ...], has_blocks: bool) -> Keys:
    labels = dict(zip(_ROLES, texts, strict=True))

    def said(*roles: str) -> str:
        return " ".join(filter(None, map(labels.get, roles)))

    technology = _technology((*texts[:-1], *around), has_blocks)
    own, signal = said("mode", "variant"), said("mode", "variant", "condition")
    mode = own or next(filter(is_mode, (*around, said("band"))), said("technology"))
    is_gsm = technologies.names_gsm(said(*_NAMING), " ".join(around))
    may_be_gsm = is_gsm and technology in (CELLULAR, "") and bool(signal or said("band"))
    is_multiple = any(read_header(text).says(vocabulary.TOGETHER) for text in (own, *around))
    is_multiple |= technologies.has_several_streams(own)
    return Keys(
        technology=technology,
        band=band_in(said("band") or said("mode"), technology),
        bandwidths=technologies.bandwidths_in(" ".join(around)),
        mode=mode,
        standards=wifi_standards(said("mode") or mode) or wifi_standards(mode),
        words=frozenset().union(
            *map(mode_words, (mode, said("band", "technology", "radio", "condition"), *around))
        ),
        chain=chain_named(said("antenna"), True),
        chain_count=chain_count(" ".join([*texts, *around])),
        takes_turns=takes_turns(own) or (not is_multiple and any(map(says_siso, around[:1]))),
        is_multiple=is_multiple,
        is_in_phase=read_header(mode).says(vocabulary.IN_PHASE),
        slots=technologies.gsm_slots(signal, said("band")) if may_be_gsm else None,
        is_said_gsm=technologies.names_gsm(said(*_NAMING)),
        transmitter=transmitter_in(said("mode", "variant", "band", "antenna", "condition")),
        is_other_system=not technology and names_a_system(" ".join([*texts, *around])),
        unknown_name=said("mode") if not technology and own_words(said("mode")) else "",
        is_gsm_voice=may_be_gsm and technologies.is_gsm_voice(signal),
        has_other_frame=technologies.has_other_frame(
            " ".join([said("mode", "technology"), *around])
        ),
    )


def _technology(texts: tuple[str, ...], has_blocks: bool) -> str:
    """The one that the nearest label or caption names."""
    if named := next(filter(None, map(families, texts)), None):
        return named[0] if len(named) == 1 else ""
    return CELLULAR if has_blocks or any(map(is_numbered_band, texts)) else ""
