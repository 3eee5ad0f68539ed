"""The lines of a case as a table of coordinates, laid out as on the input sheet."""

from collections.abc import Sequence

from portrel.text import Text
from portrel_addin.sheets.report import Column, Table, Value

Line = tuple[Text, Sequence[tuple[float, float]]]
"""A line's label and its points."""
_PER_ROW = 10
_HEAD = Text("Coordinates of the points", "点の座標")
_ONWARD = Text("points {first} to {last}", "第 {first}～{last} 点")
_LAST = Text("point {first}", "第 {first} 点")


def coordinate_table(lines: Sequence[Line], number_format: str) -> Table:
    """Return a row of x and a row of y for each line. A long line runs on in further rows."""
    rows: list[list[Value]] = []
    for label, points in lines:
        for start in range(0, len(points), _PER_ROW):
            x, y = zip(*points[start : start + _PER_ROW], strict=True)
            onward = (_ONWARD if x[1:] else _LAST).format(first=start + 1, last=start + len(x))
            rows += [[onward if start else label, "x", *map(float, x)], ["", "y", *map(float, y)]]
    numbers = range(1, max(map(len, rows)) - 1)
    columns = [Column(_HEAD), Column(""), *(Column(str(number), format=number_format) for number in numbers)]
    return Table(columns, rows, paired=True)
