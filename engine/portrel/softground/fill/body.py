"""The fill as a part of the slip mass: the slip engine gives its weight, its thrust and its strength.

The ground is level and has no friction, so its own weight neither drives nor resists. The section therefore holds it
as one weightless layer, and each circle is told what its arc in the ground resists.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from portrel.arrays import Floats, kernel
from portrel.errors import InputError
from portrel.slip.case import SlipCase
from portrel.slip.equilibrium.judge import Judge
from portrel.slip.equilibrium.mass import Rules, try_mass
from portrel.slip.equilibrium.methods import CODES, FELLENIUS, solve
from portrel.slip.equilibrium.trial_circle import judge_circle
from portrel.slip.geometry.arcs import Arcs
from portrel.slip.geometry.records import Section
from portrel.slip.geometry.section import build_section
from portrel.slip.inputs.parts import Search
from portrel.slip.solution import solve as solve_section
from portrel.softground.fill.case import FillCase
from portrel.softground.fill.load import Load, outline, surface
from portrel.softground.stress_units import SCALE

SLICES = 60
_GROUND_COHESION = 10.0


@kernel
def _balance(
    section: Section, judge: Judge, circles: Floats, method: int, ground: int, forces: Floats, out: Floats
) -> None:
    """Fill `out` with each circle's S, and then its Fs for each of the `forces` that the layer `ground` may resist."""
    outcome = judge.outcome[0]
    for i in range(len(circles)):
        if math.isinf(judge_circle(section, judge, circles[i, 0], circles[i, 1], circles[i, 2], circles[i, 0])):
            continue
        slices, length = judge.slices[: outcome.count], 0.0
        for one in slices:
            length += one.width / one.cos if one.layer == ground else 0.0
        out[i, 0] = outcome.load
        for n in range(forces.shape[1]):
            for one in slices:
                one.cohesion = forces[i, n] / length if one.layer == ground else one.cohesion
            resistance = solve(slices, method, judge.terms)[0]
            if math.isnan(resistance):
                resistance = solve(slices, FELLENIUS, judge.terms)[0]
            out[i, n + 1] = resistance / outcome.load


def fill_section(case: FillCase, stage: int, *, on_ground: bool = True) -> SlipCase:
    """Return the fill after `stage` as a slip section: on its ground, or alone on a firm base."""
    half, depth = outline(case, stage), sum(layer.thickness for layer in case.layers)
    reach = case.base_width + 20.0 * depth if on_ground else 1.0
    left, right, crest = -reach, case.base_width + reach, float(half[-1, 0])
    points = np.vstack([(left, 0.0), surface(case, stage), (right, 0.0)]).round(9)

    def level(y: float, **soil: object) -> dict[str, object]:
        return {"bottom": [(left, y), (right, y)], **soil}

    weight, stress = SCALE[case.weight_unit], SCALE[case.stress_unit]
    layers = [
        level(base, gamma_wet=weight * lift.gamma, phi_deg=lift.friction_angle, c0=stress * lift.cohesion)
        for lift, base in zip(case.stages, half[::2, 1].tolist(), strict=False)
        if lift.height
    ]
    ground = level(-depth - 1.0, gamma_wet=case.gamma_w + 1e-6, c0=_GROUND_COHESION, no_cut=not on_ground)
    content: dict[str, Any] = {
        "surface": points[np.append(True, np.diff(points, axis=0).any(axis=1))].tolist(),
        "layers": [*layers[::-1], ground],
        "sea_level": max(-case.water_depth, 0.0),
        "gamma_w": case.gamma_w,
        "method": case.method,
        "search": {"direction": "left"},
    }
    if case.stages[stage].surcharge and crest < case.base_width / 2 - 1e-6:
        content["surcharges"] = [
            {"x1": crest, "x2": case.base_width - crest, "q": stress * case.stages[stage].surcharge}
        ]
    return SlipCase.parse(content)


def fill_alone(case: FillCase, stage: int) -> float | None:
    """Return the least Fs of a slip that stays inside the fill; None if there is no such slip."""
    try:
        return solve_section(fill_section(case, stage, on_ground=False)).mass.fs
    except InputError:
        return None


class WholeFill:
    """Circles go on through the fill to its surface, as in the analysis ``slip``."""

    def __init__(self, case: FillCase, stage: int) -> None:
        section = fill_section(case, stage)
        self.section, self.method, self.ground = build_section(section), CODES[case.method], len(section.layers) - 1
        limits = None if case.given_circle else Search(direction="left")
        self.judge = Rules("modified_fellenius", SLICES, None, limits).judge(self.section)
        self.nodes = 3 if self.method == FELLENIUS else 17
        """How many values of the ground's resistance describe Fs: it is linear in it by modified Fellenius."""

    def balance(self, arcs: Arcs, forces: Floats) -> tuple[Floats, Floats]:
        """Return S, and Fs for each of the `forces` that the ground may resist; infinite if the arc cannot slide."""
        out = np.full((len(forces), 1 + forces.shape[1]), np.inf)
        out[:, 0], circles = 0.0, np.column_stack((arcs.xc, arcs.yc, arcs.r))
        _balance(self.section, self.judge, circles, self.method, self.ground, np.ascontiguousarray(forces), out)
        return out[:, 0], out[:, 1:]

    def ends(self, arcs: Arcs, index: int) -> tuple[float, float, float]:
        """Return x of the exit and of the entry of one circle, and the height of its crack."""
        mass = try_mass(self.section, self.judge, arcs.xc[index], arcs.yc[index], arcs.r[index])
        assert mass is not None
        return mass.left, mass.right, mass.crack


@dataclass(frozen=True)
class CrackedFill:
    """The thesis's model: the fill is cracked through at both ends of the arc, and is only a load on the ground."""

    load: Load
    surface: Floats
    nodes: int = 3

    def balance(self, arcs: Arcs, forces: Floats) -> tuple[Floats, Floats]:
        """Do as `WholeFill.balance`."""
        left, right = arcs.ends()[0].T
        load = self.load.moment(left, right, arcs.xc) / arcs.r
        return load, np.divide(forces, load[:, None], out=np.full(forces.shape, np.inf), where=load[:, None] > 1e-6)

    def ends(self, arcs: Arcs, index: int) -> tuple[float, float, float]:
        """Do as `WholeFill.ends`."""
        left, right = arcs.ends()[0][index].tolist()
        return left, right, float(np.interp(right, self.surface[:, 0], self.surface[:, 1], left=0.0, right=0.0))
