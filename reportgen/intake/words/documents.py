"""The words of test reports and exhibits: their headings, boilerplate and tick boxes."""

import re
from collections.abc import Iterable
from functools import lru_cache

from reportgen.intake.words import vocabulary
from reportgen.intake.words.bands import band_in
from reportgen.intake.words.headers import read_header
from reportgen.intake.words.technologies import families, is_mode
from reportgen.intake.words.units import normalise

TICKED, UNTICKED = "☒", "☐"

_NUMBERED = re.compile(
    r"(?:(?i:appendix|annex|section|chapter|exhibit|attachment) ?)?"
    r"(?P<number>(?:\d{1,2}|[A-Z](?=\.\d)|(?<=[xnt] )[A-Z]|(?<=X )[A-Z])(?: ?\. ?\d{1,2})*)"
    r"(?:[.:)]? [-–:]? ?|[.:、] ?)(?![kMG]Hz|G\b|m?W\b|dB[mi]|[cm]?m\b)"
    r"(?P<title>(?:\d+ ?(?:dB|%) ?)?[^\W\d].{2,100})"
)
_NO_HEADING = re.compile(
    r"^(for|and|or)\b|\.{4}|…{2}|\d\.\d+ \S*\d|\b(is|are|was|were|shall|must|has)\b|(?<!\d{3}) \d+$"
)
_OF_THE_POWER = (
    f"{vocabulary.RF_POWER}|(peak|average|radiated|carrier|transmitter) (output )?(power|output)"
    "|eirp|erp|fundamental|exposure|mpe|exclusion|exemption"
)
_OF_ANOTHER_TEST = (
    f"{vocabulary.OTHER_TEST}|emissions?|band ?widths?|o?bw|dwell|hopping|occupancy|density"
    "|(frequenc(y|ies)|channels?) separation|stability|frequency (error|tolerance|deviation)"
    "|receivers?|adaptivity|adjacent|uncertaint(y|ies)|instruments?|instrumentation|duty"
    "|(test|measuring|measurement|support|ancillary|auxiliary) (equipments?|units?|software)"
    "|equipments? (list|used)|list of equipments?|peripherals?|photo[a-z]*|contents|audio"
    "|modulation (limit[a-z]*|characteristics?)|peak to average|(release|transmission) time"
)
_DESCRIPTION = (
    "(general|product|eut|device|technical) (description|information|specifications?|details)"
)
_OF_THE_DEVICE = f"{_DESCRIPTION}|description of|antennas?"
_NAMES_A_POWER = re.compile(
    r"(?i)power|e\.?i?\.?r\.?p|tune.?up|fundamental|exposure|output|\bsar\b|功率|leistung|puissance"
    r"|potenc|potenza|出力|電力|출력|[he].?field"
)
_HAS_A_LEVEL = re.compile(r"(?i)dbm|dbw|\bm?w\b|\dm?w\b|watt|db ?[µμu\uf06d]?[va]|[va]/m")
_DESCRIBES = re.compile(
    r"(?i)db[id]\b|\bgain\b|operat\w* (frequenc|band)|frequenc\w* (range|band|of operation)"
    r"|\d ?[cm]m\b.{0,80}(separation|distance|body|user|person)|tolerance|simultaneous"
    r"|(separation|distance)[^.]{0,80}\d ?[cm]?m\b|fcc id|\bmodel\b|duty cycle"
)
_SENTENCE_END = re.compile(
    r"(?<![Mm]ax\.|[Mm]in\.|[Aa]nt\.)(?<!\bNo\.)(?<!\.\D\.)"
    r"(?:(?<=[^\W\d]\.|\)\.)|(?<=\d\d\.)) (?=[A-Z])"
)
_OF_A_RULE = re.compile(
    r"\b(shall|should|may|might|if|when(ever)?|where|unless|provided(?! by)|exceed\w*|greater than"
    r"|in excess|requir\w+|assumed|determined|applicable|appl(y|ied|ies)|defin\w+|limit(s|ed)"
    r"|thresholds?|for (systems|devices|equipment|frequency hopping|an? [\w-]+ (access|device))"
    r"|turn ?table|chamber|analy[sz]er|ground plane|horn|substitut\w+|set the|was placed)\b"
    r"|\bdc input\b|\d ?v\) ?\([\d.]+ ?m?a\)"
)
_OF_THIS_DEVICE = re.compile(
    r"\b(eut|dut|this (device|product|equipment|module|unit)|manual|declare\w*|applicant|firmware"
    r"|according to the (manufacturer|client|customer))\b"
    r"(?!.*\b(turn ?table|chamber|ground plane|placed|if|shall|should)\b)"
)
_OF_THE_PRODUCT = re.compile(
    r"\b(option(al|ally)?|(supplied|sold|shipped|offered|fitted) with|tolerance of \W?\d"
    r"|the (product|device|unit|module) (may|can|(shall|must) be (install|mount|operat|use)))"
)
_CITES = re.compile(
    r"§|\b(cfr|kdb|rss|ansi|clause|thresholds?|exclusion|exempt\w*|defin\w+|reduced)\b"
)
_OF_THE_LIMITS = "^(test |applicable )?(limits?|requirements?|standard)$"
_A_POWER = re.compile(r"\d ?(m?w|watts?|dbm)\b")
_MOBILE_BOUND = re.compile(r"(?<![\d.<])(?<!< )(?<!than )(?<!within )20 ?(cm|centimet)")
_WORKED_EXCLUSION = re.compile(
    r"\d ?(?:mW)?\)? ?/ ?\(?\d[^=]*(?:√|sqrt|\^ ?\(?0\.5)[^=]*\d[^=]*= ?(\d+\.\d+) ?(?:[<≤＜>,]|$)"
)
_WORKED_SUM = re.compile(
    r"(?:\d\.\d+(?: ?/ ?[\d.]+)? ?\+ ?)+\d\.\d+(?: ?/ ?[\d.]+)? ?= ?(\d\.\d+) ?(?:[<≤＜>,]|\.?$)"
    r"|(?i:\b(?:sum|total)\b[^.]{0,30}\bratios?\b[^.]{0,60}?) is (\d\.\d+)(?! ?\+|\d)(?<!1\.0)"
)
_WORKED_THRESHOLD = re.compile(r"= ?\(?(?:3|3\.0|7\.5) ?[*×x] ?(\d\d?) ?(?:mm)?\)? ?/ ?(?:√|sqrt)")
_OPERATING = re.compile(
    r"\b(?:operat|transmit|work|hop|tune)\w* (?:\w+ ){1,3}?\(?([\d.]+)"
    r"(?: ?(?:[mg]hz)? ?(?:-|~|to|and) ?([\d.]+))? ?([mg]hz)"
)
_A_BAND = re.compile(r"(?:\(|\bband )([\d.]+) ?(?:[mg]hz)? ?[-~] ?([\d.]+) ?([mg]hz)")
_OPTION = re.compile(f"([{TICKED}{UNTICKED}])([^{TICKED}{UNTICKED}\n]*)")
# Words that are too long for a narrow column, and so go on in the next line
_OFTEN_BROKEN = re.compile(
    r"(?i)calculation|conducted|directional|distance|exclusion|exemption|frequency|maximum"
    r"|measured|measurement|modulation|separation|threshold|tolerance"
)
_WITH_UNIT = re.compile(r"(?i)\d ?([kmg]hz|db[mi]|m?w|[cm]m)\b")
_MEASUREMENT = re.compile(r"(?i)db[mi]|\bm?w\b|hz|\d\.\d+ +-?\d+\.\d|^[\W\d]* [\W\d]* [\W\d]*$")
_PAGE_NUMBER = re.compile(
    r"(?i)(page|pages|seite|pág\w*|第)\W{0,3}\w{0,3}\W{0,3}\d+|\b\d{1,3} ?(/|of|von) ?\(?\d{1,3}\b"
    r"|^\W*\d{1,3}\W*$"
)


def numbered_heading(line: str) -> tuple[int, str, str] | None:
    """The depth, title and chapter of "7.3 Conducted Output Power", if it may be a heading."""
    found = _NUMBERED.fullmatch(line)
    if not found or _NO_HEADING.search(found["title"]):
        return None
    chapter, *below = found["number"].split(".")
    return len(below) + 1, found["title"].strip(" .:"), chapter.strip()


def ends_a_sentence(line: str) -> bool:
    return bool(re.search(r"\w\w[a-z][.;]$", line))


def names_a_subject(line: str) -> bool:
    """As a heading without a number must, to count as one."""
    if len(line) > 80 or _NO_HEADING.search(line) or re.search(r"\d ?(dB|m?W|[cm]m)", line):
        return False
    return read_header(line).says(f"{_OF_THE_POWER}|{_OF_ANOTHER_TEST}|{_OF_THE_DEVICE}")


@lru_cache(maxsize=1024)
def subject_heading(headings: tuple[str, ...]) -> str:
    """The innermost that says more than "Test results"."""
    return next(filter(names_a_subject, reversed(headings)), "")


@lru_cache(maxsize=1024)
def telling_headings(headings: tuple[str, ...]) -> tuple[str, ...]:
    """The innermost that names a transmitter, and that which names the subject."""
    named = next(filter(names_a_transmitter, reversed(headings)), "")
    return tuple(filter(None, dict.fromkeys((named, subject_heading(headings)))))


def names_a_transmitter(line: str) -> bool:
    is_a_name = len(line) < 80 and not re.search(r"[=≥≤<>]|[a-z]\.$", line)
    return is_a_name and bool(families(line) or is_mode(line) or band_in(line))


@lru_cache(maxsize=1024)
def is_of_another_test(headings: tuple[str, ...]) -> bool:
    heading = read_header(subject_heading(headings))
    is_density = heading.says("power density") and not heading.says("spectral|conducted|maximum")
    is_assessed = any(read_header(text).says("exposure|mpe|worst case") for text in headings)
    if is_density and (is_assessed or not heading.says("test|measurement|^power density$")):
        return False
    return heading.says(_OF_ANOTHER_TEST) and not names_the_power(heading.text)


def names_the_power(text: str) -> bool:
    header = read_header(text)
    is_other = header.says(f"{vocabulary.OTHER_TEST}|density") and not header.says("and|mpe")
    return header.says(_OF_THE_POWER) and not is_other


def is_worth_reading(text: str, headings: tuple[str, ...]) -> bool:
    """A part of a document, by its text alone."""
    if is_of_another_test(headings):
        return speaks_of_the_carrier(text) and has_a_level(text)
    text = f"{subject_heading(headings)} {text}"
    return bool(_DESCRIBES.search(text) or (has_a_level(text) and _NAMES_A_POWER.search(text)))


def has_a_level(text: str) -> bool:
    return bool(_HAS_A_LEVEL.search(text))


def speaks_of_the_carrier(text: str) -> bool:
    """A page of another test is read if it does."""
    return bool(re.search("(?i)fundamental", text)) or speaks_of_the_output(text)


def speaks_of_the_output(text: str) -> bool:
    return bool(re.search(r"(?i)(output|conducted|transmit) +power(?! +(line|spec|dens))", text))


def sentences_of(paragraph: str) -> list[str]:
    return _SENTENCE_END.split(paragraph)


def is_boilerplate(sentence: str, headings: tuple[str, ...]) -> bool:
    """It quotes a rule or a test procedure, so its figures are not the device's."""
    text = normalise(sentence)
    is_a_limit = _A_POWER.search(text) and _are_limits_of_a_test(headings)
    is_quoted = text.count(" ") > 5 and (is_a_limit or _OF_A_RULE.search(text))
    return bool(is_quoted) and not (_OF_THIS_DEVICE.search(text) or _describes(text, headings))


def _describes(text: str, headings: tuple[str, ...]) -> bool:
    """An option of the product has "may", "if" and "shall" too, but cites no rule."""
    is_of_it = _OF_THE_PRODUCT.search(text) or read_header("".join(headings[-1:])).says(
        _DESCRIPTION
    )
    return bool(is_of_it) and not _CITES.search(text)


def _are_limits_of_a_test(headings: tuple[str, ...]) -> bool:
    """An exhibit may go on to its own figures under such a heading."""
    is_of_a_test = len(headings) > 1 and not any(map(is_of_exposure, headings))
    return is_of_a_test and read_header(headings[-1]).says(_OF_THE_LIMITS)


def measuring_distances_in(sentence: str) -> list[int]:
    """3 for "The limits are specified at a distance of 3 meters"."""
    found = re.findall(
        r"(?i)(?:\bat |distance of |test distance:? |@ ?)(\d{1,3}) ?(?:m|met(?:er|re)s?)\b",
        sentence,
    )
    return list(map(int, found))


def names_a_limit(line: str) -> bool:
    return len(line) < 80 and read_header(line.partition("=")[0]).says("limit|threshold")


def quotes_the_mobile_distance(sentence: str) -> bool:
    return bool(_MOBILE_BOUND.search(normalise(sentence)))


def without_unticked(text: str, any_ticked: bool) -> str:
    """An option reaches to the next box or line. Where no box is ticked, all of them stay."""
    return _OPTION.sub(lambda found: f"{found[2]} " * (found[1] == TICKED or not any_ticked), text)


def in_one_line(lines: list[str], is_prose: bool = False) -> str:
    """Of a cell. Lines that each have a figure are a list; a number may be broken at its sign."""
    text, *others = list(filter(None, map(str.strip, lines))) or [""]
    for before, line in zip([text, *others], others, strict=False):
        if re.search(
            r"((^|[\d ])[-−~]|[a-z]-|/)\n\w|\d[.,]\n\d", f"{before}\n{line[0]}"
        ) or _OFTEN_BROKEN.fullmatch(before.split()[-1] + line.split()[0]):
            text += line
        elif not is_prose and line[0].isalnum() and all(map(_WITH_UNIT.search, (before, line))):
            text += f"{';' * (before[-1] not in ',;~-')} {line}"
        else:
            text += f" {line}"
    return text


def as_running_line(line: str, page: int) -> set[str]:
    """What it may have in common with other pages. Nothing, if it may be a measurement."""
    if _MEASUREMENT.search(line) and not _PAGE_NUMBER.fullmatch(line.strip()):
        return set()
    if _PAGE_NUMBER.search(line):
        return {re.sub(r"\d+", "#", line)}
    numbers = re.finditer(r"(?<![\w.])\d{1,3}(?![\w.])", line)
    return {line, *(f"{line[: n.start()]}#{int(n[0]) - page}{line[n.end() :]}" for n in numbers)}


def is_a_note(line: str) -> bool:
    """It belongs to the table above it."""
    return bool(re.match(r"(?i)[*†◀]|\(?\d\)|\d[.>] |(notes?|remarks?)\b", line))


def is_a_number(text: str) -> bool:
    return bool(re.fullmatch(r"[-−]?\d+[.,]\d+|\d{3,}", text))


def is_a_marker(text: str) -> bool:
    """Of an item in a list: "1.", "(a)"."""
    return bool(re.fullmatch(r"\(?(\d{1,2}|[a-z]|[ivx]+)[.)>]|[-–*]", text))


def is_a_caption(line: str) -> bool:
    return bool(re.match(r"(?i)(table|figure) [\w.-]+[.:]? ", line))


def power_named_in(sentence: str) -> str:
    """What a sentence that gives the power of the device calls it."""
    said = read_header(sentence[:200])
    if not said.says("power|eirp|erp|output") or said.says(f"{vocabulary.OTHER_TEST}|density"):
        return ""
    if said.says("(including|incl) (the )?tune up|tune up .* giving"):
        return "Max tune-up"
    is_radiated = not said.says("conducted") and said.says("eirp|erp")
    return "Power" if not is_radiated else "ERP" if said.says("erp") else "EIRP"


def lists_equipment(headers: Iterable[str]) -> bool:
    said = [read_header(text) for text in headers]
    kinds = ("serial|s n|asset|inventory", "cal|calibrat[a-z]*|due", "manufacturer|brand|maker")
    is_listed = sum(any(header.says(words) for header in said) for words in kinds) > 1
    return is_listed and not any(header.says("antennas?|ant|gain") for header in said)


def is_of_exposure(text: str) -> bool:
    return bool(re.search(r"(?i)exposure|\b(mpe|sar)\b|62311|62479|rss.?102|health", text))


def worked_result(sentence: str) -> str:
    """As a label with its value, what "(6 mW / 5 mm) × √2.48 = 1.9 ≤ 3.0" comes to."""
    if found := _WORKED_EXCLUSION.search(sentence):
        return f"Exclusion value: {found[1]}"
    if found := _WORKED_THRESHOLD.search(sentence):  # "= 3.0 * 5 / sqrt(2.48) mW"
        return f"Separation distance: {found[1]} mm"
    found = _WORKED_SUM.search(sentence)
    return f"Sum of ratios: {found[1] or found[2]}" if found else ""


def is_our_own(text: str) -> bool:
    """It is an appendix that this product wrote, or a report that ends with one."""
    return bool(re.search(r"reportgen \S+, fingerprint [0-9a-f]{4}-", text))


def subject_in(caption: str) -> str:
    """ "BLE" for "Table 2. Output power (BLE)"."""
    found = re.search(r" \((.+)\)$", caption)
    return found[1] if found else ""


def bare(text: str, column: int) -> str:
    """Without a bullet, and without the colon that a value has after its label."""
    return re.sub(r"^\s*(?:[•▪●◆➢]\s*)?" + r"(?:[:：]\s*)?" * (column > 1), "", text)


def operating_range(sentence: str) -> str:
    found = _OPERATING.search(normalise(sentence)) or _A_BAND.search(normalise(sentence))
    return f"{found[1]}-{found[2] or found[1]} {found[3]}" if found else ""


def keeps_people_away(sentence: str) -> bool:
    return bool(
        re.search(r"(?i)distance.{0,40}\d ?[cm]?m\b.{0,60}\b(body|persons?|users?)\b", sentence)
    )
