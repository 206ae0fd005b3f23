"""The lines of a text file, whatever its encoding and line ends. Both file readers start here."""

import codecs
import io
import re
from collections.abc import Iterator
from functools import partial

from bigroot._base.errors import InputError

Line = tuple[int, str]  # its number, from 1, and its text

MAX_LINE = 2**20  # characters: room for three numbers of the largest size

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # first, since it starts as UTF-16's does
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_ARCHIVES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")  # .xlsx and .ods, .xls, .gz
# Colour codes, byte-order marks, zero-width and direction marks, and the DOS end of file.
_INVISIBLE = re.compile(r"\x1b\[[0-9;]*m|[\ufeff\u200b-\u200f\u202a-\u202e\u2060\x1a]")


def read_lines(path: str) -> Iterator[Line]:
    """The lines of the file at `path`, or of standard input for `-`, without their line ends."""
    try:
        with open(0 if path == "-" else path, "rb", closefd=path != "-") as file:
            yield from decode_lines(file)
    except OSError as error:
        raise InputError(f"cannot read {path!r}: {error.strerror}") from None


def decode_lines(file: io.BufferedReader) -> Iterator[Line]:
    encoding = _encoding(file.peek(4)[:4])
    errors = "bigroot.legacy" if encoding == "utf-8" else "replace"
    with io.TextIOWrapper(file, encoding, errors) as stream:
        for number, line in enumerate(iter(partial(stream.readline, MAX_LINE + 1), ""), 1):
            text = line.rstrip("\n")
            if len(text) > MAX_LINE:
                raise InputError(f"line {number} is over the limit of {MAX_LINE:,} characters")
            if not text.isprintable():
                text = _INVISIBLE.sub("", text).replace("\0", "\ufffd")
            yield number, text


def _encoding(start: bytes) -> str:
    if start.startswith(_ARCHIVES):
        raise InputError("the file is a workbook or an archive. Save it as CSV or plain text.")
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows by the zero byte in an ASCII character.
    return {0: "utf-16-be", 1: "utf-16-le"}.get(start.find(0), "utf-8")


def _decode_legacy(error: UnicodeError) -> tuple[str, int]:
    """Read bytes that are not UTF-8 as Windows-1252.

    The true code page does not matter: they agree on digits, signs and the no-break space.
    """
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("bigroot.legacy", _decode_legacy)
