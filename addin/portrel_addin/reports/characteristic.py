"""The report of the analysis ``characteristic``."""

import math

from portrel.soil.characteristic import B1_BELOW
from portrel.soil.characteristic_case import CharacteristicCase
from portrel.soil.characteristic_line import CharacteristicLine, CharacteristicResult
from portrel.text import Text
from portrel_addin.reports.conditions import conditions_sheet
from portrel_addin.sheets.report import (
    Axis,
    Block,
    Chart,
    Column,
    Fact,
    Facts,
    Formula,
    Heading,
    Paragraph,
    Series,
    Sheet,
    Step,
    Table,
    Value,
    Verdict,
    Words,
    Working,
)

_COLOURS = ("#1F5FA8", "#C8641E", "#2E8B57", "#8E44AD", "#B03A48", "#7A6A2B")
_LAYER = Column(Text("Layer", "土層名"))
_COUNT = Text("Tests n", "データ数 n")
_CV = Text("Measured CV", "調査の変動係数")
_DATUM = Text("Datum of c0", "c0 の基準高")
_MEAN_C0, _MEAN_K = Text("Mean c0", "推定値の c0"), Text("Mean k", "推定値の k")


def _name(line: CharacteristicLine) -> Words:
    return line.name or Text("All tests", "全データ")


def _verdict(result: CharacteristicResult) -> Verdict:
    if len(result.layers) > 1:
        wording = Text("Characteristic cohesion of {count} layers", "{count} 層の粘着力の特性値")
        return Verdict(None, wording.format(count=len(result.layers)))
    (line,) = result.layers
    wording = Text(
        "c0 = {line.c0:.2f} kPa at elevation {line.c_datum:.2f} m, k = {line.k:.3f} kPa/m (CV {line.cv:.3f})",
        "標高 {line.c_datum:.2f} m で c0 = {line.c0:.2f} kPa、k = {line.k:.3f} kPa/m（変動係数 {line.cv:.3f}）",
    )
    return Verdict(None, wording.format(line=line))


def _lines(result: CharacteristicResult) -> Table:
    columns = [
        _LAYER,
        Column("c0", "kPa", "0.00"),
        Column("k", "kPa/m"),
        Column(_DATUM, "m", "0.00"),
        Column(_CV),
        Column("b1", format="0.00"),
        Column("b2"),
        Column(_COUNT, format="0"),
    ]
    rows: list[list[Value]] = [
        [_name(line), line.c0, line.k, line.c_datum, line.cv, line.b1, line.b2, line.count] for line in result.layers
    ]
    return Table(columns, rows, caption=Text("For the layer table of a slip section", "円弧すべりの土層表に入力する値"))


def _stroke(name: Text, result: CharacteristicResult, characteristic: bool) -> Series:
    x, y = list[float](), list[float]()
    for line in result.layers:
        factor = line.b1 * line.b2 if characteristic else 1.0
        x += [factor * line.mean_at(line.top), factor * line.mean_at(line.bottom), math.nan]
        y += [line.top, line.bottom, math.nan]
    return Series(name, x, y, "line" if characteristic else "dashed", colour="#222222")


def _profile(case: CharacteristicCase, result: CharacteristicResult) -> Chart:
    series = []
    for index, line in enumerate(result.layers):
        tests = [case.tests[row] for row in line.rows]
        x, y = list(map(case.cohesion, tests)), list(map(case.elevation, tests))
        series.append(Series(_name(line), x, y, "points", colour=_COLOURS[index % len(_COLOURS)]))
    if left_out := [test for test in case.tests if test.excluded]:
        x, y = list(map(case.cohesion, left_out)), list(map(case.elevation, left_out))
        series.append(Series(Text("Left out", "除外"), x, y, "cross", colour="#888888"))
    series.append(_stroke(Text("Mean line", "推定値"), result, characteristic=False))
    series.append(_stroke(Text("Characteristic line", "特性値"), result, characteristic=True))
    axes = Axis(Text("Cohesion c (kPa)", "粘着力 c (kPa)"), 0.0), Axis(Text("Elevation (m)", "標高 (m)"))
    return Chart(Text("Strength with depth", "粘着力の深度分布"), *axes, series, height=0.7)


def _method() -> list[Block]:
    starts = (0.0, *(end for end, _ in B1_BELOW))
    classes = [
        Column(f"{start:.2f} ≤ CV < {end:.2f}", format="0.00")
        for start, (end, _) in zip(starts, B1_BELOW, strict=False)
    ]
    sources = Text(
        "The mean line c* is the least-squares line, with any c0 or k that was entered. The CV is the sample standard "
        "deviation of c/c* over its mean. Eq. 9 and b1 (Table 2.11) are from NILIM Technical Note 955. The formula for "
        "b2 gives the values of its Table 2.12 but is not printed there: check it against the port standard.",
        "推定値 c* は最小二乗法による直線です（c0 または k の指定があればその値を使います）。変動係数は c/c* の"
        "標本標準偏差を平均値で割ったものです。式(9) と b1（表-2.11）は国総研資料 第955号によります。b2 の式は同資料 "
        "表-2.12 の値と整合しますが、同資料には記載がないため、港湾基準で確認してください。",
    )
    return [
        Heading(Text("Method", "算定方法")),
        Paragraph("ck = b1 × b2 × c* = c0 + k (y0 − y)", "equation"),
        Paragraph("b2 = 1 − 0.5/n  (n < 10),   b2 = 1  (n ≥ 10)", "equation"),
        Table([Column(""), *classes], [["b1", *(factor for _, factor in B1_BELOW)]]),
        Paragraph(sources, "note"),
    ]


def _audit(case: CharacteristicCase, line: CharacteristicLine, tag: str) -> list[Block]:
    """Return one layer's tests against its mean line, in live cells. `tag` keeps its names apart from other layers'."""
    mean = f"{{c0{tag}}}+{{k{tag}}}*({{datum{tag}}}-{{y}})"
    rows: list[list[Value]] = []
    for test in (case.tests[row] for row in line.rows):
        y, c = case.elevation(test), case.cohesion(test)
        rows.append([test.sample, y, c, Formula(mean, line.mean_at(y)), Formula("{c}/{mean}", c / line.mean_at(y))])
    columns = [
        Column(Text("Sample", "試料名")),
        Column(Text("Elevation y", "標高 y"), "m", "0.00", key="y"),
        Column(Text("Cohesion c", "粘着力 c"), "kPa", "0.00", key="c"),
        Column(Text("Mean line c*", "推定値 c*"), "kPa", "0.00", key="mean"),
        Column("c / c*", key="ratio"),
    ]
    ratios = f"{{tests{tag}.ratio}}"
    facts = [
        Fact(_DATUM, line.c_datum, "m", "0.00", key=f"datum{tag}", note="y0"),
        Fact(_CV, Formula(f"STDEV({ratios})/AVERAGE({ratios})", line.cv)),
    ]
    few = line.count < 10 and math.isclose(line.b2, 1.0 - 0.5 / line.count)
    steps = [
        Step(_MEAN_C0, "c0*", "", line.mean_c0, "kPa", key=f"c0{tag}"),
        Step(_MEAN_K, "k*", "", line.mean_k, "kPa/m", key=f"k{tag}"),
        Step(Text("Factor for the scatter", "ばらつきによる補正係数"), "b1", "", line.b1, format="0.00"),
        Step(Text("Tests", "データ数"), "n", "", line.count, format="0"),
        Step(Text("Factor for their number", "データ数による補正係数"), "b2", "1-0.5/{n}" * few, line.b2),
        Step(Text("Characteristic c0", "特性値の c0"), "c0", "{b1}*{b2}*{c0*}", line.c0, "kPa"),
        Step(Text("Characteristic k", "特性値の k"), "k", "{b1}*{b2}*{k*}", line.k, "kPa/m"),
    ]
    return [Heading(_name(line)), Facts(facts), Working(steps), Table(columns, rows, key=f"tests{tag}")]


def sheets(case: CharacteristicCase, result: CharacteristicResult) -> list[Sheet]:
    """Return the lines with their plot, the calculation of each, and the inputs."""
    audits = [block for index, line in enumerate(result.layers) for block in _audit(case, line, f"_{index}")]
    return [
        Sheet(Text("Summary", "結果"), [_verdict(result), _lines(result), _profile(case, result)]),
        Sheet(Text("Calculation", "計算表"), [*_method(), *audits]),
        conditions_sheet(case),
    ]
