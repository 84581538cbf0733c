"""What lowers the exposure, and what might raise it: the matter of the second judgement."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

Grounds = Literal["stated", "inferred"]
CreditKind = Literal[
    "duty-cycle",
    "slots",
    "pulses",
    "time-averaged",
    "loss",
    "correction",
    "average-over-peak",
    "uncorrelated",
    "chains-not-added",
    "radios-not-added",
    "limb",
    "occupational",
]
CREDIT_NAMES: dict[CreditKind, str] = {
    "duty-cycle": "a duty cycle",
    "slots": "time slots",
    "pulses": "the duty cycle of pulses",
    "time-averaged": "a power that is averaged over time",
    "loss": "a loss before the antenna",
    "correction": "a correction that lowers the reading",
    "average-over-peak": "an average power in place of its peak",
    "uncorrelated": "chains that are not fully correlated",
    "chains-not-added": "antennas that take turns",
    "radios-not-added": "radios that do not all transmit together",
    "limb": "use on a limb",
    "occupational": "occupational use",
}
OF_TIME = ("duty-cycle", "slots", "pulses", "time-averaged")


class Credit(NamedTuple):
    """Anything that lowers the exposure from the plain reading of the sheet."""

    kind: CreditKind
    db: float | None  # None if the sheet does not show how much
    cell: str | None  # None for a setting
    confirm: str = ""  # how to state it, if it is only inferred
    gain_db: float = 0.0  # the part of `db` that leaves the conducted power as it is

    @property
    def grounds(self) -> Grounds:
        return "inferred" if self.confirm else "stated"


class Taken(NamedTuple):
    credit: Credit
    rows: tuple[str, ...]  # the ids of those that take it; none if it is the device's
    rules: str = ""  # the edition under which it is worth that, if it depends on one


class Doubt(NamedTuple):
    """A number that is not used, or an inferred credit, as what it would do at its worst."""

    cell: str | None
    what: str  # as a noun: 'the column "Boost (dB)"'
    confirm: str
    rows: tuple[str, ...] = ()  # the ids of those that it may be for; none stands for all
    power_db: float = 0.0  # added
    gain_db: float = 0.0
    power_mw: float = 0.0  # in place of a lower one
    gain_dbi: float | None = None
    distance_cm: float | None = None  # in place of a greater one
    on_body: bool = False  # in place of a limb
    of_turns: bool = False  # the setting `switching_basis` settles it


@dataclass(frozen=True, slots=True)
class SecondJudgement:
    """The device, judged again with every doubt at its worst."""

    doubts: int
    rests_on: tuple[Doubt, ...]  # those of the rows that then do not pass

    @property
    def holds(self) -> bool:
        return not self.rests_on
