"""A user's session, run as a macro inside LibreOffice: open a workbook, look, edit, look again, use the menu."""

import json
import os
import traceback
from pathlib import Path


def _shown(document):
    """Return each sheet's values. An error cell is None."""
    found = {}
    for sheet in document.Sheets:
        cursor = sheet.createCursor()
        cursor.gotoEndOfUsedArea(False)
        end = cursor.RangeAddress
        found[sheet.Name] = sheet.getCellRangeByPosition(0, 0, end.EndColumn, end.EndRow).getDataArray()
    return found


def _menu_entry(context, *titles):
    import uno

    def make(service):
        return context.ServiceManager.createInstanceWithContext(f"com.sun.star.{service}", context)

    path = uno.createUnoStruct("com.sun.star.beans.PropertyValue")
    path.Name, path.Value = "nodepath", "/org.openoffice.Office.Addons/AddonUI/OfficeMenuBar"
    menus = make("configuration.ConfigurationProvider").createInstanceWithArguments(
        "com.sun.star.configuration.ConfigurationAccess", (path,)
    )
    scripts = make("script.provider.MasterScriptProviderFactory").createScriptProvider("")
    entry = menus.getByName("portrel.menu")
    for title in titles:
        items = entry.getByName("Submenu")
        (entry,) = (item for item in map(items.getByName, items.ElementNames) if item.getByName("Title") == title)
    return scripts.getScript(entry.getByName("URL"))


def _opened_by(office, *titles):
    """Choose an entry of the menu, and return the document that it opens."""
    before = list(office.getDesktop().Components)
    _menu_entry(office.getComponentContext(), *titles).invoke((), (), ())
    (document,) = (one for one in office.getDesktop().Components if one not in before)
    return document


def _session(office, folder):
    desktop = office.getDesktop()
    document = desktop.loadComponentFromURL((folder / "book.xlsx").as_uri(), "_blank", 0, ())
    seen = {"opened": _shown(document)}
    for name, address, formula in json.loads((folder / "edits.json").read_text()):
        document.Sheets.getByIndex(0).getCellRangeByName(address).Formula = formula
        seen[name] = _shown(document)
    merged = document.Sheets.getByName("Merged")
    for name in ("unmerged", "merged again"):
        merged.getCellRangeByName("E2:E3").merge(name != "unmerged")
        cell = document.Sheets.getByName("Others").getCellRangeByName("C1")
        cell.Formula = f"=SLIP_FS($Merged.A1:F3)+0*{len(name)}"
        seen[name] = cell.Value
    seen["report"] = _shown(_opened_by(office, "Run"))
    for name, titles in json.loads((folder / "choices.json").read_text()).items():
        seen[name] = _shown(_opened_by(office, *titles))
    for component in list(desktop.Components):
        component.close(True)
    return seen


def main(*_):
    office, folder = globals()["XSCRIPTCONTEXT"], Path(os.environ["PORTREL_SESSION"])
    try:
        seen = _session(office, folder)
    except Exception:
        seen = {"failed": traceback.format_exc()}
    (folder / "seen.json").write_text(json.dumps(seen))
    office.getDesktop().terminate()
