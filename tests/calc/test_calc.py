"""Real LibreOffice Calc recalculates an example whose cells hold every function."""

import contextlib
import io
import json
import os
import shutil
import signal
import subprocess
from pathlib import Path

import openpyxl
import pytest
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.formula import ArrayFormula

import portrel
from portrel.registry import find_analysis
from portrel_addin.calc import install
from portrel_addin.functions import Example, all_functions
from portrel_addin.functions.arguments import rows_of
from portrel_addin.functions.examples import example_arguments, example_cells, example_formula
from portrel_addin.sheets.files import load
from portrel_addin.sheets.template import template_bytes
from tests.functions.ranges import SLICES, SLICES_FS, row_of

K = portrel.example("slip", "K")
SLIP = [name for name in all_functions() if name.startswith("SLIP_") or name == "PORTREL"]
OTHERS = {
    "bad argument": "=SOIL_B1(-1)",
    "caught": '=IFERROR(SOIL_B1("x"),"caught")',
    "blank cell": "=REL_PF(Z1)",
    "optional blank cell": "=REL_FACTOR(0.5,2,0.1,Z1)",
    "optional empty text": '=SLIP_FS(inputs,"",-8,6,19)',
    "skipped choice": "=SLIP_FS(inputs,,-8,6,19)",
    "skipped bias, which Calc passes as 0": "=REL_FACTOR(0.5,2,0.1,)",
    "merged cohesion": "=SLIP_FS(Merged!A1:F3)",
}


def expected_rows(function):
    return rows_of(function(*example_arguments(function)))


def write_workbook(path):
    """Write section K with a sheet of formulas for each function, and return the cell of the seismic coefficient."""
    book = openpyxl.load_workbook(io.BytesIO(template_bytes("slip", K, "en")))
    for name, function in all_functions().items():
        rows = expected_rows(function)
        block = f"A1:{get_column_letter(len(rows[0]))}{len(rows)}"
        formula = example_formula(function)
        book.create_sheet(name)["A1"] = formula if block == "A1:A1" else ArrayFormula(block, formula)
    others = book.create_sheet("Others")
    for formula in OTHERS.values():
        others.append([formula])
    merged = book.create_sheet("Merged")
    for row in SLICES:
        merged.append(row)
    merged.merge_cells("E2:E3")
    book.save(path)
    return f"B{row_of(list(book.worksheets[0].values), 'Seismic coefficient') + 1}"


def run_office(folder, *words):
    command = [install.office_program(), f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", *words]
    # As from the desktop: with a virtual environment first on PATH, LibreOffice's own Python does not start.
    environment = os.environ | {"PORTREL_SESSION": str(folder), "PATH": os.defpath + os.pathsep + os.environ["PATH"]}
    quiet = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
    with subprocess.Popen(command, cwd=folder, env=environment, start_new_session=True, **quiet) as office:
        try:
            office.wait(120)
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(office.pid, signal.SIGKILL) if hasattr(os, "killpg") else office.kill()


@pytest.fixture(scope="module")
def seen(tmp_path_factory):
    if not install.runs_python():
        reason = "LibreOffice Calc with Python scripting is not installed"
        pytest.fail(reason) if os.environ.get("PORTREL_REQUIRE_CALC") == "1" else pytest.skip(reason)
    folder = tmp_path_factory.mktemp("calc")
    install.install(folder / "profile", "en")
    shutil.copy(Path(__file__).with_name("calc_session.py"), folder / "profile/user/Scripts/python")
    cell = write_workbook(folder / "book.xlsx")
    edits = [("text", cell, "strong"), ("error", cell, "=1/0"), ("edited", cell, "0.05")]
    (folder / "edits.json").write_text(json.dumps(edits))
    title = find_analysis("slip_revetment").title.en
    choices = {"blank": ["New sheet", title], "example": ["Examples", title, "simple"]}
    (folder / "choices.json").write_text(json.dumps(choices))
    run_office(folder, "--norestore", "vnd.sun.star.script:calc_session.py$main?language=Python&location=user")
    found = json.loads((folder / "seen.json").read_text())
    assert "failed" not in found, found["failed"]
    assert install.is_current(folder / "profile"), "LibreOffice must keep the functions and the menu when it closes"
    return found | {"cell": cell, "folder": folder}


def panel(sheets):
    return {row[0]: row[1] for row in sheets["Input"][2:20]}


def test_every_function_gives_the_engines_values(seen):
    for name, function in all_functions().items():
        assert seen["opened"][name] == [pytest.approx(row) for row in expected_rows(function)], name
    assert panel(seen["opened"])["Safety factor Fs"] == pytest.approx(portrel.analyse(K.changed(reliability=None)).fs)


def test_the_values_follow_an_edited_input(seen):
    expected = portrel.analyse(K.changed(kh=0.05, reliability=K.reliability.changed(trials=20_000)))
    assert seen["edited"]["SLIP_FS"] == [[pytest.approx(expected.fs)]]
    assert seen["edited"]["SLIP_PF"][0][0] == pytest.approx(expected.reliability.pf)
    assert panel(seen["edited"])["Radius (m)"] == pytest.approx(expected.circle.r)
    assert expected.fs < seen["opened"]["SLIP_FS"][0][0] - 0.05


@pytest.mark.parametrize("bad", ["text", "error"])
def test_a_bad_input_gives_true_errors_and_portrel_why_names_its_cell(seen, bad):
    assert {cell for name in SLIP for row in seen[bad][name] for cell in row} == {None}
    assert panel(seen[bad])["Input check"].startswith(f"{seen['cell']}: Seismic coefficient")
    assert f'Sheet "Input", cell {seen["cell"]}' in seen[bad]["PORTREL_WHY"][0][0]


def test_blank_and_bad_arguments(seen):
    given = all_functions()["SLIP_FS"](example_cells(Example("slip", "K")), None, -8, 6, 19)
    expected = [None, "caught", None, 0.9, given, given, None, SLICES_FS]
    assert [row[0] for row in seen["opened"]["Others"]] == pytest.approx(expected)


def test_a_merge_that_changes_between_two_calls_is_read_as_it_is_now(seen):
    assert seen["unmerged"] != pytest.approx(SLICES_FS)
    assert seen["merged again"] == pytest.approx(SLICES_FS)


def test_the_menu_entry_opens_the_report(seen):
    shown = [cell for sheet in seen["report"].values() for row in sheet for cell in row]
    assert pytest.approx(seen["edited"]["SLIP_FS"][0][0]) in shown


def test_the_menu_opens_a_blank_sheet_and_an_example(seen):
    expected = portrel.analyse(portrel.example("slip_revetment", "simple")).fs
    assert panel(seen["example"])["Safety factor Fs"] == pytest.approx(expected)
    assert not isinstance(panel(seen["blank"])["Safety factor Fs"], float)


@pytest.mark.skipif(os.name != "posix", reason="elsewhere LibreOffice brings its own Python")
def test_the_values_are_the_same_without_libreoffices_python(seen):
    (seen["folder"] / "profile/user/Scripts/python/portrel_bridge.py").unlink()
    run_office(seen["folder"], "--convert-to", "xlsx", "--outdir", "out", "book.xlsx")
    book = openpyxl.load_workbook(seen["folder"] / "out/book.xlsx", data_only=True)
    for name in (*all_functions(), "Others"):
        expected = [
            pytest.approx(["#VALUE!" if cell is None else cell for cell in row]) for row in seen["opened"][name]
        ]
        assert [list(row) for row in book[name].values] == expected, name


def test_a_workbook_whose_panel_shows_name_errors_is_still_read(tmp_path):
    book = openpyxl.load_workbook(io.BytesIO(template_bytes("slip", K, "ja")))
    formulas = [
        cell for row in book.active.rows for cell in row if "INDEX" in str(cell.value) and cell.data_type == "f"
    ]
    for cell in formulas:
        cell.value = "#NAME?"
    book.save(tmp_path / "K.xlsx")
    assert formulas
    assert load(tmp_path / "K.xlsx").case == K
