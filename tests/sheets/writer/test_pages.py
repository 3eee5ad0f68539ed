"""The report writer, judged by the workbook that it writes."""

import datetime
import io
import itertools
import zipfile

import numpy as np
import openpyxl
import pytest

from portrel.text import Text
from portrel_addin.sheets import report as r
from portrel_addin.sheets.writer import report_bytes
from portrel_addin.sheets.writer.shading import PITCH, shaded
from tests.test_declare import Sample

A4_HEIGHT = 297 / 25.4 * 72
LINE = r.Chart("line", r.Axis("x"), r.Axis("y"), [r.Series("", [0, 1], [0, 1])])


def content_of(*blocks, language="en", subject="case"):
    return report_bytes(r.Report(Text("Title", "表題"), subject, [r.Sheet(Text("One", "一"), blocks)]), language)


def sheet_of(*blocks, data_only=False, **options):
    return openpyxl.load_workbook(io.BytesIO(content_of(*blocks, **options)), data_only=data_only).active


def cells(sheet):
    return [cell for row in sheet.iter_rows(min_row=2) for cell in row if cell.value is not None]


def rows_with(sheet, text):
    return [cell.row for cell in cells(sheet) if text in str(cell.value)]


def breaks(sheet):
    """The last row of each page but the last."""
    return [each.id for each in sheet.row_breaks.brk]


def height(sheet, first, last):
    return sum(sheet.row_dimensions[row].height for row in range(first, last + 1))


def long_table(count, total=()):
    columns = [r.Column("Head", key="a"), r.Column("Twice", key="b")]
    return r.Table(columns, [[float(n), r.Formula("2*{a}", 2.0 * n)] for n in range(count)], key="t", total=total)


@pytest.mark.parametrize("filler", range(16, 52, 5))
def test_no_page_overflows_cuts_a_chart_or_ends_in_a_heading(filler):
    sheet = sheet_of(long_table(filler), r.Heading("Lone"), LINE, r.Heading("Lone"), long_table(70), LINE)
    last = int(sheet.print_area.rsplit("$", 1)[1])
    room = A4_HEIGHT - 72 * (sheet.page_margins.top + sheet.page_margins.bottom)
    for before, end in itertools.pairwise([1, *breaks(sheet), last]):
        assert height(sheet, before + 1, end) * (sheet.page_setup.scale or 100) / 100 < room
    for heading in rows_with(sheet, "Lone"):
        assert not {heading, heading + 1, heading + 2} & set(breaks(sheet))
    for chart in sheet._charts:
        top = chart.anchor._from.row + 1
        end = next(row for row in (*breaks(sheet), last) if row >= top)
        assert height(sheet, top, end) >= chart.anchor.ext.height / 12700


def test_a_head_is_repeated_on_each_page_of_its_table_and_on_no_other():
    sheet = sheet_of(long_table(120), r.PageBreak(), r.Paragraph("after"))
    assert rows_with(sheet, "Head")[1:] == [row + 1 for row in breaks(sheet)[:-1]] != []
    assert not sheet.print_title_rows


def test_a_last_table_stays_in_one_piece_under_a_print_title():
    sheet = sheet_of(long_table(120))
    (head,) = rows_with(sheet, "Head")
    assert sheet.print_title_rows == f"${head}:${head}"


def test_no_head_is_put_inside_a_column_that_a_formula_multiplies():
    total = ["", r.Formula("SUMPRODUCT({t.a}*{t.b})", 0)]
    assert len(rows_with(sheet_of(long_table(120, total), r.PageBreak(), r.Paragraph("after")), "Head")) == 1


def test_formulas_are_live_and_carry_their_values():
    blocks = (
        long_table(2, ["Σ", r.Formula("SUM({t.b})", 2.0)]),
        r.Facts([r.Fact("f", r.Formula("{t.b.total}/4", 0.5))]),
    )
    live, cached = sheet_of(*blocks), sheet_of(*blocks, data_only=True)
    first, second, total, fact = (cell for cell in cells(live) if cell.data_type == "f")
    assert live[second.value.removeprefix("=2*")].value == 1.0
    assert total.value.replace("$", "") == f"=SUM({first.coordinate}:{second.coordinate})"
    assert fact.value.replace("$", "") == f"={total.coordinate}/4"
    assert [cached[cell.coordinate].value for cell in (second, total, fact)] == [2.0, 2.0, 0.5]


def test_a_formula_with_an_unknown_key_is_refused():
    with pytest.raises(KeyError, match="nowhere"):
        content_of(r.Facts([r.Fact("f", r.Formula("{nowhere}", 1))]))


def test_a_table_too_wide_for_the_page_is_split_and_its_formulas_still_meet():
    columns = [r.Column("x", key=f"k{n}") for n in range(30)]
    sheet = sheet_of(r.Table(columns, [[*(10000.0 + n for n in range(29)), r.Formula("{k1}", 10001.0)]]))
    (formula,) = (cell for cell in cells(sheet) if cell.data_type == "f")
    assert sheet[formula.value[1:]].value == 10001.0
    assert sheet[formula.value[1:]].row < formula.row
    assert {cell.value for cell in cells(sheet)} >= {10000.0 + n for n in range(29)}


@pytest.mark.parametrize(
    "text", ["=1+1", "@SUM(A1)", "{=A1}", "http://example.invalid", "Sheet1!A1", "<r>&</r>", "007"]
)
def test_a_users_text_stays_text(text):
    chart = r.Chart(text, r.Axis(text), r.Axis(text), [r.Series(text, [0], [0], "points", labels=[text])])
    content = content_of(r.Table([r.Column(text)], [[text]]), r.Facts([r.Fact(text, text)]), chart, subject=text)
    found = [c for c in cells(openpyxl.load_workbook(io.BytesIO(content)).active) if str(c.value).strip() == text]
    assert [(cell.data_type, cell.hyperlink) for cell in found] == [("s", None)] * 5
    assert b"<c:strRef>" not in zipfile.ZipFile(io.BytesIO(content)).read("xl/charts/chart1.xml")


def test_each_kind_of_value_is_shown_as_declared():
    values = [None, float("nan"), np.inf, np.bool_(True), False, np.int64(3), datetime.date(2024, 2, 29)]
    sheet = sheet_of(r.Table([r.Column("")], [[value] for value in values]))
    assert [cell.value for cell in cells(sheet)][2:] == ["–", "–", "–", "OK", "NG", 3, datetime.datetime(2024, 2, 29)]


def test_rows_grow_with_japanese_text_and_none_passes_excels_limit():
    sheet = sheet_of(r.Paragraph("港" * 3000), language="ja")
    rows = rows_with(sheet, "港")
    assert "".join(sheet.cell(row, 2).value for row in rows) == "港" * 3000
    # 56 characters of 9 points fill the 504 points of a line.
    assert height(sheet, rows[0], rows[-1]) > 3000 / 56 * 9 * 1.3
    assert max(sheet.row_dimensions[row].height for row in rows) <= 409


def test_inputs_show_every_typed_digit_and_the_labels_of_choices():
    case = Sample.parse({"rows": [{"weight": 18.0625, "line": [[0, 1], [2.5, -3]]}], "point": [7, 8], "way": "b"})
    found = {cell.value: cell for cell in cells(sheet_of(r.Inputs(case), language="ja"))}
    assert {"乙", "(7,\u00a08)"} <= set(found)
    assert found[18.0625].number_format == "0.0000_ "
    assert "解析の種類" not in found


def test_a_line_is_a_table_of_coordinates_whose_x_and_y_share_a_page():
    line = [[n, -0.5 * n] for n in range(12)]
    sheet = sheet_of(r.Inputs(Sample.parse({"rows": [{"weight": 18, "line": line}] * 20})))
    rows = {row[0].row: [cell.value for cell in row if cell.value is not None] for row in sheet.iter_rows()}
    first = next(number for number, row in rows.items() if "x" in row)
    assert rows[first][1:] == ["x", *range(10)]
    assert rows[first + 1] == ["y", *(-0.5 * n for n in range(10))]
    assert rows[first + 2] == ["points 11 to 12", "x", 10, 11]
    assert breaks(sheet)
    assert not [end for end in breaks(sheet) if "x" in rows[end]]


def test_only_named_series_are_in_the_legend_once_each():
    series = [r.Series(name, [0, 1], [0, 1]) for name in ("a", "", "a", "b")]
    (chart,) = sheet_of(r.Chart("t", r.Axis("x"), r.Axis("y"), series))._charts
    assert [entry.idx for entry in chart.legend.legendEntry] == [1, 2]
    assert sheet_of(LINE)._charts[0].legend is None


@pytest.mark.parametrize("values", [[], [np.nan], [0.0], [5.0, 5.0], [-1e-300, 1e-300], [-3, 1e12]])
@pytest.mark.parametrize("options", [{}, {"log": True}, {"low": 0, "high": 0}])
def test_an_axis_has_length_whatever_the_data(values, options):
    axis = r.Axis("x", **options)
    series = [r.Series("s", values, values, style) for style in ("line", "area")]
    sheet = sheet_of(r.Chart("t", axis, axis, series, true_scale=not axis.log))
    assert sheet._charts[0].x_axis.scaling.min < sheet._charts[0].x_axis.scaling.max


def test_shading_covers_a_concave_polygon_and_not_its_notch():
    u_shape = np.array([(0, 0), (90, 0), (90, 60), (60, 60), (60, 20), (30, 20), (30, 60), (0, 60)], dtype=float)
    strokes = shaded(u_shape, 100)[len(u_shape) + 1 :]
    steps = np.diff(strokes, axis=0)
    assert np.abs(steps[steps[:, 1] == 0, 0]).sum() * PITCH == pytest.approx(90 * 60 - 30 * 40)
    middles = (strokes[1:] + strokes[:-1]) / 2
    assert not ((np.abs(middles[:, 0] - 45) < 15) & (middles[:, 1] > 20)).any()


def test_a_row_of_the_default_height_is_still_fixed():
    sheet = sheet_of(r.Facts([r.Fact("f", 1.0)]))
    assert sheet.row_dimensions[cells(sheet)[-1].row].height == pytest.approx(15, abs=0.1)
