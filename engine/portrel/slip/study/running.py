"""The analysis ``study``: sample every case, set the target Pf, and find each case's factors."""

import dataclasses
import math
from collections.abc import Iterator, Sequence
from itertools import chain, islice, product

import numpy as np

from portrel.errors import InputError, Notice
from portrel.reliability.study import MeanFactors, geometric_mean
from portrel.running import over_cases
from portrel.slip.random.calibration import design_point
from portrel.slip.random.simulation import likeliest_failure
from portrel.slip.study.case import StudyCase
from portrel.slip.study.result import CircleKind, Run, StudyResult
from portrel.slip.study.sampling import Sampled, Scaled, members, sample_case, scale_section
from portrel.text import Text

__all__ = ["run_study"]

_FEW_FAILURES = 100

_NO_FAILURE = Text(
    "No trial failed in section {name} at Fs = {fs:g} and CV = {cv:g}, so there is no mean to take as the target Pf. "
    "Raise the number of trials, or enter a target Pf.",
    "断面 {name}（Fs = {fs:g}、CV = {cv:g}）で破壊した試行がなく、目標破壊確率とする平均値を求められません。"
    "試行回数を増やすか、目標破壊確率を入力してください。",
)
_NO_SHIFT = Text(
    "The trials cannot place the target Pf of {pf:.2g}. Use at least {trials:,.0f}.",
    "この試行では目標破壊確率 {pf:.2g} に対応する ΔZ を求められません。試行回数を {trials:,.0f} 回以上にしてください。",
)
_NO_MARGIN = Text(
    "In some cases of sections {names}, more trials than the target Pf allows have no resistance at all. "
    "No factors can meet it, so those cases and their classes have none. Use a lognormal distribution.",
    "断面 {names} の一部のケースでは、抵抗が 0 以下になる試行が目標破壊確率より多く、"
    "どの部分係数でも目標を満たせません。そのケースと区分の部分係数は求めていません。対数正規分布を使ってください。",
)
_NO_SAMPLE = Text(
    "No failing trial on the fixed circle can stand for the design point. Choose the exact design point.",
    "固定円で破壊した試行がなく、最尤の破壊点を選べません。設計点を「厳密解」にしてください。",
)
_ROUGH = Text(
    "Fewer than {few} trials fail in some cases of sections {names}, or at the target Pf, so their results are rough. "
    "Raise the number of trials.",
    "断面 {names} の一部のケース（または目標破壊確率）では破壊した試行が {few} 回未満で、精度が低くなっています。"
    "試行回数を増やしてください。",
)
_NEGATIVE = Text(
    "A strength was drawn below zero in up to {share:.1%} of a case's trials; as in the paper, draws are not "
    "truncated. A lognormal distribution avoids it.",
    "最大で試行の {share:.1%} で強度が負になりました。原論文と同様に切断はしていません。"
    "対数正規分布なら負になりません。",
)
_UNSOLVED = Text(
    "In sections {names} the method had no valid solution in some trials, and a simpler estimate stood in.",
    "断面 {names} では一部の試行で計算法の解が得られず、簡易な推定値で代用しました。",
)
_UNSETTLED = Text(
    "In sections {names} a full search of pilot trials still beat the moving circles by up to {share:.1%} in Fs, "
    "so their Pf may be somewhat low.",
    "断面 {names} の予備試行では、全探索の安全率が候補円弧より最大 {share:.1%} 小さくなりました。"
    "破壊確率がやや小さめの可能性があります。",
)
_UNDERSTATED = Text(
    "In sections {names} the fixed circle understates Pf: with every circle counted it is up to {times:.1f} times as "
    "high. Their factors may be too lenient. Run the study with moving circles too.",
    "断面 {names} では固定円の破壊確率が過小で、すべての円弧を考えると最大 {times:.1f} 倍になります。"
    "部分係数が危険側の可能性があります。試行ごとの探索でも計算してください。",
)
_INDEPENDENT = Text(
    "In the built-in sections {names}, neighbouring clays, or equal soils, are sampled independently. "
    "If they are one deposit, their Pf is higher, and so is a target Pf that is taken from it.",
    "組み込みの断面 {names} では、隣り合う粘性土層や同じ土質の層を独立にサンプリングしています。"
    "同じ堆積層であれば破壊確率は大きくなり、それから定める目標破壊確率も大きくなります。",
)
_MIXED = Text(
    "The sections use different methods, and factors belong to one method. Give them all the same one.",
    "断面によって計算法が異なります。部分係数は計算法ごとに定まるため、計算法をそろえてください。",
)


Row = tuple[Scaled, list[Sampled]]
"""A section with its case in each class."""


def _target_pf(case: StudyCase, rows: Sequence[Row], target_fs: float) -> float:
    pfs = []
    for scaled, cases in rows:
        for clay, sampled in zip(case.classes, cases, strict=True):
            if clay.sets_target:
                if (estimate := sampled.simulation.estimate).is_upper_bound:
                    problem = _NO_FAILURE.format(name=scaled.member.name, fs=target_fs, cv=clay.clay_cv)
                    raise InputError(problem, "trials")
                pfs.append(estimate.pf)
    return geometric_mean(pfs)


def _calibrated(scaled: Scaled, sampled: Sampled, target_pf: float) -> tuple[float, ...]:
    """Return ΔZ, γS, γR and γΔM of one case; NaN if too many of its trials have no resistance at all."""
    shift, settings, trial = sampled.simulation.shift(target_pf), scaled.member.settings, None
    if shift is None and target_pf * sampled.simulation.trials >= 10:
        return (math.nan,) * 4
    if shift is None:
        raise InputError(_NO_SHIFT.format(pf=target_pf, trials=10 / target_pf + 0.5), "trials")
    if settings.design_point == "sample":
        trial = likeliest_failure(sampled.fixed, settings.trials, settings.seed, shift)
        if trial is None:
            raise InputError(_NO_SAMPLE, "design_point")
    with scaled.member.named_in_errors():
        point = design_point(sampled.fixed, shift, trial)
    return shift, *dataclasses.astuple(point.factors(scaled.solution.mass.resistance, scaled.solution.mass.load))


def _run(case: StudyCase, rows: Sequence[Row], target_fs: float, circle: CircleKind) -> Run:
    target_pf = case.target_pf or _target_pf(case, rows, target_fs)
    calibrated = [[_calibrated(scaled, sampled, target_pf) for sampled in cases] for scaled, cases in rows]
    shift, *gammas = np.moveaxis(np.array(calibrated), 2, 0)
    estimates = [[sampled.simulation.estimate for sampled in cases] for _, cases in rows]
    pf = np.array([[estimate.pf for estimate in line] for line in estimates])
    sand = np.array([scaled.section.sand for scaled, _ in rows])
    return Run(
        target_fs=target_fs,
        circle=circle,
        scale=np.array([scaled.scale for scaled, _ in rows]),
        pf=pf,
        pf_interval=np.array([[estimate.interval for estimate in line] for line in estimates]),
        mean_pf=tuple(map(geometric_mean, pf.T)),
        target_pf=target_pf,
        shift=shift,
        gamma_s=gammas[0],
        gamma_r=gammas[1],
        gamma_model=gammas[2],
        factors=tuple(MeanFactors.of(*(gamma[:, column] for gamma in gammas)) for column in range(len(case.classes))),
        sand=MeanFactors.of(*(gamma[sand] for gamma in gammas)) if sand.any() else None,
    )


def _doubts(case: StudyCase, rows: Sequence[Row], least_target: float) -> Iterator[Notice]:
    """Yield each doubt about the sampling once, naming the sections that it concerns; then those about own sections."""
    if len({scaled.member.case.method for scaled, _ in rows}) > 1:
        yield Notice(_MIXED)
    cases = [(scaled.member.name, one) for scaled, line in rows for one in line]
    rough_target = least_target * case.trials < _FEW_FAILURES
    worst = max(one.shortfall for _, one in cases)
    for text, place, concerned in (
        (_ROUGH, ("trials",), [n for n, one in cases if rough_target or one.simulation.failures.sum() < _FEW_FAILURES]),
        (_UNSOLVED, (), [name for name, one in cases if one.simulation.unsolved]),
        (_UNSETTLED, ("circle",), [name for name, one in cases if one.shortfall]),
        (_UNDERSTATED, ("circle",), [name for name, one in cases if one.understated]),
        (_INDEPENDENT, (), [scaled.member.name for scaled, _ in rows if scaled.member.built_in and scaled.doubts]),
    ):
        if concerned:
            names, times = ", ".join(dict.fromkeys(concerned)), max(one.understated for _, one in cases)
            yield Notice(text.format(names=names, few=_FEW_FAILURES, share=worst, times=times), place)
    if (negative := max(one.simulation.negative for _, one in cases) / case.trials) >= 0.0005:
        yield Notice(_NEGATIVE.format(share=negative), ("distribution",))
    for scaled, _ in rows:
        if not scaled.member.built_in:
            yield from map(scaled.member.told, scaled.doubts)


def run_study(case: StudyCase) -> StudyResult:
    """Return the tables of NILIM Technical Note 955, sections 2.4 and 3.2, for any sections and classes."""
    sections = members(case)
    circles: tuple[CircleKind, ...] = ("fixed", "moving") if case.circle == "both" else (case.circle,)
    scaled = iter(list(over_cases(scale_section, [(member, fs) for fs in case.target_fs for member in sections])))
    at_target = {fs: list(islice(scaled, len(sections))) for fs in case.target_fs}
    plan = list(product(case.target_fs, circles))
    # The built-in sections are there to repeat the paper, and `both` shows the moving Pf itself.
    tasks = [
        (section, clay, circle, case.circle == "fixed" and not section.member.built_in)
        for fs, circle in plan
        for section in at_target[fs]
        for clay in case.classes
    ]
    sampled = iter(list(over_cases(sample_case, tasks)))
    tables = [[(section, list(islice(sampled, len(case.classes)))) for section in at_target[fs]] for fs, _ in plan]
    runs = tuple(_run(case, rows, fs, circle) for rows, (fs, circle) in zip(tables, plan, strict=True))
    hopeless = np.any([np.isnan(run.shift).any(axis=1) for run in runs], axis=0)
    names = ", ".join(member.name for member, lost in zip(sections, hopeless, strict=True) if lost)
    warnings = [Notice(_NO_MARGIN.format(names=names), ("distribution",))] * bool(names)
    return StudyResult(
        target_pf=runs[0].target_pf,
        sections=tuple(section.section for section, _ in tables[0]),
        runs=runs,
        warnings=(*warnings, *_doubts(case, list(chain(*tables)), min(run.target_pf for run in runs))),
    )
