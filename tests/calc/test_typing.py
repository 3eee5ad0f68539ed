"""Typing at speed into a live sheet, in the real Calc window: no key is lost while the panel recalculates."""

import os
import shutil
from pathlib import Path

import pytest

from portrel_addin.sheets.files import load_grids
from portrel_addin.sheets.grid import Cell
from tests.calc import window
from tests.stored import FOLDER

pytestmark = pytest.mark.skipif(
    not (window.is_possible() or os.environ.get("PORTREL_REQUIRE_CALC")),
    reason="needs LibreOffice with Python, Xvfb and xdotool",
)

HEAD = "Wet weight\n(kN/m³)"
WEIGHTS = [18.25, 17.75, 19.125, 16.5, 18.875, 17.25]
EXAMPLES = Path(__file__).parents[2] / "examples"
BOOKS = {
    "released.xlsx": FOLDER / "slip-format1.en.xlsx",  # Its panel has seven formulas.
    "present.xlsx": EXAMPLES / "slip/K.en.xlsx",
    "dimensions.xlsx": EXAMPLES / "slip_revetment/simple.en.xlsx",
}


def weight_cells(book):
    rows = load_grids(book)[0].rows
    head, column = next((r, c) for r, row in enumerate(rows) for c, text in enumerate(row) if text == HEAD)
    return [Cell("", head + 2 + step, column).address for step in range(len(WEIGHTS) + 1)]


def typed_with_arrows(calc, book):
    """End each entry with an arrow, and skip the fourth cell with a second one."""
    cells = weight_cells(book)
    calc.ask("select", cells[0])
    keys = "1 1 Return 1 2 Down 1 3 Down Down 1 5 Right Left Down 1 6 Down 1 7 Return"
    calc.do("key", "--delay", 20, *keys.split())
    window.wait_for(lambda: calc.ask("values", cells[-1]) == [[17]], 120)
    return [value for (value,) in calc.ask("values", f"{cells[0]}:{cells[-2]}")]


def typed_weights(calc, book):
    """Type down the column of unit weights, and return what the cells hold once the last key has arrived."""
    cells = weight_cells(book)
    calc.type(cells[0], "".join(f"{weight}\r" for weight in (*WEIGHTS, 20.5)))
    window.wait_for(lambda: calc.ask("values", cells[-1]) == [[20.5]], 120)
    return [value for (value,) in calc.ask("values", f"{cells[0]}:{cells[-2]}")]


def typed_row(calc, book):
    """Type along the first layer, skipping its φ with a second Tab, and return the row."""
    number = 1 + next(r for r, row in enumerate(load_grids(book)[0].rows) if 15.5 in row)
    calc.type(f"C{number}", "-15.25\t15.75\t\t17.125\t1.875\t0.135\r", 20)
    window.wait_for(lambda: 0.135 in calc.ask("values", f"C{number}:I{number}")[0], 120)
    return calc.ask("values", f"C{number}:H{number}")[0]


def test_no_key_is_lost_under_a_released_panel_or_the_present_one(tmp_path):
    window.prepare(tmp_path / "profile", "en")
    released, present, dimensions = (Path(shutil.copyfile(source, tmp_path / name)) for name, source in BOOKS.items())
    with window.calc_window(tmp_path / "profile", released) as calc:
        assert typed_weights(calc, released) == WEIGHTS
        calc.open(present)
        assert typed_weights(calc, present) == WEIGHTS
        assert typed_with_arrows(calc, present) == [11, 12, 13, WEIGHTS[3], 15, 16]
        calc.open(dimensions)
        assert typed_row(calc, dimensions) == [-15.25, 15.75, 0, 17.125, 1.875, 0.135]
