"""The appendix inside a lab's own Word form."""

from reportgen.render.word.form.example import example_form
from reportgen.render.word.form.filling import fill
from reportgen.render.word.form.opening import is_a_form

__all__ = ["example_form", "fill", "is_a_form"]
