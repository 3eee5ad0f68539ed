"""Thousands of circles at a few microseconds each, as first-order models that tell where to look.

With x the factors on the entered values, a sketch is Fs = Fs₀ (1 + Σ rⱼ (xⱼ − 1)) / (1 − Σ eᵥ (xᵥ − 1)): rⱼ is the
share of strength or work j in Fs, and eᵥ the elasticity of Fs to load v. Each surface has its own Γ. The sampled Pf
never rests on them.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from portrel.arrays import Floats, Ints, inline_kernel, kernel
from portrel.slip.equilibrium.judge import Judge
from portrel.slip.equilibrium.mass import Mass
from portrel.slip.equilibrium.methods import shape_factors
from portrel.slip.equilibrium.trial_circle import judge_circle
from portrel.slip.geometry.records import Records, Section
from portrel.slip.random.reduce import Reduced, load_coefficients
from portrel.slip.random.section_reducer import SectionReducer
from portrel.slip.random.shapes import Shapes
from portrel.slip.random.thickness import averaging_thickness

SAFE = 40.0
"""The β of a circle that its variables cannot bring to fail."""


@kernel
def _shares(
    section: Section,
    slices: Records,
    method: int,
    fs: float,
    changes: tuple[Floats, Floats],
    layers: int,
    shares: Floats,
) -> None:
    """Fill `shares` with e and r, by differentiating Σ T / (F + a tan φ) = S. Other methods count as Fellenius's."""
    (normal, load), total = changes, 0.0
    loads, first = len(load), len(shares) - 1 - 2 * layers
    for i in range(len(slices)):
        one, cell = slices[i], section.cells[slices[i].cell]
        factor, a = shape_factors(method, one.sin, one.cos)
        inverse = 1.0 / (fs + a * one.tan_phi)
        of_c = one.cohesion * one.width / one.cos * inverse
        of_tan = (one.effective + one.q) * factor * one.tan_phi * inverse
        of_tan -= (of_c + of_tan) * a * one.tan_phi * inverse
        total += of_c + of_tan
        if one.tie:
            held = -(one.down * one.sin + one.across * one.cos) / (fs if one.passive else 1.0)
            shares[loads + one.tie - 1] += held
            total += held * one.passive
        if cell.zone:
            of_columns = cell.columns * one.width / one.cos * inverse
            of_sand = of_tan * (cell.columns == 0.0)
            shares[loads + len(section.ties) + cell.zone - 1] += of_columns + of_sand
            of_c, of_tan = of_c - of_columns, of_tan - of_sand
        shares[first + one.layer] += of_c
        shares[first + layers + one.layer] += of_tan
        for v in range(loads):
            shares[v] += normal[i, v] * one.tan_phi * inverse
    for v in range(len(shares)):
        shares[v] = (shares[v] - (load[v] if v < loads else 0.0)) / total


@kernel
def _sketch(
    section: Section,
    judge: Judge,
    circles: Floats,
    cover: Floats,
    soaking: Floats,
    groups: Ints,
    out: tuple[Floats, ...],
) -> None:
    found, shares, thickness = out
    rules, outcome = judge.rules[0], judge.outcome[0]
    for i in range(len(circles)):
        xc, yc, r = circles[i, 0], circles[i, 1], circles[i, 2]
        fs = judge_circle(section, judge, xc, yc, r, rules.pass_x)
        if not 1e-6 < fs < math.inf:
            found[i, 0] = math.inf
            continue
        if not outcome.left <= judge.slices[0].x <= outcome.right:
            judge_circle(section, judge, xc, yc, r, 0.5 * (outcome.left + outcome.right))
        slices = judge.slices[: outcome.count]
        found[i, 0], found[i, 1], found[i, 2], found[i, 3] = fs, outcome.left, outcome.right, outcome.lowest
        changes = load_coefficients(section, slices, circles[i], rules.method, cover, soaking)
        _shares(section, slices, rules.method, fs, changes, len(groups), shares[i])
        own = averaging_thickness(section, slices, outcome.lowest, groups)
        for layer in range(len(own)):
            thickness[i, layer] = own[layer]


@inline_kernel
def _mixed(mixing: Floats, v: int, normals: Floats) -> float:
    """Return the standard normal of variable `v`. A row of `mixing` holds its leader, its partner and their ρ."""
    rho = mixing[v, 2]
    return float(math.sqrt(1.0 - rho * rho) * normals[int(mixing[v, 0])] + rho * normals[int(mixing[v, 1])])


@kernel
def _design_points(
    fs: Floats, shares: Floats, mean: Floats, spread: Floats, mixing: Floats, loads: int, lognormal: bool, out: Floats
) -> None:
    """Fill `out` with each sketch's direction and then its β, by Hasofer and Lind's iteration.

    The margin is ΔM R − S for normal variables and ln(ΔM R / S) for lognormal ones, since each is then nearly linear.
    """
    last, slopes = shares.shape[1] - 1, np.empty(shares.shape[1])
    for i in range(len(fs)):
        direction, beta = out[i], 0.0 if fs[i] < math.inf else math.inf
        for _ in range(12 if fs[i] < math.inf else 0):
            strength, load, x = 1.0, 1.0, 1.0
            for v in range(last + 1):
                slopes[v] = 0.0
                if shares[i, v] != 0.0 or v == last:
                    x = mean[i, v] - spread[i, v] * beta * _mixed(mixing, v, direction)
                    x = math.exp(x) if lognormal else x
                    slopes[v] = spread[i, v] * (x if lognormal else 1.0)
                    load -= shares[i, v] * (x - 1.0) if v < loads else 0.0
                    strength += shares[i, v] * (x - 1.0) if v >= loads else 0.0
            resisting = x * fs[i] * strength
            margin, on_r, on_s = resisting - load, fs[i], 1.0
            if lognormal:
                resisting, load = max(resisting, 1e-9), max(load, 1e-9)
                margin, on_r, on_s = math.log(resisting / load), fs[i] / resisting, 1.0 / load
            for v in range(last + 1):
                slopes[v] *= on_r * strength if v == last else shares[i, v] * (on_s if v < loads else on_r * x)
                margin += slopes[v] * beta * _mixed(mixing, v, direction)
            for v in range(last + 1):
                direction[v] = 0.0
            for v in range(last + 1):
                direction[int(mixing[v, 0])] += slopes[v] * math.sqrt(1.0 - mixing[v, 2] ** 2)
                direction[int(mixing[v, 1])] += slopes[v] * mixing[v, 2]
            square = 1e-300
            for v in range(last + 1):
                square += direction[v] ** 2
            for v in range(last + 1):
                direction[v] /= math.sqrt(square)
            before, beta = beta, min(max(margin / math.sqrt(square), -SAFE), SAFE)
            if abs(beta - before) < 1e-3:
                break
        direction[last + 1] = beta


@dataclass(frozen=True, eq=False)
class Sketches:
    """Slip surfaces, a row to each. The columns of `shares`, `mean` and `spread` are the variables."""

    rows: Floats
    """The circles; zeros for masses that were sketched from their tables."""
    found: Floats
    """Fs, which is infinite where nothing may slide, then the left end, the right end and the lowest level."""
    shares: Floats
    mean: Floats
    spread: Floats

    def __getitem__(self, chosen: Ints) -> "Sketches":
        return Sketches(*(part[chosen] for part in vars(self).values()))

    def __add__(self, other: "Sketches") -> "Sketches":
        return Sketches(*map(np.vstack, zip(vars(self).values(), vars(other).values(), strict=True)))


class Sketcher:
    """Sketches the circles of one section, for variables that are no fields. Normals have a column to a variable."""

    def __init__(self, reducer: SectionReducer, shapes: Shapes) -> None:
        self.reducer, self.variables, self.shapes, self.judge = reducer, reducer.variables, shapes, shapes.coarse
        self.loads = reducer.grounds.water + 1
        cells, leaders, first = reducer.section.cells, self.variables.leaders, len(self.variables.loads)
        cohesive = first + cells["layer"][(cells["c_at_zero"] != 0.0) | (cells["k"] != 0.0)]
        scattered = leaders[cohesive][self.variables.parameters()[1][cohesive] > 0.0]
        paired = np.isin(leaders - reducer.layers, scattered) & (leaders < len(leaders) - 1)
        self.mixing = np.column_stack(
            (leaders, (leaders - reducer.layers) * paired, self.variables.correlation * paired)
        )

    def __call__(self, rows: Floats) -> Sketches:
        reducer, rows = self.reducer, np.ascontiguousarray(rows)
        out = tuple(np.zeros((len(rows), count)) for count in (4, len(self.mixing), reducer.layers))
        _sketch(reducer.section, self.judge, rows, reducer.grounds.cover, reducer.soaking, reducer.groups, out)
        return Sketches(rows, out[0], out[1], *self.variables.parameters(out[2]))

    def of_masses(self, masses: Sequence[Mass], reduced: Sequence[Reduced]) -> Sketches:
        """Return the sketches of masses, from their tables if they have any."""
        shares = [one.tables.shares for one in reduced if one.tables]
        if not shares:
            return self(np.array([mass.row for mass in masses]).reshape(-1, 3))
        found = np.array([(mass.fs, mass.left, mass.right, mass.lowest) for mass in masses])
        parameters = self.variables.parameters(np.array([one.thickness for one in reduced]))
        return Sketches(np.zeros((len(masses), 3)), found, np.array(shares), *parameters)

    def design_points(self, of: Sketches) -> tuple[Floats, Floats]:
        """Return each β, and each unit vector towards safety."""
        out, loads = np.zeros((len(of.rows), len(self.mixing) + 1)), self.loads
        fs = of.found[:, 0].copy()
        _design_points(fs, of.shares, of.mean, of.spread, self.mixing, loads, self.variables.lognormal, out)
        return out[:, -1], out[:, :-1]

    def values(self, of: Sketches, normals: Floats) -> Floats:
        """Return every variable's value on each surface, in its own row of `normals`."""
        (leader, partner), rho = self.mixing[:, :2].T.astype(int), self.mixing[:, 2]
        values = of.mean + of.spread * (np.sqrt(1.0 - rho**2) * normals[:, leader] + rho * normals[:, partner])
        return np.asarray(np.exp(values) if self.variables.lognormal else values)

    def fs(self, of: Sketches, normals: Floats) -> Floats:
        """Return Fs of each surface, in its own row of `normals`."""
        terms = of.shares * (self.values(of, normals) - 1.0)
        load, strength = 1.0 - terms[:, : self.loads].sum(axis=1), 1.0 + terms[:, self.loads :].sum(axis=1)
        valid = np.isfinite(of.found[:, 0]) & (load > 0.0)
        return np.where(valid, np.where(valid, of.found[:, 0], 0.0) * strength / load, np.inf)
