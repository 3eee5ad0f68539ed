"""The pressures of each state with their moments about the tie, the beam, and the reliability."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from portrel.standard.names import MODES, STATES
from portrel.text import Text
from portrel.walls.anchored.case import VARIABLES, AnchoredCase
from portrel.walls.anchored.result import AnchoredResult
from portrel.walls.anchored.state import State
from portrel.walls.pile.response import Strip
from portrel_addin.reports import walls
from portrel_addin.reports.anchored_sheet_pile.working import anchor_working, state_working
from portrel_addin.reports.piles import DYNAMIC_WATER, pressure_outlines, pressure_table
from portrel_addin.reports.piles_working import coefficients, steel_working
from portrel_addin.sheets.report import Axis, Block, Chart, Column, Formula, Heading, Paragraph, Series, Table, Value

_PRESSURES = Text("{state}: pressures", "{state}の水平圧力")
_CONDITIONAL = Text(
    "Each variable is a ratio to its characteristic value, the same in every layer. The statistics are Kishi's, for "
    "cantilever walls, unless entered. The seismic coefficient, the pull, the surcharge and the water levels are taken "
    "as entered, and there is no model error: β compares modes and designs, and is no annual figure.",
    "確率変数は特性値に対する比で、全層に共通です。統計量は、入力がなければ岸による自立矢板の値です。照査用震度、牽引力、"
    "上載荷重、水位は入力値に固定し、モデル化誤差は含みません。β は破壊モードや断面の比較に用いるもので、"
    "年あたりの値ではありません。",
)


def _moments(case: AnchoredCase, state: State, strips: tuple[Strip, ...]) -> Table:
    def resultant(strip: Strip, upper: float, lower: float) -> tuple[float, float]:
        length = strip.top - strip.bottom
        force = (upper + lower) / 2 * length
        return force, force * (case.tie_level - strip.top) + length**2 * (upper + 2 * lower) / 6

    figures = [
        (*resultant(s, s.active[0] + s.water[0], s.active[1] + s.water[1]), *resultant(s, *s.passive)) for s in strips
    ]
    rows: list[list[Value]] = [[s.top, s.bottom, *each] for s, each in zip(strips, figures, strict=True)]
    if water := state.dynamic_water:
        figures.append((water, water * (case.tie_level - case.lwl + 0.6 * (case.lwl - case.seabed)), 0.0, 0.0))
        rows.append([DYNAMIC_WATER, None, *figures[-1]])
    heads = {
        "pa": (Text("Active + water", "主働土圧＋水圧"), "kN/m"),
        "ma": (Text("Its moment Ma", "そのモーメント Ma"), "kN·m/m"),
        "pp": (Text("Passive", "受働土圧"), "kN/m"),
        "mp": (Text("Its moment Mp", "そのモーメント Mp"), "kN·m/m"),
    }
    columns = [Column(Text("Top", "上端"), "m"), Column(Text("Bottom", "下端"), "m")]
    columns += [Column(label, unit, "#,##0.00", key=key, symbol=key.title()) for key, (label, unit) in heads.items()]
    sums = (
        Formula(f"SUM({{{state.name}.{key}}})", total)
        for key, total in zip(heads, np.sum(figures, axis=0).tolist(), strict=True)
    )
    caption = Text("Forces, and moments about the tie", "外力とタイ材取付点まわりのモーメント")
    return Table(columns, rows, caption=caption, total=[Text("Sum", "合計"), None, *sums], key=state.name)


def _beam(case: AnchoredCase, states: list[State]) -> Chart:
    levels = np.unique(np.append(np.linspace(case.seabed, case.crest, 60), case.tie_level))
    series = [Series(STATES[s.name], s.pressures.bending(levels[:, None], case.seabed)[:, 0], levels) for s in states]
    title = Text("Moment of the beam, before Rowe's correction", "仮想梁の曲げモーメント（補正前）")
    return Chart(
        title,
        Axis(Text("Bending moment (kN·m/m)", "曲げモーメント (kN·m/m)")),
        Axis(Text("Level (m)", "標高 (m)")),
        series,
    )


def _pressures(state: Text, strips: Sequence[Strip]) -> Chart:
    top, foot = strips[0].top, strips[-1].bottom
    outlines, scale = pressure_outlines(strips, 0.7 * (top - foot))
    series = [replace(outline, x=scale * np.asarray(outline.x)) for outline in outlines]
    series.append(walls.lines("", [[(0.0, top), (0.0, foot)]], walls.INK, weight=2.0))
    across = Axis(Text("Pressure (kPa); passive is negative", "水平圧力 (kPa)（受働側を負とします）"))
    return Chart(_PRESSURES.format(state=state), across, Axis(Text("Level (m)", "標高 (m)")), series)


def detail_blocks(case: AnchoredCase, result: AnchoredResult) -> list[Block]:
    """Return every step from the sections and the pressures to each ratio."""
    section = next(row for row in case.catalogue if row.name == result.section)
    blocks: list[Block] = [
        Heading(Text("The wall: type {name}", "矢板（{name}）の断面性能").format(name=result.section)),
        steel_working(case, section),
        Heading(Text("The anchor pile and its ground", "控え杭の断面性能と地盤")),
        *anchor_working(case),
    ]
    for name, state in result.states.items():
        blocks.append(Heading(STATES[name]))
        if strips := result.strips.get(name):
            blocks += [*coefficients(case, strips), pressure_table(case, strips), _moments(case, state, strips)]
            blocks.append(_pressures(STATES[name], strips))
        blocks += state_working(case, state, {row.mode: row for row in result.verification_table if row.state == name})
    return [*blocks, Heading(Text("The beam", "仮想梁")), _beam(case, [result.states[name] for name in result.strips])]


def reliability_blocks(result: AnchoredResult) -> list[Block]:
    """Return β of each mode in each state, with its sensitivities."""
    blocks: list[Block] = [Paragraph(_CONDITIONAL, "note")]
    for name, reliability in result.reliability.items():
        modes = reliability.modes
        columns = [Column(Text("Variable", "確率変数")), Column(Text("Mean", "平均値")), Column(Text("SD", "標準偏差"))]
        columns += [Column(Text("α: {mode}", "α（{mode}）").format(mode=MODES[mode])) for mode in modes]
        rows: list[list[Value]] = [
            [VARIABLES[key], reliability.means[key], sd, *(mode.alpha[key] for mode in modes.values())]
            for key, sd in reliability.sds.items()
            if sd
        ]
        caption = Text("Without circular slip", "円弧すべりを除く")
        blocks += [Heading(STATES[name]), walls.reliability_table(reliability, caption, MODES), Table(columns, rows)]
    return blocks
