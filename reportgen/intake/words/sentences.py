"""Labels and values that share a cell: "Gain: 2 dBi", or "Keep the antenna 20 cm away"."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reportgen.intake.words import vocabulary
from reportgen.intake.words.chain_names import chain_count
from reportgen.intake.words.headers import Header, read_header
from reportgen.intake.words.quantities import QUANTITIES
from reportgen.intake.words.signs import has_level
from reportgen.intake.words.subjects import subject_of
from reportgen.intake.words.units import ANY_UNIT, Unit, normalise, unit_named

_PAIR = re.compile(r"(?P<name>[^:：=]{1,80}?) ?[:：=] ?(?P<value>.+)")
_BETWEEN_PAIRS = re.compile(r"[;；] ?| \| |, (?=[^\W\d])|(?<=Hz|Bi|Bm|cm|mm) (?=\w+ ?[:=])")
_NUMBER = r"\d+(?:[.,]\d+)?"
_FIGURE = re.compile(
    rf"(?<![a-z\d.])(?<!\d,)(?P<number>[-+±]?{_NUMBER})"
    rf"(?:(?: ?(?P<twice>[kmg]hz)(?= ?(?:-|~|to) ?{_NUMBER} ?(?P=twice)))?"
    rf" ?(?:-|~|to) ?(?P<top>{_NUMBER}))?"
    rf"(?P<spread> ?± ?{_NUMBER})?[ -]?(?P<unit>{ANY_UNIT})(?![a-z\d^]|/[a-z])"
)
_STOP = re.compile(r"(?<!\bmin|\bmax|\bant)\. (?=[a-z])|。")
_JOINTS = (r"[;|]", r",(?!\d)| and | / |、", r"/")
_OF_A_RULE = (
    "limits?|exceed(s|ing)?|exempt(ion)?|exclusion|thresholds?|allow(ed|able)|permi(tted|ssible)"
)
_MUST_NOT_EXCEED = re.compile(r"gain.*\b(must|shall|may) not exceed $")
_AT_MOST = re.compile(r"(?<!no )(?<!not )(?:less than|within|up to|under|below|[<≤]=?) ?$")
_AT_LEAST = re.compile(r"(?<!no )(?<!not )(?:(?:more|greater) than|at least|above|[>≥]=?) ?$")
_NO_CREDIT = {"duty": _AT_LEAST, "loss": _AT_MOST}  # bounds on the wrong side
_AFTER_A_BOUND = re.compile(r"(?:than|[<>≤≥]) ?(?:[\d.]+ ?(?:m?w|dbm) ?\()?$")  # "≤ 7 W (38 dBm)"
_MODEL_PREFIX = re.compile(  # of "BR-740W", but not of "Hi-50W"
    rf"\b(?!(?:{vocabulary.POWER_SWITCH}|[hlmp]|max|min|rf|tx|out|pwr|pep|ei?rp|[vu]?hf|[af]m|cw|ssb)-)"
    r"[a-z]{1,4}-$"
)
_OF_THE_SITE = "measur(ed|ements?|ing)|test(ed)?|chamber|site|horn|height|high|eut|results?"
_IDENTIFIERS = {
    "fcc_id": r"(?<!contains )FCC ?ID\b[ :：#.]*((?-i:[A-Z2-9][A-Z0-9]{2}[A-Z0-9-]+))\b",
    "ic": r"(?<!contains )\bIC\b[ :：#.]*(\d{3,5}[A-Z]?-[A-Z0-9]+)\b",
}
_OF_THE_SUPPLY = "poe|v|vac|vdc|mains|supply|adapt[eo]r|consum[a-z]*|audio|speakers?|lamp|leds?"
_OF_THE_RADIO = "rf|tx|transmit[a-z]*|conducted|eirp|erp|carrier|antenna|amplifier|pa"
_INHERENT = "firmware|hardware|protocol|frame|tdma|tdd|design"
_UNCORRELATED = re.compile(r"\b(un-?|not )correlated")
_IN_PHASE = r"\b(cdd|beam ?forming)\b"
_CORRELATED = re.compile(rf"(?<!not )\bcorrelated|not un|\b(if|when|unless)\b|{_IN_PHASE}")
_DENIED = re.compile(rf"\b(no|without|neither) {_IN_PHASE}(( n?or | ?/ ?){_IN_PHASE})?")
_ONE_AT_A_TIME = re.compile(
    r"^(?!.*\b(test|measur|not\b|unless|except|(?<!no )(?<!no ul )mimo))"
    r"(?=.*\b(one (antenna |rf )?(port|antenna)|(ports|antennas)\b.* only one)\b"
    r".* at (a|any|any one) (time|instant|moment)"
    r"|\d.*\bonly one is (live|active)"
    r"|.*\b(only one (port|antenna) (is (ever )?)?(active|live|transmit)"
    r"|switched (antenna )?diversity"
    r"|(1? ?tx|transmit)( with)? antenna switching|switches between ant))"
    r".*\b(transmit|active|live|radiat|switch|multiplex)"
)
_OF_SOME_MODES = re.compile(
    r"\b(in|for) (?!all|every|any|each)(\S+ ){1,2}modes?\b|\blegacy|802\.11 ?[abg]\b(?![/,])"
    r"|\b(for|on|in) (recepti|receiv|rx\b)|\b(receive|rx) (antenna |switched )?diversity"
)
_SEVERAL_GAINS = re.compile(r"(?<![\w.,/-])-?\d+(\.\d+)?( ?/ ?-?\d+(\.\d+)?)+(?= ?db[id])")
_NOT_OF_CHAINS = re.compile(
    r"uncertaint|contribution|\berrors?\b|correlated\W+(no|false)$|\?$|^[☐□]"
    r"|^(?!.*\bonly\b).*stbc mode"
)
_OF_CHAINS = re.compile(r"mimo|spatial|\bchains\b|\dt\dr\b")
_IN_UNIT = re.compile(
    r"(?:\b(?:values|powers?|readings|levels|figures|numbers|gains|results|data)"
    r"(?: (?:above|below|here|are|is|all|given|stated|shown|listed|expressed))* in|\bunits? ?:)"
    rf" ?({ANY_UNIT})(?![a-z/])"
)
_LONGEST = 1000


class Phrase(NamedTuple):
    header: Header
    value: str
    clause: str  # the words that go with it


def pair_in(text: str) -> tuple[str, str] | None:
    found = _PAIR.fullmatch(text)
    return found and (found["name"], found["value"])


def pieces_of(text: str) -> list[str]:
    """Each may be a pair: "Gain: 2 dBi; Distance: 20 cm"."""
    return _BETWEEN_PAIRS.split(text)


def unit_stated(text: str) -> Unit | None:
    """dBW for "All values are given in dBW" or "Unit: dBW"."""
    found = _IN_UNIT.search(normalise(text[:_LONGEST]))
    return unit_named(found[1]) if found else None


def identifiers_in(text: str) -> Iterator[tuple[str, str]]:
    """Each setting and its value. That of a module which the device contains is not its own."""
    for setting, pattern in _IDENTIFIERS.items():
        if found := re.search(pattern, text, re.IGNORECASE):
            yield setting, found[1]


def figures_in(text: str, label: Header) -> Iterator[Phrase]:
    """`label` stands before the text. If it names a quantity, that is what the figures are."""
    for sentence in _STOP.split(_plainly(normalise(text[:_LONGEST]), label)):
        if _says_uncorrelated(sentence):
            yield Phrase(read_header("Correlated"), "no", sentence)
        if _ONE_AT_A_TIME.search(sentence) and not _OF_SOME_MODES.search(sentence):
            yield Phrase(read_header("TX chains"), "1", sentence)
        elif _OF_CHAINS.search(sentence) and (count := chain_count(sentence) or 0) > 1:
            yield Phrase(read_header("TX chains"), str(count), sentence)
        by_dimension: dict[str, list[re.Match[str]]] = {}
        for found in _FIGURE.finditer(sentence):
            unit, after = unit_named(found["unit"]), sentence[found.end() :]
            is_word = found["unit"] == "in" and re.match(r" (?!from|away|min)[a-z\d]", after)
            is_model = found["unit"] == "w" and _MODEL_PREFIX.search(sentence[: found.start()])
            if unit and not (is_word or is_model) and unit.name != "numeric":
                by_dimension.setdefault(unit.dimension, []).append(found)
        for dimension, figures in by_dimension.items():
            is_labelled = (
                label.role in QUANTITIES and dimension in QUANTITIES[label.role].dimensions
            )
            for found, clause in zip(figures, _clauses(sentence, figures), strict=True):
                words = _FIGURE.sub(" ", f"{label.words} {sentence}")
                near = read_header(_FIGURE.sub(" ", clause)[-150:])
                name = _quantity(dimension, found, read_header(words[:200]), near)
                header = label if is_labelled else read_header(name)
                if is_labelled and header.role == "power" and found["spread"]:
                    header = read_header("Tune-up")
                bound = _NO_CREDIT.get(header.role)
                if bound and bound.search(sentence[: found.start()]):
                    continue
                if header.role and not (dimension == "gain" and near.says(_NO_GAIN)):
                    is_least = dimension == "distance" or header.role == "loss"
                    top = None if is_least else found["top"]
                    number = f"{top or found['number']}{found['spread'] or ''}"
                    if dimension == "frequency" and top:
                        number = f"{found['number']}-{top}"
                    unit = unit_named(found["unit"])
                    shown = (
                        unit.name if unit and unit.name.lower() == found["unit"] else found["unit"]
                    )
                    yield Phrase(header, f"{number} {shown}", clause)


def _plainly(text: str, label: Header) -> str:
    """ "23 dBm ±2 dB" as "23±2 dBm"; and of "5/3 dBi", the higher."""
    text = re.sub(r'^([^"]*\d) ?(?:"|′′)(?![^"]*")', r"\1 inch", text)
    text = re.sub(r"(?<=\d) ?\+/- ?(?=[\d.]+ ?dbm)", "±", text)
    text = re.sub(rf"(tune.?up\W*{_NUMBER} ?± ?{_NUMBER})(?![\d.,]| ?[a-z%])", r"\1 dbm", text)
    if label.role in ("", "power", *vocabulary.DECLARED):
        text = re.sub(rf"(?<=\d) ?dbm ?\(?[±+] ?({_NUMBER}) ?db\b(?! [a-z])\)?", r"±\1 dbm", text)
    return _SEVERAL_GAINS.sub(lambda found: max(found[0].split("/"), key=float).strip(), text)


def _says_uncorrelated(sentence: str) -> bool:
    """Of the chains of one radio, with no mode left out."""
    return bool(_UNCORRELATED.search(sentence)) and not (
        _CORRELATED.search(_DENIED.sub("", sentence))
        or _NOT_OF_CHAINS.search(sentence)
        or (len(subject_of(sentence).technologies) > 1 and not _OF_CHAINS.search(sentence))
    )


_NO_GAIN = f"(?<!tx )(?<!transmit )({vocabulary.RECEIVED})|horn|average|avg|substitution"


def _clauses(sentence: str, figures: Sequence[re.Match[str]]) -> Iterator[str]:
    """What each figure is for stands before it, as with the first; or else after it."""
    is_before = bool(subject_of(sentence[: figures[0].start()]))
    start = 0
    for found, following in zip(figures, [*figures[1:], None], strict=True):
        end = len(sentence)
        if following:
            gap = sentence[found.end() : following.start()]
            cuts = next(filter(None, ([*re.finditer(joint, gap)] for joint in _JOINTS)), None)
            end = found.end() + (
                cuts[0 if is_before else -1].start() if cuts else 0 if is_before else len(gap)
            )
        yield sentence[start : found.start()] + " " + sentence[found.end() : end]
        start = end


def _quantity(dimension: str, found: re.Match[str], sentence: Header, near: Header) -> str:
    """By its unit, and by the words of its sentence and its clause. Empty if it is none of ours."""
    before = found.string[: found.start()]
    if dimension == "distance":
        is_bound = _AT_MOST.search(before) and not re.search(r"(may|can) come within $", before)
        return "" if is_bound else _distance(found, sentence, before)
    if dimension == "gain" and re.search(r"directional gain|\bdg\b", before):
        is_rule = re.search(r"exceed|less than|greater than|which is|limit|[<>≤≥]", before)
        return "" if is_rule else "Directional gain"
    if dimension == "gain" and _MUST_NOT_EXCEED.search(before) and found["number"] != "6":
        return "Gain"  # a manual's, whereas 6 dBi is the rule's
    if sentence.says(_OF_A_RULE) or _AFTER_A_BOUND.search(before):
        is_duty = dimension == "percent" and sentence.says("duty") and sentence.says(_INHERENT)
        return "Duty cycle" * is_duty
    is_spread = near.says("above|higher|spread|variation|vary") and sentence.says(
        "power|output|production"
    )
    if dimension in ("db", "percent") and (near.says("tolerance|tune up") or is_spread):
        return "" if sentence.says("includ[a-z]*|incl|with tune|frequency") else "Tolerance (dB)"
    if sentence.says(vocabulary.OF_THE_PRODUCT) and not sentence.says(vocabulary.OF_THE_TEST):
        if dimension == "db" and near.says("loss(es)?") and not near.says("return|mismatch"):
            return "Cable loss"
        if dimension == "percent" and sentence.says("duty"):
            return "Duty cycle"
    is_declared = near.says(f"tune up|{vocabulary.IN_PRODUCTION}") and not near.says("eirp|erp|per")
    is_output = not (near.says("eirp|erp|input|level") or found["number"].startswith("-"))
    is_declared |= bool(found["spread"] and is_output and subject_of(sentence.text))
    if dimension == "power" and is_declared and (found["spread"] or near.says("max|maximum")):
        return "Tune-up" if found["spread"] else "Max tune-up"
    if dimension == "power" and sentence.says(_OF_THE_SUPPLY) and not sentence.says(_OF_THE_RADIO):
        return ""
    return {"gain": "Gain", "power": "Power"}.get(dimension, "")


def _distance(found: re.Match[str], sentence: Header, before: str) -> str:
    """A length in metres is the test site's, unless the sentence speaks of people."""
    after = found.string[found.end() :]
    is_chosen = re.match(r" (?:test )?separation", after) and not has_level(found.string)
    if sentence.says("thresholds?|between (the )?antennas(?! and)|antenna to antenna") or (
        sentence.says("exclusion|exempt(ion)?") and not is_chosen
    ):
        return ""
    if re.match(
        r" (?:of |or more )?(?:long|high|tall|wide|cable|coax|lead|mast|pole|whip|dish|above"
        r"|display|screen|touch)",
        after,
    ):
        return ""
    if sentence.says(vocabulary.KEEPING_AWAY) or sentence.says("exposure|mpe"):
        return "Distance"
    is_placed = re.search(
        r"(?:portable|hand-?held|worn|desktop)(?: use| operation)? ?[(:] ?$", before
    ) or re.search(r"(?:distance|\b[rd] ?=|\bat\b|@)\D{0,25}$", before)
    if found["unit"] in ("cm", "mm"):
        return "Distance" * bool(is_placed or sentence.says("distance"))
    return "Measurement distance" * bool(is_placed or sentence.says(_OF_THE_SITE))
