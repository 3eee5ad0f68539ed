"""The Level-1 check of a breakwater: its factors and design forces."""

from portrel.text import Text
from portrel.walls.breakwater.result import Level1
from portrel.walls.breakwater.tables import QUANTITIES
from portrel.walls.checks import MODES
from portrel_addin.reports.walls import force_table
from portrel_addin.reports.walls_working import level1_working
from portrel_addin.sheets.report import Block, Column, Heading, Paragraph, Table, Value

_EQUATIONS = {
    "sliding": "γR γf f (Σ γW W − PBd − γP PU + γP PV) ≥ γS γP PH",
    "overturning": "γR (Σ a1 γW W − a2 PBd − a3 γP PU + a4 γP PV) ≥ γS a5 γP PH",
}
_SYMBOLS = Text(
    "γR and γS are the factors on the whole resistance and load side. The tide's factor changes only buoyancy, PBd. "
    "NILIM Technical Note 350, eqs. 30, 31 and 33.",
    "γR、γS は抵抗側全体と作用側全体の係数です。潮位の係数は浮力 PBd にのみ考慮します。"
    "国総研資料 No.350 式(30)、(31)、(33)。",
)
_MEANS = Text(
    "Mean forces, which give the loaded strip of the bearing check",
    "作用力の平均値（支持力照査の載荷幅と上載荷重に使用）",
)


def blocks(level1: Level1, friction: float) -> list[Block]:
    """Return the factors with their source, and the design forces and the check of each mode."""
    modes = {mode: level1.factors.modes[mode] for mode in level1.checks}
    rows: list[list[Value]] = [
        [label, *(factors.get(name) for factors in modes.values())]
        for name, label in QUANTITIES.items()
        if any(name in factors for factors in modes.values())
    ]
    columns = [Column(Text("Quantity", "設計因子")), *(Column(MODES[mode], format="0.00#") for mode in modes)]
    found: list[Block] = [
        Heading(Text("Partial factors", "部分係数")),
        Table(columns, rows, caption=level1.factors.source),
        Paragraph(_SYMBOLS, "note"),
    ]
    for mode, equation in _EQUATIONS.items():
        caption = Text("Design forces: {mode}", "作用力の設計用値（{mode}）").format(mode=MODES[mode])
        found += [
            Heading(MODES[mode]),
            Paragraph(equation, "equation"),
            force_table(level1.loadings[mode], caption, mode),
            level1_working(level1.checks[mode], modes[mode], friction),
        ]
    if "bearing" in modes and level1.factors.mean_surcharge:
        found += [Heading(MODES["bearing"]), force_table(level1.loadings["bearing"], _MEANS, "mean")]
    return found
