"""portrel's link to LibreOffice. A copy of this file runs in LibreOffice's own Python, with its standard library only.

It sends each request as a line of JSON to the Python named in portrel_bridge.json, which is written on installation.
That Python may be as old as 3.8.
"""

from __future__ import annotations

import contextlib
import json
import os
import struct
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

_NOT_AVAILABLE = 32767
_lock = threading.RLock()
_running: list[subprocess.Popen[bytes]] = []
_last_merges: dict[tuple[str, int, int], list[tuple[int, int, int, int]]] = {}


def _context() -> Any:
    return globals()["XSCRIPTCONTEXT"]


def _settings() -> dict[str, str]:
    import uno

    office = _context().getComponentContext()
    paths = office.ServiceManager.createInstanceWithContext("com.sun.star.util.PathSubstitution", office)
    folder = Path(uno.fileUrlToSystemPath(paths.getSubstituteVariableValue("$(user)")))
    return dict(json.loads((folder / "Scripts" / "python" / "portrel_bridge.json").read_text(encoding="utf-8")))


def _server() -> Any:
    if not _running or _running[0].poll() is not None:
        foreign = ("PYTHONPATH", "PYTHONHOME", "LD_LIBRARY_PATH")
        settings = _settings()
        _running[:] = [
            subprocess.Popen(
                [settings["python"], "-E", "-P", "-m", "portrel_addin.calc.server", settings["language"]],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                cwd=Path.home(),
                env={name: value for name, value in os.environ.items() if name not in foreign},
                creationflags=0x08000000 if sys.platform == "win32" else 0,  # no console window
            )
        ]
    return _running[0]


def _ask(
    request: dict[str, Any],
    on_progress: Callable[[float], None] | None = None,
    meanwhile: Callable[[], None] | None = None,
) -> dict[str, Any]:
    with _lock:
        try:
            server = _server()
            server.stdin.write(json.dumps(request).encode() + b"\n")
            server.stdin.flush()
            try:
                if meanwhile:
                    meanwhile()
            finally:  # An answer left in the pipe would be taken for the next one.
                while "progress" in (answer := json.loads(server.stdout.readline())):
                    if on_progress:
                        on_progress(answer["progress"])
        except (OSError, ValueError):
            for process in _running:
                process.kill()
            _running.clear()
            return {"error": _NOT_AVAILABLE, "words": "portrel could not run Python. Run: portrel doctor"}
        return dict(answer)


def _merges(sheet: Any, grid: dict[str, Any]) -> Iterator[tuple[int, int, int, int]]:
    """Yield each merge that holds a value. Only a value with a blank below it or to its right can begin one."""
    rows, top, left = grid["rows"], grid["top"], grid["left"]
    for j in range(len(rows[0])):
        below = [*(row[j] for row in rows[1:]), None]
        starts = [i for i, row in enumerate(rows) if row[j] != "" and "" in (*row[j + 1 : j + 2], below[i])]
        if not (starts and sheet.getCellRangeByPosition(left + j, top, left + j, top + starts[-1]).getIsMerged()):
            continue
        for i in starts:
            if (cell := sheet.getCellByPosition(left + j, top + i)).getIsMerged():
                cursor = sheet.createCursorByRange(cell)
                cursor.collapseToMergedArea()
                end = cursor.getRangeAddress()
                yield i, j, end.EndRow - top, end.EndColumn - left


def _values(cells: Any) -> dict[str, Any]:
    """Return a range as far as its sheet is used. Calc gives an error cell as None, and a blank as ""."""
    sheet, at = cells.Spreadsheet, cells.RangeAddress
    cursor = sheet.createCursor()
    cursor.gotoEndOfUsedArea(False)
    right = min(at.EndColumn, max(cursor.RangeAddress.EndColumn, at.StartColumn) + 1)
    bottom = min(at.EndRow, max(cursor.RangeAddress.EndRow, at.StartRow) + 1)
    values = sheet.getCellRangeByPosition(at.StartColumn, at.StartRow, right, bottom).getDataArray()
    rows = [["#VALUE!" if value is None else value for value in row] if None in row else row for row in values]
    return {"name": sheet.Name, "rows": rows, "top": at.StartRow, "left": at.StartColumn}


def _grid(cells: Any) -> dict[str, Any]:
    grid = _values(cells)
    return {**grid, "merged": list(_merges(cells.Spreadsheet, grid))}


def _compute(name: str, arguments: tuple[Any, ...]) -> dict[str, Any]:
    """Return the answer for a function.

    Finding the merged cells takes about as long as the engine does. So it starts on those that a range had last time,
    while they are checked, and starts again if they have changed.
    """
    ranges = {at: item for at, item in enumerate(arguments) if hasattr(item, "RangeAddress")}
    given = [_values(item) if at in ranges else item for at, item in enumerate(arguments)]
    places = {at: (given[at]["name"], given[at]["top"], given[at]["left"]) for at in ranges}
    found: dict[int, list[tuple[int, int, int, int]]] = {}

    def look() -> None:
        found.update({at: list(_merges(cells.Spreadsheet, given[at])) for at, cells in ranges.items()})

    def request(merges: dict[int, Any]) -> dict[str, Any]:
        whole = [{**item, "merged": merges[at]} if at in ranges else item for at, item in enumerate(given)]
        return {"function": name, "arguments": whole}

    last = {at: _last_merges.get(place) for at, place in places.items()}
    if None in last.values():
        look()
    else:
        answer = _ask(request(last), meanwhile=look)
        if found == last or answer.get("error") == _NOT_AVAILABLE:
            return answer
    _last_merges.update({places[at]: merges for at, merges in found.items()})
    return _ask(request(found))


def call(name: str, *arguments: Any) -> Any:
    """Compute a worksheet function. Calc reads the digits of a NaN as the number of an error."""
    with contextlib.suppress(Exception):  # There may be no window, or none yet.
        import portrel_keys

        portrel_keys.keep_in_order(_context())
    answer = _compute(name, arguments)
    if "error" in answer and name == "PORTREL_WHY":
        return answer["words"]
    if "error" in answer:
        return struct.unpack("<d", struct.pack("<Q", 0x7FF8000000000000 | answer["error"]))[0]
    value = answer["value"]
    return tuple(map(tuple, value)) if isinstance(value, list) else value


def _perform(document: Any, action: str) -> tuple[Any, dict[str, Any]]:
    """Ask for an action of the menu. Return the workbook that it made, opened as a new document, and the answer."""
    import uno

    view, request = document.CurrentController, {"action": action, "source": document.Title}
    if not action.startswith("new/"):
        document.calculate()
        request.update(sheets=[_grid(sheet) for sheet in document.Sheets], active=view.ActiveSheet.Name)
    bar = view.Frame.createStatusIndicator()
    bar.start("portrel", 100)
    try:
        answer = _ask(request, lambda share: bar.setValue(int(100 * share)))
    finally:
        bar.end()
    if "book" not in answer:
        return None, answer
    untitled = uno.createUnoStruct("com.sun.star.beans.PropertyValue")
    untitled.Name, untitled.Value = "AsTemplate", True
    try:
        url = Path(answer["book"]).as_uri()
        return _context().getDesktop().loadComponentFromURL(url, "_blank", 0, (untitled,)), answer
    finally:
        Path(answer["book"]).unlink()


def run_document(document: Any) -> tuple[Any, str]:
    """Run the active input sheet. Return the report, opened as a new document, or else None and the reason."""
    report, answer = _perform(document, "run")
    return report, answer.get("words", "")


def act(action: str) -> None:
    """Do what an entry of the menu stands for, and show what there is to say."""
    import uno

    document = _context().getDocument()
    _, answer = _perform(document, action)
    if "words" in answer:
        window = document.CurrentController.Frame.ContainerWindow
        kind = uno.Enum("com.sun.star.awt.MessageBoxType", "WARNINGBOX" if "error" in answer else "INFOBOX")
        window.Toolkit.createMessageBox(window, kind, 1, "portrel", answer["words"]).execute()


def run(*_: object) -> None:
    """Run the active input sheet, for a user's own button or key."""
    act("run")


g_exportedScripts = (call, run, run_document)
