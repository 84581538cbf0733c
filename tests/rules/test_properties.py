"""What must hold for any device, under any edition."""

from hypothesis import given
from hypothesis import strategies as st
from support import checks, csv, judge, near

from reportgen.rules import editions

VERDICTS = ["exempt", "complies", "evaluation-required", "exceeds-limit"]
HEADER = "Radio,Frequency (MHz),Power (dBm),Gain (dBi),Duty cycle (%),Distance (mm)"
EDGES = [
    0.1,
    0.3,
    1.34,
    10,
    20,
    30,
    48,
    100,
    300,
    450,
    835,
    1500,
    2450,
    5800,
    6000,
    30_000,
    100_000,
]
FREQUENCIES = st.one_of(st.sampled_from(EDGES), st.integers(1, 7000))
ROWS = st.tuples(
    st.sampled_from("ABC"),
    FREQUENCIES,
    st.integers(-100, 400).map(lambda tenths: tenths / 10),
    st.integers(-10, 20),
    st.integers(2, 100),
    st.sampled_from([0, 5, 7, 20, 50, 51, 120, 199, 200, 400, 2000]),
)
DEVICES = st.lists(ROWS, min_size=1, max_size=4)
SETTINGS = st.fixed_dictionaries(
    {
        "rules": st.sampled_from(list(editions())),
        "environment": st.sampled_from(["general", "occupational"]),
        "body_part": st.sampled_from(["body", "body", "extremity", "implant"]),
    }
)


def badness(rows, settings):
    return VERDICTS.index(judge(csv(HEADER, *rows), **settings)["verdict"])


@given(DEVICES, SETTINGS, st.sampled_from([2, 3, 4]), st.integers(1, 20))
def test_more_power_gain_or_duty_never_improves_a_verdict(rows, settings, position, more):
    first = list(rows[0])
    first[position] = min(first[position] + more, 100)
    assert badness([first, *rows[1:]], settings) >= badness(rows, settings)


@given(ROWS, SETTINGS, FREQUENCIES, FREQUENCIES)
def test_a_range_is_never_judged_more_kindly_than_a_frequency_inside_it(row, settings, a, b):
    low, inside, high = sorted([row[1], a, b])
    point, whole = (
        judge(csv(HEADER, ("A", f, *row[2:])), **settings) for f in (inside, f"{low}-{high}")
    )
    assert VERDICTS.index(whole["verdict"]) >= VERDICTS.index(point["verdict"])
    for check in whole["assessments"][0]["checks"]:
        for other in checks(point, check["method"]) * ("part_mhz" not in check):
            assert check["ratio"] >= other["ratio"] * (1 - 1e-9)


@given(DEVICES, SETTINGS)
def test_units_and_row_order_change_nothing(rows, settings):
    header = "Radio,Frequency (GHz),Power (W),Gain (dBd),Duty cycle,Distance (m)"
    converted = [
        (radio, f"{mhz / 1000:.7f}", 10 ** (dbm / 10 - 3), dbi - 2.15, f"{duty}/100", mm / 1000)
        for radio, mhz, dbm, dbi, duty, mm in reversed(rows)
    ]
    before = judge(csv(HEADER, *rows), **settings)["assessments"][0]
    after = judge(csv(header, *converted), **settings)["assessments"][0]
    assert after["verdict"] == before["verdict"]
    assert sorted(c["ratio"] for c in after["checks"]) == near(
        sorted(c["ratio"] for c in before["checks"]), 1e-9
    )
    assert [g["sum"] or 0 for g in after["groups"]] == near(
        [g["sum"] or 0 for g in before["groups"]], 1e-9
    )


@given(st.sampled_from(list(editions())), st.integers(10, 100_000), st.integers(47, 80))
def test_the_least_distance_and_the_highest_gain_give_a_ratio_of_one(rules, mhz, dbm):
    def density(gain_dbi, distance_mm):
        record = judge(csv(HEADER, ("A", mhz, dbm, gain_dbi, 100, distance_mm)), rules=rules)
        return checks(record, "power-density")[0]

    first = density(0, 200)
    assert density(0, 10 * first["min_distance_cm"])["ratio"] == near(1, 1e-6)
    assert density(first["max_gain_dbi"], 200)["ratio"] == near(1, 1e-6)


@given(ROWS, SETTINGS)
def test_each_remedy_does_pass(row, settings):
    radio, mhz, dbm, dbi, duty, mm = row
    for remedy in judge(csv(HEADER, row), **settings)["assessments"][0]["remedies"]:
        changed = {
            "distance_cm": lambda cm: (radio, mhz, dbm, dbi, duty, 10 * cm),
            "less_power_db": lambda db: (radio, mhz, dbm - db, dbi, duty, mm),
            "less_gain_db": lambda db: (radio, mhz, dbm, dbi - db, duty, mm),
        }
        for way, change in changed.items():
            if remedy[way]:
                assert badness([change(remedy[way])], settings) <= VERDICTS.index("complies")
