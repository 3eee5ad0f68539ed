"""Run by LibreOffice's own Python: does each line of JSON on its input to the open workbook, and prints the answer."""

import json
import sys
import time

import uno

_EDIT = """Function Edit(cell, value, shown)
    EnableReschedule False
    shown.getValue()
    cell.getValue()
    start = GetSystemTicks()
    cell.setValue(value)
    found = shown.getValue()
    Edit = Array((GetSystemTicks() - start) / 1000, found)
End Function"""
"""In Basic, so that Calc does not redraw the chart between the two steps."""
_EDIT_URL = "vnd.sun.star.script:Timing.Edits.Edit?language=Basic&location=application"


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    for _ in range(1200):
        try:
            return resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        except Exception:
            time.sleep(0.1)
    raise TimeoutError("LibreOffice did not start")


class Remote:
    def __init__(self, office):
        self.desktop = office.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", office)
        self.libraries = office.ServiceManager.createInstanceWithContext(
            "com.sun.star.script.ApplicationScriptLibraryContainer", office
        )
        self.book = None

    def _cells(self, address):
        return self.book.CurrentController.ActiveSheet.getCellRangeByName(address)

    def follow(self, title):
        """Turn to the workbook with this title, if there is one."""
        found = [book for book in self.desktop.Components if title in getattr(book, "Title", "")]
        self.book = found[0] if found else self.book
        return bool(found)

    def select(self, address):
        """Put the cursor on a cell, and leave nothing marked: Enter would stay within the mark."""
        self.book.CurrentController.select(self._cells(address))
        self.book.CurrentController.select(self.book.createInstance("com.sun.star.sheet.SheetCellRanges"))

    def scroll(self, row):
        view = self.book.CurrentController
        view.getByIndex(view.Count - 1).setFirstVisibleRow(row - 1)

    def values(self, address):
        return self._cells(address).getDataArray()

    def set_array(self, address, formula):
        self._cells(address).setArrayFormula(formula)

    def time_edit(self, address, value, watched):
        """Return the seconds from setting a cell until a cell of the panel has its new value, and that value."""
        if not self.libraries.hasByName("Timing"):
            self.libraries.createLibrary("Timing").insertByName("Edits", _EDIT)
        edit = self.book.ScriptProvider.getScript(_EDIT_URL)
        return edit.invoke((self._cells(address), value, self._cells(watched)), (), ())[0]


if __name__ == "__main__":
    remote = Remote(connect(sys.argv[1]))
    for line in sys.stdin:
        name, *arguments = json.loads(line)
        print(json.dumps(getattr(remote, name)(*arguments)), flush=True)
