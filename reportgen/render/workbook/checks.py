"""An edition's sheet: each row at each distance, with its checks, its verdict and its term."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from reportgen.calc.units import DIPOLE_GAIN_DBI
from reportgen.model import Check, Outcome, Settings
from reportgen.render import figures
from reportgen.render.workbook.cells import RANKS, Book, Column, Content, Formula, Table, in_words
from reportgen.render.workbook.powers import name_of
from reportgen.render.workbook.verdicts import LOOP, NO_TERM, Judge
from reportgen.rules import coils
from reportgen.rules.edition import Edition, Exposure, Formulas

_MOST_IN_FULL = 1000  # with more rows, a mobile one has only the check that decides
_POWERS = {"P": "P (mW)", "EIRP": "EIRP (mW)", "ERP": "ERP (mW)"}


class Extract(NamedTuple):
    """A column that repeats one quantity for the rows of one radio, so that a sum finds it."""

    radio: str
    quantity: str  # "term", "density" or "P"
    ids: frozenset[str]


class CheckSheet:
    def __init__(
        self, edition: Edition, settings: Settings, powers: Table, rows: Mapping[str, int]
    ) -> None:
        self._edition, self._settings, self._judge = edition, settings, Judge(edition)
        self._powers, self._power_rows = powers, rows
        self.rows: dict[tuple[str, float], int] = {}  # by id and distance

    def write(self, book: Book, outcomes: Sequence[Outcome], extracts: Sequence[Extract]) -> Table:
        in_full = len(outcomes) <= _MOST_IN_FULL or self._settings.detail == "all"
        exposures = [Exposure.of(outcome, self._settings) for outcome in outcomes]
        worked = [
            list(self._worked(*pair, in_full)) for pair in zip(outcomes, exposures, strict=True)
        ]
        table = Table(
            book, self._edition.name, self._edition.title, self._columns(worked, extracts)
        )
        for outcome, exposure, own in zip(outcomes, exposures, worked, strict=True):
            self.rows[outcome.source.row.id, outcome.distance_cm] = table.row
            cells = self._row(table, outcome, exposure, own)
            for extract in (own for own in extracts if outcome.source.row.id in own.ids):
                key = (
                    ("power-density", "ratio")
                    if extract.quantity == "density"
                    else extract.quantity
                )
                if isinstance(cell := cells.get(key), Formula) and not (
                    extract.quantity == "density" and outcome.portable
                ):
                    cells[extract] = Formula(f"{table.letters[key]}{table.row}", cell.value)
            table.add(cells)
        return table

    def _worked(
        self, outcome: Outcome, exposure: Exposure, in_full: bool
    ) -> Iterator[tuple[Check, Formulas]]:
        is_short = outcome.by_density and not in_full
        for check in outcome.deciding if is_short and outcome.deciding else outcome.checks:
            yield check, self._judge.methods[check.method].formulas(exposure, check)
        if loop := outcome.loop:
            working = {"field_v_m": loop.field_v_m, "moment_a_m2": loop.moment_a_m2}
            numbers = loop.frequency_mhz, loop.h_a_m, loop.limit_a_m
            yield (
                Check(LOOP, *numbers, "A/m", loop.passed, working=working),
                coils.formulas(outcome.source, loop),
            )

    def _columns(
        self, worked: Sequence[Sequence[tuple[Check, Formulas]]], extracts: Sequence[Extract]
    ) -> dict[object, Column]:
        columns: dict[object, Column] = {
            "id": Column("Row", width=12),
            "name": Column("Transmitter", width=40),
            "use": Column("Use", width=17),
            "d": Column("Distance (cm)", is_plain=True),
            **{key: Column(title) for key, title in _POWERS.items()},
        }
        kinds = {
            (c.method, c.unit, len(f.steps)): (c, f) for own in worked for c, f in own
        }.values()
        for name in (*self._judge.methods, LOOP):
            alike = [(check, formulas) for check, formulas in kinds if check.method == name]
            if not alike:
                continue
            group, unit = (
                self._heading(name),
                " or ".join(dict.fromkeys(figures.unit(c.unit) or "no unit" for c, _ in alike)),
            )
            titles = {key: title for _, own in alike for key, title, _ in own.steps}
            titles |= {"value": f"Value ({unit})", "limit": f"Limit ({unit})", "ratio": "Ratio"}
            if any(own.term not in ("", "{ratio}") for _, own in alike):
                titles["term"] = "Term in a sum"
            columns[name, "f"] = Column("Judged at (MHz)", group, is_plain=True)
            columns |= {(name, key): Column(title, group) for key, title in titles.items()}
        columns |= {
            "rank": Column("Rank (1 is worst)", "Result", 8, is_plain=True),
            "verdict": Column("Verdict", "Result", 18),
            "term": Column("Term in a sum", "Result"),
        }
        return columns | {
            own: Column(f"{own.radio}: {own.quantity}", "By radio, for the sums", 13)
            for own in extracts
        }

    def _heading(self, name: str) -> str:
        if name == LOOP:
            return "Magnetic field on the axis of a small loop"
        method = self._judge.methods[name]
        return f"{figures.sentence(method.title)}: {method.provision.citation}"

    def _row(
        self,
        table: Table,
        outcome: Outcome,
        exposure: Exposure,
        worked: Sequence[tuple[Check, Formulas]],
    ) -> dict[object, Content]:
        row, number, letters = outcome.source.row, table.row, table.letters
        line = self._power_rows[row.id]
        distance = self._powers.cell(
            ("distance", row.distances_cm.index(outcome.distance_cm)), line
        )
        cells: dict[object, Content] = {
            "id": row.id,
            "name": name_of(row),
            "use": f"{outcome.tier}, {outcome.body_part if outcome.portable else 'mobile'}",
            "d": Formula(distance, outcome.distance_cm),
        }
        at = {key: f"{letters[key]}{number}" for key in ("d", *_POWERS)}
        at["frequency"] = self._powers.cell(("low", 0), line)
        if row.fields:
            at |= {key: self._powers.cell((key, 0), line) for key in "EH"}
        else:
            cells.update(self._power_cells(outcome, line, at))
        ratios, terms = {}, {}
        for check, own in worked:
            name = check.method
            keys = "f", "value", "limit", "ratio", *(key for key, _, _ in own.steps)
            names = at | {key: f"{letters[name, key]}{number}" for key in keys}
            is_spot = row.frequency_mhz[0] == row.frequency_mhz[1]
            cells[name, "f"] = (
                Formula(at["frequency"], check.frequency_mhz) if is_spot else check.frequency_mhz
            )
            for key, _, text in own.steps:
                cells[name, key] = Formula(text.format_map(names), check.working[key])
            cells[name, "value"] = Formula(own.value.format_map(names), check.value)
            cells[name, "limit"] = Formula(own.limit.format_map(names), check.limit)
            ratio = f'IF({own.holds},{own.ratio},"n/a")' if own.holds else own.ratio
            cells[name, "ratio"] = Formula(
                ratio.format_map(names), check.power_ratio if name == LOOP else check.ratio
            )
            ratios[name] = names["ratio"]
            if own.term == "{ratio}":
                terms[name] = names["ratio"]
            elif own.term:
                terms[name] = f"{letters[name, 'term']}{number}"
                cells[name, "term"] = Formula(own.term.format_map(names), _term(check))
        cells["rank"] = Formula(
            self._judge.rank(outcome, exposure, ratios, at), RANKS[outcome.verdict]
        )
        cells["verdict"] = in_words(f"{letters['rank']}{number}", outcome.verdict)
        cells["term"] = Formula(
            self._judge.term(outcome, exposure, ratios, terms), _term(outcome.term)
        )
        return cells

    def _power_cells(
        self, outcome: Outcome, line: int, at: Mapping[str, str]
    ) -> Iterator[tuple[str, Formula]]:
        source = outcome.source
        texts = {key: self._powers.cell(key, line) for key in _POWERS}
        if self._edition.least_duty:
            maximum, least = self._powers.cell("maximum", line), self._edition.least_duty[0]
            texts = {
                "P": f"MAX({texts['P']},{least}*{maximum})",
                "EIRP": f"{texts['EIRP']}*{at['P']}/{texts['P']}",
                "ERP": f"{at['EIRP']}/10^({DIPOLE_GAIN_DBI}/10)",
            }
        for key, value in zip(texts, (source.power_mw, source.eirp_mw, source.erp_mw), strict=True):
            if value is not None:
                yield key, Formula(texts[key], value)


def _term(check: Check | None) -> float | str:
    return NO_TERM if check is None or check.term is None else check.term
