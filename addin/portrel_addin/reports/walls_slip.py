"""The circular slip of a wall, shown by the sheets of the slip analysis itself."""

import dataclasses
from itertools import chain, repeat

import numpy as np

from portrel.text import Text
from portrel.walls.overall.check import OverallSlip
from portrel_addin.reports import slip as of_slip
from portrel_addin.sheets.report import Chart, Fact, Paragraph, Series, Sheet
from portrel_addin.sheets.writer.frames import FONT_SIZE
from portrel_addin.sheets.writer.measure import say, text_width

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
_PLOT_WIDTH = 520
"""About the width of the drawing, in pixels."""


def _stacked(series: Series, pixel: float) -> Series:
    """Return the labels of the loads, each a line higher while it would cover one before it.

    A breakwater stands on its mound as several narrow surcharges.
    """
    if series.label_side != "above":
        return series
    line, placed = 2 * FONT_SIZE * pixel, list[tuple[float, float, float]]()
    for x, y, words in zip(series.x, series.y, chain(series.labels, repeat("")), strict=False):
        half, level = text_width(say(words, "en"), FONT_SIZE) * pixel / 2, y
        while any(abs(x - at) < half + own and abs(level - height) < 0.99 * line for at, height, own in placed):
            level += line
        placed.append((x, level, half))
    return dataclasses.replace(series, y=[level for _, level, _ in placed])


def _near_the_wall(chart: Chart, slip: OverallSlip) -> Chart:
    """Return the drawing near the wall and its circle, without the names of the layers that are cut off."""
    _, *corners, _ = slip.section.surface
    xs = [*(x for x, _ in corners), slip.result.entry[0], slip.result.exit[0]]
    margin = 0.2 * (max(xs) - min(xs))
    left, right, low = min(xs) - margin, max(xs) + margin, float(slip.result.slices["y"].min()) - margin

    bottoms = [layer.bottom[-1][1] for layer in slip.section.layers if layer.bottom]

    def clipped(series: Series) -> Series:
        inset = margin / 2 * (series.style == "labels")
        x, y = np.clip(series.x, left + inset, right - inset), np.maximum(series.y, low + inset / 3)
        labels = [
            "" if any(before < bottom < after for bottom in bottoms) else words
            for words, before, after in zip(series.labels, series.y, y, strict=False)
        ]
        return _stacked(dataclasses.replace(series, x=x, y=y, labels=labels), (right - left) / _PLOT_WIDTH)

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
