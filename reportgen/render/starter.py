"""The workbook of `reportgen init`: an example that builds as it is."""

import io
import zipfile

from lxml import etree
from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from reportgen import rules
from reportgen.model import Settings
from reportgen.render import figures

_COLUMNS = {
    "Radio": "One transmitter. Its rows never transmit together.",
    "Band": 'A label. Without a frequency, a name such as "2.4 GHz" or "LTE 12" gives the range.',
    "Mode": "A label.",
    "Channel": "A label.",
    "Antenna": "A label.",
    "Frequency (MHz)": "A value, or a range such as 2412-2462.",
    "Power (dBm)": 'Conducted power of all chains. Or add "Chain 0 (dBm)", "Chain 1 (dBm)".',
    "Tune-up (dBm)": "The highest power in production: 18, or 17±1.",
    "Gain (dBi)": "The gain of one antenna.",
    "TX chains": "How many antennas transmit at once.",
    "Correlated": "With several chains: yes for beamforming or CDD. Blank counts as yes.",
    "Duty cycle (%)": "50 means 50 %. Blank is 100 %.",
    "Distance (cm)": "From the antenna to a person. Under 20 cm, the SAR rules apply.",
}
_OF_A_COIL = {
    "Frequency (kHz)": "Only for a wireless charger or another coil. Else leave this tab empty.",
    "Position": "Where the probe stood, such as Top.",
    "Test condition": "Such as the state of charge.",
    "Distance (cm)": "From the device to the probe.",
    "Measured E-field (V/m)": "Both fields are needed.",
    "Measured H-field (A/m)": 'For a flux density, write "Measured B-field (µT)" here.',
}
_EXAMPLE = (
    ("WLAN", "2.4 GHz", "802.11b", 1, "PCB", 2412, 17.2, "17±1", 2.5, 1, None, 100, 20),
    ("WLAN", "2.4 GHz", "802.11n HT20", 6, "PCB", 2437, 18.6, "18±1", 2.5, 2, "no", 100, 20),
    ("WLAN", "5.2 GHz", "802.11ac VHT40", 38, "PCB", 5190, 16.4, "16±1", 3.8, 2, "yes", 100, 20),
    ("BT", "2.4 GHz", "LE 1M", 19, "Chip", 2440, 5.1, "5±1", 1.2, 1, None, 100, 20),
)
_YES_NO = ("no", "yes")
_LAST_ROW = 2000
_GROUNDS = {
    "Power source": "Where the powers come from, such as the radio test report and its number.",
    "Gain source": "Where the gains come from, such as the antenna's data sheet.",
    "Distance basis": "Why people keep the distance, such as how the device is mounted.",
    "Duty basis": "What bounds a duty cycle under 100 %, such as the protocol.",
    "Uncertainty": "The measurement uncertainty, in your own words.",
}
_FONT_ORDER = ("b", "sz", "color", "name", "family", "scheme")


def _settings() -> list[tuple[str, str, str, tuple[str, ...]]]:
    """Label, example, note, and the choices of its drop-down."""
    editions = rules.editions().values()
    usual = [edition.name for edition in rules.choose(Settings().rules)]
    newest = {edition.regulator: edition.name for edition in reversed(editions)}
    every = dict.fromkeys([*usual, *newest.values()])
    choices = tuple(dict.fromkeys(["; ".join(usual), "; ".join(every), *rules.editions()]))
    identifiers = dict.fromkeys(name for edition in editions for name in edition.identifiers)
    texts = (
        *("Model", "Hardware version", "Software version", "Applicant", "Applicant address"),
        *("Lab", "Lab address", "Accreditation"),
        *(figures.identifier(name) for name in identifiers),
        *("Report number", "Date", "Revision", "Engineer", "Reviewer"),
    )
    return [
        ("Product", "Example gateway", "Printed as given, like the rows below.", ()),
        *((label, "", "", ()) for label in texts),
        *((label, "", note, ()) for label, note in _GROUNDS.items()),
        ("Rules", choices[0], "One edition, or several with ; between them.", choices),
        ("Frequency", "", 'For rows that give none: 2440 MHz, 2402-2480 MHz, or "BLE".', ()),
        ("Environment", "general", "The tier of limits.", ("general", "occupational")),
        ("Body part", "body", "Counts under 20 cm.", ("body", "extremity", "implant")),
        ("Ground reflection", "no", "Multiplies each power density by 2.56.", _YES_NO),
        ("Coil power", "", "Of a wireless charger: the most that one coil gives, as 15 W.", ()),
        ("Client in contact", "", "Of a charger: whether the client lies on it.", _YES_NO),
        ("Mobile only", "", "Of a charger: whether it is used only 20 cm from people.", _YES_NO),
        ("Section", "", 'The number in your report: 10, or "Appendix B".', ()),
        ("First page", "", "The number of the first page.", ()),
        ("Paper", "", "Blank: the size that the regulator is used to.", ("letter", "a4")),
        ("Cover", "no", "Adds a cover page with the contents, and the regulator's forms.", _YES_NO),
        (
            "Detail",
            "auto",
            "all: every row, tier and method. worst: the worst of each mode.",
            ("auto", "all", "worst"),
        ),
        ("Equation", "eirp", "The form of the power density equation.", ("eirp", "field")),
    ]


def starter_workbook() -> bytes:
    book = Workbook()
    book.remove(book.worksheets[0])

    power = _sheet(book, "Power", dict.fromkeys(_COLUMNS, 16))
    for cell, note in zip(power[1], _COLUMNS.values(), strict=True):
        cell.comment = Comment(note, "reportgen", width=260, height=80)
    for row in _EXAMPLE:
        power.append(row)
    for letter in "BCH":  # as text, Excel leaves 1-11 and +1/-2 alone
        power.column_dimensions[letter].number_format = "@"
    _drop_down(power, f"K2:K{_LAST_ROW}", _YES_NO)

    coil = _sheet(book, "Coil", dict.fromkeys(_OF_A_COIL, 24))
    for cell, note in zip(coil[1], _OF_A_COIL.values(), strict=True):
        cell.comment = Comment(note, "reportgen", width=260, height=80)

    device = _sheet(book, "Device", {"Setting": 20, "Value": 32, "Note": 72})
    for number, (label, value, note, choices) in enumerate(_settings(), start=2):
        device.append([label, value or None, note or None])
        device.cell(number, 2).number_format = "@"
        if choices:
            _drop_down(device, f"B{number}", choices, strict=label != "Rules")

    groups = _sheet(book, "Simultaneous", {"Radios that transmit together": 44})
    note = 'One group a row, with + between the names. If no radios do, write "none".'
    groups["A1"].comment = Comment(note, "reportgen", width=260, height=80)
    groups.append(["WLAN + BT"])

    stream = io.BytesIO()
    book.save(stream)
    return _with_fonts_in_order(stream)


def _with_fonts_in_order(package: io.BytesIO) -> bytes:
    """openpyxl writes a font's properties in an order that the Open XML SDK rejects."""
    stream = io.BytesIO()
    with zipfile.ZipFile(package) as old, zipfile.ZipFile(stream, "w") as new:
        for member in old.infolist():
            data = old.read(member)
            if member.filename == "xl/styles.xml":
                styles = etree.fromstring(data)
                for font in styles.iter("{*}font"):
                    font[:] = sorted(
                        font, key=lambda x: _FONT_ORDER.index(etree.QName(x).localname)
                    )
                data = etree.tostring(styles)
            new.writestr(member, data)
    return stream.getvalue()


def _sheet(book: Workbook, name: str, widths: dict[str, int]) -> Worksheet:
    sheet: Worksheet = book.create_sheet(name)
    sheet.append(list(widths))
    for cell, width in zip(sheet[1], widths.values(), strict=True):
        cell.font = Font("Calibri", 11, bold=True, color="FFFFFF")
        cell.fill = PatternFill("solid", fgColor="1B2F4B")
        cell.alignment = Alignment(horizontal="center")
        sheet.column_dimensions[cell.coordinate.rstrip("1")].width = width
    sheet.freeze_panes = "A2"
    return sheet


def _drop_down(sheet: Worksheet, cells: str, choices: tuple[str, ...], strict: bool = True) -> None:
    validation = DataValidation(
        type="list", formula1=f'"{",".join(choices)}"', allow_blank=True, showErrorMessage=strict
    )
    validation.add(cells)
    sheet.add_data_validation(validation)
