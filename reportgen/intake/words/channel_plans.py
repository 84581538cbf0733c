"""From a channel's number to its frequency."""

import re

from reportgen.intake.words.technologies import LOW_ENERGY, family
from reportgen.intake.words.units import normalise
from reportgen.model import Span
from reportgen.model.technologies import BLUETOOTH, WIFI, ZIGBEE

_WITH_FREQUENCY = re.compile(
    r"\D*\d+ ?[-/(:,] ?(\d{3,5}(?:\.\d+)?) ?(?:mhz)?\)?|\D*([\d.]+) ?mhz\)?"
)
_CHANNEL_0_MHZ = (2407, 5000, 5950)


def written_mhz(channel: str) -> float | None:
    """The frequency that a channel's cell holds: "149/5745", "Low (2402 MHz)", or just 2437."""
    text = normalise(channel)
    if found := _WITH_FREQUENCY.fullmatch(text):
        try:
            mhz = float(found[1] or found[2])
        except ValueError:
            return None
        return mhz if found[2] or mhz > 400 else None
    found = re.fullmatch(r"\D*(24[0-8]\d|5[1-9]\d[05])\)?", text)
    return float(found[1]) if found else None


def channel_mhz(channel: str, labels: str) -> Span | None:
    """By the plan of the technology that the labels name."""
    found = re.fullmatch(r"\D*(\d{1,3})\D*", channel)
    if found is None:
        return None
    number, technology, text = int(found[1]), family(labels), normalise(labels)
    mhz = None
    if technology == WIFI:
        mhz = _wifi(number, bool(re.search(r"(?<![\d.])6 ?(g|e)(hz)?\b|nii\W*[5-8]", text)))
    elif technology == ZIGBEE and 11 <= number <= 26:
        mhz = 2405 + 5 * (number - 11)
    elif technology == BLUETOOTH and number <= 78:
        if LOW_ENERGY.search(text) or not re.search("dh|psk|edr|bd?r", text):
            return 2402.0, 2480.0  # Low Energy has two ways to number its channels
        mhz = 2402 + number
    return (float(mhz), float(mhz)) if mhz else None


def _wifi(number: int, at_6_ghz: bool) -> int | None:
    if at_6_ghz:
        return 5935 if number == 2 else 5950 + 5 * number if 1 <= number <= 233 else None
    if 1 <= number <= 14:
        return 2484 if number == 14 else 2407 + 5 * number
    is_used = (32 <= number <= 144 and number % 2 == 0) or 149 <= number <= 177
    return 5000 + 5 * number if is_used else None


def is_wifi_pair(channel: str, frequency: float) -> bool:
    """A bare 2412 beside channel 1 can only be in MHz."""
    return (
        channel.isdecimal() and len(channel) < 4 and frequency - 5 * int(channel) in _CHANNEL_0_MHZ
    )


def channel_key(channel: str) -> str:
    """What two spellings share: "6" for "CH 06", "low" for "Lowest channel"."""
    return re.sub(r"(?i)^ch(annel)?\W*0*|\s.*", "", channel).lower()[:3]
