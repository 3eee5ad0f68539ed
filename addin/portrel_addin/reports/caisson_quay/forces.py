"""Every pressure and force behind the verdicts."""

from collections.abc import Sequence

from portrel.text import Text
from portrel.walls.checks import MODES
from portrel.walls.quay.case import CaissonQuayCase
from portrel.walls.quay.cautions import STATES
from portrel.walls.quay.factors import required
from portrel.walls.quay.inputs import FACTOR_SETS
from portrel.walls.quay.outline import base_width
from portrel.walls.quay.pressure import EarthPressure
from portrel.walls.quay.result import CaissonQuayResult, Level1, Situation
from portrel.walls.quay.tables import FACTORS
from portrel.walls.quay.wall import worst
from portrel_addin.reports.caisson_quay.working import earth_coefficients, worked_forces
from portrel_addin.reports.walls import VERDICT, force_table, layer_name
from portrel_addin.reports.walls_working import balance, level1_working
from portrel_addin.sheets.report import Block, Column, Formula, Heading, Paragraph, Table, Value, Words

_SLIDING_AND_OVERTURNING = ("sliding", "overturning")
_ARMS = Text(
    "A condition that governs a mode is worked out in full below. "
    "Arms are from the seaward end of the base (x) and above the base (y). V is positive downward and H seaward. "
    "The H of a weight is its inertia.",
    "いずれかの破壊モードで最も不利となる条件は、計算式をすべて示します。"
    "アーム長は底面の海側端からの距離（x）と底面からの高さ（y）です。V は下向き、H は海向きを正とします。"
    "自重の行の H は慣性力です。",
)
_SYMBOLS = Text(
    "s is the share of reinforced concrete, hs the depth of water before the wall, and hr that behind it.",
    "s は鉄筋コンクリートの割合、hs は前面の水深、hr は背後の水深です。",
)
_JOINT = Text(
    "Joint at {level:+.2f} m, {width:.2f} m wide, f = {friction:g}: ",
    "境界面 {level:+.2f} m（幅 {width:.2f} m、f = {friction:g}）：",
)
_DESIGN = Text(
    "Vertical forces carry the factors of the resistance side, and horizontal ones those of the load side. "
    "The characteristic kh is {kh:.3f}, without the importance factor, for which γi stands. "
    "Est and Ep are taken with the water behind the wall at its mean level, {level:.2f} m.",
    "鉛直力には耐力側、水平力には作用側の部分係数を乗じています。震度の特性値は重要度係数を含まない {kh:.3f} で、"
    "重要度は構造物係数 γi で考慮します。Est と Ep は背後の水位を平均値 {level:.2f} m として求めています。",
)


def _earth_table(case: CaissonQuayCase, earth: EarthPressure, caption: Text, key: str) -> Table:
    columns = [
        Column(Text("Layer", "土層")),
        Column(Text("Top", "上端"), "m", "0.00", key="top"),
        Column(Text("Bottom", "下端"), "m", "0.00", key="bottom"),
        Column("k, k′"),
        Column("Ka cos δ", format="0.0000", key="ka"),
        Column(Text("σ′ top", "σ′ 上端"), "kPa", "0.0", key="upper"),
        Column(Text("σ′ bottom", "σ′ 下端"), "kPa", "0.0", key="lower"),
        Column(Text("Force H", "水平力 H"), "kN/m", "0.0", key="h", symbol="P"),
        Column(Text("Arm y", "アーム長 y"), "m", key="y"),
    ]
    rows: list[list[Value]] = [
        [
            *(layer_name(case.backfill, s.layer), s.top, s.bottom, s.k, s.coefficient, s.stress_top, s.stress_bottom),
            *(Formula("{ka}*({upper}+{lower})/2*({top}-{bottom})", s.force), s.height),
        ]
        for s in earth.strips
    ]
    force = Formula(f"SUM({{{key}.h}})", earth.force)
    arm = Formula(f"SUMPRODUCT({{{key}.h}},{{{key}.y}})/SUM({{{key}.h}})", earth.moment / earth.force)
    return Table(columns, rows, caption=caption, total=[Text("Sum", "合計"), *[None] * 6, force, arm], key=key)


def _situation(
    case: CaissonQuayCase, width: float, situation: Situation, key: str, place: Words = "", *, worked: bool = True
) -> list[Block]:
    """Return the tables of one state and tide; if it is `worked`, with every formula."""
    condition, caption = situation.condition, Text("Forces and moments", "外力とモーメント")
    names = {"place": place, "state": STATES[condition.state], "tide": condition.label}
    levels = Text(
        "Sea level {sea:.2f} m, residual level {behind:.2f} m, surcharge {q:g} kPa, kh {kh:.3f}.",
        "前面水位 {sea:.2f} m、残留水位 {behind:.2f} m、上載荷重 {q:g} kPa、震度 {kh:.3f}。",
    ).format(sea=condition.sea_level, behind=condition.residual_level, q=condition.surcharge, kh=condition.kh)
    heading = Heading(Text("{place}{state} at {tide}", "{place}{state}（{tide}）").format(**names))
    opening: list[Block] = [heading, Paragraph(levels)]
    earth = _earth_table(case, condition.earth, Text("Earth pressure", "土圧"), f"earth_{key}")
    if not worked:  # With the deck loaded, the earth pressure is that of an earlier situation.
        return [*opening, *[earth] * (not condition.deck), force_table(situation.loading, caption, key)]
    factors = {mode: required(case, condition.state, mode) for mode in _SLIDING_AND_OVERTURNING}
    base = {"friction": case.friction, "base_width": base_width(case, width), "pressure": situation.base_pressure}
    return [
        *opening,
        *earth_coefficients(case, condition),
        earth,
        *worked_forces(case, width, situation, key).blocks(caption, _SYMBOLS),
        *balance(situation.loading, situation.checks, factors, key, **base),
    ]


def _comparison(case: CaissonQuayCase, situations: Sequence[Situation]) -> Table:
    standard, modes = case.factor_set == "port_2018", list(situations[0].checks)
    columns = [Column(Text("State", "設計状態")), Column(Text("Condition", "条件")), *(Column(MODES[m]) for m in modes)]
    columns += [Column(Text("Base pressure", "最大底面反力"), "kPa", "0.0"), Column(VERDICT)]
    rows: list[list[Value]] = [
        [
            *(STATES[one.condition.state], one.condition.label),
            *(check.ratio if standard else check.fs for check in one.checks.values()),
            *(one.base_pressure, all(check.passed for check in one.checks.values())),
        ]
        for one in situations
    ]
    figure = Text("Ratios", "作用耐力比") if standard else Text("Safety factors", "安全率")
    return Table(columns, rows, caption=Text("{a} in each condition", "各条件の{a}").format(a=figure))


def _deciding(situations: Sequence[Situation]) -> list[Situation]:
    """Return the situation that governs each mode in each state."""
    states = dict.fromkeys(one.condition.state for one in situations)
    return [
        worst((one for one in situations if one.condition.state == state), mode)
        for state in states
        for mode in situations[0].checks
    ]


def _level1(case: CaissonQuayCase, level1: Level1) -> list[Block]:
    modes, earth = level1.factors.modes, level1.earth
    own: dict[str, Text] = {row.quantity: Text("Entered", "入力値を含む") for row in case.factors}
    rows: list[list[Value]] = [
        [label, *(factors.get(name) for factors in modes.values()), own.get(name, FACTOR_SETS[case.factor_set])]
        for name, label in FACTORS.items()
    ]
    rows.append([Text("Structure factor γi", "構造物係数 γi"), *[level1.factors.structure] * len(modes), ""])
    columns = [Column(Text("Quantity", "設計因子")), *(Column(MODES[m]) for m in modes), Column(Text("Source", "出典"))]
    caption = Text("Design forces: {mode}", "外力の設計用値（{mode}）")
    checked: list[Block] = []
    for mode, loading in level1.loadings.items():
        checked.append(force_table(loading, caption.format(mode=MODES[mode]), mode))
        checked.append(level1_working(level1.checks[mode], modes[mode], case.friction))
    return [
        Heading(Text("Earthquake by Level 1", "地震時（部分係数法）")),
        Paragraph(_DESIGN.format(kh=earth.kh, level=earth.residual_level)),
        Table(columns, rows, caption=Text("Partial factors", "部分係数")),
        _earth_table(case, earth.static, Text("Static earth pressure Est", "静的土圧 Est"), "static"),
        _earth_table(case, earth.seismic, Text("Seismic earth pressure Ep", "地震時土圧 Ep"), "seismic"),
        *checked,
    ]


def force_blocks(case: CaissonQuayCase, result: CaissonQuayResult) -> list[Block]:
    """Return the tables of each state and tide, and then those of Level 1."""
    deciding = _deciding(result.situations)
    blocks: list[Block] = [_comparison(case, result.situations), Paragraph(_ARMS, "note")]
    for number, situation in enumerate(result.situations):
        blocks += _situation(case, result.width, situation, f"s{number}", worked=situation in deciding)
    return [*blocks, *(_level1(case, result.level1) if result.level1 else ())]


def joint_blocks(case: CaissonQuayCase, result: CaissonQuayResult) -> list[Block]:
    """Return the tables above each joint, in the situations that govern it."""
    blocks: list[Block] = []
    for index, (joint, situations) in enumerate(zip(case.joints, result.joints, strict=True)):
        part, width, deciding = case.above_joint(index), result.width - joint.setback, _deciding(situations)
        place = _JOINT.format(level=joint.level, width=width, friction=joint.friction)
        for number, situation in enumerate(situations):
            if situation in deciding:
                blocks += _situation(part, width, situation, f"j{index}_{number}", place)
    return blocks
