"""The settings of a device."""

from dataclasses import dataclass, field
from typing import Literal

Tier = Literal["general", "occupational"]
BodyPart = Literal["body", "extremity", "implant"]
Paper = Literal["letter", "a4"]
MOBILE_FROM_CM = 20.0  # closer than this, a device is portable: 47 CFR 2.1093(b)
COILS_BELOW_MHZ = 30  # below this, a source may be a coil, which is judged by its field

# Texts that are printed as given. Version 0.1.0 passed over their rows on a Device sheet.
PARTICULARS = (
    "lab_address", "applicant_address", "accreditation", "hardware_version", "software_version",
    "power_source", "gain_source", "distance_basis", "duty_basis", "switching_basis", "uncertainty",
)  # fmt: skip


CHARGER_SETTINGS = ("coil_power_w", "client_in_contact", "mobile_only")


@dataclass(frozen=True, slots=True)
class Settings:
    """The settings of the whole device. Those that stand in for a column end up in the rows."""

    rules: tuple[str, ...] = ("fcc", "ised")
    environment: Tier = "general"
    body_part: BodyPart = "body"
    simultaneous: tuple[str, ...] | None = None
    antenna_spacing_cm: float | None = None
    ground_reflection: bool = False
    interpolate_distance: bool = False
    coil_power_w: float | None = None
    client_in_contact: bool | None = None
    mobile_only: bool | None = None
    confirmed: tuple[str, ...] = ()
    product: str = ""
    model: str = ""
    applicant: str = ""
    lab: str = ""
    fcc_id: str = ""
    ic: str = ""
    hvin: str = ""
    pmn: str = ""
    fvin: str = ""
    hmn: str = ""
    lab_address: str = ""
    applicant_address: str = ""
    accreditation: str = ""
    hardware_version: str = ""
    software_version: str = ""
    power_source: str = ""
    gain_source: str = ""
    distance_basis: str = ""
    duty_basis: str = ""
    switching_basis: str = ""
    uncertainty: str = ""
    report_number: str = ""
    date: str = ""
    revision: str = ""
    engineer: str = ""
    reviewer: str = ""
    title: str = "RF Exposure Assessment"
    section: str = ""
    first_page: int = 1
    paper: Paper = "letter"
    logo: bytes | None = field(default=None, repr=False)  # PNG
    cover: bool = False
    detail: Literal["auto", "all", "worst"] = "auto"
    equation: Literal["eirp", "field"] = "eirp"
