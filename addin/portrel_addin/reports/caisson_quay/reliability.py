"""The seismic coefficient's distribution, sensitivities, and the service life."""

from portrel.published import nagao2001
from portrel.text import Text
from portrel.walls.quay.case import CaissonQuayCase
from portrel.walls.quay.result import CaissonQuayResult
from portrel.walls.quay.seismic import Seismic
from portrel.walls.quay.service_life import ServiceLife
from portrel.walls.quay.tables import VARIABLES
from portrel_addin.reports.caisson_quay.hazard import hazard_blocks
from portrel_addin.reports.walls import PROBABILITY, reliability_table, sensitivity_blocks
from portrel_addin.sheets import report
from portrel_addin.sheets.report import Axis, Block, Column, Fact, Formula, Heading, Paragraph, Table, Value

_RATIOS = Text(
    "Weights and the static earth pressure are ratios to their characteristic values.",
    "自重と静的土圧は特性値に対する比で示します。",
)
_DIRECT = Text(
    "A kh that is entered directly is taken as its own mean, with the CV of the paper's Table 4, unless you enter its "
    "statistics. That is an assumption of portrel.",
    "直接入力した震度は、統計量を入力しない限り、その値を平均値とし文献の表-4 の変動係数をもつものとします。"
    "これは portrel の仮定です。",
)
_PERMANENT = Text(
    "Each mode is taken at its worse tide, with fixed water levels. The statistics are those of the earthquake; "
    "the paper itself does not treat the permanent state.",
    "水位は確定値とし、モードごとに不利な潮位で計算しています。統計量は地震時と同じ値です"
    "（原論文は永続状態を扱っていません）。",
)
_RANKS = Text(
    "A rank runs from its return period to the next, and the last takes in all rarer earthquakes. "
    "Stronger shaking than the last row's is therefore not counted. "
    "The mean kh comes from the acceleration by eq. 3, so a 75-year row may differ from the result above.",
    "各ランクはその再現期間から次の再現期間までの地震動を表し、最後のランクはそれより稀な地震動をすべて含みます。"
    "最終行より強い揺れは考慮されません。震度の平均値は加速度から式(3) で求めるため、"
    "75 年の行は上の結果と一致するとは限りません。",
)


def _seismic(case: CaissonQuayCase, kh: Seismic) -> report.Facts:
    rows = []
    if case.site and case.kh is None:
        region, soil = nagao2001.REGIONAL_COEFFICIENT[case.site[0]], nagao2001.SOIL_FACTOR[case.site[1]]
        rows.append(Fact(Text("Regional coefficient", "地域別震度"), region, format="0.00"))
        rows.append(Fact(Text("Soil factor", "地盤種別係数"), soil, format="0.0"))
    if case.site:
        rows.append(
            Fact(Text("Importance factor", "重要度係数"), nagao2001.IMPORTANCE_FACTOR[case.importance], "", "0.0")
        )
    rows += [
        Fact(Text("Design seismic coefficient", "設計震度"), kh.design),
        Fact(Text("Characteristic value", "震度の特性値"), kh.characteristic),
        Fact(Text("Bias", "平均値の偏り"), kh.mean / kh.characteristic, format="0.00"),
        Fact(Text("Mean of the acting coefficient", "作用震度の平均値"), kh.mean),
        Fact(Text("Its CV", "作用震度の変動係数"), kh.cv),
    ]
    return report.Facts(rows)


def _service_life(case: CaissonQuayCase, life: ServiceLife) -> list[Block]:
    period, given = Text("Return period (years)", "再現期間（年）"), Text("Pf given the rank", "条件付き破壊確率")
    columns = [
        Column(period, format="0"),
        Column(Text("Acceleration", "加速度"), "Gal", "0"),
        Column(Text("Mean kh", "震度の平均値")),
        Column(given, format=PROBABILITY, key="pf"),
        Column(Text("Chance of being the strongest", "最大の地震動となる確率"), key="strongest"),
        Column(Text("Product", "積"), format=PROBABILITY, key="part"),
    ]
    rows: list[list[Value]] = [
        [r.return_period, r.acceleration, r.mean_kh, r.pf, r.strongest, Formula("{pf}*{strongest}", r.pf * r.strongest)]
        for r in life.ranks
    ]
    total: list[Value] = [Text("Sum", "合計"), *[None] * 4, Formula("SUM({ranks.part})", life.pf)]
    summed = Text("Pf if each rank is a separate chance to fail", "各ランクを別々の破壊の機会とした場合の破壊確率")
    curve = report.Series(
        "", [rank.return_period for rank in life.ranks], [rank.pf for rank in life.ranks], "line_points"
    )
    title = Text("Failure probability and return period", "再現期間と破壊確率")
    return [
        Heading(Text("Service life", "供用期間中の破壊確率")),
        Table(columns, rows, caption=Text("The sum of eq. 10", "式(10) の計算"), total=total, key="ranks"),
        report.Facts([Fact(summed, life.pf_summed, format=PROBABILITY)]),
        Paragraph(_RANKS, "note"),
        report.Chart(title, Axis(period, 0), Axis(given, 0), [curve], height=0.4),
    ]


def reliability_blocks(case: CaissonQuayCase, result: CaissonQuayResult) -> list[Block]:
    """Return the details of the earthquake, the service life and the permanent state."""
    caption = Text("β and Pf of sliding and overturning", "滑動・転倒の信頼性指標と破壊確率")
    blocks: list[Block] = hazard_blocks(case, result.hazard) if result.hazard else []
    if result.kh and result.reliability:
        assumed = case.direct_kh and not (case.acceleration or result.hazard)
        blocks += [
            Heading(Text("Seismic coefficient", "震度とその確率分布")),
            _seismic(case, result.kh),
            *[Paragraph(_DIRECT, "note")] * assumed,
            Heading(Text("Given the 75-year earthquake", "レベル1地震動（再現期間75年）の作用時")),
            reliability_table(result.reliability, caption),
            Paragraph(_RATIOS, "note"),
            *sensitivity_blocks(result.reliability, VARIABLES),
            *(_service_life(case, result.service_life) if result.service_life else ()),
        ]
    if result.permanent_reliability:
        blocks += [
            Heading(Text("Permanent state", "永続状態")),
            Paragraph(_PERMANENT, "note"),
            reliability_table(result.permanent_reliability, caption),
            sensitivity_blocks(result.permanent_reliability, VARIABLES)[0],
        ]
    return blocks
