"""What the first sheets of a quay and of a breakwater share: the banner, the width, and every check with its β."""

from portrel.standard import names as standard
from portrel.standard.result import Verified
from portrel.text import Text
from portrel_addin.reports.ratios import marked
from portrel_addin.reports.walls import MODE, PROBABILITY, SYSTEM, VERDICT, without_blank_columns
from portrel_addin.sheets.report import Column, Fact, Table, Value, Verdict

_PASSES = Text(
    "A width of {width:.2f} m passes: {modes} ({method}).",
    "堤体幅 {width:.2f} m は、{modes}の照査（{method}）を満足します。",
)
_FAILS = Text(
    "A width of {width:.2f} m fails in: {modes} ({method}).",
    "堤体幅 {width:.2f} m は、{modes}の照査（{method}）を満足しません。",
)


def wall_verdict(result: Verified, width: float, method: Text) -> Verdict:
    """Return the banner of a gravity wall, which names the modes that pass, or else those that fail."""
    keys = dict.fromkeys(row.mode for row in result.verification_table if row.passed == result.passed)
    named = [standard.MODES[key] for key in keys]
    modes = Text("; ".join(mode.en.lower() for mode in named), "・".join(mode.ja for mode in named))
    wording = _PASSES if result.passed else _FAILS
    return Verdict(result.passed, marked(wording.format(width=width, modes=modes, method=method), result))


def width_fact(label: Text, width: float, given: float | None) -> Fact:
    """Return the width that was checked. One that is `given` may have been designed for all the load cases."""
    return Fact(label, width, "m", "0.00", note="" if given else Text("The least that passes", "照査を満足する最小幅"))


def mode_table(result: Verified) -> Table:
    """Return the ratio of every check in the verdict with its β and Pf, and the system of each state."""
    rows: list[list[Value]] = []
    for state in dict.fromkeys(row.state for row in result.verification_table):
        label = standard.STATES[state]
        for row in (row for row in result.verification_table if row.state == state):
            chance: list[Value] = [f"> {row.beta:.2f}", f"< {row.pf:.2E}"] if row.pf_is_bound else [row.beta, row.pf]
            rows.append([label, standard.MODES[row.mode], row.detail, row.ratio, row.passed, *chance])
        systems = (system for system in result.systems if system.state == state and len(system.modes) > 1)
        rows += [[label, SYSTEM, "", "", "", system.beta, system.pf] for system in systems]
    columns = [Column(Text("State", "設計状態")), Column(MODE), Column(Text("Condition", "条件"))]
    columns += [Column(Text("Ratio", "作用耐力比")), Column(VERDICT), Column("β", format="0.00")]
    caption = Text("Every check, with its β and Pf", "各照査の作用耐力比と信頼性指標・破壊確率")
    return without_blank_columns(Table([*columns, Column("Pf", format=PROBABILITY)], rows, caption=caption))
