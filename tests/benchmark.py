"""python tests/benchmark.py [RUNS]

Times whole processes side by side, and compares the medians with their targets. It exits with 1
if one is missed. It needs Linux, for the memory figure, and LibreOffice.
"""

import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import chdir, contextmanager, suppress
from pathlib import Path

from openpyxl import Workbook, load_workbook

FIXTURE = Path(__file__).parent.parent / "fixtures" / "three-chain-access-point.xlsx"
REPORTGEN = (sys.executable, "-m", "reportgen")
TARGETS = [
    ("build", "WeasyPrint on the same HTML", 1.25),
    ("build", "LibreOffice, DOCX to PDF", 1.0),
    ("rebuild under --watch", "LibreOffice, DOCX to PDF", 0.6),
    ("check of 10,000 rows", "pandas.read_excel", 3),
    ("build of 10,000 rows", "build of 1,000 rows", 10),
]
MOST_MB = 500
QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


def long_sheet(count):
    """Four radios in eight bands, with four modes each. Powers and frequencies seldom repeat."""
    bands = [
        ("WLAN", "2.4 GHz", 2412, 2462), ("WLAN", "5.2 GHz", 5180, 5240),
        ("WLAN", "5.8 GHz", 5745, 5825), ("BT", "BT", 2402, 2480),
        ("LTE", "LTE 2", 1850, 1910), ("LTE", "LTE 4", 1710, 1755),
        ("LTE", "LTE 12", 699, 716), ("LoRa", "900 MHz ISM", 902, 928),
    ]  # fmt: skip
    chance = random.Random(count)
    book = Workbook()
    book.active.append(
        ["Radio", "Band", "Mode", "Channel", "Frequency (MHz)", "Power (dBm)", "Tune-up (dBm)",
         "Gain (dBi)", "Duty cycle (%)", "Distance (cm)"]
    )  # fmt: skip
    for number in range(count):
        radio, band, low, high = chance.choice(bands)
        mode, power_dbm = f"Mode {chance.randint(1, 4)}", round(chance.uniform(5, 20), 2)
        frequency_mhz, tune_up_dbm = round(chance.uniform(low, high), 1), int(power_dbm) + 1
        book.active.append(
            [radio, band, mode, number, frequency_mhz, power_dbm, tune_up_dbm, 2.5, 100, 20]
        )
    book.save(f"{count}.xlsx")
    return f"{count}.xlsx"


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


def measure(runs):
    timed(*REPORTGEN, "build", FIXTURE, "-o", "same.html", "-o", "same.docx")()
    short, long = long_sheet(1000), long_sheet(10_000)
    soffice = (shutil.which("soffice") or sys.exit("LibreOffice is not installed."), "--headless")
    profile = f"-env:UserInstallation={Path('profile').absolute().as_uri()}"
    with watcher() as rebuild:
        works = {
            "build": timed(*REPORTGEN, "build", FIXTURE),
            "WeasyPrint on the same HTML": timed(
                sys.executable, "-m", "weasyprint", "same.html", "w.pdf"
            ),
            "LibreOffice, DOCX to PDF": timed(
                *soffice, profile, "--convert-to", "pdf", "same.docx"
            ),
            "rebuild under --watch": rebuild,
            "check of 10,000 rows": timed(*REPORTGEN, "check", long),
            "pandas.read_excel": timed(
                sys.executable, "-c", f"import pandas; pandas.read_excel({long!r})"
            ),
            "build of 1,000 rows": timed(*REPORTGEN, "build", short),
            "build of 10,000 rows": timed(*REPORTGEN, "build", long),
        }
        rounds = [{name: work() for name, work in works.items()} for _ in range(1 + runs)]
    medians = {name: statistics.median(times[name] for times in rounds[1:]) for name in works}
    return medians, peak_mb(*REPORTGEN, "build", long)


def main(runs=5):
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        seconds, megabytes = measure(int(runs))
    print(f"Medians of {runs} runs after one to warm up, on {os.cpu_count()} cores\n")
    print("| Work | Against | Seconds | Ratio | Target |\n|---|---|---|---|---|")
    missed = megabytes >= MOST_MB
    for work, base, most in TARGETS:
        ratio = seconds[work] / seconds[base]
        missed |= ratio > most
        times = f"{seconds[work]:.2f} / {seconds[base]:.2f}"
        print(f"| {work} | {base} | {times} | {ratio:.2f} | {most}{' MISSED' * (ratio > most)} |")
    print(f"\nPeak memory, build of 10,000 rows: {megabytes:.0f} MB (target: under {MOST_MB})")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
