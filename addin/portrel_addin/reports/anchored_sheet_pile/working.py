"""From the beam to every member of an anchored wall, each formula with its numbers put in."""

from collections.abc import Iterator, Mapping

from portrel.standard.table import Row
from portrel.text import Text
from portrel.walls.anchored.case import AnchoredCase
from portrel.walls.anchored.members import ROWE, WALING, anchor_pile
from portrel.walls.anchored.state import State
from portrel_addin.reports.piles_working import NUMERICAL, length_step, reaction_working, row_working
from portrel_addin.reports.walls_working import AMOUNT
from portrel_addin.sheets.report import Block, Heading, Step, Working


def anchor_working(case: AnchoredCase) -> Iterator[Block]:
    """Yield the anchor pile after corrosion, and the ground before it."""
    pile, pipe = anchor_pile(case, corroded=True), bool(case.anchor_thickness)
    inertia = 100 * pile.stiffness / case.young
    formulas = (
        ("({D}-2*{Δt})/1000", "PI()/64*(({D}-2*{Δt})^4-({D}-2*{t})^4)/10000", "{Ia}/(50*{Ba})")
        if pipe
        else ("{D}/1000", "{ρ}*{Ia0}", "{ρ}*{Za0}")
    )
    steps = [
        Step(Text("Width after corrosion", "幅（腐食後）"), "Ba", formulas[0], pile.width, "m"),
        Step(Text("I after corrosion", "断面二次モーメント（腐食後）"), "Ia", formulas[1], inertia, "cm⁴", "#,##0"),
        Step(Text("Z after corrosion", "断面係数（腐食後）"), "Za", formulas[2], pile.modulus, "cm³", "#,##0"),
        Step(Text("Bending stiffness", "曲げ剛性"), "EIa", "{E}*{Ia}/100", pile.stiffness, "kN·m²", "#,##0"),
    ]
    constants = {"D": case.anchor_width, "t": case.anchor_thickness, "Δt": case.anchor_corrosion, "E": case.young}
    constants |= {"ρ": case.anchor_remaining, "Ia0": case.anchor_inertia, "Za0": case.anchor_modulus}
    yield Working(steps, {symbol: value or 0.0 for symbol, value in constants.items()})
    yield reaction_working(case.ground, case.n_value, case.subgrade)


def _of_wall(case: AnchoredCase, state: State, rows: Mapping[str, Row]) -> Iterator[Block]:
    rowe, row = state.rowe, rows["embedment"]
    depth, moment, tie = (f"{a}*{{ω}}^(-0.2){b:+}" for a, b in ROWE[state.kh > 0])
    yield Heading(Text("Embedment and stress of the wall", "矢板の根入れ長と応力度"), 2)
    yield row_working(
        row,
        *("{Ma}", "Mp"),
        Step(
            Text("Moment that turns the wall", "作用モーメント"),
            "Ma",
            f"{{{state.name}.ma.total}}",
            row.load,
            "kN·m/m",
            AMOUNT,
        ),
        Step(
            Text("Moment that resists", "抵抗モーメント"),
            "Mp",
            f"{{{state.name}.mp.total}}",
            row.resistance,
            "kN·m/m",
            AMOUNT,
        ),
    )
    span, needed = case.tie_level - case.seabed, rows["embedment_rowe"].load
    steps = [
        Step(Text("Span", "仮想梁の支間"), "HT", "{ytie}-{ybed}", span, "m"),
        Step(
            Text("Similarity number", "シミラリティナンバー"),
            "ω",
            "100000*{lh}*{HT}^4/({E}*{I0})",
            rowe.omega,
            "",
            "0.0",
        ),
        Step(Text("Load above the seabed", "海底面より上の外力"), "P", "", state.load, "kN/m", "0.00"),
        Step(
            Text("Its moment about the tie", "そのタイ材まわりのモーメント"),
            "MT",
            "",
            state.load_moment,
            "kN·m/m",
            AMOUNT,
        ),
        Step(Text("Reaction of the beam", "仮想梁の反力"), "A0", "{P}-{MT}/{HT}", state.beam_reaction, "kN/m", "0.00"),
        Step(Text("Corrected reaction", "補正後の反力"), "A", f"({tie})*{{A0}}", state.reaction, "kN/m", "0.00"),
        Step(Text("Moment of the beam", "仮想梁の最大曲げモーメント"), "M0", "", state.beam_moment, "kN·m/m", AMOUNT),
        Step(
            Text("Moment of the overhang", "張出し部の曲げモーメント"),
            "M1",
            "",
            state.overhang_moment,
            "kN·m/m",
            AMOUNT,
        ),
        Step(
            Text("Corrected moment", "補正後の曲げモーメント"),
            "M",
            f"MAX(({moment})*{{M0}},{{M1}})",
            state.moment,
            "kN·m/m",
            AMOUNT,
        ),
        Step(Text("Stress of the wall", "矢板の応力度"), "σ", "1000*{M}/{Z}", state.stress, "N/mm²", "0.0"),
    ]
    yield Working(steps, {"ytie": case.tie_level, "ybed": case.seabed, "lh": case.lh, "E": case.young})
    yield row_working(rows["stress"], "{σ}", "σy")
    label = Text("Embedment by Rowe's method", "ロウの方法による根入れ長")
    yield row_working(
        rows["embedment_rowe"], "{DR}", "D", Step(label, "DR", f"({depth})*{{HT}}" * bool(needed), needed, "m")
    )


def _of_tie(case: AnchoredCase, state: State, rows: Mapping[str, Row]) -> Iterator[Block]:
    pulled = state.name == "pull"
    yield Heading(Text("Tie and waling", "タイ材と腹起し"), 2)
    steps = [
        *[Step(Text("Reaction, permanent state", "永続状態の反力"), "A", "", state.reaction, "kN/m", "0.00")] * pulled,
        Step(Text("Spacing of the ties", "タイ材の間隔"), "s", "", case.tie_spacing, "m"),
        Step(
            Text("Tension of a tie", "タイ材の張力"), "T", "{A}*{s}" + "+{Pb}/{n}" * pulled, state.tension, "kN", AMOUNT
        ),
    ]
    yield Working(steps, {"Pb": case.bollard_pull or 0.0, "n": case.pull_ties})
    yield row_working(rows["tie"], "{T}", "Ty")
    steps = [
        Step(
            Text("Moment of the waling", "腹起しの曲げモーメント"),
            "Mw",
            f"{{T}}*{{s}}/{WALING:g}",
            state.waling_moment,
            "kN·m",
            AMOUNT,
        ),
        Step(
            Text("Stress of the waling", "腹起しの応力度"), "σ", "1000*{Mw}/{Zw}", state.waling_stress, "N/mm²", "0.0"
        ),
    ]
    yield Working(steps, {"Zw": case.waling_modulus})
    yield row_working(rows["waling"], "{σ}", "σy")


def _of_anchor(case: AnchoredCase, state: State, rows: Mapping[str, Row]) -> Iterator[Block]:
    share = state.anchor_moment / (state.tension * state.anchor_scale)
    yield Heading(Text("Anchor pile", "控え杭"), 2)
    yield row_working(
        rows["anchor"],
        *("{σ}", "σy"),
        length_step(case.ground, state.anchor_scale, "({Ba}*{k})", "{EIa}"),
        Step(Text("Coefficient of the moment", "曲げモーメントの係数"), "μ", "", share, "", "0.0000", note=NUMERICAL),
        Step(Text("Greatest moment", "最大曲げモーメント"), "M", "{μ}*{T}*{l}", state.anchor_moment, "kN·m", AMOUNT),
        Step(Text("Stress", "応力度"), "σ", "1000*{M}/{Za}", state.anchor_stress, "N/mm²", "0.0"),
    )
    yield row_working(
        rows["anchor_embedment"],
        *("1.5*{lm1}", "La"),
        Step(
            Text("First zero, before corrosion", "第1ゼロ点の深さ（腐食前）"),
            "lm1",
            "",
            state.first_zero,
            "m",
            note=NUMERICAL,
        ),
    )
    yield row_working(
        rows["anchor_distance"],
        *("({xa}+{xp})", "X"),
        Step(Text("Run of the active plane", "主働崩壊面の水平距離"), "xa", "", state.active_run, "m"),
        Step(Text("Run of the passive plane", "受働崩壊面の水平距離"), "xp", "", state.passive_run, "m"),
    )


def state_working(case: AnchoredCase, state: State, rows: Mapping[str, Row]) -> Iterator[Block]:
    """Yield every check of a state, given its `rows` by mode. The table of its moments has the state's name as key."""
    if state.name != "pull":
        yield from _of_wall(case, state, rows)
    yield from _of_tie(case, state, rows)
    yield from _of_anchor(case, state, rows)
