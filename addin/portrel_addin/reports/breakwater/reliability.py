"""The reliability of a breakwater: its variables, modes and system."""

from portrel.text import Text
from portrel.walls.breakwater.case import BreakwaterCase
from portrel.walls.breakwater.result import BearingCircle, BreakwaterResult
from portrel.walls.breakwater.statistics import SEABEDS, seabed_class, statistics, wave_steps
from portrel.walls.breakwater.tables import QUANTITIES
from portrel_addin.reports.walls import PROBABILITY, reliability_table, sensitivity_blocks
from portrel_addin.sheets.report import Block, Column, Fact, Facts, Heading, Paragraph, Table, Value

_STEPS = {
    "offshore_wave": Text("Offshore wave height", "沖波波高"),
    "transformation": Text("Wave transformation ({seabed})", "波浪変形計算（{seabed}）"),
    "breaking": Text("Wave breaking", "砕波変形"),
    "formula": Text("Wave-force formula", "波力算定式"),
}
_STATES = Text(
    "Sliding: Z = f ΣV − ΣH.   Overturning: Z = ΣV·x − ΣH·y.", "滑動: Z = f ΣV − ΣH　　転倒: Z = ΣV·x − ΣH·y"
)
_MODEL = Text(
    "A variable is a ratio to its characteristic value. One ratio scales every wave force, and the tide changes only "
    "the buoyancy. Pf is for the design wave, and is not a yearly probability. NILIM Technical Note 350, 4.1.",
    "各確率変数は特性値に対する比です。波力と揚圧力は完全相関とし、潮位の変動は浮力にのみ考慮します。"
    "破壊確率は設計波に対する値で、年あたりの確率ではありません。国総研資料 No.350 4.1。",
)
_BEARING = Text(
    "Bearing is Bishop's equation at F = 1 on the circle of least β, which sampling keeps too. The strip has the width "
    "that the mean loads give it, and beds up to 2.5 m thick are independent. In rubble, a circle is at least "
    "1 m deep or a tenth of the strip: a flatter one is the sliding mode. {height}",
    "支持力は β が最小となる円弧上で F = 1 としたビショップ式で評価し、サンプリングも同じ円弧で行います。"
    "載荷幅は荷重の平均値から定めて固定し、厚さ 2.5 m 以下の各層を独立とします。"
    "捨石内の円の深さは 1 m（または載荷幅の 1/10）以上とし、それより浅いすべりは滑動として扱います。{height}",
)
_HEIGHTS = {
    "centroid": Text(
        "As in the paper, PH acts at the centroid of the wave pressure, to allow for the method's own margin: this "
        "β is much higher than the probability of F < 1 in the design check would give.",
        "文献に従い、計算法に内在する余裕を見込むため水平波力は波圧の重心に作用させています。"
        "この β は、設計の照査式で F < 1 となる確率から求まる値よりかなり大きくなります。",
    ),
    "mound": Text("PH acts at the top of the mound.", "水平波力はマウンド上面に作用させています。"),
}
_COMBINED = Text(
    "Biases multiply, and CVs add as squares (eqs. 12 and 13). The values used differ from that where the paper "
    "prints its own (its Table 9), or where they were entered.",
    "偏りは積、変動係数は二乗和の平方根で合成します（式(12)、(13)）。文献に合成値がある場合（文献の表-9）や"
    "入力値がある場合は、その値を採用します。",
)


def _labels(result: BreakwaterResult) -> dict[str, Text]:
    labels = dict(QUANTITIES)
    for number, (top, bottom) in (result.bearing_circle.beds if result.bearing_circle else {}).items():
        for kind, symbol in (("tan_phi", "tan φ"), ("cohesion", "c")):
            wording = Text("{symbol}, {top:.1f} to {bottom:.1f} m", "{symbol}（{top:.1f}～{bottom:.1f} m）")
            labels[f"{kind}:{number}"] = wording.format(symbol=symbol, top=top, bottom=bottom)
    return labels


def _wave_accuracy(case: BreakwaterCase) -> Table:
    seabed, used = SEABEDS[seabed_class(case)], statistics(case)["wave"]
    rows: list[list[Value]] = [[_STEPS[name].format(seabed=seabed), *step] for name, step in wave_steps(case).items()]
    columns = [Column(Text("Step", "項目")), Column(Text("Bias", "平均値の偏り")), Column(Text("CV", "変動係数"))]
    return Table(columns, rows, total=[Text("Wave force, as used", "波力（採用値）"), used.bias, used.cv])


def _circle(case: BreakwaterCase, found: BearingCircle) -> list[Block]:
    facts = [
        Fact(Text("Loaded strip 2b′, mean", "載荷幅 2b′（平均値）"), found.strip[1] - found.strip[0], "m"),
        Fact(Text("Surcharge q, mean", "上載荷重 q（平均値）"), found.q, "kPa", "#,##0.0"),
        Fact(Text("Level of PH", "水平波力の作用標高"), found.horizontal_level, "m"),
        Fact(Text("Centre x", "中心 x"), found.circle["xc"], "m"),
        Fact(Text("Centre level", "中心の標高"), found.circle["yc"], "m"),
        Fact(Text("Radius r", "半径 r"), found.circle["r"], "m"),
        Fact(Text("Depth of the circle", "すべり円の深さ"), found.depth, "m"),
        Fact(
            Text("β of sliding in the top of the ground", "地盤の表層に沿うすべりの β"), found.surface_beta, "", "0.00"
        ),
    ]
    remark = Paragraph(_BEARING.format(height=_HEIGHTS[case.bearing_force_at]), "note")
    return [Heading(Text("The circle of least β", "β が最小となる円弧")), Facts(facts), remark]


def blocks(case: BreakwaterCase, result: BreakwaterResult) -> list[Block]:
    """Return β and Pf, the accuracy of the wave force, and the sensitivities."""
    reliability = result.reliability
    bound = Fact(
        Text("Upper bound of the system Pf", "システム破壊確率の 2 次の上限値"),
        reliability.pf_upper_bound,
        format=PROBABILITY,
        note=Text("Eq. 27, with Owen's integral (eq. 28)", "式(27)、Owen の積分（式(28)）"),
    )
    return [
        Heading(Text("Reliability index and failure probability", "信頼性指標と破壊確率")),
        Paragraph(_STATES, "equation"),
        reliability_table(reliability),
        Facts([bound]),
        Paragraph(_MODEL, "note"),
        Heading(Text("Accuracy of the wave force", "波力の推定精度")),
        _wave_accuracy(case),
        Paragraph(_COMBINED, "note"),
        *(_circle(case, result.bearing_circle) if result.bearing_circle else ()),
        Heading(Text("Sensitivities", "感度係数")),
        *sensitivity_blocks(reliability, _labels(result)),
    ]
