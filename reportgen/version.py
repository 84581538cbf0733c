"""The product's version, which every document and record carries."""

__version__ = "0.3.0"
