"""Conducted and radiated power."""

import math

from reportgen.calc.units import DIPOLE_GAIN_DBI, from_db


def eirp_mw(power_mw: float, gain_dbi: float, cable_loss_db: float = 0.0) -> float:
    return power_mw * from_db(gain_dbi - cable_loss_db)


def erp_from_eirp_mw(eirp_mw: float) -> float:
    return eirp_mw / from_db(DIPOLE_GAIN_DBI)


def eirp_from_erp_mw(erp_mw: float) -> float:
    return erp_mw * from_db(DIPOLE_GAIN_DBI)


def eirp_from_field_mw(field_dbuv_m: float, distance_m: float) -> float:
    """EIRP (W) = (E d)² / 30, from OET Bulletin 65."""
    field_v_m = math.pow(10, field_dbuv_m / 20) / 1e6
    return (field_v_m * distance_m) ** 2 / 30 * 1000


def exclusion_value(power_mw: float, distance_mm: float, frequency_mhz: float) -> float:
    """(P / d) √f(GHz), with d at least 5 mm: KDB 447498 D01, 4.3.1 a)."""
    return power_mw / max(distance_mm, 5) * math.sqrt(frequency_mhz / 1000)
