"""Kernels that slide a circle down to the nearest minimum of Fs.

Fs has sharp valleys, where the arc touches a boundary or a corner, and walls, where a limit is broken. Nelder and
Mead's simplex follows both but can stall in them, so it is restarted at other sizes and angles until it gains nothing.
An end of the arc that has come to a corner of the ground is held there for one restart, which follows that valley.
"""

import math

import numpy as np

from portrel.arrays import Floats, inline_kernel, lean_kernel, merged_kernel
from portrel.slip.equilibrium.judge import Judge
from portrel.slip.equilibrium.trial_circle import judge_circle
from portrel.slip.geometry.records import Records, Section
from portrel.slip.geometry.slicing import arc_level, top_at

CENTRE, FIRST, SECOND, PIN = 4, 5, 6, 7
"""The rows of the simplex's array that are not its points."""


@inline_kernel
def _circle(rules: Records, simplex: Floats, i: int) -> tuple[float, float, float]:
    """Return the circle at a point (xc, yc, lowest level) of the simplex; through the pin, if there is one."""
    xc = min(max(simplex[i, 0], rules[0].xc_min), rules[0].xc_max)
    yc = min(max(simplex[i, 1], rules[0].yc_min), rules[0].yc_max)
    dx, dy = xc - simplex[PIN, 0], yc - simplex[PIN, 1]
    return xc, yc, yc - simplex[i, 2] if math.isnan(dx) else math.sqrt(dx * dx + dy * dy)


@merged_kernel
def _judge(section: Section, judge: Judge, simplex: Floats, i: int) -> None:
    """Judge a point. A circle that is too shallow is lowered to the least depth, so that it slides along that wall."""
    for again in range(2):
        xc, yc, r = _circle(judge.rules, simplex, i)
        simplex[i, 2], simplex[i, 3] = yc - r, judge_circle(section, judge, xc, yc, r, judge.rules[0].pass_x)
        depth = judge.outcome[0].too_thin
        if again or simplex[i, 3] < math.inf or depth == 0.0 or not math.isnan(simplex[PIN, 0]):
            break
        drop = judge.rules[0].least_depth * (1.0 + 1e-6) - depth
        simplex[i, 1], simplex[i, 2] = yc - drop, yc - r - drop


@inline_kernel
def _sort(simplex: Floats, size: int) -> None:
    for i in range(1, size + 1):
        while i and simplex[i, 3] < simplex[i - 1, 3]:
            for j in range(4):
                simplex[i, j], simplex[i - 1, j] = simplex[i - 1, j], simplex[i, j]
            i -= 1


@inline_kernel
def _blend(simplex: Floats, target: int, start: int, towards: int, share: float) -> None:
    for j in range(3):
        simplex[target, j] = simplex[start, j] + share * (simplex[towards, j] - simplex[start, j])


@inline_kernel
def _next_rows(simplex: Floats, size: int, judged: int, precision: float) -> tuple[int, int]:
    """Take the simplex's next step after the row `judged`. Return the range of rows to judge, empty at the end."""
    if judged >= FIRST:
        first, worst = simplex[FIRST, 3], simplex[size, 3]
        poor = first >= simplex[size - 1, 3]
        if judged == FIRST and (first < simplex[0, 3] or poor):
            _blend(simplex, SECOND, CENTRE, size, -2.0 if not poor else -0.5 if first < worst else 0.5)
            return SECOND, SECOND + 1
        second = simplex[SECOND, 3] if judged == SECOND else math.inf
        if poor and not second < min(first, worst):
            for i in range(1, size + 1):
                _blend(simplex, i, 0, i, 0.5)
            return 1, size + 1
        for j in range(4):
            simplex[size, j] = simplex[SECOND if second < first else FIRST, j]
    _sort(simplex, size)
    if simplex[size, 3] - simplex[0, 3] <= precision * abs(simplex[0, 3]):
        return 0, 0
    _blend(simplex, CENTRE, 0, 1, 0.5)
    _blend(simplex, CENTRE, CENTRE, 2, 1.0 / 3.0 if size == 3 else 0.0)
    _blend(simplex, FIRST, CENTRE, size, -1.0)
    return FIRST, FIRST + 1


@merged_kernel
def _descend(section: Section, judge: Judge, simplex: Floats, start: int, size: int, precision: float) -> None:
    """Run the simplex in rows 0 to `size`, whose last column is Fs, as yet unknown from row `start` on.

    The best point is left in row 0. Circles are judged in one place only, since each place is compiled anew.
    """
    end, steps = size + 1, 0
    while start < end and steps <= 60 * size:
        for i in range(start, end):
            _judge(section, judge, simplex, i)
        if math.isinf(simplex[0, 3]):
            break
        start, end = _next_rows(simplex, size, end - 1, precision)
        steps += start == FIRST


@inline_kernel
def _corner_on(strips: Records, xc: float, yc: float, r: float, near: float) -> tuple[float, float]:
    """Return the corner of the ground that is nearest to the lower arc, if it is within `near`; otherwise NaN."""
    found = math.nan, math.nan
    for j in range(1, len(strips) - 1):
        x, before = strips[j].x, top_at(strips, j - 1, strips[j].x)
        y = min(before, strips[j].top)
        if abs(x - xc) < r and (strips[j].top_slope != strips[j - 1].top_slope or abs(before - strips[j].top) > 1e-6):
            miss = abs(y - arc_level(x, xc, yc, r))
            if miss < near:
                found, near = (x, y), miss
    return found


@lean_kernel
def _refine_rows(
    section: Section, judge: Judge, circles: Floats, step: float, precision: float, patience: int, simplex: Floats
) -> float:
    rules, best = judge.rules, math.inf
    for circle in circles:
        xc, yc, r, best, idle = circle[0], circle[1], circle[2], math.inf, 0
        for attempt in range(-1, 30):  # the first only judges the start
            simplex[PIN, 0], simplex[PIN, 1] = rules[0].pass_x, rules[0].pass_y
            simplex[0, 0], simplex[0, 1], simplex[0, 2], simplex[0, 3] = xc, yc, yc - r, best
            known = attempt >= 0
            if known and attempt % 2 and math.isnan(rules[0].pass_x):
                simplex[PIN, 0], simplex[PIN, 1] = _corner_on(section.strips, xc, yc, r, 1e-3 * r)
                known = math.isnan(simplex[PIN, 0])
            size = 0 if attempt < 0 else 3 if math.isnan(simplex[PIN, 0]) else 2
            reach, turn = step * r * (1.0, 0.3, 0.09)[attempt % 3], 2.4 * attempt
            for i in range(1, size + 1):
                simplex[i, 0] = xc + reach * math.cos(turn + 1.6 * i) * (i < 3)
                simplex[i, 1] = yc + reach * math.sin(turn + 1.6 * i) * (i < 3)
                simplex[i, 2] = yc - r + (0.3 if attempt % 4 > 1 else -0.3) * reach * (i == 3)
            _descend(section, judge, simplex, 1 if known else 0, size, precision)
            idle = 0 if attempt < 0 or best - simplex[0, 3] > precision * best else idle + 1
            if attempt < 0 or simplex[0, 3] < best:
                best = simplex[0, 3]
                xc, yc, r = _circle(rules, simplex, 0)
            if math.isinf(best) or (attempt >= 0 and idle >= patience):
                break
        circle[0], circle[1], circle[2] = xc, yc, r
    return float(best)


def refine(section: Section, judge: Judge, circle: Floats, step: float, precision: float, patience: int) -> float:
    """Move `circle` (xc, yc, r) in place to a local minimum, and return its Fs. Of several rows, that of the last.

    `step` is the first move as a share of the radius. It stops after `patience` restarts in a row that gain less
    than `precision`, a share of Fs; with no patience there is no restart.
    """
    return _refine_rows(section, judge, np.atleast_2d(circle), step, precision, patience, np.empty((8, 4)))
