"""A report on the page."""

from support import ROOT

REPORT = ROOT / "tests" / "corpus" / "documents" / "rss102-6-meter.pdf"


def test_a_pdfs_page_stands_beside_its_grid_with_the_selected_cell_marked(user):
    user.drop(REPORT)
    assert "page 3 of rss102-6-meter.pdf" in user.text("#work")
    user.page.wait_for_function("document.querySelector('#paper img').naturalWidth > 1000")
    spots = []
    for row, column in ((3, 3), (5, 4)):
        user.click(f'#grid td[data-r="{row}"][data-c="{column}"]')
        spots.append([float(user.page.locator("#spot").get_attribute(axis)) for axis in "xy"])
    grid, spot, paper = (
        user.page.locator(f"#{n}").bounding_box() for n in ("scroller", "spot", "paper")
    )
    assert grid["x"] + grid["width"] < spot["x"] < paper["x"] + paper["width"]
    assert all(first < second for first, second in zip(*spots, strict=True))
