"""What a file holds beyond its values, and files as people save them."""

import datetime
import zipfile
from pathlib import Path

import pytest
from binary_workbook import xlsb
from openpyxl import load_workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from support import (
    FIXTURES,
    HEADER,
    checks,
    column,
    csv,
    findings,
    judge,
    libreoffice,
    near,
    patched,
    refusal,
    warned,
    workbook,
)

ROW = ("A", 2412, 20, 0, 20)
SHEET = "xl/worksheets/sheet1.xml"


def formatted(cell, number_format):
    return lambda sheet: setattr(sheet[cell], "number_format", number_format)


def trap_workbook(name):
    """50 % by its format, a footnote, a merge, a hidden and a struck row, and a hidden sheet."""

    def edit(sheet):
        sheet["F2"].number_format = "0%"
        raised = TextBlock(InlineFont(vertAlign="superscript"), "1")
        sheet["E2"] = CellRichText("20", raised)
        sheet.row_dimensions[3].hidden = True
        sheet["C4"].font = Font(strike=True)
        sheet.parent["Old"].sheet_state = "hidden"

    return workbook(
        (*HEADER, "Duty cycle (%)"),
        ("A", 2412, 20, 10, 20, 0.5),
        ("A", 2437, 20, None, 20, 0.5),
        ("A", 2462, "=10+10", None, 20, 100)
        if name == "formula"
        else ("A", 2462, 20, None, 20, 100),
        Old=[HEADER, ("Z", 900, 40, 0, 20)],
        name=f"{name}.xlsx",
        merges=["D2:D4"],
        edit=edit,
    )


def assert_traps_avoided(path):
    record = judge(path)
    assert column(record, "eirp_mw") == [near(500), near(5), near(1000)]
    assert checks(record, "power-density")[0]["distance_cm"] == 20
    assert warned(record, "hidden-row") == ["Power!C3", "Power!C4"]
    assert '"Old"' in findings(record, "sheet-skipped")[0]["message"]


def test_what_pandas_alone_gets_wrong():
    assert_traps_avoided(trap_workbook("plain"))
    assert_traps_avoided(trap_workbook("plain").rename("macros.xlsm"))


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_saved_again_by_libreoffice(extension):
    broken = workbook(HEADER, ("A", 2412, "=1/0", 0, 20), name="broken.xlsx")
    traps, broken, *saved = libreoffice(extension, trap_workbook("formula"), broken, *FIXTURES)
    assert_traps_avoided(traps)
    assert "Power!C2: the cell shows the error #DIV/0!" in refusal(broken)
    for original, copy in zip(FIXTURES, saved, strict=True):
        assert judge(copy) | {"tables": None} == judge(original) | {"tables": None}


@pytest.mark.parametrize(
    ("value", "words"),
    [("=B2/100", "never calculated"), ("#REF!", "#REF!"), (datetime.date(2026, 1, 11), "date")],
)
def test_a_cell_without_a_value_is_named(value, words):
    message = refusal(workbook((*HEADER, "Duty cycle (%)"), (*ROW, value)))
    assert "book.xlsx, Power!F2" in message
    assert words in message


def test_a_formula_stored_with_a_dummy_zero():
    book = patched(
        workbook(HEADER, ("A", 2412, "=10+10", 0, 20)), (SHEET, "<v ?/>|<v></v>", "<v>0</v>")
    )
    assert "Power!C2" in refusal(book)
    patched(book, ("xl/workbook.xml", ' fullCalcOnLoad="1"', ""))
    assert warned(judge(book), "zero-formula") == ["Power!C2"]


def test_a_unit_in_the_number_format_beats_the_header():
    book = workbook(HEADER, ROW, edit=formatted("C2", '0.0" mW"'))
    assert column(judge(book), "power_mw") == [near(20)]


@pytest.mark.parametrize(
    "changes",
    [
        [(SHEET, r'<dimension ref="[^"]*"', '<dimension ref="A1:B2"')],
        [("xl/styles.xml", "<fill>.*?</fill>", "<fill/>")],
        [
            (
                "*",
                "schemas.openxmlformats.org/spreadsheetml/2006",
                "purl.oclc.org/ooxml/spreadsheetml",
            ),
            (
                "*",
                "schemas.openxmlformats.org/officeDocument/2006",
                "purl.oclc.org/ooxml/officeDocument",
            ),
        ],
    ],
    ids=["wrong dimension", "empty fill", "strict"],
)
def test_workbooks_that_trip_other_readers(changes):
    book = workbook(
        (*HEADER, "Duty cycle"),
        (*ROW, "100%"),
        ("A", 2437, 30, 0, 20, 0.5),
        edit=formatted("F3", "0%"),
    )
    assert column(judge(patched(book, *changes)), "power_mw") == [near(100), near(500)]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("separator", "mark"), [(",", "."), (";", ","), ("\t", ","), ("|", ".")])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "mac_roman"]
)
def test_text_files(encoding, separator, mark, end):
    rows = [(*HEADER, "Tune-up (dBm)"), ("A", "2412.5", "17.25", "-0.5", "20", "17.5±1")]
    text = end.join(separator.join(row).replace(".", mark) for row in rows)
    path = Path("power.tsv" if separator == "\t" else "power.csv")
    path.write_bytes(text.encode(encoding))
    (source,) = judge(path)["sources"]
    assert (source["frequency_mhz"][0], source["eirp_mw"]) == (2412.5, near(63.096))


def test_a_korean_code_page():
    sheet = csv(
        "Radio,주파수 (㎒),출력 (㎽),Gain (dBi),거리 (㎜)", "무선랜,2412,7,0,200", encoding="cp949"
    )
    record = judge(sheet)
    assert (column(record, "radio"), column(record, "power_mw")) == (["무선랜"], [near(7)])


LISTS = [path for path in FIXTURES if "Power" in load_workbook(path).sheetnames]


@pytest.mark.parametrize("path", LISTS, ids=lambda path: path.stem)
def test_a_fixture_under_titles_and_in_capitals(path):
    book = load_workbook(path)
    sheet = book["Power"]
    for cell in sheet[1]:
        cell.value = f" {cell.value.upper()} "
    sheet.insert_rows(2)
    sheet.insert_rows(1, 3)
    sheet.insert_cols(1)
    sheet["A1"] = "Measurement results"
    book.save("copy.xlsx")
    assert judge("copy.xlsx")["fingerprint"] == judge(path)["fingerprint"]


def test_unquoted_decimal_commas_name_the_line():
    assert "line 3" in refusal(csv(HEADER, ROW, "A,2437,17,5,2,20"))


def test_an_unclosed_quote_swallows_no_rows():
    assert "quote" in refusal(csv((*HEADER, "Notes"), 'A,2412,10,0,20,"new', "A,2437,40,0,20,x"))


def test_a_format_that_shows_thousands_gives_what_it_shows():
    def scale(sheet):
        sheet["A2"].number_format = '0.0,,"  "'

    sheet = workbook("Frequency (MHz)|Power (dBm)|Gain (dBi)", "915000000|10|0", edit=scale)
    assert column(judge(sheet, distance="20 cm"), "frequency_mhz") == [[915, 915]]


def test_part_names_with_backslashes():
    whole = workbook("Frequency (MHz)|Power (mW)|Gain (dBi)", "915|10|0")
    with zipfile.ZipFile(whole) as source, zipfile.ZipFile("odd.xlsx", "w") as target:
        for name in source.namelist():
            target.writestr(name.replace("/", "\\"), source.read(name))
    assert column(judge("odd.xlsx", distance="20 cm"), "power_mw") == [near(10)]


def test_a_note_of_two_lines_with_commas_is_no_unclosed_quote():
    sheet = csv(
        "Frequency (MHz),Power (mW),Gain (dBi)", "915,10,0", '"Note:\nWe tried 1, 2, 3 of them."'
    )
    assert column(judge(sheet, distance="20 cm"), "power_mw") == [near(10)]


def test_a_row_of_no_watts_in_a_text_file():
    sheet = csv("Frequency (MHz),Power (W),Gain (dBi)", "915,0,0", "915,0 W,0", "915,0.01,0")
    assert column(judge(sheet, distance="20 cm"), "power_mw") == [near(10)]


@pytest.mark.parametrize("first", [True, 1])
def test_true_and_1_stay_apart_in_a_column(first):
    """TRUE is no power of 1 dBm, and a 1 under it does not become TRUE."""
    rows = [("A", 2412, own, 0, 20) for own in (first, 1 if first is True else True)]
    message = refusal(workbook(HEADER, *rows))
    assert [f"Power!C{row}" in message for row in (2, 3)] == [first is True, first is not True]


def test_a_first_line_that_declares_a_quote_as_the_separator_is_no_declaration():
    Path("sheet.csv").write_text('sep="\nFrequency (MHz)"Power (dBm)\n2412"20\n')
    assert "sheet.csv" in refusal("sheet.csv")


def test_an_xls_that_embeds_a_word_object_is_a_workbook():
    import docx

    (book,) = libreoffice("xls", workbook(HEADER, ROW, Notes=["WordDocument ☃"]))
    assert "WordDocument".encode("utf-16-le") in book.read_bytes()
    assert column(judge(book), "eirp_mw") == [near(100)]
    docx.Document().save("letter.docx")
    assert "a Word 97-2003 document" in refusal(libreoffice("doc", "letter.docx")[0])


def test_a_binary_workbook_is_read_with_its_formats_merges_and_hidden_rows():
    rows = [
        (*HEADER, "Duty cycle (%)"),
        ("A", 2412, 20, 10, 20, (0.5, "0%")),
        ("A", 2437, 20, None, 20, 0.5),
        ("A", 2462, (20, "struck"), None, 20, 100),
    ]
    record = judge(xlsb(rows, merges=[(1, 3, 3, 3)], hidden=[2]))
    assert column(record, "eirp_mw") == [near(500), near(5), near(1000)]
    assert warned(record, "hidden-row") == ["Power!C3", "Power!C4"]
    assert "Power!C2: the cell shows the error #DIV/0!" in refusal(
        xlsb([HEADER, ("A", 2412, b"\7", 0, 20)])
    )
