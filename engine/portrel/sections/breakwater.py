"""A composite breakwater in still water."""

from typing import Annotated, Literal

from portrel.declare import ANALYSIS, Model
from portrel.sections import parts
from portrel.sections.caisson import CAISSON, LEVELS, OnMound
from portrel.sections.common import Body, CommonSection, Outline


class _Water(Model):
    sea_level: Annotated[float, parts.SEA_LEVEL]


class BreakwaterSection(CommonSection, parts.Rubble, parts.Layers, _Water, OnMound):
    """The permanent state: there is no wave force."""

    analysis: Annotated[Literal["slip_breakwater"], ANALYSIS] = "slip_breakwater"

    ORDER = LEVELS
    NOT_CHECKED = ("waves",)

    def outline(self) -> Outline:
        """Return the caisson and its mound."""
        front, back = self.sides()
        return Outline(
            surface=[*front, (0.0, self.crest), (self.width, self.crest), *back],
            bodies=[Body(CAISSON, "caisson", [*front, *back]), *self.rubble()],
            water=[(0.0, self.sea_level)],
        )
