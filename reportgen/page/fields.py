"""The settings as form fields: their words, and where each stands."""

from typing import NamedTuple

from reportgen.intake import KEYS, READING

_YES_NO = (("yes", "Yes"), ("no", "No"))


class Field(NamedTuple):
    key: str
    label: str
    hint: str = ""
    options: tuple[tuple[str, str], ...] = ()  # value and words; without any, it takes text
    wide: bool = False


FOR_ROWS = (
    Field("distance", "Distance", "To a person, such as 20 cm or 5 mm"),
    Field("gain", "Antenna gain", "Such as 2.5 dBi"),
    Field("frequency", "Frequency", "Such as 2412-2462 MHz, or LTE 12"),
    Field("tolerance", "Tune-up tolerance", "Such as 1 dB"),
    Field("sar_distance", "SAR distance", "A second distance, such as 5 mm"),
    Field("duty_cycle", "Duty cycle", "Such as 50 %"),
    Field("cable_loss", "Cable loss", "Such as 0.5 dB"),
    Field("correlated", "Correlated chains", "Yes for beamforming or CDD", _YES_NO),
)
_EXPOSURE = (
    Field(
        "environment",
        "Environment",
        options=(("general", "General population"), ("occupational", "Occupational")),
    ),
    Field(
        "body_part",
        "Body part",
        options=(("body", "Head and body"), ("extremity", "Extremity"), ("implant", "Implant")),
    ),
    Field("antenna_spacing", "Antenna spacing", "Such as 2 cm"),
    Field("ground_reflection", "Ground reflection", options=_YES_NO),
)
_CHARGER = (
    Field("coil_power", "Power of each coil", "Such as 15 W"),
    Field("client_in_contact", "Client in contact", options=_YES_NO),
    Field("mobile_only", "Mobile use only", options=_YES_NO),
)
_DEVICE = (
    Field("product", "Product", wide=True),
    Field("model", "Model"),
    Field("fcc_id", "FCC ID"),
    Field("ic", "IC"),
    Field("hvin", "HVIN"),
    Field("pmn", "PMN"),
    Field("fvin", "FVIN"),
    Field("hmn", "HMN"),
    Field("hardware_version", "Hardware version"),
    Field("software_version", "Software version"),
    Field("applicant", "Applicant"),
    Field("applicant_address", "Applicant’s address", wide=True),
)
_REPORT = (
    Field("report_number", "Report number"),
    Field("date", "Date"),
    Field("revision", "Revision"),
)
_BASIS = (
    Field("power_source", "Source of the powers", wide=True),
    Field("gain_source", "Source of the gains", wide=True),
    Field("distance_basis", "Basis of the distance", wide=True),
    Field("duty_basis", "Basis of the duty cycle", wide=True),
    Field("switching_basis", "Why antennas take turns", wide=True),
)
_LAB = (
    Field("lab", "Laboratory", wide=True),
    Field("lab_address", "Laboratory’s address", wide=True),
    Field("accreditation", "Accreditation"),
    Field("uncertainty", "Uncertainty"),
    Field("engineer", "Engineer"),
    Field("reviewer", "Reviewer"),
    Field("logo", "Logo", wide=True),
)
_DOCUMENT = (
    Field("title", "Title", wide=True),
    Field("section", "Section", "Such as 10, or Appendix B"),
    Field("first_page", "First page"),
    Field("paper", "Paper", options=(("letter", "Letter"), ("a4", "A4"))),
    Field("cover", "Cover page and forms", options=_YES_NO),
    Field(
        "detail",
        "Rows printed",
        options=(("auto", "All, if few"), ("all", "All"), ("worst", "The worst of each mode")),
    ),
    Field("equation", "Density equation", options=(("eirp", "EIRP"), ("field", "Field strength"))),
)
_METHOD = (Field("interpolate_distance", "Interpolate RSS-102 distances", options=_YES_NO),)
_RULES = Field("rules", "Rules", wide=True)
_ASKED = (Field("simultaneous", "Radios that transmit together"), Field("confirmed", "Open rules"))

SECTIONS = {
    "Report": _REPORT,
    "Rules and exposure": (_RULES, *_EXPOSURE, *_METHOD),
    "Device": _DEVICE,
    "For rows that give none": FOR_ROWS,
    "Wireless charger": _CHARGER,
    "Laboratory": _LAB,
    "Where the figures come from": _BASIS,
    "Document": _DOCUMENT,
}
ALL = {field.key: field for section in (*SECTIONS.values(), _ASKED) for field in section}
# A new setting has a plain field from the start.
if _OTHERS := [key for key in KEYS if key not in (*ALL, *READING)]:
    SECTIONS["Further settings"] = tuple(
        ALL.setdefault(key, Field(key, key.replace("_", " ").capitalize())) for key in _OTHERS
    )
# What should not pass unseen from one project to the next
OF_ONE_DEVICE = {
    "simultaneous",
    *(field.key for field in (*FOR_ROWS, *_EXPOSURE, *_CHARGER, *_DEVICE, *_REPORT, *_BASIS)),
}
