"""The report of the analysis ``study``."""

import math

from portrel.reliability.estimate import beta_of
from portrel.slip.study.case import PAPER_CLASSES, StudyCase
from portrel.slip.study.printed import printed
from portrel.slip.study.result import Run, StudyResult
from portrel.text import Text
from portrel_addin.reports.conditions import conditions_sheet
from portrel_addin.reports.study.labels import PF_FORMAT, PUBLISHED, SAND, TARGET_PF, class_names, run_name
from portrel_addin.reports.study.tables import RunSheet
from portrel_addin.sheets.report import (
    Axis,
    Block,
    Chart,
    Column,
    Heading,
    Paragraph,
    Series,
    Sheet,
    Table,
    Value,
    Verdict,
    Words,
)

_REQUIRED = Text("Required Fs", "所要安全率")
_NOT_FITTED = Text(
    "Nothing is fitted to the published values (NILIM Technical Note 955). The paper's factors come from the likeliest "
    "failing sample, which scatters by a few hundredths.",
    "文献値（国総研資料 第955号）に合わせる調整は行っていません。"
    "文献の部分係数は最尤の破壊点によるもので、数 % ばらつきます。",
)
_DIFFERENCES = {
    "EG": Text(
        "Section {names}: the printed data do not give the printed Fs, Pf or γS.",
        "断面 {names} は、記載のデータから安全率、破壊確率、γS を再現できません。",
    ),
    "FGJN": Text(
        "Section {names}: the paper does not say which layers share a variable. Here each is independent, and Pf comes "
        "out lower.",
        "断面 {names} は、どの土層が確率変数を共有するかの記載がなく、各層を独立としたため、破壊確率が小さくなります。",
    ),
    "AD": Text(
        "Section {names}: the printed strength is already scaled, so Table F.1 differs.",
        "断面 {names} は、強度調整後の値が記載されているため、倍率が表-F.1 と異なります。",
    ),
}
_CLASS_ENDS = Text(
    "In the paper, each class stands for clay whose measured CV is below the class's own, and it proposes factors only "
    "for the first three classes and for sand.",
    "文献では、各区分の係数は変動係数がその区分の値未満の粘性土に適用します。提案されているのは最初の 3 区分と"
    "砂質土主体の係数だけです。",
)
_SAND_MISPRINT = Text(
    "Table F.11 prints 1.01, 0.92, 0.88 for sand. Its own cases and its ratio of 1.194 give 1.01, 0.94, 0.90.",
    "表-F.11 の砂質土は 1.01、0.92、0.88 と印刷されていますが、各ケースの値と比 1.194 からは 1.01、0.94、0.90 です。",
)
_METHOD = Text(
    "Each section's strength is scaled to the target Fs, and Z is sampled for each class of clay. Unless it is "
    "entered, the target Pf is the geometric mean over the marked classes. Z is then lowered by the ΔZ that gives each "
    "case that Pf, and the factors are the ratios of design to characteristic values at the design point. A class's "
    "factors are the means over all sections; those for sand, over the sand-dominated sections in all classes "
    "(NILIM Technical Note 955, eqs. 12-20, G2 and G4). A moving circle is the critical one of each trial: it gives "
    "Pf and ΔZ, while the design point stays on the fixed circle, on which the factors will be used.",
    "各断面の強度を目標安全率に合わせて調整し、粘性土の区分ごとに Z をモンテカルロ法で求めます。目標破壊確率は、"
    "指定がなければ対象区分の相乗平均です。各ケースの破壊確率が目標値となる ΔZ を Z から差し引き、その設計点での"
    "設計用値と特性値の比を部分係数とします。各区分の係数は全断面の平均値、砂質土主体の係数は該当断面の全区分の"
    "平均値です（国総研資料 第955号 式(12)～(20)、(G2)、(G4)）。変動円では試行ごとの最小すべり円から破壊確率と "
    "ΔZ を求め、設計点は係数を適用する固定円上で求めます。",
)


def _verdict(case: StudyCase, result: StudyResult) -> Verdict:
    wording = Text(
        "Target Pf = {pf:.2E} ({run}), from {sections} sections in {classes} classes",
        "目標破壊確率 {pf:.2E}（{run}）　{sections} 断面 × {classes} 区分",
    )
    counts = {"sections": len(result.sections), "classes": len(case.classes)}
    return Verdict(None, wording.format(pf=result.target_pf, run=run_name(result.runs[0]), **counts))


def _differences(result: StudyResult) -> list[Block]:
    """Return why the paper's sections that the study holds differ from their published figures."""
    notes = [_NOT_FITTED]
    for letters, wording in _DIFFERENCES.items():
        held = [row.name for row in result.sections if row.name in set(letters)]
        notes += [wording.format(names=", ".join(held))] * bool(held)
    return [Paragraph(note, "note") for note in notes]


def _targets(case: StudyCase, result: StudyResult) -> Table:
    columns = [Column(""), Column(TARGET_PF, format=PF_FORMAT), Column("β", format="0.00")]
    rows: list[list[Value]] = [[run_name(run), run.target_pf, beta_of(run.target_pf)] for run in result.runs]
    published = [paper.target_pf if (paper := printed(case, run.target_fs)) else math.nan for run in result.runs]
    if any(map(math.isfinite, published)):
        columns += [Column(PUBLISHED, format=PF_FORMAT), Column(Text("Over published", "文献値との比"), format="0.00")]
        rows = [[*row, pf, run.target_pf / pf] for row, run, pf in zip(rows, result.runs, published, strict=True)]
    return Table(columns, rows, caption=TARGET_PF)


def _factor_set(case: StudyCase, run: Run) -> list[Block]:
    """Return the mean factors in all three forms, each followed by that of Table H.1 if this is the paper's study."""
    paper = printed(case, run.target_fs)
    summary = paper.summary if paper else ()
    columns = [Column(Text("Class", "区分"))]
    for symbol in list[Words](["γS", "γR", "γΔM", "γ′S", "γ′R", _REQUIRED]):
        columns += [Column(symbol), *[Column(PUBLISHED, format="0.00")] * bool(summary)]
    rows, names = [], list[Words]([*class_names(case), SAND])
    for index, (name, mean) in enumerate(zip(names, [*run.factors, run.sand], strict=True)):
        if mean is not None:
            ours = (mean.gamma_s, mean.gamma_r, mean.gamma_model, mean.gamma_s_folded, mean.gamma_r_folded)
            row = list[Value]([name])
            for value, column in zip((*ours, mean.required_fs), (0, 1, 2, 4, 8, 3), strict=True):
                row += [value, summary[index][column]] if summary else [value]
            rows.append(row)
    caption = run_name(run)
    if paper and summary:
        sources = Text("{run} (published: Tables {numbers}, H.1)", "{run}（文献値は表-{numbers}、H.1）")
        caption = sources.format(run=caption, numbers=paper.tables["factors"])
    misprint = [Paragraph(_SAND_MISPRINT, "note")] if summary and run.target_fs == 1.21 else []
    return [Table(columns, rows, caption=caption), *misprint]


def _required_chart(case: StudyCase, result: StudyResult) -> Chart:
    first = result.runs[0].target_fs
    order = sorted(range(len(case.classes)), key=lambda index: case.classes[index].clay_cv)
    cvs = [case.classes[index].clay_cv for index in order]
    series = [
        Series(run_name(run), cvs, [run.factors[index].required_fs for index in order], "line_points")
        for run in result.runs
        if run.target_fs == first
    ]
    if (paper := printed(case, first)) and paper.summary:
        series.append(Series(PUBLISHED, cvs, [paper.summary[index][3] for index in order], "cross", colour="#222222"))
    title = Text("The safety factor that the factors amount to", "部分係数に相当する安全率")
    return Chart(title, Axis(Text("CV of clay", "粘性土の変動係数"), 0.0), Axis("γS / (γR γΔM)"), series, height=0.45)


def _sections(case: StudyCase, result: StudyResult) -> Table:
    columns = [
        Column(Text("Section", "断面")),
        Column(Text("Fs as entered", "調整前の Fs")),
        Column(Text("Scaled", "調整する強度")),
    ]
    rows: list[list[Value]] = [[row.name, row.fs, "tan φ" if row.sand else "c"] for row in result.sections]
    for run in {run.target_fs: run for run in result.runs}.values():
        scales = [(Column(Text("Scale to {fs:g}", "倍率（{fs:g}）").format(fs=run.target_fs)), run.scale)]
        if (paper := printed(case, run.target_fs)) and any(map(math.isfinite, paper.scale)):
            scales.append((Column(Text("Table F.1", "表-F.1"), format="0.00"), paper.scale))
        for column, values in scales:
            columns.append(column)
            rows = [[*row, value] for row, value in zip(rows, values.tolist(), strict=True)]
    return Table(columns, rows)


def sheets(case: StudyCase, result: StudyResult) -> list[Sheet]:
    """Return the targets and the factor sets, then every case of each run, then the inputs."""
    compared = any(printed(case, target) for target in case.target_fs)
    summary = [
        _verdict(case, result),
        _targets(case, result),
        *(_differences(result) if compared else []),
        _required_chart(case, result),
        Heading(Text("Factor sets", "部分係数")),
        Paragraph("γS Sk / (γΔM γR Rk) ≤ 1     γ′S Sk / (γR Rk) ≤ 1     γS Sk / (γ′R Rk) ≤ 1", "equation"),
        *(block for run in result.runs for block in _factor_set(case, run)),
        *([Paragraph(_CLASS_ENDS, "note")] if case.classes == PAPER_CLASSES else []),
        Heading(Text("Sections", "検討断面")),
        _sections(case, result),
        Heading(Text("Method", "計算方法")),
        Paragraph("Z = ΔM R / S − 1 − ΔZ", "equation"),
        Paragraph("γS = Sd / Sk     γR = Rd / Rk     γΔM = ΔMd     γ′S = γS / γΔM     γ′R = γR γΔM", "equation"),
        Paragraph(_METHOD),
    ]
    return [
        Sheet(Text("Summary", "結果"), summary),
        *(RunSheet(case, result, run).sheet() for run in result.runs),
        conditions_sheet(case),
    ]
