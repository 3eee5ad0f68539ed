"""The inputs of a staged excavation."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from portrel.declare import ANALYSIS, Case, Entry, Model, When
from portrel.errors import InputError
from portrel.reliability.settings import AS_A_RATIO
from portrel.softground.stress_units import STRESS_UNIT, WEIGHT_UNIT, StressUnit, WeightUnit
from portrel.soil.boreholes import BOREHOLES, Boreholes
from portrel.soil.camclay_ground import CamClayGround
from portrel.soil.typed import SEED
from portrel.text import Text

__all__ = ["Dig", "ExcavationCase", "Strata", "Stratum"]

_STAGES = Text(
    "From the top down. Depths are below the original ground; a berm is left at the top of the stage's face",
    "上の段から順に。深さは原地盤面から。小段はその段の法肩に設けます",
)
_LAYERS = Text(
    "From the top down to the firm base. A blank c is fitted to the boreholes' cu. Layers of one deposit vary together",
    "地表から基盤まで。c が空欄ならボーリングデータの cu から推定。同じ堆積層の層は完全相関とします",
)
_EITHER = Text("Fill in this ground or the other, not both", "2 種類の地盤のうち、どちらか一方だけを入力")
_FLOODED = Text(
    "Yes for dredging: water stands at the water table", "浚渫・床掘など、掘削部が地下水位まで水で満たされる場合"
)
_POISSON = Text("0.499 is undrained; 0.46 overstates the heave", "非排水は 0.499。0.46 では浮き上がりが過大")
_SIZE = Text("At the face. Blank: 1/12 to 1/18 of the depth", "法面付近の寸法。空欄なら掘削深さの 1/12～1/18")
_BEHIND = Text("Blank: three times the depth of the base", "空欄なら基盤深度の 3 倍")
_TRIALS = Text("Each solves every stage again; 0 for none", "1 回ごとに全段階を解き直します。0 なら省略")
_TARGET = Text("For the slip circle. Blank: no verdict", "すべり円に対する値。空欄なら判定しません")

_ONE_GROUND = Text(
    "Describe the ground once: either by layer properties or by Cam-clay parameters. Leave the other blank.",
    "地盤は「土質定数による地盤」と「カムクレイによる地盤」のどちらか一方だけを入力し、他方は空欄にしてください。",
)
_DEEPER = Text(
    "Each stage must be at least 0.05 m deeper than the one before. Depths are from the original ground.",
    "各段の深さは前段より 0.05 m 以上深くしてください。深さは原地盤面から測ります。",
)
_FIRST_BERM = Text(
    "The first stage starts at the original ground and has no berm. Clear it.",
    "第 1 段は原地盤面から始まるため小段はありません。空欄にしてください。",
)
_THROUGH_BASE = Text(
    "The layers end at {base:g} m. Continue them to the firm base, at least 0.1 m below this floor.",
    "土層が深度 {base:g} m で終わっています。この掘削底面より 0.1 m 以上深い基盤まで入力してください。",
)
_FEW_TRIALS = Text(
    "Enter 20 trials or more, or 0 for no check.", "試行回数は 20 以上にするか、検算しない場合は 0 にしてください。"
)
_NO_STRENGTH = Text(
    "This layer has no strength. Enter c, its increase with depth, or φ.",
    "この層には強度がありません。c、その増加率、φ のいずれかを入力してください。",
)


def _cv(symbol: str, most: float, used: When | None = None) -> Entry:
    return Entry(
        f"CV of {symbol}", f"{symbol} の変動係数", ge=0, le=2, usual=(0.001, most), unusual=AS_A_RATIO, used=used
    )


class Dig(Model):
    """One stage of digging."""

    name: Annotated[str, Entry("Stage", "段階", max_items=100)] = ""
    depth: Annotated[float, Entry("Depth of the floor", "掘削深さ", "m", ge=0.1, le=200, usual=(0.3, 40))]
    slope: Annotated[float, Entry("Slope 1:n", "法勾配 1:n", ge=0, le=10)]
    berm: Annotated[float, Entry("Berm above", "上側の小段幅", "m", ge=0, le=200)] = 0.0


class Stratum(Model):
    """A level layer. Its five properties are independent, and each varies as one throughout the layer."""

    name: Annotated[str, Entry("Layer", "土層名", max_items=100)] = ""
    thickness: Annotated[float, Entry("Thickness", "層厚", "m", ge=0.01, le=500, usual=(0.1, 50))]
    gamma: Annotated[float, Entry("Total γ **", "湿潤単位体積重量 γ **", gt=0, le=100)]
    cv_gamma: Annotated[float, _cv("γ", 0.15)] = 0.0
    k0: Annotated[float, Entry("K0′", "K0′", gt=0, le=5, usual=(0.3, 1.5))]
    cv_k0: Annotated[float, _cv("K0′", 0.4)] = 0.0
    modulus: Annotated[float, Entry("Modulus E *", "変形係数 E *", ge=1, le=1e8)]
    cv_modulus: Annotated[float, _cv("E", 0.7)] = 0.0
    cohesion: Annotated[float | None, Entry("c at the top *", "上端の粘着力 c *", ge=0, le=1e5)] = None
    cohesion_gradient: Annotated[float, Entry("Increase of c *", "c の増加率 *", "/m", ge=0, le=1e3)] = 0.0
    cv_cohesion: Annotated[float | None, _cv("c", 0.6)] = None
    phi_deg: Annotated[float, Entry("φ", "φ", "°", ge=0, le=60, usual=(5, 45))] = 0.0
    cv_tan_phi: Annotated[float, _cv("tan φ", 0.3, When("phi_deg"))] = 0.0
    poisson: Annotated[float | None, Entry("Own ν", "層ごとの ν", ge=0, le=0.4999)] = None
    deposit: Annotated[str, Entry("Deposit", "堆積層", max_items=100)] = ""

    @model_validator(mode="after")
    def _has_strength(self) -> Self:
        if self.cohesion == 0 and not (self.cohesion_gradient or self.phi_deg):
            raise InputError(_NO_STRENGTH, "cohesion")
        return self


class Strata(Model):
    """Level ground described by the mean and the scatter of each layer's properties."""

    stress_unit: Annotated[StressUnit, STRESS_UNIT] = "kPa"
    weight_unit: Annotated[WeightUnit, WEIGHT_UNIT] = "kN/m3"
    water_depth: Annotated[float, Entry("Depth of the water table", "地下水位の深度", "m", ge=0, le=1000)] = 0.0
    gamma_w: Annotated[float, Entry("Unit weight of water", "水の単位体積重量", "kN/m³", ge=9, le=11)] = 9.8
    layers: Annotated[
        tuple[Stratum, ...],
        Entry("Layer properties", "各層の土質定数", min_items=1, max_items=30, rows=8, note=_LAYERS),
    ]


class ExcavationCase(Case):
    """A symmetric, unsupported cut in level ground."""

    analysis: Annotated[Literal["excavation"], ANALYSIS] = "excavation"
    floor_width: Annotated[
        float, Entry("Width of the last floor", "最終掘削底面の幅", "m", ge=0.2, le=2000, group=Text("Cut", "掘削断面"))
    ]
    flooded: Annotated[bool, Entry("Dug under water", "水中掘削", note=_FLOODED)] = False
    stages: Annotated[
        tuple[Dig, ...], Entry("Stages of digging", "掘削段階", min_items=1, max_items=20, rows=6, note=_STAGES)
    ]
    strata: Annotated[
        Strata | None, Entry("Ground by layer properties", "土質定数による地盤", note=_EITHER, folded=False)
    ] = None
    ground: Annotated[CamClayGround | None, Entry("Ground by Cam-clay", "カムクレイによる地盤", note=_EITHER)] = None
    target_pf: Annotated[
        float | None,
        Entry("Target Pf", "目標破壊確率", gt=0, le=0.5, note=_TARGET, group=Text("Analysis settings", "解析条件")),
    ] = None
    poisson: Annotated[float, Entry("Poisson's ratio ν", "ポアソン比 ν", ge=0, le=0.4999, note=_POISSON)] = 0.499
    element_size: Annotated[
        float | None, Entry("Element size", "要素寸法", "m", ge=0.01, le=50, note=_SIZE, folded=True)
    ] = None
    behind_crest: Annotated[
        float | None,
        Entry(
            "Mesh width behind the crest", "法肩から側方境界までの距離", "m", ge=1, le=5000, note=_BEHIND, folded=True
        ),
    ] = None
    trials: Annotated[
        int,
        Entry("Trials of the sampling check", "検算の試行回数", ge=0, le=100_000, suggest=(0, 200, 1000), note=_TRIALS),
    ] = 0
    seed: Annotated[int, SEED] = 1
    boreholes: Annotated[Boreholes | None, BOREHOLES] = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        ground = self.strata or self.ground
        if ground is None or (self.strata and self.ground):
            raise InputError(_ONE_GROUND, "strata")
        if 0 < self.trials < 20:
            raise InputError(_FEW_TRIALS, "trials")
        if self.stages[0].berm:
            raise InputError(_FIRST_BERM, "stages", 0, "berm")
        for index in range(1, len(self.stages)):
            if self.stages[index].depth < self.stages[index - 1].depth + 0.05 - 1e-9:
                raise InputError(_DEEPER, "stages", index, "depth")
        base = sum(layer.thickness for layer in ground.layers)
        if self.stages[-1].depth > base - 0.1 + 1e-9:
            raise InputError(_THROUGH_BASE.format(base=base), "stages", len(self.stages) - 1, "depth")
        return self
