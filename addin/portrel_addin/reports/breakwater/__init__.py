"""The report of a gravity breakwater."""

from portrel.reliability.estimate import pf_of
from portrel.standard.port_2018 import LABEL
from portrel.text import Text
from portrel.walls.breakwater.case import BreakwaterCase
from portrel.walls.breakwater.inputs import FORMS
from portrel.walls.breakwater.result import BreakwaterResult
from portrel.walls.checks import MODES
from portrel_addin.reports.breakwater import bearing, drawings, factors, reliability, trough, waves
from portrel_addin.reports.conditions import conditions_sheet
from portrel_addin.reports.walls import PROBABILITY, check_table
from portrel_addin.reports.walls_slip import slip_fact, slip_sheets
from portrel_addin.reports.walls_summary import mode_table, wall_verdict, width_fact
from portrel_addin.sheets.report import (
    Block,
    Column,
    Fact,
    Facts,
    Heading,
    Paragraph,
    Sheet,
    Table,
    Value,
)

_METHODS = {
    "safety_factor": Text("Safety factors", "安全率法"),
    "level1": Text("Partial factors (Level 1)", "部分係数法（レベル1）"),
    "target_pf": Text("Target Pf of the system", "目標システム破壊確率"),
    "system_pf": Text("Target Pf in every state", "目標破壊確率（全状態のシステム）"),
    "port_2018": LABEL,
}
_BOTH = Text("safety factors and Level 1", "安全率法・部分係数法")
_CREST_ONLY = Text(
    "The verdict is for the wave crest, not the trough. Without blocks, a trough that would fail is warned of.",
    "判定は波の峰の作用時のもので、波の谷を含みません。消波ブロックのない形式では、"
    "波の谷で満足しない場合に注意を表示します。",
)
_SCOPE = Text(
    "The block-cover factor and the loaded strip follow port practice and have not been compared with the text of the "
    "standard. Confirm them against the edition that applies.",
    "消波ブロックによる低減係数と支持力の載荷幅は港湾の慣用式であり、基準の原文とは照合していません。"
    "適用する基準で確認してください。",
)
_ALLOWANCE = Text(
    "β in bearing has the paper's allowance for the margin within Bishop's check. Without it, the probability that F "
    "falls below 1 in the check itself is {pf:.2g} (β = {beta:.2f}).",
    "支持力の β は、文献に従いビショップ法の照査式に内在する余裕を見込んだ値です。これを見込まず、照査式そのもので "
    "F < 1 となる確率は {pf:.2g}（β = {beta:.2f}）です。",
)


def _widths(result: BreakwaterResult) -> Table:
    columns = [Column(Text("Method", "照査法")), *(Column(MODES[mode], "m", "0.00") for mode in result.checks)]
    rows: list[list[Value]] = [
        [_METHODS[name], *(result.mode_widths.get(name, {}).get(mode) for mode in result.checks), width]
        for name, width in result.least_width.items()
    ]
    every = Column(Text("All modes, rounded up", "全モード（切上げ）"), "m", "0.00")
    return Table([*columns, every], rows, caption=Text("Least width that passes", "照査を満足する最小堤体幅"))


def _summary(case: BreakwaterCase, result: BreakwaterResult) -> list[Block]:
    standard = case.factor_set == "port_2018"
    method = _METHODS["port_2018" if standard else "safety_factor"]
    if result.level1:
        method = _METHODS.get(case.verdict_by, _BOTH)
    facts = [
        Fact(Text("Form", "構造形式"), FORMS[case.form]),
        width_fact(Text("Caisson width", "堤体幅"), result.width, case.width),
        Fact(Text("System β, wave crest", "システム信頼性指標 β（波の峰）"), result.beta, format="0.00"),
        Fact(
            Text("System Pf, wave crest", "システム破壊確率（波の峰）"),
            result.pf,
            format=PROBABILITY,
            note=Text("Target {pf:.2e}", "目標値 {pf:.2e}").format(pf=case.target_pf),
        ),
        *([slip_fact(result.slip, in_verdict=case.checks_slip)] if result.slip else []),
    ]
    checks: list[Block] = (
        [] if standard else [check_table(result.checks.values(), _METHODS["safety_factor"], level1=False)]
    )
    checks += [check_table(result.level1.checks.values(), _METHODS["level1"], level1=True)] if result.level1 else []
    checks.append(mode_table(result))
    if (beta := result.bearing_check_beta) is not None:
        checks.append(Paragraph(_ALLOWANCE.format(beta=beta, pf=pf_of(beta)), "note"))
    return [
        wall_verdict(result, result.width, method),
        Facts(facts),
        *[Paragraph(_CREST_ONLY, "note")] * (not case.checks_trough),
        Paragraph(_SCOPE, "note"),
        Heading(Text("Checks", "安定照査")),
        *checks,
        _widths(result),
        Heading(Text("Section and wave pressure", "断面と波圧分布")),
        *drawings.section(case, result),
    ]


def sheets(case: BreakwaterCase, result: BreakwaterResult) -> list[Sheet]:
    """Return the verdict, each step of the calculation, and the inputs."""
    parts: list[tuple[Text, list[Block]]] = [
        (Text("Results", "照査結果"), _summary(case, result)),
        (Text("Forces", "波力・作用力"), waves.blocks(case, result)),
        (Text("Level 1", "部分係数法"), factors.blocks(result.level1, case.friction) if result.level1 else []),
        (Text("Bearing", "支持力"), bearing.blocks(case, result)),
        (Text("Trough", "波の谷"), trough.blocks(case, result.width, result.trough) if result.trough else []),
        (Text("Reliability", "信頼性解析"), reliability.blocks(case, result)),
    ]
    slip = slip_sheets(result.slip) if result.slip and case.checks_slip else []
    return [*(Sheet(name, blocks) for name, blocks in parts if blocks), *slip, conditions_sheet(case)]
