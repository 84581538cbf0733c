"""A digest of the data and settings. File names, cell addresses and row order do not count."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Sequence, Set
from dataclasses import replace
from operator import attrgetter

from reportgen import record
from reportgen.model import PARTICULARS, Assessment, Outcome, Row, Settings, Verdict
from reportgen.model.settings import CHARGER_SETTINGS
from reportgen.report import Report
from reportgen.rules.fcc_test_reduction import OFDM

_labels_of = attrgetter(*record.LABELS)


_EARLIER = {"0.1.0": PARTICULARS, "0.2.0": ()}  # with the settings that each passed over


def fingerprint(
    rows: Sequence[Row],
    settings: Settings,
    assessments: Sequence[Assessment],
    unsigned: Set[str],
    is_earlier: bool = False,
) -> str:
    """`unsigned` are the settings that are left out.

    If it `is_earlier`, it leaves out what no version before 0.3.0 judged by.
    """
    lines = []
    uses: dict[str, list[object]] = defaultdict(list)
    of_markets = [] if is_earlier else [row.id for row in rows if row.markets]
    for assessment in assessments:
        grouped = bool(assessment.groups)
        is_placed = not is_earlier and any(group.positions for group in assessment.groups)
        for outcome in assessment.outcomes:
            use = _use(_as_earlier(outcome) if is_earlier else outcome, settings, grouped)
            if is_placed and outcome.sar:
                use["positions"] = outcome.sar.positions
            if use:
                uses[outcome.source.row.id].append([assessment.rules, outcome.distance_cm, use])
        judged = {outcome.source.row.id for outcome in assessment.outcomes} if of_markets else ()
        for id_ in (id_ for id_ in of_markets if id_ not in judged):
            uses[id_].append([assessment.rules, "not judged"])
    from_files: dict[str, int] = {}
    for row in rows:
        labels: list[object] = list(_labels_of(row))
        if row.unsigned:
            labels = ["" if name in row.unsigned else getattr(row, name) for name in record.LABELS]
        if row.radio_named_by == "file":
            labels[0] = from_files.setdefault(row.radio, len(from_files))
        inputs = {name: _steady(value) for name, value in record.given(row)}
        if is_earlier:
            inputs |= {name: _steady(value) for name, value in row.earlier}
            inputs = {name: value for name, value in inputs.items() if value is not None}
        if row.fields:
            inputs["place"] = row.position, row.transmitter
        line = [labels, _steady(row.frequency_mhz), inputs, *map(_steady, uses.get(row.id, ()))]
        lines.append(repr(line))
    # Defaults are left out, so that a new setting does not make earlier documents stale.
    defaults = record.from_settings(Settings())
    chosen = {
        k: v
        for k, v in record.from_settings(settings).items()
        if v != defaults[k] and k not in unsigned
    }
    text = "\n".join([json.dumps(chosen, sort_keys=True), *sorted(lines)])
    digest = hashlib.sha256(text.encode()).hexdigest()
    return "-".join(digest[start : start + 4] for start in range(0, 16, 4))


def fingerprint_by(version: str, report: Report) -> str:
    """Without what this version of the product did not know."""
    if version not in _EARLIER:
        return report.fingerprint
    unsigned = {*report.unsigned, *_EARLIER[version], *CHARGER_SETTINGS}
    return fingerprint(report.rows, report.settings, report.assessments, unsigned, is_earlier=True)


def _as_earlier(outcome: Outcome) -> Outcome:
    """There was no OFDM reduction; and below 300 kHz only 1 mW could have passed for the FCC."""
    if outcome.sar and outcome.sar.reduction == OFDM.name:
        return replace(outcome, sar=None)
    source = outcome.source
    is_below = (
        outcome.barred and source.row.frequency_mhz[0] < 0.3 and outcome.check("one-milliwatt")
    )
    return replace(outcome, barred=False) if is_below and source.power_mw > 1 else outcome


def _use(outcome: Outcome, settings: Settings, grouped: bool) -> dict[str, object]:
    """What a row is judged as, where that is not what its numbers and the settings imply.

    So a header or a position that only says the expected, such as "Reported SAR 1g" on a body,
    leaves the fingerprint alone.
    """
    use: dict[str, object] = {}
    if outcome.tier != settings.environment:
        use["tier"] = outcome.tier
    if outcome.barred:
        use["coil"] = True
    if outcome.body_part != settings.body_part and (
        outcome.portable or settings.body_part == "implant"
    ):
        use["body_part"] = outcome.body_part
    sar = outcome.sar
    if sar and sar.covered_by and outcome.verdict is Verdict.EXEMPT and not grouped:
        return use
    if outcome.portable and (w_kg := _steady(sar and sar.w_kg)) != _steady(
        outcome.source.row.sar_w_kg
    ):
        use["sar_w_kg"] = w_kg
    if sar and (sar.body_part == "extremity") != (outcome.body_part == "extremity"):
        use["sar_of"] = sar.body_part
    return use


def _steady(value: object) -> object:
    """Cut off the last digits of floats, which differ between spreadsheet programs."""
    if isinstance(value, float):
        return f"{value + 0.0:.10g}"
    if isinstance(value, (list, tuple)):
        return list(map(_steady, value))
    if isinstance(value, dict):
        return {key: _steady(item) for key, item in value.items()}
    return value
