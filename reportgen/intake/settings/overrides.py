"""The `columns` setting, and a profile's: what a header is to be taken for."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from reportgen.intake.log import Unreadable, quoted
from reportgen.intake.words import vocabulary
from reportgen.intake.words.headers import Header, read_header, read_stacked
from reportgen.text import fold, suggestion


class Overrides:
    def __init__(self, columns: Mapping[str, str], behind: "Overrides | None" = None) -> None:
        """A profile's columns may be named by letter, and have the setting's `behind` them."""
        self._columns = {fold(header): (header, target) for header, target in columns.items()}
        self._behind = behind
        self._used: set[str] = set()

    def read(self, parts: Sequence[str], letter: str = "") -> Header:
        """The header of these stacked cells."""
        header = read_stacked(parts) if len(parts) > 1 else read_header("".join(parts))
        target = self._target([header.text, *parts[-1:]], letter)
        if target is None:
            return header
        return replace(
            target,
            text=header.text,
            units=target.units or header.units,
            distance_cm=target.distance_cm or header.distance_cm,
            tolerance_db=header.tolerance_db,
            # Naming the quantity does not undo "per chain".
            qualifiers=target.qualifiers
            | (header.qualifiers & _COUNTED if "total" not in target.words else set()),
            by_setting=True,
            inferred=False,
        )

    def _target(self, names: Sequence[str], letter: str) -> Header | None:
        if not self._columns and not self._behind:
            return None
        for name in map(fold, [letter] * bool(self._behind) + list(names)):
            if name in self._columns:
                self._used.add(name)
                return read_target(self._columns[name][1])
        return self._behind._target(names, "") if self._behind else None

    def unused(self) -> list[str]:
        return [header for name, (header, _) in self._columns.items() if name not in self._used]


_COUNTED = frozenset(("per_chain", "per_carrier"))


def check_target(header: str, target: str, key: str = "columns") -> None:
    if not header or not read_target(target):
        raise Unreadable(
            f"{key}: {quoted(f'{header}={target}')} does not name a column."
            f"{suggestion(target, vocabulary.CANONICAL.values())} Give one such as "
            '"Power (dBm)", or "ignore".'
        )


def read_target(text: str) -> Header | None:
    if fold(text) == "ignore":
        return Header(text, "", "other")
    header = read_header(text)
    return header if header.role in vocabulary.CANONICAL else None
