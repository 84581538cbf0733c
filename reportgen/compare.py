"""Two records to their changes, and the revision history that grows from them."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from reportgen.calc.units import to_db
from reportgen.model import Change, Revision, Verdict
from reportgen.record import Record
from reportgen.report import UNRECORDED, Report
from reportgen.text import counted, fold, for_markets, listed, margin, plain, row_name, share

_Show = Callable[[Any, int], str]  # a value, with this many digits more than usual
_ABSENT = "–"
_IDENTITY = ("radio", "band", "mode", "variant", "antenna", "position")


def _number(unit: str, convert: Callable[[float], float] = float, decimals: int = 2) -> _Show:
    return lambda value, more: f"{convert(value):.{decimals + more}f} {unit}"


def _typed(unit: str, factor: float = 1) -> _Show:
    return lambda value, more: f"{value * factor:.{6 + more}g} {unit}".strip()


def _text(value: Any, more: int = 0) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return "; ".join(map(str, value)) or "none"
    return plain(value) if isinstance(value, float) else str(value)


def _sars(sars: Sequence[Record], more: int) -> str:
    """What the headers say of them; a lone value is a quantity of its own."""

    def words(sar: Record) -> str:
        mass = sar["mass_g"] and f"{sar['mass_g']} g"
        value = _typed("W/kg")(sar["w_kg"], more) * (len(sars) > 1)
        return " ".join(filter(None, (sar["kind"], sar["body_part"], mass, value)))

    return ", ".join(sorted(filter(None, map(words, sars)))) or _ABSENT


_DBM, _DBI = _number("dBm", to_db), _number("dBi")
_QUANTITIES: dict[str, tuple[str, _Show]] = {
    "channel": ("channel", _text),
    "chains_mw": ("chains", lambda chains, more: ", ".join(_DBM(mw, more) for _, mw in chains)),
    "conducted_mw": ("measured power", _DBM),
    "measured_eirp_mw": ("measured EIRP", _DBM),
    "measured_erp_mw": ("measured ERP", _DBM),
    "field_dbuv_m": ("field strength", _number("dBµV/m")),
    "measurement_distance_m": ("measurement distance", _typed("m")),
    "tune_up_mw": ("tune-up", _DBM),
    "tolerance_db": ("tolerance", _number("dB")),
    "gains_dbi": ("antenna gain", lambda gains, more: ", ".join(_DBI(g, more) for g in gains)),
    "directional_gain_dbi": ("directional gain", _DBI),
    "correlated": ("correlated", _text),
    "streams": ("streams", _text),
    "tx_chains": ("TX chains", _text),
    "rx_chains": ("RX chains", _text),
    "cable_loss_db": ("cable loss", _number("dB")),
    "duty_cycle": ("duty cycle", _typed("%", 100)),
    "distance_cm": ("distance", _typed("cm")),
    "sar_distance_cm": ("SAR distance", _typed("mm", 10)),
    "sar_w_kg": ("SAR", _typed("W/kg")),
    "sars": ("kind of SAR", _sars),
    "body_part": ("body part", _text),
    "environment": ("environment", _text),
    "eirp_cap_mw": ("EIRP cap", _DBM),
    "erp_cap_mw": ("ERP cap", _DBM),
    "measured_e_v_m": ("electric field", _typed("V/m")),
    "measured_h_a_m": ("magnetic field", _typed("A/m")),
    "measured_at_cm": ("probe distance", _typed("cm")),
    "coil_power_w": ("coil power", _typed("W")),
}
# For a record that holds only the fixed keys
_DERIVED: dict[str, tuple[str, _Show]] = {
    "power_mw": ("time-averaged power", _DBM),
    "gain_dbi": ("gain", _DBI),
    "eirp_mw": ("EIRP", _DBM),
}
_ALL = _QUANTITIES | _DERIVED
_NOT_IN_EVERY_RECORD = ("position", "sars", "body_part", "environment", "markets")


def outline(report: Report) -> Record:
    """Its record as far as a comparison reads it, which is not into the checks and rows."""
    record = report.to_stream()
    return record | {"sources": list(record["sources"])}


def changes(old: Record, new: Record) -> tuple[Change, ...]:
    """Rows, then settings, then results."""
    old, new = _comparable(old, new), _comparable(new, old)
    return (*_rows(old["sources"], new["sources"]), *_settings(old, new), *_results(old, new))


def _comparable(record: Record, other: Record) -> Record:
    """What one of two records could not hold has not changed."""
    lacking = {key for key in _NOT_IN_EVERY_RECORD if key not in other["sources"][0]}
    if not lacking:
        return record
    sources = [{k: v for k, v in s.items() if k not in lacking} for s in record["sources"]]
    return record | {"sources": sources}


def _is_nameless(sources: Sequence[Record]) -> bool:
    """A sole radio that is only called after its sheet or file."""
    by_column = sources[0].get("radio_named_by", "column") == "column"
    return not by_column and len({source["radio"] for source in sources}) == 1


def _labels(source: Record, nameless: bool) -> list[str]:
    labels = ["" if nameless and key == "radio" else source.get(key) or "" for key in _IDENTITY]
    return [*labels, for_markets(source.get("markets") or ())]


def _level(source: Record) -> str:
    """A row of measured fields has no power."""
    return "fields" if source["power_mw"] is None else _DBM(source["power_mw"], 0)


def _name(source: Record, nameless: bool) -> str:
    return row_name(_labels(source, nameless), tuple(source["frequency_mhz"]))


def _rows(old: Sequence[Record], new: Sequence[Record]) -> Iterator[Change]:
    nameless = _is_nameless(old) and _is_nameless(new)
    alike: dict[object, tuple[list[Record], list[Record]]] = defaultdict(lambda: ([], []))
    for side, sources in ((1, new), (0, old)):
        for source in sources:
            labels = (fold(label) for label in _labels(source, nameless))
            alike[(*labels, *(round(f, 6) for f in source["frequency_mhz"]))][side].append(source)
    for before, after in alike.values():
        if len(before) > 1 or len(after) > 1:
            before, after = _without(before, after), _without(after, before)
        for was, now in zip_longest(before, after):
            if was is None:
                yield Change("added", _name(now, nameless), "row", _ABSENT, _level(now))
            elif now is None:
                yield Change("removed", _name(was, nameless), "row", _level(was), _ABSENT)
            else:
                yield from _row_changes(_name(now, nameless), was, now)


def _without(sources: Sequence[Record], others: Sequence[Record]) -> list[Record]:
    """Of rows that cannot be told apart, those that are not among the others unchanged."""
    spare, kept = Counter(map(_content, others)), []
    for source in sources:
        spare[key := _content(source)] -= 1
        if spare[key] < 0:
            kept.append(source)
    return kept


def _content(source: Record) -> str:
    values = _values(source)
    return "|".join(
        show(values[key], 6) for key, (_, show) in _ALL.items() if values.get(key) is not None
    )


def _values(source: Record) -> Record:
    return {**source, **source.get("inputs", {})}


def _row_changes(name: str, old: Record, new: Record) -> Iterator[Change]:
    before, after = _values(old), _values(new)
    quantities = _QUANTITIES if "inputs" in old and "inputs" in new else _DERIVED
    for key, (noun, show) in quantities.items():
        pair = before.get(key), after.get(key)
        if pair[0] == pair[1]:
            continue
        for more in range(7):  # beyond, it is a spreadsheet program's noise
            was, now = (_ABSENT if value is None else show(value, more) for value in pair)
            if was != now:
                yield Change("changed", name, noun, was, now)
                break


def _settings(old: Record, new: Record) -> Iterator[Change]:
    before, after = old.get("settings", {}), new.get("settings", {})
    for key in after:
        if key in before and before[key] != after[key]:
            was, now = (
                _ABSENT if side[key] in (None, "") else _text(side[key]) for side in (before, after)
            )
            yield Change("setting", "Setting", key.removesuffix("_cm").removesuffix("_w"), was, now)


def _results(old: Record, new: Record) -> Iterator[Change]:
    before, after = _outcomes(old), _outcomes(new)
    comparable = all("margin_db" in a for record in (old, new) for a in record["assessments"])
    for subject, quantity in after | before:
        was, now = (side.get((subject, quantity), _ABSENT) for side in (before, after))
        if was != now and (comparable or _ABSENT not in (was, now)):
            yield Change("result", subject, quantity, was, now)


def _outcomes(record: Record) -> dict[tuple[str, str], str]:
    sources = {source["id"]: source for source in record["sources"]}
    nameless = _is_nameless(record["sources"])
    found = {("Device", "verdict"): Verdict(record["verdict"]).words}
    for assessment in record["assessments"]:
        rules = assessment["rules"]
        found[rules, "verdict"] = Verdict(assessment["verdict"]).words
        if worst := assessment.get("worst"):
            found[rules, "worst case"] = _name(sources[worst["source"]], nameless)
            found[rules, "worst ratio"] = (
                _ABSENT if worst["ratio"] is None else share(worst["ratio"])
            )
            found[rules, "margin"] = margin(assessment["margin_db"])
        for group in assessment["groups"]:
            total = "no sum" if group["sum"] is None else share(group["sum"])
            found[rules, f"sum of {' + '.join(sorted(group['radios']))}"] = total
    return found


def summary(found: Sequence[Change]) -> str:
    rows = {
        kind: {c.subject for c in found if c.kind == kind}
        for kind in ("changed", "added", "removed")
    }
    parts = [f"{counted(len(names), 'row')} {kind}" for kind, names in rows.items() if names]
    if settings := [change.quantity for change in found if change.kind == "setting"]:
        parts.append(f"{listed(name.replace('_', ' ') for name in settings)} changed")
    return "; ".join(parts) or "no change in rows or settings"


def history_of(record: Record) -> list[Revision]:
    """The revisions that a record knows of, ending with its own."""
    history = [
        Revision(**entry | {"changes": tuple(Change(**change) for change in entry["changes"])})
        for entry in record.get("history", [])
    ]
    if not history or history[-1].fingerprint != record.get("fingerprint"):
        history.append(_revision(record, UNRECORDED if history else "first issue"))
    return history


def with_history(report: Report, previous: Record) -> Report:
    """The report as the revision after `previous`. The same data again add no revision."""
    history, record = history_of(previous), outline(report)
    if history[-1].fingerprint != report.fingerprint:
        found = changes(previous, record)
        history.append(_revision(record, summary(found), found))
    return replace(report, history=tuple(history))


def _revision(record: Record, words: str, found: tuple[Change, ...] = ()) -> Revision:
    settings = record.get("settings", {})
    return Revision(
        revision=settings.get("revision", ""),
        date=settings.get("date", ""),
        fingerprint=record.get("fingerprint", ""),
        verdict=record["verdict"],
        summary=words,
        changes=found,
    )


def check(record: Record) -> None:
    """Use all that a comparison would, so that a malformed record fails here and not later."""
    _outcomes(record)
    history_of(record)
    dict(record.get("settings", {}))
    if not record["sources"]:
        raise ValueError("no sources")
    for source in record["sources"]:
        _name(source, nameless=False)
        _content(source)
        _level(source)
