"""The record as a JSON file."""

import json
from pathlib import Path

from reportgen import compare
from reportgen.errors import InputError, Problem
from reportgen.record import FORMAT, Record

_encode = json.JSONEncoder(ensure_ascii=True, allow_nan=False).encode


def to_json(value: object, indent: str = "") -> str:
    """One row or check a line: easy to read and to diff, and much faster than full indentation."""
    inner = f"{indent} "
    if isinstance(value, dict) and value and (not indent or "checks" in value):
        lines = (f"{inner}{_encode(key)}: {to_json(item, inner)}" for key, item in value.items())
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[\n" + ",\n".join(inner + to_json(item, inner) for item in value) + f"\n{indent}]"
    return _encode(value)


def to_bytes(record: Record) -> bytes:
    return f"{to_json(record)}\n".encode()


def read_record(path: Path) -> Record:
    """Raises InputError unless the file is a whole record of a format that we know."""
    try:
        record: Record = json.loads(path.read_bytes())
        version = record["format"]
        if isinstance(version, int) and version > FORMAT and "sources" in record:
            message = (
                f"this record has format {version}, from a newer reportgen. Upgrade to read it."
            )
            raise InputError(Problem(message, str(path)))
        if version != FORMAT:
            raise ValueError(version)
        compare.check(record)
    except OSError as error:
        raise InputError(Problem(f"it cannot be read ({error.strerror}).", str(path))) from None
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise InputError(Problem("this is not a reportgen record.", str(path))) from None
    return record


def earlier_record(path: Path) -> Record | None:
    """The record that is about to be replaced. Any other file of that name must stay."""
    if not path.is_file():
        return None
    try:
        return read_record(path)
    except InputError as error:
        message = (
            f"{error.problems[0].message} It is not overwritten: move it, or choose another name."
        )
        raise InputError(Problem(message, str(path))) from None
