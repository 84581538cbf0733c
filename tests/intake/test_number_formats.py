"""Numbers as Excel shows them."""

import pytest

from reportgen.intake.grid import Cell
from reportgen.intake.words.number_formats import displayed


@pytest.mark.parametrize(
    ("number", "number_format", "shown"),
    [
        (2.25943577022098, "0.00", "2.26"),
        (2.25943577022098, "", "2.25943577"),
        (2412, "", "2412"),
        (2.5, "0", "3"),
        (-1.005, "0.00;-0.00", "-1.01"),
        (0.092, "0.0%", "9.2%"),
        (24110, "#,##0", "24,110"),
        (1.5, "0.0##", "1.5"),
        (20, '0" cm"', "20 cm"),
        (0.000123, "0.00E+00", "1.23E-04"),
        (1e300, "0.00", "1e+300"),
    ],
)
def test_displayed(number, number_format, shown):
    assert displayed(Cell(1, 1, f"{number:.15g}", number, number_format)) == shown
