"""Warnings about the slip surface that governs: a minimum on a limit, a crack, a part without strength."""

from collections.abc import Iterator

import numpy as np

from portrel.declare import Polyline
from portrel.errors import Notice, Place
from portrel.slip.equilibrium import judge as reasons
from portrel.slip.equilibrium.mass import Mass
from portrel.slip.geometry.records import Section, surface_at
from portrel.slip.solution import Solution
from portrel.text import Text

_ON_LIMIT = Text(
    "The critical {shape} lies on {limit}; a lower Fs may lie beyond it. {remedy}",
    "最小{shape}が{limit}に接しています。その先にさらに小さい安全率があるかもしれません。{remedy}",
)
_CIRCLE, _SURFACE = Text("circle", "すべり円"), Text("surface", "すべり面")
_MEANT = Text("Check that the limit is meant.", "意図した制限か確認してください。")
_LIMITS: dict[int, tuple[Text, Text, Place]] = {
    reasons.SIDE: (
        Text("the side of the section", "断面の端"),
        Text("Extend the surface and the layers.", "地表面と土層を延長してください。"),
        ("surface",),
    ),
    reasons.BASE: (
        Text("the bottom of the lowest layer", "最下層の下端"),
        Text(
            "Add the layers below, unless that is firm ground.", "その下が基盤でなければ、下の土層を追加してください。"
        ),
        ("layers",),
    ),
    reasons.SHALLOW: (
        Text("the least depth", "最小すべり深さの制限"),
        Text(
            "For a deeper slip, raise the least depth or give a pass point.",
            "深いすべりを調べるには、最小すべり深さを大きくするか円弧通過点を指定してください。",
        ),
        ("search", "least_depth"),
    ),
    reasons.WINDOW: (Text("the window of centres", "中心の探索範囲の端"), _MEANT, ("search",)),
    reasons.ENTRY: (Text("an end of the entry range", "頭部の範囲の端"), _MEANT, ("search",)),
    reasons.EXIT: (Text("an end of the exit range", "末端の範囲の端"), _MEANT, ("search",)),
    reasons.FORBIDDEN: (Text("a line or layer never to be cut", "通過禁止の線または層"), _MEANT, ("search",)),
    reasons.NO_SOLUTION: (
        Text("the edge of the circles that this method can solve", "この計算法で解が得られる範囲の端"),
        Text("Compare with modified Fellenius.", "修正フェレニウス法の結果と比べてください。"),
        ("method",),
    ),
}
_LOW_CENTRE = Text(
    "The ground is above the circle's centre, so the arc ends in a vertical crack {height:.2f} m high, without "
    "strength. "
    "To leave such circles out, switch off low centres in the limits of the search.",
    "地盤が円弧の中心より高いため、高さ {height:.2f} m の鉛直クラック（強度なし）で終わる円弧です。"
    "このような円弧を除くには、探索の制限で「地表面より低い中心も探索」を無効にしてください。",
)
_ENDS_BURIED = Text(
    "The slip surface ends {height:.2f} m under the ground, and was continued upwards as a crack without strength.",
    "すべり面の頭部が地表の {height:.2f} m 下で終わっているため、そこから上は強度のない鉛直クラックとしました。",
)
_EXIT_CRACK = Text(
    "The exit of this circle is a vertical crack, although the mass presses on the ground there. Raise the centre.",
    "この円弧は末端側が鉛直クラックになっていますが、末端側は地盤を押す側です。中心を高くしてください。",
)
_NO_STRENGTH = Text(
    "{share:.0%} of the arc lies in layers without strength, so Fs says little about the ground. "
    "Give a pass point or a least depth.",
    "円弧の {share:.0%} が強度のない層にあり、地盤の安定を表していません。"
    "円弧通過点か最小すべり深さを指定してください。",
)
_UNDER_LINE_LOAD = Text(
    "The critical circle is a small one under a line load, which has no width and so fails any soil. "
    "Spread the load as a surcharge, or give a least depth or a pass point.",
    "最小すべり円は集中荷重直下の小さな円弧です。幅のない荷重はどんな土も破壊させます。"
    "上載荷重として分布させるか、最小すべり深さか円弧通過点を指定してください。",
)
_CUTS_STRUCTURE = Text(
    "The arc cuts {length:.2f} m of a structure, whose strength then makes up {share:.0%} of the resistance. "
    "Check the circle or the pass point.",
    "円弧が構造物を {length:.2f} m 切っており、その強度が抵抗の {share:.0%} を占めます。"
    "円弧または通過点を確認してください。",
)
_OFF_PASS_POINT = Text(
    "The given circle misses the pass point by {gap:.2f} m.", "指定円弧は円弧通過点から {gap:.2f} m 離れています。"
)


def _typed_crack(line: Polyline, mass: Mass) -> bool:
    x = mass.right if mass.entry_side > 0 else mass.left
    return sum(abs(point[0] - x) < 1e-6 for point in line) > 1


def _carries_a_structure(section: Section, mass: Mass) -> bool:
    tops, bases = section.strips["first"][mass.slices["strip"]], mass.slices["cell"]
    return any(section.cells["rigid"][top : base + 1].any() for top, base in zip(tops, bases, strict=True))


def _under_a_wall(solution: Solution) -> bool:
    """Return whether the only limit is an upright line down from a step in the ground: a sheet pile."""
    case, strips = solution.case, solution.section.strips
    if len(case.search.barriers) != 1 or any(layer.no_cut for layer in case.layers):
        return False
    (line,) = case.search.barriers
    low, high = sorted(float(surface_at(strips, line.x1, side)) for side in ("left", "right"))
    return line.x1 == line.x2 and low < high <= max(line.y1, line.y2) + 1e-6


def surface_cautions(solution: Solution) -> Iterator[Notice]:
    """Yield the warnings about a solution's slip surface."""
    case, section, mass, circle = solution.case, solution.section, solution.mass, solution.mass.circle
    iterated = case.method in ("bishop", "tsuchida", "janbu", "janbu_corrected")
    for bit, (limit, remedy, place) in _LIMITS.items():
        if bit == reasons.FORBIDDEN and _under_a_wall(solution):
            continue
        if solution.found and solution.found.limits & bit and (bit != reasons.NO_SOLUTION or iterated):
            yield Notice(_ON_LIMIT.format(shape=_CIRCLE if circle else _SURFACE, limit=limit, remedy=remedy), place)
    # With a pass point, or behind a wall, such a crack is usual, unless the mass is a mere column.
    column = mass.crack > mass.right - mass.left
    if (
        solution.found
        and circle
        and mass.crack > case.crack_depth + 0.01 * mass.depth
        and (column or not (case.pass_point or _carries_a_structure(section, mass)))
    ):
        yield Notice(_LOW_CENTRE.format(height=mass.crack), ("search", "low_centres"))
    exit_x = mass.left if mass.entry_side > 0 else mass.right
    ground = min(float(surface_at(section.strips, exit_x, side)) for side in ("left", "right"))
    if case.slip_surface and mass.crack > case.crack_depth + 0.05 and not _typed_crack(case.slip_surface, mass):
        yield Notice(_ENDS_BURIED.format(height=mass.crack), ("slip_surface",))
    if circle and abs(exit_x - circle.xc) > circle.r - 1e-6 and ground > circle.yc + 1e-3:
        yield Notice(_EXIT_CRACK, ("circle",))
    slices = mass.slices
    if solution.found and slices["q"][slices["load"] >= 0].sum() > 2.0 * slices["weight"].sum():
        yield Notice(_UNDER_LINE_LOAD, ("line_loads", int(slices["load"].max()), "vertical"))
    lengths = slices["width"] / slices["cos"]
    idle = lengths[(slices["cohesion"] == 0.0) & (slices["tan_phi"] == 0.0)].sum() / lengths.sum()
    if idle > 0.4:
        yield Notice(_NO_STRENGTH.format(share=idle), ("pass_point",))
    cut = np.where(section.cells["rigid"][slices["cell"]], lengths, 0.0)
    if (share := cut @ slices["cohesion"] / mass.resistance) > 0.02:
        yield Notice(
            _CUTS_STRUCTURE.format(length=cut.sum(), share=share),
            ("circle" if case.circle else "slip_surface" if case.slip_surface else "pass_point",),
        )
    if case.circle and circle and case.pass_point:
        gap = abs(np.hypot(case.pass_point[0] - circle.xc, case.pass_point[1] - circle.yc) - circle.r)
        if gap > 0.02:
            yield Notice(_OFF_PASS_POINT.format(gap=gap), ("pass_point",))
