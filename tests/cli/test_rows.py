from contextlib import suppress
from itertools import count, islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bigroot._base.errors import InputError
from bigroot._cli.files.layout import parse_columns
from bigroot._cli.files.lines import BLOCK_BYTES, MAX_LINE, decode_lines
from bigroot._cli.files.rows import read_rows
from bigroot._cli.request.expressions import no_variables

AKM = ("a", "k", "m")
CLEAN = [(4, 2, 7), (-1, 3, 1009)]


def blocks(data, size):
    return (data[start : start + size] for start in range(0, len(data), size))


def numbered(data, columns=None, skip=0, wanted=AKM):
    """Each row's line number, with its operands or its error's message."""
    lines = decode_lines(blocks(data, BLOCK_BYTES))
    rows = read_rows(lines, parse_columns(columns, wanted, no_variables), skip, no_variables)
    return [(n, str(row) if isinstance(row, InputError) else tuple(row)) for n, row in rows]


def read(text, *args, **kwargs):
    return [row for _, row in numbered(text.encode(), *args, **kwargs)]


SPELLINGS = {
    "spaces": "  4   2 7 \n-1\t3 1009",
    "commas": "4, 2, 7\n-1,3,1009\n",
    "semicolons": "4;2;7\n-1;3;1009\n",
    "CRLF": "4 2 7\r\n-1 3 1009\r\n\x1a",
    "CR": "4 2 7\r-1 3 1009\r",
    "no-break spaces": "4\xa02\xa07\n−1\xa03\xa01009\n",
    "grouped digits": "4;2;7\n-1;3;1\xa0009\n",
    "quotes": '"4","2","7"\n"-1", "3", \'1009\' \n',
    "quotes and spaces": '"2 + 2" 2 7\n-1\t"3"  1009\n',
    "expressions": "2 ^ 2, 0x2, 7.0\n-1, 3, 1e3 + 9\n",
    "count": "2\n4 2 7\n-1 3 1009\n",
    "count from a spreadsheet": "2,,\n4,2,7\n-1,3,1009\n",
    "closing zeros": "4 2 7\n-1 3 1009\n0 0 0\n\n# end\n",
    "count and closing zeros": "2\n4 2 7\n-1 3 1009\n0 0 0\n",
    "header": "M,K, A \n7,2,4\n1009,3,-1\n",
    "header in a comment": "# k a m\n2 4 7\n3 -1 1009\n",
    "title": "Roots, 2024\nExported,5\n\na,k,m\n4,2,7\n-1,3,1009\n",
    "title with the names": "Values of a k m\na k m\n4 2 7\n-1 3 1009\n",
    "sep line": "sep=;\n4;2;7\n-1;3;1009\n",
    "extra columns": '#,a,note,k,m\n1,4,"x, ""y""\n5,6",2,7\n2,-1,,3,1009\n',
    "empty cells": "note\ta\tk\tm\tmore\n\t4\t2\t7\ncase #2\t-1\t3\t1009\t\n",
    "remarks": "4 2 7 first try\n-1 3 1009\n",
    "trailing separators": "a,k,m,\n4,2,7,\n,,,\n-1,3,1009,\n",
    "comments": '# "one\n4 2 7 # 1 2\n \n#5 5 5\n"# a, b",,\n-1 3 1009 #two\n',
    "colours": "\x1b[1;32m4\x1b[0m 2 7\n\ufeff-1 3 1009\n",
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_every_spelling_reads_as_the_clean_file(name):
    assert read(SPELLINGS[name]) == CLEAN


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251"]
)
def test_encodings(encoding):
    text = "1. Корни\r\na\tk\tm\r\n4\t2\t7\xa0\r\n# ещё\r\n-1\t3\t1009\r\n"
    assert numbered(text.encode(encoding)) == list(zip([3, 5], CLEAN, strict=True))


def test_columns_and_skip():
    assert read("2 4 7\n", "K, a, m") == [(4, 2, 7)]
    assert read("x 4 9 7\n", "_,a,_,m,k=1+1") == [(4, 2, 7)]
    assert read("m,a\n7,4\n", "k=2") == [(4, 2, 7)]
    assert read("1 1 1\nx y z\n4 2 7\n", skip=2) == [(4, 2, 7)]


@pytest.mark.parametrize("columns", ["a,k", "a,k,m,m", "a,k,x", "a,k,m,k=2", "a=1,k=2,m=3", "_=1"])
def test_bad_columns(columns):
    with pytest.raises(InputError, match="--columns must name"):
        read("4 2 7\n", columns)


def test_one_column_has_no_count_and_no_closing_zero():
    assert read("2\n2^5 - 1\n0\n", wanted=("n",)) == [(2,), (31,), (0,)]
    assert read("id,N\n1,15\n", wanted=("n",)) == [(15,)]


def test_zeros_are_a_row_where_they_do_not_close_the_input():
    assert read("0 0 0\n4 2 7\n") == [(0, 0, 0), (4, 2, 7)]
    assert read("2\n4 2 7\n0 0 0\n") == [(4, 2, 7), (0, 0, 0)]


BAD_ROWS = {
    "4,2": "expected 3 fields, not 2",
    "1,234,2,7": "expected 3 fields, not 4",
    "4,,7": "column k: the field is empty",
    "x,2,7": "column a: 'x' is not a number",
    "4,2,1.23457E+20": "rounded",
    "#N/A,2,7": "column a",
    "#DIV/0!,2,7": "column a",
    "####,2,7": "column a",
    "2024-01-05,2,7": "date",
    "(4),2,7": "negative",
    "4,2,7#": "column m",
    "4\x002,2,7": "column a",
    '"4"2,2,7': "quotes",
}


@pytest.mark.parametrize("row", BAD_ROWS)
@pytest.mark.parametrize("top", ["\n", "a,k,m\n", "1,1,1\n"])
def test_a_bad_row_is_reported_and_the_rest_are_read(top, row):
    *_, (number, message), last = numbered(f"{top}{row}\n4,2,7\n".encode())
    assert number == 2
    assert BAD_ROWS[row] in message
    assert last == (3, (4, 2, 7))


def test_a_missing_cell_does_not_shift_the_columns():
    assert read("a k m year\n4 7 2024\n") == ["expected 4 fields, not 3"]


def test_an_open_quote_tells_how_many_lines_it_took():
    assert "3 lines" in read('4,2,7\n4,2,7,"oops\n1,1,1\n2,2,2\n')[-1]


FAULTS = {
    "3\n4 2 7\n": "counts 3 rows, but there are 1",
    "1\n4 2 7\n4 2 7\n": "counts 1 rows, but there are 2",
    "k,a,p\n2,4,7\n": "line 1: .* Pass --skip 1",
    "a,k,m,A\n4,2,7,1\n": "line 1: column a is given twice",
    "PK\x03\x04": "workbook",
}


@pytest.mark.parametrize("text", FAULTS)
def test_faults_of_the_whole_file(text):
    with pytest.raises(InputError, match=FAULTS[text]):
        read(text)


def test_a_header_may_not_contradict_columns():
    with pytest.raises(InputError, match="contradicts --columns"):
        read("a,k,m\n4,2,7\n", "k,a,m")


def test_line_length_is_bounded():
    assert read("4 2 7".ljust(MAX_LINE) + "\n") == [(4, 2, 7)]
    with pytest.raises(InputError, match="line 2 is over the limit"):
        read("4 2 7\n" + "1" * (MAX_LINE + 1))


@pytest.mark.parametrize("text", ["4 2 7", "4 x 7"])
def test_rows_stream(text):
    endless = ((number, text) for number in count(1))
    rows = read_rows(endless, parse_columns(None, AKM, no_variables), 0, no_variables)
    assert [number for number, _ in islice(rows, 100)] == list(range(1, 101))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
@pytest.mark.parametrize("size", range(4, 12))
def test_a_block_may_end_anywhere(encoding, size):
    text = "é € 1\r\n\r\n2\t3\r4\x1b[1m5\n\n6\xa07\r\n8\0"
    lines = ["é € 1", "", "2\t3", "45", "", "6\xa07", "8\ufffd"]
    assert list(decode_lines(blocks(text.encode(encoding), size))) == list(enumerate(lines, 1))


@given(
    rows=st.lists(st.tuples(st.integers(), st.integers(), st.integers(min_value=1)), max_size=5),
    order=st.permutations(range(3)),
    separator=st.sampled_from([",", ", ", ";", "\t", " "]),
    form=st.sampled_from(["{}", '"{}"']),
    end=st.sampled_from(["\n", "\r\n", "\r", "\n\n"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
)
def test_what_is_written_is_read_back(rows, order, separator, form, end, encoding):
    text = end.join(separator.join(form.format(row[i]) for i in order) for row in [AKM, *rows])
    assert [row for _, row in numbered(text.encode(encoding))] == rows


PIECES = st.sampled_from([*'0179akm,; \t\n\n\r"#-.^!\0\xa0', "a,k,m\n", "4 2 7\n", "1,2,3\n"])


@given(st.binary() | st.lists(PIECES, max_size=40).map(lambda pieces: "".join(pieces).encode()))
def test_any_bytes_give_rows_or_an_input_error(data):
    with suppress(InputError):
        for _, row in numbered(data):
            assert isinstance(row, str) or [type(n) for n in row] == [int] * 3
