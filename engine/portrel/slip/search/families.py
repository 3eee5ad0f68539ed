"""Telling slip masses apart by their shape: their two ends and their lowest level."""

from collections.abc import Sequence

import numpy as np

from portrel.arrays import Floats, Ints, lean_kernel
from portrel.slip.equilibrium.mass import Mass

_DEPTHS, _ROWS = 40, 1 << 20


@lean_kernel
def _first_of_each(found: Floats, order: Ints, apart: float, chosen: Ints) -> int:
    taken = 0
    for i in order:
        alike = False
        for j in chosen[:taken]:
            ends = max(abs(found[i, 1] - found[j, 1]), abs(found[i, 2] - found[j, 2]))
            span = max(found[i, 2] - found[i, 1], found[j, 2] - found[j, 1])
            alike |= max(ends, 4.0 * abs(found[i, 3] - found[j, 3])) <= apart * span
        if not alike:
            chosen[taken] = i
            taken += 1
            if taken == len(chosen):
                break
    return taken


@lean_kernel
def _first_of_each_depth(found: Floats, order: Ints, first: Ints) -> None:
    deepest = 0.0
    for i in order:
        deepest = max(deepest, found[i, 4])
    for i in order:
        step, limit = 0, deepest * (0.5 + 1e-9)
        while found[i, 4] <= limit and step < len(first) - 1:
            step, limit = step + 1, 0.5 * limit
        if first[step] < 0:
            first[step] = i


def in_order(found: Floats, below: float = np.inf) -> Ints:
    """Return the rows of `judge_circles` whose first column is below a value, in its order.

    Values that differ by rounding alone, as on the two sides of a bank, keep the order of their rows, so that every
    machine goes the same way. For that, a value's last bits are replaced by its row.
    """
    valid = (found[:, 0] < below).nonzero()[0]
    keys = (found[valid, 0].view(np.int64) & -_ROWS) | valid % _ROWS
    ordered: Ints = valid.take(keys.view(np.float64).argsort())
    return ordered


def best_of_each_family(found: Floats, count: int, apart: float, order: Ints | None = None) -> Ints:
    """Return up to `count` rows of `judge_circles`, no two of them alike, from `order` or else the least first.

    Two are alike if their ends are within the share `apart` of a span, and their depths within a quarter of that.
    """
    chosen = np.empty(count, np.int64)
    return chosen[
        : _first_of_each(np.ascontiguousarray(found), in_order(found) if order is None else order, apart, chosen)
    ]


def best_of_each_depth(found: Floats, order: Ints | None = None) -> Ints:
    """Return the best row of `judge_circles` among those of each depth, the depths going by factors of two.

    Soil without cohesion has equal slips of every size and place, which would crowd out a deep one.
    """
    order = in_order(found) if order is None else order
    first = np.full(_DEPTHS, -1)
    _first_of_each_depth(np.ascontiguousarray(found), order, first)
    return first[first >= 0]


def best_masses(masses: Sequence[Mass], scores: Floats, count: int, apart: float = 0.12) -> list[int]:
    """Do as `best_of_each_family` for masses, with the lowest scores first."""
    shapes = [(mass.left, mass.right, mass.lowest) for mass in masses]
    return [int(index) for index in best_of_each_family(np.column_stack((scores, shapes)), count, apart)]
