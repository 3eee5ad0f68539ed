"""The front matter of a report, and the order of its sheets."""

import datetime
import io

import openpyxl

import portrel
from portrel.text import Text
from portrel_addin.reports import build_report
from portrel_addin.sheets.report import Cover, Heading, PageBreak, Paragraph, Report, Sheet
from portrel_addin.sheets.writer import report_bytes
from tests.slip.cases import footing


def opened(report, language="ja"):
    return openpyxl.load_workbook(io.BytesIO(report_bytes(report, language)), data_only=True)


def lines(sheet):
    return [found for row in sheet.values if (found := [value for value in row if value is not None])]


def slip_report(**changes):
    case = portrel.parse_case(footing(**changes))
    return opened(build_report(case, portrel.analyse(case)))


def test_the_cover_names_the_project_the_date_the_signers_and_the_sources():
    cover = lines(slip_report(project="=A港 護岸", designer="設計 甲", method="bishop").worksheets[0])
    assert ["業務名", "=A港 護岸"] in cover
    assert ["計算日", datetime.date.today().isoformat()] in cover
    assert cover[cover.index(["設計者", "照査者"]) + 1] == ["氏名", "設計 甲"]
    sources = [line[0] for line in cover[cover.index(["参考文献"]) + 1 :]]
    assert ["第955号" in sources[0], "Bishop (1955)" in sources[1]] == [True, True]


def test_the_cover_claims_the_standard_only_if_its_factors_were_used():
    def basis(**changes):
        return next(line[1] for line in lines(slip_report(**changes).worksheets[0]) if line[0] == "適用基準")

    assert "照査ではありません" in basis()
    assert "暫定" in basis(verification={"factor_set": "port_2018"})


def test_the_conditions_print_before_the_results_and_the_verdict_opens():
    book = slip_report()
    assert book.sheetnames[:3] == ["表紙・目次", "設計条件", "計算結果"]
    assert [sheet.title for sheet in book if sheet.sheet_view.tabSelected] == [book.active.title] == ["計算結果"]


def test_the_contents_give_the_page_of_each_heading():
    page = [Paragraph("x")] * 30
    first = Sheet(Text("A", "A"), [Heading("one"), *page, PageBreak(), Heading("two"), *page])
    second = Sheet(Text("B", "B"), [Heading("three"), *page])
    front = opened(Report(Text("T", "T"), "", [first, second], cover=Cover([], [("Designer", "")])), "en").worksheets[0]
    start = len(front.row_breaks.brk) + 2
    pages = {line[0]: int(line[1]) - start for line in lines(front)[lines(front).index(["Contents"]) + 1 :]}
    assert pages == {"A": 0, "1. one": 0, "2. two": 1, "B": 2, "3. three": 2}
