"""What the report says of its method: only the parts that the case uses, and what it leaves out."""

from collections.abc import Iterator

from portrel.softground.consolidation.case import ConsolidationCase
from portrel.softground.consolidation.result import ConsolidationResult
from portrel.softground.consolidation.rows import FIELDS
from portrel.soil.boreholes import ENTRIES
from portrel.text import Text
from portrel_addin.sheets.report import Paragraph

_BASIS = Text(
    "Nishimura (1993), chapters 5 and 6, solved by finite volumes for each random soil. k, cv and mv are lognormal; "
    "e0, Cc, bk and pc are normal. Both degrees are of primary consolidation, relative to the end under the greatest "
    "load; the mean pore pressure leaves out sand. cv is that of the mean soil at half the load.",
    "西村 (1993) 第 5、6 章に基づき、試行ごとに有限体積法で解きます。k、cv、mv は対数正規分布、e0、Cc、bk、pc は"
    "正規分布とします。圧密度はいずれも最大荷重による一次圧密の終了時に対する比で、平均間隙水圧には砂層を含めません。"
    "cv は平均値の地盤に荷重の 1/2 が作用した時点の値です。",
)
_FINITE = Text(
    "At finite strain each cell thins as it consolidates (Gibson's equation), and mv refers to its current height.",
    "有限ひずみでは各要素の厚さが圧密とともに減少し（Gibson の式）、mv はその時点の厚さに対する値です。",
)
_WELL = Text(
    "Well resistance is Hansbo's, at a distance z along a drain of length l from its outlet.",
    "ウェルレジスタンスは Hansbo の式によります。z は排水端からの距離、l は排水長です。",
)
_SINKING = Text(
    "The load falls with the settlement S, as the fill goes under water. Ground that sinks keeps its weight.",
    "盛土の水没に伴い、荷重は沈下量 S に応じて減少します。原地盤の水没による重量の減少は考慮しません。",
)
_DRAWDOWN = Text(
    "A drawdown lowers the head at every drained face and drain alike. Above the first layer it counts only within "
    "the fill, or within a cover of 1 m for each 10 kPa on that layer.",
    "水位低下は、すべての排水面とドレーンの水頭を一様に下げるものとします。第 1 層より上では、盛土内、または上面の"
    "応力 10 kPa あたり 1 m の覆土内での低下だけを考慮します。",
)
_CREEP = Text(
    "Secondary compression is added from the end tp of each layer's primary consolidation, with t from the first "
    "loading. Cαε = Cα/(1 + e0) scatters with the compressibility, and is not reduced by preloading.",
    "二次圧密は各層の一次圧密の終了 tp 以降に加算し、t は載荷開始からの日数です。Cαε = Cα/(1 + e0) は圧縮性に比例して"
    "ばらつくものとし、プレロードによる低減は考慮しません。",
)
_SMEAR = Text(
    "F with smear. r is the radius over de/2, from 1/n to 1, and k is ks in the smear zone and kh beyond it. "
    "For a large n, smear adds about (kh/ks − 1)·ln(ds/dw), where ds is the diameter of the zone.",
    "スミアを含む F です。r は半径の de/2 に対する比で、1/n から 1 まで積分します。k はスミア領域で ks、"
    "その外で kh です。n が大きいとき、スミアによる増分は約 (kh/ks − 1)·ln(ds/dw) です（ds はスミア領域の直径）。",
)
_REMAINING = Text(
    "The remaining settlement is the compression that the last load has still to bring, summed over the cells that "
    "have not reached it, with any secondary compression. Rebound is not deducted.",
    "残留沈下量は、最終の荷重による圧縮量に達していない要素の不足分を合計し、二次圧密があれば加えた値です。"
    "リバウンドは差し引きません。",
)
_WEIGHED = Text(
    "The trials are weighed by the likelihood of the readings. Where too few would be left, part of the likelihood is "
    "applied by regression instead. The bands hold if the ground is like one of the trials.",
    "各試行を観測値の尤度で重み付けします。有効な試行が不足する場合は、尤度の一部を回帰による補正で反映します。"
    "予測幅は、実際の地盤が試行の範囲内にある場合に成り立ちます。",
)
_FITTED = Text(
    "The bands include the uncertainty of the trend, SD and δ that are fitted to the boreholes.",
    "予測幅には、ボーリングデータから推定したトレンド、標準偏差、δ の推定誤差を含みます。",
)
_OTHER_TESTS = Text(
    "The borehole results of {names} play no part in this analysis.",
    "ボーリングデータの {names} は本解析では使いません。",
)
_LEFT_OUT = Text("Left out: {effects}.", "考慮していない事項：{effects}。")


def _left_out(case: ConsolidationCase) -> Text:
    effects = [
        (True, "lateral flow of soil", "側方変形"),
        (not case.secondary, "secondary compression", "二次圧密"),
        (case.strain == "small", "thinning of the layers", "層厚の減少"),
        (not case.fill.sinking, "sinking of the fill below water", "盛土の水没"),
        (bool(case.drains and not case.drains.discharge), "well resistance", "ウェルレジスタンス"),
        (bool(case.drains and not case.drains.smear_ratio), "smear", "スミア"),
    ]
    return Text(", ".join(en for out, en, _ in effects if out), "、".join(ja for out, _, ja in effects if out))


def notes(case: ConsolidationCase, result: ConsolidationResult) -> Iterator[Paragraph]:
    """Yield the equations and notes of the options in use."""
    tested = case.boreholes.tested() if case.boreholes else []
    used = {*(result.fitted.fits if result.fitted else ()), "pc", "cs", "cv"}
    used |= {name for index in range(len(case.layers)) for name in case.needs(index) if name in FIELDS}
    others = ", ".join(ENTRIES[name].en for name in tested if name not in used)
    for applies, equation, text in (
        (True, "", _BASIS),
        (case.strain == "finite", "", _FINITE),
        (case.drains and case.drains.smear_ratio, "F = ∫ (kh/k)·(1 − r²)²/r dr / (1 − 1/n²)", _SMEAR),
        (case.drains and case.drains.discharge, "F → F + π·z(2l − z)·(1 − 1/n²)·kh/qw", _WELL),
        (case.fill.sinking, f"q = q0 − {case.fill.sinking:g}·S", _SINKING),
        (any(load.drawdown for load in case.loads), "Δσ′ = γw·Δh", _DRAWDOWN),
        (case.secondary, "Ss = Σ H·Cαε·log10(t/tp)", _CREEP),
        (case.removal, "", _REMAINING),
        (result.updated, "", _WEIGHED),
        (result.fitted, "", _FITTED),
        (others, "", _OTHER_TESTS.format(names=others)),
        (True, "", _LEFT_OUT.format(effects=_left_out(case))),
    ):
        if applies:
            yield from [Paragraph(equation, "equation")] * bool(equation)
            yield Paragraph(text, "note")
