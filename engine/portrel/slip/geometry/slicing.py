"""Kernels that cut the ground above a circle into slices.

The arc is first cut into pieces, at every strip and at every crossing of a boundary, so that each piece lies in one
cell. Pieces are then divided evenly in t = tan(θ/2), which needs no trigonometry and follows a steep arc closely.
Until `orient` is applied, angles and moments are positive clockwise: for a mass that slides to the left.
"""

import math

from portrel.arrays import Floats, fused_kernel, inline_kernel
from portrel.slip.geometry.records import TOUCH, Records, Section, record_type

AIR, BELOW_BASE = -1, -2

PIECE = record_type("left right level slope", "strip cell")
"""A stretch of a slip surface in one cell. A straight one has its `level` at the left, and its `slope`."""
SLICE = record_type(
    "x width y sin cos steepest weight effective q cohesion tan_phi thrust seismic total uplift push "
    "down across turning arm_x arm_y",
    "layer strip cell load tie passive",
)
"""One slice, with the middle of its base at (`x`, `y`).

`weight` is W and `effective` W′. `thrust` is the moment over r of water pressure and horizontal loads, and `seismic`
that of the inertia force. `steepest` is sin θ at the edge nearer the exit. For the ordinary method alone: `total`
is the whole weight with free water, `uplift` is u b, and `push` the horizontal force in the direction of sliding.
A line load is a slice of no width, with its index in `load`.

The rest is filled by `equilibrium.forces` alone, for all but plain circles. `down` and `across` are all the outer
forces, the latter in the direction of sliding, and `turning` their moment against the slide about the base's point at
(`arm_x`, `arm_y`). Reinforcement is a slice of no width too, with its number from 1 in `tie`.
"""


@inline_kernel
def arc_level(x: float, xc: float, yc: float, r: float) -> float:
    """Return the level of the lower half of a circle."""
    return yc - math.sqrt(max((r - x + xc) * (r + x - xc), 0.0))


@inline_kernel
def line_crossings(height: float, slope: float, r: float) -> tuple[float, float]:
    """Return where a line, at `height` above the centre, meets the circle: as offsets in x, or infinite."""
    scale = 1.0 + slope * slope
    discriminant = r * r * scale - height * height
    if discriminant <= 0.0:
        return math.inf, math.inf
    root = math.sqrt(discriminant)
    return (-height * slope - root) / scale, (-height * slope + root) / scale


@fused_kernel
def cut_arc(strips: Records, cells: Records, xc: float, yc: float, r: float, pieces: Records, cuts: Floats) -> int:
    """Fill `pieces` with the stretches of the arc that lie in one cell, in the air or below the base."""
    count = 0
    for j in range(len(strips) - 1):
        strip, first, end = strips[j], strips[j].first, strips[j + 1].first
        left, right = max(strip.x, xc - r), min(strips[j + 1].x, xc + r)
        if right <= left:
            continue
        at_left, at_right = arc_level(left, xc, yc, r), arc_level(right, xc, yc, r)
        highest = max(at_left, at_right)
        lowest = yc - r if left < xc < right else min(at_left, at_right)
        found = 0
        for k in range(first - 1, end):
            level, slope = (strip.top, strip.top_slope) if k < first else (cells[k].bottom, cells[k].slope)
            ends = level + slope * (left - strip.x), level + slope * (right - strip.x)
            if max(ends) < lowest:
                break
            if min(ends) > highest:
                continue
            height = level + slope * (xc - strip.x) - yc
            for offset in line_crossings(height, slope, r):
                if left < xc + offset < right and height + slope * offset < 0.0:
                    place = found
                    while place and cuts[place - 1] > xc + offset:
                        cuts[place] = cuts[place - 1]
                        place -= 1
                    cuts[place] = xc + offset
                    found += 1
        cuts[found] = right
        for n in range(found + 1):
            x = cuts[n]
            if x - left <= 0.01 * TOUCH:
                continue
            middle = 0.5 * (left + x)
            y, run = arc_level(middle, xc, yc, r), middle - strip.x
            cell = AIR
            if y < strip.top + strip.top_slope * run:
                cell = first
                while cell < end and y < cells[cell].bottom + cells[cell].slope * run - TOUCH:
                    cell += 1
                if cell == end:
                    cell = BELOW_BASE
            piece = pieces[count]
            piece.left, piece.right, piece.strip, piece.cell = left, x, j, cell
            count += 1
            left = x
    return count


@inline_kernel
def top_at(strips: Records, j: int, x: float) -> float:
    """Return the level of the surface in strip `j`."""
    return float(strips[j].top + strips[j].top_slope * (x - strips[j].x))


@inline_kernel
def water_at(strips: Records, j: int, x: float) -> float:
    """Return the level of the water line in strip `j`."""
    return float(strips[j].water + strips[j].water_slope * (x - strips[j].x))


@inline_kernel
def _half_tangent(offset: float, r: float) -> float:
    sine = min(max(offset / r, -1.0), 1.0)
    return sine / (1.0 + math.sqrt((1.0 - sine) * (1.0 + sine)))


@fused_kernel
def _head_moment(level: float, low: float, high: float, yc: float) -> float:
    """Return ∫ (level − y)(y − yc) dy over the part of a vertical face that is below `level`."""
    high = min(high, level)
    if high <= low:
        return 0.0
    return (high - low) * ((level - 0.5 * (low + high)) * (0.5 * (low + high) - yc) - (high - low) ** 2 / 12.0)


@inline_kernel
def face_moment(section: Section, level: float, low: float, high: float, yc: float) -> float:
    """Return the moment on a face that looks left. The sea's own pressure is already in W, as buoyancy."""
    return section.gamma_w * (_head_moment(level, low, high, yc) - _head_moment(section.sea_level, low, high, yc))


@inline_kernel
def strip_beyond(strips: Records, j: int, x: float, side: int) -> int:
    """Return the strip just to the left (`side` −1) or right (+1) of a point of strip `j`."""
    if side < 0:
        return j - 1 if j > 0 and x <= strips[j].x + TOUCH else j
    return j + 1 if j < len(strips) - 2 and x >= strips[j + 1].x - TOUCH else j


@inline_kernel
def cover_at(strips: Records, j: int, x: float, side: int, y: float) -> float:
    """Return the height of soil on both sides of x above the level y: that of a crack there."""
    return min(top_at(strips, j, x), top_at(strips, strip_beyond(strips, j, x, side), x)) - y


@fused_kernel
def _faces(section: Section, pieces: Records, xc: float, yc: float, r: float, entry_side: int) -> float:
    """Return the moment of the water on the vertical faces of a mass: its steps, its ends and its crack."""
    strips, moment = section.strips, 0.0
    for i in range(1, len(pieces)):
        before, after, x = pieces[i - 1].strip, pieces[i].strip, pieces[i].left
        left, right = top_at(strips, before, x), top_at(strips, after, x)
        if right > left + TOUCH:
            moment += face_moment(section, water_at(strips, before, x), left, right, yc)
        elif left > right + TOUCH:
            moment -= face_moment(section, water_at(strips, after, x), right, left, yc)
    for side in (-1, 1):
        j, x = (pieces[0].strip, pieces[0].left) if side < 0 else (pieces[-1].strip, pieces[-1].right)
        low, high, beyond = arc_level(x, xc, yc, r), top_at(strips, j, x), strip_beyond(strips, j, x, side)
        level = water_at(strips, beyond, x)
        if side == entry_side and section.crack_water > 0.0:
            level = max(level, low + section.crack_water * (min(high, top_at(strips, beyond, x)) - low))
        moment -= side * face_moment(section, level, low, high, yc)
    return moment


@fused_kernel
def _free_water(section: Section, part: Records, xc: float, yc: float, r: float) -> None:
    """Add to one slice the pressure of the water that stands on it, less that of the sea."""
    one = part[0]
    strip = section.strips[one.strip]
    top, water = top_at(section.strips, one.strip, one.x), water_at(section.strips, one.strip, one.x)
    head, gradient = 0.0, 0.0
    if water > top:
        head, gradient = water - top, strip.water_slope - strip.top_slope
        one.total += section.gamma_w * head * one.width
        one.push -= section.gamma_w * head * one.width * strip.top_slope
    if section.sea_level > top:
        head, gradient = head - (section.sea_level - top), gradient + strip.top_slope
    arm = one.x - xc + strip.top_slope * (top - yc)
    moment = head * arm + gradient * (1.0 + strip.top_slope**2) * one.width**2 / 12.0
    one.thrust += section.gamma_w * one.width * moment / r


@inline_kernel
def finish_slice(section: Section, slices: Records, i: int, j: int, k: int, xc: float, yc: float, r: float) -> None:
    """Give slice `i`, which has its place and weights, the loads of strip `j` and the soil of cell `k`."""
    one, strip, base = slices[i], section.strips[j], section.cells[k]
    one.q, one.cohesion, one.tan_phi = strip.q * one.width, base.c_at_zero - base.k * one.y, base.tan_phi
    one.layer, one.strip, one.cell, one.load = base.layer, j, k, -1
    one.thrust = one.seismic = one.push = 0.0
    run = one.x - strip.x
    if max(strip.water + strip.water_slope * run, section.sea_level) > strip.top + strip.top_slope * run:
        _free_water(section, slices[i:], xc, yc, r)
    if base.ru >= 0.0:
        one.effective = (1.0 - base.ru) * one.total
    one.effective = max(one.effective, -one.q)  # a column that floats presses on nothing
    one.uplift = one.total - one.effective


@fused_kernel
def _inertia(section: Section, part: Records, floor: float, yc: float, r: float) -> None:
    """Give one slice, whose soil reaches down to `floor` on average, the moment of its inertia force."""
    one, cells = part[0], section.cells
    strip = section.strips[one.strip]
    top = top_at(section.strips, one.strip, one.x)
    for k in range(strip.first, one.cell + 1):
        bottom = floor if k == one.cell else cells[k].bottom + cells[k].slope * (one.x - strip.x)
        one.seismic += section.kh * cells[k].gamma * one.width * (top - bottom) * (yc - 0.5 * (top + bottom)) / r
        top = bottom


@fused_kernel
def _line_loads(section: Section, xc: float, yc: float, r: float, slices: Records, count: int) -> int:
    """Append a slice of no width for each line load on the mass, so that it acts at its exact angle."""
    end = count
    for index in range(len(section.loads)):
        load = section.loads[index]
        y = arc_level(load.x, xc, yc, r)
        for i in range(count):
            if abs(load.x - slices[i].x) <= 0.5 * slices[i].width + TOUCH and load.y >= y - TOUCH:
                slices[end] = slices[i]
                one = slices[end]
                one.cos = max((yc - y) / r, 1e-9)
                one.x, one.y, one.width, one.load, one.sin = load.x, y, 0.0, index, (load.x - xc) / r
                one.weight = one.effective = one.total = one.seismic = one.uplift = one.push = 0.0
                one.q, one.thrust = load.vertical, load.horizontal * (load.y - yc) / r
                end += 1
                break
    return end


@fused_kernel
def _arc_slices(slices: Records, start: float, end: float, xc: float, yc: float, r: float) -> None:
    """Place the slices evenly between two values of t.

    For the time being `total` is the mean depth below the centre, and `steepest` the angle that a slice spans.
    """
    t0, step, scale0 = start, (end - start) / len(slices), 1.0 / math.sqrt(1.0 + start * start)
    for one in slices:
        t1 = t0 + step
        scale1 = 1.0 / math.sqrt(1.0 + t1 * t1)
        scale = scale0 * scale1
        sin, cos = (t0 + t1) * scale, max((1.0 - t0 * t1) * scale, 1e-9)
        half, reach = step * scale, r * (1.0 + t0 * t1) * scale
        sag = r / 3.0 * half * half  # the mean distance from the chord to the arc
        one.x, one.y, one.width = xc + reach * sin, yc - (reach + sag) * cos, 2.0 * r * half * cos
        one.sin, one.cos, one.total, one.steepest = sin, cos, reach * cos + sag / cos, 2.0 * half
        t0, scale0 = t1, scale1


@fused_kernel
def cut_slices(
    section: Section, pieces: Records, xc: float, yc: float, r: float, target: int, entry_side: int, slices: Records
) -> int:
    """Fill `slices` for the mass above `pieces`: about `target` of them, and at least one to a piece."""
    strips, cells = section.strips, section.cells
    start = _half_tangent(pieces[0].left - xc, r)
    density = target / (_half_tangent(pieces[-1].right - xc, r) - start)
    count = 0
    for piece in pieces:
        strip, base = strips[piece.strip], cells[piece.cell]
        # The weight of the column down to the level yc as if the base cell reached there, and its change with x.
        total = load = effective = total_slope = load_slope = effective_slope = 0.0
        top, top_slope = strip.top, strip.top_slope
        for k in range(strip.first, piece.cell + 1):
            cell = cells[k]
            bottom, slope = (yc, 0.0) if k == piece.cell else (cell.bottom, cell.slope)
            total += cell.gamma * (top - bottom)
            load += cell.gamma_load * (top - bottom)
            effective += cell.gamma_effective * (top - bottom)
            total_slope += cell.gamma * (top_slope - slope)
            load_slope += cell.gamma_load * (top_slope - slope)
            effective_slope += cell.gamma_effective * (top_slope - slope)
            top, top_slope = bottom, slope
        end = _half_tangent(piece.right - xc, r)
        parts = max(1, math.ceil((end - start) * density - 1e-6))
        _arc_slices(slices[count : count + parts], start, end, xc, yc, r)
        for i in range(count, count + parts):
            one = slices[i]
            width, depth, run = one.width, one.total, one.x - strip.x
            one.total, one.weight, one.effective = (
                width * (total + total_slope * run + base.gamma * depth),
                width * (load + load_slope * run + base.gamma_load * depth),
                width * (effective + effective_slope * run + base.gamma_effective * depth),
            )
            finish_slice(section, slices, i, piece.strip, piece.cell, xc, yc, r)
            if section.kh > 0.0:
                _inertia(section, slices[i:], yc - depth, yc, r)
        count += parts
        start = end
    slices[0 if entry_side < 0 else count - 1].thrust += _faces(section, pieces, xc, yc, r, entry_side) / r
    return _line_loads(section, xc, yc, r, slices, count) if len(section.loads) else count


@inline_kernel
def static_load(slices: Records) -> float:
    """Return Σ (W + q) sin θ + Σ P_H a / r, whose sign gives the direction of sliding."""
    load = 0.0
    for one in slices:
        load += (one.weight + one.q) * one.sin + one.thrust
    return load


@fused_kernel
def orient(section: Section, slices: Records, entry_side: int) -> None:
    """Make angles and moments positive in the direction of sliding."""
    for one in slices:
        one.sin *= entry_side
        one.thrust *= entry_side
        one.push *= entry_side
        half = 0.5 * one.steepest if one.load < 0 else 0.0
        one.steepest = one.sin * math.sqrt(max(1.0 - half * half, 0.0)) - one.cos * half
        if section.kh > 0.0 and one.load < 0:
            pond = max(water_at(section.strips, one.strip, one.x) - top_at(section.strips, one.strip, one.x), 0.0)
            one.push += section.kh * (one.total - section.gamma_w * pond * one.width)
