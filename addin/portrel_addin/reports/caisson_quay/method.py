"""The formulas of the caisson quay, with their sources."""

from itertools import compress

from portrel.text import Text
from portrel.walls.quay.case import CaissonQuayCase
from portrel.walls.quay.result import CaissonQuayResult
from portrel_addin.reports.walls import method_blocks
from portrel_addin.sheets.report import Block, Paragraph

_STEPS = [
    (
        Text(
            "Equation and table numbers are those of Nagao et al. (2001). Safety factors (eqs. 5 and 6):",
            "式・表の番号は長尾ら (2001) によります。安全率（式5・6）:",
        ),
        "Fs = f ΣV / ΣH,   Fs = Σ(V·x) / Σ(H·y)",
    ),
    (
        Text(
            "Earth pressure by Mononobe and Okabe, with the apparent coefficient k′ below the residual level. "
            "σ and σ′ are the total and the effective vertical stress at the middle of a layer.",
            "土圧は物部・岡部式により、残留水位以下では見かけの震度 k′ を用います。"
            "σ、σ′ は層の中央における鉛直全応力と鉛直有効応力です。",
        ),
        "Ka = cos²(φ − θ) / {cos θ cos(δ + θ) [1 + √(sin(φ + δ) sin(φ − θ) / cos(δ + θ))]²}",
        "θ = atan k′,   k′ = kh σ/σ′,   p = Ka cos δ · σ′,   EV = EH tan δ",
    ),
    (
        Text(
            "Residual and dynamic water (eq. 13), for the depth a before the wall and c behind it. Buoyancy is taken "
            "to the residual level for the safety factors, and to the sea level for Level 1 and Pf in the earthquake.",
            "残留水圧と動水圧（式13）。a は前面、c は背後の水深です。浮力は、安全率法では残留水位以下、"
            "地震時の部分係数法と破壊確率では前面潮位以下に作用させます。",
        ),
        "R = w (c² − a²)/2,   D = (7/12) kh w a²   (y = 0.4 a)",
    ),
    (
        Text(
            "The phase parameter PD scales the dynamic earth pressure (eq. 4). Its published mean, −0.5, holds for "
            "dense backfill that does not liquefy.",
            "位相差パラメータ PD を動的土圧に乗じます（式4）。文献の平均値 −0.5 は、液状化しない密な地盤が前提です。",
        ),
        "E = Est + (Ep − Est) (kh/khk) PD",
    ),
    (
        Text(
            "The seismic coefficient from a peak acceleration A (eq. 3), and Pf over a service life L (eq. 10):",
            "地表面最大加速度 A による震度（式3）と、供用期間 L の破壊確率（式10）:",
        ),
        "kh = 0.8 × (1/3) (A/g)^(1/3),   Pfe = Σ [Pf(Ti) − Pf(Ti−1)] {1 − exp(−L/Ti)}",
    ),
]
_LEVEL_1 = [
    (
        Text(
            "Level 1 (eqs. 11 to 13), with the factors of Table 8 or of eqs. 14 and 15; α is the separation factor:",
            "部分係数法（式11～13）。部分係数は文献の表-8、または式14・15（α は分離係数）によります:",
        ),
        "γf f ΣVd ≥ γi ΣHd,   Σ(Vd·x) ≥ γi Σ(Hd·y),   γ = (1 ∓ αⁿ βT V) μ/Xk",
        "WL = LWL + γWL (HWL − LWL),   RWL = LWL + γRWL γWL (HWL − LWL)",
    ),
]
_OUTLINE = [
    (
        Text(
            "The soil over the heel and the steps counts in the weight and the inertia, and the earth pressure acts on "
            "the vertical plane through the end of the base. A surcharge on the wall is checked both on and off, with "
            "its inertia. The bollard's pull is level, and joins the permanent state with that state's factors. Above "
            "each joint, the blocks are checked as a wall of their own.",
            "フーチングと段差の上の土は自重と慣性力に含め、土圧は底面の陸側端を通る鉛直面に作用させます。"
            "堤体上の上載荷重は、慣性力とともに載荷・非載荷の両方を照査します。"
            "牽引力は水平力として永続状態に加え、永続状態の係数で照査します。"
            "ブロックの各境界面では、それより上を 1 つの壁体として照査します。",
        ),
    )
]
_BEARING = [
    (
        Text(
            "β in bearing is that of F < 1 in the check itself, with the loaded strip and the circle following the "
            "variables. The ground scatters as in NILIM Technical Note 350, Table 6, in beds up to 2.5 m thick. "
            "With sampling on, a β below 5 is the lower of FORM's and that of line sampling. The "
            "paper leaves bearing out, because Bishop's check of a quay is empirical, so its targets of Pf do too.",
            "支持力の β は、載荷幅とすべり円を確率変数に追随させ、照査式で F < 1 となる確率から求めます。地盤の統計量は"
            "国総研資料 No.350 表-6 により、厚さ 2.5 m 以下の各層を独立とします。"
            "サンプリングを行う場合、5 未満の β は FORM とラインサンプリングの小さい方の値です。"
            "岸壁のビショップ法は経験的な照査法であるため"
            "原論文は支持力を対象外としており、文献の目標破壊確率も支持力を含みません。",
        ),
    )
]
_UNVERIFIED = Text(
    "The regional coefficients, the required safety factors, the loaded strip and the mound's strength follow port "
    "practice and have not been compared with the text of the standard. Confirm them against the edition that applies.",
    "地域別震度、所要安全率、支持力の載荷幅、捨石の強度は港湾の慣用値・慣用式であり、基準の原文とは照合していません。"
    "適用する基準で確認してください。",
)


def method_blocks_of(case: CaissonQuayCase, result: CaissonQuayResult) -> list[Block]:
    """Return the steps that the case has used."""
    outlined = case.heel_length or case.joints or case.deck_surcharge or case.pull
    used = (True, True, True, bool(result.kh), bool(result.service_life or case.acceleration or result.hazard))
    steps = [
        *compress(_STEPS, used),
        *_LEVEL_1 * bool(result.level1),
        *_OUTLINE * bool(outlined),
        *_BEARING * case.bearing,
    ]
    return [*method_blocks(steps), Paragraph(_UNVERIFIED, "note")]
