"""The bearing check of a quay or a breakwater: a circle, its slices, and its arc for a drawing."""

import math
from collections.abc import Mapping

import numpy as np

from portrel.arrays import Floats
from portrel.standard.factors import Factors
from portrel.text import Text
from portrel.walls.bearing.circle import Bearing
from portrel.walls.bearing.foundation import Foundation
from portrel.walls.checks import Check
from portrel.walls.forces import Loading
from portrel_addin.reports.walls import Points
from portrel_addin.reports.walls_working import AMOUNT, verdict_working
from portrel_addin.sheets.report import Block, Column, Formula, Heading, Paragraph, Step, Table, Value, Working

_EQUATION = "F = Σ [c s + (w′ + Q) tan φ] sec θ / (1 + tan θ tan φ / F)  ÷  γa [Σ (w′ + Q) sin θ + a PH / r]"
_METHOD = Text(
    "Simplified Bishop (NILIM Technical Note 350, eqs. 24 and 32). The load V is spread as q = V/2b′ about its "
    "resultant, and Q is its share on a slice. Each circle starts at the end of that strip away from the toe. PH acts "
    "at the top of the mound, a below the centre. w′ includes foot blocks and armour. In a Level-1 check every value "
    "is a design value; otherwise γa is 1.",
    "簡易ビショップ法（国総研資料 No.350 式(24)、(32)）。鉛直力 V は合力の作用点を中心とする等分布荷重 q = V/2b′ に"
    "換算し、Q は分割片に作用する分です。円弧は載荷幅の端趾から遠い側の端を始点とし、水平力 PH はマウンド上面"
    "（中心から a 下方）に作用させます。w′ は根固方塊と被覆材を含みます。部分係数法の表の値はすべて設計用値で、"
    "それ以外では γa = 1 です。",
)
CIRCLES = Text("Critical circles", "すべり円")
OPENING: tuple[Block, ...] = (
    Heading(Text("Bearing under the eccentric, inclined load", "偏心傾斜荷重に対する支持力")),
    Paragraph(_EQUATION, "equation"),
    Paragraph(_METHOD, "note"),
)


def _strip(bearing: Bearing, loading: Loading | None, key: str) -> Working:
    """Return the loaded strip; as formulas, given the characteristic `loading` that it comes from."""
    width, steps = bearing.strip[1] - bearing.strip[0], []
    if loading:
        steps.append(Step(Text("Vertical load", "鉛直力"), "V", "", loading.vertical, "kN/m", AMOUNT))
        steps.append(
            Step(Text("Resultant, from the nearer edge", "合力から底面端までの距離"), "b′", "", width / 2, "m")
        )
    steps += [
        Step(Text("Loaded strip", "載荷幅"), "L", "2*{b′}" if loading else "", width, "m"),
        Step(Text("Surcharge", "上載荷重"), "q", "{V}/{L}" if loading else "", bearing.q, "kPa", AMOUNT),
        Step(Text("Horizontal force", "水平力"), "PH", "", bearing.horizontal, "kN/m", AMOUNT),
        Step(Text("Bishop's F, by iteration", "安全率（収束値）"), "F", "", bearing.fs, key=f"{key}_f"),
    ]
    return Working(steps)


def _circle(bearing: Bearing, base: float, origin: Text) -> Working:
    circle = bearing.circle
    steps = [
        Step(Text("Centre", "中心の位置"), "xc", "", circle["xc"], "m", note=origin),
        Step(Text("Centre level", "中心の標高"), "yc", "", circle["yc"], "m"),
        Step(Text("Radius", "半径"), "r", "", circle["r"], "m"),
        Step(Text("Arm of PH", "水平力のアーム長"), "a", "{yc}-{y0}", circle["yc"] - base, "m"),
    ]
    return Working(steps, {"y0": base})


def _moments(bearing: Bearing, check: Check, factors: Factors | None, key: str) -> Working:
    labels = Text("Resisting moment", "抵抗モーメント"), Text("Driving moment", "作用モーメント")
    steps = (
        Step(labels[0], "R", f"{{r}}*{{{key}.r.total}}", bearing.resisting_moment, "kN·m/m", AMOUNT),
        Step(labels[1], "S", f"{{r}}*{{{key}.s.total}}+{{a}}*{{PH}}", bearing.driving_moment, "kN·m/m", AMOUNT),
    )
    return verdict_working(check, factors, "{S}", "{R}", *steps)


def _slices(bearing: Bearing, key: str) -> Table:
    resisting = "({c}*{b}+({w}+{q})*{t})/(COS(RADIANS({a}))+SIN(RADIANS({a}))*{t}/{K_f})".replace("K", key)
    rows: list[list[Value]] = []
    sums = [0.0, 0.0]
    for number, one in enumerate(bearing.slices, 1):
        width, weight, q, c, t, sin, cos = (
            float(one[name]) for name in ("width", "weight", "q", "cohesion", "tan_phi", "sin", "cos")
        )
        terms = (c * width + (weight + q) * t) / (cos + sin * t / bearing.fs), (weight + q) * sin
        sums = [sums[0] + terms[0], sums[1] + terms[1]]
        live = Formula(resisting, terms[0]), Formula("({w}+{q})*SIN(RADIANS({a}))", terms[1])
        rows.append([number, float(one["x"]), width, math.degrees(math.atan2(sin, cos)), weight, q, c, t, *live])
    columns = [
        Column("No.", format="0"),
        Column("x", "m", "0.00"),
        Column("s", "m", key="b"),
        Column("θ", "°", "0.00", key="a"),
        Column("w′", "kN/m", "#,##0.0", key="w"),
        Column("Q", "kN/m", "#,##0.0", key="q"),
        Column("c", "kPa", "0.0", key="c"),
        Column("tan φ", key="t"),
        Column(Text("Resisting Ri", "抵抗 Ri"), "kN/m", "#,##0.0", key="r", symbol="Ri"),
        Column("Si = (w′ + Q) sin θ", "kN/m", "#,##0.0", key="s", symbol="Si"),
    ]
    totals = (Formula(f"SUM({{{key}.{column}}})", value) for column, value in zip("rs", sums, strict=True))
    return Table(
        columns, rows, caption=Text("Slices", "分割片"), total=[Text("Sum", "合計"), *[None] * 7, *totals], key=key
    )


def circle_blocks(
    bearing: Bearing,
    check: Check,
    factors: Factors | None,
    *,
    loading: Loading | None,
    base: float,
    origin: Text,
    key: str,
) -> list[Block]:
    """Return one circle, its slices and its check. `origin` says how x is measured; `key` is unique on its sheet."""
    opening = _strip(bearing, loading, key), _circle(bearing, base, origin)
    return [*opening, _slices(bearing, key), _moments(bearing, check, factors, key)]


def arc(ground: Foundation, circle: Mapping[str, float], start: float, toe: float = 0.0) -> Points:
    """Return a circle from the `start` of its strip to where it first leaves the ground, which begins at x = `toe`."""
    xc, yc, r = circle["xc"], circle["yc"], circle["r"]

    def level(x: Floats) -> Floats:
        return np.asarray(yc - np.sqrt(np.maximum(r**2 - (x - xc) ** 2, 0.0)))

    x = np.linspace(start, 2 * xc - start, 2001)
    buried = level(x[1:-1]) < ground.level_at(x[1:-1] - toe)
    x = np.linspace(start, x[-1] if buried.all() else x[1 + np.argmin(buried)], 41)
    return list(zip(x.tolist(), level(x).tolist(), strict=True))
