"""The commands, their arguments and their help."""

import argparse
import glob
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from reportgen.text import printable
from reportgen.version import __version__

_EPILOG = """\
examples:
  reportgen init power.xlsx
  reportgen check power.xlsx --set "distance=20 cm"
  reportgen build power.xlsx -o appendix.pdf -o appendix.docx
  reportgen audit exhibit.pdf

exit status:
  0  complies or exempt
  1  any other verdict, a warning under --strict, or a difference (audit, diff, verify)
  2  unusable input or arguments, or any other error; nothing is written
"""
_INPUTS = ("sheets", "retest", "config", "previous", "old", "new", "pdf")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(printable(message))


def _setting(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not equals or not key.strip():
        raise argparse.ArgumentTypeError(
            f'"{text}" is not KEY=VALUE. Write it like "distance=20 cm"'
        )
    return key.strip(), value.strip()


def _add_settings(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--config", type=Path, metavar="FILE.toml", help="settings, which override the workbook's"
    )
    command.add_argument(
        "--set",
        type=_setting,
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help='one setting, which overrides all others, such as "distance=20 cm" or rules=fcc',
    )


def _add_device(command: argparse.ArgumentParser, noun: str = "SHEET") -> None:
    command.add_argument(
        "sheets",
        type=Path,
        nargs="+",
        metavar=noun,
        help="a workbook, a CSV file, a PDF or a Word file; several describe one device",
    )
    _add_settings(command)
    command.add_argument(
        "--retest",
        type=Path,
        action="append",
        default=[],
        metavar="SHEET",
        help="remeasured rows to lay over the originals",
    )


def parse(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = _Parser(
        prog="reportgen",
        description="Turn a spreadsheet of measured RF output power into the RF exposure appendix\n"
        "of an FCC, ISED or CE filing.",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"reportgen {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, purpose: str) -> argparse.ArgumentParser:
        description = f"{purpose[0].upper()}{purpose[1:]}."
        return commands.add_parser(name, help=purpose, description=description, allow_abbrev=False)

    build = command("build", "write the appendix, with its record beside it")
    check = command("check", "show how the sheets are read and judged, and write nothing")
    audit = command("audit", "recompute an exhibit, and list each stated result that differs")
    for judging in (build, check, audit):
        _add_device(judging, "DOCUMENT" if judging is audit else "SHEET")
        judging.add_argument("--strict", action="store_true", help="exit with 1 on any warning")
    build.add_argument(
        "-o",
        "--output",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help=".pdf, .html, .docx, .xlsx or .json; may be repeated (default: a PDF)",
    )
    build.add_argument(
        "--previous",
        type=Path,
        metavar="RECORD",
        help="add a revision history, and the changes since this record",
    )
    build.add_argument("--templates", type=Path, metavar="DIR", help="house sections and CSS")
    build.add_argument(
        "--word-template", type=Path, metavar="FORM.docx", help="write into the lab's Word form"
    )
    build.add_argument("--attach", action="store_true", help="embed the sheets, whole, in the PDF")
    build.add_argument(
        "--split", action="store_true", help="a document for each regulator, such as NAME-fcc.pdf"
    )
    build.add_argument("--watch", action="store_true", help="build again on each save")
    for showing in (check, audit):
        showing.add_argument("--json", action="store_true", help="print the record")

    serve = command("serve", "open a page on this computer that reads, corrects and builds")
    serve.add_argument("sheets", type=Path, nargs="*", metavar="SHEET", help="to start with")
    serve.add_argument("--config", type=Path, metavar="FILE.toml", help="settings to start with")
    serve.add_argument("--port", type=int, default=0, metavar="N", help="default: a free one")
    serve.add_argument("--no-browser", action="store_true", help="only print the address")

    init = command("init", "write a workbook to fill in, or an example of a Word form")
    init.add_argument(
        "file",
        type=Path,
        nargs="?",
        default=Path("power.xlsx"),
        metavar="FILE",
        help=".xlsx or .docx (default: power.xlsx)",
    )

    diff = command("diff", "show what moved between two records or sheets")
    diff.add_argument("old", type=Path, metavar="OLD", help="a record (.json) or a sheet")
    diff.add_argument("new", type=Path, metavar="NEW", help="likewise")
    diff.add_argument("--json", action="store_true", help="print the changes as JSON")
    _add_settings(diff)

    verify = command("verify", "say whether a PDF was made from these data and settings")
    verify.add_argument("pdf", type=Path, metavar="PDF")
    _add_device(verify)

    rules = command("rules", "list the editions, or print one with its citations and status")
    rules.add_argument("edition", nargs="?", metavar="EDITION", help="such as fcc-d04 or rss102-6")
    arguments = parser.parse_args(argv)
    _expand_inputs(parser, vars(arguments))
    return arguments


def _expand_inputs(parser: argparse.ArgumentParser, given: dict[str, Any]) -> None:
    """Windows' shells leave *.xlsx to the program."""

    def matches(pattern: Path) -> list[Path]:
        if not {"*", "?"} & set(str(pattern).removeprefix("\\\\?\\")) or os.path.lexists(pattern):
            return [pattern]
        names = sorted(glob.glob(str(pattern).replace("[", "[[]")))  # noqa: PTH207
        found = [Path(name) for name in names if not Path(name).name.startswith("~$")]  # Excel's
        return found or parser.error(f"no file matches {pattern}")

    for name in _INPUTS:
        if isinstance(value := given.get(name), list):
            given[name] = [path for pattern in value for path in matches(pattern)]
        elif value is not None:
            given[name], *more = matches(value)
            if more:
                parser.error(f"{len(more) + 1} files match {value}. Name one")
