"""The mound and subsoil as a slip section, and its critical circle under a loaded strip.

x is measured from the toe of the wall away from it, so that one section serves every width.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from portrel.arrays import Floats
from portrel.declare import Polyline
from portrel.errors import ConvergenceError
from portrel.reliability.settings import Variation
from portrel.slip.equilibrium.judge import RULES, Judge, new_judge
from portrel.slip.equilibrium.methods import BISHOP
from portrel.slip.equilibrium.trial_circle import judge_circle, judge_circles
from portrel.slip.geometry.layout import lay_out
from portrel.slip.geometry.records import Records, Section
from portrel.slip.geometry.section import build_section
from portrel.slip.inputs.ground import Ground
from portrel.slip.inputs.parts import Layer, LineLoad, Surcharge
from portrel.slip.search.refine import refine
from portrel.soil.characteristic import variance_factor
from portrel.text import Text
from portrel.walls.mound import Mound

BED_THICKNESS = 2.5
"""The greatest thickness of a bed whose strength is independent of the next (NILIM Technical Note 350, 4.1)."""
_BEDDED_DEPTH = 60.0
"""Below this depth under the seabed a layer is one bed."""
_CLAY_DISTANCE = 1.25
"""The correlation distance of a clay's strength, in m (NILIM Technical Note 955)."""
_SLICES = 30
_FAR = 5000.0
_SKIN = 1e-4
"""The thickness of the cell that carries the part of a surcharge that drives without resisting."""

NO_CIRCLE = Text(
    "No slip circle under the loaded strip has a solution by Bishop's method. Check the mound and the subsoil.",
    "載荷幅の下に簡易ビショップ法で解ける円弧がありません。マウンドと基礎地盤の条件を確認してください。",
)


@dataclass(frozen=True)
class Bed:
    """A level slab of the mound or of one layer."""

    layer: int | None
    """The row of the subsoil; None in the mound."""
    top: float
    bottom: float
    gamma: float
    phi_deg: float
    c: float
    """At `top`."""
    k: float


@dataclass(frozen=True)
class Strip:
    """An eccentric, inclined load, spread evenly about its resultant."""

    start: float
    """The end far from the toe, where every circle starts."""
    end: float
    q: float
    horizontal: float
    level: float
    """The level at which `horizontal` acts."""


@dataclass(frozen=True)
class Scales:
    """Factors on the ground: one number for all beds, or one for each."""

    weight: float = 1.0
    tan_phi: float | Floats = 1.0
    cohesion: float | Floats = 1.0


Circle = tuple[float, float, float]


def _beds(mound: Mound) -> Iterator[Bed]:
    layers, top = [Bed(None, mound.top, mound.bottom, mound.gamma_sub, mound.phi_deg, mound.c, 0)], mound.seabed
    for row, soil in enumerate(mound.subsoil):
        layers.append(Bed(row, top, soil.bottom_level, soil.gamma_sub, soil.phi_deg, soil.c, soil.k))
        top = soil.bottom_level
    for layer in layers:
        last = min(layer.top, max(layer.bottom, mound.seabed - _BEDDED_DEPTH))
        levels = np.linspace(layer.top, last, math.ceil((layer.top - last) / BED_THICKNESS - 1e-9) + 1).tolist()
        for top, bottom in pairwise([*levels, layer.bottom]):
            if top - bottom > 10 * _SKIN:
                cohesion = layer.c + layer.k * (layer.top - top)
                yield Bed(layer.layer, top, bottom, layer.gamma, layer.phi_deg, cohesion, layer.k)


class Foundation:
    """The ground on one side of a wall."""

    def __init__(self, mound: Mound) -> None:
        self.mound, self.beds = mound, tuple(_beds(mound))
        self.top, self.seabed, self.shoulder, self.foot = mound.top, mound.seabed, mound.shoulder, mound.foot

    @cached_property
    def _surface(self) -> Polyline:
        return tuple(dict.fromkeys(((-_FAR, self.top), *self.mound.surface, (self.foot + _FAR, self.seabed))))

    def with_measured(self, statistics: Mapping[str, Variation]) -> dict[str, Variation]:
        """Return `statistics`, and those of each bed whose measured CV, averaged over the bed, exceeds the common."""
        found, common = dict(statistics), statistics["cohesion"]
        for number, bed in enumerate(self.beds, 1):
            if bed.layer is not None and (cv := self.mound.subsoil[bed.layer].clay_cv):
                averaged = cv * variance_factor(bed.top - bed.bottom, _CLAY_DISTANCE)
                found[f"cohesion:{number}"] = common.changed(cv=max(common.cv, averaged))
        return found

    def weakened(self, statistics: Mapping[str, Variation], deviations: float, *, mound: bool = True) -> Floats:
        """Return each bed's cohesion over its mean, some standard deviations low; the `mound`'s too, or not."""
        cvs = [
            statistics.get(f"cohesion:{number}", statistics["cohesion"]).cv * (mound or bed.layer is not None)
            for number, bed in enumerate(self.beds, 1)
        ]
        return np.asarray(np.maximum(1.0 - deviations * np.array(cvs), 0.2))

    def level_at(self, x: Floats) -> Floats:
        """Return the level of the surface."""
        xs, levels = zip(*self._surface, strict=True)
        return np.asarray(np.interp(x, xs, levels))

    def _built(self, beds: Sequence[tuple[Bed, float]]) -> Section:
        """Return the section with a first strip of ground behind the load, and a second one for the load."""

        def line(bed: Bed, bottom: float) -> Polyline:
            corners = self.mound.underside(bottom) if bed.layer is None else ((0.0, bottom),)
            return ((-_FAR, bottom), *(corners if len(corners) > 1 else ()), (self._surface[-1][0], corners[-1][1]))

        layers = [
            Layer(
                bottom=line(bed, bottom),
                gamma_wet=bed.gamma,
                phi_deg=bed.phi_deg,
                c0=bed.c,
                k=bed.k,
                c_datum=bed.top,
            )
            for bed, bottom in beds
        ]
        ground = Ground.model_construct(
            surface=self._surface,
            layers=tuple(layers),
            surcharges=(Surcharge(x1=-2, x2=-1, q=1), *(Surcharge(x1=a, x2=b, q=q) for a, b, q in self.mound.cover)),
            line_loads=(LineLoad(x=-1),),
        )
        return build_section(ground, lay_out(ground, gap=1e-6))  # the skin is thinner than what is usually mended

    @cached_property
    def _plain(self) -> Section:
        return self._built([(bed, bed.bottom) for bed in self.beds])

    @cached_property
    def _skinned(self) -> Section:
        section = self._built([(self.beds[0], self.top - _SKIN), *((bed, bed.bottom) for bed in self.beds)])
        section.cells["layer"] = np.maximum(section.cells["layer"] - 1, 0)
        return section

    def _loaded(self, strip: Strip, scales: Scales, drive: float = 1.0) -> Section:
        """Return the section under a strip, with its whole driving side multiplied by `drive`."""
        section = self._plain if drive == 1.0 else self._skinned
        strips, cells, loads = section.strips.copy(), section.cells.copy(), section.loads.copy()
        strips["q"] *= scales.weight
        strips["x"][1:3], strips["q"][1] = (strip.start, strip.end), strip.q
        loads[0] = (strip.start + strip.end) / 2, strip.level, 0.0, drive * strip.horizontal
        for names, scale in ((("tan_phi",), scales.tan_phi), (("c_at_zero", "k"), scales.cohesion)):
            for name in names:
                cells[name] *= scale[cells["layer"]] if isinstance(scale, np.ndarray) else scale
        cells["gamma_effective"] *= scales.weight
        cells["gamma_load"] *= scales.weight * drive
        cells["gamma_load"][strips["first"][1]] += (drive - 1.0) * strip.q / _SKIN
        return section._replace(strips=strips, cells=cells, loads=loads)

    def _judge(self, section: Section, strip: Strip, *, searching: bool = True, depth: float = 0.0) -> Judge:
        """Return rules by which a mass starts at the far end of the strip, carries all of it, and moves out."""
        rules = np.zeros(1, RULES)
        for name, value in {
            "pass_x": strip.start,
            "pass_y": self.top,
            "xc_min": strip.start,
            "xc_max": math.inf,
            "yc_min": self.top,
            "yc_max": math.inf,
            "r_max": 50 * (strip.end - strip.start) + 5 * self._reach(strip),
            "entry_min": strip.start,
            "entry_max": strip.start,
            "exit_min": strip.end,
            "exit_max": math.inf,
            "least_depth": depth,
            "method": BISHOP,
            "slices": _SLICES,
            "entry_side": -1,
            "searching": searching,
        }.items():
            rules[name] = value
        return new_judge(section, rules, np.empty((0, 4)))

    def _reach(self, strip: Strip) -> float:
        return self.foot - strip.start + 3 * (strip.end - strip.start) + 2 * min(self.top - self.beds[-1].bottom, 40.0)

    def _trial_circles(self, strip: Strip) -> tuple[Floats, Floats]:
        """Return circles from the start of the strip to a range of exits, flat to deep, and the x of each exit."""
        width = strip.end - strip.start
        spans = np.geomspace(1.001 * width, self._reach(strip), 18)
        exits = np.concatenate((strip.start + spans, np.linspace(self.shoulder, self.foot, 4)[1:]))
        run, drop = exits - strip.start, self.top - self.level_at(exits)
        # The centre lies on the chord's bisector, at the chord's length times this from its middle.
        offset = 0.5 / np.tan(np.radians([2, 8, 16, 25, 34, 43, 52, 62, 74]))[:, None]
        across, up = run / 2 + drop * offset, run * offset - drop / 2
        circles = np.stack((strip.start + across, self.top + up, np.hypot(across, up)), axis=-1)
        return circles.reshape(-1, 3), np.tile(exits, len(offset))

    def minima(
        self, strip: Strip, scales: Scales, drive: float = 1.0, within: float = 1.25, depth: float = 0.0
    ) -> list[tuple[float, Circle]]:
        """Return Bishop's F and the circle of each local minimum, the least first.

        There is one for each place of exit (berm, slope, near and far seabed) that comes `within` a ratio of the least.
        A mass thinner than `depth` is left out.
        """
        section = self._loaded(strip, scales, drive)
        judge = self._judge(section, strip, depth=depth)
        circles, exits = self._trial_circles(strip)
        factors = judge_circles(section, judge, circles)[:, 0]
        zones = np.searchsorted([self.shoulder, self.foot, self.foot + (self._reach(strip) - self.foot) / 3], exits)
        found: dict[float, Circle] = {}
        for zone in range(4):
            index = int(np.argmin(np.where(zones == zone, factors, math.inf)))
            if zones[index] == zone and factors[index] < within * factors.min():
                circle = circles[index].copy()
                fs = refine(section, judge, circle, 0.15, 1e-5, 2)
                if not any(math.isclose(fs, other, rel_tol=1e-4) for other in found):
                    found[fs] = float(circle[0]), float(circle[1]), float(circle[2])
        if not found:
            raise ConvergenceError(NO_CIRCLE)
        return sorted(found.items())

    def critical(self, strip: Strip, scales: Scales, drive: float = 1.0) -> tuple[float, Circle]:
        """Return Bishop's least F, and its circle."""
        return self.minima(strip, scales, drive)[0]

    def slices(self, strip: Strip, scales: Scales, circle: Circle) -> Records:
        """Return the slices of soil above a circle from `critical`, with θ positive where the base dips outward.

        `q` is the share of the strip: blocks and armour on the mound count in the weight.
        """
        section = self._loaded(Strip(strip.start, strip.end, strip.q, 0.0, strip.level), scales)
        # A push that is sure to move the mass outward fixes the sign of θ, whatever drives it otherwise.
        section.loads["y"], section.loads["horizontal"] = self.top, 1e12
        judge = self._judge(section, strip, searching=False)
        judge.slices["load"] = 0
        judge_circle(section, judge, *circle, strip.start)
        slices = judge.slices[: int(np.argmax(judge.slices["load"] >= 0))].copy()
        cover = np.where(slices["x"] > strip.end, slices["q"], 0.0)
        for name, sign in (("weight", 1.0), ("effective", 1.0), ("q", -1.0)):
            slices[name] += sign * cover
        return slices
