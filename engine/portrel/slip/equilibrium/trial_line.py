"""Kernels that judge one polyline: whether its mass may slide, and its safety factor."""

import math

from portrel.arrays import Floats, inline_kernel, inner_kernel, lean_kernel
from portrel.slip.equilibrium import judge as reasons
from portrel.slip.equilibrium.balance import TRUSTED_DIVISOR, balance, verdict
from portrel.slip.equilibrium.judge import LEAST_WIDTH, NEAR, Judge
from portrel.slip.geometry.polyline import base_at, cut_line, slice_line
from portrel.slip.geometry.records import TOUCH, Records, Section
from portrel.slip.geometry.slicing import AIR, BELOW_BASE, cover_at, orient, top_at

LEAST_TILT = -0.03
"""With a negative λ the slices would drag each other along. A free search would find such surfaces with any low Fs."""
SHORT_OF_GROUND = 5.0
"""An end of a polyline may lie this many times `along` under the ground, and still be on it."""


@inline_kernel
def _thickness(strips: Records, pieces: Records, i: int, x: float) -> float:
    return top_at(strips, pieces[i].strip, x) - base_at(pieces, i, x)


@inner_kernel
def _trim_to_crack(section: Section, pieces: Records, side: int) -> tuple[int, int]:
    """Cut off the part, at the entry end, that is shallower than the tension crack. Return the range of pieces left."""
    for step in range(len(pieces)):
        i = step if side < 0 else len(pieces) - 1 - step
        outer, inner = (pieces[i].left, pieces[i].right) if side < 0 else (pieces[i].right, pieces[i].left)
        short = section.crack_depth - _thickness(section.strips, pieces, i, outer)
        over = _thickness(section.strips, pieces, i, inner) - section.crack_depth
        if short > 0.0 and over <= NEAR:
            continue
        x = outer + (inner - outer) * short / (short + over) if short > 0.0 else outer
        if side > 0:
            pieces[i].right = x
            return 0, i + 1
        pieces[i].level, pieces[i].left = base_at(pieces, i, x), x
        return i, len(pieces)
    return 0, 0


@inner_kernel
def _cuts_barrier(barriers: Floats, pieces: Records) -> bool:
    """Return whether a barrier has a point above the surface and one below it. An end may lie on the surface."""
    for n in range(len(barriers)):
        x1, y1, x2, y2 = barriers[n, 0], barriers[n, 1], barriers[n, 2], barriers[n, 3]
        above = below = False
        for i in range(len(pieces)):
            left, right = max(pieces[i].left, min(x1, x2)), min(pieces[i].right, max(x1, x2))
            if left <= right + TOUCH:
                for x, upright in ((left, y1), (right, y2)):
                    height = (y1 + (y2 - y1) * (x - x1) / (x2 - x1) if x1 != x2 else upright) - base_at(pieces, i, x)
                    above, below = above or height > NEAR, below or height < -NEAR
        if above and below:
            return True
    return False


@inner_kernel
def _outside_limits(section: Section, judge: Judge, pieces: Records, side: int) -> int:
    rules = judge.rules[0]
    if rules.entry_side and side != rules.entry_side:
        return reasons.DIRECTION
    if pieces[-1].right - pieces[0].left < min(rules.least_depth, LEAST_WIDTH):
        return reasons.SHALLOW
    entry, exit_ = (pieces[-1].right, pieces[0].left) if side > 0 else (pieces[0].left, pieces[-1].right)
    if not rules.entry_min - NEAR <= entry <= rules.entry_max + NEAR:
        return reasons.ENTRY
    if not rules.exit_min - NEAR <= exit_ <= rules.exit_max + NEAR:
        return reasons.EXIT
    for piece in pieces:
        if section.cells[piece.cell].no_cut and piece.right - piece.left > NEAR:
            return reasons.FORBIDDEN
    return reasons.FORBIDDEN if _cuts_barrier(judge.barriers, pieces) else 0


@inner_kernel
def judge_pieces(
    section: Section, judge: Judge, pieces: Records, xc: float, yc: float, r: float, way: int, best: float
) -> float:
    """Return the lesser of `best` and the Fs of the mass above straight pieces, and note the outcome.

    r is 0 for a surface without a centre. With `way` −1 the mass slides against its static load.
    """
    rules, outcome, strips, slices = judge.rules[0], judge.outcome[0], section.strips, judge.slices
    depth, lowest = 0.0, math.inf
    for i in range(len(pieces)):
        for x in (pieces[i].left, pieces[i].right):
            depth, lowest = max(depth, _thickness(strips, pieces, i, x)), min(lowest, base_at(pieces, i, x))
    if depth < rules.least_depth:
        outcome.refused |= reasons.SHALLOW
        return best
    count, turning = slice_line(section, pieces, rules.slices, slices), 0.0
    for i in range(count):
        turning += (slices[i].effective + slices[i].q) * slices[i].sin
    for load in section.loads:
        for i in range(count):
            if abs(load.x - slices[i].x) <= 0.5 * slices[i].width and load.y >= slices[i].y:
                turning += load.vertical * slices[i].sin - load.horizontal * slices[i].cos
    side = way if turning >= 0.0 else -way
    if section.kh > 0.0 and rules.entry_side:
        side = rules.entry_side
    if section.crack_depth > TOUCH:
        first, end = _trim_to_crack(section, pieces, side)
        pieces = pieces[first:end]
        if len(pieces) == 0:
            outcome.refused |= reasons.SHALLOW
            return best
        count = slice_line(section, pieces, rules.slices, slices)
    left, right, last = pieces[0].left, pieces[-1].right, len(pieces) - 1
    covers = (
        cover_at(strips, pieces[0].strip, left, -1, pieces[0].level),
        cover_at(strips, pieces[last].strip, right, 1, base_at(pieces, last, right)),
    )
    refused = _outside_limits(section, judge, pieces, side) if rules.searching else 0
    if covers[0 if side > 0 else 1] > max(SHORT_OF_GROUND * rules.along, 0.1 * rules.least_depth):
        refused, outcome.at = reasons.CRACK, right if side < 0 else left
    if refused:
        outcome.refused |= refused
        return best
    orient(section, slices[:count], side)
    resistance, load, tilt, divisor, count = balance(section, judge, count, side, xc, yc, r, False, left, right)
    # While a polyline is being bent, it is steered away from both limits, so it may start beyond them.
    least_divisor, least_tilt = (
        (TRUSTED_DIVISOR, LEAST_TILT) if rules.slices > 0 else (0.75 * TRUSTED_DIVISOR, -math.inf)
    )
    if rules.searching and r == 0.0 and (divisor < least_divisor or tilt < least_tilt):
        resistance = math.nan
    fs = verdict(judge, resistance, load, count)
    if fs < best:
        outcome.resistance, outcome.load, outcome.left, outcome.right = fs * load, load, left, right
        outcome.lowest, outcome.depth, outcome.count, outcome.entry_side = lowest, depth, count, side
        outcome.crack, outcome.inclination, outcome.divisor, outcome.straight = (
            covers[1 if side > 0 else 0],
            tilt,
            divisor,
            1,
        )
    return min(fs, best)


@inline_kernel
def _is_outside(strips: Records, pieces: Records, i: int, film: float) -> bool:
    """Return whether a piece is in the air, or is a long tail that lies within `film` of the ground."""
    left, right = pieces[i].left, pieces[i].right
    thin = max(_thickness(strips, pieces, i, left), _thickness(strips, pieces, i, right)) < film
    return bool(pieces[i].cell == AIR or (thin and right - left > 20.0 * film))


@lean_kernel
def judge_line(section: Section, judge: Judge, points: Floats, way: int) -> float:
    """Return the Fs of the mass above a polyline whose x does not fall, or infinity if it may not slide."""
    rules, outcome, strips, pieces = judge.rules[0], judge.outcome[0], section.strips, judge.straight
    assert pieces is not None
    film = 0.1 * rules.least_depth if rules.searching else 0.0
    first, end = 0, cut_line(strips, section.cells, points, rules.along, pieces, judge.cuts)
    while first < end and _is_outside(strips, pieces, first, film):
        first += 1
    while first < end and _is_outside(strips, pieces, end - 1, film):
        end -= 1
    outcome.refused = reasons.SHALLOW if first == end else 0
    for i in range(first, end):
        piece = pieces[i]
        if (
            piece.cell == AIR
            and -min(_thickness(strips, pieces, i, piece.left), _thickness(strips, pieces, i, piece.right))
            < rules.along
        ):
            piece.cell = (
                strips[piece.strip].first if strips[piece.strip].first < strips[piece.strip + 1].first else BELOW_BASE
            )
        # A long film that joins two masses carries no force, but would serve as a lever in the balance of moments.
        if piece.cell >= 0 and _is_outside(strips, pieces, i, film):
            piece.cell = AIR
        if piece.cell < 0:
            outcome.refused, outcome.at = (
                reasons.LEAVES if piece.cell == AIR else reasons.BASE,
                0.5 * (piece.left + piece.right),
            )
    for i in (first, end - 1):
        for x in (strips[0].x, strips[-1].x):
            reaches = first < end and pieces[i].left - NEAR <= x <= pieces[i].right + NEAR
            if reaches and _thickness(strips, pieces, i, x) > SHORT_OF_GROUND * rules.along:
                outcome.refused, outcome.at = reasons.SIDE, x
    if outcome.refused:
        return math.inf
    return judge_pieces(section, judge, pieces[first:end], pieces[first].left, pieces[first].level, 0.0, way, math.inf)
