"""The geometry of a chart: its size, its plot area, and the ends and steps of its axes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from portrel.arrays import Floats
from portrel.text import Language
from portrel_addin.sheets.report import Axis, Bars, Chart, Numbers
from portrel_addin.sheets.writer.measure import say, shown, text_width, wrapped
from portrel_addin.sheets.writer.rows import Page

FONT_SIZE, TITLE_SIZE = 8, 9
_LEFT, _RIGHT, _BELOW = 66, 24, 48
_X_STEP, _Y_STEP = 56, 30
"""The least distance between ticks, in pixels."""
_LEAST_PLOT = 90


@dataclass(frozen=True)
class Scale:
    """The ends of an axis and the step of its ticks. A logarithmic axis has a step of 0 and ticks at decades."""

    low: float
    high: float
    step: float

    @property
    def span(self) -> float:
        """The length of the axis in its own unit."""
        return self.high - self.low


@dataclass(frozen=True)
class Frame:
    """A chart's geometry, in pixels."""

    width: int
    height: int
    left: float
    top: float
    plot_width: float
    plot_height: float
    legend: tuple[float, int]
    """Its width and height; a height of 0 for none."""
    x: Scale
    y: Scale
    """For bars, `x` and `y` are both the scale of the values."""


def _round_step(least: float) -> float:
    decade = 10.0 ** math.floor(math.log10(least))
    return next(factor * decade for factor in (1, 2, 5, 10) if factor * decade >= least * (1 - 1e-9))


def _extent(axis: Axis, data: Sequence[Numbers]) -> tuple[float, float]:
    values: Floats = np.concatenate([np.asarray(each, dtype=float).ravel() for each in (*data, ())])
    values = values[np.isfinite(values) & ((values > 0) | (not axis.log))]
    low, high = (float(values.min()), float(values.max())) if values.size else (1.0, 1.0)
    low = low if axis.low is None or (axis.log and axis.low <= 0) else float(axis.low)
    high = high if axis.high is None else float(axis.high)
    if high - low > 1e-9 * max(abs(low), abs(high)):
        return low, high
    spread = 0.1 * abs(low) or 1.0
    return low if axis.low is not None else low - spread, low + spread


def _linear(axis: Axis, low: float, high: float, step: float) -> Scale:
    """Round the ends outwards. Ticks count from the low end, so that is rounded even when it is given."""
    high = high if axis.high is not None else math.ceil(high / step - 1e-9) * step
    return Scale(*(float(f"{end:.14g}") for end in (math.floor(low / step + 1e-9) * step, high, step)))


def _scale(axis: Axis, data: Sequence[Numbers], ticks: float) -> Scale:
    """Return round ends and about `ticks` steps at the most.

    >>> _scale(Axis("x"), [[0.3, 8.7]], 5), _scale(Axis("x", log=True), [[0.0, 0.03, 20]], 5)
    (Scale(low=0.0, high=10.0, step=2.0), Scale(low=0.01, high=100.0, step=0))
    """
    low, high = _extent(axis, data)
    if axis.log:
        return Scale(10.0 ** math.floor(math.log10(low) + 1e-9), 10.0 ** math.ceil(math.log10(high) - 1e-9), 0)
    return _linear(axis, low, high, _round_step((high - low) / max(ticks, 2)))


def _true_scales(chart: Chart, width: float, height: float) -> tuple[Scale, Scale, float]:
    """Return both scales, and the pixels per unit at which they fit in `width` and `height`."""
    x_low, x_high = _extent(chart.x, [series.x for series in chart.series])
    y_low, y_high = _extent(chart.y, [series.y for series in chart.series])
    unit = min(width / (x_high - x_low), height / (y_high - y_low))
    x_more = max(_LEAST_PLOT / unit - (x_high - x_low), 0) / 2
    y_more = max(_LEAST_PLOT / unit - (y_high - y_low), 0) / 2
    x = _linear(chart.x, x_low - x_more, x_high + x_more, _round_step(0.7 * _X_STEP / unit))
    y = _linear(chart.y, y_low - y_more, y_high + y_more, _round_step(0.7 * _Y_STEP / unit))
    return x, y, min(width / x.span, height / y.span)


def _legend_size(chart: Chart | Bars, width: int, language: Language) -> tuple[float, int]:
    """Entries that do not fit on one line are set in equal columns, each as wide as the longest."""
    names = [series.name for series in chart.series] if isinstance(chart, Chart) else [n for n, _ in chart.series]
    dashed = isinstance(chart, Chart) and any(series.style == "dashed" for series in chart.series)
    shown_names = filter(None, dict.fromkeys(say(name, language) for name in names))
    widths = [text_width(name, FONT_SIZE) + (87 if dashed else 52) for name in shown_names]
    if sum(widths) <= width - 40:
        return min(1.25 * sum(widths) + 20, width - 8), 24 * bool(widths)
    across = max(int((width - 40) // max(widths)), 1)
    return width - 8, min(6 + 18 * math.ceil(len(widths) / across), 190)


def _label_room(axis: Axis, scale: Scale) -> float:
    ends = (scale.low, scale.high, scale.low + scale.step)
    return max(_LEFT, 36 + max(text_width(shown(end, axis.format), FONT_SIZE) for end in ends))


def frame_of(chart: Chart | Bars, page: Page, language: Language) -> Frame:
    """Return the geometry of a chart as wide as the page."""
    legend = _legend_size(chart, page.width, language)
    top = 24 + 18 * len(wrapped(say(chart.title, language), 0.8 * page.width, TITLE_SIZE, bold=True))
    around = top + _BELOW + legend[1]
    wanted = chart.height * page.width - top - _BELOW
    if isinstance(chart, Bars) and chart.horizontal:
        wanted = max(wanted, len(chart.categories) * (10 + 8 * len(chart.series)))
    height = max(min(wanted, page.height - 110 - around), _LEAST_PLOT)
    if isinstance(chart, Bars):
        values = [*(each for _, each in chart.series), [0.0]]
        x = y = _scale(chart.axis, values, 8 if chart.horizontal else height / _Y_STEP)
        return Frame(page.width, round(height + around), 0, top, 0, height, legend, x, y)
    y = _scale(chart.y, [series.y for series in chart.series], min(height / _Y_STEP, 10))
    left = _label_room(chart.y, y)
    width = page.width - left - _RIGHT
    x = _scale(chart.x, [series.x for series in chart.series], width / (_X_STEP + 30 * ("y" in chart.x.format)))
    if chart.true_scale:
        x, y, unit = _true_scales(chart, width, height)
        left, width, height = left + (width - unit * x.span) / 2, unit * x.span, unit * y.span
    return Frame(page.width, math.ceil(height + around), left, top, width, height, legend, x, y)
