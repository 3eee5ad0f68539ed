"""The critical surface of any shape. The best circles and wedges are bent to a minimum, with ever more corners."""

import contextlib
import dataclasses
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from portrel.arrays import Floats
from portrel.errors import InputError
from portrel.running import in_parallel, watching
from portrel.slip.equilibrium.judge import Judge, same_rules
from portrel.slip.equilibrium.mass import Mass, Rules, try_line, try_mass
from portrel.slip.equilibrium.trial_line import judge_line
from portrel.slip.geometry.records import Section, surface_at
from portrel.slip.search.bending import Track, bend, judge_lines
from portrel.slip.search.circles import COARSE_SLICES, NO_SURFACE, RIVAL, Found, distinct, search_circles
from portrel.slip.search.families import best_masses, best_of_each_depth, best_of_each_family
from portrel.slip.search.wedges import wedge_lines

MOST_VERTICES = 128
TWO_TO_A_PIECE = -2
"""In place of a number of slices. Fs then changes smoothly with the surface, which it does not if a slice is added."""


@dataclass(frozen=True, eq=False)
class Bender:
    """Bends polylines in one section."""

    section: Section
    rules: Rules
    judge: Judge
    track: Track

    @classmethod
    def of(cls, section: Section, rules: Rules) -> "Bender":
        """Return the bender of a section."""
        strips = section.strips
        ends = strips["top"][:-1] + strips["top_slope"][:-1] * np.diff(strips["x"])
        points = np.column_stack((strips["x"][:-1], strips["top"][:-1], strips["x"][1:], ends)).reshape(-1, 2)
        points = points[np.append(True, np.hypot(*np.diff(points, axis=0).T) > 1e-7)]
        run, rise = np.diff(points, axis=0).T
        lengths = np.append(0.0, np.hypot(run, rise).cumsum())
        track = Track(points, lengths, lengths[1:-1][abs(np.diff(np.arctan2(rise, run))) > 0.1])
        # Janbu's correction is a chart of the surface's outline, which a search would learn to outwit.
        method = "janbu" if rules.method == "janbu_corrected" else rules.method
        judge = dataclasses.replace(rules, method=method, slice_count=TWO_TO_A_PIECE).judge(section, MOST_VERTICES)
        return cls(section, rules, judge, track)

    def _distance(self, point: Floats) -> float:
        """Return the distance along the ground of its nearest point."""
        start, along, span = self.track.points[:-1], np.diff(self.track.points, axis=0), np.diff(self.track.lengths)
        share = (((point - start) * along).sum(axis=1) / span**2).clip(0.0, 1.0)
        nearest = np.hypot(*(start + share[:, None] * along - point).T).argmin()
        return float(self.track.lengths[nearest] + share[nearest] * span[nearest])

    def bent(self, line: Floats, step: float, precision: float) -> tuple[float, Floats]:
        """Return the Fs and the polyline at the minimum nearest to `line`. `step` is a share of its width."""
        state, pinned, width = np.array(line, float), -1, line[-1, 0] - line[0, 0]
        if point := self.rules.pass_point:
            pinned = int(np.hypot(*(state - point).T).argmin())
            if np.hypot(*(state[pinned] - point)) > 1e-3 * width:
                pinned = int(state[:, 0].searchsorted(point[0]))
                state = np.insert(state, pinned, point, axis=0)
            state[pinned] = point
        state[0, 0], state[-1, 0] = self._distance(state[0]), self._distance(state[-1])
        return bend(self.section, same_rules(self.judge), self.track, state, pinned, step * width, precision)

    def found(self, line: Floats) -> Floats:
        """Return a polyline's row of `judge_lines`."""
        row: Floats = judge_lines(self.section, self.judge, line[None])[0]
        return row


def divided(line: Floats, sides: int) -> Floats:
    """Return a polyline with corners added in its longest sides, until it has about so many."""
    lengths = np.hypot(*np.diff(line, axis=0).T)
    parts = np.maximum(np.round(sides * lengths / lengths.sum()), 1).astype(int)
    if parts.sum() >= MOST_VERTICES - 1:
        return line
    at = np.concatenate([*(side + np.arange(count) / count for side, count in enumerate(parts)), [len(parts)]])
    return np.column_stack([np.interp(at, np.arange(len(line)), line[:, axis]) for axis in (0, 1)])


def _buried(line: Floats, left: float, right: float, section: Section) -> Floats:
    """Return the part of a polyline between two x, without repeated points, its ends continued to the ground."""
    x = np.unique(line[:, 0].clip(left, right))
    x = x[np.append(np.diff(x) > 1e-6, True)]
    return _grounded(np.column_stack((x, np.interp(x, *line.T))), section)


def _grounded(line: Floats, section: Section) -> Floats:
    """Add a steep side where a polyline ends in a crack."""
    for end, sense in ((0, -1.0), (-1, 1.0)):
        x, y = line[end]
        height = min(float(surface_at(section.strips, x, side)) for side in ("left", "right")) - y
        if height > 1e-3:
            x += sense * 0.4 * height
            top = [(x, float(surface_at(section.strips, x)))]
            line = np.vstack((line, top) if end else (top, line))
    return line


def as_polyline(mass: Mass, section: Section, sides: int = 5) -> Floats:
    """Return a polyline near the surface of a mass, from which a free search may start."""
    if mass.circle is None:
        return _grounded(mass.base, section)
    base = mass.base
    lengths = np.append(0.0, np.hypot(*np.diff(base, axis=0).T).cumsum())
    at = np.linspace(0.0, lengths[-1], sides + 1)
    return _grounded(np.column_stack([np.interp(at, lengths, base[:, axis]) for axis in (0, 1)]), section)


def _from_circles(section: Section, rules: Rules, circles: Found) -> Iterator[Floats]:
    judge = dataclasses.replace(rules, slice_count=COARSE_SLICES).judge(section)
    starts = circles.circles[best_of_each_family(circles.found, 4, 0.3)]
    for mass in (*circles.minima, *(try_mass(section, judge, *row) for row in starts)):
        if mass:
            yield as_polyline(mass, section)


def _from_wedges(bender: Bender) -> Iterator[Floats]:
    """Yield the best wedges of all, and the best of each boundary."""
    lines, found = [], []
    for own in wedge_lines(bender.section, bender.rules):
        rows = judge_lines(bender.section, bender.judge, own)
        for index in best_of_each_family(rows, 3, 0.3):
            lines.append(own[index])
            found.append((*rows[index], len(lines) == 1 or not np.shares_memory(lines[-2], own)))
    table = np.array(found).reshape(-1, 6)
    order = table[:, 0].argsort()
    for index in dict.fromkeys([*order[:6], *order[table[order, 5] > 0][:10]]):
        yield divided(_buried(lines[index], table[index, 1], table[index, 2], bender.section), 4)


def _all_bent(bender: Bender, lines: Sequence[Floats], step: float, precision: float) -> tuple[list[Floats], Floats]:
    with watching(None):
        bent = [
            each for each in in_parallel(lambda line: bender.bent(line, step, precision), lines) if each[0] < np.inf
        ]
    return [line for _, line in bent], np.array([(fs, *bender.found(line)[1:]) for fs, line in bent]).reshape(-1, 5)


def _in_full(bender: Bender, lines: Sequence[Floats]) -> list[Mass]:
    """Return the masses of polylines with all the slices.

    One at the edge of what is admissible may then be beyond it. If the best are lost in that way, they and the best
    of the others are bent again, with all the slices.
    """
    section, judge = bender.section, bender.rules.judge(bender.section, MOST_VERTICES)
    tried = [try_line(section, judge, line) for line in lines]
    masses = sorted(filter(None, tried), key=lambda mass: mass.fs)
    lost = [(bender.found(line)[0], index) for index, line in enumerate(lines) if tried[index] is None]
    starts = [lines[index] for fs, index in sorted(lost)[:2] if not masses or fs < 0.997 * masses[0].fs]
    if starts:
        starts += [mass.line for mass in masses[:1] if mass.line is not None]
        again = _all_bent(dataclasses.replace(bender, judge=judge), [divided(one, 11) for one in starts], 0.02, 2e-4)[0]
        masses += filter(None, (try_line(section, judge, line) for line in again))
    return masses


def _limits_met(bender: Bender, line: Floats) -> int:
    """Return the reasons for which polylines next to `line` are refused."""
    reasons, step = 0, 0.004 * (line[-1, 0] - line[0, 0])
    reach = line.copy()
    for end, inner in ((0, 1), (-1, -2)):
        reach[end] += 3.0 * step * (line[end] - line[inner]) / np.hypot(*(line[end] - line[inner]))
    for near in (reach + move for move in ((-step, 0.0), (step, 0.0), (0.0, -step), (0.0, step))):
        if np.isinf(judge_line(bender.section, bender.judge, near, 1)):
            reasons |= int(bender.judge.outcome["refused"][0])
    return reasons


def search_free(section: Section, rules: Rules) -> Found:
    """Return the critical surface and its rivals. A circle is among them, so that none is lower."""
    circles = Found((), 0, np.empty((0, 3)), np.empty((0, 5)), np.empty((0, 3)), np.empty((0, 3)))
    with contextlib.suppress(InputError):
        circles = search_circles(section, rules)
    bender = Bender.of(section, rules)
    seeds = [*_from_circles(section, rules, circles), *_from_wedges(bender)]
    if rules.rigorous and len(circles.unsolved):
        # Some surfaces have no solution, as on a steep face or under a footing. A simpler method leads past them.
        with contextlib.suppress(InputError):
            simpler = search_free(section, dataclasses.replace(rules, method="janbu"))
            seeds += [*simpler.lines[:8], *_from_circles(section, dataclasses.replace(rules, method="janbu"), simpler)]
    lines, found = _all_bent(bender, seeds, 0.04, 1e-3)
    rough = tuple(lines)
    rivals = np.where(found[:, :1] < 1.05 * RIVAL * found[:, 0].min(initial=np.inf), found, np.inf)
    chosen = np.union1d(best_of_each_family(rivals, 5, 0.12), best_of_each_depth(rivals))
    lines, found = _all_bent(bender, [divided(lines[i], 11) for i in chosen], 0.01, 2e-4)
    close = [i for i in best_of_each_family(found, 2, 0.05) if found[i, 0] < 1.02 * found[:, 0].min()]
    lines += _all_bent(bender, [divided(lines[i], 20) for i in close], 0.003, 1e-4)[0]
    masses = [*_in_full(bender, [*lines, *(rough[i] for i in chosen)]), *circles.minima]
    if not masses:
        raise InputError(NO_SURFACE, "pass_point" if rules.pass_point else "surface")
    minima = distinct(masses[i] for i in best_masses(masses, np.array([mass.fs for mass in masses]), 20, 0.15))
    limits = circles.limits if minima[0].circle else _limits_met(bender, as_polyline(minima[0], section))
    return dataclasses.replace(circles, minima=minima, limits=limits, lines=rough)
