"""Facts that include a power are a calculator: a table of one record for each copy of its form."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from reportgen.intake.facts.fact import Fact
from reportgen.intake.grid import letters
from reportgen.intake.settings.overrides import Overrides
from reportgen.intake.tables.layout.transposed import form_region
from reportgen.intake.tables.region import Item, Line
from reportgen.intake.tables.table import Field, Origin, Record, Section, Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.cell_types import is_value
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.signs import has_digit
from reportgen.intake.words.values import is_readable

_PLACES = ("frequency", "band")


def find_forms(facts: Sequence[Fact]) -> list[list[Fact]]:
    """The facts of each transmitter that has a power."""
    own = [
        fact
        for fact in facts
        if not fact.is_prose
        and not fact.setting
        and (is_value(fact.value) or (fact.role in vocabulary.CANONICAL and not _is_wordy(fact)))
    ]
    parts = (part for some in _by_technology(own) for part in _side_by_side(some))
    forms = [form for part in parts for form in _one_under_another(part)]
    return [_of_one_subject(form) for form in forms if any(map(gives_power, form))]


def _is_wordy(fact: Fact) -> bool:
    """ "Transmitter 1: the WLAN module" is a heading, and no power. Nor is the next header."""
    text = fact.value.text
    is_header = not has_digit(text) and read_header(text).is_quantity
    return fact.role in vocabulary.POWERS and (is_header or (" " in text and not fact.header.units))


def gives_power(fact: Fact) -> bool:
    """A power meter with its date of calibration has no unit."""
    has_unit = any(unit.dimension in ("power", "field") for unit in fact.header.units)
    return fact.role in vocabulary.POWERS and (has_unit or fact.header.by_setting)


def _is_anchor(fact: Fact) -> bool:
    """Each copy of a form has these once."""
    return not fact.value.is_formula and (gives_power(fact) or fact.role == "frequency")


def _repeats(fact: Fact, earlier: Fact) -> bool:
    if fact.label == earlier.label or fact.role != earlier.role or not _is_anchor(earlier):
        return False
    is_other = fact.subject and earlier.subject and fact.subject != earlier.subject
    is_same = (fact.header.words, fact.header.units) == (earlier.header.words, earlier.header.units)
    return bool(is_other or is_same)


def _by_technology(facts: Sequence[Fact]) -> list[list[Fact]]:
    """A form may have a second radio added to it, as "BLE power" and "BLE frequency"."""
    named: dict[frozenset[str], list[Fact]] = defaultdict(list)
    for fact in facts:
        named[fact.subject.technologies].append(fact)
    if not _is_whole(named.pop(frozenset(), [])):
        return [list(facts)]
    apart = [own for own in named.values() if _is_whole(own)]
    return [[fact for fact in facts if not any(fact in own for own in apart)], *apart]


def _side_by_side(facts: Sequence[Fact]) -> Iterator[list[Fact]]:
    cuts: set[int] = set()
    for _, alike in groupby(filter(gives_power, facts), key=lambda fact: fact.value.row):
        cuts.update(b.label.column for a, b in pairwise(alike) if _is_anchor(b) and _repeats(b, a))
    for left, right in pairwise([0, *sorted(cuts), 10**6]):
        yield [fact for fact in facts if left <= fact.label.column < right]


def _blocks(facts: Sequence[Fact]) -> list[list[Fact]]:
    blocks: list[list[Fact]] = []
    for above, fact in zip([None, *facts], facts, strict=False):
        blocks += [[]] * (above is None or fact.label.row > above.value.row + 1)
        blocks[-1].append(fact)
    return blocks


def _is_whole(facts: Sequence[Fact]) -> bool:
    anchors = {gives_power(fact) for fact in facts if _is_anchor(fact)}
    return anchors == {True, False}


def _one_under_another(facts: Sequence[Fact]) -> list[list[Fact]]:
    """A copy starts with the block, or else the fact, that repeats the power or the frequency."""
    forms: list[list[Fact]] = [[]]
    blocks = _blocks(facts)
    for block in blocks:
        form = forms[-1]
        repeats = any(_repeats(f, other) for f in filter(_is_anchor, block) for other in form)
        if any(map(gives_power, form)) and (repeats or (_is_whole(block) and _is_whole(form))):
            forms.append([])
        for fact in block:
            form = forms[-1]
            is_again = _is_anchor(fact) and any(_repeats(fact, other) for other in form)
            if is_again and any(map(gives_power, form)):
                heads = form[-1].role in vocabulary.LABELS and form[-1].role == form[0].role
                forms.append([form.pop()] if heads else [])
            forms[-1].append(fact)
    for block in blocks if len(forms) > 1 else ():  # what stands above all copies is for all
        if any(fact.role in _PLACES or gives_power(fact) for fact in block):
            break
        forms[0] = forms[0][len(block) :]
    return forms


def _of_one_subject(form: Sequence[Fact]) -> list[Fact]:
    """Without the facts that say they are for another transmitter than its power."""
    named = next(filter(gives_power, form)).subject.technologies
    return [fact for fact in form if not named or named >= fact.subject.technologies]


def as_table(form: Sequence[Fact], is_first: bool, overrides: Overrides) -> Table:
    """The first of a sheet is known by its column, and the others by a cell."""
    form = list(_usable(form))
    grid, power = form[0].grid, next(filter(gives_power, form))
    column = min(f.value.column for f in form if f.role == "frequency" or gives_power(f))
    column = 1 if power.label.column == power.value.column == 1 else column
    lines = [Line(f.value.row, {f.value.column: f.value}, Item(f.header, f.label)) for f in form]
    region = form_region(grid, [column], lines, overrides)
    region.captions = [*form[0].headings, *[power.header.text] * bool(power.subject.technologies)]
    fields = [
        Field(f.header, -1 - index, (Origin(grid.of(f.label), *[f.header.text] * 2),), f.value.row)
        for index, f in enumerate(form)
    ]
    name = grid.place(letters(column)) if is_first else grid.address(region.top, column)
    name = power.cell if power.label is power.value else name
    cells = {item.key: fact.value for item, fact in zip(fields, form, strict=True)}
    section = Section([Record(name, cells, power.value.row, column)], "", {})
    return Table(region, fields, [section], is_calculator=True)


def _usable(form: Sequence[Fact]) -> Iterator[Fact]:
    """A label that only sounds like an input is none, where the form has the real one.

    And where it has no frequency, a lone value in MHz is that, whatever its label.
    """
    readable = [f for f in form if f.role in vocabulary.INPUTS and is_readable(f.value, f.header)]
    roles = {fact.role for fact in readable}
    roles |= {"slots", "pulse_width", "period"} if "duty" in roles else set()
    unknown = [
        f for f in form if not f.role and f.header.dimension == "frequency" and f.header.words
    ]
    for fact in form:
        is_idle = (
            fact.role in roles
            and fact not in readable
            and not (fact.header.unit and is_value(fact.value))
        )
        if is_idle and fact.role in vocabulary.POWERS and fact.value.number is not None:
            yield fact._replace(header=replace(fact.header, role="unclear"))
        elif is_idle and not fact.value.fault:
            yield fact._replace(
                header=replace(fact.header, role="other", aside="another cell gives it")
            )
        elif [fact] == unknown and roles.isdisjoint(_PLACES):
            yield fact._replace(header=replace(fact.header, role="frequency"))
        else:
            yield fact
