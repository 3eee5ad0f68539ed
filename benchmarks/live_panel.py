"""From an edit to the updated panel, in a real Calc window. It needs LibreOffice, Xvfb and xdotool.

The yardstick is the engine's own time: the same function on the same cells, called in this process, in turns with the
edits. Calc itself takes some time over any edit that changes a formula in view, most of it to repaint its status bar.
That is measured with a product in the panel's place.
"""

import shutil
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import openpyxl

from benchmarks.measure import best_time, show
from portrel_addin import udfs
from portrel_addin.functions import Example
from portrel_addin.functions.examples import example_cells
from portrel_addin.sheets.files import load_grids
from tests.calc import window

PANEL: Callable[..., object] = vars(udfs)["PORTREL_PANEL"]
EDITS = {("slip", "K"): "Weight of water", ("slip_revetment", "simple"): "Surcharge"}
VALUES = [10.0 - step / 100 for step in range(1, 16)]
PAUSE = 0.7
"""Seconds between two edits, in which Calc redraws the chart."""


def _engine(example: Example, label: str) -> Iterator[float]:
    rows = [list(row) for row in example_cells(example)]
    edited = next(row for row in rows if row[0] == label)
    for edited[1] in VALUES:
        time.sleep(PAUSE)
        yield best_time(lambda: PANEL(rows), 1, warm=False)


def _edits(calc: window.Window, address: str) -> Iterator[float]:
    before = None
    for value in VALUES:
        time.sleep(PAUSE)
        seconds, shown = calc.ask("time_edit", address, value, "B5")
        if shown == before:
            raise RuntimeError("The panel did not follow the edit.")
        before = shown
        yield seconds


def main() -> None:
    """Time each example."""
    with tempfile.TemporaryDirectory() as folder:
        window.prepare(profile := Path(folder, "profile"), "en")
        for (analysis, name), label in EDITS.items():
            source = Path(__file__).parents[1] / f"examples/{analysis}/{name}.en.xlsx"
            book = Path(shutil.copy(source, folder))
            number = next(n for n, row in enumerate(load_grids(book)[0].rows, 1) if row and row[0] == label)
            (panel,) = openpyxl.load_workbook(book).worksheets[0].array_formulae.values()
            with window.calc_window(profile, book) as calc:
                turns = zip(_edits(calc, f"B{number}"), _engine(Example(analysis, name), label), strict=True)
                whole, engine = np.median(list(turns), axis=0).tolist()
                calc.ask("set_array", panel, f"=2*B{number}")
                own = float(np.median(list(_edits(calc, f"B{number}"))))
            show(f"{analysis} {name}: from an edit to the panel's figures (ms, median)", 1e3 * whole)
            show("  the engine's own time (ms)", 1e3 * engine)
            show("  Calc's own time, without portrel (ms)", 1e3 * own)
            show("  the whole over the engine's time", whole / engine, at_most=1.5)
            show("  the same without Calc's own time", (whole - own) / engine)


if __name__ == "__main__":
    main()
