"""KDB 680106 D01 v04: when a wireless charger is granted without an inquiry to the FCC."""

import re
from collections.abc import Sequence

from reportgen.calc.units import within
from reportgen.model import Outcome, Settings
from reportgen.model.results import Condition
from reportgen.model.settings import MOBILE_FROM_CM
from reportgen.rules.tables import Provision, Status
from reportgen.text import length, plain, significant

_BELOW_MHZ, _MOST_W, _SHARE = 1, 15, 0.5
_FREQUENCY = f"The coil works below {_BELOW_MHZ} MHz"
_POWER = f"Each coil gives at most {_MOST_W} W"
_CONTACT = "The client is in contact with the charger"
_MOBILE = "The charger is for mobile use only"
_FIELDS = f"The fields at 20 cm are under {100 * _SHARE:g} % of the limit"
_DECLARED = "Declared"
_CARRIED = re.compile(r"(?<!non-)(?<!not )portable|power[\W_]*bank|wearable", re.IGNORECASE)

PROVISION = Provision(
    "charger-conditions",
    "Wireless chargers that need no inquiry",
    "KDB 680106 D01 v04",
    Status.SECOND,
    notes=tuple(f"{text}." for text in (_FREQUENCY, _POWER, _CONTACT, _MOBILE, _FIELDS)),
)


def conditions(outcomes: Sequence[Outcome], settings: Settings) -> tuple[Condition, ...]:
    """None, unless the fields of a charger were measured."""
    coils = [outcome for outcome in outcomes if outcome.charger and outcome.source.row.fields]
    if not coils:
        return ()
    highest_mhz = max(outcome.source.row.frequency_mhz[1] for outcome in coils)
    contact = settings.client_in_contact
    return (
        Condition(_FREQUENCY, highest_mhz < _BELOW_MHZ, f"Up to {plain(1000 * highest_mhz)} kHz"),
        _power(coils, settings),
        Condition(_CONTACT, contact, _DECLARED * (contact is not None), "client_in_contact"),
        _mobile(outcomes, settings),
        _fields(coils),
    )


def _power(coils: Sequence[Outcome], settings: Settings) -> Condition:
    """The sheet's power may be that of several coils together, so the setting outranks it."""
    fields = filter(None, (outcome.source.row.fields for outcome in coils))
    most_w = settings.coil_power_w or max((own.coil_w or 0 for own in fields), default=0)
    if not most_w:
        return Condition(_POWER, None, "", "coil_power")
    grounds = f"{plain(round(most_w, 2))} W{', declared' * bool(settings.coil_power_w)}"
    return Condition(_POWER, within(most_w, _MOST_W), grounds, "coil_power")


def _mobile(outcomes: Sequence[Outcome], settings: Settings) -> Condition:
    if near_cm := [outcome.distance_cm for outcome in outcomes if outcome.portable]:
        return Condition(_MOBILE, False, f"A radio is assessed at {length(min(near_cm))}")
    if settings.mobile_only is None and (carried := _CARRIED.search(settings.product)):
        return Condition(_MOBILE, False, f"The product is called “{carried[0]}”", "mobile_only")
    is_said = settings.mobile_only is not None
    return Condition(_MOBILE, settings.mobile_only, _DECLARED * is_said, "mobile_only")


def _fields(coils: Sequence[Outcome]) -> Condition:
    """In each position by the readings nearest to 20 cm. One from closer holds there too."""

    def place(outcome: Outcome) -> tuple[str, str, str]:
        row = outcome.source.row
        return row.radio, row.transmitter, row.position

    nearest: dict[object, float] = {}
    for outcome in coils:
        if within(outcome.distance_cm, MOBILE_FROM_CM):
            nearest[place(outcome)] = max(outcome.distance_cm, nearest.get(place(outcome), 0))
    counted = [o for o in coils if o.distance_cm >= nearest.get(place(o), 0)]
    worst = max(counted, key=lambda outcome: outcome.ratio or 0)
    grounds = f"{significant(100 * (worst.ratio or 0))} % at {length(worst.distance_cm)}"
    if (worst.ratio or 0) >= _SHARE:
        return Condition(_FIELDS, False, grounds)
    is_shown = all(o.verdict.passed and place(o) in nearest for o in counted)
    return Condition(_FIELDS, is_shown or None, grounds * bool(worst.ratio))
