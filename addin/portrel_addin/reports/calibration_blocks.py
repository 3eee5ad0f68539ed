"""The parts of a report that every code calibration shares, whatever the structure."""

from collections.abc import Callable, Mapping, Sequence
from statistics import fmean, pstdev

from portrel.reliability.calibration import Calibration
from portrel.reliability.estimate import beta_of
from portrel.text import Text
from portrel_addin.sheets.report import (
    Axis,
    Block,
    Chart,
    Column,
    Fact,
    Facts,
    Heading,
    Paragraph,
    Series,
    Table,
    Value,
    Verdict,
    Words,
)

Labels = Mapping[str, Words]
"""The label of each mode and variable, by its key. A key without one is shown as it is."""

_EXISTING = Text("Existing method", "従来の設計法")
_CALIBRATED = Text("Calibrated factors", "部分係数法")
_TARGET_BETA = Text("Target βT", "目標信頼性指標 βT")
_SCATTER = Text("Scatter of Pf", "破壊確率の分散")
_SYSTEM_BETA = Text("System β", "システム信頼性指標 β")
_SIZE_RATIO = Text("Size over existing size", "従来の設計に対する寸法比")
_SCIENTIFIC = "0.00E+00"


def summary(calibration: Calibration) -> list[Block]:
    """Return the chosen target, and both design methods side by side."""
    best, sets = calibration.best, (calibration.existing, calibration.calibrated)
    verdict = Text(
        "Factors for βT = {beta:.2f} bring the {count} cases closest to the target Pf of {pf:.2e}.",
        "βT = {beta:.2f} の部分係数で、{count} ケースの破壊確率が目標値 {pf:.2e} に最も近くなります。",
    )
    betas = [[design.beta for design in designs] for designs in sets]
    figures: list[tuple[Text, Callable[[list[float]], float]]] = [
        (Text("Mean system β", "システム信頼性指標の平均値"), fmean),
        (Text("Its standard deviation", "同 標準偏差"), pstdev),
        (Text("Least", "同 最小値"), min),
        (Text("Greatest", "同 最大値"), max),
    ]
    facts = [
        Fact(Text("Target Pf of the system", "目標システム破壊確率"), calibration.target_pf, format=_SCIENTIFIC),
        Fact(Text("Its reliability index", "目標システム信頼性指標"), beta_of(calibration.target_pf), format="0.00"),
        Fact(Text("Target βT of least scatter", "分散が最小となる目標信頼性指標 βT"), best.beta, format="0.00"),
        Fact(
            Text("Scatter of Pf, existing", "破壊確率の分散（従来の設計法）"),
            calibration.existing_scatter,
            format=_SCIENTIFIC,
        ),
        Fact(Text("Scatter of Pf, calibrated", "破壊確率の分散（部分係数法）"), best.scatter, format=_SCIENTIFIC),
        Fact(_SIZE_RATIO, best.size_ratio, note=Text("Mean of the cases", "対象ケースの平均")),
    ]
    return [
        Verdict(None, verdict.format(beta=best.beta, count=len(calibration.existing), pf=calibration.target_pf)),
        Facts(facts),
        Table(
            [Column(""), Column(_EXISTING, format="0.00"), Column(_CALIBRATED, format="0.00")],
            [[label, *(figure(values) for values in betas)] for label, figure in figures],
        ),
    ]


def factor_tables(calibration: Calibration, labels: Labels, rule: Sequence[Block] = ()) -> list[Block]:
    """Return the sensitivities and the factors of each mode. `rule` says how γ follows, if not in the usual way."""
    columns = [
        Column(Text("Variable", "確率変数")),
        Column(Text("Mean α", "感度係数 α（平均）")),
        Column(Text("Factor γ", "部分係数 γ"), format="0.00"),
        Column(Text("Least γ", "γ の最小"), format="0.00"),
        Column(Text("Greatest γ", "γ の最大"), format="0.00"),
    ]
    tables = [
        Table(
            columns,
            [
                [
                    labels.get(name, name),
                    calibration.alphas[mode].get(name),
                    factor,
                    *calibration.factor_ranges[mode][name],
                ]
                for name, factor in factors.items()
            ],
            caption=labels.get(mode, mode),
        )
        for mode, factors in calibration.factors.items()
    ]
    how = Text(
        "α is the mean over the cases, each sized so that the mode has β = {beta:.2f}. Each case takes γ from its own "
        "bias and CV; where those differ, γ is the mean and its range is shown (NILIM Technical Note 350, eq. 29).",
        "α は、各破壊モードが β = {beta:.2f} となる断面での全ケースの平均値です。γ は各ケースの偏りと変動係数から求め、"
        "ケースにより異なる場合は平均値と範囲を示します（国総研資料 第350号 式(29)）。",
    )
    usual = [
        Paragraph(
            Text("γ = (1 − α βT V) × bias, for a normal variable", "γ = (1 − α βT V) × 平均値の偏り（正規分布の場合）"),
            "equation",
        ),
        Paragraph(how.format(beta=calibration.mode_beta), "note"),
    ]
    return [Heading(Text("Partial factors", "部分係数")), *tables, *(rule or usual)]


def target_search(calibration: Calibration) -> list[Block]:
    """Return the scatter of each target tried, as a table and a chart."""
    trials, best = calibration.trials, calibration.best
    columns = [
        Column(_TARGET_BETA, format="0.00"),
        Column(_SCATTER, format=_SCIENTIFIC),
        Column(Text("Mean system β", "平均システム信頼性指標"), format="0.00"),
        Column(_SIZE_RATIO),
    ]
    betas = [trial.beta for trial in trials]
    series = [
        Series(_CALIBRATED, betas, [trial.scatter for trial in trials], "line_points"),
        Series(_EXISTING, [betas[0], betas[-1]], [calibration.existing_scatter] * 2, "dashed"),
        Series(Text("Least", "最小"), [best.beta], [best.scatter], "squares", weight=1.5),
    ]
    positive = best.scatter > 0.0 and calibration.existing_scatter > 0.0
    return [
        Heading(Text("Choice of the target", "目標信頼性指標の選定")),
        Paragraph("Σ (Pf,T − Pf,i)² / n → min", "equation"),
        Paragraph(Text("NILIM Technical Note 350, eq. 34.", "国総研資料 第350号 式(34)。"), "note"),
        Table(columns, [[trial.beta, trial.scatter, trial.mean_beta, trial.size_ratio] for trial in trials]),
        Chart(_SCATTER, Axis(_TARGET_BETA), Axis(_SCATTER, log=positive, format="0E+00"), series, height=0.45),
    ]


def case_table(calibration: Calibration, labels: Labels, size: Column) -> list[Block]:
    """Return each case's size and reliability by both methods. `size` names the size and gives its unit."""
    existing, calibrated = calibration.existing, calibration.calibrated
    numbers = list(range(1, len(existing) + 1))
    series = [
        Series(_EXISTING, numbers, [design.beta for design in existing], "cross"),
        Series(_CALIBRATED, numbers, [design.beta for design in calibrated], "points"),
        Series(Text("Target", "目標値"), [0, len(numbers) + 1], [beta_of(calibration.target_pf)] * 2, "dashed"),
    ]
    columns = [Column(Text("No.", "番号"), format="0"), Column(Text("Case", "ケース"))]
    for method in (Text("existing", "従来"), Text("calibrated", "部分係数法")):
        both = Text("{what}, {method}", "{what}（{method}）")
        columns.append(Column(both.format(what=size.label, method=method), size.unit, size.format))
        columns.append(Column(both.format(what=Text("System β", "システム β"), method=method), format="0.00"))
    columns += [
        Column(Text("β, {mode}", "β（{mode}）").format(mode=labels.get(mode, mode)), format="0.00")
        for mode in calibrated[0].betas
    ]
    rows: list[list[Value]] = [
        [number, old.name, old.size, old.beta, new.size, new.beta, *new.betas.values()]
        for number, old, new in zip(numbers, existing, calibrated, strict=True)
    ]
    return [
        Heading(Text("The cases", "各ケースの結果")),
        Chart(_SYSTEM_BETA, Axis(Text("Case number", "ケース番号"), 0), Axis(_SYSTEM_BETA), series, height=0.45),
        Table(columns, rows),
        Paragraph(
            Text("Each mode's β is that of the calibrated design.", "各モードの β は部分係数法による断面の値です。"),
            "note",
        ),
    ]
