"""Any text gives a value or an InputError, and a quantity reads back the same in any spelling."""

import math
from contextlib import suppress
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st
from support import HEADER, csv, judge, near, workbook

import reportgen
from reportgen.intake.words import vocabulary
from reportgen.intake.words.headers import read_header

PIECES = [
    *"0123456789.,-+±~/:()%@<>eE −–²¹*^\n", "1e999", "1e-999", "2412", "20", "0", "dBm", "dBi",
    "dB", "mW", "W", "MHz", "GHz", "cm", "m", "dBuV/m", " to ", "x10^", "N/A", "٣", "½", "Power",
    "Gain", "Chain ", "Limit", "at ", "Frequency", "Band", "Total", "LTE ",
]  # fmt: skip
TEXTS = st.one_of(st.lists(st.sampled_from(PIECES), max_size=8).map("".join), st.text(max_size=20))
HEADERS = st.sampled_from([*vocabulary.CANONICAL.values(), "Power", "Gain", "Duty", "Chain 1 (mW)"])


def value_or_input_error(path, **given):
    with suppress(reportgen.InputError):
        for source in judge(path, **given)["sources"]:
            assert 0 < source["power_mw"] < math.inf


@given(HEADERS, TEXTS)
@settings(max_examples=600)
def test_any_cell(header, text):
    row = dict(zip(HEADER, ("A", 2412, 10, 0, 20), strict=True)) | {header: text}
    value_or_input_error(csv(row, row.values()))


@given(TEXTS)
@settings(max_examples=500)
def test_any_header(text):
    assert read_header(text).role in (
        *vocabulary.MEANINGLESS,
        "other",
        "unclear",
        "scaling",
        "bench",
        "antenna_spacing",
        *vocabulary.CANONICAL,
    )
    value_or_input_error(csv((*HEADER, text), ("A", 2412, 10, 0, 20, 3)))


@given(
    st.lists(
        st.lists(
            st.one_of(HEADERS, st.sampled_from([*HEADER, "", "", 20, 2412, "5 GHz", "dBm"])),
            max_size=6,
        ),
        max_size=7,
    )
)
@settings(max_examples=500)
def test_any_layout(rows):
    value_or_input_error(csv(*rows))


WORDS = [
    *HEADER, "", "", "", "Mode", "Channel", "Item", "Value", "Unit", "Antenna", "Tune-up (dBm)",
    "Tolerance (dB)", "Peak", "Average", "Total", "Ant 1", "Ant 2", "802.11b", "GPRS 2 slots",
    "LTE Band 2", "QPSK", "CH 6", "Low", "2412 MHz", "2437 MHz", "dBm", "TX Power", "15±1", "Yes",
    "EIRP (dBm)", "Power (dBm/chain)", 1, 2, 6, 17.5, 2412, 2437, 1880,
]  # fmt: skip


@given(st.randoms(use_true_random=False))
@settings(max_examples=300)
def test_any_grid_or_log(chance):
    width = chance.randint(2, 6)
    rows = [chance.choices(WORDS, k=width) for _ in range(chance.randint(1, 3))]
    rows += [[*chance.choices(WORDS, k=1), *chance.choices(WORDS[-7:], k=width - 1)]] * 2
    value_or_input_error(csv(*rows, *rows[: chance.randint(0, 5)]), distance="20 cm", gain="0 dBi")


@given(st.data())
def test_any_damage_to_a_workbook(data):
    content = bytearray(workbook(HEADER, ("A", 2412, 10, 0, 20)).read_bytes())
    content[data.draw(st.integers(0, 4000))] = data.draw(st.integers(0, 255))
    Path("damaged.xlsx").write_bytes(content)
    value_or_input_error("damaged.xlsx")


@given(
    st.integers(-3000, 5000).map(lambda hundredths: hundredths / 100),
    st.sampled_from(["dBm", "dbm", "㏈m", "dBW", "mW", "mw", "㎽", "W", "µW"]),
    st.sampled_from(["{} {}", "{}{}", " {}\u00a0{} ", "{} ({})"]),
    st.sampled_from([".", ","]),
    st.sampled_from(["-", "−", "–"]),
)
def test_a_power_in_any_spelling(level_dbm, unit, form, mark, minus):
    power_mw = 10 ** (level_dbm / 10)
    number = {
        "dBW": f"{level_dbm - 30:.2f}",
        "W": f"{power_mw / 1000:.6E}",
        "µW": f"{power_mw * 1000:.5f}",
    }.get(unit, f"{level_dbm:+.2f}" if unit.endswith("m") else f"{power_mw:.8f}")
    text = form.format(number.replace(".", mark).replace("-", minus), unit)
    (source,) = judge(csv(HEADER, ("A", 2412, text, 0, 20)))["sources"]
    assert source["power_mw"] == near(power_mw, rel=1e-4)


@given(
    st.integers(30, 60_000),
    st.integers(0, 500),
    st.sampled_from(["-", " – ", "~", " to ", " ～ "]),
    st.sampled_from([("MHz", 1), ("GHz", 1000), ("㎒", 1), ("ghz", 1000)]),
    st.booleans(),
)
def test_a_range_in_any_spelling(low, width, dash, unit, unit_twice):
    name, size = unit
    text = f"{low / size:.4f}{name * unit_twice}{dash}{(low + width) / size:.4f} {name}"
    (source,) = judge(csv(HEADER, ("A", text, 10, 0, 20)))["sources"]
    assert source["frequency_mhz"] == [low, low + width]
