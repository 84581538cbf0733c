"""How much room a device has left."""

from dataclasses import dataclass

from reportgen.model.device import Row


@dataclass(frozen=True, slots=True)
class LeastDistance:
    """Where the density of one band, or of a group, falls to the limit of each tier."""

    radios: tuple[str, ...]
    band: str
    general_cm: float
    occupational_cm: float
    applied_cm: float  # with each row under the tier that it was judged by


@dataclass(frozen=True, slots=True)
class HighestGain:
    """The highest antenna gain for one band. None where the other radios leave no share."""

    radio: str
    band: str
    alone_dbi: float
    cap_dbi: float | None
    in_group: bool
    together_dbi: float | None
    permitted_dbi: float | None  # while the other radios keep their antennas
    joint_dbi: float | None = None  # while every band has its own `joint_dbi`


@dataclass(frozen=True, slots=True)
class Scaling:
    """The factor by which a group's densities may rise: (1 − fixed) / scaled."""

    radios: tuple[str, ...]
    fixed: float  # the terms that no gain changes
    scaled: float
    factor: float


@dataclass(frozen=True, slots=True)
class Allotment:
    """What a band's joint gain follows from: gain + 10 log(factor × worst / ratio)."""

    row: Row  # of the band's rows, the one that may have least
    gain_dbi: float
    ratio: float
    worst: float  # the highest ratio of its radio
    scaling: Scaling
    allotted_dbi: float


@dataclass(frozen=True, slots=True)
class Reach:
    """How far one row exceeds a density limit. Those of a group add as squares."""

    row: Row
    eirp_mw: float
    limit_mw_cm2: float
    frequency_mhz: float
    distance_cm: float
    as_loop: bool  # its magnetic field sets the distance


@dataclass(frozen=True, slots=True)
class KeptAway:
    """What a distance of `Separation` follows from, before it is rounded up."""

    reaches: tuple[Reach, ...]
    distance_cm: float


@dataclass(frozen=True, slots=True)
class Separation:
    """The distances for the user manual. None where none can honestly be stated."""

    mobile_cm: float | None
    portable_cm: float | None
    bystander_cm: float | None = None  # for the public, beside a device in occupational use
    body_cm: float | None = None  # for all else, beside a portable that is over the limit at 20 cm
    touching: bool = False  # every portable row and sum passes at 0 mm too
    coil_cm: float | None = None  # from where the measured fields of a coil hold

    @property
    def is_stated(self) -> bool:
        return (self.mobile_cm, self.portable_cm, self.coil_cm) != (None, None, None)
