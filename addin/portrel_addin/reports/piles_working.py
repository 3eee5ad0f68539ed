"""The formulas that cantilever and anchored sheet piles share, with their numbers put in."""

import math
from collections.abc import Iterator, Sequence

from portrel.standard.names import MODES
from portrel.standard.table import Row
from portrel.text import Text
from portrel.walls.pile.phri import Ground
from portrel.walls.pile.response import Strip, stiffness
from portrel.walls.pile.tables import Section
from portrel.walls.pile.wall import PileWall
from portrel_addin.reports.walls import layer_name
from portrel_addin.reports.walls_working import AMOUNT, coefficient_steps, ratio_step
from portrel_addin.sheets.report import Block, Step, Working

NUMERICAL = Text("from the numerical solution", "基本式の数値解による")
REACTION = Text("Subgrade reaction", "地盤反力係数")
_FROM_LEVEL = Text("{layer}\nfrom {level:.2f} m", "{layer}\n{level:.2f} m から")


def reaction_unit(ground: Ground) -> str:
    """Return the unit of kc or ks."""
    return "kN/m^2.5" if ground == "C" else "kN/m^3.5"


def reaction_working(ground: Ground, n_value: float | None, value: float) -> Working:
    """Return kc or ks, from the N-value if there is one."""
    formula = "" if n_value is None else "540*{N}^0.648" if ground == "C" else "592*{N}^0.654"
    return Working([Step(REACTION, "k", formula, value, reaction_unit(ground), AMOUNT)], {"N": n_value or 0.0})


def length_step(ground: Ground, value: float, reaction: str, stiff: str = "{EI}") -> Step:
    """Return the characteristic length of a pile under the load T, given the formula of its `reaction`."""
    formula = f"({stiff}*{{T}}/{reaction}^2)^(1/{5 if ground == 'C' else 7})"
    return Step(Text("Characteristic length", "基準長さ"), "l", formula, value, "m")


def steel_working(case: PileWall, section: Section) -> Working:
    """Return what corrosion and the interlocks leave of a section."""
    steel, by_thickness = case.steel(section), section.thickness and not section.remaining
    steps = [
        Step(Text("I of the new wall", "断面二次モーメント（腐食前）"), "I0", "", section.inertia, "cm⁴/m", "#,##0"),
        Step(Text("Z of the new wall", "断面係数（腐食前）"), "Z0", "", section.modulus, "cm³/m", "#,##0"),
        Step(
            Text("Share left after corrosion", "腐食後の断面性能の比"),
            "ρ",
            "1-{Δt}/{t}" * bool(by_thickness),
            steel.remaining,
        ),
        Step(Text("Effective I", "有効な断面二次モーメント"), "I", "{I0}*{ρ}*{ηI}", steel.inertia, "cm⁴/m", "#,##0"),
        Step(
            Text("Effective Z", "有効な断面係数"),
            *("Z", "{Z0}*{ρ}*{ηZ}", steel.modulus, "cm³/m", "#,##0"),
            note=Text("η is the efficiency of the interlocks", "η は継手効率"),
        ),
        Step(
            Text("Bending stiffness", "曲げ剛性"),
            "EI",
            "{E}*{I}/100",
            stiffness(case, steel.inertia),
            "kN·m²/m",
            "#,##0",
        ),
    ]
    constants = {"Δt": case.corrosion, "t": section.thickness or 0.0, "E": case.young}
    return Working(steps, constants | {"ηI": case.joint_inertia, "ηZ": case.joint_modulus})


def coefficients(case: PileWall, strips: Sequence[Strip]) -> Iterator[Block]:
    """Yield each different coefficient of earth pressure in sand from the top down, from characteristic values."""
    sand = [strip for strip in strips if not case.layers[strip.layer].c]
    sides = [(False, one, one.k, one.active_coefficient) for one in sand]
    sides += [(True, one, one.front_k, one.passive_coefficient) for one in sand if one.top <= case.seabed]
    seen = set()
    for passive, strip, k, value in sides:
        phi, name = case.layers[strip.layer].phi_deg, layer_name(case.layers, strip.layer)
        if (passive, phi, k) not in seen:
            seen.add((passive, phi, k))
            label = _FROM_LEVEL.format(layer=name, level=strip.top) if k else name
            yield from coefficient_steps(label, (phi, case.delta_deg), k, value, passive=passive)


def row_working(row: Row, load: str, resistance: str, *before: Step) -> Working:
    """Return the ratio of a row, from the formula of its `load` and the symbol of its `resistance`."""
    constants = {"m": row.m, "γS": row.gamma_s, "γR": row.gamma_r, resistance: round(row.resistance, 10)}
    plain = row.factors.required == 1 and not row.factors.key
    formula = f"{load}/{{{resistance}}}" if plain else f"{{m}}*{{γS}}*{load}/({{γR}}*{{{resistance}}})"
    step = ratio_step(MODES[row.mode], formula if math.isfinite(row.ratio) else "", row.ratio, row.passed)
    return Working([*before, step], constants)
