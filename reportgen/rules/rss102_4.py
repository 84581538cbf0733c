"""RSS-102 Issue 4, for regenerating older reports."""

from reportgen.rules import safety_code_6_2009

EDITION = safety_code_6_2009.edition(issue=4)
