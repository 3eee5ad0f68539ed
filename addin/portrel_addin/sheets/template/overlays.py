"""Lines of a template's drawing that formulas derive from the inputs: outlines, loads, the slip surface, sketches."""

import re
from collections.abc import Iterator, Sequence

from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from portrel.errors import Place
from portrel.text import Text
from portrel_addin.sheets.panel import FIGURES, MOST_FIGURES, SURFACE_POINTS
from portrel_addin.sheets.report import Words
from portrel_addin.sheets.template.canvas import UNSEEN, Canvas
from portrel_addin.sheets.template.drawing import Stroke
from portrel_addin.sheets.template.section_sketches import SECTION_SKETCHES
from portrel_addin.sheets.template.sketches import SKETCHES, Line, Mark, either
from portrel_addin.sheets.template.top import PANEL_ROW

__all__ = ["overlays"]

_FIRST_ROW = 2
_WHITE = UNSEEN._replace(number_format="General", colour="#FFFFFF")
"""For words, which Calc's charts take as their cell shows them."""
_KEY = re.compile(r"\{([a-z_0-9.]+)\}")
_SLIP = Text("Critical surface", "すべり面")


class _Formulas:
    """Writes unseen cells to the right of every input, in three rows of the panel: x, y and words."""

    def __init__(self, canvas: Canvas, analysis: str, figures: int | None) -> None:
        self._canvas, self._column = canvas, len(canvas.widths) + 2
        paths = enumerate(figure.path for figure in FIGURES.get(analysis, ()) if figures is not None)
        self._results = {f"result.{path}": (PANEL_ROW, (figures or 0) + at) for at, path in paths}

    def _cell(self, key: str) -> str:
        place: Place = tuple(int(step) if step.isdecimal() else step for step in key.split("."))
        cell = self._results.get(key) or self._canvas.cells.get(place)
        return xl_rowcol_to_cell(*cell, True, True) if cell else "NA()"

    def _put(self, row: int, formula: str, otherwise: str) -> None:
        spelled = _KEY.sub(lambda key: self._cell(key[1]), f"=IFERROR({formula},{otherwise})")
        self._canvas.sheet.write_formula(
            _FIRST_ROW + row, self._column, spelled, self._canvas.look(_WHITE if row == 2 else UNSEEN, False), ""
        )

    def stroke(self, part: Line | Mark) -> Stroke:
        first = self._column
        if isinstance(part, Mark):
            words = self._canvas.say(part.name)
            name = f"{part.named_by}&" * bool(part.named_by) + ('"1:"' if words == "1:" else f'"{words} "')
            self._put(2, f'IF(ISNUMBER({part.value}),{name}&ROUND({part.value},2)," ")', '" "')
        for point in part.points if isinstance(part, Line) else [part.at]:
            for row, formula in enumerate(point):
                self._put(row, f"1*({formula})", "0")
            self._column += 1
        x, y = ((_FIRST_ROW + row, first, _FIRST_ROW + row, self._column - 1) for row in (0, 1))
        if isinstance(part, Mark):
            return Stroke((_FIRST_ROW + 2, first), x, y, label_side=part.side)
        return Stroke(self._canvas.say(part.name), x, y, colour=part.colour, weight=part.weight, marked=False)


def _slip_surface(name: Words, first: int, home: Sequence[str]) -> Line:
    """Return the surface in the panel's row from column `first`, which shrinks to `home` until there is one."""
    cells = [xl_rowcol_to_cell(PANEL_ROW, first + at, True, True) for at in range(2 * SURFACE_POINTS)]
    known = [either(cell, home[at // SURFACE_POINTS]) for at, cell in enumerate(cells)]
    return Line(name, list(zip(known[:SURFACE_POINTS], known[SURFACE_POINTS:], strict=True)), "#C0392B", 2)


def _outline(row: int, columns: range, colour: str, home: Sequence[str]) -> Line:
    """Return a closed shape. Each blank corner stands for the first, which closes it."""
    x, y = ([xl_rowcol_to_cell(row + axis, column, True, True) for column in columns] for axis in (0, 1))
    first = either(x[0], home[0]), either(y[0], home[1])
    corners = [(either(across, first[0]), either(up, first[1])) for across, up in zip(x, y, strict=True)]
    return Line("", [*corners, first], colour, 1)


def _on_section(canvas: Canvas, surface: int | None) -> Iterator[Line]:
    """What has no values yet shrinks to the first point of the ground, since a chart cannot leave it out."""
    row, column = canvas.cells["surface",]
    home = [f"N({xl_rowcol_to_cell(row + axis, column, True, True)})" for axis in (0, 1)]
    top = f"MAX({xl_range_abs(row + 1, column, row + 1, len(canvas.widths) - 1)})"
    yield from (_outline(*shape, home) for shape in canvas.outlines)
    for index in range(4):
        x1, x2 = (f"{{surcharges.{index}.{end}}}" for end in ("x1", "x2"))
        corners = ((x1, f"{top}+0.5"), (x1, f"{top}+1.5"), (x2, f"{top}+1.5"), (x2, f"{top}+0.5"), (x1, f"{top}+0.5"))
        given = f"COUNT({x1},{x2})=2"
        points = [(f"IF({given},{x},{home[0]})", f"IF({given},{y},{home[1]})") for x, y in corners]
        yield Line("" if index else Text("Surcharges", "上載荷重"), points, "#D9822B")
    if surface is not None:
        yield _slip_surface(_SLIP, surface, home)


def overlays(canvas: Canvas, analysis: str, figures: int | None) -> list[Stroke]:
    """Write the cells of the derived lines. `figures` is the column of the first figure of PORTREL_PANEL."""
    surface = figures and figures + MOST_FIGURES
    parts = [*(_on_section(canvas, surface) if analysis == "slip" else SKETCHES.get(analysis, ()))]
    if analysis in SECTION_SKETCHES and surface:
        layers = sum(place[0] == "layers" and place[-1] == "bottom_level" for place in canvas.cells)
        parts += [*SECTION_SKETCHES[analysis](layers), _slip_surface("", surface, ("0", "{crest}"))]
    formulas = _Formulas(canvas, analysis, figures)
    return [formulas.stroke(part) for part in parts]
