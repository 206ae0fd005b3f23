"""The lines of a text file, whatever its encoding and line ends. Both file readers start here."""

import codecs
import io
import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain

from bigroot._base.errors import InputError

Line = tuple[int, str]  # its number, from 1, and its text

MAX_LINE = 2**20  # characters: room for three numbers of the largest size
BLOCK_BYTES = 2**15

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # first, since it starts as UTF-16's does
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_ARCHIVES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")  # .xlsx and .ods, .xls, .gz
# Colour codes, byte-order marks, zero-width and direction marks, and the DOS end of file.
_INVISIBLE = re.compile(r"\x1b\[[0-9;]*m|[\ufeff\u200b-\u200f\u202a-\u202e\u2060\x1a]")


def read_lines(path: str, before_reading: Callable[[], object] = lambda: None) -> Iterator[Line]:
    """The lines of the file at `path`, or of standard input for `-`, without their line ends.

    `before_reading` is called whenever the lines so far are used up, as more may be slow to come.
    """

    def blocks() -> Iterator[bytes]:
        for block in _read_blocks(path):
            yield block
            before_reading()

    return decode_lines(blocks())


def decode_lines(blocks: Iterator[bytes]) -> Iterator[Line]:
    """The lines in `blocks`, none of which is empty. Each is given as soon as it is whole."""
    return enumerate(chain.from_iterable(_split(_decode(blocks))), 1)


def _read_blocks(path: str) -> Iterator[bytes]:
    """Whatever has arrived, up to a block at a time."""
    try:
        with open(0 if path == "-" else path, "rb", closefd=path != "-") as file:
            yield from iter(partial(file.read1, BLOCK_BYTES), b"")
    except OSError as error:
        raise InputError(f"cannot read {path!r}: {error.strerror}") from None


def _decode(blocks: Iterator[bytes]) -> Iterator[str]:
    """The text, in which every line end is LF."""
    first = next(blocks, b"")
    encoding = _encoding(first[:4])
    errors = "bigroot.legacy" if encoding == "utf-8" else "replace"
    decoder = codecs.getincrementaldecoder(encoding)(errors)
    translator = io.IncrementalNewlineDecoder(decoder, translate=True)
    yield from map(translator.decode, chain([first], blocks))
    yield translator.decode(b"", final=True)


def _split(texts: Iterator[str]) -> Iterator[list[str]]:
    """The lines that each text completes."""
    count, unfinished = 0, ""
    for text in texts:
        lines = text.split("\n")
        lines[0] = unfinished + lines[0]
        if len(lines[0]) > MAX_LINE:  # no other line outgrows a block
            raise InputError(f"line {count + 1} is over the limit of {MAX_LINE:,} characters")
        unfinished = lines.pop()
        count += len(lines)
        yield _visible(lines)
    if unfinished:
        yield _visible([unfinished])


def _visible(lines: list[str]) -> list[str]:
    if "".join(lines).replace("\t", " ").isprintable():
        return lines
    return [_INVISIBLE.sub("", line).replace("\0", "\ufffd") for line in lines]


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
