"""The polylines with which a free search starts: down to a boundary, along it, and up again.

Every boundary gets its own, so that no seam is missed, however thin it is.
"""

from collections.abc import Iterator

import numpy as np

from portrel.arrays import Floats
from portrel.slip.equilibrium.mass import Rules
from portrel.slip.geometry.records import Section, cell_corners
from portrel.slip.search.landmarks import at_most, boundaries_of, corners_of

MOST_PLACES, MOST_CORNERS = 22, 40
_SLOPES = np.tan(np.radians([(30.0, 55.0), (55.0, 30.0)]))
"""Of the left and right wedges: a passive and an active one, either way round."""


def _chains(section: Section) -> Iterator[Floats]:
    """Yield the boundaries between layers, and the base, as polylines without steps."""
    rows = boundaries_of(section)
    apart = np.hypot(*(rows[1:, :2] - rows[:-1, 2:]).T) > 1e-6
    for run in np.split(rows, np.flatnonzero(apart) + 1):
        yield at_most(np.vstack((run[:1, :2], run[:, 2:])), MOST_CORNERS)


def _places(section: Section, rules: Rules) -> Floats:
    """Return the x at which a wedge may meet a boundary: under the corners, between them and beside them."""
    corners = np.unique(corners_of(section, rules)[:, 0])
    busy = at_most(corners, 8) if len(corners) else section.strips["x"][[0, -1]]
    _, top, bottom = cell_corners(section)
    beside = float(top.max() - bottom.min()) * np.array([0.08, 0.3, 0.9])
    between = busy[:-1] + np.diff(busy) * np.array([[0.3], [0.7]])
    near = at_most(np.unique(np.concatenate((busy, between.ravel(), busy[0] - beside, busy[-1] + beside))), MOST_PLACES)
    if not section.kh:
        return near
    # An earthquake drives level ground too, so that a slab on a weak seam gains by its length.
    far = busy[[0, -1]] + (section.strips["x"][[0, -1]] - busy[[0, -1]]) * np.array([[0.4], [0.85]])
    return np.concatenate((near, far.ravel()))


def wedge_lines(section: Section, rules: Rules) -> Iterator[Floats]:
    """Yield, for each boundary, an array of polylines whose ends are in the air."""
    places, sky = _places(section, rules), float(cell_corners(section)[1].max()) + 1.0
    chains, point = list(_chains(section)), rules.pass_point
    if point:
        chains.append(np.array([(x, point[1]) for x in section.strips["x"][[0, -1]]]))
    for chain in chains:
        x, y = chain.T
        own = np.unique(np.concatenate((places, x[[0, -1]], point[:1] if point else ())).clip(x[0], x[-1]))
        left, right = (own[index] for index in np.triu_indices(len(own), 1))
        along = x.clip(left[:, None], right[:, None])
        lines = np.stack((along, np.interp(along, x, y)), axis=2)
        if point:
            before, after = point[0] < left, point[0] > right
            ends = (
                np.where(beyond[:, None], point, lines[:, end])[:, None] for beyond, end in ((before, 0), (after, -1))
            )
            lines = np.concatenate((next(ends), lines, next(ends)), axis=1)
            lines = lines[before | after | (abs(np.interp(point[0], x, y) - point[1]) < 0.01)]
        both = []
        for slopes in _SLOPES:
            rise = sky - lines[:, [0, -1], 1]
            tops = np.stack((lines[:, [0, -1], 0] + rise / slopes * (-1.0, 1.0), np.full_like(rise, sky)), axis=2)
            both.append(np.concatenate((tops[:, :1], lines, tops[:, 1:]), axis=1))
        if len(lines):
            yield np.concatenate(both)
