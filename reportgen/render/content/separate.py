"""A regulator's part of a report, cleared of what only the other regulators need to know."""

import re
from dataclasses import replace
from typing import Any

from reportgen import compare, rules
from reportgen.model import Change, Revision
from reportgen.report import Report

_OF_ALL_REGULATORS = {"rules", "confirmed"}


def without_others(part: Report) -> Report:
    """Their identifiers go, from the settings and from the revision history."""
    editions = rules.editions()
    own = {name for chosen in part.settings.rules for name in editions[chosen].identifiers}
    others = {name for edition in editions.values() for name in edition.identifiers} - own

    def cleared(revision: Revision) -> Revision:
        kept = tuple(
            change
            for change in revision.changes
            if (change.kind != "setting" or change.quantity not in others | _OF_ALL_REGULATORS)
            and not _is_for_others(change, editions[part.settings.rules[0]].regulator)
        )
        if kept == revision.changes:
            return revision
        return replace(revision, changes=kept, summary=compare.summary(kept))

    blanks: dict[str, Any] = dict.fromkeys(others, "")
    settings = replace(part.settings, **blanks)
    return replace(part, settings=settings, history=tuple(map(cleared, part.history)))


def _is_for_others(change: Change, regulator: str) -> bool:
    """The name of a row that is for some markets ends with those, before its frequency."""
    markets = re.search(r"(?:^|, )for ([A-Za-z, ]+), [\d.–]+ MHz$", change.subject)
    return bool(markets and regulator not in re.findall(r"\w+", markets[1]))
