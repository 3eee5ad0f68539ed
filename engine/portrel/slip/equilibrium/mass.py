"""The mass above one slip surface: its slices and its safety factor."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from portrel.arrays import Floats
from portrel.declare import Point
from portrel.slip.equilibrium.judge import NEAR, RULES, Judge, new_judge
from portrel.slip.equilibrium.methods import CODES, JANBU, SPENCER
from portrel.slip.equilibrium.trial_circle import judge_circle
from portrel.slip.equilibrium.trial_line import judge_line
from portrel.slip.geometry.records import Records, Section, height_of, surface_at
from portrel.slip.inputs.parts import Circle, Search


@dataclass(frozen=True, eq=False)
class Mass:
    """A slip mass. Forces are per metre of wall, and moments are divided by the radius."""

    circle: Circle | None
    """None for a polyline."""
    slices: Records
    """From left to right, as `slicing.SLICE`, with angles positive where the weight drives."""
    resistance: float
    load: float
    entry_side: int
    """+1 if the mass sinks on the right and slides to the left; −1 otherwise."""
    left: float
    right: float
    lowest: float
    """The level of the lowest point of the surface."""
    depth: float
    """The greatest vertical thickness."""
    crack: float
    """The height of the crack at the entry end."""
    inclination: float = math.nan
    """λ of the forces between slices, by the methods that find it."""
    divisor: float = math.nan
    straight: bool = False
    """Whether the slices have straight bases: a polyline, or a circle that runs along the base."""
    line: Floats | None = None
    """The polyline that was judged, with any part of it that is in the air or beyond the crack."""

    @property
    def fs(self) -> float:
        """The safety factor."""
        return self.resistance / self.load

    @cached_property
    def base(self) -> Floats:
        """The slip surface from left to right, without its crack: at every slice of an arc, or at each corner."""
        soil = self.slices[self.slices["width"] > 0.0]
        x = np.append(soil["x"] - soil["width"] / 2, self.right)
        x[0] = self.left
        if self.circle and not self.straight:
            xc, yc, r = self.row
            return np.column_stack((x, yc - np.sqrt(np.maximum((r - x + xc) * (r + x - xc), 0.0))))
        rise = self.entry_side * soil["width"] * soil["sin"] / soil["cos"]
        y = np.append(soil["y"] - rise / 2, soil["y"][-1] + rise[-1] / 2)
        return np.column_stack((x, y))[np.concatenate(([True], abs(np.diff(soil["sin"])) > 1e-9, [True]))]

    @property
    def surface(self) -> Floats:
        """`base` with the crack."""
        line = self.base[:: self.entry_side]
        return np.vstack((line, line[-1] + (0.0, self.crack)))[:: self.entry_side] if self.crack else self.base

    @property
    def ends(self) -> tuple[Point, Point]:
        """The left and right ends of `base`."""
        (x1, y1), (x2, y2) = self.base[0].tolist(), self.base[-1].tolist()
        return (x1, y1), (x2, y2)

    @property
    def origin(self) -> Point:
        """The point from which the slices' arms are taken, where they have any."""
        if self.circle:
            return self.circle.xc, self.circle.yc
        one = self.slices[self.slices["width"].argmax()]
        return float(one["x"] - self.entry_side * one["arm_x"]), float(one["y"] - one["arm_y"])

    @property
    def row(self) -> Floats:
        """The circle as the kernels take it: (xc, yc, r)."""
        assert self.circle
        return np.array([self.circle.xc, self.circle.yc, self.circle.r])


@dataclass(frozen=True)
class Rules:
    """How the slip surfaces of a section are judged."""

    method: str = "modified_fellenius"
    slice_count: int = 80
    pass_point: Point | None = None
    limits: Search | None = None
    """The limits of a search; None takes any surface as it is given."""
    composite: bool = False

    @property
    def rigorous(self) -> bool:
        """Whether the method finds the forces between slices."""
        return CODES[self.method] >= SPENCER

    def is_plain(self, section: Section) -> bool:
        """Return whether circles need no more than the small kernels of `methods`."""
        strengthened = len(section.ties) or len(section.spread) or section.cells["zone"].any()
        return CODES[self.method] < JANBU and not (self.composite or strengthened)

    def least_depth(self, section: Section) -> float:
        """Return the least thickness of a mass. Without one, soil with no cohesion slips in a skin of no thickness."""
        return 1e-6 if self.limits is None else self.limits.least_depth or min(0.1, 0.01 * height_of(section))

    def judge(self, section: Section, vertices: int = 0) -> Judge:
        """Return the rules as the kernels take them, with room for circles, and for polylines of so many `vertices`."""
        limits, strips, point = self.limits or _NO_LIMITS, section.strips, self.pass_point
        vertices = vertices or (0 if self.is_plain(section) else 2)
        values = {key: far if (own := getattr(limits, key)) is None else own for key, far in _RANGES.items()}
        if point and self.limits:
            values["yc_min"] = max(values["yc_min"], point[1])
        values |= {
            "pass_x": point[0] if point else math.nan,
            "pass_y": point[1] if point else math.nan,
            "held": bool(point and point[1] < min(surface_at(strips, point[0] + dx) for dx in (-0.02, 0.02)) - 0.05),
            "least_depth": self.least_depth(section),
            "r_max": 20.0 * (strips["x"][-1] - strips["x"][0]) if self.limits else math.inf,
            "along": min(0.01, 1e-3 * height_of(section)) * (0.01 if self.limits else 1.0) if vertices else 0.0,
            "method": CODES[self.method],
            "slices": self.slice_count,
            "entry_side": {"both": 0, "left": 1, "right": -1}[limits.direction],
            "low_centres": limits.low_centres,
            "searching": self.limits is not None,
            "composite": self.composite,
        }
        rules = np.array([tuple(values[name] for name in RULES.names or ())], RULES)
        barriers = np.array([(line.x1, line.y1, line.x2, line.y2) for line in limits.barriers]).reshape(-1, 4)
        return new_judge(section, rules, barriers, vertices)


_NO_LIMITS = Search()
_RANGES = {
    f"{name}_{end}": far
    for name in ("xc", "yc", "entry", "exit")
    for end, far in (("min", -math.inf), ("max", math.inf))
}


def _mass(judge: Judge, circle: Circle | None, line: Floats | None = None) -> Mass:
    found = dict(zip(judge.outcome.dtype.names or (), judge.outcome[0].item(), strict=True))
    slices = judge.slices[: found["count"]]
    named = ("resistance", "load", "entry_side", "left", "right", "lowest", "depth", "inclination", "divisor")
    return Mass(
        circle,
        slices.take(slices["x"].argsort(kind="stable")),
        **{name: found[name] for name in named},
        crack=found["crack"] if found["crack"] > NEAR else 0.0,
        straight=bool(found["straight"]),
        line=line,
    )


def try_mass(
    section: Section, judge: Judge, xc: float, yc: float, r: float, only_at: float | None = None
) -> Mass | None:
    """Return the governing mass of a circle, or that at the x `only_at`; None if it has none that may slide."""
    if only_at is None:
        if math.isinf(judge_circle(section, judge, xc, yc, r, float(judge.rules["pass_x"][0]))):
            return None
        only_at = 0.5 * float(judge.outcome["left"][0] + judge.outcome["right"][0])  # for the slices of that very mass
    if math.isinf(judge_circle(section, judge, xc, yc, r, only_at)):
        return None
    return _mass(judge, Circle.model_construct(xc=float(xc), yc=float(yc), r=float(r)))


def try_line(section: Section, judge: Judge, line: Floats) -> Mass | None:
    """Return the mass above a polyline from left to right, or None if it may not slide."""
    line = np.ascontiguousarray(line, float)
    return None if math.isinf(judge_line(section, judge, line, 1)) else _mass(judge, None, line)


def again(section: Section, rules: Rules, mass: Mass) -> Mass | None:
    """Return the mass above the surface of another, in other soil or by other rules; None if it may not slide."""
    judge = rules.judge(section, 0 if mass.line is None else len(mass.line))
    if section.kh:  # an earthquake may drive a mass either way
        judge.rules["entry_side"] = mass.entry_side
    if mass.line is None:
        xc, yc, r = mass.row.tolist()
        return try_mass(section, judge, xc, yc, r, 0.5 * (mass.left + mass.right))
    return try_line(section, judge, mass.line)
