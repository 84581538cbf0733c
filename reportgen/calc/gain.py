"""Directional gain of several antennas, KDB 662911 D01. It applies to the total of all chains."""

import math
from collections.abc import Sequence

from reportgen.calc.units import from_db, to_db


def correlated_dbi(gains_dbi: Sequence[float]) -> float:
    """10 log[(Σ 10^(G/20))² / N]"""
    return to_db(math.fsum(from_db(gain / 2) for gain in gains_dbi) ** 2 / len(gains_dbi))


def uncorrelated_dbi(gains_dbi: Sequence[float]) -> float:
    """10 log[Σ 10^(G/10) / N]"""
    return to_db(math.fsum(from_db(gain) for gain in gains_dbi) / len(gains_dbi))


def streams_dbi(gains_dbi: Sequence[float], streams: int) -> float:
    """G + 10 log(N / Nss). Decision: of unequal gains, G is the highest."""
    return max(gains_dbi) + to_db(len(gains_dbi) / streams)
