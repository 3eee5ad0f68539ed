"""Finding a place for each layer's name, clear of the lines of the drawing and of the other names."""

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from portrel.arrays import Floats
from portrel.slip.geometry.records import Section, cell_corners
from portrel.text import Language
from portrel_addin.sheets.report import Series, Words
from portrel_addin.sheets.writer.frames import FONT_SIZE
from portrel_addin.sheets.writer.measure import say, text_width

_PLOT = (560.0, 320.0)
"""About the greatest plot area of a section, in pixels."""
_HALF_HEIGHT, _ENOUGH = 6.5, 14.0
"""Of a label, and the distance from a line beyond which a place is no better, in pixels."""
_ACROSS = 80
_LANGUAGES: tuple[Language, ...] = ("en", "ja")


class _Place(NamedTuple):
    clearance: float
    """From the nearest line, in pixels; negative if one runs through the label."""
    at: Floats
    half: Floats
    words: Words


def _half_size(words: Words) -> Floats:
    return np.array([max(text_width(say(words, each), FONT_SIZE) for each in _LANGUAGES) / 2 + 1, _HALF_HEIGHT])


def _dots(points: Floats) -> Iterator[Floats]:
    """Yield points every few pixels along the strokes of a series."""
    for start, end in itertools.pairwise(points):
        if np.isfinite(length := np.hypot(*(end - start))):
            yield np.linspace(start, end, int(length / 4) + 2)


def _candidates(section: Section, low: Floats, high: Floats) -> dict[int, Floats]:
    """Return points inside each layer, along verticals across the part that is drawn."""
    x, top, bottom = cell_corners(section)
    verticals = np.linspace(low[0], high[0], _ACROSS + 2)[1:-1]
    cell, vertical = np.nonzero((x[:, :1] <= verticals) & (verticals < x[:, 1:]))
    share = (verticals[vertical] - x[cell, 0]) / (x[cell, 1] - x[cell, 0])
    upper, lower = (np.maximum(y[cell, 0] + share * (y[cell, 1] - y[cell, 0]), low[1]) for y in (top, bottom))
    points = [np.column_stack((verticals[vertical], lower + part * (upper - lower))) for part in (0.5, 0.25, 0.75)]
    layers = np.where(upper > lower, section.cells["layer"][cell], -1)
    return {i: np.vstack([each[layers == i] for each in points]) for i in np.unique(layers[layers >= 0]).tolist()}


def _best(words: Words, points: Floats, dots: Floats, taken: Sequence[_Place], size: Floats) -> _Place | None:
    """Return the clearest of `points` at which the label stays in the plot and off the other labels."""
    half = _half_size(words)
    free = (points[:, 0] >= half[0]) & (points[:, 0] <= size[0] - half[0])
    if taken:
        places, halves = np.array([other.at for other in taken]), np.array([other.half for other in taken])
        free &= ((abs(points[:, None] - places) - half - halves).max(axis=2) > 2.0).all(axis=1)
    if not (points := points[free]).size:
        return None
    gaps = np.maximum(*(abs(points[:, None, axis] - dots[:, axis]) - half[axis] for axis in (0, 1)))
    clearance = np.minimum(gaps.min(axis=1), _ENOUGH)
    score = clearance - 0.02 * (gaps < 0).sum(axis=1) - 0.002 * abs(points[:, 0] - np.median(points[:, 0]))
    return _Place(float(clearance[score.argmax()]), points[score.argmax()], half, words)


def layer_labels(section: Section, names: Sequence[Sequence[Words]], drawn: Sequence[Series]) -> list[Series]:
    """Return the names of the layers, to go over the series `drawn`.

    Each layer has `names` to choose from, the longest first. Where lines cross them all, the last stands on white.
    A layer with no room even for that goes unnamed.
    """
    every = [np.column_stack((series.x, series.y)).astype(float) for series in drawn]
    low, high = np.nanmin(np.vstack(every), axis=0), np.nanmax(np.vstack(every), axis=0)
    unit = float((_PLOT / (high - low)).min())
    pixels = [(points - low) * unit for points in every]
    lines = (points for series, points in zip(drawn, pixels, strict=True) if series.style in ("line", "dashed"))
    dots = np.unique(np.vstack([dots for points in lines for dots in _dots(points)]).round(), axis=0)
    shifts = {"left": (-1, 0), "right": (1, 0), "below": (0, -1)}
    taken = [
        _Place(0.0, at + (_half_size(words) + 5) * shifts.get(series.label_side, (0, 1)), _half_size(words), words)
        for series, points in zip(drawn, pixels, strict=True)
        for at, words in zip(points, series.labels, strict=False)
    ]
    # A white ground must hide neither a marker nor a bold line, such as the slip surface.
    for series, points in zip(drawn, pixels, strict=True):
        if series.style in ("points", "cross"):
            taken += [_Place(0.0, at, np.full(2, 4.0), "") for at in points]
        elif series.style == "line" and series.weight > 1.0:
            taken += [_Place(0.0, at, np.zeros(2), "") for along in _dots(points) for at in along[:-1]]
    others = len(taken)
    for layer, points in sorted(_candidates(section, low, high).items(), key=lambda pair: len(pair[1])):
        found = (_best(words, (points - low) * unit, dots, taken, (high - low) * unit) for words in names[layer])
        if places := [place for place in found if place]:
            taken.append(next((place for place in places if place.clearance >= -1.0), places[-1]))
    labels = []
    for struck in (False, True):
        if own := [place for place in taken[others:] if (place.clearance < -1.0) == struck]:
            x, y = (np.array([place.at for place in own]) / unit + low).T
            labels.append(Series("", x, y, "labels", labels=[place.words for place in own], label_ground=struck))
    return labels
