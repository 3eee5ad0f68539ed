"""The report of a code calibration for breakwaters."""

from portrel.text import Text
from portrel.walls.breakwater.tables import QUANTITIES
from portrel.walls.calibration.case import BreakwaterCalibration
from portrel.walls.calibration.result import WallCalibrationResult
from portrel_addin.reports.wall_calibration import Wording, calibration_sheets
from portrel_addin.sheets.report import Column, Paragraph, Sheet

_USE = Text(
    "To design with these factors, enter them as the own partial factors of a breakwater.",
    "この係数で設計するには、重力式防波堤の「部分係数の入力」に転記してください。",
)
_BEARING = Text(
    "The bearing factors go with the surcharge of the mean loads: choose that in the breakwater's inputs. The α and CV "
    "of tan φ and c are those of all beds together. Bearing's β is interpolated between widths 6% apart.",
    "支持力の係数は荷重の平均値による上載荷重に対するものです（防波堤の入力で「平均値」を選択）。"
    "tanφ と c の α と変動係数は全層をまとめた値です。支持力の β は 6% 間隔の堤体幅の間で補間しています。",
)


def sheets(case: BreakwaterCalibration, result: WallCalibrationResult) -> list[Sheet]:
    """Return the report."""
    remarks = [Paragraph(text, "note") for text in (_USE, *[_BEARING] * case.bases[0].bearing)]
    size, factor = Column(Text("Width", "堤体幅"), "m", "0.00"), Text("Factor γa of bearing", "支持力の構造解析係数 γa")
    return calibration_sheets(case, result, Wording(QUANTITIES, size, factor, remarks=remarks, wide=True))
