"""The fields of a form, such as {{ fcc_id }}. They are looked up, and never evaluated."""

import re
from collections.abc import Iterator
from dataclasses import fields
from typing import Any, NamedTuple

from docx.oxml.ns import qn

from reportgen import rules
from reportgen.model import Settings
from reportgen.render.stamp import stamp
from reportgen.render.word.ooxml import node, text_node
from reportgen.report import Report
from reportgen.text import length
from reportgen.version import __version__

APPENDIX = "appendix"
_FIELD = re.compile(r"\{\{([^{}]*)\}\}")


class Found(NamedTuple):
    name: str
    paragraph: Any
    texts: list[Any]  # all of the paragraph, over which Word may have split it
    span: tuple[int, int]

    @property
    def is_alone(self) -> bool:
        whole = "".join(text.text or "" for text in self.texts)
        return not (whole[: self.span[0]] + whole[self.span[1] :]).strip()


def values_of(report: Report) -> dict[str, str]:
    settings, apart = report.settings, report.separation
    names = (own.name for own in fields(Settings) if own.type in (str, "str"))
    distances_cm = [
        own for own in (apart.mobile_cm, apart.portable_cm, apart.coil_cm) if own is not None
    ]
    return {name: getattr(settings, name) for name in names} | {
        "verdict": report.verdict.words,
        "rules": "; ".join(rules.editions()[name].title for name in settings.rules),
        "separation": length(max(distances_cm)) if distances_cm else "",
        "fingerprint": report.fingerprint,
        "version": __version__,
        "stamp": stamp(report.fingerprint),
    }


def fields_in(root: Any) -> Iterator[Found]:
    """Within a paragraph, the last comes first, so that filling it moves no other."""
    for paragraph in list(root.iter(qn("w:p"))):
        texts = [
            t for t in paragraph.iter(qn("w:t")) if next(t.iterancestors(qn("w:p"))) is paragraph
        ]
        for found in reversed(list(_FIELD.finditer("".join(text.text or "" for text in texts)))):
            yield Found(" ".join(found[1].split()), paragraph, texts, found.span())


def fill_in(field: Found, value: str) -> None:
    """The value takes the look of the field's first character."""
    (start, end), offset = field.span, 0
    for text in field.texts:
        own = text.text or ""
        left, right, offset = start - offset, end - offset, offset + len(own)
        if left < len(own) and right > 0:
            text.text = own[: max(left, 0)] + value * (left >= 0) + own[right:]
            text.set(qn("xml:space"), "preserve")
            unbind(text)


def break_lines(root: Any) -> None:
    """Those of an address."""
    for text in [own for own in root.iter(qn("w:t")) if "\n" in (own.text or "").strip()]:
        text.text, *others = text.text.split("\n")
        for line in reversed(others):
            text.addnext(text_node("w:t", line))
            text.addnext(node("w:br"))


def unbind(element: Any) -> None:
    """Else Word would put back what a content control around it held."""
    for control in element.iterancestors(qn("w:sdt")):
        for name in ("w:dataBinding", "w:showingPlcHdr"):
            for own in control.findall(f"{qn('w:sdtPr')}/{qn(name)}"):
                own.getparent().remove(own)
