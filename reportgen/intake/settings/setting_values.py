"""From options and label rows to the Settings of the device."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from reportgen.intake import limits
from reportgen.intake.grid import Cell, tidy
from reportgen.intake.log import Log, Unreadable, quoted
from reportgen.intake.settings.logo import read_logo
from reportgen.intake.settings.names import FIELDS
from reportgen.intake.settings.options import Option
from reportgen.intake.words import amounts
from reportgen.intake.words.amounts import Written
from reportgen.intake.words.units import normalise
from reportgen.model import Settings
from reportgen.text import listed

Origins = dict[str, tuple[str, str | None]]


def _choice(**spellings: str) -> Callable[[str], str]:
    def read(text: str) -> str:
        for name, pattern in spellings.items():
            if re.fullmatch(pattern or name, normalise(text)):
                return name
        raise Unreadable(f"is not one of {listed(spellings, joint='or')}.")

    return read


def _names(text: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in re.split("[,;]", text) if name.strip())


def _rules(text: str) -> tuple[str, ...]:
    if not _names(text):
        raise Unreadable('names no edition. Write it like "fcc-d04, rss102-6".')
    return _names(text)


def _groups(text: str) -> tuple[str, ...]:
    if normalise(text) in ("none", "no"):
        return ()
    groups = tuple(group.strip() for group in text.split(";") if group.strip())
    if not any(re.search("[+,&]", group) for group in groups):
        raise Unreadable('names no group. Write it like "WLAN + BT; LTE + BT", or "none".')
    return groups


def _page(text: str) -> int:
    if not re.fullmatch(r"[1-9][0-9]{0,3}", text):
        raise Unreadable("is not a page number from 1 to 9999.")
    return int(text)


def _spacing(text: str) -> float:
    return amounts.amount(Written(text), amounts.DISTANCE).value


def _watts(text: str) -> float:
    return amounts.amount(Written(text), amounts.POWER._replace(example="15 W")).value / 1000


def _text(text: str) -> str:
    if len(text) > limits.LABEL_CHARACTERS:
        raise Unreadable(f"is longer than the limit of {limits.LABEL_CHARACTERS} characters.")
    return text


_EXPOSURE = r"( ?/? ?(population|public|(un)?controlled|exposure|environment|use))*"
_READERS: dict[str, Callable[[str], object]] = {
    "rules": _rules,
    "environment": _choice(
        general=f"(general|uncontrolled|public){_EXPOSURE}",
        occupational=r"(occupational|controlled)( ?/? ?(controlled|exposure|environment|use))*",
    ),
    "body_part": _choice(
        body="body|head|head (and|&) body", extremity="extremit(y|ies)|limb([- ]worn)?", implant=""
    ),
    "simultaneous": _groups,
    "antenna_spacing": _spacing,
    "ground_reflection": amounts.yes_or_no,
    "interpolate_distance": amounts.yes_or_no,
    "coil_power": _watts,
    "client_in_contact": amounts.yes_or_no,
    "mobile_only": amounts.yes_or_no,
    "cover": amounts.yes_or_no,
    "confirmed": _names,
    "first_page": _page,
    "paper": _choice(letter="(us )?letter", a4=""),
    "detail": _choice(auto="", all="", worst=""),
    "equation": _choice(eirp="", field="(e-?)?field"),
}
_IDENTIFIERS = {
    "fcc_id": (r"([A-Z][A-Z0-9]{2}|[2-9][A-Z0-9]{4})[A-Z0-9-]{1,14}", "an FCC ID", "2AXYZ-AB1"),
    "ic": (r"\d{1,5}[A-Z]?-[A-Z0-9]{1,11}", "an IC number", "12345-AB1"),
}
_DECISIVE = (
    "rules",
    "environment",
    "body_part",
    "simultaneous",
    "antenna_spacing",
    "ground_reflection",
    "interpolate_distance",
)


def as_text(value: object) -> str:
    """TOML and Python may give a list of groups, and a group as a list of names."""
    if isinstance(value, list | tuple):
        items = (" + ".join(map(str, v)) if isinstance(v, list | tuple) else str(v) for v in value)
        return tidy("; ".join(items))
    return tidy(str(value))


def read_settings(
    arguments: Sequence[Option],
    from_sheets: Sequence[Option],
    log: Log,
    logos: Mapping[str, bytes] | None,
) -> tuple[Settings, Origins]:
    values: dict[str, Any] = {}
    origins: Origins = {}
    for option in (*arguments, *from_sheets):
        key, in_sheet = option.key, option.cell is not None
        if key not in FIELDS or (key in origins and origins[key][1] is None):
            continue
        if in_sheet and _is_blank(option):
            continue
        value = _read(option, log, logos)
        if value is None:
            continue
        if key not in origins:
            values[FIELDS[key]], origins[key] = value, (option.file, option.cell)
        elif value != values[FIELDS[key]]:
            message = f"{key} differs from {origins[key][1]}"
            if key in _DECISIVE:
                log.refuse(option.file, option.cell, f"{message}. Keep one of the two.")
            else:
                log.warn("setting-ignored", option.cell, f"{message}, which is used.")
    return Settings(**values), origins


def _is_blank(option: Option) -> bool:
    if not isinstance(option.value, str):
        return False
    text = normalise(option.value)
    if option.key == "simultaneous" and text in ("none", "yes", "all"):
        return text != "none"  # a sheet's bare yes leaves the groups unstated
    return amounts.is_empty(option.value)


def _read(option: Option, log: Log, logos: Mapping[str, bytes] | None) -> object:
    key, value = option.key, option.value
    if isinstance(value, Cell):
        log.refuse(option.file, option.cell, f"the cell {value.fault}")
        return None
    text = "none" if key == "simultaneous" and value in ([], (), False) else as_text(value)
    try:
        if key == "logo":
            return read_logo(str(value), option.folder if logos is None else logos) if text else b""
        return _READERS.get(key, _text)(text)
    except amounts.NoUnit:
        example = "15 W" if key == "coil_power" else "2 cm"
        message = f'{key}: {quoted(text)} has no unit. Write it like "{example}".'
    except Unreadable as error:
        message = f"{key}: {quoted(text)} {error}"
    if key == "environment" and option.cell and re.search(r"\d", text):
        log.note("setting-ignored", option.cell, "Taken for the lab's climate, and not read.")
    elif option.is_guess:
        log.note("setting-ignored", option.cell, f"{message} It is not read.")
    else:
        log.refuse(option.file, option.cell, message, key)
    return None


def check_identifiers(settings: Settings, origins: Origins, log: Log) -> None:
    for key, (pattern, noun, sample) in _IDENTIFIERS.items():
        text = getattr(settings, key)
        if text and not re.fullmatch(pattern, text):
            message = f"{quoted(text)} does not have the form of {noun}, such as {sample}."
            log.warn("malformed-identifier", origins[key][1], message)
