"""The report of a slice table."""

import numpy as np

from portrel.slip.result import SlicesResult
from portrel.slip.table.case import SlicesCase
from portrel.text import Text
from portrel_addin.reports.conditions import conditions_sheet
from portrel_addin.reports.slip.drawing import INK
from portrel_addin.reports.slip.formulas import formula_sheet
from portrel_addin.reports.slip.names import Names
from portrel_addin.reports.slip.reliability import reliability_sheet
from portrel_addin.reports.slip.slice_table import slice_sheet
from portrel_addin.reports.slip.summary import RESULTS, check_blocks, verdict_blocks
from portrel_addin.sheets.report import Axis, Chart, Series, Sheet, strokes


def _surface_chart(case: SlicesCase, result: SlicesResult, names: Names) -> Chart:
    """Draw the slip surface that the widths and angles describe: a slip of the pen shows as a kink."""
    width, angle = np.array([(row.width, row.angle) for row in case.slices]).T
    x, y = np.cumsum([0.0, *width]), np.cumsum([0.0, *(width * np.tan(np.radians(angle)))])
    y *= 1.0 if angle[-1] >= angle[0] else -1.0
    points, series = np.column_stack((x, y - y.min())), []
    for index, name in enumerate(names.layers):
        own = np.flatnonzero(result.slices["layer"] == index)
        runs = np.split(own, np.flatnonzero(np.diff(own) > 1) + 1)
        series.append(Series(name, *strokes(points[run[0] : run[-1] + 2] for run in runs), weight=1.5))
    series.append(Series("", points[:, 0], points[:, 1], "dots", colour=INK, weight=1.5))
    title = Text("The slip surface, by layer", "すべり面（土層別）")
    return Chart(title, Axis("x (m)"), Axis(Text("Height (m)", "高さ (m)")), series, true_scale=True)


def sheets(case: SlicesCase, result: SlicesResult) -> list[Sheet]:
    """Return the verdict, the inputs, the slices, the reliability and the formulas."""
    names = Names(case.records()[1], result.layer_names)
    summary = [
        *verdict_blocks(result, case.reliability),
        _surface_chart(case, result, names),
        *check_blocks(result.verification),
    ]
    found = [
        Sheet(RESULTS, summary),
        conditions_sheet(case),
        slice_sheet(result.slices, result.method, result.verification, names.layers),
    ]
    if result.reliability and case.reliability:
        found.append(reliability_sheet(result.reliability, case.reliability, names))
    return [*found, formula_sheet(result, case.reliability)]
