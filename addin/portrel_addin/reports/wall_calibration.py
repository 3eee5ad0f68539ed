"""The report that the calibrations of the three walls share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import fmean, pstdev

from portrel.declare import Case
from portrel.reliability.calibration import scatter
from portrel.text import Text
from portrel.walls.calibration.result import Group, WallCalibrationResult
from portrel.walls.checks import MODES
from portrel_addin.reports.calibration_blocks import Labels, case_table, factor_tables, summary, target_search
from portrel_addin.reports.walls import PROBABILITY
from portrel_addin.sheets.report import (
    Axis,
    Block,
    Chart,
    Column,
    Heading,
    Inputs,
    Series,
    Sheet,
    Table,
    Value,
    Verdict,
)

_SCATTER = Text("Scatter of Pf", "破壊確率の分散")
_MEAN_BETA = Text("Mean system β", "平均システム信頼性指標")
_SIZE_RATIO = Text("Size over existing size", "従来の設計に対する寸法比")
_GROUP = Text("Cases", "対象")
_BY_CLASS = Text(
    "The {count} cases scatter least with βT = {beta:.2f}, chosen on {first}, and a structure factor for each class.",
    "{count} ケースの最適案は、{first}で定めた βT = {beta:.2f} と、重要度ごとの構造物係数です。",
)
_METHODS = (
    Text("Existing method", "従来の設計法"),
    Text("Calibrated factors", "今回の部分係数"),
    Text("Factors of the base case", "基本ケースの部分係数"),
)


@dataclass(frozen=True)
class Wording:
    """What a report calls the parts of one kind of wall."""

    labels: Labels
    """Of the factors and the groups."""
    size: Column
    structure_factor: Text | None = None
    rule: Sequence[Block] = ()
    """How the factors follow from the target, if not in the usual way."""
    remarks: Sequence[Block] = ()
    wide: bool = False
    """Whether the table of cases needs a page on its side."""

    def group(self, name: str) -> Value:
        """Return the label of a group."""
        return self.labels.get(name, Text("All", "全ケース"))


def _methods(result: WallCalibrationResult, wording: Wording) -> Table:
    rows: list[list[Value]] = []
    for name, group in result.groups.items():
        for method, designs in zip(_METHODS, (group.existing, group.calibrated, group.as_entered), strict=True):
            if betas := [design.beta for design in designs]:
                ratio = fmean(new.size / old.size for new, old in zip(designs, group.existing, strict=True))
                figures = fmean(betas), pstdev(betas), min(betas), scatter(designs, group.target_pf), ratio
                rows.append([wording.group(name), method, *figures])
    columns = [
        Column(_GROUP),
        Column(Text("Design method", "設計法")),
        Column(Text("Mean β", "β の平均"), format="0.00"),
        Column(Text("SD of β", "β の標準偏差"), format="0.00"),
        Column(Text("Least β", "β の最小"), format="0.00"),
        Column(_SCATTER, format=PROBABILITY),
        Column(Text("Size ratio", "寸法比")),
    ]
    return Table(columns, rows, caption=Text("The design methods compared", "設計法の比較"))


def _targets(result: WallCalibrationResult, wording: Wording) -> Iterator[Block]:
    if wording.structure_factor and any(group.structure_factor for group in result.groups.values()):
        columns = [
            Column(_GROUP),
            Column(Text("Number of cases", "ケース数"), format="0"),
            Column(Text("Target Pf", "目標破壊確率"), format=PROBABILITY),
            Column(wording.structure_factor, format="0.00"),
        ]
        rows = [[wording.group(k), len(g.existing), g.target_pf, g.structure_factor] for k, g in result.groups.items()]
        yield Table(columns, rows, caption=wording.structure_factor)


def _variants(result: WallCalibrationResult, labels: Labels) -> Iterator[Block]:
    """Yield the factors that differ between the classes of case."""
    varying = [
        (mode, name)
        for mode, row in result.factors.items()
        for name in row
        if len({round(variant.factors[mode][name], 2) for variant in result.variants}) > 1
    ]
    head = Text("{name}: {mode}", "{name}（{mode}）")
    columns = [Column(head.format(name=labels[name], mode=MODES[mode]), format="0.00") for mode, name in varying]
    rows: list[list[Value]] = [[v.label, *(v.factors[mode][name] for mode, name in varying)] for v in result.variants]
    if varying:
        caption = Text("Factors that depend on the class of case", "ケースの区分により異なる部分係数")
        yield Table([Column(Text("Class", "区分")), *columns], rows, caption=caption)


def _factor_search(groups: dict[str, Group], wording: Wording) -> Iterator[Block]:
    searched = {name: group.trials for name, group in groups.items() if group.trials}
    if not (searched and wording.structure_factor):
        return
    columns = [
        Column(_GROUP),
        Column(wording.structure_factor, format="0.00"),
        Column(_SCATTER, format=PROBABILITY),
        Column(_MEAN_BETA, format="0.00"),
        Column(_SIZE_RATIO),
    ]
    rows = [[wording.group(k), t.factor, t.scatter, t.mean_beta, t.size_ratio] for k in searched for t in searched[k]]
    series = [
        Series(wording.labels.get(name, ""), [t.factor for t in trials], [t.scatter for t in trials], "line_points")
        for name, trials in searched.items()
    ]
    positive = all(trial.scatter > 0 for trials in searched.values() for trial in trials)
    yield Heading(wording.structure_factor)
    yield Table(columns, rows)
    yield Chart(
        _SCATTER, Axis(wording.structure_factor), Axis(_SCATTER, log=positive, format="0E+00"), series, height=0.45
    )


def _cases(result: WallCalibrationResult, wording: Wording) -> Iterator[Block]:
    for name, group in result.groups.items():
        own = replace(
            result.calibration, target_pf=group.target_pf, existing=group.existing, calibrated=group.calibrated
        )
        heading, *blocks = case_table(own, MODES, wording.size)
        yield Heading(wording.labels[name]) if name in wording.labels else heading
        yield from blocks


def _as_used(case: Case) -> Case:
    """Return the case without the 2018 factors of the base cases that do not use them."""
    bases = [
        base if base.factor_set == "port_2018" else base.model_copy(update={"port_factors": ()})
        for base in dict(case)["bases"]
    ]
    return case.model_copy(update={"bases": tuple(bases)})


def calibration_sheets(case: Case, result: WallCalibrationResult, wording: Wording) -> list[Sheet]:
    """Return the outcome with its factors, how they were chosen, each case, and the inputs."""
    verdict, facts, *_ = summary(result.calibration)
    whose = []
    if len(result.groups) > 1:
        first, count = next(iter(result.groups)), sum(len(group.existing) for group in result.groups.values())
        verdict = Verdict(None, _BY_CLASS.format(beta=result.beta_target, first=wording.group(first), count=count))
        whose.append(Heading(wording.labels[first], 2))
    outcome = [verdict, *whose, facts, *_targets(result, wording), _methods(result, wording)]
    factors = factor_tables(result.calibration, {**wording.labels, **MODES}, wording.rule)
    return [
        Sheet(Text("Factors", "部分係数"), [*outcome, *factors, *_variants(result, wording.labels), *wording.remarks]),
        Sheet(
            Text("Search", "最適案の判定"),
            [*target_search(result.calibration), *_factor_search(result.groups, wording)],
        ),
        Sheet(Text("Cases", "各ケース"), list(_cases(result, wording))),
        Sheet(Text("Conditions", "計算条件"), [Inputs(_as_used(case))], landscape=wording.wide),
    ]
