"""After a retest: what moved, the revision history, and whether a PDF is stale."""

import json
import queue
import shutil
import signal
import subprocess
import sys
import threading
from pathlib import Path

import docx
import pytest
from openpyxl import load_workbook
from support import (
    COMMAND,
    HEADER,
    column,
    csv,
    docx_text,
    fixture,
    judge,
    mw,
    needs_pango,
    pdf_text,
    run,
    workbook,
)

import reportgen

MODES = (*HEADER, "Mode")
ORIGINAL = [("A", 2412, 20, 0, 20, "b"), ("A", 2412, 17, 0, 20, "g"), ("B", 2402, 0, 3, 20, "LE")]
FORMAT_1 = Path(__file__).with_name("format-1.json")


def test_the_whole_story():
    needs_pango()
    book = workbook(MODES, *ORIGINAL, Device=[("Rules", "fcc"), ("Revision", "A")])
    outputs = ("-o", "appendix.pdf", "-o", "appendix.docx")
    assert run("build", book, *outputs).returncode == 0
    assert "is current" in run("verify", "appendix.pdf", book).stdout
    shutil.copy("appendix.json", "filed.json")

    csv("Mode,Power (dBm)", "g,23", name="retest.csv")
    retest = (book, "--retest", "retest.csv", "--set", "revision=B")
    stale = run("verify", "appendix.pdf", *retest)
    assert (stale.returncode, "is stale" in stale.stdout) == (1, True)

    moved = run("build", *retest, *outputs, "--previous", "filed.json").stdout
    assert "measured power: 17.00 dBm -> 23.00 dBm" in moved
    assert "worst case: A, b, 2412 MHz -> A, g, 2412 MHz" in moved
    assert run("verify", "appendix.pdf", *retest).returncode == 0
    for text in (pdf_text("appendix.pdf"), docx_text("appendix.docx")):
        assert "A First issue Complies" in text
        assert "B 1 row changed; revision changed Complies" in text
        assert "Changes in this revision" in text
        assert "A, g, 2412 MHz Measured power 17.00 dBm 23.00 dBm" in text
        assert "Sum of A + B 0.0203 0.0401" in text  # 102.0 and 201.5 mW over 5026.5
        assert "g 2412† 23.00" in text
        assert "† Retested" in text

    run("build", book, "--set", "revision=C", *outputs, "--previous", "appendix.json")
    history = json.loads(Path("appendix.json").read_text())["history"]
    assert [entry["revision"] for entry in history] == ["A", "B", "C"]
    assert "Measured power 23.00 dBm 17.00 dBm" in docx_text("appendix.docx")


def test_saving_again_or_renaming_does_not_make_a_pdf_stale():
    needs_pango()
    run("build", csv(HEADER[1:], (2412, 10, 0, 20)), "-o", "a.pdf")
    assert run("verify", "a.pdf", Path("sheet.csv").rename("renamed.csv")).returncode == 0
    load_workbook(fixture("cellular-gateway")).save("again.xlsx")
    assert judge("again.xlsx")["fingerprint"] == judge(fixture("cellular-gateway"))["fingerprint"]
    assert run("verify", "renamed.csv", "a.pdf").returncode == 2


def test_diff_matches_rows_by_what_they_are():
    old = csv(MODES, *ORIGINAL, name="old.csv")
    shuffled = workbook(MODES, *reversed(ORIGINAL))
    same = run("diff", old, shuffled)
    assert (same.returncode, same.stdout) == (0, "No difference.\n")
    new = csv(
        MODES,
        ("A", 2437, 20, 0, 20, "b"),
        ("B", 2402, 0, 40, 20, "LE"),
        ORIGINAL[1],
        name="new.csv",
    )
    result = run("diff", old, new, "--json")
    found = {tuple(change.values()) for change in json.loads(result.stdout)["changes"]}
    assert result.returncode == 1
    assert found >= {
        ("added", "A, b, 2437 MHz", "row", "–", "20.00 dBm"),
        ("removed", "A, b, 2412 MHz", "row", "20.00 dBm", "–"),
        ("changed", "B, LE, 2402 MHz", "antenna gain", "3.00 dBi", "40.00 dBi"),
        ("result", "Device", "verdict", "Complies", "Exceeds limit"),
    }


def test_a_retest_keeps_the_columns_that_it_lacks():
    retest = csv("Radio,Power (mW)", "B,10", name="retest.csv")
    record = reportgen.assess(csv(MODES, *ORIGINAL), retest=retest).to_dict()
    assert column(record, "eirp_mw") == [mw(20), mw(17), mw(13)]
    assert column(record, "retested") == [False, False, True]


def test_a_retest_that_raises_the_power_needs_a_new_sar():
    sheet = csv((*HEADER, "SAR (W/kg)"), ("A", 2412, 17, 0, 0.5, 1.4))
    lower = csv("Radio,Power (dBm)", "A,16", name="lower.csv")
    assert reportgen.assess(sheet, retest=lower).verdict == "complies"
    with pytest.raises(reportgen.InputError, match="SAR is outdated"):
        reportgen.assess(sheet, retest=csv("Radio,Power (dBm)", "A,20", name="higher.csv"))


def test_so_does_a_new_field_strength():
    header = "Frequency (MHz),Field strength (dBuV/m),Measurement distance (m)"
    sheet = csv(f"{header},Distance (mm),SAR (W/kg)", "915,115,3,5,1.4")
    with pytest.raises(reportgen.InputError, match="SAR is outdated"):
        reportgen.assess(sheet, retest=csv(header, "915,120,3", name="higher.csv"))


def test_a_retest_of_one_chain_keeps_the_others():
    retest = csv("Mode,Channel,Chain 1 (mW)", "802.11b,1,1000", name="retest.csv")
    report = reportgen.assess(fixture("three-chain-access-point"), retest=retest)
    assert report.sources[0].power_mw == pytest.approx(199.99 + 1000 + 201.37, abs=0.01)


@pytest.mark.parametrize(
    ("row", "words"),
    [("A,2412,21", "several rows"), ("A,2437,21", "no row"), ("B,2402,", "no new power")],
)
def test_a_retest_must_match_one_row(row, words):
    retest = csv("Radio,Frequency (MHz),Power (dBm)", row, name="retest.csv")
    with pytest.raises(reportgen.InputError, match=f"retest.csv, retest!2: .*{words}"):
        reportgen.assess(csv(MODES, *ORIGINAL), retest=retest)


@pytest.mark.parametrize(
    "text", ['{"name": "mine"}', "[1]", "", '{"format": 1}', '{"format": 2, "sources": []}']
)
def test_a_json_file_that_is_not_a_record_is_never_overwritten(text):
    Path("a.json").write_text(text)
    result = run("build", csv(MODES, *ORIGINAL), "-o", "a.html")
    assert (result.returncode, "not overwritten" in result.stderr) == (2, True)
    assert Path("a.json").read_text() == text
    assert not Path("a.html").exists()


def test_a_format_1_record_still_opens_whole():
    old, sheet = json.loads(FORMAT_1.read_text()), fixture("cellular-gateway")
    assert run("diff", FORMAT_1, sheet).stdout == "No difference.\n"
    assert judge(sheet)["fingerprint"] == old["fingerprint"]  # filed PDFs stay current
    run("build", sheet, "--set", "revision=B", "--previous", FORMAT_1, "-o", "a.json")
    new = json.loads(Path("a.json").read_text())
    assert [entry["revision"] for entry in new["history"]] == ["0", "A", "B"]

    def keys(value, path=""):
        if isinstance(value, dict):
            return {k for key, item in value.items() for k in keys(item, f"{path}.{key}")}
        return (
            {k for item in value for k in keys(item, path)} if isinstance(value, list) else {path}
        )

    assert keys(old) <= keys(new)


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_verify_names_what_the_fingerprint_does_not_cover():
    needs_pango()
    book = workbook(MODES, *ORIGINAL, Job=[("Operator", "Bench 2"), ("FCC ID", "2AAAA-X1")])
    run("build", book)
    assert "does not cover fcc_id" in run("verify", "book.pdf", book).stdout


def test_a_build_under_a_new_name_shows_what_moved_since_the_previous_record():
    run("build", workbook(MODES, *ORIGINAL), "-o", "a.json")
    book = workbook(MODES, ("A", 2412, 21.5, 0, 20, "b"), *ORIGINAL[1:])
    assert (
        "20.00 dBm -> 21.50 dBm"
        in run("build", book, "-o", "b.json", "--previous", "a.json").stdout
    )


def test_watch_follows_saves_by_rename_and_outlives_a_bad_one():
    needs_pango()
    book = workbook(MODES, *ORIGINAL)
    lines = queue.Queue()
    run("init", "form.docx")
    outputs = "-o", "book.pdf", "-o", "book.docx", "--word-template", "form.docx"

    def until_watching():
        return "".join(
            iter(lambda: lines.get(timeout=120), "Watching for the next save. Ctrl+C stops.\n")
        )

    with subprocess.Popen(
        [*COMMAND, "build", book, "--watch", *outputs],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        threading.Thread(target=lambda: [*map(lines.put, process.stdout)], daemon=True).start()
        try:
            assert "Wrote book.pdf" in until_watching()
            Path("half.xlsx").write_bytes(book.read_bytes()[:900])
            Path("half.xlsx").replace(book)
            assert "truncated" in until_watching()
            workbook(MODES, ("A", 2412, 21.5, 0, 20, "b"), name="new.xlsx").replace(book)
            assert "20.00 dBm -> 21.50 dBm" in until_watching()
            assert "21.50" in pdf_text("book.pdf")
            form = docx.Document("form.docx")
            form.add_paragraph("Form 7, second issue")
            form.save("new.docx")
            Path("new.docx").replace("form.docx")
            until_watching()
            assert {"21.50", "second"} <= set(docx_text("book.docx").split())
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 0
        finally:
            process.kill()
