"""What a sheet knows: its numbers, formulas, merged ranges, durations and a header that was moved."""

import datetime
import io
import zipfile

import numpy as np
import pyarrow as pa
import pytest
import xlwt
from odf import opendocument, table

from core import ReadError, ReadOptions, read_matrix
from core.reading.cells.parsing import MEASURE, TEXT, Number, parse
from core.reading.cells.sheet import DERIVED, LINKED, SUMMARY, TYPED, Sheet
from core.reading.formats.source import InputFile
from core.reading.options import FileNotes
from tests.core.reading.tables import written
from tests.support import xlsx


def first_sheet(data):
    return next(InputFile(data, ReadOptions(), FileNotes()).choices())


def ods(*rows):
    """Return a file whose cells have these attributes, and hold 1 unless they say otherwise."""
    book, sheet, output = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Data"), io.BytesIO()
    for cells in rows:
        sheet.addElement(row := table.TableRow())
        for cell in cells:
            row.addElement(
                table.TableCell(**(cell if "valuetype" in cell else {"valuetype": "float", "value": 1} | cell))
            )
    book.spreadsheet.addElement(sheet)
    book.save(output)
    return output.getvalue()


def test_formulas_of_an_xlsx_file():
    expected = {
        "=31000*1.2E3": TYPED,
        '=LOG10(5)&"B2"': TYPED,
        "=$B$3": LINKED,
        "=SUM(Other!A1:A9)*Other!B1": LINKED,
        "=B3*Other!B1": DERIVED,
        "=(B3-C3)/$B$3": DERIVED,
        "=Rate*2": DERIVED,
        "=Near[[#This Row],[Column1]]*2": DERIVED,
        "=B3+C3+D3": SUMMARY,
        "=SUM('My data'!B3:C3)": SUMMARY,
        "=MAX(B:B)": SUMMARY,
        "=SUM(Near[Column1])": SUMMARY,
        "=SUM(Near[[#This Row],[Column1]:[Column2]])": SUMMARY,
    }

    def write(book, sheet):
        book.define_name("Rate", "='My data'!$B$1")
        book.add_worksheet("Other")
        sheet.add_table("F1:G3", {"name": "Near"})
        for row, formula in enumerate(expected):
            sheet.write_formula(row, 0, formula, None, 1)
        sheet.write_array_formula("E1:E3", "{=B1:B3*2}", None, 1)

    formulas = first_sheet(written(write)).formulas
    assert dict(zip(expected, formulas[:, 0].tolist(), strict=True)) == expected
    assert formulas[:4, 4].tolist() == [SUMMARY, SUMMARY, SUMMARY, TYPED]


def test_a_shared_formula_holds_for_its_followers_and_moves_with_its_cells():
    data = written(lambda _, sheet: [sheet.write_formula(i, 1, f"=A{i + 1}*2", None, 1) for i in range(3)])
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(output, "w") as target:
        for name in source.namelist():
            xml = source.read(name).replace(b"<f>A1", b'<f t="shared" ref="B1:B2" si="0">A1')
            target.writestr(name, xml.replace(b"<f>A2*2</f>", b'<f t="shared" si="0"/>'))
    sheet = first_sheet(output.getvalue())
    assert sheet.formulas.tolist() == [[TYPED, DERIVED]] * 3
    assert sheet.within("B1:B2").flipped().formulas.tolist() == [[DERIVED, DERIVED]]
    assert sheet.without(np.eye(3, 2, dtype=bool)).formulas[:, 1].tolist() == [DERIVED, TYPED, DERIVED]


def test_formulas_of_an_ods_file():
    expected = {
        "of:=2*3": TYPED,
        "of:=[.A1]": LINKED,
        "of:=SUM([$'Other one'.A1:.A9])": LINKED,
        'of:=IF([.A1]>[$Data.$B$1];"[.C1]";0)': DERIVED,
        "of:=SUM([.A1:.C1])": SUMMARY,
    }
    sheet = first_sheet(ods([{}, {}], [{"formula": formula} for formula in expected]))
    assert sheet.formulas.tolist() == [[TYPED] * 5, list(expected.values())]


def test_merged_ranges():
    old, output = xlwt.Workbook(), io.BytesIO()
    old.add_sheet("Data").write_merge(1, 2, 1, 3, 1)
    old.save(output)
    spanning = ods([{}], [{}, {"numberrowsspanned": 2, "numbercolumnsspanned": 3}])
    for data in (written(lambda _, sheet: sheet.merge_range("B2:D3", 1)), output.getvalue(), spanning):
        assert first_sheet(data).flipped().part(slice(1, None)).merged == ((1, 1, 2, 3),)


@pytest.mark.parametrize("decimal", [None, "point", "comma"])
def test_times_and_durations_are_hours(decimal):
    times = [datetime.time(1, 7, 30), datetime.timedelta(hours=26), datetime.time(0, 20)]
    rows = [["Van", "Price", "Charge"], *map(list, zip(("Ash", "Elm", "Oak"), (31, 38, 27), times, strict=True))]
    reading = read_matrix(xlsx(Data=rows), ReadOptions(decimal=decimal))
    assert reading.problem.values[:, 1].tolist() == [1.125, 26, 1 / 3]
    assert reading.units["Charge"] == "h"


def test_durations_of_an_ods_file():
    times = [{"valuetype": "time", "timevalue": time} for time in ("PT01H30M00S", "PT26H15M00S")]
    sheet = first_sheet(ods([*times, {"valuetype": "date", "datevalue": "2024-05-01T10:00:00"}]))
    assert sheet.cells[0, :2].tolist() == ["1.5 h", "26.25 h"]
    assert sheet.kinds.tolist() == [[MEASURE, MEASURE, TEXT]]


@pytest.mark.parametrize(
    ("text", "corner", "flagged"),
    [
        ("Price;Load\nAsh;1;2\nElm;3;4", "", True),
        ("Price\tLoad\nAsh\t1\t2\nElm\t3\t4", "", False),
        ("Name,Price\nAsh,1,2\nElm,3,4", "Name", False),
        ("Van,Price\nAsh,1,\nElm,3,", "Van", False),
        ("Price,Load\n7,1,2\n8,3,4", "Price", False),
    ],
)
def test_a_header_that_is_one_cell_short(text, corner, flagged):
    sheet = first_sheet(text.encode()).flipped()
    assert (sheet.text(0, 0), sheet.header_shifted) == (corner, flagged)


def test_cells_read_in_bulk_are_read_as_each_is_alone():
    random = np.random.default_rng(0)
    texts = ["".join(random.choice(list("00112345678.,- "), random.integers(0, 9))) for _ in range(6_000)]
    texts += ["1.234", "-1,234", "0.234", "1234.567", "-0", "9" * 70, "1e5", "-2,5E-3", "é", "-", ""]
    numbers = [parse(text) or Number(None, None) for text in texts]
    expected = np.array([number[:2] for number in numbers], dtype=float).T
    for sheet in (Sheet.of([texts]), Sheet.of_columns([pa.array(texts * 12)], "comma").flipped()):
        np.testing.assert_array_equal([sheet.point[0, -len(texts) :], sheet.comma[0, -len(texts) :]], expected)


def test_a_sheet_is_limited_by_its_cells_and_not_by_its_rows():
    lines = (f"P{p},A{a},C{c},{(p * a + c * a + p) % 9 + 1}" for p in range(90) for a in range(120) for c in range(20))
    text = "\n".join(["Person,Alternative,Criterion,Score", *lines])
    assert read_matrix(text.encode()).problem.values.shape == (120, 20)
    with pytest.raises(ReadError, match="reaches row 7,000 and column 900, which is past the limit of 5,000,000 cells"):
        read_matrix((b"1," * 899 + b"1\n") * 7_000)
