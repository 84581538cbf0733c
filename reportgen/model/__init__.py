"""The frozen records that the layers hand each other."""

from reportgen.model.device import Amount, Device, Fields, Row, Sar, Span, Stated
from reportgen.model.doubts import Credit, Doubt, SecondJudgement
from reportgen.model.headroom import HighestGain, LeastDistance, Separation
from reportgen.model.history import Change, Revision
from reportgen.model.reading import CellRead, CellUse, Finding, Severity, SheetRead, TableRead
from reportgen.model.results import (
    Assessment,
    Check,
    GainRule,
    Group,
    Member,
    Outcome,
    Remedy,
    Source,
    Verdict,
)
from reportgen.model.settings import PARTICULARS, BodyPart, Settings, Tier

__all__ = [
    "PARTICULARS",
    "Amount",
    "Assessment",
    "BodyPart",
    "CellRead",
    "CellUse",
    "Change",
    "Check",
    "Credit",
    "Device",
    "Doubt",
    "Fields",
    "Finding",
    "GainRule",
    "Group",
    "HighestGain",
    "LeastDistance",
    "Member",
    "Outcome",
    "Remedy",
    "Revision",
    "Row",
    "Sar",
    "SecondJudgement",
    "Separation",
    "Settings",
    "Severity",
    "SheetRead",
    "Source",
    "Span",
    "Stated",
    "TableRead",
    "Tier",
    "Verdict",
]
