"""The form that `reportgen init form.docx` writes."""

from docx.shared import Mm

from reportgen.render.word import styles
from reportgen.render.word.ooxml import field, to_bytes, xml_of

_PARTICULARS = {
    "Product": "product",
    "Model": "model",
    "Applicant": "applicant",
    "FCC ID": "fcc_id",
    "Standards": "rules",
    "Verdict": "verdict",
}


def example_form() -> bytes:
    document = styles.new_document()
    section = document.sections[0]
    section.left_margin = section.right_margin = Mm(20)
    section.header.paragraphs[0].text = "{{ lab }}  ·  Report No. {{ report_number }}"
    footer = section.footer.paragraphs[0]
    footer.text = "Fingerprint {{ fingerprint }}  ·  Page "
    xml_of(footer).extend(field("PAGE", "1"))
    document.add_paragraph("Test Report", "Cover Title")
    table = document.add_table(0, 2, "Table Grid")
    for label, name in _PARTICULARS.items():
        cells = table.add_row().cells
        cells[0].text, cells[1].text = label, f"{{{{ {name} }}}}"
    document.add_paragraph()
    document.add_paragraph("{{ appendix }}").paragraph_format.page_break_before = True
    document.core_properties.author = document.core_properties.comments = ""
    return to_bytes(document)
