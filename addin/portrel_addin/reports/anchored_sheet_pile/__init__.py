"""The report of an anchored sheet-pile quay. The table of ratios goes before it."""

from portrel.text import Text
from portrel.walls.anchored.case import AnchoredCase
from portrel.walls.anchored.result import AnchoredResult
from portrel_addin.reports.anchored_sheet_pile.details import detail_blocks, reliability_blocks
from portrel_addin.reports.anchored_sheet_pile.method import method
from portrel_addin.reports.anchored_sheet_pile.summary import summary_blocks
from portrel_addin.reports.piles import pile_conditions
from portrel_addin.reports.walls import METHOD
from portrel_addin.reports.walls_slip import slip_sheets
from portrel_addin.sheets.report import Sheet


def sheets(case: AnchoredCase, result: AnchoredResult) -> list[Sheet]:
    """Return the structure with its forces, the calculation, the reliability, the method and the inputs."""
    return [
        Sheet(Text("Results", "照査結果"), summary_blocks(case, result)),
        Sheet(Text("Calculation", "計算の詳細"), detail_blocks(case, result)),
        *(slip_sheets(result.slip) if result.slip and case.check_slip else []),
        Sheet(Text("Reliability", "信頼性解析"), reliability_blocks(result)),
        Sheet(METHOD, method(case)),
        pile_conditions(case),
    ]
