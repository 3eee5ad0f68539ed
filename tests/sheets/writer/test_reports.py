"""The report of every analysis, and what a real spreadsheet program makes of it."""

import io
import re
import shutil
import subprocess
import zipfile
from functools import cache
from xml.etree import ElementTree

import numpy as np
import openpyxl
import pytest

import portrel
from portrel.errors import Notice
from portrel.registry import analysis_names, example_names
from portrel.text import Text
from portrel_addin.reports import build_report
from portrel_addin.sheets import report as r
from portrel_addin.sheets.files import load
from portrel_addin.sheets.writer import report_bytes, write_report
from tests.stored import leaves

needs_calc = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
ALWAYS_RECALCULATE = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode"><value>0</value></prop></item>
</oor:items>"""

KANA = re.compile("[ぁ-ヿ一-鿿]")


def lightened(content, trials=5_000):
    """Fewer trials and cases and a coarser mesh: the report has the same parts, and is made sooner."""
    lighter = {"trials": lambda count: min(count, trials), "cases": lambda rows: rows[:4], "element_size": lambda _: 2}
    return {
        key: lightened(value, trials)
        if isinstance(value, dict)
        else value and lighter.get(key, lambda same: same)(value)
        for key, value in content.items()
    }


@cache
def computed(analysis, name=None):
    """The first example by default, or of a study the one with two sections."""
    if name is None:
        return computed(analysis, "two_sections" if analysis == "study" else example_names(analysis)[0])
    case = portrel.parse_case(lightened(portrel.example(analysis, name).to_dict()) | {"name": "Example"})
    return case, portrel.analyse(case)


def converted(file, suffix):
    profile = file.parents[1] / "report-profile"
    (profile / "user").mkdir(parents=True, exist_ok=True)
    (profile / "user" / "registrymodifications.xcu").write_text(ALWAYS_RECALCULATE)
    command = ["soffice", f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", suffix]
    subprocess.run([*command, "--outdir", file.parent / "out", file], check=True, capture_output=True, timeout=300)
    return (file.parent / "out" / file.name).with_suffix(f".{suffix}")


def texts(content):
    """Every distinct text of a workbook, in the order in which it was written."""
    strings = ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(content)).read("xl/sharedStrings.xml"))
    return ["".join(string.itertext()) for string in strings]


@pytest.mark.parametrize("analysis", analysis_names())
def test_every_analysis_has_a_report_in_both_languages(analysis):
    report = build_report(*computed(analysis), source="quay.xlsx")
    english, japanese = (texts(report_bytes(report, language)) for language in ("en", "ja"))
    assert english[:2] == [r.RESULTS_MARK, report.title.en]
    assert japanese[:2] == [r.RESULTS_MARK, report.title.ja]
    assert {"Example", "quay.xlsx", "Contents", "References"} <= set(english)
    assert any(portrel.__version__ in text and "quay.xlsx" in text for text in english)
    # The engineer's own names stay as typed.
    typed = [re.escape(leaf) for _, leaf in leaves(computed(analysis)[0].to_dict()) if KANA.search(str(leaf))]
    english = [re.sub("|".join(typed), "", text) for text in english]
    assert not [text for text in english if KANA.search(text) or "Text(" in text]
    assert not [text for text in japanese if re.search("[a-z]{3} / [ぁ-鿿]", re.sub("|".join(typed), "", text))]


def test_warnings_stand_under_the_verdict_with_their_place():
    case, result = computed("characteristic")
    result = type(result)(**vars(result) | {"warnings": (Notice(Text("Odd.", "変です。"), ("tests", 2, "level")),)})
    verdict, warning, *_ = build_report(case, result).sheets[0].blocks
    assert isinstance(verdict, r.Verdict)
    assert warning == r.Paragraph(Text("Warning: tests[2].level: Odd.", "注意：tests[2].level：変です。"), "warning")


def test_a_report_states_the_seed():
    case, result = computed("slip")
    assert f"Seed: {case.reliability.seed}" in build_report(case, result).origin.en


def test_a_report_is_not_taken_for_input(tmp_path):
    write_report(build_report(*computed("characteristic")), tmp_path / "renamed.xlsx", "en")
    with pytest.raises(portrel.InputError, match="result"):
        load(tmp_path / "renamed.xlsx")


def filled_cells(file, **options):
    book = openpyxl.load_workbook(io.BytesIO(file.read_bytes()), read_only=True, **options)
    cells = ((sheet.title, cell) for sheet in book for row in sheet.rows for cell in row if cell.value is not None)
    return {(name, cell.coordinate): cell.value for name, cell in cells}


@needs_calc
@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="poppler is not installed")
def test_a_circle_prints_round_on_a4_and_on_top_of_an_area(tmp_path):
    angles = np.linspace(0, 2 * np.pi, 181)
    circle = r.Series("circle", 17 * np.cos(angles), 17 * np.sin(angles) - 3, colour="#FF0000", weight=0.6)
    sheets = []
    for reach, landscape in ((63, False), (21, True)):
        ground = r.Series("ground", [-reach, reach, reach, -reach], [-24, -24, 18, 18], "area", colour="#D0D0D0")
        chart = r.Chart("section", r.Axis("x"), r.Axis("y"), [ground, circle], true_scale=True)
        sheets.append(r.Sheet(Text("Sheet", "シート"), [chart], landscape))
    write_report(r.Report(Text("Round", "円"), "", sheets), tmp_path / "round.xlsx", "ja")
    subprocess.run(["pdftoppm", "-r", "127", converted(tmp_path / "round.xlsx", "pdf"), tmp_path / "page"], check=True)
    pages = sorted(tmp_path.glob("page*.ppm"))
    assert len(pages) == 2
    for page in pages:
        _, size, _, data = page.read_bytes().split(b"\n", 3)
        width, height = map(int, size.split())
        assert sorted((width / 5, height / 5)) == pytest.approx([210, 297], abs=0.5)
        pixels = np.frombuffer(data, np.uint8).reshape(height, width, 3).astype(int)
        red = pixels[..., 0] - pixels[..., 1] > 100
        rows = np.flatnonzero(red.any(axis=1))
        rows = rows[: np.flatnonzero(np.diff(rows) > 1)[0] + 1]  # The legend is red too.
        assert np.ptp(np.flatnonzero(red[rows].any(axis=0))) == pytest.approx(np.ptp(rows), rel=0.01)
