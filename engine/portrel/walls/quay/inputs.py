"""The inputs of a caisson quay wall."""

from typing import Annotated, Literal

from portrel.declare import ANALYSIS, Case, Entry, When
from portrel.declare.load_case import LOAD_CASES, LoadCase
from portrel.reliability.systems import SYSTEM_METHODS, SystemMethod
from portrel.soil.logs import LOGS, Logs
from portrel.standard import port_2018
from portrel.standard.factors import PORT_FACTORS, PortFactor, cells
from portrel.text import Text
from portrel.walls import mound
from portrel.walls import quay_inputs as common
from portrel.walls.modes import PERMANENT_TARGET, WallSampling
from portrel.walls.quay.tables import Backfill, Earthquake, Hazard, Joint, OwnFactor, OwnStatistic
from portrel.walls.quay_inputs import level

IMPORTANCE = {"B": Text("Class B", "B級"), "A": Text("Class A", "A級"), "special": Text("Special class", "特級")}
FACTOR_SETS = {
    "table_8": Text("Nagao et al., Table 8", "長尾らの論文の表-8"),
    "derived": Text("From the statistics (eqs. 14-15)", "統計量から算定（式14・15）"),
    "port_2018": port_2018.LABEL,
}
_STATES = {
    "both": Text("Permanent and earthquake", "永続状態と地震時"),
    "permanent": Text("Permanent only", "永続状態のみ"),
    "earthquake": Text("Earthquake only", "地震時のみ"),
}
_BY_PAPER, _BY_STATISTICS = When("factor_set", "table_8", "derived"), When("factor_set", "derived")
_REGIONS = {name: Text(f"Region {name}", f"{name}地区") for name in "ABCDE"}
_BY_CLASS = Text("Blank: by importance", "空欄は重要度に応じた文献値")
_DERIVED = Text("For factors from the statistics", "統計量から算定する場合に使用")


class CaissonQuayInputs(Case):
    """Each input by itself. `CaissonQuayCase` checks them against each other."""

    analysis: Annotated[Literal["caisson_quay"], ANALYSIS] = "caisson_quay"

    crest: Annotated[float, level("Crest level", "天端高", group=Text("Section", "断面"))]
    base: Annotated[float, level("Base level", "堤体底面高", Text("Such as -7.5", "例: -7.5"))]
    width: Annotated[
        float | None,
        Entry(
            "Width",
            "堤体幅",
            "m",
            gt=0,
            le=200,
            usual=(1, 40),
            note=Text(
                "Without toe and heel. Blank: the least that passes", "フーチングを除く幅。空欄は照査を満たす最小幅"
            ),
        ),
    ] = None
    cap_thickness: Annotated[float, Entry("Thickness of the cap", "上部工の厚さ", "m", ge=0, le=20)] = 1.0
    toe_length: Annotated[float, Entry("Length of the toe", "海側フーチング長", "m", ge=0, le=10)] = 0.0
    toe_thickness: Annotated[float, Entry("Thickness of the toe", "海側フーチング厚", "m", ge=0, le=10)] = 0.0
    heel_length: Annotated[float, Entry("Length of the heel", "陸側フーチング長", "m", ge=0, le=10)] = 0.0
    heel_thickness: Annotated[float, Entry("Thickness of the heel", "陸側フーチング厚", "m", ge=0, le=10)] = 0.0

    hwl: Annotated[float, level("High water level", "H.W.L.", group=Text("Water and loads", "水位・荷重"))]
    lwl: Annotated[float, level("Low water level", "L.W.L.")] = 0.0
    residual_level: Annotated[
        float | None,
        level("Residual water level", "残留水位", Text("Blank: LWL + (HWL − LWL)/3", "空欄は L.W.L.＋潮位差の 1/3")),
    ] = None
    surcharge: Annotated[float, Entry("Surcharge", "上載荷重（永続状態）", "kPa", ge=0, le=1000, usual=(4, 100))] = 10.0
    seismic_surcharge: Annotated[
        float | None,
        Entry(
            "Surcharge in an earthquake",
            "上載荷重（地震時）",
            "kPa",
            ge=0,
            le=1000,
            note=Text("Blank: half the surcharge", "空欄は永続状態の 1/2"),
        ),
    ] = None

    deck_surcharge: Annotated[
        float | None,
        Entry(
            "Surcharge on the wall",
            "堤体上の上載荷重",
            "kPa",
            ge=0,
            le=1000,
            note=Text("Checked with it and without. Blank: none", "載荷・非載荷の両方を照査。空欄は載荷なし"),
        ),
    ] = None
    bollard_pull: Annotated[
        float,
        Entry(
            "Pull on a bollard",
            "船舶の牽引力",
            "kN",
            ge=0,
            le=20_000,
            usual=(30, 3000),
            note=Text("Added to the permanent state", "永続状態に加えて照査します"),
        ),
    ] = 0.0
    bollard_spread: Annotated[
        float | None,
        Entry("Length of wall under a bollard", "牽引力を分担する延長", "m", ge=1, le=200, used=When("bollard_pull")),
    ] = None
    bollard_height: Annotated[
        float,
        Entry(
            "Height of the pull above the crest",
            "牽引力の作用高さ（天端から）",
            "m",
            ge=0,
            le=3,
            used=When("bollard_pull"),
            folded=True,
        ),
    ] = 0.5

    friction: Annotated[
        float,
        Entry("Friction coefficient", "摩擦係数", gt=0, le=1.5, usual=(0.4, 0.8), group=Text("Materials", "材料")),
    ] = 0.6
    gamma_caisson: Annotated[
        float,
        Entry(
            "Unit weight of the caisson",
            "ケーソンの単位体積重量",
            "kN/m³",
            gt=12,
            le=40,
            usual=(18, 25),
            note=Text("Mean in air, with its fill", "中詰を含む空中の平均値"),
        ),
    ] = 20.8
    share_reinforced: Annotated[
        float,
        Entry(
            "Share of reinforced concrete",
            "鉄筋コンクリートの割合",
            ge=0,
            le=1,
            note=Text("By weight; the rest is sand", "重量比。残りは中詰砂"),
            folded=True,
        ),
    ] = 0.25
    gamma_cap: Annotated[float, Entry("Unit weight of the cap", "上部工の単位体積重量", "kN/m³", gt=12, le=40)] = 22.6
    gamma_toe: Annotated[float, Entry("Unit weight of the toe", "フーチングの単位体積重量", "kN/m³", gt=12, le=40)] = (
        24.0
    )
    gamma_w: Annotated[float, common.SEA_WATER] = 10.1
    delta_deg: Annotated[float, common.WALL_FRICTION] = 15.0

    bearing: Annotated[bool, mound.BEARING] = True
    slip: Annotated[bool | None, mound.SLIP] = None
    mound_thickness: Annotated[
        float | None,
        Entry(
            "Thickness of the mound",
            "マウンド厚",
            "m",
            ge=0,
            le=100,
            note=Text("Blank: level rubble without end", "空欄は無限に広がる水平な捨石層"),
        ),
    ] = None
    berm: Annotated[
        float | None,
        Entry("Berm", "マウンド肩幅", "m", ge=0, le=500, note=Text("From the wall's face", "堤体前面から")),
    ] = None
    seabed_level: Annotated[
        float | None,
        level(
            "Seabed level", "海底面高", Text("Blank: the underside of the mound", "空欄はマウンド下面（床掘りなし）")
        ),
    ] = None
    mound_slope: Annotated[float, mound.SLOPE] = 2.0
    mound_gamma_sub: Annotated[float, mound.WEIGHT] = 10.0
    mound_phi_deg: Annotated[float, mound.PHI] = 35.0
    mound_c: Annotated[float, mound.COHESION] = 20.0
    mound_slip_phi_deg: Annotated[float | None, mound.SLIP_PHI] = None
    foot_block_width: Annotated[float, mound.BLOCK_WIDTH] = 0.0
    foot_block_load: Annotated[float, mound.BLOCK_LOAD] = 0.0
    armour_load: Annotated[float, mound.ARMOUR_LOAD] = 0.0

    region: Annotated[
        Literal["A", "B", "C", "D", "E"] | None,
        Entry(
            "Seismic region",
            "地域区分",
            choices=_REGIONS,
            group=Text("Earthquake", "地震"),
            note=Text("Not needed if kh is entered", "震度を直接入力する場合は不要"),
        ),
    ] = None
    soil_class: Annotated[int | None, Entry("Soil class", "地盤種別", ge=1, le=3, suggest=(1, 2, 3))] = None
    importance: Annotated[Literal["B", "A", "special"], Entry("Importance", "重要度", choices=IMPORTANCE)] = "B"
    kh: Annotated[
        float | None,
        Entry(
            "Seismic coefficient kh",
            "照査用震度 kh",
            aliases=("Seismic coefficient before importance", "震度（重要度係数を乗じる前）"),
            ge=0,
            le=1,
            usual=(0.04, 0.3),
            note=Text(
                "With a region and a paper's factors, before importance. Blank: regional × soil factor",
                "地域区分と文献の係数を使う場合は重要度係数を乗じる前の値。空欄は地域別震度×地盤種別係数",
            ),
        ),
    ] = None
    acceleration: Annotated[
        float | None,
        Entry(
            "Mean 75-year surface acceleration",
            "再現期間75年の地表面最大加速度の平均値",
            "Gal",
            gt=0,
            le=3000,
            usual=(30, 800),
            note=Text(
                "SMAC peak. Blank: kh scatters as in the paper's Table 4", "SMAC 相当。空欄は文献の表-4 の震度分布"
            ),
            folded=True,
        ),
    ] = None
    acceleration_cv: Annotated[
        float | None,
        Entry(
            "CV of the acceleration",
            "地表面最大加速度の変動係数",
            ge=0,
            le=2,
            note=Text("Also of the hazard curve. Blank: the paper's Table 2", "ハザード曲線にも使用。空欄は文献の表-2"),
            folded=True,
        ),
    ] = None
    service_life: Annotated[float, Entry("Service life (years)", "供用期間（年）", gt=0, le=1000, folded=True)] = 50.0
    record_years: Annotated[
        float,
        Entry(
            "Years of the earthquake record",
            "地震記録の期間（年）",
            ge=20,
            le=2000,
            used=When("earthquakes"),
            folded=True,
        ),
    ] = 110.0
    amplification: Annotated[
        float | None,
        Entry(
            "Amplification from bedrock to surface",
            "基盤から地表への増幅率",
            ge=0.2,
            le=5,
            note=Text("Blank: by soil class", "空欄は地盤種別に応じた文献値"),
            used=When("earthquakes"),
            folded=True,
        ),
    ] = None

    verdict_by: Annotated[
        common.Method, common.verdict_entry(Text("Safety factors", "安全率法"), Text("Checks", "照査"))
    ] = "both"
    state: Annotated[Literal["both", "permanent", "earthquake"], Entry("States", "設計状態", choices=_STATES)] = "both"
    required_sliding: Annotated[
        float,
        Entry(
            "Required factor: sliding, earthquake",
            "所要安全率（滑動・地震時）",
            ge=0.5,
            le=5,
            used=_BY_PAPER,
            folded=True,
        ),
    ] = 1.0
    required_overturning: Annotated[
        float,
        Entry(
            "Required factor: overturning, earthquake",
            "所要安全率（転倒・地震時）",
            ge=0.5,
            le=5,
            used=_BY_PAPER,
            folded=True,
        ),
    ] = 1.1
    required_permanent: Annotated[
        float,
        Entry("Required factor: permanent state", "所要安全率（永続状態）", ge=0.5, le=5, used=_BY_PAPER, folded=True),
    ] = 1.2
    required_bearing: Annotated[
        float,
        Entry(
            "Required factor: bearing, earthquake",
            "所要安全率（支持力・地震時）",
            ge=0.5,
            le=5,
            used=_BY_PAPER,
            folded=True,
        ),
    ] = 1.0
    factor_set: Annotated[
        Literal["table_8", "derived", "port_2018"],
        Entry("Partial factors", "部分係数", choices=FACTOR_SETS, former={"table_8": "長尾ら 表-8"}),
    ] = "table_8"
    target_beta: Annotated[
        float,
        Entry(
            "Target β of the factors", "部分係数の目標 β", ge=0, le=6, note=_DERIVED, used=_BY_STATISTICS, folded=True
        ),
    ] = 1.6
    separation: Annotated[
        float, Entry("Separation factor", "分離係数", gt=0, le=1, note=_DERIVED, used=_BY_STATISTICS, folded=True)
    ] = 0.7
    structure_factor: Annotated[
        float | None,
        Entry("Structure factor γi", "構造物係数 γi", ge=0.5, le=3, note=_BY_CLASS, used=_BY_PAPER, folded=True),
    ] = None
    target_pf: Annotated[
        float | None, Entry("Target Pf in the earthquake", "地震時の目標破壊確率", ge=1e-6, le=0.5, note=_BY_CLASS)
    ] = None
    target_permanent_pf: Annotated[float | None, PERMANENT_TARGET] = None
    system: Annotated[
        SystemMethod, Entry("System Pf", "システム破壊確率の算定法", choices=SYSTEM_METHODS, folded=True)
    ] = "exact"
    least_aspect: Annotated[
        float, Entry("Least width over caisson height", "堤体幅の下限（ケーソン高さとの比）", ge=0.1, le=3, folded=True)
    ] = 0.5
    width_step: Annotated[
        float, Entry("Step of the least width", "最小堤体幅の刻み", "m", ge=0.001, le=5, folded=True)
    ] = 0.1

    sampling: Annotated[WallSampling, common.SAMPLING] = WallSampling()
    backfill: Annotated[
        tuple[Backfill, ...],
        Entry(
            "Backfill",
            "裏込・裏埋土",
            min_items=1,
            max_items=50,
            rows=5,
            note=Text("From the crest down", "天端から下へ順に入力"),
        ),
    ]
    subsoil: Annotated[tuple[mound.Subsoil, ...], mound.SUBSOIL] = ()
    joints: Annotated[
        tuple[Joint, ...],
        Entry(
            "Joints of stacked blocks",
            "ブロックの境界面",
            max_items=20,
            rows=4,
            note=Text(
                "From the top down. The width is then the lowest block's, and the caisson's unit weight the blocks'.",
                "上から順に入力します。堤体幅は最下段の幅、ケーソンの単位体積重量はブロックの値とします。",
            ),
        ),
    ] = ()
    earthquakes: Annotated[
        tuple[Earthquake, ...],
        Entry(
            "Past earthquakes",
            "過去の地震",
            max_items=2000,
            rows=20,
            note=Text(
                "In place of a hazard curve: every strong earthquake of the record",
                "ハザード曲線の代わりに、記録期間の強い地震をすべて入力します",
            ),
        ),
    ] = ()
    hazard: Annotated[
        tuple[Hazard, ...],
        Entry(
            "Hazard curve",
            "ハザード曲線",
            max_items=100,
            rows=6,
            note=Text(
                "For the Pf over the service life: mean SMAC peaks", "供用期間中の破壊確率用。SMAC 相当加速度の平均値"
            ),
        ),
    ] = ()
    factors: Annotated[
        tuple[OwnFactor, ...], Entry("Own partial factors", "部分係数の入力", max_items=16, rows=6, used=_BY_PAPER)
    ] = ()
    statistics: Annotated[tuple[OwnStatistic, ...], Entry("Own statistics", "統計量の入力", max_items=12, rows=4)] = ()

    port_factors: Annotated[tuple[PortFactor, ...], PORT_FACTORS] = cells("quay", "slip")
    load_cases: Annotated[tuple[LoadCase, ...], LOAD_CASES] = ()
    logs: Annotated[Logs | None, LOGS] = None
