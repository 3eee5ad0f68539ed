"""The bearing check of a breakwater under the crest: the circle of each method."""

from functools import partial

from portrel.text import Text
from portrel.walls.breakwater.case import BreakwaterCase
from portrel.walls.breakwater.factors import required
from portrel.walls.breakwater.result import BreakwaterResult
from portrel_addin.reports.breakwater.drawings import circles
from portrel_addin.reports.walls_bearing import OPENING, circle_blocks
from portrel_addin.sheets.report import Block, Heading

_FROM_FACE = Text("From the seaward face", "港外側壁面から")


def blocks(case: BreakwaterCase, result: BreakwaterResult) -> list[Block]:
    """Return nothing where no circle was computed."""
    found: list[Block] = []
    show = partial(circle_blocks, base=case.base_level, origin=_FROM_FACE)
    if result.bearing:
        found.append(Heading(Text("With characteristic values", "特性値による計算")))
        check, factors = result.checks["bearing"], required(case, "bearing")
        found += show(result.bearing, check, factors, loading=result.loading, key="plain")
    if result.level1 and result.level1.bearing:
        found.append(Heading(Text("By partial factors", "部分係数法")))
        check = result.level1.checks["bearing"]
        found += show(result.level1.bearing, check, None, loading=None, key="design")
    return [*OPENING, circles(case, result), *found] if found else []
