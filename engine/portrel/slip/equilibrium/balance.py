"""The safety factor of a mass of any shape by any method, and the part of its judgement that all shapes share."""

import math

from portrel.arrays import Floats, inline_kernel, inner_kernel, lean_kernel
from portrel.slip.equilibrium.forces import add_forces
from portrel.slip.equilibrium.interslice import solve_interslice
from portrel.slip.equilibrium.judge import BALANCED, NO_LOAD, NO_SOLUTION, NO_STRENGTH, Judge
from portrel.slip.equilibrium.methods import BISHOP, JANBU, JANBU_CORRECTED, PRECISION, SPENCER
from portrel.slip.equilibrium.simplified import janbu_factor, solve_simplified
from portrel.slip.equilibrium.strengths import strengthen
from portrel.slip.geometry.records import Records, Section

ROUGH_PRECISION = 2e-3
"""The last Newton step of a rough solution. Its error is of the order of the square."""
TRUSTED_DIVISOR = 0.2
"""A search would seek out the surfaces on which one slice's small divisor decides Fs. It leaves out such polylines,
and such circles if the forces between their slices also lean against the slide by more than `BACKWARDS`."""
BACKWARDS = -0.1


@inline_kernel
def rough(judge: Judge) -> bool:
    """Return whether a search is only finding its way, with few slices."""
    return bool(judge.rules[0].searching and judge.rules[0].slices <= 16)


@inline_kernel
def _determinate(slices: Records, arc: bool) -> bool:
    """Return whether F is the same whatever acts between the slices: without friction on an arc, or on one plane."""
    for one in slices:
        if one.tan_phi != (0.0 if arc else slices[0].tan_phi) or not (arc or abs(one.sin - slices[0].sin) < 1e-6):
            return False
    return True


@lean_kernel
def solve_forces(
    slices: Records, method: int, side: int, r: float, arc: bool, precision: float, starts: int, terms: Floats
) -> tuple[float, float, float, float]:
    """Return R, S, λ and the least divisor of slices that have their forces. R is NaN where there is no solution.

    r is the radius, or not positive without a centre. The divisor is negative at a root of the unusual kind.
    """
    tilt = least = math.nan
    if method >= SPENCER:
        fs, tilt, load, least = solve_interslice(slices, method, side, precision, starts, terms)
        if not _determinate(slices, arc):
            if fs > 0.0 and load > 0.0:
                return fs * load, load, tilt, least
            resistance, load = solve_simplified(slices, BISHOP, r, 1.0, terms)
            return 0.0 if resistance == 0.0 else math.nan, load, tilt, least
        resistance, load = solve_simplified(slices, BISHOP if arc else JANBU, r, precision, terms)
        scale = 1.0 if arc else slices[0].cos
        return resistance * scale, load * scale, tilt, math.nan
    resistance, load = solve_simplified(slices, method, r, precision, terms)
    return resistance * (janbu_factor(slices, side) if method == JANBU_CORRECTED else 1.0), load, tilt, least


@inner_kernel
def balance(
    section: Section,
    judge: Judge,
    count: int,
    side: int,
    xc: float,
    yc: float,
    r: float,
    arc: bool,
    left: float,
    right: float,
) -> tuple[float, float, float, float, int]:
    """Do as `solve_forces` for the first `count` of the judge's oriented slices; and count the rows."""
    rules, slices = judge.rules[0], judge.slices
    while slices[count - 1].load >= 0:  # an arc's line loads are put in again, in their order
        count -= 1
    strengthen(section, slices[:count])
    count = add_forces(
        section, slices, count, side, xc, yc, r if r > 0.0 or rules.method >= JANBU else -1.0, arc, left, right
    )
    precision, starts = (ROUGH_PRECISION, 2) if rough(judge) else (PRECISION, 5)
    resistance, load, tilt, least = solve_forces(
        slices[:count], rules.method, side, r, arc, precision, starts, judge.terms
    )
    if rules.searching and abs(least) < TRUSTED_DIVISOR and tilt < BACKWARDS:
        resistance = math.nan
    return resistance, load, tilt, least, count


@inline_kernel
def verdict(judge: Judge, resistance: float, load: float, count: int) -> float:
    """Return the Fs of the judge's slices; or else infinity, with the reason in its outcome."""
    turning = 0.0
    for i in range(count):
        turning += abs((judge.slices[i].weight + judge.slices[i].q) * judge.slices[i].sin)
    if not load > BALANCED * turning:
        judge.outcome[0].refused |= NO_LOAD
    elif resistance == 0.0 and judge.rules[0].searching:
        return NO_STRENGTH
    elif not resistance > 0.0:
        judge.outcome[0].refused |= NO_SOLUTION
    else:
        return resistance / load
    return math.inf
