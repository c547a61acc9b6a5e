"""Returns an array from a function that may also return a single value.

Python cannot give a UNO return value the type that Calc needs for an array, unless the function always returns one. But
an array of one is not a single value: IF(F()>0, Spans) would then take the first span, not this row's. So an array
goes back as a "volatile result", whose value can be given a type. Ours never changes.

Calc compares text by its place in a pool, and leaves the text in an add-in's array out of the pool. Such text then
equals all other such text and nothing else: "slip" would equal "mode" but not "slip". So an array goes back with #N/A
in place of its text, and binding.py has Calc fill that in from a second call: IFNA(F(x),F("text")&""). Joining is what
puts the text in the pool. A formula that is not bound keeps the #N/A, which is better than a wrong comparison.
"""

from __future__ import annotations

from typing import Any

import uno
import unohelper
from com.sun.star.awt import XCallback
from com.sun.star.sheet import ResultEvent, XVolatileResult

from .values import from_worker

# Calc keeps each result until its documents are closed, so equal arrays share one.
_IN_USE: dict[str, _ArrayResult] = {}
_GAP = {"error": "#N/A"}


def split_text(grid: list[list[Any]]) -> tuple[list[list[Any]], list[list[Any]]]:
    """The array without its text, and its text alone. Each has #N/A for what the other has."""

    def part(*, text: bool) -> list[list[Any]]:
        return [[cell if (cell is None or isinstance(cell, str)) == text else _GAP for cell in row] for row in grid]

    return part(text=False), part(text=True)


def array_result(grid: list[list[Any]]) -> Any:
    key = repr(grid)
    if key not in _IN_USE:
        _IN_USE[key] = _ArrayResult(key, from_worker(grid))
    return _IN_USE[key]


class _ArrayResult(unohelper.Base, XVolatileResult, XCallback):  # type: ignore[misc]
    def __init__(self, key: str, rows: Any) -> None:
        self._key = key
        self._rows = rows

    def addResultListener(self, listener: Any) -> None:
        self.notify(listener)
        # That makes Calc work out the cells on screen at once, and those that need this result then see a circular
        # reference. So it is told again when the calculation is over.
        context = uno.getComponentContext()
        queue = context.ServiceManager.createInstanceWithContext("com.sun.star.awt.AsyncCallback", context)
        queue.addCallback(self, listener)

    def notify(self, listener: Any) -> None:
        if _IN_USE.get(self._key) is not self:
            return  # Its documents were closed in the meantime.
        event = ResultEvent()
        event.Value = uno.Any("[][]any", self._rows)
        listener.modified(event)

    def removeResultListener(self, listener: Any) -> None:
        _IN_USE.pop(self._key, None)
