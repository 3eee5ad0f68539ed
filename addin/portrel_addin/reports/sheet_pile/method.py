"""The formulas of the sheet-pile quay, with their sources."""

from portrel.text import Text
from portrel.walls.pile.case import SheetPileCase
from portrel_addin.reports.piles import PRESSURE_STEP, SEISMIC_STEPS
from portrel_addin.reports.walls import method_blocks
from portrel_addin.sheets.report import Block, Paragraph, Words

_STEPS: list[tuple[Words, ...]] = [
    PRESSURE_STEP,
    (
        Text(
            "The virtual seabed lies where active and residual water pressure first equal passive pressure. The net "
            "pressure above it is a force T at a height e on a long free-headed pile. The PHRI equation is solved "
            "numerically, with m = 0 in C-type ground and 1 in S-type.",
            "主働土圧と残留水圧の和が受働土圧に初めて等しくなる深さを仮想海底面とし、それより上の圧力を"
            "高さ e の合力 T として頭部自由の長杭に作用させます。港研方式の基本式は数値的に解きます"
            "（C型地盤 m = 0、S型地盤 m = 1）。",
        ),
        "EI d⁴y/dx⁴ = −k x^m y^0.5,   l = (EI T/k²)^(1/(5 + 2m))",
        "kc = 540 N^0.648,   ks = 592 (dN/dx)^0.654",
    ),
    (
        Text(
            "The tip lies 1.5 lm1 below the virtual seabed, lm1 being the depth of the moment's first zero. Corrosion "
            "Δt reduces I and Z as it does the thickness t, unless the table gives the maker's figure.",
            "矢板下端は仮想海底面から 1.5 lm1（lm1 は曲げモーメント第1ゼロ点の深さ）とします。"
            "腐食代 Δt による I と Z の低減は、断面表に値がなければ板厚 t の比によります。",
        ),
        "σs = Mmax/Z,   δ = δ1 + δ2 + δ3,   Z/Z0 = I/I0 = 1 − Δt/t",
    ),
    (
        Text(
            "The limit state and the Level-1 check (Kishi, eq. 1 and Table 2). Derived factors are rounded to 0.05 on "
            "the safe side; that of the yield stress is at most 1, and the leading soil variable makes up for it.",
            "性能関数と部分係数法の照査式（岸の論文の式-1、表-2）。"
            "感度係数から算定する部分係数は安全側に 0.05 単位で丸め、"
            "降伏強度の係数は 1 以下とし、その分を感度の最も大きい土質定数の係数で調整します。",
        ),
        "g = σy − σs,   γa σsd ≤ γσy σy,   φd = atan(γtanφ tan φk),   γ = (1 − α βT V) μ/Xk",
    ),
]
_UNVERIFIED = Text(
    "The virtual seabed, the embedment, k from N and the allowable stress follow port practice and have not been "
    "compared with the text of the standard. Confirm them against the edition that applies.",
    "仮想海底面、根入れ長、N 値からの地盤反力係数、許容応力度は港湾の慣用式・慣用値であり、"
    "基準の原文とは照合していません。適用する基準で確認してください。",
)

_BY_STANDARD = (
    Text(
        "The limit state (Kishi, eq. 1), and the check in the format of the 2018 standard, from characteristic values.",
        "性能関数（岸 式-1）と、特性値による港湾基準（2018年）の形式の照査式です。",
    ),
    "g = σy − σs,   m γS σs / (γR σy) ≤ 1",
)


def method(case: SheetPileCase) -> list[Block]:
    """Return the steps that the case uses."""
    check = _BY_STANDARD if case.factor_set == "port_2018" else _STEPS[-1]
    steps = [_STEPS[0], *(SEISMIC_STEPS if case.kh else ()), *_STEPS[1:-1], check]
    return [*method_blocks(steps), Paragraph(_UNVERIFIED, "note")]
