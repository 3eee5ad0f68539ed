"""Changes to XlsxWriter's private methods. Should it rename one, its own behaviour returns."""

from typing import Any

from xlsxwriter.drawing import Drawing
from xlsxwriter.worksheet import Worksheet

_EMU_PER_PIXEL = 9525


class _FixedDrawing(Drawing):  # type: ignore[misc]
    def _write_two_cell_anchor(self, index: int, drawing: Any) -> None:
        self._xml_start_tag("xdr:oneCellAnchor")
        self._write_from(*drawing._dimensions[:4])
        self._write_xdr_ext(drawing._width * _EMU_PER_PIXEL, drawing._height * _EMU_PER_PIXEL)
        self._write_graphic_frame(index, drawing)
        self._write_client_data()
        self._xml_end_tag("xdr:oneCellAnchor")


class FixedChartSheet(Worksheet):  # type: ignore[misc]
    """A worksheet whose charts keep their size. It is for sheets with no other kind of drawing.

    XlsxWriter ties a chart to the cells under both its corners. Column widths vary with the fonts and the screen, so a
    circle would come out as an ellipse. Tied to one corner, and given its own size, a chart keeps its shape.
    """

    def _prepare_chart(self, *arguments: Any) -> None:
        super()._prepare_chart(*arguments)
        self.drawing.__class__ = _FixedDrawing


def never_wrap(chart: Any) -> None:
    """Keep each label of a chart on one line. Calc would break "Seabed -12.6" after its minus sign."""
    write_labels = chart._write_d_lbls

    def unwrapped(*labels: Any) -> None:
        chart._write_a_body_pr = lambda *_: chart._xml_empty_tag("a:bodyPr", [("wrap", "none")])
        write_labels(*labels)
        del chart._write_a_body_pr

    chart._write_d_lbls = unwrapped


def write_points_quickly(chart: Any) -> None:
    """Have a chart that holds only numbers write each in one step, unescaped: points are most of a report."""

    def write_point(index: int, value: object) -> None:
        if value is not None:
            chart.fh.write(f'<c:pt idx="{index}"><c:v>{value}</c:v></c:pt>')

    chart._write_pt = write_point
