"""Reports and Word forms on the page."""

from openpyxl import load_workbook
from support import ROOT, docx_text, fixture

FORMS = ROOT / "tests" / "documents" / "forms"
REPORT = ROOT / "tests" / "corpus" / "documents" / "rss102-6-meter.pdf"


def test_a_pdfs_page_stands_beside_its_grid_with_the_selected_cell_marked(user):
    user.drop(REPORT)
    assert "page 3 of rss102-6-meter.pdf" in user.text("#work")
    assert (
        user.page.locator("#paper img").evaluate("async (i) => (await i.decode(), i.naturalWidth)")
        > 1000
    )
    spots = []
    for row, column in ((3, 3), (5, 4)):
        user.click(f'#grid td[data-r="{row}"][data-c="{column}"]')
        spots.append([float(user.page.locator("#spot").get_attribute(axis)) for axis in "xy"])
    grid, spot, paper = (
        user.page.locator(f"#{n}").bounding_box() for n in ("scroller", "spot", "paper")
    )
    assert grid["x"] + grid["width"] < spot["x"] < paper["x"] + paper["width"]
    assert all(first < second for first, second in zip(*spots, strict=True))


def test_a_form_is_told_from_a_report_and_the_downloads_use_it(user):
    user.drop(fixture("ble-module"), FORMS / "german-styles.docx")
    assert "german-styles.docx is your Word form" in user.text("#notices")
    user.click("#tab-downloads")
    assert "--word-template german-styles.docx" in user.text("#command")
    text = docx_text(user.download("docx"))
    assert "Anhang" in text
    assert "Verdict and worst case" in text
    book = load_workbook(user.download("xlsx"), data_only=True)
    assert book["Summary"]["C5"].value == "Complies"


def test_a_report_without_fields_is_read_and_may_be_made_the_form(user):
    user.drop(REPORT.with_name("fcc-ised-zigbee-module.docx"))
    assert "so it is read as a report" in user.text("#notices")
    user.press("Add the appendix at its end")
    user.click("#tab-downloads")
    made = user.download("docx")
    assert made.name == "fcc-ised-zigbee-module-appendix.docx"
    assert "Verdict and worst case" in docx_text(made)
