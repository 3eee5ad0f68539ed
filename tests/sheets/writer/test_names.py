"""What a report calls its layers and its changed inputs, and where the drawing puts the names."""

import itertools

import numpy as np
import pytest

import portrel
from portrel.text import Text
from portrel_addin.reports import build_report
from portrel_addin.reports.slip.drawing import section_chart
from portrel_addin.sheets.writer import report_bytes
from portrel_addin.sheets.writer.frames import FONT_SIZE, frame_of
from portrel_addin.sheets.writer.measure import say, text_width
from portrel_addin.sheets.writer.rows import PORTRAIT
from tests.sheets.writer.test_reports import computed, texts


def words_of(analysis, name, language):
    return texts(report_bytes(build_report(*computed(analysis, name)), language))


@pytest.mark.parametrize("analysis", ["slip", "slices"])
def test_a_layer_that_has_only_a_number_is_shown_with_its_kind(analysis):
    assert {"5 粘性土", "粘着力（5 粘性土）"} <= set(words_of(analysis, "C", "ja"))
    assert {"5 clay", "cohesion (5 clay)"} <= set(words_of(analysis, "C", "en"))


def test_a_built_layer_is_named_in_the_reports_language_and_in_both_in_the_result():
    assert "Rubble / 捨石" in computed("slip_revetment", "simple")[1].layer_names
    assert "Rubble" in words_of("slip_revetment", "simple", "en")
    japanese = words_of("slip_revetment", "simple", "ja")
    assert "捨石" in japanese
    assert not {"clay", "sand"} & set(japanese)


def test_defaults_are_listed_for_what_was_entered_and_not_for_what_was_built():
    japanese = " ".join(words_of("slip_revetment", "simple", "ja"))
    assert "背後の地盤高 = " in japanese
    assert "水平震度 = " not in japanese


def test_the_rows_that_a_load_case_changes_are_put_in_words():
    assert "From x = 1 m; To x = 11 m; q = 25 kPa" in words_of("slip", "improved_revetment", "en")


@pytest.mark.parametrize("name", ["A", "E", "H", "N", "weak_seam"])
def test_no_name_in_the_drawing_covers_another_or_the_slip_surface(name):
    content = portrel.example("slip", name).to_dict() | {"reliability": None}
    chart = section_chart(portrel.analyse(portrel.parse_case(content)))
    frame = frame_of(chart, PORTRAIT, "ja")
    unit = frame.plot_width / frame.x.span
    boxes = [
        (unit * np.array([x, y]), np.array([text_width(say(label, "ja"), FONT_SIZE), FONT_SIZE * 96 / 72]))
        for series in chart.series
        if series.style == "labels" and not series.label_side
        for x, y, label in zip(series.x, series.y, series.labels, strict=True)
    ]
    assert len(boxes) >= 4
    assert all((abs(a - b) > (p + q) / 2).any() for (a, p), (b, q) in itertools.combinations(boxes, 2))
    (surface,) = (series for series in chart.series if series.name == Text("slip surface", "すべり面"))
    points = unit * np.column_stack((surface.x, surface.y))
    assert all((abs(points - at) > size / 2).any(axis=1).all() for at, size in boxes)


def test_the_drawing_of_a_common_section_leaves_out_the_far_ground():
    case, result = computed("slip_revetment", "simple")
    (chart, _) = (block for block in build_report(case, result).sheets[0].blocks if hasattr(block, "series"))
    x = np.concatenate([series.x for series in chart.series])
    assert chart.title == Text("Section and slip surface", "断面とすべり面")
    assert result.entry[0] - result.exit[0] < np.nanmax(x) - np.nanmin(x) < 2 * (result.entry[0] - result.exit[0])
