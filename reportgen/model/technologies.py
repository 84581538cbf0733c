"""The names of technologies and of their transmitters, which intake and assess share."""

from collections.abc import Iterable

from reportgen.model.device import Span

WIFI, BLUETOOTH, CELLULAR, ZIGBEE = "Wi-Fi", "Bluetooth", "cellular", "802.15.4"
_WIFI_BANDS_MHZ = {"2.4 GHz": (2400, 2495), "5 GHz": (4900, 5925), "6 GHz": (5925, 7125)}


def wifi_band(bounds: Span) -> str:
    centre_mhz = sum(bounds) / 2
    bands = _WIFI_BANDS_MHZ.items()
    return next((name for name, (low, high) in bands if low <= centre_mhz < high), "")


def transmitter_name(technology: str, ranges: Iterable[Span]) -> str:
    """Such as "Cellular", or "Wi-Fi 5 GHz" if all the ranges lie in that band."""
    ranges = list(ranges)
    if technology == "NFC" and not all(13 < low < 14 for low, _ in ranges):
        return "RFID"
    bands = {wifi_band(bounds) for bounds in ranges} if technology in (WIFI, "") else set()
    band = bands.pop() if len(bands) == 1 else ""
    return f"{technology[:1].upper()}{technology[1:]} {band}".strip()
