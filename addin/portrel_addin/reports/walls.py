"""The pieces that the reports of the three walls share: forces, verdicts, reliability and the drawing."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from portrel.reliability.estimate import Estimate
from portrel.text import Text
from portrel.walls.checks import MODES, Check
from portrel.walls.forces import Force, Loading
from portrel.walls.modes import Reliability
from portrel.walls.quay_inputs import Layer
from portrel_addin.sheets.report import (
    Axis,
    Bars,
    Block,
    Chart,
    Column,
    Formula,
    Paragraph,
    Series,
    Table,
    Value,
    Words,
    strokes,
)

Points = Sequence[tuple[float, float]]

CONCRETE, SOIL, WATER, PRESSURE, INK = "#D0D0D0", "#F1E4C8", "#2E86C1", "#C0392B", "#333333"
BOUNDARY = "#A58850"
PROBABILITY = "0.00E+00"

METHOD = Text("Method", "計算方法")
MODE = Text("Mode", "破壊モード")
VERDICT = Text("Verdict", "判定")
SYSTEM = Text("System", "システム")
_UNITS = {"sliding": "kN/m", "stress": "N/mm²", "embedment": "m", "deflection": "mm"}


def force_table(
    loading: Loading, caption: Words, key: str, worked: Mapping[tuple[Text, str], Formula] | None = None
) -> Table:
    """Return the forces with live moments and sums. `key` must differ between the tables of a sheet.

    `worked` has the formulas of some forces, by their name and "v" or "h".
    """

    def row(force: Force) -> list[Value]:
        v, h = force.vertical, force.horizontal
        own_v, own_h = ((worked or {}).get((force.name, side), value) for side, value in (("v", v), ("h", h)))
        vertical: list[Value] = [own_v, force.x, Formula("{v}*{x}", v * force.x)] if v else [None] * 3
        horizontal: list[Value] = [own_h, force.y, Formula("{h}*{y}", h * force.y)] if h else [None] * 3
        return [force.name, *vertical, *horizontal]

    def total(column: str, value: float) -> Formula:
        return Formula(f"SUM({{{key}.{column}}})", value)

    columns = [
        Column(Text("Force", "作用")),
        Column(Text("Vertical V", "鉛直力 V"), "kN/m", "#,##0.0", key="v", symbol="V"),
        Column(Text("Arm x", "アーム長 x"), "m", key="x"),
        Column("V·x", "kN·m/m", "#,##0.0", key="mv", symbol="Vx"),
        Column(Text("Horizontal H", "水平力 H"), "kN/m", "#,##0.0", key="h", symbol="H"),
        Column(Text("Arm y", "アーム長 y"), "m", key="y"),
        Column("H·y", "kN·m/m", "#,##0.0", key="mh", symbol="Hy"),
    ]
    sums: list[Value] = [Text("Sum", "合計"), total("v", loading.vertical), None, total("mv", loading.resisting_moment)]
    sums += [total("h", loading.horizontal), None, total("mh", loading.overturning_moment)]
    return Table(columns, [row(force) for force in loading.forces], caption=caption, total=sums, key=key)


def check_table(checks: Iterable[Check], caption: Words, *, level1: bool) -> Table:
    """Return the verdicts of one method, with the safety factor or the Level-1 ratio as a live formula."""

    def row(check: Check) -> list[Value]:
        template, value = ("{g}*{s}/{r}", check.ratio) if level1 else ("{r}/{s}", check.fs)
        figure = Formula(template, value) if math.isfinite(value) and (check.load or level1) else None
        sides: list[Value] = [MODES[check.mode], _UNITS.get(check.mode, "kN·m/m"), check.resistance, check.load]
        return [*sides, *([check.required, figure] if level1 else [figure, check.required]), check.passed]

    columns = [Column(MODE), Column(Text("Unit", "単位"))]
    if level1:
        columns += [
            Column(Text("Design resistance Rd", "設計耐力 Rd"), format="#,##0.0", key="r"),
            Column(Text("Design load Sd", "設計作用 Sd"), format="#,##0.0", key="s"),
            Column(Text("Factor γ", "係数 γ"), format="0.00", key="g"),
            Column(Text("γ·Sd/Rd ≤ 1", "作用耐力比 γ·Sd/Rd ≦ 1")),
        ]
    else:
        columns += [
            Column(Text("Resistance R", "抵抗 R"), format="#,##0.0", key="r"),
            Column(Text("Load S", "作用 S"), format="#,##0.0", key="s"),
            Column(Text("Safety factor R/S", "安全率 R/S")),
            Column(Text("Required", "所要安全率"), format="0.00"),
        ]
    return Table([*columns, Column(VERDICT)], [row(check) for check in checks], caption=caption)


def _sampled(estimate: Estimate | None) -> list[Value]:
    if estimate is None:
        return [None] * 4
    if estimate.is_upper_bound:
        return [f"> {estimate.beta:.2f}", f"< {estimate.pf:.2E}", *estimate.interval]
    if estimate.failures == estimate.trials:
        return [f"< {estimate.beta:.2f}", f"> {estimate.interval[0]:.5f}", *estimate.interval]
    return [estimate.beta, estimate.pf, *estimate.interval]


def without_blank_columns(table: Table) -> Table:
    """Return a table without the columns that hold nothing."""
    kept = [at for at in range(len(table.columns)) if any(row[at] not in (None, "") for row in table.rows)]
    rows, total = [[row[at] for at in kept] for row in table.rows], [table.total[at] for at in kept if table.total]
    return replace(table, columns=[table.columns[at] for at in kept], rows=rows, total=total) if rows else table


def reliability_table(reliability: Reliability, caption: Words = "", names: Mapping[str, Text] = MODES) -> Table:
    """Return β and Pf of each mode and of the system, by FORM and by any sampling."""
    columns = [
        Column(MODE),
        Column(Text("β, FORM", "β（FORM）"), format="0.00"),
        Column(Text("Pf, FORM", "Pf（FORM）"), format=PROBABILITY),
        Column(Text("β, sampled", "β（サンプリング）"), format="0.00"),
        Column(Text("Pf, sampled", "Pf（サンプリング）"), format=PROBABILITY),
        Column(Text("95% low", "95% 下限"), format=PROBABILITY),
        Column(Text("95% high", "95% 上限"), format=PROBABILITY),
    ]
    rows = [[names[name], mode.beta, mode.pf, *_sampled(mode.sampled)] for name, mode in reliability.modes.items()]
    system = [SYSTEM, reliability.beta, reliability.pf, *_sampled(reliability.sampled)]
    return without_blank_columns(Table(columns, rows, caption=caption, total=system if len(rows) > 1 else ()))


def sensitivity_blocks(reliability: Reliability, labels: Mapping[str, Text]) -> list[Block]:
    """Return the random variables with their sensitivities and design points, a chart, and the modes' correlation."""
    names, modes = [name for name, sd in reliability.sds.items() if sd], reliability.modes
    columns = [Column(Text("Variable", "確率変数")), Column(Text("Mean", "平均値")), Column(Text("SD", "標準偏差"))]
    for mode in modes:
        heads = Text("α: {mode}", "α（{mode}）"), Text("Design point: {mode}", "設計点（{mode}）")
        columns += [Column(head.format(mode=MODES[mode])) for head in heads]
    rows: list[list[Value]] = [[labels[name], reliability.means[name], reliability.sds[name]] for name in names]
    for row, name in zip(rows, names, strict=True):
        row.extend(value for mode in modes.values() for value in (mode.alpha[name], mode.design_point[name]))
    blocks: list[Block] = [
        Table(columns, rows, caption=Text("Random variables and design points", "確率変数と設計点")),
        Bars(
            Text("Sensitivities (positive: resistance; negative: load)", "感度係数（正: 耐力側、負: 作用側）"),
            [labels[name] for name in names],
            [(MODES[key], [mode.alpha[name] for name in names]) for key, mode in modes.items()],
            Axis(Text("Sensitivity α", "感度係数 α"), -1, 1, format="0.0"),
            horizontal=True,
        ),
    ]
    if len(modes) > 1:
        matrix: list[list[Value]] = [[MODES[m], *rho] for m, rho in zip(modes, reliability.correlation, strict=True)]
        across = [Column(MODE), *(Column(MODES[mode]) for mode in modes)]
        blocks.append(Table(across, matrix, caption=Text("Correlation of the modes", "破壊モード間の相関係数")))
    return blocks


def lines(
    name: Words, polylines: Iterable[Points], colour: str, *, dashed: bool = False, weight: float = 1.0
) -> Series:
    """Return polylines as one series."""
    return Series(name, *strokes(polylines), "dashed" if dashed else "line", colour=colour, weight=weight)


def areas(name: Words, polygons: Iterable[Points], colour: str) -> Series:
    """Return shaded polygons as one series; each is closed here."""
    return Series(name, *strokes([*polygon, polygon[0]] for polygon in polygons), "area", colour=colour)


def box(left: float, right: float, bottom: float, top: float) -> Points:
    """Return the corners of a rectangle."""
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def clipped(line: Points, left: float, right: float) -> Points:
    """Return the part of a line from left to right that lies between two x; it runs on level beyond its ends."""
    xs, ys = zip(*line, strict=True)
    inner = [point for point in line if left < point[0] < right]
    return [(left, float(np.interp(left, xs, ys))), *inner, (right, float(np.interp(right, xs, ys)))]


def notes(items: Sequence[tuple[float, float, Words]], colour: str = INK) -> Series:
    """Return words centred on points (x, y), on white, since any line of a section may pass there."""
    xs, ys, words = zip(*items, strict=True)
    return Series("", xs, ys, "labels", colour=colour, labels=words, label_ground=True)


def pressure_scale(greatest: float, room: float) -> float:
    """Return a round number of kPa per metre of drawing, with which `greatest` kPa takes at most `room` metres."""
    least = max(greatest, 1e-6) / room
    decade = 10.0 ** math.floor(math.log10(least))
    return next(step * decade for step in (1, 2, 2.5, 5, 10) if step * decade >= least)


def section_chart(title: Words, series: Sequence[Series]) -> Chart:
    """Return a drawing at true scale."""
    x, y = Axis(Text("Distance (m)", "水平距離 (m)")), Axis(Text("Level (m)", "標高 (m)"))
    return Chart(title, x, y, series, true_scale=True, height=0.75)


def water_line(left: float, right: float, level: float, size: float) -> list[Points]:
    """Return the strokes of a water level: the line, and a triangle of height `size` near its left end."""
    at = left + 1.5 * size
    return [
        [(left, level), (right, level)],
        [(at, level), (at - size / 2, level + size), (at + size / 2, level + size), (at, level)],
    ]


def layer_name(layers: Sequence[Layer], index: int) -> Words:
    """Return the user's name of a layer, or else its number."""
    return layers[index].name or Text("Layer {number}", "第{number}層").format(number=index + 1)


def method_blocks(steps: Iterable[tuple[Words, ...]]) -> list[Block]:
    """Return the steps of a method, each a sentence followed by its equations."""
    return [Paragraph(words, "equation" if index else "body") for step in steps for index, words in enumerate(step)]
