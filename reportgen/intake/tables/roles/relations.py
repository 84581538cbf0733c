"""Columns of power that follow from others: sums, corrected readings, averages over time."""

import operator
from collections.abc import Sequence
from itertools import combinations, permutations, product

from reportgen.calc.units import to_db
from reportgen.intake.tables.roles.arithmetic import Series, added, agree, levels, summed
from reportgen.intake.tables.table import Field, Table
from reportgen.intake.words import vocabulary
from reportgen.intake.words.units import UNITS

_STEPS = ("correction", "duty_factor", "loss")


def relate(table: Table) -> None:
    for step in (
        _named_chains,
        _duty_of_pulses,
        _totals,
        _results,
        _corrected,
        _uncorrected,
        _duty_of_test,
        _averaged,
        _amplifier,
    ):
        step(table)


def _powers(table: Table, *roles: str) -> list[Field]:
    return [
        f for f in table.guessed(*roles) if f.header.unit and f.header.unit.dimension == "power"
    ]


def _is_sum(table: Table, total: Field, parts: Sequence[Field], slack_db: float = 0.07) -> bool:
    terms = (levels(table, part) for part in parts)
    return len(parts) > 1 and agree(levels(table, total), summed, *terms, slack_db=slack_db)


def _named_chains(table: Table) -> None:
    """ "Left chain" and "Right chain" differ in one word, which is then the chain's name."""
    own = [
        item
        for item in _powers(table, "power", "chain", "unclear", "")
        if item.header.says(vocabulary.NAMED_PORT)
        and not item.header.says(f"per|each|{vocabulary.TOTAL}")
    ]
    words = [set(item.header.words.split()) for item in own]
    names = [each.difference(set.intersection(*words)) for each in words]
    are_alike = len({(item.header.units, item.header.qualifiers) for item in own}) == 1
    if are_alike and all(len(name) == 1 for name in names):
        for item, (name,) in zip(own, names, strict=True):
            table.change([item] * (item.header.role != "chain"), role="chain", number=name)


def _totals(table: Table) -> None:
    """A column that is the sum of others is their total, and they are chains."""
    chains = table.having("chain")
    if chains:
        table.change(
            [f for f in _powers(table, "", "unclear") if _is_sum(table, f, chains)], role="total"
        )
        return
    powers = _powers(table, "power", "", "unclear", "total")
    for total in powers:
        parts = [f for f in powers if f is not total and f.header.unit is total.header.unit]
        if _is_sum(table, total, parts):
            for number, part in enumerate(parts, start=1):
                table.change([part], role="chain", number=str(number))
            table.change([total], role="total")
            return


def _results(table: Table) -> None:
    """A "Result" that is a power plus its gain is the EIRP; plus its tolerance, the maximum."""
    for result, source in permutations(_powers(table, "power", "", "unclear"), 2):
        is_own = result.header.says("conducted|max|maximum|peak") or (
            result.header.says("power|pwr") and not result.header.says("calculated|effective")
        )
        if source.header.role != "power" or is_own:
            continue
        for term in table.guessed("tolerance", *vocabulary.GAINS):
            step = levels(table, term)
            if any(step) and agree(
                levels(table, result), added, levels(table, source), step, slack_db=0.03
            ):
                table.change(
                    [result], role="tune_up_max" if term.header.role == "tolerance" else "eirp"
                )


def _step_db(table: Table, step: Field) -> Series:
    """A loss counts up, whatever its sign."""
    found = levels(table, step)
    return [level and abs(level) for level in found] if step.header.says("loss") else found


def _corrected(table: Table) -> None:
    """Where a column has the corrections in it, the reading and the corrections are spent."""
    is_fed = table.region.is_form or any(
        "after_loss" in f.header.qualifiers for f in table.having("power")
    )
    roles = _STEPS[:-1] if is_fed else _STEPS  # there a loss lies between the power and the antenna
    unknown = [item for item in table.guessed("") if item.header.dimension == "db"] * (not is_fed)
    steps = {step: _step_db(table, step) for step in (*table.guessed(*roles), *unknown)[:4]}
    subsets = [own for size in range(len(steps), 0, -1) for own in combinations(steps, size)]
    powers = _powers(table, *vocabulary.MEASURED, "unclear", "") if steps else []
    series = {item: levels(table, item) for item in powers}
    for reading, result in permutations(powers, 2):
        ours, theirs = reading.header, result.header
        is_of_one = ours.number == theirs.number or theirs.role == "power"
        is_step = ours.role == "averaged" and table.is_calculated(reading)
        if (
            not (is_step or ours.role in ("power", "chain"))
            or not is_of_one
            or "peak" in theirs.qualifiers - ours.qualifiers
        ):
            continue
        if table.is_calculated(reading) > table.is_calculated(result):
            continue
        for subset in subsets:
            terms = [steps[step] for step in subset]
            has_effect = any(map(any, terms)) or "corrected" in theirs.qualifiers
            if has_effect and agree(series[result], added, series[reading], *terms, slack_db=0.06):
                _spend(table, reading, subset, result)
                break
    for total in table.guessed("total") if steps else ():
        if _is_sum(table, total, table.having("chain"), slack_db=0.02):
            rising = [f for f in table.having("duty_factor") if not _lowers(table, f)]
            table.set_aside(rising, "the total shows that the chains have it")


def _lowers(table: Table, step: Field) -> bool:
    is_negative = any(level is not None and level < 0 for level in levels(table, step))
    return step.header.role == "duty_factor" and is_negative


def _spend(table: Table, reading: Field, steps: Sequence[Field], result: Field) -> None:
    if any(_lowers(table, step) for step in steps):
        table.change([result], role="averaged")
        return
    table.set_aside([reading, *steps], "the corrected power includes it")
    table.derived.append((result, reading, steps))
    if result.header.role not in ("chain", "total"):
        qualifiers = result.header.qualifiers - {"averaged"} | {"corrected"}
        table.change([result], role="power", qualifiers=qualifiers)


def _uncorrected(table: Table) -> None:
    """Corrections are added to a raw reading. Beside any other power they are told as unused."""
    powers = table.having("power", "chain", "field")
    readings = [item for item in powers if "reading" in item.header.qualifiers]
    others = (item for item in table.having("power") if item not in readings)
    results = [item for item in others if readings or "corrected" in item.header.qualifiers]
    if table.roles & set(_STEPS) and 0 < len(results) < len(powers):
        table.change(results, role="total")  # their arithmetic is off, so the higher counts
        powers = [item for item in powers if item not in results]
    if powers and readings == powers:
        losses = [item for item in table.having("loss") if not item.header.says("feed.*|tx")]
        table.change(losses, role="correction")
    else:
        table.change(table.having("correction"), role="unclear")
    for counted in (
        table.having("power", "chain", "total", *vocabulary.DECLARED),
        table.having(*vocabulary.GAINS),
    ):
        is_net = ["after_loss" in item.header.qualifiers for item in counted]
        if any(is_net) and (
            all(is_net) or not (table.region.is_form or any(map(table.is_calculated, counted)))
        ):
            table.change(table.having("loss"), role="unclear")


def _duty_of_test(table: Table) -> None:
    """A duty cycle beside a duty factor above 0 dB is that of the test signal."""
    factors = [item for item in table.fields if item.header.dimension == "db"]
    named = (
        n for f in factors if f.header.says("duty|dccf|dcf|dc factor") for n in table.numbers(f)
    )
    why = "it is the test signal's"
    if any(number and number > 0 for number in named):
        table.set_aside(table.having("duty", "pulse_width", "period"), why)
    table.set_aside([item for item in table.having("duty") if item.header.says("test")], why)


def _duty_of_pulses(table: Table) -> None:
    """A bare duty cycle is a fraction if it is the pulse width over another length of time."""
    times = [item for item in table.fields if item.header.dimension == "time"]
    for duty in (item for item in table.guessed("duty") if not item.header.units):
        for width, period in product(table.having("pulse_width"), times):
            terms = levels(table, width), levels(table, period)
            given = [to_db(n) if n and 0 < n < 1 else None for n in table.numbers(duty)]
            if agree(given, operator.sub, *terms):
                table.change([duty], units=(UNITS["numeric"],))
                return


def _amplifier(table: Table) -> None:
    """Beside its input level, the power is an amplifier's output, and has its gain."""
    has_input = any(
        item.header.dimension == "power" and item.header.says(vocabulary.DRIVE)
        for item in table.having("other", "unclear", "")
    )
    gains = table.having("amplifier")
    table.set_aside([f for f in gains if has_input or table.is_calculated(f)], "the power has it")


def _averaged(table: Table) -> None:
    """Find the powers that are averaged over time although their headers do not say so."""
    powers = table.guessed("power")
    peaks = [levels(table, item) for item in powers if "peak" in item.header.qualifiers]
    duties = [levels(table, item) for item in table.guessed("duty")] if peaks else []
    for item in (item for item in powers if "average" in item.header.qualifiers):
        own = levels(table, item)
        follows = any(agree(own, added, p, d, slack_db=0.2) for p in peaks for d in duties)
        is_result = table.is_calculator and table.is_calculated(item) and "duty" in table.roles
        if follows or is_result or "pulse_width" in table.roles:
            table.change([item], role="averaged", qualifiers=item.header.qualifiers | {"averaged"})
    # Two tune-ups under one name are for the burst and for the frame.
    for role in vocabulary.DECLARED if "averaged" in table.roles else ():
        pair = [item for item in table.guessed(role) if "averaged" not in item.header.qualifiers]
        if len(pair) == 2 and pair[0].header.unit is pair[1].header.unit:
            lower = min(pair, key=lambda item: sum(filter(None, table.numbers(item))))
            table.change([lower], qualifiers=lower.header.qualifiers | {"averaged"})
