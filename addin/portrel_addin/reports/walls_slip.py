"""The circular slip of a wall, shown by the sheets of the slip analysis itself."""

import dataclasses

import numpy as np

from portrel.text import Text
from portrel.walls.overall.check import OverallSlip
from portrel_addin.reports import slip as of_slip
from portrel_addin.sheets.report import Chart, Fact, Paragraph, Series, Sheet

_TITLE = Text("Circular slip", "円弧すべり")
_PART = Text("Slip, {name}", "すべり {name}")
_BUILT = Text(
    "This section is built from the structure's dimensions, in the permanent state, with level layers. "
    '"portrel section" writes it out as a slip workbook, in which other ground can be drawn. '
    "The wall's table has the Pf of this fixed circle, or the estimate for a moving one if that is higher.",
    "この断面は、構造物の寸法と水平な土層から永続状態について作成したものです。"
    "「portrel section」で円弧すべりの入力ブックに書き出せば、地層の形を編集できます。"
    "照査結果の破壊確率は、この固定円の値と、すべり円を動かした場合の推定値の大きい方です。",
)
_SHOWN = 3
"""The verdict with the drawing, the inputs, and the slices."""


def _near_the_wall(chart: Chart, slip: OverallSlip) -> Chart:
    """Return the drawing near the wall and its circle, without the names of the layers that are cut off."""
    _, *corners, _ = slip.section.surface
    xs = [*(x for x, _ in corners), slip.result.entry[0], slip.result.exit[0]]
    margin = 0.2 * (max(xs) - min(xs))
    left, right, low = min(xs) - margin, max(xs) + margin, float(slip.result.slices["y"].min()) - margin

    def clipped(series: Series) -> Series:
        inset = margin / 2 * (series.style == "labels")
        x, y = np.clip(series.x, left + inset, right - inset), np.maximum(series.y, low + inset / 3)
        labels = [words if level > low else "" for words, level in zip(series.labels, series.y, strict=False)]
        return dataclasses.replace(series, x=x, y=y, labels=labels)

    return dataclasses.replace(chart, series=[clipped(series) for series in chart.series])


def slip_sheets(slip: OverallSlip) -> list[Sheet]:
    """Return the circle, the section that was built, and its slices."""
    first, *others = of_slip.sheets(slip.section, slip.result)[:_SHOWN]
    drawing = next(block for block in first.blocks if isinstance(block, Chart))
    blocks = [_near_the_wall(drawing, slip) if block is drawing else block for block in first.blocks]
    opening = dataclasses.replace(first, name=_TITLE, blocks=[Paragraph(_BUILT, "note"), *blocks])
    return [opening, *(dataclasses.replace(sheet, name=_PART.format(name=sheet.name)) for sheet in others)]


def slip_fact(slip: OverallSlip, *, in_verdict: bool) -> Fact:
    """Return the safety factor, for a summary."""
    note = Text("Ratio {ratio:.3f}", "作用耐力比 {ratio:.3f}").format(ratio=slip.ratio)
    aside = Text("For reference; not in the verdict", "参考値。判定には含めていません")
    return Fact(
        Text("Safety factor in circular slip", "円弧すべりの安全率"), slip.fs, note=note if in_verdict else aside
    )
