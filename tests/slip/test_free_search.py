"""The search for a surface of any shape."""

import math

import numpy as np
import pytest
from scipy.optimize import differential_evolution

import portrel
from portrel.running import threads
from portrel.slip.search.bending import judge_lines
from portrel.slip.solution import search_rules
from tests.slip.cases import fs, level, moved, port, random_slope, section, warnings_of
from tests.slip.force_balance import balanced_fs

FREE = {"method": "spencer", "search": {"shape": "free"}}
SURFACE = [[-60, 0], [0, 0], [20, 10], [80, 10]]
STEEP_SOILS = level(0, gamma_wet=9, c0=5, phi_deg=40), level(-8, gamma_wet=7.5, phi_deg=31)


def with_seam(top, thickness, dip=0.0):
    strong = {"gamma_wet": 19, "c0": 25, "phi_deg": 25}
    lines = [[[-60, y - 60 * dip], [80, y + 80 * dip]] for y in (top, top - thickness, -40)]
    soils = strong, {"gamma_wet": 17, "c0": 2, "phi_deg": 7}, strong
    return section(SURFACE, *(soil | {"bottom": line} for soil, line in zip(soils, lines, strict=True))) | FREE


@pytest.mark.parametrize(
    ("top", "thickness", "dip"), [(-3, 0.3, 0), (-1.5, 0.01, 0.08), (1, 0.05, 0.15), (-4, 0.02, -0.03)]
)
def test_a_thin_seam_is_found_and_no_wedge_along_it_is_lower(top, thickness, dip):
    case = with_seam(top, thickness, dip)
    result = portrel.analyse(case)
    ground = result.solution.section
    judge = search_rules(result.solution.case).judge(ground, 4)

    def wedges(points):
        left, right, passive, active = points
        y1, y2 = (top - thickness / 2 + dip * x for x in (left, right))
        corners = [
            (left - (12 - y1) / np.tan(passive), 12 + 0 * y1),
            (left, y1),
            (right, y2),
            (right + (12 - y2) / np.tan(active), 12 + 0 * y2),
        ]
        return np.minimum(judge_lines(ground, judge, np.ascontiguousarray(np.transpose(corners, (2, 0, 1))))[:, 0], 9)

    bounds = [(-10, 8), (9, 35), (0.2, 1.0), (0.5, 1.3)]
    assert (
        result.fs
        < differential_evolution(
            wedges, bounds, seed=1, maxiter=30, polish=False, vectorized=True, updating="deferred"
        ).fun
    )
    assert result.fs < 0.9 * fs(case | {"search": {}})
    assert fs(moved(case, -1, 90_000, 20)) == pytest.approx(result.fs, rel=5e-3)


def test_the_surface_found_has_its_fs_by_an_independent_program():
    case = with_seam(-3, 0.3)
    result = portrel.analyse(case)
    assert result.circle is None
    line = [(x, max(y, -3.2999)) for x, y in result.slip_surface]
    assert result.fs == pytest.approx(balanced_fs(case, line, "spencer", count=3000)[0], rel=3e-3)
    with threads(3):
        assert portrel.analyse(case).slip_surface == result.slip_surface


def test_dry_sand_has_the_fs_of_the_infinite_slope():
    least = fs(section(SURFACE, level(-20, phi_deg=35)) | FREE)
    assert least == pytest.approx(2 * math.tan(math.radians(35)), rel=5e-3)


@pytest.mark.parametrize("method", ["spencer", "morgenstern_price", "janbu_corrected"])
@pytest.mark.parametrize("seed", [0, 3])
def test_no_circle_is_lower(seed, method):
    case = random_slope(seed) | {"circle": None, "method": method, "line_loads": []}
    assert fs(case | {"search": {"shape": "free"}}) <= fs(case)


def test_the_pass_point_and_the_limits_hold():
    quay = port("C") | FREE
    result = portrel.analyse(quay)
    assert np.interp(quay["pass_point"][0], *np.array(result.slip_surface).T) == pytest.approx(
        quay["pass_point"][1], abs=1e-3
    )
    pile = {"x1": 8, "y1": 4, "x2": 8, "y2": -6}
    limited = portrel.analyse(with_seam(-3, 0.3) | {"search": {"shape": "free", "barriers": [pile], "exit_max": -1}})
    assert np.interp(8, *np.array(limited.slip_surface).T) < -5.999
    assert limited.exit[0] <= -0.999


def steep_face(run):
    return section([[-40, 0], [0, 0], [run, 4.3], [40, 4.3]], *STEEP_SOILS) | FREE


def test_a_surface_at_the_edge_of_what_is_admissible_is_not_lost():
    case = steep_face(2.0)
    line = [(-1.37, 0), (-0.06, -0.5), (1.06, -0.58), (1.72, -0.06), (2.72, 1.45), (4.05, 4.3)]
    independent = balanced_fs(case, line, "spencer", count=400, start=(1.4, 0.3))[0]
    assert fs(case) <= independent < fs(case | {"search": {}})
    assert "the solution is about to vanish" in warnings_of(case)
    assert "about to vanish" not in warnings_of(with_seam(-3, 0.3))


def test_a_long_slab_is_tried_in_an_earthquake():
    soils = (3, 15, 39), (0, 0, 42), (-4.5, 54, 0), (-8.2, 0, 25), (-9.4, 31, 0)
    layers = [level(y, -130, 155, gamma_wet=17.5, c0=c, phi_deg=phi) for y, c, phi in soils]
    surface = [[-130, 0], [0, 0], [10, 4.4], [18.5, 4.4], [26, 8.6], [155, 8.6]]
    case = section(surface, *layers, kh=0.1, method="spencer", search={"shape": "free", "least_depth": 1.5})
    slab = [(-14, 0), (-7, -4.5), (-1, -8.2), (1, -9.39), (125, -9.39), (127, -8.2), (134, 0), (139, 8.6)]
    assert fs(case) <= balanced_fs(case, slab, "spencer")[0]


def test_a_circle_whose_root_hangs_on_one_slice_does_not_govern():
    layers = (
        level(0.4, gamma_wet=18.96, c0=15, phi_deg=26.42),
        level(0, gamma_wet=19, c0=5, phi_deg=31.82),
        level(-0.78, gamma_wet=16.79, phi_deg=35.32),
        level(-3.16, gamma_wet=15.61, c0=4.38, k=1.46),
    )
    case = section(
        [[-44, 0], [0, 0], [3.17, 1.26], [47, 1.26]], *layers, surcharges=[{"x1": 7.68, "x2": 36, "q": 7.88}]
    )
    for each in (case, moved(case, -1, 1000, 30)):
        for depth in (1.0, 1.5, 2.0):
            limited = each | {"search": {"least_depth": depth}}
            assert fs(limited | {"method": "spencer"}) > 0.9 * fs(limited | {"method": "bishop"})


def test_a_surface_that_is_left_out_of_pf_is_named():
    case = steep_face(1.7) | {"reliability": {"circle": "moving", "trials": 1000}}
    assert "is left out of Pf" in warnings_of(case)
