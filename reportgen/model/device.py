"""What intake reads: a device as its rows."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from reportgen.model.bulk import bulk_record
from reportgen.model.doubts import Credit, Doubt
from reportgen.model.reading import Finding, TableRead
from reportgen.model.settings import BodyPart, Settings, Tier

Span = tuple[float, float]
ELSEWHERE = "elsewhere"  # a market whose regulator has no edition


@dataclass(frozen=True, slots=True)
class Amount:
    """A number in the base unit of its dimension, and the span that its digits leave open."""

    value: float
    low: float
    high: float
    unit: str
    dimension: str
    scale: float  # the base units in 1 of its unit, or in 0 dB of it

    def agrees(self, other: float) -> bool:
        """Within the digits shown, and 0.3 % for steps that the lab rounded on the way."""
        slack = 0.003 * abs(other)
        return self.low - slack <= other <= self.high + slack


@dataclass(frozen=True, slots=True)
class Stated:
    """One of the lab's own results. With no unit, it has a figure for each possible one."""

    quantity: str
    cell: str
    text: str
    figures: tuple[Amount, ...] = ()
    passed: bool | None = None
    regulator: str | None = None
    distance_cm: float | None = None
    tier: str | None = None
    peak: bool = False  # it may leave out the duty cycle
    measured: bool = False  # it may leave out the tune-up
    twin_of: tuple[str, float] | None = None  # the cell that gives the same quantity, its value


@dataclass(frozen=True, slots=True)
class Sar:
    """One SAR cell, with what its header says of it."""

    w_kg: float
    cell: str | None = None
    mass_g: int | None = None  # 1 or 10
    kind: Literal["", "measured", "reported"] = ""  # "reported" is scaled to the tune-up
    body_part: BodyPart | None = None
    distance_cm: float | None = None  # where its header, position or caption gives one
    at_head: bool = False
    at_ear: bool = False
    position: str = ""  # where its header names one, as "Head SAR" does


@dataclass(frozen=True, slots=True)
class Fields:
    """What a probe read at one place beside a coil."""

    e_v_m: float | None
    h_a_m: float | None
    at_cm: float
    is_complete: bool = True  # the readings of its coil include both fields
    coil_w: float | None = None  # the power that the sheet gives for the coil


@bulk_record
class Row:
    """One way in which one radio transmits, as the sheet and the settings give it."""

    id: str
    radio: str
    frequency_mhz: Span
    file: str = ""
    radio_named_by: Literal["column", "technology", "table", "file"] = "column"
    radio_is_telling: bool = False  # it names a technology or a band, as "Sheet1" does not
    band: str = ""
    mode: str = ""
    variant: str = ""  # further labels, such as bandwidth or data rate
    channel: str = ""
    antenna: str = ""
    frequency_from_band: bool = False
    chains_mw: tuple[tuple[str, float], ...] = ()
    conducted_mw: float | None = None
    measured_eirp_mw: float | None = None
    measured_erp_mw: float | None = None
    field_dbuv_m: float | None = None
    measurement_distance_m: float | None = None
    tune_up_mw: float | None = None
    tolerance_db: float | None = None
    gains_dbi: tuple[float, ...] = ()
    directional_gain_dbi: float | None = None
    correlated: bool | None = None
    streams: int | None = None
    tx_chains: int | None = None
    rx_chains: int | None = None
    cable_loss_db: float | None = None
    duty_cycle: float | None = None
    distance_cm: float | None = None
    sar_distance_cm: float | None = None
    sar_w_kg: float | None = None
    eirp_cap_mw: float | None = None
    erp_cap_mw: float | None = None
    # What only some sheets say. `sar_w_kg` is the highest of `sars`, as the sheet gives it.
    sars: tuple[Sar, ...] = ()
    position: str = ""  # of a SAR test or a probe, such as "Left cheek"
    fields: Fields | None = None  # in place of any power
    markets: frozenset[str] = frozenset()  # the regulators that it is for; none stands for all
    cellular_bands: tuple[int, ...] = ()  # the 3GPP bands that it names, if it is an uplink
    body_part: BodyPart | None = None  # the row's own, from its position or a column
    environment: Tier | None = None  # likewise
    technology: str = ""  # the family that its labels name, such as "Wi-Fi" or "cellular"
    transmitter: str = ""  # words that set it apart in its table, such as "Radio 2"
    unknown_name: str = ""  # the words of its mode, if they are no technology or mode that we know
    loop_field: tuple[float, float] | None = None  # dBµV/m and m, beside a conducted power
    credits: tuple[Credit, ...] = ()
    earlier: tuple[tuple[str, float | None], ...] = ()  # fields for which 0.2.0 took less credit
    context: str = ""  # its captions, headings and the name of its tab
    unsigned: frozenset[str] = frozenset()  # labels that the fingerprint leaves out
    retested: bool = False
    stated: tuple[Stated, ...] = ()
    cells: Mapping[str, str] = field(default_factory=dict)  # column name to address

    @property
    def distances_cm(self) -> list[float]:
        return sorted({d for d in (self.distance_cm, self.sar_distance_cm) if d is not None})

    @property
    def radiated_only(self) -> bool:
        return self.conducted_mw is None and self.tune_up_mw is None and self.fields is None

    def cell(self, *columns: str) -> str:
        """The address of the first of these columns that the row has, else of the row."""
        return next((self.cells[name] for name in columns if name in self.cells), self.id)


@dataclass(frozen=True, slots=True)
class Device:
    rows: tuple[Row, ...]
    settings: Settings
    findings: tuple[Finding, ...] = ()
    tables: tuple[TableRead, ...] = ()
    origins: Mapping[str, tuple[str, str | None]] = field(default_factory=dict)  # file and cell
    unsigned: frozenset[str] = frozenset()  # settings that the fingerprint leaves out
    doubts: tuple[Doubt, ...] = ()  # of the numbers that are not used
