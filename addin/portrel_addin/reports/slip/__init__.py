"""The report of a slip section. Its headline, drawing and slices are those of the surface that decides the verdict."""

import dataclasses
from collections.abc import Sequence

from portrel.slip.case import SlipCase
from portrel.slip.comparison import compare
from portrel.slip.result import SlipResult
from portrel.slip.solution import search_rules
from portrel_addin.reports.conditions import conditions_sheet
from portrel_addin.reports.slip.comparison import comparison_blocks
from portrel_addin.reports.slip.design import design_sheet, solution_facts
from portrel_addin.reports.slip.drawing import section_chart
from portrel_addin.reports.slip.force_tables import force_sheet
from portrel_addin.reports.slip.formulas import formula_sheet, works_blocks
from portrel_addin.reports.slip.moving import moving_blocks
from portrel_addin.reports.slip.names import Names
from portrel_addin.reports.slip.reliability import reliability_sheet
from portrel_addin.reports.slip.slice_table import slice_sheet
from portrel_addin.reports.slip.summary import RESULTS, check_blocks, verdict_blocks
from portrel_addin.reports.slip.surface import surface_blocks
from portrel_addin.reports.slip.weights import weight_blocks
from portrel_addin.reports.slip.works import works_tables
from portrel_addin.sheets.report import Sheet, Words


def _slices(case: SlipCase, result: SlipResult, names: Sequence[Words], plain: bool) -> Sheet:
    mass, check = result.deciding, result.verification
    # With material factors the slices are those of another section, whose weights are design values.
    section = None if check.material else result.solution.section
    if not plain:
        return force_sheet(mass, case.method, check, names, section)
    weights = weight_blocks(section, mass, names, list(range(len(mass.slices)))) if section else []
    return slice_sheet(mass.slices, case.method, check, names, weights)


def sheets(case: SlipCase, result: SlipResult, *, near: bool = False) -> list[Sheet]:
    """Return the verdict and the drawing, then the inputs, the slices, the reliability and the formulas.

    With `near`, the drawing leaves out the level ground far from the structure.
    """
    mass, names = result.deciding, Names(result.solution.case.all_layers, result.layer_names)
    plain = search_rules(case).is_plain(result.solution.section) and not mass.straight
    summary = [
        *verdict_blocks(result, case.reliability),
        *solution_facts(case, result),
        section_chart(result, near=near),
        *check_blocks(result.verification),
        *surface_blocks(case, result),
        *works_tables(result.solution, mass),
        *comparison_blocks(result.comparison or compare(result.solution), case.method, result.circle is not None),
    ]
    found = [Sheet(RESULTS, summary), conditions_sheet(case), _slices(case, result, names.layers, plain)]
    if result.reliability and case.reliability:
        found.append(reliability_sheet(result.reliability, case.reliability, names, moving_blocks(result)))
    if result.design and case.design:
        found.append(design_sheet(case.design, result.design))
    found.append(formula_sheet(result, case.reliability, None if plain else works_blocks(case)))
    return [dataclasses.replace(sheet, mode="slip") for sheet in found]
