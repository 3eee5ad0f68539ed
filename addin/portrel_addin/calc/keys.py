"""Keys in the order of their typing. Like the bridge, a copy of this file runs in LibreOffice's own Python."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import Any

_watched: list[Any] = []
_ENTER, _TAB, _DIGITS = 1280, 1282, range(256, 266)
_PAUSE = 2.0
_MOVES = {_TAB: "JumpToNextUnprotected", 1024: "GoDown", 1025: "GoUp", 1026: "GoLeft", 1027: "GoRight"}


class _Keys:
    """Makes the cursor of a window move at once, during a quick run of numbers and moves.

    Calc puts off an arrow, and a Tab outside a cell's editing, until the keys that wait have been taken. While it is
    busy with the panel, "Tab Tab 16.2" would enter 1 in the cell to be skipped, and "17 Down 16" would enter 1716.
    A run starts when an entry ends. A pause, a click or any other key ends it, so that arrows still work in editing.
    """

    def __init__(self, move: Callable[[str], None]) -> None:
        self._move, self._last, self._at, self._running = move, _ENTER, time.monotonic(), True

    def recalculating(self) -> None:
        """Start a run if an arrow has just ended an entry."""
        self._running = self._running or self._last in _MOVES

    def keyPressed(self, key: Any) -> bool:
        code, typed = 0 if key.Modifiers else key.KeyCode, key.KeyChar.value
        running = self._running and time.monotonic() < self._at + _PAUSE
        outside = self._last in _MOVES or self._last == _ENTER
        moves = running and code in _MOVES and (outside or (code != _TAB and self._last in _DIGITS))
        self._running = moves or code in (_TAB, _ENTER) or (running and typed in "0123456789.-")
        self._last, self._at = code, time.monotonic()
        if moves:
            self._move(f".uno:{_MOVES[code]}")
        return moves

    def mousePressed(self, _: Any) -> bool:
        self._running, self._last = False, 0
        return False

    def keyReleased(self, _: Any) -> bool:
        return False

    mouseReleased = keyReleased

    def disposing(self, _: Any) -> None:
        _watched[:] = [pair for pair in _watched if pair[1] is not self]


def keep_in_order(script: Any) -> None:
    """Watch the keys of the active window, which is recalculating. `script` is LibreOffice's XSCRIPTCONTEXT."""
    import unohelper
    from com.sun.star.awt import XKeyHandler, XMouseClickHandler

    view = script.getDesktop().CurrentComponent.CurrentController
    for known, keys in _watched:
        if known == view:
            keys.recalculating()
            return
    if not hasattr(view, "ActiveSheet"):
        return
    office = script.getComponentContext()
    helper = office.ServiceManager.createInstanceWithContext("com.sun.star.frame.DispatchHelper", office)
    handler = type("Keys", (_Keys, unohelper.Base, XKeyHandler, XMouseClickHandler), {})
    keys = handler(lambda command: helper.executeDispatch(view.Frame, command, "", 0, ()))
    view.addKeyHandler(keys)
    view.addMouseClickHandler(keys)
    _watched.append((view, keys))
