import numpy as np
import pytest
from scipy.optimize import differential_evolution

import portrel
from portrel.running import threads
from portrel.slip.equilibrium.trial_circle import judge_circles
from portrel.slip.search.centres import centre_map
from portrel.slip.solution import search_rules
from tests.slip.cases import footing, fs, level, moved, port, random_slope, section, warnings_of
from tests.slip.thin_slices import recomputed

SLOPE = section([[-60, 0], [0, 0], [20, 10], [80, 10]], level(-20, c0=20, phi_deg=15), method="bishop")


@pytest.mark.parametrize("seed", range(10))
def test_an_independent_optimiser_finds_nothing_lower(seed):
    case = random_slope(seed, loaded=False) | {"method": ("bishop", "modified_fellenius")[seed % 2]}
    result = portrel.analyse(case)
    ground, height = result.solution.section, case["surface"][-1][1]
    judge = search_rules(result.solution.case).judge(ground)

    def objective(points):
        circles = np.column_stack((points[0], points[1], points[1] - points[2]))
        return np.minimum(judge_circles(ground, judge, circles)[:, 0], 50.0)

    bounds = [(-height, 5 * height), (0, 5 * height), (-3 * height, height)]
    options = {"popsize": 40, "maxiter": 80, "polish": False, "vectorized": True, "updating": "deferred", "tol": 1e-6}
    assert result.fs <= 1.0005 * differential_evolution(objective, bounds, seed=seed, **options).fun
    assert result.fs == pytest.approx(recomputed(case, result), rel=2e-3)


@pytest.mark.parametrize("case", [port("B"), port("G", slice_count=1000), port("K"), random_slope(3, loaded=False)])
def test_the_search_does_not_depend_on_side_origin_or_threads(case):
    result, mirrored = portrel.analyse(case), portrel.analyse(moved(case, -1, 5000, 40))
    assert mirrored.fs == pytest.approx(result.fs, rel=3e-4)
    assert mirrored.direction != result.direction
    with threads(3):
        assert portrel.analyse(case).circle == result.circle


def test_a_thin_weak_seam_and_a_small_slope_in_a_wide_section_are_found():
    seam = section(SLOPE["surface"], level(-4, c0=30, phi_deg=20), level(-4.4, c0=2), level(-20, c0=80, phi_deg=30))
    circle = portrel.analyse(seam).circle
    assert circle.yc - circle.r == pytest.approx(-4.4, abs=0.01)
    wide = section(
        [[-2000, 0], [0, 0], [20, 10], [3000, 10]], level(-20, -2000, 3000, c0=20, phi_deg=15), method="bishop"
    )
    assert fs(wide) == pytest.approx(fs(SLOPE), rel=1e-4)


def test_both_sides_of_a_bank_are_reported_and_either_can_be_asked_for():
    bank = section([[-80, 0], [-15, 0], [0, 10], [30, 10], [50, 0], [100, 0]], level(-20, c0=10, phi_deg=25))
    first, second = portrel.analyse(bank).local_minima[:2]
    assert (first.direction, second.direction) == ("left", "right")
    assert fs(bank | {"search": {"direction": "right"}}) == pytest.approx(second.fs, rel=1e-4)


@pytest.mark.parametrize(
    ("limits", "holds", "words"),
    [
        ({"xc_min": 14, "xc_max": 14.5, "yc_min": 30, "yc_max": 30.5}, lambda r: 14 <= r.circle.xc <= 14.5, "window"),
        ({"entry_min": 35, "entry_max": 36}, lambda r: r.entry[0] == pytest.approx(35, abs=0.02), "entry range"),
        ({"exit_min": -20, "exit_max": -15}, lambda r: r.exit[0] == pytest.approx(-15, abs=0.02), "exit range"),
        ({"least_depth": 14}, lambda r: r.solution.mass.depth == pytest.approx(14, abs=0.02), "least depth"),
        (
            {"barriers": [{"x1": 10, "y1": 5, "x2": 10, "y2": -6}]},
            lambda r: np.hypot(r.circle.xc - 10, r.circle.yc + 6) == pytest.approx(r.circle.r, abs=0.02),
            "never to be cut",
        ),
    ],
)
def test_a_limit_holds_and_a_minimum_on_it_is_warned_of(limits, holds, words):
    result = portrel.analyse(SLOPE | {"search": limits})
    assert holds(result)
    assert result.fs > fs(SLOPE)
    assert words in "\n".join(result.to_dict()["warnings"])
    assert warnings_of(SLOPE) == ""


def test_a_layer_never_to_be_cut_is_not():
    layers = [level(-3, c0=30), level(-20, c0=25, no_cut=True)]
    circle = portrel.analyse(SLOPE | {"layers": layers}).circle
    assert circle.yc - circle.r == pytest.approx(-3, abs=1e-3)


def test_a_minimum_on_the_edge_of_the_section_is_warned_of():
    assert "bottom of the lowest layer" in warnings_of(SLOPE | {"layers": [level(-5, c0=30)]})
    assert "side of the section" in warnings_of(section([[-3, 0], [0, 0], [20, 10], [24, 10]], level(-40, c0=30)))


def test_bishop_warns_when_it_cannot_solve_the_circle_that_governs():
    assert "may be too high" in warnings_of(port("D", method="bishop"))


def test_without_a_pass_point_no_crack_splits_a_caisson():
    case = port("K", pass_point=None, search={"least_depth": 9})
    result = portrel.analyse(case)
    assert result.fs == pytest.approx(1.204, abs=1e-3)  # the circle at the heel
    assert not (0 < result.entry[0] < 6.4 and result.crack_depth)


def test_level_ground_has_no_circle():
    with pytest.raises(portrel.InputError, match="No circle can slide"):
        fs(footing(q=0))


@pytest.mark.parametrize("case", [SLOPE, port("H")])
def test_the_map_of_centres_has_its_least_value_at_the_critical_centre(case):
    result = portrel.analyse(case)
    assert np.nanmin(
        centre_map(result.solution.section, search_rules(result.solution.case), result.solution.mass).fs
    ) == pytest.approx(result.fs, rel=1e-4)


SAND = {"gamma_wet": 19, "phi_deg": 37}
NARROW_VALLEYS = {
    "the small upper step of a wide bank": section(
        [[-150, 0], [0, 0], [3, 1.16], [11.64, 1.16], [14.64, 2.32], [250, 2.32]],
        level(1.16, -150, 250, gamma_wet=19, phi_deg=25, c0=5),
        level(0, -150, 250, **SAND),
        level(-7.7, -150, 250, gamma_wet=15, c0=10.4, k=0.52),
        sea_level=0.83,
        surcharges=[{"x1": 14.64, "x2": 85, "q": 10}],
    ),
    "a low centre behind a ridge": section(
        [[-124, 0], [0, 0], [1.24, 2.43], [125, 2.43]],
        level(1.39, -124, 125, gamma_wet=19.3, phi_deg=29.75, c0=8),
        level(0, -124, 125, c0=5, **SAND),
        level(-5.3, -124, 125, gamma_wet=16.5, phi_deg=29.4),
        sea_level=1.43,
        kh=0.1,
    ),
    "along the least depth": section(
        [[-112, 0], [0, 0], [7.89, 3.74], [120, 3.74]],
        level(2.47, -112, 120, gamma_wet=18.7, phi_deg=28.3),
        level(0, -112, 120, c0=5, **SAND),
        level(-0.4, -112, 120, gamma_wet=16.8, c0=19.7),
        method="bishop",
        search={"least_depth": 1},
    ),
}


@pytest.mark.parametrize("name", NARROW_VALLEYS)
def test_no_circle_of_a_fine_grid_is_lower_in_a_narrow_valley(name):
    result = portrel.analyse(NARROW_VALLEYS[name])
    ground, (xc, yc, low) = result.solution.section, np.mgrid[-2:16:0.3, 0.5:8:0.25, -3:3:0.2].reshape(3, -1)
    judge = search_rules(result.solution.case).judge(ground)
    assert result.fs <= judge_circles(ground, judge, np.column_stack((xc, yc, yc - low)))[:, 0].min()
