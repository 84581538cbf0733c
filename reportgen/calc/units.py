"""Decibels, and comparisons that float noise cannot tip."""

import math

DIPOLE_GAIN_DBI = 2.15
MICROTESLA_PER_A_M = 0.4 * math.pi  # in air
_NOISE = 1e-12


def from_db(level_db: float) -> float:
    """dB to a ratio, dBm to mW, dBi to numeric gain."""
    return math.pow(10, level_db / 10)


def to_db(ratio: float) -> float:
    return 10 * math.log10(ratio)


def within(value: float, limit: float) -> bool:
    """Equality passes, also when it is reached through dB and back."""
    return value <= limit * (1 + _NOISE)


def round_half_up(value: float, decimals: int = 0) -> float:
    scale = math.pow(10, decimals)
    return math.floor(value * scale * (1 + _NOISE) + 0.5) / scale
