"""The pieces that the reports of cantilever and anchored sheet piles share: pressures, the ground and the method."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from portrel.text import Text
from portrel.walls.anchored.case import AnchoredCase
from portrel.walls.pile.case import SheetPileCase
from portrel.walls.pile.response import Strip
from portrel.walls.pile.wall import PileWall
from portrel.walls.quay_inputs import slabs
from portrel_addin.reports import walls
from portrel_addin.reports.conditions import conditions_sheet
from portrel_addin.reports.piles_working import reaction_unit
from portrel_addin.reports.walls import areas, box, layer_name, lines, notes
from portrel_addin.sheets.report import Column, Formula, Inputs, Paragraph, Series, Sheet, Table, Value, Words

DYNAMIC_WATER = Text("Dynamic water", "動水圧")
_REACTION_UNIT = Text("The subgrade reaction kc or ks is in {unit}.", "地盤反力係数 kc・ks の単位は {unit} です。")

PRESSURE_STEP = (
    Text(
        "Horizontal earth pressure from the effective vertical stress σ′: Coulomb's in sand, and without tension "
        "in clay. The upper sign is active and the lower passive.",
        "水平土圧は鉛直有効応力 σ′ から求めます。砂質土はクーロン式、粘性土は負の値を 0 とします。"
        "複号は上が主働、下が受働です。",
    ),
    "p = σ′ cos²φ / [1 ± √(sin(φ + δ) sin φ / cos δ)]²,   p = σ′ ∓ 2c",
)
SEISMIC_STEPS = (
    (
        Text(
            "In the earthquake, sand takes Mononobe and Okabe's coefficients. Under water the seismic coefficient is "
            "the apparent one, from the total and the effective stress at the middle of each layer on each side. "
            "Dynamic water pressure acts over the depth H.",
            "地震時の砂質土は物部・岡部式によります。水中では、壁の前後それぞれの各層中央の全応力と有効応力から求めた"
            "見かけの震度を用います。水深 H の範囲には動水圧が働きます。",
        ),
        "K = cos²(φ − θ) / {cos θ cos(δ + θ) [1 ± √(sin(φ + δ) sin(φ − θ) / cos(δ + θ))]²},   p = σ′ K cos δ",
        "θ = atan k′,   k′ = kh σ/σ′,   pdw = (7/8) kh γw √(H y)",
    ),
    (
        Text(
            "The active pressure of clay in the earthquake, with σ′ here without the surcharge w. Below the seabed it "
            "runs from its value there to the static one 10 m down, and is less than neither the first nor the static "
            "pressure. The passive pressure stays σ′ + 2c.",
            "粘性土の地震時主働土圧は次式によります（この式の σ′ は上載荷重 w を含みません）。海底面以深では、"
            "海底面の値と海底面下 10 m（震度 0）の値を直線で結び、海底面の値および震度 0 の値を下回らないものとします。"
            "受働土圧は σ′＋2c のままです。",
        ),
        "p = (σ′ + w) sin(ζ + θ)/(cos θ sin ζ) − c/(cos ζ sin ζ),   tan ζ = √(1 − (σ′ + 2w) tan θ / 2c)",
    ),
)


def pile_conditions(case: SheetPileCase | AnchoredCase) -> Sheet:
    """Return the inputs, with the unit of an entered kc or ks, and without sections that pipes replace."""
    unit = Paragraph(_REACTION_UNIT.format(unit=reaction_unit(case.ground)), "note")
    return replace(
        conditions_sheet(case), blocks=[*[unit] * (case.n_value is None), Inputs(case, ["sections"] * bool(case.pipes))]
    )


def pressure_table(case: PileWall, strips: Sequence[Strip]) -> Table:
    """Return the pressures at the ends of the strips, twice where they jump, and any seismic coefficients."""
    shaken = any(strip.k for strip in strips)
    columns = [
        *(Column(Text("Layer", "土層")), Column(Text("Level", "標高"), "m")),
        *[Column(Text("k′ behind", "背後の震度")), Column(Text("k′ before", "前面の震度"))] * shaken,
        *(Column("Ka cos δ", format="0.0000"), Column("Kp cos δ", format="0.0000")),
        Column(Text("Active", "主働土圧"), "kPa", "0.00", key="active"),
        Column(Text("Residual water", "残留水圧"), "kPa", "0.00", key="water"),
        Column(Text("Passive", "受働土圧"), "kPa", "0.00", key="passive"),
        Column(Text("Net", "差引"), "kPa", "0.00"),
    ]

    def row(s: Strip, end: int) -> list[Value]:
        sand, buried = not case.layers[s.layer].c, s.top <= case.seabed
        cells: list[Value] = [layer_name(case.layers, s.layer), (s.top, s.bottom)[end]]
        cells += [s.k, s.front_k if sand and buried else None] if shaken else []
        cells += [s.active_coefficient if sand else None, s.passive_coefficient if sand and buried else None]
        net = Formula("ROUND({active}+{water}-{passive},9)", round(s.net[end], 9) + 0.0)
        return [*cells, s.active[end], s.water[end], s.passive[end], net]

    def shown(cells: list[Value]) -> list[Value]:
        return [round(cell, 6) if isinstance(cell, float) else cell for cell in cells[:-1]]

    rows = [next(same) for _, same in groupby((row(strip, end) for strip in strips for end in (0, 1)), shown)]
    return Table(columns, rows, caption=Text("Horizontal pressures", "水平方向の圧力"))


def pressure_outlines(strips: Sequence[Strip], room: float) -> tuple[list[Series], float]:
    """Return the pressures drawn against the wall, at most `room` metres wide, and their scale in kPa per metre."""
    ends = [(s, end, level) for s in strips for end, level in enumerate((s.top, s.bottom))]
    pushing = [(s.active[end] + s.water[end], level) for s, end, level in ends]
    active = [(s.active[end], level) for s, end, level in ends]
    passive = [(-s.passive[end], level) for s, end, level in ends]
    scale, foot = walls.pressure_scale(max(abs(p) for p, _ in (*pushing, *passive)), room), strips[-1].bottom

    def outline(points: walls.Points) -> list[walls.Points]:
        return [[(0.0, points[0][1]), *((p / scale, level) for p, level in points), (0.0, foot)]]

    values = [(p / scale, foot - room / 10, f"{abs(p):.1f}") for p in (pushing[-1][0], passive[-1][0]) if p]
    return [
        lines(Text("Active + water", "主働土圧＋残留水圧"), outline(pushing), walls.PRESSURE),
        lines(Text("Active", "主働土圧"), outline(active), walls.PRESSURE, dashed=True, weight=0.7),
        lines(Text("Passive", "受働土圧"), outline(passive), "#148F77"),
        *([notes(values)] if values else []),
    ], scale


def ground(case: PileWall, left: float, right: float, foot: float) -> list[Series]:
    """Return the soil down to `foot` with its names, the water and the surcharge. The wall stands at x = 0."""
    height = case.crest - foot
    end = foot if (last := case.layers[-1].bottom) is None else max(last, foot)
    parts = slabs(case.layers, case.crest, end, [case.seabed])
    soil = [box(left if top <= case.seabed else 0.0, right, bottom, top) for _, top, bottom in parts]
    layers = list(slabs(case.layers, case.crest, end, []))
    surfaces = [[(left if top <= case.seabed else 0.0, top), (right, top)] for _, top, _ in layers]
    water = walls.water_line(left, 0.0, case.lwl, height / 35)
    water.append([(0.0, case.residual_level), (right, case.residual_level)])
    words: list[tuple[float, float, Words]] = [
        (right - 0.2 * height, (top + bottom) / 2, layer_name(case.layers, index)) for index, top, bottom in layers
    ]
    words.append((right / 2, case.crest + height / 25, f"q = {case.surcharge:g} kPa"))
    return [
        areas("", soil, walls.SOIL),
        lines("", [*surfaces, [(left, case.seabed), (0.0, case.seabed)]], walls.BOUNDARY),
        lines("", water, walls.WATER),
        notes(words),
    ]
