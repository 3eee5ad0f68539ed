"""Any slip surface, by any method, as the tables of `resolving` and a first-order model with which to screen it.

The tables come from cutting the same surface in sections where one variable is a little larger. They therefore hold
whatever the slices do: earthquake, pore pressure ratios, bond lengths, sand piles and gained strength.
"""

import dataclasses
import math
from functools import cached_property

import numpy as np
from numpy.lib.recfunctions import structured_to_unstructured

from portrel.arrays import Floats
from portrel.slip.equilibrium.judge import Judge, with_slices
from portrel.slip.equilibrium.mass import Mass, Rules
from portrel.slip.equilibrium.trial_circle import judge_circle
from portrel.slip.equilibrium.trial_line import judge_line
from portrel.slip.geometry.records import Records, Section
from portrel.slip.random.realised import Grounds
from portrel.slip.random.resolving import ABOUT, FIELDS, Surfaces, elasticities
from portrel.slip.random.variables import Variables
from portrel.slip.search.free import MOST_VERTICES

TRIAL_SLICES = 20
"""What a trial is solved with, and more at every break. A constant factor makes up the difference."""
_STEP, _HEAD_STEP = 1e-6, 1e-2


@dataclasses.dataclass(frozen=True, eq=False)
class Tables:
    """One surface, ready for trials."""

    surface: Surfaces
    shares: Floats
    """d ln Fs / d ln x for every variable but the model error, which has 0."""


def _judged(section: Section, judge: Judge, mass: Mass) -> float:
    if mass.line is None:
        xc, yc, r = mass.row.tolist()
        return judge_circle(section, judge, xc, yc, r, 0.5 * (mass.left + mass.right))
    return judge_line(section, judge, mass.line, 1)


def _fields(slices: Records) -> Floats:
    return structured_to_unstructured(slices[list(FIELDS)], copy=True)


class Tabulator:
    """Tabulates the masses of one section."""

    def __init__(self, grounds: Grounds, variables: Variables) -> None:
        self.grounds, self.variables, self.judges = grounds, variables, dict[Rules, Judge]()
        self.in_field = any(math.isfinite(one.distance) for one in variables.strengths)
        self.higher_water = grounds.with_head(1.0 + _HEAD_STEP) if variables.loads[grounds.water].cv else None

    @cached_property
    def _nudged(self) -> dict[int, Section]:
        """Return a section for each load variable that scatters; and at −1, one with every layer stronger."""
        loads, steps = self.variables.loads, _STEP * np.eye(len(self.variables.every))
        varied = (v for v, one in enumerate(loads) if one.cv and v != self.grounds.water)
        nudged = {v: self.grounds(1.0 + steps[v], spread=True) for v in varied}
        if self.grounds.section.cells["zone"].any():
            nudged[-1] = self.grounds(1.0 + steps[len(loads) :].sum(axis=0))
        return nudged

    def _judge(self, mass: Mass, rules: Rules) -> Judge:
        """Return a judge that holds the slices of `mass`, with as few of them as give it a solution."""
        section = self.grounds.section
        if rules not in self.judges:
            self.judges[rules] = rules.judge(section, max(MOST_VERTICES, 0 if mass.line is None else len(mass.line)))
        for count in (rules.slice_count if self.in_field else min(rules.slice_count, TRIAL_SLICES), rules.slice_count):
            judge = with_slices(self.judges[rules], count)
            judge.rules["entry_side"] = mass.entry_side if section.kh else judge.rules["entry_side"]
            if abs(_judged(section, judge, mass) / mass.fs - 1.0) < 0.02:
                break
        return judge

    def __call__(self, mass: Mass, rules: Rules) -> Tables:
        """Return the tables of a mass that `rules` allow."""
        judge, loads = self._judge(mass, rules), len(self.variables.loads)
        slices = judge.slices[: judge.outcome["count"][0]].copy()
        entered, fs = _fields(slices), float(judge.outcome["resistance"][0] / judge.outcome["load"][0])
        changes, parts = np.zeros((len(slices), loads, len(FIELDS))), entered[:, -2:].copy()
        for v, section in self._nudged.items():
            _judged(section, judge, mass)
            change = (_fields(judge.slices[: len(slices)]) - entered) / _STEP
            # Along a boundary between equally strong soils, the nudge may send a slice to the other side.
            same = judge.slices["cell"][: len(slices)] == slices["cell"]
            if v >= 0:
                changes[same, v] = change[same]
            else:
                parts[same] = np.where(abs(change[same, -2:]) > 1e-7, change[same, -2:], 0.0)
        about = np.zeros(1, ABOUT)
        about["r"], about["arc"] = mass.circle.r if mass.circle else 0.0, not mass.straight
        about["method"], about["side"], about["unusual"] = judge.rules["method"], mass.entry_side, mass.divisor < 0.0
        about["on_fs"] = about["on_load"] = 1.0
        if self.higher_water and math.isfinite(wetter := _judged(self.higher_water, judge, mass)):
            about["water"] = (wetter / fs - 1.0) / _HEAD_STEP
        surface = Surfaces(np.array([0, len(slices)]), about, slices, changes, parts)
        fs, load, shares = elasticities(surface, len(self.variables.strengths) // 2)
        about["on_fs"], about["on_load"], shares[self.grounds.water] = mass.fs / fs, mass.load / load, about["water"][0]
        return Tables(surface, np.append(np.nan_to_num(shares), 0.0))
