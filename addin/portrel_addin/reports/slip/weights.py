"""The weight of each slice as its width times the unit weights and heights of its soils."""

from collections.abc import Sequence

import numpy as np

from portrel.arrays import Floats
from portrel.slip.equilibrium.mass import Mass
from portrel.slip.geometry.records import Section
from portrel.text import Text
from portrel_addin.reports.slip.names import listed
from portrel_addin.reports.worked import steps_of_row
from portrel_addin.sheets.report import Block, Column, Formula, Heading, Paragraph, Table, Value, Words, Working

_ABOUT = Text(
    "h is the mean height of a soil in a slice. W takes the unit weight less buoyancy below sea level, and W′ less "
    "buoyancy below the water line. Slice {n} is worked here as an example.",
    "h は分割片内の各土の平均高さです。W には潮位以下の浮力を、W′ には水位線以下の浮力を引いた単位体積重量を用います。"
    "分割片 {n} の計算を例として示します。",
)
_LABELS = {"w": Text("Weight that drives", "作用に用いる重量"), "we": Text("Effective weight", "有効重量")}
_Soil = tuple[float, float]
"""The unit weights in W and in W′."""


def _floors(mass: Mass) -> Floats:
    """Return the mean level of each slice's base. On an arc it lies below the chord."""
    slices = mass.slices
    if mass.straight or not mass.circle:
        return np.asarray(slices["y"])
    r, cos = mass.circle.r, slices["cos"]
    half = slices["width"] / (2.0 * r * cos)
    return np.asarray(mass.circle.yc - r * np.sqrt(1.0 - half**2) * cos - r * half**2 / (3.0 * cos))


def _heights(section: Section, mass: Mass) -> tuple[dict[_Soil, Floats], dict[_Soil, dict[int, None]]]:
    """Return the height of each soil in each slice, and the layers that consist of it."""
    heights: dict[_Soil, Floats] = {}
    layers: dict[_Soil, dict[int, None]] = {}
    for index, (one, floor) in enumerate(zip(mass.slices, _floors(mass), strict=True)):
        strip = section.strips[one["strip"]]
        run = one["x"] - strip["x"]
        top = strip["top"] + strip["top_slope"] * run
        for at in range(strip["first"], one["cell"] + 1) if one["width"] else ():
            cell = section.cells[at]
            bottom = floor if at == one["cell"] else cell["bottom"] + cell["slope"] * run
            soil = round(float(cell["gamma_load"]), 9), round(float(cell["gamma_effective"]), 9)
            heights.setdefault(soil, np.zeros(len(mass.slices)))[index] += top - bottom
            layers.setdefault(soil, {})[int(cell["layer"])] = None
            top = bottom
    return heights, layers


def _weight(width: float, terms: Sequence[tuple[float, float]], engine: float) -> Value:
    """Return b Σ γ h, or only the engine's figure where that is something else: by ru, or where the soil floats."""
    used = [(number, gamma, height) for number, (gamma, height) in enumerate(terms, 1) if height]
    if not used or abs(width * sum(gamma * height for _, gamma, height in used) - engine) > 1e-7 * abs(engine):
        return engine
    return Formula("{b}*(" + "+".join(f"{gamma:.10g}*{{h{number}}}" for number, gamma, _ in used) + ")", engine)


def weight_blocks(section: Section, mass: Mass, names: Sequence[Words], order: Sequence[int]) -> list[Block]:
    """Return the table ``weights`` for the slices in the given order, after a worked example."""
    heights, layers = _heights(section, mass)
    slices = mass.slices
    columns = [Column("No.", format="0"), Column("b", "m", key="b")]
    columns += [Column(f"h{number}", "m", key=f"h{number}") for number in range(1, len(heights) + 1)]
    columns += [Column(name, "kN/m", "0.00", key=key, symbol=name) for name, key in (("W", "w"), ("W′", "we"))]
    rows: list[list[Value]] = []
    for number, index in enumerate(order, 1):
        width, own = float(slices["width"][index]), {soil: float(h[index]) for soil, h in heights.items()}
        weights = (
            _weight(width, [(soil[side], h) for soil, h in own.items()], float(slices[name][index]))
            for side, name in enumerate(("weight", "effective"))
        )
        rows.append([number, width, *(h or "" for h in own.values()), *weights])
    soils = Table(
        [
            Column(Text("Height", "高さ")),
            Column(Text("Layers", "土層")),
            Column(Text("γ in W", "W に用いる γ"), "kN/m³", "0.00"),
            Column(Text("γ in W′", "W′ に用いる γ"), "kN/m³", "0.00"),
        ],
        [[f"h{n}", listed(names[i] for i in layers[soil]), *soil] for n, soil in enumerate(heights, 1)],
    )
    table, heaviest = Table(columns, rows, key="weights"), int(slices["weight"][order].argmax())
    return [
        Heading(Text("Weights of the slices", "分割片の重量")),
        Paragraph(_ABOUT.format(n=heaviest + 1)),
        soils,
        Working(list(steps_of_row(table, heaviest, **_LABELS))),
        table,
    ]
