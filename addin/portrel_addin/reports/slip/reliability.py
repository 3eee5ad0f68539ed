"""The reliability sheet: Pf, the variables, the R-S scatter, the histogram, the design point and the factors."""

import math
from collections.abc import Sequence

import numpy as np

from portrel.reliability.settings import DISTRIBUTIONS, SAMPLING_METHODS
from portrel.slip.inputs.settings import FixedReliability
from portrel.slip.random.outcome import SlipReliability
from portrel.slip.random.trials import LEAST_FS, LOAD, MODEL_ERROR, RESISTANCE
from portrel.text import Text
from portrel_addin.reports.slip import summary
from portrel_addin.reports.slip.drawing import BLUE, GREY, INK, RED
from portrel_addin.reports.slip.names import Names
from portrel_addin.sheets.report import (
    Axis,
    Bars,
    Block,
    Chart,
    Column,
    Fact,
    Facts,
    Heading,
    Paragraph,
    Series,
    Sheet,
    Step,
    Table,
    Working,
)

_VARIABLE = Column(Text("Variable", "確率変数"))
_DESIGN_POINT = Text("design point", "設計点")
_OWN_GAMMA = Text(
    "Random variables on the fixed surface; every other surface takes its own V and Γ",
    "確率変数（固定すべり面の値。他のすべり面はそれぞれの V と Γ を使います）",
)
_ABOVE_THE_LINE = Text(
    "A trial fails if ΔM R < S. It may so fail above the line R = S, where its model error ΔM is under 1, or where "
    "another surface than the fixed one fails.",
    "ΔM R < S となる試行を破壊とします。モデル化誤差 ΔM が 1 より小さい試行や、固定すべり面以外で破壊する試行は、"
    "R = S の線より上でも破壊となります。",
)
_SHARED_OUT = Text(
    "ΔZ comes from the trials above. The margin is shared among the three factors as at the design point of the "
    "fixed surface with Γ.",
    "ΔZ は上の試行から求めています。3 つの係数への配分は、固定すべり面（Γ を使用）の設計点によります。",
)


def _run_facts(result: SlipReliability, settings: FixedReliability) -> Facts:
    facts = summary.pf_facts(result, settings)
    if settings.target_fs:
        what = (
            Text("On the cohesion of clay", "粘性土の粘着力に対して")
            if settings.scale == "cohesion"
            else Text("On tan φ", "tanφ に対して")
        )
        facts.append(Fact(Text("Scale on the strength", "強度の調整倍率"), result.scale, note=what))
        if circle := result.scaled_circle:
            facts.append(summary.circle_fact(Text("Circle after scaling", "調整後のすべり円"), circle))
    count = "#,##0"
    facts += [
        Fact(Text("Trials", "試行回数"), result.trials, format=count, note=SAMPLING_METHODS[settings.sampling]),
        Fact(Text("Failing trials", "破壊した試行"), result.failures, format=count),
        Fact(Text("Trials with a negative strength", "強度が負になった試行"), result.negative_strengths, format=count),
        Fact(Text("Mean of Fs", "Fs の平均値"), result.fs_mean, note=Text("Without ΔM", "ΔM を含まない")),
        Fact(Text("Standard deviation of Fs", "Fs の標準偏差"), result.fs_sd),
        Fact(Text("Distribution", "分布形"), DISTRIBUTIONS[settings.distribution]),
    ]
    if settings.c_phi_correlation:
        label = Text("Correlation of c and tan φ", "c と tanφ の相関係数")
        facts.append(Fact(label, settings.c_phi_correlation, format="0.00"))
    return Facts(facts)


def _variable_table(result: SlipReliability, names: Names) -> Table:
    columns = [
        _VARIABLE,
        Column(Text("Mean / entered value", "平均値／特性値")),
        Column(Text("Thickness V", "層厚 V"), "m", "0.00"),
        Column("Γ"),
        Column(Text("CV used", "計算上の変動係数")),
    ]
    field = Text("field", "確率場")
    rows = [
        (
            names.variable(v.quantity, v.name),
            v.mean,
            v.thickness,
            field if math.isfinite(v.distance) else v.reduction if v.thickness else None,
            v.cv,
        )
        for v in result.variables
    ]
    return Table(columns, rows, caption=_OWN_GAMMA if result.moving else Text("Random variables", "確率変数"))


def _scatter(result: SlipReliability) -> Chart:
    sample = result.simulation.sample
    load, resistance, failed = sample[LOAD], sample[RESISTANCE], sample[MODEL_ERROR] * sample[LEAST_FS] < 1.0
    ends = [float(load.min()), float(load.max())]
    series = [
        Series(Text("stands", "非破壊"), load[~failed], resistance[~failed], "dots", colour="#9DB7D5"),
        Series(Text("fails", "破壊"), load[failed], resistance[failed], "dots", colour=RED, weight=1.5),
        Series("R = S", ends, ends, "dashed", colour=GREY),
        Series(
            Text("characteristic values", "特性値"),
            [result.scaled_load],
            [result.scaled_resistance],
            "squares",
            colour=INK,
        ),
    ]
    if point := result.design_point:
        series.append(Series(_DESIGN_POINT, [point.load], [point.resistance], "points", colour="#E69F00", weight=1.8))
    title = Text(
        "R and S of the first {n:,} trials, on the fixed surface", "最初の {n:,} 回の R と S（固定すべり面）"
    ).format(n=len(load))
    return Chart(title, Axis("S (kN/m)"), Axis("R (kN/m)"), series)


def _histogram(result: SlipReliability) -> Chart:
    """Draw the distribution of Z in about fifty bars, one of whose edges is zero."""
    simulation = result.simulation
    shares = np.append(0.0, np.cumsum(simulation.histogram)) / simulation.trials
    low, high = np.interp([2e-5, 1.0 - 2e-4], shares, simulation.edges - 1.0)
    width = float(f"{max(high - low, 1e-3) / 50:.1g}")
    edges = width * np.arange(math.floor(low / width), math.ceil(high / width) + 1)
    heights = np.diff(np.interp(edges, simulation.edges - 1.0, shares))
    series = []
    for name, own, colour in (
        (Text("stands", "非破壊"), edges[:-1] >= 0, BLUE),
        (Text("fails", "破壊"), edges[:-1] < 0, RED),
    ):
        if own.any():
            x, y = np.repeat(np.append(edges[:-1][own], edges[1:][own][-1]), 2), np.pad(np.repeat(heights[own], 2), 1)
            series += [Series(name, x, y, "area", colour=colour), Series("", x, y, colour=colour, weight=0.7)]
    if point := result.design_point:
        series.append(Series("ΔZ", [point.shift] * 2, [0.0, float(heights.max())], "dashed", colour=INK, weight=0.7))
    axes = Axis("Z = ΔM R/S − 1"), Axis(Text("Share of the trials", "相対度数"), 0.0)
    return Chart(Text("Histogram of Z", "性能関数 Z のヒストグラム"), *axes, series, height=0.45)


def _factor_blocks(result: SlipReliability, settings: FixedReliability, names: Names) -> list[Block]:
    point, factors = result.design_point, result.factors
    if not (point and factors):
        return []
    force, required = "#,##0.0", Text("Safety factor that they require", "これらの係数に相当する安全率")
    facts = [
        Fact(Text("Target Pf", "目標破壊確率"), settings.target_pf, format=summary.PF_FORMAT),
        Fact(Text("Shift ΔZ", "調整値 ΔZ"), point.shift, format="0.0000"),
    ]
    steps = [
        Step(Text("Characteristic load", "作用の特性値"), "Sk", "", result.scaled_load, "kN/m", force),
        Step(Text("Characteristic resistance", "抵抗の特性値"), "Rk", "", result.scaled_resistance, "kN/m", force),
        Step(Text("Design load", "作用の設計用値"), "Sd", "", point.load, "kN/m", force),
        Step(Text("Design resistance", "抵抗の設計用値"), "Rd", "", point.resistance, "kN/m", force),
        Step(Text("Load factor", "荷重係数"), "γS", "{Sd}/{Sk}", factors.gamma_s),
        Step(Text("Resistance factor", "抵抗係数"), "γR", "{Rd}/{Rk}", factors.gamma_r),
        Step(Text("ΔM at the design point", "設計点の ΔM"), "γΔM", "", factors.gamma_model),
        Step(required, "", "{γS}/({γR}*{γΔM})", factors.required_fs),
    ]
    shown = [item for item in point.sensitivities if abs(item.alpha) >= 0.005][:15]
    labels = [names.variable(item.quantity, item.name) for item in shown]
    columns = [
        _VARIABLE,
        Column("α"),
        Column("α²", format="0.0%"),
        Column(Text("Design / entered value", "設計用値／特性値")),
    ]
    rows = [(label, item.alpha, item.alpha**2, item.design_value) for label, item in zip(labels, shown, strict=True)]
    title, axis = Text("Sensitivities", "感度係数"), Axis(Text("α (positive resists)", "α（正は抵抗側）"))
    return [
        Heading(Text("Design point and partial factors", "設計点と部分係数")),
        *[Paragraph(_SHARED_OUT)] * bool(result.moving or any(math.isfinite(v.distance) for v in result.variables)),
        Facts(facts),
        Working(steps),
        Bars(
            title,
            labels,
            [("", [item.alpha for item in shown])],
            axis,
            horizontal=True,
            height=0.15 + 0.03 * len(shown),
        ),
        Table(columns, rows, caption=Text("The variables that matter most", "主な確率変数の設計用値")),
    ]


def reliability_sheet(
    result: SlipReliability, settings: FixedReliability, names: Names, moving: Sequence[Block] = ()
) -> Sheet:
    """Return the sheet, with the blocks `moving` after the failure probability."""
    blocks = [
        Heading(Text("Failure probability", "破壊確率")),
        _run_facts(result, settings),
        _variable_table(result, names),
        _scatter(result),
        Paragraph(_ABOVE_THE_LINE, "note"),
        _histogram(result),
        *moving,
        *_factor_blocks(result, settings, names),
    ]
    return Sheet(Text("Reliability", "信頼性解析"), blocks)
