"""The report of a cantilever sheet-pile quay."""

from portrel.text import Text
from portrel.walls.pile.case import SheetPileCase
from portrel.walls.pile.result import SheetPileResult
from portrel_addin.reports.piles import pile_conditions
from portrel_addin.reports.sheet_pile.details import detail_blocks
from portrel_addin.reports.sheet_pile.method import method
from portrel_addin.reports.sheet_pile.summary import summary_blocks
from portrel_addin.reports.walls import METHOD
from portrel_addin.reports.walls_slip import slip_sheets
from portrel_addin.sheets.report import Sheet


def sheets(case: SheetPileCase, result: SheetPileResult) -> list[Sheet]:
    """Return the verdicts, the calculation, the method and the inputs."""
    return [
        Sheet(Text("Results", "照査結果"), summary_blocks(case, result)),
        Sheet(Text("Calculation", "計算の詳細"), detail_blocks(case, result)),
        *(slip_sheets(result.slip) if result.slip and case.checks_slip else []),
        Sheet(METHOD, method(case)),
        pile_conditions(case),
    ]
