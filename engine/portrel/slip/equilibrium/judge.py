"""The rules by which kernels judge a slip surface, what they report, and their room to work in."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from portrel.arrays import Floats
from portrel.slip.geometry.records import Records, Section, record_type
from portrel.slip.geometry.slicing import PIECE, SLICE

# Why a mass was left out, as bits.
SIDE, BASE, NO_LOAD, NO_SOLUTION, SHALLOW, WINDOW, ENTRY, EXIT, FORBIDDEN, CRACK, DIRECTION, LEAVES, KINKED = (
    1 << n for n in range(13)
)

RULES = record_type(
    "pass_x pass_y least_depth xc_min xc_max yc_min yc_max r_max entry_min entry_max exit_min exit_max along",
    "method slices entry_side low_centres searching composite held",
)
"""`pass_x` is NaN without a pass point, and `entry_side` 0 for either direction. A polyline within `along` of a
boundary runs along it. With `held`, the pass point is in the ground, so that no mass can shrink to a sliver."""
OUTCOME = record_type(
    "resistance load left right lowest depth crack inclination divisor at too_thin", "count entry_side refused straight"
)
"""The governing mass of the last surface judged, and in `refused` the reasons for which others were left out.

`inclination` is λ of the interslice forces, NaN if the method has none. `divisor` is the least mα of such a solution.
`straight` says that the slices have straight bases, and `at` is the x at which a polyline was refused.
`too_thin` is the greatest depth of a circle's masses that were left out for their depth alone, or 0.
"""

NEAR = 1e-5
"""How close, in metres, the end of a mass may be to the pass point and still hold it."""
LEAST_WIDTH = 0.1
"""In metres."""
BALANCED = 1e-3
"""A load below this share of the slices' moments, taken without sign, is no more than the error of slicing."""
NO_STRENGTH = 1e-9
"""The Fs of a searched mass that has no strength at all: zero, but for the quotients that are taken of it."""
TERMS = 10


class Judge(NamedTuple):
    """The rules, and room to work in. Each thread needs its own."""

    rules: Records
    barriers: Floats
    outcome: Records
    pieces: Records
    slices: Records
    cuts: Floats
    terms: Floats
    straight: Records | None
    """Room for the pieces of a polyline. None where plain circles will do: numba then compiles nothing for the rest."""


def new_judge(section: Section, rules: Records, barriers: Floats, vertices: int = 0) -> Judge:
    """Return a judge for one section: of plain circles, or of any surface with up to so many `vertices`."""
    count = max(int(rules["slices"][0]), 0)
    deepest = max(end - first for first, end in pairwise(section.strips["first"].tolist()))
    pieces = 2 * len(section.cells) + 3 * len(section.strips)
    straight = pieces + count + vertices * (deepest + 2) if vertices else 0
    slices = max(pieces, 2 * straight) + count + len(section.loads) + 4 * len(section.ties)
    return Judge(
        rules,
        barriers,
        np.zeros(1, OUTCOME),
        np.empty(pieces, PIECE),
        np.zeros(slices, SLICE),
        np.empty(2 * deepest + 4),
        np.empty((slices, TERMS if vertices else 3)),
        np.empty(straight, PIECE) if vertices else None,
    )


def same_rules(judge: Judge) -> Judge:
    """Return a judge with the same rules and room of its own."""
    rooms = (np.zeros(room.shape, room.dtype) for room in judge[2:7])
    return Judge(judge.rules, judge.barriers, *rooms, None if judge.straight is None else np.empty_like(judge.straight))  # type: ignore[call-arg]


def with_slices(judge: Judge, count: int) -> Judge:
    """Return a judge that cuts fewer slices. It works in the same room."""
    rules = judge.rules.copy()
    rules["slices"] = count
    return judge._replace(rules=rules)
