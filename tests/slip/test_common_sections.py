"""A section entered by its dimensions is the section that an engineer would type."""

import pytest

import portrel
from portrel_addin.reports import build_report
from portrel_addin.sheets.files import load
from portrel_addin.sheets.panel import COMMON_SECTIONS
from portrel_addin.sheets.template import write_template

GROUND = [
    {"bottom_level": -17, "gamma_sat": 15, "c0": 25, "k": 1.3, "clay_cv": 0.2},
    {"bottom_level": -21, "gamma_sat": 19, "phi_deg": 33},
]
RUBBLE, FILL = ({"gamma_wet": 18, "gamma_sat": 20, "phi_deg": phi} for phi in (40, 30))
CAISSON = {"kind": "structure", "gamma_wet": 20.5, "c0": 999}
ON_MOUND = {"crest": 2.5, "base": -5, "width": 7, "caisson_gamma_wet": 20.5, "seabed": -7, "slope": 1.5}
ON_MOUND |= {"front_berm": 4, "back_berm": 3, "sea_level": 0.2}
BEHIND = {"sea_level": 0.2, "residual_level": 0.9, "surcharge": 15}


def across(*points):
    return [[-90, points[0][1]], *points, [110, points[-1][1]]]


def typed(surface, top, water, *bodies, **others):
    clay = {"kind": "clay", "bottom": across([0, -17]), "gamma_wet": 15, "c0": 25, "k": 1.3, "c_datum": top}
    sand = {"kind": "sand", "bottom": across([0, -21]), "gamma_wet": 19, "phi_deg": 33}
    layers = [*bodies, clay | {"clay_cv": 0.2}, sand]
    lines = {"surface": across(*surface), "water": across(*water), "sea_level": water[0][1]}
    return {"analysis": "slip", "layers": layers} | lines | others


def load_from(x1, x2=110):
    return [{"x1": x1, "x2": x2, "q": 15}]


MOUND = RUBBLE | {"region": [[-7, -7], [-4, -5], [10, -5], [13, -7]]}
WALL = CAISSON | {"region": [[0, -5], [7, -5], [7, 2.5], [0, 2.5]]}
PAIRS = {
    "slip_revetment": (
        {"crest": 3, "crest_width": 4, "seabed": -5, "slope": 2, "back_slope": 1.5, "land": 2}
        | {"berm_width": 5, "berm_level": -3, **BEHIND},
        typed(
            [[-21, -5], [-17, -3], [-12, -3], [0, 3], [4, 3], [5.5, 2]],
            -5,
            [[0, 0.2], [4, 0.9]],
            RUBBLE | {"region": [[-21, -5], [-17, -3], [-12, -3], [0, 3], [4, 3], [16, -5]]},
            FILL | {"bottom": across([0, -5])},
            surcharges=load_from(5.5),
        ),
    ),
    "slip_breakwater": (
        ON_MOUND,
        typed(
            [[-7, -7], [-4, -5], [0, -5], [0, 2.5], [7, 2.5], [7, -5], [10, -5], [13, -7]], -7, [[0, 0.2]], WALL, MOUND
        ),
    ),
    "slip_gravity_quay": (
        ON_MOUND | BEHIND | {"stone_level": 1, "stone_width": 2, "stone_slope": 1},
        typed(
            [[-7, -7], [-4, -5], [0, -5], [0, 2.5]],
            -7,
            [[0, 0.2], [7, 0.9]],
            WALL,
            MOUND,
            RUBBLE | {"region": [[7, -5], [7, 1], [9, 1], [17, -7], [13, -7], [10, -5]]},
            FILL | {"bottom": across([0, -7])},
            surcharges=load_from(0),
        ),
    ),
    "slip_sheet_pile": (
        {"crest": 2.5, "seabed": -4, "tip": -11, "ground": -1, **BEHIND},
        typed(
            [[0, -4], [0, 2.5]],
            -1,
            [[0, 0.2], [0, 0.9]],
            FILL | {"bottom": across([0, -1])},
            surcharges=load_from(0),
            search={"barriers": [{"x1": 0, "y1": -11, "x2": 0, "y2": 2.5}]},
        ),
    ),
    "slip_embankment": (
        {"crest": 6, "crest_width": 14, "ground": 0.5, "slope": 3, "water_level": -1, "surcharge": 15, "setback": 2},
        typed(
            [[-16.5, 0.5], [0, 6], [14, 6], [30.5, 0.5]],
            0.5,
            [[0, -1]],
            FILL | {"bottom": across([0, 0.5])},
            surcharges=load_from(2, 12),
        ),
    ),
}


def dimensions(analysis, **changes):
    return {"analysis": analysis, "layers": GROUND} | PAIRS[analysis][0] | changes


@pytest.mark.parametrize("analysis", COMMON_SECTIONS)
def test_it_gives_what_the_same_section_typed_as_lines_gives(analysis):
    deep = {"least_depth": 3}
    lines = PAIRS[analysis][1]
    built = portrel.analyse(dimensions(analysis, search=deep))
    expected = portrel.analyse(lines | {"search": lines.get("search", {}) | deep})
    assert built.fs == pytest.approx(expected.fs, rel=1e-3)
    assert built.verification.row == expected.verification.row


@pytest.mark.parametrize("analysis", COMMON_SECTIONS)
def test_the_example_is_a_sound_design(analysis):
    result = portrel.analyse(portrel.example(analysis, "simple"))
    assert (result.passed, result.warnings) == (True, ())


@pytest.mark.parametrize(
    ("analysis", "changes", "place"),
    [
        ("slip_revetment", {"seabed": 5}, ("seabed",)),
        ("slip_revetment", {"berm_level": None}, ("berm_level",)),
        ("slip_revetment", {"layers": GROUND[::-1]}, ("layers", 1, "bottom_level")),
        ("slip_breakwater", {"trench": -16}, ("trench",)),
        ("slip_gravity_quay", {"residual_level": -1}, ("residual_level",)),
        ("slip_sheet_pile", {"tip": -25}, ("layers", 1, "bottom_level")),
        ("slip_embankment", {"setback": 7}, ("setback",)),
    ],
)
def test_an_impossible_dimension_is_named(analysis, changes, place):
    with pytest.raises(portrel.InputError) as caught:
        portrel.analyse(dimensions(analysis, **changes))
    assert caught.value.notices[0].place == place


def test_it_becomes_an_ordinary_sheet_with_the_same_result(cli, tmp_path):
    case = portrel.parse_case(dimensions("slip_gravity_quay"))
    write_template(tmp_path / "quay.xlsx", case.analysis, case, "ja")
    assert cli("section", "quay.xlsx", "lines.xlsx").exit_code == 0
    section = load(tmp_path / "lines.xlsx").case
    assert (section.analysis, section.layers[0].name) == ("slip", "堤体")
    assert portrel.analyse(section).fs == portrel.analyse(case).fs


def test_the_slip_of_a_breakwater_says_that_no_wave_force_acts():
    case = portrel.parse_case(dimensions("slip_breakwater"))
    assert "no wave force acts" in str(build_report(case, portrel.analyse(case)).sheets[0].blocks)
    assert "waves" not in portrel.analyse(dimensions("slip_gravity_quay")).not_checked


def test_the_slip_of_a_sheet_pile_says_that_the_wall_itself_is_not_checked():
    assert {"embedment", "stress"} <= set(portrel.analyse(dimensions("slip_sheet_pile")).not_checked)
    assert "stress" not in portrel.analyse(dimensions("slip_embankment")).not_checked
