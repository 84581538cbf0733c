"""Each report and exhibit of the corpus gives its highest EIRP, and its planted mistakes."""

import re
import tomllib

import pytest
from corpus_cases import FOLDER
from support import near

import reportgen
from reportgen.assess import review

DOCUMENTS = FOLDER / "documents"
CASES = tomllib.loads((DOCUMENTS / "cases.toml").read_text(encoding="utf-8"))


def test_every_document_is_a_case():
    assert {path.name for path in DOCUMENTS.iterdir()} == {*CASES, "cases.toml"}


@pytest.mark.parametrize("name", CASES)
def test_document(name):
    case = CASES[name]
    found = review(DOCUMENTS / name, case.get("settings"), as_cited=True)
    if "refused" in case:
        with pytest.raises(reportgen.InputError, match=re.escape(case["refused"])):
            found.or_raise()
        return
    report = found.or_raise()
    assert max(source.eirp_mw for source in report.sources) == near(case["highest_eirp_mw"], 0.012)
    assert min(source.row.distances_cm[0] for source in report.sources) == near(case["closest_cm"])
    assert len(report.sources) == case.get("rows", len(report.sources))
    assert len({s.row.radio for s in report.sources}) == case.get("radios") or "radios" not in case
    codes = {own.code for own in report.findings}
    assert ("read-from-pdf" in codes) == name.endswith(".pdf")
    assert not (case.get("is_quiet") and "number-unused" in codes)
    stated = [re.search(r" of ([\d.]*\d)|$", own.message)[1] for own in report.audit.differing]
    assert stated == case.get("differs", []) or not case.get("is_audited", True)
