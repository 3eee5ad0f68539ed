"""Kernels that judge one circle: which of its masses may slide, and the least safety factor among them."""

import math

import numpy as np

from portrel.arrays import Floats, fused_kernel, inline_kernel, kernel, lean_kernel, merged_kernel
from portrel.slip.equilibrium.balance import ROUGH_PRECISION, balance, rough, verdict
from portrel.slip.equilibrium.judge import (
    BASE,
    CRACK,
    DIRECTION,
    ENTRY,
    EXIT,
    FORBIDDEN,
    LEAST_WIDTH,
    NEAR,
    NO_LOAD,
    SHALLOW,
    SIDE,
    WINDOW,
    Judge,
)
from portrel.slip.equilibrium.methods import PRECISION, solve_to
from portrel.slip.equilibrium.trial_line import judge_pieces
from portrel.slip.geometry.polyline import along_floor
from portrel.slip.geometry.records import TOUCH, Records, Section
from portrel.slip.geometry.slicing import (
    AIR,
    BELOW_BASE,
    arc_level,
    cover_at,
    cut_arc,
    cut_slices,
    line_crossings,
    orient,
    static_load,
    strip_beyond,
    top_at,
)


@fused_kernel
def _greatest_depth(strips: Records, pieces: Records, xc: float, yc: float, r: float) -> float:
    depth = 0.0
    for piece in pieces:
        slope = strips[piece.strip].top_slope
        x = min(max(xc + r * slope / math.sqrt(1.0 + slope * slope) if slope else xc, piece.left), piece.right)
        depth = max(depth, top_at(strips, piece.strip, x) - arc_level(x, xc, yc, r))
    return depth


@fused_kernel
def _cuts_barrier(barriers: Floats, left: float, right: float, xc: float, yc: float, r: float) -> bool:
    """Return whether the arc between `left` and `right`, or a crack at its end, crosses a barrier."""
    for i in range(len(barriers)):
        x, y = barriers[i, 0] - xc, barriers[i, 1] - yc
        dx, dy = barriers[i, 2] - barriers[i, 0], barriers[i, 3] - barriers[i, 1]
        span = math.hypot(dx, dy)
        along = -(x * dx + y * dy) / span
        square = along * along - (x * x + y * y - r * r)
        for sign in (-1.0, 1.0):
            at = along + sign * math.sqrt(max(square, 0.0))
            met = square > 0.0 and NEAR < at < span - NEAR and y + dy * at / span <= 0.0
            if met and left - TOUCH <= xc + x + dx * at / span <= right + TOUCH:
                return True
        for end in (left - xc, right - xc):
            share = (end - x) / dx if dx != 0.0 else -1.0
            if NEAR < share * span < span - NEAR and y + dy * share > arc_level(end, 0.0, 0.0, r) + NEAR:
                return True
    return False


@fused_kernel
def _crack_splits(section: Section, j: int, x: float, side: int, y: float) -> bool:
    """Return whether a crack that rises from (x, y) runs through a structure, or a layer never to be cut."""
    strips, cells = section.strips, section.cells
    beyond = strip_beyond(strips, j, x, side)
    top = top_at(strips, j, x)
    for k in range(strips[j].first, strips[j + 1].first):
        if top <= y + NEAR:
            break
        if cells[k].rigid or cells[k].no_cut:
            for other in range(strips[beyond].first, strips[beyond + 1].first):
                if cells[other].layer == cells[k].layer:
                    return True
        top = cells[k].bottom + cells[k].slope * (x - strips[j].x)
    return False


@fused_kernel
def _is_sliver(section: Section, pieces: Records, xc: float, side: int, crack: float) -> bool:
    """Return whether a mass of soil is too slender for the crack above a low centre: a column on a steep face.

    The crack may be as high as a half circle is wide, but only a fifth of the width if the arc has no rising part.
    """
    left, right = pieces[0].left, pieces[-1].right
    if crack <= (right - left + 8.0 * max(xc - left if side > 0 else right - xc, 0.0)) / 5.0:
        return False
    for piece in pieces:
        for k in range(section.strips[piece.strip].first, piece.cell + 1):
            if section.cells[k].rigid or section.cells[k].no_cut:
                return False
    return True


@fused_kernel
def _trim_to_crack(section: Section, pieces: Records, xc: float, yc: float, r: float, side: int) -> tuple[int, int]:
    """Cut off the part, at the entry end, that is shallower than the tension crack. Return the range of pieces left."""
    for step in range(len(pieces)):
        i = step if side < 0 else len(pieces) - 1 - step
        piece, strip = pieces[i], section.strips[pieces[i].strip]
        x = piece.left if side < 0 else piece.right
        if top_at(section.strips, piece.strip, x) - arc_level(x, xc, yc, r) < section.crack_depth - NEAR:
            height = strip.top - section.crack_depth + strip.top_slope * (xc - strip.x) - yc
            x = xc + line_crossings(height, strip.top_slope, r)[0 if side < 0 else 1]
            # Where the crack ends just on the edge of a piece, rounding may put it to either side.
            if not (
                piece.left - NEAR < x < piece.right - NEAR if side < 0 else piece.left + NEAR < x < piece.right + NEAR
            ):
                continue
            x = min(max(x, piece.left), piece.right)
        if side < 0:
            piece.left = x
            return i, len(pieces)
        piece.right = x
        return 0, i + 1
    return 0, 0


@fused_kernel
def _outside_limits(section: Section, judge: Judge, pieces: Records, xc: float, yc: float, r: float, side: int) -> int:
    """Return the limit of the search that a mass breaks, or 0."""
    rules, strips = judge.rules[0], section.strips
    if rules.entry_side and side != rules.entry_side:
        return DIRECTION
    if pieces[-1].right - pieces[0].left < min(rules.least_depth, LEAST_WIDTH):
        return SHALLOW
    for end in (-1, 1):
        j, x = (pieces[0].strip, pieces[0].left) if end < 0 else (pieces[-1].strip, pieces[-1].right)
        low, high = (rules.entry_min, rules.entry_max) if end == side else (rules.exit_min, rules.exit_max)
        if not low - NEAR <= x <= high + NEAR:
            return ENTRY if end == side else EXIT
        crack = cover_at(strips, j, x, end, yc) if abs(x - xc) >= r - TOUCH else 0.0
        # The exit end is pressed into the ground beside it, so it cannot open as a crack.
        if crack > NEAR and (end != side or not rules.low_centres or _crack_splits(section, j, x, end, yc)):
            return CRACK
        if crack > section.crack_depth + NEAR and not rules.held and _is_sliver(section, pieces, xc, side, crack):
            return CRACK
    for piece in pieces:
        if section.cells[piece.cell].no_cut and piece.right - piece.left > NEAR:
            return FORBIDDEN
    return FORBIDDEN if _cuts_barrier(judge.barriers, pieces[0].left, pieces[-1].right, xc, yc, r) else 0


@inline_kernel
def _is_balanced(section: Section, pieces: Records) -> bool:
    """Return whether a mass lies within one level strip, where nothing can drive it."""
    j = pieces[0].strip
    strip, driven = (
        section.strips[j],
        section.kh > 0.0 or section.crack_depth + section.crack_water > 0.0 or len(section.loads),
    )
    if driven or j != pieces[-1].strip or strip.top_slope != 0.0 or strip.water_slope != 0.0:
        return False
    for k in range(strip.first, section.strips[j + 1].first):
        if section.cells[k].slope != 0.0:
            return False
    return bool(strip.x < pieces[0].left and pieces[-1].right < section.strips[j + 1].x)


@fused_kernel
def _judge_mass(
    section: Section,
    judge: Judge,
    straight: Records | None,
    pieces: Records,
    xc: float,
    yc: float,
    r: float,
    way: int,
    best: float,
) -> float:
    """Return the lesser of `best` and the Fs of one mass, and note the outcome.

    With `way` −1 the mass slides against its static load. `straight` is the judge's: numba sees that it is None only
    in an argument.
    """
    rules, outcome, strips = judge.rules[0], judge.outcome[0], section.strips
    refused = 0
    for piece in pieces:
        if piece.cell == BELOW_BASE:
            refused = BASE
    for j, x in ((pieces[0].strip, pieces[0].left), (pieces[-1].strip, pieces[-1].right)):
        at_side = x <= strips[0].x + NEAR or x >= strips[-1].x - NEAR
        if at_side and top_at(strips, j, x) - arc_level(x, xc, yc, r) > NEAR:
            refused |= SIDE
    if straight is not None and rules.composite and not refused & SIDE:
        for piece in pieces:
            if refused or section.cells[piece.cell].no_cut:
                count = along_floor(section, pieces, xc, yc, r, rules.slices, straight)
                low = (
                    rules.searching
                    and not rules.low_centres
                    and max(xc - pieces[0].left, pieces[-1].right - xc) >= r - TOUCH
                )
                if count and not low:
                    return judge_pieces(section, judge, straight[:count], xc, yc, r, way, best)
                outcome.refused |= CRACK if count else BASE
                return best
    depth = _greatest_depth(strips, pieces, xc, yc, r)
    if refused or depth < rules.least_depth:
        outcome.refused |= refused or SHALLOW
        outcome.too_thin = max(outcome.too_thin, 0.0 if refused else depth)
        return best
    if _is_balanced(section, pieces):
        outcome.refused |= NO_LOAD
        return best
    side = 0
    # The direction follows from the whole mass. A tension crack then shortens it, and may hold water.
    for _ in range(2 if section.crack_depth > 0.0 or section.crack_water > 0.0 else 1):
        if side and section.crack_depth > TOUCH:
            first, end = _trim_to_crack(section, pieces, xc, yc, r, side)
            pieces = pieces[first:end]
            if len(pieces) == 0:
                outcome.refused |= SHALLOW
                return best
        slices = judge.slices[: cut_slices(section, pieces, xc, yc, r, rules.slices, side, judge.slices)]
        if not side:
            side = way if static_load(slices) >= 0.0 else -way
            if section.kh > 0.0 and rules.entry_side:
                side = rules.entry_side  # the inertia force can drive a mass against its own weight
    refused = _outside_limits(section, judge, pieces, xc, yc, r, side) if rules.searching else 0
    if refused:
        outcome.refused |= refused
        return best
    orient(section, slices, side)
    left, right, count, tilt, divisor = pieces[0].left, pieces[-1].right, len(slices), math.nan, math.nan
    if straight is None:
        resistance, load = solve_to(slices, rules.method, ROUGH_PRECISION if rough(judge) else PRECISION, judge.terms)
    else:
        resistance, load, tilt, divisor, count = balance(section, judge, count, side, xc, yc, r, True, left, right)
    fs = verdict(judge, resistance, load, count)
    if fs < best:
        outcome.resistance, outcome.load, outcome.left, outcome.right = resistance or fs * load, load, left, right
        outcome.inclination, outcome.divisor, outcome.straight = tilt, divisor, 0
        outcome.lowest = arc_level(min(max(xc, left), right), xc, yc, r)
        outcome.depth, outcome.count, outcome.entry_side = depth, count, side
        j, x = (pieces[0].strip, left) if side < 0 else (pieces[-1].strip, right)
        outcome.crack = cover_at(strips, j, x, side, arc_level(x, xc, yc, r))
    return min(fs, best)


@merged_kernel
def _judge_masses(
    section: Section, judge: Judge, xc: float, yc: float, r: float, only_at: float, way: int, best: float
) -> float:
    pieces, strips = judge.pieces, section.strips
    count, start = cut_arc(strips, section.cells, xc, yc, r, pieces, judge.cuts), 0
    for i in range(count):
        if pieces[i].cell == AIR:
            start = i + 1
            continue
        x = pieces[i].right
        # A mass also ends where the arc only touches the surface, as a toe circle does.
        goes_on = i + 1 < count and pieces[i + 1].cell != AIR
        if goes_on and cover_at(strips, pieces[i].strip, x, 1, arc_level(x, xc, yc, r)) > TOUCH:
            continue
        if not (only_at < pieces[start].left - NEAR or only_at > x + NEAR):
            best = _judge_mass(section, judge, judge.straight, pieces[start : i + 1], xc, yc, r, way, best)
        start = i + 1
    return best


@lean_kernel
def judge_circle(section: Section, judge: Judge, xc: float, yc: float, r: float, only_at: float) -> float:
    """Return the least Fs among the masses of a circle, or infinity if none may slide.

    With `only_at` a number, only a mass that holds that x counts. `judge.slices` are those of the last mass tried.
    """
    rules, outcome, best = judge.rules[0], judge.outcome[0], math.inf
    outcome.refused, outcome.too_thin = 0, 0.0
    if not (rules.xc_min <= xc <= rules.xc_max and rules.yc_min <= yc <= rules.yc_max and 0.0 < r <= rules.r_max):
        outcome.refused = WINDOW if r <= rules.r_max else 0
        return best
    for way in (1, -1):
        best = _judge_masses(section, judge, xc, yc, r, only_at, way, best)
        # Where the ranges forbid the way that the weight turns, an earthquake may still drive the other.
        if not (section.kh > 0.0 and outcome.refused & (ENTRY | EXIT)):
            break
    return best


@kernel
def judge_circles(section: Section, judge: Judge, circles: Floats) -> Floats:
    """Return, for each row (xc, yc, r), its Fs and the left end, right end, lowest level and depth of its mass.

    Where Fs is infinite, the second column holds the reasons instead.
    """
    found = np.empty((len(circles), 5))
    outcome, pass_x = judge.outcome[0], judge.rules[0].pass_x
    for i in range(len(circles)):
        found[i, 0] = judge_circle(section, judge, circles[i, 0], circles[i, 1], circles[i, 2], pass_x)
        found[i, 1], found[i, 2], found[i, 3] = outcome.left, outcome.right, outcome.lowest
        found[i, 4] = outcome.depth
        if math.isinf(found[i, 0]):
            found[i, 1] = outcome.refused
    return found
