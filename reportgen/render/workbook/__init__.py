"""The calculation as a workbook with live formulas, which a second engine can recalculate."""

from reportgen.render.workbook.book import to_xlsx

__all__ = ["to_xlsx"]
