"""The verdict and the Level-1 check, for a section and for a slice table."""

from portrel.slip.inputs.parts import Circle
from portrel.slip.inputs.settings import FACTOR_ROWS, FACTOR_SETS, METHODS, FixedReliability
from portrel.slip.random.outcome import SlipReliability
from portrel.slip.result import SlicesResult
from portrel.slip.verification.check import Check
from portrel.standard.port_2018 import ROWS
from portrel.text import Text
from portrel_addin.sheets.report import Block, Fact, Facts, Heading, Paragraph, Step, Verdict, Working

RESULTS = Text("Results", "計算結果")
RESISTANCE, LOAD = Text("Resistance", "抵抗"), Text("Load", "作用")
RATIO, FS = Text("Ratio of load to resistance", "作用耐力比"), Text("Safety factor Fs", "安全率 Fs")
PF = Text("Failure probability Pf", "破壊確率 Pf")
PF_FORMAT = "0.00E+00"

_PASSED = Text("OK: ratio {ratio} ≤ 1 ({fs})", "OK：作用耐力比 {ratio} ≦ 1（{fs}）")
_FAILED = Text("NG: ratio {ratio} > 1 ({fs})", "NG：作用耐力比 {ratio} ＞ 1（{fs}）")
_ELSEWHERE = Text(
    "Fs = {fs:.3f}; the least Fs, {least:.3f}, is on another surface",
    "Fs = {fs:.3f}。最小の Fs は別のすべり面の {least:.3f}",
)
_DESIGN = Text(
    "Fs = {fs:.3f} with design values, {least:.3f} with characteristic ones",
    "設計用値で Fs = {fs:.3f}、特性値で {least:.3f}",
)
_IN_THE_PAPER = Text("NILIM 955, {table}", "国総研資料 第955号 {table}")
_SCALED = Text("Scaled to Fs = {fs:g}", "Fs = {fs:g} に調整した断面")


def pf_facts(result: SlipReliability, settings: FixedReliability) -> list[Fact]:
    """Return Pf with its interval and β, each marked if it is only a bound."""
    note = _SCALED.format(fs=settings.target_fs) if settings.target_fs else Text("As entered", "入力した断面")
    low, high = result.pf_interval
    pf: float | str = f"< {result.pf:.2E}" if result.pf_is_upper_bound else result.pf
    beta: float | str = f"> {result.beta:.2f}" if result.pf_is_upper_bound else result.beta
    if result.pf == 1.0:
        beta = f"< {result.beta:.2f}"
    return [
        Fact(PF, pf, format=PF_FORMAT, note=note),
        Fact(Text("95% interval of Pf", "Pf の 95% 信頼区間"), f"{low:.2E} – {high:.2E}"),
        Fact(Text("Reliability index β", "信頼性指標 β"), beta, format="0.00"),
    ]


def _by_safety_factor(check: Check) -> bool:
    return check.row == "outside" or check.factor_set == "safety_factor"


def _factor_set(check: Check) -> Text:
    """Name the paper with a table of its own, which would otherwise read as a table of this report."""
    name = FACTOR_SETS[check.factor_set]
    return _IN_THE_PAPER.format(table=name) if "Table" in name.en else name


def _basis(check: Check) -> Text:
    required = Text("Required Fs {fs:g}", "所要安全率 {fs:g}").format(fs=check.gamma_s)
    return required if _by_safety_factor(check) else _factor_set(check)


def verdict_blocks(result: SlicesResult, settings: FixedReliability | None) -> list[Block]:
    """Return the banner and the main figures."""
    # A ratio just over 1 gets the digits that show it.
    digits = next((n for n in range(3, 12) if result.passed or round(result.ratio, n) > 1.0), 12)
    check = result.verification
    own = check.mass.fs if check.mass else result.fs
    said = (
        (_DESIGN if check.material else _ELSEWHERE).format(fs=own, least=result.fs) if check.mass else f"Fs = {own:.3f}"
    )
    banner = (_PASSED if result.passed else _FAILED).format(ratio=f"{result.ratio:.{digits}f}", fs=said)
    if result.provisional:
        banner = Text("Provisional. {banner}", "【暫定】{banner}").format(banner=banner)
    facts = [
        Fact(FS, result.fs if check.material else own, note=METHODS[result.method]),
        *[Fact(Text("Least safety factor", "最小の安全率"), result.fs)] * bool(check.mass and not check.material),
        Fact(RATIO, result.ratio, note=_basis(result.verification)),
    ]
    if (sampled := result.reliability) and settings:
        facts += pf_facts(sampled, settings)
        if factors := sampled.factors:
            shown = f"{factors.gamma_s:.3f} / {factors.gamma_r:.3f} / {factors.gamma_model:.3f}"
            target = Text("For the target Pf {pf:g}", "目標破壊確率 {pf:g} に対して").format(pf=settings.target_pf)
            facts.append(Fact(Text("Calibrated γS / γR / γΔM", "算定した γS / γR / γΔM"), shown, note=target))
    return [Heading(Text("Verdict", "判定")), Verdict(result.passed, banner), Facts(facts)]


def _material_facts(check: Check) -> list[Fact]:
    if not (factors := check.material):
        return []
    weights = " / ".join(f"{factor:.2f}" for factor in factors.weights)
    return [
        Fact(Text("On c and on tan φ", "粘着力・tanφ の係数"), f"{factors.cohesion:.2f} / {factors.tan_phi:.2f}"),
        Fact(Text("On weight classes 1 / 2 / 3", "重量区分 1 / 2 / 3 の係数"), weights),
        Fact(Text("On loads and weight class 4", "荷重・重量区分 4 の係数"), factors.surcharge, format="0.00"),
        Fact(Text("On the residual head", "残留水位差の係数"), factors.residual_water, format="0.00"),
    ]


def circle_fact(label: Text, circle: Circle) -> Fact:
    """Return a circle in one line."""
    name = Text("{label} (xc, yc, r)", "{label}（xc, yc, r）").format(label=label)
    return Fact(name, f"({circle.xc:.3f}, {circle.yc:.3f}, {circle.r:.3f})", "m")


def criterion(check: Check) -> str:
    """Return the inequality that was checked, with its number if it is the paper's."""
    if check.material:
        return "Sd / Rd ≤ 1      (4)"
    if check.port:
        return "m γS Sk / (γR Rk) ≤ 1"
    return "Fa Sk / Rk ≤ 1" if _by_safety_factor(check) else "γS Sk / (γΔM γR Rk) ≤ 1      (21)"


def ratio_steps(check: Check) -> list[Step]:
    """Return the factors and the ratio, which follows from earlier steps S and R."""
    gamma_s, gamma_r = Text("Load factor", "荷重係数"), Text("Resistance factor", "抵抗係数")
    factors: list[tuple[Text, str, float]]
    if check.material:
        factors, formula = [], "{S}/{R}"
    elif port := check.port:
        factors = [(gamma_s, "γS", port.gamma_s), (gamma_r, "γR", port.gamma_r)]
        factors.append((Text("Adjustment factor", "調整係数"), "m", port.m))
        formula = "{m}*{γS}*{S}/({γR}*{R})"
    elif _by_safety_factor(check):
        factors, formula = [(Text("Required safety factor", "所要安全率"), "Fa", check.gamma_s)], "{Fa}*{S}/{R}"
    else:
        factors = [(gamma_s, "γS", check.gamma_s), (gamma_r, "γR", check.gamma_r)]
        factors.append((Text("Model factor", "モデル化誤差の係数"), "γΔM", check.gamma_model))
        formula = "{γS}*{S}/({γΔM}*{γR}*{R})"
    steps = [Step(label, symbol, "", value) for label, symbol, value in factors]
    return [*steps, Step(RATIO, "", formula, check.ratio)]


def fs_step(fs: float, shown: str = "0.000") -> Step:
    """Return the safety factor, which follows from earlier steps S and R."""
    return Step(Text("Safety factor", "安全率"), "Fs", "{R}/{S}", fs, format=shown)


def check_blocks(check: Check) -> list[Block]:
    """Return the check with its reason, worked from R and S."""
    facts = [Fact(Text("Factor set", "部分係数"), _factor_set(check)), *_material_facts(check)]
    if check.row:
        facts.append(Fact(Text("Row", "区分"), FACTOR_ROWS[check.row]))
    if check.port and check.port.key:
        facts.append(Fact(Text("Row", "区分"), ROWS[check.port.key].label))
    kind = Text("design value", "設計用値") if check.material else Text("characteristic value", "特性値")
    note = Text("{kind}, from the slices", "{kind}、分割片の合計").format(kind=kind)
    steps = [
        Step(RESISTANCE, "R", "", check.resistance, "kN/m", "#,##0.00", note=note),
        Step(LOAD, "S", "", check.load, "kN/m", "#,##0.00", note=note),
        fs_step(check.resistance / check.load),
        *ratio_steps(check),
    ]
    return [Heading(Text("Verification", "照査")), Paragraph(check.reason), Facts(facts), Working(steps)]
