import datetime
import io
import zipfile

import openpyxl
import pandas as pd
import pytest
import xlsxwriter
import xlwt

from core import ReadError, ReadOptions, read_matrix
from tests.support import xlsx

ROWS = [["Name", "Price", "Speed"], ["Ash", 12.5, 7], ["Elm", "30", 9], [2024, 21, 4]]
VALUES = [[12.5, 7], [30, 9], [21, 4]]


def xls(rows):
    book, output = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Data")
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            sheet.write(i + 2, j + 1, cell)
    book.save(output)
    return output.getvalue()


def ods(rows):
    output = io.BytesIO()
    pd.DataFrame(rows).to_excel(output, engine="odf", header=False, index=False)
    return output.getvalue()


@pytest.mark.parametrize("write", [lambda rows: xlsx(Data=rows), xls, ods], ids=["xlsx", "xls", "ods"])
def test_each_format(write):
    problem = read_matrix(write(ROWS)).problem
    assert (problem.alternatives, problem.values.tolist()) == (("Ash", "Elm", "2024"), VALUES)


def test_the_first_sheet_with_a_table_is_read_unless_another_is_chosen():
    book = xlsx(Cover=[["Tender 2024"]], Bids=ROWS, Old=[["Name", "x", "y"], ["p", 1, 2], ["q", 3, 4]])
    reading = read_matrix(book)
    assert reading.problem.values.tolist() == VALUES
    assert "The sheet “Bids” is read" in reading.notices[0]
    for sheet in ("old", "3"):
        assert read_matrix(book, ReadOptions(sheet=sheet)).problem.alternatives == ("p", "q")
    with pytest.raises(ReadError, match=r"no sheet “New”\. The workbook has “Cover”, “Bids” and “Old”"):
        read_matrix(book, ReadOptions(sheet="New"))


@pytest.mark.parametrize("cell", ["#DIV/0!", None, datetime.date(2024, 5, 1), True, "=B2*2"])
def test_errors_dates_and_uncomputed_formulas_are_no_numbers(cell):
    with pytest.raises(ReadError, match=r"B3 \(“Elm” on “Price”\)"):
        read_matrix(xlsx(Data=[*ROWS[:2], ["Elm", cell, 9], ROWS[3]]))


def test_a_small_workbook_with_a_huge_sheet_is_refused():
    book, output = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"], book.active["XFD1048576"] = 1, 2
    book.save(output)
    with pytest.raises(ReadError, match="past the limit of 5,000,000 cells"):
        read_matrix(output.getvalue())


def test_a_damaged_workbook_is_refused():
    other = io.BytesIO()
    with zipfile.ZipFile(other, "w") as archive:
        archive.writestr("letter.txt", "hello")
    for data in (xlsx(Data=ROWS)[:900], xls(ROWS)[:700], other.getvalue()):
        with pytest.raises(ReadError, match="workbook"):
            read_matrix(data)


def test_a_percentage_typed_as_text_among_formatted_ones():
    book = xlsx(Sheet=[["Name", "Yield"], ["Ash", 0.1], ["Elm", "30%"], ["Oak", 0.25]])
    assert read_matrix(io.BytesIO(book)).problem.values[:, 0].tolist() == [0.1, 0.3, 0.25]


def vans(write):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output) as book:
        sheet = book.add_worksheet("Data")
        for i, row in enumerate([["Van", "Price", "Load"], ["Ash", 31, 9], ["Elm", 38, 12], ["Oak", 27, 7]]):
            sheet.write_row(i, 0, row)
        write(book, sheet)
    return output.getvalue()


def test_a_formula_is_blank_only_if_it_was_never_computed():
    with pytest.raises(ReadError, match=r"B3 \(“Elm” on “Price”\) holds “=35\*1.1”, a formula that was never"):
        read_matrix(vans(lambda _, sheet: sheet.write_formula("B3", "=35*1.1")))
    computed = vans(lambda _, sheet: [sheet.write_formula(f"{j}3", "=x", None, v) for j, v in (("B", 5), ("C", 0))])
    assert read_matrix(computed).problem.values[1].tolist() == [5, 0]


def test_a_row_of_errors_is_blanks():
    with pytest.raises(ReadError, match=r"2 cells are blank: B3 \(“Elm” on “Price”\) holds “#N/A”, an error"):
        read_matrix(vans(lambda _, sheet: [sheet.write_formula(2, j, "=NA()", None, "#N/A") for j in (1, 2)]))


def test_what_is_hidden_is_read_with_a_notice_and_can_be_left_out():
    def hide(_, sheet):
        sheet.set_row(2, options={"hidden": True})
        sheet.set_column("C:C", options={"hidden": True})

    assert "hidden or filtered out in the workbook: row 3 (“Elm”) and column C" in read_matrix(vans(hide)).notices[0]
    assert read_matrix(vans(hide), ReadOptions(skip_hidden=True)).problem.values.tolist() == [[31], [27]]
    hidden_sheet = vans(lambda book, sheet: (book.add_worksheet("Front").activate(), sheet.hide()))
    assert "The sheet “Data” is hidden" in read_matrix(hidden_sheet).notices[0]


def test_a_hidden_row_of_an_ods_file():
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(ods(ROWS))) as source, zipfile.ZipFile(output, "w") as target:
        for name in source.namelist():
            top, tag, last = source.read(name).rpartition(b"<table:table-row")
            target.writestr(name, top + tag + b' table:visibility="filter"' * bool(tag) + last)
    assert read_matrix(output.getvalue(), ReadOptions(skip_hidden=True)).problem.alternatives == ("Ash", "Elm")


def test_a_sheet_that_is_too_large_is_named_with_the_way_round_it():
    book = vans(lambda book, sheet: (sheet.write("J1048576", 1), book.add_worksheet("Short").write("A1", 1)))
    with pytest.raises(ReadError, match=r"The sheet “Data” .* also has “Short”") as caught:
        read_matrix(book)
    assert caught.value.option == "sheet"


def test_a_whole_column_of_uncomputed_formulas_is_not_lost():
    with pytest.raises(ReadError, match=r"3 cells are blank: C2 .* never computed"):
        read_matrix(vans(lambda _, sheet: [sheet.write_formula(i, 2, "=1+1") for i in (1, 2, 3)]))


def test_an_encrypted_file_is_said_to_have_a_password():
    plain, opendocument = xls(ROWS), io.BytesIO()
    # Office keeps an encrypted xlsx or xlsb file as this stream of a compound file.
    stream, package = (name.encode("utf-16-le").ljust(64, b"\0") for name in ("Workbook", "EncryptedPackage"))
    # In an xls file, the record FilePass takes the second place.
    file_pass = plain.replace(b"\xe1\0\x02\0\xb0\x04", b"\x2f\0\x02\0\x01\0", 1)
    with zipfile.ZipFile(opendocument, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:file-entry><manifest:encryption-data/>")
    for data in (plain.replace(stream, package), file_pass, opendocument.getvalue()):
        with pytest.raises(ReadError, match="has a password"):
            read_matrix(data)
