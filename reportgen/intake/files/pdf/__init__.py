"""A PDF to a grid for each page that matters. PDFium reads it, and runs and fetches nothing."""

from reportgen.intake.files.pdf.opening import picture
from reportgen.intake.files.pdf.pages import read

__all__ = ["picture", "read"]
