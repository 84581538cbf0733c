"""python tests/benchmark.py [RUNS]

Times whole processes side by side, and compares the medians with their targets. It exits with 1
if one is missed. It needs Linux, for the memory figure, and LibreOffice.
"""

import cProfile
import os
import pstats
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import chdir, contextmanager, suppress
from pathlib import Path

import docx
from openpyxl import Workbook, load_workbook

import reportgen

FIXTURE = Path(__file__).parent.parent / "fixtures" / "three-chain-access-point.xlsx"
REPORTGEN = (sys.executable, "-m", "reportgen")
LIBREOFFICE = "LibreOffice, DOCX to PDF"
TARGETS = [
    ("build", LIBREOFFICE, 0.8),
    ("rebuild under --watch", LIBREOFFICE, 0.5),
    ("check of 10,000 rows, ten columns", "pandas.read_excel of ten columns", 2),
    ("check of 10,000 rows, six columns", "pandas.read_excel of six columns", 2),
    ("workbook of 10,000 rows", "PDF of 10,000 rows", 2),
    ("check of a 60-page report", "pdfplumber's tables of all its pages", 0.25),
]
MOST_MB = 300
MOST_GROWTH = 10
MOST_FOR_A_JOIN = 3
MOST_FOR_DOUBTS = 0.1
QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


def long_sheet(count, columns=range(10)):
    """Four radios in eight bands, with four modes each. Powers and frequencies seldom repeat."""
    bands = [
        ("WLAN", "2.4 GHz", 2412, 2462), ("WLAN", "5.2 GHz", 5180, 5240),
        ("WLAN", "5.8 GHz", 5745, 5825), ("BT", "BT", 2402, 2480),
        ("LTE", "LTE 2", 1850, 1910), ("LTE", "LTE 4", 1710, 1755),
        ("LTE", "LTE 12", 699, 716), ("LoRa", "900 MHz ISM", 902, 928),
    ]  # fmt: skip
    chance = random.Random(count)
    rows = [
        ["Radio", "Band", "Mode", "Channel", "Frequency (MHz)", "Power (dBm)", "Tune-up (dBm)",
         "Gain (dBi)", "Duty cycle (%)", "Distance (cm)"]
    ]  # fmt: skip
    for number in range(count):
        radio, band, low, high = chance.choice(bands)
        mode, power_dbm = f"Mode {chance.randint(1, 4)}", round(chance.uniform(5, 20), 2)
        frequency_mhz, tune_up_dbm = round(chance.uniform(low, high), 1), int(power_dbm) + 1
        rows.append(
            [radio, band, mode, number, frequency_mhz, power_dbm, tune_up_dbm, 2.5, 100, 20]
        )
    return saved(f"{count}x{len(columns)}", ([row[i] for i in columns] for row in rows))


def wide_sheet(count):
    """Ten modes, with a column for each channel."""
    chance = random.Random(count)
    header = ["Mode", *(f"Power (dBm) {5000 + n} MHz" for n in range(count))]
    rows = ([f"MCS{n}", *(chance.randint(500, 2000) / 100 for _ in header[1:])] for n in range(10))
    return saved(f"wide{count}", [["Distance: 20 cm"], ["Gain: 2 dBi"], header, *rows])


def many_tables(count):
    """A modem's sheet, with a table of five rows for each mode."""
    chance, rows = random.Random(count), []
    for table in range(count):
        rows += [[f"LTE Band 2, {table + 1} RB"]]
        rows += [["Mode", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Distance (cm)"]]
        rows += [["QPSK", 1860 + n, chance.randint(2000, 2300) / 100, 2, 20] for n in range(5)]
        rows += [[]]
    return saved(f"tables{count}", rows)


def lte_rows(count):
    """Each row is another allocation of resource blocks."""
    chance = random.Random(count)
    bands = {"LTE Band 2": 1860, "LTE Band 4": 1720, "LTE Band 5": 829, "LTE Band 12": 704}
    rows = [["Band", "Mode", "Channel", "Frequency (MHz)", "Power (dBm)"]]
    for number in range(count):
        band, low_mhz = chance.choice(list(bands.items()))
        mode = f"{('QPSK', '16QAM')[number % 2]} {number // 2 + 1} RB"
        rows.append([band, mode, number, low_mhz + number % 3, chance.randint(2000, 2300) / 100])
    return rows


def alone(count):
    return [saved(f"alone{count}", [["Distance: 20 cm"], ["Gain: 2 dBi"], *lte_rows(count)])]


def with_tune_ups(count):
    """A tune-up for each mode that was measured."""
    rows = lte_rows(count)
    tune_ups = [["Band", "Mode", "Tune-up (dBm)"], *([*row[:2], "22±1"] for row in rows[1:])]
    rows = [["Distance: 20 cm"], ["Gain: 2 dBi"], *rows]
    return [saved(f"tune-up{count}", rows, {"Tune-up": tune_ups})]


def with_antenna_sweep(count):
    """Two points of the sweep for each row."""
    points = ([round(690 + 650 * n / count, 3), 2 + n % 7 / 10] for n in range(2 * count))
    sweep = [["Frequency (MHz)", "Gain (dBi)"], *points]
    return [saved(f"sweep{count}", [["Distance: 20 cm"], *lte_rows(count)], {"Antenna": sweep})]


def with_retest(count):
    """Every row again, without its frequency."""
    retest = saved(f"retest{count}", ([*row[:3], row[4]] for row in lte_rows(count)))
    return [*alone(count), "--retest", retest]


def long_report(soffice):
    """A table of another test on each page, between the gain and the power."""
    document, chance = docx.Document(), random.Random(0)
    tables = {"1 General description": [["Model", "DB1"], ["Antenna gain", "2 dBi"]]}
    for page in range(58):
        head = [
            "Frequency (MHz)",
            "Reading (dBµV)",
            "Factor (dB/m)",
            "Level (dBµV/m)",
            "Margin (dB)",
        ]
        rows = ([f"{chance.uniform(10, 90):.2f}" for _ in head] for _ in range(30))
        tables[f"2.{page + 1} Radiated spurious emissions"] = [head, *rows]
    tables["3 Conducted output power"] = [["Frequency (MHz)", "Power (dBm)"], ["2412", "17.5"]]
    for index, (title, rows) in enumerate(tables.items()):
        document.add_heading(title, 1).paragraph_format.page_break_before = bool(index)
        table = document.add_table(len(rows), len(rows[0]), "Table Grid")
        for cell, text in zip(table._cells, (text for row in rows for text in row), strict=True):
            cell.text = text
    document.save("report.docx")
    timed(*soffice, "--convert-to", "pdf", "report.docx")()
    return "report.pdf"


def saved(name, rows, more_tabs=None):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    for title, lines in (more_tabs or {}).items():
        sheet = book.create_sheet(title)
        for row in lines:
            sheet.append(row)
    book.save(f"{name}.xlsx")
    return f"{name}.xlsx"


def timed(*command):
    def once():
        start = time.perf_counter()
        subprocess.run(command, check=True, **QUIET)
        return time.perf_counter() - start

    return once


@contextmanager
def watcher():
    """Gives the time from a save, by renaming as Excel does, to the new PDF."""
    book = load_workbook(FIXTURE)
    book.save("watched.xlsx")
    command = [*REPORTGEN, "build", "watched.xlsx", "--watch"]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)

    def wait():
        next(line for line in process.stdout if line.startswith(b"Wrote"))

    def once():
        book["Power"]["D2"].value -= 0.01
        book.save("saving.xlsx")
        start = time.perf_counter()
        Path("saving.xlsx").replace("watched.xlsx")
        wait()
        seconds = time.perf_counter() - start
        time.sleep(0.5)  # it tidies up, which must not slow the next command
        return seconds

    try:
        wait()
        yield once
    finally:
        process.terminate()
        process.wait()


def peak_mb(*command):
    """The peaks of the process and of its children, added up."""
    process = subprocess.Popen(command, **QUIET)
    peaks_kb = {}
    while process.poll() is None:
        with suppress(OSError, IndexError):
            children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
            for pid in (process.pid, *children):
                status = Path(f"/proc/{pid}/status").read_text()
                peaks_kb[pid] = int(status.split("VmHWM:")[1].split()[0])
        time.sleep(0.01)
    return sum(peaks_kb.values()) / 1024


def medians(works, runs):
    rounds = [{name: work() for name, work in works.items()} for _ in range(1 + runs)]
    return {name: statistics.median(times[name] for times in rounds[1:]) for name in works}


def against_others(runs):
    """Prints the first table, and gives whether a target was missed."""
    timed(*REPORTGEN, "build", FIXTURE, "-o", "same.docx")()
    soffice = (shutil.which("soffice") or sys.exit("LibreOffice is not installed."), "--headless")
    profile = f"-env:UserInstallation={Path('profile').absolute().as_uri()}"
    sheets = {"ten": long_sheet(10_000), "six": long_sheet(10_000, (0, 2, 4, 5, 7, 9))}
    with watcher() as rebuild:
        works = {
            "build": timed(*REPORTGEN, "build", FIXTURE),
            LIBREOFFICE: timed(*soffice, profile, "--convert-to", "pdf", "same.docx"),
            "rebuild under --watch": rebuild,
        }
        for count, sheet in sheets.items():
            reading = f"import pandas; pandas.read_excel({sheet!r})"
            works[f"check of 10,000 rows, {count} columns"] = timed(*REPORTGEN, "check", sheet)
            works[f"pandas.read_excel of {count} columns"] = timed(sys.executable, "-c", reading)
        works["workbook of 10,000 rows"] = timed(*REPORTGEN, "build", sheets["ten"], "-o", "p.xlsx")
        works["PDF of 10,000 rows"] = timed(*REPORTGEN, "build", sheets["ten"])
        report = long_report((*soffice, profile))
        every = (
            f"import pdfplumber; [p.extract_tables() for p in pdfplumber.open({report!r}).pages]"
        )
        works[TARGETS[-1][0]] = timed(*REPORTGEN, "check", report, "--set", "distance=20 cm")
        works[TARGETS[-1][1]] = timed(sys.executable, "-c", every)
        seconds = medians(works, runs)
    print("| Work | Against | Seconds | Ratio | Target |\n|---|---|---|---|---|")
    missed = False
    for work, base, most in TARGETS:
        ratio = seconds[work] / seconds[base]
        missed |= ratio > most
        times = f"{seconds[work]:.2f} / {seconds[base]:.2f}"
        print(f"| {work} | {base} | {times} | {ratio:.2f} | {most}{' MISSED' * (ratio > most)} |")
    return missed


def at_ten_times_the_size(runs):
    """Likewise the second table."""
    sizes = {"rows": (long_sheet, 1000), "columns": (wide_sheet, 99), "tables": (many_tables, 50)}
    print("\n| build of | Seconds | Growth | Peak MB | Growth |\n|---|---|---|---|---|")
    missed = False
    for noun, (write, count) in sizes.items():
        commands = {n: (*REPORTGEN, "build", write(n)) for n in (count, 10 * count)}
        short, long = medians({n: timed(*line) for n, line in commands.items()}, runs).values()
        less, more = (peak_mb(*line) for line in commands.values())
        is_missed = max(long / short, more / less) > MOST_GROWTH or more >= MOST_MB
        missed |= is_missed
        print(
            f"| {count:,} and {10 * count:,} {noun} | {short:.2f}, {long:.2f} | {long / short:.1f} "
            f"| {less:.0f}, {more:.0f} | {more / less:.1f}{' MISSED' * is_missed} |"
        )
    return missed


def joins(runs):
    """Likewise the third table."""
    print("\n| check of | Rows | Seconds, and alone | Ratio |\n|---|---|---|---|")
    missed = False
    for count in (1000, 10_000):
        writers = (alone, with_tune_ups, with_antenna_sweep, with_retest)
        works = {write: timed(*REPORTGEN, "check", *write(count)) for write in writers}
        seconds = medians(works, runs)
        for write in writers[1:]:
            ratio = seconds[write] / seconds[alone]
            missed |= ratio > MOST_FOR_A_JOIN
            print(
                f"| {write.__name__.replace('_', ' ')} | {count:,} "
                f"| {seconds[write]:.2f} / {seconds[alone]:.2f} "
                f"| {ratio:.2f}{' MISSED' * (ratio > MOST_FOR_A_JOIN)} |"
            )
    return missed


def second_judgement(runs):
    """Its share of reading and judging, in this process. Every row has a doubt of its own."""
    chance = random.Random(0)
    rows = [["Radio", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Distance (cm)", "Lift (dB)"]]
    for number in range(10_000):
        mhz, dbm, db = (round(chance.uniform(*span), 2) for span in ((2400, 2480), (5, 18), (1, 9)))
        rows.append(["AB"[number % 2], mhz, dbm, 2, 20, db])
    sheet, shares = saved("doubts", rows), []
    for _ in range(runs):
        with cProfile.Profile() as profile:
            reportgen.assess(sheet)
        times = pstats.Stats(profile).get_stats_profile()
        steps = (times.func_profiles[name].cumtime for name in ("doubts_by_row", "judge_again"))
        shares.append(sum(steps) / times.total_tt)
    share = statistics.median(shares)
    print(
        f"\nThe second judgement of 10,000 rows: {share:.2f}{' MISSED' * (share > MOST_FOR_DOUBTS)}"
    )
    return share > MOST_FOR_DOUBTS


def main(runs=5):
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
    print(f"Medians of {runs} runs after one to warm up, on {os.cpu_count()} cores\n")
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        few = min(int(runs), 3)
        missed = against_others(int(runs)) | at_ten_times_the_size(few)
        return int(missed | joins(few) | second_judgement(few))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
