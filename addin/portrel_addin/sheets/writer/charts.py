"""Native charts. Their points stand in folded columns of the same sheet, beside the printed area."""

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np

from portrel.arrays import Floats
from portrel.text import Language
from portrel_addin.sheets.report import Axis, Bars, Chart, Series, Words
from portrel_addin.sheets.writer.frames import FONT_SIZE, TITLE_SIZE, Frame, Scale
from portrel_addin.sheets.writer.measure import say
from portrel_addin.sheets.writer.overrides import never_wrap, write_points_quickly
from portrel_addin.sheets.writer.shading import STROKE, pale, shaded
from portrel_addin.sheets.writer.styles import FONTS, GREY, INK, PALETTE, RULE

Options = dict[str, Any]
_MARKERS = {
    "line_points": ("circle", 5),
    "points": ("circle", 6),
    "dots": ("circle", 2),
    "squares": ("square", 7),
    "cross": ("plus", 10),
}
_NONE = {"none": True}
_NOTHING: Floats = np.empty(0)
_MOST_SERIES = 255


def _to_pixels(values: Floats, scale: Scale, length: float) -> Floats:
    if scale.step:
        return (values - scale.low) / scale.span * length
    return np.asarray(np.log(values / scale.low) / np.log(scale.high / scale.low) * length)


def _from_pixels(pixels: Floats, scale: Scale, length: float) -> Floats:
    share = pixels / length
    return scale.low + share * scale.span if scale.step else scale.low * (scale.high / scale.low) ** share


def _plottable(values: Any, scale: Scale) -> Floats:
    """Return `values` with a gap for each that the axis cannot show, and without digits that no eye could see."""
    numbers = np.asarray(values, dtype=float).ravel()
    numbers = np.where(np.isfinite(numbers) & ((numbers > 0) | bool(scale.step)), numbers, np.nan)
    return numbers.round(6 - int(np.floor(np.log10(scale.span)))) if scale.step else numbers


def _shading(x: Floats, y: Floats, frame: Frame) -> tuple[Floats, Floats]:
    pixels = [_to_pixels(x, frame.x, frame.plot_width), _to_pixels(y, frame.y, frame.plot_height)]
    across, up = shaded(np.column_stack(pixels), frame.plot_height).T
    x, y = _from_pixels(across, frame.x, frame.plot_width), _from_pixels(up, frame.y, frame.plot_height)
    return _plottable(x, frame.x), _plottable(y, frame.y)


def _marker(shape: str, size: float, colour: str) -> Options:
    border = {"color": colour, "width": 1.5} if shape == "plus" else _NONE
    fill = _NONE if shape == "plus" else {"color": colour}
    return {"type": shape, "size": min(max(round(size), 2), 72), "border": border, "fill": fill}


def _look(series: Series, colour: str) -> Options:
    line: Options = _NONE
    if series.style == "area":
        line = {"color": pale(colour), "width": STROKE}
    elif series.style in ("line", "dashed", "line_points"):
        line = {"color": colour, "width": max(1.25 * series.weight, 0.25)}
        line |= {"dash_type": "dash"} if series.style == "dashed" else {}
    if series.style not in _MARKERS:
        return {"line": line, "marker": {"type": "none"}}
    shape, size = _MARKERS[series.style]
    return {"line": line, "marker": _marker(shape, size * series.weight, colour)}


def _legend_box(frame: Frame) -> Options:
    width, height = frame.legend[0] / frame.width, (frame.legend[1] - 2) / frame.height
    return {"layout": {"x": (1 - width) / 2, "y": 1 - frame.legend[1] / frame.height, "width": width, "height": height}}


def _is_cloud(series: Series) -> bool:
    return series.style == "dots" or (series.style in ("points", "squares") and len(series.x) > 30)


class Charts:
    """Draws the charts of one worksheet."""

    def __init__(self, book: Any, sheet: Any, first_column: int, language: Language) -> None:
        self._book, self._sheet, self._language = book, sheet, language
        self.next_column = first_column
        """The first column that holds no points yet."""

    def draw(self, chart: Chart | Bars, frame: Frame) -> Any:
        """Return the XlsxWriter chart."""
        native, hidden = self._scatter(chart, frame) if isinstance(chart, Chart) else self._bars(chart, frame)
        native.set_size({"width": frame.width, "height": frame.height})
        native.set_title({"name": self._say(chart.title), "name_font": self._font(TITLE_SIZE, bold=True)})
        native.set_chartarea({"border": _NONE, "fill": {"color": "#FFFFFF"}})
        legend = {"position": "bottom", "font": self._font(), "delete_series": hidden}
        native.set_legend(
            legend | (_legend_box(frame) if isinstance(chart, Chart) else {}) if frame.legend[1] else _NONE
        )
        native.show_hidden_data()
        return native

    def _say(self, words: Words) -> str:
        # XlsxWriter would take "A!B1" for a reference to a cell.
        return say(words, self._language).replace("!", "!\u200b")[:250]

    def _font(self, size: float = FONT_SIZE, colour: str = INK, bold: bool = False) -> Options:
        return {"name": FONTS[self._language], "size": size, "color": colour, "bold": bold}

    def _column(self, values: Sequence[float | str]) -> list[Any]:
        """Store `values` in the next free column, and return their range."""
        column, self.next_column = self.next_column, self.next_column + 1
        for row, value in enumerate(values, 1):
            if isinstance(value, str):
                self._sheet.write_string(row, column, value)
            elif value == value:
                self._sheet.write_number(row, column, value)
        return [self._sheet.name, 1, column, max(len(values), 1), column]

    def _points(self, x: Floats, y: Floats) -> Options:
        gaps = np.isnan(x) | np.isnan(y)
        across, up = (np.where(gaps, np.nan, each).tolist() for each in (x, y))
        return {"categories": self._column(across), "values": self._column(up)}

    def _axis(self, axis: Axis, scale: Scale) -> Options:
        tiny = axis.format == "General" and axis.log and (scale.low < 1e-4 or scale.high > 1e6)
        # In "General", LibreOffice shows the rounding error of a tick at zero: 5.55E-17.
        places = -int(np.floor(np.log10(scale.step))) if axis.format == "General" and scale.step else 0
        fixed = f"{0:.{places}f}" if 0 < places <= 6 and scale.low < 0.0 < scale.high else axis.format
        return {
            "name": self._say(axis.title),
            "name_font": self._font(),
            "num_font": self._font(colour=GREY),
            "num_format": "0E+00" if tiny else fixed,
            "min": scale.low,
            "max": scale.high,
            **({"major_unit": scale.step} if scale.step else {"log_base": 10}),
            "reverse": axis.reverse,
            **({"major_tick_mark": "none"} if axis.format == ";;;" else {}),
            "line": {"color": GREY, "width": 0.75},
            "major_gridlines": {"visible": True, "line": {"color": "#E3E7EC", "width": 0.5}},
        }

    def _labels(self, series: Series, count: int) -> Options:
        texts = [self._say(label) for label in series.labels][:count]
        if not any(texts):
            return {}
        font = self._font(colour=series.colour if series.colour and series.style == "labels" else INK)
        ground = {"fill": {"color": "#FFFFFF"}} if series.label_ground else {}
        custom = [{"value": text, "font": font, **ground} if text else {"delete": True} for text in texts]
        side = series.label_side or ("center" if series.style == "labels" else "above")
        custom += [{"delete": True}] * (count - len(texts))
        return {"data_labels": {"value": True, "custom": custom, "position": side, "font": font, **ground}}

    def _area(self, series: Series, colour: str, frame: Frame) -> list[Options]:
        """Return the shading and, if it has a name, a series without points that shows a swatch in the legend."""
        x, y = _plottable(series.x, frame.x), _plottable(series.y, frame.y)
        shading = self._points(*_shading(x, y, frame)) | _look(series, colour)
        if not series.name:
            return [shading]
        swatch = {"name": self._say(series.name), "line": _NONE, "marker": _marker("square", 9, pale(colour))}
        return [shading, self._points(_NOTHING, _NOTHING) | swatch]

    def _scatter_series(self, chart: Chart, frame: Frame) -> list[Options]:
        """Return the series in the order in which they are written.

        Excel draws the last series on top, and LibreOffice the first. Where an area or a cloud could hide the rest,
        those are also written ahead of it, nameless and in reverse, so that both programs show the same picture.
        """
        palette = itertools.cycle(PALETTE)
        coloured = [(each, each.colour or (INK if each.style == "labels" else next(palette))) for each in chart.series]
        written: list[Options] = []
        copies: list[Options] = []
        covered = False
        for series, colour in sorted(coloured, key=lambda pair: pair[0].style != "area"):
            if series.style == "area":
                drawn, *swatch = self._area(series, colour, frame)
                written += [drawn, *swatch]
            else:
                x, y = _plottable(series.x, frame.x), _plottable(series.y, frame.y)
                drawn = self._points(x, y) | _look(series, colour)
                written.append(drawn | self._labels(series, len(x)) | {"name": self._say(series.name)})
            copies += [drawn] if covered and series.style != "labels" and not _is_cloud(series) else []
            covered |= series.style == "area" or _is_cloud(series)
        return copies[::-1][: _MOST_SERIES - len(written)] + written or [self._points(_NOTHING, _NOTHING)]

    def _scatter(self, chart: Chart, frame: Frame) -> tuple[Any, list[int]]:
        native = self._book.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
        write_points_quickly(native)
        never_wrap(native)
        named, hidden = {""}, []
        # Where one line is dashed, LibreOffice draws every line of the legend up to the name before it.
        gap = "\u2003" * any(series.style == "dashed" for series in chart.series)
        for index, options in enumerate(self._scatter_series(chart, frame)):
            native.add_series(options | {"name": options["name"] + gap} if options.get("name") else options)
            hidden += [index] if options.get("name", "") in named else []
            named.add(options.get("name", ""))
        # The other axis crosses at the end that is drawn left, or at the bottom.
        native.set_x_axis(self._axis(chart.x, frame.x) | {"crossing": "max" if chart.x.reverse else "min"})
        native.set_y_axis(self._axis(chart.y, frame.y) | {"crossing": "max" if chart.y.reverse else "min"})
        layout = {
            "x": frame.left / frame.width,
            "y": frame.top / frame.height,
            "width": frame.plot_width / frame.width,
            "height": frame.plot_height / frame.height,
        }
        native.set_plotarea({"layout": layout, "border": {"color": RULE, "width": 0.75}})
        return native, hidden

    def _bars(self, chart: Bars, frame: Frame) -> tuple[Any, list[int]]:
        native = self._book.add_chart({"type": "bar" if chart.horizontal else "column"})
        categories = self._column([say(each, self._language) for each in chart.categories])
        for (name, values), colour in zip(chart.series or [("", [])], itertools.cycle(PALETTE)):
            column = self._column(_plottable(values, frame.y).tolist())
            look = {"fill": {"color": colour}, "border": _NONE, "gap": 50}
            native.add_series({"name": self._say(name), "categories": categories, "values": column} | look)
        names = {"num_font": self._font(), "label_position": "low", "line": {"color": GREY}, "major_tick_mark": "none"}
        scale = self._axis(chart.axis, frame.y) | ({"crossing": "min"} if chart.axis.log else {})
        if chart.horizontal:
            native.set_y_axis(names | {"reverse": True, "crossing": "max", "interval_unit": 1})
            native.set_x_axis(scale)
        else:
            native.set_x_axis(names)
            native.set_y_axis(scale)
        return native, [index for index, (name, _) in enumerate(chart.series) if not name]
