"""The critical circle: many seeds, a descent from the best of each family, and a polish of those that matter."""

import itertools
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

import numpy as np

from portrel.arrays import Floats
from portrel.errors import InputError
from portrel.running import in_parallel, thread_count, watching
from portrel.slip.equilibrium.judge import NO_SOLUTION, SIDE, Judge, same_rules, with_slices
from portrel.slip.equilibrium.mass import Mass, Rules, try_mass
from portrel.slip.equilibrium.trial_circle import judge_circles
from portrel.slip.geometry.records import Section, surface_at
from portrel.slip.search.families import best_of_each_depth, best_of_each_family, in_order
from portrel.slip.search.refine import refine
from portrel.slip.search.seeds import seed_circles
from portrel.text import Text

SEED_SLICES, COARSE_SLICES = 6, 12
STARTS = 10
MINIMA = 5
RIVAL = 1.5
"""A local minimum is reported if its Fs is within this multiple of the least."""

_WORTH_THREADS = 200_000
"""Slices, which take about 5 ms. For fewer, starting threads costs more than it saves, above all on a busy machine."""
_MOVES = np.array(list(itertools.product((-1.0, 0.0, 1.0), repeat=3)))

_NO_BALANCE = Text(
    "This method has no admissible solution on any circle of this section, as is common under a load on level ground. "
    "Choose simplified Bishop, or a free shape.",
    "この断面では、どの円にもこの計算法の許容解がありません（水平地盤上の荷重でよく起こります）。"
    "簡易ビショップ法か任意形状の探索を選んでください。",
)
NO_SURFACE = Text(
    "No circle can slide. Check that the section has a slope or a load and is wide and deep enough, "
    "and relax the pass point and the limits of the search.",
    "すべりが生じる円弧が見つかりません。斜面や荷重があること、断面の幅と深さが十分であることを確認し、"
    "円弧通過点や探索の制限を見直してください。",
)


@dataclass(frozen=True, eq=False)
class Found:
    """What a search found."""

    minima: tuple[Mass, ...]
    """Distinct local minima, the critical circle first."""
    limits: int
    """The limits on which the critical circle lies, as the bits of `judge`."""
    circles: Floats
    """The seeds that may slide, as rows (xc, yc, r)."""
    found: Floats
    """What `judge_circles` found for them."""
    descended: Floats
    """The circles to which the best seeds descended."""
    unsolved: Floats
    """The seeds on which the method had no solution."""
    lines: tuple[Floats, ...] = ()
    """The polylines, of few corners, to which the seeds of a free search descended."""

    @property
    def critical(self) -> Mass:
        """The mass with the least Fs."""
        return self.minima[0]


def _on_threads(
    work: Callable[[Judge, Floats], Floats], section: Section, judge: Judge, circles: Floats, trials: int = 1
) -> Floats:
    """Do some work, which tries about so many circles for each of `circles`."""
    slices = int(judge.rules["slices"][0]) + len(section.strips) + len(section.cells) // 4
    if len(circles) * trials * slices < _WORTH_THREADS or thread_count() == 1:
        return work(judge, circles)
    with watching(None):
        parts = np.array_split(circles, thread_count())
        return np.concatenate(list(in_parallel(lambda part: work(same_rules(judge), part), parts)))


def judge_many(section: Section, judge: Judge, circles: Floats) -> Floats:
    """Do as `judge_circles`, on every thread if they are many."""
    return _on_threads(partial(judge_circles, section), section, judge, circles)


def _refined(section: Section, judge: Judge, circles: Floats, step: float, precision: float, patience: int) -> Floats:
    """Move `circles` to their minima, in place, and judge them."""

    def refine_part(own: Judge, rows: Floats) -> Floats:
        refine(section, own, rows, step, precision, patience)
        return judge_circles(section, own, rows)

    return _on_threads(refine_part, section, judge, circles, 80)


def _limits_met(section: Section, judge: Judge, mass: Mass) -> int:
    """Return the reasons for which circles next to that of `mass` are refused."""
    pass_x, pass_y = judge.rules[0]["pass_x"], judge.rules[0]["pass_y"]
    near = mass.row + _MOVES * min(0.002 * mass.row[2], 0.05 * mass.depth)
    if not np.isnan(pass_x):
        near[:, 1] = np.maximum(near[:, 1], pass_y)
        near[:, 2] = np.hypot(near[:, 0] - pass_x, near[:, 1] - pass_y)
    own = judge._replace(rules=judge.rules.copy())
    own.rules["pass_x"] = 0.5 * (mass.left + mass.right)  # only the same mass counts
    found = judge_circles(section, own, near)
    reasons = int(np.bitwise_or.reduce(found[np.isinf(found[:, 0]), 1].astype(int)))
    # A toe circle's neighbour may run on under the toe and out of the side. That is another mass, far from this one.
    room = min(mass.left - section.strips["x"][0], section.strips["x"][-1] - mass.right)
    return reasons & ~SIDE if room > 0.03 * (mass.right - mass.left) else reasons


def distinct(masses: Iterable[Mass | None]) -> tuple[Mass, ...]:
    """Return the masses that are worth a mention. One stands for all the slips without cohesion in the same layers."""
    kept: dict[object, Mass] = {}
    for mass in filter(None, masses):
        soils = frozenset(mass.slices["layer"].tolist())
        kept.setdefault(mass if mass.slices["cohesion"].any() else (mass.entry_side, soils), mass)
    least = min((mass.fs for mass in kept.values()), default=0.0)
    return tuple(mass for mass in kept.values() if mass.fs <= RIVAL * least)[:MINIMA]


def _choice(found: Floats, share: float, *families: tuple[int, float]) -> list[int]:
    """Return the best rows of each depth and of the families (count, apart), within `share` of the least Fs."""
    order = in_order(found, share * found[:, 0].min(initial=np.inf))
    chosen = (best_of_each_depth(found, order), *(best_of_each_family(found, *each, order) for each in families))
    return sorted({index for rows in chosen for index in rows.tolist()})


def _try_low_centres(section: Section, judge: Judge, circles: Floats, found: Floats) -> None:
    """Descend again from below the ground, for the best circles whose centres are just above it. Keep what gains.

    The crack of a low centre opens another valley of Fs, behind a ridge at the level of the ground.
    """
    best = _choice(found, 1.1, (3, 0.15))
    for index, ends in zip(best, surface_at(section.strips, found[best, 1:3]).tolist(), strict=True):
        top, (xc, yc, r) = max(ends), circles[index].tolist()
        if yc - 0.6 * r < top < yc + 0.05 * r:
            low = np.array([(xc, top - 0.3 * (top - yc + r), 0.7 * (top - yc + r))])
            (again,) = _refined(section, judge, low, 0.05, 3e-3, 0)
            if again[0] < 1.003 * found[index, 0]:
                circles[index], found[index] = low[0], again


def _rough_minima(section: Section, judge: Judge, starts: Floats) -> tuple[Floats, list[int]]:
    """Return where the starts descend to with few slices, and which of them matter. Only the hopeful go all the way."""
    circles = starts.copy()
    found = _refined(section, judge, circles, 0.1, 3e-3, 0)
    if judge.rules[0]["low_centres"]:
        _try_low_centres(section, judge, circles, found)
    hopeful = sorted({*_choice(found, 1.1 * RIVAL, (MINIMA + 1, 0.15)), *_choice(found, 1.05, (4, 0.05))})
    further = circles[hopeful]
    found, circles[hopeful] = _refined(section, judge, further, 0.05, 1e-4, 1), further
    chosen = {*_choice(found, 1.01, (3, 0.02)), *_choice(found, 1.02 * RIVAL, (MINIMA, 0.15))}
    return circles, [hopeful[index] for index in sorted(chosen)]


def _polished(section: Section, judge: Judge, circles: Floats, starts: Floats) -> list[Mass | None]:
    """Return the minima next to rough ones, with all the slices."""
    found = _refined(section, judge, circles, 0.01, 2e-5, 1)
    # A circle on the very edge of what can be solved may be beyond it with more slices. Its descent is made again.
    if (lost := np.isinf(found[:, 0])).any():
        again = starts[lost]
        found[lost], circles[lost] = _refined(section, judge, again, 0.1, 1e-4, 1), again
    best = best_of_each_family(found, 3, 0.02, in_order(found, 1.002 * found[:, 0].min(initial=np.inf)))
    finest = circles[best]
    found[best], circles[best] = _refined(section, judge, finest, 0.01, 2e-6, 2), finest
    rows = np.column_stack((circles, 0.5 * (found[:, 1] + found[:, 2])))[best_of_each_family(found, 20, 0.15)]
    return [try_mass(section, judge, xc, yc, r, middle) for xc, yc, r, middle in rows.tolist()]


def search_circles(section: Section, rules: Rules) -> Found:
    """Return the critical circle and its rivals. `rules` must have limits, even if they are the defaults."""
    judge = rules.judge(section)
    first, coarse = (with_slices(judge, min(rules.slice_count, count)) for count in (SEED_SLICES, COARSE_SLICES))
    seeds = seed_circles(section, rules)
    found = judge_many(section, first, seeds)
    # The best few start even if they are alike: two valleys may lie side by side.
    starts = seeds[_choice(found, np.inf, (STARTS, 0.25), (STARTS // 2, 0.07))]
    descended, chosen = _rough_minima(section, coarse, starts)
    minima = distinct(_polished(section, judge, descended[chosen], starts[chosen]))
    valid = np.isfinite(found[:, 0])
    unsolved = seeds[~valid & (found[:, 1] == NO_SOLUTION)]
    if not minima and rules.rigorous and len(unsolved):
        raise InputError(_NO_BALANCE, "method")
    if not minima:
        raise InputError(NO_SURFACE, "pass_point" if rules.pass_point else "surface")
    return Found(minima, _limits_met(section, coarse, minima[0]), seeds[valid], found[valid], descended, unsolved)
