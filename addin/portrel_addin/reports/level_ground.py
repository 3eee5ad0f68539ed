"""Pieces of the section drawings of a fill and of a cut."""

from collections.abc import Sequence

import numpy as np

from portrel.text import Text
from portrel_addin.sheets.report import Series, Words, strokes
from portrel_addin.sheets.writer.frames import FONT_SIZE
from portrel_addin.sheets.writer.measure import text_width

_PLOT_WIDTH, _PLOT_DEPTH = 520, 180
"""About the pixels that a section and its ground have on the page, at the least."""
STAGE = Text("Stage", "段階")
LEVEL = Text("Level y (m)", "標高 y (m)")
GROUND, BOUNDARY, WATER, CRITICAL = "#5B4636", "#BFBFBF", "#2F80C8", "#C62828"


def stage_name(number: int, name: str) -> Words:
    """Return the number of a stage, with the user's name for it."""
    return f"{number} {name}".rstrip()


def _names(names: Sequence[str], bottoms: Sequence[float], left: float, right: float) -> Series:
    """Return the names beyond the right end of every line, and a line of text apart where the layers are thin."""
    room = min(max(text_width(name, FONT_SIZE) for name in names) + 8, _PLOT_WIDTH / 2)
    pixel = max((right - left) / (_PLOT_WIDTH - room), bottoms[-1] / _PLOT_DEPTH)
    lines = 1.5 * FONT_SIZE * pixel * np.cumsum([bool(name) for name in names])
    depths = np.maximum.accumulate((np.array(bottoms) + np.r_[0.0, bottoms[:-1]]) / 2 - lines) + lines
    x = [*[right] * len(names), right + room * pixel]  # The last point has no label, and widens the axis.
    return Series("", x, [*-depths, 0.0], "labels", labels=names, label_side="right")


def layer_series(
    names: Sequence[str], bottoms: Sequence[float], lefts: Sequence[float], right: float, water_depth: float
) -> list[Series]:
    """Return the layers' names, and each bottom from its own left end to `right`, unless it would hide the water."""
    ends = [(left, depth) for left, depth in zip(lefts, bottoms, strict=True) if abs(depth - water_depth) > 0.01]
    lines = (np.array([(left, -depth), (right, -depth)]) for left, depth in ends)
    return [Series("", *strokes(lines), colour=BOUNDARY, weight=0.5), _names(names, bottoms, min(lefts), right)]
