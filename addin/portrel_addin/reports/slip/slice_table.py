"""The slice table, whose terms, totals and Fs are live formulas that a checker can follow and change."""

from collections.abc import Sequence

import numpy as np

from portrel.arrays import Floats
from portrel.slip.equilibrium.methods import terms_of
from portrel.slip.geometry.records import Records
from portrel.slip.verification.check import Check
from portrel.text import Text
from portrel_addin.reports.slip.summary import LOAD, RESISTANCE, fs_step, ratio_steps
from portrel_addin.reports.worked import steps_of_row
from portrel_addin.sheets.report import (
    Block,
    Column,
    Formula,
    Heading,
    Paragraph,
    Sheet,
    Step,
    Table,
    Value,
    Words,
    Working,
)

SIN, COS, TAN = (f"{name}(RADIANS({{angle}}))" for name in ("SIN", "COS", "TAN"))
FRICTION, _TILT = "TAN(RADIANS({phi}))", "TAN(RADIANS({angle}/3.5))"
_N = f"(1+{TAN}*{_TILT})"
_RESISTANCE = {
    "modified_fellenius": f"({{c}}*{{b}}+({{we}}+{{q}})*{COS}^2*{FRICTION})/{COS}",
    "bishop": f"({{c}}*{{b}}+({{we}}+{{q}})*{FRICTION})/{COS}/(1+{TAN}*{FRICTION}/{{trial}})",
    "tsuchida": f"({_N}*{{c}}*{{b}}+({{we}}+{{q}})*{FRICTION})/{COS}/({_N}+({TAN}-{_TILT})*{FRICTION}/{{trial}})",
    "ordinary": f"{{c}}*{{b}}/{COS}+MAX(0,({{wt}}+{{q}})*{COS}-{{h}}*{SIN}-{{ub}}/{COS})*{FRICTION}",
}
_LOAD = f"({{w}}+{{q}})*{SIN}+{{ph}}"

SLICES = Text("Slices", "分割片")
TERM_OF_R, TERM_OF_S = Text("Term of R", "R の項"), Text("Term of S", "S の項")
PORTRAIT_COLUMNS = 14
_TRIAL = Text("Trial value of Fs", "安全率の仮定値")
_TRIAL_NOTE = Text("the solution makes R / S equal to it", "R / S と一致する値が解です")
_EXAMPLE = Text("Slice {n}, worked as an example", "計算例（分割片 {n}）")
_SYMBOLS = {"r": "Ri", "s": "Si"}
_ABOUT = Text(
    "Every row has the formulas of the example. θ is positive where the weight "
    "drives. PH·a/r is the moment over the radius of water pressure, horizontal loads and inertia.",
    "各行の式は計算例と同じです。θ は重量が起動側に働く向きを正とします。"
    "PH·a/r は水圧・水平力・慣性力のモーメントを半径で割った値です。",
)
_LINE_LOADS = Text("A row of no width is a line load.", "幅 0 の行は集中荷重です。")


def force(label: Text | str, key: str) -> Column:
    """Return the column of a force."""
    symbol = label.replace(" ", "") if isinstance(label, str) else _SYMBOLS[key]
    return Column(label, "kN/m", "0.00", key=key, symbol=symbol)


def weight_cell(column: Column, index: int, value: float, linked: bool) -> Value:
    """Return a figure of a slice. Its weights are those of the table of weights, if the sheet has one."""
    live = linked and column.key in ("w", "we")
    return Formula(f"{{weights.{column.key}.{index + 1}}}", float(value)) if live else float(value)


def trial_step(fs: float) -> Step:
    """Return the Fs with which the terms of an iterated method are formed."""
    return Step(_TRIAL, "F", "", fs, format="0.00000", note=_TRIAL_NOTE, key="trial")


def total_steps(resistance: float, load: float, check: Check, factor: float = 1.0) -> list[Step]:
    """Return the way from the totals of the table ``slices`` to the ratio. `factor` is Janbu's correction."""
    corrected = [Step(Text("Janbu's correction", "ヤンブの補正係数"), "f0", "", factor, format="0.0000")]
    total = "{f0}*" * (factor != 1.0) + "{slices.r.total}"
    return [
        *corrected * (factor != 1.0),
        Step(RESISTANCE, "R", total, factor * resistance, "kN/m", "#,##0.00"),
        Step(LOAD, "S", "{slices.s.total}", load, "kN/m", "#,##0.00"),
        fs_step(factor * resistance / load, "0.00000"),
        *ratio_steps(check),
    ]


def opening(steps: Sequence[Step]) -> list[Block]:
    """Return the start of a sheet of slices."""
    return [Heading(Text("From the slices to the verdict", "分割片の合計と照査")), Working(steps)]


def table_blocks(table: Table, example: int, *notes: Text) -> list[Block]:
    """Return a table of slices, after one of its rows worked by hand."""
    labels = {
        "v": Text("Vertical force", "鉛直力"),
        "ub": Text("Uplift", "揚圧力"),
        "n": Text("Normal force on the base", "底面の垂直力"),
    }
    return [
        Heading(Text("Forces on the slices", "分割片に働く力")),
        Heading(_EXAMPLE.format(n=example + 1), 2),
        Working(list(steps_of_row(table, example, **labels, r=TERM_OF_R, s=TERM_OF_S))),
        *(Paragraph(note, "note") for note in notes),
        table,
    ]


def soil_columns(slices: Records) -> list[tuple[Column, Floats]]:
    """Return the columns of the slices' places and strengths."""
    return [
        (Column("x", "m", "0.00"), slices["x"]),
        (Column("b", "m", key="b"), slices["width"]),
        (Column("θ", "°", "0.00", key="angle", symbol="θ"), np.degrees(np.arctan2(slices["sin"], slices["cos"]))),
        (Column("c", "kPa", "0.00", key="c"), slices["cohesion"]),
        (Column("φ", "°", "0.0", key="phi", symbol="φ"), np.degrees(np.arctan(slices["tan_phi"]))),
    ]


def summed(numbers: Sequence[tuple[Column, Floats]]) -> list[Value]:
    """Return the last row of the table of slices: the sums of the widths and the forces."""
    return [
        Formula(f"SUM({{slices.{c.key}}})", float(values.sum())) if c.unit == "kN/m" or c.key == "b" else ""
        for c, values in numbers
    ]


def slice_sheet(
    slices: Records, method: str, check: Check, names: Sequence[Words], weights: Sequence[Block] = ()
) -> Sheet:
    """Return the sheet of the slices of a plain circle, with the blocks of their `weights`, or of a typed table."""
    fs = check.resistance / check.load
    normal, a, _ = terms_of(slices, method).T
    friction = (np.maximum(normal, 0.0) if method == "ordinary" else normal) * slices["tan_phi"]
    resistance = (slices["cohesion"] * slices["width"] / slices["cos"] + friction) / (1 + a * slices["tan_phi"] / fs)
    thrust = slices["thrust"] + slices["seismic"]
    load = (slices["weight"] + slices["q"]) * slices["sin"] + thrust
    numbers = [
        *soil_columns(slices),
        (force("W", "w"), slices["weight"]),
        (force("W′", "we"), slices["effective"]),
        (force("q", "q"), slices["q"]),
        (force("PH·a/r", "ph"), thrust),
    ]
    if method == "ordinary":
        numbers += [
            (force(*labels), slices[key])
            for *labels, key in (("Wt", "wt", "total"), ("H", "h", "push"), ("u b", "ub", "uplift"))
        ]
    columns = [Column("No.", format="0"), Column(Text("Layer", "土層")), *(column for column, _ in numbers)]
    terms = [(force(TERM_OF_R, "r"), resistance), (force(TERM_OF_S, "s"), load)]
    columns += [column for column, _ in terms]
    rows: list[list[Value]] = [
        [
            index + 1,
            names[layer],
            *(weight_cell(column, index, values[index], bool(weights)) for column, values in numbers),
            Formula(_RESISTANCE[method], float(resistance[index])),
            Formula(_LOAD, float(load[index])),
        ]
        for index, layer in enumerate(slices["layer"].tolist())
    ]
    table = Table(columns, rows, total=["Σ", "", *summed(numbers + terms)], key="slices")
    steps = [*[trial_step(fs)] * (method in ("bishop", "tsuchida")), *total_steps(resistance.sum(), load.sum(), check)]
    notes = [_ABOUT, *[_LINE_LOADS] * (not slices["width"].all())]
    blocks = [*opening(steps), *table_blocks(table, int(load.argmax()), *notes), *weights]
    return Sheet(SLICES, blocks, landscape=len(columns) > PORTRAIT_COLUMNS)
