"""The sketches at the top of the templates, as LibreOffice draws them."""

import io
import itertools
import re
import shutil
import subprocess

import openpyxl
import pytest

import portrel
from portrel.registry import example_names
from portrel_addin.sheets.template import template_bytes
from portrel_addin.sheets.template.content import content_of
from portrel_addin.sheets.template.section_sketches import SECTION_SKETCHES
from portrel_addin.sheets.template.sketches import SKETCHES
from tests.sheets.writer.test_reports import converted, needs_calc

needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
WORD = re.compile(r'<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>')


def saved(tmp_path, analysis, case):
    file = tmp_path / f"{analysis}.xlsx"
    file.write_bytes(template_bytes(analysis, case, "en"))
    return file


def overlap(one, other):
    """A word's box has room above and below its letters, so two may share a third of their height."""
    across, down = (min(one[axis + 2], other[axis + 2]) - max(one[axis], other[axis]) for axis in (0, 1))
    return across > 0.5 and down > (one[3] - one[1]) / 3


@needs_calc
@needs_poppler
@pytest.mark.parametrize("analysis", [*SKETCHES, *SECTION_SKETCHES])
def test_no_label_of_a_sketch_loses_its_minus_sign_or_covers_another(analysis, tmp_path):
    pdf = converted(saved(tmp_path, analysis, portrel.example(analysis, example_names(analysis)[0])), "pdf")
    page = subprocess.run(["pdftotext", "-l", "1", "-bbox", pdf, "-"], check=True, capture_output=True).stdout.decode()
    words = [(*map(float, found[:4]), found[4]) for found in WORD.findall(page)]
    left = next(word[2] for word in words if word[4] == "Value")
    bottom = next(word[1] for word in words if word[4] == "Fill")
    panel = {round(word[1]) for word in words if word[0] < left}
    drawn = [word for word in words if word[0] > left and word[3] < bottom]
    assert len(drawn) > 15
    assert not [word for word in drawn if word[4] == "-" and not {round(word[1]) + by for by in (-1, 0, 1)} & panel]
    assert not [(one[4], other[4]) for one, other in itertools.combinations(drawn, 2) if overlap(one, other)]


def drawn_x(tmp_path, analysis, content):
    sheet = openpyxl.load_workbook(converted(saved(tmp_path, analysis, content), "xlsx"), data_only=True).active
    return [cell.value for cell in sheet[3]]


@needs_calc
@pytest.mark.parametrize("typed", ["3", "1:3"])
def test_a_sketch_follows_a_slope_that_was_typed_as_text(typed, tmp_path):
    wall = content_of(portrel.example("breakwater", "composite")) | {"mound_slope": typed}
    toe = -wall["sea_berm"] - 3 * (wall["base_level"] - wall["seabed_level"])
    assert pytest.approx(toe) in drawn_x(tmp_path, "breakwater", wall)
    fill = {"base_width": 100.0, "stages": [{"height": 1.1, "slope": typed}] * 6}
    assert pytest.approx(6 * 1.1 * 3) in drawn_x(tmp_path, "staged_fill", fill)


@needs_calc
def test_a_layer_that_is_given_by_its_outline_is_drawn_closed(tmp_path):
    case = portrel.example("slip", "revetment")
    corners = [x for x, _ in case.layers[0].region]
    drawn = [x for x in drawn_x(tmp_path, "slip", case) if x is not None]
    assert any(drawn[at : at + len(corners) + 1] == [*corners, corners[0]] for at in range(len(drawn)))


def test_a_slope_is_typed_into_a_cell_of_plain_text():
    sheet = openpyxl.load_workbook(io.BytesIO(template_bytes("slip_embankment", None, "en"))).active
    assert next(row[1] for row in sheet.rows if row[0].value == "Slope (1:n)").number_format == "@"
