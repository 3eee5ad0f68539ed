"""The sheet of one run: each case's Pf and factors, beside the published ones or those of the fixed circle."""

import math
from collections.abc import Sequence

import numpy as np

from portrel.arrays import Floats
from portrel.reliability.study import geometric_mean
from portrel.slip.study.case import StudyCase
from portrel.slip.study.printed import Printed, printed
from portrel.slip.study.result import Run, StudyResult
from portrel.text import Text
from portrel_addin.reports.study.labels import CIRCLES, FACTORS, PF_FORMAT, PUBLISHED, TARGET_PF, class_names, run_name
from portrel_addin.sheets.report import (
    Axis,
    Block,
    Chart,
    Column,
    Formula,
    Heading,
    Paragraph,
    Series,
    Sheet,
    Table,
    Value,
    Words,
)

_SECTION = Text("Section", "断面")
_PF = Text("Failure probability Pf", "破壊確率 Pf")
_GEOMETRIC = Text("Geom. mean", "相乗平均")
_MEAN = Text("Mean", "平均値")
_WITH_TABLE = Text("{what} (published: Table {number})", "{what}（文献値は表-{number}）")
_BOUNDS = Text(
    "No trial failed in these cases, whose Pf is only an upper bound: {cases}.",
    "次のケースは破壊した試行がなく、破壊確率は上限値です: {cases}。",
)
_LOST_COLUMNS = Text(
    "Table F.2 prints its last column three times, so its values for CV 0.25 and 0.4 are unknown.",
    "表-F.2 は最終列が 3 回印刷されているため、CV 0.25 と 0.4 の文献値は不明です。",
)
_COLOURS = ("#1F5FA8", "#2E8B57", "#C9A227", "#C8641E", "#B03A48", "#8E44AD")


class RunSheet:
    """Lays out one run."""

    def __init__(self, case: StudyCase, result: StudyResult, run: Run) -> None:
        self.run, self.classes = run, class_names(case)
        self.names = [section.name for section in result.sections]
        fixed = next(
            (r for r in result.runs if r.target_fs == run.target_fs and r.circle != run.circle == "moving"), None
        )
        self.other: Run | Printed | None = fixed or printed(case, run.target_fs)
        self.other_name = CIRCLES["fixed"] if fixed else PUBLISHED

    def _caption(self, what: Text, key: str) -> Text:
        return _WITH_TABLE.format(what=what, number=self.other.tables[key]) if isinstance(self.other, Printed) else what

    def _grid(self, values: Floats, form: str, caption: Words, total: Sequence[Value] = ()) -> Table:
        columns = [Column(_SECTION), *(Column(name, format=form) for name in self.classes)]
        rows = [[name, *row] for name, row in zip(self.names, values.tolist(), strict=True)]
        return Table(columns, rows, caption=caption, total=total)

    def _beside(self, key: str, what: Text) -> Table:
        """Return one of the run's tables, with its means as live cells and each column followed by the other's."""
        is_pf, ours = key == "pf", getattr(self.run, key)
        form, function = (PF_FORMAT, "GEOMEAN") if is_pf else ("0.000", "AVERAGE")
        mean = geometric_mean if is_pf else np.mean
        columns, cells, total = [Column(_SECTION)], [self.names], list[Value]([_GEOMETRIC if is_pf else _MEAN])
        for index, name in enumerate(self.classes):
            columns.append(Column(name, format=form, key=f"class{index}"))
            cells.append(ours[:, index].tolist())
            total.append(Formula(f"{function}({{{key}.class{index}}})", float(mean(ours[:, index]))))
            if self.other:
                theirs = getattr(self.other, key)[:, index]
                columns.append(Column(self.other_name, format=form))
                cells.append(theirs.tolist())
                total.append(self.other.mean_pf[index] if is_pf and self.other.mean_pf else float(mean(theirs)))
        return Table(columns, list(zip(*cells, strict=True)), caption=self._caption(what, key), total=total, key=key)

    def _by_section(self, key: str, title: Text, axis: Axis, *more: Series) -> Chart:
        """Return the cases along the sections, each section's classes from left to right as in the paper's figures."""
        places, spread = np.arange(1.0, len(self.names) + 1), np.linspace(-0.5, 0.5, len(self.classes) + 4)[2:-2]
        values = getattr(self.run, key)
        series = [
            Series(
                name, places + offset, values[:, index], "points", colour=_COLOURS[index % len(_COLOURS)], weight=0.8
            )
            for index, (name, offset) in enumerate(zip(self.classes, spread, strict=True))
        ]
        if self.other:
            x, y = (places[:, None] + spread).ravel(), getattr(self.other, key).ravel()
            series.append(Series(self.other_name, x, y, "cross", colour="#555555", weight=0.6))
        foot = np.full(len(places), axis.low)
        labels = [name[:10] for name in self.names]
        names = Series("", places, foot, "labels", labels=labels, label_side="below")
        across = Axis(_SECTION, 0.5, len(places) + 0.5, format=";;;")
        return Chart(title, across, axis, [*series, *more, names], height=0.45)

    def _least(self, key: str) -> float:
        return float(np.nanmin([getattr(source, key) for source in (self.run, self.other) if source]))

    def _pf_blocks(self) -> list[Block]:
        run = self.run
        floor = 10.0 ** math.floor(math.log10(min(self._least("pf"), run.target_pf)))
        target = Series(TARGET_PF, [0.5, len(self.names) + 0.5], [run.target_pf] * 2, "dashed", colour="#222222")
        blocks: list[Block] = [Heading(_PF), self._beside("pf", _PF)]
        if bounds := [f"{self.names[i]} {self.classes[j]}" for i, j in np.argwhere(run.pf_interval[..., 0] == 0.0)]:
            blocks.append(Paragraph(_BOUNDS.format(cases="; ".join(bounds)), "warning"))
        if isinstance(self.other, Printed) and self.other.tables["pf"] == "F.2":
            blocks.append(Paragraph(_LOST_COLUMNS, "note"))
        blocks.append(self._by_section("pf", _PF, Axis(_PF, floor, log=True, format="0E+00"), target))
        if self.other:
            over = Text("Ratio of Pf: this / {other}", "破壊確率の比（本計算／{other}）").format(other=self.other_name)
            ratios = run.pf / self.other.pf
            blocks.append(self._grid(ratios, "0.00", over, [_GEOMETRIC, *map(geometric_mean, ratios.T)]))
        half_width = 0.5 * (run.pf_interval[..., 1] - run.pf_interval[..., 0]) / run.pf
        noise = Text(
            "Sampling error (95%) is from ±{low:.1%} to ±{high:.1%} of Pf.",
            "サンプリング誤差（95%）は破壊確率の ±{low:.1%}～±{high:.1%} です。",
        )
        return [*blocks, Paragraph(noise.format(low=half_width.min(), high=half_width.max()), "note")]

    def sheet(self) -> Sheet:
        """Return the whole sheet."""
        shift = Text("Shift ΔZ that gives Pf = {pf:.2E}", "破壊確率を {pf:.2E} にする調整値 ΔZ")
        blocks = [
            *self._pf_blocks(),
            Heading(Text("Partial factors", "部分係数")),
            self._grid(self.run.shift, "0.000", shift.format(pf=self.run.target_pf)),
        ]
        for key, what in FACTORS.items():
            # The sections are named at the foot of the axis, which must lie on a tick.
            step = 0.1 if self._least(key) > 0.7 else 0.2
            axis = Axis(what, round(step * math.floor((self._least(key) - 0.005) / step), 1), format="0.00")
            blocks += [self._beside(key, what), self._by_section(key, what, axis)]
        return Sheet(run_name(self.run), blocks)
