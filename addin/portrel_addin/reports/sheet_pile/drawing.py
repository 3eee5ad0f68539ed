"""The section of a sheet-pile quay with its pressures, and the charts of moment and deflection."""

from collections.abc import Mapping

import numpy as np

from portrel.text import Text
from portrel.walls.pile.case import SheetPileCase
from portrel.walls.pile.response import Response
from portrel.walls.pile.result import SheetPileResult
from portrel_addin.reports import walls
from portrel_addin.reports.piles import ground, pressure_outlines
from portrel_addin.reports.walls import lines, notes
from portrel_addin.sheets.report import Axis, Chart, Series, Words

VIRTUAL_SEABED = Text("Virtual seabed", "仮想海底面")
CHARACTERISTIC, DESIGN = Text("Characteristic values", "特性値"), Text("Design values", "設計用値")
EARTHQUAKE = Text("Earthquake", "地震時")

_TITLE = Text(
    "Section and characteristic pressures (1 m = {scale:g} kPa)",
    "断面と水平圧力 kPa（特性値、1 m = {scale:g} kPa）",
)
_POINTS = 150


def drawing(case: SheetPileCase, result: SheetPileResult) -> Chart:
    """Return the wall down to its tip, with the pressures above the virtual seabed."""
    load, tip = result.characteristic.load, result.tip if case.tip is None else case.tip
    height = case.crest - min(tip, result.tip)
    left, right = -0.8 * height, 0.9 * height
    pressures, scale = pressure_outlines(load.strips, 0.45 * height)
    words: list[tuple[float, float, Words]] = [
        (height / 10, tip, f"{tip:.2f} m"),
        (0.82 * left, load.virtual_seabed - height / 30, VIRTUAL_SEABED),
    ]
    series = [
        *ground(case, left, right, case.crest - 1.05 * height),
        lines("", [[(left, load.virtual_seabed), (right, load.virtual_seabed)]], walls.INK, dashed=True, weight=0.5),
        *pressures,
        lines("", [[(0.0, case.crest), (0.0, tip)]], walls.INK, weight=2.0),
        notes(words),
    ]
    return walls.section_chart(_TITLE.format(scale=scale), series)


def _profile(name: Text, response: Response, quantity: str, lowest: float, dashed: bool) -> Series:
    above = np.flatnonzero(response.levels > response.load.virtual_seabed)
    below = np.flatnonzero((response.levels <= response.load.virtual_seabed) & (response.levels >= lowest))
    shown = np.concatenate([above, below[:: 1 + len(below) // _POINTS]])
    return Series(name, getattr(response, quantity)[shown], response.levels[shown], "dashed" if dashed else "line")


def responses(case: SheetPileCase, result: SheetPileResult) -> dict[Text, Response]:
    """Return the responses that the report shows. The 2018 check has no design values of the soil."""
    found = {CHARACTERISTIC: result.characteristic}
    found |= {} if case.factor_set == "port_2018" else {DESIGN: result.design}
    return found | ({EARTHQUAKE: result.earthquake} if result.earthquake else {})


def profiles(shown: Mapping[Text, Response]) -> list[Chart]:
    """Return moment and deflection against level."""
    lowest = min(response.tip for response in shown.values())
    return [
        Chart(
            title,
            Axis(Text("{title} ({unit})", "{title} ({unit})").format(title=title, unit=unit)),
            Axis(Text("Level (m)", "標高 (m)")),
            [_profile(name, response, quantity, lowest, dashed=name == DESIGN) for name, response in shown.items()],
        )
        for title, unit, quantity in (
            (Text("Bending moment", "曲げモーメント"), "kN·m/m", "moments"),
            (Text("Seaward deflection", "海側への変位"), "mm", "deflections"),
        )
    ]
