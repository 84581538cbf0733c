"""RSS-102 Issue 2, for regenerating older reports."""

from reportgen.rules import safety_code_6_2009

EDITION = safety_code_6_2009.edition(issue=2)
