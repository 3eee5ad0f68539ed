"""An independent check of the methods that balance forces: thin equal slices, total stresses and a general root finder.

It shares no code with the engine. Each slice's two unknowns are solved as a 2 × 2 system in x and y, water acts in
full on the base and the top, and moments are taken about the origin. The mass must slide to the left.
"""

import numpy as np
from scipy.optimize import brentq, fsolve


def _at(line, x):
    return np.interp(x, *np.array(line, dtype=float).T)


def _slices(case, line, count):
    edges = np.union1d(np.linspace(line[0][0], line[-1][0], count + 1), np.array(line)[:, 0])
    x, b, rise = (edges[1:] + edges[:-1]) / 2, np.diff(edges), np.diff(_at(line, edges))
    base, ground, gamma_w, kh = _at(line, x), _at(case["surface"], x), case.get("gamma_w", 10.0), case.get("kh", 0.0)
    water = _at(case["water"], x) if case.get("water") else base
    (weight, height, c, tan_phi), top = np.zeros((4, len(x))), ground
    pore, ru = gamma_w * np.maximum(water - base, 0), np.full(len(x), np.nan)
    for layer in case["layers"]:
        bottom = np.minimum(_at(layer["bottom"], x), top)
        low = np.minimum(np.maximum(bottom, base), top)
        split = np.clip(water, low, top)
        for gamma, upper, lower in (
            (layer["gamma_wet"], top, split),
            (layer.get("gamma_sat", layer["gamma_wet"]), split, low),
        ):
            weight += gamma * (upper - lower) * b
            height += gamma * (upper - lower) * b * (upper + lower) / 2
        here = (bottom <= base) & (base < top)
        c[here] = layer.get("c0", 0) + layer.get("k", 0) * (layer.get("c_datum", 0) - base[here])
        tan_phi[here], ru[here], top = np.tan(np.radians(layer.get("phi_deg", 0))), layer.get("ru", np.nan), bottom
    pond = gamma_w * np.maximum(water - ground, 0)
    pore = np.where(np.isnan(ru), pore, ru * (weight / b + pond))
    push = pond * np.diff(_at(case["surface"], edges))
    fx, fy = push - kh * weight, -weight - pond * b
    for load in case.get("surcharges", []):
        fy -= load["q"] * np.diff(np.clip(edges, load["x1"], load["x2"]))
    return edges, x, base, b, rise, c, tan_phi, pore, fx, fy, (x * fy - ground * push + kh * height).sum()


def balanced_fs(case, line, method, points=(), count=1500, start=None):
    """Return Fs and λ. `points` are forces (x, y, to the right, upward, whether divided by Fs).

    `start` is a first guess at both, for a steep surface on which the usual one leads nowhere.
    """
    edges, x, base, b, rise, c, tan_phi, pore, fx, fy, moment = _slices(case, line, count)
    length = np.hypot(b, rise)
    along, normal = np.array([b, rise]) / length, np.array([-rise, b]) / length
    shape = np.ones(len(edges)) if method == "spencer" else np.sin(np.pi * (edges - edges[0]) / np.ptp(edges))

    def residuals(fs, tilt):
        outer, turning, thrust = np.array([fx, fy]), moment, 0.0
        for px, py, right, up, passive in points:
            force = np.array([right, up]) / (fs if passive else 1.0)
            outer[:, abs(x - px).argmin()] += force
            turning += px * force[1] - py * force[0]
        known, per_normal = normal * pore * length + along * c * length / fs, normal + along * tan_phi / fs
        for i in range(len(x)):
            rx, ry = -(outer[0, i] + known[0, i] + thrust), -(outer[1, i] + known[1, i] + tilt * shape[i] * thrust)
            effective = (ry - tilt * shape[i + 1] * rx) / (per_normal[1, i] - tilt * shape[i + 1] * per_normal[0, i])
            thrust = effective * per_normal[0, i] - rx
            on_base = known[:, i] + effective * per_normal[:, i]
            turning += x[i] * on_base[1] - base[i] * on_base[0]
        return thrust / abs(fy).sum(), turning / abs(fy).sum() / np.ptp(edges)

    if start:
        return tuple(fsolve(lambda point: residuals(*point), start, xtol=1e-7))
    janbu = brentq(lambda fs: residuals(fs, 0.0)[0], 0.55, 30)
    if method == "janbu":
        return janbu, 0.0
    return tuple(fsolve(lambda point: residuals(*point), (1.1 * janbu, 0.2), xtol=1e-7))
