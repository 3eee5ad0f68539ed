"""The plain arrays in which kernels know a section: vertical strips, each a stack of cells with straight edges."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from portrel.arrays import Floats

Records = NDArray[Any]

TOUCH = 1e-8
"""Lengths below this, in metres, are rounding: two lines so close are one line."""
DRY = -1e30
"""The level of water that is not there."""


def record_type(floats: str, integers: str = "") -> np.dtype[np.void]:
    """Return a record type with the named float and integer fields."""
    return np.dtype([(name, "f8") for name in floats.split()] + [(name, "i8") for name in integers.split()])


STRIP = record_type("x top top_slope water water_slope q", "first")
"""From `x` to the next strip. Levels are those at `x`; the cells run down from `first`. A last one ends the row."""
CELL = record_type(
    "bottom slope gamma gamma_load gamma_effective c_at_zero k tan_phi ru gain columns piled concentration pile_weight",
    "layer wet no_cut rigid zone",
)
"""`gamma` is the total unit weight; less buoyancy below sea level for the load W, below the water line for W′.

`ru` is negative where the water line gives the pore pressure. `gain` is the cohesion added by a unit of consolidated
stress. In an improved `zone`, counted from 1, the strengths are those of the composite: `columns` is the cohesion that
deep-mixed columns add, `piled` the share of `tan_phi` that is the sand piles', `concentration` their μs
and `pile_weight` their saturated unit weight.
"""
LOAD = record_type("x y vertical horizontal")
TIE = record_type("x1 y1 x2 y2 tension bond1 bond2", "tangent passive")
"""Reinforcement, with the bond length at each end."""
SPREAD = record_type("left right y at_left at_right", "zone")
"""A pressure at the level `y` that varies linearly. With `zone` 0 the clay has consolidated under it; otherwise it is
the load on that zone of sand piles."""


class Section(NamedTuple):
    """Everything that the kernels know of a section."""

    strips: Records
    cells: Records
    loads: Records
    sea_level: float
    gamma_w: float
    kh: float
    crack_depth: float
    crack_water: float
    ties: Records = np.zeros(0, TIE)
    spread: Records = np.zeros(0, SPREAD)


def surface_at(strips: Records, x: Floats | float, side: str = "right") -> Floats:
    """Return the level of the surface just to the given side of each x."""
    found = strips["x"][1:-1].searchsorted(x, side="right" if side == "right" else "left")
    return np.asarray(strips["top"][found] + strips["top_slope"][found] * (x - strips["x"][found]))


def cell_corners(section: Section) -> tuple[Floats, Floats, Floats]:
    """Return the x, top and bottom of every cell, each with a column for its left edge and one for its right."""
    strips, cells = section.strips, section.cells
    first = strips["first"]
    strip = np.arange(len(strips) - 1).repeat(first[1:] - first[:-1])
    x = strips["x"][strip[:, None] + (0, 1)]
    run = x - x[:, :1]
    bottom = cells["bottom"][:, None] + cells["slope"][:, None] * run
    top = strips["top"][strip, None] + strips["top_slope"][strip, None] * run
    under = (strip[1:] == strip[:-1]).nonzero()[0]
    top[under + 1] = bottom[under]
    return x, top, bottom


def height_of(section: Section) -> float:
    """Return the height from the lowest soil to the highest, taken at the left of each strip."""
    return float(max(section.strips["top"][:-1].tolist()) - min(section.cells["bottom"].tolist()))
