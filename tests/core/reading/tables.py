"""Small tables written on one line, with ` / ` between their rows."""

import io

import pytest
import xlsxwriter

from core import ReadError, ReadOptions, read_matrix
from core.decision import origin_of
from core.reading import survey_of
from tests.support import xlsx

VANS = "Van,Price,Load,Range / Ash,31000,900,240 / Elm,38500,1250,310 / Oak,27000,700,200"
VALUES = [[31000, 900, 240], [38500, 1250, 310], [27000, 700, 200]]


def content(text):
    return text if isinstance(text, bytes) else text.replace(" / ", "\n").encode()


def book(**sheets):
    def rows(text):
        return [[int(cell) if cell.isdigit() else cell or None for cell in row.split(",")] for row in text.split(" / ")]

    return xlsx(**{name: rows(text) for name, text in sheets.items()})


def written(write):
    """Return the workbook that `write` makes, given an empty one and its sheet."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output) as book:
        write(book, book.add_worksheet("My data"))
    return output.getvalue()


def offered(source):
    count = len(survey_of(read_matrix(source)).offers)
    return [read_matrix(source, ReadOptions(reading=number, missing="worst")) for number in range(1, count + 1)]


def read(text, **options):
    return read_matrix(content(text), ReadOptions(**options))


def stated(text, **options):
    return origin_of(read(text, **options).problem).decision


def refusal(text, **options):
    with pytest.raises(ReadError) as caught:
        read(text, **options)
    return str(caught.value)


def doubt(reading):
    """The text of the caution `check-reading`, which there is exactly when the reading is not certain."""
    found = [notice.text for notice in survey_of(reading).notices if notice.code == "check-reading"]
    assert len(found) == (not survey_of(reading).certain)
    return "".join(found)


def cautions(reading):
    return [notice.text for notice in origin_of(reading.problem).decision.notices if notice.severity == "caution"]
