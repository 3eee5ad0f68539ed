"""What a checker would trip on in the reports of walls, fills and cuts."""

import itertools
import re

import numpy as np
import pytest

import portrel
from portrel.registry import analysis_names, example_names
from portrel.text import Text
from portrel_addin.reports import build_report
from portrel_addin.reports.level_ground import layer_series
from portrel_addin.sheets.report import Axis, Chart, Inputs, Paragraph, Table, Working
from portrel_addin.sheets.writer.frames import FONT_SIZE, frame_of
from portrel_addin.sheets.writer.inputs import input_blocks
from portrel_addin.sheets.writer.layout import page_of
from portrel_addin.sheets.writer.measure import text_width
from tests.sheets.writer.test_reports import computed


def sheets_of(analysis, name=None):
    return build_report(*computed(analysis, name)).sheets


def blocks_of(kind, analysis, name=None):
    return [block for sheet in sheets_of(analysis, name) for block in sheet.blocks if isinstance(block, kind)]


def english(words):
    return words.en if isinstance(words, Text) else words


@pytest.mark.parametrize("width", [15.0, 60.0, 200.0])
def test_the_names_of_thin_layers_stand_beyond_the_lines_and_a_line_of_text_apart(width):
    lines, names = layer_series(["Crust", "Peat", "Silt", "Clay"], [0.3, 0.6, 0.8, 12.0], [0.0] * 4, width, 5.0)
    chart = Chart("", Axis("x"), Axis("y"), [lines, names], true_scale=True, height=0.5)
    frame = frame_of(chart, page_of(sheets_of("asaoka")[0]), "en")
    assert names.label_side == "right"
    assert min(names.x) >= np.nanmax(lines.x)
    assert min(-np.diff(names.y[:4])) * frame.plot_height / frame.y.span > FONT_SIZE * 96 / 72


def test_the_drawing_of_a_walls_slip_names_no_layer_that_it_does_not_show():
    case, _ = computed("caisson_quay", "berth")
    sand, clay = case.subsoil
    drawings = [chart for chart in blocks_of(Chart, "caisson_quay", "berth") if "slip surface" in english(chart.title)]
    placed = [each for chart in drawings for one in chart.series for each in zip(one.labels, one.y, strict=False)]
    assert sand.name in dict(placed)
    assert all(level < sand.bottom_level for name, level in placed if name == clay.name)


def test_the_surcharges_that_stand_for_a_breakwater_are_labelled_clear_of_each_other():
    (sheet,) = (sheet for sheet in sheets_of("breakwater", "composite") if sheet.name.en.endswith("Circular slip"))
    chart = next(block for block in sheet.blocks if isinstance(block, Chart))
    frame = frame_of(chart, page_of(sheet), "en")
    (loads,) = (series for series in chart.series if len(series.labels) > 2 and series.label_side == "above")
    places = np.column_stack((loads.x, loads.y)) * frame.plot_width / frame.x.span
    for (one, words), (other, more) in itertools.combinations(zip(places, loads.labels, strict=False), 2):
        across, up = abs(one - other)
        assert across > (text_width(words, FONT_SIZE) + text_width(more, FONT_SIZE)) / 2 or up > FONT_SIZE * 96 / 72


@pytest.mark.parametrize(("analysis", "name"), [("anchored_sheet_pile", "pipe_wall"), ("breakwater", "upright")])
def test_no_table_of_results_has_a_blank_column_or_says_a_pressure_twice(analysis, name):
    for table in blocks_of(Table, analysis, name):
        heads = [english(column.label) for column in table.columns]
        if "Mode" in heads:
            assert all(any(cell not in (None, "") for cell in cells) for cells in zip(*table.rows, strict=True))
        if "Passive" in heads:
            assert all(upper != lower for upper, lower in itertools.pairwise(table.rows))


@pytest.mark.parametrize(("analysis", "name"), [("breakwater", "nilim-350-no-30"), ("caisson_quay", "standard")])
def test_each_check_by_partial_factors_is_worked_out_to_its_ratio(analysis, name):
    checks = computed(analysis, name)[1].level1.checks
    steps = [step for working in blocks_of(Working, analysis, name) for step in working.steps if step.formula]
    worked = {english(step.label).lower(): step.value for step in steps}
    assert [worked.get(f"ratio: {mode}") for mode in checks] == [check.ratio for check in checks.values()]


def test_an_entered_subgrade_reaction_has_its_unit_in_the_design_conditions():
    (sheet,) = (sheet for sheet in sheets_of("sheet_pile", "standard") if sheet.name.en == "Design conditions")
    assert any("kN/m^2.5" in block.text.en for block in sheet.blocks if isinstance(block, Paragraph))


@pytest.mark.parametrize(
    ("analysis", "unused"), [("anchored_sheet_pile", "Sections"), ("sheet_pile_calibration", "2018 standard")]
)
def test_the_conditions_list_no_table_that_plays_no_part(analysis, unused):
    listed = blocks_of(Inputs, analysis)[-1]
    headings = [
        english(block.text) for block in input_blocks(listed.case, None, listed.idle) if hasattr(block, "level")
    ]
    assert headings
    assert not listed.built  # The defaults that were taken are still listed.
    assert not [heading for heading in headings if unused in heading]


@pytest.mark.parametrize("analysis", [name for name in analysis_names() if not name.startswith(("sli", "study"))])
def test_no_example_names_itself_or_a_layer_in_english_alone(analysis):
    for case in (portrel.example(analysis, name).to_dict() for name in example_names(analysis)):
        rows = [case, *(row for table in ("layers", "subsoil", "backfill") for row in case.get(table, ()))]
        assert not [row["name"] for row in rows if re.match("[ -~]*[a-z]{3}[ -~]*$", row.get("name", ""))]
