"""The dimensioned sketches of walls and fills, as formulas in which ``{key}`` is the cell of an input.

They show the main levels and widths, to tell one dimension from another. The report draws the whole section.
"""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from portrel.text import Text
from portrel_addin.sheets.report import Words
from portrel_addin.sheets.writer.styles import INK

__all__ = ["SKETCHES", "SOIL", "WATER", "At", "Line", "Mark", "drawn_slope", "either", "typed_slope"]

At = tuple[str, str]
WATER, SOIL = "#2B7BBA", "#8C6D46"
_CREST, _SEABED = Text("Crest", "天端高"), Text("Seabed", "海底面")
_BASE, _WIDTH = Text("Base", "底面高"), Text("Width", "堤体幅")
_STAGES = 6


class Line(NamedTuple):
    """A line through points."""

    name: Words
    points: Sequence[At]
    colour: str = INK
    weight: float = 1.25


class Mark(NamedTuple):
    """A name and a value, written beside a point once the value is there."""

    name: Words
    value: str
    at: At
    side: Literal["above", "below", "left", "right"] = "above"
    named_by: str = ""
    """A formula whose text stands before `name`."""


def either(first: str, second: str) -> str:
    """Return the formula of `first` if that is a number, and otherwise of `second`."""
    return f"IF(ISNUMBER({first}),{first},{second})"


def typed_slope(key: str) -> str:
    """Return a slope as a number. Its cell is text, so that 1:2 does not turn into a time."""
    return f'IFERROR(1*SUBSTITUTE(SUBSTITUTE({{{key}}},"：",":"),"1:",""),NA())'


def drawn_slope(key: str) -> str:
    """Return the slope to draw: 1:2 until one is typed."""
    return f"IFERROR({typed_slope(key)},2)"


def _level(
    name: Words, value: str, ends: At, colour: str, side: Literal["above", "below"] = "above"
) -> list[Line | Mark]:
    """Return a level between two x, with its name and value."""
    middle = f"({ends[0]}+{ends[1]})/2"
    return [Line("", [(end, value) for end in ends], colour), Mark(name, value, (middle, value), side)]


def _caisson(top: str, base: str, narrow: bool = False) -> tuple[str, list[Line | Mark]]:
    """Return the width, and the upright part with its sea face at x = 0. A narrow one is labelled from outside."""
    known = either("{width}", "{result.width}")
    width = either(known, f"0.8*({top}-{base})")
    middle, height = f"{width}/2", f"({top}+{base})/2"
    return width, [
        Line("", [("0", base), ("0", top), (width, top), (width, base), ("0", base)], INK, 2),
        Mark(_CREST, top, (middle, top)),
        Mark(_BASE, base, (width, base), "right") if narrow else Mark(_BASE, base, (middle, base)),
        Mark(_WIDTH, known, (width, height), "right") if narrow else Mark(_WIDTH, known, (middle, height)),
    ]


def _quay() -> Iterator[Line | Mark]:
    width, caisson = _caisson("{crest}", "{base}", narrow=True)
    reach = "1.5*({crest}-{base})"
    yield from caisson
    yield Line("", [(f"-{reach}", "{base}"), ("0", "{base}")], SOIL)
    yield Line("", [(width, "{crest}"), (f"{width}+{reach}", "{crest}")], SOIL)
    yield from _level("H.W.L.", "{hwl}", (f"-{reach}", "0"), WATER)
    yield from _level("L.W.L.", "{lwl}", (f"-{reach}", "0"), WATER, "below")
    yield Mark(Text("Surcharge", "上載荷重"), "{surcharge}", (f"{width}+{reach}/2", "{crest}"))


def _breakwater() -> Iterator[Line | Mark]:
    width, caisson = _caisson("{crest_level}", "{base_level}")
    run = f"{drawn_slope('mound_slope')}*({{base_level}}-{{seabed_level}})"
    sea, harbour = "-N({sea_berm})", f"{width}+N({{harbour_berm}})"
    toes = f"{sea}-{run}", f"{harbour}+{run}"
    yield from caisson
    yield Line(
        "",
        [(toes[0], "{seabed_level}"), (sea, "{base_level}"), (harbour, "{base_level}"), (toes[1], "{seabed_level}")],
        SOIL,
    )
    yield from _level(_SEABED, "{seabed_level}", (f"{toes[0]}-5", f"{toes[1]}+5"), SOIL, "below")
    yield from _level(Text("Tide", "設計潮位"), "{tide_level}", (f"{toes[0]}-5", "0"), WATER)
    over_berm = "{base_level}+0.11*({crest_level}-{seabed_level})"
    yield Mark(Text("Berm", "港外肩"), "{sea_berm}", ("0", over_berm), "left")
    yield Mark(Text("Berm", "港内肩"), "{harbour_berm}", (width, over_berm), "right")


def _pile() -> Iterator[Line | Mark]:
    reach, known = "3*({crest}-{seabed})", either("{tip}", "{result.tip}")
    tip = either(known, "2*{seabed}-{crest}")
    yield Line("", [("0", "{crest}"), ("0", tip)], INK, 2.5)
    yield Mark(Text("Tip", "矢板下端高"), known, ("0", tip), "right")
    yield from _level(_CREST, "{crest}", ("0", reach), SOIL)
    yield from _level(_SEABED, "{seabed}", (f"-{reach}", "0"), SOIL, "below")
    yield from _level("L.W.L.", "{lwl}", (f"-{reach}", "0"), WATER)
    yield from _level(Text("R.W.L.", "残留水位"), "{residual_level}", ("0", reach), WATER, "below")


def _tie() -> Iterator[Line | Mark]:
    level = either("{tie_level}", "{crest}")
    yield Line("", [("0", level), ("4*({crest}-{seabed})", level)], INK)
    yield Mark(Text("Tie", "タイ材"), "{tie_level}", ("4*({crest}-{seabed})", level), "right")


def _fill() -> Iterator[Line | Mark]:
    toe, level, half = "0", "0", "{base_width}/2"
    yield Line("", [("-5", "0"), ("{base_width}+5", "0")], SOIL)
    yield Mark(Text("Base width", "敷幅"), "{base_width}", (half, "0"), "below")
    # A lift is thinner than a line of text, so the lifts are named side by side over the fill.
    heights = ",".join(f"{{stages.{stage}.height}}" for stage in range(_STAGES))
    count = f"COUNT({heights})"
    for stage in range(_STAGES):
        height, berm = (f"N(1*{{stages.{stage}.{name}}})" for name in ("height", "berm"))
        slope = drawn_slope(f"stages.{stage}.slope")
        toe += f"+{berm}"
        edge, top = f"{toe}+{height}*{slope}", f"{level}+{height}"
        yield Line("", [(toe, level), (edge, top), (f"2*{half}-({edge})", top), (f"2*{half}-({toe})", level)])
        name = Text("Lift {n}:", "{n}段目").format(n=stage + 1)
        x = f"{half}+(MIN({stage + 1},{count})-({count}+1)/2)*({{base_width}}+10)/MAX({count},4)"
        yield Mark(name, f"{{stages.{stage}.height}}", (x, f"SUM({heights})"))
        toe, level = edge, top


SKETCHES: dict[str, Sequence[Line | Mark]] = {
    "caisson_quay": list(_quay()),
    "breakwater": list(_breakwater()),
    "sheet_pile": list(_pile()),
    "anchored_sheet_pile": [*_pile(), *_tie()],
    "staged_fill": list(_fill()),
}
