"""No page of a report is left half empty, and the contents still find every part."""

import io
import itertools

import openpyxl
import pytest

from portrel.registry import analysis_names
from portrel.text import Text
from portrel_addin.reports import build_report
from portrel_addin.sheets import report as r
from portrel_addin.sheets.writer import report_bytes
from tests.sheets.writer.test_cover import lines, opened
from tests.sheets.writer.test_pages import A4_HEIGHT, breaks, cells, height, long_table
from tests.sheets.writer.test_reports import computed


def fills(book):
    """The share of each printed page that its rows take."""
    found = []
    for sheet in book:
        paper = 210 / 297 * A4_HEIGHT if sheet.page_setup.orientation == "landscape" else A4_HEIGHT
        room = paper - 72 * (sheet.page_margins.top + sheet.page_margins.bottom)
        ends = itertools.pairwise([1, *breaks(sheet), int(sheet.print_area.rsplit("$", 1)[1])])
        found += [height(sheet, a + 1, b) * (sheet.page_setup.scale or 100) / 100 / room for a, b in ends]
    return found


def report_of(*sheets):
    named = [r.Sheet(Text(name, name), blocks) for name, blocks in zip("ABCD", sheets, strict=False)]
    return r.Report(Text("T", "T"), "", named, cover=r.Cover([], [("Designer", "")]))


@pytest.mark.parametrize("count", range(30, 130, 7))
def test_a_short_sheet_after_a_table_of_any_length_leaves_no_thin_page(count):
    book = opened(report_of([long_table(count)], [r.Heading("short"), r.Paragraph("x")]), "en")
    assert all(0.5 <= fill < 1 for fill in fills(book)[1:])


def test_sheets_that_share_a_tab_keep_their_names_their_place_in_the_contents_and_their_own_keys():
    def part(value):
        return [r.Facts([r.Fact("given", value, key="a"), r.Fact("twice", r.Formula("2*{a}", 2 * value))])]

    report = report_of([*part(3.0), long_table(75)], part(5.0), [long_table(40)])
    book = openpyxl.load_workbook(io.BytesIO(report_bytes(report, "en")))
    assert book.sheetnames == ["Cover", "A, B", "C"]
    shared, front = book["A, B"], lines(book["Cover"])
    operands = [cell.value.removeprefix("=2*").replace("$", "") for cell in cells(shared) if "*$" in str(cell.value)]
    assert [shared[address].value for address in operands] == [3.0, 5.0]
    assert (breaks(book["Cover"]), len(breaks(shared))) == ([], 1)
    assert front[front.index(["Contents"]) + 1 :] == [["A", "2"], ["B", "3"], ["C", "4"]]


@pytest.mark.parametrize("count", range(1, 70, 3))
def test_contents_of_any_length_leave_no_thin_page(count):
    book = opened(report_of([block for _ in range(count) for block in (r.Heading("h"), r.Paragraph("x"))]), "en")
    pages = len(breaks(book["Cover"])) + 1
    assert all(0.5 <= fill < 1 for fill in fills(book)[1:pages])
    assert ["A", str(pages + 1)] in lines(book["Cover"])


@pytest.mark.parametrize("analysis", [name for name in analysis_names() if name.startswith(("sli", "random", "study"))])
@pytest.mark.parametrize("language", ["ja", "en"])
def test_no_page_of_an_example_is_half_empty(analysis, language):
    assert all(0.5 <= fill < 1 for fill in fills(opened(build_report(*computed(analysis)), language))[1:-1])


def test_a_wall_works_out_the_slip_of_the_load_case_that_governs_it_alone():
    case, result = computed("caisson_quay", "berth")
    slips = [row for row in result.verification_table if row.mode == "slip"]
    number = [each.name for each in result.load_cases].index(max(slips, key=lambda row: row.ratio).case) + 1
    names = [sheet.name.en for sheet in build_report(case, result).sheets]
    assert len(slips) > 1
    assert [name for name in names if name.endswith("Circular slip")] == [f"{number} Circular slip"]
