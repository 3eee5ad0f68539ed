"""The sketches of the common sections, in the coordinates of the slip case that each builds."""

from collections.abc import Callable, Iterator, Sequence

from portrel.text import Text
from portrel_addin.sheets.report import Words
from portrel_addin.sheets.template.sketches import SOIL, WATER, At, Line, Mark, drawn_slope, either, typed_slope
from portrel_addin.sheets.writer.styles import INK

__all__ = ["SECTION_SKETCHES"]

_Parts = Iterator[Line | Mark]
_CREST, _SEABED, _SEA = Text("Crest", "天端高"), Text("Seabed", "海底面高"), Text("Sea", "潮位")
_RESIDUAL, _LOAD = Text("R.W.L.", "残留水位"), Text("q =", "上載荷重")
_ORANGE, _STONE = "#D9822B", "#7A7F87"
_MOST_LAYERS = 10


def _reach(ground: str, layers: int) -> str:
    """Return how far the ground is drawn beyond what is built."""
    bottoms = ",".join(f"{{layers.{index}.bottom_level}}" for index in range(min(layers, _MOST_LAYERS)))
    return f"(1.6*({{crest}}-MIN({ground},{bottoms})))"


def _over(level: str, reach: str) -> str:
    """Return the height of a label that is to stand clear above a level. The drawing's scale follows its reach."""
    return f"{level}+0.05*{reach}"


def _crest(reach: str) -> Mark:
    return Mark(_CREST, "{crest}", ("0", _over("{crest}", reach)), "left")


def _layers(ground: str, ends: At, layers: int) -> _Parts:
    """Yield each layer's bottom. One above the ground in front starts at the wall, and a blank one is not seen."""
    for index in range(min(layers, _MOST_LAYERS)):
        bottom = f"{{layers.{index}.bottom_level}}"
        level = either(bottom, ground)
        start, end = f"({ends[0]})*({level}<={ground})", f"({ends[1]})*ISNUMBER({bottom})"
        yield Line("", [(start, level), (end, level)], SOIL, 0.75)
        yield Mark("", bottom, (ends[1], level), "right", f"{{layers.{index}.name}}")


def _ground(name: Words, ground: str, ends: At, layers: int) -> _Parts:
    """Yield the original ground, level from end to end, and its layers."""
    yield Line("", [(end, ground) for end in ends], SOIL)
    yield Mark(name, ground, (ends[0], ground), "left")
    yield from _layers(ground, ends, layers)


def _load(start: str, end: str, level: str) -> _Parts:
    top = f"{level}+1.2*(N({{surcharge}})>0)"
    yield Line("", [(start, level), (start, top), (end, top), (end, level)], _ORANGE, 1)
    yield Mark(_LOAD, "{surcharge}", (f"({start}+3*({end}))/4", top))


def _water(ends: At, rise: At) -> _Parts:
    sea, behind = "{sea_level}", either("{residual_level}", "{sea_level}")
    yield Line("", [(ends[0], sea), (rise[0], sea), (rise[1], behind), (ends[1], behind)], WATER)
    yield Mark(_SEA, sea, (f"0.7*({ends[0]})", sea))
    yield Mark(_RESIDUAL, "{residual_level}", (ends[1], behind), "right")


def _face(foot: str) -> list[At]:
    level, berm, slope = either("{berm_level}", foot), "N({berm_width})", drawn_slope("slope")
    inner = f"-({{crest}}-{level})*{slope}"
    return [(f"-({{crest}}-{foot})*{slope}-{berm}", foot), (f"{inner}-{berm}", level), (inner, level), ("0", "{crest}")]


def _revetment(layers: int) -> _Parts:
    front, land, reach = _face("{seabed}"), either("{land}", "{crest}"), _reach("{seabed}", layers)
    edge, heel = (f"{{crest_width}}+({{crest}}-{y})*{drawn_slope('back_slope')}" for y in (land, "{seabed}"))
    ends = f"{front[0][0]}-0.6*{reach}", f"{heel}+0.8*{reach}"
    yield from _ground(_SEABED, "{seabed}", ends, layers)
    yield Line("", [*front, ("{crest_width}", "{crest}"), (heel, "{seabed}")], INK, 1.75)
    yield Line("", [(edge, land), (ends[1], land)], INK)
    yield _crest(reach)
    yield Mark("1:", typed_slope("slope"), (front[0][0], _over("{seabed}", reach)), "left")
    yield from _water(ends, ("0", "{crest_width}"))
    yield from _load(edge, ends[1], land)


def _embankment(layers: int) -> _Parts:
    left, reach = _face("{ground}"), _reach("{ground}", layers)
    right = [(f"{{crest_width}}-({x})", y) for x, y in reversed(left)]
    ends = f"{left[0][0]}-0.6*{reach}", f"{right[-1][0]}+0.6*{reach}"
    yield from _ground(Text("Ground", "原地盤高"), "{ground}", ends, layers)
    yield Line("", [*left, *right], INK, 1.75)
    yield _crest(reach)
    yield Mark("1:", typed_slope("slope"), (right[-1][0], _over("{ground}", reach)), "right")
    yield Line("", [(end, "{water_level}") for end in ends], WATER)
    yield Mark(Text("Water", "水位"), "{water_level}", (ends[1], "{water_level}"), "right")
    yield from _load("N({setback})", "{crest_width}-N({setback})", "{crest}")


def _sheet_pile(layers: int) -> _Parts:
    reach, ground = _reach("{seabed}", layers), either("{ground}", "{seabed}")
    ends, tip = (f"-{reach}", reach), either("{tip}", "{seabed}")
    yield Line("", [(ends[0], "{seabed}"), ("0", "{seabed}"), ("0", "{crest}"), (reach, "{crest}")], INK)
    yield Line("", [("0", ground), (reach, ground)], SOIL)
    yield Mark(_SEABED, "{seabed}", (ends[0], "{seabed}"), "left")
    yield from _layers("{seabed}", ends, layers)
    yield Line("", [("0", "{crest}"), ("0", tip)], INK, 2.5)
    yield _crest(reach)
    yield Mark(Text("Tip", "矢板下端高"), "{tip}", ("0", tip), "right")
    yield from _water(ends, ("0", "0"))
    yield from _load("0", reach, "{crest}")


def _on_mound(layers: int) -> tuple[At, list[Line | Mark]]:
    """Return the ends of the ground, and the caisson with all that is under it."""

    def at(drop: str, y: str) -> Sequence[At]:
        run = f"({drop})*{drawn_slope('slope')}"
        return (f"-N({{front_berm}})-{run}", y), (f"{{width}}+N({{back_berm}})+{run}", y)

    base, trench = either("{base}", "{crest}"), either("{trench}", "{seabed}")
    toes, top = at(f"{base}-{{seabed}}", "{seabed}"), at("0", base)
    floor, reach = at(f"{base}-2*{{seabed}}+{trench}", trench), _reach("{seabed}", layers)
    ends = f"{toes[0][0]}-0.6*{reach}", f"{toes[1][0]}+0.6*{reach}"
    return ends, [
        *_ground(_SEABED, "{seabed}", ends, layers),
        Line("", [toes[0], *top, toes[1], floor[1], floor[0], toes[0]], _STONE, 1.5),
        Line("", [("0", base), ("0", "{crest}"), ("{width}", "{crest}"), ("{width}", base), ("0", base)], INK, 2),
        _crest(reach),
        Mark(Text("Base", "底面高"), "{base}", ("0", _over(base, reach)), "left"),
        Mark(Text("B =", "幅"), "{width}", ("{width}/4", _over("{crest}+1.2", reach)), "right"),
    ]


def _breakwater(layers: int) -> _Parts:
    ends, parts = _on_mound(layers)
    yield from parts
    yield Line("", [(end, "{sea_level}") for end in ends], WATER)
    yield Mark(_SEA, "{sea_level}", (f"0.7*({ends[0]})", "{sea_level}"))


def _gravity_quay(layers: int) -> _Parts:
    ends, parts = _on_mound(layers)
    top = either("{stone_level}", "{base}")
    edge = "{width}+N({stone_width})"
    yield from parts
    yield Line(
        "", [("{width}", top), (edge, top), (f"{edge}+({top}-{{base}})*{drawn_slope('stone_slope')}", "{base}")], _STONE
    )
    yield Line("", [("{width}", "{crest}"), (ends[1], "{crest}")], INK)
    yield from _water(ends, ("0", "{width}"))
    yield from _load("0", ends[1], "{crest}")


SECTION_SKETCHES: dict[str, Callable[[int], _Parts]] = {
    "slip_revetment": _revetment,
    "slip_breakwater": _breakwater,
    "slip_gravity_quay": _gravity_quay,
    "slip_sheet_pile": _sheet_pile,
    "slip_embankment": _embankment,
}
"""Each takes the number of rows in the table of layers."""
