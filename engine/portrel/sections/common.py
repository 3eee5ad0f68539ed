"""What makes a slip case of a few dimensions, and leads its warnings back to them."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Annotated, Any, ClassVar, Self

from pydantic import model_validator

from portrel.declare import Case, Entry, Point, Polyline, inputs
from portrel.errors import InputError, Notice, Place, PortrelError
from portrel.sections.parts import LevelLayer, out_of_order, require
from portrel.slip import SlipCase
from portrel.slip.analysis import analyse_slip
from portrel.slip.inputs.parts import Search
from portrel.slip.inputs.settings import METHOD, RELIABILITY, VERIFICATION, Method, Reliability, Verification
from portrel.slip.result import SlipResult
from portrel.standard.factors import PORT_FACTORS, PortFactor, cells
from portrel.text import Language, Text
from portrel.walls.overall.section import STRUCTURE, slip_section, soil

RUBBLE, FILL = Text("Rubble", "捨石"), Text("Fill", "埋土")
_SETTINGS = ("method", "verification", "reliability", "search", "port_factors")
_BOTTOM, _ABOVE = Text("The bottom", "下端の標高"), Text("the top of this layer", "この層の上端")
_BERM = Text(
    "A berm needs both its width and its level. Enter both, or clear both.",
    "押え盛土には幅と天端高の両方が必要です。両方を入力するか、両方を空欄にしてください。",
)


@dataclass(frozen=True)
class Body:
    """A part that is built, which fills the space from the parts before it down to `bottom`."""

    name: Text
    material: str
    """How the names of its inputs start: "rubble", "fill" or "caisson"."""
    bottom: Sequence[Point] | float


@dataclass(frozen=True)
class Outline:
    """The corners of a section, from left to right. Every line goes on level beyond its ends."""

    surface: Sequence[Point]
    bodies: Sequence[Body]
    water: Sequence[Point]
    surcharges: Sequence[tuple[float, float, float]] = ()
    barriers: Sequence[dict[str, float]] = field(default_factory=list)


class CommonSection(Case):
    """A section from its dimensions. The sea is on the left, and the circle is sought without a pass point."""

    method: Annotated[Method, METHOD] = "modified_fellenius"
    verification: Annotated[Verification, replace(VERIFICATION, folded=False)] = Verification()
    reliability: Annotated[Reliability | None, RELIABILITY] = None
    search: Annotated[Search, Entry("Limits of the search", "探索の制限")] = Search()
    port_factors: Annotated[tuple[PortFactor, ...], PORT_FACTORS] = cells("slip")

    ORDER: ClassVar[Sequence[tuple[str, str, str]]] = ()
    """How its levels must stand to one another."""
    NOT_CHECKED: ClassVar[tuple[str, ...]] = ()
    """What its verdict leaves out, besides what that of any slip section does."""

    def outline(self) -> Outline:
        """Return what is built."""
        raise NotImplementedError

    def ground_level(self) -> float:
        """Return the top of the first layer."""
        return float(getattr(self, "seabed"))  # noqa: B009

    def _level_layers(self) -> list[tuple[float, LevelLayer]]:
        rows: Sequence[LevelLayer] = getattr(self, "layers")  # noqa: B009
        return list(zip([self.ground_level(), *(row.bottom_level for row in rows)], rows, strict=False))

    @model_validator(mode="after")
    def _levels_are_in_order(self) -> Self:
        for name, relation, other in self.ORDER:
            require(self, name, relation, other)
        for index, (top, row) in enumerate(self._level_layers()):
            if row.bottom_level >= top:
                words = out_of_order(_BOTTOM, row.bottom_level, "<", _ABOVE, top)
                raise InputError(words, "layers", index, "bottom_level")
        self.outline()
        return self

    def _layer(self, body: Body, language: Language | None) -> dict[str, Any]:
        start = f"{body.material}_"
        given = {name.removeprefix(start): value for name, value in self if name.startswith(start)}
        name = body.name.into(language) if language else f"{body.name.en} / {body.name.ja}"
        return given | {"name": name, "bottom": body.bottom} | (STRUCTURE if body.material == "caisson" else {})

    def section(self, language: Language | None = None) -> SlipCase:
        """Return the ordinary slip case. Without a `language`, the built parts are named in both."""
        shape = self.outline()
        layers: list[Any] = [self._layer(body, language) for body in shape.bodies]
        for top, row in self._level_layers():
            weights = (row.gamma_wet or row.gamma_sat, row.gamma_sat)
            layers.append(soil(row.name, top, row.bottom_level, weights, row.phi_deg, (row.c0, row.k), row.clay_cv))
        settings = {name: getattr(self, name) for name in (*_SETTINGS, *Case.model_fields) if name != "analysis"}
        settings["search"] = self.search.changed(barriers=(*self.search.barriers, *shape.barriers))
        try:
            built = slip_section(shape.surface, layers, shape.water, shape.surcharges, shape.surface[0], **settings)
        except InputError as error:
            raise error.of(map(self.traced, error.notices)) from None
        return built.changed(pass_point=None)

    def _source(self, place: Place) -> Place:
        if place[:1] == ("layers",) and place[1:] and isinstance(index := place[1], int):
            bodies, key = self.outline().bodies, str(place[2]) if place[2:] else "name"
            if index >= len(bodies):
                own = {"bottom": "bottom_level", "cv_c": "clay_cv"}.get(key, key)
                return "layers", index - len(bodies), own if own in LevelLayer.model_fields else "name"
            place = (f"{bodies[index].material}_{key}",)
        return place if any((item.name,) == place[:1] for item in inputs(type(self))) else ()

    def traced(self, notice: Notice) -> Notice:
        """Return a notice about `section` as one about the input that its place was built from."""
        return replace(notice, place=self._source(notice.place))


def analyse_section(case: CommonSection) -> SlipResult:
    """Run the slip case that the dimensions build."""
    section = case.section()
    try:
        result = analyse_slip(section)
    except PortrelError as error:
        raise error.of(map(case.traced, error.notices)) from None
    warnings = tuple(map(case.traced, result.warnings))
    return replace(result, warnings=warnings, not_checked=(*case.NOT_CHECKED, *result.not_checked))


def face(top: float, foot: float, slope: float, berm_width: float, berm_level: float | None) -> Polyline:
    """Return a slope that rises from its toe on the left to its shoulder at x = 0.

    >>> face(2, -4, 2, 5, -1)
    ((-17, -4), (-11, -1), (-6, -1), (0, 2))
    """
    if bool(berm_width) != (berm_level is not None):
        raise InputError(_BERM, "berm_level" if berm_width else "berm_width")
    toe = (-(top - foot) * slope - berm_width, foot)
    if berm_level is None:
        return toe, (0, top)
    inner = -(top - berm_level) * slope
    return toe, (inner - berm_width, berm_level), (inner, berm_level), (0, top)
