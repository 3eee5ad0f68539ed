"""Kernels that bend a polyline down to the nearest minimum of Fs.

Its ends slide on the ground, and its corners move one or a few at a time, each move with a step of its own that grows
while it gains and shrinks when it does not. A corner also moves along either of its sides, which leaves that side in
the thin seam that it may have found.
"""

import math
from typing import NamedTuple

import numpy as np

from portrel.arrays import Floats, inner_kernel, kernel
from portrel.slip.equilibrium.balance import TRUSTED_DIVISOR
from portrel.slip.equilibrium.judge import Judge
from portrel.slip.equilibrium.trial_line import judge_line
from portrel.slip.geometry.records import Section

HUMP = math.tan(math.radians(25.0))
"""The sharpest downward turn. A surface may follow a seam over a rise, but a mass cannot slide over a ridge."""
STEEPEST = math.tan(math.radians(85.0))
UP, SIDEWAYS, ALONG_LEFT, ALONG_RIGHT, SIDE_UP, ALL_BEFORE, ALL_AFTER = range(7)
MOVES, MOST_SWEEPS = 7, 60


class Track(NamedTuple):
    """The surface of the ground, on which the ends of a polyline slide."""

    points: Floats
    lengths: Floats
    """The distance along it of each point."""
    corners: Floats
    """The distances of its sharp bends, at which an end pauses: minima often lie there."""


@inner_kernel
def _place(track: Track, state: Floats, points: Floats) -> None:
    """Fill `points` from `state`, whose end rows hold a distance along the ground in place of x."""
    for i in range(len(state)):
        points[i, 0], points[i, 1] = state[i, 0], state[i, 1]
    for i in (0, len(state) - 1):
        at, low, high = min(max(state[i, 0], 0.0), track.lengths[-1]), 0, len(track.lengths) - 1
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if track.lengths[middle] <= at else (low, middle)
        share = (at - track.lengths[low]) / (track.lengths[high] - track.lengths[low])
        for j in range(2):
            points[i, j] = track.points[low, j] + share * (track.points[high, j] - track.points[low, j])


@inner_kernel
def _fs(section: Section, judge: Judge, track: Track, state: Floats, points: Floats) -> float:
    _place(track, state, points)
    before = -math.inf
    for i in range(1, len(points)):
        run, rise = points[i, 0] - points[i - 1, 0], points[i, 1] - points[i - 1, 1]
        if not abs(rise) < STEEPEST * run or (
            rise < before * run and before * run - rise > HUMP * (run + before * rise)
        ):
            return math.inf
        before = rise / run
    fs = judge_line(section, judge, points, 1)
    # The pass point is a corner, but the mass might end before it.
    held = not (
        judge.rules[0].pass_x < judge.outcome[0].left - 1e-4 or judge.rules[0].pass_x > judge.outcome[0].right + 1e-4
    )
    # Steered away from shear that acts with the movement between slices, rather than stopped: a seed may start there.
    backwards = -judge.outcome[0].inclination if judge.outcome[0].inclination < 0.0 else 0.0
    # Likewise from a small divisor, with a margin for the change that more slices will make.
    short = 1.02 * TRUSTED_DIVISOR - judge.outcome[0].divisor
    return fs * (1.0 + 20.0 * (backwards + (short if short > 0.0 else 0.0))) if held else math.inf


@inner_kernel
def _move(track: Track, state: Floats, points: Floats, i: int, move: int, step: float, pinned: int) -> bool:
    """Make one move of corner `i` in `state`, whose polyline is `points`. Return False if it has no such move."""
    last = len(state) - 1
    first, end = (0, i) if move == ALL_BEFORE else (i, last) if move == ALL_AFTER else (i, i + (move == SIDE_UP))
    if first <= pinned <= end or ((i == 0 or i == last) and move != SIDEWAYS) or (move == SIDE_UP and end == last):
        return False
    if i == 0 or i == last:
        for corner in track.corners:
            if 1e-6 < (corner - state[i, 0]) / step < 1.0:
                step = corner - state[i, 0]
        state[i, 0] += step
        return True
    left = (points[i, 1] - points[i - 1, 1]) / (points[i, 0] - points[i - 1, 0])
    right = (points[i + 1, 1] - points[i, 1]) / (points[i + 1, 0] - points[i, 0])
    if move == UP or move == SIDE_UP:  # noqa: SIM109
        for n in range(first, end + 1):
            state[n, 1] += step
        return True
    # On a gentle bend, a move along the surface changes next to nothing.
    if move != SIDEWAYS and abs(right - left) < 0.15 * (1.0 + left * right):
        return False
    slope = left if move == ALONG_LEFT or move == ALL_AFTER else 0.0 if move == SIDEWAYS else right  # noqa: SIM109
    run = step / math.sqrt(1.0 + slope * slope)
    for n in range(first, end + 1):
        state[n, 0] += run
        state[n, 1] += run * slope
    return True


@inner_kernel
def _copy(source: Floats, target: Floats) -> None:
    for i in range(len(source)):
        target[i, 0], target[i, 1] = source[i, 0], source[i, 1]


@kernel
def bend(
    section: Section, judge: Judge, track: Track, state: Floats, pinned: int, step: float, precision: float
) -> tuple[float, Floats]:
    """Move `state` in place to a local minimum, and return its Fs and its polyline.

    The corner `pinned` stays, if it is one. `step` is the first move in metres. It stops after three sweeps in a row
    that gain less than `precision`, a share of Fs. A start that is not admissible has one sweep to become so.
    """
    room, steps = np.empty((4, len(state), 2)), np.empty((len(state), MOVES))
    trial, start, points, tried = room[0], room[1], room[2], room[3]
    for i in range(len(state)):
        for move in range(MOVES):
            steps[i, move] = step
    best, idle = _fs(section, judge, track, state, points), 0
    for _ in range(MOST_SWEEPS):
        before = best
        _copy(state, start)
        for i in range(len(state)):
            for move in range(MOVES):
                gained = False
                for _ in range(2):
                    _copy(state, trial)
                    if not _move(track, trial, points, i, move, steps[i, move], pinned):
                        gained = True
                        break
                    fs = _fs(section, judge, track, trial, tried)
                    if fs < best:
                        best, gained, steps[i, move] = fs, True, 1.5 * steps[i, move]
                        _copy(trial, state)
                        _copy(tried, points)
                        break
                    steps[i, move] = -steps[i, move]
                steps[i, move] *= 1.0 if gained else 0.35
        while best < before:  # go on in the direction of the whole sweep, for as long as that gains
            for i in range(len(state)):
                trial[i, 0], trial[i, 1] = 2.0 * state[i, 0] - start[i, 0], 2.0 * state[i, 1] - start[i, 1]
            fs = _fs(section, judge, track, trial, tried)
            if not fs < best:
                break
            best = fs
            _copy(trial, state)
            _copy(tried, points)
        idle = idle + 1 if before - best <= precision * best else 0
        if idle == 3 or math.isinf(best):
            break
    return best, points


@kernel
def judge_lines(section: Section, judge: Judge, lines: Floats) -> Floats:
    """Do as `judge_circles` for polylines of equally many points, of which some may repeat."""
    found, outcome = np.empty((len(lines), 5)), judge.outcome[0]
    for i in range(len(lines)):
        found[i, 0] = judge_line(section, judge, lines[i], 1)
        found[i, 1], found[i, 2], found[i, 3], found[i, 4] = outcome.left, outcome.right, outcome.lowest, outcome.depth
    return found
