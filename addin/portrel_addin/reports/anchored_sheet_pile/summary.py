"""The structure as checked, its drawing, its forces in each state, and the choice of section."""

from collections.abc import Callable

from portrel.standard.names import STATES
from portrel.text import Text
from portrel.walls.anchored.case import AnchoredCase
from portrel.walls.anchored.result import AnchoredResult
from portrel.walls.anchored.state import State
from portrel_addin.reports import walls
from portrel_addin.reports.piles import ground
from portrel_addin.reports.ratios import verdict
from portrel_addin.reports.walls import lines, notes
from portrel_addin.reports.walls_slip import slip_fact
from portrel_addin.sheets.report import Block, Chart, Column, Fact, Facts, Heading, Table, Value, Words

_Line = tuple[Words, str, Callable[[State], float]]
_OF_WALL: list[_Line] = [
    (Text("Load above the seabed", "海底面より上の外力"), "kN/m", lambda s: s.load),
    (Text("Of which dynamic water", "うち動水圧"), "kN/m", lambda s: s.dynamic_water),
    (Text("Its moment about the tie", "そのタイ材まわりのモーメント"), "kN·m/m", lambda s: s.load_moment),
    (Text("Moment of the beam", "仮想梁の最大曲げモーメント"), "kN·m/m", lambda s: s.beam_moment),
    (Text("Moment of the overhang", "張出し部の曲げモーメント"), "kN·m/m", lambda s: s.overhang_moment),
    (Text("Reaction of the beam", "仮想梁のタイ材取付点反力"), "kN/m", lambda s: s.beam_reaction),
    (Text("Similarity number ω", "シミラリティナンバー ω"), "", lambda s: s.rowe.omega),
    (Text("Rowe's factor on the moment", "曲げモーメントの補正係数"), "", lambda s: s.rowe.moment_factor),
    (Text("Rowe's factor on the reaction", "反力の補正係数"), "", lambda s: s.rowe.tie_factor),
    (Text("Corrected moment", "補正後の曲げモーメント"), "kN·m/m", lambda s: s.moment),
    (Text("Stress of the wall", "矢板の応力度"), "N/mm²", lambda s: s.stress),
    (Text("Tip by Rowe's method", "ロウの方法による下端高"), "m", lambda s: s.rowe.tip),
]
_OF_TIE: list[_Line] = [
    (Text("Corrected reaction", "補正後の反力"), "kN/m", lambda s: s.reaction),
    (Text("Tension of a tie", "タイ材の張力"), "kN", lambda s: s.tension),
    (Text("Moment of the waling", "腹起しの曲げモーメント"), "kN·m", lambda s: s.waling_moment),
    (Text("Stress of the waling", "腹起しの応力度"), "N/mm²", lambda s: s.waling_stress),
    (Text("Moment of the anchor pile", "控え杭の最大曲げモーメント"), "kN·m", lambda s: s.anchor_moment),
    (Text("Stress of the anchor pile", "控え杭の応力度"), "N/mm²", lambda s: s.anchor_stress),
    (Text("Its deflection at the tie", "控え杭のタイ材位置の変位"), "mm", lambda s: s.anchor_deflection),
    (Text("lm1, before corrosion", "lm1（腐食前）"), "m", lambda s: s.first_zero),
    (Text("Required tip of the anchor pile", "必要な控え杭の下端高"), "m", lambda s: s.anchor_tip),
    (Text("Run of the active plane", "主働崩壊面の水平距離"), "m", lambda s: s.active_run),
    (Text("Run of the passive plane", "受働崩壊面の水平距離"), "m", lambda s: s.passive_run),
    (Text("Required distance", "必要な控え杭までの距離"), "m", lambda s: s.anchor_distance),
]


def _structure(case: AnchoredCase, result: AnchoredResult) -> Facts:
    return Facts(
        [
            Fact(Text("Section", "矢板の型式"), result.section),
            Fact(Text("Effective Z", "有効な断面係数 Z"), result.steel.modulus, "cm³/m", "#,##0"),
            Fact(Text("Tip level", "矢板下端高"), result.tip, "m", "0.00"),
            Fact(Text("Distance of the anchor piles", "矢板から控え杭までの距離"), result.anchor_distance, "m", "0.00"),
            Fact(Text("Tip level of the anchor piles", "控え杭の下端高"), result.anchor_tip, "m", "0.00"),
            *([slip_fact(result.slip, in_verdict=case.check_slip)] if result.slip else []),
        ]
    )


def _drawing(case: AnchoredCase, result: AnchoredResult) -> Chart:
    state = max(result.states.values(), key=lambda state: state.anchor_distance)
    height, at, tie = case.crest - min(result.tip, result.anchor_tip), result.anchor_distance, case.tie_level
    steel = [[(0.0, case.crest), (0.0, result.tip)], [(at, tie + height / 50), (at, result.anchor_tip)]]
    planes = [
        [(0.0, case.seabed), (state.active_run, tie)],
        [(at, tie - state.first_zero / 3), (at - state.passive_run, tie)],
    ]
    tips = [(x - height / 10, level, f"{level:.2f} m") for x, level in ((0.0, result.tip), (at, result.anchor_tip))]
    series = [
        *ground(case, -0.45 * height, at + 0.5 * height, case.crest - 1.08 * height),
        lines("", steel, walls.INK, weight=2.0),
        lines(Text("Tie", "タイ材"), [[(0.0, tie), (at, tie)]], "#7D3C98", weight=2.5),
        lines(
            Text("Failure planes: {a}", "崩壊面：{a}").format(a=STATES[state.name]), planes, walls.PRESSURE, dashed=True
        ),
        notes(tips),
    ]
    return walls.section_chart(Text("Section (failure planes drawn straight)", "断面図（崩壊面は直線で表示）"), series)


def _forces(result: AnchoredResult) -> Table:
    states = list(result.states.values())
    columns = [Column(Text("Quantity", "項目")), Column(Text("Unit", "単位"))]
    columns += [Column(STATES[state.name], format="#,##0.000") for state in states]
    rows: list[list[Value]] = [
        [label, unit, *(None if state.name == "pull" else value(state) for state in states)]
        for label, unit, value in _OF_WALL
    ]
    balanced = Text("Tip by the factored moments", "モーメントのつり合いによる下端高")
    rows.append([balanced, "m", *map(result.balanced_tips.get, result.states)])
    rows += [[label, unit, *map(value, states)] for label, unit, value in _OF_TIE]
    return Table(columns, rows)


def _candidates(result: AnchoredResult) -> Table:
    columns = [
        Column(Text("Type", "型式")),
        Column(Text("Mass", "単位質量"), "kg/m²", "0"),
        Column(Text("Effective Z", "有効な Z"), "cm³/m", "#,##0"),
        Column(Text("Tip by Rowe's method", "ロウの方法による下端高"), "m", "0.00"),
        Column(Text("Ratio of the stress", "応力の作用耐力比")),
        Column(Text("Verdict", "判定")),
    ]
    rows: list[list[Value]] = [
        [row.name, row.mass, row.steel.modulus, row.rowe_tip, row.ratio, row.ratio <= 1.0] for row in result.candidates
    ]
    return Table(columns, rows)


def summary_blocks(case: AnchoredCase, result: AnchoredResult) -> list[Block]:
    """Return the structure, and the characteristic forces that the table of ratios checks."""
    blocks: list[Block] = [verdict(result), _structure(case, result), _drawing(case, result)]
    blocks += [Heading(Text("Forces, from characteristic values", "断面力（特性値）")), _forces(result)]
    if len(result.candidates) > 1:
        blocks += [Heading(Text("Every section, the lightest first", "全型式の照査（軽い順）")), _candidates(result)]
    return blocks
