"""PYTHONPATH=tests python tests/page/pictures.py

Writes the workbooks of docs/first-appendix.md, and takes the manual's pictures in Chromium.
"""

import shutil
import sys
import tempfile
from pathlib import Path

from driving import Server, User
from openpyxl import Workbook
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parents[2]
FOLDER = ROOT / "docs" / "first-appendix"


def workbook(name, retested_dbm):
    tabs = {
        "Job": [
            ["Product", "Outdoor access point"],
            ["Model", "OA2"],
            ["Applicant", "Example Devices Inc."],
            ["FCC ID", "2ZZZZ-OA2"],
            ["IC", "99999-OA2"],
            ["Separation distance", "20 cm"],
        ],
        "Power": [
            ["Conducted output power"],
            ["Radio", "Mode", "Frequency (MHz)", "Measured (dBm)", "Max tune-up (dBm)",
             "Sundry loss (dB)", "Gain (dBi)"],
            ["WLAN", "802.11b", 2412, 27.4, 28, 2, 7],
            ["WLAN", "802.11b", 2437, retested_dbm, 28, 2, 7],
            ["WLAN", "802.11b", 2462, 27.1, 28, 2, 7],
            ["BLE", "1M", 2440, 7.2, 8, 0, 2],
        ],
        "Spurious": [["Frequency (MHz)", "Level (dBm)", "Limit (dBm)"], [4824, -47.2, -41.2]],
    }  # fmt: skip
    book = Workbook()
    book.remove(book.active)
    for title, rows in tabs.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path := ROOT / "docs" / "examples" / name)
    return path


def take(user, downloads):
    def picture(path):
        user.page.mouse.move(0, 0)
        user.page.screenshot(path=path)

    user.drop(workbook("access-point.xlsx", 27.8))
    user.click('#grid td[data-r="3"][data-c="6"]')
    picture(FOLDER / "reading.png")
    user.choose("#column-name", "Cable loss (dB)")
    picture(FOLDER / "settled.png")
    record = user.download("json", downloads)
    picture(FOLDER / "downloads.png")
    user.drop(record, workbook("access-point-retest.xlsx", 28.4))
    picture(FOLDER / "retest.png")
    user.press("New project")
    user.drop(ROOT / "fixtures" / "cellular-gateway.xlsx")
    user.click("#tab-results")
    picture(ROOT / "docs" / "screenshot.png")


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    with (
        tempfile.TemporaryDirectory() as folder,
        Server(Path(folder)) as server,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium") or sys.exit("Install Chromium.")
        )
        tab = browser.new_page(viewport={"width": 1280, "height": 720})
        tab.goto(server.url)
        take(User(tab), folder)
