"""A number as decimal digits, as bytes, or as the text that those bytes spell."""

from gmpy2 import mpz

from bigroot._base.errors import InputError, abbreviate


def decimal(n: int) -> str:
    """`str(n)`, which Python itself refuses past 4,300 digits, and GMP does faster past 300."""
    return str(n) if n.bit_length() < 1024 else mpz(n).digits()


def to_bytes(n: int) -> bytes:
    if n < 0:
        raise InputError(f"--bytes cannot show the negative answer {abbreviate(n)}")
    return n.to_bytes((n.bit_length() + 7) // 8 or 1, "big")


def as_text(n: int) -> str:
    r"""The big-endian bytes of `n` as UTF-8, with `\xNN` for whatever is not printable."""
    return "".join(map(_escape, to_bytes(n).decode("utf-8", "surrogateescape")))


def _escape(character: str) -> str:
    if character == "\\":
        return r"\\"
    if character.isprintable():
        return character
    return "".join(rf"\x{byte:02x}" for byte in character.encode("utf-8", "surrogateescape"))
