"""The inputs of a cantilever sheet-pile quay."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import model_validator

from portrel.declare import ANALYSIS, Entry, When
from portrel.declare.load_case import LOAD_CASES, LoadCase
from portrel.errors import InputError, Notice
from portrel.published import kishi
from portrel.soil.logs import LOGS, Logs
from portrel.standard import port_2018
from portrel.standard.factors import PORT_FACTORS, PortFactor, cells
from portrel.text import Text
from portrel.walls import quay_inputs as common
from portrel.walls.modes import WallSampling
from portrel.walls.mound import SLIP
from portrel.walls.pile import wall
from portrel.walls.pile.phri import Ground, reaction_from_n
from portrel.walls.pile.sections import Pipe
from portrel.walls.pile.tables import CATALOGUE, OwnFactor, OwnStatistic, Section, Soil
from portrel.walls.pile.wall import STEEL, PileWall

__all__ = ["SheetPileCase"]

FACILITIES = {
    "earthquake_resistant": Text("Earthquake-resistant", "耐震強化施設"),
    "other": Text("Other", "耐震強化施設以外"),
}
FACTOR_SETS = {
    "table_2": Text("Kishi, Table 2", "岸の論文の表-2"),
    "derived": Text("From this wall's FORM", "感度係数から算定"),
    "port_2018": port_2018.LABEL,
}

_KISHI = When("factor_set", "table_2", "derived")

_ABOVE_YIELD = Text(
    "The allowable stress exceeds the yield stress. Correct either.",
    "許容応力度が降伏強度を超えています。いずれかを修正してください。",
)


class SheetPileCase(PileWall):
    """A steel sheet-pile wall without anchors, before level ground."""

    analysis: Annotated[Literal["sheet_pile"], ANALYSIS] = "sheet_pile"

    allowable_stress: Annotated[
        float,
        Entry("Allowable stress", "許容応力度", "N/mm²", gt=0, le=2000, usual=(120, 300), group=STEEL, used=_KISHI),
    ] = 180.0
    seismic_allowable_stress: Annotated[
        float | None,
        Entry(
            "Allowable stress in the earthquake",
            "地震時の許容応力度",
            "N/mm²",
            gt=0,
            le=2000,
            used=When("kh"),
            folded=True,
            note=Text("Blank: 1.5 times the above (from memory)", "空欄は許容応力度の 1.5 倍（記憶による慣用値）"),
        ),
    ] = None

    ground: Annotated[Ground, wall.ground_entry(Text("Lateral resistance (PHRI)", "横抵抗（港研方式）"))] = "C"
    reaction: Annotated[float | None, wall.REACTION] = None
    n_value: Annotated[float | None, wall.N_VALUE] = None

    verdict_by: Annotated[
        common.Method, common.verdict_entry(Text("Allowable stress", "許容応力度法"), Text("Checks", "照査"))
    ] = "both"
    facility: Annotated[Literal["earthquake_resistant", "other"], Entry("Facility", "施設区分", choices=FACILITIES)] = (
        "other"
    )
    factor_set: Annotated[
        Literal["table_2", "derived", "port_2018"],
        Entry("Partial factors", "部分係数", choices=FACTOR_SETS, former={"table_2": "岸 表-2"}),
    ] = "table_2"
    target_beta: Annotated[
        float | None,
        Entry(
            "Target β",
            "目標信頼性指標",
            gt=0,
            le=6,
            folded=True,
            note=Text("Blank: 3.6 if earthquake-resistant, else 2.7", "空欄は耐震強化施設 3.6、それ以外 2.7"),
        ),
    ] = None
    allowable_deflection: Annotated[
        float | None,
        Entry(
            "Allowable deflection of the crest",
            "天端の許容変位量",
            "mm",
            gt=0,
            le=5000,
            usual=(10, 500),
            note=Text("Blank: not checked", "空欄は照査しない"),
        ),
    ] = None
    check_slip: Annotated[bool | None, SLIP] = None

    sampling: Annotated[WallSampling, common.SAMPLING] = WallSampling()
    layers: Annotated[tuple[Soil, ...], wall.LAYERS]
    sections: Annotated[tuple[Section, ...], wall.SECTIONS] = CATALOGUE
    pipes: Annotated[tuple[Pipe, ...], wall.PIPES] = ()
    factors: Annotated[
        tuple[OwnFactor, ...], Entry("Own partial factors", "部分係数の入力", max_items=9, rows=4, used=_KISHI)
    ] = ()
    statistics: Annotated[tuple[OwnStatistic, ...], Entry("Own statistics", "統計量の入力", max_items=6, rows=3)] = ()
    load_cases: Annotated[tuple[LoadCase, ...], LOAD_CASES] = ()
    port_factors: Annotated[tuple[PortFactor, ...], PORT_FACTORS] = cells("cantilever", "slip")
    logs: Annotated[Logs | None, LOGS] = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if found := [*self.wall_problems(self.seabed), *self._own_problems()]:
            raise InputError.of(found)
        return self

    def _own_problems(self) -> Iterator[Notice]:
        yield from common.repeats([row.quantity for row in self.factors], "factors", "quantity")
        yield from common.statistic_problems(self.statistics)
        if (self.reaction is None) == (self.n_value is None):
            yield Notice(wall.ONE_REACTION, ("reaction",))
        for name in ("allowable_stress", "seismic_allowable_stress"):
            if self.factor_set != "port_2018" and (getattr(self, name) or 0.0) > self.yield_stress:
                yield Notice(_ABOVE_YIELD, (name,))

    @property
    def methods(self) -> tuple[str, ...]:
        """The checks of the permanent stress that give the verdict. The 2018 check stands as "level1"."""
        if self.factor_set == "port_2018":
            return ("level1",)
        return ("safety_factor", "level1") if self.verdict_by == "both" else (self.verdict_by,)

    @property
    def checks_slip(self) -> bool:
        """Whether circular slip is part of the verdict."""
        return self.factor_set == "port_2018" if self.check_slip is None else self.check_slip

    @property
    def seismic_allowable(self) -> float:
        """The allowable stress in an earthquake."""
        return self.seismic_allowable_stress or min(1.5 * self.allowable_stress, self.yield_stress)

    @property
    def subgrade(self) -> float:
        """kc or ks."""
        return self.reaction or reaction_from_n(self.n_value or 0.0, self.ground)

    @property
    def target(self) -> float:
        """The target reliability index."""
        return self.target_beta or kishi.TARGET_BETA[self.facility]
