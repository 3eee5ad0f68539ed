"""The slice tables of surfaces that are solved from their outer forces, with live formulas for a checker."""

from collections.abc import Callable, Sequence

import numpy as np

from portrel.arrays import Floats
from portrel.slip.equilibrium.inner_forces import InnerForces, base_terms, inner_forces
from portrel.slip.equilibrium.mass import Mass
from portrel.slip.geometry.records import Records, Section
from portrel.slip.verification.check import Check
from portrel.text import Text
from portrel_addin.reports.slip.slice_table import (
    COS,
    FRICTION,
    PORTRAIT_COLUMNS,
    SIN,
    SLICES,
    TAN,
    TERM_OF_R,
    TERM_OF_S,
    force,
    opening,
    soil_columns,
    summed,
    table_blocks,
    total_steps,
    trial_step,
)
from portrel_addin.reports.slip.weights import weight_blocks
from portrel_addin.sheets.report import (
    Axis,
    Block,
    Chart,
    Column,
    Formula,
    Heading,
    Series,
    Sheet,
    Step,
    Table,
    Value,
    Words,
)

_TILTS = {"modified_fellenius": "0", "ordinary": "0", "tsuchida": "TAN(RADIANS({angle}*(1-1/3.5)))"}
_COHESION, _DRIVE = f"{{c}}*{{b}}/{COS}", f"({{v}}*{SIN}+{{h}}*{COS})"
_FREE = f"({{v}}*{COS}-{{h}}*{SIN}-{{ub}}/{COS})"
_ABOUT = Text(
    "Every slice has the formulas of the example. V and H are all the outer "
    "forces, H in the direction of sliding, and u b is the uplift; all are net of the sea's own pressure. q is the "
    "surcharge, and Ww the water that stands on the slice. A row of no width is a line load or "
    "reinforcement.",
    "各分割片の式は計算例と同じです。V と H は外力の合計（H はすべりの向き）、"
    "u b は揚圧力で、いずれも潮位による静水圧を除いた値です。"
    "q は上載荷重、Ww は分割片上の水の重量（潮位による分を除く）です。"
    "幅 0 の行は集中荷重または補強材です。",
)
_IN_BALANCE = Text(
    "The rows run from the exit to the entry, and Δ is the force on the face towards the exit less that on the other. "
    "The solution holds if each slice's term of R is Fs times its term of S, and the last E and the sum of the "
    "moments below are zero.",
    "行は末端から頭部への順で、Δ は末端側の面の力から頭部側の面の力を引いた値です。"
    "各分割片で R の項が S の項の Fs 倍で、"
    "下表の最後の E とモーメントの合計が 0 であれば、解は釣り合っています。",
)
_BETWEEN = Text("Forces between the slices", "分割片間力")
_TILT = Text("Inclination of the forces between slices", "分割片間力の傾きの係数")
_TIE, _LINE_LOAD = Text("Reinf. {n}", "補強材 {n}"), Text("Load {n}", "荷重 {n}")
_Numbers = list[tuple[Column, Floats]]


def _from_weights(row: Records, number: int, numbers: _Numbers) -> dict[str, str]:
    """Return V and u b of a slice as formulas of its weights, and of those loads that have a column."""
    keys = {column.key for column, _ in numbers}
    weight, effective = (f"{{weights.{key}.{number}}}" for key in ("w", "we"))
    found = {"v": weight + "+{q}" * ("q" in keys) + "+{pond}" * ("pond" in keys)}
    found["ub"] = f"{{v}}-{effective}" + "-{q}" * ("q" in keys)
    return found if row["width"] else {}


def _table(
    rows: Records, names: Sequence[Words], numbers: _Numbers, formulas: Callable[[int], dict[str, str]], weighed: bool
) -> Table:
    """Return the slices with the columns `numbers`, of which some are live by `formulas` of the row."""
    body: list[list[Value]] = []
    for i, (layer, load, tie) in enumerate(rows[["layer", "load", "tie"]].tolist()):
        name = _TIE.format(n=tie) if tie else _LINE_LOAD.format(n=load + 1) if load >= 0 else names[layer]
        live = formulas(i) | (_from_weights(rows[i], i + 1, numbers) if weighed else {})
        cells = (Formula(live[c.key], float(v[i])) if c.key in live else float(v[i]) for c, v in numbers)
        body.append([i + 1, name, *cells])
    columns = [Column("No.", format="0"), Column(Text("Layer", "土層")), *(column for column, _ in numbers)]
    return Table(columns, body, total=["Σ", "", *summed(numbers)], key="slices")


def _outer(rows: Records) -> _Numbers:
    uplift = rows["down"] - rows["effective"] - rows["q"]
    outer = ((force("V", "v"), rows["down"]), (force("H", "h"), rows["across"]), (force("u b", "ub"), uplift))
    pond = np.where(rows["width"] > 0.0, rows["down"] - rows["weight"] - rows["q"], 0.0)
    loads = ((force("q", "q"), np.where(rows["width"] > 0.0, rows["q"], 0.0)), (force("Ww", "pond"), pond))
    return [*soil_columns(rows), *(load for load in loads if abs(load[1]).max() > 1e-9), *outer]


def _results(normal: Floats, resisting: Floats, driving: Floats) -> _Numbers:
    terms = force(TERM_OF_R, "r"), force(TERM_OF_S, "s")
    return [(force("N", "n"), normal), *zip(terms, (resisting, driving), strict=True)]


def _example(rows: Records) -> int:
    """Return the slice of soil that drives most."""
    return int(np.where(rows["width"] > 0.0, rows["down"] * rows["sin"], -np.inf).argmax())


def _simplified(mass: Mass, method: str, check: Check, names: Sequence[Words], weighed: bool) -> list[Block]:
    terms, rows = base_terms(mass, method), mass.slices
    method, numbers = terms.method, _outer(rows)
    tilt, arm, drive = _TILTS.get(method, TAN), "", _DRIVE
    if method.startswith("janbu"):
        arm = f"/{COS}"
    elif mass.circle:
        numbers.append((force("M / r", "m"), rows["turning"] / mass.circle.r))
        if mass.straight:
            numbers += [(Column("d", key="d"), terms.arm), (Column("f", key="f"), terms.offset)]
            arm = "*{d}"
    drive += arm + "-{m}" * bool(mass.circle and not method.startswith("janbu"))
    drive += f"-({{n}}-{_FREE})*{{f}}" * (arm == "*{d}")
    divisor = f"/(1+{tilt}*{FRICTION}/{{trial}})" * (tilt != "0")

    def formulas(i: int) -> dict[str, str]:
        normal = f"(({{v}}-{{ub}})*({COS}+{tilt}*{SIN})-{_COHESION}*{tilt}/{{trial}}){divisor}"
        if rows["tie"][i]:
            normal = f"({{v}}*({COS}+{tilt}*{SIN})-{{h}}*({SIN}-{tilt}*{COS})){divisor}"
        elif tilt == "0":
            normal = f"({{v}}-{{ub}})*{COS}"
        strength = f"({_COHESION}+{{n}}*{FRICTION}){arm}"
        if rows["passive"][i]:
            return {"n": f"{normal}/{{trial}}", "r": f"{strength}-({drive})"}
        # The ordinary method's N is of total forces, which this table does not list.
        return {"r": strength, "s": drive} | ({} if method == "ordinary" and not rows["tie"][i] else {"n": normal})

    steps = total_steps(float(terms.resisting.sum()), float(terms.driving.sum()), check, terms.factor)
    table = _table(rows, names, numbers + _results(terms.normal, terms.resisting, terms.driving), formulas, weighed)
    iterated = tilt != "0" or bool(rows["passive"].any())
    steps = [*[trial_step(mass.fs / terms.factor)] * iterated, *steps]
    return [*opening(steps), *table_blocks(table, _example(rows), _ABOUT)]


def _between(rows: Records, forces: InnerForces, gained: tuple[Floats, Floats], fs: float) -> list[Block]:
    turning = np.where(rows["passive"], 1.0 / fs, 1.0) * rows["turning"]
    moment = turning + rows["arm_y"] * gained[0] - rows["arm_x"] * gained[1]
    columns = [
        Column("No.", format="0"),
        Column(Text("x of the face", "境界の x"), "m", "0.00"),
        Column("f", key="f"),
        *(force(*names) for names in (("E", "e"), ("X", "x"))),
        Column(Text("Line of thrust", "推力線の標高"), "m", "0.00"),
        *(force(*names) for names in (("ΔE", "de"), ("ΔX", "dx"))),
        Column("ξ", "m", "0.00", key="xi"),
        Column("y", "m", "0.00", key="y"),
        Column("M", "kN·m/m", "0.00", key="m"),
        Column("M + y ΔE − ξ ΔX", "kN·m/m", "0.00", key="sum"),
    ]
    table = np.column_stack(
        (
            forces.x,
            forces.shape,
            forces.thrust,
            forces.shear,
            forces.level,
            *gained,
            rows["arm_x"],
            rows["arm_y"],
            turning,
        )
    )
    body: list[list[Value]] = [
        [
            i + 1,
            *row[:3],
            Formula("{tilt}*{f}*{e}", row[3]),
            *row[4:],
            Formula("{m}+{y}*{de}-{xi}*{dx}", float(moment[i])),
        ]
        for i, row in enumerate(table.tolist())
    ]
    total: list[Value] = ["Σ", *[""] * 10, Formula("SUM({faces.sum})", float(moment.sum()))]
    series = [
        Series(Text("thrust E", "水平力 E"), forces.x, forces.thrust),
        Series(Text("shear X", "せん断力 X"), forces.x, forces.shear),
    ]
    chart = Chart(_BETWEEN, Axis("x (m)"), Axis("kN/m"), series, height=0.3)
    return [Heading(_BETWEEN), chart, Table(columns, body, total=total, key="faces")]


def _rigorous(mass: Mass, forces: InnerForces, check: Check, names: Sequence[Words], weighed: bool) -> list[Block]:
    rows = mass.slices[forces.order]
    gained = -np.diff(forces.thrust, prepend=0.0), -np.diff(forces.shear, prepend=0.0)
    drive = rows["down"] * rows["sin"] + rows["across"] * rows["cos"]
    held = np.where(rows["passive"], drive, 0.0)
    resisting = rows["cohesion"] * rows["width"] / rows["cos"] + forces.normal * rows["tan_phi"] - held
    driving = drive - held - gained[0] * rows["cos"] - gained[1] * rows["sin"]
    numbers = [*_outer(rows), (force("ΔE", "de"), gained[0]), (force("ΔX", "dx"), gained[1])]

    def formulas(i: int) -> dict[str, str]:
        passive, pushed = bool(rows["passive"][i]), f"-{{de}}*{COS}-{{dx}}*{SIN}"
        return {
            "n": f"{_FREE}{'/{trial}' * passive}+{{de}}*{SIN}-{{dx}}*{COS}",
            "r": f"{_COHESION}+{{n}}*{FRICTION}" + f"-{_DRIVE}" * passive,
            "s": pushed if passive else _DRIVE + pushed,
        }

    steps = [
        *[trial_step(mass.fs)] * bool(rows["passive"].any()),
        Step(_TILT, "λ", "", mass.inclination, format="0.00000", note="X = λ f E", key="tilt"),
        *total_steps(float(resisting.sum()), float(driving.sum()), check),
    ]
    table = _table(rows, names, numbers + _results(forces.normal, resisting, driving), formulas, weighed)
    slices = table_blocks(table, _example(rows), _ABOUT, _IN_BALANCE)
    return [*opening(steps), *slices, *_between(rows, forces, gained, mass.fs)]


def force_sheet(mass: Mass, method: str, check: Check, names: Sequence[Words], section: Section | None) -> Sheet:
    """Return the sheet of slices for a mass whose slices have their outer forces, and with `section` their weights."""
    forces, weighed = inner_forces(mass, method), section is not None
    blocks = (
        _rigorous(mass, forces, check, names, weighed) if forces else _simplified(mass, method, check, names, weighed)
    )
    wide = any(isinstance(block, Table) and len(block.columns) > PORTRAIT_COLUMNS + 1 for block in blocks)
    order = np.arange(len(mass.slices))[forces.order if forces else ...].tolist()
    return Sheet(SLICES, [*blocks, *(weight_blocks(section, mass, names, order) if section else ())], landscape=wide)
