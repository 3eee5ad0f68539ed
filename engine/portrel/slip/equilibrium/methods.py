"""The safety factor of a row of slices, by each method.

NILIM Technical Note 955, eqs. 1 to 8, in one form. With n = 1 + tan θ tan βθ,

    F S = Σ [c b sec θ + N tan φ] / [1 + a tan φ / F],    N = (W′ + q) sec θ / n,    a = tan(θ − βθ).

β = 0 is simplified Bishop, β = 1/3.5 Tsuchida, and β = 1 modified Fellenius, where a = 0 and N = (W′ + q) cos θ.
The ordinary method has a = 0 and N = (W + q) cos θ − H sin θ − u b sec θ on total weights, and no less than zero.
"""

import math

import numpy as np

from portrel.arrays import Floats, fused_kernel, inline_kernel, lean_kernel
from portrel.slip.geometry.records import Records

_NAMES = "modified_fellenius bishop tsuchida ordinary janbu janbu_corrected spencer morgenstern_price"
CODES = {name: code for code, name in enumerate(_NAMES.split())}
FELLENIUS, BISHOP, TSUCHIDA, ORDINARY, JANBU, JANBU_CORRECTED, SPENCER, MORGENSTERN_PRICE = CODES.values()
"""This module has the first four, on plain circles. `simplified` and `interslice` have all, on any surface."""
TSUCHIDA_BETA = 1.0 / 3.5
CLEAR = 1.02
"""F must exceed, by this factor, the value at which a divisor vanishes. Nearer to it, the equation has a root only
because one term grows without bound, and whether that root is found would depend on the number of slices."""
MAX_STEPS = 40
PRECISION = 1e-7
"""The last Newton step, relative to F. The error that remains is of the order of its square."""


@inline_kernel
def shape_factors(method: int, sin: float, cos: float) -> tuple[float, float]:
    """Return sec θ / n, which turns a vertical force into N, and a."""
    if method == BISHOP:
        return 1.0 / cos, sin / cos
    if method == TSUCHIDA:
        tilt = math.tan(TSUCHIDA_BETA * math.atan2(sin, cos))
        factor = 1.0 / (cos + sin * tilt)
        return factor, (sin - cos * tilt) * factor
    return cos, 0.0


@lean_kernel
def strength_terms(slices: Records, method: int, terms: Floats) -> None:
    """Fill a row of `terms` per slice: N (for the ordinary method, even if negative), a, and a at the steeper edge."""
    for i in range(len(slices)):
        one = slices[i]
        factor, a = shape_factors(method, one.sin, one.cos)
        terms[i, 0], terms[i, 1], terms[i, 2] = (one.effective + one.q) * factor, a, a
        if method == ORDINARY:
            terms[i, 0] = (one.total + one.q) * one.cos - one.push * one.sin - one.uplift / one.cos
        elif method != FELLENIUS and one.steepest < 0.0 and one.tan_phi > 0.0:
            terms[i, 2] = shape_factors(method, one.steepest, math.sqrt(max(1.0 - one.steepest**2, 1e-18)))[1]


@inline_kernel
def newton_step(fs: float, ratio: float, slope: float, floor: float) -> float:
    """Return the next F for Σ T / (F + a tan φ) = S, given that sum and minus its derivative, both over S.

    Newton's method on the reciprocal of the sum, which is concave and nearly straight, so it cannot run away.
    """
    return max(fs + ratio * (ratio - 1.0) / slope, floor)


@fused_kernel
def solve_to(slices: Records, method: int, precision: float, terms: Floats) -> tuple[float, float]:
    """Return R and S, with F = R / S. R is NaN where no F keeps every divisor positive along the whole arc."""
    strength_terms(slices, method, terms)
    load, resistance, floor = 0.0, 0.0, 1e-9
    for i in range(len(slices)):
        one = slices[i]
        load += (one.weight + one.q) * one.sin + one.thrust + one.seismic
        normal = max(terms[i, 0], 0.0) if method == ORDINARY else terms[i, 0]
        terms[i, 0] = one.cohesion * one.width / one.cos + normal * one.tan_phi
        terms[i, 1] *= one.tan_phi
        floor = max(floor, -terms[i, 2] * one.tan_phi * CLEAR)
        resistance += terms[i, 0]
    if method in (FELLENIUS, ORDINARY) or load <= 0.0 or resistance <= 0.0:
        return resistance, load
    fs = max(resistance / load, 1.5 * floor)
    for _ in range(MAX_STEPS):
        total = slope = 0.0
        for i in range(len(slices)):
            inverse = 1.0 / (fs + terms[i, 1])
            total += terms[i, 0] * inverse
            slope += terms[i, 0] * inverse * inverse
        following = newton_step(fs, total / load, slope / load, floor)
        if abs(following - fs) <= precision * fs:
            return (following * load if following > floor else math.nan), load
        fs = following
    return math.nan, load


@lean_kernel
def solve(slices: Records, method: int, terms: Floats) -> tuple[float, float]:
    """Do as `solve_to`, to the full precision."""
    return solve_to(slices, method, PRECISION, terms)


def terms_of(slices: Records, method: str) -> Floats:
    """Return `strength_terms` as a new array."""
    terms = np.empty((len(slices), 3))
    strength_terms(slices, CODES[method], terms)
    return terms
