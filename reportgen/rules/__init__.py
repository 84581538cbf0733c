"""The editions. Each module here that defines `EDITION` is one."""

import importlib
import pkgutil
import re
from functools import cache

from reportgen.model.settings import Paper, Settings
from reportgen.rules.edition import Edition
from reportgen.text import fold, listed, suggestion


class UnknownRules(ValueError):
    """Names that do not give a usable set of editions."""


@cache
def editions() -> dict[str, Edition]:
    """Every edition by name: by regulator, the default ones first; then the newest first."""
    modules = (
        importlib.import_module(f"{__name__}.{m.name}") for m in pkgutil.iter_modules(__path__)
    )
    found = [module.EDITION for module in modules if hasattr(module, "EDITION")]
    found.sort(key=lambda edition: edition.name, reverse=True)
    usual = {edition.regulator for edition in found if is_default(edition)}
    found.sort(key=lambda edition: (edition.regulator not in usual, edition.regulator))
    return {edition.name: edition for edition in found}


def is_default(edition: Edition) -> bool:
    return not {edition.name, *edition.aliases}.isdisjoint(Settings().rules)


def usual_paper(names: tuple[str, ...]) -> Paper:
    """The paper that these editions agree on, else Letter."""
    papers = {editions()[name].paper for name in names}
    return papers.pop() if len(papers) == 1 else "letter"


def choose(names: tuple[str, ...]) -> list[Edition]:
    """The editions that the `rules` setting names."""
    known = {
        fold(alias): edition
        for edition in editions().values()
        for alias in (edition.name, *edition.aliases)
    }
    chosen: dict[str, Edition] = {}
    for name in names:
        if fold(name) not in known:
            raise UnknownRules(
                f'"{name}" is not an edition.{suggestion(name, editions())} '
                f"Choose from {listed(editions(), most=99)}."
            )
        chosen[known[fold(name)].name] = known[fold(name)]
    for edition in chosen.values():
        for other in chosen.keys() & set(edition.excludes):
            raise UnknownRules(f"One application uses {edition.name} or {other}. Remove one.")
    return list(chosen.values())


def cited_in(text: str) -> tuple[str, ...]:
    """For each regulator, the edition that this text cites most often; of two, the newer."""
    text = " ".join(text.split())

    def weight(edition: Edition) -> tuple[int, ...]:
        patterns = edition.cited_as, edition.implied_by
        return tuple(len(re.findall(own, text, re.IGNORECASE)) if own else 0 for own in patterns)

    ranked = sorted(editions().values(), key=weight, reverse=True)
    best = {edition.regulator: edition.name for edition in ranked[::-1] if any(weight(edition))}
    return tuple(name for name in editions() if name in best.values())
