"""The report of a section entered by its dimensions: that of the slip case which they build, and the dimensions."""

import dataclasses

from portrel.sections import CommonSection
from portrel.slip.result import SlipResult
from portrel.text import Text
from portrel_addin.reports import slip
from portrel_addin.reports.conditions import conditions_sheet
from portrel_addin.sheets.report import Inputs, Sheet

_BUILT = Text("Section as computed", "計算断面")


def sheets(case: CommonSection, result: SlipResult) -> list[Sheet]:
    """Return slip's sheets, with the dimensions as the design conditions and the coordinates apart."""
    found = []
    for sheet in slip.sheets(case.section(), result, near=True):
        if any(isinstance(block, Inputs) for block in sheet.blocks):
            found += [dataclasses.replace(sheet, name=_BUILT), conditions_sheet(case)]
        else:
            found.append(sheet)
    return found
