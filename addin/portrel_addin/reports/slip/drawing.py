"""The section to true scale, and Fs over the centres."""

import dataclasses
import math
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike

from portrel.arrays import Floats
from portrel.slip.equilibrium.inner_forces import inner_forces
from portrel.slip.equilibrium.mass import Mass
from portrel.slip.geometry.records import cell_corners, surface_at
from portrel.slip.result import SlipResult
from portrel.slip.search.centres import centre_map
from portrel.slip.solution import Solution, search_rules
from portrel.text import Text
from portrel_addin.reports.slip.labels import layer_labels
from portrel_addin.reports.slip.names import KINDS, Names
from portrel_addin.reports.slip_line import arc_line
from portrel_addin.sheets.report import Axis, Chart, Series, strokes

RED, BLUE, GREY, INK, AMBER = "#C00000", "#1F77D0", "#8C8C8C", "#262626", "#B45F06"
X, Y = Axis("x (m)"), Axis(Text("Elevation (m)", "標高 (m)"))
_COLOURS = {"clay": "#5B9A6B", "sand": "#E0B020", "fill": "#B07A45", "structure": "#606060", "weight_only": "#9D86C4"}
_CONTOURS = ("#C00000", "#E06C00", "#C9A400", "#4E9A06", "#00939C", "#1F5FBF", "#6A3D9A")


def arc(mass: Mass, points: int = 48) -> Floats:
    """Return the slip surface, with its crack."""
    if not (circle := mass.circle) or mass.straight:
        return mass.surface[:: mass.entry_side]
    exit_x, entry_x = (mass.left, mass.right)[:: mass.entry_side]
    return arc_line(circle, exit_x, entry_x, mass.crack, points)


def _polygons(x: Floats, top: Floats, bottom: Floats) -> list[Floats]:
    """Return the outlines of one layer's cells, which come strip by strip and from the top down."""
    first = np.flatnonzero(np.diff(x[:, 0], prepend=-np.inf) > 0)
    x, top, bottom = x[first], top[first], bottom[np.append(first[1:], len(x)) - 1]
    touch = (x[1:, 0] == x[:-1, 1]) & (np.minimum(top[1:, 0], top[:-1, 1]) >= np.maximum(bottom[1:, 0], bottom[:-1, 1]))
    outlines = []
    for run in np.split(np.arange(len(x)), np.flatnonzero(~touch) + 1):
        upper, lower = (np.column_stack((x[run].ravel(), level[run].ravel())) for level in (top, bottom))
        ring = np.vstack((upper, lower[::-1], upper[:1]))
        outlines.append(ring[np.append(True, abs(np.diff(ring, axis=0)).max(axis=1) > 1e-9)])
    return outlines


def ground_series(solution: Solution, named: bool = True) -> list[Series]:
    """Return the layers shaded by kind, their boundaries and the water line."""
    case, section = solution.case, solution.section
    x, top, bottom = cell_corners(section)
    layer = section.cells["layer"]
    outlines = {i: _polygons(x[layer == i], top[layer == i], bottom[layer == i]) for i in np.unique(layer).tolist()}
    layers, series = case.all_layers, []
    for kind, name in KINDS.items():
        if rings := [ring for index, own in outlines.items() if layers[index].kind == kind for ring in own]:
            series.append(Series(name if named else "", *strokes(rings), "area", colour=_COLOURS[kind]))
    series.append(Series("", *strokes(ring for own in outlines.values() for ring in own), colour=GREY, weight=0.4))
    series.append(Series("", *strokes([case.outline]), colour=INK, weight=0.8))
    if case.water or case.sea_level is not None:
        strips = section.strips
        ends = strips["water"][:-1] + strips["water_slope"][:-1] * np.diff(strips["x"])
        line = np.column_stack((strips["x"][:-1], strips["water"][:-1], strips["x"][1:], ends)).reshape(-1, 2)
        series.append(Series(Text("water", "水位") if named else "", *strokes([line]), colour=BLUE, weight=0.8))
    return series


def _arrow(x: float, y: float, dx: float, dy: float) -> list[tuple[float, float]]:
    """Return an arrow along (dx, dy) with its tip at (x, y)."""
    barbs = [(x - 0.35 * dx + side * 0.15 * dy, y - 0.35 * dy - side * 0.15 * dx) for side in (-1, 1)]
    return [(x - dx, y - dy), (x, y), barbs[0], (x, y), barbs[1]]


def _load_series(solution: Solution, ends: tuple[float, float]) -> Iterator[Series]:
    strips, lines, places, labels = solution.section.strips, list[ArrayLike](), [], []
    size = 0.028 * (ends[1] - ends[0])
    for load in solution.case.surcharges:
        left, right = max(load.x1, ends[0]), min(load.x2, ends[1])
        x = np.linspace(left + 1e-6, right - 1e-6, max(2, round((right - left) / size)))
        y = surface_at(strips, x)
        lines += [np.column_stack((x, y + size)), *(_arrow(*tip, 0.0, -size) for tip in zip(x, y, strict=True))]
        places.append((x.mean(), y.max() + size))
        labels.append(f"q = {load.q:g} kPa")
    for x, y, down, right in solution.section.loads.tolist():
        if force := math.hypot(down, right):
            lines.append(_arrow(x, y, 2.0 * size * right / force, -2.0 * size * down / force))
            places.append((x - 2.0 * size * right / force, y + 2.0 * size * down / force))
            labels.append(f"{force:.4g} kN/m")
    if lines:
        places.append((places[0][0], max(y for _, y in places) + size))  # It keeps room above the labels.
        yield Series("", *strokes(lines), colour=AMBER, weight=0.5)
        yield Series(
            "", *strokes([places]), "labels", colour=AMBER, labels=labels, label_side="above", label_ground=True
        )


def _works_series(solution: Solution) -> Iterator[Series]:
    x, top, bottom = cell_corners(solution.section)
    zone = solution.section.cells["zone"]
    if rings := [
        ring for n in np.unique(zone[zone > 0]) for ring in _polygons(x[zone == n], top[zone == n], bottom[zone == n])
    ]:
        yield Series(Text("improved", "改良範囲"), *strokes(rings), "area", colour="#E07B00")
        yield Series("", *strokes(rings), "dashed", colour=AMBER, weight=0.6)
    if ties := [[(tie.x1, tie.y1), (tie.x2, tie.y2)] for tie in solution.case.reinforcement]:
        yield Series(Text("reinforcement", "補強材"), *strokes(ties), colour="#00707A", weight=1.2)


def _surface_series(solution: Solution, mass: Mass, others: Sequence[Mass]) -> Iterator[Series]:
    circle, case = mass.circle, solution.case
    if others:
        name = Text("other minima", "他の極小すべり面")
        yield Series(name, *strokes(arc(other, 24) for other in others), "dashed", colour="#D98880", weight=0.6)
    if barriers := case.search.barriers:
        lines = [[(line.x1, line.y1), (line.x2, line.y2)] for line in barriers]
        yield Series(Text("never cut", "通過禁止"), *strokes(lines), colour=INK, weight=1.5)
    yield Series(Text("slip surface", "すべり面"), *strokes([arc(mass)]), colour=RED, weight=1.3)
    if forces := inner_forces(mass, case.method):
        low, high = np.interp(forces.x, *mass.base.T), surface_at(solution.section.strips, forces.x)
        shown = np.where(abs(forces.level - (low + high) / 2) < high - low, forces.level, np.nan)
        yield Series(Text("line of thrust", "推力線"), forces.x, shown, "dashed", colour="#6A3D9A", weight=0.7)
    # A flat circle's centre is so far away that the section would shrink to nothing.
    if circle and circle.r < 0.8 * float(np.ptp(solution.section.strips["x"])):
        level = circle.yc - min(y for _, y in mass.ends) < 0.15 * circle.r  # Then a radius runs beside the centre.
        radii = [mass.ends[0], (circle.xc, circle.yc), mass.ends[1]]
        yield Series("", *strokes([radii]), "dashed", colour=RED, weight=0.4)
        yield Series(
            "",
            [circle.xc],
            [circle.yc],
            "cross",
            colour=RED,
            labels=[f"Fs = {mass.fs:.3f}"],
            label_side="below" if level else "left" if mass.entry_side > 0 else "right",
            label_ground=True,
        )
    else:
        lowest = mass.base[mass.base[:, 1].argmin()]
        labels = [f"Fs = {mass.fs:.3f}"]
        yield Series(
            "", *strokes([[lowest]]), "labels", colour=RED, labels=labels, label_side="below", label_ground=True
        )
    if case.pass_point:
        yield Series(Text("pass point", "通過点"), *strokes([[case.pass_point]]), "points", colour=INK)


def _near(solution: Solution, masses: Sequence[Mass]) -> tuple[float, float]:
    """Return the x between which lie the corners of the ground, the edges of its loads, and the slip surfaces."""
    (first, _), *corners, (last, _) = solution.case.surface
    edges = (x for load in solution.case.surcharges for x in (load.x1, load.x2) if first < x < last)
    xs = [*(x for x, _ in corners), *edges, *(x for mass in masses for x in (mass.left, mass.right))]
    margin = 0.3 * (max(xs) - min(xs))
    return max(min(xs) - margin, first), min(max(xs) + margin, last)


def section_chart(result: SlipResult, *, near: bool = False) -> Chart:
    """Return the section with its layers, water, loads and the slip surface that decides the verdict.

    `near` leaves out the far ground, and is for a section that is level there.
    """
    solution, case = result.solution, result.solution.case
    others = [
        mass for mass in (solution.found.minima if solution.found else (solution.mass,)) if mass is not result.deciding
    ]
    x = solution.section.strips["x"]
    ends = _near(solution, [result.deciding, *others]) if near else (float(x[0]), float(x[-1]))
    series = [
        *(dataclasses.replace(each, x=np.clip(each.x, *ends)) for each in ground_series(solution)),
        *_load_series(solution, ends),
        *_works_series(solution),
        *_surface_series(solution, result.deciding, others),
    ]
    shown = Names(case.all_layers, case.layer_names).layers
    names = [[full, *[name] * name.isdecimal()] for full, name in zip(shown, case.layer_names, strict=True)]
    series += layer_labels(solution.section, names, series)
    return Chart(Text("Section and slip surface", "断面とすべり面"), X, Y, series, true_scale=True, height=0.62)


def centre_chart(result: SlipResult) -> Chart:
    """Return the contours of the least Fs at each centre."""
    from contourpy import contour_generator

    section, mass = result.solution.section, result.solution.mass
    found, (xc, yc, _) = centre_map(section, search_rules(result.solution.case), mass), mass.row
    contours = contour_generator(found.x, found.y, np.ma.masked_invalid(found.fs), line_type="Separate")
    levels = sorted({math.ceil(100 * result.fs * over) / 100 for over in (1.004, 1.02, 1.05, 1.1, 1.2, 1.35, 1.6)})
    series = []
    for level, colour in zip(levels, _CONTOURS, strict=False):
        if lines := [np.asarray(line) for line in contours.lines(level)]:
            series.append(Series(f"{level:.2f}", *strokes(lines), colour=colour, weight=0.7))
    row, column = np.nonzero(np.isfinite(found.fs))
    tried = Series(Text("valid centres", "有効な中心"), found.x[column], found.y[row], "dots", colour="#BFBFBF")
    least = Series("", [xc], [yc], "cross", colour=RED, labels=[f"{result.fs:.3f}"], label_ground=True)
    axes = Axis(Text("Centre x (m)", "中心 x (m)")), Axis(Text("Centre y (m)", "中心 y (m)"))
    return Chart(Text("Fs over the centres", "中心位置ごとの安全率"), *axes, [tried, *series, least], true_scale=True)
