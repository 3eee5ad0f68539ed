"""The formulas that a result used, with their source."""

from portrel.slip.case import SlipCase
from portrel.slip.inputs.settings import METHODS, FixedReliability
from portrel.slip.result import SlicesResult
from portrel.text import Text
from portrel_addin.reports.slip.summary import criterion
from portrel_addin.sheets.report import Block, Heading, Paragraph, Sheet

_RESISTANCE = {
    "modified_fellenius": ["R = Σ [c b + (W′ + q) cos²θ tanφ] secθ      (1)"],
    "bishop": ["R = Σ [c b + (W′ + q) tanφ] secθ / [1 + tanθ tanφ / Fs]      (5)"],
    "tsuchida": [
        "R = Σ [n c b + (W′ + q) tanφ] secθ / [n + (tanθ − tanβθ) tanφ / Fs]      (6)",
        "n = 1 + tanθ tanβθ,   β = 1/3.5      (7), (8)",
    ],
    "ordinary": ["R = Σ [c b secθ + max(0, (Wt + q) cosθ − H sinθ − u b secθ) tanφ]"],
}
_SOURCE = Text(
    "The numbers of equations and tables in this part are those of Kawamata, Takenobu and Miyata (2017), NILIM "
    "Technical Note 955.",
    "以下の式番号と表番号は、川俣・竹信・宮田（2017）国総研資料 第955号によります。",
)
_SYMBOLS = Text(
    "b is the width of a slice and θ the angle of its base. W is its weight less buoyancy below sea level, and W′ its "
    "weight less buoyancy below the water line. q is the load on it. "
    "PH is a horizontal or water force, a its arm about "
    "the centre, and r the radius.",
    "b は分割片の幅、θ は底面の傾角です。"
    "W は潮位以下の浮力を引いた重量、W′ は水位線以下の浮力を引いた重量、q は上載荷重です。"
    "PH は水平力または水圧、a はその円弧中心からの腕の長さ、r は半径です。",
)
_METHOD_NOTES = {
    "iterated": Text(
        "The equation is solved for Fs by iteration. It is given in the form that reduces to eq. 1 at β = 1 and to "
        "Bishop's at β = 0.",
        "Fs について反復して解きます。β = 1 で式(1)、β = 0 で簡易ビショップ法に一致する形で示しています。",
    ),
    "ordinary": Text(
        "The ordinary method is not in the paper. "
        "Wt is the total weight with free water, H the inertia and water force "
        "in the direction of sliding, and u the pore pressure.",
        "簡便法は同資料にはありません。Wt は自由水を含む全重量、H はすべりの向きの慣性力と水圧、u は間隙水圧です。",
    ),
}
_VARIABLES = Text(
    "Unit weights, tan φ, the cohesion of clay, loads, the residual head and the model error ΔM are independent, "
    "except within a deposit (Table 2.9) or where a correlation was entered. "
    "V is a layer's thickness above the lowest point of the slip surface. "
    "For crude trials the interval of Pf is Clopper and Pearson's.",
    "単位体積重量、tanφ、粘性土の粘着力、荷重、残留水位差、モデル化誤差 ΔM は、"
    "同じ堆積層（表-2.9）と相関を入力したものを除いて互いに独立です。"
    "V はすべり面の最下点より上の層厚です。単純モンテカルロ法の信頼区間は Clopper-Pearson の方法によります。",
)
_SHIFT = Text(
    "ΔZ is the value below which the target share of the trials' Z lies (eq. 16). The design point is the likeliest "
    "point of Z − ΔZ = 0.",
    "ΔZ は、試行のうち目標破壊確率の割合がそれを下回る Z の値です（式(16)）。設計点は Z − ΔZ = 0 上の最尤点です。",
)
_OUTER = Text(
    "b is the width of a slice, θ the angle of its base and l = b secθ. V and H are its outer forces, downward and in "
    "the direction of sliding, M their moment about its base, and u b the uplift. The force of passive reinforcement "
    "is divided by Fs and counts in R; that of active reinforcement counts in S.",
    "b は分割片の幅、θ は底面の傾角、l = b secθ です。V と H は外力（下向き、すべりの向き）、M はその底面まわりの"
    "モーメント、u b は揚圧力です。"
    "補強材の力は、抵抗に加える場合は Fs で割って R に、作用から差し引く場合は S に含めます。",
)
_BY_SLICE = "N = [(V − u b)(cosθ + a sinθ) − c l a / Fs] / [1 + a tanφ / Fs]"
_FREE = "N0 = V cosθ − H sinθ − u b secθ"
_MOMENTS = ["R = Σ (c l + N tanφ) d", "S = Σ [(V sinθ + H cosθ) d − M / r − (N − N0) f]", _FREE]
_JANBU = [f"{_BY_SLICE},   a = tanθ", "R = f0 Σ (c l + N tanφ) secθ,   S = Σ (V tanθ + H)"]
_RIGOROUS = [
    "N = V cosθ − H sinθ − u b secθ + ΔE sinθ − ΔX cosθ",
    "(c l + N tanφ) / Fs = V sinθ + H cosθ − ΔE cosθ − ΔX sinθ",
    "Σ ΔE = 0,   Σ (M + y ΔE − ξ ΔX) = 0",
]
_GENERAL = {
    "modified_fellenius": ["N = (V − u b) cosθ", *_MOMENTS],
    "bishop": [f"{_BY_SLICE},   a = tanθ", *_MOMENTS],
    "tsuchida": [f"{_BY_SLICE},   a = tan(θ − θ/3.5)", *_MOMENTS],
    "ordinary": ["N = max(0, (Wt + q) cosθ − Ht sinθ − ut b secθ)", *_MOMENTS],
    "janbu": [*_JANBU, "f0 = 1"],
    "janbu_corrected": [*_JANBU, "f0 = 1 + k [D/L − 1.4 (D/L)²],   k = 0.69 (φ = 0), 0.31 (c = 0), 0.50"],
    "spencer": [*_RIGOROUS, "X = λ E"],
    "morgenstern_price": [*_RIGOROUS, "X = λ f E,   f = sin(π s),   0 ≤ s ≤ 1"],
}
_ARMS = Text(
    "d and f are the arms about the centre of a base's shear and normal force, over the radius r: 1 and 0 on an arc. "
    "A polyline has no centre, and its forces are summed along the base: d = 1, without M and f.",
    "d と f は、底面のせん断力と垂直力の中心まわりの腕の長さを半径 r で割った値で、円弧上では 1 と 0 です。"
    "折れ線には中心がないため、すべり面方向の力の和をとります（d = 1 とし、M と f は用いません）。",
)
_CHORD = Text("D is the greatest depth of the surface under its chord L.", "D は、すべり面の弦 L からの最大深さです。")
_BETWEEN = Text(
    "E and X are the thrust and the shear between slices, and (ξ, y) the middle of a base, ξ towards the entry. "
    "R is the sum of the second equation's numerator, and S that of its right side.",
    "E と X は分割片間の水平力とせん断力、(ξ, y) は底面の中点（ξ は頭部の向き）です。"
    "R は第 2 式の左辺の分子の合計、S は右辺の合計です。",
)
_GENERAL_NOTES = {"janbu_corrected": _CHORD, "spencer": _BETWEEN, "morgenstern_price": _BETWEEN}
_RECALLED = Text(
    "These formulas are recalled from port practice, and have not been checked against the standard. Δσ is the load "
    "spread by Boussinesq. The table of slices shows the c and φ that give this τ.",
    "以下の式は港湾の実務の記憶によるもので、基準との照合はしていません。Δσ はブシネスクの式で分散させた荷重です。"
    "分割片の表の c と φ は、この τ を与える換算値です。",
)
_IMPROVED = {
    "sand_piles": [
        "τ = (1 − as)(c + μc Δσ U Δc/Δp) + (γs′ z + μs Δσ) as tanφs cos²θ",
        "μc = 1 / (1 + (n − 1) as),   μs = n μc",
    ],
    "uniform_sand": ["c = 0,   tanφ = μs as tanφs,   μs = n / (1 + (n − 1) as)"],
    "deep_mixing": ["τ = ap cp + κ (1 − ap) c"],
}


def _equations(*lines: str) -> list[Block]:
    return [Paragraph(line, "equation") for line in lines]


def works_blocks(case: SlipCase) -> list[Block]:
    """Return the formulas of a section's improved and consolidated ground."""
    lines = [line for kind, own in _IMPROVED.items() if any(z.kind == kind for z in case.improvements) for line in own]
    lines += ["Δc = Σ U Δσ Δc/Δp"] * any(layer.gain_ratio for layer in case.layers)
    title = Heading(Text("Strength of improved ground", "改良地盤の強度"))
    return [title, Paragraph(_RECALLED), *_equations(*lines)] if lines else []


def _of_plain_circles(method: str) -> list[Block]:
    note = _METHOD_NOTES.get("iterated" if method in ("bishop", "tsuchida") else method)
    return [
        *_equations(*_RESISTANCE[method], "S = Σ (W + q) sinθ + Σ PH a / r      (2)", "Fs = R / S      (3)"),
        Paragraph(_SYMBOLS),
        *([Paragraph(note)] if note else []),
    ]


def _of_any_surface(method: str) -> list[Block]:
    note = _ARMS if method in _RESISTANCE else _GENERAL_NOTES.get(method)
    return [*_equations(*_GENERAL[method], "Fs = R / S"), Paragraph(_OUTER), *([Paragraph(note)] if note else [])]


def formula_sheet(
    result: SlicesResult, reliability: FixedReliability | None, works: list[Block] | None = None
) -> Sheet:
    """Return the sheet of formulas: of a plain circle, or with `works` of any surface."""
    blocks: list[Block] = [
        Paragraph(_SOURCE),
        Heading(Text("Safety factor: {method}", "安全率（{method}）").format(method=METHODS[result.method])),
        *(_of_plain_circles(result.method) if works is None else _of_any_surface(result.method) + works),
        Heading(Text("Verification", "照査式")),
        *_equations(criterion(result.verification)),
    ]
    if reliability:
        blocks += [
            Heading(Text("Reliability", "信頼性解析")),
            *_equations(
                "c* = ck / (b1 b2)      (9)",
                "Γ = (θ/V) √(2 [V/θ − 1 + exp(−V/θ)]),   CV = Γ CVorg      (10), (11)",
                "Z = ΔM R / S − 1,   Pf = P(Z < 0),   β = −Φ⁻¹(Pf)      (12), (14)",
            ),
            Paragraph(_VARIABLES),
            *_equations("γS = Sd / Sk,   γR = Rd / Rk,   γΔM = ΔMd      (18)–(20)"),
            Paragraph(_SHIFT),
        ]
    return Sheet(Text("Formulas", "計算式"), blocks)
