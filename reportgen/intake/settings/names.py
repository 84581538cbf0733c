"""The settings, and the labels by which a sheet may name them."""

import re
from dataclasses import fields
from functools import lru_cache

from reportgen.intake.words.headers import read_header
from reportgen.model import Settings
from reportgen.text import fold

# Settings that stand in for a column, and the role of that column
ROW_DEFAULTS = {
    "distance": "distance",
    "sar_distance": "sar_distance",
    "gain": "gain",
    "tolerance": "tolerance",
    "duty_cycle": "duty",
    "cable_loss": "loss",
    "correlated": "correlated",
    "frequency": "frequency",
}
FIELDS = {item.name.removesuffix("_cm").removesuffix("_w"): item.name for item in fields(Settings)}
READING = ("columns", "tables", "cells", "only", "comma")  # how the sheets are to be read
KEYS = (*FIELDS, *ROW_DEFAULTS, *READING)

_NUMBER = "(no|number|#|id)"
_LABELS = {
    "environment": "exposure (environment|category|tier|condition)|tier",
    "simultaneous": "simultaneous (transmissions?|groups|radios)|co ?location",
    "antenna_spacing": "antenna (separation|to antenna distance)",
    "product": "(product|eut|device|equipment)( name| description)?",
    "model": f"model (name|{_NUMBER})",
    "applicant": "applicant name|client|customer",
    "lab": "(test )?lab(oratory)?( name)?",
    "fcc_id": "fcc identifier",
    "ic": f"(ic|ised)( certification)?( {_NUMBER})?",
    "report_number": f"(test )?report {_NUMBER}",
    "date": "(report|issue) date|date of issue",
    "revision": "rev",
    "engineer": "test engineer|(tested|prepared) by",
    "reviewer": "(reviewed|approved) by",
    "paper": "paper size",
    "lab_address": "(test )?lab(oratory)? address",
    "hardware_version": "(hw|h w|hardware) (version|ver|rev|revision)",
    "software_version": "(sw|s w|software) (version|ver|rev|revision)",
    "uncertainty": "measurement uncertainty",
}
# What says whose device this is. Any tab may give these.
IDENTIFIERS = (
    "product", "model", "applicant", "lab", "fcc_id", "ic", "hvin", "pmn", "fvin", "hmn",
    "report_number", "lab_address", "applicant_address", "hardware_version", "software_version",
)  # fmt: skip
_IDENTIFIERS = {
    "product": (
        "^(product|eut|dut|apparatus|sample|(device|equipment) under test)( product| eut| name)*$"
    ),
    "model": "^(eut |dut )?model( model| designation| name| no)*$",
    "applicant": "^(applicant|client|grantee|manufacturer|company)( applicant| client| name)*$",
    "fcc_id": "^fcc id",
    "report_number": "^report (no|number)( report no)?$",
}
_FOLDED = {fold(key): key for key in KEYS}


def key_named(text: str) -> str:
    """The setting with this key, in any case and spacing, or nothing."""
    return _FOLDED.get(fold(text), "")


@lru_cache(maxsize=4096)
def setting_named(label: str) -> str:
    """The setting that a sheet's label names, or nothing. Row defaults are read as headers."""
    words = read_header(label).words
    loosely = (key for key, pattern in _LABELS.items() if re.fullmatch(pattern, words))
    key = key_named(words) or next(loosely, "")
    return "" if key in ROW_DEFAULTS or key in READING[1:] else key


def identifier_named(label: str) -> str:
    """Likewise on a tab of information, which has more ways to name fewer settings."""
    words = read_header(label).words
    loosely = (key for key, pattern in _IDENTIFIERS.items() if re.search(pattern, words))
    return key if (key := setting_named(label) or next(loosely, "")) in IDENTIFIERS else ""


def is_a_header(text: str) -> bool:
    """In a list of instruments, "Serial No." stands where the model's name would."""
    words = read_header(text).words
    return bool(re.fullmatch(rf"(serial|s n|asset|type|model)( {_NUMBER})?|manufacturer", words))
