"""What a label says about the transmitter: its technology, its mode, its time slots."""

import re
from functools import lru_cache

from reportgen.intake.words.units import normalise
from reportgen.model.technologies import BLUETOOTH, CELLULAR, WIFI, ZIGBEE

# GSM's, and not that of "Edge router" or "Band edge"
FRAME_SLOTS = 8  # of GSM
_EDGE = (
    r"(?<!band )(?<!top )(?<!left )(?<!right )(?<!bottom )(?<!lower )(?<!upper )"
    r"edge(?! ?\d\b)(?![ -](?!slot|mode|class|mcs|band|power|conducted|output|gmsk|gsm"
    r"|e?gprs|data|burst|frame|average|tune|uplink)[a-z]{3})"
)
# Technologies that are separate transmitters in most devices.
FAMILIES = {
    WIFI: r"wlan|wi-?fi|802\.11",
    BLUETOOTH: r"bluetooth|\bbt\b|\bble\b|\bbtle\b|蓝牙|藍牙|블루투스",
    CELLULAR: rf"\b(?:lte|gsm|e?gprs|w-?cdma|umts|nr|wwan|cellular|{_EDGE}|hs[du]?pa|cdma"
    r"|ev-?do|nb-?iot|cat[- ]?(?:m|nb)|[pd]cs)(?![a-z])",
    ZIGBEE: r"zigbee|thread|802\.15\.4",
    "NFC": r"\bnfc\b|rfid",
    "LoRa": r"\blora",
    "UWB": r"\buwb\b",
}
_WIFI_STANDARD = r"(?:ieee ?)?(?:802\. ?|(?<![\d.]))11 ?(ac|ax|be|ah|[abgn])(?![a-z])"
# Modes that only one technology has
_OWN_MODES = {
    WIFI: rf"{_WIFI_STANDARD}|\b(?:v?ht|he|eht) ?-?(?:20|40|80|160|320)\b|\bu-?nii|\bcck\b",
    BLUETOOTH: r"\b[123]?-?dh[135]\b|\b8-?dpsk|4[- ]?dqpsk"
    r"|(?:basic(?: data)?|enhanced data) rate|\bb?edr\b|\bbdr\b|\ble[ -]?(?:[12] ?m|coded)",
    CELLULAR: r"\brmc\b|dft-s|cp-ofdm|\bsubtest|\bn\d{1,2}\b(?<!n20)(?<!n40)",
}
MODE = (
    rf"(?:ieee ?)?802\.11 ?[a-z/]*|{'|'.join(_OWN_MODES.values())}"
    r"|(?<![a-z])(?:(?:pi|π)[/ -]?[24][- ]?)?(?:o-?|[d248]-?)?(?:[bq]?psk|g?[fm]sk|ask|ook)\b"
    r"|\d* ?-?qam\d*"
    r"|\b(?:ofdma?|dsss|fhss|dts|cw|fm|am|amr|voice|analog(?:ue)?|digital|siso|mimo|cdd)\b"
    r"|\b(?:mcs|sf) ?\d+|\b\d+(?:\.\d)? ?[mk]bps\b|\b\d ?(?:tx ?)?-?slots?\b|\b\d+ ?rb\b"
)
_MODULATIONS = {
    BLUETOOTH: "gfsk",
    WIFI: r"ofdm|dsss(?!.*psk)|mcs",
    CELLULAR: r"(?<![do-])qpsk|qam|gmsk",
}
LOW_ENERGY = re.compile(r"\b(b(t-?)?)?le\b|low energy")
_SLOTS = re.compile(
    r"(?<![\d.])([1-8]) ?-?(?:(?:tx|ul|up(?:link)?|time) ?-?)*(?:slots?|ts\b|时隙|時隙)"
    r"|slots? ?[:=x]? ?([1-8])\b"
)
_GSM_SLOTS = re.compile(r"(?<![\d.])([1-8]) ?(?:tx|up|ul|u)(?![a-z])|class ?(8|10|11|12)\b")
_MULTISLOT_CLASSES = {"8": 1, "10": 2, "11": 3, "12": 4}  # 3GPP TS 45.002, annex B
_FILLER = re.compile(
    r"\b(?:ieee|mode|modulation|average|avg|peak|band|tx|test|mhz|ghz|bw|all|modes|wlan|wi|fi|wifi"
    r"|[ft]dd|slots?|[24-6](?:\.\d)? ?g(?:hz)?|\d+ ?cm)\b"
)


def _plain(label: str) -> str:
    return normalise(label).replace("_", " ")


@lru_cache(maxsize=4096)
def families(label: str) -> tuple[str, ...]:
    """The technologies that a label names; else the one that its mode belongs to."""
    text = _plain(label)
    named = tuple(name for name, words in FAMILIES.items() if re.search(words, text))
    return named or tuple(n for n, words in _OWN_MODES.items() if re.search(words, text))[:1]


def family(label: str) -> str | None:
    return next(iter(families(label)), None)


@lru_cache(maxsize=4096)
def is_mode(label: str) -> bool:
    return bool(re.search(MODE, _plain(label)))


@lru_cache(maxsize=4096)
def wifi_standards(label: str) -> frozenset[str]:
    """Such as b, g and n for "802.11b/g/n"."""
    text = _plain(label)
    found = set(re.findall(_WIFI_STANDARD, text))
    if found:
        found.update(re.findall(r"/ ?(ac|ax|be|[abgn])(?![a-z])", text))
    implied = {"vht": "ac", "ht": "n", "he": "ax", "eht": "be"}
    prefixes = re.findall(r"(?<![a-z])(v?ht|he|eht) ?-?\d\d", text)
    bare = re.fullmatch(r"(ac|ax|be|[abgn])[ -]?(?:20|40|80|160)?", text)
    return frozenset(found or [implied[p] for p in prefixes] or ([bare[1]] if bare else []))


@lru_cache(maxsize=4096)
def mode_words(label: str) -> frozenset[str]:
    """What two spellings of one mode share: "IEEE 802.11n (HT20)" and "11N20" both give 20.

    The Wi-Fi standard is left out, as `wifi_standards` gives it.
    """
    text = _plain(label).replace("π", "pi")
    if wifi_standards(label):
        text = re.sub(
            rf"{_WIFI_STANDARD}|(?<![a-z])(?:v?ht|he|eht|ac|ax|be|[abgn])(?![a-z])", " ", text
        )
    text = re.sub(r"\b(?:bt ?-?le|low energy|le)\b", "ble", text.replace("bluetooth", "bt"))
    return frozenset(re.findall(r"[^\W\d]+|\d+(?:\.\d+)?", _FILLER.sub(" ", text))) - {"mhz", "m"}


@lru_cache(maxsize=4096)
def slots(label: str) -> int | None:
    """How many of a GSM frame's eight time slots transmit."""
    text = _plain(label)
    is_gsm = re.search(r"gsm|gprs|edge|pcs|dcs|gmsk", text)
    if has_other_frame(text) and not is_gsm:
        return None
    if found := _SLOTS.search(text):
        return int(found[1] or found[2]) if is_gsm or not family(label) else None
    found = _GSM_SLOTS.search(text) if is_gsm else None
    return (_MULTISLOT_CLASSES[found[2]] if found[2] else int(found[1])) if found else None


def most_slots(sentence: str) -> int | None:
    """Those of a multislot class that it names."""
    found = re.search(r"(?:gprs|edge|multi-?slot).*class:? ?(8|10|11|12)\b", _plain(sentence))
    return _MULTISLOT_CLASSES[found[1]] if found else None


def hosts(mode: str) -> list[str]:
    """The technologies that use a modulation which names none."""
    return [name for name, words in _MODULATIONS.items() if re.search(words, _plain(mode))]


def has_other_frame(text: str) -> bool:
    """It names a system whose frame has more or fewer slots than GSM's."""
    return bool(re.search(r"(?i)dmr|tetra|tdma|dect|p25", text))


def names_gsm(labels: str, captions: str = "") -> bool:
    """In a caption, "edge" and "pcs" are as often other words."""
    in_labels = re.search(r"(?i)gsm|gprs|(?<!band )(?<![a-z])(edge|pcs)", labels)
    return bool(in_labels or re.search(r"(?i:gsm|gprs)|\bEDGE\b|\bPCS ?1900", captions))


def gsm_slots(mode: str, band: str) -> int | None:
    """Those that the labels of a GSM row name."""
    is_other = re.search(r"(?i)lte|cdma|umts|nr\b|mimo|cdd|beam", mode + band)
    return slots(mode) or slots(band) or (None if is_other else slots(f"gsm {mode}"))


def is_gsm_voice(mode: str) -> bool:
    text = normalise(mode)
    is_plain = re.fullmatch(r"(gsm ?\d*|voice|cs|gmsk|[ (),])+", text) and re.search(
        "gsm|voice", text
    )
    return bool(is_plain)


def lists_modes(mode: str) -> bool:
    """ "QPSK/16QAM", but not "π/4-DQPSK"."""
    return bool(re.search(r"[^\dπi] ?[/,&]|\d ?[,&]|\d/\d", mode))


def bandwidths_in(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r"(?i)(?<![\d.])(?:1\.4|\d{1,3}) ?MHz", text))


def has_several_streams(mode: str) -> bool:
    """802.11n numbers them on from MCS 8."""
    is_high = re.search(r"(?i)\bmcs ?([89]|[12]\d|3[01])\b", mode)
    return bool(is_high) and wifi_standards(mode) == {"n"}
