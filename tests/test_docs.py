"""The manual's commands run, and its lists are complete."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
from support import ROOT, fixture, judge, needs_pango, run

from reportgen.intake.settings.names import KEYS
from reportgen.intake.words.vocabulary import CANONICAL
from reportgen.rules import editions

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"```(\w+)\n(.*?)```", re.DOTALL)


def read(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "page",
    [
        page
        for page in PAGES
        if re.search("\nreportgen |```python", page.read_text(encoding="utf-8"))
    ],
    ids=lambda page: page.name,
)
def test_the_examples_run(page):
    """A block of CSV or TOML is the file that the text before it names."""
    needs_pango()
    for folder in ("fixtures", "docs"):
        shutil.copytree(ROOT / folder, folder)
    text = page.read_text(encoding="utf-8")
    for block in BLOCK.finditer(text):
        language, code = block.groups()
        if language == "python":
            exec(code, {})
        elif language in ("csv", "toml"):
            Path(re.findall(rf"`(\w+\.{language})`", text[: block.start()])[-1]).write_text(code)
        for line in re.findall("^reportgen (.*)", code, re.MULTILINE):
            result = run(*shlex.split(line, comments=True))
            assert result.returncode == line.endswith("exits with 1"), result.stderr


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r'(?:\]\(|src=")([\w./-]*)#?([\w-]*)', page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall("^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in ["-".join(re.findall(r"\w+", title.lower())) for title in headings]


def test_every_setting_and_column_is_listed():
    text = read("spreadsheet.md") + read("settings.md")
    assert [key for key in KEYS if f"`{key}`" not in text] == []
    assert [name for name in CANONICAL.values() if name.partition(" (")[0] not in text] == []


def test_every_finding_is_listed():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "reportgen").rglob("*.py"))
    codes = re.findall(r'(?:warn|note|tell|\))\(\s*"([a-z]+(?:-[a-z]+)+)",|_CODE = "(.*)"', source)
    listed = re.findall("`([a-z]+(?:-[a-z]+)+)`", read("findings.md").partition("## ")[2])
    assert {"".join(code) for code in codes} == set(listed)


def test_every_open_rule_is_listed():
    pairs = [(edition, rule) for edition in editions().values() for rule in edition.provisions]
    names = {edition.cite(rule) for edition, rule in pairs if rule.status == "open"}
    assert names == set(re.findall(r"`([\w-]+:[\w-]+)`", read("rules.md")))


def test_every_key_of_the_record_is_listed():
    record, text = judge(fixture("over-the-limit")), read("record.md")
    keys = [*record, *record["sources"][0], *record["assessments"][0]]
    assert [key for key in keys if f"`{key}`" not in text] == []
