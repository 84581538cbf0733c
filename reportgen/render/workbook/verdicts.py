"""The formulas for a row's verdict and for its term in a sum. They follow assess/judge.py."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence

from reportgen.assess.judge import valid_together
from reportgen.model import Check, Outcome, Verdict
from reportgen.model.settings import COILS_BELOW_MHZ, MOBILE_FROM_CM
from reportgen.render.workbook.cells import RANKS
from reportgen.rules.edition import WITHIN_1, Edition, Exposure

EXCEEDS, UNCLEAR, COMPLIES, EXEMPT = (RANKS[verdict] for verdict in Verdict)
NO_TERM = "none"
LOOP = "small-loop"
_OTHER_EDGES_MHZ = (0, 0.1, COILS_BELOW_MHZ, 100, 1500, 6000, 10_000, 30_000, 100_000, 1e9)


class Judge:
    """`ratios` and `terms` are the cells of a row's checks, by their methods."""

    def __init__(self, edition: Edition) -> None:
        self._edition, self.methods = edition, {method.name: method for method in edition.methods}
        spans = [own for provision in edition.provisions for own in provision.spans]
        spans += [only.span for only in edition.general_only]
        edges = (round(edge, 6) for span in spans for edge in span)
        self._edges = sorted({*edges, *_OTHER_EDGES_MHZ, edition.floor[0]})

    def _is_never_cleared(self, outcome: Outcome, exposure: Exposure) -> bool:
        if outcome.source.row.fields:
            return any(self.methods[own.method].shortfall(exposure) for own in outcome.checks)
        is_far_field = outcome.charger and outcome.density is not None
        return is_far_field or outcome.source.row.frequency_mhz[0] < self._edition.floor[0]

    def _stretches(self, outcome: Outcome, ratios: Mapping[str, str]) -> list[list[Check]]:
        checks = [check for check in outcome.checks if check.method in ratios]
        if not any(check.part_mhz for check in checks):
            return [checks]
        found = valid_together(outcome.source.row.frequency_mhz, checks)
        return list({tuple(check.method for check in own): own for own in found}.values())

    def rank(
        self, outcome: Outcome, exposure: Exposure, ratios: Mapping[str, str], at: Mapping[str, str]
    ) -> str:
        parts = [self._rank(own, exposure, ratios) for own in self._stretches(outcome, ratios)]
        parts += [str(UNCLEAR)] * self._is_never_cleared(outcome, exposure)
        if outcome.loop:
            parts.append(f"IF({ratios[LOOP]}{WITHIN_1},{EXEMPT},{UNCLEAR})")
        whole = parts[0] if len(parts) == 1 else f"MIN({','.join(parts)})"
        return f"IF({self._still_holds(outcome, at)},{whole},0)"

    def _rank(self, checks: Sequence[Check], exposure: Exposure, ratios: Mapping[str, str]) -> str:
        own = [(self.methods[check.method], ratios[check.method]) for check in checks]
        conclusive = next((cell for method, cell in own if method.is_conclusive(exposure)), "")
        cells = ",".join(cell for _, cell in own)
        rank = f"IF(COUNT({cells})<{len(own)},0,{UNCLEAR})" if own else str(UNCLEAR)
        for is_evaluation, passing in ((True, COMPLIES), (False, EXEMPT)):
            passes = [f"{cell}{WITHIN_1}" for m, cell in own if m.is_evaluation == is_evaluation]
            rank = f"IF(OR({','.join(passes)}),{passing},{rank})" if passes else rank
        if not conclusive:
            return rank
        within = rank if exposure.portable else COMPLIES
        return f"IF({conclusive}{WITHIN_1},{within},IF(ISNUMBER({conclusive}),{EXCEEDS},0))"

    def _still_holds(self, outcome: Outcome, at: Mapping[str, str]) -> str:
        """The frequency and the distance are where the same methods and rows of tables apply."""
        (low, high), f, d = outcome.source.row.frequency_mhz, at["frequency"], at["d"]
        if low < COILS_BELOW_MHZ or outcome.source.row.fields:
            return f"AND({f}={low!r},{d}={outcome.distance_cm!r})"
        near = (
            f"{d}>=0,{d}<{MOBILE_FROM_CM}"
            if outcome.distance_cm < MOBILE_FROM_CM
            else f"{d}>={MOBILE_FROM_CM}"
        )
        index = bisect_left(self._edges, low)
        if low != high or index != bisect_right(self._edges, low):
            return f"AND({f}={low!r},{near})"
        return f"AND({f}>{self._edges[index - 1]:g},{f}<{self._edges[index]:g},{near})"

    def term(
        self,
        outcome: Outcome,
        exposure: Exposure,
        ratios: Mapping[str, str],
        terms: Mapping[str, str],
    ) -> str:
        """Of a stretch, the lowest counts; of the stretches, the highest."""
        parts = []
        for checks in self._stretches(outcome, ratios):
            conclusive = [c for c in checks if self.methods[c.method].is_conclusive(exposure)]
            cells = [terms[c.method] for c in conclusive[:1] or checks if c.method in terms]
            listed = ",".join(cells)
            parts.append(
                listed if len(cells) < 2 else f'IF(COUNT({listed}),MIN({listed}),"{NO_TERM}")'
            )
        if not all(parts) or (
            outcome.term is None and (outcome.barred or self._is_never_cleared(outcome, exposure))
        ):
            return f'"{NO_TERM}"'
        numbers = ",".join(f"ISNUMBER({part})" for part in parts)
        return (
            parts[0]
            if len(parts) == 1
            else f'IF(AND({numbers}),MAX({",".join(parts)}),"{NO_TERM}")'
        )
