"""`reportgen diff`"""

from argparse import Namespace
from dataclasses import asdict
from pathlib import Path

from reportgen import compare
from reportgen.cli import terminal, views
from reportgen.cli.judging import judge
from reportgen.record import Record
from reportgen.render.record_file import read_record, to_json


def run(arguments: Namespace) -> int:
    def load(path: Path) -> Record:
        is_record = path.suffix.lower() == ".json"
        return read_record(path) if is_record else judge(arguments, [path]).to_dict()

    found = compare.changes(load(arguments.old), load(arguments.new))
    if arguments.json:
        print(to_json({"changes": [asdict(change) for change in found]}))
    else:
        terminal.say(*(views.changes(found, most=None) if found else ["No difference."]))
    return int(bool(found))
