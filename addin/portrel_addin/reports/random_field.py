"""The report of the analysis `random_field`."""

from itertools import pairwise

import numpy as np

from portrel.soil.simulation import PropertyField, RandomFieldResult
from portrel.soil.simulation_case import RandomFieldCase
from portrel.text import Text
from portrel_addin.reports.conditions import conditions_sheet
from portrel_addin.reports.soil_blocks import (
    DEPTH,
    GREY,
    MEAN,
    METHOD,
    PROPERTY,
    RESULTS,
    SD,
    depth_axis,
    strokes,
    trend_lines,
)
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
)

_MOST_DRAWN = 10
_SHADES = ("#2166AC", "#92C5DE", "#E8E8D8", "#F4A582", "#B2182B")

_SAMPLED = Text("{what}, sampled", "{what}（標本値）")
_VALID = Text(
    "The correlation model is valid (coherence {coherence:.2f}, at most 1).",
    "相関モデルは成立します（コヒーレンス {coherence:.2f}、上限 1）。",
)
_REPAIRED = Text(
    "The correlation model is invalid (coherence {coherence:.2f}). The realisations come from the repaired model.",
    "相関モデルは成立しません（コヒーレンス {coherence:.2f}）。実現値は補正後のモデルによるものです。",
)
_EXCERPT = Text(
    "This sheet holds all {count:,} rows. Only its first page is printed.",
    "このシートには全 {count:,} 行があります。印刷されるのは最初のページだけです。",
)
_METHOD = Text(
    "Nishimura (1993), eq. 2.6, 5.11 and 5.12. The standard normal fields u are sampled exactly, through the square "
    "root of their correlation matrix. The model is valid if its spectral matrix is positive semi-definite.",
    "西村 (1993) 式 2.6、5.11、5.12 によります。標準正規確率場 u は相関行列の平方根を用いて発生させます。"
    "スペクトル行列が半正定値であれば相関モデルは成立します。",
)


def _title(name: str, found: PropertyField, modelled: bool = True) -> str:
    return ("log10 " if found.logarithmic and modelled else "") + name + (f" ({found.unit})" if found.unit else "")


def _profiles(name: str, found: PropertyField, result: RandomFieldResult) -> Chart:
    first, *others = (np.log10(found.values) if found.logarithmic else found.values)[:_MOST_DRAWN, 0]
    series = [Series(Text("Realisation 1", "実現値 1"), first, result.depths, colour="#ED7D31")]
    if others:
        lines = strokes(others), strokes([result.depths] * len(others))
        series.insert(0, Series(Text("Other realisations", "その他の実現値"), *lines, colour=GREY, weight=0.5))
    title = Text("Realisations of {name}", "{name} の実現値").format(name=name)
    trend = trend_lines(result.depths, found.mean, found.sd)
    return Chart(title, Axis(_title(name, found)), depth_axis(None), [*series, *trend], height=0.5)


def _section(name: str, found: PropertyField, result: RandomFieldResult) -> Chart:
    x, z = np.meshgrid(result.x, result.depths, indexing="ij")
    values, series = found.values[0], []
    limits = np.quantile(values, np.linspace(0.0, 1.0, len(_SHADES) + 1))
    size = max(0.3, min(1.0, 45 / len(result.x), 33 / len(result.depths)))
    shade = np.searchsorted(limits[1:-1], values)
    for index, (low, high) in enumerate(pairwise(limits)):
        if (at := shade == index).any():
            series.append(
                Series(f"{low:.3g} – {high:.3g}", x[at], z[at], "squares", colour=_SHADES[index], weight=size)
            )
    title = Text("{name} in section, realisation 1", "{name} の断面分布（実現値 1）").format(
        name=_title(name, found, False)
    )
    return Chart(title, Axis("x (m)", 0.0, float(result.x[-1])), depth_axis(None), series, height=0.75)


def _checks(case: RandomFieldCase, result: RandomFieldResult) -> list[Block]:
    moments: list[list[Value]] = []
    for name, found in result.properties.items():
        means = (float(row.mean()) for row in (found.mean, found.sampled_mean, found.sd, found.sampled_sd))
        moments.append([_title(name, found), found.distance, *means])
    sampled = Text("Sampled", "標本値")
    columns = [Column(PROPERTY), Column("δ", "m", "0.00")]
    columns += [Column(head) for what in (MEAN, SD) for head in (what, _SAMPLED.format(what=what))]
    lags = [Column(Text("Pair", "組合せ")), Column("Δz", "m", "0.00"), Column("Δx", "m", "0.0")]
    rows: list[list[Value]] = [[f"{c.first} – {c.second}", c.dz, c.dx, c.specified, c.sampled] for c in result.checks]
    return [
        Heading(Text("Check by {count:,} trials", "試行による検算（{count:,} 回）").format(count=case.trials)),
        Table(columns, moments, caption=Text("Averaged over depth", "深さ方向の平均")),
        Table(
            [*lags, Column(Text("Specified", "指定値")), Column(sampled)], rows, caption=Text("Correlation", "相関係数")
        ),
    ]


def _values(case: RandomFieldCase, result: RandomFieldResult) -> Table:
    places = np.meshgrid(np.arange(1, case.realisations + 1), result.x, result.depths, indexing="ij")
    columns = [Column(Text("Realisation", "実現値"), format="0"), Column("x", "m", "0.00"), Column(DEPTH, "m")]
    columns += [
        Column(name, f.unit, "0.000E+00" if f.logarithmic else "0.000") for name, f in result.properties.items()
    ]
    arrays = [*places, *(found.values for found in result.properties.values())]
    if not case.across:
        del columns[1], arrays[1]
    return Table(columns, list(zip(*(array.ravel().tolist() for array in arrays), strict=True)))


def sheets(case: RandomFieldCase, result: RandomFieldResult) -> list[Sheet]:
    """Return the charts and the check, the inputs, and the values."""
    verdict = (_VALID if result.validity.valid else _REPAIRED).format(coherence=result.validity.coherence)
    draw = _section if case.across else _profiles
    blocks: list[Block] = [
        Verdict(result.validity.valid, verdict),
        Heading(Text("Realisations", "実現値")),
        *(draw(name, found, result) for name, found in result.properties.items()),
        *_checks(case, result),
        Heading(METHOD),
        Paragraph("X = μ(z) + σ(z)·u,   r = B·exp(−|Δz|/δ − |Δx|/δh)", "equation"),
        Paragraph(_METHOD, "note"),
    ]
    values = _values(case, result)
    return [
        Sheet(RESULTS, blocks),
        conditions_sheet(case),
        Sheet(
            Text("Values", "実現値一覧"),
            [Paragraph(_EXCERPT.format(count=len(values.rows)), "note"), values],
            excerpt=True,
        ),
    ]
