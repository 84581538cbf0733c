"""Files that are too large or broken, and writes that fail."""

import sys
import zipfile
from pathlib import Path

import pytest
from openpyxl.styles import Font
from support import HEADER, csv, judge, patched, refusal, run, workbook

import reportgen
from reportgen.cli import main

ROW = ("A", 2412, 10, 0, 20)
SHEET = "xl/worksheets/sheet1.xml"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux resource limits")


def capped(*arguments, file_bytes=None):
    """Run with 1 GB of memory and a minute of processor time."""
    import resource

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
        resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
        if file_bytes:
            resource.setrlimit(resource.RLIMIT_FSIZE, (file_bytes, file_bytes))

    return run(*arguments, preexec_fn=cap, env={"OPENBLAS_NUM_THREADS": "1"})


def huge_file():
    with Path("huge.csv").open("wb") as stream:
        stream.truncate(51 * 2**20)
    return "huge.csv"


def zip_bomb():
    book = workbook(HEADER, ROW)
    with (
        zipfile.ZipFile(book, "a", zipfile.ZIP_DEFLATED) as archive,
        archive.open("xl/more.xml", "w") as part,
    ):
        for _ in range(251):
            part.write(b" " * 2**20)
    return book


def long_workbook():
    rows = "<row><c><v>1</v></c></row>" * 300_000
    return patched(workbook(HEADER, ROW), (SHEET, "</sheetData>", f"{rows}</sheetData>"))


def wide_grid(rows, columns):
    header = ["Mode", *(f"Power (dBm) {5000 + n} MHz" for n in range(columns))]
    return csv(",".join(header), *(f"MCS{n}{',10' * columns}" for n in range(rows)))


def far_value():
    return workbook(HEADER, ROW, edit=lambda sheet: sheet.cell(1_048_576, 16_384, "x"))


@on_linux
@pytest.mark.parametrize(
    ("make", "words"),
    [
        (huge_file, "limit of 50 MB"),
        (zip_bomb, "limit of 250 MB"),
        (long_workbook, "limit of 100,000 rows"),
        (lambda: csv(HEADER, *["A,2412,10,0,20"] * 100_001), "limit of 100,000 rows"),
        (lambda: wide_grid(2990, 999), "limit of 100,000 rows"),
        (lambda: wide_grid(5000, 150), "limit of 100,000 rows"),
        (far_value, "XFD1048576"),
        (lambda: workbook(HEADER, ("A" * 5001, *ROW[1:])), "Power!A2 holds 5,001 characters"),
        (lambda: csv(HEADER, *((f"R{n}", *ROW[1:]) for n in range(201))), "limit of 200"),
        (
            lambda: workbook(HEADER, ROW, ("B", *ROW[1:]), Simultaneous=["A + B"] * 501),
            "limit of 500",
        ),
    ],
)
def test_past_a_limit_comes_a_refusal(make, words):
    result = capped("check", make())
    assert result.returncode == 2
    assert words in result.stderr


@on_linux
def test_a_stray_format_and_a_merge_over_whole_columns_are_ordinary():
    def stray(sheet):
        sheet["XFD1048576"].font = Font(bold=True)

    merges = '</sheetData><mergeCells><mergeCell ref="H1:Z1048576"/></mergeCells>'
    book = patched(
        workbook((*HEADER, None, None, "Notes"), ROW, edit=stray), (SHEET, "</sheetData>", merges)
    )
    result = capped("check", book)
    assert (result.returncode, "Verdict: complies" in result.stdout) == (0, True)


ENCRYPTED = (
    b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(504) + "EncryptedPackage".encode("utf-16-le")
)


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.xlsx", lambda book: book[:2000], "truncated"),
        ("a.xlsx", lambda book: ENCRYPTED, "password-protected"),
        ("a.xls", lambda book: ENCRYPTED[:512], "truncated"),
        ("a.xlsx", lambda book: b"", "empty"),
        ("a.csv", lambda book: book, "misnamed: its content is an Excel workbook"),
        ("a.xlsx", lambda book: b"a,b\n1,2\n", "misnamed: its content is plain text"),
        ("a.xls", lambda book: b"<html><table>", "a web page"),
        ("a.xlsx", lambda book: b"%PDF-1.7", "a PDF"),
        ("~$a.xlsx", lambda book: b"x", "lock file"),
    ],
)
def test_an_unusable_file_is_told_for_what_it_is(name, content, words):
    Path(name).write_bytes(content(workbook(HEADER, ROW).read_bytes()))
    message = refusal(name)
    assert message.startswith(f"{name}: ")
    assert words in message


def test_an_entity_in_a_workbook_reads_no_file():
    Path("private.txt").write_text("private")
    entity = (
        f'<!DOCTYPE x [<!ENTITY e SYSTEM "{Path("private.txt").absolute().as_uri()}">]><worksheet'
    )
    book = patched(
        workbook(HEADER, ROW), (SHEET, "<worksheet", entity), (SHEET, "<v>20</v>", "<v>&e;</v>")
    )
    assert "damaged" in refusal(book)


def folder():
    return {path.name: path.read_bytes() for path in Path().iterdir()}


def built_once():
    arguments = ["build", str(csv(HEADER, ROW)), "-o", "a.html", "-o", "a.docx"]
    assert main(arguments) == 0
    return [*arguments, "--set", "product=Changed"], folder()


@on_linux
def test_a_full_disk_leaves_the_earlier_files_whole():
    arguments, before = built_once()
    result = capped(*arguments, file_bytes=100_000)
    assert (result.returncode, "the disk is full" in result.stderr) == (2, True)
    assert folder() == before


@pytest.mark.parametrize(
    ("error", "status", "words"),
    [
        (KeyboardInterrupt, 130, "Interrupted"),
        (PermissionError, 2, "a.docx: it is open in another program"),
    ],
)
def test_an_interrupt_or_a_locked_file_leaves_them_whole(monkeypatch, capsys, error, status, words):
    arguments, before = built_once()
    replace = Path.replace

    def fail_on_the_second(self, target):
        if target.name == "a.docx" and self.suffix == ".new":
            raise error
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", fail_on_the_second)
    assert main(arguments) == status
    assert words in capsys.readouterr().err
    assert folder() == before


def test_a_file_that_cannot_be_put_back_is_kept_and_named(monkeypatch, capsys):
    arguments, before = built_once()
    replace = Path.replace

    def fail_after_the_first(self, target):
        if (target.name, self.suffix) != ("a.html", ".new"):
            raise PermissionError
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", fail_after_the_first)
    assert main(arguments) == 2
    (kept,) = Path().glob(".*")
    assert kept.read_bytes() == before["a.html"]
    told = capsys.readouterr().err
    assert f"a.html could not be put back; what was there is in {kept}" in told


@pytest.mark.skipif(sys.platform == "win32", reason="makes a symbolic link")
def test_an_input_is_never_overwritten():
    sheet = csv(HEADER, ROW)
    Path("a.html").symlink_to(sheet)
    assert "this is an input" in run("build", sheet, "-o", "a.html").stderr
    with pytest.raises(reportgen.OutputError, match="this is an input"):
        reportgen.write(reportgen.assess(sheet), "a.html")
    assert judge(sheet)["verdict"] == "complies"
