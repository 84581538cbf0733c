"""Microsoft's Open XML SDK judges what Word and Excel will open."""

import json
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from support import FIXTURES, fixture, patched, require

import reportgen
from reportgen.render.starter import starter_workbook
from reportgen.render.word.form import example_form


@pytest.mark.filterwarnings("ignore:These fields")
def test_the_sdk_finds_no_error(built):
    validator = require(shutil.which("ooxml-validator"), "ooxml-validator")

    def errors(path):
        result = subprocess.run([validator, path], capture_output=True, timeout=300, check=False)
        return [error["description"] for error in json.loads(result.stdout)["errors"]]

    Path("starter.xlsx").write_bytes(starter_workbook())
    shutil.copy("starter.xlsx", "control.xlsx")
    control = patched("control.xlsx", ("xl/styles.xml", "<fonts", "<unknown/><fonts"))
    files = [Path("starter.xlsx"), *(built(path.stem, ".docx") for path in FIXTURES)]
    files += [built(name, ".xlsx") for name in ("cellular-gateway", "charging-pad", "key-fob")]
    Path("example.docx").write_bytes(example_form())
    report = reportgen.assess(fixture("wlan-colocation"))
    forms = Path(__file__).with_name("forms").iterdir()
    for form in (Path("example.docx"), *(own for own in forms if "libreoffice" not in own.name)):
        files.append(Path(f"in-{form.stem}.docx"))  # LibreOffice's form has errors of its own
        reportgen.write(report, files[-1], word_template=form)
    with ThreadPoolExecutor(2) as pool:
        *found, of_control = pool.map(errors, [*files, control])
    assert {path.name: wrong for path, wrong in zip(files, found, strict=True) if wrong} == {}
    assert of_control
