"""Native charts that follow the coordinates as they are typed."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from xlsxwriter.utility import xl_range_abs

from portrel_addin.sheets.form import Field
from portrel_addin.sheets.grid import Span
from portrel_addin.sheets.template.canvas import UNSEEN, Canvas
from portrel_addin.sheets.writer.overrides import never_wrap
from portrel_addin.sheets.writer.styles import FONTS, GREY, PALETTE, RULE

__all__ = ["Stroke", "draw"]

_FIRST_COLUMN, _WIDTH = 2, 800
_LEFT, _TOP, _BELOW, _LEGEND = 44, 8, 22, 230
_MOST_STROKES = 50
_ROOM_FOR_LABELS = 1.3
"""How much wider than its lines a sketch is, since levels are named at their ends."""
_NONE = {"none": True}


@dataclass(frozen=True)
class Stroke:
    """One line of a chart: the cells that it follows, and the points that they hold now."""

    name: str | tuple[int, int]
    """Its entry in the legend, or the cell that holds that; "" for none."""
    x: Span
    y: Span
    points: Sequence[Sequence[Any]] = ()
    columns: Sequence[Field] = ()
    """The two plotted columns of a table."""
    colour: str = PALETTE[0]
    weight: float = 1
    marked: bool = True
    label_side: str = ""
    """If given, the name is written on this side of the point, and not in the legend."""

    def cached(self, axis: int) -> list[float | None]:
        """Return the values that a viewer shows until it reads the cells."""
        values = [point[axis] for point in self.points]
        return [(v - datetime.date(1899, 12, 30)).days if isinstance(v, datetime.date) else v for v in values] or [None]


def _series(canvas: Canvas, stroke: Stroke) -> dict[str, Any]:
    dot = {"type": "circle", "size": 4 if stroke.columns else 3, "fill": {"color": stroke.colour}, "border": _NONE}
    font = {"name": FONTS[canvas.language], "size": 8}
    label = {"data_labels": {"series_name": True, "value": False, "position": stroke.label_side, "font": font}}
    return {
        "name": (stroke.name or " ") if isinstance(stroke.name, str) else [canvas.sheet.name, *stroke.name],
        "categories": [canvas.sheet.name, *stroke.x],
        "values": [canvas.sheet.name, *stroke.y],
        "categories_data": stroke.cached(0),
        "values_data": stroke.cached(1),
        "line": _NONE if stroke.columns or stroke.label_side else {"color": stroke.colour, "width": stroke.weight},
        "marker": dot if stroke.marked and not stroke.label_side else {"type": "none"},
    } | (label if stroke.label_side else {})


def _frame(canvas: Canvas, strokes: Sequence[Stroke], row: int, aspect: float) -> dict[str, Any]:
    """Return an unseen diagonal with the proportions of the plot area, which brings automatic axes near to one scale.

    Fixed axes would be exact, but would cut off a point typed outside them.
    """
    cells = [",".join(xl_range_abs(*getattr(stroke, axis)) for stroke in strokes) for axis in "xy"]
    spans = [f"(MAX({ranges})-MIN({ranges}))" for ranges in cells]
    labelled = any(stroke.label_side for stroke in strokes)
    for axis, share in enumerate((0.53, 0.53 / aspect)):
        across = f"{_ROOM_FOR_LABELS}*" * (labelled and not axis) + spans[0]
        for end, sign in enumerate((-1, 1)):
            half = f"{sign * share:+.4f}*MAX({across},{aspect:.4f}*{spans[1]},10)"
            formula = f"=(MAX({cells[axis]})+MIN({cells[axis]}))/2{half}"
            canvas.sheet.write_formula(row + axis, _FIRST_COLUMN + end, formula, canvas.look(UNSEEN), "")
    x, y = ([canvas.sheet.name, row + axis, _FIRST_COLUMN, row + axis, _FIRST_COLUMN + 1] for axis in (0, 1))
    return {"categories": x, "values": y, "line": {"none": True}, "marker": {"type": "none"}, "name": " "}


def _axis(canvas: Canvas, column: Field | None) -> dict[str, Any]:
    font = {"name": FONTS[canvas.language], "size": 8, "color": GREY, "bold": False}
    axis = {
        "num_font": font,
        "num_format": "yyyy-mm-dd" if column and column.item.kind is datetime.date else "General",
        "label_position": "low",
        "major_tick_mark": "none",
        "line": {"color": RULE},
        "major_gridlines": {"visible": True, "line": {"color": "#E8ECF1", "width": 0.5}},
    }
    if column is None:
        return axis | {"line": _NONE}  # It would run through the section, and through its labels.
    unit = column.item.entry.unit
    return axis | {"name": canvas.say(column.label) + f" ({unit})" * bool(unit), "name_font": font}


def _chart(canvas: Canvas, strokes: Sequence[Stroke], row: int, width: int, height: int) -> Any:
    chart = canvas.book.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    for stroke in strokes:
        chart.add_series(_series(canvas, stroke))
    columns = strokes[0].columns
    chart.set_x_axis(_axis(canvas, columns[0] if columns else None))
    chart.set_y_axis(_axis(canvas, columns[1] if columns else None))
    chart.set_title({"none": True})
    chart.set_size({"width": width, "height": height})
    chart.set_chartarea({"border": {"color": RULE}})
    chart.show_hidden_data()
    if columns:
        chart.set_legend({"none": True})
        return chart
    never_wrap(chart)
    unlisted = [at for at, stroke in enumerate(strokes) if stroke.label_side or not stroke.name]
    room = _LEGEND if len(unlisted) < len(strokes) else 20
    plot = (width - _LEFT - room, height - _TOP - _BELOW)
    layout = {"x": _LEFT / width, "y": _TOP / height, "width": plot[0] / width, "height": plot[1] / height}
    chart.set_plotarea({"layout": layout})
    box = {"x": 1 - (_LEGEND - 14) / width, "y": 0.02, "width": (_LEGEND - 18) / width, "height": 0.96}
    legend = {"font": {"name": FONTS[canvas.language], "size": 7}, "layout": box}
    chart.set_legend(legend | {"delete_series": [*unlisted, len(strokes)]} if room == _LEGEND else _NONE)
    chart.add_series(_frame(canvas, strokes, row + 1, plot[0] / plot[1]))
    return chart


def draw(canvas: Canvas, strokes: Sequence[Stroke], row: int, height: int, last: int) -> None:
    """Put the charts side by side, from `row` down and up to column `last`.

    There is one for all the lines, and one for each table.
    """
    lines = [stroke for stroke in strokes if not stroke.columns]
    # Of too many lines, the spare ones go first, and the derived ones stay.
    lines.sort(key=lambda stroke: stroke.marked and not (stroke.name or stroke.points))
    lines = [*[s for s in lines if s.marked][:_MOST_STROKES], *(s for s in lines if not s.marked)]
    groups = [group for group in (lines, *([s] for s in strokes if s.columns)) if group]
    room = min(_WIDTH, sum(canvas.widths[_FIRST_COLUMN : last + 1]) - 12)
    left = 10
    for group in groups:
        width = room * (1 if group[0].columns else 2) // (len(groups) + bool(lines))
        options = {"x_offset": left, "object_position": 2, "description": str(group[0].name or " ")}
        canvas.sheet.insert_chart(row, _FIRST_COLUMN, _chart(canvas, group, row, width, height), options)
        left += width
