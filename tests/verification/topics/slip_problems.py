import json
from pathlib import Path

import portrel
from portrel.slip.inputs.settings import METHODS
from tests.slip.cases import fs
from tests.slip.thin_slices import recomputed
from tests.verification import Comparison, Row

TITLE = "Slip: Slide2's verification problems"

PROBLEMS = json.loads((Path(__file__).parents[1] / "slope_problems.json").read_text(encoding="utf-8"))
"""Sections and answers. One whose `ground` names another has that one's surface and layers."""

_LOWER = "portrel finds a lower circle, which thin slices confirm; the published one is in `{}`"
_SEAM = "portrel finds a lower surface in the seam, below xslope's too; the published polyline is in `8`"
_SKIN = "The sand slips between two sheets, at tan φ / tan β; the published slip is the deep one, below"
MISSES = {
    ("35_8h", "bishop"): "The circle is SLOPE/W's and the value Slide2's. A radius 0.1% larger would close the gap",
    ("35", "bishop"): _LOWER.format("35_7a"),
    ("57", "ordinary"): "Slide2's value is near modified Fellenius's, below; portrel's ordinary method takes off u l",
    ("75", "bishop"): "portrel finds a circle 1% lower than the published one (`75_circle`), itself 2% low",
    ("75", "spencer"): "As by Bishop",
    ("7", "spencer"): _SEAM,
    ("7", "morgenstern_price"): _SEAM,
    ("86", "bishop"): _SKIN,
    ("86", "spencer"): _SKIN,
}


def _case(name, **changes):
    (problem,) = (problem for problem in PROBLEMS if problem["id"] == name)
    ground = _case(problem["ground"]) if "ground" in problem else problem["case"]
    return {"analysis": "slip", "surface": ground["surface"], "layers": ground["layers"]} | problem["case"] | changes


def _published():
    for problem in PROBLEMS:
        for method, expected in problem["published"].items():
            why = MISSES.get((problem["id"], method), "")
            label = f"`{problem['id']}` {problem['of']}: {METHODS[method].en}"
            yield Row(label, expected, fs(_case(problem["id"], method=method)), rel=None if why else 0.02, note=why)


def _further():
    (seeping,) = (problem for problem in PROBLEMS if problem["id"] == "27")
    for method, expected in seeping["published"].items():
        static = fs(_case("27", method=method, seepage=False))
        yield Row(f"`27` with the full head: {METHODS[method].en}", expected, static, note="Not as it was published")
    dam = _case("35_8h", method="bishop")
    result = portrel.analyse(dam)
    yield Row("`35_8h` against 6,000 thin slices of a separate program", recomputed(dam, result), result.fs, rel=1e-3)
    yield Row("`57` by modified Fellenius", 1.319, fs(_case("57")), rel=0.02)
    for method, expected in (("bishop", 1.629), ("spencer", 1.620)):
        deep = _case("86", method=method, search={"least_depth": 1.5})
        yield Row(f"`86` at least 1.5 m deep: {METHODS[method].en}", expected, fs(deep), rel=0.02)
    for problem in PROBLEMS:
        if "xslope" in problem:
            least = fs(_case(problem["id"], method="spencer"))
            assert least <= problem["xslope"]
            yield Row(
                f"`{problem['id']}` free search by Spencer",
                problem["xslope"],
                least,
                note="xslope's; tested to be no higher",
            )


def comparisons():
    rows = list(_published())
    near = sum(abs(row.computed / row.expected - 1) <= 0.02 for row in rows)
    yield Comparison(
        "Published safety factors",
        f"{near} of these {len(rows)} values are met within 2%. Sections and answers are those of the verification "
        "manual of Rocscience's Slide2, by its problem numbers, as the xslope project transcribes them; neither the "
        "manual nor the papers were opened. A problem without a given surface is searched. Problem 27 was published "
        "with u times cos² of the water line's slope, and is entered so, by `seepage`; without that its two values "
        "are 3% low.",
        rows,
    )
    yield Comparison("The same problems, asked otherwise", "These bear on the misses above.", list(_further()))
