"""The server's start by a double click, and its end in the midst of work."""

import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from http.client import IncompleteRead

import pytest
from driving import Server
from support import HEADER, csv, needs_pango

FORM = "application/x-www-form-urlencoded"
DOUBLE_CLICK = (
    "import sys, webbrowser, reportgen.page\n"
    "webbrowser.open = lambda url: print(url, flush=True)\n"
    "{}\n"
    "reportgen.page.main()"
)


def double_click(folder, before=""):
    command = [sys.executable, "-c", DOUBLE_CLICK.format(before)]
    env = os.environ | {"TMPDIR": str(folder)}
    return subprocess.run(command, env=env, capture_output=True, text=True, timeout=60)


def test_a_second_double_click_opens_the_page_that_runs(temporary):
    with Server(temporary, command=(sys.executable, "-c", DOUBLE_CLICK.format(""))) as first:
        again = double_click(temporary)
        assert (again.returncode, again.stdout.strip()) == (0, first.url)
    assert list(temporary.glob("*.url")) == []


def test_a_failed_start_is_told_in_the_browser(temporary):
    result = double_click(temporary, "sys.modules['waitress'] = None")
    (page,) = temporary.glob("*.html")
    assert (result.returncode, result.stdout.strip()) == (2, page.as_uri())
    assert "could not start (ModuleNotFoundError" in page.read_text("utf-8")


@pytest.mark.parametrize("wait_s", [0.5, 1.5])
def test_quit_during_a_layout(temporary, wait_s):
    needs_pango()
    sheet = csv(HEADER, *(("A", 2400 + n / 10, 10, 0, 20) for n in range(700)))
    with Server(temporary, sheet) as server:
        server.request("/change/setting", "key=detail&value=all", Content_Type=FORM)

        def download():
            with suppress(OSError, IncompleteRead):
                server.request("/download/pdf")

        (thread := threading.Thread(target=download)).start()
        time.sleep(wait_s)
        assert server.request("/quit", "")[0] == 200
        assert server.process.wait(timeout=30) == 0
        thread.join()
    assert list(temporary.glob("reportgen-*/**/*.csv")) == []


def test_a_refused_upload_is_not_kept(temporary):
    with Server(temporary) as server:
        answer = server.upload("huge.csv", b"1" * (51 * 2**20))[2]
        assert "50 MB" in answer
        assert [path for path in server.kept_files() if path.suffix == ".csv"] == []


def test_quit_does_not_wait_for_a_judgement(temporary, tab):
    rows = (("A", 2400 + n / 1000, 10, 0, 20) for n in range(90_000))
    with Server(temporary) as server:
        tab.goto(server.url)
        tab.set_input_files("#picker", csv(HEADER, *rows))
        tab.locator("#progress p").wait_for()
        tab.get_by_role("button", name="Quit", exact=True).click()
        tab.locator("#top").wait_for(state="detached")
        assert tab.locator("#verdict").count() == 0
        assert server.process.wait(timeout=60) == 0
